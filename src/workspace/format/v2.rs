//! Version 2, in which results say what they were mined from. It is released, and never changes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::graph::{Label, NodeId};
use crate::pattern::Slot;

/// A frequency, and whether it is exact.
type Count = Option<(u128, bool)>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Workspace {
    pub sources: Vec<Source>,
    pub files: BTreeMap<PathBuf, Fingerprint>,
    pub load_options: LoadOptions,
    pub unticked: Vec<ModelKey>,
    pub removed: Vec<ModelKey>,
    pub settings: Settings,
    pub drawings: Vec<Drawing>,
    pub marks: Vec<(Shape, Mark)>,
    pub results: Option<Results>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dismissed: Vec<(FindingKey, Dismissal)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub liked: Vec<Shape>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unwanted: Vec<Shape>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct FindingKey {
    pub model: String,
    pub file: String,
    pub rule: String,
    pub anchor: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Dismissal {
    pub message: String,
    pub note: String,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Source {
    Path(PathBuf),
    Example(Example),
}

#[derive(Serialize, Deserialize)]
pub(super) enum Example {
    OntoUml,
    ArchiMate,
    Conceptual,
    /// Only files from version 3 on have it.
    Enterprise,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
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
    #[serde(default)]
    pub split_views: bool,
    #[serde(default = "was_as_drawn")]
    pub as_drawn: bool,
}

/// A workspace that does not say was mined with the directions in its files.
fn was_as_drawn() -> bool {
    true
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ModelKey {
    pub path: PathBuf,
    pub name: String,
    pub repeat: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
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
    pub before_hierarchy: Option<BeforeHierarchy>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Measure {
    Models,
    MinimumImage,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Keep {
    All,
    Closed,
    Maximal,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Score {
    All,
    Any,
    Sum,
    Avg,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Preparation {
    pub undirected: bool,
    #[serde(default)]
    pub either_way: BTreeSet<Label>,
    pub induced: bool,
    pub exclude_nodes: BTreeSet<Label>,
    pub exclude_edges: BTreeSet<Label>,
    pub uses_hierarchy: bool,
    pub own_hierarchy: Option<Arc<Vec<(Label, Label)>>>,
    pub vocabulary: Option<Arc<String>>,
    pub conceptual: ConceptualParts,
    pub weights: Option<WeightSource>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ConceptualParts {
    pub bricks: bool,
    pub signatures: bool,
    pub rules: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) enum WeightSource {
    Labels(BTreeMap<Label, f64>),
    Property { name: Label, scale: bool },
    File(PathBuf),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Drawing {
    pub name: String,
    pub nodes: Vec<DrawnNode>,
    pub edges: Vec<DrawnEdge>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sets: Vec<SetTest>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule: Option<DrawnRule>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DrawnRule {
    pub severity: Severity,
    pub message: String,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Severity {
    Error,
    AntiPattern,
    Hint,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DrawnNode {
    pub tests: Vec<LabelTest>,
    pub centre: [f32; 2],
    #[serde(default, skip_serializing_if = "PartConditions::is_empty")]
    pub conditions: PartConditions,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DrawnEdge {
    pub ends: [Slot; 2],
    pub test: LabelTest,
    pub kind: EdgeKind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lengths: Option<Lengths>,
    #[serde(default, skip_serializing_if = "PartConditions::is_empty")]
    pub conditions: PartConditions,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PartConditions {
    pub tests: Vec<DrawnTest>,
    pub is_anchor: bool,
    pub group: Option<u32>,
}

impl PartConditions {
    fn is_empty(&self) -> bool {
        self.tests.is_empty() && !self.is_anchor && self.group.is_none()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Lengths {
    pub least: u32,
    pub most: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SetTest {
    pub edges: Vec<usize>,
    pub disjoint: Option<bool>,
    pub complete: Option<bool>,
    pub negated: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DrawnTest {
    pub test: DetailTest,
    pub group: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DetailTest {
    pub detail: Detail,
    pub comparison: Comparison,
    pub negated: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Detail {
    Name,
    Property(String),
    End(End, EndDetail),
    /// Only files from version 3 on have it.
    Id,
}

#[derive(Serialize, Deserialize)]
pub(super) enum End {
    Source,
    Target,
}

#[derive(Serialize, Deserialize)]
pub(super) enum EndDetail {
    Lower,
    Upper,
    ReadOnly,
    Aggregation,
    Subsets,
    Redefines,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Comparison {
    Present,
    Is(String),
    Contains(String),
    Matches(String),
    Includes(Vec<String>),
    Within(Vec<String>),
    AtLeast(String),
    AtMost(String),
}

#[derive(Serialize, Deserialize)]
pub(super) enum EdgeKind {
    Directed,
    EitherWay,
    Forbidden,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LabelTest {
    pub labels: Vec<Label>,
    pub negated: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Mark {
    pub is_starred: bool,
    pub note: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Shape {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub directed: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub either_way: Vec<Label>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Node {
    pub id: NodeId,
    pub labels: Vec<Label>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Edge {
    pub source: NodeId,
    pub target: NodeId,
    pub label: Label,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Results {
    pub settings: Settings,
    pub provenance: Option<Provenance>,
    pub models: Vec<ModelKey>,
    pub ending: Ending,
    pub support: usize,
    pub measure: Measure,
    pub max_nodes: Option<usize>,
    pub notes: Vec<String>,
    pub elapsed: Duration,
    pub patterns: Vec<Found>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Ending {
    Complete,
    Stopped,
    TimeLimit,
    MemoryLimit,
    PatternLimit,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Found {
    pub shape: Shape,
    pub support: usize,
    pub frequency: Count,
    pub models: Vec<(usize, Count)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub signature_only: Vec<NodeId>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub scores: Vec<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Provenance {
    pub files: BTreeMap<PathBuf, Fingerprint>,
    pub load_options: LoadOptions,
    pub weights_file: Option<(PathBuf, Fingerprint)>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Fingerprint {
    pub length: u64,
    pub crc32: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct BeforeHierarchy {
    pub support: Option<usize>,
    pub max_nodes: Option<usize>,
    pub lowered_to: usize,
}
