//! The formats for results, with their names and extensions.

use std::path::Path;

use serde::{Deserialize, Serialize};

/// A format for results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// The t/v/e format, which also loads as templates
    #[default]
    Text,
    /// Patterns and figures, for programs
    Json,
    /// The same in RON
    Ron,
    /// A report with diagrams, in one file
    Html,
    /// A sheet of diagrams
    Svg,
    /// The same as pixels
    Png,
    /// The same for print
    Pdf,
    /// A row for each pattern
    Csv,
    /// Counts by pattern and model
    CsvMatrix,
    /// A row for each element of each occurrence
    CsvOccurrences,
    /// A diagram for each pattern
    Plantuml,
    /// For Graphviz
    Dot,
    /// A graph for each pattern
    Graphml,
    /// All patterns in one graph, for tools that load only one
    GraphmlSingle,
    /// A query for each pattern
    Cypher,
    /// An OntoUML project in JSON, with diagrams
    Ontouml,
    /// ArchiMate's Open Exchange XML, with views
    Exchange,
    /// SARIF 2.1.0, for findings alone
    #[value(skip)]
    Sarif,
    /// A row for each occurrence, with a column for each element
    CsvTable,
    /// The same as an Excel workbook, with a sheet for each pattern or template
    Xlsx,
    /// A copy of the one Archi model that was read, with new views on its own elements
    ArchiViews,
    /// An OntoUML project in JSON, with the real matches and their names
    OntoumlMatches,
}

impl Format {
    /// Its extension, and its name in the window.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Text => ("txt", "Text (loads as templates)"),
            Self::Json => ("json", "JSON"),
            Self::Ron => ("ron", "RON"),
            Self::Html => ("html", "Report (HTML)"),
            Self::Svg => ("svg", "Picture (SVG)"),
            Self::Png => ("png", "Picture (PNG)"),
            Self::Pdf => ("pdf", "Picture (PDF)"),
            Self::Csv => ("csv", "Table of patterns (CSV)"),
            Self::CsvMatrix => ("csv", "Counts by model (CSV)"),
            Self::CsvOccurrences => ("csv", "Occurrences, 100 per model (CSV)"),
            Self::Plantuml => ("puml", "PlantUML"),
            Self::Dot => ("dot", "Graphviz (DOT)"),
            Self::Graphml => ("graphml", "GraphML, a graph for each pattern"),
            Self::GraphmlSingle => ("graphml", "GraphML"),
            Self::Cypher => ("cypher", "Cypher queries"),
            Self::Ontouml => ("json", "OntoUML project of the patterns (JSON)"),
            Self::Sarif => ("sarif", "SARIF"),
            Self::CsvTable => ("csv", "Table of matches (CSV)"),
            Self::Xlsx => ("xlsx", "Excel workbook"),
            Self::ArchiViews => ("archimate", "Views for Archi, on your own elements"),
            Self::OntoumlMatches => ("json", "OntoUML project of the real matches (JSON)"),
            Self::Exchange => ("xml", "Open Exchange model of the patterns (XML)"),
        }
    }

    pub(crate) fn extension(self) -> &'static str {
        self.names().0
    }

    /// Whether a file of this format may end so.
    pub(crate) fn has_extension(self, extension: &str) -> bool {
        let other = match self {
            Self::Text => "data",
            Self::Html => "htm",
            Self::Dot => "gv",
            Self::Plantuml => "plantuml",
            Self::Cypher => "cql",
            _ => self.extension(),
        };
        [self.extension(), other]
            .iter()
            .any(|own| own.eq_ignore_ascii_case(extension))
    }

    pub(super) fn cannot_hold(self, what: &str) -> std::io::Error {
        std::io::Error::new(
            std::io::ErrorKind::Unsupported,
            format!("{} cannot hold {what}", self.title()),
        )
    }

    pub(crate) fn title(self) -> &'static str {
        self.names().1
    }

    /// Whether it can be written while a search runs, and with occurrences on request.
    pub(crate) fn is_list(self) -> bool {
        matches!(self, Self::Text | Self::Json | Self::Ron)
    }

    /// Whether it is made of the occurrences themselves.
    pub(crate) fn needs_answers(self) -> bool {
        self.is_table() || matches!(self, Self::ArchiViews | Self::OntoumlMatches)
    }

    /// Whether it has a row for each occurrence.
    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::CsvTable | Self::Xlsx)
    }

    /// The format that a file's extension stands for.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_string_lossy().to_lowercase();
        let mut formats = <Self as clap::ValueEnum>::value_variants().iter().copied();
        let known =
            formats.find(|&format| format.extension() == extension && format != Self::Exchange);
        known.or((extension == "data").then_some(Self::Text))
    }
}
