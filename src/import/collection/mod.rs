//! What is done with the models together, once all are read.

pub(super) mod copies;
pub(super) mod languages;
pub(super) mod lineages;
pub(super) mod meant;
pub(super) mod references;
pub(super) mod spellings;
pub(super) mod split;
pub(super) mod suggestion;
pub(super) mod titles;
mod versions;
