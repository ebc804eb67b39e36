//! What is usual in one model, as counts.

use rustc_hash::FxHashMap;

use super::ties::{Element, RelationSort, Tie, Way, kept_edges};
use crate::graph::{Label, Language, Model, NodeId};
use crate::matching::Reading;
use crate::rules::bare::type_of;

/// The elements of one type, or those of them that have a certain tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Group {
    pub label: Label,
    pub given: Option<Tie>,
}

impl Group {
    /// The groups that an element is in.
    pub(super) fn all_of(element: &Element) -> impl Iterator<Item = Self> {
        [None]
            .into_iter()
            .chain(element.ties.iter().copied().map(Some))
            .map(|given| Self {
                label: element.label,
                given,
            })
    }

    /// Whether a lack of this link could be a slip, and not just a difference.
    fn may_need(self, link: RelationSort, language: Language) -> bool {
        match (language, link.label.name()) {
            _ if self.given.is_some_and(|tie| tie.link == link) => false,
            (Language::OntoUml, label) => matches!(
                (self.label.name(), label, link.way),
                ("relator", "mediation", Way::Out | Way::OutAgain)
                    | ("role" | "roleMixin", "mediation", Way::In)
                    | ("mode" | "quality", "characterization", Way::Out)
            ),
            (Language::ArchiMate, "Association" | "Composition" | "Aggregation") => false,
            // Every chain starts and ends somewhere, except at an event or a junction.
            (Language::ArchiMate, "Flow" | "Triggering") => {
                self.label.name() == "Junction"
                    && self.given.is_some_and(|tie| tie.link.label == link.label)
            }
            _ => true,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Counts {
    pub cases: usize,
    /// How many of the cases have each link.
    pub kept: Vec<(RelationSort, usize)>,
    pub uncounted: Uncounted,
}

/// Whether some elements of a group's type are not among its cases, and why.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Uncounted {
    /// They have no relationship at all.
    pub unrelated: bool,
    /// They have too many sorts of relation, or are excluded.
    pub others: bool,
}

impl Counts {
    pub(super) fn add(&mut self, link: RelationSort, count: usize) {
        match self.kept.iter_mut().find(|entry| entry.0 == link) {
            Some(entry) => entry.1 += count,
            None => self.kept.push((link, count)),
        }
    }

    pub(super) fn with(&self, link: RelationSort) -> usize {
        self.kept
            .iter()
            .find(|entry| entry.0 == link)
            .map_or(0, |entry| entry.1)
    }
}

/// The label of a relation, and the types of its source and target.
pub(super) type Triple = (Label, [Label; 2]);

pub(super) struct Tally {
    pub language: Language,
    pub groups: FxHashMap<Group, Counts>,
    pub relations: FxHashMap<Triple, usize>,
    pub types: FxHashMap<Label, usize>,
}

impl Tally {
    /// A group keeps no more links than this, so that data with thousands of labels stays quick.
    const MOST_LINKS: usize = 200;

    pub(super) fn new(model: &Model, elements: &[Element], reading: &Reading) -> Self {
        let mut tally = Self {
            language: model.language(),
            groups: FxHashMap::default(),
            relations: FxHashMap::default(),
            types: FxHashMap::default(),
        };
        for element in elements {
            *tally.types.entry(element.label).or_default() += 1;
            for group in Group::all_of(element) {
                let counts = tally.groups.entry(group).or_default();
                counts.cases += 1;
                for &link in element
                    .links
                    .iter()
                    .filter(|&&link| group.may_need(link, tally.language))
                {
                    if counts.kept.len() < Self::MOST_LINKS || counts.with(link) > 0 {
                        counts.add(link, 1);
                    }
                }
            }
        }
        let mut is_related = vec![false; model.graph().node_count()];
        for (_, edge) in kept_edges(model, reading) {
            (is_related[edge.source], is_related[edge.target]) = (true, true);
            let types = [edge.source, edge.target].map(|end| type_of(model, end));
            *tally.relations.entry((edge.label, types)).or_default() += 1;
        }
        let is_judged = |node: &NodeId| {
            elements
                .binary_search_by_key(node, |element| element.node)
                .is_ok()
        };
        for node in model.graph().nodes().filter(|node| !is_judged(node)) {
            if let Some(counts) = tally.groups.get_mut(&Group {
                label: type_of(model, node),
                given: None,
            }) {
                let is_unrelated = !is_related[node] && !reading.excludes_node(model.graph(), node);
                counts.uncounted.unrelated |= is_unrelated;
                counts.uncounted.others |= !is_unrelated;
            }
        }
        tally
    }
}

/// The lower end of Wilson's 95% interval for a share, so that 95 of 100 beats 10 of 10.
pub(super) fn firmness(kept: usize, cases: usize) -> f64 {
    const Z: f64 = 1.96;
    let (share, cases) = (kept as f64 / cases as f64, cases as f64);
    let spread = Z * (share * (1.0 - share) / cases + Z * Z / (4.0 * cases * cases)).sqrt();
    (share + Z * Z / (2.0 * cases) - spread) / (1.0 + Z * Z / cases)
}
