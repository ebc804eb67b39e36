//! The findings of one model, and those that involve a part of it.

use egui::Ui;

use super::lists::{columns, link};
use crate::graph::ModelId;
use crate::gui::jobs::Same;
use crate::gui::panels::findings::sign;
use crate::gui::state::{Checked, State};
use crate::rules::Finding;

/// Those that are not dismissed.
pub(super) struct ModelFindings {
    pub checked: Same<Checked>,
    pub positions: Vec<usize>,
}

impl ModelFindings {
    /// Or else a sentence that says why there are none to show.
    pub(super) fn of(state: &State, model: ModelId) -> Result<Self, &'static str> {
        let id = state
            .ticked_models()
            .chosen
            .binary_search(&model)
            .map_err(|_| "Only ticked models are checked.")?;
        let checked = state
            .jobs
            .checker
            .checked()
            .ok_or("Checking…")?
            .map_err(|_| "The check failed. Findings says why.")?;
        let set_aside = state.document.set_aside();
        let is_open = |&own: &usize| {
            checked.report.findings[own].model.index() == id
                && !state.document.dismissed.contains_key(&checked.keys[own])
                && !checked.is_muted(own, &set_aside)
        };
        Ok(Self {
            positions: (0..checked.keys.len()).filter(is_open).collect(),
            checked,
        })
    }

    pub(super) fn get(&self, position: usize) -> &Finding {
        &self.checked.report.findings[position]
    }

    pub(super) fn those(&self, is_wanted: impl Fn(&Finding) -> bool) -> Vec<usize> {
        let mut wanted = Vec::from_iter(
            self.positions
                .iter()
                .copied()
                .filter(|&own| is_wanted(self.get(own))),
        );
        wanted.sort_by_key(|&own| self.get(own).severity());
        wanted
    }

    /// True if it was clicked.
    pub(super) fn row(&self, ui: &mut Ui, position: usize, text: &str, is_current: bool) -> bool {
        let (finding, mut is_clicked) = (self.get(position), false);
        let (icon, colour) = sign(ui, finding.severity());
        columns(
            ui,
            0.05,
            |ui| _ = ui.colored_label(colour, icon),
            |ui| {
                is_clicked = link(ui, text, is_current)
                    .on_hover_text(&finding.message)
                    .clicked()
            },
        );
        is_clicked
    }
}
