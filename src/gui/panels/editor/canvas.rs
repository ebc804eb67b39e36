//! Drawing with the pointer.

use crate::gui::jobs::Same;
use crate::gui::panels::answer::Listing;
use egui::{
    CursorIcon, PointerButton, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui, Vec2,
    WidgetType, vec2,
};

use super::context_menu::context_menu;
use super::draft::Draft;
use super::hints::explain;
use super::part::{DrawnPart, Hit, RIM, hit};
use super::picker::Picker;
use super::selecting::{reach_by_keyboard, select, select_area};
use super::suggested_steps::SuggestedSteps;
use crate::diagram::Diagram;
use crate::gui::state::{Selection, Templates};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::named;
use crate::gui::view::{Camera, paint};
use crate::pattern::Slot;

/// Kept free at the top, so that the bar of conditions covers nothing when it has two rows.
const BAR_ROOM: f32 = 60.0;
/// A moved box snaps to another's row or column within this distance.
const SNAP: f32 = 7.0;

/// Positions are the diagram's.
#[derive(Clone, Copy, Debug)]
enum Gesture {
    Moving { grabbed: Slot, grip: Vec2 },
    Linking { from: Slot },
    Boxing { origin: Pos2 },
}

#[derive(Default)]
pub(super) struct Canvas {
    /// Relative to the widget's corner.
    camera: Camera,
    gesture: Option<Gesture>,
    picker: Option<Picker>,
    suggested_steps: SuggestedSteps,
    pub hides_suggestions: bool,
    size: Vec2,
}

impl Canvas {
    /// Ends whatever refers to the drawing as it is now.
    pub(super) fn interrupt(&mut self) {
        (self.gesture, self.picker) = (None, None);
    }

    /// Asks for the labels of parts that were just added, one after the other.
    pub(super) fn label_new(&mut self, templates: &mut Templates, parts: &[DrawnPart]) {
        if let Some(&part) = parts.first() {
            select(templates, part, false);
        }
        self.picker = Some(Picker::new(parts.to_vec(), true));
    }

    /// With `adds`, the new label is an alternative to the present one.
    pub(super) fn relabel(&mut self, templates: &mut Templates, part: DrawnPart, adds: bool) {
        select(templates, part, false);
        self.picker = Some(if adds {
            Picker::for_alternative(part)
        } else {
            Picker::new(vec![part], false)
        });
    }

    /// A label is being chosen, or something dragged.
    pub(super) fn is_busy(&self) -> bool {
        self.picker.is_some() || self.gesture.is_some()
    }

    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        state: &mut Draft<'_>,
        listing: Option<&Same<Listing>>,
    ) {
        let (place, response) =
            ui.allocate_exact_size(ui.available_size(), Sense::CLICK | Sense::DRAG);
        let (response, style) = (
            named(response, WidgetType::Other, "Template canvas"),
            state.style(),
        );
        let before = state.templates.drawing().diagram(&style);
        // What is in the middle stays there when a panel opens.
        let growth = place.size() - std::mem::replace(&mut self.size, place.size());
        self.camera.offset += growth / 2.0;
        let room =
            Rect::from_min_max(Pos2::new(0.0, BAR_ROOM), place.size().to_pos2()).shrink(30.0);
        state.templates.wants_fit |= growth.min_elem() < -20.0
            && !room.contains_rect(self.camera.rect_on_screen(before.bounds));
        if std::mem::take(&mut state.templates.wants_fit) {
            self.interrupt_if_stale(state.templates);
            self.camera = Camera::fitting(before.bounds, room, 1.05);
        }
        self.camera.follow_wheel(ui, &response);
        if response.dragged_by(PointerButton::Middle)
            || response.dragged_by(PointerButton::Secondary)
        {
            self.camera.offset += response.drag_delta();
        }
        let camera = self.camera.shifted(place.min.to_vec2());
        ui.painter().rect_filled(place, 0.0, Palette::of(ui).paper);
        let may_suggest =
            self.gesture.is_none() && self.picker.is_none() && !self.hides_suggestions;
        let took_suggestion = may_suggest
            && listing.is_some_and(|listing| {
                self.suggested_steps
                    .show(ui, state, listing, &before, (place, camera))
            });
        if !took_suggestion {
            self.follow_pointer(ui, &response, state, &before, camera);
        }
        let diagram = state.templates.drawing().diagram(&style);
        paint(ui, place, &diagram, camera, &state.templates.selection);
        self.feedback(ui, &response, &diagram, camera);
        explain(ui, place, state.templates, &diagram, camera);
        reach_by_keyboard(ui, place, state.templates, &diagram, camera);
        response.context_menu(|ui| context_menu(ui, state));
        self.show_picker(ui, state, &diagram, camera);
    }

    fn show_picker(&mut self, ui: &Ui, state: &mut Draft<'_>, diagram: &Diagram, camera: Camera) {
        self.interrupt_if_stale(state.templates);
        if let Some(picker) = &mut self.picker
            && !picker.show(ui, state, diagram, camera)
        {
            self.picker = None;
        }
    }

    /// Loading templates, or switching to another, can take the picker's part away.
    fn interrupt_if_stale(&mut self, templates: &Templates) {
        self.picker
            .take_if(|picker| !picker.fits(templates.drawing()));
    }

    fn follow_pointer(
        &mut self,
        ui: &Ui,
        response: &Response,
        state: &mut Draft<'_>,
        diagram: &Diagram,
        camera: Camera,
    ) {
        let (origin, adds) = ui.input(|input| {
            (
                input.pointer.press_origin(),
                input.modifiers.shift || input.modifiers.command,
            )
        });
        let Some(pointer) = response
            .interact_pointer_pos()
            .map(|pointer| camera.in_diagram(pointer))
        else {
            return;
        };
        let (templates, here) = (&mut *state.templates, hit(diagram, pointer, camera.zoom));
        self.follow_click(response, templates, here, pointer, adds);
        if response.drag_started_by(PointerButton::Primary) {
            let origin = origin.map_or(pointer, |origin| camera.in_diagram(origin));
            self.picker = None;
            self.gesture = Some(start_gesture(
                templates,
                hit(diagram, origin, camera.zoom),
                origin,
                adds,
            ));
        }
        match self.gesture {
            Some(Gesture::Moving { grabbed, grip }) => {
                move_selection(templates, grabbed, pointer + grip)
            }
            Some(Gesture::Boxing { origin }) => select_area(
                templates,
                diagram,
                Rect::from_two_pos(origin, pointer),
                adds,
            ),
            Some(Gesture::Linking { from }) if response.drag_stopped() => {
                self.link(templates, from, here, pointer)
            }
            _ => {}
        }
        if response.drag_stopped() {
            self.gesture = None;
        }
    }

    fn follow_click(
        &mut self,
        response: &Response,
        templates: &mut Templates,
        here: Hit,
        pointer: Pos2,
        adds: bool,
    ) {
        let part = match here {
            Hit::DrawnPart(part) => Some(part),
            Hit::Rim(node) => Some(DrawnPart::Node(node)),
            Hit::Nothing => None,
        };

        match part {
            Some(part) if response.double_clicked() => self.relabel(templates, part, false),
            // Egui counts a quick third click as a triple one.
            None if response.double_clicked() || response.triple_clicked() => {
                let node = templates.edit().add_node(Vec::new(), pointer);
                self.label_new(templates, &[DrawnPart::Node(node)]);
            }
            Some(part)
                if response.clicked()
                    || (response.secondary_clicked() && !part.is_in(&templates.selection)) =>
            {
                select(templates, part, adds)
            }
            None if response.clicked() && !adds => templates.selection = Selection::default(),
            _ => {}
        }
    }

    fn link(&mut self, templates: &mut Templates, from: Slot, end: Hit, pointer: Pos2) {
        let mut parts = Vec::new();
        let to = match end {
            // A slip of the hand along the rim; a loop ends inside the box.
            Hit::Rim(node) if node == from => return,
            Hit::Rim(node) | Hit::DrawnPart(DrawnPart::Node(node)) => {
                templates.edit();
                node
            }
            _ => {
                let node = templates.edit().add_node(Vec::new(), pointer);
                let nodes = &mut templates.amend().nodes;
                nodes[node].conditions.group = nodes[from].conditions.group;
                parts.push(DrawnPart::Node(node));
                node
            }
        };
        parts.push(DrawnPart::Edge(templates.drawing().edges.len()));
        templates.amend().connect([from, to]);
        self.label_new(templates, &parts);
    }

    /// The halo on a rim, the line that follows the pointer, and the selection box.
    fn feedback(&self, ui: &Ui, response: &Response, diagram: &Diagram, camera: Camera) {
        let (painter, palette) = (ui.painter_at(response.rect), Palette::of(ui));
        let Some(pointer) = response.interact_pointer_pos().or(response.hover_pos()) else {
            return;
        };
        let on_screen = |node: Slot| camera.rect_on_screen(diagram.boxes[node].bounds);
        let halo = |node: Slot, strength: f32| {
            painter.rect_stroke(
                on_screen(node),
                2.0,
                Stroke::new(RIM[0] - 2.0, palette.accent.gamma_multiply(strength)),
                StrokeKind::Outside,
            )
        };
        match (
            self.gesture,
            hit(diagram, camera.in_diagram(pointer), camera.zoom),
        ) {
            (Some(Gesture::Linking { from }), end) => {
                let start = on_screen(from).clamp(pointer);
                painter.line_segment([start, pointer], (2.0, palette.accent));
                match end {
                    Hit::Rim(node) | Hit::DrawnPart(DrawnPart::Node(node)) => halo(node, 0.4),
                    _ => painter.rect(
                        Rect::from_center_size(pointer, vec2(68.0, 34.0) * camera.zoom),
                        2.0,
                        palette.paper,
                        (1.5, palette.accent),
                        StrokeKind::Middle,
                    ),
                };
            }
            (Some(Gesture::Boxing { origin }), _) => {
                _ = painter.rect(
                    Rect::from_two_pos(camera.on_screen(origin), pointer),
                    0.0,
                    palette.accent.gamma_multiply(0.1),
                    (1.0, palette.accent),
                    StrokeKind::Inside,
                )
            }
            (None, Hit::Rim(node)) => {
                halo(node, 0.4);
                ui.set_cursor_icon(CursorIcon::Crosshair);
            }
            (None, Hit::DrawnPart(DrawnPart::Node(node))) => {
                halo(node, 0.14);
                ui.set_cursor_icon(CursorIcon::Grab);
            }
            (None, Hit::DrawnPart(DrawnPart::Edge(_))) => {
                ui.set_cursor_icon(CursorIcon::PointingHand)
            }
            _ => {}
        }
    }
}

fn start_gesture(templates: &mut Templates, start: Hit, origin: Pos2, adds: bool) -> Gesture {
    match start {
        Hit::Rim(from) => Gesture::Linking { from },
        Hit::DrawnPart(DrawnPart::Node(grabbed)) => {
            if !templates.selection.nodes.contains(&grabbed) {
                select(templates, DrawnPart::Node(grabbed), adds);
            }
            Gesture::Moving {
                grabbed,
                grip: Pos2::from(templates.edit().nodes[grabbed].centre) - origin,
            }
        }
        _ => Gesture::Boxing { origin },
    }
}

fn move_selection(templates: &mut Templates, grabbed: Slot, mut target: Pos2) {
    let (selected, drawing) = (templates.selection.nodes.clone(), templates.amend());
    for axis in 0..2 {
        let mut others = drawing
            .slots()
            .filter(|node| !selected.contains(node))
            .map(|node| drawing.nodes[node].centre[axis]);
        target[axis] = others
            .find(|other| (other - target[axis]).abs() < SNAP)
            .unwrap_or(target[axis]);
    }
    let shift = target - Pos2::from(drawing.nodes[grabbed].centre);
    selected.into_iter().for_each(|node| {
        drawing.nodes[node].centre = (Pos2::from(drawing.nodes[node].centre) + shift).into()
    });
}
