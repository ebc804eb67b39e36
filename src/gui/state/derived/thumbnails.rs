//! The diagrams of the patterns in view, laid out in the background and kept for a while.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::diagram::{Diagram, Style};
use crate::gui::jobs::{Job, Same, Workers, finished};
use crate::pattern::Pattern;

const MOST_KEPT: usize = 2000;

#[derive(Default)]
pub(in crate::gui) struct Thumbnails {
    style: Style,
    ready: FxHashMap<Pattern, Same<Diagram>>,
    /// Asked for in this frame.
    wanted: RefCell<Vec<Pattern>>,
    job: Option<Job<Vec<(Pattern, Diagram)>>>,
}

impl Thumbnails {
    pub(in crate::gui) fn get(&self, pattern: &Pattern) -> Option<Same<Diagram>> {
        let ready = self.ready.get(pattern).cloned();
        if ready.is_none() {
            self.wanted.borrow_mut().push(pattern.clone());
        }
        ready
    }

    /// Called at the end of each frame, so that only what is still in view gets laid out.
    pub(in crate::gui) fn update(&mut self, workers: &Workers, style: &Style) {
        if self.style != *style {
            *self = Self {
                style: style.clone(),
                ..Self::default()
            };
            workers.context().request_repaint();
        }
        if let Some(diagrams) = finished(&mut self.job) {
            if self.ready.len() > MOST_KEPT {
                self.ready.clear();
            }
            self.ready.extend(
                diagrams
                    .into_iter()
                    .map(|(pattern, diagram)| (pattern, Same::new(diagram))),
            );
            workers.context().request_repaint();
        }
        let (mut wanted, style) = (self.wanted.take(), style.clone());
        wanted.retain(|pattern| !self.ready.contains_key(pattern));
        if self.job.is_none() && !wanted.is_empty() {
            self.job = Some(workers.spawn(move |_| {
                wanted
                    .into_iter()
                    .map(|pattern| (Diagram::of_card(&pattern, &style), pattern))
                    .map(|(diagram, pattern)| (pattern, diagram))
                    .collect()
            }));
        }
    }
}
