//! Compare: what one group of models does differently from another.

mod differences;
mod groups;

pub(super) use groups::SEARCH_HINT;

use egui::{Frame, Panel, Ui};

use super::structures::{self, Structures};
use crate::Result;
use crate::gui::jobs::Derived;
use crate::gui::state::State;
use crate::gui::view::theme::{CARD_RADIUS, Palette, space};
use crate::gui::view::widgets::placeholder;
use differences::Request;

#[derive(Default)]
pub(super) struct Compare {
    groups: groups::GroupForm,
    differences: Derived<Request, Result<Structures>>,
}

impl Compare {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        let palette = Palette::of(ui);
        let margin = egui::Margin {
            right: 0,
            ..egui::Margin::same(space::APART as i8)
        };
        let frame = Frame::NONE
            .fill(palette.paper)
            .stroke((1.0, palette.border))
            .corner_radius(CARD_RADIUS)
            .inner_margin(space::APART)
            .outer_margin(margin);
        Panel::left("groups")
            .frame(frame)
            .show_separator_line(false)
            .resizable(false)
            .exact_size(330.0)
            .show(ui, |ui| self.groups.show(ui, state));
        let groups = groups::chosen(state);
        if groups.iter().any(Vec::is_empty) {
            let advice = match groups[0].is_empty() {
                true => {
                    "Choose some models at the left. They are compared with the rest, or with a second group that you choose."
                }
                false => {
                    "No other model is left. Choose fewer for the first group, or some for the second."
                }
            };
            placeholder(ui, "What do some models do differently?", advice);
            if let [only] = state.ticked_models().chosen[..] {
                ui.vertical_centered(|ui| {
                    crate::gui::panels::versions::comparison_button(
                        ui,
                        state,
                        only,
                        "Compare this version with the one before",
                    )
                });
            }
            return;
        }
        let request = state.ready_search_input().map(|input| Request {
            input,
            groups,
            style: state.style(),
        });
        let found = request.and_then(|own| {
            self.differences
                .get(&state.jobs.workers, own, Request::differences)
        });
        structures::show(ui, state, found);
    }
}
