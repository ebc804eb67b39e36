//! The rules of ArchiMate that no template can say.

mod dead_components;
mod legal;
mod relationships;

pub(super) use dead_components::dead_components;
pub(super) use legal::is_legal;
pub(super) use relationships::{illegal_relationships, unknown_types};
