//! How common each type of edge is. No frequent pattern has a rare one, so links of those are never followed.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::matching::{BundleId, Host, Index, NodeTypeId};
use crate::pattern::{ArcCode, LabelCode};

/// A label, an arc from it, and the label at the far end.
pub(crate) type EdgeType = (LabelCode, ArcCode, LabelCode);
pub(crate) type LinkType = (NodeTypeId, BundleId, NodeTypeId);

#[derive(Clone, Copy, Default)]
pub(crate) struct EdgeTypeCount {
    pub links: usize,
    pub models: usize,
    last_model: Option<usize>,
}

fn link_types(host: &Host) -> impl Iterator<Item = LinkType> {
    host.nodes().flat_map(move |node| {
        host.links(node)
            .iter()
            .map(move |link| (host.node_type(node), link.bundle, host.node_type(link.node)))
    })
}

fn edge_types_of(index: &Index, (near, bundle, far): LinkType) -> Vec<EdgeType> {
    let mut edge_types_of = Vec::new();
    for arc in index.bundles[bundle]
        .iter()
        .flat_map(|&arc| index.alphabet.root_arcs(arc, false))
    {
        for near in index.root_labels(&index.node_types[near]) {
            edge_types_of.extend(
                index
                    .root_labels(&index.node_types[far])
                    .map(|far| (near, arc, far)),
            );
        }
    }
    edge_types_of.sort_unstable();
    edge_types_of.dedup();
    edge_types_of
}

/// How often each type of link and each edge type occurs, whatever the threshold.
pub(crate) struct EdgeTypeCounts {
    pub by_link_type: Vec<(LinkType, Vec<EdgeType>)>,
    pub counts_by_type: FxHashMap<EdgeType, EdgeTypeCount>,
}

impl EdgeTypeCounts {
    pub(crate) fn new(index: &Index) -> Self {
        let per_host: Vec<Vec<(LinkType, usize)>> = (index.hosts.par_iter())
            .map_init(FxHashMap::default, |counts, host| {
                link_types(host).for_each(|link| *counts.entry(link).or_default() += 1);
                counts.drain().collect()
            })
            .collect();
        let mut types = FxHashMap::<LinkType, Vec<EdgeType>>::default();
        let mut counts_by_type = FxHashMap::<EdgeType, EdgeTypeCount>::default();
        for (model, links) in per_host.into_iter().enumerate() {
            for (link, count) in links {
                for &edge_type in types
                    .entry(link)
                    .or_insert_with(|| edge_types_of(index, link))
                    .iter()
                {
                    let count_of_type = counts_by_type.entry(edge_type).or_default();
                    count_of_type.links += count;
                    count_of_type.models +=
                        usize::from(count_of_type.last_model.replace(model) != Some(model));
                }
            }
        }
        Self {
            by_link_type: types.into_iter().collect(),
            counts_by_type,
        }
    }
}
