//! The canonical code: a pattern's identity, its place in the order of results, and its storage.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use super::canon::{Canonizer, Symmetry};
use super::{Alphabet, ArcCode, GraphKind, HalfEdge, LabelCode, Shape, Slot, Template};
use crate::graph::{Graph, Label, NodeId, Taxonomy};

/// The counts of edges and nodes; then for each node in canonical order its labels and its edges to earlier nodes.
/// Numbers are written so that bytes compare as the numbers do, and so as the label names do.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Code(Box<[u8]>);

/// Announces a number of four bytes.
const LONG: u8 = u8::MAX;

#[inline]
fn put(bytes: &mut Vec<u8>, number: usize) {
    if number < usize::from(LONG) {
        bytes.push(number as u8);
    } else {
        bytes.push(LONG);
        bytes.extend((number as u32).to_be_bytes());
    }
}

#[inline]
fn take(bytes: &mut &[u8]) -> usize {
    let (number, rest) = match **bytes {
        [LONG, a, b, c, d, ref rest @ ..] => (u32::from_be_bytes([a, b, c, d]) as usize, rest),
        [short, ref rest @ ..] => (usize::from(short), rest),
        [] => return 0,
    };
    *bytes = rest;
    number
}

impl Code {
    pub(crate) fn new(shape: &Shape, symmetry: &Symmetry, alphabet: &Alphabet) -> Self {
        let (halves, labels) = (shape.halves(), shape.all_labels());
        // By node, where its halves start.
        let mut starts: SmallVec<[u32; 32]> = smallvec::smallvec![0; shape.node_count() + 1];
        for (end, half) in (1..).zip(halves) {
            starts[half.from.index() + 1] = end;
        }
        let mut bytes = Vec::with_capacity(2 + 3 * shape.node_count() + 2 * shape.edge_count());
        put(&mut bytes, shape.edge_count());
        put(&mut bytes, shape.node_count());
        // (earlier position, arc as the earlier node sees it)
        let mut edges: SmallVec<[(u32, ArcCode); 8]> = SmallVec::new();
        for (position, node) in (0..).zip(symmetry.order()) {
            if labels.len() == shape.node_count() {
                put(&mut bytes, 1);
                put(&mut bytes, labels[node].1.index());
            } else {
                let labels = shape.specific_labels(node, alphabet);
                put(&mut bytes, labels.clone().count());
                labels.for_each(|label| put(&mut bytes, label.index()));
            }
            edges.clear();
            for half in &halves[starts[node.index()] as usize..starts[node.index() + 1] as usize] {
                let earlier = symmetry.position(half.to);
                if earlier <= position {
                    edges.push((earlier, half.reversed(alphabet).arc));
                }
            }
            edges.sort_unstable();
            put(&mut bytes, edges.len());
            for &(earlier, arc) in &edges {
                put(&mut bytes, earlier as usize);
                put(&mut bytes, arc.index());
            }
        }
        Self(bytes.into())
    }

    /// The counts of edges and of nodes.
    fn size(&self) -> (usize, usize) {
        let mut bytes = &*self.0;
        (take(&mut bytes), take(&mut bytes))
    }
}

/// A connected graph that recurs, with its nodes in canonical order: equal patterns have equal graphs.
#[derive(Clone)]
pub struct Pattern {
    code: Code,
    alphabet: Arc<Alphabet>,
}

impl Pattern {
    pub(crate) fn new(code: Code, alphabet: Arc<Alphabet>) -> Self {
        Self { code, alphabet }
    }

    /// The patterns that these graphs are, if they are connected and every node has a label.
    pub(crate) fn all_of(
        graphs: &[Graph],
        directed: bool,
        either_way: &[Label],
    ) -> Option<Vec<Self>> {
        let labels = graphs.iter().flat_map(|graph| {
            graph
                .node_labels()
                .iter()
                .copied()
                .chain(graph.edge_labels())
        });
        let kind = GraphKind::new(graphs.iter().any(Graph::has_relations), directed);
        let alphabet = Arc::new(Alphabet::new(
            labels,
            &Taxonomy::default(),
            kind,
            either_way,
        ));
        graphs
            .iter()
            .map(|graph| Self::of(graph, &alphabet))
            .collect()
    }

    /// The alphabet must have no hierarchy.
    pub(crate) fn of(graph: &Graph, alphabet: &Arc<Alphabet>) -> Option<Self> {
        let mut shape = Shape::default();
        for node in graph.nodes() {
            let (&first, rest) = graph.labels(node).split_first()?;
            let slot = shape.add_node(alphabet.code(first)?);
            for &label in rest {
                shape.add_label(slot, alphabet.code(label)?);
            }
        }
        for edge in graph.edges() {
            let arc = ArcCode::outgoing(alphabet.code(edge.label)?);
            shape.add_edge(
                HalfEdge {
                    from: Slot(edge.source.0),
                    to: Slot(edge.target.0),
                    arc,
                },
                alphabet,
            );
        }
        Template::of_graph(graph).check().is_ok().then(|| {
            let symmetry = Canonizer::default().of_shape(&shape);
            Self::new(Code::new(&shape, &symmetry, alphabet), alphabet.clone())
        })
    }

    /// The same pattern, numbered as it would be without a hierarchy. That is how it is known again in another search.
    pub(crate) fn without_hierarchy(&self) -> Self {
        if !self.alphabet.has_hierarchy() && !self.is_conceptual() {
            return self.clone();
        }
        Self::all_of(&[self.graph()], self.is_directed(), &self.either_way())
            .and_then(|mut own| own.pop())
            .unwrap_or_else(|| self.clone())
    }

    /// How many nodes it has.
    pub fn node_count(&self) -> usize {
        self.code.size().1
    }

    /// How many edges it has.
    pub fn edge_count(&self) -> usize {
        self.code.size().0
    }

    /// Whether the direction of its edges means anything.
    pub fn is_directed(&self) -> bool {
        self.alphabet.is_directed()
    }

    /// Whether its edges with this label have no direction, since none has or by
    /// [`Reading::either_way`](crate::Reading::either_way).
    pub fn goes_either_way(&self, label: Label) -> bool {
        self.alphabet.goes_either_way(label)
    }

    /// In a directed pattern, the labels of those of its edges that have no direction, sorted.
    pub(crate) fn either_way(&self) -> Vec<Label> {
        if !self.is_directed() || !self.alphabet.has_either_way_labels() {
            return Vec::new();
        }
        let labels: BTreeSet<Label> = self
            .graph()
            .edge_labels()
            .filter(|&label| self.goes_either_way(label))
            .collect();
        labels.into_iter().collect()
    }

    pub(crate) fn kind(&self) -> GraphKind {
        self.alphabet.kind()
    }

    pub(crate) fn is_conceptual(&self) -> bool {
        self.kind().is_conceptual()
    }

    /// Its nodes and edges. Patterns are stored packed, so each call unpacks it anew.
    pub fn graph(&self) -> Graph {
        let mut bytes = &*self.code.0;
        let (edges, nodes) = (take(&mut bytes), take(&mut bytes));
        let mut graph = Graph::with_capacity(nodes, edges);
        for _ in 0..nodes {
            let labels = take(&mut bytes);
            let node = graph.add_node(
                (0..labels).map(|_| self.alphabet.label(LabelCode::new(take(&mut bytes)))),
            );
            for _ in 0..take(&mut bytes) {
                let (earlier, arc) = (
                    NodeId::new(take(&mut bytes)),
                    ArcCode::new(take(&mut bytes)),
                );
                let (source, target) = if arc.is_incoming() {
                    (node, earlier)
                } else {
                    (earlier, node)
                };
                graph.add_edge(source, target, self.alphabet.label(arc.label()));
            }
        }
        if self.is_conceptual() {
            graph.with_concepts_first()
        } else {
            graph
        }
    }

    /// More edges first, then more nodes, then by code. Both must come from one search.
    pub(crate) fn result_order(&self, other: &Self) -> Ordering {
        other
            .code
            .size()
            .cmp(&self.code.size())
            .then_with(|| self.code_order(other))
    }

    #[inline]
    pub(crate) fn code_order(&self, other: &Self) -> Ordering {
        self.code.cmp(&other.code)
    }
}

impl From<&Pattern> for Template {
    fn from(pattern: &Pattern) -> Self {
        let mut template = Self::of_graph(&pattern.graph());
        for edge in &mut template.edges {
            edge.either_direction = pattern.alphabet.ignores_direction(&edge.test);
        }
        template.has_partial_relations = pattern.kind() == GraphKind::ConceptualParts;
        template
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        if Arc::ptr_eq(&self.alphabet, &other.alphabet) {
            return self.code == other.code;
        }
        self.code.size() == other.code.size()
            && self.is_directed() == other.is_directed()
            && self.graph() == other.graph()
            && self.either_way() == other.either_way()
    }
}

impl Eq for Pattern {}

impl std::hash::Hash for Pattern {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.graph().hash(state);
    }
}

impl fmt::Debug for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.graph().fmt(f)
    }
}
