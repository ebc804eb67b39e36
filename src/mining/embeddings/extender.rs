//! Taking one step on one embedding.

use std::sync::Arc;

use crate::graph::NodeId;
use crate::matching::{Host, Index, LinkRule, RuleBook};
use crate::mining::extensions::step_mask::StepMask;
use crate::mining::search::step::Step;
use crate::pattern::{HalfEdge, LabelCode, Shape, Slot};

/// A model node as an embedding stores it.
pub(crate) trait StoredNode: Copy {
    /// Whether its mask name the common leaf types. If not, `RARE` stands for all of them.
    const HAS_MASK: bool;

    fn node(self) -> NodeId;

    /// Where nothing is noted, anything may be there.
    fn mask(self) -> StepMask {
        StepMask::RARE | StepMask::INSIDE
    }
}

impl StoredNode for NodeId {
    const HAS_MASK: bool = false;

    #[inline]
    fn node(self) -> NodeId {
        self
    }
}

/// A step, made ready to be taken on embeddings of the parent.
pub(crate) enum Extender {
    Node {
        anchor: Slot,
        rule: Arc<LinkRule>,
        label: LabelCode,
    },
    Link {
        from: Slot,
        to: Slot,
        rule: Arc<LinkRule>,
    },
    Label {
        node: Slot,
        label: LabelCode,
    },
    /// A rule for each older node, then one for the loops.
    Whole {
        anchor: Slot,
        rules: Vec<Arc<LinkRule>>,
        label: LabelCode,
    },
}

impl Extender {
    pub(crate) fn new(step: &Step, child: &Shape, index: &Index, rules: &mut RuleBook) -> Self {
        let mut rule = |from, to| {
            rules
                .rule(index, child.between(from, to).iter().map(|half| half.arc))
                .clone()
        };
        let newest = Slot::new(child.node_count() - 1);
        match *step {
            Step::Node { anchor, label, .. } => Self::Node {
                anchor,
                rule: rule(anchor, newest),
                label,
            },
            Step::Edge(HalfEdge { from, to, .. })
            | Step::Refine {
                edge: HalfEdge { from, to, .. },
                ..
            } => Self::Link {
                from,
                to,
                rule: rule(from, to),
            },
            Step::Label { node, label } => Self::Label { node, label },
            Step::Whole(ref node) => {
                let anchor = node.edges.first().map_or(newest, |edge| edge.0);
                Self::Whole {
                    anchor,
                    rules: child.slots().map(|from| rule(from, newest)).collect(),
                    label: node.label,
                }
            }
        }
    }

    /// Calls `emit` for each embedding of the child that extends this one, with its new node if it has one.
    #[inline]
    pub(crate) fn extend<T: StoredNode>(
        &self,
        index: &Index,
        host: &Host,
        embedding: &[T],
        mut emit: impl FnMut(Option<NodeId>),
    ) {
        let is_free = |node: NodeId| !embedding.iter().any(|taken| taken.node() == node);
        match self {
            Self::Node {
                anchor,
                rule,
                label,
            } => {
                for link in host.links(embedding[*anchor].node()) {
                    if rule.fits(index, link.bundle)
                        && index.kind_of(host, link.node).has(*label)
                        && is_free(link.node)
                    {
                        emit(Some(link.node));
                    }
                }
            }
            Self::Link { from, to, rule } => {
                let (from, to) = (embedding[*from].node(), embedding[*to].node());
                if rule.fits(
                    index,
                    if from == to {
                        index.kind_of(host, from).loops
                    } else {
                        host.bundle(from, to)
                    },
                ) {
                    emit(None);
                }
            }
            Self::Label { node, label } => {
                if index.kind_of(host, embedding[*node].node()).has(*label) {
                    emit(None);
                }
            }
            Self::Whole {
                anchor,
                rules,
                label,
            } => {
                for link in host.links(embedding[*anchor].node()) {
                    let kind = index.kind_of(host, link.node);
                    let bundles = embedding
                        .iter()
                        .map(|older| host.bundle(older.node(), link.node))
                        .chain([kind.loops]);
                    if kind.has(*label)
                        && is_free(link.node)
                        && rules
                            .iter()
                            .zip(bundles)
                            .all(|(rule, bundle)| rule.fits(index, bundle))
                    {
                        emit(Some(link.node));
                    }
                }
            }
        }
    }
}
