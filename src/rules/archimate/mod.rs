//! The rules of ArchiMate that no template can say.

mod dead_components;
pub(super) mod diagrams;
mod legal;
mod relationships;

pub(super) use dead_components::dead_components;
pub(super) use diagrams::prefer_nesting;
pub(super) use legal::is_legal;
pub(super) use relationships::{illegal_relationships, unknown_types};
