//! A collection of models, arranged for matching.

use std::hash::Hash;
use std::sync::{Arc, Mutex};

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::host::{BundleId, Host, Neighbour, NodeTypeId};
use crate::graph::{Graph, Label, Model, NodeId, Taxonomy};
use crate::locks::{content_of, lock};
use crate::pattern::{Alphabet, ArcCode, GraphKind, LabelCode};

/// How models are read for matching. The same for mining and for looking up a template.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// Ignore the direction of edges, in models and templates. Conceptual graphs keep theirs.
    pub undirected: bool,
    /// Ignore the direction of edges that carry one of these labels.
    pub either_way: Vec<Label>,
    /// An occurrence must use every edge between its nodes, and in a conceptual graph every relation among them.
    pub induced: bool,
    /// Nodes that carry one of these labels are removed first, with their edges.
    pub exclude_nodes: Vec<Label>,
    /// Edges that carry one of these labels are removed first.
    pub exclude_edges: Vec<Label>,
    /// Nodes and edges also carry the ancestors of their labels.
    pub taxonomy: Option<Taxonomy>,
}

impl Reading {
    pub(crate) fn kind_of(&self, models: &[Model]) -> GraphKind {
        GraphKind::new(models.iter().any(Model::is_conceptual), !self.undirected)
    }
}

type Bundle = SmallVec<[ArcCode; 4]>;

/// All that can be said of a node without looking at its neighbours.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct NodeType {
    /// With their ancestors, sorted. Empty for an excluded node.
    pub labels: SmallVec<[LabelCode; 4]>,
    pub loops: BundleId,
}

impl NodeType {
    #[inline]
    pub(crate) fn has(&self, label: LabelCode) -> bool {
        match self.labels[..] {
            [only] => only == label,
            ref labels => labels.binary_search(&label).is_ok(),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Index {
    pub alphabet: Arc<Alphabet>,
    pub hosts: Vec<Host>,
    pub node_types: Vec<NodeType>,
    pub bundles: Vec<Bundle>,
    pub induced: bool,
    /// In conceptual graphs, each type of node with each number of arguments that it occurs with.
    pub arities: FxHashSet<(NodeTypeId, usize)>,
}

impl Index {
    pub(crate) fn of_models(models: &[Model], reading: &Reading) -> Self {
        Self::new(
            &models.iter().map(Model::graph).collect::<Vec<_>>(),
            reading,
            reading.kind_of(models),
        )
    }

    pub(crate) fn new(graphs: &[&Graph], reading: &Reading, kind: GraphKind) -> Self {
        let no_hierarchy = Taxonomy::default();
        let taxonomy = reading.taxonomy.as_ref().unwrap_or(&no_hierarchy);
        if kind.is_conceptual() {
            Self::of_conceptual_graphs(graphs, reading, taxonomy, kind)
        } else {
            Self::with_hierarchy(graphs, reading, taxonomy, kind)
        }
    }

    fn of_conceptual_graphs(
        graphs: &[&Graph],
        reading: &Reading,
        taxonomy: &Taxonomy,
        kind: GraphKind,
    ) -> Self {
        let arguments: Vec<_> = graphs.par_iter().map(|graph| graph.arguments()).collect();
        let spell = |(graph, arguments): (&&Graph, &Vec<Vec<_>>)| {
            let of_node = |node: NodeId, labels: &[Label]| {
                let is_plain = labels.len() == 1 || !arguments[node].is_empty();
                if is_plain {
                    labels.to_vec()
                } else {
                    taxonomy.spell_concept(labels)
                }
            };
            graph.relabelled(of_node, |_, label| label)
        };
        let spelt: Vec<Graph> = graphs.par_iter().zip(&arguments).map(spell).collect();
        let mut concept_labels = FxHashSet::<Label>::default();
        for (graph, arguments) in spelt.iter().zip(&arguments) {
            let concepts = graph.nodes().filter(|&node| arguments[node].is_empty());
            concept_labels.extend(concepts.flat_map(|node| graph.labels(node)));
        }
        let taxonomy = taxonomy.with_markers(concept_labels);
        let mut index =
            Self::with_hierarchy(&spelt.iter().collect::<Vec<_>>(), reading, &taxonomy, kind);
        for (host, arguments) in index.hosts.iter_mut().zip(arguments) {
            index.arities.extend(
                host.node_types
                    .iter()
                    .copied()
                    .zip(arguments.iter().map(Vec::len)),
            );
            host.arguments = arguments
                .iter()
                .map(|own| own.iter().map(|argument| argument.1).collect())
                .collect();
        }
        index
    }

    fn with_hierarchy(
        graphs: &[&Graph],
        reading: &Reading,
        taxonomy: &Taxonomy,
        kind: GraphKind,
    ) -> Self {
        let labels = graphs
            .par_iter()
            .fold(FxHashSet::default, |mut labels, graph| {
                for label in graph
                    .node_labels()
                    .iter()
                    .copied()
                    .chain(graph.edge_labels())
                {
                    labels.insert(label);
                }
                labels
            })
            .flatten_iter();
        let alphabet = Alphabet::new(
            labels.collect::<Vec<_>>(),
            taxonomy,
            kind,
            &reading.either_way,
        );
        let builder = Builder::new(&alphabet, reading);
        let hosts = graphs
            .par_iter()
            .map_init(Vec::new, |halves, graph| builder.host(graph, halves))
            .collect();
        let (node_types, bundles) = (builder.node_types.finish(), builder.bundles.finish());
        Self {
            alphabet: Arc::new(alphabet),
            hosts,
            node_types,
            bundles,
            induced: reading.induced,
            arities: FxHashSet::default(),
        }
    }

    #[inline]
    pub(crate) fn node_type_of(&self, host: &Host, node: NodeId) -> &NodeType {
        &self.node_types[host.node_type(node)]
    }

    /// Whether a pattern can gain a label, or have one made more specific.
    pub(crate) fn has_details(&self) -> bool {
        self.alphabet.has_hierarchy()
            || self
                .node_types
                .iter()
                .any(|node_type| node_type.labels.len() > 1)
    }

    /// The labels that a pattern node for this type can start with.
    pub(crate) fn root_labels<'a>(
        &'a self,
        node_type: &'a NodeType,
    ) -> impl Iterator<Item = LabelCode> + Clone {
        node_type
            .labels
            .iter()
            .copied()
            .filter(|&label| self.alphabet.is_root(label))
    }

    /// Whether the bundle is one edge, without looking it up.
    #[inline]
    pub(crate) fn is_single(&self, bundle: BundleId) -> bool {
        bundle.index().wrapping_sub(1) < self.alphabet.arc_count()
    }
}

/// Numbers values across threads. The common ones are given at the start, so that they need no lock.
struct Interner<T>(Mutex<(Vec<T>, FxHashMap<T, usize>)>);

impl<T: Clone + Eq + Hash> Interner<T> {
    fn starting_with(values: impl Iterator<Item = T>) -> Self {
        Self(Mutex::new((values.collect(), FxHashMap::default())))
    }

    fn number(&self, value: T) -> usize {
        let (values, numbers) = &mut *lock(&self.0);
        *numbers.entry(value).or_insert_with_key(|value| {
            values.push(value.clone());
            values.len() - 1
        })
    }

    fn finish(self) -> Vec<T> {
        content_of(self.0).0
    }
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    excludes_node: Vec<bool>,
    excludes_edge: Vec<bool>,
    node_types: Interner<NodeType>,
    bundles: Interner<Bundle>,
}

impl<'a> Builder<'a> {
    fn new(alphabet: &'a Alphabet, reading: &Reading) -> Self {
        let codes = LabelCode::up_to(alphabet.len());
        let below = |labels: &[Label]| {
            codes
                .clone()
                .map(|code| {
                    alphabet
                        .lineage(code)
                        .iter()
                        .any(|&above| labels.contains(&alphabet.label(above)))
                })
                .collect()
        };
        let plain_node_types = codes.clone().map(|code| NodeType {
            labels: alphabet.lineage(code).into(),
            loops: BundleId::EMPTY,
        });
        let single_edges =
            ArcCode::up_to(alphabet.arc_count()).map(|arc| Bundle::from_slice(&[arc]));
        Self {
            alphabet,
            excludes_node: below(&reading.exclude_nodes),
            excludes_edge: below(&reading.exclude_edges),
            node_types: Interner::starting_with(
                [NodeType::default()].into_iter().chain(plain_node_types),
            ),
            bundles: Interner::starting_with([Bundle::new()].into_iter().chain(single_edges)),
        }
    }

    fn code(&self, label: Label) -> LabelCode {
        self.alphabet.code(label).unwrap_or_default()
    }

    fn bundle(&self, halves: &[(NodeId, NodeId, ArcCode)]) -> BundleId {
        match halves {
            [(_, _, arc)] => BundleId(arc.0 + 1),
            _ => BundleId::new(
                self.bundles
                    .number(halves.iter().map(|half| half.2).collect()),
            ),
        }
    }

    fn node_type(&self, labels: &[Label], loops: BundleId) -> NodeTypeId {
        if let ([label], BundleId::EMPTY) = (labels, loops) {
            let code = self.code(*label);
            return if self.excludes_node[code] {
                NodeTypeId::EXCLUDED
            } else {
                NodeTypeId(code.0 + 1)
            };
        }
        let mut labels: SmallVec<[LabelCode; 4]> = labels
            .iter()
            .flat_map(|&label| self.alphabet.lineage(self.code(label)))
            .copied()
            .collect();
        if labels.iter().any(|&code| self.excludes_node[code]) {
            return NodeTypeId::EXCLUDED;
        }
        labels.sort_unstable();
        labels.dedup();
        NodeTypeId::new(self.node_types.number(NodeType { labels, loops }))
    }

    fn host(&self, graph: &Graph, halves: &mut Vec<(NodeId, NodeId, ArcCode)>) -> Host {
        let mut node_types: Vec<NodeTypeId> = graph
            .nodes()
            .map(|node| self.node_type(graph.labels(node), BundleId::EMPTY))
            .collect();
        halves.clear();
        for edge in graph.edges() {
            let arc = ArcCode::outgoing(self.code(edge.label));
            if self.excludes_edge[arc.label()]
                || [node_types[edge.source], node_types[edge.target]]
                    .contains(&NodeTypeId::EXCLUDED)
            {
                continue;
            }
            halves.push((edge.source, edge.target, arc));
            if edge.source != edge.target {
                halves.push((edge.target, edge.source, self.alphabet.reverse(arc)));
            }
        }
        halves.sort_unstable_by_key(|&(from, to, arc)| {
            (u64::from(from.0) << 32 | u64::from(to.0), arc)
        });
        let mut links = Vec::with_capacity(halves.len());
        let mut offsets = Vec::with_capacity(node_types.len() + 1);
        for between in halves.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let (from, to, bundle) = (between[0].0, between[0].1, self.bundle(between));
            offsets.resize(from.index() + 1, links.len() as u32);
            if from == to {
                node_types[from] = self.node_type(graph.labels(from), bundle);
            } else {
                links.push(Neighbour { node: to, bundle });
            }
        }
        offsets.resize(node_types.len() + 1, links.len() as u32);
        let most_links = offsets
            .windows(2)
            .map(|range| (range[1] - range[0]) as usize)
            .max()
            .unwrap_or(0);
        Host {
            is_simple: links.len() == halves.len(),
            has_equal_edges: halves.windows(2).any(|pair| pair[0] == pair[1]),
            most_links,
            node_types,
            offsets,
            links,
            arguments: Vec::new(),
        }
    }
}
