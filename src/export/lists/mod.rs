//! Text, JSON and RON, which list one pattern after another.

pub(super) mod structured;
pub(super) mod templates;
pub(super) mod text;
pub(super) mod writer;
