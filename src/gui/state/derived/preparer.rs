//! Keeping the search input in step with the ticked models and the settings, off the window's thread.

use std::path::PathBuf;

use super::{SearchInput, TickedModels};
use crate::collection::{Preparation, WeightSource};
use crate::gui::jobs::{Job, Same, Workers, finished};
use crate::workspace::{Source, Watcher};

pub(in crate::gui) struct Preparer {
    /// The last one that was finished.
    input: Same<SearchInput>,
    asked: (Same<TickedModels>, Preparation),
    job: Option<Job<Same<SearchInput>>>,
    is_ready: bool,
    weights_watcher: Option<(PathBuf, Watcher)>,
}

impl Default for Preparer {
    fn default() -> Self {
        Self::holding(Same::new(SearchInput::new(
            Same::new(TickedModels::default()),
            Preparation::default(),
        )))
    }
}

impl Preparer {
    pub(in crate::gui::state) fn holding(input: Same<SearchInput>) -> Self {
        let asked = (input.collection.clone(), input.preparation.clone());
        Self {
            input,
            asked,
            job: None,
            is_ready: true,
            weights_watcher: None,
        }
    }

    pub(in crate::gui::state) fn search_input(&self) -> &Same<SearchInput> {
        &self.input
    }

    /// Whether the search input is the one that was last asked for.
    pub(in crate::gui) fn is_ready(&self) -> bool {
        self.is_ready
    }

    pub(in crate::gui::state) fn ask(
        &mut self,
        workers: &Workers,
        collection: Same<TickedModels>,
        preparation: &Preparation,
    ) {
        let has_new_weights = self.watch_weights(workers, preparation);
        if has_new_weights || self.asked.0 != collection || self.asked.1 != *preparation {
            let preparation = preparation.clone();
            (self.asked, self.is_ready) = ((collection.clone(), preparation.clone()), false);
            self.job =
                Some(workers.spawn(|_| Same::new(SearchInput::new(collection, preparation))));
        }
    }

    /// True if the weights file has changed on disk.
    fn watch_weights(&mut self, workers: &Workers, preparation: &Preparation) -> bool {
        let path = preparation.weights.as_ref().and_then(WeightSource::path);
        self.weights_watcher
            .take_if(|(watched, _)| Some(&*watched) != path);
        let has_changed = self
            .weights_watcher
            .take_if(|(_, watcher)| watcher.saw_change())
            .is_some();
        if let Some(path) = path.filter(|_| self.weights_watcher.is_none()) {
            let context = workers.context().clone();
            let watcher = Watcher::start(&[Source::Path(path.clone())], move || {
                context.request_repaint()
            });
            self.weights_watcher = Some((path.clone(), watcher));
        }
        has_changed
    }

    pub(in crate::gui::state) fn collect(&mut self) {
        if let Some(input) = finished(&mut self.job) {
            (self.input, self.is_ready) = (input, true);
        }
    }
}
