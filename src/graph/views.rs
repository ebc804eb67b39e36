//! The author's own diagrams.

use super::{EdgeId, Label, NodeId};

/// In absolute coordinates.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct View {
    pub id: String,
    pub name: String,
    pub documentation: String,
    pub folder: String,
    /// Outer boxes come before those inside them.
    pub boxes: Vec<ViewBox>,
    pub lines: Vec<ViewLine>,
    pub annotations: Vec<Annotation>,
    pub connectors: Vec<Connector>,
}

/// What the author has chosen in place of the notation's own look. Colours are `0xRRGGBB`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Appearance {
    pub fill: Option<u32>,
    pub line: Option<u32>,
    pub font: Option<u32>,
    /// Archi's second figure for the type.
    pub is_alternative: bool,
    /// Archi's label expression, such as `${name} (${property:Owner})`.
    pub label: Option<Box<str>>,
}

/// A shape of a diagram that stands for no element.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Annotation {
    pub kind: AnnotationKind,
    pub text: String,
    pub corner: [f32; 2],
    pub size: [f32; 2],
    pub appearance: Appearance,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AnnotationKind {
    /// Also a lane.
    Group,
    Note,
    /// To the view with this id.
    Reference(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ViewBox {
    pub node: NodeId,
    pub corner: [f32; 2],
    pub size: [f32; 2],
    pub appearance: Appearance,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ViewLine {
    pub edge: EdgeId,
    /// Positions in [`View::boxes`] of the source and the target.
    pub ends: [usize; 2],
    pub bends: Vec<[f32; 2]>,
    pub appearance: Appearance,
}

/// A line that stands for no edge: to a note, or to a relation, as a derivation does.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Connector {
    /// The type of the link that it shows, if it shows one.
    pub label: Option<Label>,
    pub ends: [ConnectorEnd; 2],
    pub bends: Vec<[f32; 2]>,
    pub appearance: Appearance,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ConnectorEnd {
    /// Left, top, width and height.
    Shape([f32; 4]),
    /// A position in [`View::lines`].
    Line(usize),
}
