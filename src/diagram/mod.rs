//! Notation and layout, giving plain shapes. The window and every picture that is exported draw the same ones.
//!
//! A [`Sketch`] says what to show. [`notation`] gives each of its parts a look, [`layout`] a place, and the result is
//! a [`Diagram`].
//!
//! [`Diagram::of_card`], [`Diagram::of_pattern`] and [`draw_occurrence`] show one pattern in the same arrangement.
//! [`draw_model_lacking`] shows a part of a model, all of it, or one of its author's diagrams.

mod authors_view;
mod boxes;
mod draw;
pub(crate) mod fallback;
mod geometry;
mod ghost;
mod layout;
mod lines;
mod model_sketch;
mod model_view;
mod movable;
mod notation;
mod occurrence;
mod placement;
mod primitive;
mod remarks;
mod sketch;
#[cfg(test)]
mod tests;
pub(crate) mod text;

pub(crate) use geometry::passes_through;
pub(crate) use ghost::{Ghost, GhostEnd};
#[cfg(any(test, fuzzing))]
pub(crate) use model_view::draw_model;
pub(crate) use model_view::{Extent, draw_model_lacking, draw_parts, draw_parts_for_screen};
pub(crate) use movable::{Captions, MovableDiagram};
pub(crate) use notation::layer_of;
pub(crate) use occurrence::{Scene, draw_occurrence};
pub(crate) use primitive::{Dash, Diagram, Figure, Ink, Pen, Primitive};
pub(crate) use remarks::{Lengths, Remarks, comparison_in_words, detail_in_words, test_in_words};
pub(crate) use sketch::{Sketch, SketchEdge, SketchNode, Style};

pub(crate) use draw::usual_direction;
