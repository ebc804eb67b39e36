//! The list of models.

use egui::{Button, Checkbox, RichText, ScrollArea, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::state::{Focus, State, Tab};
use super::theme::Palette;
use super::widgets::{
    contains_ignoring_case, icon_button, named, right_aligned, search_field, section,
};
use super::{menu, reading_options};
use crate::graph::{Model, ModelId};
use crate::import::Suggestion;
use crate::wording::counted;
use crate::workspace::Source;

const ROW_HEIGHT: f32 = 22.0;

#[derive(Default)]
pub(super) struct ModelsPanel {
    search: String,
}

/// What was skipped or odd in a model's file, a line each.
pub(super) fn remarks(model: &Model) -> Vec<String> {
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
    pub(super) fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let (loaded, ticked) = (
            state.library.loaded.clone(),
            state.library.collection().models.len(),
        );
        let search = self.search.to_lowercase();
        let kept = (0..loaded.models.len()).filter(|&position| !state.library.is_removed(position));
        let total = kept.clone().count();
        let listed: Vec<usize> = kept
            .filter(|&position| contains_ignoring_case(loaded.models[position].name(), &search))
            .collect();
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            section(
                ui,
                &if ticked == total {
                    format!("Models · {total}")
                } else {
                    format!("Models · {ticked} of {total}")
                },
            );
            right_aligned(ui, |ui| {
                ui.menu_button(format!("{} Open", icons::FOLDER_OPEN), |ui| {
                    menu::opening_items(ui, state)
                })
            });
        });
        banners(ui, state);
        ui.horizontal(|ui| {
            let mut all = listed
                .iter()
                .all(|&position| state.library.is_ticked(position));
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
                    .for_each(|&position| state.library.tick(position, all));
            }
            search_field(
                ui,
                &mut self.search,
                "Find a model",
                ui.available_width() - 8.0,
            );
        });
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
}

fn banners(ui: &mut Ui, state: &mut State) {
    if state.library.is_loading() {
        ui.horizontal(|ui| {
            ui.spinner();
            ui.label("Reading…");
            if icon_button(ui, icons::X, "Cancel reading").clicked() {
                state.library.cancel();
            }
        });
    } else if matches!(state.library.sources[..], [Source::Example(_)]) {
        ui.label(
            RichText::new("This is a bundled example. To mine your own models, use Open, or drop a folder here.")
                .small()
                .weak(),
        );
    }
    let loaded = state.library.loaded.clone();
    let is_copies =
        |suggestion: &&Suggestion| matches!(suggestion, Suggestion::CountCopiesOnce { .. });
    loaded
        .suggestions
        .iter()
        .filter(is_copies)
        .for_each(|copies| reading_options::suggestion(ui, state, copies));
    let (palette, others) = (
        Palette::of(ui),
        loaded
            .suggestions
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
    let mut is_ticked = state.library.is_ticked(position);
    if named(
        ui.add(Checkbox::without_text(&mut is_ticked)),
        WidgetType::Checkbox,
        &format!("Include {}", model.name()),
    )
    .changed()
    {
        state.library.tick(position, is_ticked);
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
        let id = |state: &State| {
            ModelId::new(
                (0..position)
                    .filter(|&before| state.library.is_ticked(before))
                    .count(),
            )
        };
        if name.clicked() {
            let focus = match state
                .ready_corpus()
                .filter(|corpus| is_ticked && corpus.problem.is_none())
            {
                Some(corpus) => Focus::of_model(corpus, id(state)),
                None => Focus::of_outsider(model.clone()),
            };
            state.show(focus);
        }
        name.context_menu(|ui| {
            if ui
                .add_enabled(is_ticked, Button::new("Show only its patterns"))
                .clicked()
            {
                state.filter.model = Some(id(state));
            }
            if ui.button("Tick only this model").clicked() {
                (0..state.library.keys.len())
                    .for_each(|other| state.library.tick(other, other == position));
                state.settings.support = None;
            }
            if ui
                .button("Remove from the list")
                .on_hover_text("The file stays where it is")
                .clicked()
            {
                state.library.remove(position);
            }
        });
    });
}
