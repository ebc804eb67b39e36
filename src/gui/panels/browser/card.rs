//! One pattern of a list as a card.

use egui::{Align, Button, Label, Layout, Ui, UiBuilder, WidgetType};
use egui_phosphor::regular as icons;

use super::controls::{click, export_tick, star};
use super::face::{Face, picture, sheet, write_up};
use super::listing::Listing;
use crate::gui::command::{Command, PatternCommand};
use crate::gui::state::{Card, Change, PatternList, Results, State};
use crate::gui::view::theme::{Palette, space, text_size};
use crate::gui::view::widgets::{bold, named};
use crate::insight::{PatternId, sentence, title};
use crate::pattern::Pattern;
use crate::wording::plural;

fn face<'a>(
    results: &Results,
    listing: &Listing,
    id: PatternId,
    card: Option<&'a Card>,
) -> Option<Face<'a>> {
    let (listed, highlight) = (
        results.patterns.get(id.index())?,
        results.explained.get(id.index()),
    );
    let (found, models) = (
        card.map_or(listed, |own| &own.found),
        results.input.models().len(),
    );
    let others = Vec::from_iter(
        highlight
            .iter()
            .flat_map(|own| &own.also_with)
            .map(|label| plural(&label.as_noun())),
    );
    Some(Face {
        title: card
            .and_then(|own| Some(own.flaw.as_ref()?.title.clone()))
            .or_else(|| listing.exact_name(id))
            .unwrap_or_else(|| title(&found.pattern)),
        diagram: card.map(|own| &own.diagram),
        drawn: card.and_then(|own| own.drawn.as_ref().or(own.faulty_line.as_ref())),
        flaw: card.and_then(|own| own.flaw.as_deref()),
        // For a shape that breaks a rule, the rule says more.
        sentence: card
            .and_then(|own| own.flaw.as_ref())
            .filter(|own| own.language == Some(crate::graph::Language::OntoUml))
            .map_or_else(|| sentence(&found.pattern), |rule| rule.about.clone()),
        remark: if card.is_some_and(|own| own.drawn.is_some()) && others.is_empty() {
            "Your drawing is outlined".to_owned()
        } else if card.is_some_and(|own| own.drawn.is_none() && own.faulty_line.is_some()) {
            "The blue line is the one at fault".to_owned()
        } else if others.is_empty() {
            String::new()
        } else {
            format!("Also with {}", crate::wording::listed(&others))
        },
        figures: results.input.figures(found.models.len(), found.frequency),
        share: (models > 1).then(|| found.models.len() as f32 / models as f32),
    })
}

pub(super) fn full(ui: &mut Ui, state: &State, listing: &Listing, position: usize) {
    let id = listing.ids[position];
    let (Some(results), Some(found)) = (state.listed(), state.found(id)) else {
        return;
    };
    let card = state.jobs.cards.get(results, id);
    let Some(face) = face(results, listing, id, card.as_deref()) else {
        return;
    };
    let (response, header) = face.show(
        ui,
        &format!("Pattern {}: ", listing.number(id)),
        state.navigation.selected == Some(id),
    );
    let builder = UiBuilder::new()
        .id_salt("header")
        .max_rect(header)
        .layout(Layout::right_to_left(Align::Center));
    heading(
        &mut ui.new_child(builder),
        state,
        listing,
        (id, &found.pattern),
        &face.title,
    );
    if response.clicked() {
        click(ui, state, listing, position);
    }
}

/// The pattern's title, and what can be done with it.
fn heading(
    ui: &mut Ui,
    state: &State,
    listing: &Listing,
    (id, pattern): (PatternId, &Pattern),
    title: &str,
) {
    let (number, relatives) = (listing.number(id), listing.relative_count(id));
    ui.spacing_mut().item_spacing.x = space::TIGHT;
    if state.navigation.list == PatternList::Highlights {
        steering_menu(ui, state, pattern, id, number);
    }
    star(ui, state, pattern, number);
    let note = state.document.mark(pattern).note;
    if !note.is_empty() {
        ui.weak(icons::NOTE).on_hover_text(note);
    }
    if relatives > 0 {
        let button = ui.small_button(egui::RichText::new(format!("+{relatives} similar")).small());
        if named(
            button,
            WidgetType::Button,
            &format!("Show {relatives} similar to pattern {number}"),
        )
        .clicked()
        {
            state.edit_filter(|filter| filter.family = Some(id));
        }
    }
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().interact_size.x = 0.0;
        export_tick(ui, state, id, number);
        ui.add(Label::new(bold(title)).truncate());
    });
}

pub(super) fn steering_menu(
    ui: &mut Ui,
    state: &State,
    pattern: &Pattern,
    id: PatternId,
    number: usize,
) {
    let button = Button::new(icons::DOTS_THREE).frame(false);
    let (button, _) = egui::containers::menu::MenuButton::from_button(button).ui(ui, |ui| {
        for (command, change) in [
            (
                PatternCommand::Variants,
                Change::ShowList(PatternList::Variants(pattern.clone())),
            ),
            (
                PatternCommand::MoreLikeThis,
                Change::ToggleLiking(pattern.clone()),
            ),
            (PatternCommand::NotThis, Change::Reject(pattern.clone())),
        ] {
            let is_on = command == PatternCommand::MoreLikeThis && state.document.is_liked(pattern);
            let (keys, about) = (
                Command::Pattern(command).keys(ui.ctx()),
                Command::Pattern(command).describe(),
            );
            if ui
                .add(Button::new(about.label).shortcut_text(keys).selected(is_on))
                .on_hover_text(about.hint)
                .clicked()
            {
                // It may move to the front, and the view follows the selection.
                state.emit(Change::Select(Some(id)));
                state.emit(change);
            }
        }
    });
    named(
        button,
        WidgetType::Button,
        &format!("More for pattern {number}"),
    )
    .on_hover_text("Variants, more like this, or not this");
}

/// For the strip beside an open pattern.
pub(super) fn small(ui: &mut Ui, state: &State, listing: &Listing, position: usize) {
    let id = listing.ids[position];
    let Some(results) = state.listed() else {
        return;
    };
    let card = state.jobs.cards.get(results, id);
    let Some(face) = face(results, listing, id, card.as_deref()) else {
        return;
    };
    // The arrow keys step through the strip, so Tab goes straight to the pattern.
    let response = sheet(
        ui,
        egui::Sense::CLICK,
        state.navigation.selected == Some(id),
        &format!("Pattern {}: {}", listing.number(id), face.in_full()),
    );
    let mut room = ui.max_rect().shrink(6.0);
    write_up(
        ui,
        &mut room,
        &face.title,
        (text_size::SMALL, Palette::of(ui).text),
        2,
    );
    if let Some(diagram) = face.diagram {
        picture(ui, diagram, face.drawn, room);
    }
    if response.on_hover_text(face.in_full()).clicked() {
        click(ui, state, listing, position);
    }
}
