//! Forgiving JSON and XML, which several formats are written in.

pub(super) mod errors;
pub(super) mod json;
pub(super) mod xml;
