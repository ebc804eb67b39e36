//! The window's flows, driven as a user would, with no display.

mod autosave;
mod browsing;
mod drawing;
mod driver;
mod exporting;
mod faults;
mod findings;
mod highlights;
mod leftovers;
mod manual;
mod mining;
mod provenance;
mod repositories;
mod rules;
mod settings;
mod study;
