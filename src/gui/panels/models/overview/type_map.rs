//! A map of the types in use and the relations between them. A click asks where those are.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use egui::{ScrollArea, Sense, Ui, WidgetType, vec2};

use crate::diagram::{Diagram, Sketch, Style};
use crate::graph::{Label, Model};
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Change, State, TickedModels};
use crate::gui::view::widgets::{BAR_HEIGHT, bar_row, named};
use crate::gui::view::{Plain, paint_fitted, relation_at};
use crate::pattern::{LabelTest, Slot, Template, TemplateEdge};
use crate::wording::{capitalised, counted, grouped};
use crate::workspace::Drawing;

/// More than this cannot be read in one picture. The list beside it has all.
const MOST_TYPES: usize = 8;
const MOST_RELATIONS: usize = 12;
const HEIGHT: f32 = 400.0;

/// A type of relation between two types of element.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Triple {
    ends: [Label; 2],
    label: Label,
}

struct Map {
    /// With their counts, the most common first.
    triples: Vec<(Triple, usize)>,
    /// What the diagram's boxes and lines stand for.
    types: Vec<Label>,
    lines: Vec<Triple>,
    diagram: Diagram,
}

#[derive(Default)]
pub(super) struct TypeMap(Derived<(Same<TickedModels>, Style), Map>);

fn template(types: &[Label], edges: impl IntoIterator<Item = ([usize; 2], Label)>) -> Template {
    let edge = |([source, target], label): ([usize; 2], Label)| TemplateEdge {
        source: Slot::new(source),
        target: Slot::new(target),
        test: LabelTest::is(label),
        either_direction: false,
    };
    Template {
        nodes: types.iter().map(|&own| vec![LabelTest::is(own)]).collect(),
        edges: edges.into_iter().map(edge).collect(),
        ..Template::default()
    }
}

impl Triple {
    fn in_words(self) -> String {
        capitalised(&format!(
            "{} {} {}",
            self.ends[0].as_noun(),
            self.label.as_verb(false),
            self.ends[1].as_noun()
        ))
    }

    fn template(self) -> Template {
        Template {
            name: self.in_words(),
            ..template(&self.ends, [([0, 1], self.label)])
        }
    }
}

fn triples(models: &[Model]) -> Vec<(Triple, usize)> {
    let mut counts = BTreeMap::<Triple, usize>::new();
    for graph in models.iter().map(Model::graph) {
        for edge in graph.edges() {
            for &source in graph.labels(edge.source) {
                for &target in graph.labels(edge.target) {
                    *counts
                        .entry(Triple {
                            ends: [source, target],
                            label: edge.label,
                        })
                        .or_default() += 1;
                }
            }
        }
    }
    let mut triples = Vec::from_iter(counts);
    triples.sort_by_key(|own| Reverse(own.1));
    triples
}

impl Map {
    fn new(ticked: &TickedModels, style: &Style) -> Self {
        let (triples, common) = (
            triples(&ticked.models),
            &ticked.node_labels[..ticked.node_labels.len().min(MOST_TYPES)],
        );
        let types = Vec::from_iter(common.iter().map(|own| own.0));
        let ends = |own: &Triple| {
            Some([
                types.iter().position(|&other| other == own.ends[0])?,
                types.iter().position(|&other| other == own.ends[1])?,
            ])
        };
        let drawn = Vec::from_iter(
            triples
                .iter()
                .filter_map(|own| Some((own.0, ends(&own.0)?)))
                .take(MOST_RELATIONS),
        );
        let mut sketch = Sketch::of_template(
            &template(&types, drawn.iter().map(|own| (own.1, own.0.label))),
            style,
        );
        for (node, own) in sketch.nodes.iter_mut().zip(common) {
            node.remarks.tag = Some(grouped(own.1 as u128));
        }
        Self {
            lines: drawn.into_iter().map(|own| own.0).collect(),
            diagram: sketch.draw(),
            triples,
            types,
        }
    }

    /// Returns what was clicked.
    fn picture(&self, ui: &mut Ui, width: f32) -> Option<Template> {
        let (place, response) = ui.allocate_exact_size(vec2(width, HEIGHT), Sense::click());
        let (camera, response) = (
            paint_fitted(ui, place, &self.diagram, &Plain),
            named(response, WidgetType::Other, "Map of the types"),
        );
        let point = camera.in_diagram(response.hover_pos()?);
        let of_type = |&own: &Label| Template {
            name: capitalised(&own.as_noun()),
            ..template(&[own], [])
        };
        let element = self
            .diagram
            .boxes
            .iter()
            .position(|own| own.bounds.contains(point))
            .map(|own| of_type(&self.types[own]));
        let template = element.or_else(|| {
            Some(self.lines[relation_at(self.diagram.lines.iter(), point, 8.0)?].template())
        })?;
        let response = response
            .on_hover_cursor(egui::CursorIcon::PointingHand)
            .on_hover_text_at_pointer(format!("Find: {}", template.name));
        response.clicked().then_some(template)
    }

    fn list(&self, ui: &mut Ui) -> Option<Template> {
        let mut clicked = None;
        ui.spacing_mut().item_spacing.y = 2.0;
        let area = ScrollArea::vertical()
            .id_salt("triples")
            .max_height(HEIGHT)
            .min_scrolled_height(HEIGHT);
        area.show_rows(ui, BAR_HEIGHT, self.triples.len(), |ui, rows| {
            for &(triple, count) in &self.triples[rows] {
                let row = bar_row(
                    ui,
                    triple.in_words().into(),
                    &grouped(count as u128),
                    count as f32 / self.triples[0].1 as f32,
                    false,
                );
                if row
                    .on_hover_text(format!("Find: {}", triple.in_words()))
                    .clicked()
                {
                    clicked = Some(triple.template());
                }
            }
        });
        clicked
    }
}

impl TypeMap {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        self.0.get(
            &state.jobs.workers,
            (state.ticked_models(), state.style()),
            |(ticked, style), _| Map::new(&ticked, &style),
        );
        let Some(((ticked, _), map)) = self.0.latest() else {
            ui.weak("Counting…");
            return;
        };
        ui.weak(format!("The picture has the most common {} of {}. Click a type or a relation to ask where it is used.", map.types.len(), counted(ticked.node_labels.len(), "type")));
        let clicked = ui.horizontal_top(|ui| {
            let in_picture = map.picture(ui, ui.available_width() * 0.6);
            in_picture.or(ui.vertical(|ui| map.list(ui)).inner)
        });
        if let Some(template) = clicked.inner {
            state.emit(Change::Draw(Box::new(Drawing::of_template(
                &template,
                &state.style(),
            ))));
        }
    }
}
