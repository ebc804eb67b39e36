//! What the window shows, with one owner for each part.
//!
//! The `document` is what is saved, `navigation` is where the user is, and the jobs work out all that is `derived` from
//! those. Panels get a shared reference to the whole. They ask for a `change` or a command, which the app carries out
//! once the frame is drawn.

mod applying;
mod change;
mod derived;
mod deriving;
mod document;
mod filter;
mod focus;
mod lists;
mod navigation;
mod places;
mod reading;
mod renewal;
mod saving;
mod tasks;
mod templates;
mod whole;

pub(super) use crate::workspace::Mark;
pub(super) use change::{Change, Request};
pub(super) use derived::{
    Card, CardRequest, Checked, Doubt, Entry, EntryKind, Outline, Results, SearchInput, Shortlist,
    Snapshot, TickedModels, most_used_first,
};
pub(super) use filter::{Filter, FindingFilter, Order};
pub(super) use focus::Focus;
pub(super) use navigation::{Groups, Leaving, Notice, PatternList};
pub(super) use saving::OpenedAs;
pub(super) use templates::{Selection, Templates};
pub(super) use whole::{State, Work};

pub(super) use places::{DiagramId, ModelPage, ModelView, Overlay, Part, finding};

pub(in crate::gui) use document::SetAside;

pub(in crate::gui) use focus::Evidence;
