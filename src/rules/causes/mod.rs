//! What a person is asked to read of the findings: one row for one decision, the likeliest mistakes first.

mod attention;
mod cause;
mod evidence;
mod mute;

pub(crate) use attention::{Matter, matters};
pub(super) use cause::with_causes;
pub(crate) use cause::{Cause, causes};
pub(crate) use mute::Mute;
