//! The search within the domains: by backtracking, and for long counts on bit sets.

mod backtracking;
mod counting;
pub(super) mod dense_count;
mod exact_domains;
mod problem;

pub(crate) use backtracking::Matcher;
pub(super) use counting::COUNTING_BUDGET;
pub(crate) use problem::Problem;
