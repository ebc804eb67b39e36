//! Following a link, and going back and forward.

use super::page::{ModelPage, ModelView, Part};
use crate::graph::{Model, ModelId, NodeId};
use crate::gui::bookmark::Region;
use crate::gui::jobs::Same;
use crate::gui::state::change::Change;
use crate::gui::state::derived::Checked;
use crate::gui::state::derived::EntryKind;
use crate::gui::state::focus::Focus;
use crate::gui::state::navigation::{PatternList, Place};
use crate::gui::state::whole::State;
use crate::gui::tab::Tab;
use crate::insight::PatternId;
use crate::pattern::Pattern;

impl State {
    /// A loaded model, as it was meant.
    pub(in crate::gui) fn model(&self, position: ModelId) -> &Model {
        &self.jobs.open_models.ticked.corrected.models[position]
    }

    /// Where a part of a model that was searched or checked is among the loaded ones, which may be newer.
    pub(in crate::gui) fn locate(&self, model: &Model, part: Part) -> Option<(ModelId, Part)> {
        let position = self.jobs.open_models.position_of(model)?;
        let loaded = self.model(position);
        Some((
            position,
            if loaded.is_same(model) {
                part
            } else {
                Part::with_id(loaded, &part.id(model))?
            },
        ))
    }

    /// As the search has it, if it is among those that are searched.
    pub(in crate::gui) fn searched_model(&self, position: ModelId) -> Model {
        let input = self.ready_search_input();
        let searched = input.and_then(|own| {
            own.models()
                .get(own.collection.id_of(position)?.index())
                .cloned()
        });
        searched.unwrap_or_else(|| self.model(position).clone())
    }

    /// Asks for the page of an entry of the outline.
    pub(in crate::gui) fn show_entry(&self, position: usize) {
        let outline = &self.jobs.open_models.outline;
        let entry = &outline.entries[position];
        let view = match entry.kind {
            EntryKind::Element(node) => {
                return self.emit(Change::ShowPart(entry.model, Part::Element(node)));
            }
            EntryKind::Model => Some(ModelView::first(self.model(entry.model))),
            EntryKind::ElementFolder => {
                Some(ModelView::Whole(Region::Folder(outline.path(position))))
            }
            EntryKind::DiagramFolder | EntryKind::Diagram(_) => outline
                .diagrams_below(position)
                .next()
                .map(ModelView::Diagram),
        };
        self.emit(Change::ShowPage(
            view.map(|view| ModelPage::new(entry.model, view)),
        ));
    }

    pub(in crate::gui) fn show_page(&mut self, page: Option<ModelPage>) {
        (self.navigation.page, self.navigation.tab) = (page, Tab::Models);
    }

    /// On the diagram that is on show, if it is there.
    pub(in crate::gui::state) fn show_part(&mut self, position: ModelId, part: Part) {
        let model = self.model(position);
        let present = self
            .navigation
            .page
            .as_ref()
            .filter(|own| own.model == position && self.navigation.tab == Tab::Models);
        let view = match present.map(|own| &own.view) {
            Some(&ModelView::Diagram(own)) if part.diagrams(model).contains(&own) => {
                ModelView::Diagram(own)
            }
            Some(ModelView::Neighbours(_)) => ModelView::Neighbours(part.element(model)),
            _ => ModelView::showing(model, part),
        };
        self.show_page(Some(ModelPage {
            selected: Some(part),
            ..ModelPage::new(position, view)
        }));
    }

    /// Opens it on an occurrence with this element of a loaded model.
    pub(in crate::gui::state) fn show_highlight(
        &mut self,
        pattern: &Pattern,
        through: Option<(ModelId, NodeId)>,
    ) {
        self.navigation.tab = Tab::Patterns;
        self.navigation.filter.clear();
        self.show_list(PatternList::Highlights);
        self.keep_choosing();
        self.release_page();
        let through =
            through.and_then(|(model, node)| Some((self.ticked_models().id_of(model)?, node)));
        if let Some(id) = self.id_of(pattern) {
            self.study_pattern_through(id, through);
        }
    }

    pub(super) fn id_of(&self, pattern: &Pattern) -> Option<PatternId> {
        self.listed()?
            .patterns
            .iter()
            .position(|own| own.pattern == *pattern)
            .map(PatternId::new)
    }

    pub(in crate::gui::state) fn show_finding(&mut self, checked: Same<Checked>, position: usize) {
        self.navigation.tab = Tab::Findings;
        self.navigation
            .study(Same::new(Focus::of_finding(&checked, position)), None);
        self.navigation.finding = Some((checked, position));
    }

    pub(in crate::gui) fn place(&self) -> Place {
        let selected = self.navigation.selected.and_then(|id| self.found(id));
        self.navigation
            .place(selected.map(|found| found.pattern.clone()))
    }

    /// Makes a step of the history, if the user is no longer there.
    pub(in crate::gui) fn note_leaving(&mut self, before: Place) {
        if !before.looks_like(&self.place()) {
            self.navigation.history.leave(before);
            self.navigation.awaited = None;
        }
    }

    pub(in crate::gui) fn go_back(&mut self) {
        let here = self.place();
        if let Some(place) = self.navigation.history.back(here) {
            self.return_to(place);
        }
    }

    pub(in crate::gui) fn go_forward(&mut self) {
        let here = self.place();
        if let Some(place) = self.navigation.history.forward(here) {
            self.return_to(place);
        }
    }

    fn return_to(&mut self, place: Place) {
        self.show_list(place.list.clone());
        self.keep_choosing();
        self.navigation.selected = place.pattern.as_ref().and_then(|own| self.id_of(own));
        self.navigation.return_to(place);
    }
}
