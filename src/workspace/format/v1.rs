//! Version 1. It is released, so nothing here may change.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;

use crate::graph::{Label, NodeId};
use crate::pattern::Slot;

/// A frequency, and whether it is exact.
type Count = Option<(u128, bool)>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Workspace {
    pub sources: Vec<Source>,
    /// Length and CRC-32, taken when the workspace was saved.
    pub files: BTreeMap<PathBuf, (u64, u32)>,
    pub load_options: LoadOptions,
    pub unticked: Vec<ModelKey>,
    pub removed: Vec<ModelKey>,
    pub settings: Settings,
    pub drawings: Vec<Drawing>,
    pub marks: Vec<(Shape, Mark)>,
    pub results: Option<Results>,
}

#[derive(Deserialize)]
pub(super) enum Source {
    Path(PathBuf),
    Example(Example),
}

#[derive(Deserialize)]
pub(super) enum Example {
    OntoUml,
    ArchiMate,
    Conceptual,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct LoadOptions {
    pub language: Option<String>,
    pub cardinalities: bool,
    pub generalization_sets: bool,
    pub access_types: bool,
    pub profiles: bool,
    pub names_as_labels: bool,
    pub orient_relations: bool,
    pub renames: Vec<(Label, Label)>,
    pub distinct: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ModelKey {
    pub path: PathBuf,
    pub name: String,
    pub repeat: usize,
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Settings {
    pub support: Option<usize>,
    pub measure: Option<Measure>,
    pub min_nodes: usize,
    pub max_nodes: Option<usize>,
    pub keep: Keep,
    pub keep_general: bool,
    pub preparation: Preparation,
    pub min_frequency: u64,
    pub score: Score,
    pub relevance: f64,
    pub pattern_limit: usize,
    pub memory_limit_mb: Option<usize>,
    pub templates: Vec<Drawing>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            support: None,
            measure: None,
            min_nodes: 2,
            max_nodes: Some(6),
            keep: Keep::Closed,
            keep_general: false,
            preparation: Preparation::default(),
            min_frequency: 1,
            score: Score::All,
            relevance: 0.5,
            pattern_limit: 200_000,
            memory_limit_mb: None,
            templates: Vec::new(),
        }
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Measure {
    Models,
    MinimumImage,
}

#[derive(Deserialize)]
pub(super) enum Keep {
    All,
    Closed,
    Maximal,
}

#[derive(Deserialize)]
pub(super) enum Score {
    All,
    Any,
    Sum,
    Avg,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Preparation {
    pub undirected: bool,
    pub induced: bool,
    pub exclude_nodes: BTreeSet<Label>,
    pub exclude_edges: BTreeSet<Label>,
    pub uses_hierarchy: bool,
    pub own_hierarchy: Option<Arc<Vec<(Label, Label)>>>,
    pub vocabulary: Option<Arc<String>>,
    pub conceptual: ConceptualParts,
    pub weights: Option<WeightSource>,
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct ConceptualParts {
    pub bricks: bool,
    pub signatures: bool,
    pub rules: bool,
}

impl Default for ConceptualParts {
    fn default() -> Self {
        Self {
            bricks: true,
            signatures: true,
            rules: true,
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) enum WeightSource {
    Labels(BTreeMap<Label, f64>),
    Property { name: Label, scale: bool },
    File(PathBuf),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Drawing {
    pub name: String,
    pub nodes: Vec<DrawnNode>,
    pub edges: Vec<DrawnEdge>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DrawnNode {
    pub tests: Vec<LabelTest>,
    pub centre: [f32; 2],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DrawnEdge {
    pub ends: [Slot; 2],
    pub test: LabelTest,
    pub kind: EdgeKind,
}

#[derive(Deserialize)]
pub(super) enum EdgeKind {
    Directed,
    EitherWay,
    Forbidden,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LabelTest {
    pub labels: Vec<Label>,
    pub negated: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Mark {
    pub is_starred: bool,
    pub note: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Shape {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub directed: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Node {
    pub id: NodeId,
    pub labels: Vec<Label>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Edge {
    pub source: NodeId,
    pub target: NodeId,
    pub label: Label,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Results {
    pub settings: Settings,
    pub models: Vec<ModelKey>,
    pub ending: Ending,
    pub support: usize,
    pub measure: Measure,
    pub max_nodes: Option<usize>,
    pub notes: Vec<String>,
    pub elapsed: Duration,
    pub patterns: Vec<Found>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Ending {
    Complete,
    Stopped,
    TimeLimit,
    MemoryLimit,
    PatternLimit,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Found {
    pub shape: Shape,
    pub support: usize,
    pub frequency: Count,
    pub models: Vec<(usize, Count)>,
    #[serde(default)]
    pub signature_only: Vec<NodeId>,
    #[serde(default)]
    pub scores: Vec<f64>,
}
