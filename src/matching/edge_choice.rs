//! From a placement of nodes to the model's own edges, of which parallel ones give several occurrences.

use rustc_hash::FxHashMap;

use super::assignment::Assignment;
use super::template_query::label_passes;
use super::{Effort, Halt, Index, Reading};
use crate::graph::{EdgeId, Graph, NodeId};
use crate::pattern::{LabelTest, Slot, Template, TemplateEdge};

pub(super) struct EdgeChooser<'a> {
    template: &'a Template,
    graph: &'a Graph,
    index: &'a Index,
    /// Edges that are not excluded, by their ends in ascending order.
    between: FxHashMap<(NodeId, NodeId), Vec<EdgeId>>,
    /// Positions of the template's edges, with equal ones together.
    classes: Vec<Vec<usize>>,
    assignment: Assignment,
}

fn ascending<T: Ord>(a: T, b: T) -> (T, T) {
    if a <= b { (a, b) } else { (b, a) }
}

impl<'a> EdgeChooser<'a> {
    pub(super) fn new(
        template: &'a Template,
        graph: &'a Graph,
        index: &'a Index,
        reading: &Reading,
    ) -> Self {
        let mut chooser = Self {
            template,
            graph,
            index,
            between: FxHashMap::default(),
            classes: Vec::new(),
            assignment: Assignment::default(),
        };
        let excluded = LabelTest::new(reading.exclude_edges.iter().copied(), false);
        for (id, edge) in graph.numbered_edges() {
            if !chooser.passes(&excluded, id) {
                chooser
                    .between
                    .entry(ascending(edge.source, edge.target))
                    .or_default()
                    .push(id);
            }
        }
        let mut classes = std::collections::BTreeMap::<_, Vec<usize>>::new();
        for (position, edge) in template.edges.iter().enumerate() {
            let either = chooser.is_either_way(edge);
            let ends = if either {
                ascending(edge.source, edge.target)
            } else {
                (edge.source, edge.target)
            };
            classes
                .entry((ends, either, &edge.test))
                .or_default()
                .push(position);
        }
        chooser.classes = classes.into_values().collect();
        chooser
    }

    fn is_either_way(&self, edge: &TemplateEdge) -> bool {
        edge.either_direction
            || edge.source == edge.target
            || self.index.alphabet.ignores_direction(&edge.test)
    }

    fn has_no_direction(&self, edge: EdgeId) -> bool {
        self.index
            .alphabet
            .goes_either_way(self.graph.edges()[edge].label)
    }

    fn passes(&self, test: &LabelTest, edge: EdgeId) -> bool {
        let alphabet = &self.index.alphabet;
        alphabet
            .code(self.graph.edges()[edge].label)
            .is_some_and(|label| label_passes(test, label, alphabet))
    }

    fn edges_between(&self, a: NodeId, b: NodeId) -> impl Iterator<Item = EdgeId> {
        self.between
            .get(&ascending(a, b))
            .into_iter()
            .flatten()
            .copied()
    }

    /// Model edges between placed nodes that a `not 0 *` or `not * 0` allows only as the template's own.
    fn must_be_used(&self, image: &[NodeId]) -> Vec<EdgeId> {
        let mut edges = Vec::new();
        for part in &self.template.forbidden {
            let (node, outward) = match (part.source, part.target) {
                (Some(node), None) => (image[node], true),
                (None, Some(node)) => (image[node], false),
                _ => continue,
            };
            for id in image
                .iter()
                .flat_map(|&other| self.edges_between(node, other))
            {
                let edge = self.graph.edges()[id];
                let end = if outward { edge.source } else { edge.target };
                if (end == node || self.has_no_direction(id)) && self.passes(&part.test, id) {
                    edges.push(id);
                }
            }
        }
        edges
    }

    /// Calls `visit` with the image of each template edge, once for each occurrence on these nodes.
    pub(super) fn each(
        &mut self,
        image: &[NodeId],
        effort: &mut Effort,
        visit: &mut dyn FnMut(&[EdgeId]) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let mut assignment = std::mem::take(&mut self.assignment);
        assignment.reset(self.graph.edges().len());
        for class in &self.classes {
            let edge = &self.template.edges[class[0]];
            assignment.add_group(class.len());
            for id in self.edges_between(image[edge.source], image[edge.target]) {
                if (self.is_either_way(edge)
                    || self.has_no_direction(id)
                    || self.graph.edges()[id].source == image[edge.source])
                    && self.passes(&edge.test, id)
                {
                    assignment.offer(id.0, 1);
                }
            }
        }
        let required = self.must_be_used(image);
        let mut chosen = vec![EdgeId(0); self.template.edges.len()];
        let outcome = assignment.each(effort, &mut Vec::new(), &mut |choices| {
            for (&position, &choice) in self.classes.iter().flatten().zip(choices) {
                chosen[position] = EdgeId(choice);
            }
            if required.iter().all(|edge| chosen.contains(edge)) {
                visit(&chosen)
            } else {
                Ok(())
            }
        });
        self.assignment = assignment;
        outcome
    }

    /// Whether some occurrence on these nodes can put the template's edge at `position` on `edge`.
    pub(super) fn can_map(
        &mut self,
        image: &[NodeId],
        position: usize,
        edge: EdgeId,
        effort: &mut Effort,
    ) -> Result<bool, Halt> {
        let equals = self
            .classes
            .iter()
            .find(|class| class.contains(&position))
            .cloned()
            .unwrap_or_default();
        match self.each(image, effort, &mut |chosen| {
            if equals.iter().any(|&equal| chosen[equal] == edge) {
                Err(Halt::Satisfied)
            } else {
                Ok(())
            }
        }) {
            Ok(()) => Ok(false),
            Err(Halt::Satisfied) => Ok(true),
            Err(halt) => Err(halt),
        }
    }

    /// The images of a template edge's `(source, target)` with which it could lie on `edge`.
    pub(super) fn orientations(
        &self,
        position: usize,
        edge: EdgeId,
    ) -> impl Iterator<Item = [NodeId; 2]> + use<> {
        let (wanted, found) = (&self.template.edges[position], self.graph.edges()[edge]);
        let is_loop = |a: Slot, b: Slot| a == b;
        let count = if is_loop(wanted.source, wanted.target) != (found.source == found.target)
            || !self.passes(&wanted.test, edge)
        {
            0
        } else {
            1 + usize::from(
                (self.is_either_way(wanted) || self.has_no_direction(edge))
                    && found.source != found.target,
            )
        };
        [[found.source, found.target], [found.target, found.source]]
            .into_iter()
            .take(count)
    }
}
