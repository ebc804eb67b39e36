//! The findings that pass the filter, in groups.

use std::collections::BTreeMap;

use crate::gui::jobs::Same;
use crate::gui::state::{Checked, Dismissed, FindingFilter};
use crate::rules::Severity;
use crate::wording::counted;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Grouping {
    #[default]
    Rule,
    Model,
    None,
}

#[derive(Clone, PartialEq)]
pub(super) struct ListingRequest {
    pub checked: Same<Checked>,
    pub dismissed: Dismissed,
    pub filter: FindingFilter,
    pub grouping: Grouping,
}

pub(super) struct Group {
    /// Tells it from others of the same title.
    pub id: String,
    pub title: String,
    pub remark: String,
    /// The gravest of its findings'.
    pub severity: Severity,
    /// Positions among the findings.
    pub members: Vec<usize>,
}

pub(super) struct Listing {
    /// Those with errors come first.
    pub groups: Vec<Group>,
    pub count: usize,
    /// "3 errors, 1 hint".
    pub summary: String,
}

impl ListingRequest {
    pub(super) fn listing(&self) -> Listing {
        let (checked, listed) = (
            &self.checked,
            self.checked.listed(&self.filter, &self.dismissed),
        );
        let (mut groups, mut positions) = (Vec::<Group>::new(), BTreeMap::new());
        for &member in &listed {
            let (finding, key) = (&checked.report.findings[member], &checked.keys[member]);
            let (id, title, remark) = match self.grouping {
                Grouping::Rule => {
                    let rule = &finding.rule;
                    (
                        format!("{} {:?} {:?}", rule.id, rule.severity, rule.language),
                        &*rule.title,
                        &*rule.about,
                    )
                }
                Grouping::Model => (
                    finding.model.index().to_string(),
                    checked.report.models[finding.model].title(),
                    &*key.file,
                ),
                Grouping::None => (String::new(), "", ""),
            };
            let position = *positions.entry(id).or_insert_with_key(|id| {
                let (title, remark, severity) =
                    (title.to_owned(), remark.to_owned(), finding.severity());
                groups.push(Group {
                    id: id.clone(),
                    title,
                    remark,
                    severity,
                    members: Vec::new(),
                });
                groups.len() - 1
            });
            groups[position].members.push(member);
        }
        groups.sort_by_cached_key(|group| (group.severity, group.title.to_lowercase()));
        let of_severity = |severity: Severity| {
            let count = listed
                .iter()
                .filter(|&&own| checked.report.findings[own].severity() == severity)
                .count();
            let is_whole =
                self.filter == FindingFilter::default() && checked.report.caveats.is_empty();
            match count {
                0 => (severity == Severity::Error && is_whole).then(|| "No errors".to_owned()),
                _ => Some(counted(count, severity.name())),
            }
        };
        let summary = Vec::from_iter(Severity::ALL.into_iter().filter_map(of_severity)).join(", ");
        Listing {
            groups,
            count: listed.len(),
            summary,
        }
    }
}
