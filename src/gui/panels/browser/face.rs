//! The look of a card, whatever it stands for: a title, a picture, a sentence and its figures.

use crate::graph::{EdgeId, NodeId};
use crate::gui::view::{Emphasis, Highlight};
use crate::matching::Occurrence;
use egui::text::LayoutJob;
use egui::{Align2, Color32, FontId, Rect, Response, Sense, StrokeKind, Ui, WidgetType, vec2};

use crate::diagram::Diagram;
use crate::gui::view::theme::{CARD_RADIUS, Palette, space, text_size};
use crate::gui::view::widgets::named;
use crate::gui::view::{Camera, paint};
use crate::rules::{Rule, Severity};

const HEADER: f32 = 28.0;

#[derive(Default)]
pub(super) struct Face<'a> {
    pub title: String,
    pub diagram: Option<&'a Diagram>,
    /// What stands out: the template that it was grown from, or a line that breaks a rule.
    pub drawn: Option<&'a Occurrence>,
    pub flaw: Option<&'a Rule>,
    pub sentence: String,
    /// What varies, or what a comparison means.
    pub remark: String,
    pub figures: String,
    /// Of the models, for a bar.
    pub share: Option<f32>,
}

/// Writes at the bottom of `room`, and takes that from it. True if the text was cut short.
pub(super) fn write_up(
    ui: &Ui,
    room: &mut Rect,
    text: &str,
    (size, colour): (f32, Color32),
    most_rows: usize,
) -> bool {
    if text.is_empty() {
        return false;
    }
    let mut job = LayoutJob::simple(
        text.to_owned(),
        FontId::proportional(size),
        colour,
        room.width(),
    );
    job.wrap.max_rows = most_rows;
    let galley = ui.painter().layout_job(job);
    room.max.y -= galley.size().y + 2.0;
    let is_cut = galley.elided;
    ui.painter()
        .galley(room.left_bottom() + vec2(0.0, 2.0), galley, colour);
    is_cut
}

/// The card's background, which takes the click.
pub(super) fn sheet(ui: &Ui, sense: Sense, is_selected: bool, name: &str) -> Response {
    let (place, palette) = (ui.max_rect(), Palette::of(ui));
    let response = ui.interact(place, ui.id().with("card"), sense);
    let outline = match (is_selected, response.hovered() || response.has_focus()) {
        (true, _) => (2.0, palette.accent),
        (false, true) => (1.0, palette.accent),
        (false, false) => (1.0, palette.border),
    };
    ui.painter().rect(
        place,
        CARD_RADIUS,
        palette.paper,
        outline,
        StrokeKind::Inside,
    );
    named(response, WidgetType::Button, name).on_hover_cursor(egui::CursorIcon::PointingHand)
}

struct DrawnPart<'a>(Option<&'a Occurrence>);

impl Highlight for DrawnPart<'_> {
    fn of_nodes(&self, nodes: &[NodeId]) -> Emphasis {
        if self
            .0
            .is_some_and(|own| nodes.iter().any(|node| own.nodes.contains(node)))
        {
            Emphasis::Bright
        } else {
            Emphasis::Normal
        }
    }

    fn of_edges(&self, edges: &[EdgeId]) -> Emphasis {
        if self
            .0
            .is_some_and(|own| edges.iter().any(|edge| own.edges.contains(edge)))
        {
            Emphasis::Bright
        } else {
            Emphasis::Normal
        }
    }
}

pub(super) fn picture(ui: &Ui, diagram: &Diagram, drawn: Option<&Occurrence>, place: Rect) {
    paint(
        ui,
        place,
        diagram,
        Camera::fitting(
            diagram.bounds,
            place,
            (place.width() / 290.0).clamp(1.0, 1.25),
        ),
        &DrawnPart(drawn),
    );
}

impl Face<'_> {
    fn warning(&self) -> String {
        let text = self.flaw.map(|rule| match rule.severity {
            Severity::Error => "Error: the current standard does not allow it",
            _ => "Anti-pattern: allowed, but often not what was meant",
        });
        text.unwrap_or_default().to_owned()
    }

    pub(super) fn in_full(&self) -> String {
        let lines = [
            &self.title,
            &self.warning(),
            &self.sentence,
            &self.remark,
            &self.figures,
        ];
        Vec::from_iter(
            lines
                .into_iter()
                .map(String::as_str)
                .filter(|own| !own.is_empty()),
        )
        .join("\n")
    }

    fn warning_colour(&self, ui: &Ui) -> Color32 {
        let palette = Palette::of(ui);
        if self
            .flaw
            .is_some_and(|rule| rule.severity == Severity::Error)
        {
            palette.error
        } else {
            palette.warning
        }
    }

    /// Fills `ui` but for the place of the title, which it returns. `name` is what a screen reader says first.
    pub(super) fn show(&self, ui: &Ui, name: &str, is_selected: bool) -> (Response, Rect) {
        let (place, palette) = (ui.max_rect(), Palette::of(ui));
        let response = sheet(
            ui,
            Sense::click(),
            is_selected,
            &format!("{name}{}", self.in_full()),
        );
        let (header, mut room) = place
            .shrink2(vec2(space::APART, 6.0))
            .split_top_bottom_at_y(place.top() + space::TIGHT + HEADER);
        let mut line = room.with_max_x(room.right() - self.share.map_or(0.0, |_| 56.0));
        let mut is_cut = write_up(
            ui,
            &mut line,
            &self.figures,
            (text_size::SMALL, palette.weak),
            1,
        );
        if let Some(share) = self.share {
            share_bar(ui, room, share);
        }
        // A card keeps its shape while it waits for its figures.
        room.max.y = line.max.y.min(room.max.y - text_size::SMALL - space::TIGHT);
        is_cut |= write_up(
            ui,
            &mut room,
            &self.remark,
            (text_size::SMALL, palette.weak),
            1,
        );
        is_cut |= write_up(
            ui,
            &mut room,
            &self.sentence,
            (text_size::BODY, palette.text),
            3,
        );
        let colour = self.warning_colour(ui);
        is_cut |= write_up(
            ui,
            &mut room,
            &self.warning(),
            (text_size::SMALL, colour),
            1,
        );
        if let Some(diagram) = self.diagram {
            picture(
                ui,
                diagram,
                self.drawn,
                room.expand2(vec2(space::NEAR, 0.0)),
            );
        }
        (
            if is_cut {
                response.on_hover_text(self.in_full())
            } else {
                response
            },
            header,
        )
    }
}

fn share_bar(ui: &Ui, room: Rect, share: f32) {
    let palette = Palette::of(ui);
    let bar = Align2::RIGHT_BOTTOM.anchor_size(
        room.right_bottom() - vec2(0.0, space::TIGHT),
        vec2(50.0, 6.0),
    );
    ui.painter().rect_filled(bar, 3.0, palette.track);
    ui.painter().rect_filled(
        bar.with_max_x(bar.left() + (bar.width() * share).max(3.0)),
        3.0,
        palette.accent,
    );
}
