//! A pattern as a plain sentence: "An application component realizes a service that serves a business process."

use super::gist::{LONGEST, gist};
use super::nouns::{noun, short_noun, written_labels};
use crate::graph::{Edge, Graph, Label, NodeId};
use crate::pattern::Pattern;
use crate::wording::{capitalised, listed, plural, with_article};

const NUMBERS: [&str; 7] = ["two", "three", "four", "five", "six", "seven", "eight"];

/// It tells every link if that takes one clause, and no element needs to be told from its like. Otherwise it is the gist.
pub(crate) fn sentence(pattern: &Pattern) -> String {
    let graph = pattern.graph();
    if pattern.is_conceptual() {
        return relations(&graph);
    }
    let mut writer = SentenceWriter {
        graph: &graph,
        mentioned: Vec::new(),
        unsaid: graph.edges().to_vec(),
        is_ambiguous: false,
    };
    let subject = writer.next_subject().unwrap_or(NodeId(0));
    let twins = writer.unmentioned_twins(subject);
    writer
        .unsaid
        .retain(|edge| !twins[1..].contains(&edge.source));
    let text = format!(
        "{} {}",
        writer.mention(&twins),
        writer.predicate(subject, twins.len() > 1)
    );
    if writer.is_ambiguous || !writer.unsaid.is_empty() || text.len() > LONGEST {
        return gist(&graph);
    }
    format!("{}.", capitalised(text.trim_end()))
}

/// "flies(Pilot, Jet), holds(Pilot, Licence)", which is how conceptual graphs are read out.
fn relations(graph: &Graph) -> String {
    let name = |node: NodeId| written_labels(graph.labels(node));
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
    /// An element was spoken of that has its like in the sentence.
    is_ambiguous: bool,
}

impl SentenceWriter<'_> {
    /// Where a chain starts, and else the one with most to say.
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
            (is_start, to_say, std::cmp::Reverse(node))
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

    /// "a role", "another role", "two roles" or "the role".
    fn mention(&mut self, nodes: &[NodeId]) -> String {
        let labels = self.graph.labels(nodes[0]);
        let like = self
            .mentioned
            .iter()
            .filter(|&&other| self.graph.labels(other) == labels)
            .count();
        if self.mentioned.contains(&nodes[0]) {
            self.is_ambiguous |= like > 1;
            return format!("the {}", short_noun(self.graph, labels));
        }
        let follows_its_like = like == 1 && self.mentioned.len() == 1;
        self.mentioned.extend(nodes);
        let is_last_of_its_like =
            nodes.len() == 1 && self.mentioned.len() == like + 1 && self.unsaid.is_empty();
        self.is_ambiguous |= (like > 1 && !is_last_of_its_like)
            || (like == 1 && nodes.len() > 1 && !follows_its_like);
        match (nodes.len(), like) {
            (1, 0) => with_article(&noun(labels)),
            (1, _) => format!("another {}", short_noun(self.graph, labels)),
            (count, _) => {
                let number = NUMBERS
                    .get(count - 2)
                    .map_or(count.to_string(), |&word| word.to_owned());
                format!(
                    "{number} {}",
                    if follows_its_like {
                        "others".to_owned()
                    } else {
                        plural(&noun(labels))
                    }
                )
            }
        }
    }

    /// Takes the first of the targets, with those that can share a plural with it. Also gives the node, if it is one.
    fn next_object(
        &mut self,
        subject: NodeId,
        targets: &mut Vec<NodeId>,
    ) -> (String, Option<NodeId>) {
        let first = targets[0];

        let is_new = |node: NodeId| !self.mentioned.contains(&node);
        let goes_with_first = |other: &mut NodeId| {
            *other == first
                || (is_new(first)
                    && is_new(*other)
                    && self.graph.labels(*other) == self.graph.labels(first))
        };
        let mut group: Vec<NodeId> = targets.extract_if(.., goes_with_first).collect();
        let edge_count = group.len();
        group.sort_unstable();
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
