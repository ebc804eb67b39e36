//! Where a pattern lies in the models: lists, or domains and a witness.

pub(super) mod extender;
pub(super) mod growth;
pub(super) mod lists;
pub(super) mod projection;
pub(super) mod projector;
