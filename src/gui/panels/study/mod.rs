//! Study: whatever `State::focus` holds, with its header, its diagram and its pages. It fills the area that it is given.

mod highlight;
mod toolbar;

use std::collections::BTreeSet;

use egui::{Frame, Margin, RichText, Ui};

use self::highlight::{Heat, ModelHighlight};
use crate::diagram::{Diagram, Extent, Ghost, draw_model_lacking};
use crate::graph::{Language, Model, ModelId, NodeId};
use crate::gui::command::Command;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Focus, State};
use crate::gui::view::Viewer;
use crate::matching::Occurrence;
use crate::wording::counted;
use crate::workspace::Drawing;

/// Occurrences are listed this many at a time.
const BATCH: usize = 500;

/// How much of the model the user wants to see.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Surroundings {
    Alone,
    #[default]
    Neighbours,
    Whole,
    /// The author's diagram that shows most of the occurrence, unless one is chosen.
    Authors(Option<usize>),
}

type Place = (Same<Focus>, ModelId);

#[derive(Clone, PartialEq)]
struct DiagramRequest {
    input: Same<crate::gui::state::SearchInput>,
    model: ModelId,
    language: Language,
    extent: Extent,
    ghost: Option<Ghost>,
}

impl DiagramRequest {
    /// Also returns how many neighbours were left out.
    fn draw(self, _: &crate::Stop) -> (Same<Diagram>, usize) {
        let model = &self.input.models()[self.model];
        let (diagram, left_out) =
            draw_model_lacking(model, self.language, &self.extent, self.ghost.as_ref());
        (Same::new(diagram), left_out)
    }
}

#[derive(Default)]
pub(in crate::gui) struct Study {
    place: Option<Place>,
    pub position: usize,
    surroundings: Surroundings,
    shades_all: bool,
    search: String,
    /// Elements that the user clicked.
    picked: BTreeSet<NodeId>,
    occurrences: Derived<(Place, usize), Same<Vec<Occurrence>>>,
    heat: Derived<Place, Same<Heat>>,
    diagram: Derived<DiagramRequest, (Same<Diagram>, usize)>,
    viewer: Viewer,
    /// What the camera was last aimed for.
    aimed: Option<(Same<Diagram>, Vec<NodeId>)>,
    /// The last complete picture, shown while the next is laid out.
    shown: Option<(Same<Diagram>, Option<Occurrence>)>,
}

impl Study {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let Some(place) = state.focus.clone() else {
            return;
        };
        self.move_to(&place);
        let model = place.0.input.models()[place.1].clone();
        let occurrences = self.occurrences(state, &place);
        let occurrence = occurrences
            .as_ref()
            .and_then(|list| list.get(self.position))
            .cloned();
        let found = self.found_elements(&model);
        let heat = self
            .shades_all
            .then(|| {
                self.heat
                    .get(&state.workers, place.clone(), |(focus, model), stop| {
                        Same::new(Heat::new(&focus, model, stop))
                    })
                    .cloned()
            })
            .flatten();
        let subject: Vec<NodeId> = match &occurrence {
            _ if !found.is_empty() => found.clone(),
            Some(occurrence) if !self.shades_all => occurrence.nodes.clone(),
            _ => Vec::new(),
        };
        let extent = self.extent(&model, &subject, heat.as_deref());
        let mut left_out = 0;
        if occurrences.is_some() || place.0.template.is_none() {
            let request = DiagramRequest {
                input: place.0.input.clone(),
                model: place.1,
                language: state.notation.unwrap_or_else(|| model.language()),
                extent: extent.clone(),
                ghost: place.0.ghost.clone(),
            };

            if let Some((diagram, hidden)) = self
                .diagram
                .get(&state.workers, request, DiagramRequest::draw)
                .cloned()
            {
                self.aim(&diagram, subject, &extent);
                (self.shown, left_out) = (Some((diagram, occurrence.clone())), hidden);
            }
        }
        Frame::NONE
            .inner_margin(Margin::symmetric(8, 4))
            .show(ui, |ui| {
                self.toolbar(ui, state, &place, &extent);
                self.caption(
                    ui,
                    state,
                    &place,
                    occurrence.as_ref(),
                    (&found, heat.as_deref(), left_out),
                );
            });
        self.show_diagram(ui, state, &place, &found, heat.as_deref());
    }

    /// Starts afresh if the focus or the model is another than in the last frame.
    fn move_to(&mut self, place: &Place) {
        if self.place.replace(place.clone()).as_ref() != Some(place) {
            self.position = if self.position == usize::MAX {
                last_position(place)
            } else {
                0
            };
            self.picked.clear();
            self.surroundings = if let Surroundings::Authors(_) = self.surroundings {
                Surroundings::Authors(None)
            } else {
                self.surroundings
            };
        }
    }

    fn occurrences(&mut self, state: &State, place: &Place) -> Option<Same<Vec<Occurrence>>> {
        place.0.template.as_ref()?;
        let list = |((focus, model), limit): (Place, usize), stop: &_| {
            Same::new(focus.occurrences(model, limit, stop))
        };
        self.occurrences
            .get(
                &state.workers,
                (place.clone(), (self.position / BATCH + 1) * BATCH),
                list,
            )
            .cloned()
    }

    fn found_elements(&self, model: &Model) -> Vec<NodeId> {
        const MOST: usize = 30;
        let part = self.search.trim().to_lowercase();
        model
            .graph()
            .nodes()
            .filter(|&node| {
                !part.is_empty()
                    && crate::gui::view::widgets::contains_ignoring_case(
                        &model.node_name(node),
                        &part,
                    )
            })
            .take(MOST)
            .collect()
    }

    fn extent(&self, model: &Model, subject: &[NodeId], heat: Option<&Heat>) -> Extent {
        let views = &model.details().views;
        let wanted = if subject.is_empty() {
            heat.map(Heat::touched).unwrap_or_default()
        } else {
            subject.to_vec()
        };
        let wanted_set: BTreeSet<NodeId> = wanted.iter().copied().collect();
        let shown = |view: usize| {
            views[view]
                .boxes
                .iter()
                .map(|place| place.node)
                .filter(|node| wanted.is_empty() || wanted_set.contains(node))
                .collect::<BTreeSet<_>>()
                .len()
        };
        match self.surroundings {
            Surroundings::Authors(chosen) if !views.is_empty() => Extent::View(
                chosen
                    .or_else(|| (0..views.len()).rev().max_by_key(|&view| shown(view)))
                    .unwrap_or(0),
            ),
            Surroundings::Whole => Extent::Whole,
            _ if wanted.is_empty() => Extent::Whole,
            Surroundings::Alone => Extent::Only(wanted),
            _ => Extent::Around(wanted),
        }
    }

    fn aim(&mut self, diagram: &Same<Diagram>, subject: Vec<NodeId>, extent: &Extent) {
        if self
            .aimed
            .as_ref()
            .is_some_and(|aimed| aimed.0 == *diagram && aimed.1 == subject)
        {
            return;
        }
        let is_small = matches!(extent, Extent::Only(_));
        let ghosts = diagram
            .boxes
            .iter()
            .filter(|figure| figure.members.is_empty());
        let around = diagram
            .bounds_of(&subject)
            .map(|own| ghosts.fold(own, |all, ghost| all.union(ghost.bounds)));
        self.viewer
            .frame(diagram.bounds, around.filter(|_| !is_small));
        self.aimed = Some((diagram.clone(), subject));
    }

    /// The names of what is bright, or what else there is to say about the picture.
    fn caption(
        &mut self,
        ui: &mut Ui,
        state: &mut State,
        (focus, id): &Place,
        occurrence: Option<&Occurrence>,
        (found, heat, left_out): (&[NodeId], Option<&Heat>, usize),
    ) {
        let model = &focus.input.models()[*id];
        let names = |nodes: &mut dyn Iterator<Item = &NodeId>| names(model, nodes);
        ui.horizontal(|ui| {
            let text = if let Some(&first) = self.picked.first() {
                let is_mined = state
                    .results
                    .as_ref()
                    .is_some_and(|results| results.input.collection == focus.input.collection);
                if self.picked.len() == 1
                    && is_mined
                    && ui
                        .button("Show its patterns")
                        .on_hover_text("List only the patterns that this element takes part in")
                        .clicked()
                {
                    state.filter.element = Some((*id, first));
                }
                if ui
                    .button("Make a template")
                    .on_hover_text("From the selected elements; click with Shift to select more")
                    .clicked()
                {
                    let drawing = Drawing::of_selection(model, &self.picked, &state.style());
                    state.draw(drawing);
                }
                format!("Selected: {}", names(&mut self.picked.iter()))
            } else if !self.search.trim().is_empty() {
                if found.is_empty() {
                    "No element of this model has such a name.".to_owned()
                } else {
                    format!("Found: {}", names(&mut found.iter()))
                }
            } else if let Some(heat) = heat {
                heat.legend()
            } else if let Some(occurrence) = occurrence {
                self.occurrence_in_words(focus, model, occurrence, left_out)
            } else {
                "Click an element to see the patterns that it takes part in.".to_owned()
            };
            ui.add(egui::Label::new(RichText::new(text.replace('\n', " "))).truncate());
        });
    }

    fn occurrence_in_words(
        &self,
        focus: &Focus,
        model: &Model,
        occurrence: &Occurrence,
        left_out: usize,
    ) -> String {
        let is_drawn = |node: &&NodeId| {
            self.shown.as_ref().is_none_or(|(diagram, shown)| {
                shown.as_ref() != Some(occurrence) || diagram.bounds_of(&[**node]).is_some()
            })
        };
        let own = focus
            .template
            .as_ref()
            .map_or(0, |template| template.nodes.len());
        let mut text = names(model, occurrence.nodes.iter().take(own));
        if occurrence.nodes.len() > own {
            text += &format!(", by way of {}", names(model, &occurrence.nodes[own..]));
        }
        if let Some(ghost) = &focus.ghost {
            text += &format!(". Missing: {}", ghost.test);
        }
        let absent = names(
            model,
            occurrence.nodes.iter().filter(|node| !is_drawn(node)),
        );
        match (absent.is_empty(), left_out) {
            (false, _) => format!("{text}   (not on this diagram: {absent})"),
            (true, 0) => text,
            (true, _) => format!(
                "{text}   ({} not shown)",
                counted(left_out, "more neighbour")
            ),
        }
    }

    fn show_diagram(
        &mut self,
        ui: &mut Ui,
        state: &mut State,
        (focus, id): &Place,
        found: &[NodeId],
        heat: Option<&Heat>,
    ) {
        let Some((diagram, occurrence)) = self.shown.clone() else {
            return crate::gui::view::widgets::placeholder(ui, "Laying out the model…", "");
        };
        let images = state
            .hovered()
            .iter()
            .filter_map(|node| occurrence.as_ref()?.nodes.get(node.index()));
        let marked: BTreeSet<NodeId> = images.chain(found).chain(&self.picked).copied().collect();
        let function = state
            .filter
            .function
            .or_else(|| {
                state
                    .selected
                    .and_then(|id| state.found(id))
                    .and_then(|found| Some(found.best_score(None)?.0))
            })
            .unwrap_or(0);
        let highlight = ModelHighlight {
            weights: occurrence
                .as_ref()
                .and_then(|occurrence| focus.input.weights_of(function, *id, &occurrence.edges)),
            occurrence: occurrence
                .as_ref()
                .filter(|_| !self.shades_all && found.is_empty()),
            heat,
            marked: &marked,
        };
        let (response, hovered) = self.viewer.show(ui, &diagram, &highlight);
        let is_current = self.diagram.current().is_some();
        let node = hovered
            .filter(|_| is_current)
            .and_then(|position| diagram.boxes[position].members.first().copied());
        if response.clicked() {
            let adds = ui.input(|input| input.modifiers.shift || input.modifiers.command);
            self.pick(state, focus, *id, node, adds);
        }
        if let Some(node) = node {
            state.hover(
                occurrence
                    .iter()
                    .flat_map(|occurrence| occurrence.nodes.iter().position(|&image| image == node))
                    .map(NodeId::new)
                    .collect(),
            );
            response.on_hover_text_at_pointer(tooltip(&focus.input.models()[*id], node, heat));
        }
    }

    /// A click on an element, or beside all.
    fn pick(
        &mut self,
        state: &mut State,
        focus: &Focus,
        model: ModelId,
        node: Option<NodeId>,
        adds: bool,
    ) {
        if !adds {
            self.picked.retain(|&other| Some(other) == node);
        }
        if let Some(node) = node
            && !self.picked.remove(&node)
        {
            self.picked.insert(node);
        }
        let is_mined = state
            .results
            .as_ref()
            .is_some_and(|results| results.input.collection == focus.input.collection);
        // With no pattern on show, a click can only mean this.
        if focus.template.is_none() && is_mined {
            state.filter.element = node
                .filter(|_| self.picked.len() == 1)
                .map(|node| (model, node));
        }
    }

    pub(in crate::gui) fn run(&mut self, command: Command, state: &mut State) {
        let Some(place) = state.focus.clone() else {
            return;
        };
        let (focus, model) = &place;
        let holder = focus
            .holders
            .iter()
            .position(|holder| holder.model == *model)
            .unwrap_or(0);
        let mut go = |step: usize| {
            state.focus = Some((
                focus.clone(),
                focus.holders[(holder + step) % focus.holders.len()].model,
            ))
        };
        let is_only_model = focus.holders.len() == 1;
        match command {
            Command::NextOccurrence if (self.position as u128) + 1 < frequency(&place) => {
                self.position += 1
            }
            Command::PreviousOccurrence if self.position > 0 => self.position -= 1,
            Command::NextOccurrence if is_only_model => self.position = 0,
            Command::PreviousOccurrence if is_only_model => self.position = last_position(&place),
            Command::NextOccurrence | Command::NextModel => go(1),
            Command::PreviousModel => go(focus.holders.len() - 1),
            Command::PreviousOccurrence => {
                go(focus.holders.len() - 1);
                self.position = usize::MAX;
            }
            Command::Fit => {
                if let Some((diagram, _)) = &self.shown {
                    self.viewer.frame(diagram.bounds, None);
                }
                return;
            }
            _ => return,
        }
        self.shades_all &= matches!(command, Command::NextModel | Command::PreviousModel);
        self.search.clear();
        self.picked.clear();
    }
}

fn names<'a>(model: &Model, nodes: impl IntoIterator<Item = &'a NodeId>) -> String {
    Vec::from_iter(
        nodes
            .into_iter()
            .take(40)
            .map(|&node| model.node_name(node)),
    )
    .join(", ")
}

fn frequency((focus, model): &Place) -> u128 {
    focus
        .holders
        .iter()
        .find(|holder| holder.model == *model)
        .and_then(|holder| holder.frequency)
        .map_or(0, |frequency| frequency.count())
}

/// The last occurrence, or the first if reaching the last would mean listing millions.
fn last_position(place: &Place) -> usize {
    usize::try_from(frequency(place))
        .ok()
        .filter(|&count| count <= 20 * BATCH)
        .map_or(0, |count| count.saturating_sub(1))
}

fn tooltip(model: &Model, node: NodeId, heat: Option<&Heat>) -> String {
    let labels = model
        .graph()
        .labels(node)
        .iter()
        .map(|label| label.name())
        .collect::<Vec<_>>()
        .join(", ");
    let properties = model
        .details()
        .of_node(node)
        .iter()
        .take(8)
        .map(|property| {
            format!(
                "{}: {}",
                property.key,
                crate::wording::excerpt(&property.value)
            )
        });
    let touches = heat.map(|heat| format!("In {}", counted(heat.count(node), "occurrence")));
    [model.node_name(node).into_owned(), labels]
        .into_iter()
        .chain(properties)
        .chain(touches)
        .collect::<Vec<_>>()
        .join("\n")
}
