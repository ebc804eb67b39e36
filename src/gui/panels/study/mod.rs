//! Study: whatever is in focus, with its header, its diagram and its pages. It fills the area that it is given.

mod header;
mod highlight;
mod listing;
mod occurrences;
mod pages;
mod picture;
mod related;

mod stage;
mod table;
mod toolbar;

use crate::gui::command::{SharedCommand, StudyCommand};
use crate::gui::state::Evidence;
use crate::gui::state::{Change, Focus, State};
use crate::gui::view::theme::CONTROL_HEIGHT;
use crate::gui::view::theme::space;
use egui::{Align, CursorIcon, Layout, Rect, Sense, Ui, UiBuilder, vec2};

use self::header::Header;
use self::occurrences::Occurrences;
use self::pages::{Page, Pages};
use self::stage::{Stage, Subject};
use crate::graph::ModelId;
use crate::gui::jobs::Same;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{icon_button, placeholder, right_aligned};

const HEADER_HEIGHT: f32 = 84.0;
/// The switch, the headings and three rows.
const LOWEST_PAGES: f32 = 130.0;

#[derive(Default)]
pub(in crate::gui) struct Study {
    place: Option<(Same<Focus>, ModelId)>,
    header: Header,
    stage: Stage,
    occurrences: Occurrences,
    pages: Pages,
    /// Once the user has dragged the line above the pages.
    pages_height: Option<f32>,
}

impl Study {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        self.follow_focus(state);
        let Some((focus, id)) = state.navigation.focus().cloned() else {
            let advice = "Click a pattern or a finding to study it here.";
            return placeholder(ui, "Nothing is selected", advice);
        };
        let current = self.occurrences.current().filter(|own| own.0 == id);
        let subject = Subject {
            focus: &focus,
            id,
            model: &focus.input.models()[id],
            occurrence: current.map(|own| own.1),
            is_pending: !self.occurrences.is_listed(),
        };
        let area = ui.available_rect_before_wrap();
        ui.painter().rect_filled(area, 0.0, ui.visuals().panel_fill);
        if focus.is_place() {
            let (top, rest) = area
                .split_top_bottom_at_y(area.top() + HEADER_HEIGHT - CONTROL_HEIGHT + space::TIGHT);
            self.header(
                &mut part(ui, "header", top.shrink2(vec2(space::APART, 3.0))),
                state,
                &subject,
            );
            return self
                .stage
                .show(&mut part(ui, "stage", rest), state, &subject);
        }
        let (top, rest) = area.split_top_bottom_at_y(area.top() + HEADER_HEIGHT);
        let line = rest.bottom() - self.height_of_pages(ui, rest);
        let (middle, bottom) = rest.split_top_bottom_at_y(line.round());
        let inside = |place: Rect| place.shrink2(vec2(8.0, 3.0));
        self.header(&mut part(ui, "header", inside(top)), state, &subject);
        if self.pages.page == Page::Related && focus.found.is_some() {
            self.pages
                .related
                .show(&mut part(ui, "related", inside(middle)), state, &focus);
        } else {
            self.stage
                .show(&mut part(ui, "stage", middle), state, &subject);
        }
        self.pages.show(
            &mut part(ui, "pages", inside(bottom)),
            state,
            &focus,
            &mut self.occurrences,
        );
        self.borders(ui, middle, bottom);
        ui.advance_cursor_after_rect(area);
    }

    /// Starts afresh as far as the focus or the model is another than in the last frame.
    fn follow_focus(&mut self, state: &State) {
        let Some((focus, model)) = state.navigation.focus().cloned() else {
            return;
        };
        if self.place.as_ref().is_none_or(|place| place.0 != focus) {
            self.occurrences = Occurrences::default();
            self.occurrences.arrangement.element = focus.through;
            if focus.is_place() || self.place.as_ref().is_some_and(|own| own.0.is_place()) {
                self.stage.hides_neighbours =
                    focus.evidence != Evidence::Relations && focus.template.nodes.len() > 1;
                self.stage.wish = if focus.evidence == Evidence::Diagram {
                    stage::View::Authors
                } else {
                    stage::View::Nearby
                };
            }
        }
        self.occurrences.update(state, &focus, model);
        if self.place.as_ref() != state.navigation.focus() {
            self.place = state.navigation.focus().cloned();
            (self.stage.picks, self.stage.chosen_diagram) = Default::default();
        }
    }

    fn height_of_pages(&self, ui: &Ui, room: Rect) -> f32 {
        let half_window = ui.ctx().content_rect().area() * 0.505 / room.width();
        let usual = (room.height() - half_window).min(room.height() * 0.36);
        let height = self.pages_height.unwrap_or(usual).max(LOWEST_PAGES);
        height.min(room.height() - 80.0).max(0.0)
    }

    fn header(&mut self, ui: &mut Ui, state: &State, subject: &Subject<'_>) {
        let leftwards = Layout::left_to_right(Align::Center);
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 30.0), leftwards, |ui| {
            right_aligned(ui, |ui| {
                if !subject.focus.is_place()
                    && icon_button(ui, egui_phosphor::regular::X, "Close the model").clicked()
                {
                    state.emit(Change::CloseStudy);
                }
                toolbar::view_switch(ui, &mut self.stage, subject);
                ui.with_layout(leftwards, |ui| self.header.title(ui, state, subject.focus));
            })
        });
        if !subject.focus.is_place() {
            ui.horizontal(|ui| header::facts(ui, state, subject.focus));
        }
        ui.horizontal(|ui| {
            right_aligned(ui, |ui| {
                toolbar::tools(ui, state, &mut self.stage, subject);
                ui.with_layout(leftwards, |ui| {
                    if let Some(diagram) = subject.occurrence.as_ref().and_then(|own| {
                        header::whereabouts(ui, state, subject.focus, subject.model, own)
                    }) {
                        (self.stage.wish, self.stage.chosen_diagram) =
                            (stage::View::Authors, Some(diagram.0));
                    }
                });
            })
        });
    }

    /// The lower one can be dragged.
    fn borders(&mut self, ui: &Ui, diagram: Rect, pages: Rect) {
        for y in [diagram.top(), diagram.bottom()] {
            ui.painter()
                .hline(diagram.x_range(), y, (1.0, Palette::of(ui).border));
        }
        if pages.height() >= LOWEST_PAGES - 1.0 {
            let grip = pages.with_max_y(pages.top()).expand2(vec2(0.0, 3.0));
            let grip = ui.interact(grip, ui.id().with("grip"), Sense::DRAG);
            if let Some(pointer) = grip.interact_pointer_pos() {
                self.pages_height = Some(pages.bottom() - pointer.y);
            }
            grip.on_hover_cursor(CursorIcon::ResizeVertical);
        }
    }

    pub(in crate::gui) fn run_shared(&mut self, command: SharedCommand, state: &State) {
        self.follow_focus(state);
        let step = match command {
            SharedCommand::NextOccurrence => 1,
            SharedCommand::PreviousOccurrence => -1,
            SharedCommand::Fit => return self.stage.fit(),
            SharedCommand::SelectAll
            | SharedCommand::Find
            | SharedCommand::Undo
            | SharedCommand::PreviousPattern
            | SharedCommand::NextPattern => return,
        };
        self.occurrences.step(state, step);
        (self.stage.picks, self.stage.shades_all) = Default::default();
    }

    pub(in crate::gui) fn run(&mut self, command: StudyCommand, state: &State) {
        self.follow_focus(state);
        let Some((focus, model)) = state.navigation.focus().cloned() else {
            return;
        };
        let step = match command {
            StudyCommand::NextModel => 1,
            StudyCommand::PreviousModel => focus.holders.len() - 1,
            StudyCommand::NextPage => return self.pages.turn(&focus),
            StudyCommand::NextView => {
                return toolbar::next_view(&mut self.stage, &focus.input.models()[model]);
            }
        };
        let own = focus.holders.iter().position(|own| own.model == model);
        let next = focus.holders[(own.unwrap_or(0) + step) % focus.holders.len()];
        state.emit(Change::GoToModel(focus, next.model));
        self.stage.picks = Default::default();
    }
}

fn part(ui: &mut Ui, name: &str, place: Rect) -> Ui {
    let builder = UiBuilder::new().id(egui::Id::new(("study", name)));
    let mut part = ui.new_child(builder.max_rect(place).layout(Layout::top_down(Align::Min)));
    part.shrink_clip_rect(place.expand(2.0));
    part
}
