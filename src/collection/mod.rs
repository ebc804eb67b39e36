//! The one way from models that were read to models that are searched or checked.
//!
//! Flags, a workspace and the window each come to a `Preparation` and a choice among the `Corrected` models.
//! `Collection::prepare` joins the two, and nothing after it corrects a model again.

mod paths;
mod preparation;
mod prepared;
mod weight_source;

pub(crate) use paths::resolved;
pub(crate) use preparation::Preparation;
pub use prepared::Collection;
pub(crate) use weight_source::WeightSource;
