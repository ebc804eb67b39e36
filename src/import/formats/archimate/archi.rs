//! Archi's own format: one `.archimate` file, or a Grafico folder with a file for each concept.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::{concept, relationship_type, set_access};
use crate::graph::{AnnotationKind, Language, ModelData, keys};
use crate::import::draft::{BoxDraft, LineDraft, ModelDraft, ViewDraft};
use crate::import::syntax::xml::Element;

const VIEW_TYPES: [&str; 4] = [
    "ArchimateDiagramModel",
    "DiagramModel",
    "SketchModel",
    "CanvasModel",
];
const DEFAULT_SIZE: [f32; 2] = [120.0, 55.0];

#[derive(Default)]
pub(in crate::import) struct ArchiReader {
    pub draft: ModelDraft,
    /// Names by id.
    profiles: FxHashMap<String, String>,
}

pub(in crate::import) fn read(root: Node<'_, '_>) -> ModelData {
    let mut reader = ArchiReader::default();
    reader.header(root);
    reader.folder(root);
    reader.finish("archi")
}

/// An attribute in one file, and a child with an `href` in Grafico.
fn reference<'a>(element: Node<'a, '_>, names: &[&str]) -> &'a str {
    let linked = names
        .iter()
        .find_map(|name| element.first(name))
        .map(|child| child.get("href"));
    linked.map_or_else(|| element.either(names), after_hash)
}

fn after_hash(href: &str) -> &str {
    href.rsplit('#').next().unwrap_or_default()
}

impl ArchiReader {
    pub(in crate::import) fn header(&mut self, root: Node<'_, '_>) {
        self.draft.name = root.get("name").to_owned();
        self.profiles.extend(
            root.all("profile")
                .map(|profile| (profile.get("id").to_owned(), profile.get("name").to_owned())),
        );
    }

    fn folder(&mut self, folder: Node<'_, '_>) {
        for child in folder.children() {
            if child.is("folder")
                || (child.is("element") && child.xsi_type().eq_ignore_ascii_case("Folder"))
            {
                self.folder(child);
            } else if child.is("element") {
                self.add(child, child.xsi_type());
            }
        }
    }

    pub(in crate::import) fn add(&mut self, element: Node<'_, '_>, kind: &str) {
        if VIEW_TYPES
            .iter()
            .any(|view| view.eq_ignore_ascii_case(kind))
        {
            return self.draft.views.push(view(element));
        }
        let mut concept = concept(element.get("id"), element.get("name"), kind);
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
                concept.set(&authors_key(property.get("key")), property.get("value"))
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

/// An author's property must not be taken for a reference to a profile.
fn authors_key(key: &str) -> String {
    if key.eq_ignore_ascii_case(keys::PROFILE) {
        format!("{key} (property)")
    } else {
        key.to_owned()
    }
}

fn view(element: Node<'_, '_>) -> ViewDraft {
    let mut view = ViewDraft {
        name: element.get("name").to_owned(),
        ..ViewDraft::default()
    };
    add_boxes(element, [0.0; 2], &mut view);
    let centres: FxHashMap<&str, [f32; 2]> = view
        .boxes
        .iter()
        .map(|BoxDraft { id, place, .. }| {
            (
                id.as_str(),
                [place[0] + place[2] / 2.0, place[1] + place[3] / 2.0],
            )
        })
        .collect();
    for line in element
        .descendants()
        .filter(|line| line.is("sourceConnection") || line.is("sourceConnections"))
    {
        let ends = [line.get("source"), line.get("target")];
        let [Some(source), Some(target)] = ends.map(|end| centres.get(end)) else {
            continue;
        };
        let bends: Vec<Node<'_, '_>> = line
            .all("bendpoint")
            .chain(line.all("bendpoints"))
            .collect();
        // A bend is given from both ends, and Archi blends the two.
        let blend = |(position, bend): (usize, &Node<'_, '_>)| {
            let (share, offset) = (
                (position + 1) as f32 / (bends.len() + 1) as f32,
                |name: &str| bend.number(name).unwrap_or(0.0),
            );
            [(0, "startX", "endX"), (1, "startY", "endY")].map(|(axis, start, end)| {
                (source[axis] + offset(start)) * (1.0 - share)
                    + (target[axis] + offset(end)) * share
            })
        };
        let link = reference(line, &["archimateRelationship", "relationship"]).to_owned();
        view.lines.push(LineDraft {
            link,
            ends: ends.map(str::to_owned),
            bends: bends.iter().enumerate().map(blend).collect(),
        });
    }
    view
}

fn add_boxes(parent: Node<'_, '_>, origin: [f32; 2], view: &mut ViewDraft) {
    for child in parent.all("child").chain(parent.all("children")) {
        let number = |name: &str| child.first("bounds").and_then(|bounds| bounds.number(name));
        let [x, y] = [
            origin[0] + number("x").unwrap_or(0.0),
            origin[1] + number("y").unwrap_or(0.0),
        ];
        let size = |name: &str, axis: usize| {
            number(name)
                .filter(|&size| size > 0.0)
                .unwrap_or(DEFAULT_SIZE[axis])
        };
        let place = [x, y, size("width", 0), size("height", 1)];
        match child.xsi_type().trim_start_matches("DiagramModel") {
            "Group" => view.annotate(AnnotationKind::Group, child.get("name"), place),
            "Note" => {
                let text = child
                    .first("content")
                    .map_or(child.get("content"), |own| own.content());
                view.annotate(AnnotationKind::Note, text, place);
            }
            _ => {}
        }
        view.boxes.push(BoxDraft {
            id: child.get("id").to_owned(),
            element: reference(child, &["archimateElement"]).to_owned(),
            place,
        });
        add_boxes(child, [x, y], view);
    }
}
