use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use super::{Details, EdgeId, Graph, Label, Language, NodeId, keys};

/// A conceptual model as it was read. Immutable, and cheap to clone.
///
/// ```
/// let text = b"t # 0 Shop\nv person kind\nv customer role\ne customer person Generalization";
/// let model = leitmotif::parse_models("shop.txt", text, &Default::default())?.remove(0);
/// let (graph, edge) = (model.graph(), model.graph().edges()[0]);
/// assert_eq!((model.name(), model.format(), graph.node_count()), ("Shop", "text", 2));
/// assert_eq!(model.node_name(edge.source), "customer");
/// assert_eq!(graph.labels(edge.target)[0].name(), "kind");
/// # Ok::<(), leitmotif::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Model(Arc<ModelData>);

#[derive(Clone, Debug, Default)]
pub(crate) struct ModelData {
    pub name: String,
    /// Set where the name alone does not tell it from the others that were read.
    pub title: Option<String>,
    /// It was read with its versions in mind, as no earlier release did, so that lists and tables are free to use its title.
    pub shows_title: bool,
    pub path: Option<Arc<Path>>,
    pub format: &'static str,
    /// Set where the format decides it.
    pub language: Option<Language>,
    pub graph: Graph,
    pub details: Option<Arc<Details>>,
    pub skipped: Vec<Skipped>,
    /// How many of the skipped links are derivations, which are kept with their relations.
    pub derivations: usize,
    pub warnings: Vec<String>,
    pub is_undirected: bool,
    /// Whether it is one diagram of a larger model.
    pub is_diagram: bool,
}

/// Links of the file that did not become edges, for one reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Skipped {
    pub reason: &'static str,
    pub count: usize,
}

impl Skipped {
    pub(crate) const ENDS_ON_RELATION: &str = "an end is a relation, not an element";
    pub(crate) const ENDS_OUTSIDE: &str = "an end is not an element of this model";
}

impl ModelData {
    /// Turns these edges round, with all that belongs to their ends. They must be sorted.
    pub(crate) fn turn_edges(&mut self, edges: &[EdgeId]) {
        edges.iter().for_each(|&edge| self.graph.reverse_edge(edge));
        let Some(details) = self.details.as_mut().map(Arc::make_mut) else {
            return;
        };
        let is_turned = |edge: EdgeId| edges.binary_search(&edge).is_ok();
        for property in details
            .edge_properties
            .iter_mut()
            .filter(|property| is_turned(property.owner))
        {
            for pair in keys::OF_ENDS {
                property.key = pair
                    .iter()
                    .position(|&key| key == property.key.name())
                    .map_or(property.key, |side| Label::new(pair[1 - side]));
            }
        }
        for line in details
            .views
            .iter_mut()
            .flat_map(|view| &mut view.lines)
            .filter(|line| is_turned(line.edge))
        {
            line.ends.reverse();
            line.bends.reverse();
        }
    }
}

impl From<ModelData> for Model {
    fn from(data: ModelData) -> Self {
        Self(Arc::new(data))
    }
}

impl Model {
    /// The name that its file gives it, or else the file's own.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The shortest text that tells it from the other models that were read with it, such as "Shop 4.3".
    pub fn title(&self) -> &str {
        self.0.title.as_deref().unwrap_or(&self.0.name)
    }

    /// For the lists and tables that people and programs both read.
    pub(crate) fn shown_name(&self) -> &str {
        if self.0.shows_title {
            self.title()
        } else {
            self.name()
        }
    }

    /// The file or folder that it was read from.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The file format, as `leitmotif info` names it.
    pub fn format(&self) -> &str {
        self.0.format
    }

    /// Its nodes, edges and labels.
    pub fn graph(&self) -> &Graph {
        &self.0.graph
    }

    /// The id that a node has in the file.
    pub fn node_id(&self, node: NodeId) -> Cow<'_, str> {
        match self.details().node_ids.get(node.index()) {
            "" => node.index().to_string().into(),
            id => id.into(),
        }
    }

    /// A node's name, or its id if it has none.
    pub fn node_name(&self, node: NodeId) -> Cow<'_, str> {
        match self.details().node_names.get(node.index()) {
            "" => self.node_id(node),
            name => name.into(),
        }
    }

    /// How many links of the file did not become edges, because an end is not a node.
    pub fn skipped(&self) -> usize {
        self.0.skipped.iter().map(|skipped| skipped.count).sum()
    }

    /// The skipped links that are worth telling of.
    pub(crate) fn lost_links(&self) -> impl Iterator<Item = Skipped> {
        let lost = |own: &Skipped| {
            let kept = if own.reason == Skipped::ENDS_ON_RELATION {
                self.0.derivations
            } else {
                0
            };
            Skipped {
                count: own.count - kept,
                ..*own
            }
        };
        self.0.skipped.iter().map(lost).filter(|own| own.count > 0)
    }

    /// What was skipped or odd in its file, a sentence each.
    pub(crate) fn remarks(&self) -> Vec<String> {
        let skipped = self.lost_links().map(|own| {
            format!(
                "Skipped {}: {}.",
                crate::wording::counted(own.count, "link"),
                own.reason
            )
        });
        skipped.chain(self.warnings().iter().cloned()).collect()
    }

    /// What was odd about the file.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    /// Whether its file declares all its edges undirected. Mine such models with [`Reading::undirected`](crate::Reading::undirected).
    pub fn is_undirected(&self) -> bool {
        self.0.is_undirected
    }

    /// Whether there are models, and all are undirected.
    pub(crate) fn are_undirected(models: &[Self]) -> bool {
        !models.is_empty() && models.iter().all(Self::is_undirected)
    }

    /// What to call one of these: "model" or "diagram". Models are split all together or not at all.
    pub(crate) fn noun(models: &[Self]) -> &'static str {
        match models.first() {
            Some(model) if model.0.is_diagram => "diagram",
            _ => "model",
        }
    }

    /// From the file's format, or else from the labels.
    pub(crate) fn language(&self) -> Language {
        self.0
            .language
            .unwrap_or_else(|| Language::of_labels(self.graph().node_labels().iter().copied()))
    }

    /// Whether it is a conceptual graph, which it can be without any relation.
    pub(crate) fn is_conceptual(&self) -> bool {
        self.0.language == Some(Language::Conceptual) || self.graph().has_relations()
    }

    /// Everything in it that may be shown, for finding fonts.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        let (details, graph) = (self.details(), self.graph());
        let labels = graph
            .node_labels()
            .iter()
            .copied()
            .chain(graph.edge_labels())
            .map(|label| label.name());
        let names = [
            self.title(),
            details.node_ids.joined(),
            details.node_names.joined(),
            details.edge_names.joined(),
        ];
        names
            .into_iter()
            .chain(details.views.iter().flat_map(|view| {
                view.annotations
                    .iter()
                    .map(|own| own.text.as_str())
                    .chain([view.name.as_str()])
            }))
            .chain(labels)
    }

    /// Its graph alone, with only some of the edges.
    pub(crate) fn with_edges(&self, keep: impl Fn(EdgeId) -> bool) -> Self {
        let (own, mut graph) = (self.graph(), Graph::default());
        own.nodes()
            .for_each(|node| _ = graph.add_node(own.labels(node).iter().copied()));
        for (_, edge) in own.numbered_edges().filter(|entry| keep(entry.0)) {
            graph.add_edge(edge.source, edge.target, edge.label);
        }
        ModelData {
            graph,
            language: self.0.language,
            ..ModelData::default()
        }
        .into()
    }

    /// The same model with these edges, which must be sorted, turned round.
    pub(crate) fn with_turned(self, edges: &[EdgeId]) -> Self {
        if edges.is_empty() {
            return self;
        }
        let mut data = self.into_data();
        data.turn_edges(edges);
        data.into()
    }

    pub(crate) fn details(&self) -> &Details {
        static NONE: std::sync::LazyLock<Details> = std::sync::LazyLock::new(Details::default);
        self.0.details.as_deref().unwrap_or(&NONE)
    }

    /// Whether the two are clones of one model.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn into_data(self) -> ModelData {
        Arc::unwrap_or_clone(self.0)
    }

    pub(crate) fn data(&self) -> &ModelData {
        &self.0
    }
}
