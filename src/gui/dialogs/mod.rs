//! What opens over the panels.

pub(super) mod export;
pub(super) mod help;
pub(super) mod open;
