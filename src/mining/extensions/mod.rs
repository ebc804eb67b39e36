//! Finding the steps that a pattern can take.

pub(super) mod counter;
pub(super) mod edge_types;
pub(super) mod inheritance;
pub(super) mod leaf_types;
pub(super) mod scan;
pub(super) mod scope;
pub(super) mod step_mask;
pub(super) mod table;
