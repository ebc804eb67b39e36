//! The label options: renaming, and adding details to labels.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::LoadOptions;
use super::formats::ontouml::orientation;
use crate::graph::{EdgeId, Graph, Label, Model, ModelData, keys};

pub(super) fn apply(models: &mut Vec<Model>, options: &LoadOptions) {
    if options.renames.is_empty() && !options.orient_relations && !adds_details(options) {
        return;
    }
    let relabelled = |model: Model| {
        let mut data = model.into_data();
        relabel(&mut data, options);
        Model::from(data)
    };
    *models = std::mem::take(models)
        .into_par_iter()
        .map(relabelled)
        .collect();
}

fn adds_details(options: &LoadOptions) -> bool {
    options.cardinalities
        || options.generalization_sets
        || options.access_types
        || options.profiles
        || options.names_as_labels
}

fn relabel(model: &mut ModelData, options: &LoadOptions) {
    if !options.renames.is_empty() {
        // Renames are applied in turn, so that a label can be merged into one that is itself renamed later.
        let renamed = |label: Label| {
            options.renames.iter().fold(
                label,
                |label, &(from, to)| if label == from { to } else { label },
            )
        };
        model.graph = model.graph.relabelled(
            |_, labels| labels.iter().copied().map(renamed).collect(),
            |_, label| renamed(label),
        );
    }
    if options.orient_relations {
        orientation::turn_backward_edges(model);
    }
    if adds_details(options) {
        let bare = Model::from(model.clone());
        model.language = Some(bare.language());
        model.graph = with_details(&bare, options);
    }
}

fn with_details(model: &Model, options: &LoadOptions) -> Graph {
    let details = model.details();
    let sets = details
        .generalization_sets
        .iter()
        .filter(|_| options.generalization_sets);
    let flags: FxHashMap<EdgeId, String> = sets
        .flat_map(|set| set.edges.iter().map(|&edge| (edge, set.flags())))
        .collect();
    let node_labels = |node, labels: &[Label]| {
        let profiles = details
            .of_node(node)
            .iter()
            .filter(|property| options.profiles && property.key.name() == keys::PROFILE)
            .map(|property| &*property.value);
        let name = if model.format() == "text" {
            details.node_ids.get(node.index())
        } else {
            details.node_names.get(node.index())
        };
        let further = profiles.chain((options.names_as_labels && !name.is_empty()).then_some(name));
        labels
            .iter()
            .copied()
            .chain(
                further
                    .map(|text| Label::new(&text.split_whitespace().collect::<Vec<_>>().join(" "))),
            )
            .collect()
    };
    let edge_label = |edge, label: Label| {
        let property =
            |key: &str, is_wanted: bool| details.edge_property(edge, key).filter(|_| is_wanted);
        let ends =
            keys::CARDINALITY.map(|key| property(key, options.cardinalities).map(cardinality));
        let cardinalities = ends.iter().any(Option::is_some).then(|| {
            ends.map(|end| end.unwrap_or_else(|| "?".to_owned()))
                .join(", ")
        });
        let found = [
            cardinalities.as_deref(),
            flags.get(&edge).map(String::as_str),
            property(keys::ACCESS, options.access_types),
            property(keys::PROFILE, options.profiles),
        ];
        found
            .into_iter()
            .flatten()
            .filter(|detail| !detail.is_empty())
            .fold(label, Label::with_detail)
    };
    model.graph().relabelled(node_labels, edge_label)
}

/// One spelling for each cardinality, through the usual typos.
fn cardinality(text: &str) -> String {
    let text = text.to_lowercase().replace(['n', 'm'], "*");
    match text
        .split(['.', ',', ' '])
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()[..]
    {
        ["0", "*"] => "*".to_owned(),
        [lower, upper] if lower != upper => format!("{lower}..{upper}"),
        [only] | [only, _] => only.to_owned(),
        _ => text.clone(),
    }
}
