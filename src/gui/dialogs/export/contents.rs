//! From what is on the screen and what the user has chosen, to the document and its file. All of it runs on a worker.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::patterns::ChosenPatterns;
use super::subject::{ListedFindings, Question, Subject};
use crate::diagram::Diagram;
use crate::export::{
    Answer, Answers, Contents, Document, Figure, FigureOptions, Format, Matches, Panel, Patterns,
    Places, TemplateResult, WholeReport, archi_file, write_file,
};
use crate::graph::ModelId;
use crate::gui::jobs::Same;
use crate::gui::state::{SearchInput, State};
use crate::import::Loaded;
use crate::insight::{Counting, Examples, example_names};
use crate::pattern::Template;
use crate::wording::counted;
use crate::{Error, Result, Stop};

const PLACES: Places = Places {
    per_model: true,
    occurrences: None,
};

/// The state as it was when the dialog opened.
pub(super) struct Snapshot {
    pub subject: Subject,
    input: Same<SearchInput>,
    loaded: Same<Loaded>,
    counting: Counting,
    /// These three are for a report.
    patterns: Option<ChosenPatterns>,
    questions: Vec<Template>,
    findings: Option<ListedFindings>,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Choices {
    pub format: Format,
    pub figure: FigureOptions,
    /// By panel, where the user has changed it.
    pub captions: BTreeMap<usize, String>,
    pub is_of_selected_row: bool,
    pub lists_matches: bool,
}

impl Snapshot {
    pub(super) fn new(state: &State, subject: Subject) -> Self {
        let (input, on_screen) = (
            state.search_input(),
            if let Subject::Patterns(own) = &subject {
                Some(&**own)
            } else {
                None
            },
        );
        let drawings = state
            .document
            .templates
            .drawings()
            .iter()
            .filter(|own| own.rule.is_none());
        let is_on_findings = matches!(subject, Subject::Findings(_));
        Self {
            patterns: ChosenPatterns::for_report(state, on_screen),
            questions: drawings
                .map(|own| input.prepared.respelt(own.template()))
                .filter(|own| own.check().is_ok())
                .collect(),
            findings: ListedFindings::of(state).map(|own| {
                if is_on_findings {
                    own
                } else {
                    ListedFindings {
                        filter: Default::default(),
                        ..own
                    }
                }
            }),
            counting: Counting {
                min_frequency: 1,
                ..state.document.settings.counting(input.models().len())
            },
            loaded: state.jobs.open_models.loaded.clone(),
            subject,
            input,
        }
    }

    /// What a report holds, a line for each part.
    pub(super) fn outline(&self) -> Vec<String> {
        let findings = self.findings.as_ref().map(|own| {
            own.checked
                .matters(&own.filter, &own.set_aside)
                .iter()
                .map(|own| own.cause.members.len())
                .sum()
        });
        vec![
            self.patterns.as_ref().map_or(
                "No patterns, since the search has not ended".to_owned(),
                |own| {
                    format!(
                        "What recurs: {}, with examples and your notes",
                        counted(own.count(), own.noun)
                    )
                },
            ),
            format!(
                "The answers to what you have asked under Template: {}",
                counted(self.questions.len(), "question")
            ),
            findings.map_or(
                "No findings, since the check has not ended".to_owned(),
                |count| format!("What may be wrong: {}, by cause", counted(count, "finding")),
            ),
            format!(
                "What was opened, and how it was read: {}",
                counted(self.input.models().len(), "model")
            ),
        ]
    }

    fn answers(
        &self,
        templates: &[Template],
        limit: Option<usize>,
        stop: &Stop,
    ) -> Result<Answers> {
        let questions = templates.iter().map(|own| {
            (
                own.name.clone(),
                own.clone(),
                ModelId::up_to(self.input.models().len()).collect(),
            )
        });
        Ok(Answers {
            all: Answer::of_each(
                questions,
                self.input.locator(),
                (limit, &Default::default()),
                stop,
            )?,
            collection: self.input.prepared.clone(),
        })
    }

    fn of_question(
        &self,
        Question { template, shown }: &Question,
        format: Format,
        stop: &Stop,
    ) -> Result<Contents> {
        let collection = self.input.prepared.clone();
        Ok(match shown {
            _ if format.is_list() => {
                let places = Places {
                    occurrences: Some(Places::USUAL_OCCURRENCES),
                    ..PLACES
                };
                let results = vec![TemplateResult::of(
                    template.clone(),
                    self.input.locator(),
                    self.counting,
                    places.occurrences,
                    stop,
                )?];
                Contents::Matches(Box::new(Matches {
                    results,
                    collection,
                    places,
                }))
            }
            Some(shown) => Contents::Answers(Box::new(Answers {
                all: vec![Answer {
                    title: template.name.clone(),
                    ..shown.answer.clone()
                }],
                collection,
            })),
            None => Contents::Answers(Box::new(self.answers(
                std::slice::from_ref(template),
                None,
                stop,
            )?)),
        })
    }

    fn report(&self, stop: &Stop) -> Result<Contents> {
        /// Of one answer in each model.
        const MOST_MATCHES: usize = 2_000;
        let findings = self
            .findings
            .as_ref()
            .map(|own| own.checked.findings(&own.filter, &own.set_aside).report);
        let patterns = self
            .patterns
            .as_ref()
            .map(|own| own.looked_up(usize::MAX, stop))
            .transpose()?
            .map(|own| Patterns {
                places: PLACES,
                ..own.0
            });
        Ok(Contents::Report(Box::new(WholeReport {
            patterns,
            answers: self.answers(&self.questions, Some(MOST_MATCHES), stop)?,
            findings,
        })))
    }

    /// Of patterns, it has the first `most`. With it goes a sentence on what is left out.
    pub(super) fn document(
        &self,
        choices: &Choices,
        most: usize,
        stop: &Stop,
    ) -> Result<(Document, String)> {
        let (format, mut remark) = (choices.format, String::new());
        let is_figure = matches!(format, Format::Svg | Format::Png | Format::Pdf);
        let figure = |panels: Vec<Panel>, caveat| figure_of(panels, choices, caveat);
        let document =
            Document(match &self.subject {
                _ if format == Format::Html => self.report(stop)?,
                Subject::Nothing => self.report(stop)?,
                Subject::Diagram(own) => figure(vec![own.clone()], None),
                Subject::Answer(own) => self.of_question(own, format, stop)?,
                Subject::Findings(own) => chosen_findings(own, choices),
                Subject::Patterns(own) => {
                    let (patterns, absent) = own.looked_up(most, stop)?;
                    remark.extend(
                        (absent > 0)
                            .then(|| format!(" Left out: {absent} that the ticked models lack.")),
                    );
                    match format {
                        _ if patterns.entries.is_empty() => {
                            return Err(Error::usage(
                                "none of these patterns is in the ticked models",
                            )
                            .remedy("Tick more models, or other patterns"));
                        }
                        _ if is_figure => figure(
                            panels(
                                &patterns,
                                own.titles(&patterns),
                                choices.figure.has_names,
                                stop,
                            )?,
                            patterns.caveat(),
                        ),
                        _ if format.needs_answers() => Contents::Answers(Box::new(
                            patterns.answers(format, &Default::default(), stop)?,
                        )),
                        _ => {
                            let occurrences = (choices.lists_matches && format.is_list())
                                .then_some(Places::USUAL_OCCURRENCES);
                            Contents::Patterns(Box::new(Patterns {
                                places: Places {
                                    occurrences,
                                    ..PLACES
                                },
                                ..patterns
                            }))
                        }
                    }
                }
            });
        let Some(scenes) = is_figure.then(|| document.scenes()).flatten() else {
            return Ok((document, remark));
        };
        Ok((
            Document(figure(scene_panels(&scenes, most), scenes.caveat.clone())),
            remark,
        ))
    }

    pub(super) fn archi_file(
        &self,
        document: &Document,
    ) -> Option<Result<crate::export::ArchiFile>> {
        document
            .scenes()
            .map(|own| archi_file(&own, &self.loaded.fingerprints))
    }

    /// Returns the file that was written, and what to tell the user.
    pub(super) fn write(
        &self,
        choices: &Choices,
        path: &Path,
        stop: &Stop,
    ) -> Result<(PathBuf, String)> {
        let (document, remark) = self.document(choices, usize::MAX, stop)?;
        let what = if choices.format == Format::Html {
            "a report".to_owned()
        } else {
            self.subject.names().0
        };
        let done = format!("Exported {what} to {}.{remark}", path.display());
        if let Some(file) = (choices.format == Format::ArchiViews)
            .then(|| self.archi_file(&document))
            .flatten()
            .transpose()?
        {
            return write_file(path, &self.loaded.files, |out| out.write_all(&file.bytes))
                .map(|()| (path.to_owned(), format!("{done} {}", file.advice)));
        }
        let (format, path, done) = document
            .instead_of_workbook(choices.format, path)
            .unwrap_or((choices.format, path.to_owned(), done));
        write_file(&path, &self.loaded.files, |out| {
            document.write(out, format, stop)
        })
        .map(|()| (path, done))
    }
}

fn panels(
    patterns: &Patterns,
    titles: Vec<String>,
    wants_names: bool,
    stop: &Stop,
) -> Result<Vec<Panel>> {
    let (locator, mut examples) = (patterns.collection.locator(), Examples::default());
    let panel = |(entry, caption): (&crate::export::Entry, String)| {
        let (pattern, models) = (&entry.found.pattern, locator.models());
        let example = match entry.highlight.as_ref().and_then(|own| own.example.clone()) {
            _ if !wants_names => None,
            None => examples.choose(Examples::candidates(&entry.found, locator, stop)?, models),
            given => given,
        };
        let names = example_names(pattern, example.as_ref(), models);
        Ok(Panel {
            caption,
            diagram: Diagram::of_example(pattern, &patterns.style, &names),
            occurrence: None,
        })
    };
    patterns.entries.iter().zip(titles).map(panel).collect()
}

fn chosen_findings(own: &ListedFindings, choices: &Choices) -> Contents {
    let mut findings = own.checked.findings(&own.filter, &own.set_aside);
    if choices.is_of_selected_row {
        findings.report.findings = own
            .selected
            .iter()
            .map(|&position| own.checked.report.findings[position].clone())
            .collect();
    }
    Contents::Findings(Box::new(findings))
}

fn figure_of(mut panels: Vec<Panel>, choices: &Choices, caveat: Option<String>) -> Contents {
    for (position, own) in panels.iter_mut().enumerate() {
        choices
            .captions
            .get(&position)
            .inspect(|&caption| own.caption.clone_from(caption));
    }
    Contents::Figure(Box::new(Figure {
        panels,
        options: choices.figure,
        caveat,
    }))
}

fn scene_panels(scenes: &crate::export::Scenes, most: usize) -> Vec<Panel> {
    scenes
        .all
        .iter()
        .take(most)
        .map(|own| Panel {
            caption: own.title.clone(),
            diagram: own.draw(&scenes.models),
            occurrence: None,
        })
        .collect()
}
