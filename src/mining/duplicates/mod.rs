//! Reaching each pattern once: by canonical augmentation, or by a table of codes.

pub(super) mod augmentation;
pub(super) mod code_table;
pub(super) mod method;
pub(super) mod tie;
