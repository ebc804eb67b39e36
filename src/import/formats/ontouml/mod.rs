//! The forms in which OntoUML models come, a reader each, and what holds for all of them.

mod gufo;
mod json;
pub(in crate::import) mod orientation;
mod parts;
mod triples;
mod turtle;
pub(in crate::import) mod vpp;
pub(in crate::import) mod xmi;

use oxrdf::Triple;

pub(in crate::import) use json::read_json;

use crate::graph::ModelData;
use crate::import::LoadOptions;

/// `None` if the triples are in neither the OntoUML vocabulary nor gUFO.
pub(in crate::import) fn read_triples(
    triples: &[Triple],
    options: &LoadOptions,
) -> Option<ModelData> {
    let index = triples::TripleIndex::new(triples);
    turtle::read(&index, options).or_else(|| gufo::read(&index, options))
}
