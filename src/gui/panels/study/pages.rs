//! What stands under the diagram: Occurrences, Models, Related and Note.

use crate::gui::command::{Command, SharedCommand};
use crate::gui::state::{Change, Focus, State};
use crate::gui::view::controls::TabButton;
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::chip;
use egui::{Label, RichText, ScrollArea, TextEdit, Ui};
use egui_phosphor::regular as icons;

use super::header::frequency;
use super::occurrences::Occurrences;
use super::related::Related;
use super::table;
use crate::gui::jobs::{Derived, Same};
use crate::gui::panels::details::{fillings, model_chart};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{amount, icon_button, right_aligned, search_field};
use crate::insight::{CommonNames, common_names};
use crate::matching::Filling;
use crate::pattern::Pattern;
use crate::wording::grouped;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Page {
    #[default]
    Occurrences,
    Models,
    Labels,
    Related,
    Note,
}

#[derive(Default)]
pub(super) struct Pages {
    pub page: Page,
    names: Derived<Same<Focus>, Vec<CommonNames>>,
    filling: Derived<Same<Focus>, Filling>,
    pub related: Related,
}

/// The pages that this focus has.
fn offered(focus: &Focus) -> Vec<(Page, &'static str)> {
    let has_general = focus.found.as_ref().is_some_and(|found| {
        let graph = found.pattern.graph();
        let mut labels = graph
            .node_labels()
            .iter()
            .copied()
            .chain(graph.edge_labels());
        labels.any(|label| focus.input.general_labels.contains(&label))
    });
    let all = [
        (Page::Occurrences, "Matches", true),
        (
            Page::Models,
            "Models",
            !focus.is_place() && focus.input.models().len() > 1,
        ),
        (Page::Labels, "Labels", has_general),
        (Page::Related, "Related", focus.found.is_some()),
        (Page::Note, "Note", focus.found.is_some()),
    ];
    Vec::from_iter(
        all.into_iter()
            .filter(|own| own.2)
            .map(|own| (own.0, own.1)),
    )
}

impl Pages {
    pub(super) fn turn(&mut self, focus: &Focus) {
        let pages = offered(focus);
        let position = pages.iter().position(|own| own.0 == self.page);
        self.page = pages[position.map_or(0, |own| own + 1) % pages.len()].0;
    }

    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        focus: &Same<Focus>,
        occurrences: &mut Occurrences,
    ) {
        let pages = offered(focus);
        if pages.iter().all(|own| own.0 != self.page) {
            self.page = Page::Occurrences;
        }
        ui.horizontal(|ui| {
            for (page, name) in pages {
                let tab = TabButton {
                    title: name,
                    badge: None,
                    is_chosen: self.page == page,
                    text_size: text_size::BODY,
                };
                if ui.add(tab).clicked() {
                    self.page = page;
                    ui.ctx().request_repaint();
                }
            }
            ui.separator();
            stepper(ui, state, occurrences);
            if self.page == Page::Occurrences && !focus.is_place() {
                right_aligned(ui, |ui| table_tools(ui, state, focus, occurrences));
            }
        });
        match (self.page, &focus.found) {
            (Page::Models, _) => model_chart(ui, state),
            (Page::Labels, _) => self.labels(ui, state, focus),
            (Page::Related, _) => _ = ui.weak("In the map, the nearest patterns that contain this one stand above it, and its parts below. Click one to study it."),
            (Page::Note, Some(found)) => note(ui, state, &found.pattern),
            _ => {
                let work = |focus: Same<Focus>, stop: &_| {
                    let template = Some(&focus.template).filter(|_| !focus.is_place());
                    let names = |own| common_names(own, focus.input.locator(), stop).ok();
                    template.and_then(names).unwrap_or_default()
                };
                let names = self.names.get(&state.jobs.workers, focus.clone(), work);
                table::show(ui, state, occurrences, names.map_or(&[], Vec::as_slice));
            }
        }
    }

    /// The concrete labels that fill the general ones.
    fn labels(&mut self, ui: &mut Ui, state: &State, focus: &Same<Focus>) {
        let work = |focus: Same<Focus>, stop: &_| {
            let models = Vec::from_iter(focus.holders.iter().map(|holder| holder.model));
            focus
                .input
                .locator()
                .open_filling(&focus.template, &models, stop)
                .unwrap_or_default()
        };
        let filling = self.filling.get(&state.jobs.workers, focus.clone(), work);
        scrolling(ui, |ui| match filling {
            Some(filling) => fillings(ui, &focus.template, filling),
            None => _ = ui.weak("Looking…"),
        });
    }
}

fn scrolling(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    let area = ScrollArea::vertical().auto_shrink(false);
    area.min_scrolled_height(0.0).show(ui, content);
}

fn stepper(ui: &mut Ui, state: &State, occurrences: &Occurrences) {
    let Some(rows) = &occurrences.rows else {
        return;
    };
    if rows.listing.rows.len() > 1 {
        Command::Shared(SharedCommand::PreviousOccurrence).icon_button(
            ui,
            icons::CARET_LEFT,
            state,
        );
        Command::Shared(SharedCommand::NextOccurrence).icon_button(ui, icons::CARET_RIGHT, state);
    }
    if let Some(position) = occurrences.position {
        let [own, all] = [position + 1, rows.order.len()].map(|count| grouped(count as u128));
        let which = match (
            rows.order.len() < rows.listing.rows.len(),
            rows.listing.is_complete,
        ) {
            (true, _) => " that pass the filter",
            (false, false) => " listed",
            (false, true) => "",
        };
        ui.label(format!("Match {own} of {all}{which}"));
    }
}

fn table_tools(ui: &mut Ui, state: &State, focus: &Focus, occurrences: &mut Occurrences) {
    if icon_button(ui, icons::COPY, "Copy the table as text").clicked()
        && let Some(rows) = &occurrences.rows
    {
        table::copy(state, rows);
    }
    let search = &mut occurrences.arrangement.search;
    if search_field(ui, search, "Search matches", 150.0).changed() {
        ui.ctx().request_repaint();
    }
    occurrences.arrangement.element.take_if(|(model, node)| {
        chip(
            ui,
            &format!("With {}", focus.input.models()[*model].node_name(*node)),
        )
    });
    if let Some(rows) = occurrences
        .rows
        .as_ref()
        .filter(|own| !own.listing.is_complete)
    {
        let all = frequency(focus).map_or("the matches".to_owned(), amount);
        let listed = grouped(rows.listing.rows.len() as u128);
        let text = RichText::new(format!("Lists only {listed} of {all}"));
        ui.add(Label::new(text.color(Palette::of(ui).warning)).truncate())
            .on_hover_text(
                "Some from every model. Sorting, searching and copying cover only these.",
            );
    }
    if occurrences
        .rows
        .as_ref()
        .is_some_and(|own| own.listing.has_lookalikes)
    {
        let text = RichText::new("Rows that look alike use different, parallel relations");
        ui.add(Label::new(text.small().weak()).truncate());
    }
}

fn note(ui: &mut Ui, state: &State, pattern: &Pattern) {
    let mut mark = state.document.mark(pattern);
    scrolling(ui, |ui| {
        let field = TextEdit::multiline(&mut mark.note)
            .hint_text("Write what this pattern means to you. The workspace keeps it.")
            .desired_width(f32::INFINITY);
        let field = ui.add(field.desired_rows(4));
        ui.ctx()
            .accesskit_node_builder(field.id, |node| node.set_label("Your note"));
        if field.changed() {
            state.emit(Change::Mark(pattern.clone(), mark));
        }
    });
}
