//! What the commands do to a drawing.

use crate::gui::command::{DrawingCommand, SharedCommand};
use crate::gui::state::Change;
use crate::pattern::Slot;
use egui::{Event, Pos2, Ui, ViewportCommand, vec2};

use super::Editor;
use super::draft::Draft;
use super::footer::grow;
use super::part::{DrawnPart, switch_forbidden};
use crate::export::write_template;
use crate::gui::state::{Notice, Selection, State, Templates};
use crate::import::parse_drafts;

use crate::workspace::{Drawing, DrawnEdge, EdgeKind};

const COPY_SHIFT: egui::Vec2 = vec2(36.0, 48.0);

impl Editor {
    pub(in crate::gui) fn run_shared(&mut self, command: SharedCommand, state: &State) {
        self.canvas.interrupt();
        state.edit_templates(|templates| match command {
            SharedCommand::Undo => templates.undo(),
            SharedCommand::SelectAll => {
                let drawing = templates.drawing();
                templates.selection = Selection {
                    nodes: drawing.slots().collect(),
                    edges: (0..drawing.edges.len()).collect(),
                }
            }
            SharedCommand::Fit => templates.wants_fit = true,
            SharedCommand::Find => crate::gui::view::widgets::focus_search_field(
                state.jobs.workers.context(),
                crate::gui::panels::answer::FILTER_HINT,
            ),
            SharedCommand::PreviousPattern | SharedCommand::PreviousOccurrence => {
                super::selecting::step(templates, -1, self.connects_from.is_none())
            }
            SharedCommand::NextPattern | SharedCommand::NextOccurrence => {
                super::selecting::step(templates, 1, self.connects_from.is_none())
            }
        });
    }

    pub(in crate::gui) fn run(&mut self, command: DrawingCommand, state: &State) {
        self.canvas.interrupt();
        state.edit_templates(|templates| self.change(command, state, templates));
    }

    fn change(&mut self, command: DrawingCommand, state: &State, templates: &mut Templates) {
        let (style, context) = (state.style(), state.jobs.workers.context().clone());
        let (Selection { nodes, edges }, start) =
            (templates.selection.clone(), self.connects_from.take());
        match command {
            DrawingCommand::Redo => templates.redo(),
            DrawingCommand::Delete => delete(templates),
            DrawingCommand::Copy => self.copy(&context, templates),
            DrawingCommand::Paste => context.send_viewport_cmd(ViewportCommand::RequestPaste),
            DrawingCommand::Duplicate if !nodes.is_empty() => {
                let part = templates.drawing().part(&nodes);
                insert(templates, &part);
            }
            DrawingCommand::Reverse => change_edges(templates, |edge| edge.ends.reverse()),
            DrawingCommand::EitherWay => switch_either_way(templates),
            DrawingCommand::Forbid if !nodes.is_empty() || !edges.is_empty() => {
                switch_forbidden(templates.edit(), &Selection { nodes, edges })
            }
            DrawingCommand::Tidy if !templates.drawing().nodes.is_empty() => {
                templates.edit().tidy(&style);
                templates.wants_fit = true;
            }

            DrawingCommand::AddNode => self.add_node(templates),
            DrawingCommand::Connect => self.connect(state, templates, start),
            DrawingCommand::EditLabel | DrawingCommand::AddAlternative => {
                if let Some(&part) = DrawnPart::all_in(&templates.selection).first() {
                    self.canvas
                        .relabel(templates, part, command == DrawingCommand::AddAlternative);
                }
            }
            DrawingCommand::NewTemplate => templates.add(vec![Drawing::default()]),
            DrawingCommand::DeleteTemplate => templates.remove_current(),

            DrawingCommand::GrowTemplate => grow(state, templates.drawing().clone()),
            DrawingCommand::GrowPlainPart => grow(state, templates.drawing().plain_part()),
            // There is nothing for them to act on.
            DrawingCommand::Duplicate | DrawingCommand::Forbid | DrawingCommand::Tidy => {}
        }
    }

    /// Two selected elements, or one and then another. `start` is the one from the last time.
    fn connect(&mut self, state: &State, templates: &mut Templates, start: Option<Slot>) {
        let count = templates.drawing().nodes.len();
        let ends = match (
            &Vec::from_iter(templates.selection.nodes.iter().copied())[..],
            start.filter(|own| own.index() < count),
        ) {
            (&[first, second], _) => [second, first],
            (&[only], Some(start)) => [start, only],

            (&[only], None) => {
                self.connects_from = Some(only);
                return state.notify(Notice::Done(
                    "The relation starts here. Select its end with the arrow keys, and press C."
                        .to_owned(),
                ));
            }
            _ => {
                return state.notify(Notice::Failed(
                    "Select the element where the relation starts.".to_owned(),
                ));
            }
        };
        state.emit(Change::Notice(None));
        templates.edit().connect(ends);
        self.canvas.label_new(
            templates,
            &[DrawnPart::Edge(templates.drawing().edges.len() - 1)],
        );
    }

    fn add_node(&mut self, templates: &mut Templates) {
        let rightmost = templates
            .drawing()
            .centres()
            .into_iter()
            .max_by(|a, b| a.x.total_cmp(&b.x));
        // In a straight row, a line from the first to the third would pass behind the second.
        let step = vec2(
            170.0,
            if templates.drawing().nodes.len().is_multiple_of(2) {
                -110.0
            } else {
                110.0
            },
        );
        let node = templates.edit().add_node(
            Vec::new(),
            rightmost.map_or(Pos2::ZERO, |centre| centre + step),
        );
        templates.wants_fit = true;
        self.canvas.label_new(templates, &[DrawnPart::Node(node)]);
    }

    fn copy(&mut self, context: &egui::Context, templates: &Templates) {
        let part = if templates.selection.nodes.is_empty() {
            templates.drawing().clone()
        } else {
            templates.drawing().part(&templates.selection.nodes)
        };
        let mut text = Vec::new();
        if write_template(&mut text, 1, &part.template()).is_ok() {
            let text = String::from_utf8_lossy(&text).into_owned();
            context.copy_text(text.clone());
            self.copied = Some((text, part));
        }
    }

    /// The clipboard holds the text format, so templates can also go to and come from an editor.
    pub(super) fn follow_clipboard(&mut self, ui: &Ui, state: &mut Draft<'_>) {
        if ui.ctx().text_edit_focused() {
            return;
        }
        for event in ui.input(|input| {
            input
                .events
                .iter()
                .filter(|event| matches!(event, Event::Copy | Event::Cut | Event::Paste(_)))
                .cloned()
                .collect::<Vec<_>>()
        }) {
            self.canvas.interrupt();
            match event {
                Event::Paste(text) => self.paste(&text.replace("\r\n", "\n"), state),
                Event::Cut => {
                    self.copy(ui.ctx(), state.templates);
                    delete(state.templates);
                }
                _ => self.copy(ui.ctx(), state.templates),
            }
        }
    }

    fn paste(&mut self, text: &str, state: &mut Draft<'_>) {
        if let Some((_, part)) = self.copied.as_mut().filter(|copied| copied.0 == text) {
            insert(state.templates, part);
            part.nodes
                .iter_mut()
                .for_each(|node| node.centre = (Pos2::from(node.centre) + COPY_SHIFT).into());
            return;
        }
        match parse_drafts(text) {
            Ok(drafts) => {
                let part = Drawing::of_template(&drafts[0].1, &state.style());
                insert(state.templates, &part);
                state.templates.wants_fit = true;
            }
            Err(error) => state.notify(Notice::Failed(format!(
                "The clipboard holds no template: {error}"
            ))),
        }
    }
}

fn insert(templates: &mut Templates, part: &Drawing) {
    templates.selection = Selection {
        nodes: templates.edit().insert(part, COPY_SHIFT),
        ..Selection::default()
    };
}

fn delete(templates: &mut Templates) {
    let Selection { nodes, edges } = std::mem::take(&mut templates.selection);
    if !nodes.is_empty() || !edges.is_empty() {
        let drawing = templates.edit();
        let kept = drawing
            .slots()
            .filter(|node| !nodes.contains(node))
            .collect();
        *drawing = drawing.part_without(&kept, &edges);
        drawing.mend();
    }
}

fn change_edges(templates: &mut Templates, change: impl Fn(&mut DrawnEdge)) {
    let edges = templates.selection.edges.clone();
    if !edges.is_empty() {
        let drawing = templates.edit();
        edges
            .into_iter()
            .for_each(|edge| change(&mut drawing.edges[edge]));
        drawing.mend();
    }
}

/// Whether there are selected edges, all of this kind.
pub(super) fn all_are(templates: &Templates, kind: EdgeKind) -> bool {
    !templates.selection.edges.is_empty()
        && templates
            .selection
            .edges
            .iter()
            .all(|&edge| templates.drawing().edges[edge].kind == kind)
}

fn switch_either_way(templates: &mut Templates) {
    let kind = if all_are(templates, EdgeKind::EitherWay) {
        EdgeKind::Directed
    } else {
        EdgeKind::EitherWay
    };
    let edges = templates.selection.edges.clone();
    if !edges.is_empty() {
        let drawing = templates.edit();
        for edge in edges {
            if std::mem::replace(&mut drawing.edges[edge].kind, kind) == EdgeKind::Forbidden {
                drawing.forbid_edge(edge);
            }
        }
    }
}
