//! The Template tab: a canvas to draw on, and what the drawing finds in the models.

mod actions;
mod canvas;
mod condition_rows;
mod conditions;
mod context_menu;
mod draft;
mod footer;
mod hints;
mod offers;
mod part;
mod picker;

mod selecting;
mod suggested_steps;
mod toolbar;

use crate::gui::panels::answer::{AnswerPanel, ReadyQuestions};
use crate::gui::view::theme::{CARD_RADIUS, Palette, space};
use crate::insight::question;
use draft::Draft;
use egui::Frame;
use egui::{CentralPanel, Panel, Ui};

use self::canvas::Canvas;
use self::conditions::ConditionBar;
use crate::gui::state::State;
use crate::workspace::Drawing;

#[derive(Default)]
pub(in crate::gui) struct Editor {
    canvas: Canvas,
    /// As it was in the last frame.
    canvas_place: Option<egui::Rect>,
    conditions: ConditionBar,
    pub answer: AnswerPanel,
    questions: ReadyQuestions,
    /// What was last copied, with its text, so that pasting it keeps the positions.
    copied: Option<(String, Drawing)>,
    /// Where a relation starts that is being drawn with the keyboard.
    connects_from: Option<crate::pattern::Slot>,
}

impl Editor {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        state.edit_templates(|templates| self.panels(ui, &mut Draft { state, templates }));
    }

    fn panels(&mut self, ui: &mut Ui, state: &mut Draft<'_>) {
        self.follow_clipboard(ui, state);
        let paper = Frame::NONE
            .fill(Palette::of(ui).paper)
            .inner_margin(space::APART);
        // The drawing keeps its room when the inspector opens.
        let width = (ui.ctx().content_rect().width() * 0.43).min(ui.available_width() * 0.52);
        Panel::left("drawing")
            .frame(Frame::NONE)
            .resizable(false)
            .exact_size(width)
            .show(ui, |ui| self.drawing(ui, state, paper));
        CentralPanel::no_frame()
            .frame(paper)
            .show(ui, |ui| self.answer.show(ui, state.state, state.templates));
    }

    fn drawing(&mut self, ui: &mut Ui, state: &mut Draft<'_>, paper: Frame) {
        let is_empty = state.templates.drawing().nodes.is_empty();
        // It is made first, so that Tab reaches it at once, and selects no other part on the way.
        if let Some(place) = self
            .canvas_place
            .filter(|_| !is_empty && !self.canvas.is_busy())
        {
            self.conditions.show(ui, state, place);
        }
        Panel::top("template tools")
            .frame(paper)
            .show_separator_line(false)
            .resizable(false)
            .show(ui, |ui| {
                toolbar::show(ui, state, &mut self.canvas.hides_suggestions);
                sentence(ui, state);
            });
        Panel::bottom("template footer")
            .frame(paper)
            .show_separator_line(false)
            .resizable(false)
            .show(ui, |ui| footer::show(ui, state));
        CentralPanel::no_frame().show(ui, |ui| {
            let place = ui.max_rect();
            self.canvas_place = Some(place);
            self.canvas
                .show(ui, state, self.answer.current().map(|own| &own.listing));
            if is_empty {
                let ui = &mut ui.new_child(
                    egui::UiBuilder::new().max_rect(place.shrink2(egui::vec2(space::APART, 0.0))),
                );
                self.questions.show(ui, state.state, state.templates);
            }
        });
    }
}

/// It is always three lines high, so that the drawing below stays where it is.
fn sentence(ui: &mut Ui, state: &Draft<'_>) {
    let template = state.templates.drawing().template();
    let text = match template.is_connected() {
        true => question(&template),
        false if template.nodes.is_empty() && crate::workspace::ready_questions(state.style().usual).is_empty() => "A template is a drawn question about your models. Add an element to start one.".to_owned(),
        false if template.nodes.is_empty() => "A template is a drawn question about your models. Start from a ready one, which you can change, or draw your own.".to_owned(),
        false => "Join the parts, and this sentence reads the drawing back.".to_owned(),
    };
    Frame::NONE
        .fill(Palette::of(ui).backdrop)
        .corner_radius(CARD_RADIUS)
        .inner_margin(space::NEAR)
        .show(ui, |ui| {
            let height = 3.0 * ui.text_style_height(&egui::TextStyle::Body);
            egui::ScrollArea::vertical()
                .auto_shrink(false)
                .min_scrolled_height(height)
                .max_height(height)
                .show(ui, |ui| ui.label(text));
        });
}
