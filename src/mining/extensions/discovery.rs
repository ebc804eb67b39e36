//! Searching one model for all the steps in a scope, in time linear in its embeddings or domains.

use smallvec::SmallVec;

use super::counter::{ExtensionCounter, UNSET};
use super::leaf_types::{LeafTypeId, ModelLeafTypes};
use super::scope::{GrowthPoint, Partner, Scope};
use super::table::Evidence;
use crate::error::Result;
use crate::graph::{ModelId, NodeId};
use crate::matching::{BundleId, Domains, Effort, Halt, Host, NodeTypeId, Query, RuleBook};
use crate::mining::embeddings::extender::StoredNode;
use crate::mining::embeddings::projection::Embeddings;
use crate::mining::search::step::Step;
use crate::mining::search::worker::{AnalysedPattern, Context};
use crate::mining::variants::induced::{possible_whole_nodes, whole_nodes_around};
use crate::pattern::{ArcCode, HalfEdge, Slot};

pub(super) struct ModelScan<'a> {
    context: &'a Context<'a>,
    pattern: &'a AnalysedPattern,
    scope: &'a Scope,
    counter: &'a mut ExtensionCounter,
    rules: &'a mut RuleBook,
    host: &'a Host,
    leaf_types: &'a ModelLeafTypes,
    evidence: Evidence,
}

impl<'a> ModelScan<'a> {
    pub(super) fn new(
        context: &'a Context<'a>,
        pattern: &'a AnalysedPattern,
        scope: &'a Scope,
        model: ModelId,
        counter: &'a mut ExtensionCounter,
        rules: &'a mut RuleBook,
    ) -> Self {
        Self {
            context,
            pattern,
            scope,
            counter,
            rules,
            host: &context.index.hosts[model],
            leaf_types: context.leaf_types.of_host(model),
            evidence: Evidence::Sure,
        }
    }

    #[inline(never)]
    pub(super) fn run(
        mut self,
        embeddings: &Embeddings<'_>,
        effort: &mut Effort,
    ) -> Result<(), Halt> {
        let (index, pattern, host) = (self.context.index, self.pattern, self.host);
        let adds_whole_nodes =
            index.induced && self.scope.points.iter().any(|point| point.wanted.nodes);
        match embeddings {
            Embeddings::Listed(list) => {
                self.embeddings(list.padded());
                for embedding in list.embeddings().take_while(|_| adds_whole_nodes) {
                    let note = |step| self.counter.note_step(step, Evidence::Sure);
                    whole_nodes_around(index, host, pattern, embedding, note);
                }
            }
            Embeddings::Bounded(bounds) => {
                self.embeddings(std::iter::once(&bounds.witness[..]));
                self.evidence = Evidence::Possible;
                let query = pattern.query(index, self.rules);
                self.domains(query, &bounds.domains);
                if adds_whole_nodes {
                    let note = |step| self.counter.note_step(step, Evidence::Possible);
                    possible_whole_nodes(
                        index,
                        host,
                        pattern,
                        query,
                        &bounds.domains,
                        effort,
                        note,
                    )?;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn embeddings<'e, T: StoredNode + 'e>(&mut self, list: impl Iterator<Item = &'e [T]> + Clone) {
        let (context, host) = (self.context, self.host);
        let has_own_steps = context.has_details || !host.is_simple();
        for (position, point) in self.scope.points.iter().enumerate() {
            if has_own_steps && (point.wanted.edges || point.wanted.details) {
                let mut seen = SmallVec::<[NodeTypeId; 8]>::new();
                for node_type in list
                    .clone()
                    .map(|own| host.node_type(own[point.node].node()))
                {
                    if !seen.contains(&node_type) {
                        seen.push(node_type);
                        self.own_steps(point, node_type);
                    }
                }
            }
            if point.wanted.nodes && !context.index.induced {
                for embedding in list.clone() {
                    self.free_neighbours(position, point, embedding);
                }
            }
            if !point.partners.is_empty() {
                self.inner_links(point, list.clone());
            }
        }
    }

    #[inline]
    fn free_neighbours<T: StoredNode>(
        &mut self,
        position: usize,
        point: &GrowthPoint,
        embedding: &[T],
    ) {
        let mut noted = None;
        for far in self.leaf_types.around(embedding[point.node].node()) {
            if far.leaf_type > point.rarest_type {
                break;
            }
            if noted != Some(far.leaf_type) && !T::holds(embedding, far.node) {
                noted = Some(far.leaf_type);
                let row = self.node_row(position, far.leaf_type);
                self.counter.note(row, self.evidence, 1);
            }
        }
    }

    /// Whether these edges may give a step between a growth point and its partner.
    #[inline]
    fn has_more(&self, partner: Partner, bundle: BundleId) -> bool {
        let index = self.context.index;
        // A hierarchy gives steps on the pattern's own edges too.
        bundle != BundleId::EMPTY
            && (partner == Partner::Apart
                || !index.is_single(bundle)
                || index.alphabet.has_hierarchy())
    }

    /// Whether any model edges between linked nodes can give a step.
    fn links_have_more(&self) -> bool {
        !self.host.is_simple() || self.context.index.alphabet.has_hierarchy()
    }

    /// Edges from a growth point's images to those of its partners.
    fn inner_links<'e, T: StoredNode + 'e>(
        &mut self,
        point: &GrowthPoint,
        list: impl Iterator<Item = &'e [T]>,
    ) {
        let (host, partners) = (self.host, self.scope.partners(point));
        let asks_linked =
            self.links_have_more() && partners.iter().any(|own| own.1 == Partner::Linked);
        let mut seen = SmallVec::<[(Slot, BundleId); 8]>::new();
        for embedding in list {
            let image = embedding[point.node].node();
            let links = host.links(image);
            // Mostly no neighbour is in the embedding but those that the pattern links. At a hub that is slow to find out.
            let inside = || {
                links
                    .iter()
                    .filter(|link| T::holds(embedding, link.node))
                    .count()
            };
            let asks_apart = links.len() > point.degree
                && (links.len() > 4 * partners.len() || inside() > point.degree);
            if !asks_apart && !asks_linked {
                continue;
            }
            for &(slot, partner) in partners {
                if !(if partner == Partner::Linked {
                    asks_linked
                } else {
                    asks_apart
                }) {
                    continue;
                }
                let bundle = host.bundle(image, embedding[slot].node());
                if self.has_more(partner, bundle) && !seen.contains(&(slot, bundle)) {
                    seen.push((slot, bundle));
                    self.link_steps(point, slot, bundle);
                }
            }
        }
    }

    fn domains(&mut self, query: &Query, domains: &Domains) {
        let (host, scope) = (self.host, self.scope);
        for (position, point) in scope.points.iter().enumerate() {
            let partners: SmallVec<[_; 8]> = (scope.partners(point).iter())
                .filter(|(_, partner)| *partner == Partner::Apart || self.links_have_more())
                .map(|&(slot, partner)| (slot, partner, domains.of(query.orbit(slot))))
                .collect();
            let (mut last_node_type, mut seen) = (
                NodeTypeId::EXCLUDED,
                SmallVec::<[(Slot, BundleId); 16]>::new(),
            );
            for node in domains.of(query.orbit(point.node)).iter() {
                if std::mem::replace(&mut last_node_type, host.node_type(node))
                    != host.node_type(node)
                {
                    self.own_steps(point, last_node_type);
                }
                if point.wanted.nodes
                    && !self.context.index.induced
                    && host.link_range(node).len() > point.degree
                {
                    self.spare_neighbours(position, point, node);
                }
                for &(slot, partner, domain) in &partners {
                    for link in host.links(node) {
                        if domain.contains(link.node)
                            && self.has_more(partner, link.bundle)
                            && !seen.contains(&(slot, link.bundle))
                        {
                            seen.push((slot, link.bundle));
                            self.link_steps(point, slot, link.bundle);
                        }
                    }
                }
            }
        }
    }

    /// Notes the leaf types of which `node` has more neighbours than the pattern uses.
    fn spare_neighbours(&mut self, position: usize, point: &GrowthPoint, node: NodeId) {
        let by_type = (self.leaf_types.around(node)).chunk_by(|a, b| a.leaf_type == b.leaf_type);
        for alike in by_type.take_while(|alike| alike[0].leaf_type <= point.rarest_type) {
            let (leaf_type, row) = (
                alike[0].leaf_type,
                self.node_row(position, alike[0].leaf_type),
            );
            let consumed = &mut self.counter.rows[row as usize].consumed;
            if has_spare_neighbours(
                self.context,
                self.pattern,
                (point.node, leaf_type),
                alike.len(),
                consumed,
            ) {
                self.counter.note(row, self.evidence, 1);
            }
        }
    }

    #[inline]
    fn node_row(&mut self, point: usize, leaf_type: LeafTypeId) -> u32 {
        let cell = point * self.context.leaf_types.types.len() + leaf_type.index();
        if self.counter.node_rows[cell] == UNSET {
            let step = self
                .context
                .leaf_types
                .step(self.scope.points[point].node, leaf_type);
            self.counter.node_rows[cell] = self.counter.add_row(step, Some(leaf_type), Some(cell));
        }
        self.counter.node_rows[cell]
    }

    /// Further labels and loops.
    fn own_steps(&mut self, point: &GrowthPoint, node_type: NodeTypeId) {
        let (index, shape, node) = (self.context.index, &self.pattern.shape, point.node);
        let node_type = &index.node_types[node_type];
        if point.wanted.details && node_type.labels.len() > shape.labels(node).len() {
            for &label in &node_type.labels {
                if !shape.has_label(node, label)
                    && index
                        .alphabet
                        .parents(label)
                        .iter()
                        .all(|&parent| shape.has_label(node, parent))
                {
                    self.counter
                        .note_step(Step::Label { node, label }, self.evidence);
                }
            }
        }
        if node_type.loops != BundleId::EMPTY {
            self.link_steps(point, node, node_type.loops);
        }
    }

    /// Further and more specific edges between two pattern nodes whose images have this bundle.
    fn link_steps(&mut self, point: &GrowthPoint, to: Slot, bundle: BundleId) {
        let (index, from) = (self.context.index, point.node);
        if index.is_single(bundle)
            && !index.alphabet.has_hierarchy()
            && from != to
            && point.wanted.edges
        {
            // The usual case: a ring closes. Callers have left out single edges that the pattern uses.
            return self.counter.note_step(
                Step::Edge(HalfEdge {
                    from,
                    to,
                    arc: index.bundles[bundle][0],
                }),
                self.evidence,
            );
        }
        let (alphabet, have, present) = (
            &index.alphabet,
            &index.bundles[bundle],
            self.pattern.shape.between(from, to),
        );
        let distinct = || have.chunk_by(|a, b| a == b).map(|equal| equal[0]);
        let mut fits = |without: Option<usize>, with: ArcCode| {
            let kept = present
                .iter()
                .enumerate()
                .filter(|(position, _)| Some(*position) != without)
                .map(|(_, half)| half.arc);
            present.len() == usize::from(without.is_some())
                || self
                    .rules
                    .rule(index, kept.chain([with]))
                    .fits(index, bundle)
        };
        if point.wanted.edges && have.len() > present.len() {
            for arc in distinct()
                .flat_map(|arc| alphabet.root_arcs(arc, from == to))
                .filter(|&arc| fits(None, arc))
            {
                self.counter
                    .note_step(Step::Edge(HalfEdge { from, to, arc }), self.evidence);
            }
        }
        if point.wanted.details && alphabet.has_hierarchy() {
            for (position, &edge) in present.iter().enumerate() {
                for &label in distinct()
                    .filter(|&arc| alphabet.serves(arc, edge.arc))
                    .flat_map(|arc| alphabet.lineage(arc.label()))
                {
                    if alphabet.parents(label).contains(&edge.arc.label())
                        && fits(Some(position), alphabet.refined(edge.arc, label))
                    {
                        self.counter
                            .note_step(Step::Refine { edge, label }, self.evidence);
                    }
                }
            }
        }
    }
}

/// How many neighbours of `anchor` are sure to lie on model nodes that the leaf type could reach too.
pub(crate) fn consumed_neighbours(
    context: &Context<'_>,
    pattern: &AnalysedPattern,
    anchor: Slot,
    leaf_type: LeafTypeId,
) -> usize {
    let (arc, label) = context.leaf_types.types[leaf_type];
    let consumes = |link: &&[HalfEdge]| {
        !link[0].is_loop()
            && pattern.shape.has_label(link[0].to, label)
            && link
                .iter()
                .any(|half| context.index.alphabet.serves(half.arc, arc))
    };
    pattern
        .shape
        .around(anchor)
        .chunk_by(|a, b| a.to == b.to)
        .filter(consumes)
        .count()
}

/// Whether `count` neighbours of a type are more than the pattern uses at the anchor. `consumed` remembers that number.
#[inline]
pub(super) fn has_spare_neighbours(
    context: &Context<'_>,
    pattern: &AnalysedPattern,
    (anchor, leaf_type): (Slot, LeafTypeId),
    count: usize,
    consumed: &mut u32,
) -> bool {
    if *consumed == UNSET {
        *consumed = consumed_neighbours(context, pattern, anchor, leaf_type) as u32;
    }
    count > *consumed as usize
}
