//! The diagrams that Enterprise Architect, Visual Paradigm and MagicDraw add to XMI, each in its own way.

use rustc_hash::FxHashMap;

use super::elements::Xml;
use crate::graph::Appearance;

use crate::import::formats::ontouml::parts::points;
use crate::import::syntax::xml::Element;
use crate::import::view_draft::{BoxDraft, LineDraft, ViewDraft};

pub(in crate::import) fn views(root: Xml<'_>) -> Vec<ViewDraft> {
    let files: FxHashMap<&str, Xml<'_>> = root
        .all("Extension")
        .flat_map(|extension| extension.all("filePart"))
        .map(|file| (file.get("name"), file))
        .collect();
    let mut views = Vec::new();
    let comments = root
        .descendants()
        .filter(|own| own.is("ownedComment") && !own.prefixed("id").is_empty());
    let notes = comments.map(|own| (own.prefixed("id"), own.child_or_attribute("body")));
    let notes = FxHashMap::from_iter(notes);
    let is_diagram = |element: &Xml<'_>| element.is("diagram") || element.is("ownedDiagram");
    for diagram in root.descendants().filter(|element| {
        is_diagram(element) && !element.ancestors().skip(1).any(|above| is_diagram(&above))
    }) {
        let mut view = ViewDraft {
            id: diagram.prefixed("id").to_owned(),
            name: diagram.get("name").to_owned(),
            ..ViewDraft::default()
        };
        for part in diagram.descendants() {
            if part.is("properties") && view.name.is_empty() {
                part.get("name").clone_into(&mut view.name);
            } else if part.is("element") {
                add_enterprise_architect_shape(&mut view, part);
            } else if part.is("DiagramElement") {
                let ends = ["fromDiagramElement", "toDiagramElement"].map(|end| part.get(end));
                add_shape(
                    &mut view,
                    part.prefixed("id"),
                    part.get("subject"),
                    ends,
                    part.get("geometry"),
                );
            } else if let Some(file) = files
                .get(part.get("streamContentID"))
                .filter(|_| part.is("binaryObject"))
            {
                add_magicdraw_shapes(&mut view, *file);
            }
        }
        view.find_notes(&notes);
        views.push(view);
    }
    views
}

/// The geometry of a box is `x,y,width,height`, and that of a line `x,y;x,y;`.
fn add_shape(view: &mut ViewDraft, id: &str, subject: &str, ends: [&str; 2], geometry: &str) {
    let numbers: Option<Vec<f32>> = geometry
        .split(',')
        .map(|number| number.trim().parse().ok())
        .collect();
    match numbers.and_then(|numbers| numbers.try_into().ok()) {
        Some(place) => view.boxes.push(BoxDraft {
            id: id.to_owned(),
            element: subject.to_owned(),
            place,
            ..BoxDraft::default()
        }),
        None if geometry.contains(';') => view.lines.push(LineDraft {
            link: subject.to_owned(),
            ends: ends.map(str::to_owned),
            bends: points(geometry),
            id: id.to_owned(),
            ..LineDraft::default()
        }),
        None => {}
    }
}

fn add_magicdraw_shapes(view: &mut ViewDraft, file: Xml<'_>) {
    for shape in file
        .descendants()
        .filter(|shape| shape.is("mdElement") && !shape.get("elementClass").starts_with("TextBox"))
    {
        let reference = |name: &str| {
            shape
                .first(name)
                .map_or("", |child| child.prefixed("idref"))
        };
        let geometry = shape.first("geometry").map_or("", Element::content);
        add_shape(
            view,
            shape.prefixed("id"),
            reference("elementID"),
            ["linkFirstEndID", "linkSecondEndID"].map(reference),
            geometry,
        );
    }
}

/// From `key=value;key=value;`.
fn setting<'a>(settings: &'a str, key: &str) -> &'a str {
    settings
        .split(';')
        .find_map(|setting| setting.strip_prefix(key)?.strip_prefix('='))
        .unwrap_or_default()
}

fn add_enterprise_architect_shape(view: &mut ViewDraft, shape: Xml<'_>) {
    let (geometry, style, subject) = (
        shape.get("geometry"),
        shape.get("style"),
        shape.get("subject").to_owned(),
    );
    // Blue comes first, and -1 stands for the default.
    let colour = |key: &str| {
        setting(style, key)
            .parse::<u32>()
            .ok()
            .map(|own| own.swap_bytes() >> 8)
    };
    let sides =
        ["Left", "Top", "Right", "Bottom"].map(|side| setting(geometry, side).parse::<f32>().ok());
    if let [Some(left), Some(top), Some(right), Some(bottom)] = sides {
        view.boxes.push(BoxDraft {
            id: setting(style, "DUID").to_owned(),
            element: subject,
            place: [left, top, right - left, bottom - top],
            appearance: Appearance {
                fill: colour("BCol"),
                line: colour("LCol"),
                font: colour("BFol"),
                ..Appearance::default()
            },
        });
    } else if setting(style, "Hidden") != "1" {
        // In a path, y runs upwards.
        let path = points(
            &setting(geometry, "Path")
                .replace(':', ",")
                .replace('$', ";"),
        );
        view.lines.push(LineDraft {
            link: subject,
            ends: ["SOID", "EOID"].map(|end| setting(style, end).to_owned()),
            bends: path.into_iter().map(|[x, y]| [x, -y]).collect(),
            appearance: Appearance {
                line: colour("Color"),
                ..Appearance::default()
            },
            ..LineDraft::default()
        });
    }
}
