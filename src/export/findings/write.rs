//! The formats for findings.

use std::io::{self, Write};
use std::path::Path;

use super::document::FindingsDocument;
use super::{json, sarif, table, text};
use crate::export::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum FindingsFormat {
    /// A summary, and then the findings
    Text,
    /// All findings, and the known patterns, for programs
    Json,
    /// SARIF 2.1.0, for code review and pipelines
    Sarif,
    /// A row for each finding
    Csv,
}

impl FindingsFormat {
    /// `None` if the extension is that of a format which cannot hold findings.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        match Format::of_path(path) {
            _ if name.ends_with(".sarif") || name.ends_with(".sarif.json") => Some(Self::Sarif),
            Some(Format::Json) => Some(Self::Json),
            Some(Format::Csv) => Some(Self::Csv),
            Some(Format::Text) | None => Some(Self::Text),
            Some(_) => None,
        }
    }

    pub(crate) fn write(
        self,
        out: &mut dyn Write,
        document: &FindingsDocument<'_>,
    ) -> io::Result<()> {
        match self {
            Self::Text => text::write(out, document),
            Self::Json => json::write(out, document),
            Self::Sarif => sarif::write(out, document),
            Self::Csv => table::write(out, document),
        }
    }
}
