//! The Open Group's exchange format, versions 2.1 and 3.x. Other tools bend its schema, so little is required.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::{concept, set_access};
use crate::error::{Error, Result};
use crate::graph::{Language, ModelData, keys};
use crate::import::LoadOptions;
use crate::import::draft::{BoxDraft, Concept, Draft, LineDraft, ViewDraft};
use crate::import::xml::Element;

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
    let text = |element, tags: &[&str]| in_language(element, tags, options);
    let name = |element| {
        Some(text(element, &["name", "label"]))
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| Element::get(element, "name"))
    };
    let within = |sections: [&'static str; 2]| {
        root.children()
            .filter(move |child| sections.iter().any(|section| child.is(section)))
            .flat_map(|section| section.children().filter(Node::is_element))
    };
    let property_names: FxHashMap<&str, &str> = within(["propertyDefinitions", "propertydefs"])
        .map(|definition| (definition.get("identifier"), name(definition)))
        .collect();
    let read_concept = |element: Node<'_, '_>, name: &str| -> Concept {
        let kind = Some(element.xsi_type())
            .filter(|kind| !kind.is_empty())
            .unwrap_or_else(|| element.get("type"));
        let mut concept = concept(element.either(&["identifier", "id"]), name, kind);
        for property in element
            .all("properties")
            .flat_map(|properties| properties.all("property"))
        {
            let key = property.either(&["propertyDefinitionRef", "identifierref"]);
            let key = property_names.get(key).copied().unwrap_or(key);
            concept.set(
                if key.eq_ignore_ascii_case("Specialization") {
                    keys::PROFILE
                } else {
                    key
                },
                in_language(property, &["value"], options),
            );
        }
        concept
    };

    let (mut draft, mut foreign) = (Draft::named(name(root)), None);
    for element in within(["elements", "relationships"]) {
        let mut concept = read_concept(element, name(element));
        if element.is("element") {
            draft.nodes.push(concept);
        } else if element.is("relationship") {
            set_access(&mut concept, element.get("accessType"));
            concept.set(
                keys::DIRECTED,
                if element.flag("isDirected") {
                    "true"
                } else {
                    ""
                },
            );
            concept.set(keys::STRENGTH, element.get("modifier"));
            draft.link(concept, element.get("source"), element.get("target"));
        } else {
            foreign.get_or_insert(element);
        }
    }
    let stray = root
        .children()
        .find(|child| child.is_element() && !SECTIONS.iter().any(|section| child.is(section)));
    if let Some(foreign) = foreign.or(stray.filter(|_| draft.nodes.is_empty())) {
        let place = foreign.document().text_pos_at(foreign.range().start);
        return Err(Error::input(format!(
            "it looks like an Open Exchange file, but <{}> is not part of that format",
            foreign.tag_name().name()
        ))
        .remedy("Export it from your tool as an Open Exchange (ArchiMate Model Exchange) file")
        .at_line(place.row as usize));
    }
    draft.warnings.extend(stray.map(|stray| {
        format!(
            "The section <{}> is not part of Open Exchange, and was not read.",
            stray.tag_name().name()
        )
    }));
    draft.views.extend(
        root.all("views")
            .flat_map(|views| views.descendants())
            .filter(|part| part.is("view"))
            .map(|part| view(part, name(part))),
    );
    Ok(draft.finish(format, Some(Language::ArchiMate)))
}

fn in_language<'a>(element: Node<'a, '_>, tags: &[&str], options: &LoadOptions) -> &'a str {
    options.choose_name(
        element
            .children()
            .filter(|child| tags.iter().any(|tag| child.is(tag)))
            .map(|child| (child.prefixed("lang"), child.content())),
    )
}

fn view(element: Node<'_, '_>, name: &str) -> ViewDraft {
    let mut view = ViewDraft {
        name: name.to_owned(),
        ..ViewDraft::default()
    };
    for part in element.descendants() {
        if part.is("node") {
            let place = [("x", 0.0), ("y", 0.0), ("w", 120.0), ("h", 55.0)]
                .map(|(name, default)| part.number(name).unwrap_or(default));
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
