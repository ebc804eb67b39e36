//! The JSON of the EA ModelSet collection.

use serde_json::Value;

use super::concept;
use crate::graph::{Language, ModelData};
use crate::import::draft::ModelDraft;
use crate::import::syntax::json::Fields;

/// `None` if the JSON is something else.
pub(in crate::import) fn read(root: &Value) -> Option<ModelData> {
    let has = |name: &str| {
        root.as_object().is_some_and(|object| {
            object.iter().any(|(key, value)| {
                key.eq_ignore_ascii_case(name) && (value.is_array() || value.is_null())
            })
        })
    };
    if !has("elements") || !has("relationships") {
        return None;
    }
    let mut draft = ModelDraft::named(root.text("name"));
    (draft.id, draft.documentation) = (
        root.scalar("archimateId"),
        root.text("description").to_owned(),
    );
    let read_concept = |object: &Value| crate::import::draft::Concept {
        documentation: object.text("documentation").to_owned(),
        ..concept(
            &object.scalar("id"),
            object.text("name"),
            object.text("type"),
        )
    };
    draft
        .nodes
        .extend(root.list("elements").iter().map(read_concept));
    for link in root.list("relationships") {
        draft.link(
            read_concept(link),
            &link.scalar("sourceId"),
            &link.scalar("targetId"),
        );
    }
    Some(draft.finish("eamodelset-json", Some(Language::ArchiMate)))
}
