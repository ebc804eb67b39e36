//! What is being studied, and how often it occurs.

use crate::gui::state::{Change, Focus, State};
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::bold;
use egui::{Button, Label, RichText, Ui, WidgetType};
use egui_phosphor::regular as icons;

use crate::diagram::Diagram;
use crate::graph::{Model, ModelId};
use crate::gui::jobs::{Derived, Same};
use crate::gui::panels::pictures;
use crate::gui::view::fonts;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{icon_button, named, times};
use crate::insight::{Known, exact_names, sentence};
use crate::matching::Frequency;
use crate::mining::{Found, Measure};
use crate::workspace::Drawing;

#[derive(Default)]
pub(super) struct Header {
    /// Empty unless the pattern is a known one.
    name: Derived<(Same<Focus>, Same<Vec<Known>>), String>,
}

impl Header {
    pub(super) fn title(&mut self, ui: &mut Ui, state: &State, focus: &Same<Focus>) {
        let text = if let Some(found) = &focus.found {
            star(ui, state, found);
            let work = |(focus, known): (Same<Focus>, Same<Vec<Known>>), _: &_| {
                let patterns = Vec::from_iter(focus.found.iter().map(|own| &own.pattern));
                exact_names(&patterns, &known, focus.input.locator()).concat()
            };
            let key = (focus.clone(), state.known());
            match self.name.get(&state.jobs.workers, key, work) {
                Some(name) if !name.is_empty() => {
                    ui.label(bold(name).size(text_size::LARGE));
                }
                _ => {}
            }
            sentence(&found.pattern)
        } else {
            let own = focus.template.name();
            let own = if own.is_empty() { "Your template" } else { own };
            focus.title.clone().unwrap_or_else(|| own.to_owned())
        };
        heading(ui, text);
    }
}

/// Large on one line if it fits, and else small on two.
fn heading(ui: &mut Ui, text: String) {
    let lay_out = |size: f32, rows: usize| {
        let (font, colour) = (egui::FontId::proportional(size), ui.visuals().text_color());
        let mut job =
            egui::text::LayoutJob::simple(text.clone(), font, colour, ui.available_width());
        job.wrap.max_rows = rows;
        ui.painter().layout_job(job)
    };
    let large = Some(lay_out(text_size::LARGE, 1)).filter(|galley| !galley.elided);
    let galley = large.unwrap_or_else(|| lay_out(text_size::SMALL, 2));
    ui.label(galley);
}

fn star(ui: &mut Ui, state: &State, found: &Found) {
    let is_starred = state.document.mark(&found.pattern).is_starred;
    let icon = RichText::new(icons::STAR).size(text_size::LARGE);
    let icon = match is_starred {
        true => icon.family(fonts::filled()).color(Palette::of(ui).star),
        false => icon.weak(),
    };
    let name = if is_starred {
        "Remove the star"
    } else {
        "Star this pattern"
    };
    let button = ui.add(
        Button::new(icon)
            .frame_when_inactive(false)
            .stroke(egui::Stroke::NONE)
            .small(),
    );
    if named(button, WidgetType::Button, name)
        .on_hover_text(name)
        .clicked()
    {
        state.emit(Change::ToggleStar(found.pattern.clone()));
    }
}

pub(super) fn measure(state: &State, focus: &Focus) -> Measure {
    match (&focus.pool, &state.jobs.results) {
        (Some(pool), _) => pool.summary.measure,
        (None, Some(results)) if focus.found.is_some() => results.measure(),
        _ => Measure::Models,
    }
}

/// In all models, if that was counted.
pub(super) fn frequency(focus: &Focus) -> Option<Frequency> {
    focus.holders.iter().map(|holder| holder.frequency).sum()
}

/// "Found in 17 of 45 models · 59 times", and what can be done with a pattern.
pub(super) fn facts(ui: &mut Ui, state: &State, focus: &Focus, model: ModelId) {
    let mut parts = figures(state, focus, &focus.input.models()[model]);
    if let Some(found) = &focus.found {
        if icon_button(ui, icons::PENCIL_SIMPLE_LINE, "Use as template").clicked() {
            let drawing = Drawing::of_template(&(&found.pattern).into(), &state.style());
            state.emit(Change::Draw(Box::new(drawing)));
        }
        let style = state.style();
        let picture = || (Diagram::of_pattern(&found.pattern, &style), None);
        pictures::lazy_menu(ui, state, icons::SHAPES, "Picture of this pattern", picture);
        parts.extend(remarks(found, state.navigation.filter.function));
    }
    ui.add(Label::new(parts.join(" · ")).truncate());
}

fn figures(state: &State, focus: &Focus, model: &Model) -> Vec<String> {
    if focus.is_place() {
        return vec![format!("In {}", model.title())];
    }

    let (support, frequency) = match &focus.found {
        Some(found) => (found.support, found.frequency),
        None => (focus.holders.len(), frequency(focus)),
    };
    let place = match measure(state, focus) {
        _ if focus.input.models().len() == 1 => format!("Found in {}", model.title()),
        _ if focus.found.is_none() => focus.input.headline(support, Measure::Models),
        measure => focus.input.headline(support, measure),
    };
    [place].into_iter().chain(frequency.map(times)).collect()
}

/// `function` is the weighting function that the user has chosen.
fn remarks(found: &Found, function: Option<usize>) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some((function, score)) = found.best_score(function) {
        let which = match found.scores().len() {
            0 | 1 => String::new(),
            _ => format!(" under function {}", function + 1),
        };
        remarks.push(format!("Score {}{which}", (score * 100.0).round() / 100.0));
    }
    if !found.signature_only().is_empty() {
        let graph = found.pattern.graph();
        let labels = found
            .signature_only()
            .iter()
            .flat_map(|&own| graph.labels(own));
        let names = Vec::from_iter(labels.map(|label| label.name()));
        remarks.push(format!("Signature only: {}", names.join(", ")));
    }
    remarks
}
