//! No text is clipped, overlaps other text or is too small. Diagrams are left to their own tests, since users zoom them.

use egui::accesskit::Role;
use egui::epaint::ClippedShape;
use egui::{Rect, Shape};
use egui_kittest::kittest::Queryable;

use crate::gui::tests::driver::Driver;

const SMALLEST: f32 = 10.5;

pub(super) fn illegible(driver: &Driver) -> Option<String> {
    // They are in the order of painting, and a diagram is nested.
    let shapes = &driver.harness.output().shapes;
    let fields = scrolling_sideways(driver);
    let mut seen: Vec<(Rect, &str)> = Vec::new();
    for ClippedShape { clip_rect, shape } in shapes {
        let Shape::Text(text) = shape else {
            let covers = opaque(shape).map(|place| place.intersect(*clip_rect));
            seen.retain(|own| covers.is_none_or(|place| !place.intersects(own.0)));
            continue;
        };
        let (place, words) = (text.visual_bounding_rect().shrink(1.5), text.galley.text());
        let shown = place.intersect(*clip_rect);
        if !shown.is_positive() || text.angle != 0.0 {
            continue;
        }
        if text
            .galley
            .job
            .sections
            .iter()
            .any(|own| own.format.font_id.size < SMALLEST)
        {
            return Some(format!("“{words}” is too small"));
        }
        // Scrolling cuts text off above and below, and in some places at the sides.
        if shown.width() < place.width() && !fields.iter().any(|field| field.contains_rect(shown)) {
            return Some(format!(
                "“{words}” at {place:?} is clipped to {clip_rect:?}"
            ));
        }
        // A paragraph that starts in the middle of a line does not fill its bounds.
        for row in &text.galley.rows {
            let line = row
                .visuals
                .mesh_bounds
                .translate(row.pos.to_vec2() + text.pos.to_vec2())
                .shrink(1.5)
                .intersect(*clip_rect);
            if let Some(other) = seen
                .iter()
                .find(|own| line.is_positive() && own.0.intersects(line) && own.1 != words)
            {
                return Some(format!("“{words}” overlaps “{}” at {line:?}", other.1));
            }
            seen.extend(line.is_positive().then_some((line, words)));
        }
    }
    None
}

/// Text fields, and a table with more columns than its panel has room for.
fn scrolling_sideways(driver: &Driver) -> Vec<Rect> {
    let (harness, screen) = (&driver.harness, driver.harness.ctx.content_rect());
    let headings = Vec::from_iter(
        harness
            .query_all_by_label_contains("Sort by ")
            .map(|own| own.rect()),
    );
    let table = headings
        .first()
        .filter(|_| {
            headings
                .iter()
                .any(|own| own.right() > screen.right() - crate::gui::view::theme::space::WIDE)
        })
        .map(|own| Rect::from_min_max(own.min, screen.max));
    harness
        .query_all_by_role(Role::TextInput)
        .map(|own| own.rect())
        .chain(table)
        .collect()
}

fn opaque(shape: &Shape) -> Option<Rect> {
    match shape {
        Shape::Rect(own) if own.fill.a() > 200 => Some(own.rect),
        Shape::Vec(all) if all.len() <= 2 => all.iter().find_map(opaque),
        _ => None,
    }
}
