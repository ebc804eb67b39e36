//! A template's conditions, in the words that its picture shows.

use crate::pattern::{Comparison, Detail, DetailTest, EndDetail, LabelTest, SetTest, TemplatePath};
use crate::wording::{counted, excerpt};

/// How many relations a path may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lengths {
    pub least: u32,
    pub most: Option<u32>,
}

impl Lengths {
    pub(crate) const ANY: Self = Self {
        least: 1,
        most: None,
    };
    pub(crate) const IS_A: Self = Self {
        least: 0,
        most: None,
    };

    pub(crate) fn of(path: &TemplatePath) -> Self {
        Self {
            least: path.least,
            most: path.most,
        }
    }

    pub(crate) fn means_is_a(self, test: &LabelTest) -> bool {
        self == Self::IS_A
            && test
                .fixed()
                .is_some_and(|label| TemplatePath::SUBTYPING.contains(&label.name()))
    }

    pub(crate) fn in_words(self, test: &LabelTest) -> String {
        match (self.least, self.most) {
            _ if self.means_is_a(test) => "is a (or is the same)".to_owned(),
            (1, None) => "any number of steps".to_owned(),
            (least, None) => format!("{least} or more steps"),
            (least, Some(most)) if least == most => counted(most as usize, "step"),
            (least, Some(most)) => format!("{least} to {}", counted(most as usize, "step")),
        }
    }
}

/// The conditions on one node or edge. Groups and sets are numbered from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Remarks {
    /// Each with the group that makes it, if that is not the part's own.
    pub tests: Vec<(DetailTest, Option<usize>)>,
    pub sets: Vec<(usize, SetTest)>,
    pub is_anchor: bool,
    /// The forbidden group that it is in.
    pub group: Option<usize>,
    /// What a rule's message calls it.
    pub tag: Option<String>,
}

impl Remarks {
    pub(super) fn groups(&self) -> impl Iterator<Item = usize> {
        self.tests
            .iter()
            .filter_map(|test| test.1)
            .chain(self.group)
    }

    /// Groups are numbered if there are several.
    pub(super) fn lines(&self, is_node: bool, has_several_groups: bool) -> Vec<String> {
        let number = |group: usize| {
            if has_several_groups {
                format!(" (case {})", group + 1)
            } else {
                String::new()
            }
        };
        let tests = self.tests.iter().map(|(test, group)| match group {
            Some(group) => format!("× not if: {}{}", test_in_words(test), number(*group)),
            None => test_in_words(test),
        });
        let mut lines: Vec<String> = tests.collect();
        lines.extend(
            self.sets
                .iter()
                .map(|(position, set)| set_in_words(*position, set)),
        );
        lines.extend(self.is_anchor.then(|| "• counted once each".to_owned()));
        match self.group {
            Some(group) if is_node => lines.push(format!("× must not exist{}", number(group))),
            Some(group) if has_several_groups => lines.push(number(group).trim().to_owned()),
            _ => {}
        }
        lines.extend(self.tag.clone());
        lines
    }
}

fn set_in_words(position: usize, set: &SetTest) -> String {
    let flags = [
        set.disjoint
            .map(|is| if is { "disjoint " } else { "overlapping " }),
        set.complete
            .map(|is| if is { "complete " } else { "incomplete " }),
    ];
    let flags: String = flags.into_iter().flatten().collect();
    match (set.negated, set.edges.len()) {
        (false, 1) => format!("in some {flags}set"),
        (true, 1) => format!("in no {flags}set"),
        (false, _) => format!("together in one {flags}set [{}]", position + 1),
        (true, _) => format!("together in no {flags}set [{}]", position + 1),
    }
}

pub(crate) fn detail_in_words(detail: &Detail) -> String {
    match detail {
        Detail::Name => "name".to_owned(),
        Detail::Id => "id".to_owned(),
        Detail::Property(key) => excerpt(key).to_string(),
        Detail::End(end, EndDetail::Lower) => format!("{} minimum", end.word()),
        Detail::End(end, EndDetail::Upper) => format!("{} maximum", end.word()),
        Detail::End(end, detail) => format!("{} {}", end.word(), detail.word()),
    }
}

pub(crate) fn comparison_in_words(comparison: &Comparison, negated: bool) -> &'static str {
    let words = match comparison {
        Comparison::Present => ["is set", "is not set"],
        Comparison::Is(_) => ["is", "is not"],
        Comparison::Contains(_) => ["contains", "does not contain"],
        Comparison::Matches(_) => ["matches", "does not match"],
        Comparison::Includes(_) => ["includes", "does not include"],
        Comparison::Within(_) => ["is only", "is not only"],
        Comparison::AtLeast(_) => ["is at least", "is not at least"],
        Comparison::AtMost(_) => ["is at most", "is not at most"],
    };
    words[usize::from(negated)]
}

pub(crate) fn test_in_words(test: &DetailTest) -> String {
    let (detail, values) = (detail_in_words(&test.detail), test.comparison.parts().1);
    let verb = comparison_in_words(&test.comparison, test.negated);
    let either = |yes: &'static str, no: &'static str| if test.negated { no } else { yes };
    match (&test.detail, &test.comparison) {
        (Detail::Id, Comparison::Is(_)) => {
            either("only this very one", "not the one with this id").to_owned()
        }
        (Detail::End(end, EndDetail::Upper), Comparison::AtLeast(bound)) if bound == "2" => {
            format!("{} at the {}", either("many", "at most one"), end.word())
        }
        (Detail::End(end, EndDetail::Lower), Comparison::AtMost(bound)) if bound == "0" => {
            format!("{} at the {}", either("optional", "mandatory"), end.word())
        }
        (Detail::End(end, own), Comparison::Present) => {
            format!("{}{} at the {}", either("", "not "), own.word(), end.word())
        }
        (_, Comparison::Present)
            if ["abstract", "derived", "directed"].contains(&detail.as_str()) =>
        {
            format!("{} {detail}", either("is", "is not"))
        }
        (_, Comparison::Present) => format!("{} {detail}", either("has", "has no")),
        (_, Comparison::Is(text) | Comparison::Contains(text) | Comparison::Matches(text)) => {
            format!("{detail} {verb} “{}”", excerpt(text))
        }
        _ => format!("{detail} {verb} {}", values.join(" or ")),
    }
}
