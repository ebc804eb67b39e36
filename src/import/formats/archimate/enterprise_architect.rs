//! ArchiMate in Enterprise Architect's XMI 2.1: UML elements and connectors, each with a stereotype that gives its type.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{concept, set_access, set_authors_property};
use crate::graph::{Language, ModelData};
use crate::import::draft::{Concept, ModelDraft};
use crate::import::formats::ontouml::xmi::{diagrams, elements::package_of};
use crate::import::syntax::xml::Element;
use crate::wording::counted;

fn archimate_type(stereotype: &str) -> Option<&str> {
    stereotype.strip_prefix("ArchiMate_")
}

/// `None` if the XML is something else. A UML model with a few ArchiMate elements is left to its own reader.
pub(in crate::import) fn read<'a>(root: Node<'a, '_>) -> Option<ModelData> {
    let model = root
        .first("Model")
        .filter(|_| root.is("XMI") && root.document().input_text().contains("ArchiMate_"))?;
    let lists = root
        .all("Extension")
        .flat_map(|own| own.all("elements").chain(own.all("connectors")));
    let entries: FxHashMap<&str, Node<'_, '_>> = lists
        .flat_map(|list| list.children())
        .map(|entry| (entry.prefixed("idref"), entry))
        .collect();
    // The entries also list connectors of other packages.
    let in_model = FxHashSet::from_iter(model.descendants().map(|own| own.prefixed("id")));
    let type_of =
        |entry: &Node<'a, '_>| archimate_type(entry.first("properties")?.get("stereotype"));
    let own_entries = entries.iter().filter(|own| in_model.contains(own.0));
    let mut types: FxHashMap<&str, &str> = own_entries
        .filter_map(|(&id, entry)| Some((id, type_of(entry)?)))
        .collect();
    for tag in model.descendants().chain(root.children()) {
        let base = || tag.attributes().find(|own| own.name().starts_with("base_"));
        types.extend(
            archimate_type(tag.tag_name().name()).and_then(|kind| Some((base()?.value(), kind))),
        );
    }
    let members = Vec::from_iter(
        model
            .descendants()
            .filter(|own| own.is("packagedElement") || own.is("nestedClassifier")),
    );
    let is_class = |own: &&Node<'_, '_>| {
        own.xsi_type() == "Class"
            && entries
                .get(own.prefixed("id"))
                .is_none_or(|entry| entry.xsi_type() == "Class")
    };
    let plain_classes = members
        .iter()
        .filter(is_class)
        .filter(|own| !types.contains_key(own.prefixed("id")))
        .count();
    if types.is_empty() || plain_classes > types.len() {
        return None;
    }
    let mut draft = ModelDraft::named(
        model
            .first("packagedElement")
            .map_or("", |top| top.get("name")),
    );
    add_concepts(&mut draft, model, &types, &entries);
    if plain_classes > 0 {
        draft.warnings.push(format!(
            "Left out for having no ArchiMate type: {} of UML.",
            counted(plain_classes, "element")
        ));
    }
    draft.views = diagrams::views(root);
    Some(draft.finish("ea-archimate-xmi", Some(Language::ArchiMate)))
}

fn add_concepts(
    draft: &mut ModelDraft,
    model: Node<'_, '_>,
    types: &FxHashMap<&str, &str>,
    entries: &FxHashMap<&str, Node<'_, '_>>,
) {
    let owned = model
        .descendants()
        .filter(|own| types.contains_key(own.prefixed("id")));
    let places: FxHashMap<&str, Node<'_, '_>> =
        owned.map(|own| (own.prefixed("id"), own)).collect();
    // In the order of the file. A connector that ends outside the export has only its entry.
    let start = |id: &&str| {
        places
            .get(id)
            .map(|own| own.range().start)
            .or_else(|| Some(entries.get(id)?.range().start))
    };
    let mut ids = Vec::from_iter(
        types
            .keys()
            .copied()
            .filter(|id| !id.is_empty() && start(id).is_some()),
    );
    ids.sort_by_cached_key(start);
    for id in ids {
        let (place, entry) = (places.get(id).copied(), entries.get(id).copied());
        let mut own = read_concept(id, types[id], place, entry);
        let end = |side: &str| Some(entry?.first(side)?.prefixed("idref"));
        let in_model = |name: &str| place.map(|own| own.get(name)).filter(|id| !id.is_empty());
        match end("source")
            .zip(end("target"))
            .or_else(|| in_model("client").zip(in_model("supplier")))
        {
            Some((source, target)) => {
                set_access(&mut own, "");
                draft.link(own, source, target);
            }
            None if place.is_some_and(|own| own.xsi_type() == "Association") => {
                draft.skip("an end is missing")
            }
            None => draft.nodes.push(own),
        }
    }
}

/// `place` is in the UML model, and `entry` in what Enterprise Architect adds to that.
fn read_concept(
    id: &str,
    kind: &str,
    place: Option<Node<'_, '_>>,
    entry: Option<Node<'_, '_>>,
) -> Concept {
    let name = place
        .into_iter()
        .chain(entry)
        .map(|own| own.get("name"))
        .find(|name| !name.is_empty());
    let mut own = concept(id, name.unwrap_or_default(), kind);
    own.folder = place.map(package_of).unwrap_or_default();
    let Some(entry) = entry else { return own };
    let texts = [("properties", "documentation"), ("documentation", "value")]
        .map(|(tag, key)| entry.first(tag).map_or("", |own| own.get(key)));
    own.documentation = texts.concat();
    for tag in entry.all("tags").flat_map(|tags| tags.all("tag")) {
        // A value is followed by the notes on its tag.
        let value = tag.get("value").split("#NOTES#").next().unwrap_or_default();
        set_authors_property(&mut own, tag.get("name"), value);
    }
    own
}
