//! A reader for each format of models. `detect.rs` chooses among them.

pub(super) mod archimate;
pub(super) mod bpmn;
pub(super) mod cgif;
pub(super) mod ecore;
pub(super) mod graphml;
pub(super) mod ontouml;
pub(super) mod rdf;
pub(super) mod text;
