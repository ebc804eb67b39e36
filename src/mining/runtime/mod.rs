//! Threads, progress and limits, and collecting the results.

pub(super) mod collector;
pub(super) mod monitor;
