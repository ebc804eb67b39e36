//! All that is worked out from the document in the background.

mod cards;
mod checker;
mod highlighter;
mod miner;
mod open_models;
mod outline;
mod preparer;
mod results;
mod ticked_models;

pub(in crate::gui::state) use cards::Cards;
pub(in crate::gui) use cards::{Card, CardRequest};
pub(in crate::gui) use checker::Checked;
pub(in crate::gui::state) use checker::{CheckInput, Checker};
pub(in crate::gui) use highlighter::Shortlist;
pub(in crate::gui::state) use highlighter::{Highlighter, PoolRequest, Wanted};
pub(in crate::gui::state) use miner::Miner;
pub(in crate::gui::state) use open_models::{LoadEvent, OpenModels};
pub(in crate::gui::state) use preparer::Preparer;
pub(in crate::gui) use results::{Doubt, Results, Snapshot};
pub(in crate::gui) use ticked_models::{SearchInput, TickedModels, most_used_first};

pub(in crate::gui) use outline::{Entry, EntryKind, Outline};
