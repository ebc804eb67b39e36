//! The inputs that are not models: templates, saved results, hierarchies, vocabularies and weights.

pub(super) mod hierarchy;
pub(crate) mod saved;
pub(super) mod templates;
pub(super) mod vocabulary;
pub(super) mod weights;
