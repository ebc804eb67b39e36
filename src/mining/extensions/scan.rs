//! One scan of a pattern's embeddings that finds every step it might take, in time linear in their number.
//!
//! Listed embeddings give certainty. Domains only show what is possible, and `search/support.rs` decides that.

use smallvec::SmallVec;

use super::counter::{ExtensionCounter, UNSET};
use super::scope::{GrowthPoint, Partner, Scope};
use super::step_mask::{LeafTypeId, StepMask};
use super::table::{Evidence, Extensions, Observation};
use crate::error::Result;
use crate::graph::{ModelId, NodeId};
use crate::matching::{BundleId, Domains, Effort, Halt, Host, KindId, Query, RuleBook};
use crate::mining::Measure;
use crate::mining::embeddings::extender::StoredNode;
use crate::mining::embeddings::lists::{Image, MaskUnion};
use crate::mining::embeddings::projection::{DomainBounds, Embeddings, Projection};
use crate::mining::search::step::Step;
use crate::mining::search::worker::{AnalysedPattern, Context, Worker};
use crate::mining::variants::induced::{possible_whole_nodes, whole_nodes_around};
use crate::pattern::{ArcCode, HalfEdge, Slot};

/// The work of turning to a model at all.
const STEPS_PER_MODEL: usize = 30;

pub(crate) fn find_extensions(
    context: &Context<'_>,
    worker: &mut Worker,
    pattern: &AnalysedPattern,
    projection: &Projection,
    scope: &Scope,
    support: usize,
    threshold: usize,
) -> Result<Extensions, Halt> {
    let Worker {
        counter,
        rules,
        matcher,
        ..
    } = worker;
    let cells = scope.points.len() * context.leaf_types.types.len();
    if counter.node_rows.len() < cells {
        counter.node_rows.resize(cells, UNSET);
    }
    let entries = if scope.points.is_empty() {
        &[]
    } else {
        &projection.entries[..]
    };
    let outcome = (0..).zip(entries).try_for_each(|(position, entry)| {
        matcher.effort.check()?;
        let host = &context.index.hosts[entry.model];
        let observation = Observation {
            entry: position,
            evidence: Evidence::Sure,
        };
        let mut scan = ModelScan {
            context,
            pattern,
            scope,
            counter,
            rules,
            model: entry.model,
            host,
            observation,
        };
        match projection.embeddings(entry) {
            Embeddings::Listed(list) => {
                matcher.effort.record(STEPS_PER_MODEL + 2 * list.len());
                scan.of_list(list);
                Ok(())
            }
            Embeddings::Bounded(bounds) => {
                matcher
                    .effort
                    .record(STEPS_PER_MODEL + host.all_links().len() * scope.points.len() / 4);
                scan.of_bounds(bounds, &mut matcher.effort)
            }
        }
    });
    let extensions = counter.finish(context.settings.measure, support, threshold);
    outcome.map(|()| extensions)
}

/// The scan of one model.
struct ModelScan<'a> {
    context: &'a Context<'a>,
    pattern: &'a AnalysedPattern,
    scope: &'a Scope,
    counter: &'a mut ExtensionCounter,
    rules: &'a mut RuleBook,
    model: ModelId,
    host: &'a Host,
    observation: Observation,
}

impl ModelScan<'_> {
    fn adds_whole_nodes(&self) -> bool {
        self.context.index.induced && self.scope.points.iter().any(|point| point.wanted.nodes)
    }

    #[inline]
    fn of_list(&mut self, list: &[Image]) {
        let node_count = self.pattern.shape.node_count();
        self.counter.mask_union.set_to_list(list, node_count);
        self.embeddings(list);
        if self.adds_whole_nodes() {
            for embedding in list.chunks_exact(node_count) {
                let note = |step| self.counter.note_step(step, self.observation);
                whole_nodes_around(self.context.index, self.host, self.pattern, embedding, note);
            }
        }
    }

    fn of_bounds(&mut self, bounds: &DomainBounds, effort: &mut Effort) -> Result<(), Halt> {
        self.counter.mask_union.set_to_witness(&bounds.witness);
        self.embeddings(&bounds.witness);
        self.observation.evidence = Evidence::Possible;
        let (index, pattern) = (self.context.index, self.pattern);
        let query = pattern.query(index, self.rules);
        self.domains(query, &bounds.domains);
        if !self.adds_whole_nodes() {
            return Ok(());
        }
        let note = |step| self.counter.note_step(step, self.observation);
        possible_whole_nodes(
            index,
            self.host,
            pattern,
            query,
            &bounds.domains,
            effort,
            note,
        )
    }

    /// The counter holds the joined mask of `list`.
    fn embeddings<T: StoredNode>(&mut self, list: &[T]) {
        let (context, node_count) = (self.context, self.pattern.shape.node_count());
        let has_own_steps = context.has_details || !self.host.is_simple();
        // A hierarchy gives steps on the pattern's own edges too.
        let always = if context.index.alphabet.has_hierarchy() {
            StepMask::INSIDE
        } else {
            StepMask::NONE
        };
        let mask_union = std::mem::take(&mut self.counter.mask_union);

        for (position, point) in self.scope.points.iter().enumerate() {
            let images = || {
                list.chunks(node_count)
                    .map(|embedding| embedding[point.node])
            };
            if has_own_steps {
                let mut last_kind = KindId::EXCLUDED;
                for kind in images().map(|image| self.host.kind(image.node())) {
                    if std::mem::replace(&mut last_kind, kind) != kind {
                        self.own_steps(point, kind);
                    }
                }
            }
            let mask = mask_union.at(point.node) | always;
            if point.wanted.nodes && !context.index.induced {
                for leaf_type in (mask & point.types).common_types() {
                    let row = self.node_row(position, leaf_type);
                    self.counter.note(row, self.observation);
                    if context.settings.measure == Measure::MinimumImage {
                        self.counter.rows[row as usize].hits += images()
                            .filter(|image| image.mask().meets(StepMask::of(leaf_type)))
                            .count()
                            - 1;
                    }
                }
                if mask.meets(StepMask::RARE) && (point.types.meets(StepMask::RARE) || !T::HAS_MASK)
                {
                    list.chunks_exact(node_count)
                        .filter(|embedding| embedding[point.node].mask().meets(StepMask::RARE))
                        .for_each(|embedding| self.free_neighbours(position, embedding));
                }
            }
            if !point.partners.is_empty() && mask.meets(StepMask::INSIDE) {
                self.inner_links(point, list, &mask_union, always);
            }
        }
        self.counter.mask_union = mask_union;
    }

    fn free_neighbours<T: StoredNode>(&mut self, position: usize, embedding: &[T]) {
        let (host, leaf_types) = (self.host, self.context.leaf_types.of_host(self.model));
        let point = &self.scope.points[position];
        let image = embedding[point.node];
        let is_summed_up = |leaf_type: LeafTypeId| {
            StepMask::of(leaf_type) != StepMask::RARE && image.mask().meets(StepMask::of(leaf_type))
        };
        for (link_position, link) in host.link_range(image.node()).zip(host.links(image.node())) {
            for &leaf_type in leaf_types.types(link_position) {
                if point.types.meets(StepMask::of(leaf_type))
                    && !is_summed_up(leaf_type)
                    && embedding.iter().all(|other| other.node() != link.node)
                {
                    let row = self.node_row(position, leaf_type);
                    self.counter.note(row, self.observation);
                }
            }
        }
    }

    /// Edges from a growth point's images to those of its partners.
    fn inner_links<T: StoredNode>(
        &mut self,
        point: &GrowthPoint,
        list: &[T],
        mask_union: &MaskUnion,
        always: StepMask,
    ) {
        let (index, host) = (self.context.index, self.host);
        let is_open = |mask: StepMask| (mask | always).meets(StepMask::INSIDE);
        for &(slot, partner) in self
            .scope
            .partners(point)
            .iter()
            .filter(|partner| is_open(mask_union.at(partner.0)))
        {
            let uses_single_edges = partner == Partner::Linked && always == StepMask::NONE;
            if uses_single_edges && host.is_simple() {
                continue;
            }
            let mut seen = SmallVec::<[BundleId; 4]>::new();
            for embedding in list
                .chunks(self.pattern.shape.node_count())
                .filter(|embedding| is_open(embedding[point.node].mask() & embedding[slot].mask()))
            {
                let bundle = host.bundle(embedding[point.node].node(), embedding[slot].node());
                if bundle != BundleId::EMPTY
                    && !(uses_single_edges && index.is_single(bundle))
                    && !seen.contains(&bundle)
                {
                    seen.push(bundle);
                    self.link_steps(point, slot, bundle);
                    if matches!(partner, Partner::AwaitingOnly(arc) if index.bundles[bundle].contains(&arc))
                    {
                        break;
                    }
                }
            }
        }
    }

    fn domains(&mut self, query: &Query, domains: &Domains) {
        let (index, host, scope) = (self.context.index, self.host, self.scope);
        let has_hierarchy = index.alphabet.has_hierarchy();
        for (position, point) in scope.points.iter().enumerate() {
            let partners = scope.partners(point).iter().filter(|(_, partner)| {
                *partner != Partner::Linked || has_hierarchy || !host.is_simple()
            });
            let mut partners: SmallVec<[_; 8]> = partners
                .map(|&(slot, partner)| {
                    (
                        slot,
                        partner,
                        domains.of(query.orbit(slot)),
                        SmallVec::<[BundleId; 8]>::new(),
                    )
                })
                .collect();
            let mut last_kind = KindId::EXCLUDED;
            for node in domains.of(query.orbit(point.node)).iter() {
                if std::mem::replace(&mut last_kind, host.kind(node)) != host.kind(node) {
                    self.own_steps(point, last_kind);
                }
                if point.wanted.nodes
                    && !index.induced
                    && host.link_range(node).len() > point.degree
                {
                    self.spare_neighbours(position, point, node);
                }
                for (slot, partner, domain, seen) in &mut partners {
                    for link in host
                        .links(node)
                        .iter()
                        .filter(|link| domain.contains(link.node))
                    {
                        let is_used_up = *partner == Partner::Linked
                            && !has_hierarchy
                            && index.is_single(link.bundle);
                        if !is_used_up && !seen.contains(&link.bundle) {
                            seen.push(link.bundle);
                            self.link_steps(point, *slot, link.bundle);
                        }
                    }
                }
            }
        }
    }

    /// Notes the leaf types of which `node` has more neighbours than the pattern uses.
    fn spare_neighbours(&mut self, position: usize, point: &GrowthPoint, node: NodeId) {
        let leaf_types = self.context.leaf_types.of_host(self.model);
        self.counter.runs += 1;
        let types = self
            .host
            .link_range(node)
            .flat_map(|link| leaf_types.types(link));
        for &leaf_type in types.filter(|&&leaf_type| point.types.meets(StepMask::of(leaf_type))) {
            let row_position = self.node_row(position, leaf_type);
            let row = &mut self.counter.rows[row_position as usize];
            if row.consumed == UNSET {
                row.consumed =
                    consumed_neighbours(self.context, self.pattern, point.node, leaf_type) as u32;
            }
            row.run = (
                self.counter.runs,
                if row.run.0 == self.counter.runs {
                    row.run.1 + 1
                } else {
                    1
                },
            );
            if row.run.1 == row.consumed + 1 {
                self.counter.note(row_position, self.observation);
            }
        }
    }

    #[inline]
    fn node_row(&mut self, point: usize, leaf_type: LeafTypeId) -> u32 {
        let cell = point * self.context.leaf_types.types.len() + leaf_type.index();
        if self.counter.node_rows[cell] == UNSET {
            let (arc, label) = self.context.leaf_types.types[leaf_type];
            self.counter.node_rows[cell] = self.counter.add_row(
                Step::Node {
                    anchor: self.scope.points[point].node,
                    arc,
                    label,
                },
                Some(cell),
            );
        }
        self.counter.node_rows[cell]
    }

    /// Further labels and loops.
    fn own_steps(&mut self, point: &GrowthPoint, kind: KindId) {
        let (index, shape, node) = (self.context.index, &self.pattern.shape, point.node);
        let kind = &index.kinds[kind];
        if point.wanted.details && kind.labels.len() > shape.labels(node).len() {
            for &label in &kind.labels {
                if !shape.has_label(node, label)
                    && index
                        .alphabet
                        .parents(label)
                        .iter()
                        .all(|&parent| shape.has_label(node, parent))
                {
                    self.counter
                        .note_step(Step::Label { node, label }, self.observation);
                }
            }
        }
        if kind.loops != BundleId::EMPTY {
            self.link_steps(point, node, kind.loops);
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
                self.observation,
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
                    .note_step(Step::Edge(HalfEdge { from, to, arc }), self.observation);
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
                            .note_step(Step::Refine { edge, label }, self.observation);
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
