//! Writing results and models, one file for each format.
//!
//! A result is a `Document` with some `contents`, and `export` hands it to the writer of the chosen `format`.

mod answers;
mod contents;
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
mod report;
mod scenes;
mod sheets;
mod tables;
mod write;
mod xml;

pub(crate) use answers::{Answer, Column, ColumnChoice, Match, Matrix};
pub(crate) use contents::{
    Answers, Contents, Entry, Findings, Matches, Patterns, Places, WholeReport,
};
pub use contents::{Document, export};
pub(crate) use file::{output_error, write_file};
pub(crate) use findings::FindingsFormat;
pub use format::Format;
pub(crate) use lists::templates::write_template;
pub(crate) use lists::text::TemplateResult;
pub(crate) use lists::writer::ListWriter;
pub(crate) use modeling_tools::archi::{ArchiFile, archi_file};
pub(crate) use models::{Conversion, ModelFormat, write_models};
pub(crate) use pictures::figure::{Figure, FigureOptions, FigureWidth, Panel};
pub(crate) use pictures::png_pdf::{pixels_of, preview_of};
pub(crate) use pictures::svg::svg_of;
pub(crate) use scenes::Scenes;
