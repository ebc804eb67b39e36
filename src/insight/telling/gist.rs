//! The gist of a pattern that cannot be told link by link in one line. It speaks of types, and leaves to the picture
//! which element is which.

use std::cmp::Reverse;

use super::nouns::{noun, short_noun};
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
    let tellings = types(graph)
        .into_iter()
        .flat_map(|own| (1..=links.len()).map(move |most| (own.0, most)));
    let told = tellings.filter_map(|(subject, most)| {
        let mut teller = Teller {
            graph,
            unsaid: links.iter().collect(),
            mentioned: Vec::new(),
            room: most,
            edges_told: 0,
        };
        let text = format!(
            "{} {}.",
            teller.mention(subject),
            teller.predicate(subject)?
        );
        Some((
            Reverse((
                text.len() <= LONGEST,
                teller.mentioned.len(),
                teller.edges_told,
            )),
            text,
        ))
    });
    let best = told.min_by_key(|own| {
        if own.0.0.0 {
            (own.0, own.1.len())
        } else {
            (Reverse((false, 0, 0)), own.1.len())
        }
    });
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

struct Teller<'a> {
    graph: &'a Graph,
    unsaid: Vec<&'a TypeLink<'a>>,
    mentioned: Vec<&'a [Label]>,
    /// How many more links may be told.
    room: usize,
    edges_told: usize,
}

impl<'a> Teller<'a> {
    fn is_plural(&self, labels: &[Label]) -> bool {
        self.graph
            .nodes()
            .filter(|&node| self.graph.labels(node) == labels)
            .count()
            > 1
    }

    fn mention(&mut self, labels: &'a [Label]) -> String {
        self.mentioned.push(labels);
        if self.is_plural(labels) {
            plural(&noun(labels))
        } else {
            with_article(&noun(labels))
        }
    }

    /// Links within the type come first. Of the others, one that starts here is preferred, and the last goes on with "that".
    fn predicate(&mut self, subject: &'a [Label]) -> Option<String> {
        let (mut phrases, is_plural) = (Vec::new(), self.is_plural(subject));
        let mut last_verb = String::new();
        while self.room > 0
            && let Some(position) = self.next_link(subject)
        {
            let link = self.unsaid.remove(position);
            (self.room, self.edges_told) = (self.room - 1, self.edges_told + link.edges.len());
            if link.is_within_a_type() {
                phrases.push(self.within(link, is_plural));
                last_verb = link.label.as_verb(is_plural);
                continue;
            }
            let is_forward = link.ends[0] == subject;
            let object = link.ends[usize::from(is_forward)];
            let verb = if is_forward || link.label.reads_both_ways() {
                link.label.as_verb(is_plural)
            } else {
                link.label.as_inverse_verb(is_plural)
            };
            let (is_repeated, noun) = (
                std::mem::replace(&mut last_verb, verb) == last_verb,
                self.mention(object),
            );
            phrases.push(if is_repeated {
                noun
            } else {
                format!("{last_verb} {noun}")
            });
            if self.next_link(subject).is_none()
                && let Some(more) = self.predicate(object)
            {
                return Some(format!(
                    "{}{} {more}",
                    listed(&phrases),
                    if phrases.len() == 1 {
                        " that"
                    } else {
                        ", which"
                    }
                ));
            }
        }
        (!phrases.is_empty()).then(|| listed(&phrases))
    }

    fn next_link(&self, subject: &[Label]) -> Option<usize> {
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
        let own = self
            .unsaid
            .iter()
            .enumerate()
            .filter(|(_, link)| link.ends.contains(&subject) && is_new(link));
        own.min_by_key(|(_, link)| {
            (
                !link.is_within_a_type(),
                leads_on(link),
                link.ends[0] != subject,
            )
        })
        .map(|own| own.0)
    }

    fn within(&self, link: &TypeLink<'_>, is_plural: bool) -> String {
        let object = match link.edges.iter().all(|edge| edge.source == edge.target) {
            true if is_plural => "themselves".to_owned(),
            true => "itself".to_owned(),
            // Which way a material relation is drawn says little.
            false if link.is_mutual() || link.label == Label::new("material") => {
                "each other".to_owned()
            }
            false if link.is_chain() => "others in a chain".to_owned(),
            false => format!("other {}", plural(&short_noun(self.graph, link.ends[0]))),
        };
        format!("{} {object}", link.label.as_verb(is_plural))
    }
}
