//! Patterns and templates, their canonical form and their symmetries.

mod alphabet;
pub(crate) mod canon;
mod code;
mod shape;
mod template;

pub(crate) use alphabet::{Alphabet, ArcCode, GraphKind, LabelCode};
pub(crate) use code::Code;
pub use code::Pattern;
pub(crate) use shape::{HalfEdge, Shape};
pub use template::Template;
pub(crate) use template::{Forbidden, LabelTest, NodeTest, TemplateEdge};

crate::graph::index_type!(
    /// A node of a pattern or template, as opposed to a node of a model.
    pub(crate) Slot
);
