//! For each link of each model, the new nodes that a frequent pattern could reach over it.

use std::sync::{Arc, OnceLock};

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::edge_types::{EdgeType, EdgeTypeCounts, LinkType, link_types};
use super::step_mask::{LeafTypeId, StepMask};
use crate::graph::{Bridges, ModelId, NodeId};
use crate::matching::{Host, Index};
use crate::mining::Measure;
use crate::pattern::{ArcCode, LabelCode};

/// The leaf types of each type of link. The first list is empty.
type LeafTypeLists = Arc<[SmallVec<[LeafTypeId; 2]>]>;

pub(crate) struct ModelLeafTypes {
    lists: LeafTypeLists,
    /// By link, a position in `lists`; 0 if no frequent pattern can use the link.
    types: Box<[u32]>,
    /// By link, the same in short.
    mask: Box<[StepMask]>,
    bridges: OnceLock<Box<[bool]>>,
}

impl ModelLeafTypes {
    /// Of a link, by its position in the model.
    #[inline]
    pub(crate) fn types(&self, link: usize) -> &[LeafTypeId] {
        &self.lists[self.types[link] as usize]
    }

    pub(crate) fn has_type(&self, link: usize, leaf_type: LeafTypeId) -> bool {
        self.types(link).contains(&leaf_type)
    }

    /// The most nodes, and the most edges, of a part that links of frequent patterns hold together.
    fn largest_part(&self, index: &Index, host: &Host) -> (usize, usize) {
        let usable = |node: NodeId| {
            let links = host
                .link_range(node)
                .filter(|&link| self.types[link] != 0)
                .map(|link| host.all_links()[link]);
            links.filter(move |link| link.node > node)
        };
        let mut parts = UnionFind::<u32>::new(host.node_count());
        for node in host.nodes() {
            usable(node).for_each(|link| _ = parts.union(node.0, link.node.0));
        }
        let mut sizes = vec![(0, 0); host.node_count()];
        for node in host.nodes() {
            let bundles = usable(node)
                .map(|link| link.bundle)
                .chain([index.kind_of(host, node).loops]);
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

    /// Of each link of a node.
    #[inline]
    pub(crate) fn mask(&self, host: &Host, node: NodeId) -> &[StepMask] {
        &self.mask[host.link_range(node)]
    }
}

pub(crate) struct LeafTypes {
    pub types: Vec<(ArcCode, LabelCode)>,
    ids: FxHashMap<(ArcCode, LabelCode), LeafTypeId>,
    /// By top label, the leaf types that are frequent from it.
    types_from: FxHashMap<LabelCode, StepMask>,
    hosts: Vec<ModelLeafTypes>,
    /// No edge of the models can be matched under two different top labels.
    pub edges_have_one_root: bool,
}

/// `id_of` gives the leaf type at the far end of a frequent type of edge.
fn of_each_model(
    index: &Index,
    edge_types: &EdgeTypeCounts,
    id_of: impl Fn(&EdgeType) -> Option<LeafTypeId>,
) -> Vec<ModelLeafTypes> {
    let mut lists = vec![SmallVec::<[LeafTypeId; 2]>::new()];
    let mut list_of = FxHashMap::<LinkType, u32>::default();
    for (link, own) in &edge_types.by_link_type {
        let mut list: SmallVec<[LeafTypeId; 2]> = own.iter().filter_map(&id_of).collect();
        list.sort_unstable();
        list.dedup();
        if !list.is_empty() {
            list_of.insert(*link, lists.len() as u32);
            lists.push(list);
        }
    }
    let mask_of = |list: &SmallVec<_>| {
        list.iter()
            .fold(StepMask::NONE, |all, &own| all | StepMask::of(own))
    };
    let masks: Vec<StepMask> = lists.iter().map(mask_of).collect();
    let lists: LeafTypeLists = lists.into();
    let of_host = |host: &Host| {
        let mut types = Vec::with_capacity(host.all_links().len());
        types.extend(link_types(host).map(|link| list_of.get(&link).copied().unwrap_or(0)));
        ModelLeafTypes {
            lists: lists.clone(),
            mask: types.iter().map(|&list| masks[list as usize]).collect(),
            types: types.into(),
            bridges: OnceLock::new(),
        }
    };
    index.hosts.par_iter().map(of_host).collect()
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
        types.sort_unstable_by_key(|own| (std::cmp::Reverse(commonness[own]), *own));
        let ids: FxHashMap<_, _> = types
            .iter()
            .copied()
            .zip(LeafTypeId::up_to(types.len()))
            .collect();
        let mut types_from = FxHashMap::<LabelCode, StepMask>::default();
        for (&(near, arc, far), _) in frequent() {
            let all = types_from.entry(near).or_insert(StepMask::NONE);
            *all = *all | StepMask::of(ids[&(arc, far)]);
        }
        let id_of = |own: &EdgeType| is_frequent(own).then(|| ids[&(own.1, own.2)]);
        let hosts = of_each_model(index, edge_types, id_of);
        let between_nodes = edge_types
            .by_link_type
            .iter()
            .map(|((_, bundle, _), _)| *bundle);
        let bundles = between_nodes.chain(index.kinds.iter().map(|kind| kind.loops));
        let edges_have_one_root = bundles
            .flat_map(|bundle| &index.bundles[bundle])
            .all(|&arc| index.alphabet.root_arcs(arc, false).count() == 1);
        Self {
            types,
            ids,
            types_from,
            hosts,
            edges_have_one_root,
        }
    }

    /// Types that no frequent pattern has count as the rarest.
    pub(crate) fn leaf_type(&self, arc: ArcCode, label: LabelCode) -> LeafTypeId {
        self.ids
            .get(&(arc, label))
            .copied()
            .unwrap_or(LeafTypeId(u32::MAX))
    }

    pub(crate) fn types_from(&self, label: LabelCode) -> StepMask {
        self.types_from
            .get(&label)
            .copied()
            .unwrap_or(StepMask::NONE)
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
            sizes.sort_unstable_by_key(|&size| std::cmp::Reverse(size));
            sizes.get(holders.saturating_sub(1)).copied().unwrap_or(0)
        };
        (reached_by_all(&mut nodes), reached_by_all(&mut edges))
    }

    /// By link: whether it is the only way between its ends that a frequent pattern can take.
    pub(crate) fn bridges(&self, model: ModelId, host: &Host) -> &[bool] {
        let leaf_types = &self.hosts[model];
        leaf_types.bridges.get_or_init(|| {
            let usable = |node: NodeId| {
                host.link_range(node)
                    .filter(|&link| leaf_types.types[link] != 0)
                    .map(|link| host.all_links()[link].node)
            };
            let forest = Bridges::new(host.node_count(), |node| {
                usable(NodeId::new(node)).map(NodeId::index)
            });
            host.nodes()
                .flat_map(|node| host.links(node).iter().map(move |link| (node, link.node)))
                .map(|(a, b)| forest.is_bridge(a.index(), b.index()))
                .collect()
        })
    }
}
