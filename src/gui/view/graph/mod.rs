//! The views that egui_graphs carries: a whole model, and a map of patterns.

mod canvas;
mod detail;
mod forces;
mod lettering;
mod model_graph;
mod notation;
mod pattern_map;

pub(in crate::gui) use model_graph::{LaidOutModel, ModelGraph};
pub(in crate::gui) use pattern_map::{MapCard, Rank, pattern_map};
