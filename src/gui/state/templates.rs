//! The user's templates, with undo and redo.

use std::collections::BTreeSet;

use crate::gui::jobs::Same;
use crate::pattern::Slot;
use crate::workspace::Drawing;

const MOST_UNDONE: usize = 500;

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::gui) struct Selection {
    pub nodes: BTreeSet<Slot>,
    /// Positions in the drawing's edges.
    pub edges: BTreeSet<usize>,
}

/// Always holds at least one drawing.
#[derive(Clone, PartialEq)]
struct Version {
    drawings: Vec<Drawing>,
    current: usize,
}

/// Cheap enough to copy in each frame, so that the canvas can work on a copy.
#[derive(Clone, PartialEq)]
pub(in crate::gui) struct Templates {
    version: Version,
    past: Vec<Same<Version>>,
    future: Vec<Same<Version>>,
    pub selection: Selection,
    /// The canvas should bring the drawing into view.
    pub wants_fit: bool,
}

impl Default for Templates {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

impl Templates {
    pub(in crate::gui) fn new(mut drawings: Vec<Drawing>) -> Self {
        if drawings.is_empty() {
            drawings.push(Drawing {
                name: "Template 1".to_owned(),
                ..Drawing::default()
            });
        }
        Self {
            version: Version {
                drawings,
                current: 0,
            },
            past: Vec::new(),
            future: Vec::new(),
            selection: Selection::default(),
            wants_fit: true,
        }
    }

    pub(in crate::gui) fn drawings(&self) -> &[Drawing] {
        &self.version.drawings
    }

    pub(in crate::gui) fn position(&self) -> usize {
        self.version.current
    }

    pub(in crate::gui) fn drawing(&self) -> &Drawing {
        &self.version.drawings[self.version.current]
    }

    fn remember(&mut self) {
        self.past.push(Same::new(self.version.clone()));
        self.past
            .drain(..self.past.len().saturating_sub(MOST_UNDONE));
        self.future.clear();
    }

    /// The drawing, for a change that can be undone.
    pub(in crate::gui) fn edit(&mut self) -> &mut Drawing {
        self.remember();
        self.amend()
    }

    /// The drawing, for a change that is undone together with the one before.
    pub(in crate::gui) fn amend(&mut self) -> &mut Drawing {
        &mut self.version.drawings[self.version.current]
    }

    pub(in crate::gui) fn switch_to(&mut self, position: usize) {
        (self.version.current, self.selection, self.wants_fit) =
            (position, Selection::default(), true);
    }

    /// Adds drawings under names that are not taken. They replace an empty one.
    pub(in crate::gui) fn add(&mut self, drawings: Vec<Drawing>) {
        self.remember();
        if drawings.iter().any(|drawing| !drawing.nodes.is_empty())
            && self.drawing().nodes.is_empty()
        {
            self.version.drawings.remove(self.version.current);
        }
        let first = self.version.drawings.len();
        for mut drawing in drawings {
            let numbered = |number: usize| match (drawing.name.as_str(), number) {
                ("", _) => format!("Template {number}"),
                (name, 1) => name.to_owned(),
                (name, _) => format!("{name} ({number})"),
            };
            drawing.name = (1..)
                .map(numbered)
                .find(|name| self.drawings().iter().all(|other| other.name != *name))
                .unwrap_or_default();
            self.version.drawings.push(drawing);
        }
        self.switch_to(first.min(self.version.drawings.len() - 1));
    }

    pub(in crate::gui) fn remove_current(&mut self) {
        self.remember();
        self.version.drawings.remove(self.version.current);
        self.version.drawings = Self::new(std::mem::take(&mut self.version.drawings))
            .version
            .drawings;
        self.switch_to(self.version.current.saturating_sub(1));
    }

    pub(in crate::gui) fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub(in crate::gui) fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub(in crate::gui) fn undo(&mut self) {
        let earlier = self.past.pop();
        self.future
            .extend(earlier.as_ref().map(|_| Same::new(self.version.clone())));
        self.restore(earlier);
    }

    pub(in crate::gui) fn redo(&mut self) {
        let later = self.future.pop();
        self.past
            .extend(later.as_ref().map(|_| Same::new(self.version.clone())));
        self.restore(later);
    }

    fn restore(&mut self, version: Option<Same<Version>>) {
        if let Some(version) = version {
            self.wants_fit |= version.current != self.version.current
                || version.drawings.len() != self.version.drawings.len();
            (self.version, self.selection) = (Version::clone(&version), Selection::default());
        }
    }
}
