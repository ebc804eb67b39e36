//! Runs of the real program.

mod check;
mod commands;
mod exports;
#[cfg(target_os = "linux")]
mod faults;
mod findings;
mod frozen;
mod interchange;
mod manual;
mod pipelines;
mod repositories;
mod support;
mod versions;
