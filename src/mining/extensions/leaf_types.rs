//! For each node of each model, its neighbours by the type of leaf that a frequent pattern could put on them.

use std::sync::OnceLock;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::edge_types::{EdgeType, EdgeTypeCounts, LinkType};
use super::twins::Twins;
use crate::graph::{Bridges, ModelId, NodeId, index_type};
use crate::matching::{BundleId, Host, Index};
use crate::mining::Measure;
use crate::mining::embeddings::extender::StoredNode;
use crate::mining::search::step::Step;
use crate::pattern::{ArcCode, LabelCode, Slot};

index_type!(
    /// An arc and the label at its far end, numbered from the most common to the rarest.
    pub(crate) LeafTypeId
);

impl LeafTypeId {
    /// Of types that no frequent pattern has.
    pub(crate) const RAREST: Self = Self(u32::MAX);
}

/// Up to this many neighbours are gone through faster than they are bisected.
const FEW_NEIGHBOURS: usize = 8;

/// A neighbour comes once for each leaf type that reaches it.
#[derive(Clone, Copy)]
pub(crate) struct Neighbour {
    pub leaf_type: LeafTypeId,
    pub node: NodeId,
}

pub(crate) struct ModelLeafTypes {
    offsets: Box<[u32]>,
    /// For each node, by type. Twins come last of their type.
    neighbours: Box<[Neighbour]>,
    pub twins: Twins,
    private: OnceLock<Box<[bool]>>,
}

impl ModelLeafTypes {
    fn new(host: &Host, types_of: &FxHashMap<LinkType, SmallVec<[LeafTypeId; 2]>>) -> Self {
        let mut offsets = Vec::with_capacity(host.node_count() + 1);
        let mut neighbours = Vec::with_capacity(host.all_links().len());
        for node in host.nodes() {
            let start = neighbours.len();
            offsets.push(start as u32);
            for link in host.links(node) {
                let link_type = (host.node_type(node), link.bundle, host.node_type(link.node));
                let types = types_of.get(&link_type).into_iter().flatten();
                neighbours.extend(types.map(|&leaf_type| Neighbour {
                    leaf_type,
                    node: link.node,
                }));
            }
            neighbours[start..].sort_unstable_by_key(|far| (far.leaf_type, far.node));
        }
        offsets.push(neighbours.len() as u32);
        Self {
            offsets: offsets.into(),
            neighbours: neighbours.into(),
            twins: Twins::default(),
            private: OnceLock::new(),
        }
    }

    /// Every node must have one label, so that a neighbour has one type for each edge.
    fn find_twins(&mut self, index: &Index, host: &Host) {
        let offsets = &self.offsets;
        for node in host.nodes() {
            let is_dead_end = |far: &Neighbour| {
                offsets[far.node.index() + 1] - offsets[far.node] == 1
                    && (host.is_simple()
                        || (index.is_single(host.bundle(node, far.node))
                            && index.node_type_of(host, far.node).loops == BundleId::EMPTY))
            };
            let around =
                &mut self.neighbours[offsets[node] as usize..offsets[node.index() + 1] as usize];
            for alike in around
                .chunk_by_mut(|a, b| a.leaf_type == b.leaf_type)
                .filter(|alike| alike.len() > 1)
            {
                alike.sort_by_key(is_dead_end);
                let group = &alike[alike.partition_point(|far| !is_dead_end(far))..];
                self.twins
                    .add_group(host.node_count(), group.iter().map(|far| far.node));
            }
        }
    }

    #[inline]
    fn range(&self, node: NodeId) -> std::ops::Range<usize> {
        self.offsets[node] as usize..self.offsets[node.index() + 1] as usize
    }

    #[inline]
    pub(crate) fn around(&self, node: NodeId) -> &[Neighbour] {
        &self.neighbours[self.range(node)]
    }

    pub(crate) fn of_type(&self, node: NodeId, leaf_type: LeafTypeId) -> &[Neighbour] {
        let all = self.around(node);
        let rest = &all[all.partition_point(|far| far.leaf_type < leaf_type)..];
        &rest[..rest.partition_point(|far| far.leaf_type == leaf_type)]
    }

    /// The neighbours of this type, and perhaps a few others.
    #[inline]
    pub(crate) fn near_type(&self, node: NodeId, leaf_type: LeafTypeId) -> &[Neighbour] {
        match self.around(node) {
            few if few.len() <= FEW_NEIGHBOURS => few,
            _ => self.of_type(node, leaf_type),
        }
    }

    #[inline(always)]
    pub(crate) fn has_free_neighbour<T: StoredNode>(
        &self,
        embedding: &[T],
        anchor: Slot,
        leaf_type: LeafTypeId,
    ) -> bool {
        (self.near_type(embedding[anchor].node(), leaf_type).iter())
            .any(|far| (far.leaf_type == leaf_type) & !T::holds(embedding, far.node))
    }

    /// The neighbours of this type that a frequent pattern can reach from `node` in no other way, and as no other type.
    pub(crate) fn private_neighbours<'a>(
        &'a self,
        index: &Index,
        host: &Host,
        node: NodeId,
        leaf_type: LeafTypeId,
    ) -> impl Iterator<Item = NodeId> + 'a {
        let private = self.private.get_or_init(|| self.find_private(index, host));
        (self.around(node).iter().zip(&private[self.range(node)]))
            .filter(move |(far, is_private)| far.leaf_type == leaf_type && **is_private)
            .map(|(far, _)| far.node)
    }

    fn find_private(&self, index: &Index, host: &Host) -> Box<[bool]> {
        let forest = Bridges::new(host.node_count(), |node| {
            (self.around(NodeId::new(node)).iter()).map(|far| far.node.index())
        });
        let is_private = |node: NodeId, far: NodeId| {
            let arcs = &index.bundles[host.bundle(node, far)];
            forest.is_bridge(node.index(), far.index())
                && matches!(arcs[..], [arc] if index.alphabet.root_arcs(arc, false).count() == 1)
                && index.root_labels(index.node_type_of(host, far)).count() == 1
        };
        host.nodes()
            .flat_map(|node| self.around(node).iter().map(move |far| (node, far.node)))
            .map(|(node, far)| is_private(node, far))
            .collect()
    }

    /// The most nodes, and the most edges, of a part that links of frequent patterns hold together.
    fn largest_part(&self, index: &Index, host: &Host) -> (usize, usize) {
        let mut parts = UnionFind::<u32>::new(host.node_count());
        for node in host.nodes() {
            for far in self.around(node) {
                parts.union(node.0, far.node.0);
            }
        }
        let (mut sizes, mut later) = (vec![(0, 0); host.node_count()], Vec::new());
        for node in host.nodes() {
            later.clear();
            later.extend(
                self.around(node)
                    .iter()
                    .map(|far| far.node)
                    .filter(|&far| far > node),
            );
            later.sort_unstable();
            later.dedup();
            let bundles = (later.iter().map(|&far| host.bundle(node, far)))
                .chain([index.node_type_of(host, node).loops]);
            let (nodes, edges) = &mut sizes[NodeId(parts.find_mut(node.0))];
            *nodes += 1;
            *edges += bundles
                .map(|bundle| index.bundles[bundle].len())
                .sum::<usize>();
        }
        sizes.into_iter().fold((0, 0), |most, size| {
            (most.0.max(size.0), most.1.max(size.1))
        })
    }
}

pub(crate) struct LeafTypes {
    pub types: Vec<(ArcCode, LabelCode)>,
    /// By label at the far end, with their arcs, the most common first.
    ids: Vec<SmallVec<[(ArcCode, LeafTypeId); 4]>>,
    /// By top label, the leaf types that are frequent from it, sorted.
    types_from: FxHashMap<LabelCode, Vec<LeafTypeId>>,
    hosts: Vec<ModelLeafTypes>,
    /// No edge of the models can be matched under two different top labels.
    pub edges_have_one_root: bool,
}

/// `id_of` gives the leaf type at the far end of a frequent type of edge.
fn of_each_model(
    index: &Index,
    edge_types: &EdgeTypeCounts,
    measure: Measure,
    id_of: impl Fn(&EdgeType) -> Option<LeafTypeId>,
) -> Vec<ModelLeafTypes> {
    let mut types_of = FxHashMap::default();
    for (link, own) in &edge_types.by_link_type {
        let mut list: SmallVec<[LeafTypeId; 2]> = own.iter().filter_map(&id_of).collect();
        list.sort_unstable();
        list.dedup();
        types_of.insert(*link, list);
    }
    // Minimum image needs every image, labels can tell twins apart, and so can an induced pattern's other edges.
    let has_twins = measure == Measure::Models && !index.has_details() && !index.induced;
    let of_host = |host: &Host| {
        let mut model = ModelLeafTypes::new(host, &types_of);
        if has_twins && host.node_count() <= usize::from(u16::MAX) {
            model.find_twins(index, host);
        }
        model
    };
    index.hosts.par_iter().map(of_host).collect::<Vec<_>>()
}

impl LeafTypes {
    pub(crate) fn new(
        index: &Index,
        edge_types: &EdgeTypeCounts,
        support: usize,
        measure: Measure,
    ) -> Self {
        let is_frequent = |edge_type: &EdgeType| {
            let count = &edge_types.counts_by_type[edge_type];
            support <= measure.choose(count.models, count.links)
        };
        let frequent = || {
            edge_types
                .counts_by_type
                .iter()
                .filter(|entry| is_frequent(entry.0))
        };
        let mut commonness = FxHashMap::<(ArcCode, LabelCode), usize>::default();
        for (&(_, arc, far), count) in frequent() {
            *commonness.entry((arc, far)).or_default() += count.links;
        }
        let mut types: Vec<(ArcCode, LabelCode)> = commonness.keys().copied().collect();
        types.sort_by_key(|own| (std::cmp::Reverse(commonness[own]), *own));
        let ids: FxHashMap<_, _> = types
            .iter()
            .copied()
            .zip(LeafTypeId::up_to(types.len()))
            .collect();
        let mut types_from = FxHashMap::<LabelCode, Vec<LeafTypeId>>::default();
        for (&(near, arc, far), _) in frequent() {
            types_from.entry(near).or_default().push(ids[&(arc, far)]);
        }
        types_from.values_mut().for_each(|own| own.sort_unstable());
        let id_of = |own: &EdgeType| is_frequent(own).then(|| ids[&(own.1, own.2)]);
        let hosts = of_each_model(index, edge_types, measure, id_of);
        let between_nodes = edge_types
            .by_link_type
            .iter()
            .map(|((_, bundle, _), _)| *bundle);
        let bundles = between_nodes.chain(index.node_types.iter().map(|node_type| node_type.loops));
        let edges_have_one_root = bundles
            .flat_map(|bundle| &index.bundles[bundle])
            .all(|&arc| index.alphabet.root_arcs(arc, false).count() == 1);
        let mut by_label = vec![SmallVec::new(); index.alphabet.len()];
        for (id, &(arc, label)) in LeafTypeId::up_to(types.len()).zip(&types) {
            by_label[label].push((arc, id));
        }
        Self {
            types,
            ids: by_label,
            types_from,
            hosts,
            edges_have_one_root,
        }
    }

    #[inline]
    pub(crate) fn leaf_type(&self, arc: ArcCode, label: LabelCode) -> LeafTypeId {
        let own = self.ids[label].iter().find(|own| own.0 == arc);
        own.map_or(LeafTypeId::RAREST, |own| own.1)
    }

    pub(crate) fn step(&self, anchor: Slot, leaf_type: LeafTypeId) -> Step {
        let (arc, label) = self.types[leaf_type];
        Step::Node { anchor, arc, label }
    }

    pub(crate) fn types_from(&self, label: LabelCode) -> &[LeafTypeId] {
        self.types_from.get(&label).map_or(&[], |types| types)
    }

    #[inline]
    pub(crate) fn of_host(&self, model: ModelId) -> &ModelLeafTypes {
        &self.hosts[model]
    }

    /// Upper bounds on the nodes and on the edges of a frequent pattern, which must fit into connected parts of the models.
    pub(crate) fn largest_pattern(
        &self,
        index: &Index,
        support: usize,
        measure: Measure,
    ) -> (usize, usize) {
        let (mut nodes, mut edges): (Vec<usize>, Vec<usize>) = index
            .hosts
            .par_iter()
            .zip(&self.hosts)
            .map(|(host, leaf_types)| leaf_types.largest_part(index, host))
            .unzip();
        let holders = measure.choose(support, 1);
        let reached_by_all = |sizes: &mut Vec<usize>| {
            sizes.sort_by_key(|&size| std::cmp::Reverse(size));
            sizes.get(holders.saturating_sub(1)).copied().unwrap_or(0)
        };
        (reached_by_all(&mut nodes), reached_by_all(&mut edges))
    }
}
