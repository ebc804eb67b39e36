//! What the views need to know of the file that they go into.

use rustc_hash::FxHashMap;

use crate::graph::{EdgeId, Model, NodeId};

/// By id, each element and relationship of the file. A relationship has the ids of its ends, as they are stored.
pub(super) type Concepts = FxHashMap<String, Option<[String; 2]>>;

pub(super) struct Host {
    pub concepts: Concepts,
    /// Those of Archi's namespace and of XML Schema's, each with its colon.
    pub prefixes: [String; 2],
    /// Every id in the file.
    pub taken: rustc_hash::FxHashSet<String>,
    /// The concepts have ids of ours, and not those that the model has.
    pub has_own_ids: bool,
}

impl Host {
    pub(super) fn new(has_own_ids: bool) -> Self {
        Self {
            concepts: Concepts::default(),
            prefixes: ["archimate:", "xsi:"].map(str::to_owned),
            taken: Default::default(),
            has_own_ids,
        }
    }

    fn id(&self, model: &Model, kind: &str, own: &str) -> String {
        if self.has_own_ids {
            crate::export::modeling_tools::ids::id_of(&format!("{}\n{kind}\n{own}", model.name()))
        } else {
            own.to_owned()
        }
    }

    pub(super) fn node_id(&self, model: &Model, node: NodeId) -> String {
        self.id(model, "element", &model.node_id(node))
    }

    pub(super) fn edge_id(&self, model: &Model, edge: EdgeId) -> String {
        match model.details().edge_ids.get(edge.index()) {
            "" => self.id(model, "position", &edge.index().to_string()),
            own => self.id(model, "relationship", own),
        }
    }

    /// The attribute that gives a part of the file its type.
    pub(super) fn typed(&self, kind: &str) -> String {
        format!(r#"{}type="{}{kind}""#, self.prefixes[1], self.prefixes[0])
    }
}
