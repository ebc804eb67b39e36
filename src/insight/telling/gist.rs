//! The gist of a pattern that cannot be told link by link in one line. It speaks of types, and leaves to the picture
//! which element is which.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::nouns::{noun, short_noun};
use crate::graph::NodeId;
use crate::graph::{Edge, Graph, Label};
use crate::wording::{capitalised, listed, plural, with_article};

/// In characters: what a card has room for.
pub(super) const LONGEST: usize = 100;
/// A pattern with more elements gets a summary.
const MOST_TOLD: usize = 7;

/// All edges with one label between two types.
pub(super) struct TypeLink<'a> {
    pub ends: [&'a [Label]; 2],
    pub label: Label,
    pub edges: Vec<Edge>,
}

impl TypeLink<'_> {
    pub(super) fn is_within_a_type(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    pub(super) fn is_mutual(&self) -> bool {
        let has_reverse = |own: &Edge| {
            self.edges
                .iter()
                .any(|other| (other.target, other.source) == (own.source, own.target))
        };
        self.label.reads_both_ways() || self.edges.iter().all(has_reverse)
    }

    pub(super) fn is_chain(&self) -> bool {
        !self.is_mutual()
            && self
                .edges
                .iter()
                .any(|own| self.edges.iter().any(|next| own.target == next.source))
    }
}

pub(super) fn type_links(graph: &Graph) -> Vec<TypeLink<'_>> {
    let mut links: Vec<TypeLink<'_>> = Vec::new();
    for &edge in graph.edges() {
        let ends = [edge.source, edge.target].map(|end| graph.labels(end));
        match links
            .iter_mut()
            .find(|own| (own.ends, own.label) == (ends, edge.label))
        {
            Some(link) => link.edges.push(edge),
            None => links.push(TypeLink {
                ends,
                label: edge.label,
                edges: vec![edge],
            }),
        }
    }
    links
}

/// Each with the number of its elements. Those from which links start come before those where they end.
pub(super) fn types(graph: &Graph) -> Vec<(&[Label], usize)> {
    let (links, mut left) = (
        type_links(graph),
        Vec::from_iter(graph.nodes().map(|node| graph.labels(node))),
    );
    let mut types: Vec<(&[Label], usize)> = Vec::new();
    let waits_for = |own: &[Label], left: &[&[Label]]| {
        links
            .iter()
            .filter(|link| {
                link.ends[1] == own && link.ends[0] != own && left.contains(&link.ends[0])
            })
            .count()
    };
    while let Some(&next) = left.iter().min_by_key(|own| waits_for(own, &left)) {
        types.push((next, left.extract_if(.., |own| *own == next).count()));
    }
    types
}

pub(super) fn gist(graph: &Graph) -> String {
    if graph.node_count() > MOST_TOLD {
        return summary(graph);
    }
    let links = type_links(graph);
    let tellings = types(graph).into_iter().flat_map(|own| {
        (1..=links.len())
            .flat_map(move |most| [false, true].map(|is_short| (own.0, most, is_short)))
    });
    let told = tellings.filter_map(|(subject, most, is_short)| {
        let mut teller = Teller {
            graph,
            unsaid: links.iter().collect(),
            mentioned: Vec::new(),
            room: most,
            is_short,
            edges_told: 0,
            passives: BTreeSet::new(),
            loose_clauses: 0,
        };
        let nodes = Vec::from_iter(graph.nodes().filter(|&node| graph.labels(node) == subject));
        let (start, (predicate, exception)) = (teller.mention(&nodes), teller.predicate(&nodes));
        let text = format!("{start} {}{exception}.", predicate?);
        let merit = (text.len() <= LONGEST).then_some((
            teller.mentioned.len(),
            teller.edges_told,
            Reverse((teller.loose_clauses, teller.passives.len(), is_short)),
        ));
        Some((Reverse(merit), text))
    });
    let best = told.min_by_key(|own| (own.0, own.1.len()));
    best.map_or_else(|| summary(graph), |own| capitalised(&own.1))
}

/// "9 elements: 4 roles, 3 kinds and 2 relators."
fn summary(graph: &Graph) -> String {
    const MOST_TYPES: usize = 3;
    let mut types = types(graph);
    types.sort_by_key(|own| Reverse(own.1));
    let counted = |&(labels, count): &(&[Label], usize)| {
        if count == 1 {
            with_article(&noun(labels))
        } else {
            format!("{count} {}", plural(&noun(labels)))
        }
    };
    let parts = Vec::from_iter(types.iter().take(MOST_TYPES).map(counted));
    format!(
        "{} elements{} {}.",
        graph.node_count(),
        if types.len() > MOST_TYPES {
            ", among them"
        } else {
            ":"
        },
        listed(&parts)
    )
}

fn touches(edge: &Edge, nodes: &[NodeId]) -> bool {
    nodes.contains(&edge.source) || nodes.contains(&edge.target)
}

/// How many of the nodes have such a link.
fn takers(link: &TypeLink<'_>, nodes: &[NodeId]) -> usize {
    nodes
        .iter()
        .filter(|&&node| link.edges.iter().any(|edge| touches(edge, &[node])))
        .count()
}

struct Clause {
    verb: String,
    /// The elements that it leads to.
    others: Vec<NodeId>,
    /// It holds for just one of several.
    is_of_one: bool,
}

struct Teller<'a> {
    graph: &'a Graph,
    unsaid: Vec<&'a TypeLink<'a>>,
    mentioned: Vec<&'a [Label]>,
    /// How many more links may be told.
    room: usize,
    /// Whether a business process is just a process.
    is_short: bool,
    edges_told: usize,
    /// The relations that are told from their target.
    passives: BTreeSet<Label>,
    /// Those that hold for only some elements of their subject.
    loose_clauses: usize,
}

impl<'a> Teller<'a> {
    /// The `nodes` are of one type.
    fn mention(&mut self, nodes: &[NodeId]) -> String {
        let labels = self.graph.labels(nodes[0]);
        self.mentioned.push(labels);
        let noun = if self.is_short {
            short_noun(self.graph, labels)
        } else {
            noun(labels)
        };
        if nodes.len() > 1 {
            plural(&noun)
        } else {
            with_article(&noun)
        }
    }

    /// Tells the link from these of its elements, and notes what that costs.
    fn clause(&mut self, link: &TypeLink<'_>, nodes: &[NodeId]) -> Clause {
        let edges = Vec::from_iter(link.edges.iter().filter(|edge| touches(edge, nodes)));
        let is_forward =
            link.label.reads_both_ways() || edges.iter().any(|edge| nodes.contains(&edge.source));
        let is_of_one = nodes.len() > 1 && !link.is_within_a_type() && takers(link, nodes) == 1;
        let is_plural = nodes.len() > 1 && !is_of_one;
        let verb = if is_forward {
            link.label.as_verb(is_plural)
        } else {
            link.label.as_inverse_verb(is_plural)
        };
        let takes_part = |&node: &NodeId| {
            edges
                .iter()
                .any(|edge| node == if is_forward { edge.source } else { edge.target })
        };
        (self.room, self.edges_told) = (self.room - 1, self.edges_told + edges.len());
        self.passives.extend((!is_forward).then_some(link.label));
        self.loose_clauses += usize::from(
            is_of_one || (!link.label.reads_both_ways() && !nodes.iter().all(takes_part)),
        );
        let others = BTreeSet::from_iter(
            edges
                .iter()
                .flat_map(|edge| [edge.source, edge.target])
                .filter(|end| !nodes.contains(end)),
        );
        Clause {
            verb,
            others: others.into_iter().collect(),
            is_of_one,
        }
    }

    /// Links within the type come first. Of the others, one that starts here is preferred, and the last goes on with "that".
    /// What holds for just one of several `nodes` comes apart, as "; one specializes a kind".
    fn predicate(&mut self, nodes: &[NodeId]) -> (Option<String>, String) {
        let (subject, is_plural) = (self.graph.labels(nodes[0]), nodes.len() > 1);
        let (mut phrases, mut last_verb) = (Vec::new(), String::new());
        while self.room > 0
            && let Some(position) = self.next_link(nodes)
        {
            let link = self.unsaid.remove(position);
            let Clause {
                verb,
                others,
                is_of_one,
            } = self.clause(link, nodes);
            let is_repeated = std::mem::replace(&mut last_verb, verb) == last_verb;
            if link.is_within_a_type() {
                phrases.push(format!(
                    "{last_verb} {}",
                    self.within(link, subject, (is_plural, others.len()))
                ));
                continue;
            }
            let noun = self.mention(&others);
            if is_of_one {
                let (more, exception) = self.predicate(&others);
                let more = more.map(|own| format!(" that {own}")).unwrap_or_default();
                return (
                    (!phrases.is_empty()).then(|| listed(&phrases)),
                    format!("; one {last_verb} {noun}{more}{exception}"),
                );
            }
            phrases.push(if is_repeated {
                noun
            } else {
                format!("{last_verb} {noun}")
            });
            if self.next_link(nodes).is_none() {
                let (more, exception) = self.predicate(&others);
                let more = more.map(|own| {
                    format!(
                        "{} {own}",
                        if phrases.len() == 1 {
                            " that"
                        } else {
                            ", which"
                        }
                    )
                });
                return (
                    Some(listed(&phrases) + &more.unwrap_or_default()),
                    exception,
                );
            }
        }
        (
            (!phrases.is_empty()).then(|| listed(&phrases)),
            String::new(),
        )
    }

    fn next_link(&self, nodes: &[NodeId]) -> Option<usize> {
        let subject = self.graph.labels(nodes[0]);
        let is_new = |link: &TypeLink<'_>| {
            link.is_within_a_type() || !link.ends.iter().all(|end| self.mentioned.contains(end))
        };
        let leads_on = |link: &TypeLink<'_>| {
            self.unsaid
                .iter()
                .filter(|other| {
                    other
                        .ends
                        .iter()
                        .any(|end| *end != subject && link.ends.contains(end))
                })
                .count()
        };
        let own =
            self.unsaid.iter().enumerate().filter(|(_, link)| {
                link.edges.iter().any(|edge| touches(edge, nodes)) && is_new(link)
            });
        own.min_by_key(|(_, link)| {
            (
                !link.is_within_a_type(),
                Reverse(takers(link, nodes)),
                leads_on(link),
                link.ends[0] != subject,
            )
        })
        .map(|own| own.0)
    }

    /// The object of a link within one type. It leads to so many `others` than its subject.
    fn within(
        &self,
        link: &TypeLink<'_>,
        labels: &[Label],
        (is_plural, others): (bool, usize),
    ) -> String {
        let noun = short_noun(self.graph, labels);
        match link.edges.iter().all(|edge| edge.source == edge.target) {
            true if is_plural => "themselves".to_owned(),
            true => "itself".to_owned(),
            false if others == 1 => format!("another {noun}"),
            false if others > 1 => format!("other {}", plural(&noun)),
            // Which way a material relation is drawn says little.
            false if link.is_mutual() || link.label == Label::new("material") => {
                "each other".to_owned()
            }
            false if link.is_chain() => "others in a chain".to_owned(),
            false => format!("other {}", plural(&noun)),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::insight::{sentence, title};
    use crate::testing::models;
    use crate::{Options, Support};

    /// The title and the sentence of the whole model as a pattern.
    fn told(model: &str) -> (String, String) {
        let options = Options {
            support: Some(Support::Count(1)),
            ..Options::default()
        };
        let found = crate::mine(&models(&model.replace(';', "\n")), &options)
            .unwrap()
            .patterns;
        let whole = &found
            .iter()
            .max_by_key(|own| own.pattern.edge_count())
            .unwrap()
            .pattern;
        (title(whole), sentence(whole))
    }

    #[test]
    fn a_relative_clause_speaks_of_the_very_element_before_it() {
        let (_, said) = told(
            "v 0 relator;v 1 role;v 2 role;v 3 role;e 0 1 mediation;e 2 1 Generalization;e 3 1 Generalization",
        );
        assert_eq!(
            said,
            "A relator mediates a role that is specialized by other roles."
        );
    }

    #[test]
    fn what_holds_for_one_of_two_is_not_said_of_both() {
        let (_, said) = told(
            "v 0 relator;v 1 role;v 2 role;v 3 kind;e 0 1 mediation;e 0 2 mediation;e 1 2 material;e 2 3 Generalization",
        );
        assert_eq!(
            said,
            "A relator mediates roles that have a material relation to each other; one specializes a kind."
        );
    }

    #[test]
    fn many_types_are_named_by_their_hub_or_their_ends() {
        let nodes =
            "v 0 ApplicationComponent;v 1 ApplicationService;v 2 BusinessProcess;v 3 Requirement";
        assert_eq!(
            told(&format!(
                "{nodes};e 0 3 Influence;e 1 3 Influence;e 2 3 Influence"
            ))
            .0,
            "Around a requirement"
        );
        assert_eq!(
            told(&format!(
                "{nodes};e 0 1 Realization;e 1 2 Serving;e 2 3 Realization"
            ))
            .0,
            "From component to requirement"
        );
    }
}
