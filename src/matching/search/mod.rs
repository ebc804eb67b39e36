//! The search within the domains: by backtracking, and for long counts on bit sets.

mod backtracking;
pub(super) mod dense_count;
mod problem;

pub(super) use backtracking::COUNTING_BUDGET;
pub(crate) use backtracking::Matcher;
pub(crate) use problem::Problem;
