//! The Open Group's exchange format, versions 2.1 and 3.x. Other tools bend its schema, so little is required.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::{concept, set_access};
use crate::error::{Error, Result};
use crate::graph::{AnnotationKind, Language, ModelData, keys};
use crate::import::LoadOptions;
use crate::import::draft::{BoxDraft, Concept, LineDraft, ModelDraft, ViewDraft};
use crate::import::syntax::xml::Element;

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
    for element in within(["elements", "relationships"]) {
        let mut concept = read_concept(element, &property_names, options);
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
    draft.views.extend(
        root.all("views")
            .flat_map(|views| views.descendants())
            .filter(|part| part.is("view"))
            .map(|part| view(part, name(part), options)),
    );
    Ok(draft.finish(format, Some(Language::ArchiMate)))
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
        let key = if key.eq_ignore_ascii_case("Specialization") {
            keys::PROFILE
        } else {
            key
        };
        concept.set(key, in_language(property, &["value"], options));
    }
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

fn view(element: Node<'_, '_>, name: &str, options: &LoadOptions) -> ViewDraft {
    let mut view = ViewDraft {
        name: name.to_owned(),
        ..ViewDraft::default()
    };
    for part in element.descendants() {
        if part.is("node") {
            let place = [("x", 0.0), ("y", 0.0), ("w", 120.0), ("h", 55.0)]
                .map(|(name, default)| part.number(name).unwrap_or(default));
            match part.xsi_type() {
                "Container" => view.annotate(AnnotationKind::Group, name_of(part, options), place),
                "Label" => view.annotate(AnnotationKind::Note, name_of(part, options), place),
                _ => {}
            }
            view.boxes.push(BoxDraft {
                id: part.get("identifier").to_owned(),
                element: part.get("elementRef").to_owned(),
                place,
            });
        } else if part.is("connection") {
            let bends = part
                .all("bendpoint")
                .filter_map(|bend| Some([bend.number("x")?, bend.number("y")?]))
                .collect();
            view.lines.push(LineDraft {
                link: part.get("relationshipRef").to_owned(),
                ends: ["source", "target"].map(|end| part.get(end).to_owned()),
                bends,
            });
        }
    }
    view
}
