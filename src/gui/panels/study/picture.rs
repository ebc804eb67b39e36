//! What the diagram is asked to show, and the drawing of it on a worker.

use crate::gui::panels::links::Link;
use crate::gui::panels::picks::names;
use crate::gui::state::Evidence;
use egui::{Rect, Vec2};

use crate::diagram::{Diagram, Extent, Scene, Style, draw_model_lacking, draw_occurrence};
use crate::graph::{Model, ModelId, NodeId};
use crate::gui::jobs::Same;
use crate::gui::state::Focus;
use crate::matching::Occurrence;
use crate::stop::Stop;
use crate::wording::counted;

#[derive(Clone, PartialEq)]
pub(super) struct PictureRequest {
    pub focus: Same<Focus>,
    pub model: ModelId,
    pub style: Style,
    pub occurrence: Option<Occurrence>,

    /// One of the author's diagrams, or else what is nearby.
    pub view: Option<usize>,
    pub viewport: Vec2,
    pub has_neighbours: bool,
}

pub(super) struct Picture {
    pub focus: Same<Focus>,
    pub model: ModelId,
    pub diagram: Diagram,
    /// With what lies on its paths.
    pub occurrence: Option<Occurrence>,
    /// What to fit into the view, and what instead if that would be too small to read.
    pub frame: (Rect, Option<Rect>),
    /// What it leaves out.
    pub remark: Option<String>,
    /// For each "+12", its place and the element whose neighbours it stands for.
    pub folds: Vec<(Rect, NodeId)>,
}

impl PictureRequest {
    pub(super) fn draw(self, _: &Stop) -> Same<Picture> {
        let model = &self.focus.input.models()[self.model];
        let occurrence = self.occurrence.as_ref().map(|own| own.with_paths(model));
        let is_nearby = self.view.is_none() && !self.focus.is_place();
        let mut folds = Vec::new();
        let (diagram, frame, remark) = match &self.occurrence {
            Some(own) if is_nearby => {
                let scene = Scene {
                    viewport: self.viewport,
                    has_neighbours: self.has_neighbours,
                };
                let drawn = draw_occurrence(&self.focus.template, &self.style, model, own, scene);
                folds.extend(drawn.folds.iter().filter_map(|(chip, hidden)| {
                    Some((
                        drawn.diagram.boxes[*chip].bounds,
                        owner(model, own, hidden)?,
                    ))
                }));
                let remark = not_shown(drawn.relations_left_out, "more relation");
                (drawn.diagram, (drawn.frame, None), remark)
            }
            _ => self.part_of(model, occurrence.as_ref().map_or(&[], |own| &own.nodes)),
        };
        Same::new(Picture {
            focus: self.focus.clone(),
            model: self.model,
            diagram,
            occurrence,
            frame,
            remark,
            folds,
        })
    }

    fn part_of(
        &self,
        model: &Model,
        nodes: &[NodeId],
    ) -> (Diagram, (Rect, Option<Rect>), Option<String>) {
        let extent = match self.view {
            Some(view) => Extent::View(view),
            None if self.focus.evidence == Evidence::Natures => Extent::WithNatures(nodes.to_vec()),
            None if self.has_neighbours => Extent::Around(nodes.to_vec()),
            None => Extent::Only(nodes.to_vec()),
        };
        let language = self.style.chosen.unwrap_or_else(|| model.language());
        let (diagram, left_out) =
            draw_model_lacking(model, language, &extent, self.focus.ghost.as_ref());
        let ghosts = diagram
            .boxes
            .iter()
            .filter(|own| own.members.is_empty() && self.view.is_none());
        let around = diagram.bounds_of(nodes);
        let around = around.map(|own| ghosts.fold(own, |all, ghost| all.union(ghost.bounds)));
        let absent = nodes
            .iter()
            .filter(|&&node| diagram.bounds_of(&[node]).is_none());
        let remark = match names(model, absent) {
            absent if absent.is_empty() => not_shown(left_out, "more neighbour"),
            absent => Some(format!("Not on this diagram: {absent}")),
        };
        let frame = (diagram.bounds.expand(6.0), around);
        (diagram, frame, remark)
    }
}

fn not_shown(count: usize, noun: &str) -> Option<String> {
    (count > 0).then(|| format!("{} not shown", counted(count, noun)))
}

/// The element of the occurrence that most of the `hidden` ones hang on.
fn owner(model: &Model, occurrence: &Occurrence, hidden: &[NodeId]) -> Option<NodeId> {
    let hidden = rustc_hash::FxHashSet::from_iter(hidden);
    occurrence.nodes.iter().copied().max_by_key(|&node| {
        Link::all_at(model, node)
            .filter(|link| hidden.contains(&link.other))
            .count()
    })
}

/// The author's diagram that shows most of the `nodes`, or the largest if there are none.
pub(super) fn best_view(model: &Model, nodes: &[NodeId]) -> usize {
    let (views, wanted) = (
        &model.details().views,
        rustc_hash::FxHashSet::from_iter(nodes),
    );
    let merit = |&view: &usize| {
        let shown = views[view].boxes.iter().map(|place| &place.node);
        let shown = shown.filter(|node| wanted.is_empty() || wanted.contains(node));
        // Of equals, the smaller is easier to read.
        let size = std::cmp::Reverse(views[view].boxes.len());
        (rustc_hash::FxHashSet::from_iter(shown).len(), size)
    };
    (0..views.len()).rev().max_by_key(merit).unwrap_or(0)
}
