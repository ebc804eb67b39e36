//! The selected pattern: its diagram, its models, and its relatives.

use egui::{Rect, RichText, ScrollArea, Sense, StrokeKind, TextEdit, Ui, WidgetType, vec2};

use super::browser::{Browser, star, tick_box};
use crate::diagram::Diagram;
use crate::graph::NodeId;
use crate::gui::command::Command;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Mark, SearchInput, Snapshot, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{
    BAR_HEIGHT, amount, bar_row, named, right_aligned, section, times,
};
use crate::gui::view::{Camera, Emphasis, Highlight, Plain, name_boxes, paint, paint_fitted};
use crate::insight::{PatternId, Relatives, relatives};
use crate::matching::Filling;
use crate::mining::Found;
use crate::pattern::{Pattern, Slot, Template};
use crate::wording::counted;

#[derive(Clone, Copy, Default, PartialEq)]
enum DetailsPage {
    #[default]
    Models,
    Labels,
    Relatives,
    Note,
}

/// Not for the frame to call: its pages are moving into `Study`.
#[derive(Default)]
pub(in crate::gui) struct Details {
    page: DetailsPage,
    filling: Derived<(Same<SearchInput>, Pattern), Filling>,
    relatives: Derived<(Same<Snapshot>, PatternId), Relatives>,
}

struct Marked<'a>(&'a [NodeId]);

impl Highlight for Marked<'_> {
    fn of_nodes(&self, nodes: &[NodeId]) -> Emphasis {
        if nodes.iter().any(|node| self.0.contains(node)) {
            Emphasis::Marked
        } else {
            Emphasis::Normal
        }
    }
}

/// A diagram whose nodes, when pointed at, are marked here and in the model.
pub(in crate::gui) fn picture(
    ui: &mut Ui,
    state: &mut State,
    diagram: Option<&Diagram>,
    height: f32,
) {
    let (place, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    ui.painter().rect(
        place,
        6.0,
        Palette::of(ui).paper,
        (1.0, Palette::of(ui).border),
        StrokeKind::Inside,
    );
    let Some(diagram) = diagram else { return };
    let camera = Camera::fitting(diagram.bounds, place.shrink(4.0), 1.2);
    let pointer = ui
        .ctx()
        .pointer_hover_pos()
        .filter(|_| response.contains_pointer())
        .map(|pointer| camera.in_diagram(pointer));
    if let Some(figure) = pointer.and_then(|pointer| {
        diagram
            .boxes
            .iter()
            .find(|figure| figure.bounds.contains(pointer))
    }) {
        state.hover(figure.members.clone());
    }
    paint(ui, place, diagram, camera, &Marked(state.hovered()));
    name_boxes(ui, place, diagram, camera);
}

/// A bar for each model of the focus. A click shows that model.
pub(in crate::gui) fn model_chart(ui: &mut Ui, state: &mut State) {
    let Some((focus, shown)) = state.focus.clone() else {
        return;
    };
    let most = focus
        .holders
        .first()
        .and_then(|holder| holder.frequency)
        .map_or(1.0, |frequency| frequency.count() as f32);
    ui.spacing_mut().item_spacing.y = 2.0;
    ScrollArea::vertical()
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .show_rows(ui, BAR_HEIGHT, focus.holders.len(), |ui, rows| {
            for holder in &focus.holders[rows] {
                let share = holder
                    .frequency
                    .map_or(0.0, |frequency| frequency.count() as f32 / most);
                let name = RichText::new(focus.input.models()[holder.model].name());
                if bar_row(
                    ui,
                    name,
                    &holder.frequency.map(amount).unwrap_or_default(),
                    share,
                    holder.model == shown,
                )
                .clicked()
                {
                    state.focus = Some((focus.clone(), holder.model));
                }
            }
        });
}

/// For each open place of a template, the labels that it takes and in how many models.
pub(in crate::gui) fn fillings(ui: &mut Ui, template: &Template, filling: &Filling) {
    let node = |node: Slot| {
        if template.nodes[node].is_empty() {
            "any".to_owned()
        } else {
            template.nodes[node]
                .iter()
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        }
    };
    let nodes = template
        .slots()
        .map(|slot| format!("Element “{}”", node(slot)))
        .zip(&filling.nodes);
    let edges = template
        .edges
        .iter()
        .map(|edge| {
            format!(
                "Relation “{}” from {} to {}",
                edge.test,
                node(edge.source),
                node(edge.target)
            )
        })
        .zip(&filling.edges);
    let mut places: Vec<_> = nodes
        .chain(edges)
        .filter(|(_, labels)| !labels.is_empty())
        .collect();
    places.dedup();
    ui.spacing_mut().item_spacing.y = 2.0;
    for (title, labels) in places {
        ui.add_space(4.0);
        ui.label(
            RichText::new(format!("{title}, in so many models:"))
                .small()
                .weak(),
        );
        label_bars(ui, labels);
    }
}

/// The most common labels come first.
fn label_bars(ui: &mut Ui, labels: &[(crate::Label, usize)]) {
    const MOST: usize = 6;
    labels.iter().take(MOST).for_each(|&(label, models)| {
        _ = bar_row(
            ui,
            label.name().into(),
            &models.to_string(),
            models as f32 / labels[0].1 as f32,
            false,
        )
    });
    if labels.len() > MOST {
        ui.label(
            RichText::new(format!("and {}", counted(labels.len() - MOST, "other")))
                .small()
                .weak(),
        )
        .on_hover_text(
            labels[MOST..]
                .iter()
                .map(|(label, models)| format!("{label} {models}"))
                .collect::<Vec<_>>()
                .join(", "),
        );
    }
}

impl Details {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &mut State, browser: &Browser) {
        let Some((id, found)) = state.selected.and_then(|id| Some((id, state.found(id)?))) else {
            return;
        };
        let number = browser
            .listing(state)
            .map_or(0, |listing| listing.number(id));
        ui.add_space(4.0);
        headline(ui, state, &found, id, number);
        let name = browser.listing(state).and_then(|listing| listing.name(id));
        facts(ui, &found, number, name, state.filter.function);
        let diagram = state.thumbnails.get(&found.pattern);
        picture(
            ui,
            state,
            diagram.as_deref(),
            (ui.available_height() * 0.5).clamp(70.0, 320.0),
        );
        ui.horizontal(|ui| self.page_switch(ui, state, &found));
        match self.page {
            DetailsPage::Models
                if state
                    .focus
                    .as_ref()
                    .is_some_and(|(focus, _)| focus.is_of_result) =>
            {
                model_chart(ui, state)
            }
            DetailsPage::Models => {
                if ui.button("Show its occurrences").clicked() {
                    state.select(id);
                }
            }
            DetailsPage::Relatives => {
                _ = ScrollArea::vertical()
                    .auto_shrink(false)
                    .min_scrolled_height(0.0)
                    .show(ui, |ui| self.relatives(ui, state, id))
            }
            DetailsPage::Labels => {
                _ = ScrollArea::vertical()
                    .auto_shrink(false)
                    .min_scrolled_height(0.0)
                    .show(ui, |ui| self.labels(ui, state, &found))
            }
            DetailsPage::Note => note(ui, state, &found),
        }
    }

    fn page_switch(&mut self, ui: &mut Ui, state: &mut State, found: &Found) {
        ui.spacing_mut().item_spacing.x = 1.0;
        let has_general = found
            .pattern
            .graph()
            .node_labels()
            .iter()
            .copied()
            .chain(found.pattern.graph().edge_labels())
            .any(|label| state.search_input().general_labels.contains(&label));
        self.page = if self.page == DetailsPage::Labels && !has_general {
            DetailsPage::Models
        } else {
            self.page
        };
        let pages = [
            (DetailsPage::Models, "Models"),
            (DetailsPage::Labels, "Labels"),
            (DetailsPage::Relatives, "Related"),
            (DetailsPage::Note, "Note"),
        ];
        for (page, name) in pages
            .into_iter()
            .filter(|page| has_general || page.0 != DetailsPage::Labels)
        {
            ui.selectable_value(&mut self.page, page, name);
        }
        right_aligned(ui, |ui| {
            Command::UseAsTemplate.icon_button(
                ui,
                egui_phosphor::regular::PENCIL_SIMPLE_LINE,
                &mut state.commands,
            )
        });
    }

    /// The concrete labels that fill the general ones.
    fn labels(&mut self, ui: &mut Ui, state: &State, found: &Found) {
        let Some(results) = &state.results else {
            return;
        };
        let models: Vec<_> = found.models.iter().map(|holder| holder.model).collect();
        let work = move |(input, pattern): (Same<SearchInput>, Pattern), stop: &_| {
            input
                .locator()
                .open_filling(&(&pattern).into(), &models, stop)
                .unwrap_or_default()
        };
        match self.filling.get(
            &state.workers,
            (results.input.clone(), found.pattern.clone()),
            work,
        ) {
            Some(filling) => fillings(ui, &(&found.pattern).into(), filling),
            None => _ = ui.weak("Looking…"),
        }
    }

    fn relatives(&mut self, ui: &mut Ui, state: &mut State, id: PatternId) {
        let Some(results) = state
            .results
            .as_mut()
            .filter(|results| results.summary.is_some())
        else {
            ui.weak("Related patterns are listed once the search has ended.");
            return;
        };
        let Some(relatives) = self.relatives.get(
            &state.workers,
            (results.snapshot(), id),
            |(snapshot, id), stop| relatives(&snapshot.patterns, snapshot.set(), id, stop),
        ) else {
            ui.weak("Looking…");
            return;
        };
        if *relatives == Relatives::default() {
            ui.weak("No other pattern in the list is part of this one, or has it as a part.");
        }
        let groups = [
            ("Next smaller", &relatives.smaller),
            ("Next larger", &relatives.larger),
            ("More general", &relatives.more_general),
            ("More specific", &relatives.more_specific),
        ];
        for (title, ids) in groups.into_iter().filter(|group| !group.1.is_empty()) {
            section(ui, title);
            let columns = (ui.available_width() / 125.0).floor().max(1.0);
            let width = ((ui.available_width() - (columns - 1.0) * ui.spacing().item_spacing.x)
                / columns)
                .floor();
            ui.horizontal_wrapped(|ui| {
                ids.iter()
                    .for_each(|&other| link(ui, state, other, title, width))
            });
        }
    }
}

/// `function` is the weighting function that the user has chosen.
fn facts(ui: &mut Ui, found: &Found, number: usize, name: Option<String>, function: Option<usize>) {
    let frequency = found
        .frequency
        .map(|frequency| format!(" · {}", times(frequency)))
        .unwrap_or_default();
    ui.add(
        egui::Label::new(
            RichText::new(format!(
                "No. {number} · {}{frequency}",
                counted(found.pattern.node_count(), "element")
            ))
            .weak(),
        )
        .truncate(),
    );
    if let Some(name) = name {
        ui.label(RichText::new(name).color(Palette::of(ui).accent));
    }
    if let Some((function, score)) = found.best_score(function) {
        let which = if found.scores().len() > 1 {
            format!(" under function {}", function + 1)
        } else {
            String::new()
        };
        ui.weak(format!("Score {}{which}", (score * 100.0).round() / 100.0))
            .on_hover_text(
                "The places that count, given the weights. Heavier relations are drawn thicker.",
            );
    }
    if !found.signature_only().is_empty() {
        let graph = found.pattern.graph();
        let names: Vec<&str> = found
            .signature_only()
            .iter()
            .flat_map(|&relation| graph.labels(relation))
            .map(|label| label.name())
            .collect();
        ui.weak(format!("Signature only: {}", names.join(", ")))
            .on_hover_text("These relations say no more than the vocabulary does");
    }
}

fn headline(ui: &mut Ui, state: &mut State, found: &Found, id: PatternId, number: usize) {
    ui.horizontal(|ui| {
        ui.label(
            RichText::new(
                state
                    .results
                    .as_ref()
                    .map(|results| results.input.headline(found.support, results.measure()))
                    .unwrap_or_default(),
            )
            .size(15.0),
        );
        right_aligned(ui, |ui| {
            star(ui, state, &found.pattern, number);
            tick_box(ui, state, id, number);
            if let Some(diagram) = state.thumbnails.get(&found.pattern) {
                super::pictures::menu(ui, state, "Picture of this pattern", &diagram, None);
            }
        });
    });
}

fn link(ui: &mut Ui, state: &mut State, id: PatternId, relation: &str, width: f32) {
    let (Some(found), Some(results), palette) = (state.found(id), &state.results, Palette::of(ui))
    else {
        return;
    };
    let support = results.support_in_words(found.support);
    let (place, response) = ui.allocate_exact_size(vec2(width, 100.0), Sense::click());
    if ui.is_rect_visible(place) {
        ui.painter().rect(
            place,
            4.0,
            palette.paper,
            (
                1.0,
                if response.hovered() || response.has_focus() {
                    palette.accent
                } else {
                    palette.border
                },
            ),
            StrokeKind::Inside,
        );
        ui.painter().text(
            place.center_bottom() - vec2(0.0, 3.0),
            egui::Align2::CENTER_BOTTOM,
            &support,
            egui::FontId::proportional(11.5),
            ui.visuals().text_color(),
        );
        if let Some(diagram) = state.thumbnails.get(&found.pattern) {
            let picture = Rect::from_min_max(place.min, place.max - vec2(0.0, 15.0));
            paint_fitted(ui, picture.shrink(2.0), &diagram, &Plain);
        }
    }
    if named(
        response,
        WidgetType::Button,
        &format!("{relation}: {support}"),
    )
    .on_hover_text(crate::insight::in_words(&found.pattern))
    .clicked()
    {
        state.select(id);
    }
}

fn note(ui: &mut Ui, state: &mut State, found: &Found) {
    let mut mark: Mark = state.mark(&found.pattern);
    ScrollArea::vertical()
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .show(ui, |ui| {
            let field = ui.add(
                TextEdit::multiline(&mut mark.note)
                    .hint_text("What this pattern means to you")
                    .desired_width(f32::INFINITY)
                    .desired_rows(3),
            );
            ui.ctx()
                .accesskit_node_builder(field.id, |node| node.set_label("Your note"));
            if field.changed() {
                state.set_mark(&found.pattern, mark);
            }
        });
}
