//! Keeping the jobs in step with the document. This is the one place that starts them.

use super::places::{ModelPage, ModelView};
use std::sync::Arc;

use super::derived::{CheckInput, LoadEvent, Miner};
use super::navigation::{Notice, PatternList};
use super::whole::{State, Work};
use crate::gui::jobs::Same;
use crate::insight::Known;
use crate::workspace::Drawing;

impl State {
    /// Takes in what the workers have sent.
    pub(in crate::gui) fn update(&mut self) {
        self.jobs
            .workers
            .faults()
            .iter()
            .for_each(|fault| self.fail(fault));
        self.finish_tasks();
        self.take_models();
        self.jobs.preparer.collect();
        self.derive();
        self.take_patterns();
        self.keep_full_list();
        self.open_what_is_awaited();
    }

    /// Starts whatever work the document and the navigation now call for.
    pub(in crate::gui) fn derive(&mut self) {
        let (jobs, preparation) = (&mut self.jobs, &self.document.settings.preparation);
        jobs.open_models.follow(
            &jobs.workers,
            &self.document.models,
            preparation.needs_copies(),
        );
        jobs.preparer
            .ask(&jobs.workers, jobs.open_models.ticked.clone(), preparation);
        self.keep_catalogue();
        self.keep_mining();
        self.keep_choosing();
        self.keep_checking();
        self.keep_full_list();
        self.keep_focus_counted();
    }

    /// After a frame, which has told what is in view.
    pub(in crate::gui) fn make_cards(&mut self) {
        if let Some(source) = self
            .listed()
            .map(|own| (own.input.clone(), own.counting(), self.style()))
        {
            self.jobs.cards.update(&self.jobs.workers, source);
        }
    }

    fn keep_catalogue(&mut self) {
        let drawings = self
            .document
            .templates
            .drawings()
            .iter()
            .filter(|drawing| drawing.rule.is_none());
        let whole = drawings
            .map(Drawing::template)
            .filter(|template| template.check().is_ok());
        let own = Vec::from_iter(
            whole.map(|template| self.jobs.preparer.search_input().prepared.respelt(template)),
        );
        if own != self.jobs.known.0 {
            self.jobs.known = (own.clone(), Same::new(Known::with_bundled(own)));
        }
    }

    fn keep_checking(&mut self) {
        let open = &self.jobs.open_models;
        let rules = self
            .document
            .templates
            .drawings()
            .iter()
            .filter(|drawing| drawing.rule.is_some());
        let input = self
            .ready_search_input()
            .filter(|_| !open.is_loading())
            .map(|input| CheckInput {
                input,
                learn_from: if self.navigation.learns_from_unticked {
                    open.unticked()
                } else {
                    Vec::new()
                },
                drawings: rules.map(Drawing::without_positions).collect(),
            });
        self.jobs
            .checker
            .ask(&self.jobs.workers, input, self.document.set_aside());
    }

    fn take_models(&mut self) {
        let bookmark = self
            .jobs
            .open_models
            .is_loading()
            .then(|| self.page_bookmark())
            .flatten();
        let event = self
            .jobs
            .open_models
            .update(&self.jobs.workers, &mut self.document.models);
        if !matches!(event, None | Some(LoadEvent::Refused(_))) {
            self.navigation.forget_places();
            self.navigation.page = bookmark.and_then(|own| self.page_at(&own));
        }
        match event {
            Some(LoadEvent::Opened) => self.start_afresh(),
            Some(LoadEvent::Reloaded) => {
                self.navigation.notice = Some(Notice::Done(
                    "Files changed on disk, and were read again.".to_owned(),
                ));
            }
            // The search starts by itself, however long the last one took.
            Some(LoadEvent::Split) => self.mine(),
            Some(LoadEvent::Refused(error)) => self.fail(&error),
            Some(LoadEvent::Adjusted) | None => {}
        }
    }

    fn start_afresh(&mut self) {
        let document = &mut self.document;
        document.settings.forget_collection();
        let bundled = document
            .models
            .sources
            .iter()
            .find_map(|source| source.example()?.vocabulary());
        document.settings.preparation.vocabulary = bundled.map(|text| Arc::new(text.to_owned()));
        (document.ticked, document.earlier_steering) = Default::default();
        Arc::make_mut(&mut document.muted).extend(
            self.preferences
                .muted_rules
                .iter()
                .map(|rule| crate::rules::Mute::new(rule, None)),
        );
        self.jobs.miner = Miner::default();
        self.replace_results(None);
        self.forget_lists();
        // Save must not put other models into the workspace that was open.
        if self.file.path.take().is_some() {
            self.file.saved_work = Work::default();
        }
    }

    /// Drops what was chosen from the models that were open before, and where the user was among them.
    pub(super) fn forget_lists(&mut self) {
        let (jobs, navigation) = (&mut self.jobs, &mut self.navigation);
        (jobs.highlighter, jobs.shortlist, jobs.is_page_held) = Default::default();
        (
            navigation.selected,
            navigation.returns_to,
            navigation.filter,
            navigation.finding_filter,
        ) = Default::default();
        navigation.close_study();
        navigation.forget_places();
        if let [only] = jobs.open_models.ticked.chosen[..] {
            navigation.page = Some(ModelPage::new(
                only,
                ModelView::first(&jobs.open_models.loaded.models[only]),
            ));
        }
        if matches!(navigation.list, PatternList::Variants(_)) {
            navigation.list = PatternList::Highlights;
        }
        jobs.workers
            .context()
            .data_mut(|data| data.remove_by_type::<egui::scroll_area::State>());
    }
}
