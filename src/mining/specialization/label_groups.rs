//! Groups of labels: those that meet on some node, or on some edge. A general shape names only label groups.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::graph::{ModelId, NodeId};
use crate::matching::{Host, Index};
use crate::pattern::canon::scramble;
use crate::pattern::{Alphabet, ArcCode, LabelCode};

/// Labels of one label group, by their positions in it.
pub(super) type LabelSet = u128;

/// A position in [`LabelGroup::classes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ClassId(pub u8);

/// Its frequent labels. The first is its name.
#[derive(Default)]
pub(super) struct LabelGroup {
    /// Ancestors come before their descendants.
    pub labels: Vec<LabelCode>,
    pub parents: Vec<LabelSet>,
    /// The sets of its labels that nodes or edges carry.
    pub classes: Vec<LabelSet>,
}

/// A node's or an edge's label group, and its class there.
type Membership = Option<(LabelCode, ClassId)>;

/// What a general shape can gain at a node: an arc with a top label, and the label group at its far end or else a loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct GeneralArc {
    pub arc: ArcCode,
    pub far: Option<LabelCode>,
}

impl GeneralArc {
    fn key(self) -> u64 {
        u64::from(self.arc.0) << 32 | self.far.map_or(0, |far| u64::from(far.0) + 1)
    }

    /// Its place in [`FamilyHost::arcs_at`], which others may share.
    pub(super) fn bit(self) -> u64 {
        1 << (scramble(self.key()) % 64)
    }
}

/// The edges of one kind from a node to one neighbour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reach {
    general: u64,
    pub far_class: ClassId,
    pub arc: ArcCode,
    pub count: u32,
    pub far: NodeId,
}

/// A model, arranged by general arcs.
pub(super) struct FamilyHost {
    pub model: ModelId,
    /// By node, the bits of its general arcs.
    pub arcs_at: Vec<u64>,
    offsets: Vec<u32>,
    /// For each node, sorted.
    reaches: Vec<Reach>,
}

impl FamilyHost {
    #[inline]
    pub(super) fn reaches(&self, node: NodeId, general: GeneralArc) -> &[Reach] {
        let all =
            &self.reaches[self.offsets[node] as usize..self.offsets[node.index() + 1] as usize];
        let rest = &all[all.partition_point(|own| own.general < general.key())..];
        &rest[..rest.partition_point(|own| own.general == general.key())]
    }
}

pub(super) struct LabelGroups {
    pub of_nodes: BTreeMap<LabelCode, LabelGroup>,
    pub of_edges: BTreeMap<LabelCode, LabelGroup>,
    pub by_node_type: Vec<Membership>,
    pub by_edge_label: Vec<Membership>,
    /// The smallest first, so that a rare shape fails cheaply. Sets of models hold positions in this.
    pub hosts: Vec<FamilyHost>,
    /// For each label group of nodes, its frequent general arcs and the models that have them.
    pub arcs_from: BTreeMap<LabelCode, Vec<(GeneralArc, FixedBitSet)>>,
}

impl LabelGroup {
    fn set_of(&self, labels: &[LabelCode]) -> LabelSet {
        (0..self.labels.len())
            .filter(|&position| labels.contains(&self.labels[position]))
            .fold(0, |set, position| set | 1 << position)
    }

    fn class_of(&mut self, labels: &[LabelCode]) -> Option<ClassId> {
        let set = self.set_of(labels);
        let known = self.classes.iter().position(|&class| class == set);
        let class = u8::try_from(known.unwrap_or(self.classes.len())).ok()?;
        self.classes.extend(known.is_none().then_some(set));
        Some(ClassId(class))
    }
}

/// By carrier, whether any model has it; and by label, in how many models it is.
fn count_models<'a, Carriers: Iterator<Item = usize>>(
    index: &'a Index,
    carried: &[&[LabelCode]],
    carriers: impl Fn(&'a Host) -> Carriers,
) -> (Vec<bool>, Vec<usize>) {
    let mut last_with_carrier = vec![usize::MAX; carried.len()];
    let mut counts = vec![(0, usize::MAX); index.alphabet.len()];
    for (model, host) in index.hosts.iter().enumerate() {
        for carrier in carriers(host) {
            if std::mem::replace(&mut last_with_carrier[carrier], model) != model {
                for &label in carried[carrier] {
                    let (count, last) = &mut counts[label];
                    *count += usize::from(std::mem::replace(last, model) != model);
                }
            }
        }
    }
    let is_used = last_with_carrier.iter().map(|&last| last != usize::MAX);
    (is_used.collect(), counts.iter().map(|own| own.0).collect())
}

/// The label groups of the labels that `carried` lists for each carrier. `None` if one has too many labels or classes.
fn group(
    alphabet: &Alphabet,
    carried: &[&[LabelCode]],
    (is_used, models): (Vec<bool>, Vec<usize>),
    support: usize,
) -> Option<(BTreeMap<LabelCode, LabelGroup>, Vec<Membership>)> {
    let frequent = |carrier: usize| {
        let labels = carried[carrier].iter().copied();
        let (is_used, models) = (is_used[carrier], &models);
        labels.filter(move |&label| is_used && models[label] >= support)
    };
    let mut parts = UnionFind::<u32>::new(alphabet.len());
    for carrier in 0..carried.len() {
        for (a, b) in frequent(carrier).zip(frequent(carrier).skip(1)) {
            parts.union(a.0, b.0);
        }
    }
    let mut labels: Vec<LabelCode> = LabelCode::up_to(alphabet.len())
        .filter(|&label| models[label] >= support.max(1))
        .collect();
    labels.sort_by_key(|&label| alphabet.lineage(label).len());
    let (mut names, mut label_groups) = (FxHashMap::default(), BTreeMap::<_, LabelGroup>::new());
    for label in labels {
        let name = *names.entry(parts.find(label.0)).or_insert(label);
        let label_group = label_groups.entry(name).or_default();
        if label_group.labels.len() == LabelSet::BITS as usize {
            return None;
        }
        label_group
            .parents
            .push(label_group.set_of(alphabet.parents(label)));
        label_group.labels.push(label);
    }
    let membership = |carrier: usize| match frequent(carrier).next() {
        None => Some(None),
        Some(label) => {
            let name = names[&parts.find(label.0)];
            Some(Some((
                name,
                label_groups.get_mut(&name)?.class_of(carried[carrier])?,
            )))
        }
    };
    let memberships = (0..carried.len()).map(membership).collect::<Option<_>>()?;
    Some((label_groups, memberships))
}

impl LabelGroups {
    /// `None` if the labels do not suit tables: a label group is too large, or an edge's label has several parents, so that
    /// not every set of its ancestors is one label.
    pub(super) fn new(index: &Index, support: usize) -> Option<Self> {
        let alphabet = &*index.alphabet;
        let node_types: Vec<&[LabelCode]> = index
            .node_types
            .iter()
            .map(|node_type| &node_type.labels[..])
            .collect();
        let node_counts = count_models(index, &node_types, |host| {
            host.nodes().map(|node| host.node_type(node).index())
        });
        let (of_nodes, by_node_type) = group(alphabet, &node_types, node_counts, support)?;
        let lineages: Vec<_> = LabelCode::up_to(alphabet.len())
            .map(|label| alphabet.lineage(label))
            .collect();
        let edge_counts = count_models(index, &lineages, |host| {
            let loops = host
                .nodes()
                .map(|node| index.node_type_of(host, node).loops);
            let bundles = host.all_links().iter().map(|link| link.bundle).chain(loops);
            bundles
                .flat_map(|bundle| &index.bundles[bundle])
                .map(|arc| arc.label().index())
        });
        if LabelCode::up_to(alphabet.len())
            .any(|label| edge_counts.1[label] > 0 && alphabet.parents(label).len() > 1)
        {
            return None;
        }
        let (of_edges, by_edge_label) = group(alphabet, &lineages, edge_counts, support)?;
        let mut label_groups = Self {
            of_nodes,
            of_edges,
            by_node_type,
            by_edge_label,
            hosts: Vec::new(),
            arcs_from: BTreeMap::new(),
        };
        label_groups.arrange_hosts(index, support);
        Some(label_groups)
    }

    fn arrange_hosts(&mut self, index: &Index, support: usize) {
        let mut models: Vec<ModelId> = ModelId::up_to(index.hosts.len()).collect();
        models.sort_by_key(|&model| index.hosts[model].all_links().len());
        let (hosts, arcs): (Vec<_>, Vec<_>) = models
            .par_iter()
            .map(|&model| self.host(index, model))
            .unzip();
        let mut holders = BTreeMap::<_, FixedBitSet>::new();
        for (position, arcs) in arcs.into_iter().enumerate() {
            for arc in arcs {
                let empty = || FixedBitSet::with_capacity(hosts.len());
                holders.entry(arc).or_insert_with(empty).insert(position);
            }
        }
        for ((near, arc), models) in holders {
            if models.count_ones(..) >= support {
                self.arcs_from.entry(near).or_default().push((arc, models));
            }
        }
        self.hosts = hosts;
    }

    /// Also gives the general arcs that the model has, each with the label group that it starts from.
    fn host(&self, index: &Index, model: ModelId) -> (FamilyHost, Vec<(LabelCode, GeneralArc)>) {
        let host = &index.hosts[model];
        let mut present = rustc_hash::FxHashSet::default();
        let (mut offsets, mut reaches) = (vec![0], Vec::with_capacity(host.all_links().len()));
        let mut arcs_at = vec![0; host.node_count()];
        for node in host.nodes() {
            let start = reaches.len();
            let links = host.links(node).iter().map(|link| (link.node, link.bundle));
            for (far, bundle) in links.chain([(node, index.node_type_of(host, node).loops)]) {
                let (Some((near_label_group, _)), Some((far_label_group, far_class))) = (
                    self.by_node_type[host.node_type(node)],
                    self.by_node_type[host.node_type(far)],
                ) else {
                    continue;
                };
                let frequent = |equal: &&[ArcCode]| self.by_edge_label[equal[0].label()].is_some();
                for equal in index.bundles[bundle]
                    .chunk_by(|a, b| a == b)
                    .filter(frequent)
                {
                    for arc in index.alphabet.root_arcs(equal[0], far == node) {
                        let general = GeneralArc {
                            arc,
                            far: (far != node).then_some(far_label_group),
                        };
                        present.insert((near_label_group, general));
                        arcs_at[node] |= general.bit();
                        let (arc, count) = (equal[0], equal.len() as u32);
                        reaches.push(Reach {
                            general: general.key(),
                            far_class,
                            arc,
                            count,
                            far,
                        });
                    }
                }
            }
            reaches[start..].sort_unstable();
            offsets.push(reaches.len() as u32);
        }
        (
            FamilyHost {
                model,
                arcs_at,
                offsets,
                reaches,
            },
            present.into_iter().collect(),
        )
    }
}
