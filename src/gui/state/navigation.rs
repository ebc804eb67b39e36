//! Where the user is. No workspace holds it, but the preferences keep a bookmark.

use super::derived::Checked;
use super::places::{History, ModelPage, Part};
use crate::gui::bookmark::Bookmark;
use std::path::PathBuf;

use super::filter::{Filter, FindingFilter};
use super::focus::Focus;
use crate::graph::{Language, ModelId, NodeId};
use crate::gui::jobs::Same;
use crate::gui::tab::Tab;
use crate::insight::PatternId;
use crate::pattern::Pattern;

#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub(in crate::gui) enum PatternList {
    #[default]
    Highlights,
    /// Of a highlight.
    Variants(Pattern),
    All,
    Starred,
    Known,
    Compare,
}

impl PatternList {
    pub(in crate::gui) fn has_settings(&self) -> bool {
        !matches!(self, Self::Known | Self::Compare)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::gui) enum Notice {
    Done(String),
    /// It offers to open the file.
    Saved(String, PathBuf),
    Failed(String),
}

/// What would drop the unsaved work.
#[derive(Clone)]
pub(in crate::gui) enum Leaving {
    Quit,
    Open(PathBuf),
}

pub(in crate::gui) type Groups = [std::collections::BTreeSet<ModelId>; 2];

/// What is being studied and in which model, and the tab that opened it.
type Studied = ((Same<Focus>, ModelId), Tab);

/// One step of the history.
pub(in crate::gui) struct Place {
    tab: Tab,
    pub(super) list: PatternList,
    pub(super) pattern: Option<Pattern>,
    focus: Option<Studied>,
    page: Option<ModelPage>,
    finding: Option<(Same<Checked>, usize)>,
}

impl Place {
    /// Another occurrence or another selection on the same page is no other place.
    pub(super) fn looks_like(&self, other: &Self) -> bool {
        let seen = |own: &Self| {
            (
                own.tab,
                (own.tab == Tab::Patterns).then(|| own.list.clone()),
                own.focus
                    .as_ref()
                    .filter(|focus| focus.1 == own.tab && own.tab != Tab::Findings)
                    .map(|focus| focus.0.0.clone()),
                own.page
                    .as_ref()
                    .filter(|_| own.tab == Tab::Models)
                    .map(|page| (page.model, page.view.clone())),
            )
        };
        seen(self) == seen(other)
    }
}

#[derive(Default)]
pub(in crate::gui) struct Navigation {
    pub tab: Tab,
    /// On the Models tab. Without one, the overview is on show.
    pub page: Option<ModelPage>,
    /// What was clicked on another tab, in a loaded model.
    inspected: Option<(Tab, (ModelId, Part))>,
    /// A position among these findings.
    pub finding: Option<(Same<Checked>, usize)>,
    pub history: History<Place>,
    /// Where to return to, once the search or the check has ended.
    pub(super) awaited: Option<Bookmark>,
    pub list: PatternList,
    pub filter: Filter,
    /// The two that are compared, by positions among the loaded models.
    pub groups: Groups,
    pub finding_filter: FindingFilter,
    pub learns_from_unticked: bool,
    pub selected: Option<PatternId>,
    /// To be selected once the list that has it is there.
    pub(super) returns_to: Option<Pattern>,
    focus: Option<Studied>,
    /// The nodes of the focused pattern that the pointer is on.
    pub hovered: Vec<NodeId>,
    /// The pointer is on a card, which must not be taken from under it.
    pub(super) is_on_a_card: bool,
    /// The user's choice of notation.
    pub notation: Option<Language>,
    pub notice: Option<Notice>,
    /// It waits until the user has decided about unsaved work.
    pub leaving: Option<Leaving>,
    /// It waits for the dialog that exports it.
    pub picture: Option<crate::export::Panel>,
}

impl Navigation {
    pub(super) fn place(&self, pattern: Option<Pattern>) -> Place {
        Place {
            tab: self.tab,
            list: self.list.clone(),
            pattern,
            focus: self.focus.clone(),
            page: self.page.clone(),
            finding: self.finding.clone(),
        }
    }

    pub(super) fn return_to(&mut self, place: Place) {
        (self.tab, self.focus, self.page) = (place.tab, place.focus, place.page);
        (self.finding, self.inspected) = (place.finding, None);
    }

    /// What the inspector is about.
    pub(in crate::gui) fn inspected(&self) -> Option<(ModelId, Part)> {
        match self.tab {
            Tab::Models => self
                .page
                .as_ref()
                .and_then(|page| Some((page.model, page.selected?))),
            tab => self
                .inspected
                .filter(|own| own.0 == tab && (tab == Tab::Template || self.is_studying()))
                .map(|own| own.1),
        }
    }

    pub(super) fn inspect(&mut self, subject: Option<(ModelId, Part)>) {
        match (self.tab, &mut self.page) {
            (Tab::Models, Some(page)) => {
                page.selected = subject.filter(|own| own.0 == page.model).map(|own| own.1)
            }
            (tab, _) => self.inspected = subject.map(|own| (tab, own)),
        }
    }

    /// For when the files have been read again, so that no position holds any more.
    pub(super) fn forget_places(&mut self) {
        (self.page, self.inspected, self.history, self.groups) = Default::default();
    }

    pub(in crate::gui) fn focus(&self) -> Option<&(Same<Focus>, ModelId)> {
        self.focus.as_ref().map(|own| &own.0)
    }

    /// Whether the focus is on the screen. It shows only on the tab that opened it.
    pub(in crate::gui) fn is_studying(&self) -> bool {
        self.focus.as_ref().is_some_and(|own| own.1 == self.tab)
    }

    pub(in crate::gui) fn is_studying_pattern(&self) -> bool {
        self.is_studying() && self.focus().is_some_and(|focus| focus.0.found.is_some())
    }

    pub(in crate::gui) fn is_focus(&self, focus: &Same<Focus>) -> bool {
        self.focus().is_some_and(|own| own.0 == *focus)
    }

    /// In this model. Without one, in the model that is being filtered for if it is there, and else in the one that has
    /// it most often. What occurs nowhere closes Study.
    pub(super) fn study(&mut self, focus: Same<Focus>, model: Option<ModelId>) {
        if !self.is_focus(&focus) {
            self.inspected = None;
        }
        let wanted = focus
            .through
            .or(self.filter.element)
            .map(|(model, _)| model)
            .or(self.filter.model)
            .or(focus.example.as_ref().map(|own| own.0));
        let usual = focus
            .holders
            .iter()
            .find(|holder| Some(holder.model) == wanted)
            .or(focus.holders.first());
        self.focus = model
            .or(usual.map(|holder| holder.model))
            .map(|model| ((focus, model), self.tab));
    }

    /// It stays on its tab.
    pub(super) fn replace_focus(&mut self, focus: Same<Focus>) {
        if let Some(((own, _), _)) = &mut self.focus {
            *own = focus;
        }
    }

    pub(super) fn close_finding(&mut self) {
        self.finding = None;
        self.focus.take_if(|own| own.0.0.is_place());
    }

    pub(super) fn close_study(&mut self) {
        self.focus = None;
    }

    /// For when the list that the pattern is from goes. True if it was on the screen.
    pub(super) fn close_study_of_result(&mut self) -> bool {
        let was_on_screen = self.is_studying();
        self.focus.take_if(|own| own.0.0.is_of_result).is_some() && was_on_screen
    }

    /// For when the models are numbered anew.
    pub(super) fn forget_models(&mut self) {
        (self.filter.model, self.filter.element, self.focus) = (None, None, None);
        self.history
            .places_mut()
            .for_each(|place| place.focus = None);
    }
}
