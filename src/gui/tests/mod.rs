//! The window's flows, driven as a user would, with no display.

mod answers;
mod browsing;
mod drawing;
mod driver;
mod exporting;
mod findings;
mod highlights;
mod mining;
mod models;
mod repositories;
mod rules;
mod settings;
mod study;
mod walk;
mod window;
