//! The most common next steps, shown faintly beside the drawing.

use crate::gui::panels::answer::Listing;
use crate::wording::grouped;
use egui::{Pos2, Rect, Sense, Ui, Vec2, WidgetType, vec2};

use super::draft::Draft;
use crate::diagram::{Diagram, Sketch, SketchEdge, SketchNode, Style, passes_through};
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::Selection;
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::named;
use crate::gui::view::{Camera, Emphasis, paint};
use crate::insight::{NextStep, next_steps};
use crate::pattern::{LabelTest, Slot};
use crate::workspace::{Drawing, DrawnEdge};

/// Steps are counted in these matches, from these nodes of the template.
type StepsRequest = (Same<Listing>, Vec<Slot>);

const MOST_SUGGESTED: usize = 2;
const ROOM: Vec2 = vec2(140.0, 56.0);

#[derive(Default)]
pub(super) struct SuggestedSteps(Derived<StepsRequest, Vec<(NextStep, usize)>>);

impl SuggestedSteps {
    /// True if one was accepted.
    pub(super) fn show(
        &mut self,
        ui: &Ui,
        state: &mut Draft<'_>,
        listing: &Same<Listing>,
        diagram: &Diagram,
        (place, camera): (Rect, Camera),
    ) -> bool {
        let Some(steps) = self.steps(state, listing) else {
            return false;
        };
        let (drawing, style) = (state.templates.drawing().clone(), state.style());
        let nodes = drawing.template_nodes();

        let view = Rect::from_min_max(
            camera.in_diagram(place.min + vec2(0.0, 80.0)),
            camera.in_diagram(place.max - vec2(0.0, 44.0)),
        );
        let (mut taken, mut accepted): (Vec<Rect>, _) = (
            diagram
                .boxes
                .iter()
                .map(|figure| figure.bounds.expand(18.0))
                .collect(),
            false,
        );
        let mut previews = Vec::new();
        for (step, words) in steps {
            let step = NextStep {
                anchor: nodes[step.anchor],
                ..step
            };
            let anchor = diagram.boxes[step.anchor].bounds.center();
            let sketch = sketch_of(step, &drawing, &style);
            let is_above = sketch.points_up(0) == step.is_outgoing;
            let drawn: Vec<&Diagram> = previews.iter().chain([diagram]).collect();
            let Some(centre) = free_place(anchor, is_above, view, &taken, &drawn) else {
                continue;
            };
            taken.push(Rect::from_center_size(centre, ROOM));
            let mut preview = sketch.draw_among(&[anchor, centre], drawn);
            preview.boxes.remove(0);
            let on_screen = camera.rect_on_screen(preview.boxes[0].bounds);
            let response = ui.interact(
                on_screen,
                ui.id().with(("suggested step", step)),
                Sense::click(),
            );
            let response = named(
                response,
                WidgetType::Button,
                &format!("Suggestion: {} by {}, in {words}", step.node, step.edge),
            )
            .on_hover_text("Click to add this");
            paint(ui, place, &preview, camera, &emphasis(&response));
            caption(ui, place, on_screen, centre.y < anchor.y, &words);
            previews.push(preview);
            if response.clicked() {
                accept(state, step, centre);
                accepted = true;
            }
        }
        accepted
    }

    /// From the selected nodes, or else from all. Each comes with its share of the matches in words.
    fn steps(
        &mut self,
        state: &Draft<'_>,
        listing: &Same<Listing>,
    ) -> Option<Vec<(NextStep, String)>> {
        let (drawing, template) = (state.templates.drawing(), &listing.template);
        let nodes =
            Some(drawing.template_nodes()).filter(|own| own.len() == template.nodes.len())?;
        let selected = Vec::from_iter(
            template
                .slots()
                .filter(|&node| state.templates.selection.nodes.contains(&nodes[node])),
        );
        // A question with conditions is most likely finished, and the faint boxes would be taken for part of it.
        if !template.is_plain() {
            return None;
        }
        let from = if selected.is_empty() {
            template.slots().collect()
        } else {
            selected
        };
        let work = |(own, from): StepsRequest, stop: &_| {
            next_steps(&own.template, own.input.models(), &own.matches, &from, stop)
        };
        let steps = self
            .0
            .get(&state.jobs.workers, (listing.clone(), from), work)?;
        let all = format!(
            "the {}{}",
            if listing.caveat.is_some() {
                "first "
            } else {
                ""
            },
            grouped(listing.matches.len() as u128)
        );
        Some(
            steps
                .iter()
                .take(MOST_SUGGESTED)
                .map(|&(step, count)| (step, format!("{} of {all}", grouped(count as u128))))
                .collect(),
        )
    }
}

fn emphasis(response: &egui::Response) -> Emphasis {
    if response.hovered() || response.has_focus() {
        Emphasis::Normal
    } else {
        Emphasis::Dimmed
    }
}

fn accept(state: &mut Draft<'_>, step: NextStep, centre: Pos2) {
    let drawing = state.templates.edit();
    let node = drawing.add_node(vec![LabelTest::is(step.node)], centre);
    drawing
        .edges
        .push(DrawnEdge::new(step.ends(node), LabelTest::is(step.edge)));
    state.templates.selection = Selection::default();
}

fn caption(ui: &Ui, place: Rect, on_screen: Rect, is_above: bool, words: &str) {
    let (at, align) = if is_above {
        (on_screen.center_top(), egui::Align2::CENTER_BOTTOM)
    } else {
        (on_screen.center_bottom(), egui::Align2::CENTER_TOP)
    };
    ui.painter_at(place).text(
        at,
        align,
        format!("Add? In {words}"),
        egui::FontId::proportional(text_size::SMALL),
        ui.visuals().hyperlink_color,
    );
}

/// The anchor, the new node and the edge between them.
fn sketch_of(step: NextStep, drawing: &Drawing, style: &Style) -> Sketch {
    let mut sketch = drawing.sketch(style);
    sketch.nodes = vec![
        sketch.nodes[step.anchor].clone(),
        SketchNode::of_tests(1, &[LabelTest::is(step.node)], style),
    ];
    sketch.edges = vec![SketchEdge::of_test(
        0,
        if step.is_outgoing { [0, 1] } else { [1, 0] },
        &LabelTest::is(step.edge),
        style,
    )];
    sketch
}

/// A spot near the anchor that is in view, covers nothing and is reached without a crossing. If possible, it is on the side
/// where the notation would put it.
fn free_place(
    anchor: Pos2,
    is_above: bool,
    view: Rect,
    taken: &[Rect],
    drawn: &[&Diagram],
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
            !other.contains(anchor) && passes_through(&[anchor, spot], other.shrink(14.0))
        };
        view.contains_rect(room)
            && !taken
                .iter()
                .any(|other| other.intersects(room) || crosses(other))
            && drawn
                .iter()
                .flat_map(|diagram| &diagram.lines)
                .all(|line| line.distance_to(spot) > ROOM.y && !line.is_crossed_by([anchor, spot]))
    })
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    #[test]
    fn a_step_goes_where_its_line_crosses_no_other() {
        let drawings = Drawing::parse_all("v 0 A\nv 1 B\ne 0 1 p");
        let sketch = drawings[0].sketch(&Style::default());
        let line = |from: Pos2, to: Pos2| sketch.draw_among(&[from, to], std::iter::empty());
        let place = |drawn: &[&Diagram]| {
            free_place(Pos2::ZERO, true, Rect::EVERYTHING, &[], drawn).unwrap()
        };
        assert!(place(&[]).y < 0.0);

        // It runs between the anchor and the row above, too far from that row to be covered.
        let earlier = line(pos2(-900.0, -30.0), pos2(900.0, -30.0));
        assert!(place(&[&earlier]).y >= 0.0);
    }

    #[test]
    fn a_steps_line_cuts_no_corner_of_a_box() {
        let place = |taken: &[Rect]| free_place(Pos2::ZERO, true, Rect::EVERYTHING, taken, &[]);
        let above = Rect::from_center_size(pos2(0.0, -150.0), Vec2::splat(20.0));
        assert_eq!(place(&[above]), Some(pos2(150.0, -115.0)));

        let beside = Rect::from_min_max(pos2(64.0, -84.0), pos2(200.0, -20.0));
        assert_eq!(place(&[above, beside]), Some(pos2(-150.0, -115.0)));
    }
}
