//! The user's work stays, unless a step removes it.

use egui::Key;

use super::Step;
use crate::gui::tab::Tab;
use crate::gui::tests::driver::Driver;
use crate::pattern::Pattern;

pub(super) struct Work {
    stars: Vec<Pattern>,
    ticks: Vec<Pattern>,
    notes: Vec<Pattern>,
    drawn_parts: usize,
    is_on_canvas: bool,
    is_typing: bool,
}

impl Step {
    fn is_any_of(&self, words: &[&str], keys: &[Key]) -> bool {
        match self {
            Self::Tap(_, names) => names
                .iter()
                .any(|name| words.iter().any(|word| name.to_lowercase().contains(word))),
            Self::Key(_, key) => keys.contains(key),
            Self::Type(_) | Self::Restart => false,
        }
    }
}

impl Work {
    pub(super) fn of(driver: &mut Driver) -> Self {
        let is_typing = driver.harness.ctx.text_edit_focused();
        let state = driver.state();
        let (marks, drawings) = (
            state.document.marks.iter(),
            state.document.templates.drawings().iter(),
        );
        Self {
            stars: marks
                .clone()
                .filter(|own| own.1.is_starred)
                .map(|own| own.0.clone())
                .collect(),
            notes: marks
                .filter(|own| !own.1.note.is_empty())
                .map(|own| own.0.clone())
                .collect(),
            ticks: state.document.ticked.iter().cloned().collect(),
            drawn_parts: drawings.map(|own| own.nodes.len() + own.edges.len()).sum(),
            is_on_canvas: state.navigation.tab == Tab::Template,
            is_typing,
        }
    }

    pub(super) fn loss(&self, after: &Self, step: &Step) -> Option<String> {
        let lost = |before: &[Pattern], after: &[Pattern]| {
            before.iter().filter(|own| !after.contains(own)).count()
        };
        // Enter and Space also press the button that has the focus.
        let unstars = step.is_any_of(&["star"], &[Key::S, Key::Enter, Key::Space]);
        let unticks = step.is_any_of(
            &["tick", "select all", "example"],
            &[Key::Enter, Key::Space],
        );
        let erases = self.is_typing && step.is_any_of(&[], &[Key::Delete, Key::Z]);
        let deletes = self.is_on_canvas
            && step.is_any_of(
                &["delete", "undo", "redo"],
                &[Key::Delete, Key::Z, Key::Enter, Key::Space],
            );
        let losses = [
            (
                "a star",
                lost(&self.stars, &after.stars) > usize::from(unstars),
            ),
            ("a tick", lost(&self.ticks, &after.ticks) > 0 && !unticks),
            (
                "a note",
                lost(&self.notes, &after.notes) > usize::from(erases),
            ),
            (
                "a part of a drawing",
                after.drawn_parts < self.drawn_parts && !deletes,
            ),
        ];
        losses
            .iter()
            .find(|own| own.1)
            .map(|own| format!("{} is gone", own.0))
    }
}
