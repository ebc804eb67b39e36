//! One pattern as a card that explains itself.

use crate::gui::view::theme::CARD_RADIUS;
use crate::gui::view::widgets::bold;
use egui::text::LayoutJob;
use egui::{
    Align, Color32, FontId, Label, Layout, Rect, Response, RichText, Sense, StrokeKind, Ui,
    UiBuilder, WidgetType, vec2,
};
use egui_phosphor::regular as icons;

use super::Listing;
use super::controls::{click, export_tick, star, steering_buttons};
use crate::gui::state::{PatternList, Results, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::{named, times};
use crate::gui::view::{Camera, Plain, paint};
use crate::insight::{PatternId, sentence};
use crate::mining::{Found, Measure};

const HEADER: f32 = 24.0;
const LINE: f32 = 15.0;

/// What a card says.
struct Caption {
    sentence: String,
    example: Option<String>,
    reason: String,
}

impl Caption {
    fn of(results: &Results, id: PatternId) -> Option<Self> {
        let found = results.patterns.get(id.index())?;
        Some(match results.explained.get(id.index()) {
            Some(own) => Self {
                sentence: own.highlight.sentence.clone(),
                example: own.example.as_ref().map(|names| format!("e.g. {names}")),
                reason: own.highlight.reason.clone(),
            },
            None => Self {
                sentence: sentence(&found.pattern),
                example: None,
                reason: figures(results, found),
            },
        })
    }

    fn in_full(&self) -> String {
        let lines = [
            Some(&self.sentence),
            self.example.as_ref(),
            Some(&self.reason),
        ];
        Vec::from_iter(lines.into_iter().flatten().map(String::as_str)).join("\n")
    }
}

/// "Found in 17 of 45 models, 59 times", or in one model "Found 26 times".
fn figures(results: &Results, found: &Found) -> String {
    let headline = results.input.headline(found.support, results.measure());
    match (found.frequency.map(times), results.measure()) {
        (Some(times), Measure::Models) => format!("{headline}, {times}"),
        (Some(times), Measure::MinimumImage) => format!("Found {times}"),
        (None, _) => headline,
    }
}

/// The card's background, which takes the click.
fn sheet(ui: &Ui, is_selected: bool, name: &str) -> Response {
    let (place, palette) = (ui.max_rect(), Palette::of(ui));
    let response = ui.interact(place, ui.id().with("card"), Sense::click());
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

fn picture(ui: &Ui, state: &State, found: &Found, place: Rect) {
    if let Some(diagram) = state.jobs.thumbnails.get(&found.pattern) {
        let largest_zoom = (place.width() / 290.0).clamp(1.0, 1.4);
        paint(
            ui,
            place,
            &diagram,
            Camera::fitting(diagram.bounds, place, largest_zoom),
            &Plain,
        );
    }
}

/// Writes at the bottom of `room`, and takes that from it. True if the text was cut short.
fn write_up(
    ui: &Ui,
    room: &mut Rect,
    text: &str,
    (size, colour): (f32, Color32),
    most_rows: usize,
) -> bool {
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

pub(super) fn full(ui: &mut Ui, state: &State, listing: &Listing, position: usize) {
    let (id, place) = (listing.ids[position], ui.max_rect());
    let caption = state.listed().and_then(|results| Caption::of(results, id));
    let (Some(found), Some(caption)) = (state.found(id), caption) else {
        return;
    };
    let name = format!("Pattern {}: {}", listing.number(id), caption.in_full());
    let mut response = sheet(ui, state.navigation.selected == Some(id), &name);
    let (header, mut room) = place
        .shrink2(vec2(9.0, 5.0))
        .split_top_bottom_at_y(place.top() + 4.0 + HEADER);
    let (plain, weak) = (ui.visuals().text_color(), ui.visuals().weak_text_color());
    let scale = (place.width() / 320.0).clamp(1.0, 1.2);
    let mut is_cut = write_up(
        ui,
        &mut room,
        &caption.reason,
        (text_size::SMALL * scale, weak),
        2,
    );
    if let Some(example) = &caption.example {
        is_cut |= write_up(
            ui,
            &mut room,
            example,
            (text_size::SMALL * scale, Palette::of(ui).accent),
            2,
        );
    }
    let rows = ((room.height() - 120.0) / (LINE * scale)).clamp(2.0, 4.0) as usize;
    is_cut |= write_up(
        ui,
        &mut room,
        &caption.sentence,
        (text_size::BODY * scale, plain),
        rows,
    );
    picture(ui, state, &found, room.expand2(vec2(5.0, -1.0)));
    let layout = Layout::right_to_left(Align::Center);
    let builder = UiBuilder::new()
        .id_salt("header")
        .max_rect(header)
        .layout(layout);
    heading(&mut ui.new_child(builder), state, listing, id, &found);
    if is_cut {
        response = response.on_hover_text(caption.in_full());
    }
    if response.clicked() {
        click(ui, state, listing, position);
    }
}

/// The pattern's name, and what can be done with it.
fn heading(ui: &mut Ui, state: &State, listing: &Listing, id: PatternId, found: &Found) {
    let (number, relatives) = (listing.number(id), listing.relative_count(id));
    ui.spacing_mut().item_spacing.x = 5.0;
    star(ui, state, &found.pattern, number);
    if state.navigation.list == PatternList::Highlights {
        steering_buttons(ui, state, &found.pattern, number);
    }
    let note = state.document.mark(&found.pattern).note;
    if !note.is_empty() {
        ui.weak(icons::NOTE).on_hover_text(note);
    }
    if relatives > 0 {
        let button =
            ui.small_button(RichText::new(format!("+{relatives} similar")).size(text_size::SMALL));
        let name = format!("Show {relatives} similar to pattern {number}");
        if named(button, WidgetType::Button, &name).clicked() {
            state.edit_filter(|filter| filter.family = Some(id));
        }
    }
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        export_tick(ui, state, id, number);
        if let Some(name) = listing.exact_name(id) {
            ui.add(Label::new(bold(name)).truncate());
        }
    });
}

/// For the strip beside an open pattern.
pub(super) fn small(ui: &mut Ui, state: &State, listing: &Listing, position: usize) {
    let id = listing.ids[position];
    let caption = state.listed().and_then(|results| Caption::of(results, id));
    let (Some(found), Some(caption)) = (state.found(id), caption) else {
        return;
    };
    let name = format!("Pattern {}: {}", listing.number(id), caption.in_full());
    let response = sheet(ui, state.navigation.selected == Some(id), &name);
    let mut room = ui.max_rect().shrink(5.0);
    let title = listing.exact_name(id).unwrap_or(caption.sentence.clone());
    write_up(
        ui,
        &mut room,
        &title,
        (text_size::SMALL, ui.visuals().text_color()),
        2,
    );
    picture(ui, state, &found, room);
    if response.on_hover_text(caption.in_full()).clicked() {
        click(ui, state, listing, position);
    }
}
