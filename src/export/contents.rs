//! What is exported, as a value that any fitting writer takes.

use super::answers::{Answer, ColumnChoice, write_csv, write_workbook};
use super::modeling_tools::ontouml_scenes;
use super::pictures::figure::Figure;
use super::report;
use super::scenes::Scenes;
use super::sheets::fits_a_sheet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::document::{Detail, ExportContext, Item, PatternDocument};
use super::findings::FindingsDocument;
use super::format::Format;
use super::lists::text::TemplateResult;
use super::lists::writer::write_matches_as;
use crate::collection::Collection;
use crate::diagram::Style;
use crate::graph::{Language, Model, Taxonomy};
use crate::insight::{Highlight, Highlights, KnownListing};
use crate::mining::{Found, Options, Summary};
use crate::rules::Report;
use crate::stop::Stop;

/// Something to [`export`]: it is made from [`Highlights`] or from a [`Report`].
pub struct Document(pub(crate) Contents);

pub(crate) enum Contents {
    Patterns(Box<Patterns>),
    Matches(Box<Matches>),
    Findings(Box<Findings>),
    Answers(Box<Answers>),
    Figure(Box<Figure>),
    Report(Box<WholeReport>),
}

/// All that the window knows of the models.
pub(crate) struct WholeReport {
    pub patterns: Option<Patterns>,
    pub answers: Answers,
    pub findings: Option<Report>,
}

/// The matches themselves, and not their counts.
pub(crate) struct Answers {
    pub all: Vec<Answer>,
    pub collection: Collection,
}

/// How much to say of where something occurs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Places {
    pub per_model: bool,
    /// How many to list for each model.
    pub occurrences: Option<usize>,
}

/// A pattern to write.
#[derive(Clone)]
pub(crate) struct Entry {
    pub number: usize,
    pub name: String,
    pub note: String,
    pub found: Arc<Found>,
    pub highlight: Option<Highlight>,
}

#[derive(Clone)]
pub(crate) struct Patterns {
    pub entries: Vec<Entry>,
    pub collection: Collection,
    pub summary: Summary,
    pub options: Options,
    pub places: Places,
    pub style: Style,
    /// Why the results may not be those of the models as they are now.
    pub doubt: Option<&'static str>,
}

pub(crate) struct Matches {
    pub results: Vec<TemplateResult>,
    pub collection: Collection,
    pub places: Places,
}

pub(crate) struct Findings {
    pub report: Report,
    /// How many findings a baseline or the user took out.
    pub accepted: usize,
    pub known: Vec<KnownListing>,
    /// How many findings of one rule that are no errors the text shows for each model.
    pub examples: usize,
}

impl Entry {
    pub(crate) fn of_highlight(number: usize, highlight: Highlight) -> Self {
        Self {
            number,
            name: highlight.name.clone(),
            note: String::new(),
            found: Arc::new(highlight.found.clone()),
            highlight: Some(highlight),
        }
    }
}

impl Patterns {
    /// In the notation of most models.
    pub(crate) fn new(
        entries: Vec<Entry>,
        collection: Collection,
        summary: Summary,
        options: Options,
    ) -> Self {
        let style = Style {
            chosen: None,
            usual: Language::most_common(collection.models().iter().map(Model::language)),
            general: options
                .reading
                .taxonomy
                .as_ref()
                .map(Taxonomy::general_labels)
                .unwrap_or_default()
                .into(),
        };
        Self {
            entries,
            collection,
            summary,
            options,
            places: Places::default(),
            style,
            doubt: None,
        }
    }

    pub(crate) fn of_highlights(page: Highlights) -> Self {
        let entries = (1..)
            .zip(page.patterns)
            .map(|(number, own)| Entry::of_highlight(number, own));
        Self::new(
            entries.collect(),
            page.collection,
            page.summary,
            page.options,
        )
    }

    /// The occurrences of each pattern. A view has room for only a few.
    pub(crate) fn answers(
        &self,
        format: Format,
        choice: &ColumnChoice,
        stop: &Stop,
    ) -> crate::Result<Answers> {
        let question = |own: &Entry| {
            let name = if own.name.is_empty() {
                crate::insight::title(&own.found.pattern)
            } else {
                own.name.clone()
            };
            (
                format!("{}. {name}", own.number),
                (&own.found.pattern).into(),
                own.found.models.iter().map(|holder| holder.model).collect(),
            )
        };
        let mut all = Answer::of_each(
            self.entries.iter().map(question),
            self.collection.locator(),
            (
                self.places.occurrences.or((!format.is_table()).then_some(
                    if self.collection.models().len() > 1 {
                        1
                    } else {
                        12
                    },
                )),
                choice,
            ),
            stop,
        )?;
        for own in &mut all {
            own.caveat = own.caveat.take().or_else(|| self.caveat());
        }
        Ok(Answers {
            all,
            collection: self.collection.clone(),
        })
    }

    fn write(&self, out: &mut dyn Write, format: Format, stop: &Stop) -> io::Result<()> {
        if format.needs_answers() {
            return self
                .answers(format, &ColumnChoice::default(), stop)
                .map_err(io::Error::other)?
                .write(out, format);
        }
        self.as_document(format, stop, |document| document.write(out, format))?;
        match (self.doubt, format) {
            (Some(doubt), Format::Text) => writeln!(out, "# {doubt}"),
            _ => Ok(()),
        }
    }

    fn as_document(
        &self,
        format: Format,
        stop: &Stop,
        write: impl FnOnce(&PatternDocument<'_>) -> io::Result<()>,
    ) -> io::Result<()> {
        let items = Vec::from_iter(self.entries.iter().map(|entry| Item {
            highlight: entry.highlight.as_ref(),
            number: entry.number,
            found: &entry.found,
            name: &entry.name,
            note: &entry.note,
        }));
        let document = PatternDocument {
            items: &items,
            context: self.places.context(&self.collection, format, stop),
            locator: self.collection.locator(),
            summary: &self.summary,
            style: &self.style,
            options: self.options.in_words(),
            doubt: self.doubt,
            how_read: self.collection.note.as_deref(),
        };
        write(&document)
    }

    pub(crate) fn caveat(&self) -> Option<String> {
        super::document::caveat(&self.summary, self.doubt)
    }
}

impl Answers {
    fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::CsvTable => write_csv(out, &self.all, self.collection.models()),
            Format::Xlsx => write_workbook(out, &self.all, self.collection.models()),
            Format::Html => report::write(
                out,
                None,
                &self.all,
                None,
                (self.collection.models(), self.collection.note.as_deref()),
            ),
            Format::OntoumlMatches => ontouml_scenes::write(
                out,
                &Scenes::of_answers(&self.all, self.collection.models()),
            ),
            _ => Err(format.cannot_hold("matches")),
        }
    }
}

impl WholeReport {
    fn write(&self, out: &mut dyn Write, stop: &Stop) -> io::Result<()> {
        let Answers { all, collection } = &self.answers;
        let mut write = |patterns: Option<&PatternDocument<'_>>| {
            report::write(
                out,
                patterns,
                all,
                self.findings.as_ref(),
                (collection.models(), collection.note.as_deref()),
            )
        };
        match &self.patterns {
            Some(own) => own.as_document(Format::Html, stop, |document| write(Some(document))),
            None => write(None),
        }
    }
}

impl Places {
    /// For each model.
    pub(crate) const USUAL_OCCURRENCES: usize = 100;

    pub(crate) fn context<'a>(
        self,
        collection: &'a Collection,
        format: Format,
        stop: &'a Stop,
    ) -> ExportContext<'a> {
        let limit = self
            .occurrences
            .or((format == Format::CsvOccurrences).then_some(Self::USUAL_OCCURRENCES));
        let detail = Detail {
            per_model: self.per_model,
            occurrences: limit.map(|limit| (collection.locator(), limit)),
        };
        ExportContext {
            models: collection.models(),
            detail,
            stop,
        }
    }
}

impl From<Highlights> for Document {
    fn from(page: Highlights) -> Self {
        Self(Contents::Patterns(Box::new(Patterns::of_highlights(page))))
    }
}

impl From<Report> for Document {
    fn from(report: Report) -> Self {
        Self(Contents::Findings(Box::new(Findings {
            report,
            accepted: 0,
            known: Vec::new(),
            examples: usize::MAX,
        })))
    }
}

impl Document {
    /// What views for a modeling tool would show.
    pub(crate) fn scenes(&self) -> Option<Scenes> {
        match &self.0 {
            Contents::Answers(own) => Some(Scenes::of_answers(&own.all, own.collection.models())),
            Contents::Findings(own) => Some(Scenes::of_findings(&own.report)),
            _ => None,
        }
    }

    /// Where a workbook has no room for it: the CSV to write instead, under a name that is free, and what to tell the user.
    pub(crate) fn instead_of_workbook(
        &self,
        format: Format,
        path: &Path,
    ) -> Option<(Format, PathBuf, String)> {
        let fits = |own: &Answer| {
            fits_a_sheet(own.matches.len(), own.columns.len())
                && own
                    .matrix
                    .as_ref()
                    .is_none_or(|own| fits_a_sheet(own.rows.len(), own.columns.len() + 1))
        };
        let format = match &self.0 {
            _ if format != Format::Xlsx => return None,
            Contents::Answers(own) if !own.all.iter().all(fits) => Format::CsvTable,
            Contents::Findings(own) if !fits_a_sheet(own.report.findings.len(), 1) => Format::Csv,
            _ => return None,
        };
        let numbered = |number: usize| {
            path.with_extension(if number == 1 {
                "csv".to_owned()
            } else {
                format!("{number}.csv")
            })
        };
        let path = (1..usize::MAX).map(numbered).find(|own| !own.exists())?;
        let notice = format!(
            "An Excel sheet has no room for so large a table, so it was written as CSV to {}.",
            path.display()
        );
        Some((format, path, notice))
    }

    /// After `stop` what was written may be cut short, so that is an error.
    pub(crate) fn write(&self, out: &mut dyn Write, format: Format, stop: &Stop) -> io::Result<()> {
        match &self.0 {
            Contents::Patterns(patterns) => patterns.write(out, format, stop),
            Contents::Answers(own) => own.write(out, format),
            Contents::Figure(own) => own.write(out, format),
            Contents::Report(own) => own.write(out, stop),
            Contents::Findings(own) if format == Format::Html => report::write(
                out,
                None,
                &[],
                Some(&own.report),
                (&own.report.models, own.report.how_read.as_deref()),
            ),
            Contents::Matches(_) if !format.is_list() => Err(format.cannot_hold("matches")),
            Contents::Matches(own) => write_matches_as(
                out,
                format,
                &own.results,
                &own.places.context(&own.collection, format, stop),
            ),
            Contents::Findings(own) => {
                let Report {
                    models,
                    findings,
                    caveats,
                    warnings,
                    ..
                } = &own.report;
                let document = FindingsDocument {
                    models,
                    findings,
                    caveats,
                    warnings,
                    accepted: own.accepted,
                    muted: &own.report.muted,
                    known: &own.known,
                    examples: own.examples,
                };
                document.write(out, format)
            }
        }?;
        if stop.is_stopped() {
            Err(io::ErrorKind::Interrupted.into())
        } else {
            Ok(())
        }
    }
}

/// Writes a document as the command line does. Findings go into text, JSON, CSV, Excel, HTML and SARIF, and patterns into all
/// formats but SARIF and views for Archi. Every format says so if the result is incomplete.
///
/// ```
/// use leitmotif::{Collection, Document, Example, Format, Reading, Stop, export, highlights};
///
/// let models = Example::OntoUml.load(&Default::default()).models;
/// let collection = Collection::as_meant(&models[..4], &Reading::default())?;
/// let document = Document::from(highlights(&collection, &Default::default(), &Stop::new(), |_| {})?);
/// let mut report = Vec::new();
/// export(&document, Format::Html, &mut report)?;
/// assert!(String::from_utf8(report)?.contains("Pattern 1"));
/// assert!(export(&document, Format::Sarif, &mut Vec::new()).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of `out`, and [`io::ErrorKind::Unsupported`] if the format cannot hold the document.
pub fn export(document: &Document, format: Format, out: &mut dyn Write) -> io::Result<()> {
    document.write(out, format, &Stop::new())
}
