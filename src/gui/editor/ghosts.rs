//! The most common next steps, shown faintly beside the drawing.

use egui::{Pos2, Rect, Sense, Ui, Vec2, WidgetType, vec2};

use crate::diagram::{Diagram, SketchEdge, SketchNode};
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Corpus, Selection, State};
use crate::gui::view::{Camera, Emphasis, paint};
use crate::gui::widgets::named;
use crate::insight::{NextStep, next_steps};
use crate::mining::Measure;
use crate::pattern::{LabelTest, Slot, Template};
use crate::workspace::{DrawnEdge, EdgeKind};

/// Where steps from these nodes of the template are counted, and how.
type Question = (Same<Corpus>, Template, Vec<Slot>, Measure);

const GHOSTS: usize = 3;
const ROOM: Vec2 = vec2(140.0, 56.0);

#[derive(Default)]
pub(super) struct Ghosts(Derived<Question, Vec<(NextStep, usize)>>);

impl Ghosts {
    /// True if one was accepted.
    pub(super) fn show(
        &mut self,
        ui: &Ui,
        state: &mut State,
        diagram: &Diagram,
        place: Rect,
        camera: Camera,
    ) -> bool {
        let (corpus, style) = (state.corpus(), state.style());
        let (drawing, measure) = (
            state.board.drawing().clone(),
            state.settings.measure_for(corpus.models().len()),
        );
        let (template, nodes) = (
            Template {
                name: String::new(),
                ..drawing.template()
            },
            drawing.template_nodes(),
        );
        let selected = template
            .slots()
            .filter(|&node| state.board.selection.nodes.contains(&nodes[node]));
        let anchors = if selected.clone().next().is_some() {
            selected.collect()
        } else {
            template.slots().collect()
        };
        let work =
            |(corpus, template, anchors, measure): (Same<Corpus>, Template, Vec<Slot>, Measure),
             stop: &_| {
                next_steps(corpus.locator(), &template, &anchors, measure, GHOSTS, stop)
                    .unwrap_or_default()
            };
        let Some(steps) = self
            .0
            .get(&state.workers, (corpus, template, anchors, measure), work)
        else {
            return false;
        };

        let view = Rect::from_min_max(
            camera.in_diagram(place.min),
            camera.in_diagram(place.max - vec2(0.0, 24.0)),
        );
        let (mut taken, mut accepted): (Vec<Rect>, _) = (
            diagram
                .boxes
                .iter()
                .map(|figure| figure.bounds.expand(18.0))
                .collect(),
            false,
        );
        for &(step, support) in steps {
            let (step, mut sketch) = (
                NextStep {
                    anchor: nodes[step.anchor],
                    ..step
                },
                drawing.sketch(&style),
            );
            let (anchor, words) = (
                diagram.boxes[step.anchor].bounds.center(),
                measure.in_words(support),
            );
            sketch.nodes = vec![
                sketch.nodes[step.anchor].clone(),
                SketchNode::of_tests(1, &[LabelTest::is(step.node)], &style),
            ];
            sketch.edges = vec![SketchEdge::of_test(
                0,
                if step.is_outgoing { [0, 1] } else { [1, 0] },
                &LabelTest::is(step.edge),
                &style,
            )];
            let is_above = sketch.points_up(0) == step.is_outgoing;
            let Some(centre) = free_place(anchor, is_above, view, &taken, diagram) else {
                continue;
            };
            taken.push(Rect::from_center_size(centre, ROOM));
            let mut ghost = sketch.draw_at(&[anchor, centre]);
            ghost.boxes.remove(0);
            let on_screen = camera.rect_on_screen(ghost.boxes[0].bounds);
            let response = ui.interact(on_screen, ui.id().with(("ghost", step)), Sense::click());
            let response = named(
                response,
                WidgetType::Button,
                &format!("Suggestion: {} by {}, in {words}", step.node, step.edge),
            )
            .on_hover_text("Click to add this");
            paint(
                ui,
                place,
                &ghost,
                camera,
                &if response.hovered() || response.has_focus() {
                    Emphasis::Normal
                } else {
                    Emphasis::Dimmed
                },
            );
            let (at, align) = if centre.y < anchor.y {
                (on_screen.center_top(), egui::Align2::CENTER_BOTTOM)
            } else {
                (on_screen.center_bottom(), egui::Align2::CENTER_TOP)
            };
            ui.painter_at(place).text(
                at,
                align,
                format!("in {words}"),
                egui::FontId::proportional(12.0),
                ui.visuals().hyperlink_color,
            );
            if response.clicked() {
                let drawing = state.board.edit();
                let node = drawing.add_node(vec![LabelTest::is(step.node)], centre);
                drawing.edges.push(DrawnEdge {
                    ends: step.ends(node),
                    test: LabelTest::is(step.edge),
                    kind: EdgeKind::Directed,
                });
                (state.board.selection, accepted) = (Selection::default(), true);
            }
        }
        accepted
    }
}

/// A spot near the anchor that is in view and covers nothing, on the side where the notation would put it if there is one.
fn free_place(
    anchor: Pos2,
    is_above: bool,
    view: Rect,
    taken: &[Rect],
    diagram: &Diagram,
) -> Option<Pos2> {
    let rows = if is_above {
        [-1.0, 0.0, 1.0]
    } else {
        [1.0, 0.0, -1.0]
    };
    let mut spots = rows.into_iter().flat_map(|row| {
        [0.0, 1.0, -1.0, 2.0, -2.0].map(|column| {
            anchor + vec2(column * if row == 0.0 { 220.0 } else { 150.0 }, row * 115.0)
        })
    });
    spots.find(|&spot| {
        let room = Rect::from_center_size(spot, ROOM - vec2(4.0, 0.0));
        let crosses = |other: &Rect| {
            !other.contains(anchor)
                && (1..8).any(|eighth| {
                    other
                        .shrink(14.0)
                        .contains(anchor.lerp(spot, eighth as f32 / 8.0))
                })
        };
        view.contains_rect(room)
            && !taken
                .iter()
                .any(|other| other.intersects(room) || crosses(other))
            && diagram
                .lines
                .iter()
                .all(|line| line.distance_to(spot) > ROOM.y)
    })
}
