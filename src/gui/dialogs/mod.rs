//! What opens over the panels.

pub(super) mod export;
pub(super) mod help;
mod manual;
pub(super) mod open;
