//! Matches in one diagram, each element once.

use std::collections::BTreeSet;

use egui::{Ui, WidgetType};

use super::shown::Shown;
use crate::diagram::{Diagram, Style, draw_parts_for_screen};
use crate::graph::{ModelId, NodeId};
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::State;
use crate::gui::view::widgets::{named, placeholder};
use crate::gui::view::{Plain, Viewer};
use crate::wording::grouped;

/// More elements than this cannot be read on one screen.
const MOST_ELEMENTS: usize = 60;

/// The least zoom at which names can be read.
const READABLE: f32 = 0.7;

/// Of one match, or else of all.
type Request = (Same<Shown>, Option<usize>, Style);

struct Drawn {
    elements: Vec<(ModelId, NodeId)>,
    diagram: Option<Diagram>,
}

fn draw((shown, only, style): Request, _: &crate::Stop) -> Same<Drawn> {
    let (models, mut nodes, mut edges) = (
        shown.listing.input.models(),
        BTreeSet::new(),
        BTreeSet::new(),
    );
    for (model, own) in shown
        .answer
        .matches
        .iter()
        .skip(only.unwrap_or(0))
        .take(only.map_or(usize::MAX, |_| 1))
    {
        let whole = own.with_paths(&models[*model]);
        nodes.extend(whole.nodes.into_iter().map(|node| (*model, node)));
        edges.extend(whole.edges.into_iter().map(|edge| (*model, edge)));
    }
    let elements = Vec::from_iter(nodes);
    let diagram = (elements.len() <= MOST_ELEMENTS).then(|| {
        draw_parts_for_screen(
            models,
            style.chosen.unwrap_or(style.usual),
            &elements,
            &Vec::from_iter(edges),
        )
    });
    Same::new(Drawn { elements, diagram })
}

#[derive(Default)]
pub(super) struct Picture {
    drawn: Derived<Request, Same<Drawn>>,
    framed: Option<Same<Drawn>>,
    viewer: Viewer,
}

impl Picture {
    /// Returns the element that was clicked.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        shown: &Same<Shown>,
        only: Option<usize>,
    ) -> Option<(ModelId, NodeId)> {
        let Some(drawn) = self.drawn.get(
            &state.jobs.workers,
            (shown.clone(), only, state.style()),
            draw,
        ) else {
            placeholder(ui, "Drawing…", "");
            return None;
        };
        let Some(diagram) = &drawn.diagram else {
            let advice = format!(
                "These matches have {} elements, and a picture holds {MOST_ELEMENTS}. Type a word above, or click a name in the table.",
                grouped(drawn.elements.len() as u128)
            );
            placeholder(ui, "Too many for one picture", &advice);
            return None;
        };
        let room = ui.available_size();
        let is_large = (room / diagram.bounds.size()).min_elem() < READABLE;
        if is_large && only.is_none() {
            ui.weak("It is larger than the window. Drag it about, or narrow it with a word above or a click on a box.");
        }
        if self.framed.replace(drawn.clone()).as_ref() != Some(drawn) {
            let middle = egui::Rect::from_center_size(
                diagram.bounds.center(),
                diagram.bounds.size().min(room / READABLE),
            );
            self.viewer.frame(middle.expand(8.0), None);
        }
        let pointing = self.viewer.show(ui, diagram, &Plain);
        let element = pointing.element.map(|own| drawn.elements[own.index()]);
        let mut response = named(
            pointing.response,
            WidgetType::Other,
            if only.is_some() {
                "Picture of the match"
            } else {
                "Picture of all matches"
            },
        );
        if let Some((model, node)) = element {
            response = response
                .on_hover_text_at_pointer(shown.listing.input.models()[model].node_name(node));
        }
        element.filter(|_| response.clicked())
    }
}
