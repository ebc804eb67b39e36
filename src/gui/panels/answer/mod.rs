//! The answer to a drawing. It is always there, and follows each change.

mod advice;
mod controls;
mod listing;
mod matrix;
mod picture;
mod ready;
mod shown;
mod table;

use egui::{Align, Button, Frame, Label, Layout, Panel, RichText, Ui};

use crate::Result;
use crate::gui::command::{Command, FileCommand};
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Change, Part, SearchInput, State, Templates};
use crate::gui::view::controls::choose_segment;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{icon_button, matches, placeholder, primary_button, right_aligned};
use crate::pattern::{Slot, Template};
use crate::wording::{capitalised, counted};
use crate::workspace::Drawing;
pub(in crate::gui) use controls::FILTER_HINT;
pub(in crate::gui) use listing::Listing;
use picture::Picture;
pub(in crate::gui) use ready::ReadyQuestions;
pub(in crate::gui) use shown::Shown;
use shown::{Arrangement, Click};

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Table,
    Matrix,
    Picture,
}

#[derive(Default)]
pub(in crate::gui) struct AnswerPanel {
    listing: Derived<(Same<SearchInput>, Template), Result<Same<Listing>>>,
    arranged: Derived<(Same<Listing>, Arrangement), Result<Same<Shown>>>,
    advice: Derived<(Same<Listing>, Drawing), Vec<advice::Advice>>,
    /// It stays on the screen until the next is there.
    shown: Option<Same<Shown>>,
    is_current: bool,
    /// The name of the template that the arrangement was made for.
    name: String,
    arrangement: Arrangement,
    view: View,
    selected: Option<usize>,
    pictures: [Picture; 2],
}

/// The first two elements that are more than a supertype.
fn usual_axes(template: &Template) -> Option<[Slot; 2]> {
    let mut slots = Vec::from_iter(template.slots());
    slots.sort_by_key(|&own| template.heir_of(own).is_some());
    slots.first_chunk().copied()
}

fn fault(drawing: &Drawing, error: &crate::Error) -> (&'static str, String) {
    let template = drawing.template();
    match () {
        () if drawing.nodes.is_empty() => ("The answer appears here", "Ask a question at the left. The answer follows each change.".to_owned()),
        () if template.nodes.is_empty() => ("All of it is forbidden", "Draw the element that the forbidden part must not be related to.".to_owned()),
        () if !template.is_connected() => ("Not in one piece", "Join the parts marked “not connected” to the rest, or delete them. What is forbidden does not join anything.".to_owned()),
        () => ("A test is unfinished", capitalised(&error.to_string())),
    }
}

impl AnswerPanel {
    /// What is on the screen, unless the drawing has changed since.
    pub(in crate::gui) fn current(&self) -> Option<&Same<Shown>> {
        self.shown.as_ref().filter(|_| self.is_current)
    }

    fn update(&mut self, state: &State, drawing: &Drawing) -> Result<()> {
        let input = state.search_input();
        let template = input.prepared.respelt(Template {
            name: String::new(),
            ..drawing.template()
        });
        self.is_current = false;
        template.check().inspect_err(|_| self.shown = None)?;
        if self.name != drawing.name {
            self.name.clone_from(&drawing.name);
            self.arrangement = Arrangement {
                choice: std::mem::take(&mut self.arrangement.choice),
                ..Arrangement::default()
            };
        }
        self.arrangement.narrowed.take_if(|_| {
            self.shown
                .as_ref()
                .is_none_or(|own| own.listing.input != input)
        });
        let axes = self
            .arrangement
            .axes
            .filter(|own| own.iter().all(|slot| slot.index() < template.nodes.len()));
        self.arrangement.axes = axes
            .or(usual_axes(&template))
            .filter(|_| self.view == View::Matrix);
        self.shown.take_if(|own| own.listing.input != input);
        let Some(listing) = self
            .listing
            .get(&state.jobs.workers, (input, template), Listing::new)
            .cloned()
            .transpose()?
        else {
            return Ok(());
        };
        if let Some(shown) = self
            .arranged
            .get(
                &state.jobs.workers,
                (listing, self.arrangement.clone()),
                Shown::new,
            )
            .cloned()
            .transpose()?
        {
            self.is_current = state.jobs.preparer.is_ready();
            if self.shown.replace(shown.clone()) != Some(shown) {
                self.selected = None;
            }
        }
        Ok(())
    }

    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State, templates: &mut Templates) {
        if let Err(error) = self.update(state, templates.drawing()) {
            let (title, advice) = fault(templates.drawing(), &error);
            return placeholder(ui, title, &advice);
        }
        let Some(shown) = self.shown.clone() else {
            return placeholder(ui, "Searching…", "");
        };
        let (listing, before) = (&shown.listing, self.arrangement.clone());
        self.header(ui, state, &shown);
        for warning in listing.caveat.iter().chain(&listing.warnings) {
            ui.label(RichText::new(warning).color(Palette::of(ui).warning));
        }
        self.offer_changes(ui, state, listing, templates);
        if listing.matches.is_empty() {
            return;
        }
        // While the drawing is ahead of the answer, the axes may name what this one lacks.
        let mut arrangement = self.arrangement.clone();
        let axes = arrangement.axes.take_if(|own| {
            own.iter()
                .any(|slot| slot.index() >= listing.template.nodes.len())
        });
        controls::show(ui, &mut arrangement, listing, self.view == View::Table);
        self.arrangement = Arrangement {
            axes: axes.or(arrangement.axes),
            ..arrangement
        };
        self.selected_match(ui, state, &shown);
        let click = self.content(ui, state, &shown);
        match click {
            Some(Click::Match(position)) => self.selected = Some(position),
            Some(Click::Element(model, node)) => self.arrangement.narrowed = Some((model, node)),
            Some(Click::Sort(column)) => {
                self.arrangement.order = Some((
                    column.clone(),
                    self.arrangement.order == Some((column, false)),
                ))
            }
            None => {}
        }
        if before != self.arrangement {
            ui.ctx().request_repaint();
        }
    }

    fn header(&mut self, ui: &mut Ui, state: &State, shown: &Shown) {
        let (listing, count) = (&shown.listing, shown.answer.matches.len());
        ui.horizontal(|ui| {
            right_aligned(ui, |ui| {
                Command::File(FileCommand::Export).bind(
                    ui.add_enabled(count > 0, primary_button(ui, "Export…")),
                    state,
                );
                choose_segment(
                    ui,
                    &mut self.view,
                    &[
                        (View::Table, "Table", "A row for each match"),
                        (
                            View::Matrix,
                            "Matrix",
                            "Two of its elements against each other",
                        ),
                        (View::Picture, "Picture", "All matches in one diagram"),
                    ],
                );
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    let title = match count == listing.matches.len() {
                        true if count == 0 && listing.caveat.is_none() => "No matches".to_owned(),
                        true => capitalised(&matches(listing.total)),
                        false => format!("{count} of {}", matches(listing.total)),
                    };
                    let title = RichText::new(title).heading();
                    ui.add(
                        Label::new(if self.is_current { title } else { title.weak() }).truncate(),
                    );
                });
            })
        });
        let empty_rows = shown
            .answer
            .matrix
            .iter()
            .filter(|own| own.empty_rows > 0)
            .map(|own| format!("; {} without a match", counted(own.empty_rows, "row")));
        ui.add(
            Label::new(
                RichText::new(listing.summary.clone() + &String::from_iter(empty_rows)).weak(),
            )
            .truncate(),
        );
    }

    fn offer_changes(
        &mut self,
        ui: &mut Ui,
        state: &State,
        listing: &Same<Listing>,
        templates: &mut Templates,
    ) {
        if !self.is_current || listing.caveat.is_some() {
            return;
        }
        let key = (listing.clone(), templates.drawing().without_positions());
        let Some(all) = self.advice.get(&state.jobs.workers, key, advice::advice) else {
            return;
        };
        if listing.matches.is_empty() {
            ui.label(if all.is_empty() {
                "No single change to the drawing finds a match. Try it with fewer elements."
            } else {
                "Each of these changes would find some:"
            });
        }
        for own in all {
            if ui
                .add(
                    Button::new(
                        RichText::new(format!(
                            "{} {}: {}",
                            egui_phosphor::regular::LIGHTBULB,
                            own.text,
                            matches(own.count)
                        ))
                        .color(Palette::of(ui).accent),
                    )
                    .fill(Palette::of(ui).soft_accent)
                    .wrap(),
                )
                .clicked()
            {
                let (centres, drawing) = (templates.drawing().centres(), templates.edit());
                *drawing = own.drawing.clone();
                drawing
                    .nodes
                    .iter_mut()
                    .zip(centres)
                    .for_each(|(node, centre)| node.centre = centre.into());
            }
        }
    }

    fn selected_match(&mut self, ui: &mut Ui, state: &State, shown: &Same<Shown>) {
        let Some(position) = self.selected.filter(|_| self.view != View::Picture) else {
            return;
        };
        Panel::bottom("match")
            .frame(Frame::NONE)
            .resizable(false)
            .exact_size(ui.available_height() * 0.42)
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    right_aligned(ui, |ui| {
                        self.selected.take_if(|_| {
                            icon_button(ui, egui_phosphor::regular::X, "Close the match").clicked()
                        });
                        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                            ui.weak(format!(
                                "Match {}. Click an element to learn more of it.",
                                position + 1
                            ))
                        });
                    })
                });
                if let Some((model, node)) = self.pictures[0].show(ui, state, shown, Some(position))
                {
                    state.emit(Change::Inspect(
                        state.locate(&shown.listing.input.models()[model], Part::Element(node)),
                    ));
                }
            });
    }

    fn content(&mut self, ui: &mut Ui, state: &State, shown: &Same<Shown>) -> Option<Click> {
        let (title, advice) = match (self.view, &shown.answer.matrix) {
            _ if shown.answer.matches.is_empty() => {
                ("No match passes the filter", "Change or clear it above.")
            }
            (View::Table, _) => {
                return table::show(
                    ui,
                    state,
                    shown,
                    self.arrangement.order.as_ref(),
                    self.selected,
                );
            }
            (View::Picture, _) => {
                return self.pictures[1]
                    .show(ui, state, shown, None)
                    .map(|(model, node)| Click::Element(model, node));
            }
            (View::Matrix, Some(own)) => return matrix::show(ui, own),
            (View::Matrix, None) if self.is_current => (
                "A matrix needs two elements",
                "Drag from the rim of the box to add a second.",
            ),
            (View::Matrix, None) => return None,
        };
        placeholder(ui, title, advice);
        None
    }
}
