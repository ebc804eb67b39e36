//! Writing results and models, one file for each format.

mod archimate;
mod cypher;
mod document;
mod dot;
mod evidence;
mod exchange;
mod file;
mod format;
mod graphml;
mod html;
mod listing;
mod models;
mod natures;
mod ontouml;
mod picture;
mod placed;
mod plantuml;
mod plantuml_archimate;
mod structured;
mod svg;
mod tables;
mod text;
mod xml;

pub(crate) use document::Document;
pub(crate) use file::{output_error, write_file};
pub(crate) use format::Format;
pub(crate) use listing::{Detail, Item, ListWriter, Setting};
pub(crate) use models::{Conversion, ModelFormat, write_models};
pub(crate) use picture::{pixels_of, write_picture};
pub(crate) use structured::write_matches_as;
pub(crate) use svg::svg_of;
pub(crate) use text::{TemplateResult, write_template};
