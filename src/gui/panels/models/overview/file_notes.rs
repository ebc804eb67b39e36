//! What was opened, what was set aside, and what was odd in the files.

use egui::{Label, Ui};

use crate::error::Error;
use crate::gui::state::State;
use crate::import::Loaded;
use crate::wording::counted;

const MOST_LISTED: usize = 300;

pub(super) fn show(ui: &mut Ui, state: &State) {
    let open = &state.jobs.open_models;
    for source in state.document.models.sources.iter().take(5) {
        let name = source
            .path()
            .map_or("A bundled example".to_owned(), |path| {
                path.display().to_string()
            });
        ui.add(Label::new(egui::RichText::new(name).weak()).truncate());
    }
    let (unticked, older) = (open.unticked(), open.versions_set_aside());
    if older > 0 {
        ui.label(format!(
            "Each model counts in one version, which sets aside {}. The latest is told by the numbers in names and paths.", counted(older, "other")
        ));
    }
    let titles = &mut unticked
        .iter()
        .map(|&own| open.loaded.models[own].title().to_owned());
    list(
        ui,
        format!("Not ticked: {}", counted(unticked.len(), "model")),
        unticked.len(),
        false,
        titles,
    );
    oddities(ui, &open.loaded);
}

fn oddities(ui: &mut Ui, loaded: &Loaded) {
    let odd: Vec<_> = loaded
        .models
        .iter()
        .filter(|model| model.lost_links().next().is_some() || !model.warnings().is_empty())
        .collect();

    if loaded.errors.len() + loaded.passed_over.len() == 0 {
        ui.label(if odd.is_empty() {
            "Everything was read, and nothing was skipped."
        } else {
            "Every file was read."
        });
    }
    list(
        ui,
        format!(
            "Could not be read: {}",
            counted(loaded.errors.len(), "file")
        ),
        loaded.errors.len(),
        true,
        &mut loaded.errors.iter().map(Error::to_string),
    );
    list(
        ui,
        format!(
            "With skipped links or warnings: {}",
            counted(odd.len(), "model")
        ),
        odd.len(),
        false,
        &mut odd
            .iter()
            .map(|model| format!("{}: {}", model.title(), model.remarks().join(" "))),
    );
    let groups = &mut loaded.copies.iter().map(|group| {
        group
            .iter()
            .take(12)
            .map(name_and_file)
            .collect::<Vec<_>>()
            .join(" = ")
    });
    list(
        ui,
        format!(
            "Copies, or nearly so: {}",
            counted(loaded.copies.len(), "group")
        ),
        loaded.copies.len(),
        false,
        groups,
    );
    list(
        ui,
        format!("Passed over: {}", counted(loaded.passed_over.len(), "file")),
        loaded.passed_over.len(),
        false,
        &mut loaded.passed_over.iter().map(Error::to_string),
    );
}

fn list(
    ui: &mut Ui,
    title: String,
    count: usize,
    is_open: bool,
    lines: &mut dyn Iterator<Item = String>,
) {
    if count > 0 {
        egui::CollapsingHeader::new(title)
            .default_open(is_open)
            .show(ui, |ui| {
                for line in lines.take(MOST_LISTED) {
                    ui.add(Label::new(line).wrap().selectable(true));
                }
                if lines.next().is_some() {
                    ui.weak("`leitmotif info` lists the rest.");
                }
            });
    }
}

fn name_and_file(model: &crate::Model) -> String {
    let file = model.path().and_then(|path| path.file_name());
    format!("{} ({})", model.name(), file.unwrap_or_default().display())
}
