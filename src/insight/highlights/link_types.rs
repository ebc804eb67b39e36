//! The types of link that patterns are made of: the labels of an edge and of its two ends.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::graph::{Label, Taxonomy, index_type};
use crate::pattern::{Pattern, Template};

index_type!(
    /// A position in [`LinkTypes`].
    pub(super) LinkTypeId
);

/// Source, edge and target.
type LinkType = [Vec<Label>; 3];

#[derive(Default)]
pub(super) struct LinkTypes {
    all: Vec<LinkType>,
    ids: FxHashMap<LinkType, LinkTypeId>,
    taxonomy: Taxonomy,
    /// For each general label, how many labels lie below it.
    breadth: FxHashMap<Label, usize>,
    /// What the templates say already.
    given: Vec<LinkType>,
}

fn of_pattern(pattern: &Pattern) -> Vec<LinkType> {
    let graph = pattern.graph();
    let of_edge = |edge: &crate::graph::Edge| {
        let mut ends = [edge.source, edge.target].map(|end| graph.labels(end).to_vec());
        if pattern.goes_either_way(edge.label) {
            ends.sort();
        }
        let [source, target] = ends;
        [source, vec![edge.label], target]
    };
    graph.edges().iter().map(of_edge).collect()
}

fn fixed_in(template: &Template) -> impl Iterator<Item = LinkType> {
    template.edges.iter().filter_map(|edge| {
        let [source, target] = [edge.source, edge.target].map(|end| {
            template.nodes[end]
                .iter()
                .map(|test| test.fixed())
                .collect::<Option<Vec<Label>>>()
        });
        Some([source?, vec![edge.test.fixed()?], target?])
    })
}

impl LinkTypes {
    pub(super) fn new(taxonomy: Taxonomy, templates: &[Template]) -> Self {
        let mut breadth = FxHashMap::default();
        for child in taxonomy
            .pairs()
            .map(|pair| pair.0)
            .collect::<BTreeSet<Label>>()
        {
            for general in taxonomy.closure(taxonomy.parents(child).iter().copied()) {
                *breadth.entry(general).or_default() += 1;
            }
        }
        Self {
            taxonomy,
            breadth,
            given: templates.iter().flat_map(fixed_in).collect(),
            ..Self::default()
        }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// The pattern's types beyond those that a template gives, each with its count.
    pub(super) fn add(&mut self, pattern: &Pattern) -> Vec<(LinkTypeId, usize)> {
        for own in of_pattern(pattern) {
            if !self.ids.contains_key(&own) {
                self.ids
                    .insert(own.clone(), LinkTypeId::new(self.all.len()));
                self.all.push(own);
            }
        }
        self.of(pattern)
    }

    /// The same, among the types that are known.
    pub(super) fn of(&self, pattern: &Pattern) -> Vec<(LinkTypeId, usize)> {
        let mut types = of_pattern(pattern);
        for given in &self.given {
            if let Some(position) = types
                .iter()
                .position(|own| own == given || own.iter().eq(given.iter().rev()))
            {
                types.swap_remove(position);
            }
        }
        let mut ids: Vec<LinkTypeId> = types
            .iter()
            .filter_map(|own| self.ids.get(own).copied())
            .collect();
        ids.sort_unstable();
        ids.chunk_by(|a, b| a == b)
            .map(|equal| (equal[0], equal.len()))
            .collect()
    }

    /// 1 for a type of the models themselves. A general one says less.
    pub(super) fn specificity(&self, id: LinkTypeId) -> f64 {
        let breadth = |labels: &Vec<Label>| {
            labels
                .iter()
                .map(|label| 1 + self.breadth.get(label).unwrap_or(&0))
                .min()
                .unwrap_or(1)
        };
        1.0 / (self.all[id].iter().map(breadth).product::<usize>() as f64)
            .sqrt()
            .sqrt()
    }

    /// The types with the same relation and target, if so many sorts of element stand at their source that it hardly matters which.
    /// Subtypes are the exception, since their sort is the whole point.
    pub(super) fn with_any_source(&self, id: LinkTypeId) -> Vec<LinkTypeId> {
        let own = &self.all[id];
        let same = Vec::from_iter(
            LinkTypeId::up_to(self.all.len()).filter(|&other| self.all[other][1..] == own[1..]),
        );
        let is_subtyping = own[1]
            .iter()
            .any(|label| crate::pattern::TemplatePath::SUBTYPING.contains(&label.name()));
        if same.len() >= super::tuning::TUNING.many_sources && !is_subtyping {
            same
        } else {
            Vec::new()
        }
    }

    /// The types that say much the same as this one: each of their labels is the same, or above or below its own.
    pub(super) fn alike(&self, id: LinkTypeId) -> Vec<LinkTypeId> {
        let is_below = |own: &[Label], other: &[Label]| {
            own == other
                || other.iter().all(|label| {
                    own.contains(label)
                        || (self.breadth.contains_key(label)
                            && self.taxonomy.closure(own.iter().copied()).contains(label))
                })
        };
        let is_alike = |&other: &LinkTypeId| {
            self.all[id]
                .iter()
                .zip(&self.all[other])
                .all(|(a, b)| is_below(a, b) || is_below(b, a))
        };
        LinkTypeId::up_to(self.all.len()).filter(is_alike).collect()
    }
}
