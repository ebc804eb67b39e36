//! The rows that pass the filter.

use crate::gui::jobs::Same;
use crate::gui::state::{Checked, FindingFilter, SetAside};
use crate::rules::{Matter, Severity};
use crate::wording::counted;
use crate::wording::grouped;

#[derive(Clone, PartialEq)]
pub(super) struct ListingRequest {
    pub checked: Same<Checked>,
    pub set_aside: SetAside,
    pub filter: FindingFilter,
}

pub(super) struct Listing {
    pub matters: Vec<Matter>,
    /// "3 errors, 1 hint. That makes 2 points to look at."
    pub summary: String,
}

impl ListingRequest {
    pub(super) fn listing(self, _: &crate::Stop) -> Same<Listing> {
        let matters = self.checked.matters(&self.filter, &self.set_aside);
        let is_whole =
            self.filter == FindingFilter::default() && self.checked.report.caveats.is_empty();
        let of_severity = |severity: Severity| match matters
            .iter()
            .filter(|own| own.severity == severity)
            .map(|own| own.cause.members.len())
            .sum()
        {
            0 => {
                let is_clean = self
                    .checked
                    .report
                    .findings
                    .iter()
                    .all(|own| own.severity() != severity);
                (severity == Severity::Error && is_whole && is_clean)
                    .then(|| "No errors".to_owned())
            }
            count => Some(counted(count, severity.name())),
        };
        let counts = Vec::from_iter(Severity::ALL.into_iter().filter_map(of_severity)).join(", ");
        let urgent = matters
            .iter()
            .filter(|own| own.deserves_attention())
            .count();
        let styles = (urgent < matters.len()).then(|| {
            format!(
                ", and {} of style",
                grouped((matters.len() - urgent) as u128)
            )
        });
        let rows = matters
            .iter()
            .any(|own| own.cause.members.len() > 1)
            .then(|| {
                format!(
                    "That makes {} to look at{}",
                    counted(urgent, "point"),
                    styles.unwrap_or_default()
                )
            });
        let muted = (!self.set_aside.muted.is_empty())
            .then(|| format!("Muted: {}", counted(self.set_aside.muted.len(), "rule")));
        let sentences = [Some(counts).filter(|own| !own.is_empty()), rows, muted]
            .into_iter()
            .flatten();
        Same::new(Listing {
            matters,
            summary: sentences.map(|own| own + ". ").collect(),
        })
    }
}

impl Listing {
    pub(super) fn row_of(&self, finding: usize) -> Option<usize> {
        self.matters
            .iter()
            .position(|own| own.cause.members.contains(&finding))
    }
}
