//! The list of models.

use crate::gui::state::{Change, Focus, State};
use crate::gui::view::controls::tick_box;
use crate::gui::view::theme::text_size;
use egui::{Button, RichText, ScrollArea, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::{collection_offers, reading_options};
use crate::graph::{Model, ModelId};
use crate::gui::file_chooser::takes_drops;
use crate::gui::tab::Tab;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{
    contains_ignoring_case, icon_button, named, right_aligned, search_field,
};
use crate::import::Suggestion;
use crate::insight::Coverage;
use crate::wording::counted;
use crate::workspace::Source;

const ROW_HEIGHT: f32 = 22.0;

#[derive(Clone, Copy, Debug, Hash)]
enum Row {
    Model(ModelId),
    Versions(ModelId),
}

#[derive(Default)]
pub(in crate::gui) struct ModelsPanel {
    search: String,
}

/// What was skipped or odd in a model's file, a line each.
pub(in crate::gui) fn remarks(model: &Model) -> Vec<String> {
    let skipped = model.lost_links().map(|skipped| {
        format!(
            "Skipped {}: {}.",
            counted(skipped.count, "link"),
            skipped.reason
        )
    });
    skipped.chain(model.warnings().iter().cloned()).collect()
}

/// By its title, or by its file and the folder of that.
fn is_found(model: &Model, search: &str) -> bool {
    let mut parts = model
        .path()
        .into_iter()
        .flat_map(|path| path.iter().rev().take(2));
    contains_ignoring_case(model.title(), search)
        || parts.any(|part| contains_ignoring_case(&part.to_string_lossy(), search))
}

impl ModelsPanel {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        let loaded = state.jobs.open_models.loaded.clone();
        let search = self.search.to_lowercase();
        let kept = state.jobs.open_models.listed();

        let listed: Vec<ModelId> = kept
            .filter(|&position| is_found(&loaded.models[position], &search))
            .collect();
        banners(ui, state);
        ui.horizontal(|ui| self.search_row(ui, state, &listed));
        let coverage = &state.jobs.highlighter.coverage;
        ui.add(
            egui::Label::new(
                RichText::new("The bars show how much the highlights cover.")
                    .small()
                    .weak(),
            )
            .truncate(),
        );
        ui.spacing_mut().item_spacing.y = 0.0;
        let with_versions = |&model: &ModelId| {
            [
                Some(Row::Model(model)),
                state
                    .jobs
                    .open_models
                    .stands_for_others(model)
                    .then_some(Row::Versions(model)),
            ]
        };
        let rows = Vec::from_iter(listed.iter().flat_map(with_versions).flatten());
        let show = |ui: &mut Ui, own: Row| match own {
            Row::Model(position) => row(
                ui,
                state,
                position,
                &loaded.models[position],
                coverage.as_deref(),
            ),
            Row::Versions(position) => {
                ui.add_space(30.0);
                super::versions::menu(ui, state, position);
            }
        };
        ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show_rows(ui, ROW_HEIGHT, rows.len(), |ui, shown| {
                for &own in &rows[shown] {
                    ui.push_id(own, |ui| ui.horizontal(|ui| show(ui, own)));
                }
            });
    }

    fn search_row(&mut self, ui: &mut Ui, state: &State, listed: &[ModelId]) {
        let mut all = listed
            .iter()
            .all(|&position| state.jobs.open_models.is_ticked(position));
        if named(
            ui.add(tick_box(&mut all, "")),
            WidgetType::Checkbox,
            "All listed models",
        )
        .on_hover_text("Tick all listed models in or out")
        .changed()
        {
            state.emit(Change::TickModels(listed.to_vec(), all));
        }
        search_field(
            ui,
            &mut self.search,
            "Find a model",
            ui.available_width() - 8.0,
        );
    }
}

pub(super) fn progress(ui: &mut Ui, state: &State) {
    if state.jobs.open_models.is_loading() {
        ui.horizontal(|ui| {
            ui.spinner();
            ui.label("Reading…");
            if icon_button(ui, icons::X, "Cancel reading").clicked() {
                state.emit(Change::CancelReading);
            }
        });
        ui.weak(state.jobs.open_models.progress.in_words());
    } else if matches!(state.document.models.sources[..], [Source::Example(_)]) {
        let or_drop = if takes_drops() {
            ", or drop a folder here"
        } else {
            ""
        };
        let text = format!("This is a bundled example. For your own models, use Open{or_drop}.");
        ui.label(RichText::new(text).small().weak());
    }
}

fn is_copies(suggestion: &&Suggestion) -> bool {
    matches!(suggestion, Suggestion::CountCopiesOnce { .. })
}

fn banners(ui: &mut Ui, state: &State) {
    progress(ui, state);
    collection_offers::show(ui, state);
    for copies in reading_options::suggestions(state).iter().filter(is_copies) {
        reading_options::suggestion(ui, state, copies);
    }
    links(ui, state);
}

/// To what the overview says about the files.
pub(super) fn links(ui: &mut Ui, state: &State) {
    let (loaded, suggestions) = (
        state.jobs.open_models.loaded.clone(),
        reading_options::suggestions(state),
    );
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
            state.show_tab(Tab::Overview);
        }
    }
}

/// The share as a bar with its figure.
fn share_bar(ui: &mut Ui, share: f64, model: &Model) -> egui::Response {
    let (place, response) = ui.allocate_exact_size(egui::vec2(44.0, 15.0), egui::Sense::click());
    let (palette, percent) = (Palette::of(ui), format!("{:.0}%", share * 100.0));
    let filled = place.with_max_x(place.left() + place.width() * share as f32);
    ui.painter().rect_filled(place, 3.0, palette.backdrop);
    ui.painter().rect_filled(filled, 3.0, palette.soft_accent);
    let (font, colour) = (
        egui::FontId::proportional(text_size::SMALL),
        ui.visuals().text_color(),
    );
    ui.painter().text(
        place.center(),
        egui::Align2::CENTER_CENTER,
        &percent,
        font,
        colour,
    );
    let text = format!(
        "The highlights cover {percent} of the elements of {}",
        model.title()
    );
    named(response, WidgetType::Button, &text).on_hover_text(format!("{text}. Click to see which."))
}

fn row(
    ui: &mut Ui,
    state: &State,
    position: ModelId,
    model: &Model,
    coverage: Option<&Vec<Coverage>>,
) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let mut is_ticked = state.jobs.open_models.is_ticked(position);
    if named(
        ui.add(tick_box(&mut is_ticked, "")),
        WidgetType::Checkbox,
        &format!("Include {}", model.title()),
    )
    .changed()
    {
        state.emit(Change::TickModels(vec![position], is_ticked));
    }
    let id = state.ticked_models().id_of(position);
    right_aligned(ui, |ui| {
        match id.and_then(|id| coverage?.get(id.index())) {
            Some(covered) if share_bar(ui, covered.share(), model).clicked() => {
                open_shaded(state, id)
            }
            None if is_ticked && id.is_none() => {
                ui.label(RichText::new("copy").small().weak())
                    .on_hover_text("Another model stands for it in the search");
            }
            _ => {}
        }

        let remarks = remarks(model);
        if !remarks.is_empty() {
            ui.label(RichText::new(icons::WARNING).color(Palette::of(ui).warning))
                .on_hover_text(remarks.join("\n"));
        }
        let name = Button::new((model.title(), egui::Atom::grow()))
            .frame_when_inactive(false)
            .truncate()
            .min_size(egui::vec2(ui.available_width(), 0.0));
        let name = ui
            .with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.add(name)
            })
            .inner;
        let name = name.on_hover_text(format!(
            "{}\n{} and {}\n{}",
            model.title(),
            counted(model.graph().node_count(), "element"),
            counted(model.graph().edges().len(), "relation"),
            model.path().unwrap_or(std::path::Path::new("")).display()
        ));
        if name.clicked() {
            open(state, model, id);
        }
        name.context_menu(|ui| context_menu(ui, state, position, id));
    });
}

fn open_shaded(state: &State, id: Option<ModelId>) {
    if let Some((page, id)) = state.final_page().zip(id) {
        let patterns = page
            .entries
            .iter()
            .map(|own| own.highlight.found.pattern.clone());
        let focus = Focus::of_leftover(state.search_input(), id, patterns.collect());
        state.study(focus);
    }
}

fn open(state: &State, model: &Model, id: Option<ModelId>) {
    let input = state
        .ready_search_input()
        .filter(|input| input.problem.is_none());
    state.study(match input.zip(id) {
        Some((input, id)) => Focus::of_model(input, id),
        None => Focus::of_unticked_model(model.clone()),
    });
}

fn context_menu(ui: &mut Ui, state: &State, position: ModelId, id: Option<ModelId>) {
    if ui
        .add_enabled(id.is_some(), Button::new("Show only its patterns"))
        .clicked()
    {
        state.edit_filter(|filter| filter.model = id);
        state.emit(Change::CloseStudy);
    }
    if ui.button("Tick only this model").clicked() {
        state.emit(Change::TickOnlyModels(vec![position]));
    }
    super::versions::rejoin(ui, state, position);
    if ui
        .button("Remove from the list")
        .on_hover_text("The file stays where it is")
        .clicked()
    {
        state.emit(Change::RemoveModel(position));
    }
}
