//! Reading models and templates. `docs/formats.md` gives each format's mapping to a graph.

mod archimate;
mod bpmn;
mod bytes;
mod cgif;
mod copies;
mod draft;
mod ecore;
mod examples;
mod files;
mod fingerprint;
mod graphml;
mod hierarchy;
mod json;
mod limits;
mod load;
mod loaded;
mod ontouml;
mod options;
mod orientation;
mod rdf;
mod relabel;
pub(crate) mod saved;
mod sniff;
mod strangers;
mod templates;
#[cfg(test)]
mod tests;
mod text;
mod units;
mod vocabulary;
mod weights;
mod xml;

use std::path::Path;

pub(crate) use bytes::read_text;
pub use examples::Example;
pub(crate) use files::files_under;
pub(crate) use fingerprint::Fingerprint;
pub(crate) use graphml::LABELS_KEY;
pub use hierarchy::read_taxonomy;
pub(crate) use load::load_until;
pub use load::{load, parse_models};
pub use loaded::Loaded;
pub(crate) use loaded::Suggestion;
pub use options::LoadOptions;
pub(crate) use templates::parse_drafts;
pub use templates::{parse_templates, read_templates};
pub(crate) use text::{label_test, quoted, split_words};
pub use vocabulary::{parse_vocabulary, read_vocabulary};
pub use weights::read_weights;

/// A file's name without its extensions for format and packing.
fn stem(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Path::new(name.strip_suffix(".gz").unwrap_or(&name))
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}
