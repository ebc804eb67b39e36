//! Backtracking through the stages of a template in one model.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::adjacency::ModelScope;
use super::candidates::{Candidates, CompiledTemplate};
use super::order::{Origin, Stage, stages};
use super::symmetry::TemplateSymmetry;
use crate::graph::{EdgeId, NodeId};
use crate::matching::{Effort, Halt};
use crate::pattern::{Forbidden, Slot, TemplatePart};

const NO_NODE: NodeId = NodeId(u32::MAX);
const NO_EDGE: EdgeId = EdgeId(u32::MAX);
/// So few candidates are tested one by one, which is mostly quicker than walking to them.
const FEW_CANDIDATES: usize = 32;

/// Takes the images of the nodes and of the edges.
pub(super) type Visitor<'v> = dyn FnMut(&[NodeId], &[EdgeId]) -> Result<(), Halt> + 'v;
/// The images of some parts, each with its orbit, sorted.
type Key = Vec<(usize, u32)>;

pub(super) struct ConditionSearch<'a> {
    compiled: &'a CompiledTemplate<'a>,
    candidates: &'a Candidates<'a>,
    scope: ModelScope<'a>,
    stages: Vec<Stage>,
    /// By node: its domain as a list, if that is short.
    few: Vec<Option<Rc<[NodeId]>>>,
    groups: Vec<Option<ConditionSearch<'a>>>,
    /// Set where each occurrence is to be met once. Without it, the first embedding ends the search.
    symmetry: Option<&'a TemplateSymmetry>,
    pub is_induced: bool,
    /// A template edge, and the only edge that it may lie on.
    pub pinned_edge: Option<(usize, EdgeId)>,
    nodes: Vec<NodeId>,
    edges: Vec<EdgeId>,
    pins: Vec<NodeId>,
    /// Edges that the outer template has taken.
    taken: Vec<EdgeId>,
    seen: FxHashSet<Key>,
    stops_at_first: bool,
}

impl<'a> ConditionSearch<'a> {
    pub(super) fn new(
        compiled: &'a CompiledTemplate<'a>,
        candidates: &'a Candidates<'a>,
        scope: ModelScope<'a>,
        pinned: &[Slot],
    ) -> Self {
        let template = compiled.template;
        let sizes: Vec<usize> = candidates
            .domains
            .iter()
            .map(|domain| domain.count_ones(..))
            .collect();
        let is_anchor = |node: Slot| {
            template.conditions.anchors.iter().any(|part| match *part {
                TemplatePart::Node(own) => own == node,
                TemplatePart::Edge(edge) => template.edges[edge].source == node,
            })
        };
        let first = template
            .slots()
            .min_by_key(|&node| (!is_anchor(node), sizes[node]))
            .unwrap_or_default();
        let of_group = |(position, own): (usize, &'a Option<Candidates<'a>>)| {
            let shared = Vec::from_iter(Slot::up_to(
                template.conditions.groups[position].shared.len(),
            ));
            Some(Self::new(
                &compiled.groups[position],
                own.as_ref()?,
                scope,
                &shared,
            ))
        };
        let listed = |node: Slot| {
            (sizes[node] <= FEW_CANDIDATES)
                .then(|| candidates.domains[node].ones().map(NodeId::new).collect())
        };
        Self {
            compiled,
            candidates,
            scope,
            stages: stages(template, pinned, first),
            few: template.slots().map(listed).collect(),
            groups: candidates.groups.iter().enumerate().map(of_group).collect(),
            symmetry: None,
            is_induced: false,
            pinned_edge: None,
            nodes: vec![NO_NODE; template.nodes.len()],
            edges: vec![NO_EDGE; template.edges.len()],
            pins: Vec::new(),
            taken: Vec::new(),
            seen: FxHashSet::default(),
            stops_at_first: true,
        }
    }

    /// Whether there is an embedding with the pinned nodes on `pins`. `visit` sees it.
    pub(super) fn find(
        &mut self,
        pins: &[NodeId],
        effort: &mut Effort,
        visit: &mut Visitor<'_>,
    ) -> Result<bool, Halt> {
        self.pins.clear();
        self.pins.extend(pins);
        self.descend(0, effort, visit)
    }

    pub(super) fn each_occurrence(
        mut self,
        symmetry: &'a TemplateSymmetry,
        effort: &mut Effort,
        visit: &mut Visitor<'_>,
    ) -> Result<(), Halt> {
        (self.symmetry, self.stops_at_first) = (Some(symmetry), false);
        self.descend(0, effort, visit).map(drop)
    }

    /// True if an embedding was found and that is enough.
    fn descend(
        &mut self,
        depth: usize,
        effort: &mut Effort,
        visit: &mut Visitor<'_>,
    ) -> Result<bool, Halt> {
        effort.spend(2)?;
        let conditions = &self.compiled.template.conditions;
        let holds = match self.stages.get(depth).copied() {
            None => return self.report(visit),
            Some(Stage::Node(slot, origin)) => {
                return self.place_node(depth, slot, origin, effort, visit);
            }
            Some(Stage::Edge(edge)) => return self.place_edge(depth, edge, effort, visit),
            Some(Stage::Anchored) if self.symmetry.is_some() => {
                return self.once_for_anchors(depth, effort, visit);
            }
            Some(Stage::Anchored) => true,
            Some(Stage::Path(at)) => {
                let path = &conditions.paths[at];
                self.candidates.walks[at].leads(
                    self.nodes[path.source],
                    self.nodes[path.target],
                    effort,
                )?
            }
            Some(Stage::Set(set)) => self.candidates.memberships.pass(
                &conditions.sets[set],
                self.scope.model.details(),
                &self.edges,
            ),
            Some(Stage::Group(at)) => match &mut self.groups[at] {
                Some(group) => {
                    let pins: Vec<NodeId> = conditions.groups[at]
                        .shared
                        .iter()
                        .map(|&node| self.nodes[node])
                        .collect();
                    group.taken.clone_from(&self.edges);
                    !group.find(&pins, effort, &mut |_, _| Ok(()))?
                }
                None => true,
            },
        };
        Ok(holds && self.descend(depth + 1, effort, visit)?)
    }

    fn key(&self, parts: impl Iterator<Item = TemplatePart>) -> Key {
        let image = |part: TemplatePart| match part {
            TemplatePart::Node(node) => self.nodes[node].0,
            TemplatePart::Edge(edge) => self.edges[edge].0,
        };
        let mut key: Key = parts
            .filter_map(|part| Some((self.symmetry?.orbit(part), image(part))))
            .collect();
        key.sort_unstable();
        key
    }

    fn once_for_anchors(
        &mut self,
        depth: usize,
        effort: &mut Effort,
        visit: &mut Visitor<'_>,
    ) -> Result<bool, Halt> {
        let key = self.key(self.compiled.template.conditions.anchors.iter().copied());
        if !self.seen.contains(&key) {
            self.stops_at_first = true;
            let is_found = self.descend(depth + 1, effort, visit)?;
            self.stops_at_first = false;
            self.seen.extend(is_found.then_some(key));
        }
        Ok(false)
    }

    fn report(&mut self, visit: &mut Visitor<'_>) -> Result<bool, Halt> {
        let template = self.compiled.template;
        if template
            .forbidden
            .iter()
            .any(|part| self.has_forbidden(part))
            || (self.is_induced && !self.uses_all_edges())
        {
            return Ok(false);
        }
        // An order cannot tell apart two symmetric nodes that lie on one.
        let mut ordered = self
            .symmetry
            .iter()
            .flat_map(|symmetry| &symmetry.ordered_nodes);
        if !self.stops_at_first && ordered.any(|&(a, b)| self.nodes[a] == self.nodes[b]) {
            let parts = template
                .slots()
                .map(TemplatePart::Node)
                .chain((0..template.edges.len()).map(TemplatePart::Edge));
            if !self.seen.insert(self.key(parts)) {
                return Ok(false);
            }
        }
        visit(&self.nodes, &self.edges).map(|()| self.stops_at_first)
    }

    fn has_forbidden(&self, part: &Forbidden) -> bool {
        let (scope, [source, target]) = (
            self.scope,
            [part.source, part.target].map(|end| end.map(|node| self.nodes[node])),
        );
        let (around, is_outgoing) = match (source, target) {
            (Some(source), Some(target)) => (scope.adjacency.between(source, target), true),
            (Some(source), None) => (scope.adjacency.around(source), true),
            (None, Some(target)) => (scope.adjacency.around(target), false),
            (None, None) => return false,
        };
        around.iter().any(|own| {
            (own.is_outgoing == is_outgoing || scope.goes_either_way(own.edge))
                && scope.passes(own.edge, &part.test)
                && (source.and(target).is_some() || !self.edges.contains(&own.edge))
        })
    }

    /// An edge between the ends of a path may be that path.
    fn uses_all_edges(&self) -> bool {
        let paths = self
            .compiled
            .template
            .conditions
            .paths
            .iter()
            .zip(&self.candidates.walks);
        let pairs = self
            .nodes
            .iter()
            .flat_map(|&a| self.nodes.iter().map(move |&b| (a, b)));
        pairs.filter(|(a, b)| a <= b).all(|(a, b)| {
            self.scope.adjacency.between(a, b).iter().all(|own| {
                let joins = |ends: [NodeId; 2]| ends == [a, b] || ends == [b, a];
                self.edges.contains(&own.edge)
                    || paths.clone().any(|(path, walks)| {
                        joins([self.nodes[path.source], self.nodes[path.target]])
                            && walks.can_use(own.edge)
                    })
            })
        })
    }

    fn place_node(
        &mut self,
        depth: usize,
        slot: Slot,
        origin: Origin,
        effort: &mut Effort,
        visit: &mut Visitor<'_>,
    ) -> Result<bool, Halt> {
        let (candidates, adjacency) = (self.candidates, self.scope.adjacency);
        let images: Box<dyn Iterator<Item = NodeId>> = match origin {
            Origin::Path(path) => return self.place_along_path(depth, slot, path, effort, visit),
            Origin::Pin => {
                let earlier = self.stages[..depth]
                    .iter()
                    .filter(|stage| matches!(stage, Stage::Node(..)))
                    .count();
                Box::new([self.pins[earlier]].into_iter())
            }
            Origin::Anywhere => Box::new(candidates.domains[slot].ones().map(NodeId::new)),
            Origin::Edge(at) => {
                let edge = &self.compiled.template.edges[at];
                let (is_source, near) = (
                    edge.target == slot,
                    self.nodes[if edge.target == slot {
                        edge.source
                    } else {
                        edge.target
                    }],
                );
                effort.spend(adjacency.around(near).len())?;
                let links = adjacency.around(near).chunk_by(|a, b| a.other == b.other);
                Box::new(
                    links
                        .filter(move |link| {
                            link.iter()
                                .any(|own| candidates.fits(at, near, is_source, own))
                        })
                        .map(|link| link[0].other),
                )
            }
        };
        for image in images {
            if self.try_node(
                depth,
                (slot, image),
                matches!(origin, Origin::Pin),
                effort,
                visit,
            )? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn place_along_path(
        &mut self,
        depth: usize,
        slot: Slot,
        at: usize,
        effort: &mut Effort,
        visit: &mut Visitor<'_>,
    ) -> Result<bool, Halt> {
        let (path, candidates) = (
            &self.compiled.template.conditions.paths[at],
            self.candidates,
        );
        let (walks, is_forward) = (&candidates.walks[at], path.target == slot);
        let near = self.nodes[if is_forward { path.source } else { path.target }];
        let partner = candidates.partners[at][usize::from(!is_forward)][near];
        if let Some(partner) = partner
            && self.try_node(depth, (slot, partner), false, effort, visit)?
        {
            return Ok(true);
        }
        if let Some(few) = self.few[slot].clone() {
            for &image in few.iter().filter(|&&image| Some(image) != partner) {
                let [from, to] = if is_forward {
                    [near, image]
                } else {
                    [image, near]
                };
                if walks.leads(from, to, effort)?
                    && self.try_node(depth, (slot, image), false, effort, visit)?
                {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        let mut search = walks.search([near].into_iter(), is_forward);
        while let Some((image, _)) = search.next_end(effort)? {
            if Some(image) != partner
                && self.try_node(depth, (slot, image), false, effort, visit)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Pins may lie on one node, if the outer template has let them.
    fn try_node(
        &mut self,
        depth: usize,
        (slot, image): (Slot, NodeId),
        is_pin: bool,
        effort: &mut Effort,
        visit: &mut Visitor<'_>,
    ) -> Result<bool, Halt> {
        let clashes =
            |other: Slot| self.nodes[other] == image && !self.compiled.may_coincide(slot, other);
        if !self.candidates.domains[slot].contains(image.index())
            || (!is_pin && self.compiled.template.slots().any(clashes))
        {
            return Ok(false);
        }
        self.nodes[slot] = image;
        let mut ordered = self
            .symmetry
            .iter()
            .flat_map(|symmetry| &symmetry.ordered_nodes);
        let is_in_order =
            ordered.all(|&(a, b)| self.nodes[a] == NO_NODE || self.nodes[a] <= self.nodes[b]);
        let outcome = if is_in_order {
            self.descend(depth + 1, effort, visit)
        } else {
            Ok(false)
        };
        self.nodes[slot] = NO_NODE;
        outcome
    }

    fn place_edge(
        &mut self,
        depth: usize,
        at: usize,
        effort: &mut Effort,
        visit: &mut Visitor<'_>,
    ) -> Result<bool, Halt> {
        let edge = &self.compiled.template.edges[at];
        let source = self.nodes[edge.source];
        for own in self
            .scope
            .adjacency
            .between(source, self.nodes[edge.target])
        {
            let mut ordered = self
                .symmetry
                .iter()
                .flat_map(|symmetry| &symmetry.ordered_edges);
            let is_free = !self.edges.contains(&own.edge)
                && !self.taken.contains(&own.edge)
                && self
                    .pinned_edge
                    .is_none_or(|pin| pin.0 != at || pin.1 == own.edge);
            if is_free
                && self.candidates.fits(at, source, true, own)
                && ordered.all(|&(twin, later)| later != at || self.edges[twin] < own.edge)
            {
                self.edges[at] = own.edge;
                let outcome = self.descend(depth + 1, effort, visit);
                self.edges[at] = NO_EDGE;
                if outcome? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
