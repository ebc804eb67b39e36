//! The symmetries of a template with conditions, as constraints that let each occurrence be met once.
//!
//! For each node in turn, a search looks for symmetries that move it while fixing those before it. Its image must then
//! be the least among those it can be moved to (Grochow and Kellis, 2007). That takes a search for each pair of nodes.

use petgraph::unionfind::UnionFind;

use crate::pattern::{
    Alphabet, Detail, DetailTest, ForbiddenGroup, LabelTest, Slot, Template, TemplatePart,
};

/// The own nodes of a larger group are compared in the order in which they were written.
const MOST_PERMUTED: usize = 6;

/// One thing that a template says, under some numbering of its nodes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Fact<'a> {
    Label(usize, &'a LabelTest),
    Test(usize, &'a DetailTest),
    Anchor(usize),
    Edge {
        ends: [usize; 2],
        is_directed: bool,
        test: &'a LabelTest,
        details: Vec<DetailTest>,
        is_anchor: bool,
    },
    Path([usize; 2], bool, &'a LabelTest, u32, Option<u32>),
    Forbidden([Option<usize>; 2], &'a LabelTest),
    Set(Vec<Fact<'a>>, Option<bool>, Option<bool>, bool),
    Group(Vec<Fact<'a>>),
}

#[derive(Clone, Copy)]
struct Describer<'a> {
    template: &'a Template,
    alphabet: &'a Alphabet,
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |shorter, item| {
        let inserted = |order: Vec<usize>| {
            (0..=order.len()).map(move |at| [&order[..at], &[item], &order[at..]].concat())
        };
        shorter.into_iter().flat_map(inserted).collect()
    })
}

impl<'a> Describer<'a> {
    fn edge(self, position: usize, number: &[usize]) -> Fact<'a> {
        let (edge, conditions, part) = (
            &self.template.edges[position],
            &self.template.conditions,
            TemplatePart::Edge(position),
        );
        let is_directed = !edge.either_direction && !self.alphabet.ignores_direction(&edge.test);
        let mut ends = [number[edge.source], number[edge.target]];
        let is_turned = !is_directed && ends[0] > ends[1];
        ends.rotate_left(usize::from(is_turned));
        let details =
            conditions
                .tests
                .iter()
                .filter(|own| own.0 == part)
                .map(|(_, test)| match test.detail {
                    Detail::End(end, detail) if is_turned => DetailTest {
                        detail: Detail::End(end.opposite(), detail),
                        ..test.clone()
                    },
                    _ => test.clone(),
                });
        Fact::Edge {
            ends,
            is_directed,
            test: &edge.test,
            details: sorted(details),
            is_anchor: conditions.anchors.contains(&part),
        }
    }

    /// What it says of single nodes and of pairs.
    fn local_facts(self, number: &[usize]) -> Vec<Fact<'a>> {
        let (template, conditions) = (self.template, &self.template.conditions);
        let mut facts = Vec::new();
        for node in template.slots() {
            let (own, part) = (number[node], TemplatePart::Node(node));
            facts.extend(
                template.nodes[node]
                    .iter()
                    .filter(|test| !test.is_any())
                    .map(|test| Fact::Label(own, test)),
            );
            facts.extend(
                conditions
                    .tests
                    .iter()
                    .filter(|test| test.0 == part)
                    .map(|test| Fact::Test(own, &test.1)),
            );
            facts.extend(
                conditions
                    .anchors
                    .contains(&part)
                    .then_some(Fact::Anchor(own)),
            );
        }
        for path in &conditions.paths {
            let (mut ends, is_directed) = (
                [number[path.source], number[path.target]],
                !path.either_direction && !self.alphabet.ignores_direction(&path.test),
            );
            if !is_directed {
                ends.sort_unstable();
            }
            facts.push(Fact::Path(
                ends,
                is_directed,
                &path.test,
                path.least,
                path.most,
            ));
        }
        for part in &template.forbidden {
            let mut ends = [part.source, part.target].map(|end| end.map(|node| number[node]));
            if self.alphabet.ignores_direction(&part.test) {
                ends.sort_unstable();
            }
            facts.push(Fact::Forbidden(ends, &part.test));
        }
        // Saying one of these twice changes nothing, but two edges need two images.
        facts.sort();
        facts.dedup();
        sorted(
            facts
                .into_iter()
                .chain((0..template.edges.len()).map(|edge| self.edge(edge, number))),
        )
    }

    fn facts(self, number: &[usize]) -> Vec<Fact<'a>> {
        let conditions = &self.template.conditions;
        let sets = conditions.sets.iter().map(|set| {
            Fact::Set(
                sorted(set.edges.iter().map(|&edge| self.edge(edge, number))),
                set.disjoint,
                set.complete,
                set.negated,
            )
        });
        let mut wider = sorted(
            sets.chain(
                conditions
                    .groups
                    .iter()
                    .map(|group| self.group(group, number)),
            ),
        );
        wider.dedup();
        [self.local_facts(number), wider].concat()
    }

    fn group(self, group: &'a ForbiddenGroup, number: &[usize]) -> Fact<'a> {
        let (inner, own) = (
            Self {
                template: &group.template,
                ..self
            },
            group.template.nodes.len() - group.shared.len(),
        );
        let orders = if own <= MOST_PERMUTED {
            permutations(own)
        } else {
            vec![(0..own).collect()]
        };
        let described = orders.into_iter().map(|order| {
            let shared = group.shared.iter().map(|&node| number[node]);
            inner.facts(&Vec::from_iter(
                shared.chain(order.into_iter().map(|place| usize::MAX - place)),
            ))
        });
        Fact::Group(described.min().unwrap_or_default())
    }

    /// The same for two nodes that a symmetry can swap: what it says if all other nodes are taken as one.
    fn signature(self, marked: &[usize]) -> Vec<Fact<'a>> {
        let number = |node: usize| {
            marked
                .iter()
                .position(|&own| own == node)
                .unwrap_or(marked.len())
        };
        self.facts(&Vec::from_iter((0..self.template.nodes.len()).map(number)))
    }

    /// Completes `images`, the start of a symmetry, if it can.
    fn complete(self, images: &mut Vec<usize>) -> bool {
        let (count, placed) = (self.template.nodes.len(), images.len());
        if self.signature(images) != self.signature(&Vec::from_iter(0..placed)) {
            return false;
        }
        placed == count
            || (0..count).any(|image| {
                if images.contains(&image) {
                    return false;
                }
                images.push(image);
                self.complete(images) || images.pop().is_none()
            })
    }
}

#[derive(Default)]
pub(super) struct TemplateSymmetry {
    /// The image of the first must not be above that of the second.
    pub ordered_nodes: Vec<(Slot, Slot)>,
    /// Equal parallel edges, of which the first must have the lower image.
    pub ordered_edges: Vec<(usize, usize)>,
    /// For each node, and then each edge: a number that it shares with those that symmetries move it to.
    orbits: Vec<usize>,
    node_count: usize,
}

impl TemplateSymmetry {
    pub(super) fn new(template: &Template, alphabet: &Alphabet) -> Self {
        let (describer, node_count) = (Describer { template, alphabet }, template.nodes.len());
        let mut symmetry = Self {
            node_count,
            ..Self::default()
        };
        let mut orbits = UnionFind::<usize>::new(node_count + template.edges.len());
        let edges = |number: &[usize]| {
            Vec::from_iter((0..template.edges.len()).map(|edge| describer.edge(edge, number)))
        };
        let own_edges = edges(&Vec::from_iter(0..node_count));
        let signatures: Vec<_> = (0..node_count)
            .map(|node| describer.signature(&[node]))
            .collect();
        for (node, other) in
            (0..node_count).flat_map(|node| (node + 1..node_count).map(move |other| (node, other)))
        {
            let mut images: Vec<usize> = (0..node).chain([other]).collect();
            if signatures[node] != signatures[other] || !describer.complete(&mut images) {
                continue;
            }
            symmetry
                .ordered_nodes
                .push((Slot::new(node), Slot::new(other)));
            let moved = edges(&images)
                .into_iter()
                .map(|edge| own_edges.iter().position(|own| *own == edge));
            for (from, to) in images
                .iter()
                .copied()
                .map(Some)
                .chain(moved.map(|edge| Some(node_count + edge?)))
                .enumerate()
            {
                orbits.union(from, to.unwrap_or(from));
            }
        }
        let sets_of = |edge: usize| {
            template
                .conditions
                .sets
                .iter()
                .map(move |set| set.edges.contains(&edge))
        };
        for (edge, own) in own_edges.iter().enumerate() {
            if let Some(twin) =
                (0..edge).rfind(|&twin| own_edges[twin] == *own && sets_of(twin).eq(sets_of(edge)))
            {
                symmetry.ordered_edges.push((twin, edge));
                orbits.union(node_count + twin, node_count + edge);
            }
        }
        Self {
            orbits: orbits.into_labeling(),
            ..symmetry
        }
    }

    pub(super) fn orbit(&self, part: TemplatePart) -> usize {
        match part {
            TemplatePart::Node(node) => self.orbits[node.index()],
            TemplatePart::Edge(edge) => self.orbits[self.node_count + edge],
        }
    }
}
