//! Writing what `check` found.

mod document;
mod json;
mod sarif;
mod table;
mod text;
mod write;

pub(crate) use document::FindingsDocument;
pub(crate) use write::FindingsFormat;
