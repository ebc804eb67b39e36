//! How much work the smells that follow relationships can take.

use crate::graph::{Model, NodeId};
use crate::pattern::{LabelTest, Template};

/// No smell looks further.
const LONGEST_WALK: usize = 6;

/// An upper bound on the relationships that a search from every element passes, among those that the template can use.
pub(in crate::rules) fn walking_cost(template: &Template, model: &Model) -> usize {
    let graph = model.graph();
    let fits = |node: NodeId| {
        let passes = |test: &LabelTest| test.passes(|label| graph.labels(node).contains(&label));
        template.nodes.iter().any(|tests| tests.iter().all(passes))
    };
    let tests = template
        .edges
        .iter()
        .map(|edge| &edge.test)
        .chain(template.conditions.paths.iter().map(|path| &path.test));
    let usable = Vec::from_iter(graph.edges().iter().filter(|edge| {
        tests
            .clone()
            .any(|test| test.passes(|label| label == edge.label))
    }));
    if usable.is_empty() {
        return 0;
    }
    let mut passed = vec![0; graph.node_count()];
    for _ in 0..LONGEST_WALK {
        let mut further = vec![0; graph.node_count()];
        for edge in &usable {
            further[edge.source] = usable
                .len()
                .min(further[edge.source] + 1 + passed[edge.target]);
        }
        passed = further;
    }
    graph
        .nodes()
        .filter(|&node| fits(node))
        .map(|node| passed[node])
        .sum()
}
