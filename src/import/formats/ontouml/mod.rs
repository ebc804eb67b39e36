//! The forms in which OntoUML models come, a reader each, and what holds for all of them.

mod json;
pub(in crate::import) mod orientation;
mod parts;

pub(in crate::import) use json::read_json;
