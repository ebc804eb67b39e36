//! Highlights and the known patterns.

use super::page::Highlight;
use super::pool::Pool;
use crate::graph::{Language, Model};
use crate::insight::{Known, Naming, names};
use crate::matching::{Locator, PatternSet};
use crate::pattern::Pattern;
use crate::stop::Stop;

fn namings(patterns: &[&Pattern], known: &[Known], locator: &Locator) -> Vec<Option<Naming>> {
    let language = Language::most_common(locator.models().iter().map(Model::language));
    names(
        &PatternSet::new(patterns, locator.reading()),
        known,
        language,
        &Stop::new(),
    )
}

/// For each pattern the name of the known one that it is, or nothing. That it merely contains one says too little.
pub(crate) fn exact_names(
    patterns: &[&Pattern],
    known: &[Known],
    locator: &Locator,
) -> Vec<String> {
    let name = |naming: Option<Naming>| {
        naming
            .filter(|own| own.is_whole)
            .map(|own| own.to_string())
            .unwrap_or_default()
    };
    let known: Vec<Known> = known
        .iter()
        .filter(|own| !own.is_anti_pattern)
        .cloned()
        .collect();
    namings(patterns, &known, locator)
        .into_iter()
        .map(name)
        .collect()
}

pub(crate) fn name_known(highlights: &mut [Highlight], known: &[Known], locator: &Locator) {
    let names = exact_names(
        &Vec::from_iter(highlights.iter().map(|own| &own.found.pattern)),
        known,
        locator,
    );
    for (highlight, name) in highlights.iter_mut().zip(names) {
        highlight.name = name;
    }
}

impl Pool {
    /// Leaves out the patterns that are or contain a known one.
    pub(crate) fn drop_known(&mut self, known: &[Known], locator: &Locator) {
        let patterns: Vec<&Pattern> = self
            .candidates
            .iter()
            .map(|own| &own.mined.found.pattern)
            .collect();
        let mut namings = namings(&patterns, known, locator).into_iter();
        self.candidates
            .retain(|_| namings.next().flatten().is_none());
    }
}
