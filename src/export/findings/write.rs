//! The formats for findings.

use std::io::{self, Write};
use std::path::Path;

use super::document::FindingsDocument;
use super::{json, sarif, table, text};
use crate::export::Format;
use crate::wording::{counted, grouped};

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
    /// The same as an Excel workbook
    Xlsx,
    /// A report by cause, in one file
    Html,
    /// A copy of the one Archi model that was read, with a view for each cause
    ArchiViews,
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
            Some(Format::Xlsx) => Some(Self::Xlsx),
            Some(Format::Html) => Some(Self::Html),
            Some(Format::ArchiViews) => Some(Self::ArchiViews),
            Some(Format::Text) | None => Some(Self::Text),
            Some(_) => None,
        }
    }

    /// What the usual reader of this format will not show of so many findings.
    pub(crate) fn warning(self, count: usize) -> Option<String> {
        /// GitHub's code scanning drops the rest.
        const MOST_SHOWN: usize = 5_000;
        (self == Self::Sarif && count > MOST_SHOWN).then(|| {
        format!(
            "There are {}, and GitHub shows only the gravest {}. Accept the old ones with a baseline, or check fewer models at a time.",
            counted(count, "finding"),
            grouped(MOST_SHOWN as u128)
        )
    })
    }
}

impl From<FindingsFormat> for Format {
    fn from(format: FindingsFormat) -> Self {
        match format {
            FindingsFormat::Text => Self::Text,
            FindingsFormat::Json => Self::Json,
            FindingsFormat::Sarif => Self::Sarif,
            FindingsFormat::Csv => Self::Csv,
            FindingsFormat::Xlsx => Self::Xlsx,
            FindingsFormat::Html => Self::Html,
            FindingsFormat::ArchiViews => Self::ArchiViews,
        }
    }
}

impl FindingsDocument<'_> {
    pub(crate) fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Text => text::write(out, self),
            Format::Json => json::write(out, self),
            Format::Sarif => sarif::write(out, self),
            Format::Csv => table::sheet(self).write_csv(out),
            Format::Xlsx => crate::export::sheets::workbook(out, [table::sheet(self)].into_iter()),
            _ => Err(format.cannot_hold("findings")),
        }
    }
}
