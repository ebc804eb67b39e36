//! Writing results and models, one file for each format.
//!
//! A result is a `document`, and `write` hands it to the writer of the chosen `format`.

mod cypher;
mod document;
mod file;
mod findings;
mod format;
mod graphml;
mod hash;
mod lists;
mod modeling_tools;
mod models;
mod pictures;
mod tables;
mod write;
mod xml;

pub(crate) use document::{Detail, Document, ExportContext, Item};
pub(crate) use file::{output_error, write_file};
pub(crate) use findings::{FindingsDocument, FindingsFormat};
pub(crate) use format::Format;
pub(crate) use lists::templates::write_template;
pub(crate) use lists::text::TemplateResult;
pub(crate) use lists::writer::{ListWriter, write_matches_as};
pub(crate) use models::{Conversion, ModelFormat, write_models};
pub(crate) use pictures::png_pdf::{pixels_of, write_picture};
pub(crate) use pictures::svg::svg_of;
