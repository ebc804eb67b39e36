//! The diagram: an occurrence with what is nearby, the author's diagram, or the whole model.

use crate::gui::state::ModelPage;
use crate::gui::state::ModelView;
use crate::gui::state::Part;
use crate::gui::state::{Change, Focus, SearchInput, State};
use crate::gui::view::controls::focus_ring;
use crate::gui::view::widgets::matches;
use crate::matching::Frequency;
use std::collections::BTreeSet;

use egui::{Label, Rect, Ui, WidgetType};

use super::highlight::{ModelHighlight, Shading};
use super::picture::{Picture, PictureRequest, best_view};
use crate::diagram::{Ghost, MovableDiagram};
use crate::graph::{Language, Model, ModelId, NodeId};
use crate::gui::jobs::{Derived, Same};
use crate::gui::panels::picks::{Picks, corner, names, part_at};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{named, placeholder};
use crate::gui::view::{Emphasis, LaidOutModel, ModelGraph, Pointing, Viewer};
use crate::matching::Occurrence;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum View {
    #[default]
    Nearby,
    Authors,
    Whole,
}

/// What is on show in this frame.
pub(super) struct Subject<'a> {
    pub focus: &'a Same<Focus>,
    pub id: ModelId,
    pub model: &'a Model,
    pub occurrence: Option<Occurrence>,
    /// The occurrences are still being listed.
    pub is_pending: bool,
}

type WholeRequest = (Same<SearchInput>, ModelId, Language, Option<Ghost>);

#[derive(Default)]
pub(super) struct Stage {
    pub wish: View,
    /// Among the author's diagrams. Without one, whichever shows the most.
    pub chosen_diagram: Option<usize>,
    pub shown_diagram: usize,
    pub hides_neighbours: bool,
    pub shades_all: bool,
    pub picks: Picks,
    pub viewer: Viewer,
    /// The last complete picture, shown while the next is drawn.
    pub shown: Option<Same<Picture>>,
    pub graph: Option<ModelGraph>,
    picture: Derived<PictureRequest, Same<Picture>>,
    whole: Derived<WholeRequest, Same<LaidOutModel>>,
    shading: Derived<(Same<Focus>, ModelId), Same<Shading>>,
}

impl Stage {
    /// The wish, as far as this model allows.
    pub(super) fn view(&self, model: &Model) -> View {
        match self.wish {
            View::Authors if model.details().views.is_empty() => View::Nearby,
            wish => wish,
        }
    }

    pub(super) fn fit(&mut self) {
        if let Some(picture) = &self.shown {
            self.viewer.frame(picture.frame.0, None);
        }
        if let Some(graph) = &mut self.graph {
            graph.frame(&[]);
        }
    }

    /// Fills `ui`.
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State, subject: &Subject<'_>) {
        let (place, view) = (ui.max_rect(), self.view(subject.model));
        ui.painter().rect_filled(place, 0.0, Palette::of(ui).paper);
        let is_shaded = self.shades_all && view != View::Nearby;
        let shading = is_shaded.then(|| {
            let work =
                |(focus, id): (Same<Focus>, _), stop: &_| Same::new(Shading::new(&focus, id, stop));
            let key = (subject.focus.clone(), subject.id);
            self.shading.get(&state.jobs.workers, key, work).cloned()
        });
        let shading = shading.flatten();
        let shown = match view {
            View::Whole => self.whole_model(ui, state, subject, shading.as_deref()),
            _ => self.part(ui, state, subject, shading.as_deref()),
        };
        let Some((pointing, occurrence)) = shown else {
            return placeholder(ui, "Laying out the model…", "");
        };
        focus_ring(ui, &pointing.response, place);
        let name = spoken(subject, occurrence.as_ref());
        named(pointing.response.clone(), WidgetType::Other, &name);
        self.follow_pointer(
            state,
            subject,
            pointing,
            occurrence.as_ref(),
            shading.as_deref(),
        );
        self.caption(ui, state, subject, place, shading.as_deref());
    }

    fn whole_model(
        &mut self,
        ui: &mut Ui,
        state: &State,
        subject: &Subject<'_>,
        shading: Option<&Shading>,
    ) -> Option<(Pointing, Option<Occurrence>)> {
        let aspect = ui.max_rect().aspect_ratio().clamp(0.8, 3.5);
        let work = move |(input, id, language, ghost): WholeRequest, stop: &_| {
            let diagram = MovableDiagram::new(&input.models()[id], language, ghost.as_ref());
            Same::new(LaidOutModel::new(diagram, aspect, stop))
        };
        let (focus, language) = (
            subject.focus,
            state
                .navigation
                .notation
                .unwrap_or(subject.model.language()),
        );
        let key = (
            focus.input.clone(),
            subject.id,
            language,
            focus.ghost.clone(),
        );
        let model = self.whole.get(&state.jobs.workers, key, work)?;
        self.graph.take_if(|graph| graph.model != *model);
        let graph = self
            .graph
            .get_or_insert_with(|| ModelGraph::new(model.clone()));
        let occurrence = subject
            .occurrence
            .as_ref()
            .map(|own| own.with_paths(subject.model));
        let marked = marked(state, &self.picks, occurrence.as_ref());
        let highlight = ModelHighlight {
            weights: weights(state, subject, occurrence.as_ref()),
            occurrence: occurrence.as_ref(),
            shading,
            marked: &marked,
            rest: Emphasis::Dimmed,
            is_authors: false,
        };
        let pointing = graph.show(ui, &highlight, |node| self.picks.0.contains(&node));
        Some((pointing, occurrence))
    }

    fn request(
        &mut self,
        state: &State,
        subject: &Subject<'_>,
        viewport: egui::Vec2,
        shading: Option<&Shading>,
    ) -> PictureRequest {
        let is_authors = self.view(subject.model) == View::Authors;
        if is_authors {
            let wanted = match (shading, &subject.occurrence) {
                (Some(shading), _) => shading.shaded(),
                (None, own) => own.iter().flat_map(|own| own.nodes.clone()).collect(),
            };
            let best = || best_view(subject.model, &wanted);
            self.shown_diagram = self.chosen_diagram.unwrap_or_else(best);
        }
        PictureRequest {
            focus: subject.focus.clone(),
            model: subject.id,
            style: state.style(),
            occurrence: subject.occurrence.clone().filter(|_| shading.is_none()),

            view: is_authors.then_some(self.shown_diagram),
            viewport: if is_authors {
                egui::Vec2::ZERO
            } else {
                viewport
            },
            has_neighbours: !self.hides_neighbours,
        }
    }

    fn part(
        &mut self,
        ui: &mut Ui,
        state: &State,
        subject: &Subject<'_>,
        shading: Option<&Shading>,
    ) -> Option<(Pointing, Option<Occurrence>)> {
        if !subject.is_pending {
            let request = self.request(state, subject, ui.max_rect().size().floor(), shading);
            if let Some(picture) =
                self.picture
                    .get(&state.jobs.workers, request, PictureRequest::draw)
                && self.shown.replace(picture.clone()).as_ref() != Some(picture)
            {
                self.viewer.frame(picture.frame.0, picture.frame.1);
            }
        }
        let picture = self.shown.clone()?;
        let is_current = picture.focus == *subject.focus && picture.model == subject.id;
        let occurrence = picture.occurrence.as_ref().filter(|_| is_current);
        let marked = marked(state, &self.picks, occurrence);
        let highlight = ModelHighlight {
            weights: weights(state, subject, occurrence),
            occurrence: picture.occurrence.as_ref(),
            shading: shading.filter(|_| is_current),
            marked: &marked,
            rest: Emphasis::Dimmed,
            is_authors: self.view(subject.model) == View::Authors && subject.focus.ghost.is_none(),
        };
        let mut pointing = self.viewer.show(ui, &picture.diagram, &highlight);
        if !is_current {
            (pointing.element, pointing.relation, pointing.point) = (None, None, None);
        }
        Some((pointing, occurrence.cloned()))
    }

    fn follow_pointer(
        &mut self,
        state: &State,
        subject: &Subject<'_>,
        pointing: Pointing,
        occurrence: Option<&Occurrence>,
        shading: Option<&Shading>,
    ) {
        if self.picks.follow(&pointing) {
            state.emit(self.click(state, subject, &pointing));
        }
        let response = pointing.response;
        if let Some(node) = pointing.element {
            let slot = occurrence.and_then(|own| own.nodes.iter().position(|&image| image == node));
            state.emit(Change::Hover(Vec::from_iter(slot.map(NodeId::new))));
            response.on_hover_text_at_pointer(tooltip(subject.model, node, shading));
        } else if let Some(text) = pointing.other {
            response.on_hover_text_at_pointer(text);
        }
    }

    /// A "+12" leads to the neighbours that it stands for, and all else to the inspector.
    fn click(&self, state: &State, subject: &Subject<'_>, pointing: &Pointing) -> Change {
        let folds = self
            .shown
            .iter()
            .filter(|_| self.view(subject.model) == View::Nearby)
            .flat_map(|own| &own.folds);
        let fold = folds
            .filter(|own| pointing.point.is_some_and(|point| own.0.contains(point)))
            .find_map(|own| state.locate(subject.model, Part::Element(own.1)));
        match fold {
            Some((model, part)) => Change::ShowPage(Some(ModelPage {
                selected: Some(part),
                ..ModelPage::new(
                    model,
                    ModelView::Neighbours(part.element(state.model(model))),
                )
            })),
            None => Change::Inspect(
                part_at(pointing).and_then(|part| state.locate(subject.model, part)),
            ),
        }
    }

    /// In the lower corner, if there is something to say.
    fn caption(
        &self,
        ui: &mut Ui,
        state: &State,
        subject: &Subject<'_>,
        place: Rect,
        shading: Option<&Shading>,
    ) {
        let is_whole = self.view(subject.model) == View::Whole;
        let missing = subject
            .focus
            .ghost
            .as_ref()
            .map(|own| format!("Missing: {}", own.test));
        let remark = self
            .shown
            .as_ref()
            .filter(|_| !is_whole)
            .and_then(|own| own.remark.clone());
        let legend = shading.map(|own| own.legend.clone());
        let mut parts = Vec::from_iter([missing, legend, remark].into_iter().flatten());
        if parts.is_empty() && is_whole {
            parts.push(
                "Ctrl + wheel zooms in on the names. Drag to move, click to select.".to_owned(),
            );
        }
        if !self.picks.show(ui, state, subject.model, place) && !parts.is_empty() {
            corner(ui, place, |ui| {
                _ = ui.add(Label::new(parts.join(" · ")).truncate())
            });
        }
    }
}

fn marked(state: &State, picks: &Picks, occurrence: Option<&Occurrence>) -> BTreeSet<NodeId> {
    let hovered = state.navigation.hovered.iter();
    let images = hovered.filter_map(|slot| occurrence?.nodes.get(slot.index()));
    images.chain(&picks.0).copied().collect()
}

fn weights(
    state: &State,
    subject: &Subject<'_>,
    occurrence: Option<&Occurrence>,
) -> Option<Vec<f64>> {
    let best = || Some(subject.focus.found.as_ref()?.best_score(None)?.0);
    let function = state.navigation.filter.function.or_else(best).unwrap_or(0);
    subject
        .focus
        .input
        .weights_of(function, subject.id, &occurrence?.edges)
}

/// What a screen reader says of the diagram.
fn spoken(subject: &Subject<'_>, occurrence: Option<&Occurrence>) -> String {
    let Some(occurrence) = occurrence else {
        return "Model diagram".to_owned();
    };
    let (own, inner) = occurrence
        .nodes
        .split_at(subject.focus.template.nodes.len());
    let text = format!("Model diagram: {}", names(subject.model, own));
    match inner {
        [] => text,
        _ => format!("{text}, by way of {}", names(subject.model, inner)),
    }
}

fn tooltip(model: &Model, node: NodeId, shading: Option<&Shading>) -> String {
    let mut lines = vec![
        model.node_name(node).into_owned(),
        Part::Element(node).type_in_words(model),
    ];
    lines.extend(shading.map(|own| {
        format!(
            "In {}",
            matches(Frequency::exactly(own.count(node) as u128))
        )
    }));
    lines.join("\n")
}
