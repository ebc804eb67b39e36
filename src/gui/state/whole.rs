//! The state's parts together.

use super::focus::Focus;
use crate::gui::jobs::Derived;
use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};

use super::change::Request;
use super::derived::{
    Cards, Checker, Highlighter, Miner, OpenModels, Preparer, Results, Shortlist,
};
use super::document::{Document, ModelChoice};
use super::navigation::Navigation;
use crate::error::Result;
use crate::gui::file_chooser::FileChooser;
use crate::gui::jobs::{Job, Same, Workers};
use crate::gui::preferences::Preferences;
use crate::insight::{Known, Steering};
use crate::pattern::{Pattern, Template};
use crate::workspace::{Drawing, Mark, Settings};

pub(in crate::gui) struct State {
    pub document: Document,
    pub navigation: Navigation,
    pub jobs: Jobs,
    pub file: WorkspaceFile,
    pub preferences: Preferences,
    /// Carried out at the end of the frame.
    pub(super) requests: RefCell<Vec<Request>>,
}

/// What is left to do on the window's thread after work in the background.
pub(super) type FollowUp = Box<dyn FnOnce(&mut State) + Send>;
pub(super) type Task = Job<Result<FollowUp>>;

/// Only [`State::derive`] starts what follows from the document.
pub(in crate::gui) struct Jobs {
    pub workers: Workers,
    pub file_chooser: Arc<dyn FileChooser>,
    pub open_models: OpenModels,
    pub preparer: Preparer,
    pub miner: Miner,
    /// After a search that took no longer, a change of settings mines again by itself.
    pub quick_search: Duration,
    /// The search starts once the models are prepared.
    pub(super) is_asked_to_mine: bool,
    /// The full list. Ids refer to [`State::listed`], which may be another.
    pub results: Option<Results>,
    pub highlighter: Highlighter,
    /// The short list on the screen.
    pub(super) shortlist: Option<(Same<Shortlist>, Results)>,
    /// The final page is ready, and waits for the user to look up.
    pub is_page_held: bool,
    pub checker: Checker,
    pub cards: Cards,
    /// The full list with the highlights of this page, once both searches have ended.
    pub(super) full_list: Option<(Same<Shortlist>, Results)>,
    /// For a pattern that was opened before its card had counted it.
    pub(super) counted_focus: Derived<Same<Focus>, Result<Same<Focus>>>,
    /// The user's templates that are no rules, and the catalogue that has them.
    pub(super) known: (Vec<Template>, Same<Vec<Known>>),
    pub(super) tasks: Vec<Task>,
    /// Apart from the tasks, since quitting waits for them.
    pub(super) saves: Vec<Task>,
    /// Apart from the tasks, since only the last request counts.
    pub(super) opening: Option<Task>,
}

/// Where the document is kept.
#[derive(Default)]
pub(in crate::gui) struct WorkspaceFile {
    /// The file that Save writes to, and what it holds.
    pub path: Option<PathBuf>,
    pub(super) saved_work: Work,
    /// The autosave that the work came from, until the user saves it.
    pub recovered_from: Option<PathBuf>,
}

/// What the user would miss.
#[derive(Clone, Default, PartialEq)]
pub(in crate::gui) struct Work {
    pub(super) drawings: Vec<Drawing>,
    pub(super) marks: FxHashMap<Pattern, Mark>,
    pub(super) set_aside: super::document::SetAside,
    pub(super) steering: Steering,
    /// Settings and ticks alone are not worth asking about, until there is a workspace that holds them.
    pub(super) setup: Option<(ModelChoice, Settings, Arc<FxHashSet<Pattern>>)>,
}

impl State {
    pub(in crate::gui) fn new(
        workers: Workers,
        file_chooser: Arc<dyn FileChooser>,
        preferences: Preferences,
    ) -> Self {
        let jobs = Jobs {
            workers,
            file_chooser,
            open_models: OpenModels::default(),
            preparer: Preparer::default(),
            miner: Miner::default(),
            quick_search: Duration::from_millis(1500),
            is_asked_to_mine: false,
            results: None,
            highlighter: Highlighter::default(),
            shortlist: None,
            is_page_held: false,
            checker: Checker::default(),
            cards: Cards::default(),
            full_list: None,
            counted_focus: Derived::default(),
            known: (Vec::new(), Same::new(Known::bundled())),
            tasks: Vec::new(),
            saves: Vec::new(),
            opening: None,
        };
        Self {
            document: Document::default(),
            navigation: Navigation::default(),
            jobs,
            file: WorkspaceFile::default(),
            preferences,
            requests: RefCell::default(),
        }
    }
}
