//! The exit status.

/// How a command ended. Where several apply, the later one here is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Complete = 0,
    BadInput = 1,
    BadUsage = 2,
    Incomplete = 3,
    Found = 4,
}
