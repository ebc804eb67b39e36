//! The rows that pass the filter.

use crate::gui::jobs::Same;
use crate::gui::state::{Checked, FindingFilter, SetAside};
use crate::rules::{Matter, Severity};
use crate::wording::counted;

#[derive(Clone, PartialEq)]
pub(super) struct ListingRequest {
    pub checked: Same<Checked>,
    pub set_aside: SetAside,
    pub filter: FindingFilter,
}

pub(super) struct Listing {
    pub matters: Vec<Matter>,
    /// "3 errors, 1 hint, in 2 rows".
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
        let mut summary =
            Vec::from_iter(Severity::ALL.into_iter().filter_map(of_severity)).join(", ");
        if !matters.is_empty() {
            summary += &format!(", in {}", counted(matters.len(), "row"));
        }
        let urgent = matters
            .iter()
            .filter(|own| own.deserves_attention())
            .count();
        if (1..matters.len()).contains(&urgent) {
            summary += &format!(
                ". The tab counts the {} that are more than a matter of style",
                counted(urgent, "row")
            );
        }
        summary.extend(
            (!self.set_aside.muted.is_empty())
                .then(|| format!(". Muted: {}", counted(self.set_aside.muted.len(), "rule"))),
        );
        Same::new(Listing { matters, summary })
    }
}

impl Listing {
    pub(super) fn row_of(&self, finding: usize) -> Option<usize> {
        self.matters
            .iter()
            .position(|own| own.cause.members.contains(&finding))
    }
}
