//! What an export holds, taken from the screen, and its writing on a worker.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use crate::diagram::Style;
use crate::error::Result;
use crate::export::{
    Detail, Document, ExportContext, Format, Item, TemplateResult, write_file, write_matches_as,
};
use crate::gui::jobs::Same;
use crate::gui::state::SearchInput;
use crate::import::Loaded;
use crate::insight::{Counting, Explainer, Highlight, Known, exact_names};
use crate::mining::{Found, Options, Summary};
use crate::pattern::{Pattern, Template};
use crate::stop::Stop;
use crate::wording::counted;

pub(super) const OCCURRENCES_LISTED: usize = 100;

/// A pattern to write.
pub(super) struct Entry {
    pub number: usize,
    pub name: String,
    pub note: String,
    pub found: Arc<Found>,
    pub highlight: Option<Highlight>,
}

pub(super) struct Patterns {
    pub entries: Vec<Entry>,
    /// Those from other lists, with their notes. Their figures are still to be looked up.
    pub unlisted: Vec<(Pattern, String)>,
    pub known: Same<Vec<Known>>,
    pub doubt: Option<&'static str>,
    pub summary: Summary,
    pub options: Options,
    pub style: Style,
}

pub(super) enum Contents {
    Patterns(Box<Patterns>),
    Matches(Box<Template>, Counting),
}

/// All that a worker needs to write the file.
pub(super) struct Export {
    pub contents: Contents,
    pub input: Same<SearchInput>,
    pub loaded: Same<Loaded>,
    pub format: Format,
    pub lists_occurrences: bool,
}

impl Patterns {
    /// Adds the unlisted patterns to the entries. Returns how many of them are not in the models.
    fn look_up_unlisted(&mut self, input: &SearchInput, stop: &Stop) -> Result<usize> {
        if self.unlisted.is_empty() {
            return Ok(0);
        }
        let (patterns, notes): (Vec<Pattern>, Vec<String>) =
            std::mem::take(&mut self.unlisted).into_iter().unzip();
        let names = exact_names(&Vec::from_iter(&patterns), &self.known, input.locator());
        let patterns = Vec::from_iter(patterns.into_iter().map(Found::uncounted));
        let explainer = Explainer {
            options: &self.options,
            measure: self.summary.measure,
            locator: input.locator(),
        };
        let explained = explainer
            .explain(&Vec::from_iter(&patterns), stop)?
            .into_iter()
            .zip(names)
            .zip(notes);
        let entry = |((highlight, name), note): ((Highlight, String), String)| Entry {
            number: 0,
            found: Arc::new(highlight.found.clone()),
            highlight: Some(highlight),
            name,
            note,
        };
        let mut present = Vec::from_iter(explained.map(entry).filter(|own| own.found.support > 0));
        present.sort_by(|a, b| a.found.result_order(&b.found));
        let absent = patterns.len() - present.len();
        self.entries.append(&mut present);
        // The numbers and bounds of one list say nothing of the others' patterns.
        for (number, entry) in (1..).zip(&mut self.entries) {
            entry.number = number;
            self.summary.support = self.summary.support.min(entry.found.support);
            self.summary.max_nodes = self
                .summary
                .max_nodes
                .map(|most| most.max(entry.found.pattern.node_count()));
        }
        Ok(absent)
    }

    fn write(
        &self,
        out: &mut dyn Write,
        format: Format,
        context: ExportContext<'_>,
        input: &SearchInput,
    ) -> io::Result<()> {
        let items = Vec::from_iter(self.entries.iter().map(|entry| Item {
            highlight: entry.highlight.as_ref(),
            number: entry.number,
            found: &entry.found,
            name: &entry.name,
            note: &entry.note,
        }));
        let document = Document {
            items: &items,
            context,
            locator: input.locator(),
            summary: &self.summary,
            style: &self.style,
            options: self.options.in_words(),
            doubt: self.doubt,
        };
        document.write(out, format)?;
        match (self.doubt, format) {
            (Some(doubt), Format::Text) => writeln!(out, "# {doubt}"),
            _ => Ok(()),
        }
    }
}

impl Export {
    /// Returns what to tell the user.
    pub(super) fn write(self, path: &Path, stop: &Stop) -> Result<String> {
        let Self {
            contents,
            input,
            loaded,
            format,
            lists_occurrences,
        } = self;
        let limit = lists_occurrences.then_some(OCCURRENCES_LISTED);
        let detail = Detail {
            per_model: true,
            occurrences: limit.map(|limit| (input.locator(), limit)),
        };
        let context = ExportContext {
            models: input.models(),
            detail,
            stop,
        };
        // After Cancel the content may be cut short, and must not replace anything.
        let unless_stopped = |()| {
            if stop.is_stopped() {
                Err(io::ErrorKind::Interrupted.into())
            } else {
                Ok(())
            }
        };
        match contents {
            Contents::Matches(template, counting) => {
                let result = [TemplateResult::of(
                    *template,
                    input.locator(),
                    counting,
                    limit,
                    stop,
                )?];
                write_file(path, &loaded.files, |out| {
                    write_matches_as(out, format, &result, &context).and_then(unless_stopped)
                })?;
                Ok(format!(
                    "Exported the matches of “{}” to {}.",
                    result[0].template.name(),
                    path.display()
                ))
            }
            Contents::Patterns(mut patterns) => {
                let absent = patterns.look_up_unlisted(&input, stop)?;
                if patterns.entries.is_empty() {
                    let error =
                        crate::Error::usage("none of these patterns is in the ticked models");
                    return Err(error.remedy("Tick more models, or other patterns"));
                }
                write_file(path, &loaded.files, |out| {
                    patterns
                        .write(out, format, context, &input)
                        .and_then(unless_stopped)
                })?;
                let rest = if absent > 0 {
                    format!(" Left out: {absent} that the ticked models lack.")
                } else {
                    String::new()
                };
                Ok(format!(
                    "Exported {} to {}.{rest}",
                    counted(patterns.entries.len(), "pattern"),
                    path.display()
                ))
            }
        }
    }
}
