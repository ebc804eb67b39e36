//! The patterns of one node, from which all others grow.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::step::Step;
use super::worker::Context;
use crate::graph::{ModelId, NodeId};
use crate::matching::NodeTypeId;
use crate::mining::embeddings::projection::Projection;
use crate::mining::variants::induced::whole_node_steps;
use crate::pattern::Shape;

pub(crate) struct Root {
    pub step: Step,
    pub shape: Shape,
    pub support: usize,
    pub projection: Projection,
}

pub(crate) fn frequent_roots(context: &Context<'_>) -> Vec<Root> {
    let index = context.index;
    let mut roots: Vec<Root> = Vec::new();
    let mut positions = FxHashMap::<Step, usize>::default();
    let mut roots_of_node_type: Vec<SmallVec<[usize; 2]>> =
        vec![SmallVec::new(); index.node_types.len()];
    for node_type in NodeTypeId::up_to(index.node_types.len()) {
        whole_node_steps(index, node_type, &[], |step| {
            roots_of_node_type[node_type].push(*positions.entry(step).or_insert_with_key(|step| {
                let shape = step.applied_to(&Shape::default(), &index.alphabet);
                roots.push(Root {
                    step: step.clone(),
                    shape,
                    support: 0,
                    projection: Projection::empty(1),
                });
                roots.len() - 1
            }));
        });
    }
    let mut nodes: Vec<Vec<NodeId>> = vec![Vec::new(); roots.len()];
    let mut present = Vec::new();
    for (model, host) in ModelId::up_to(index.hosts.len()).zip(&index.hosts) {
        for node in host.nodes() {
            for &root in &roots_of_node_type[host.node_type(node)] {
                if nodes[root].is_empty() {
                    present.push(root);
                }
                nodes[root].push(node);
            }
        }
        for position in present.drain(..) {
            let (root, nodes) = (&mut roots[position], &mut nodes[position]);
            root.support += context.settings.measure.choose(1, nodes.len());
            root.projection.push_nodes(context, model, nodes);
            nodes.clear();
        }
    }
    roots.retain(|root| {
        root.support >= context.settings.support && context.settings.fits(&root.shape)
    });
    roots
}
