//! The middle of the Models place: one of the author's diagrams, an element's neighbours, or the whole model.

use egui::{Align, Frame, Layout, Panel, Rect, Ui, WidgetType};

use super::header;
use super::lighting::{Overlays, PageHighlight};
use super::neighbours::Neighbours;
use super::whole::{Whole, offers_choice};
use crate::diagram::{Diagram, Extent, draw_model_lacking};
use crate::graph::{AnnotationKind, Language, Model, ModelId};
use crate::gui::jobs::{Derived, Same};
use crate::gui::panels::picks::{Picks, corner, part_at};
use crate::gui::panels::pictures::{self, zoom_buttons};
use crate::gui::state::{Change, DiagramId, ModelPage, ModelView, Outline, Part, State};
use crate::gui::view::controls::focus_ring;
use crate::gui::view::theme::{Palette, space};
use crate::gui::view::widgets::{chip, named, placeholder, right_aligned};
use crate::gui::view::{Highlight, ModelGraph, Pointing, Viewer};

/// The outline tells one reading of the files from the next.
type DiagramKey = (Same<Outline>, ModelId, DiagramId, Language);

#[derive(Default)]
pub(super) struct Stage {
    diagram: Derived<DiagramKey, Same<Diagram>>,
    /// What the viewer was last aimed at.
    framed: Option<(Same<Diagram>, Option<Part>)>,
    viewer: Viewer,
    neighbours: Option<Neighbours>,
    whole: Whole,
    overlays: Overlays,
    picks: Picks,
    /// As in the last frame.
    shown: Option<(ModelId, ModelView, Option<Part>)>,
}

impl Stage {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State, page: &ModelPage) {
        let model = state.model(page.model);
        self.follow(state, page, ui.max_rect().aspect_ratio());
        let lit = self.overlays.lit(state, page);
        let frame = Frame::NONE.inner_margin(egui::vec2(space::APART, space::NEAR));
        Panel::top("page header")
            .frame(frame)
            .resizable(false)
            .show(ui, |ui| {
                ui.horizontal(|ui| header::title_row(ui, state, page));
                if !offers_choice(model, &page.view) {
                    ui.horizontal(|ui| right_aligned(ui, |ui| self.tools(ui, state, page)));
                }
            });
        if offers_choice(model, &page.view) {
            return self.whole.offer_choice(ui, state, page);
        }
        let (place, picked) = (ui.available_rect_before_wrap(), self.picks.0.clone());
        let highlight = PageHighlight::new(model, page, lit.as_deref(), &picked);
        let Some(pointing) = self.picture(ui, page, &highlight) else {
            return placeholder(ui, "Laying out the model…", "");
        };
        named(
            pointing.response.clone(),
            WidgetType::Other,
            "Model diagram",
        );
        focus_ring(ui, &pointing.response, place);
        self.follow_pointer(state, page, &pointing);
        if !self.picks.show(ui, state, model, place) {
            legend(
                ui,
                state,
                page,
                lit.as_ref().map(|own| own.legend.as_str()),
                place,
            );
        }
    }

    /// Has ready what the page asks for.
    fn follow(&mut self, state: &State, page: &ModelPage, aspect: f32) {
        let (model, now) = (
            state.model(page.model),
            (page.model, page.view.clone(), page.selected),
        );
        if self.shown.replace(now.clone()) != Some(now) {
            self.picks.0 = page
                .selected
                .iter()
                .filter(|own| matches!(own, Part::Element(_)))
                .map(|own| own.element(model))
                .collect();
        }
        let (open, language) = (
            &state.jobs.open_models,
            state
                .navigation
                .notation
                .unwrap_or_else(|| model.language()),
        );
        match &page.view {
            &ModelView::Diagram(own) => {
                // No relation is turned here.
                let as_drawn = open.loaded.models[page.model].clone();
                let draw = move |_, _: &_| {
                    Same::new(draw_model_lacking(&as_drawn, language, &Extent::View(own.0), None).0)
                };
                self.diagram.get(
                    &state.jobs.workers,
                    (open.outline.clone(), page.model, own, language),
                    draw,
                );
                self.aim(model, page.selected);
            }
            &ModelView::Neighbours(centre) => {
                self.neighbours
                    .take_if(|own| !own.is_of(model, language, centre));
                self.neighbours
                    .get_or_insert_with(|| Neighbours::new(model, language, centre));
            }
            ModelView::Whole(_) if offers_choice(model, &page.view) => {}
            ModelView::Whole(region) => self
                .whole
                .update(state, page.model, language, region, aspect),
        }
    }

    /// At a new diagram, and at a selection that a link has made out of view.
    fn aim(&mut self, model: &Model, selected: Option<Part>) {
        let Some(diagram) = self.diagram.current() else {
            return;
        };
        let before = self.framed.replace((diagram.clone(), selected));
        let part = selected.and_then(|own| diagram.bounds_of(&[own.element(model)]));
        let is_lost = |old: Option<Part>| {
            old != selected
                && matches!(selected, Some(Part::Element(_)))
                && part.is_some_and(|own| !self.viewer.shows(own))
        };
        if before.is_none_or(|(old, was_selected)| old != *diagram || is_lost(was_selected)) {
            self.viewer.frame(
                diagram.bounds.expand(space::NEAR),
                part.map(|own| own.expand(200.0).intersect(diagram.bounds)),
            );
        }
    }

    fn graph(&mut self) -> Option<&mut ModelGraph> {
        match self.shown.as_ref()?.1 {
            ModelView::Diagram(_) => None,
            ModelView::Neighbours(_) => self.neighbours.as_mut().map(|own| &mut own.graph),
            ModelView::Whole(_) => self.whole.graph.as_mut(),
        }
    }

    pub(super) fn fit(&mut self) {
        match (self.diagram.current().map(|own| own.bounds), self.graph()) {
            (_, Some(graph)) => graph.frame(&[]),
            (Some(bounds), None) => self.viewer.frame(bounds.expand(space::NEAR), None),
            (None, None) => {}
        }
    }

    /// From right to left.
    fn tools(&mut self, ui: &mut Ui, state: &State, page: &ModelPage) {
        let (name, diagram) = ("Picture of this model", self.diagram.current().cloned());
        ui.spacing_mut().item_spacing.x = 0.0;
        if let Some(graph) = self.graph() {
            pictures::lazy_menu(ui, state, egui_phosphor::regular::IMAGE, name, || {
                (graph.picture(), None)
            });
            zoom_buttons(ui, state, |factor| graph.zoom(factor));
            pictures::tidy_button(ui, graph);
        } else if let Some(diagram) = diagram {
            pictures::menu(ui, state, name, &diagram, None);
            zoom_buttons(ui, state, |factor| self.viewer.zoom(factor));
        }
        ui.spacing_mut().item_spacing.x = space::NEAR;
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            match (&page.view, &mut self.neighbours) {
                (ModelView::Diagram(own), _) => header::stepper(ui, state, page, *own),
                (ModelView::Neighbours(_), Some(own)) => own.tools(ui, state, page.selected),
                _ => _ = ui.add(
                    egui::Label::new(
                        egui::RichText::new(
                            "Ctrl + wheel zooms in on the names. Drag to move, click to select.",
                        )
                        .weak(),
                    )
                    .truncate(),
                ),
            }
        });
    }

    fn picture(
        &mut self,
        ui: &mut Ui,
        page: &ModelPage,
        highlight: &dyn Highlight,
    ) -> Option<Pointing> {
        if let ModelView::Diagram(_) = page.view {
            // The one from before stays for the moment that the next takes.
            let pointing = self.viewer.show(ui, self.diagram.latest()?.1, highlight);
            return Some(match self.diagram.current() {
                Some(_) => pointing,
                None => Pointing {
                    element: None,
                    relation: None,
                    point: None,
                    ..pointing
                },
            });
        }
        let (place, picked) = (ui.available_rect_before_wrap(), self.picks.0.clone());
        let pointing = self
            .graph()?
            .show(ui, highlight, |node| picked.contains(&node));
        if let (ModelView::Neighbours(_), Some(own)) = (&page.view, &mut self.neighbours) {
            own.badges(ui, place);
        }
        Some(pointing)
    }

    fn follow_pointer(&mut self, state: &State, page: &ModelPage, pointing: &Pointing) {
        let (model, part) = (state.model(page.model), part_at(pointing));
        let reference = referenced(model, page, pointing).filter(|_| part.is_none());
        if self.picks.follow(pointing) {
            state.emit(match reference {
                Some(own) => {
                    Change::ShowPage(Some(ModelPage::new(page.model, ModelView::Diagram(own))))
                }
                None => Change::Inspect(part.map(|part| (page.model, part))),
            });
        }
        let hint = match (part, reference) {
            (Some(own @ Part::Element(node)), _) => {
                format!("{}\n{}", model.node_name(node), own.type_in_words(model))
            }
            (Some(own), _) => own.type_in_words(model),
            (None, Some(own)) => format!("Go to {}", own.name(model)),
            (None, None) => return,
        };
        pointing
            .response
            .clone()
            .on_hover_text_at_pointer(hint)
            .on_hover_cursor(egui::CursorIcon::PointingHand);
    }
}

/// The diagram that the box under the pointer refers to.
fn referenced(model: &Model, page: &ModelPage, pointing: &Pointing) -> Option<DiagramId> {
    let (ModelView::Diagram(shown), Some(point)) = (&page.view, pointing.point) else {
        return None;
    };
    let mut under = shown
        .of(model)
        .annotations
        .iter()
        .filter(|own| Rect::from_min_size(own.corner.into(), own.size.into()).contains(point));
    under.find_map(|own| match &own.kind {
        AnnotationKind::Reference(id) => {
            DiagramId::all(model).find(|other| other.of(model).id == *id)
        }
        AnnotationKind::Group | AnnotationKind::Note => None,
    })
}

fn legend(ui: &mut Ui, state: &State, page: &ModelPage, overlay: Option<&str>, place: Rect) {
    let model = state.model(page.model);
    let is_empty = match page.view {
        ModelView::Diagram(own) => {
            own.of(model).boxes.is_empty() && own.of(model).annotations.is_empty()
        }
        _ => model.graph().node_count() == 0,
    };
    if let Some(text) = overlay {
        corner(ui, place, |ui| {
            if chip(ui, "Show all") {
                state.emit(Change::ShowPage(Some(ModelPage {
                    overlay: None,
                    ..page.clone()
                })));
            }
            ui.add(
                egui::Label::new(egui::RichText::new(text).color(Palette::of(ui).accent))
                    .truncate(),
            );
        });
    } else if is_empty {
        corner(ui, place, |ui| {
            _ = ui.label("There is nothing on this. Choose another in the tree.")
        });
    }
}
