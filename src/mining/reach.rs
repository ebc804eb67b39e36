//! For each link of each model, the new nodes that a frequent pattern could reach over it.

use std::sync::{Arc, OnceLock};

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Measure;
use crate::graph::{ModelId, NodeId, index_type};
use crate::matching::{BundleId, Host, Index, KindId};
use crate::pattern::{ArcCode, LabelCode};

index_type!(
    /// An arc and the label at its far end, numbered from the most common to the rarest.
    pub(super) KeyId
);

/// What may be added at a node of an embedding: a bit for each of the most common keys, and two that say "look closer".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Openings(pub u16);

impl Openings {
    const COMMON_KEYS: u32 = 14;
    pub(super) const NONE: Self = Self(0);
    pub(super) const ALL: Self = Self(u16::MAX);
    /// A free neighbour has a key without a bit of its own.
    pub(super) const RARE: Self = Self(1 << Self::COMMON_KEYS);
    /// There may be an unused edge to another node of the embedding.
    pub(super) const INSIDE: Self = Self(2 << Self::COMMON_KEYS);

    #[inline]
    pub(super) fn of(key: KeyId) -> Self {
        Self(1 << key.0.min(Self::COMMON_KEYS))
    }

    /// This key and all that are more common.
    pub(super) fn up_to(key: KeyId) -> Self {
        Self((Self::of(key).0 << 1) - 1)
    }

    #[inline]
    pub(super) fn only_if(self, condition: bool) -> Self {
        Self(self.0 & u16::from(condition).wrapping_neg())
    }

    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub(super) fn common_keys(self) -> impl Iterator<Item = KeyId> {
        std::iter::successors(Some(self.0 & (Self::RARE.0 - 1)), |bits| Some(bits & bits.wrapping_sub(1)))
            .take_while(|&bits| bits != 0)
            .map(|bits| KeyId(bits.trailing_zeros()))
    }
}

impl std::ops::BitOr for Openings {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl std::ops::BitAnd for Openings {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl std::ops::Not for Openings {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}

/// A label, an arc from it, and the label at the far end.
type Triple = (LabelCode, ArcCode, LabelCode);
type LinkType = (KindId, BundleId, KindId);

#[derive(Clone, Copy, Default)]
struct Tally {
    links: usize,
    models: usize,
    last_model: Option<usize>,
}

/// The keys of each type of link. The first list is empty.
type KeyLists = Arc<[SmallVec<[KeyId; 2]>]>;

pub(super) struct HostReach {
    lists: KeyLists,
    /// By link, a position in `lists`; 0 if no frequent pattern can use the link.
    keys: Box<[u32]>,
    /// By link, the same in short.
    openings: Box<[Openings]>,
    bridges: OnceLock<Box<[bool]>>,
}

impl HostReach {
    /// Of a link, by its position in the model.
    #[inline]
    pub(super) fn keys(&self, link: usize) -> &[KeyId] {
        &self.lists[self.keys[link] as usize]
    }

    pub(super) fn has_key(&self, link: usize, key: KeyId) -> bool {
        self.keys(link).contains(&key)
    }

    /// The most nodes, and the most edges, of a part that links of frequent patterns hold together.
    fn largest_part(&self, index: &Index, host: &Host) -> (usize, usize) {
        let usable = |node: NodeId| {
            let links = host.link_range(node).filter(|&link| self.keys[link] != 0).map(|link| host.all_links()[link]);
            links.filter(move |link| link.node > node)
        };
        let mut parts = UnionFind::<u32>::new(host.node_count());
        for node in host.nodes() {
            usable(node).for_each(|link| _ = parts.union(node.0, link.node.0));
        }
        let mut sizes = vec![(0, 0); host.node_count()];
        for node in host.nodes() {
            let bundles = usable(node).map(|link| link.bundle).chain([index.kind_of(host, node).loops]);
            let (nodes, edges) = &mut sizes[NodeId(parts.find_mut(node.0))];
            *nodes += 1;
            *edges += bundles.map(|bundle| index.bundles[bundle].len()).sum::<usize>();
        }
        sizes.into_iter().fold((0, 0), |most, size| (most.0.max(size.0), most.1.max(size.1)))
    }

    /// Of each link of a node.
    #[inline]
    pub(super) fn openings(&self, host: &Host, node: NodeId) -> &[Openings] {
        &self.openings[host.link_range(node)]
    }
}

pub(super) struct Reach {
    pub keys: Vec<(ArcCode, LabelCode)>,
    key_ids: FxHashMap<(ArcCode, LabelCode), KeyId>,
    /// By top label, the keys that are frequent from it.
    keys_from: FxHashMap<LabelCode, Openings>,
    hosts: Vec<HostReach>,
    /// No edge of the models can be matched under two different top labels.
    pub edges_have_one_root: bool,
}

fn link_types(host: &Host) -> impl Iterator<Item = LinkType> {
    host.nodes().flat_map(move |node| {
        host.links(node).iter().map(move |link| (host.kind(node), link.bundle, host.kind(link.node)))
    })
}

fn triples(index: &Index, (near, bundle, far): LinkType) -> Vec<Triple> {
    let mut triples = Vec::new();
    for arc in index.bundles[bundle].iter().flat_map(|&arc| index.alphabet.root_arcs(arc)) {
        for near in index.root_labels(&index.kinds[near]) {
            triples.extend(index.root_labels(&index.kinds[far]).map(|far| (near, arc, far)));
        }
    }
    triples.sort_unstable();
    triples.dedup();
    triples
}

/// How often each type of link and each triple occurs, whatever the threshold.
pub(super) struct Census {
    types: Vec<(LinkType, Vec<Triple>)>,
    tallies: FxHashMap<Triple, Tally>,
}

impl Census {
    pub(super) fn new(index: &Index) -> Self {
        let per_host: Vec<Vec<(LinkType, usize)>> = (index.hosts.par_iter())
            .map_init(FxHashMap::default, |counts, host| {
                link_types(host).for_each(|link| *counts.entry(link).or_default() += 1);
                counts.drain().collect()
            })
            .collect();
        let mut types = FxHashMap::<LinkType, Vec<Triple>>::default();
        let mut tallies = FxHashMap::<Triple, Tally>::default();
        for (model, links) in per_host.into_iter().enumerate() {
            for (link, count) in links {
                for &triple in types.entry(link).or_insert_with(|| triples(index, link)).iter() {
                    let tally = tallies.entry(triple).or_default();
                    tally.links += count;
                    tally.models += usize::from(tally.last_model.replace(model) != Some(model));
                }
            }
        }
        Self { types: types.into_iter().collect(), tallies }
    }
}

impl Reach {
    pub(super) fn new(index: &Index, census: &Census, support: usize, measure: Measure) -> Self {
        let is_frequent =
            |tally: &Tally| support <= if measure == Measure::Models { tally.models } else { tally.links };
        let mut commonness = FxHashMap::<(ArcCode, LabelCode), usize>::default();
        for (&(_, arc, far), tally) in census.tallies.iter().filter(|entry| is_frequent(entry.1)) {
            *commonness.entry((arc, far)).or_default() += tally.links;
        }
        let mut keys: Vec<(ArcCode, LabelCode)> = commonness.keys().copied().collect();
        keys.sort_unstable_by_key(|key| (std::cmp::Reverse(commonness[key]), *key));
        let key_ids: FxHashMap<_, _> = keys.iter().copied().zip(KeyId::up_to(keys.len())).collect();

        let mut keys_from = FxHashMap::<LabelCode, Openings>::default();
        for (&(near, arc, far), _) in census.tallies.iter().filter(|entry| is_frequent(entry.1)) {
            let all = keys_from.entry(near).or_insert(Openings::NONE);
            *all = *all | Openings::of(key_ids[&(arc, far)]);
        }

        let mut lists = vec![SmallVec::<[KeyId; 2]>::new()];
        let mut list_of = FxHashMap::<LinkType, u32>::default();
        for (link, triples) in &census.types {
            let mut list: SmallVec<[KeyId; 2]> = triples
                .iter()
                .filter(|triple| is_frequent(&census.tallies[triple]))
                .map(|&(_, arc, far)| key_ids[&(arc, far)])
                .collect();
            list.sort_unstable();
            list.dedup();
            if !list.is_empty() {
                list_of.insert(*link, lists.len() as u32);
                lists.push(list);
            }
        }
        let in_short: Vec<Openings> =
            lists.iter().map(|keys| keys.iter().fold(Openings::NONE, |all, &key| all | Openings::of(key))).collect();
        let lists: KeyLists = lists.into();
        let of_host = |host: &Host| {
            let mut keys = Vec::with_capacity(host.all_links().len());
            keys.extend(link_types(host).map(|link| list_of.get(&link).copied().unwrap_or(0)));
            HostReach {
                lists: lists.clone(),
                openings: keys.iter().map(|&list| in_short[list as usize]).collect(),
                keys: keys.into(),
                bridges: OnceLock::new(),
            }
        };
        let bundles =
            census.types.iter().map(|((_, bundle, _), _)| *bundle).chain(index.kinds.iter().map(|kind| kind.loops));
        let edges_have_one_root =
            bundles.flat_map(|bundle| &index.bundles[bundle]).all(|&arc| index.alphabet.root_arcs(arc).count() == 1);
        Self { keys, key_ids, keys_from, hosts: index.hosts.par_iter().map(of_host).collect(), edges_have_one_root }
    }

    /// Keys that no frequent pattern has count as the rarest.
    pub(super) fn key(&self, arc: ArcCode, label: LabelCode) -> KeyId {
        self.key_ids.get(&(arc, label)).copied().unwrap_or(KeyId(u32::MAX))
    }

    pub(super) fn keys_from(&self, label: LabelCode) -> Openings {
        self.keys_from.get(&label).copied().unwrap_or(Openings::NONE)
    }

    #[inline]
    pub(super) fn of_host(&self, model: ModelId) -> &HostReach {
        &self.hosts[model]
    }

    /// Upper bounds on the nodes and on the edges of a frequent pattern, which must fit into connected parts of the models.
    pub(super) fn largest_pattern(&self, index: &Index, support: usize, measure: Measure) -> (usize, usize) {
        let (mut nodes, mut edges): (Vec<usize>, Vec<usize>) =
            index.hosts.par_iter().zip(&self.hosts).map(|(host, reach)| reach.largest_part(index, host)).unzip();
        let holders = if measure == Measure::Models { support } else { 1 };
        let reached_by_all = |sizes: &mut Vec<usize>| {
            sizes.sort_unstable_by_key(|&size| std::cmp::Reverse(size));
            sizes.get(holders.saturating_sub(1)).copied().unwrap_or(0)
        };
        (reached_by_all(&mut nodes), reached_by_all(&mut edges))
    }

    /// By link: whether it is the only way between its ends that a frequent pattern can take.
    pub(super) fn bridges(&self, model: ModelId, host: &Host) -> &[bool] {
        let reach = &self.hosts[model];
        reach.bridges.get_or_init(|| {
            let usable = |node: NodeId| {
                host.link_range(node).filter(|&link| reach.keys[link] != 0).map(|link| host.all_links()[link].node)
            };
            let forest =
                super::bridges::Bridges::new(host.node_count(), |node| usable(NodeId::new(node)).map(NodeId::index));
            host.nodes()
                .flat_map(|node| host.links(node).iter().map(move |link| (node, link.node)))
                .map(|(a, b)| forest.is_bridge(a.index(), b.index()))
                .collect()
        })
    }
}
