//! What is to be exported, as far as the screen has it. A worker looks up the rest, and writes the file.

use crate::export::{Answer, Answers};
use crate::gui::panels::answer::Shown;
use std::path::Path;

use crate::collection::Collection;
use crate::error::{Error, Result};
use crate::export::{
    Contents, Document, Entry, Format, Matches, Patterns, Places, TemplateResult, write_file,
};
use crate::gui::jobs::Same;
use crate::import::Loaded;
use crate::insight::{Counting, Explainer, Known, name_known};
use crate::mining::Found;
use crate::pattern::{Pattern, Template};
use crate::stop::Stop;
use crate::wording::counted;

pub(super) struct ChosenPatterns {
    pub listed: Patterns,
    /// Those from other lists, with their notes. Their figures are still to be looked up.
    pub unlisted: Vec<(Pattern, String)>,
    pub known: Same<Vec<Known>>,
}

pub(super) enum Subject {
    Patterns(Box<ChosenPatterns>),
    Matches(Box<(Template, Collection, Counting)>),
    /// As it is on the screen, under this title.
    Answer(Same<Shown>, String),
}

/// All that a worker needs to write the file.
pub(super) struct Export {
    pub subject: Subject,
    pub loaded: Same<Loaded>,
    pub format: Format,
    pub places: Places,
}

impl ChosenPatterns {
    /// All of them, and how many are left out since they are not in the models.
    fn looked_up(self, stop: &Stop) -> Result<(Patterns, usize)> {
        let Self {
            mut listed,
            unlisted,
            known,
        } = self;
        let counting = Counting {
            measure: listed.summary.measure,
            min_frequency: listed.options.min_frequency.max(1),
            is_exact: false,
        };
        for entry in listed.entries.iter_mut().take_while(|_| !stop.is_stopped()) {
            entry.found = counting.counted(&entry.found, listed.collection.locator(), stop)?;
        }
        if unlisted.is_empty() {
            return Ok((listed, 0));
        }
        let uncounted = Vec::from_iter(unlisted.iter().map(|own| Found::uncounted(own.0.clone())));
        let locator = listed.collection.locator();
        let explainer = Explainer {
            options: &listed.options,
            measure: listed.summary.measure,
            locator,
        };
        let mut explained = explainer.explain(&Vec::from_iter(&uncounted), stop)?;
        name_known(&mut explained, &known, locator);
        let entries = explained
            .into_iter()
            .zip(unlisted)
            .map(|(own, (_, note))| Entry {
                note,
                ..Entry::of_highlight(0, own)
            });
        let mut present = Vec::from_iter(entries.filter(|own| own.found.support > 0));
        present.sort_by(|a, b| a.found.result_order(&b.found));
        let absent = uncounted.len() - present.len();
        listed.entries.append(&mut present);
        // The numbers and bounds of one list say nothing of the others' patterns.
        let summary = &mut listed.summary;
        for (number, entry) in (1..).zip(&mut listed.entries) {
            entry.number = number;
            summary.support = summary.support.min(entry.found.support);
            summary.max_nodes = summary
                .max_nodes
                .map(|most| most.max(entry.found.pattern.node_count()));
        }
        Ok((listed, absent))
    }
}

impl Export {
    /// Returns what to tell the user.
    pub(super) fn write(self, path: &Path, stop: &Stop) -> Result<String> {
        let Self {
            subject,
            loaded,
            format,
            places,
        } = self;
        let (contents, report) = match subject {
            Subject::Matches(question) => {
                let (template, collection, counting) = *question;
                let report = format!(
                    "Exported the matches of “{}” to {}.",
                    template.name(),
                    path.display()
                );
                let results = vec![TemplateResult::of(
                    template,
                    collection.locator(),
                    counting,
                    places.occurrences,
                    stop,
                )?];
                (
                    Contents::Matches(Box::new(Matches {
                        results,
                        collection,
                        places,
                    })),
                    report,
                )
            }
            Subject::Answer(shown, title) => {
                let report = format!("Exported “{title}” to {}.", path.display());
                let all = vec![Answer {
                    title,
                    ..shown.answer.clone()
                }];
                (
                    Contents::Answers(Box::new(Answers {
                        all,
                        collection: shown.listing.input.prepared.clone(),
                    })),
                    report,
                )
            }
            Subject::Patterns(chosen) => {
                let (patterns, absent) = chosen.looked_up(stop)?;
                if patterns.entries.is_empty() {
                    return Err(
                        Error::usage("none of these patterns is in the ticked models")
                            .remedy("Tick more models, or other patterns"),
                    );
                }
                let mut report = format!(
                    "Exported {} to {}.",
                    counted(patterns.entries.len(), "pattern"),
                    path.display()
                );
                report.extend(
                    (absent > 0)
                        .then(|| format!(" Left out: {absent} that the ticked models lack.")),
                );
                (
                    Contents::Patterns(Box::new(Patterns { places, ..patterns })),
                    report,
                )
            }
        };
        let document = Document(match contents {
            Contents::Patterns(own) if format.is_table() => {
                Contents::Answers(Box::new(own.answers(&Default::default(), stop)?))
            }
            other => other,
        });
        let (format, path, report) =
            document
                .instead_of_workbook(format, path)
                .unwrap_or((format, path.to_owned(), report));
        write_file(&path, &loaded.files, |out| {
            document.write(out, format, stop)
        })
        .map(|()| report)
    }
}
