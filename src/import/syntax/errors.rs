//! The faults that a file of any syntax can have.

use crate::error::Error;

pub(in crate::import) fn cut_off() -> Error {
    Error::input("the file ends too early, so it was probably cut off")
        .remedy("Download it again, or export it again from your modeling tool")
}

pub(super) fn merge_conflict() -> Error {
    Error::input("it holds an unresolved merge conflict").remedy("Finish the merge in Git")
}

pub(super) fn too_deep() -> Error {
    Error::input("its content is nested more deeply than any real model")
        .remedy("Check that it is the right file")
}
