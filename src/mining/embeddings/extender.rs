//! Taking one step on one embedding.

use std::sync::Arc;

use crate::graph::NodeId;
use crate::matching::{Domains, Host, Index, LinkRule, Query, RuleBook};
use crate::mining::search::step::Step;
use crate::pattern::{HalfEdge, LabelCode, Shape, Slot};

/// A model node as an embedding stores it.
pub(crate) trait StoredNode: Copy {
    fn node(self) -> NodeId;

    fn holds(embedding: &[Self], node: NodeId) -> bool;
}

impl StoredNode for NodeId {
    #[inline]
    fn node(self) -> NodeId {
        self
    }

    #[inline]
    fn holds(embedding: &[Self], node: NodeId) -> bool {
        embedding.contains(&node)
    }
}

/// A step, made ready to be taken on embeddings of the parent.
pub(crate) enum Extender {
    Node {
        anchor: Slot,
        rule: Arc<LinkRule>,
        label: LabelCode,
    },
    Neighbour {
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
    pub(crate) fn new(step: &Step, parent: &Shape, index: &Index, rules: &mut RuleBook) -> Self {
        let mut link = |edge: HalfEdge, gone: Option<HalfEdge>| {
            let present = parent.between(edge.from, edge.to);
            let gone = present.iter().position(|&half| Some(half) == gone);
            let kept = (0..present.len()).filter(|&position| Some(position) != gone);
            let arcs = kept.map(|position| present[position].arc).chain([edge.arc]);
            Self::Neighbour {
                from: edge.from,
                to: edge.to,
                rule: rules.rule(index, arcs).clone(),
            }
        };
        match *step {
            Step::Edge(edge) => link(edge, None),
            Step::Refine { edge, label } => link(
                HalfEdge {
                    arc: index.alphabet.refined(edge.arc, label),
                    ..edge
                },
                Some(edge),
            ),
            Step::Node { anchor, arc, label } => Self::Node {
                anchor,
                rule: rules.rule(index, [arc]).clone(),
                label,
            },
            Step::Label { node, label } => Self::Label { node, label },
            Step::Whole(ref node) => {
                let rule = |from: Slot| {
                    let own = node.edges.iter().filter(|edge| edge.0 == from);
                    rules.rule(index, own.map(|edge| edge.1)).clone()
                };
                Self::Whole {
                    anchor: node
                        .edges
                        .first()
                        .map_or(Slot::new(parent.node_count()), |edge| edge.0),
                    rules: Slot::up_to(parent.node_count() + 1).map(rule).collect(),
                    label: node.label,
                }
            }
        }
    }

    #[inline]
    pub(crate) fn extends<T: StoredNode>(
        &self,
        index: &Index,
        host: &Host,
        embedding: &[T],
    ) -> bool {
        let mut extends = false;
        self.extend(index, host, embedding, |_| extends = true);
        extends
    }

    /// False if the parent's domains rule the step out.
    pub(crate) fn may_extend(
        &self,
        index: &Index,
        host: &Host,
        parent: &Query,
        domains: &Domains,
    ) -> bool {
        let domain = |node: &Slot| domains.of(parent.orbit(*node));
        match self {
            Self::Neighbour { from, to, rule } if from == to => domain(from)
                .iter()
                .any(|node| rule.fits(index, index.node_type_of(host, node).loops)),
            Self::Neighbour { from, to, rule } => (domain(from).iter())
                .flat_map(|node| host.links(node))
                .any(|link| domain(to).contains(link.node) && rule.fits(index, link.bundle)),
            Self::Label { node, label } => domain(node)
                .iter()
                .any(|node| index.node_type_of(host, node).has(*label)),
            Self::Node { .. } | Self::Whole { .. } => true,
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
        let is_free = |node: NodeId| !T::holds(embedding, node);
        match self {
            Self::Node {
                anchor,
                rule,
                label,
            } => {
                for link in host.links(embedding[*anchor].node()) {
                    if rule.fits(index, link.bundle)
                        && index.node_type_of(host, link.node).has(*label)
                        && is_free(link.node)
                    {
                        emit(Some(link.node));
                    }
                }
            }
            Self::Neighbour { from, to, rule } => {
                let (from, to) = (embedding[*from].node(), embedding[*to].node());
                if rule.fits(
                    index,
                    if from == to {
                        index.node_type_of(host, from).loops
                    } else {
                        host.bundle(from, to)
                    },
                ) {
                    emit(None);
                }
            }
            Self::Label { node, label } => {
                if index
                    .node_type_of(host, embedding[*node].node())
                    .has(*label)
                {
                    emit(None);
                }
            }
            Self::Whole {
                anchor,
                rules,
                label,
            } => {
                for link in host.links(embedding[*anchor].node()) {
                    let node_type = index.node_type_of(host, link.node);
                    let bundles = embedding
                        .iter()
                        .map(|older| host.bundle(older.node(), link.node))
                        .chain([node_type.loops]);
                    if node_type.has(*label)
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
