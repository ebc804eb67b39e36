//! Choosing among the versions of one model.

use egui::{ScrollArea, TextWrapMode, Ui};

use crate::graph::ModelId;
use crate::gui::state::{Change, State};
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
    let title = format!(
        "{} versions {}",
        capitalised(&which(state, model)),
        egui_phosphor::regular::CARET_DOWN
    );
    let menu = ui.menu_button(title, |ui| {
        ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
        ui.weak("These are versions of one model, so only one counts.");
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
                }
            }
        });
        ui.separator();
        if ui.button("They are separate models: count all").clicked() {
            state.emit(Change::TickModels(versions.clone(), true));
        }
    });
    menu.response.on_hover_text("Choose another version");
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
