//! Association cycles: for each relation, the shortest cycle of three or more classes through it.
//!
//! Relations and generalizations count as undirected links. A breadth-first search from one end of the relation finds the
//! other. Among equally short ways back, the one with the least ids is taken, so the order of the file plays no part.

use rustc_hash::FxHashSet;

use super::classes::{Classes, SOURCE, TARGET};
use crate::graph::{EdgeId, NodeId};
use crate::rules::message::listed;
use crate::rules::part::ModelPart;
use crate::rules::reporter::{Checked, Reporter};

const UNREACHED: u32 = u32::MAX;

struct Links {
    /// By class: each link and its far end, in the order of the links' ids.
    around: Vec<Vec<(EdgeId, NodeId)>>,
    distances: Vec<u32>,
}

/// A material relation whose ends one relator mediates says nothing that the relator does not.
fn is_derived(classes: &Classes, link: EdgeId, reporter: &mut Reporter<'_>) -> Checked<bool> {
    if classes.label(link) != "material" {
        return Ok(false);
    }
    reporter.spend(
        classes
            .ends(link)
            .iter()
            .map(|&end| classes.relations(end, TARGET).len())
            .sum(),
    )?;
    let [first, second] = classes.ends(link).map(|end| {
        let mediators = classes
            .own(end, &["mediation"], TARGET)
            .into_iter()
            .map(|id| classes.ends(id)[SOURCE]);
        FxHashSet::from_iter(mediators.filter(|&mediator| classes.is_a_relator(mediator)))
    });
    Ok(!first.is_disjoint(&second))
}

impl Links {
    fn new(classes: &Classes, links: &[EdgeId]) -> Self {
        let mut around = vec![Vec::new(); classes.declared.len()];
        for &link in links {
            let [a, b] = classes.ends(link);
            around[a].push((link, b));
            around[b].push((link, a));
        }
        // Peeling off what hangs on a single link spares a search through all of a tree for each of its links.
        let mut degrees: Vec<usize> = around.iter().map(Vec::len).collect();
        let mut leaves: Vec<NodeId> = classes.all().filter(|&class| degrees[class] == 1).collect();
        while let Some(leaf) = leaves.pop() {
            for (_, other) in std::mem::take(&mut around[leaf]) {
                degrees[other] = degrees[other].saturating_sub(1);
                leaves.extend((degrees[other] == 1).then_some(other));
            }
        }
        Self {
            distances: vec![UNREACHED; around.len()],
            around,
        }
    }

    /// The shortest way from the first class to the second over two links or more, as links and the classes they reach.
    fn detour(
        &mut self,
        [start, goal]: [NodeId; 2],
        reporter: &mut Reporter<'_>,
    ) -> Checked<Vec<(EdgeId, NodeId)>> {
        if self.around[start].is_empty() || self.around[goal].is_empty() {
            return Ok(Vec::new());
        }
        let (mut reached, mut next) = (vec![goal], 0);
        self.distances[goal] = 0;
        while let Some(&class) = reached
            .get(next)
            .filter(|_| self.distances[start] == UNREACHED)
        {
            reporter.spend(1 + self.around[class].len())?;
            for &(_, other) in &self.around[class] {
                if self.distances[other] == UNREACHED && [other, class] != [start, goal] {
                    self.distances[other] = self.distances[class] + 1;
                    reached.push(other);
                }
            }
            next += 1;
        }
        let nearer = |class: NodeId| {
            let wanted = self.distances[class]
                .checked_sub(1)
                .filter(|_| self.distances[class] != UNREACHED)?;
            self.around[class]
                .iter()
                .copied()
                .find(|step| self.distances[step.1] == wanted)
        };
        let way = std::iter::successors(nearer(start), |step| nearer(step.1)).collect();
        for class in reached {
            self.distances[class] = UNREACHED;
        }
        Ok(way)
    }
}

pub(in crate::rules) fn association_cycles(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let mut kept = Vec::new();
    for (link, edge) in classes.model.graph().numbered_edges() {
        if edge.source != edge.target && !is_derived(classes, link, reporter)? {
            kept.push(link);
        }
    }
    kept.sort_by_key(|&link| ModelPart::Edge(link).id(&classes.model));
    let (mut links, mut seen) = (Links::new(classes, &kept), FxHashSet::default());
    for relation in kept
        .into_iter()
        .filter(|&link| classes.label(link) != "Generalization")
    {
        let ends = classes.ends(relation);
        let (mut cycle, mut passed): (Vec<EdgeId>, Vec<NodeId>) =
            links.detour(ends, reporter)?.into_iter().unzip();
        cycle.insert(0, relation);
        passed.insert(0, ends[SOURCE]);
        let mut key = cycle.clone();
        key.sort_unstable();
        if cycle.len() >= 3 && seen.insert(key) {
            let message = format!(
                "{} are related in a cycle. Say whether their instances must close it too, or may not.",
                listed(&classes.model, &passed)
            );
            reporter.report(cycle, passed, message)?;
        }
    }
    Ok(())
}
