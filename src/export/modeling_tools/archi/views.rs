//! The folder of new views.

use std::fmt::Write;

use emath::{Pos2, Rect, pos2, vec2};

use super::concept::Host;
use crate::diagram::text;
use crate::export::modeling_tools::ids::id_of;
use crate::export::scenes::{Scene, Scenes};
use crate::export::xml::escaped;
use crate::graph::Model;
use crate::{Error, Result};

/// Archi's type is larger than ours.
const SPREAD: f32 = 1.25;
const MARGIN: f32 = 24.0;
const NOTE_WIDTH: f32 = 560.0;

fn bounds(place: Rect) -> String {
    format!(
        r#"<bounds x="{:.0}" y="{:.0}" width="{:.0}" height="{:.0}"/>"#,
        place.left(),
        place.top(),
        place.width(),
        place.height()
    )
}

struct Line {
    relationship: String,
    /// Positions among the boxes, as the relationship is stored.
    ends: [usize; 2],
    bends: Vec<Pos2>,
}

struct Layout {
    note: Rect,
    /// Each with its element's id.
    boxes: Vec<(String, Rect)>,
    lines: Vec<Line>,
}

fn layout(scene: &Scene, note: &str, models: &[Model], host: &Host) -> Layout {
    let diagram = scene.draw(models);
    let note = Rect::from_min_size(
        pos2(MARGIN, MARGIN),
        vec2(
            NOTE_WIDTH,
            16.0 + 18.0 * text::wrap(note, 13.0, NOTE_WIDTH - 20.0).len() as f32,
        ),
    );
    let at = |point: Pos2| {
        (pos2(MARGIN, note.bottom() + MARGIN) + (point - diagram.bounds.min) * SPREAD).round()
    };
    let mut boxes = Vec::<(String, Rect)>::new();
    for (&(model, node), figure) in scene.nodes.iter().zip(&diagram.boxes) {
        let id = host.node_id(&models[model], node);
        if host.concepts.get(&id) == Some(&None) && boxes.iter().all(|own| own.0 != id) {
            boxes.push((
                id,
                Rect::from_min_max(at(figure.bounds.min), at(figure.bounds.max)),
            ));
        }
    }
    let mut lines = Vec::<Line>::new();
    for (&(model, edge), figure) in scene.edges.iter().zip(&diagram.lines) {
        let (model, relationship) = (&models[model], host.edge_id(&models[model], edge));
        // Archi turns a relationship to run as its line does, so only the stored ends will do.
        let Some(Some(stored)) = host.concepts.get(&relationship) else {
            continue;
        };
        let [Some(source), Some(target)] = stored
            .each_ref()
            .map(|end| boxes.iter().position(|own| own.0 == *end))
        else {
            continue;
        };
        let route = figure.shapes.first().map_or(&[][..], |own| own.points());
        let mut bends = Vec::from_iter(
            route
                .iter()
                .take(route.len().saturating_sub(1))
                .skip(1)
                .copied()
                .map(at),
        );
        if host.node_id(model, model.graph().edges()[edge].source) != stored[0] {
            bends.reverse();
        }
        if lines.iter().all(|own| own.relationship != relationship) {
            lines.push(Line {
                relationship,
                ends: [source, target],
                bends,
            });
        }
    }
    Layout { note, boxes, lines }
}

fn view(
    title: &str,
    note: &str,
    Layout {
        note: place,
        boxes,
        lines,
    }: &Layout,
    id: &str,
    host: &Host,
) -> std::result::Result<String, std::fmt::Error> {
    let (mut out, own) = (String::new(), |kind: &str, position: usize| {
        id_of(&format!("{id}{kind}{position}"))
    });
    writeln!(
        out,
        r#"      <element {} name="{}" id="{id}">"#,
        host.typed("ArchimateDiagramModel"),
        escaped(title)
    )?;
    writeln!(
        out,
        r#"        <child {} id="{}" textAlignment="1">{}<content>{}</content></child>"#,
        host.typed("Note"),
        own("note", 0),
        bounds(*place),
        escaped(note)
    )?;
    for (position, (element, place)) in boxes.iter().enumerate() {
        let incoming = Vec::from_iter(
            (0..lines.len())
                .filter(|&line| lines[line].ends[1] == position)
                .map(|line| own("line", line)),
        )
        .join(" ");
        let incoming = if incoming.is_empty() {
            incoming
        } else {
            format!(r#" targetConnections="{incoming}""#)
        };
        writeln!(
            out,
            r#"        <child {} id="{}"{incoming} archimateElement="{}">{}"#,
            host.typed("DiagramObject"),
            own("box", position),
            escaped(element),
            bounds(*place)
        )?;
        for (number, line) in lines
            .iter()
            .enumerate()
            .filter(|own| own.1.ends[0] == position)
        {
            let [source, target] = line.ends.map(|end| own("box", end));
            write!(
                out,
                r#"          <sourceConnection {} id="{}" source="{source}" target="{target}" archimateRelationship="{}">"#,
                host.typed("Connection"),
                own("line", number),
                escaped(&line.relationship)
            )?;
            write_bends(&mut out, line, boxes)?;
            writeln!(out, "</sourceConnection>")?;
        }
        writeln!(out, "        </child>")?;
    }
    writeln!(out, "      </element>").map(|()| out)
}

/// Ids come from the content, since Archi passes over a view whose id it knows.
pub(super) fn folder(scenes: &Scenes, host: &Host) -> Result<String> {
    let (mut views, mut taken) = (String::new(), host.taken.clone());
    let mut free_id = |content: &str| {
        (0..usize::MAX)
            .map(|round| id_of(&format!("{round}{content}")))
            .find(|own| taken.insert(own.clone()))
            .unwrap_or_default()
    };
    for scene in &scenes.all {
        let note = Vec::from_iter(
            [scene.note.as_str()]
                .into_iter()
                .chain(scenes.caveat.as_deref()),
        )
        .join(" ");
        let layout = layout(scene, &note, &scenes.models, host);
        if !layout.boxes.is_empty() {
            let with_id =
                |id: &str| view(&scene.title, &note, &layout, id, host).unwrap_or_default();
            views += &with_id(&free_id(&with_id("")));
        }
    }
    if views.is_empty() {
        return Err(
            Error::usage("none of the elements to show is in the file under its id")
                .remedy("Export without options that change the elements"),
        );
    }
    Ok(format!(
        "\n    <folder name=\"Leitmotif\" id=\"{}\">\n{views}    </folder>\n  ",
        free_id("Leitmotif")
    ))
}

/// Archi measures each from the centres of both boxes.
fn write_bends(out: &mut String, line: &Line, boxes: &[(String, Rect)]) -> std::fmt::Result {
    for &bend in &line.bends {
        let [start, end] = line.ends.map(|end| bend - boxes[end].1.center().round());
        write!(
            out,
            r#"<bendpoint startX="{}" startY="{}" endX="{}" endY="{}"/>"#,
            start.x as i32, start.y as i32, end.x as i32, end.y as i32
        )?;
    }
    Ok(())
}
