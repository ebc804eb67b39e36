//! Everything that an export may say.

use crate::diagram::Style;
use crate::graph::Model;
use crate::insight::Highlight;
use crate::matching::{Locator, Occurrence};
use crate::mining::{Found, Summary};
use crate::pattern::Template;
use crate::stop::Stop;

/// How much to say about each pattern.
#[derive(Clone, Copy, Default)]
pub(crate) struct Detail<'a> {
    pub per_model: bool,
    /// Where to look occurrences up, and how many to list for each model.
    pub occurrences: Option<(&'a Locator, usize)>,
}

/// What the patterns were mined from, and what to say about them.
#[derive(Clone, Copy)]
pub(crate) struct ExportContext<'a> {
    pub models: &'a [Model],
    pub detail: Detail<'a>,
    /// Cuts looking up occurrences short.
    pub stop: &'a Stop,
}

/// A pattern to write.
#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    pub number: usize,
    pub found: &'a Found,
    /// The known pattern that it is or contains, if any.
    pub name: &'a str,
    pub note: &'a str,
    /// Set if it is one of the highlights.
    pub highlight: Option<&'a Highlight>,
}

impl ExportContext<'_> {
    /// For each model that holds the pattern, or none if occurrences are not wanted.
    pub(super) fn occurrences(&self, found: &Found) -> Vec<Vec<Occurrence>> {
        let Some((locator, limit)) = self.detail.occurrences else {
            return Vec::new();
        };
        locator
            .occurrences_in(
                &Template::from(&found.pattern),
                found.models.iter().map(|holder| holder.model),
                limit,
                self.stop,
            )
            .unwrap_or_default()
    }

    pub(super) fn lists_models(&self) -> bool {
        self.detail.per_model || self.detail.occurrences.is_some()
    }
}

pub(crate) struct PatternDocument<'a> {
    pub items: &'a [Item<'a>],
    pub context: ExportContext<'a>,
    /// Finds the occurrences that tell what a pattern leaves open, and knows how the models were read.
    pub locator: &'a Locator,
    pub summary: &'a Summary,
    pub style: &'a Style,
    /// What was corrected in the models.
    pub how_read: Option<&'a str>,
    /// The options of the search, by name.
    pub options: Vec<(&'static str, String)>,
    /// Why the results may not be those of the models as they are now.
    pub doubt: Option<&'static str>,
}

impl PatternDocument<'_> {
    /// What every format must say if the result is not exact and complete.
    pub(super) fn caveat(&self) -> Option<String> {
        caveat(self.summary, self.doubt)
    }

    /// "17 models"
    pub(super) fn in_words(&self, support: usize) -> String {
        crate::wording::counted(support, self.summary.measure.unit(self.context.models))
    }

    /// "Pattern 3: Relator (17 models)".
    pub(super) fn title(&self, item: &Item<'_>) -> String {
        let name = if item.name.is_empty() {
            String::new()
        } else {
            format!(": {}", item.name)
        };
        format!(
            "Pattern {}{name} ({})",
            item.number,
            self.in_words(item.found.support)
        )
    }
}

pub(super) fn caveat(summary: &Summary, doubt: Option<&str>) -> Option<String> {
    let parts = [
        doubt.map(str::to_owned),
        (!summary.is_complete()).then(|| format!("Incomplete: {}.", summary.why_incomplete())),
        summary
            .approximate
            .then(|| "Approximate: there may be extra patterns.".to_owned()),
    ];
    parts
        .into_iter()
        .flatten()
        .reduce(|first, second| format!("{first} {second}"))
}

pub(super) fn joined(labels: &[crate::graph::Label]) -> String {
    labels
        .iter()
        .map(|label| label.name())
        .collect::<Vec<_>>()
        .join(", ")
}
