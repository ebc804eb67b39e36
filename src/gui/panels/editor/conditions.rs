//! The bar over the canvas that sets conditions on what is selected.

use crate::gui::command::{Command, DrawingCommand};
use crate::gui::view::controls::tick_box;
use crate::insight::type_in_words;
use egui::{Area, Button, Frame, Id, Order, Rect, ScrollArea, Ui, vec2};
use egui_phosphor::regular as icons;

use super::condition_rows as rows;
use super::draft::Draft;
use super::offers::{Offer, Offers, test};
use super::part::{DrawnPart, are_forbidden, switch_forbidden};
use crate::diagram::Lengths;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{SearchInput, Selection, State};
use crate::pattern::{Comparison, Detail, DetailTest, LabelTest, SetTest};
use crate::wording::{capitalised, excerpt};
use crate::workspace::{Drawing, DrawnEdge, DrawnTest, EdgeKind};

#[derive(Default)]
pub(super) struct ConditionBar {
    offers: Derived<Same<SearchInput>, Offers>,
    /// The field that made the last change. All changes in one visit to it are undone together.
    last_field: Option<Id>,
}

/// A copy of the drawing, which the controls change.
struct Controls<'a> {
    drawing: Drawing,
    selection: &'a Selection,
    offers: &'a Offers,
    state: &'a State,
    /// A test was added, and waits for its value.
    is_new_test: bool,
    /// Set where a change has moved the selected relation to this position.
    moved_edge: Option<usize>,
}

impl ConditionBar {
    /// It floats over the canvas, so that the drawing stays where it is when something is selected.
    pub(super) fn show(&mut self, ui: &Ui, state: &mut Draft<'_>, canvas: Rect) {
        let (input, none) = (state.search_input(), Offers::default());
        let offers = self.offers.get(&state.jobs.workers, input, |input, _| {
            Offers::new(input.models(), &input.collection.edge_labels)
        });
        let selection = state.templates.selection.clone();
        let field = ui
            .ctx()
            .dragged_id()
            .or(ui.memory(|memory| memory.focused()));
        self.last_field.take_if(|last| Some(*last) != field);
        if selection == Selection::default() {
            return;
        }
        let mut controls = Controls {
            drawing: state.templates.drawing().clone(),
            selection: &selection,
            offers: offers.unwrap_or(&none),
            state: state.state,
            is_new_test: false,
            moved_edge: None,
        };
        let area = Area::new(Id::new("conditions"))
            .order(Order::Middle)
            .fade_in(false);
        area.fixed_pos(canvas.min + vec2(6.0, 6.0))
            .show(ui.ctx(), |ui| {
                Frame::popup(ui.style()).show(ui, |ui| {
                    ui.set_width((canvas.width() - 26.0).max(200.0));
                    controls.show(ui);
                });
            });
        let (mut drawing, moved_edge) = (controls.drawing, controls.moved_edge);
        if let Some(edge) = moved_edge {
            state.templates.selection.edges = [edge].into();
            state.templates.wants_fit = true;
        }
        if drawing != *state.templates.drawing() {
            drawing.mend();
            let goes_on = std::mem::replace(&mut self.last_field, field).is_some();
            *(if goes_on {
                state.templates.amend()
            } else {
                state.templates.edit()
            }) = drawing;
            ui.ctx().request_repaint();
        }
    }
}

impl Controls<'_> {
    fn show(&mut self, ui: &mut Ui) {
        let parts = DrawnPart::all_in(self.selection);
        let only = if let [part] = parts[..] {
            Some(part)
        } else {
            None
        };
        ui.horizontal_wrapped(|ui| {
            if only.is_some() {
                Command::Drawing(DrawingCommand::EditLabel).bind(ui.button("Type…"), self.state);
                Command::Drawing(DrawingCommand::AddAlternative).bind(ui.button("Or…"), self.state);
                ui.separator();
            }
            if self.selection.nodes.is_empty() {
                Command::Drawing(DrawingCommand::Reverse).bind(ui.button("Reverse"), self.state);
                self.steps(ui);
            }
            self.switches(ui, &parts);
            match only {
                Some(part) if self.can_be_tested(part) => self.test_buttons(ui, part),
                _ => self.set_button(ui, "In one generalization set"),
            }
            if let Some(DrawnPart::Edge(edge)) = only {
                self.inheritance(ui, edge);
            }
            if self.drawing.nodes.len() > 1 {
                Command::Drawing(DrawingCommand::Delete).bind(ui.button("Delete"), self.state);
            }
        });
        if self.moved_edge.is_some() {
            return;
        }
        if let Some(DrawnPart::Edge(edge)) = only
            && let DrawnEdge {
                lengths: Some(lengths),
                test,
                ..
            } = &mut self.drawing.edges[edge]
            && !lengths.means_is_a(test)
        {
            ui.horizontal_wrapped(|ui| rows::lengths(ui, lengths));
        }
        if let Some(part) = only {
            self.tests(ui, part);
        }
        self.drawing.sets.retain_mut(|set| {
            !set.edges
                .iter()
                .any(|edge| self.selection.edges.contains(edge))
                || ui.horizontal_wrapped(|ui| rows::set(ui, set)).inner
        });
    }

    fn inheritance(&mut self, ui: &mut Ui, edge: usize) {
        let own = self.drawing.edges[edge].clone();
        let Some(subtyping) = self.offers.subtyping.filter(|&label| {
            own.test.fixed() != Some(label) && own.is_single() && own.ends[0] != own.ends[1]
        }) else {
            return;
        };
        // It is what a relator or a mode points at that has subtypes, as a rule.
        let is_one_sided = own
            .test
            .fixed()
            .is_some_and(|label| ["mediation", "characterization"].contains(&label.name()));
        for end in [1, 0].into_iter().take(if is_one_sided { 1 } else { 2 }) {
            let line = self.drawing.inheritance_of(edge, end);
            let heir = line.map_or(own.ends[end], |line| self.drawing.edges[line].ends[0]);
            let title = format!(
                "Or inherited by the {}",
                type_in_words(&self.drawing.nodes[heir].tests, false)
            );
            if ui
                .add(tick_box(&mut line.is_some(), excerpt(&title)))
                .on_hover_text("The relation may also be one of a supertype")
                .changed()
            {
                self.moved_edge = Some(self.drawing.switch_inherited(edge, end, subtyping));
                return;
            }
        }
    }

    /// Each with its title and its tooltip.
    fn step_choices(&self) -> Vec<(&'static str, &'static str, Option<Lengths>)> {
        let is_bounded = |&edge: &usize| {
            self.drawing.edges[edge]
                .lengths
                .is_some_and(|own| own.most.is_some())
        };
        let mut choices = vec![
            ("One step", "A single relation", None),
            (
                if self.selection.edges.iter().any(is_bounded) {
                    "Several steps"
                } else {
                    "Any number of steps"
                },
                "One or more such relations in a row, through any elements",
                Some(Lengths::ANY),
            ),
        ];
        let is_a = (
            "Is a",
            "The same element, or a subtype of it at any depth",
            Some(Lengths::IS_A),
        );
        // It would take the place of any other relation.
        let may_be_subtyping = |label| {
            self.selection
                .edges
                .iter()
                .map(|&edge| &self.drawing.edges[edge].test)
                .all(|test| test.is_any() || test.fixed() == Some(label))
        };
        choices.extend(
            self.offers
                .subtyping
                .filter(|&label| may_be_subtyping(label))
                .map(|_| is_a),
        );
        choices
    }

    /// Not a path, nor a relation that a forbidden part lacks.
    fn can_be_tested(&self, part: DrawnPart) -> bool {
        match part {
            DrawnPart::Node(_) => true,
            DrawnPart::Edge(edge) => {
                self.drawing.edges[edge].lengths.is_none() && !is_lacked(&self.drawing.edges[edge])
            }
        }
    }

    fn steps(&mut self, ui: &mut Ui) {
        let choices = self.step_choices();
        let (edges, selected) = (&mut self.drawing.edges, &self.selection.edges);
        if selected.iter().any(|&edge| is_lacked(&edges[edge])) {
            return;
        }
        let choice_of = |edge: &DrawnEdge| {
            edge.lengths.map(|own| {
                if own.means_is_a(&edge.test) {
                    own
                } else {
                    Lengths::ANY
                }
            })
        };
        for (name, hint, lengths) in choices {
            let is_chosen = selected
                .iter()
                .all(|&edge| choice_of(&edges[edge]) == lengths);
            if ui
                .add(Button::new(name).selected(is_chosen))
                .on_hover_text(hint)
                .clicked()
                && !is_chosen
            {
                for &edge in selected {
                    edges[edge].lengths = lengths;
                    if let Some(label) = self
                        .offers
                        .subtyping
                        .filter(|_| lengths == Some(Lengths::IS_A))
                    {
                        edges[edge].test = LabelTest::is(label);
                    }
                }
            }
        }
        ui.separator();
    }

    fn switches(&mut self, ui: &mut Ui, parts: &[DrawnPart]) {
        let was_forbidden = are_forbidden(&self.drawing, self.selection);
        let switch = ui.add(tick_box(&mut { was_forbidden }, "Must not exist"));
        if switch
            .on_hover_text(Command::Drawing(DrawingCommand::Forbid).describe().hint)
            .changed()
        {
            switch_forbidden(&mut self.drawing, self.selection);
        }
        if !was_forbidden && parts.iter().all(|&part| self.can_be_tested(part)) {
            let mut is_anchor = parts
                .iter()
                .all(|&part| self.drawing.conditions_mut(part.into()).is_anchor);
            let switch = ui.add(tick_box(&mut is_anchor, "Count once for each"));
            if switch
                .on_hover_text("List each of these once, however many ways the rest fits around it")
                .changed()
            {
                for &part in parts {
                    self.drawing.conditions_mut(part.into()).is_anchor = is_anchor;
                }
            }
        }
    }

    fn offers_for(offers: &Offers, part: DrawnPart) -> &[Offer] {
        match part {
            DrawnPart::Node(_) => &offers.of_nodes,
            DrawnPart::Edge(_) => &offers.of_edges,
        }
    }

    fn test_buttons(&mut self, ui: &mut Ui, part: DrawnPart) {
        let (offers, is_node) = (
            Self::offers_for(self.offers, part),
            matches!(part, DrawnPart::Node(_)),
        );
        let name_button = |ui: &mut Ui| {
            let is_clicked = ui.button("Name contains…").clicked();
            is_clicked.then(|| test(Detail::Name, Comparison::Contains(String::new())))
        };
        ui.separator();
        let mut chosen: Option<DetailTest> = is_node.then(|| name_button(ui)).flatten();
        if !is_node || !offers.is_empty() {
            let title = if is_node { "Property" } else { "Only if" };
            ui.menu_button(format!("{title} {}", icons::CARET_DOWN), |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                ScrollArea::vertical().max_height(420.0).show(ui, |ui| {
                    if !is_node {
                        chosen = name_button(ui);
                        self.set_button(ui, "In a generalization set…");
                    }
                    for offer in offers {
                        if ui.button(capitalised(&excerpt(&offer.title))).clicked() {
                            chosen = Some(offer.test.clone());
                            ui.close();
                        }
                    }
                });
            });
        }
        chosen = chosen.or(is_node.then(|| lacks_menu(ui, offers)).flatten());
        if let Some(test) = chosen {
            self.is_new_test = test.detail == Detail::Name;
            self.drawing
                .conditions_mut(part.into())
                .tests
                .push(DrawnTest { test, group: None });
        }
    }

    fn set_button(&mut self, ui: &mut Ui, title: &str) {
        let (selected, edges) = (&self.selection.edges, &self.drawing.edges);
        let group = selected.first().map(|&edge| edges[edge].conditions.group);
        let fits = |&edge: &usize| {
            self.can_be_tested(DrawnPart::Edge(edge)) && Some(edges[edge].conditions.group) == group
        };
        if self.offers.has_sets && group.is_some() && selected.iter().all(fits) {
            let hint = "To ask for several in one set, select them with Shift first";
            if ui.button(title).on_hover_text(hint).clicked() {
                let edges = selected.iter().copied().collect();
                self.drawing.sets.push(SetTest {
                    edges,
                    ..SetTest::default()
                });
            }
        }
    }

    fn tests(&mut self, ui: &mut Ui, part: DrawnPart) {
        let offers = Self::offers_for(self.offers, part);
        let field = |position: usize| Id::new(("test value", part, position));
        let (tests, mut position) = (&mut self.drawing.conditions_mut(part.into()).tests, 0);
        tests.retain_mut(|DrawnTest { test, .. }| {
            let offer = offers.iter().find(|offer| offer.test.detail == test.detail);
            let values = offer.map_or(&[][..], |offer| &offer.values);
            position += 1;
            ui.horizontal_wrapped(|ui| rows::test(ui, field(position), test, values))
                .inner
        });
        if self.is_new_test {
            ui.memory_mut(|memory| memory.request_focus(field(position)));
        }
    }
}

fn is_lacked(edge: &DrawnEdge) -> bool {
    edge.kind == EdgeKind::Forbidden && edge.conditions.group.is_some()
}

fn lacks_menu(ui: &mut Ui, offers: &[Offer]) -> Option<DetailTest> {
    let list = |ui: &mut Ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let (mut chosen, mut sorted) = (None, Vec::from_iter(offers));
        sorted.sort_by_cached_key(|own| {
            crate::diagram::detail_in_words(&own.test.detail).to_lowercase()
        });
        for offer in sorted {
            if ui
                .button(crate::diagram::detail_in_words(&offer.test.detail))
                .clicked()
            {
                chosen = Some(DetailTest {
                    negated: true,
                    ..test(offer.test.detail.clone(), Comparison::Present)
                });
                ui.close();
            }
        }
        chosen
    };
    let menu = |ui: &mut Ui| {
        ScrollArea::vertical()
            .max_height(420.0)
            .show(ui, list)
            .inner
    };
    (!offers.is_empty()).then(|| {
        ui.menu_button(format!("Has no {}", icons::CARET_DOWN), menu)
            .inner
    })??
}
