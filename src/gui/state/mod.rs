//! What the user works on, apart from how any panel shows it.

mod checker;
mod collection;
mod filter;
mod focus;
mod highlighter;
mod lists;
mod miner;
mod open_models;
mod preparer;
mod renewal;
mod results;
mod saving;
mod studying;
mod tasks;
mod templates;
mod thumbnails;

use std::path::PathBuf;
use std::sync::Arc;

pub(super) use crate::workspace::Mark;
use checker::{CheckInput, Checker};
pub(super) use checker::{Checked, Dismissed, FindingFilter};
pub(super) use collection::{SearchInput, TickedModels, most_used_first};
pub(super) use filter::{Filter, Order};
pub(super) use focus::Focus;
use highlighter::Highlighter;
pub(super) use lists::{OnShow, PatternList};
pub(super) use miner::Miner;
pub(super) use open_models::OpenModels;
use preparer::Preparer;
pub(super) use results::{Doubt, Explained, Results, Snapshot};
use rustc_hash::{FxHashMap, FxHashSet};
pub(super) use saving::{Leaving, OpenedAs, Work};
pub(super) use templates::{Selection, Templates};
use thumbnails::Thumbnails;

use super::command::Command;
use super::file_chooser::FileChooser;
use super::jobs::{Job, Same, Workers};
use super::preferences::Preferences;
use super::tab::Tab;
use crate::diagram::Style;
use crate::error::{Error, Result};
use crate::graph::{Language, ModelId, NodeId};
use crate::insight::{Known, PatternId, Steering};
use crate::mining::Found;
use crate::pattern::{Pattern, Template};
use crate::workspace::{Drawing, Settings, Source, is_workspace};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Notice {
    Done(String),
    Failed(String),
}

/// What is left to do on the window's thread after work in the background.
type FollowUp = Box<dyn FnOnce(&mut State) + Send>;
type Task = Job<Result<FollowUp>>;

pub(super) struct State {
    pub tab: Tab,
    pub workers: Workers,
    pub file_chooser: Arc<dyn FileChooser>,
    pub preferences: Preferences,
    pub open_models: OpenModels,
    pub settings: Settings,
    pub preparer: Preparer,
    pub miner: Miner,
    pub checker: Checker,
    pub templates: Templates,
    /// The full list. Ids refer to [`listed`](Self::listed), which may be another.
    pub results: Option<Results>,
    pub list: PatternList,
    pub highlighter: Highlighter,
    pub on_show: OnShow,
    pub steering: Steering,
    /// For undoing, the latest last.
    pub earlier_steering: Vec<Steering>,
    pub filter: Filter,
    pub selected: Option<PatternId>,
    pub ticked: Arc<FxHashSet<Pattern>>,
    pub marks: FxHashMap<Pattern, Mark>,
    /// What is being studied, and in which model.
    pub focus: Option<(Same<Focus>, ModelId)>,
    /// The focus at the end of the last frame, and the tab that opened it.
    focus_origin: Option<(Same<Focus>, Tab)>,
    /// The nodes of the focused pattern that the pointer was on in the last frame, and is on in this one.
    hovered: [Vec<NodeId>; 2],
    /// The user's choice of notation.
    pub notation: Option<Language>,
    pub thumbnails: Thumbnails,
    pub notice: Option<Notice>,
    /// Carried out at the end of the frame.
    pub commands: Vec<Command>,
    /// The file that Save writes to, and what it holds.
    pub workspace: Option<PathBuf>,
    pub saved_work: Work,
    /// The autosave that the work came from, until the user saves it.
    pub recovered_from: Option<PathBuf>,
    /// It waits until the user has decided about unsaved work.
    pub leaving: Option<Leaving>,
    /// The SVG that is waiting for a file name.
    pub picture: String,
    known: Option<(Vec<Template>, Same<Vec<Known>>)>,
    /// The search starts once the models are prepared.
    is_asked_to_mine: bool,
    tasks: Vec<Task>,
    /// Apart from the tasks, since quitting waits for them.
    saves: Vec<Task>,
    /// Apart from the tasks, since only the last request counts.
    opening: Option<Task>,
    /// To be selected again once the search that replaces the results has found it.
    was_selected: Option<Pattern>,
}

impl State {
    pub(super) fn new(
        workers: Workers,
        file_chooser: Arc<dyn FileChooser>,
        preferences: Preferences,
    ) -> Self {
        Self {
            tab: Tab::default(),
            workers,
            file_chooser,
            preferences,
            open_models: OpenModels::default(),
            settings: Settings::default(),
            preparer: Preparer::holding(Same::new(SearchInput::new(
                Same::new(TickedModels::default()),
                Default::default(),
            ))),
            miner: Miner::default(),
            checker: Checker::default(),
            templates: Templates::new(Vec::new()),
            tasks: Vec::new(),
            results: None,
            list: PatternList::default(),
            highlighter: Highlighter::default(),
            on_show: OnShow::default(),
            steering: Steering::default(),
            earlier_steering: Vec::new(),
            focus_origin: None,
            filter: Filter::default(),
            selected: None,
            ticked: Arc::default(),
            marks: FxHashMap::default(),
            focus: None,
            hovered: Default::default(),
            notation: None,
            thumbnails: Thumbnails::default(),
            notice: None,
            commands: Vec::new(),
            workspace: None,
            saved_work: Work::default(),
            leaving: None,
            picture: String::new(),
            known: None,
            is_asked_to_mine: false,
            saves: Vec::new(),
            opening: None,
            recovered_from: None,
            was_selected: None,
        }
    }

    pub(super) fn fail(&mut self, error: &Error) {
        self.notice = Some(Notice::Failed(crate::wording::capitalised(
            &error.to_string(),
        )));
    }

    /// Opens the canvas on a new drawing.
    pub(super) fn draw(&mut self, drawing: Drawing) {
        self.templates.add(vec![drawing]);
        (self.tab, self.focus) = (Tab::Template, None);
    }

    /// Replaces the models.
    pub(super) fn open(&mut self, sources: Vec<Source>) {
        for source in &sources {
            if let Source::Path(path) = source
                && path.exists()
            {
                self.preferences.remember(path);
            }
        }
        (self.notice, self.opening) = (None, None);
        match sources
            .iter()
            .filter_map(Source::path)
            .find(|path| is_workspace(path))
        {
            Some(path) => self.leaving = Some(Leaving::Open(path.clone())),
            None => self.open_models.open(&self.workers, sources),
        }
    }

    pub(super) fn add(&mut self, paths: Vec<PathBuf>) {
        self.open_models
            .add(&self.workers, paths.into_iter().map(Source::Path).collect());
    }

    /// The ticked models, read as the settings say. While those are being prepared, the ones from before.
    pub(super) fn search_input(&mut self) -> Same<SearchInput> {
        self.open_models
            .keep_copies(self.settings.preparation.needs_copies());
        self.preparer.ask(
            &self.workers,
            self.open_models.ticked(),
            &self.settings.preparation,
        );
        self.preparer.search_input().clone()
    }

    /// Like [`search_input`](Self::search_input), but never the ones from before.
    pub(super) fn ready_search_input(&mut self) -> Option<Same<SearchInput>> {
        Some(self.search_input()).filter(|_| self.preparer.is_ready())
    }

    /// Positions among the loaded models.
    pub(super) fn unticked_models(&self) -> Vec<ModelId> {
        let open = &self.open_models;
        ModelId::up_to(open.keys.len())
            .filter(|model| !open.is_ticked(model.index()) && !open.is_removed(model.index()))
            .collect()
    }

    /// Checks the models anew if they, or the user's rules, have changed.
    fn keep_checking(&mut self) {
        let input = self
            .ready_search_input()
            .filter(|_| !self.open_models.is_loading())
            .map(|input| CheckInput {
                input,

                learn_from: if self.checker.learns_from_unticked {
                    self.unticked_models()
                } else {
                    Vec::new()
                },
                drawings: self
                    .templates
                    .drawings()
                    .iter()
                    .filter(|drawing| drawing.rule.is_some())
                    .map(Drawing::without_positions)
                    .collect(),
            });
        self.checker.ask(&self.workers, input);
    }

    /// The user's own templates that are no rules, then the bundled catalogues.
    pub(super) fn known(&mut self) -> Same<Vec<Known>> {
        let own: Vec<Template> = self
            .templates
            .drawings()
            .iter()
            .filter(|drawing| drawing.rule.is_none())
            .map(Drawing::template)
            .filter(|template| template.check().is_ok())
            .map(|template| self.preparer.search_input().prepared.respelt(template))
            .collect();
        self.known.take_if(|known| known.0 != own);
        let all = || Same::new(Known::with_bundled(own.clone()));
        self.known
            .get_or_insert_with(|| (own.clone(), all()))
            .1
            .clone()
    }

    pub(super) fn style(&mut self) -> Style {
        let input = self.search_input();
        Style {
            chosen: self.notation,
            usual: input.collection.language,
            general: input.general_labels.clone(),
        }
    }

    pub(super) fn found(&self, id: PatternId) -> Option<Arc<Found>> {
        self.listed()?.patterns.get(id.index()).cloned()
    }

    pub(super) fn end_frame(&mut self) {
        let tab = self.focus_tab();
        self.focus_origin = self.focus.as_ref().map(|focus| (focus.0.clone(), tab));
        self.keep_choosing();
        self.keep_checking();
        let (style, hovered) = (self.style(), std::mem::take(&mut self.hovered[1]));
        self.thumbnails.update(&self.workers, &style);
        if std::mem::replace(&mut self.hovered[0], hovered) != self.hovered[0] || self.is_due() {
            self.workers.context().request_repaint();
        }
    }

    /// Takes in what the workers have sent.
    pub(super) fn update(&mut self) {
        self.workers
            .faults()
            .iter()
            .for_each(|fault| self.fail(fault));
        self.finish_tasks();
        self.take_models();
        self.preparer.collect();
        if self.is_due() || (self.is_asked_to_mine && self.preparer.is_ready()) {
            self.mine();
        }
        self.take_patterns();
        self.keep_choosing();
        self.keep_checking();
    }

    fn take_models(&mut self) {
        match self.open_models.update(&self.workers) {
            Some(open_models::Change::Opened) => {
                self.settings.forget_collection();
                let bundled = self
                    .open_models
                    .sources
                    .iter()
                    .find_map(|source| source.example()?.vocabulary());
                self.settings.preparation.vocabulary =
                    bundled.map(|text| Arc::new(text.to_owned()));
                self.miner = Miner::default();
                self.replace_results(None);
                self.forget_lists();

                (self.filter, self.checker.filter) = Default::default();
                // Save must not put other models into the workspace that was open.
                if self.workspace.take().is_some() {
                    self.saved_work = Work::default();
                }
            }
            Some(open_models::Change::Reloaded) => {
                self.notice = Some(Notice::Done(
                    "Files changed on disk, and were read again.".to_owned(),
                ))
            }
            // The search starts by itself, however long the last one took.
            Some(open_models::Change::Split) => self.is_asked_to_mine = true,
            Some(open_models::Change::Refused(error)) => self.fail(&error),
            None => {}
        }
    }

    /// Drops what was chosen from the models that were open before.
    fn forget_lists(&mut self) {
        (self.highlighter, self.on_show, self.earlier_steering) = Default::default();
        (self.selected, self.focus, self.ticked) = Default::default();
        self.workers
            .context()
            .data_mut(|data| data.remove_by_type::<egui::scroll_area::State>());
        if matches!(self.list, PatternList::Variants(_)) {
            self.list = PatternList::Highlights;
        }
    }
}
