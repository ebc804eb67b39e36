//! Making the changes that panels have asked for.

use std::path::PathBuf;
use std::sync::Arc;

use super::change::{Change, Request};
use super::navigation::{Leaving, Notice, PatternList};
use super::whole::State;
use crate::error::Error;
use crate::graph::ModelId;
use crate::gui::command::Command;
use crate::gui::command::WindowCommand;
use crate::gui::state::Templates;
use crate::gui::tab::Tab;
use crate::insight::{PatternId, Steering};
use crate::wording::capitalised;
use crate::workspace::{Drawing, Settings, Source, is_workspace};

impl State {
    /// Changes come first, so that a command acts on what the user has just typed or drawn.
    pub(in crate::gui) fn take_requests(&mut self) -> Vec<Request> {
        let mut requests = self.requests.take();
        requests.sort_by_key(|request| matches!(request, Request::Command(_)));
        requests
    }

    pub(in crate::gui) fn is_asked_to_move_in_history(&self) -> bool {
        let moves = |own: &Request| {
            matches!(
                own,
                Request::Command(Command::Window(
                    WindowCommand::Back | WindowCommand::Forward
                ))
            )
        };
        self.requests.borrow().iter().any(moves)
    }

    /// What the pointer was on must be said anew in each frame.
    pub(in crate::gui) fn forget_pointer(&mut self) {
        self.navigation.hovered.clear();
        self.navigation.is_on_a_card = false;
    }

    pub(in crate::gui) fn apply(&mut self, change: Change) {
        let (document, navigation) = (&mut self.document, &mut self.navigation);
        match change {
            Change::Open(sources) => self.open(sources),
            Change::CancelReading => self.jobs.open_models.cancel(&mut document.models),
            Change::LoadOptions(options) => document.set_load_options(*options),
            Change::TickModels(models, is_ticked) => self.tick_models(&models, is_ticked),
            Change::TickOnlyModels(models) => self.tick_only(&models),
            Change::ChooseVersion(model) => self.choose_version(model),
            Change::RemoveModel(model) => self.remove_model(model),
            Change::Settings(settings) => self.set_settings(*settings),
            Change::Templates(templates) => self.set_templates(*templates),
            Change::Draw(drawing) => self.draw(vec![*drawing]),
            Change::Grow(drawing) => self.grow(*drawing),
            Change::Mark(pattern, mark) => document.set_mark(&pattern, mark),
            Change::ToggleStar(pattern) => document.toggle_star(&pattern),
            Change::TickPatterns(ids, is_ticked) => self.tick_patterns(&ids, is_ticked),
            Change::ClearTicks => document.ticked = Arc::default(),
            Change::ToggleLiking(pattern) => document.toggle_liking(&pattern),
            Change::Reject(pattern) => document.reject(&pattern),
            Change::ClearSteering => document.steer(Steering::default()),
            Change::UndoSteering => document.undo_steering(),
            Change::Dismiss(key, Some(own)) => {
                _ = Arc::make_mut(&mut document.dismissed).insert(key, own)
            }
            Change::Dismiss(key, None) => _ = Arc::make_mut(&mut document.dismissed).remove(&key),
            Change::Mute(own, is_muted) => self.mute(own, is_muted),
            Change::ShowList(list) => self.show_list(list),
            Change::ReleasePage => self.release_page(),
            Change::Filter(filter) => navigation.filter = *filter,
            Change::FindingFilter(filter) => navigation.finding_filter = filter,
            Change::Compare(groups) => navigation.groups = groups,
            Change::LearnFromUnticked(learns) => navigation.learns_from_unticked = learns,
            Change::Select(id) => navigation.selected = id,
            Change::StudyPattern(id) => self.study_pattern(id),
            Change::Study(focus, model) => navigation.study(focus, model),
            Change::GoToModel(focus, model) if navigation.is_focus(&focus) => {
                navigation.study(focus, Some(model))
            }
            Change::GoToModel(..) => {}
            Change::CloseStudy => navigation.close_study(),
            Change::ShowPage(page) => self.show_page(page),
            Change::ShowPart(model, part) => self.show_part(model, part),
            Change::Inspect(subject) => navigation.inspect(subject),
            Change::ShowHighlight(pattern, through) => self.show_highlight(&pattern, through),
            Change::ShowFinding(checked, position) => self.show_finding(checked, position),
            Change::CloseFinding => navigation.close_finding(),
            Change::Hover(nodes) => navigation.hovered = nodes,
            Change::PointAtCard => navigation.is_on_a_card = true,
            Change::Notation(language) => navigation.notation = language,
            Change::Notice(notice) => navigation.notice = notice,
            Change::Preferences(preferences) => self.preferences = *preferences,
            Change::Picture(own) => navigation.picture = Some(*own),
            Change::CopyText(text) => self.jobs.workers.context().copy_text(text),
            Change::CopyImage(image) => self.jobs.workers.context().copy_image(image),
            Change::Run(errand) => self.run_errand(errand),
        }
    }

    fn set_templates(&mut self, mut templates: Templates) {
        let before = &self.document.templates;
        if before.position() == templates.position()
            && let Some(name) = templates.drawing().name_after_change(before.drawing())
        {
            templates.amend().name = name;
        }
        self.document.templates = templates;
    }

    fn mute(&mut self, own: crate::rules::Mute, is_muted: bool) {
        let (muted, for_good) = (
            Arc::make_mut(&mut self.document.muted),
            &mut self.preferences.muted_rules,
        );
        if own.model.is_none() {
            _ = if is_muted {
                for_good.insert(own.rule.clone())
            } else {
                for_good.remove(&own.rule)
            };
        }
        _ = if is_muted {
            muted.insert(own)
        } else {
            muted.remove(&own)
        };
    }

    fn tick_only(&mut self, models: &[ModelId]) {
        self.jobs
            .open_models
            .tick_only(&mut self.document.models, models);
        self.document.settings.support = None;
    }

    fn choose_version(&mut self, model: ModelId) {
        let versions = self.jobs.open_models.versions(model);
        self.tick_models(&versions, false);
        self.tick_models(&[model], true);
        if self
            .navigation
            .page
            .as_ref()
            .is_some_and(|page| versions.contains(&page.model))
        {
            self.navigation.page = self.page_bookmark().map(|own| self.page_like(model, &own));
        }
    }

    /// With the versions that it stands for.
    fn remove_model(&mut self, model: ModelId) {
        let open = &self.jobs.open_models;
        let versions = Some(open.versions(model)).filter(|all| open.stands_for_all(all).is_some());
        let models = versions.unwrap_or(vec![model]).into_iter();
        self.navigation.page.take_if(|page| page.model == model);
        self.document
            .models
            .removed
            .extend(models.map(|own| open.keys[own].clone()));
    }

    fn set_settings(&mut self, settings: Settings) {
        let before = std::mem::replace(&mut self.document.settings, settings);
        if before.preparation.weights.is_some()
            != self.document.settings.preparation.weights.is_some()
        {
            self.navigation.filter.function = None;
        }
    }

    fn tick_patterns(&mut self, ids: &[PatternId], is_ticked: bool) {
        let patterns = Vec::from_iter(
            ids.iter()
                .filter_map(|&id| Some(self.found(id)?.pattern.clone())),
        );
        self.document.tick(&patterns, is_ticked);
    }

    pub(in crate::gui) fn fail(&mut self, error: &Error) {
        self.navigation.notice = Some(Notice::Failed(capitalised(&error.to_string())));
    }

    /// Opens the canvas on new drawings.
    pub(in crate::gui) fn draw(&mut self, drawings: Vec<Drawing>) {
        self.document.templates.add(drawings);
        self.navigation.tab = Tab::Template;
        self.navigation.close_study();
    }

    fn grow(&mut self, drawing: Drawing) {
        let settings = &mut self.document.settings;
        settings.max_nodes = settings
            .max_nodes
            .map(|most| most.max(drawing.template().nodes.len()));
        settings.templates = vec![Drawing {
            rule: None,
            ..drawing
        }];
        self.navigation.filter.clear();
        self.navigation.tab = Tab::Patterns;
        let is_full_list = self.navigation.list == PatternList::All;
        self.show_list(if is_full_list {
            PatternList::All
        } else {
            PatternList::Highlights
        });
        self.mine();
    }

    /// Replaces the models.
    pub(in crate::gui) fn open(&mut self, sources: Vec<Source>) {
        for path in sources
            .iter()
            .filter_map(Source::path)
            .filter(|path| path.exists())
        {
            self.preferences.remember(path);
        }
        (self.navigation.notice, self.jobs.opening) = (None, None);
        match sources
            .iter()
            .filter_map(Source::path)
            .find(|path| is_workspace(path))
        {
            Some(path) => self.navigation.leaving = Some(Leaving::Open(path.clone())),
            None => self
                .jobs
                .open_models
                .open(&self.jobs.workers, &self.document.models, sources),
        }
    }

    pub(in crate::gui) fn add(&mut self, paths: Vec<PathBuf>) {
        let more = paths.into_iter().map(Source::Path).collect();
        self.jobs
            .open_models
            .add(&self.jobs.workers, &mut self.document.models, more);
    }

    pub(in crate::gui) fn tick_models(&mut self, models: &[ModelId], is_ticked: bool) {
        let unticked = &mut self.document.models.unticked;
        for key in models
            .iter()
            .map(|&model| &self.jobs.open_models.keys[model])
        {
            _ = if is_ticked {
                unticked.remove(key)
            } else {
                unticked.insert(key.clone())
            };
        }
    }
}
