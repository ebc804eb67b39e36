//! The class diagrams of a Visual Paradigm project.

use rustc_hash::FxHashMap;

use super::database::Database;
use super::definition::Record;
use crate::error::Result;
use crate::graph::Appearance;
use crate::import::draft::ModelDraft;
use crate::import::formats::ontouml::parts::points;
use crate::import::limits::NESTING;
use crate::import::view_draft::{BoxDraft, LineDraft, ViewDraft};
use crate::wording::counted;

struct Shape<'a> {
    parent: &'a str,
    record: Record,
}

impl Shape<'_> {
    fn number(&self, key: &str) -> f32 {
        self.record.text(key).parse().unwrap_or(0.0)
    }
}

/// A box is placed relative to the one that it lies in.
fn corner(shapes: &FxHashMap<&str, Shape<'_>>, id: &str) -> Option<[f32; 2]> {
    std::iter::successors(shapes.get(id), |shape| shapes.get(shape.parent))
        .take(NESTING)
        .map(|shape| [shape.number("x"), shape.number("y")])
        .reduce(|[x, y], [left, top]| [x + left, y + top])
}

fn line(shapes: &FxHashMap<&str, Shape<'_>>, record: &Record, link: &str) -> LineDraft {
    let ends = ["_fromShape", "_toShape"].map(|end| record.text(end).to_owned());
    let relative = points(record.text("_points"));
    let absolute = |(position, [x, y]): (usize, &[f32; 2])| {
        let [left, top] = corner(shapes, &ends[usize::from(position + 1 == relative.len())])?;
        Some([left + x, top + y])
    };
    let bends = relative.iter().enumerate().filter_map(absolute).collect();
    LineDraft {
        id: record.id.clone(),
        link: link.to_owned(),
        ends,
        bends,
        appearance: appearance(record),
    }
}

fn appearance(record: &Record) -> Appearance {
    Appearance {
        fill: record.colour("_fillColor", "@color1"),
        line: record.colour("_lineModel", "@color"),
        font: record.colour("_elementFont", "@color"),
        ..Appearance::default()
    }
}

pub(super) fn add_diagrams(draft: &mut ModelDraft, database: &Database) -> Result<()> {
    let diagrams = database.table("DIAGRAM", ["ID", "DIAGRAM_TYPE", "NAME"])?;
    let mut rows = database.table(
        "DIAGRAM_ELEMENT",
        [
            "ID",
            "DIAGRAM_ID",
            "MODEL_ELEMENT_ID",
            "PARENT_ID",
            "DEFINITION",
        ],
    )?;
    let mut positions = FxHashMap::default();
    for [id, _, name] in diagrams.iter().filter(|row| row[1] == "ClassDiagram") {
        positions.insert(id, draft.views.len());
        draft.views.push(ViewDraft {
            id: id.clone(),
            name: name.clone(),
            ..ViewDraft::default()
        });
    }
    rows.retain(|row| positions.contains_key(&row[1]));
    let (mut shapes, mut broken) = (FxHashMap::default(), 0);
    for [id, _, _, parent, definition] in &rows {
        match Record::parse(definition) {
            Some(record) => _ = shapes.insert(id.as_str(), Shape { parent, record }),
            None => broken += 1,
        }
    }
    for [id, diagram, element, ..] in &rows {
        let (Some(shape), Some([x, y])) = (shapes.get(id.as_str()), corner(&shapes, id)) else {
            continue;
        };
        let view = &mut draft.views[positions[diagram]];
        if shape.record.text("_fromShape").is_empty() {
            view.boxes.push(BoxDraft {
                id: id.clone(),
                element: element.clone(),
                place: [x, y, shape.number("width"), shape.number("height")],
                appearance: appearance(&shape.record),
            });
        } else {
            view.lines.push(line(&shapes, &shape.record, element));
        }
    }
    if broken > 0 {
        draft.warnings.push(format!(
            "The diagrams lack {} that could not be read.",
            counted(broken, "shape")
        ));
    }
    Ok(())
}
