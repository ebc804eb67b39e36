//! What was odd in the files.

use egui::{Label, Ui};

use crate::error::Error;
use crate::gui::panels::models::remarks;
use crate::gui::view::widgets::section;
use crate::import::Loaded;
use crate::wording::counted;

const MOST_LISTED: usize = 300;

pub(super) fn show(ui: &mut Ui, loaded: &Loaded) {
    let odd: Vec<_> = loaded
        .models
        .iter()
        .filter(|model| model.lost_links().next().is_some() || !model.warnings().is_empty())
        .collect();

    section(ui, "The files");
    if loaded.errors.len() + odd.len() + loaded.copies.len() + loaded.passed_over.len() == 0 {
        ui.weak("Everything was read, and nothing was skipped.");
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
            .map(|model| format!("{}: {}", model.title(), remarks(model).join(" "))),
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
        format!("Copies: {}", counted(loaded.copies.len(), "group")),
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
