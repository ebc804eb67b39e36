//! Patterns as cards. Only the rows in view are built.

use egui::{
    Align, Label, Layout, Rect, RichText, ScrollArea, Sense, StrokeKind, Ui, UiBuilder, WidgetType,
    vec2,
};
use egui_phosphor::regular as icons;

use super::Listing;
use super::controls::{click, star, tick_box};
use crate::gui::state::State;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{named, times};
use crate::gui::view::{Plain, paint_fitted};
use crate::insight::PatternId;
use crate::pattern::Pattern;

const LEAST_WIDTH: f32 = 215.0;
const HEIGHT: f32 = 192.0;
const GAP: f32 = 8.0;
const HEADER: f32 = 22.0;
const FOOTER: f32 = 26.0;

/// `target` is a position to bring into view.
pub(super) fn show(ui: &mut Ui, state: &mut State, listing: &Listing, target: Option<usize>) {
    ScrollArea::vertical()
        .id_salt("gallery")
        .auto_shrink(false)
        .show_viewport(ui, |ui, viewport| {
            let room = ui.available_width() - GAP;
            let columns = ((room / (LEAST_WIDTH + GAP)) as usize).max(1);
            let (pitch, origin) = (
                vec2(room / columns as f32, HEIGHT + GAP),
                ui.max_rect().min + vec2(GAP, GAP),
            );
            let place = |position: usize| {
                Rect::from_min_size(
                    origin + pitch * vec2((position % columns) as f32, (position / columns) as f32),
                    pitch - vec2(GAP, GAP),
                )
            };
            ui.set_height(listing.ids.len().div_ceil(columns) as f32 * pitch.y + GAP);
            if let Some(target) = target {
                ui.scroll_to_rect_animation(
                    place(target).expand(GAP),
                    None,
                    egui::style::ScrollAnimation::none(),
                );
            }
            let rows = (viewport.top() / pitch.y).max(0.0) as usize
                ..(viewport.bottom() / pitch.y).ceil() as usize;
            for position in rows.start * columns..(rows.end * columns).min(listing.ids.len()) {
                card(
                    &mut ui.new_child(
                        UiBuilder::new()
                            .id_salt(listing.ids[position])
                            .max_rect(place(position)),
                    ),
                    state,
                    listing,
                    position,
                );
            }
        });
}

fn card(ui: &mut Ui, state: &mut State, listing: &Listing, position: usize) {
    let (id, place, palette) = (listing.ids[position], ui.max_rect(), Palette::of(ui));
    let (Some(found), Some(results)) = (state.found(id), &state.results) else {
        return;
    };
    let number = listing.number(id);
    let figures = [
        Some(results.support_in_words(found.support)),
        found.frequency.map(times),
    ]
    .into_iter()
    .flatten()
    .collect::<Vec<_>>()
    .join(" · ");
    let response = named(
        ui.interact(place, ui.id().with("card"), Sense::click()),
        WidgetType::Button,
        &format!("Pattern {number}: {figures}"),
    );
    let outline = match (
        state.selected == Some(id),
        response.hovered() || response.has_focus(),
    ) {
        (true, _) => (2.0, palette.accent),
        (false, true) => (1.0, palette.accent),
        (false, false) => (1.0, palette.border),
    };
    ui.painter()
        .rect(place, 6.0, palette.paper, outline, StrokeKind::Inside);
    let (mut picture, footer) = place
        .shrink2(vec2(7.0, 3.0))
        .split_top_bottom_at_y(place.bottom() - FOOTER);
    if listing.name(id).is_some() || listing.relative_count(id) > 0 {
        let header;
        (header, picture) = picture.split_top_bottom_at_y(picture.top() + HEADER);
        let ui = &mut ui.new_child(
            UiBuilder::new()
                .id_salt("header")
                .max_rect(header)
                .layout(Layout::right_to_left(Align::Center)),
        );
        card_header(ui, state, listing, id);
    }
    if let Some(diagram) = state.thumbnails.get(&found.pattern) {
        paint_fitted(ui, picture, &diagram, &Plain);
    }
    let ui = &mut ui.new_child(
        UiBuilder::new()
            .max_rect(footer)
            .layout(Layout::right_to_left(Align::Center)),
    );
    card_footer(ui, state, (id, number), &found.pattern, figures);
    if response.clicked() {
        click(ui, state, listing, position);
    }
}

fn card_footer(
    ui: &mut Ui,
    state: &mut State,
    (id, number): (PatternId, usize),
    pattern: &Pattern,
    figures: String,
) {
    ui.spacing_mut().item_spacing.x = 3.0;
    star(ui, state, pattern, number);
    let note = state.mark(pattern).note;
    if !note.is_empty() {
        ui.weak(icons::NOTE).on_hover_text(note);
    }
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        tick_box(ui, state, id, number);
        ui.add(Label::new(RichText::new(figures).size(12.5)).truncate());
    });
}

/// The pattern's name, and the way to the rest of its family.
fn card_header(ui: &mut Ui, state: &mut State, listing: &Listing, id: PatternId) {
    let (name, number, palette) = (listing.name(id), listing.number(id), Palette::of(ui));
    let relatives = listing.relative_count(id);
    if relatives > 0 {
        let button = ui.small_button(RichText::new(format!("+{relatives} similar")).size(11.5));
        if named(
            button,
            WidgetType::Button,
            &format!("Show {relatives} similar to pattern {number}"),
        )
        .clicked()
        {
            state.filter.family = Some(id);
        }
    }
    let name = Label::new(
        RichText::new(name.unwrap_or_default())
            .size(12.5)
            .color(palette.accent),
    );
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.add(name.truncate())
    });
}
