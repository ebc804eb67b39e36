//! The parts of the window. Each draws the state, and keeps only its own view of it.

pub(super) mod browser;

mod collection_offers;
pub(super) mod details;
pub(super) mod editor;
pub(super) mod findings;
pub(super) mod menu;
pub(super) mod models;
pub(super) mod overview;
mod pictures;
pub(super) mod pointers;
mod reading_options;
mod search;
pub(super) mod side_bar;
pub(super) mod status_bar;
mod structures;
pub(super) mod study;
mod versions;
