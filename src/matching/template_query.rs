//! Compiling a template: open labels, either direction and forbidden parts all become rules on links.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::query_graph::{QueryGraph, QueryLink};
use super::{ArcSet, Domains, Host, Index, LinkRule, Matcher, NodeType, Query};
use crate::pattern::canon::{Canonizer, ColouredGraph};
use crate::pattern::{Alphabet, ArcCode, LabelCode, LabelTest, NodeTest, Slot, Template};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Out,
    In,
    Either,
}

/// A template's edge as one of its ends sees it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ArcTest<'a>(Way, &'a LabelTest);

impl ArcTest<'_> {
    fn reversed(self) -> Self {
        match self.0 {
            Way::Out => Self(Way::In, self.1),
            Way::In => Self(Way::Out, self.1),
            Way::Either => self,
        }
    }

    /// A loop goes both out and in.
    fn as_loop(self) -> Self {
        Self(Way::Either, self.1)
    }

    fn passes(self, arc: ArcCode, alphabet: &Alphabet) -> bool {
        let way = if arc.is_incoming() { Way::In } else { Way::Out };
        (self.0 == Way::Either || self.0 == way || !alphabet.has_direction(arc.label()))
            && label_passes(self.1, arc.label(), alphabet)
    }
}

pub(crate) fn label_passes(test: &LabelTest, label: LabelCode, alphabet: &Alphabet) -> bool {
    test.passes(|wanted| {
        alphabet
            .code(wanted)
            .is_some_and(|wanted| alphabet.is_a(label, wanted))
    })
}

/// All that a template says about one ordered pair of nodes.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct PairTests<'a> {
    wanted: Vec<ArcTest<'a>>,
    banned: Vec<ArcTest<'a>>,
    used_up: Vec<ArcTest<'a>>,
}

impl PairTests<'_> {
    fn tidy(&mut self) {
        self.wanted.sort_unstable();
        for tests in [&mut self.banned, &mut self.used_up] {
            tests.sort_unstable();
            tests.dedup();
        }
    }

    fn rule(&self, index: &Index) -> LinkRule {
        let alphabet = &index.alphabet;
        let any_of = |tests: &[ArcTest<'_>]| {
            ArcSet::of(alphabet, |arc| {
                tests.iter().any(|test| test.passes(arc, alphabet))
            })
        };
        let wants = self
            .wanted
            .chunk_by(|a, b| a == b)
            .map(|equal| (any_of(&equal[..1]), equal.len()))
            .collect();
        let used_up = if index.induced {
            ArcSet::of(alphabet, |_| true)
        } else {
            any_of(&self.used_up)
        };
        LinkRule::new(index, wants, used_up, any_of(&self.banned))
    }
}

/// A template's edges and forbidden parts, sorted out by pair of nodes.
struct Layout<'a> {
    pairs: BTreeMap<(Slot, Slot), PairTests<'a>>,
    /// By node: edges that its image may not have beyond the template's own.
    seals: Vec<Vec<ArcTest<'a>>>,
}

impl<'a> Layout<'a> {
    fn new(template: &'a Template, alphabet: &Alphabet) -> Self {
        let mut layout = Self {
            pairs: BTreeMap::new(),
            seals: vec![Vec::new(); template.nodes.len()],
        };
        let outward = |test, either: bool| {
            ArcTest(
                if either || alphabet.ignores_direction(test) {
                    Way::Either
                } else {
                    Way::Out
                },
                test,
            )
        };
        for node in template.slots() {
            layout.pairs.entry((node, node)).or_default();
        }
        for edge in &template.edges {
            layout.add(
                edge.source,
                edge.target,
                outward(&edge.test, edge.either_direction),
                |pair| &mut pair.wanted,
            );
        }
        for part in &template.forbidden {
            let test = outward(&part.test, false);
            match (part.source, part.target) {
                (Some(source), Some(target)) => {
                    layout.add(source, target, test, |pair| &mut pair.banned)
                }
                (Some(source), None) => layout.seals[source].push(test),
                (None, Some(target)) => layout.seals[target].push(test.reversed()),
                (None, None) => {}
            }
        }
        for (from, to) in layout.pairs.keys().copied().collect::<Vec<_>>() {
            for test in layout.seals[from].clone() {
                layout.add(from, to, test, |pair| &mut pair.used_up);
            }
        }
        layout.pairs.values_mut().for_each(PairTests::tidy);
        layout
    }

    fn add(
        &mut self,
        from: Slot,
        to: Slot,
        test: ArcTest<'a>,
        list: impl for<'b> Fn(&'b mut PairTests<'a>) -> &'b mut Vec<ArcTest<'a>>,
    ) {
        if from == to {
            list(self.pairs.entry((from, to)).or_default()).push(test.as_loop());
        } else {
            list(self.pairs.entry((from, to)).or_default()).push(test);
            list(self.pairs.entry((to, from)).or_default()).push(test.reversed());
        }
    }

    fn compile(&self, template: &Template, index: &Index) -> QueryGraph {
        let alphabet = &index.alphabet;
        let mut rules: BTreeMap<&PairTests<'_>, Arc<LinkRule>> = BTreeMap::new();
        let links = self
            .pairs
            .iter()
            .filter(|(_, tests)| index.induced || **tests != PairTests::default())
            .map(|(&(from, to), tests)| QueryLink {
                from,
                to,
                rule: rules
                    .entry(tests)
                    .or_insert_with(|| Arc::new(tests.rule(index)))
                    .clone(),
            });
        let sealed = template
            .slots()
            .zip(&self.seals)
            .filter(|(_, tests)| !tests.is_empty());
        let sealed = sealed
            .map(|(node, tests)| {
                (
                    node,
                    ArcSet::of(alphabet, |arc| {
                        tests.iter().any(|test| test.passes(arc, alphabet))
                    }),
                )
            })
            .collect();
        let symmetry = Canonizer::of_graph(self.coloured(template));
        let mut graph = QueryGraph::new(template.nodes.len(), symmetry, links, sealed);
        graph.takes_all_relations = index.induced && alphabet.kind().is_conceptual();
        graph
    }

    fn coloured(&self, template: &Template) -> ColouredGraph {
        fn as_set<T: Ord>(items: impl IntoIterator<Item = T>) -> std::collections::BTreeSet<T> {
            items.into_iter().collect()
        }
        let node_colour = |node: Slot| {
            (
                as_set(template.nodes[node].iter().filter(|test| !test.is_any())),
                &self.pairs[&(node, node)],
                as_set(&self.seals[node]),
            )
        };
        let links: Vec<_> = self
            .pairs
            .iter()
            .filter(|((from, to), _)| from != to)
            .map(|(&(from, to), tests)| (from, to, tests))
            .collect();
        ColouredGraph::new(
            &template.slots().map(node_colour).collect::<Vec<_>>(),
            &links,
        )
    }
}

pub(crate) struct TemplateQuery {
    pub query: Query,
    /// By node: for each test the labels that the index knows, and whether it is negated.
    nodes: Vec<Vec<(Vec<LabelCode>, bool)>>,
    /// By node: how many arguments its image must have. Empty unless the models are conceptual graphs.
    pub arities: Vec<Option<usize>>,
}

impl TemplateQuery {
    /// The template must be connected.
    pub(crate) fn new(template: &Template, index: &Index) -> Self {
        let alphabet = &index.alphabet;
        let layout = Layout::new(template, alphabet);
        let graph = layout.compile(template, index);
        let coded = |tests: &NodeTest| {
            tests
                .iter()
                .map(|test| {
                    (
                        test.labels
                            .iter()
                            .filter_map(|&label| alphabet.code(label))
                            .collect(),
                        test.negated,
                    )
                })
                .collect()
        };
        let query = Query::new(graph);
        let mut compiled = Self {
            query,
            nodes: template.nodes.iter().map(coded).collect(),
            arities: Vec::new(),
        };
        if alphabet.kind().is_conceptual() {
            compiled.arities = template
                .slots()
                .map(|node| compiled.arity(template, node, index))
                .collect();
        }
        compiled
    }

    /// The arity as written. Where the models have no such node at all, the template can only mean a longer relation.
    fn arity(&self, template: &Template, node: Slot, index: &Index) -> Option<usize> {
        template.written_arity(node).filter(|&written| {
            index.arities.iter().any(|&(node_type, arity)| {
                arity == written && self.admits(index, node, &index.node_types[node_type])
            })
        })
    }

    fn admits(&self, index: &Index, node: Slot, node_type: &NodeType) -> bool {
        !node_type.labels.is_empty()
            && self.nodes[node].iter().all(|(labels, negated)| {
                labels.iter().any(|&label| node_type.has(label)) != *negated
            })
            && self
                .query
                .loops(node)
                .is_none_or(|rule| rule.fits(index, node_type.loops))
    }

    /// Narrowed domains, or `None` if that already shows that the template does not occur.
    pub(crate) fn domains(
        &self,
        index: &Index,
        host: &Host,
        matcher: &mut Matcher,
    ) -> Option<Domains> {
        let query = &self.query;
        if host.node_count() < query.node_count() {
            return None;
        }
        let mut domains = Domains::by_node_type(query, index, host, |node, node_type| {
            self.admits(index, node, node_type)
        });
        for (slot, &arity) in Slot::up_to(self.arities.len()).zip(&self.arities) {
            if let Some(arity) = arity {
                domains.retain(query.orbit(slot), |_, node| {
                    host.arguments(node).len() == arity
                });
            }
        }
        for (slot, arcs) in &query.sealed {
            let sealed_links = |node| {
                host.links(node)
                    .iter()
                    .filter(|link| {
                        index.bundles[link.bundle]
                            .iter()
                            .any(|&arc| arcs.contains(arc))
                    })
                    .count()
            };
            domains.retain(query.orbit(*slot), |_, node| {
                sealed_links(node) <= query.links_from(*slot).len()
            });
        }
        matcher
            .narrow(query, index, host, &mut domains, query.representatives())
            .then_some(domains)
    }

    pub(crate) fn occurs(
        &self,
        index: &Index,
        host: &Host,
        matcher: &mut Matcher,
    ) -> Result<bool, super::Halt> {
        let Some(domains) = self.domains(index, host, matcher) else {
            return Ok(false);
        };
        Ok(matcher
            .find(super::Problem {
                index,
                host,
                query: &self.query,
                domains: &domains,
            })?
            .is_some())
    }
}
