//! Whether an element or relation passes a test on its details.

use std::borrow::Cow;

use regex_lite::Regex;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::graph::{Details, EdgeId, Model, NodeId, RefinementKind, keys, multiplicity};
use crate::pattern::{Comparison, Detail, DetailTest, End, EndDetail, SetTest, number};

pub(super) struct CompiledTest<'a> {
    test: &'a DetailTest,
    /// What it compares with, in lower case.
    values: Vec<String>,
    regex: Option<Regex>,
}

impl<'a> CompiledTest<'a> {
    pub(super) fn new(test: &'a DetailTest) -> Self {
        let regex = match &test.comparison {
            Comparison::Matches(text) => Regex::new(text).ok(),
            _ => None,
        };
        Self {
            test,
            values: test
                .comparison
                .parts()
                .1
                .iter()
                .map(|value| value.to_lowercase())
                .collect(),
            regex,
        }
    }

    pub(super) fn of_node(&self, model: &Model, node: NodeId) -> bool {
        match &self.test.detail {
            Detail::Name => self.judge(&model.node_name(node)),
            Detail::Id => self.judge_id(&model.node_id(node)),
            Detail::Property(key) => self.judge_all(model.details().node_values(node, key)),
            Detail::End(..) => self.judge(""),
        }
    }

    /// `is_reversed` if the template's source lies on the edge's target.
    pub(super) fn of_edge(&self, model: &Model, edge: EdgeId, is_reversed: bool) -> bool {
        let details = model.details();
        self.judge(&match &self.test.detail {
            Detail::Name => details.edge_names.get(edge.index()).into(),
            Detail::Id => return self.judge_id(details.edge_ids.get(edge.index())),
            Detail::Property(key) => return self.judge_all(details.edge_values(edge, key)),
            &Detail::End(end, detail) => end_value(
                details,
                edge,
                usize::from((end == End::Target) != is_reversed),
                detail,
            ),
        })
    }

    /// Two ids that differ in letter case are two.
    fn judge_id(&self, id: &str) -> bool {
        match &self.test.comparison {
            Comparison::Is(wanted) => (id == wanted) != self.test.negated,
            _ => self.judge(id),
        }
    }

    /// One value that passes will do, but all must be within a list.
    fn judge_all<'v>(&self, values: impl Iterator<Item = &'v str>) -> bool {
        let mut verdicts = values
            .map(|value| self.judge(value) != self.test.negated)
            .peekable();
        let holds = match self.test.comparison {
            _ if verdicts.peek().is_none() => return self.judge(""),
            Comparison::Within(_) => verdicts.all(|holds| holds),
            _ => verdicts.any(|holds| holds),
        };
        holds != self.test.negated
    }

    pub(super) fn judge(&self, value: &str) -> bool {
        let lower = value.to_lowercase();
        let mut members = members(&lower).peekable();
        let is_listed = |member: &str| self.values.iter().any(|own| own == member);
        let against = |bound: &str| number(value).zip(number(bound));
        let holds = match &self.test.comparison {
            Comparison::Present => !["", "false"].contains(&lower.trim()),
            Comparison::Is(_) => is_listed(lower.trim()),
            Comparison::Contains(_) => self.values.iter().any(|own| lower.contains(own)),
            Comparison::Matches(_) => self
                .regex
                .as_ref()
                .is_some_and(|regex| regex.is_match(value)),
            Comparison::Includes(_) => members.any(is_listed),
            Comparison::Within(_) => members.peek().is_some() && members.all(is_listed),
            Comparison::AtLeast(bound) => against(bound).is_some_and(|(own, bound)| own >= bound),
            Comparison::AtMost(bound) => against(bound).is_some_and(|(own, bound)| own <= bound),
        };
        holds != self.test.negated
    }
}

/// `end` is 0 for the edge's source, and 1 for its target.
fn end_value(details: &Details, edge: EdgeId, end: usize, detail: EndDetail) -> Cow<'_, str> {
    let property = |keys: [&str; 2]| details.edge_property(edge, keys[end]).unwrap_or_default();
    let refines = |kind: RefinementKind| {
        let own = (details.edge_ids.get(edge.index()), property(keys::END_ID));
        let mut refinements = details.refinements.iter();
        refinements
            .any(|other| {
                other.kind == kind && (&*other.specific.relation, &*other.specific.end) == own
            })
            .to_string()
            .into()
    };
    let bounds = || multiplicity(property(keys::CARDINALITY));
    match detail {
        EndDetail::Lower => bounds().0.to_string().into(),
        EndDetail::Upper => bounds()
            .1
            .map_or("*".into(), |upper| upper.to_string().into()),
        EndDetail::ReadOnly => property(keys::READ_ONLY).into(),
        EndDetail::Aggregation => property(keys::AGGREGATION).into(),
        EndDetail::Subsets => refines(RefinementKind::Subsets),
        EndDetail::Redefines => refines(RefinementKind::Redefines),
    }
}

/// Of a list with commas.
pub(super) fn members(list: &str) -> impl Iterator<Item = &str> {
    list.split(',')
        .map(str::trim)
        .filter(|member| !member.is_empty())
}

/// The generalization sets that each edge is in, so that a test does not cost more in a wider set.
#[derive(Default)]
pub(super) struct Memberships(FxHashMap<EdgeId, SmallVec<[usize; 1]>>);

impl Memberships {
    pub(super) fn new(details: &Details) -> Self {
        let mut memberships = Self::default();
        for (position, set) in details.generalization_sets.iter().enumerate() {
            for &edge in &set.edges {
                memberships.0.entry(edge).or_default().push(position);
            }
        }
        memberships
    }

    /// `images` has the model's edge for each of the template's.
    pub(super) fn pass(&self, test: &SetTest, details: &Details, images: &[EdgeId]) -> bool {
        let sets_of = |&edge: &usize| self.0.get(&images[edge]).map_or(&[][..], |sets| sets);
        let is_there = test.edges.iter().take(1).flat_map(sets_of).any(|position| {
            let set = &details.generalization_sets[*position];
            test.disjoint.is_none_or(|wanted| wanted == set.disjoint)
                && test.complete.is_none_or(|wanted| wanted == set.complete)
                && test
                    .edges
                    .iter()
                    .all(|edge| sets_of(edge).contains(position))
        });
        is_there != test.negated
    }
}
