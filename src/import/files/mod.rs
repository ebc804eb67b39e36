//! From paths and archives to bytes and text. Nothing here knows a format.

pub(super) mod bytes;
pub(super) mod encoding;
pub(super) mod fingerprint;
pub(super) mod listing;
pub(super) mod names;
