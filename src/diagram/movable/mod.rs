//! A model as boxes and lines that have no places yet, for a view in which they move.

mod captions;
mod diagram;

pub(crate) use captions::Captions;
pub(crate) use diagram::MovableDiagram;
