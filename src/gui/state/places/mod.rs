//! The places that links lead to, the way back through them, and the way to them after a restart.

mod bookmarks;
pub(in crate::gui) mod finding;
mod going;
mod history;
mod page;

pub(super) use history::History;
pub(in crate::gui) use page::{DiagramId, ModelPage, ModelView, Overlay, Part};
