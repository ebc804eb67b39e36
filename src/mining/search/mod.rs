//! The loop, its roots and steps, and the support of a child.

pub(super) mod expansion;
mod frequency;
pub(super) mod report;
pub(super) mod roots;
pub(super) mod settings;
pub(super) mod step;
pub(super) mod support;
pub(super) mod traversal;
pub(super) mod worker;
