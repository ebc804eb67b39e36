//! What each part of a template may lie on in one model.
//!
//! Labels and tests give the first domains. A few rounds of arc consistency then drop the nodes that lack an edge or a
//! walk, with one search for each path and direction. That also leaves each node a partner to try first, so that a long
//! walk is not retraced for every node along it.

use fixedbitset::FixedBitSet;

use super::adjacency::{Incidence, ModelScope};
use super::detail_values::{CompiledTest, Memberships};
use super::walks::Walks;
use crate::graph::NodeId;
use crate::matching::{Effort, Halt, label_passes};
use crate::pattern::{LabelCode, LabelTest, Slot, Template, TemplatePart};

/// More rounds could take as many as the model has nodes, and the search is right without them.
const ROUNDS: usize = 3;

/// A template with its tests, and those of its groups, made ready.
pub(super) struct CompiledTemplate<'a> {
    pub template: &'a Template,
    tests: Vec<(TemplatePart, CompiledTest<'a>)>,
    /// Sorted pairs of nodes that may be one, since paths that may be empty lead from one to the other.
    may_coincide: Vec<(Slot, Slot)>,
    pub groups: Vec<CompiledTemplate<'a>>,
}

impl<'a> CompiledTemplate<'a> {
    pub(super) fn new(template: &'a Template) -> Self {
        let conditions = &template.conditions;
        let empty = conditions.paths.iter().filter(|path| path.least == 0);
        let steps: Vec<[Slot; 2]> = empty
            .flat_map(|path| {
                [[path.source, path.target], [path.target, path.source]]
                    .into_iter()
                    .take(1 + usize::from(path.either_direction))
            })
            .collect();
        let mut may_coincide = Vec::new();
        for &[start, _] in &steps {
            let mut reached = vec![start];
            while let Some(step) = steps
                .iter()
                .find(|step| reached.contains(&step[0]) && !reached.contains(&step[1]))
            {
                reached.push(step[1]);
                may_coincide.extend([(start, step[1]), (step[1], start)]);
            }
        }
        may_coincide.sort_unstable();
        Self {
            template,
            tests: conditions
                .tests
                .iter()
                .map(|(part, test)| (*part, CompiledTest::new(test)))
                .collect(),
            may_coincide,
            groups: conditions
                .groups
                .iter()
                .map(|group| Self::new(&group.template))
                .collect(),
        }
    }

    pub(super) fn may_coincide(&self, a: Slot, b: Slot) -> bool {
        self.may_coincide.binary_search(&(a, b)).is_ok()
    }

    fn tests_of(&self, part: TemplatePart) -> impl Iterator<Item = &CompiledTest<'a>> {
        self.tests
            .iter()
            .filter(move |test| test.0 == part)
            .map(|test| &test.1)
    }

    fn domain(&self, slot: Slot, scope: ModelScope<'_>) -> FixedBitSet {
        let coded = |test: &LabelTest| {
            (
                Vec::from_iter(
                    test.labels
                        .iter()
                        .filter_map(|&label| scope.index.alphabet.code(label)),
                ),
                test.negated,
            )
        };
        let tests: Vec<(Vec<LabelCode>, bool)> =
            self.template.nodes[slot].iter().map(coded).collect();
        let mut domain = FixedBitSet::with_capacity(scope.host.node_count());
        domain.extend(scope.host.nodes().filter_map(|node| {
            let node_type = scope.index.node_type_of(scope.host, node);
            let passes = !node_type.labels.is_empty()
                && tests.iter().all(|(labels, negated)| {
                    labels.iter().any(|&label| node_type.has(label)) != *negated
                })
                && self
                    .tests_of(TemplatePart::Node(slot))
                    .all(|test| test.of_node(scope.model, node));
            passes.then_some(node.index())
        }));
        domain
    }

    fn fitting_edges(&self, position: usize, scope: ModelScope<'_>) -> [FixedBitSet; 2] {
        let (wanted, alphabet) = (&self.template.edges[position], &scope.index.alphabet);
        let passes: Vec<bool> = LabelCode::up_to(alphabet.len())
            .map(|label| label_passes(&wanted.test, label, alphabet))
            .collect();
        [false, true].map(|is_reversed| {
            let fitting = scope.edges().filter(|&(edge, label)| {
                passes[label]
                    && (!is_reversed || wanted.either_direction || !alphabet.has_direction(label))
                    && self
                        .tests_of(TemplatePart::Edge(position))
                        .all(|test| test.of_edge(scope.model, edge, is_reversed))
            });
            fitting.map(|(edge, _)| edge.index()).collect()
        })
    }
}

pub(super) struct Candidates<'a> {
    /// By template node.
    pub domains: Vec<FixedBitSet>,
    /// By template edge: the model edges that fit as they run, and turned round.
    edges: Vec<[FixedBitSet; 2]>,
    /// By path.
    pub walks: Vec<Walks<'a>>,
    /// By path: for each image of its source one of its target that a walk leads to, and the other way round.
    pub partners: Vec<[Vec<Option<NodeId>>; 2]>,
    /// `None` for a group that occurs nowhere.
    pub groups: Vec<Option<Candidates<'a>>>,
    /// Empty unless the template tests sets.
    pub memberships: Memberships,
}

impl<'a> Candidates<'a> {
    /// `None` if they show that the template does not occur.
    pub(super) fn new(
        compiled: &CompiledTemplate<'_>,
        scope: ModelScope<'a>,
        effort: &mut Effort,
    ) -> Result<Option<Self>, Halt> {
        let template = compiled.template;
        let domains = template
            .slots()
            .map(|slot| Some(compiled.domain(slot, scope)).filter(|domain| !domain.is_clear()));
        let Some(domains) = domains.collect() else {
            return Ok(None);
        };
        let mut candidates = Self {
            domains,
            edges: (0..template.edges.len())
                .map(|edge| compiled.fitting_edges(edge, scope))
                .collect(),
            walks: template
                .conditions
                .paths
                .iter()
                .map(|path| Walks::new(path, scope))
                .collect(),
            partners: vec![Default::default(); template.conditions.paths.len()],
            groups: Vec::new(),
            memberships: if template.conditions.sets.is_empty() {
                Memberships::default()
            } else {
                Memberships::new(scope.model.details())
            },
        };
        for _ in 0..ROUNDS {
            let before = candidates.domains.clone();
            candidates.narrow(template, scope, effort)?;
            if candidates.domains.iter().any(FixedBitSet::is_clear) {
                return Ok(None);
            }
            if candidates.domains == before {
                break;
            }
        }
        candidates.groups = compiled
            .groups
            .iter()
            .map(|group| Self::new(group, scope, effort))
            .collect::<Result<_, _>>()?;
        Ok(Some(candidates))
    }

    /// Whether a template edge can lie on this edge of `node`, where that is the image of its source, or else its target.
    pub(super) fn fits(&self, edge: usize, node: NodeId, is_source: bool, own: &Incidence) -> bool {
        let fits = |is_reversed: bool| {
            self.edges[edge][usize::from(is_reversed)].contains(own.edge.index())
        };
        if own.other == node {
            fits(false) || fits(true)
        } else {
            fits(own.is_outgoing != is_source)
        }
    }

    fn narrow(
        &mut self,
        template: &Template,
        scope: ModelScope<'_>,
        effort: &mut Effort,
    ) -> Result<(), Halt> {
        for (position, edge) in template.edges.iter().enumerate() {
            for (near, far, is_source) in [
                (edge.source, edge.target, true),
                (edge.target, edge.source, false),
            ] {
                let has_edge = |node: NodeId| {
                    let mut around = scope.adjacency.around(node).iter();
                    around.any(|own| {
                        self.domains[far].contains(own.other.index())
                            && self.fits(position, node, is_source, own)
                    })
                };
                let kept: FixedBitSet = self.domains[near]
                    .ones()
                    .filter(|&node| has_edge(NodeId::new(node)))
                    .collect();
                self.domains[near].intersect_with(&kept);
            }
        }
        for (position, path) in template.conditions.paths.iter().enumerate() {
            for (side, near, far) in [(0, path.source, path.target), (1, path.target, path.source)]
            {
                let mut partners = vec![None; scope.host.node_count()];
                let mut search = self.walks[position]
                    .search(self.domains[far].ones().map(NodeId::new), side == 1);
                while let Some((end, start)) = search.next_end(effort)? {
                    partners[end] = Some(start);
                }
                self.domains[near].intersect_with(
                    &(0..partners.len())
                        .filter(|&node| partners[node].is_some())
                        .collect(),
                );
                self.partners[position][side] = partners;
            }
        }
        Ok(())
    }
}
