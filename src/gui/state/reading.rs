//! What panels do with the state: read it, and ask for changes. Nothing here starts any work.

use crate::gui::command::{Command, WindowCommand};
use crate::gui::tab::Tab;
use std::sync::Arc;

use super::change::{Change, Request};
use super::derived::{SearchInput, TickedModels};
use super::filter::Filter;
use super::focus::Focus;
use super::navigation::Notice;
use super::templates::Templates;
use super::whole::State;
use crate::diagram::Style;
use crate::error::Result;
use crate::gui::jobs::Same;
use crate::gui::preferences::Preferences;
use crate::import::LoadOptions;
use crate::insight::{Known, PatternId};
use crate::mining::Found;
use crate::stop::Stop;
use crate::workspace::Settings;

impl State {
    pub(in crate::gui) fn ticked_models(&self) -> Same<TickedModels> {
        self.jobs.open_models.ticked.clone()
    }

    /// The ticked models, read as the settings say. While those are being prepared, the ones from before.
    pub(in crate::gui) fn search_input(&self) -> Same<SearchInput> {
        self.jobs.preparer.search_input().clone()
    }

    /// Like [`search_input`](Self::search_input), but never the ones from before.
    pub(in crate::gui) fn ready_search_input(&self) -> Option<Same<SearchInput>> {
        self.jobs.preparer.is_ready().then(|| self.search_input())
    }

    /// The user's own templates that are no rules, then the bundled catalogues.
    pub(in crate::gui) fn known(&self) -> Same<Vec<Known>> {
        self.jobs.known.1.clone()
    }

    pub(in crate::gui) fn style(&self) -> Style {
        let input = self.jobs.preparer.search_input();
        Style {
            chosen: self.navigation.notation,
            usual: input.collection.language,
            general: input.general_labels.clone(),
        }
    }

    pub(in crate::gui) fn found(&self, id: PatternId) -> Option<Arc<Found>> {
        self.listed()?.patterns.get(id.index()).cloned()
    }

    pub(in crate::gui) fn is_ticked(&self, id: PatternId) -> bool {
        let ticked = &self.document.ticked;
        !ticked.is_empty()
            && self
                .found(id)
                .is_some_and(|found| ticked.contains(&found.pattern.without_hierarchy()))
    }

    pub(in crate::gui) fn emit(&self, request: impl Into<Request>) {
        self.requests.borrow_mut().push(request.into());
    }

    pub(in crate::gui) fn notify(&self, notice: Notice) {
        self.emit(Change::Notice(Some(notice)));
    }

    pub(in crate::gui) fn study(&self, focus: Focus) {
        self.emit(Change::Study(Same::new(focus), None));
    }

    pub(in crate::gui) fn show_tab(&self, tab: Tab) {
        self.emit(Command::Window(WindowCommand::Show(tab)));
    }

    pub(in crate::gui) fn in_background(
        &self,
        work: impl FnOnce(&Stop) -> Result<Vec<Change>> + Send + 'static,
    ) {
        self.emit(Change::Run(Box::new(work)));
    }

    /// Lets widgets change a copy, and asks for that copy if they did.
    fn edit<T: Clone + PartialEq, R>(
        &self,
        value: &T,
        change: fn(Box<T>) -> Change,
        edit: impl FnOnce(&mut T) -> R,
    ) -> R {
        let mut copy = value.clone();
        let outcome = edit(&mut copy);
        if copy != *value {
            self.emit(change(Box::new(copy)));
        }
        outcome
    }

    pub(in crate::gui) fn edit_settings<R>(&self, edit: impl FnOnce(&mut Settings) -> R) -> R {
        // A number field gives up its value in the frame of a click on another setting, and both must count.
        let asked_for = self
            .requests
            .borrow()
            .iter()
            .rev()
            .find_map(|request| match request {
                Request::Change(Change::Settings(settings)) => Some(settings.clone()),
                _ => None,
            });
        self.edit(
            asked_for.as_deref().unwrap_or(&self.document.settings),
            Change::Settings,
            edit,
        )
    }

    pub(in crate::gui) fn edit_load_options<R>(
        &self,
        edit: impl FnOnce(&mut LoadOptions) -> R,
    ) -> R {
        self.edit(&self.document.models.options, Change::LoadOptions, edit)
    }

    pub(in crate::gui) fn edit_templates<R>(&self, edit: impl FnOnce(&mut Templates) -> R) -> R {
        self.edit(&self.document.templates, Change::Templates, edit)
    }

    pub(in crate::gui) fn edit_filter<R>(&self, edit: impl FnOnce(&mut Filter) -> R) -> R {
        self.edit(&self.navigation.filter, Change::Filter, edit)
    }

    pub(in crate::gui) fn edit_preferences<R>(
        &self,
        edit: impl FnOnce(&mut Preferences) -> R,
    ) -> R {
        self.edit(&self.preferences, Change::Preferences, edit)
    }
}
