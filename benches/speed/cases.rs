//! The searches on real collections whose answers are known.

use std::path::{Path, PathBuf};

use crate::process;
use crate::setting::{Outcome, Setting, ensure};

pub struct Case {
    pub name: &'static str,
    pub data: PathBuf,
    pub flags: String,
    patterns: u64,
    support_sum: u64,
}

impl Case {
    pub fn named(setting: &Setting, shared: &Path, name: &'static str) -> Outcome<Self> {
        let tables = ["expected/cases.tsv", "expected/deep/cases.tsv"]
            .map(|table| std::fs::read_to_string(shared.join(table)));
        let table = tables.into_iter().collect::<Result<String, _>>()?;
        let mut rows = table
            .lines()
            .map(|line| line.split('\t').collect::<Vec<_>>());
        let fields = rows
            .find(|fields| fields[0] == name)
            .ok_or("a case is missing")?;
        Ok(Self {
            name,
            data: setting.data(fields[1])?,
            flags: fields[2].to_owned(),
            patterns: fields[3].parse()?,
            support_sum: fields[4].parse()?,
        })
    }

    pub fn support(&self) -> Outcome<f64> {
        Ok(self
            .flags
            .split_whitespace()
            .nth(1)
            .ok_or("a case has no support")?
            .parse()?)
    }

    pub fn check(&self, answer: &process::Answer) -> Outcome {
        let holds = (answer.patterns, answer.support_sum) == (self.patterns, self.support_sum);
        ensure(
            holds,
            &format!("{} has its known patterns and supports", self.name),
        )
    }
}
