//! Reading models and templates. `docs/formats.md` gives each format's mapping to a graph.
//!
//! `load` lists the `files` and puts those of one model into `file_groups`. `detect` tells a file's format and calls its
//! reader in `formats`, which fills a `draft`. `forms` keeps one file of each model. `loaded` looks at the `collection`,
//! and then `relabel` applies the label options.

mod auxiliary;
mod collection;
mod declarations;
mod detect;
mod draft;
mod examples;
mod file_groups;
mod files;
mod formats;
mod forms;
mod limits;
mod load;
mod loaded;
mod lookalikes;
mod options;
mod progress;
mod relabel;
mod syntax;
#[cfg(test)]
mod tests;
mod unsupported;
mod view_draft;

pub use auxiliary::hierarchy::read_taxonomy;
pub(crate) use auxiliary::saved;
pub(crate) use auxiliary::templates::parse_drafts;
pub use auxiliary::templates::{parse_templates, read_templates};
pub use auxiliary::vocabulary::{parse_vocabulary, read_vocabulary};
pub use auxiliary::weights::read_weights;
pub(crate) use collection::meant::{Corrected, Interpretation};
pub(crate) use collection::spellings::Spellings;
pub(crate) use collection::suggestion::Suggestion;
pub(crate) use declarations::Declarations;
pub use examples::Example;
pub(crate) use file_groups::files_under;
#[cfg(any(windows, test))]
pub(crate) use files::bytes::unreadable;
pub(crate) use files::fingerprint::Fingerprint;
pub(crate) use files::listing::read_text;
pub(crate) use files::names::stem;
pub(crate) use formats::graphml::LABELS_KEY;
pub(crate) use formats::text::{label_test, quoted, split_words};
pub(crate) use load::load_until;
pub use load::{load, parse_models};
pub use loaded::Loaded;
pub use options::LoadOptions;
pub(crate) use progress::ReadingProgress;
pub(crate) use unsupported::is_from_modeling_tool;

pub(crate) use options::Correction;
