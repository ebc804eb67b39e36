//! Findings that are accepted, and the file that keeps them.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::finding::Finding;
use crate::error::{Error, Result};
use crate::graph::Model;
use crate::import::read_text;
use crate::sorting::IndirectSort;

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
        let (file, mut anchor) = (
            model.path().and_then(Path::file_name),
            finding.anchor_ids(model),
        );
        anchor.indirect_sort();
        Self {
            model: model.name().to_owned(),
            file: file.unwrap_or_default().to_string_lossy().into_owned(),
            rule: finding.rule_id(),
            anchor,
        }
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

    /// Accepts all these findings, and keeps the notes that this baseline has on them.
    pub(crate) fn renewed(&self, findings: &[Finding], models: &[Model]) -> Self {
        let noted = self.0.iter().filter(|entry| !entry.note.is_empty());
        let notes: BTreeMap<&FindingKey, &str> = noted
            .map(|entry| (&entry.key, entry.note.as_str()))
            .collect();
        let mut renewed = Self::default();
        for finding in findings {
            let key = FindingKey::of(finding, models);
            let note = notes.get(&key).copied().unwrap_or_default();
            renewed.accept(key, &finding.message, note);
        }
        renewed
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
        findings.indirect_sort_by_key(|entry| &entry.key);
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
