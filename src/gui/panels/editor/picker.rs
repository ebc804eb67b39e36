//! The type-ahead that gives a node or edge its label.

use crate::diagram::{Sketch, SketchNode, Style, layer_of};
use crate::graph::Language;
use crate::wording::{capitalised, near_miss};
use egui::{
    Area, Button, Frame, Id, Key, Modifiers, Order, RichText, ScrollArea, TextEdit, Ui, vec2,
};

use super::draft::Draft;
use super::part::DrawnPart;
use crate::diagram::Diagram;
use crate::graph::{Label, Taxonomy};
use crate::gui::state::{Selection, TickedModels, most_used_first};
use crate::gui::view::Camera;
use crate::import::{label_test, split_words};
use crate::pattern::{LabelTest, Slot};
use crate::wording::{excerpt, grouped};
use crate::workspace::Drawing;

const MOST_LISTED: usize = 80;
const ICON: egui::Vec2 = vec2(26.0, 20.0);

/// How a chosen label goes together with what is there.
#[derive(Clone, Copy, Default, PartialEq)]
enum Joining {
    #[default]
    Is,
    Or,
    And,
    Not,
}

struct Choice {
    text: String,
    tests: Vec<LabelTest>,
    remark: String,
}

pub(super) struct Picker {
    /// The first is being asked for.
    parts: Vec<DrawnPart>,
    /// The parts were just added, and are undone together with their labels.
    are_new: bool,
    text: String,
    joining: Joining,
    highlighted: usize,
    /// With a remark each, the likeliest first.
    labels: Option<Vec<(Label, String)>>,
    /// The click that opened it must not close it.
    has_settled: bool,
}

impl Picker {
    pub(super) fn new(parts: Vec<DrawnPart>, are_new: bool) -> Self {
        Self {
            parts,
            are_new,
            text: String::new(),
            joining: Joining::default(),
            highlighted: 0,
            labels: None,
            has_settled: false,
        }
    }

    pub(super) fn for_alternative(part: DrawnPart) -> Self {
        Self {
            joining: Joining::Or,
            ..Self::new(vec![part], false)
        }
    }

    pub(super) fn fits(&self, drawing: &Drawing) -> bool {
        self.parts.iter().all(|part| match *part {
            DrawnPart::Node(node) => node.index() < drawing.nodes.len(),
            DrawnPart::Edge(edge) => edge < drawing.edges.len(),
        })
    }

    /// False once it is done.
    pub(super) fn show(
        &mut self,
        ui: &Ui,
        state: &mut Draft<'_>,
        diagram: &Diagram,
        camera: Camera,
    ) -> bool {
        let Some(&part) = self.parts.first() else {
            return false;
        };
        let beside = camera.rect_on_screen(match part {
            DrawnPart::Node(node) => diagram.boxes[node].bounds,
            DrawnPart::Edge(edge) => {
                egui::Rect::from_center_size(diagram.lines[edge].bounds.center(), vec2(30.0, 0.0))
            }
        });
        self.labels
            .get_or_insert_with(|| likely_labels(state, part));
        let area = Area::new(Id::new("picker"))
            .order(Order::Foreground)
            .fixed_pos(beside.right_top() + vec2(16.0, -10.0))
            .fade_in(false);
        let shown = area.show(ui.ctx(), |ui| {
            Frame::popup(ui.style())
                .show(ui, |ui| self.form(ui, part, &state.style()))
                .inner
        });
        if let Some(tests) = shown.inner {
            self.apply(state, part, tests);
            // The relation is what conditions are most likely wanted on next.
            if let Some(&DrawnPart::Edge(edge)) = self.parts.get(1) {
                state.templates.selection = Selection {
                    edges: [edge].into(),
                    ..Selection::default()
                };
            }
            *self = Self::new(self.parts[1..].to_vec(), self.are_new);
            ui.ctx().request_repaint();
            return !self.parts.is_empty();
        }
        let is_dismissed = ui.input(|input| {
            input.key_pressed(Key::Escape)
                || (input.pointer.any_pressed()
                    && input
                        .pointer
                        .interact_pos()
                        .is_some_and(|pointer| !shown.response.rect.contains(pointer)))
        });
        !(std::mem::replace(&mut self.has_settled, true) && is_dismissed)
    }

    fn form(&mut self, ui: &mut Ui, part: DrawnPart, style: &Style) -> Option<Vec<LabelTest>> {
        ui.set_width(330.0);
        let is_node = matches!(part, DrawnPart::Node(_));
        let [down, up, enter] = [Key::ArrowDown, Key::ArrowUp, Key::Enter]
            .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        let field = ui.add(
            TextEdit::singleline(&mut self.text)
                .hint_text(if is_node {
                    "Type of the element"
                } else {
                    "Type of the relation"
                })
                .desired_width(f32::INFINITY),
        );
        if !field.has_focus() {
            field.request_focus();
        }
        ui.horizontal(|ui| self.joining_switch(ui, is_node));
        let mut choices = self.choices(is_node);
        self.highlighted = if field.changed() {
            0
        } else {
            (self.highlighted + usize::from(down))
                .saturating_sub(usize::from(up))
                .min(choices.len().saturating_sub(1))
        };
        let mut chosen = enter
            .then_some(self.highlighted)
            .filter(|_| !choices.is_empty());
        ScrollArea::vertical()
            .max_height(210.0)
            .min_scrolled_height(210.0)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                for (position, choice) in choices.iter().enumerate() {
                    let icon =
                        egui::Atom::custom(ui.id().with(position), ICON * f32::from(is_node));
                    let button = Button::selectable(
                        position == self.highlighted,
                        (icon, excerpt(&choice.text)),
                    )
                    .right_text(RichText::new(&choice.remark).small().weak())
                    .truncate();
                    let row = ui.add(button.min_size(vec2(ui.available_width(), 0.0)));
                    if is_node && ui.is_rect_visible(row.rect) {
                        paint_icon(
                            ui,
                            egui::Align2::LEFT_CENTER
                                .anchor_size(row.rect.left_center() + vec2(6.0, 0.0), ICON),
                            &choice.tests,
                            style,
                        );
                    }
                    if position == self.highlighted && (down || up || field.changed()) {
                        row.scroll_to_me(None);
                    }
                    chosen = chosen.or(row.clicked().then_some(position));
                }
            });
        chosen.map(|position| choices.swap_remove(position).tests)
    }

    fn joining_switch(&mut self, ui: &mut Ui, is_node: bool) {
        let joinings = [
            (Joining::Is, "is", "Exactly this label"),
            (
                Joining::Or,
                "or",
                "This label or the present one; or type a|b",
            ),
            (Joining::And, "and", "This label as well; or type a b"),
            (
                Joining::Not,
                "is not",
                "Anything but this label; or type !a",
            ),
        ];
        for (joining, name, hint) in joinings
            .into_iter()
            .filter(|entry| is_node || entry.0 != Joining::And)
        {
            ui.selectable_value(&mut self.joining, joining, name)
                .on_hover_text(hint);
        }
    }

    fn choices(&self, is_node: bool) -> Vec<Choice> {
        let (typed, labels) = (self.text.trim(), self.labels.as_deref().unwrap_or_default());
        let bare = |text: &str| text.to_lowercase().replace(' ', "");
        let wanted = bare(typed);
        let any = Choice {
            text: "any".to_owned(),
            tests: Vec::new(),
            remark: "matches everything".to_owned(),
        };
        let known = labels.iter().map(|(label, remark)| Choice {
            text: if is_node && Language::ArchiMate.knows(*label) {
                capitalised(&label.as_noun())
            } else {
                label.name().to_owned()
            },
            tests: vec![LabelTest::is(*label)],
            remark: layer_of(*label).map_or(remark.clone(), |layer| format!("{layer} · {remark}")),
        });
        let verb = |choice: &Choice| {
            choice
                .tests
                .first()
                .and_then(LabelTest::fixed)
                .filter(|_| !is_node)
                .map(|own| bare(&own.as_verb(false)))
        };
        let (mut choices, others): (Vec<Choice>, Vec<Choice>) =
            [any].into_iter().chain(known).partition(|choice| {
                bare(&choice.text).contains(&wanted)
                    || verb(choice).is_some_and(|own| own.starts_with(&wanted))
            });
        let is_unknown = choices.is_empty();
        if is_unknown && typed.chars().all(|own| own.is_alphabetic() || own == ' ') {
            choices.extend(
                others
                    .into_iter()
                    .filter(|choice| is_slip_for(&wanted, &bare(&choice.text))),
            );
        }
        choices.sort_by_cached_key(|choice| {
            (
                choice.text != typed,
                bare(&choice.text) != wanted,
                !bare(&choice.text).starts_with(&wanted),
            )
        });
        choices.truncate(MOST_LISTED);
        choices.extend(
            is_unknown
                .then(|| written_choice(typed, labels, is_node))
                .flatten(),
        );
        choices
    }

    fn apply(&self, state: &mut Draft<'_>, part: DrawnPart, chosen: Vec<LabelTest>) {
        let drawing = if self.are_new {
            state.templates.amend()
        } else {
            state.templates.edit()
        };
        let mut tests = match part {
            DrawnPart::Node(node) => drawing.nodes[node].tests.clone(),
            DrawnPart::Edge(edge) => Some(drawing.edges[edge].test.clone())
                .into_iter()
                .filter(|test| !test.is_any())
                .collect(),
        };
        let negated = self.joining == Joining::Not;
        let labels = chosen.iter().flat_map(|test| test.labels.clone());
        match (
            self.joining,
            tests.last_mut().filter(|last| last.negated == negated),
        ) {
            _ if chosen.is_empty() => tests.clear(),
            (Joining::Or | Joining::Not, Some(last)) => {
                *last = LabelTest::new(last.labels.iter().copied().chain(labels), negated)
            }
            (Joining::Not, None) => tests = vec![LabelTest::new(labels, true)],
            (Joining::And, _) => tests.extend(chosen),
            _ => tests = chosen,
        }
        match part {
            DrawnPart::Node(node) => drawing.nodes[node].tests = tests,
            DrawnPart::Edge(edge) => {
                drawing.edges[edge].test = tests.pop().unwrap_or(LabelTest::ANY)
            }
        }
        drawing.mend();
    }
}

/// The collection's labels, most used first. For an edge, those seen between the types of its ends come before all.
fn likely_labels(state: &mut Draft<'_>, part: DrawnPart) -> Vec<(Label, String)> {
    let input = state.search_input();
    let (collection, drawing, taxonomy) = (
        &input.collection,
        state.templates.drawing(),
        input.reading().taxonomy.clone().unwrap_or_default(),
    );
    let all = if let DrawnPart::Node(_) = part {
        &collection.node_labels
    } else {
        &collection.edge_labels
    };
    let mut labels = Vec::new();
    if let DrawnPart::Edge(edge) = part {
        labels.extend(
            labels_between(collection, &taxonomy, drawing, edge)
                .into_iter()
                .map(|(label, count)| (label, format!("{} between these", grouped(count as u128)))),
        );
    }
    let seen: rustc_hash::FxHashSet<Label> = labels.iter().map(|entry| entry.0).collect();
    labels.extend(
        all.iter()
            .filter(|entry| !seen.contains(&entry.0))
            .map(|&(label, count)| (label, grouped(count as u128))),
    );
    let general = taxonomy.closure(
        all.iter()
            .flat_map(|entry| taxonomy.parents(entry.0))
            .copied(),
    );
    labels.extend(
        general
            .into_iter()
            .filter(|label| all.iter().all(|entry| entry.0 != *label))
            .map(|label| (label, "general".to_owned())),
    );
    labels
}

/// The labels of the edges between nodes that fit the ends of a drawn edge, most used first.
fn labels_between(
    collection: &TickedModels,
    taxonomy: &Taxonomy,
    drawing: &Drawing,
    edge: usize,
) -> Vec<(Label, usize)> {
    let fitting = |node: Slot| -> rustc_hash::FxHashSet<Label> {
        let fits = |label: &Label| {
            drawing.nodes[node]
                .tests
                .iter()
                .take(1)
                .all(|test| test.passes(|wanted| taxonomy.closure([*label]).contains(&wanted)))
        };
        collection
            .node_labels
            .iter()
            .map(|entry| entry.0)
            .filter(fits)
            .collect()
    };
    let [sources, targets] = drawing.edges[edge].ends.map(fitting);
    let between = collection
        .models
        .iter()
        .map(crate::Model::graph)
        .flat_map(|graph| {
            let fits = |node, labels: &rustc_hash::FxHashSet<Label>| {
                graph
                    .labels(node)
                    .iter()
                    .any(|label| labels.contains(label))
            };
            graph
                .edges()
                .iter()
                .filter(|edge| fits(edge.source, &sources) && fits(edge.target, &targets))
                .map(|edge| edge.label)
                .collect::<Vec<_>>()
        });
    most_used_first(between)
}

/// For the whole name, or for some part of it.
fn is_slip_for(typed: &str, name: &str) -> bool {
    let (letters, length) = (Vec::from_iter(name.chars()), typed.chars().count());
    let parts = Vec::from_iter(
        (length..=length + 1)
            .filter(|&own| own > 4)
            .flat_map(|own| letters.windows(own))
            .map(String::from_iter),
    );
    near_miss(typed, [name])
        .or(near_miss(typed, parts.iter().map(String::as_str)))
        .is_some()
}

/// The corner of the type's box, which has its colour and its icon.
fn paint_icon(ui: &Ui, place: egui::Rect, tests: &[LabelTest], style: &Style) {
    let sketch = Sketch {
        language: style.language_of(tests.iter()),
        nodes: vec![SketchNode::of_tests(0, tests, style)],
        edges: Vec::new(),
    };
    let mut diagram = sketch.draw_at(&[egui::Pos2::ZERO]);
    diagram.boxes[0]
        .shapes
        .retain(|own| !matches!(own, crate::diagram::Primitive::Text { .. }));
    let offset = place.right_top() - diagram.boxes[0].bounds.right_top() * 0.9;
    crate::gui::view::paint(
        ui,
        place,
        &diagram,
        Camera { zoom: 0.9, offset },
        &crate::gui::view::Plain,
    );
}

/// What is typed, taken as tests of the text format.
fn written_choice(typed: &str, labels: &[(Label, String)], is_node: bool) -> Option<Choice> {
    let mut words = Vec::new();
    let written = split_words(typed, &mut words).ok().and_then(|()| {
        words
            .into_iter()
            .map(label_test)
            .collect::<Result<Vec<_>, _>>()
            .ok()
    });
    if let Some(tests) = written.filter(|tests| is_node || tests.len() == 1) {
        let is_known = tests
            .iter()
            .flat_map(|test| &test.labels)
            .all(|label| labels.iter().any(|entry| entry.0 == *label));
        let text = tests
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join(" and ");
        return Some(Choice {
            text,
            tests,
            remark: if is_known { "" } else { "not in the models" }.to_owned(),
        });
    }
    None
}
