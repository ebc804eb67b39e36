//! Many patterns, prepared for asking which contain which.

use rayon::prelude::*;

use super::{Index, Matcher, Reading, TemplateQuery};
use crate::graph::{Graph, Label};
use crate::pattern::{GraphKind, LabelTest, Pattern, Template};

/// Necessary for containment, and quick to compare.
#[derive(Clone, Copy)]
struct LabelSignature {
    nodes: usize,
    edges: usize,
    /// A bit for the first use of each label, another for the second, and so on.
    labels: u128,
}

impl LabelSignature {
    fn new(nodes: usize, edges: usize, labels: impl Iterator<Item = Label>, index: &Index) -> Self {
        let mut codes: Vec<_> = labels
            .filter_map(|label| index.alphabet.code(label))
            .flat_map(|code| index.alphabet.lineage(code))
            .copied()
            .collect();
        codes.sort_unstable();
        let bits = codes.chunk_by(|a, b| a == b).flat_map(|uses| {
            (0..uses.len()).map(|use_| 1 << ((uses[0].index() * 7 + use_ * 37) % 128))
        });
        Self {
            nodes,
            edges,
            labels: bits.fold(0, |all, bit: u128| all | bit),
        }
    }

    fn fits_in(self, other: Self) -> bool {
        self.labels & !other.labels == 0 && self.nodes <= other.nodes && self.edges <= other.edges
    }
}

pub(crate) struct PatternSet {
    index: Index,
    signatures: Vec<LabelSignature>,
}

/// A template to look for in the patterns.
pub(crate) struct Probe {
    query: TemplateQuery,
    signature: LabelSignature,
}

impl PatternSet {
    pub(crate) fn new(patterns: &[&Pattern], reading: &Reading) -> Self {
        let graphs: Vec<Graph> = patterns.par_iter().map(|pattern| pattern.graph()).collect();
        let kind = GraphKind::new(
            patterns.iter().any(|pattern| pattern.is_conceptual()),
            !reading.undirected,
        );
        let index = Index::new(&graphs.iter().collect::<Vec<_>>(), reading, kind);
        let signature = |graph: &Graph| {
            LabelSignature::new(
                graph.node_count(),
                graph.edges().len(),
                graph
                    .node_labels()
                    .iter()
                    .copied()
                    .chain(graph.edge_labels()),
                &index,
            )
        };
        Self {
            signatures: graphs.par_iter().map(signature).collect::<Vec<_>>(),
            index,
        }
    }

    pub(crate) fn pattern_count(&self) -> usize {
        self.signatures.len()
    }

    /// The counts of nodes and edges.
    pub(crate) fn size(&self, position: usize) -> (usize, usize) {
        (
            self.signatures[position].nodes,
            self.signatures[position].edges,
        )
    }

    /// The template must be connected.
    pub(crate) fn probe(&self, template: &Template) -> Probe {
        // Several labels of one node may share ancestors, so only the first counts.
        let labels = template
            .nodes
            .iter()
            .filter_map(|tests| tests.iter().find_map(LabelTest::fixed))
            .chain(template.edges.iter().filter_map(|edge| edge.test.fixed()));
        Probe {
            query: TemplateQuery::new(template, &self.index),
            signature: LabelSignature::new(
                template.nodes.len(),
                template.edges.len(),
                labels,
                &self.index,
            ),
        }
    }

    /// False also if the matcher is stopped.
    pub(crate) fn contains(&self, position: usize, probe: &Probe, matcher: &mut Matcher) -> bool {
        probe.signature.fits_in(self.signatures[position])
            && probe
                .query
                .occurs(&self.index, &self.index.hosts[position], matcher)
                .unwrap_or(false)
    }

    /// False if the pattern at `large` cannot contain the one at `small`, which spares making a probe.
    pub(crate) fn may_contain(&self, large: usize, small: usize) -> bool {
        let (large, small) = (self.signatures[large], self.signatures[small]);
        LabelSignature {
            labels: if self.index.alphabet.has_hierarchy() {
                0
            } else {
                small.labels
            },
            ..small
        }
        .fits_in(large)
    }
}
