//! The window's flows, driven as a user would, with no display.

mod autosave;
mod browsing;
mod drawing;
mod driver;
mod faults;
mod findings;
mod hierarchies;
mod highlights;
mod manual;
mod mining;
mod provenance;
mod recall;
mod repositories;
mod rules;
mod study;
mod weights;
