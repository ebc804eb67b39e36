//! A pattern as a plain sentence: "An application component realizes a service that serves a business process."

use crate::graph::{Edge, Graph, Label, NodeId};
use crate::pattern::Pattern;
use crate::wording::{capitalised, listed, plural, with_article};

const NUMBERS: [&str; 7] = ["two", "three", "four", "five", "six", "seven", "eight"];
const ORDINALS: [&str; 8] = [
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth",
];

pub(crate) fn sentence(pattern: &Pattern) -> String {
    let graph = pattern.graph();
    if pattern.is_conceptual() {
        return relations(&graph);
    }
    let mut writer = SentenceWriter {
        graph: &graph,
        mentioned: Vec::new(),
        pair: Vec::new(),
        singled_out: Vec::new(),
        unsaid: graph.edges().to_vec(),
    };
    let mut clauses = Vec::new();
    while let Some(subject) = writer.next_subject() {
        let twins = writer.unmentioned_twins(subject);
        writer
            .unsaid
            .retain(|edge| !twins[1..].contains(&edge.source));
        let noun = writer.mention(&twins);
        clauses.push(format!(
            "{noun} {}",
            writer.predicate(subject, twins.len() > 1)
        ));
    }
    if clauses.is_empty() {
        clauses.push(writer.mention(&[NodeId(0)]));
    }
    format!("{}.", capitalised(&clauses.join("; ")))
}

/// "flies(Pilot, Jet), holds(Pilot, Licence)", which is how conceptual graphs are read out.
fn relations(graph: &Graph) -> String {
    let name = |node: NodeId| {
        graph
            .labels(node)
            .iter()
            .map(|label| label.name())
            .collect::<Vec<_>>()
            .join("+")
    };
    let relations = graph
        .nodes()
        .zip(graph.arguments())
        .filter(|(_, arguments)| !arguments.is_empty());
    let written = |(node, arguments): (NodeId, Vec<(usize, NodeId)>)| {
        format!(
            "{}({})",
            name(node),
            arguments
                .iter()
                .map(|argument| name(argument.1))
                .collect::<Vec<_>>()
                .join(", ")
        )
    };
    relations
        .map(written)
        .reduce(|first, second| format!("{first}, {second}"))
        .unwrap_or_else(|| name(NodeId(0)))
}

struct SentenceWriter<'a> {
    graph: &'a Graph,
    mentioned: Vec<NodeId>,
    unsaid: Vec<Edge>,
    /// The first two nodes that were brought in together, and those of them that have been spoken of since.
    pair: Vec<NodeId>,
    singled_out: Vec<NodeId>,
}

impl SentenceWriter<'_> {
    /// Where a chain starts, and else a node that the reader knows, and else the one with most to say.
    fn next_subject(&self) -> Option<NodeId> {
        let merit = |&node: &NodeId| {
            let is_start = self
                .unsaid
                .iter()
                .all(|edge| edge.target != node || edge.source == node);
            let to_say = self
                .unsaid
                .iter()
                .filter(|edge| edge.source == node)
                .count();
            (
                is_start,
                self.mentioned.contains(&node),
                to_say,
                std::cmp::Reverse(node),
            )
        };
        self.unsaid.iter().map(|edge| edge.source).max_by_key(merit)
    }

    /// The node first, and then the others that can share a plural with it.
    fn unmentioned_twins(&self, node: NodeId) -> Vec<NodeId> {
        let is_twin = |&other: &NodeId| {
            other != node
                && !self.mentioned.contains(&node)
                && !self.mentioned.contains(&other)
                && self.graph.surroundings(other) == self.graph.surroundings(node)
        };
        [node]
            .into_iter()
            .chain(self.graph.nodes().filter(is_twin))
            .collect()
    }

    fn noun(&self, node: NodeId) -> String {
        self.graph
            .labels(node)
            .iter()
            .map(|label| label.as_noun())
            .collect::<Vec<_>>()
            .join(" and ")
    }

    /// "a role", "another role", "two roles", "the second role", or "the role".
    fn mention(&mut self, nodes: &[NodeId]) -> String {
        let (node, noun) = (nodes[0], self.noun(nodes[0]));
        let is_like = |other: &NodeId| self.graph.labels(*other) == self.graph.labels(node);
        let like: Vec<NodeId> = self.mentioned.iter().copied().filter(is_like).collect();
        let ordinal = |position: usize| ORDINALS.get(position).copied().unwrap_or("next");
        if self.pair.contains(&node) {
            return self.one_of_the_pair(node);
        }
        if let Some(position) = like.iter().position(|&other| other == node) {
            let short = self.short_noun(node);
            return if like.len() == 1 {
                format!("the {short}")
            } else {
                format!("the {} {short}", ordinal(position))
            };
        }
        let follows_its_like = like.len() == 1 && self.mentioned.len() == 1;
        self.mentioned.extend(nodes);
        if nodes.len() == 2
            && self.pair.is_empty()
            && self.graph.nodes().filter(is_like).count() == like.len() + 2
        {
            self.pair = nodes.to_vec();
        }
        match (nodes.len(), like.len()) {
            (1, 0) => with_article(&noun),
            (1, 1) => format!("another {noun}"),
            (1, earlier) => format!("a {} {noun}", ordinal(earlier)),
            (count, earlier) => {
                let number = NUMBERS
                    .get(count - 2)
                    .map_or(count.to_string(), |&word| word.to_owned());
                if follows_its_like {
                    return format!("{number} others");
                }
                format!(
                    "{number} {}{}",
                    if earlier > 0 { "more " } else { "" },
                    plural(&noun)
                )
            }
        }
    }

    fn one_of_the_pair(&mut self, node: NodeId) -> String {
        let position = self.singled_out.iter().position(|&other| other == node);
        self.singled_out.extend(position.is_none().then_some(node));
        match (position, self.singled_out.len()) {
            (None, 1) if self.mentioned.ends_with(&self.pair) => "one of them".to_owned(),
            (None, 1) => format!("one of the two {}", plural(&self.short_noun(node))),
            (None, _) => "the other".to_owned(),
            (Some(_), 1) => format!("that {}", self.short_noun(node)),
            (Some(0), _) => "the former".to_owned(),
            (Some(_), _) => "the latter".to_owned(),
        }
    }

    /// "process" for a business process, unless there is another sort of process.
    fn short_noun(&self, node: NodeId) -> String {
        let noun = self.noun(node);
        let last = noun
            .rsplit(' ')
            .next()
            .filter(|last| {
                last.chars().all(char::is_alphabetic)
                    && !noun.contains(" of ")
                    && !noun.ends_with(" mixin")
            })
            .unwrap_or(&noun);
        let mut others = self.graph.nodes().map(|other| self.noun(other));
        if others.any(|other| other != noun && other.contains(last)) {
            noun.clone()
        } else {
            last.to_owned()
        }
    }

    /// Takes the first of the targets, with those that can share a plural with it. Also gives the node, if it is one.
    fn next_object(
        &mut self,
        subject: NodeId,
        targets: &mut Vec<NodeId>,
    ) -> (String, Option<NodeId>) {
        let first = targets[0];
        if self.pair.contains(&first) && self.pair.iter().all(|node| targets.contains(node)) {
            targets.retain(|node| !self.pair.contains(node));
            return (format!("both {}", plural(&self.short_noun(first))), None);
        }
        let is_new = |node: NodeId| !self.mentioned.contains(&node);
        let goes_with_first = |other: &mut NodeId| {
            *other == first
                || (is_new(first)
                    && is_new(*other)
                    && self.graph.labels(*other) == self.graph.labels(first))
        };
        let mut group: Vec<NodeId> = targets.extract_if(.., goes_with_first).collect();
        let edge_count = group.len();
        // In the order in which they will be spoken of: the start of a chain, its middle, and the rest.
        let is_at = |node: NodeId, end: fn(&Edge) -> NodeId| {
            self.unsaid.iter().any(|edge| end(edge) == node)
        };
        group.sort_by_key(|&node| {
            (
                !is_at(node, |edge| edge.source),
                is_at(node, |edge| edge.target),
                node,
            )
        });
        group.dedup();
        let object = if first == subject {
            "itself".to_owned()
        } else {
            self.mention(&group)
        };
        let object = if edge_count > group.len() {
            format!("{object} more than once")
        } else {
            object
        };
        (
            object,
            (group.len() == 1 && first != subject).then_some(first),
        )
    }

    /// All that is still to be said of a subject.
    fn predicate(&mut self, subject: NodeId, is_plural: bool) -> String {
        let mut edges: Vec<Edge> = self
            .unsaid
            .extract_if(.., |edge| edge.source == subject)
            .collect();
        // An object that has more to say comes last, where a relative clause can follow.
        let has_more = |label: Label| {
            edges.iter().any(|own| {
                own.label == label && self.unsaid.iter().any(|edge| edge.source == own.target)
            })
        };
        let last_labels: Vec<Label> = edges
            .iter()
            .map(|edge| edge.label)
            .filter(|&label| has_more(label))
            .collect();
        edges.sort_by_cached_key(|own| {
            (
                last_labels.contains(&own.label),
                own.label,
                self.graph.labels(own.target),
                self.unsaid.iter().all(|edge| edge.source != own.target),
            )
        });
        let (mut phrases, mut last_object) = (Vec::new(), None);
        for same_verb in edges.chunk_by(|a, b| a.label == b.label) {
            let (verb, mut objects) = (same_verb[0].label.as_verb(is_plural), Vec::new());
            let mut targets: Vec<NodeId> = same_verb.iter().map(|edge| edge.target).collect();
            while !targets.is_empty() {
                let is_new = !self.mentioned.contains(&targets[0]);
                let (object, only) = self.next_object(subject, &mut targets);
                last_object = only.map(|node| (node, is_new));
                objects.push(object);
            }
            phrases.push(format!("{verb} {}", listed(&objects)));
        }
        match last_object
            .filter(|&(object, _)| self.unsaid.iter().any(|edge| edge.source == object))
        {
            Some((object, is_new)) => {
                let pronoun = if is_new && edges.len() == 1 {
                    " that"
                } else {
                    ", which"
                };
                format!(
                    "{}{pronoun} {}",
                    listed(&phrases),
                    self.predicate(object, false)
                )
            }
            None => listed(&phrases),
        }
    }
}
