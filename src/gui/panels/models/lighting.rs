//! What stands out on a model's page: the selection with its relations, or a highlight or a finding.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::graph::{EdgeId, Model, ModelId, NodeId};
use crate::gui::jobs::{Derived, Same};
use crate::gui::panels::excerpt::Excerpt;
use crate::gui::state::{
    DiagramId, ModelPage, ModelView, Overlay, Part, SearchInput, Shortlist, State,
};
use crate::gui::view::{Emphasis, Highlight};
use crate::insight::coverage;
use crate::wording::counted;
use crate::{Result, Stop};

/// What an overlay lights up.
#[derive(Default)]
pub(super) struct Lit {
    nodes: FxHashSet<NodeId>,
    edges: FxHashSet<EdgeId>,
    pub legend: String,
}

#[derive(Clone, PartialEq)]
struct Request {
    input: Same<SearchInput>,
    highlights: Option<Same<Shortlist>>,
    model: ModelId,
    diagram: Option<DiagramId>,
    overlay: Overlay,
}

#[derive(Default)]
pub(super) struct Overlays(Derived<Request, Same<Lit>>);

impl Overlays {
    pub(super) fn lit(&mut self, state: &State, page: &ModelPage) -> Option<Same<Lit>> {
        let diagram = match page.view {
            ModelView::Diagram(own) => Some(own),
            _ => None,
        };
        let request = Request {
            overlay: page.overlay.clone()?,
            input: state.ready_search_input()?,
            highlights: state.final_page(),
            model: page.model,
            diagram,
        };
        let model = state.searched_model(page.model);
        let work = move |request: Request, stop: &Stop| {
            Same::new(request.light(&model, stop).unwrap_or_else(|error| Lit {
                legend: format!("This cannot be shown: {error}"),
                ..Lit::default()
            }))
        };
        self.0.get(&state.jobs.workers, request, work).cloned()
    }
}

impl Request {
    fn light(self, model: &Model, stop: &Stop) -> Result<Lit> {
        let reading = self.input.reading();
        Ok(match (self.overlay, self.highlights) {
            (
                Overlay::Finding {
                    nodes,
                    edges,
                    title,
                },
                _,
            ) => Lit {
                nodes: nodes.into_iter().collect(),
                edges: edges.into_iter().collect(),
                legend: title,
            },
            (Overlay::Highlight { pattern, title }, _) => {
                let excerpt = Excerpt::of_diagram(model, reading, self.diagram);
                let nodes = excerpt.elements(&pattern, stop)?;
                let legend = if nodes.is_empty() {
                    format!("Not here: {title}")
                } else {
                    title
                };
                Lit {
                    nodes,
                    edges: excerpt.relations(&pattern, stop),
                    legend,
                }
            }
            (Overlay::Leftover, None) => Lit {
                legend: "The highlights are still being chosen".to_owned(),
                ..Lit::default()
            },
            (Overlay::Leftover, Some(page)) => {
                let patterns = Vec::from_iter(page.entries.iter().map(|own| &own.found.pattern));
                let covered = coverage(
                    &patterns,
                    Excerpt::of_diagram(model, reading, None).locator(),
                    stop,
                )?
                .remove(0);
                let nodes = FxHashSet::from_iter(
                    model
                        .graph()
                        .nodes()
                        .filter(|&node| !covered.contains(node)),
                );
                let legend = format!(
                    "The highlights cover {:.0}% of the model, and leave {}",
                    covered.share() * 100.0,
                    counted(nodes.len(), "element")
                );
                Lit {
                    nodes,
                    edges: FxHashSet::default(),
                    legend,
                }
            }
        })
    }
}

pub(super) struct PageHighlight<'a> {
    lit: Option<&'a Lit>,
    picked: &'a BTreeSet<NodeId>,
    selected: Option<Part>,
    /// The selection's relations, and the elements at their ends.
    around: Lit,
    /// For all else.
    rest: Emphasis,
}

impl<'a> PageHighlight<'a> {
    pub(super) fn new(
        model: &Model,
        page: &ModelPage,
        lit: Option<&'a Lit>,
        picked: &'a BTreeSet<NodeId>,
    ) -> Self {
        let mut around = Lit::default();
        for (id, edge) in model
            .graph()
            .numbered_edges()
            .take_while(|_| page.selected.is_some())
        {
            let parts = [
                Part::Relation(id),
                Part::Element(edge.source),
                Part::Element(edge.target),
            ];
            if parts.iter().any(|&own| Some(own) == page.selected) {
                around.edges.insert(id);
                around.nodes.extend([edge.source, edge.target]);
            }
        }
        let dims =
            lit.is_some() || (page.selected.is_some() && matches!(page.view, ModelView::Whole(_)));
        Self {
            lit,
            picked,
            selected: page.selected,
            around,
            rest: if dims {
                Emphasis::Dimmed
            } else {
                Emphasis::Normal
            },
        }
    }
}

impl Highlight for PageHighlight<'_> {
    fn of_nodes(&self, nodes: &[NodeId]) -> Emphasis {
        match (nodes.first(), self.lit) {
            (Some(&node), _)
                if self.selected == Some(Part::Element(node)) || self.picked.contains(&node) =>
            {
                Emphasis::Marked
            }
            (Some(node), Some(lit)) if lit.nodes.contains(node) => Emphasis::Bright,
            (Some(node), None) if self.around.nodes.contains(node) => Emphasis::Normal,
            _ => self.rest,
        }
    }

    fn of_edges(&self, edges: &[EdgeId]) -> Emphasis {
        match edges.first() {
            Some(&edge) if self.selected == Some(Part::Relation(edge)) => Emphasis::Marked,
            Some(edge) if self.lit.unwrap_or(&self.around).edges.contains(edge) => Emphasis::Bright,
            _ => self.rest,
        }
    }
}
