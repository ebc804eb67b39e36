//! The embeddings of a template with conditions, by trying every assignment. It knows the details that `with_details` gives.

use std::collections::BTreeSet;

use crate::pattern::{LabelTest, Slot, TemplatePart, TemplatePath};
use crate::testing::brute::{Embedding, product};
use crate::{Model, NodeId, Reading, Template};

pub(super) struct Oracle<'a> {
    pub model: &'a Model,
    pub reading: &'a Reading,
}

impl Oracle<'_> {
    /// The edges from `a` to `b` that pass.
    fn between(&self, a: usize, b: usize, test: &LabelTest, either: bool) -> Vec<usize> {
        let edges = self
            .model
            .graph()
            .edges()
            .iter()
            .enumerate()
            .filter(|(_, edge)| {
                let ends = (edge.source.index(), edge.target.index());
                let either = either || self.reading.either_way.contains(&edge.label);
                test.passes(|label| label == edge.label)
                    && (ends == (a, b) || (either && ends == (b, a)))
            });
        edges.map(|(id, _)| id).collect()
    }

    fn leads(&self, path: &TemplatePath, nodes: &[usize]) -> bool {
        let all = 0..self.model.graph().node_count();
        let mut reached = BTreeSet::from([nodes[path.source]]);
        (0..=path.most.unwrap_or(12)).any(|length| {
            let is_there = length >= path.least && reached.contains(&nodes[path.target]);
            reached = all
                .clone()
                .filter(|&b| {
                    reached.iter().any(|&a| {
                        !self
                            .between(a, b, &path.test, path.either_direction)
                            .is_empty()
                    })
                })
                .collect();
            is_there
        })
    }

    fn may_be_one(template: &Template, a: Slot, b: Slot) -> bool {
        let mut empty = template
            .conditions
            .paths
            .iter()
            .filter(|path| path.least == 0 && path.source == a);
        empty.any(|path| path.target == b || Self::may_be_one(template, path.target, b))
    }

    fn passes_tests(&self, template: &Template, (nodes, edges): &Embedding) -> bool {
        let tests = template.conditions.tests.iter().all(|(part, test)| {
            match (*part, test.to_string().as_str()) {
                (TemplatePart::Node(node), "abstract") => nodes[node] % 2 == 0,
                (TemplatePart::Node(node), "not name is “1”") => nodes[node] != 1,
                (TemplatePart::Node(node), "not id is “0”") => nodes[node] != 0,
                (TemplatePart::Node(_), _) => true,
                (TemplatePart::Edge(at), _) => {
                    edges[at] % 3 == 0
                        && self.model.graph().edges()[edges[at]].target.index()
                            == nodes[template.edges[at].target]
                }
            }
        });
        let is_clear = |source: Slot, test| {
            (0..self.model.graph().node_count())
                .flat_map(|b| self.between(nodes[source], b, test, false))
                .all(|edge| edges.contains(&edge))
        };
        tests
            && template
                .conditions
                .sets
                .iter()
                .all(|set| (edges[set.edges[0]] % 2 == 0) != set.negated)
            && template
                .forbidden
                .iter()
                .all(|part| is_clear(part.source.unwrap(), &part.test))
    }

    pub(super) fn embeddings(
        &self,
        template: &Template,
        pins: &[usize],
        taken: &[usize],
    ) -> Vec<Embedding> {
        let graph = self.model.graph();
        let fitting = |slot: Slot| match pins.get(slot.index()) {
            Some(&pin) => vec![pin],
            None => graph
                .nodes()
                .filter(|&node| {
                    template.nodes[slot]
                        .iter()
                        .all(|test| test.passes(|label| graph.labels(node).contains(&label)))
                })
                .map(NodeId::index)
                .collect(),
        };
        let mut found = Vec::new();
        for nodes in product(&template.slots().map(fitting).collect::<Vec<_>>()) {
            let clash = |b: Slot| {
                Slot::up_to(b.index()).any(|a| {
                    nodes[a] == nodes[b]
                        && !Self::may_be_one(template, a, b)
                        && !Self::may_be_one(template, b, a)
                })
            };
            if template.slots().skip(pins.len()).any(clash)
                || !template
                    .conditions
                    .paths
                    .iter()
                    .all(|path| self.leads(path, &nodes))
            {
                continue;
            }
            let choices = template.edges.iter().map(|edge| {
                self.between(nodes[edge.source], nodes[edge.target], &edge.test, false)
            });
            for edges in product(&choices.collect::<Vec<_>>()) {
                let is_free = BTreeSet::from_iter(edges.iter().chain(taken)).len()
                    == edges.len() + taken.len();
                let mut groups = template.conditions.groups.iter();
                let embedding = (nodes.clone(), edges.clone());
                if is_free
                    && self.passes_tests(template, &embedding)
                    && groups.all(|group| {
                        self.embeddings(
                            &group.template,
                            &Vec::from_iter(group.shared.iter().map(|&node| nodes[node])),
                            &edges,
                        )
                        .is_empty()
                    })
                {
                    found.push(embedding);
                }
            }
        }
        found
    }
}
