//! Findings that are accepted, and the file that keeps them.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::check::Report;
use super::finding::Finding;
use super::part::ModelPart;
use crate::error::{Error, Result};
use crate::graph::Model;
use crate::import::read_text;

/// A model's position, and the ids of its parts.
type NumberedIds = (usize, BTreeSet<String>);

const FORMAT: &str = "leitmotif-baseline";
const VERSION: u32 = 1;

/// What a finding is known by from run to run. It survives edits elsewhere, new names of elements, and a moved folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct FindingKey {
    pub model: String,
    /// The file's name, without its folder.
    pub file: String,
    pub rule: String,
    /// Sorted.
    pub anchor: Vec<String>,
}

impl FindingKey {
    pub(crate) fn of(finding: &Finding, models: &[Model]) -> Self {
        let model = &models[finding.model];
        let ((name, file), mut anchor) = (identity(model), finding.anchor_ids(model));
        anchor.sort();
        Self {
            model: name,
            file,
            rule: finding
                .known_as
                .map_or_else(|| finding.rule_id(), str::to_owned),
            anchor,
        }
    }
}

/// A model's name, and its file's.
pub(super) fn identity(model: &Model) -> (String, String) {
    let file = model.path().and_then(Path::file_name).unwrap_or_default();
    (model.name().to_owned(), file.to_string_lossy().into_owned())
}

/// What a check has looked at to the end, so that a finding which it lacks there is truly gone.
struct Judged<'a> {
    report: &'a Report,
    /// By identity: each such model's position, and the ids of what was excluded from it.
    models: BTreeMap<(String, String), Vec<NumberedIds>>,
}

impl<'a> Judged<'a> {
    fn by(report: &'a Report) -> Self {
        let mut models = BTreeMap::<_, Vec<_>>::new();
        for (position, model) in report.models.iter().enumerate() {
            let edges = model
                .graph()
                .numbered_edges()
                .map(|edge| ModelPart::Edge(edge.0));
            let parts = model.graph().nodes().map(ModelPart::Node).chain(edges);
            let excluded = parts.filter(|&part| report.reading.excludes(model, part));
            let ids = excluded.map(|part| part.id(model).into_owned()).collect();
            models
                .entry(identity(model))
                .or_default()
                .push((position, ids));
        }
        Self { report, models }
    }

    fn covers(&self, key: &FindingKey) -> bool {
        let has_judged = |(model, excluded): &(usize, BTreeSet<String>)| {
            self.report.finished[*model]
                .iter()
                .any(|rule| rule.gives(&key.rule))
                && key.anchor.iter().all(|id| !excluded.contains(id))
        };
        self.models
            .get(&(key.model.clone(), key.file.clone()))
            .is_some_and(|models| models.iter().all(has_judged))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Entry {
    #[serde(flatten)]
    key: FindingKey,
    /// For the people who read the file.
    #[serde(default)]
    message: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    note: String,
}

#[derive(Serialize, Deserialize)]
struct SavedBaseline<Findings> {
    format: String,
    version: u32,
    findings: Findings,
}

/// Each entry accepts one finding, so a second one with the same key is new.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Baseline(Vec<Entry>);

impl Baseline {
    pub(crate) fn accept(&mut self, key: FindingKey, message: &str, note: &str) {
        self.0.push(Entry {
            key,
            message: message.to_owned(),
            note: note.to_owned(),
        });
    }

    /// Adds the other's entries, but for those whose keys are here already.
    pub(crate) fn merge(&mut self, other: &Self) {
        let known = BTreeSet::from_iter(self.0.iter().map(|entry| entry.key.clone()));
        self.0.extend(
            other
                .0
                .iter()
                .filter(|entry| !known.contains(&entry.key))
                .cloned(),
        );
    }

    /// Accepts all of the report's findings, with the notes that this baseline has on them. It also keeps the entries that
    /// the check could not judge, and says how many those are. If files were unreadable, none can be judged: the lost
    /// model may have had the same name, or have taught a hint.
    pub(crate) fn renewed(&self, report: &Report, were_all_files_read: bool) -> (Self, usize) {
        let mut unused = BTreeMap::<&FindingKey, Vec<&Entry>>::new();
        for entry in self.0.iter().rev() {
            unused.entry(&entry.key).or_default().push(entry);
        }
        let mut renewed = Self::default();
        for finding in &report.findings {
            let key = FindingKey::of(finding, &report.models);
            let earlier = unused.get_mut(&key).and_then(Vec::pop);
            renewed.accept(
                key,
                &finding.message,
                earlier.map_or("", |entry| &entry.note),
            );
        }
        let judged = Judged::by(report);
        let unjudged = unused
            .into_values()
            .flatten()
            .filter(|entry| !(were_all_files_read && judged.covers(&entry.key)));
        renewed.0.extend(unjudged.cloned());
        let kept = renewed.0.len() - report.findings.len();
        (renewed, kept)
    }

    /// Leaves the new findings, and says how many were accepted.
    pub(crate) fn remove_accepted(&self, findings: &mut Vec<Finding>, models: &[Model]) -> usize {
        let mut unused = BTreeMap::<FindingKey, usize>::new();
        for entry in &self.0 {
            *unused.entry(entry.key.clone()).or_default() += 1;
        }
        let before = findings.len();
        findings.retain(
            |finding| match unused.get_mut(&FindingKey::of(finding, models)) {
                Some(count) if *count > 0 => {
                    *count -= 1;
                    false
                }
                _ => true,
            },
        );
        before - findings.len()
    }

    pub(crate) fn read(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path)?).map_err(|error| error.in_file(path))
    }

    fn parse(text: &str) -> Result<Self> {
        let refusal = |cause: String| {
            Error::input(format!("this is no baseline ({cause})"))
                .remedy("Write one with `leitmotif check --write-baseline FILE`")
        };
        let header: SavedBaseline<Option<serde::de::IgnoredAny>> =
            serde_json::from_str(text).map_err(|error| refusal(error.to_string()))?;
        if header.format != FORMAT {
            return Err(refusal(format!("its format is not {FORMAT}")));
        }
        if header.version > VERSION {
            return Err(
                Error::input("this baseline was written by a newer Leitmotif")
                    .remedy("Update Leitmotif"),
            );
        }
        let saved: SavedBaseline<Vec<Entry>> =
            serde_json::from_str(text).map_err(|error| refusal(error.to_string()))?;
        Ok(Self(saved.findings))
    }

    /// In the order of the keys, so that versions of the file differ only where the findings do.
    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut findings = Vec::from_iter(&self.0);
        findings.sort_by_key(|entry| &entry.key);
        serde_json::to_writer_pretty(
            &mut *out,
            &SavedBaseline {
                format: FORMAT.to_owned(),
                version: VERSION,
                findings,
            },
        )?;
        writeln!(out)
    }
}
