//! The Open Group's exchange format, versions 2.1 and 3.x. Other tools bend its schema, so little is required.

use crate::graph::{AnnotationKind, Appearance, Language, ModelData, keys};
use crate::import::draft::{Concept, ModelDraft, subfolder};
use roxmltree::Node;
use rustc_hash::FxHashMap;
use std::sync::Arc;

use super::{concept, set_access};
use crate::error::{Error, Result};
use crate::import::LoadOptions;
use crate::import::syntax::xml::Element;
use crate::import::view_draft::{BoxDraft, LineDraft, ViewDraft};

const SECTIONS: [&str; 12] = [
    "name",
    "label",
    "documentation",
    "metadata",
    "properties",
    "elements",
    "relationships",
    "organization",
    "organizations",
    "propertyDefinitions",
    "propertydefs",
    "views",
];

pub(in crate::import) fn read(
    root: Node<'_, '_>,
    format: &'static str,
    options: &LoadOptions,
) -> Result<ModelData> {
    let name = |element| name_of(element, options);
    let within = |sections: [&'static str; 2]| {
        root.children()
            .filter(move |child| sections.iter().any(|section| child.is(section)))
            .flat_map(|section| section.children().filter(Node::is_element))
    };
    let property_names: FxHashMap<&str, &str> = within(["propertyDefinitions", "propertydefs"])
        .map(|definition| (definition.get("identifier"), name(definition)))
        .collect();

    let (mut draft, mut unknown_element) = (ModelDraft::named(name(root)), None);
    (draft.id, draft.documentation) = (
        root.get("identifier").to_owned(),
        documentation(root, options),
    );
    let mut folders = FxHashMap::default();
    within(["organizations", "organization"])
        .for_each(|item| gather_folders(item, &Arc::default(), options, &mut folders));
    let folder_of = |id: &str| folders.get(id).cloned().unwrap_or_default();
    for element in within(["elements", "relationships"]) {
        let mut concept = read_concept(element, &property_names, options);
        concept.folder = folder_of(&concept.id);
        if element.is("element") {
            draft.nodes.push(concept);
        } else if element.is("relationship") {
            set_access(&mut concept, element.get("accessType"));
            if element.flag("isDirected") {
                concept.set(keys::DIRECTED, "true");
            }
            concept.set(keys::STRENGTH, element.get("modifier"));
            draft.link(concept, element.get("source"), element.get("target"));
        } else {
            unknown_element.get_or_insert(element);
        }
    }
    let unknown_section = root
        .children()
        .find(|child| child.is_element() && !SECTIONS.iter().any(|section| child.is(section)));
    if let Some(unknown_element) =
        unknown_element.or(unknown_section.filter(|_| draft.nodes.is_empty()))
    {
        return Err(not_of_this_format(unknown_element));
    }
    draft
        .warnings
        .extend(unknown_section.map(|unknown_section| {
            format!(
                "The section <{}> is not part of Open Exchange, and was not read.",
                unknown_section.tag_name().name()
            )
        }));
    let views = root
        .all("views")
        .flat_map(|views| views.descendants())
        .filter(|part| part.is("view"));
    draft
        .views
        .extend(views.map(|part| view(part, &folder_of(part.get("identifier")), options)));
    Ok(draft.finish(format, Some(Language::ArchiMate)))
}

fn documentation(element: Node<'_, '_>, options: &LoadOptions) -> String {
    in_language(element, &["documentation"], options).to_owned()
}

/// By the id of what lies in them.
fn gather_folders<'a>(
    item: Node<'a, '_>,
    parent: &Arc<str>,
    options: &LoadOptions,
    folders: &mut FxHashMap<&'a str, Arc<str>>,
) {
    match item.get("identifierRef") {
        "" => {
            let path = subfolder(parent, name_of(item, options));
            item.all("item")
                .for_each(|child| gather_folders(child, &path, options, folders));
        }
        id => _ = folders.insert(id, parent.clone()),
    }
}

fn appearance(part: Node<'_, '_>) -> Appearance {
    let colour = |own: Node<'_, '_>| {
        ["r", "g", "b"].iter().try_fold(0, |sum, name| {
            Some(sum << 8 | u32::from(own.get(name).parse::<u8>().ok()?))
        })
    };
    let Some(style) = part.first("style") else {
        return Appearance::default();
    };
    Appearance {
        fill: style.first("fillColor").and_then(colour),
        line: style.first("lineColor").and_then(colour),
        font: style
            .first("font")
            .and_then(|font| font.first("color"))
            .and_then(colour),
        ..Appearance::default()
    }
}

fn not_of_this_format(element: Node<'_, '_>) -> Error {
    let place = element.document().text_pos_at(element.range().start);
    Error::input(format!(
        "it looks like an Open Exchange file, but <{}> is not part of that format",
        element.tag_name().name()
    ))
    .remedy("Export it from your tool as an Open Exchange (ArchiMate Model Exchange) file")
    .at_line(place.row as usize)
}

/// An element or a relationship. `property_names` is by the id of the property's definition.
fn read_concept(
    element: Node<'_, '_>,
    property_names: &FxHashMap<&str, &str>,
    options: &LoadOptions,
) -> Concept {
    let kind = Some(element.xsi_type())
        .filter(|kind| !kind.is_empty())
        .unwrap_or_else(|| element.get("type"));
    let mut concept = concept(
        element.either(&["identifier", "id"]),
        name_of(element, options),
        kind,
    );
    for property in element
        .all("properties")
        .flat_map(|properties| properties.all("property"))
    {
        let key = property.either(&["propertyDefinitionRef", "identifierref"]);
        let key = property_names.get(key).copied().unwrap_or(key);
        let value = in_language(property, &["value"], options);
        if key.eq_ignore_ascii_case("Specialization") {
            concept.set(keys::PROFILE, value);
        } else {
            super::set_authors_property(&mut concept, key, value);
        }
    }
    concept.documentation = documentation(element, options);
    concept
}

fn name_of<'a>(element: Node<'a, '_>, options: &LoadOptions) -> &'a str {
    Some(in_language(element, &["name", "label"], options))
        .filter(|name| !name.is_empty())
        .unwrap_or_else(|| Element::get(element, "name"))
}

fn in_language<'a>(element: Node<'a, '_>, tags: &[&str], options: &LoadOptions) -> &'a str {
    options.choose_name(
        element
            .children()
            .filter(|child| tags.iter().any(|tag| child.is(tag)))
            .map(|child| (child.prefixed("lang"), child.content())),
    )
}

fn view(element: Node<'_, '_>, folder: &str, options: &LoadOptions) -> ViewDraft {
    let mut view = ViewDraft {
        id: element.get("identifier").to_owned(),
        name: name_of(element, options).to_owned(),
        documentation: documentation(element, options),
        folder: folder.to_owned(),
        ..ViewDraft::default()
    };
    for part in element.descendants() {
        if part.is("node") {
            let place = [("x", 0.0), ("y", 0.0), ("w", 120.0), ("h", 55.0)]
                .map(|(name, default)| part.number(name).unwrap_or(default));
            let kind = match (part.xsi_type(), part.first("viewRef")) {
                (_, Some(other)) => Some(AnnotationKind::Reference(other.get("ref").to_owned())),
                ("Container", _) => Some(AnnotationKind::Group),
                ("Label", _) => Some(AnnotationKind::Note),
                _ => None,
            };
            if let Some(kind) = kind {
                view.annotate(kind, name_of(part, options), place, appearance(part));
            }
            view.boxes.push(BoxDraft {
                id: part.get("identifier").to_owned(),
                element: part.get("elementRef").to_owned(),
                place,
                appearance: appearance(part),
            });
        } else if part.is("connection") {
            let bends = part
                .all("bendpoint")
                .filter_map(|bend| Some([bend.number("x")?, bend.number("y")?]))
                .collect();
            view.lines.push(LineDraft {
                id: part.get("identifier").to_owned(),
                appearance: appearance(part),
                link: part.get("relationshipRef").to_owned(),
                ends: ["source", "target"].map(|end| part.get(end).to_owned()),
                bends,
            });
        }
    }
    view
}
