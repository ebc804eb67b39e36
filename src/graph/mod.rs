//! Models: labelled multigraphs with what people need to recognise their elements.

mod bridges;
mod details;
mod ids;
mod label;
mod language;
mod likeness;
mod markers;
mod model;
mod multiplicity;
mod phrases;
mod relation;
mod strings;
mod taxonomy;
mod topology;
mod views;

pub(crate) use bridges::Bridges;
pub(crate) use details::{
    Attribute, Details, EndRef, GeneralizationSet, Notes, Property, Refinement, RefinementKind,
    SkippedLink, keys,
};
pub(crate) use ids::index_type;
pub use ids::{EdgeId, ModelId, NodeId};
pub use label::Label;
pub(crate) use language::Language;
pub(crate) use likeness::{Postings, jaccard};
pub use model::Model;
pub(crate) use model::{ModelData, Skipped};
pub(crate) use multiplicity::multiplicity;
pub use taxonomy::Taxonomy;
pub use topology::{Edge, Graph};
pub(crate) use views::{
    Annotation, AnnotationKind, Appearance, Connector, ConnectorEnd, View, ViewBox, ViewLine,
};
