//! The list of models.

use egui::{Button, Checkbox, RichText, ScrollArea, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::{collection_offers, menu, reading_options};
use crate::graph::{Model, ModelId};
use crate::gui::state::{Focus, State};
use crate::gui::tab::Tab;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{
    contains_ignoring_case, icon_button, named, right_aligned, search_field, section,
};
use crate::import::Suggestion;
use crate::wording::{capitalised, counted};
use crate::workspace::Source;

const ROW_HEIGHT: f32 = 22.0;

#[derive(Default)]
pub(in crate::gui) struct ModelsPanel {
    search: String,
}

/// What was skipped or odd in a model's file, a line each.
pub(in crate::gui) fn remarks(model: &Model) -> Vec<String> {
    let skipped = model.data().skipped.iter().map(|skipped| {
        format!(
            "Skipped {}: {}.",
            counted(skipped.count, "link"),
            skipped.reason
        )
    });
    skipped.chain(model.warnings().iter().cloned()).collect()
}

impl ModelsPanel {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let (loaded, ticked) = (
            state.open_models.loaded.clone(),
            state.open_models.collection().models.len(),
        );
        let search = self.search.to_lowercase();
        let kept =
            (0..loaded.models.len()).filter(|&position| !state.open_models.is_removed(position));
        let total = kept.clone().count();
        let listed: Vec<usize> = kept
            .filter(|&position| contains_ignoring_case(loaded.models[position].name(), &search))
            .collect();
        let title = capitalised(Model::noun(&loaded.models)) + "s";
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            section(
                ui,
                &if ticked == total {
                    format!("{title} · {total}")
                } else {
                    format!("{title} · {ticked} of {total}")
                },
            );
            right_aligned(ui, |ui| {
                ui.menu_button(format!("{} Open", icons::FOLDER_OPEN), |ui| {
                    menu::opening_items(ui, state)
                })
            });
        });
        banners(ui, state);
        ui.horizontal(|ui| self.search_row(ui, state, &listed));
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show_rows(ui, ROW_HEIGHT, listed.len(), |ui, rows| {
                for &position in &listed[rows] {
                    ui.push_id(position, |ui| {
                        ui.horizontal(|ui| row(ui, state, position, &loaded.models[position]))
                    });
                }
            });
    }

    fn search_row(&mut self, ui: &mut Ui, state: &mut State, listed: &[usize]) {
        let mut all = listed
            .iter()
            .all(|&position| state.open_models.is_ticked(position));
        if named(
            ui.add(Checkbox::without_text(&mut all)),
            WidgetType::Checkbox,
            "All listed models",
        )
        .on_hover_text("Tick all listed models in or out")
        .changed()
        {
            listed
                .iter()
                .for_each(|&position| state.open_models.tick(position, all));
        }
        search_field(
            ui,
            &mut self.search,
            "Find a model",
            ui.available_width() - 8.0,
        );
    }
}

fn banners(ui: &mut Ui, state: &mut State) {
    if state.open_models.is_loading() {
        ui.horizontal(|ui| {
            ui.spinner();
            ui.label("Reading…");
            if icon_button(ui, icons::X, "Cancel reading").clicked() {
                state.open_models.cancel();
            }
        });
    } else if matches!(state.open_models.sources[..], [Source::Example(_)]) {
        ui.label(
            RichText::new("This is a bundled example. To mine your own models, use Open, or drop a folder here.")
                .small()
                .weak(),
        );
    }
    collection_offers::show(ui, state);
    let (loaded, suggestions) = (
        state.open_models.loaded.clone(),
        reading_options::suggestions(state),
    );
    let is_copies =
        |suggestion: &&Suggestion| matches!(suggestion, Suggestion::CountCopiesOnce { .. });
    suggestions
        .iter()
        .filter(is_copies)
        .for_each(|copies| reading_options::suggestion(ui, state, copies));
    let (palette, others) = (
        Palette::of(ui),
        suggestions
            .iter()
            .filter(|suggestion| !is_copies(suggestion))
            .count(),
    );
    let links = [
        (
            loaded.errors.len(),
            icons::WARNING_CIRCLE,
            "file",
            " could not be read",
            palette.error,
        ),
        (others, icons::LIGHTBULB, "suggestion", "", palette.warning),
        (
            loaded.passed_over.len(),
            icons::INFO,
            "other file",
            " passed over",
            ui.visuals().weak_text_color(),
        ),
    ];
    for (count, icon, noun, rest, colour) in links.into_iter().filter(|link| link.0 > 0) {
        if ui
            .link(RichText::new(format!("{icon} {}{rest}", counted(count, noun))).color(colour))
            .on_hover_text("See the overview")
            .clicked()
        {
            state.tab = Tab::Overview;
        }
    }
}

fn row(ui: &mut Ui, state: &mut State, position: usize, model: &Model) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let mut is_ticked = state.open_models.is_ticked(position);
    if named(
        ui.add(Checkbox::without_text(&mut is_ticked)),
        WidgetType::Checkbox,
        &format!("Include {}", model.name()),
    )
    .changed()
    {
        state.open_models.tick(position, is_ticked);
    }
    let (nodes, edges) = (model.graph().node_count(), model.graph().edges().len());
    right_aligned(ui, |ui| {
        ui.label(RichText::new(format!("{nodes} · {edges}")).small().weak())
            .on_hover_text(format!(
                "{} and {}",
                counted(nodes, "element"),
                counted(edges, "relation")
            ));
        let remarks = remarks(model);
        if !remarks.is_empty() {
            ui.label(RichText::new(icons::WARNING).color(Palette::of(ui).warning))
                .on_hover_text(remarks.join("\n"));
        }
        let name = Button::new((model.name(), egui::Atom::grow()))
            .frame_when_inactive(false)
            .truncate()
            .min_size(egui::vec2(ui.available_width(), 0.0));
        let name = ui
            .with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.add(name)
            })
            .inner;
        let name = name.on_hover_text(format!(
            "{}\n{}",
            model.name(),
            model.path().unwrap_or(std::path::Path::new("")).display()
        ));

        if name.clicked() {
            let focus = match state
                .ready_search_input()
                .filter(|input| is_ticked && input.problem.is_none())
            {
                Some(input) => Focus::of_model(input, ticked_id(state, position)),
                None => Focus::of_unticked_model(model.clone()),
            };
            state.show(focus);
        }
        name.context_menu(|ui| context_menu(ui, state, position, is_ticked));
    });
}

fn context_menu(ui: &mut Ui, state: &mut State, position: usize, is_ticked: bool) {
    if ui
        .add_enabled(is_ticked, Button::new("Show only its patterns"))
        .clicked()
    {
        state.filter.model = Some(ticked_id(state, position));
    }
    if ui.button("Tick only this model").clicked() {
        (0..state.open_models.keys.len())
            .for_each(|other| state.open_models.tick(other, other == position));
        state.settings.support = None;
    }
    if ui
        .button("Remove from the list")
        .on_hover_text("The file stays where it is")
        .clicked()
    {
        state.open_models.remove(position);
    }
}

/// The id of a loaded model among the ticked ones.
fn ticked_id(state: &State, position: usize) -> ModelId {
    ModelId::new(
        (0..position)
            .filter(|&before| state.open_models.is_ticked(before))
            .count(),
    )
}
