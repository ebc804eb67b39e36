//! Choosing among the versions of one model.

use egui::RichText;
use egui::{ScrollArea, TextWrapMode, Ui};

use crate::graph::ModelId;
use crate::gui::state::PatternList;
use crate::gui::state::{Change, State};
use crate::gui::tab::Tab;
use crate::wording::capitalised;

/// "latest of 7", for a model that stands for several versions.
pub(super) fn which(state: &State, model: ModelId) -> String {
    let versions = state.jobs.open_models.versions(model);
    format!(
        "{} of {}",
        if versions.first() == Some(&model) {
            "latest"
        } else {
            "one"
        },
        versions.len()
    )
}

pub(super) fn menu(ui: &mut Ui, state: &State, model: ModelId) {
    let open = &state.jobs.open_models;
    let versions = open.versions(model);
    // A long heading beside it is cut, and with it the number.
    let number = open.loaded.models[model]
        .title()
        .rsplit(' ')
        .next()
        .filter(|own| own.len() < 10 && own.contains(|c: char| c.is_ascii_digit()));
    let title = match number {
        Some(number) => format!("Version {number}, {}", which(state, model)),
        None => capitalised(&which(state, model)),
    };
    let title = format!(
        "{title}{} {}",
        if number.is_some() { "" } else { " versions" },
        egui_phosphor::regular::CARET_DOWN
    );
    let menu = ui.menu_button(title, |ui| {
        ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
        ui.weak("Choose the version to look at, search and check.");
        ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
            for &version in &versions {
                let own = &open.loaded.models[version];
                let text = format!(
                    "{}{}",
                    own.title(),
                    if version == versions[0] {
                        " (latest)"
                    } else {
                        ""
                    }
                );
                let path = own.path().map(|path| path.display().to_string());
                if ui
                    .radio(version == model, text)
                    .on_hover_text(path.unwrap_or_default())
                    .clicked()
                {
                    state.emit(Change::ChooseVersion(version));
                    ui.close();
                }
            }
        });
        ui.separator();
        if comparison_button(ui, state, model, "Compare it with the version before") {
            ui.close();
        }
        if ui.button("Treat them as separate models").clicked() {
            state.emit(Change::TickModels(versions.clone(), true));
        }
    });
    menu.response.on_hover_text("Choose another version");
}

/// There is none if the model has no earlier version. True if it was clicked.
pub(super) fn comparison_button(ui: &mut Ui, state: &State, model: ModelId, title: &str) -> bool {
    let earlier = state
        .jobs
        .open_models
        .versions(model)
        .into_iter()
        .skip_while(|&own| own != model)
        .nth(1);
    let Some(earlier) = earlier.filter(|_| ui.button(title).clicked()) else {
        return false;
    };
    state.emit(Change::Compare([[earlier].into(), [model].into()]));
    state.emit(Change::ShowList(PatternList::Compare));
    state.show_tab(Tab::Patterns);
    true
}

/// For the menu of a model whose versions all count.
pub(super) fn rejoin(ui: &mut Ui, state: &State, model: ModelId) {
    let versions = state.jobs.open_models.versions(model);
    if !versions.is_empty() && state.jobs.open_models.stands_for_all(&versions).is_none() {
        let text = format!("Count only the latest of its {} versions", versions.len());
        if ui.button(text).clicked() {
            state.emit(Change::ChooseVersion(versions[0]));
        }
    }
}

/// The heading of a place, such as "What recurs in Shop 4.3", with the way to the other versions of a single model.
pub(super) fn title(ui: &mut Ui, state: &State, question: &str) {
    const ROOM_FOR_VERSIONS: f32 = 205.0;
    let open = &state.jobs.open_models;
    let subject = if open.ticked.chosen.is_empty() {
        "your models".to_owned()
    } else {
        open.in_words()
    };
    let versioned = match open.ticked.chosen[..] {
        [only] if open.stands_for_others(only) => Some(only),
        _ => None,
    };
    ui.scope(|ui| {
        ui.set_max_width(
            (ui.available_width() - versioned.map_or(0.0, |_| ROOM_FOR_VERSIONS)).max(60.0),
        );
        ui.add(
            egui::Label::new(RichText::new(format!("{question} in {subject}")).heading())
                .truncate(),
        );
    });
    if let Some(model) = versioned {
        menu(ui, state, model);
    }
}
