//! The diagrams of an Archi model.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use crate::graph::{AnnotationKind, Appearance};
use crate::import::syntax::xml::Element;
use crate::import::view_draft::{BoxDraft, LineDraft, ViewDraft};

const DEFAULT_SIZE: [f32; 2] = [120.0, 55.0];

/// An attribute in one file, and a child with an `href` in Grafico.
pub(super) fn reference<'a>(element: Node<'a, '_>, names: &[&str]) -> &'a str {
    let linked = names
        .iter()
        .find_map(|name| element.first(name))
        .map(|child| child.get("href"));
    linked.map_or_else(|| element.either(names), after_hash)
}

pub(super) fn after_hash(href: &str) -> &str {
    href.rsplit('#').next().unwrap_or_default()
}

fn appearance(part: Node<'_, '_>) -> Appearance {
    let mut appearance = Appearance::default();
    for attribute in part.attributes().filter(|own| own.namespace().is_none()) {
        let colour = || {
            u32::from_str_radix(
                attribute
                    .value()
                    .strip_prefix('#')
                    .filter(|digits| digits.len() == 6)?,
                16,
            )
            .ok()
        };
        match attribute.name() {
            "fillColor" => appearance.fill = colour(),
            "lineColor" => appearance.line = colour(),
            "fontColor" => appearance.font = colour(),
            "type" => appearance.is_alternative = attribute.value() == "1",
            _ => {}
        }
    }
    let mut features = part
        .children()
        .filter(|own| own.is("feature") || own.is("features"));
    appearance.label = features
        .find(|own| own.get("name") == "labelExpression")
        .map(|own| own.get("value").into());
    appearance
}

pub(super) fn view(element: Node<'_, '_>, folder: &str) -> ViewDraft {
    let [id, name] = ["id", "name"].map(|key| element.get(key).to_owned());
    let mut view = ViewDraft {
        id,
        name,
        documentation: element.child_or_attribute("documentation").to_owned(),
        folder: folder.to_owned(),
        ..ViewDraft::default()
    };
    add_boxes(element, [0.0; 2], &mut view);
    let centre = |place: [f32; 4]| [place[0] + place[2] / 2.0, place[1] + place[3] / 2.0];
    let centres: FxHashMap<&str, [f32; 2]> = view
        .boxes
        .iter()
        .map(|own| (own.id.as_str(), centre(own.place)))
        .collect();
    for line in element
        .descendants()
        .filter(|line| line.is("sourceConnection") || line.is("sourceConnections"))
    {
        let ends = [line.get("source"), line.get("target")];
        let bends = match ends.map(|end| centres.get(end)) {
            [Some(&source), Some(&target)] => bends(line, source, target),
            _ => Vec::new(),
        };
        view.lines.push(LineDraft {
            id: line.get("id").to_owned(),
            link: reference(line, &["archimateRelationship", "relationship"]).to_owned(),
            ends: ends.map(str::to_owned),
            bends,
            appearance: appearance(line),
        });
    }
    view
}

/// A bend is given from both ends, and Archi blends the two.
fn bends(line: Node<'_, '_>, source: [f32; 2], target: [f32; 2]) -> Vec<[f32; 2]> {
    let bends: Vec<Node<'_, '_>> = line
        .all("bendpoint")
        .chain(line.all("bendpoints"))
        .collect();
    let blend = |(position, bend): (usize, &Node<'_, '_>)| {
        let share = (position + 1) as f32 / (bends.len() + 1) as f32;
        let offset = |name: &str| bend.number(name).unwrap_or(0.0);
        [(0, "startX", "endX"), (1, "startY", "endY")].map(|(axis, start, end)| {
            (source[axis] + offset(start)) * (1.0 - share) + (target[axis] + offset(end)) * share
        })
    };
    bends.iter().enumerate().map(blend).collect()
}

fn add_boxes(parent: Node<'_, '_>, origin: [f32; 2], view: &mut ViewDraft) {
    for child in parent.all("child").chain(parent.all("children")) {
        let bounds = child.first("bounds");
        let number = |name: &str| bounds?.number(name);
        let [x, y] = [
            origin[0] + number("x").unwrap_or(0.0),
            origin[1] + number("y").unwrap_or(0.0),
        ];
        let size = |name: &str, axis: usize| {
            number(name)
                .filter(|&size| size > 0.0)
                .unwrap_or(DEFAULT_SIZE[axis])
        };
        let (place, appearance) = (
            [x, y, size("width", 0), size("height", 1)],
            appearance(child),
        );
        let annotation = match child.xsi_type().trim_start_matches("DiagramModel") {
            "Group" => Some((AnnotationKind::Group, child.get("name"))),
            "Note" | "SketchModelSticky" | "CanvasModelSticky" => {
                Some((AnnotationKind::Note, child.child_or_attribute("content")))
            }
            "Reference" => Some((
                AnnotationKind::Reference(
                    reference(child, &["model", "referencedModel"]).to_owned(),
                ),
                "",
            )),
            _ => None,
        };
        if let Some((kind, text)) = annotation {
            view.annotate(kind, text, place, appearance.clone());
        }
        view.boxes.push(BoxDraft {
            id: child.get("id").to_owned(),
            element: reference(child, &["archimateElement"]).to_owned(),
            place,
            appearance,
        });
        add_boxes(child, [x, y], view);
    }
}
