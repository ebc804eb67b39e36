//! One spelling for each path, so that paths can be compared.

use std::path::{Component, Path, PathBuf};

/// Absolute and without `..`, whether or not it exists.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    let mut whole = PathBuf::new();
    for part in std::path::absolute(path)
        .unwrap_or_else(|_| path.to_owned())
        .components()
    {
        if part == Component::ParentDir {
            _ = whole.pop()
        } else {
            whole.push(part)
        }
    }
    whole
}
