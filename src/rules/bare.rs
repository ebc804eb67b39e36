//! A model as the rules of its language see it.

use rustc_hash::FxHashMap;

use crate::graph::{Label, Language, Model, ModelData, NodeId};

/// One type for each element, and no details in labels, in the language's own spelling.
pub(super) fn bare(model: &Model) -> Model {
    let (language, graph) = (model.language(), model.graph());
    if !matches!(language, Language::OntoUml | Language::ArchiMate) {
        return model.clone();
    }
    let mut spellings = FxHashMap::<Label, Label>::default();
    for label in graph
        .node_labels()
        .iter()
        .copied()
        .chain(graph.edge_labels())
    {
        spellings
            .entry(label)
            .or_insert_with(|| language.spell(label.base()));
    }
    // Label options can add the element's name, or its profile.
    let type_of = |node: NodeId, labels: &[Label]| {
        let merit = |label: &&Label| {
            (
                label.name() != model.node_name(node),
                language.knows(spellings[label]),
            )
        };
        vec![
            labels
                .iter()
                .max_by_key(merit)
                .map_or_else(Label::missing, |label| spellings[label]),
        ]
    };
    let graph = graph.relabelled(type_of, |_, label| spellings[&label]);
    ModelData {
        graph,
        language: Some(language),
        ..model.data().clone()
    }
    .into()
}

/// The first of a node's labels, which in a bare model is its only one.
pub(super) fn type_of(model: &Model, node: NodeId) -> Label {
    model
        .graph()
        .labels(node)
        .first()
        .copied()
        .unwrap_or_else(Label::missing)
}
