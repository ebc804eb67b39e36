//! The Template tab: a canvas to draw on, and what the drawing finds in the models.

mod actions;
mod canvas;
mod condition_rows;
mod conditions;
mod context_menu;
mod count;
mod draft;
mod hints;
mod offers;
mod part;
mod picker;
mod rule_form;
mod selecting;
mod suggested_steps;
mod toolbar;

use draft::Draft;
use egui::{CentralPanel, Panel, Ui};

use self::canvas::Canvas;
use self::conditions::ConditionBar;
use self::count::Count;
use crate::gui::state::State;
use crate::workspace::Drawing;

#[derive(Default)]
pub(in crate::gui) struct Editor {
    canvas: Canvas,
    conditions: ConditionBar,
    count: Count,
    /// What was last copied, with its text, so that pasting it keeps the positions.
    copied: Option<(String, Drawing)>,
}

impl Editor {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        state.edit_templates(|templates| self.panels(ui, &mut Draft { state, templates }));
    }

    fn panels(&mut self, ui: &mut Ui, state: &mut Draft<'_>) {
        self.follow_clipboard(ui, state);
        Panel::right("count")
            .default_size(270.0)
            .size_range(240.0..=420.0)
            .show(ui, |ui| {
                ui.set_min_width(ui.available_width());
                let drawing = state.templates.drawing();
                if !drawing.nodes.is_empty() || drawing.rule.is_some() {
                    Panel::bottom("rule")
                        .frame(egui::Frame::NONE.inner_margin(egui::vec2(0.0, 6.0)))
                        .resizable(false)
                        .show(ui, |ui| rule_form::show(ui, state));
                }
                // Above an open model there is little room.
                egui::ScrollArea::vertical()
                    .min_scrolled_height(0.0)
                    .show(ui, |ui| self.count.show(ui, state));
            });
        Panel::top("template tools")
            .resizable(false)
            .show(ui, |ui| {
                toolbar::show(ui, state, &mut self.canvas.hides_suggestions)
            });
        CentralPanel::no_frame().show(ui, |ui| {
            let place = ui.max_rect();
            self.canvas.show(ui, state);
            if !self.canvas.is_busy() {
                self.conditions.show(ui, state, place);
            }
        });
    }
}
