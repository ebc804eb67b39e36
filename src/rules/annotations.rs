//! A file of templates with their `x` lines, which make rules and known patterns of them.

use std::path::Path;

use clap::ValueEnum;

use super::rule::Severity;
use crate::error::{Error, Result};
use crate::import::{parse_drafts, read_text, split_words, stem};
use crate::pattern::Template;
use crate::wording::{excerpt, near_miss};

const KEYS: [&str; 5] = ["severity", "message", "title", "about", "kind"];

/// A template, which may be unfinished, and what its `x` lines say.
#[derive(Clone, Debug, Default)]
pub(crate) struct Annotated {
    pub template: Template,
    /// Where it starts.
    pub line: Option<usize>,
    /// A known pattern can do without one that is misspelt, and a rule cannot.
    pub severity: Option<Result<Severity>>,
    pub is_candidate: bool,
    pub title: Option<String>,
    pub about: Option<String>,
    /// With its line.
    pub message: Option<(usize, String)>,
    /// Of its elements outside forbidden groups.
    pub ids: Vec<String>,
    is_in_group: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TemplateFile {
    pub templates: Vec<Annotated>,
    /// Lines that were passed over, though they look meant.
    pub warnings: Vec<Error>,
}

fn first_word(text: &str) -> (String, &str) {
    let text = text.trim_start_matches('\u{feff}').trim();
    let (word, rest) = text.split_at(
        text.find(|c: char| c.is_whitespace() || c == ':' || c == '=')
            .unwrap_or(text.len()),
    );
    let rest = rest.trim_start();
    (
        word.to_lowercase(),
        rest.strip_prefix([':', '=']).unwrap_or(rest).trim_start(),
    )
}

fn keyword(text: &str) -> String {
    text.trim_matches(['"', '\'', '“', '”']).to_lowercase()
}

impl Annotated {
    /// Returns a warning, if the line calls for one.
    fn read(&mut self, number: usize, line: &str) -> Option<Error> {
        let (tag, rest) = first_word(line);
        match tag.as_str() {
            "x" => return self.annotate(number, rest),
            "without" | "end" => self.is_in_group = tag == "without",
            "v" if !self.is_in_group => {
                let mut words = Vec::new();
                split_words(line, &mut words).ok()?;
                self.ids
                    .extend(words.get(1).map(|id| id.text().into_owned()));
            }
            _ => {}
        }
        None
    }

    fn annotate(&mut self, number: usize, text: &str) -> Option<Error> {
        let (key, value) = first_word(text);
        match key.as_str() {
            "title" => self.title = Some(value.to_owned()),
            "about" => self.about = Some(value.to_owned()),
            "message" => self.message = Some((number, value.to_owned())),
            "severity" => {
                let refusal = |_| {
                    let error = Error::input(format!("\"{}\" is no severity", excerpt(value)));
                    error
                        .remedy("Write error, anti-pattern or hint")
                        .at_line(number)
                };
                self.severity = Some(Severity::from_str(&keyword(value), true).map_err(refusal));
            }
            "kind" => {
                let kind = keyword(value);
                self.is_candidate = kind.ends_with("candidate");
                if kind.starts_with("anti") {
                    self.severity.get_or_insert(Ok(Severity::AntiPattern));
                } else if !kind.starts_with("pattern") && kind != "candidate" {
                    let warning = Error::input(format!(
                        "\"{}\" is no kind, so this is taken for a pattern",
                        excerpt(value)
                    ));
                    return Some(warning.remedy("Write pattern or anti-pattern"));
                }
            }
            _ => {
                let meant = near_miss(&key, KEYS)?;
                let warning = Error::input(format!(
                    "\"{}\" means nothing here, so the line is passed over",
                    excerpt(&key)
                ));
                return Some(warning.remedy(format!("The nearest is \"{meant}\"")));
            }
        }
        None
    }

    pub(crate) fn check(&self) -> Result<()> {
        self.template
            .check()
            .map_err(|error| error.at_line(self.line.unwrap_or(1)))
    }

    /// A variant has what it does not say itself from the one before.
    fn inherit(&mut self, earlier: &Self) {
        self.severity = self.severity.take().or_else(|| earlier.severity.clone());
        self.title = self.title.take().or_else(|| earlier.title.clone());
        self.about = self.about.take().or_else(|| earlier.about.clone());
    }
}

impl TemplateFile {
    /// Templates without a name get the file's.
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let mut file =
            Self::parse(&read_text(path)?, &stem(path)).map_err(|error| error.in_file(path))?;
        file.warnings = file
            .warnings
            .into_iter()
            .map(|warning| warning.in_file(path))
            .collect();
        Ok(file)
    }

    pub(crate) fn parse(text: &str, unnamed: &str) -> Result<Self> {
        let annotated = |(line, mut template): (Option<usize>, Template)| {
            if template.name.is_empty() {
                unnamed.clone_into(&mut template.name);
            }
            Annotated {
                template,
                line,
                ..Annotated::default()
            }
        };
        let (mut templates, mut warnings) = (
            Vec::from_iter(parse_drafts(text)?.into_iter().map(annotated)),
            Vec::new(),
        );
        for (number, line) in (1..).zip(text.lines()) {
            let started =
                templates.partition_point(|own| own.line.is_some_and(|start| start <= number));
            let warning = templates[started.saturating_sub(1)].read(number, line);
            warnings.extend(warning.map(|warning| warning.at_line(number)));
        }
        for variants in templates.chunk_by_mut(are_variants) {
            variants[0].severity = variants.iter().find_map(|own| own.severity.clone());
            for position in 1..variants.len() {
                let (earlier, later) = variants.split_at_mut(position);
                later[0].inherit(&earlier[position - 1]);
                later[0].message = later[0]
                    .message
                    .take()
                    .or_else(|| earlier[0].message.clone());
            }
        }
        Ok(Self {
            templates,
            warnings,
        })
    }
}

/// Templates in a row with one name are variants of one rule or pattern.
pub(crate) fn are_variants(first: &Annotated, second: &Annotated) -> bool {
    first.template.name == second.template.name
}
