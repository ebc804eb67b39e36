//! The parts of the window. Each draws the state, and keeps only its own view of it.

pub(super) mod answer;
pub(super) mod browser;
mod collection_offers;
mod details;
pub(super) mod editor;
mod excerpt;
pub(super) mod findings;
pub(super) mod frame;
pub(super) mod inspector;
mod links;
pub(super) mod models;
mod picks;
mod pictures;
mod settings;

pub(super) mod study;
mod versions;
