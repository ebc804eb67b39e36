//! A file for each command.

pub(super) mod check;
pub(super) mod cminer;
pub(super) mod compare;
pub(super) mod convert;
pub(super) mod info;
pub(super) mod match_templates;
pub(super) mod mine;
pub(super) mod shell_help;
pub(super) mod window;
