//! Finding the steps that a pattern can take.

pub(super) mod counter;
pub(super) mod discovery;
pub(super) mod edge_types;
pub(super) mod inheritance;
pub(super) mod leaf_types;
pub(super) mod scan;
pub(super) mod scope;
pub(super) mod table;
pub(super) mod twins;
