//! What the commands do to a drawing.

use egui::{Event, Pos2, Ui, ViewportCommand, vec2};

use super::Editor;
use super::canvas::Part;
use crate::export::write_template;
use crate::gui::command::Command;
use crate::gui::state::{Board, Notice, Selection, State};
use crate::import::parse_drafts;
use crate::pattern::LabelTest;
use crate::workspace::{Drawing, DrawnEdge, EdgeKind};

const COPY_SHIFT: egui::Vec2 = vec2(36.0, 48.0);

impl Editor {
    pub(in crate::gui) fn run(&mut self, command: Command, state: &mut State) {
        let (style, context) = (state.style(), state.workers.context().clone());
        let board = &mut state.board;
        let Selection { nodes, edges } = board.selection.clone();
        self.canvas.interrupt();
        match command {
            Command::Undo => board.undo(),
            Command::Redo => board.redo(),
            Command::SelectAll => {
                board.selection = Selection {
                    nodes: board.drawing().slots().collect(),
                    edges: (0..board.drawing().edges.len()).collect(),
                }
            }
            Command::Delete => delete(board),
            Command::Copy => self.copy(&context, board),
            Command::Paste => context.send_viewport_cmd(ViewportCommand::RequestPaste),
            Command::Duplicate if !nodes.is_empty() => {
                let part = board.drawing().part(&nodes);
                insert(board, &part);
            }
            Command::Reverse => change_edges(board, |edge| edge.ends.reverse()),
            Command::EitherWay => switch_kind(board, EdgeKind::EitherWay),
            Command::Forbid => switch_kind(board, EdgeKind::Forbidden),
            Command::Tidy if !board.drawing().nodes.is_empty() => {
                board.edit().tidy(&style);
                board.wants_fit = true;
            }
            Command::Fit => board.wants_fit = true,
            Command::AddNode => {
                let rightmost = board
                    .drawing()
                    .centres()
                    .into_iter()
                    .max_by(|a, b| a.x.total_cmp(&b.x));
                let node = board.edit().add_node(
                    Vec::new(),
                    rightmost.map_or(Pos2::ZERO, |centre| centre + vec2(170.0, 0.0)),
                );
                board.wants_fit = true;
                self.canvas.label_new(board, &[Part::Node(node)]);
            }
            Command::Connect if (1..=2).contains(&nodes.len()) => {
                let ends =
                    [nodes.last(), nodes.first()].map(|end| end.copied().unwrap_or_default());
                board.edit().edges.push(DrawnEdge {
                    ends,
                    test: LabelTest::ANY,
                    kind: EdgeKind::Directed,
                });
                self.canvas
                    .label_new(board, &[Part::Edge(board.drawing().edges.len() - 1)]);
            }
            Command::Connect => {
                state.notice = Some(Notice::Failed(
                    "Select two elements to connect, or one for a loop.".to_owned(),
                ))
            }
            Command::EditLabel => nodes
                .first()
                .copied()
                .map(Part::Node)
                .or(edges.first().copied().map(Part::Edge))
                .into_iter()
                .for_each(|part| self.canvas.relabel(board, part)),
            Command::NewTemplate => board.add(vec![Drawing::default()]),
            Command::DeleteTemplate => board.remove_current(),
            Command::FindTemplate => self.count.find(),
            Command::GrowTemplate => super::count::grow(state),
            _ => {}
        }
    }

    fn copy(&mut self, context: &egui::Context, board: &Board) {
        let part = if board.selection.nodes.is_empty() {
            board.drawing().clone()
        } else {
            board.drawing().part(&board.selection.nodes)
        };
        let mut text = Vec::new();
        if write_template(&mut text, 1, &part.template()).is_ok() {
            let text = String::from_utf8_lossy(&text).into_owned();
            context.copy_text(text.clone());
            self.copied = Some((text, part));
        }
    }

    /// The clipboard holds the text format, so templates can also go to and come from an editor.
    pub(super) fn follow_clipboard(&mut self, ui: &Ui, state: &mut State) {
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
                    self.copy(ui.ctx(), &state.board);
                    delete(&mut state.board);
                }
                _ => self.copy(ui.ctx(), &state.board),
            }
        }
    }

    fn paste(&mut self, text: &str, state: &mut State) {
        if let Some((_, part)) = self.copied.as_mut().filter(|copied| copied.0 == text) {
            insert(&mut state.board, part);
            part.nodes
                .iter_mut()
                .for_each(|node| node.centre = (Pos2::from(node.centre) + COPY_SHIFT).into());
            return;
        }
        match parse_drafts(text) {
            Ok(drafts) => {
                let part = Drawing::of_template(&drafts[0].1, &state.style());
                insert(&mut state.board, &part);
                state.board.wants_fit = true;
            }
            Err(error) => {
                state.notice = Some(Notice::Failed(format!(
                    "The clipboard holds no template: {error}"
                )))
            }
        }
    }
}

fn insert(board: &mut Board, part: &Drawing) {
    board.selection = Selection {
        nodes: board.edit().insert(part, COPY_SHIFT),
        ..Selection::default()
    };
}

fn delete(board: &mut Board) {
    let Selection { nodes, edges } = std::mem::take(&mut board.selection);
    if !nodes.is_empty() || !edges.is_empty() {
        let drawing = board.edit();
        edges
            .iter()
            .rev()
            .for_each(|&edge| _ = drawing.edges.remove(edge));
        *drawing = drawing.part(
            &drawing
                .slots()
                .filter(|node| !nodes.contains(node))
                .collect(),
        );
    }
}

fn change_edges(board: &mut Board, change: impl Fn(&mut DrawnEdge)) {
    let edges = board.selection.edges.clone();
    if !edges.is_empty() {
        let drawing = board.edit();
        edges
            .into_iter()
            .for_each(|edge| change(&mut drawing.edges[edge]));
    }
}

/// Whether there are selected edges, all of this kind.
pub(super) fn all_are(board: &Board, kind: EdgeKind) -> bool {
    !board.selection.edges.is_empty()
        && board
            .selection
            .edges
            .iter()
            .all(|&edge| board.drawing().edges[edge].kind == kind)
}

fn switch_kind(board: &mut Board, kind: EdgeKind) {
    let kind = if all_are(board, kind) {
        EdgeKind::Directed
    } else {
        kind
    };
    change_edges(board, |edge| edge.kind = kind);
}
