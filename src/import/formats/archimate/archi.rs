//! Archi's own format: one `.archimate` file, or a Grafico folder with a file for each concept.

use super::archi_views::{after_hash, reference, view};
use super::{concept, relationship_type, set_access, set_authors_property};
use crate::import::draft::{ModelDraft, subfolder};
use roxmltree::Node;
use rustc_hash::FxHashMap;
use std::sync::Arc;

use crate::graph::{Language, ModelData, keys};
use crate::import::syntax::xml::Element;

const VIEW_TYPES: [&str; 4] = [
    "ArchimateDiagramModel",
    "DiagramModel",
    "SketchModel",
    "CanvasModel",
];

#[derive(Default)]
pub(in crate::import) struct ArchiReader {
    pub draft: ModelDraft,
    /// Names by id.
    profiles: FxHashMap<String, String>,
}

pub(in crate::import) fn read(root: Node<'_, '_>) -> ModelData {
    let mut reader = ArchiReader::default();
    reader.header(root);
    reader.folder(root, &Arc::default());
    reader.finish("archi")
}

impl ArchiReader {
    pub(in crate::import) fn header(&mut self, root: Node<'_, '_>) {
        self.draft.name = root.get("name").to_owned();
        self.draft.id = root.get("id").to_owned();
        self.draft.documentation = root.child_or_attribute("purpose").to_owned();
        self.profiles.extend(
            root.all("profile")
                .chain(root.all("profiles"))
                .map(|profile| (profile.get("id").to_owned(), profile.get("name").to_owned())),
        );
    }

    fn folder(&mut self, folder: Node<'_, '_>, path: &Arc<str>) {
        for child in folder.children() {
            if child.is("folder")
                || (child.is("element") && child.xsi_type().eq_ignore_ascii_case("Folder"))
            {
                self.folder(child, &subfolder(path, child.get("name")));
            } else if child.is("element") {
                self.add(child, child.xsi_type(), path);
            }
        }
    }

    pub(in crate::import) fn add(&mut self, element: Node<'_, '_>, kind: &str, folder: &Arc<str>) {
        if VIEW_TYPES
            .iter()
            .any(|view| view.eq_ignore_ascii_case(kind))
        {
            return self.draft.views.push(view(element, folder));
        }
        let mut concept = concept(element.get("id"), element.get("name"), kind);
        (concept.documentation, concept.folder) = (
            element.child_or_attribute("documentation").to_owned(),
            folder.clone(),
        );
        let profiles = element.get("profiles").split_whitespace().chain(
            element
                .all("profiles")
                .map(|profile| after_hash(profile.get("href"))),
        );
        profiles.for_each(|id| concept.set(keys::PROFILE, id));
        element
            .all("property")
            .chain(element.all("properties"))
            .for_each(|property| {
                set_authors_property(&mut concept, property.get("key"), property.get("value"))
            });
        if relationship_type(kind).is_none() {
            concept.set(keys::JUNCTION, &element.get("type").to_lowercase());
            return self.draft.nodes.push(concept);
        }
        let access = [
            ("", "write"),
            ("0", "write"),
            ("1", "read"),
            ("3", "readwrite"),
        ]
        .into_iter()
        .find(|entry| entry.0 == element.get("accessType"));
        set_access(&mut concept, access.map_or("", |entry| entry.1));
        concept.set(
            keys::DIRECTED,
            if element.flag("directed") { "true" } else { "" },
        );
        concept.set(keys::STRENGTH, element.get("strength"));
        self.draft.link(
            concept,
            reference(element, &["source"]),
            reference(element, &["target"]),
        );
    }

    /// Profiles were noted by id, since Grafico may bring their names last.
    pub(in crate::import) fn finish(mut self, format: &'static str) -> ModelData {
        let mut lost = 0;
        for concept in self
            .draft
            .nodes
            .iter_mut()
            .chain(self.draft.links.iter_mut().map(|link| &mut link.0))
        {
            concept.properties.retain_mut(|(key, value)| {
                let is_kept = key.name() != keys::PROFILE
                    || self
                        .profiles
                        .get(value)
                        .map(|name| value.clone_from(name))
                        .is_some();
                lost += usize::from(!is_kept);
                is_kept
            });
        }
        if lost > 0 {
            self.draft.warnings.push(format!(
                "Left out: {} to a specialization that is not in the model.",
                crate::wording::counted(lost, "reference")
            ));
        }
        self.draft.finish(format, Some(Language::ArchiMate))
    }
}
