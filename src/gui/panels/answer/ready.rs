//! The ready questions, which fill an empty canvas.

use egui::{Button, RichText, Ui, WidgetType, vec2};

use crate::graph::Language;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{SearchInput, State, Templates};
use crate::gui::view::theme::space;
use crate::gui::view::widgets::{matches, named};
use crate::matching::Frequency;
use crate::workspace::{Drawing, ready_questions};

#[derive(Default)]
pub(in crate::gui) struct ReadyQuestions(
    Derived<(Same<SearchInput>, Language), Vec<Option<Frequency>>>,
);

impl ReadyQuestions {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State, templates: &mut Templates) {
        let style = state.style();
        let count = |(input, language): (Same<SearchInput>, Language), stop: &_| {
            let count = |own: &crate::Template| {
                input
                    .locator()
                    .count(&input.prepared.respelt(own.clone()), stop)
                    .ok()
                    .map(|own| own.frequency())
            };
            ready_questions(language).iter().map(count).collect()
        };
        let counts = self.0.get(
            &state.jobs.workers,
            (state.search_input(), style.usual),
            count,
        );
        ui.spacing_mut().item_spacing.y = space::TIGHT;
        for (position, question) in ready_questions(style.usual).iter().enumerate() {
            let count = counts
                .and_then(|own| own[position])
                .map(matches)
                .unwrap_or_default();
            let button = Button::new(question.name())
                .right_text(RichText::new(&count).weak())
                .truncate()
                .min_size(vec2(ui.available_width(), 28.0));
            if named(
                ui.add(button),
                WidgetType::Button,
                &format!("{} {count}", question.name()),
            )
            .clicked()
            {
                templates.add(vec![Drawing::of_template(question, &style)]);
                // A lone box asks for little, so its conditions are at hand.
                templates.selection.nodes.extend(
                    templates
                        .drawing()
                        .slots()
                        .filter(|_| question.nodes.len() == 1 && question.is_plain())
                        .collect::<Vec<_>>(),
                );
            }
        }
    }
}
