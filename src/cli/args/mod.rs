//! The flags that commands share, and their translation to the library's options.

pub(super) mod direction;
pub(super) mod findings;
pub(super) mod input;
pub(super) mod output;
pub(super) mod reading;
pub(super) mod search;
pub(super) mod weights;
