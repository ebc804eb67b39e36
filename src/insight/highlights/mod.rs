//! Highlights: a short page of substantial, different patterns that together say most about a collection.
//!
//! [`independence`] weighs the models, [`pool`] mines many patterns at a low support, [`choice`] picks a set of them,
//! and [`page`] gives those their exact figures and explanations. Nothing here knows what a label means.

mod choice;
mod ideas;
mod independence;
mod known_names;
mod link_types;
mod page;
mod pool;
mod request;
mod skeleton;
mod stages;
#[cfg(test)]
mod tests;
mod tuning;

pub(crate) use choice::Steering;
pub(crate) use known_names::{exact_names, name_known};
pub use page::Highlight;
pub(crate) use page::{Explainer, PAGE_SIZE};
pub(crate) use pool::Pool;
pub use request::{HighlightOptions, Highlights, highlights};
pub(crate) use stages::{PoolEvent, search_pool};
