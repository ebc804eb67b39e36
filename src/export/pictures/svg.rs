//! Diagrams as SVG, which the other pictures are made from.

use emath::{Pos2, Vec2, vec2};
use rayon::prelude::*;

use crate::diagram::{Diagram, Ink, Pen, Primitive, text};
use crate::export::document::{Item, PatternDocument};
use crate::export::xml::escaped;
use crate::matching::Occurrence;

const GAP: f32 = 24.0;
const CAPTION: f32 = 14.0;
const ROW_WIDTH: f32 = 1200.0;
const ACCENT: &str = "#2157d5";

fn colour(ink: Ink) -> String {
    let hex = match ink {
        Ink::Line | Ink::Note => 0x30_353D,
        Ink::Paper => 0xFF_FFFF,
        Ink::OnFill => 0,
        Ink::Warning => 0xC0_2626,
        Ink::Fill(hex) => hex,
    };
    format!("#{hex:06x}")
}

fn shape(shape: &Primitive, is_bright: bool) -> String {
    let stroke = |pen: Pen| {
        let is_bright = is_bright && pen.ink == Ink::Line;
        let (ink, width) = if is_bright {
            (ACCENT.to_owned(), pen.width * 2.0)
        } else {
            (colour(pen.ink), pen.width)
        };
        let dashes = pen
            .dash
            .pattern()
            .map(|[dash, gap]| format!(r#" stroke-dasharray="{dash} {gap}""#));
        format!(
            r#" stroke="{ink}" stroke-width="{width}"{}"#,
            dashes.unwrap_or_default()
        )
    };
    let list = |points: &[Pos2]| {
        points
            .iter()
            .map(|at| format!("{:.1},{:.1}", at.x, at.y))
            .collect::<Vec<_>>()
            .join(" ")
    };
    match shape {
        Primitive::Polygon { points, fill, pen } => {
            format!(
                r#"<polygon points="{}" fill="{}"{}/>"#,
                list(points),
                colour(*fill),
                pen.map(stroke).unwrap_or_default()
            )
        }
        Primitive::Line { points, pen } => format!(
            r#"<polyline points="{}" fill="none"{}/>"#,
            list(points),
            stroke(*pen)
        ),
        Primitive::Text {
            centre,
            text,
            size,
            ink,
            italic,
        } => format!(
            r#"<text x="{:.1}" y="{:.1}" font-size="{size}" text-anchor="middle" fill="{}"{}>{}</text>"#,
            centre.x,
            centre.y + size * 0.35,
            colour(*ink),
            if *italic {
                r#" font-style="italic""#
            } else {
                ""
            },
            escaped(text)
        ),
    }
}

/// With its top left corner at `corner`. What is outside the occurrence is faint.
fn group(diagram: &Diagram, corner: Vec2, occurrence: Option<&Occurrence>) -> String {
    let boxes = diagram.boxes.iter().map(|figure| {
        (
            &figure.shapes,
            occurrence
                .filter(|_| !figure.members.is_empty())
                .map(|own| figure.members.iter().any(|node| own.nodes.contains(node))),
        )
    });
    let lines = diagram.lines.iter().map(|figure| {
        (
            &figure.shapes,
            occurrence.map(|own| {
                own.edges
                    .iter()
                    .chain(own.routes.iter().flatten())
                    .any(|edge| figure.members.contains(edge))
            }),
        )
    });
    // Where lines share a head, the faint ones must not lie on the others.
    let mut lines: Vec<_> = lines.collect();
    lines.sort_by_key(|line| line.1);
    let figures = boxes.chain(lines).map(|(shapes, is_inside)| {
        let content: String = shapes
            .iter()
            .map(|own| shape(own, is_inside == Some(true)))
            .collect();
        if is_inside == Some(false) {
            format!("<g opacity=\"0.55\">{content}</g>\n")
        } else {
            content + "\n"
        }
    });
    let shift = corner - diagram.bounds.min.to_vec2();
    format!(
        "<g transform=\"translate({:.1} {:.1})\">\n{}</g>\n",
        shift.x,
        shift.y,
        figures.collect::<String>()
    )
}

fn page(size: Vec2, content: &str) -> String {
    let Vec2 { x, y } = size.ceil().max(Vec2::splat(1.0));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{x}\" height=\"{y}\" viewBox=\"0 0 {x} {y}\" \
         font-family=\"Inter, Segoe UI, Helvetica, Arial, sans-serif\">\n\
         <rect width=\"{x}\" height=\"{y}\" fill=\"#fff\"/>\n{content}</svg>\n"
    )
}

pub(crate) fn svg_of(diagram: &Diagram, occurrence: Option<&Occurrence>) -> String {
    page(
        diagram.bounds.size() + Vec2::splat(GAP),
        &group(diagram, Vec2::splat(GAP / 2.0), occurrence),
    )
}

/// Patterns in rows, each under its title.
pub(in crate::export) fn sheet(document: &PatternDocument<'_>) -> String {
    let drawn = |item: &Item<'_>| {
        (
            document.title(item),
            Some(Diagram::of_pattern(&item.found.pattern, document.style)),
        )
    };
    let cells: Vec<(String, Option<Diagram>)> = document.items.par_iter().map(drawn).collect();
    let (mut content, mut corner, mut extent) = (String::new(), Vec2::splat(GAP), Vec2::splat(GAP));
    for (title, diagram) in document
        .caveat()
        .map(|caveat| (caveat, None))
        .into_iter()
        .chain(cells)
    {
        let own = diagram
            .as_ref()
            .map_or(Vec2::ZERO, |diagram| diagram.bounds.size());
        let size = vec2(
            own.x.max(text::size(&title, CAPTION).x * 1.1),
            own.y + 2.0 * CAPTION,
        );
        if corner.x > GAP && corner.x + size.x > ROW_WIDTH {
            corner = vec2(GAP, extent.y + GAP);
        }
        let (x, y) = (corner.x, corner.y + CAPTION);
        content += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{CAPTION}\">{}</text>\n",
            escaped(&title)
        );
        content.extend(
            diagram.map(|diagram| group(&diagram, corner + vec2(0.0, 2.0 * CAPTION), None)),
        );
        extent = extent.max(corner + size);
        corner.x += size.x + 2.0 * GAP;
    }
    page(extent + Vec2::splat(GAP), &content)
}
