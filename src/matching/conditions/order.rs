//! The order in which a template's parts are placed and its conditions tested: each as early as it can be.

use crate::pattern::{Slot, Template, TemplatePart};

/// Where a node's candidates come from.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// The caller gives its image.
    Pin,
    Anywhere,
    Edge(usize),
    Path(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Stage {
    Node(Slot, Origin),
    Edge(usize),
    Path(usize),
    Set(usize),
    Group(usize),
    /// The anchors are placed, so one way to go on is enough.
    Anchored,
}

/// Starts with the `pinned` nodes, or else with `first`.
pub(super) fn stages(template: &Template, pinned: &[Slot], first: Slot) -> Vec<Stage> {
    let conditions = &template.conditions;
    let mut order = Order {
        template,
        stages: Vec::new(),
        placed: vec![false; template.nodes.len()],
    };
    for &node in pinned {
        order.place(node, Origin::Pin);
    }
    while let Some((node, origin)) = order.next_node(first) {
        order.place(node, origin);
    }
    // A group with edges must know which ones the template has taken.
    let late = (0..conditions.groups.len()).filter(|&group| !order.is_early(group));
    let late: Vec<Stage> = late.map(Stage::Group).collect();
    order.stages.extend(late);
    let is_anchor = |stage: &Stage| match *stage {
        Stage::Node(node, _) => conditions.anchors.contains(&TemplatePart::Node(node)),
        Stage::Edge(edge) => conditions.anchors.contains(&TemplatePart::Edge(edge)),
        _ => false,
    };
    if let Some(last) = order.stages.iter().rposition(is_anchor) {
        order.stages.insert(last + 1, Stage::Anchored);
    }
    order.stages
}

struct Order<'a> {
    template: &'a Template,
    stages: Vec<Stage>,
    placed: Vec<bool>,
}

impl Order<'_> {
    fn is_early(&self, group: usize) -> bool {
        let group = &self.template.conditions.groups[group];
        !group.shared.is_empty()
            && (group.template.edges.is_empty() || self.template.edges.is_empty())
    }

    /// Anchors first, and an edge, which leaves few candidates, before a path.
    fn next_node(&self, first: Slot) -> Option<(Slot, Origin)> {
        let (template, conditions) = (self.template, &self.template.conditions);
        let edges = template
            .edges
            .iter()
            .enumerate()
            .map(|(at, edge)| ([edge.source, edge.target], Origin::Edge(at)));
        let paths = conditions
            .paths
            .iter()
            .enumerate()
            .map(|(at, path)| ([path.source, path.target], Origin::Path(at)));
        let joined = edges
            .chain(paths)
            .filter(|(ends, _)| self.placed[ends[0]] != self.placed[ends[1]]);
        let joined = joined.map(|(ends, origin)| (ends[usize::from(self.placed[ends[0]])], origin));
        let is_anchor = |&(node, origin): &(Slot, Origin)| {
            conditions.anchors.contains(&TemplatePart::Node(node))
                || matches!(origin, Origin::Edge(edge) if conditions.anchors.contains(&TemplatePart::Edge(edge)))
        };
        joined.min_by_key(|next| !is_anchor(next)).or_else(|| {
            let apart = [first]
                .into_iter()
                .chain(template.slots())
                .find(|&node| !self.placed[node]);
            apart.map(|node| (node, Origin::Anywhere))
        })
    }

    fn place(&mut self, node: Slot, origin: Origin) {
        let (template, conditions) = (self.template, &self.template.conditions);
        self.placed[node] = true;
        self.stages.push(Stage::Node(node, origin));
        let completes =
            |nodes: &[Slot]| nodes.contains(&node) && nodes.iter().all(|&own| self.placed[own]);
        let ends = |edge: usize| [template.edges[edge].source, template.edges[edge].target];
        let edges = (0..template.edges.len()).filter(|&edge| completes(&ends(edge)));
        let paths = (0..conditions.paths.len()).filter(|&at| {
            !matches!(origin, Origin::Path(own) if own == at)
                && completes(&[conditions.paths[at].source, conditions.paths[at].target])
        });
        let sets = (0..conditions.sets.len()).filter(|&set| {
            completes(&Vec::from_iter(
                conditions.sets[set]
                    .edges
                    .iter()
                    .flat_map(|&edge| ends(edge)),
            ))
        });
        let groups = (0..conditions.groups.len())
            .filter(|&group| self.is_early(group) && completes(&conditions.groups[group].shared));
        let tests = edges
            .map(Stage::Edge)
            .chain(sets.map(Stage::Set))
            .chain(paths.map(Stage::Path))
            .chain(groups.map(Stage::Group));
        let tests: Vec<Stage> = tests.collect();
        self.stages.extend(tests);
    }
}
