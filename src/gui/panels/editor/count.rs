//! What the drawing finds in the models, kept up to date while one draws.

use crate::gui::command::{Command, DrawingCommand};
use crate::gui::state::{Change, Focus, Notice, SearchInput, State};
use egui::{Button, RichText, ScrollArea, Ui};

use super::draft::Draft;
use crate::graph::ModelId;
use crate::gui::jobs::{Derived, Same};
use crate::gui::panels::details::{fillings, model_chart};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{primary_button, section};
use crate::insight::Counting;
use crate::matching::{Filling, Frequency, Matches};
use crate::mining::{Holder, template_warnings};
use crate::pattern::Template;
use crate::wording::capitalised;
use crate::workspace::Drawing;

type CountRequest = (Same<SearchInput>, Template, Counting);

/// Why patterns cannot grow from it, if they cannot.
fn obstacle(template: &Template) -> Option<String> {
    let conditions = &template.conditions;
    let kinds = [
        (!conditions.paths.is_empty(), "paths"),
        (
            !conditions.tests.is_empty() || !conditions.sets.is_empty(),
            "tests",
        ),
        (
            !template.forbidden.is_empty() || !conditions.groups.is_empty(),
            "forbidden parts",
        ),
        (!conditions.anchors.is_empty(), "parts that count once"),
    ];
    let present: Vec<&str> = kinds
        .iter()
        .filter(|kind| kind.0)
        .map(|kind| kind.1)
        .collect();
    (!present.is_empty()).then(|| {
        format!("Patterns cannot grow from a drawing with {}: a pattern has only types and single relations.", present.join(" or "))
    })
}

#[derive(Default)]
pub(super) struct Count {
    /// Apart from the frequency, since it is known much sooner.
    support: Derived<CountRequest, (usize, Vec<String>)>,
    matches: Derived<CountRequest, Option<Matches>>,
    filling: Derived<CountRequest, Filling>,
    /// The panel at the bottom follows the drawing from "Find it" until it is closed.
    shown: Option<Same<Focus>>,
    is_asked_to_find: bool,
}

pub(super) fn grow(state: &State, drawing: Drawing) {
    let template = drawing.template();
    let in_pieces =
        (!template.is_connected()).then(|| "Draw a template in one piece first.".to_owned());
    if let Some(reason) = in_pieces.or_else(|| obstacle(&template)) {
        state.notify(Notice::Failed(reason));
        return;
    }
    state.emit(Change::Grow(Box::new(drawing)));
}

impl Count {
    pub(super) fn find(&mut self) {
        self.is_asked_to_find = true;
    }

    pub(super) fn show(&mut self, ui: &mut Ui, state: &mut Draft<'_>) {
        let input = state.search_input();
        let template = input.prepared.respelt(Template {
            name: String::new(),
            ..state.templates.drawing().template()
        });
        let counting = state.document.settings.counting(input.models().len());
        ui.add_space(6.0);
        if let Err(error) = template.check() {
            self.is_asked_to_find = false;
            self.shown
                .iter()
                .for_each(|focus| state.close_study_of(focus));
            explain_fault(ui, state.templates.drawing(), &error);
            return;
        }
        let request = (input.clone(), template.clone(), counting);
        let is_current = self
            .support
            .get(&state.jobs.workers, request.clone(), support)
            .is_some()
            && state.jobs.preparer.is_ready();
        let Some((_, (support, warnings))) = self.support.latest() else {
            ui.heading("Counting…");
            return;
        };
        let headline = RichText::new(headline(&input, counting, *support)).heading();
        ui.label(if is_current {
            headline
        } else {
            headline.weak()
        });
        let count = |(input, template, counting): CountRequest, stop: &_| {
            counting
                .figures(input.locator(), &template, stop)
                .ok()
                .map(|figures| figures.1)
        };
        let matches = is_current
            .then(|| {
                self.matches
                    .get(&state.jobs.workers, request.clone(), count)
            })
            .flatten()
            .and_then(Option::as_ref);
        remarks(ui, matches, warnings);

        buttons(ui, state, &template, *support > 0);
        let Some(matches) = matches else { return };
        let per_model = matches.per_model.clone();
        let is_showing = self.follow_drawing(state, &request, &per_model);
        let models = per_model.iter().map(|entry| entry.0).collect();
        self.breakdown(ui, state, request, models, is_showing);
    }

    /// The labels that fill the open places, and the times per model if occurrences are on show.
    fn breakdown(
        &mut self,
        ui: &mut Ui,
        state: &mut Draft<'_>,
        request: CountRequest,
        models: Vec<ModelId>,
        is_showing: bool,
    ) {
        let template = request.1.clone();

        let filling = self.filling.get(
            &state.jobs.workers,
            request,
            move |(input, template, _), stop| {
                input
                    .locator()
                    .open_filling(&template, &models, stop)
                    .unwrap_or_default()
            },
        );
        if let Some(filling) = filling {
            let height = if is_showing {
                ui.available_height() * 0.4
            } else {
                ui.available_height()
            };
            ScrollArea::vertical()
                .id_salt("fillings")
                .max_height(height)
                .min_scrolled_height(0.0)
                .auto_shrink([false, true])
                .show(ui, |ui| fillings(ui, &template, filling));
        }
        if is_showing {
            section(ui, "Times per model");
            model_chart(ui, state);
        }
    }

    /// Shows the occurrences if that was asked for, and keeps them up to date. True if they were on show already.
    fn follow_drawing(
        &mut self,
        state: &mut Draft<'_>,
        (input, template, _): &CountRequest,
        per_model: &[(ModelId, Frequency)],
    ) -> bool {
        let is_showing = self.shown.is_some()
            && state.navigation.focus().map(|focus| &focus.0) == self.shown.as_ref();
        let is_outdated = is_showing
            && self
                .shown
                .as_ref()
                .is_some_and(|focus| focus.template != *template || focus.input != *input);
        if std::mem::take(&mut self.is_asked_to_find) || is_outdated {
            let focus = Same::new(Focus::of_template(
                input.clone(),
                template.clone(),
                per_model
                    .iter()
                    .map(|&(model, frequency)| Holder {
                        model,
                        frequency: Some(frequency),
                    })
                    .collect(),
            ));
            state.emit(Change::Study(focus.clone(), None));
            self.shown = Some(focus);
        }
        is_showing
    }
}

fn remarks(ui: &mut Ui, matches: Option<&Matches>, warnings: &[String]) {
    let palette = Palette::of(ui);
    ui.weak(matches.map_or("Counting…".to_owned(), |matches| {
        if matches.per_model.is_empty() {
            "Try “any” for a label, or reverse a relation.".to_owned()
        } else {
            crate::gui::view::widgets::matches(matches.frequency())
        }
    }));
    warnings
        .iter()
        .for_each(|warning| _ = ui.label(RichText::new(warning).color(palette.warning)));
}

fn buttons(ui: &mut Ui, state: &mut Draft<'_>, template: &Template, is_found: bool) {
    ui.horizontal_wrapped(|ui| {
        Command::Drawing(DrawingCommand::FindTemplate).bind(
            ui.add_enabled(is_found, primary_button(ui, "Find it")),
            state,
        );
        let (command, is_enabled) = if template.is_plain() {
            (Command::Drawing(DrawingCommand::GrowTemplate), is_found)
        } else {
            (Command::Drawing(DrawingCommand::GrowPlainPart), true)
        };
        command.bind(
            ui.add_enabled(is_enabled, Button::new(command.describe().label)),
            state,
        );
    });
    if let Some(reason) = obstacle(template) {
        ui.label(RichText::new(reason).small().weak());
    }
}

fn explain_fault(ui: &mut Ui, drawing: &Drawing, error: &crate::Error) {
    let template = drawing.template();
    let (title, advice) = if drawing.nodes.is_empty() {
        ui.heading("Nothing drawn yet");
        ui.weak("You can also start from a pattern (“Use as template”), or from elements that you select in a model.");
        return;
    } else if template.nodes.is_empty() {
        (
            "All of it is forbidden",
            "Draw the element that the forbidden part must not be related to.".to_owned(),
        )
    } else if !template.is_connected() {
        ("Not in one piece", "Join the parts marked “not connected” to the rest, or delete them. What is forbidden does not join anything.".to_owned())
    } else {
        ("A test is unfinished", capitalised(&error.to_string()))
    };
    ui.heading(title);
    ui.label(RichText::new(advice).color(Palette::of(ui).warning));
}

fn support((input, template, counting): CountRequest, stop: &crate::Stop) -> (usize, Vec<String>) {
    let support = counting
        .support(input.locator(), &template, stop)
        .unwrap_or(0);
    let reading = crate::Reading {
        taxonomy: input.reading().taxonomy.clone(),
        ..Default::default()
    };
    (
        support,
        template_warnings(input.models(), &reading, &[template]),
    )
}

fn headline(input: &SearchInput, counting: Counting, support: usize) -> String {
    match support {
        0 if counting.min_frequency > 1 => {
            format!("Not found {} times or more", counting.min_frequency)
        }
        0 => format!("Not in any {}", crate::Model::noun(input.models())),
        _ => input.headline(support, counting.measure),
    }
}
