//! Patterns and templates, their canonical form and their symmetries.

mod alphabet;
pub(crate) mod canon;
mod code;
mod detail_test;
mod label_test;
mod shape;
mod template;

pub(crate) use alphabet::{Alphabet, ArcCode, GraphKind, LabelCode};
pub(crate) use code::Code;
pub use code::Pattern;
pub(crate) use detail_test::{Comparison, Detail, DetailTest, End, EndDetail, number};
pub(crate) use label_test::{LabelTest, NodeTest};
pub(crate) use shape::{HalfEdge, Shape};
pub use template::Template;
pub(crate) use template::{
    Forbidden, ForbiddenGroup, SetTest, TemplateEdge, TemplatePart, TemplatePath,
};

crate::graph::index_type!(
    /// A node of a pattern or template, as opposed to a node of a model.
    pub(crate) Slot
);
