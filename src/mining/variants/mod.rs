//! What closed patterns, templates, induced patterns and conceptual graphs add to the search.

pub(super) mod closed;
pub(super) mod conceptual;
pub(super) mod containment;
pub(super) mod induced;
pub(super) mod selection;
pub(super) mod senses;
pub(super) mod templates;
