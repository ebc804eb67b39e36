//! Diagrams as SVG, which the other pictures are made from.

use emath::{Pos2, Vec2};

use crate::diagram::{Diagram, Ink, Pen, Primitive};
use crate::export::xml::escaped;
use crate::matching::Occurrence;

const GAP: f32 = 24.0;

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
pub(super) fn group(diagram: &Diagram, corner: Vec2, occurrence: Option<&Occurrence>) -> String {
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

/// `unit` is that of its size on paper or on a screen.
pub(super) fn page(size: Vec2, unit: &str, content: &str) -> String {
    let Vec2 { x, y } = size.ceil().max(Vec2::splat(1.0));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{x}{unit}\" height=\"{y}{unit}\" viewBox=\"0 0 {x} {y}\" \
         font-family=\"Inter, Segoe UI, Helvetica, Arial, sans-serif\">\n\
         <rect width=\"{x}\" height=\"{y}\" fill=\"#fff\"/>\n{content}</svg>\n"
    )
}

pub(crate) fn svg_of(diagram: &Diagram, occurrence: Option<&Occurrence>) -> String {
    page(
        diagram.bounds.size() + Vec2::splat(GAP),
        "",
        &group(diagram, Vec2::splat(GAP / 2.0), occurrence),
    )
}
