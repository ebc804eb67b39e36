//! Making a bookmark of where the user is, and returning there.

use super::page::{DiagramId, ModelPage, ModelView, Part};
use crate::graph::{Model, ModelId};
use crate::gui::bookmark::{Bookmark, ListName, PageBookmark, ViewBookmark};
use crate::gui::state::navigation::PatternList;
use crate::gui::state::whole::State;
use crate::gui::tab::Tab;
use crate::insight::PatternId;
use crate::insight::in_words;

fn file_of(model: &Model) -> String {
    model
        .path()
        .map(|path| crate::collection::resolved(path).display().to_string())
        .unwrap_or_default()
}

fn file_and_name(model: &Model) -> (String, String) {
    (file_of(model), model.name().to_owned())
}

impl State {
    pub(in crate::gui) fn bookmark(&self) -> Bookmark {
        let navigation = &self.navigation;
        let studied = navigation.focus().and_then(|own| own.0.found.as_ref());
        Bookmark {
            tab: navigation.tab,
            list: match navigation.list {
                PatternList::Highlights | PatternList::Variants(_) => ListName::Highlights,
                PatternList::All => ListName::All,
                PatternList::Starred => ListName::Starred,
                PatternList::Known => ListName::Known,
                PatternList::Compare => ListName::Compare,
            },
            pattern: studied.map(|found| in_words(&found.pattern)),
            finding: navigation.finding.as_ref().map(|(checked, own)| {
                (
                    checked.keys[*own].model.clone(),
                    checked.report.findings[*own].message.clone(),
                )
            }),
            template: self.document.templates.position(),
            searches: [
                navigation.filter.text.clone(),
                navigation.finding_filter.text.clone(),
            ],
            page: self.page_bookmark(),
            groups: navigation.groups.each_ref().map(|group| {
                group
                    .iter()
                    .map(|&own| file_and_name(self.model(own)))
                    .collect()
            }),
        }
    }

    pub(in crate::gui::state) fn page_bookmark(&self) -> Option<PageBookmark> {
        let page = self.navigation.page.as_ref()?;
        let model = self.model(page.model);
        Some(PageBookmark {
            file: file_of(model),
            model: model.name().to_owned(),
            selected: page.selected.map(|part| part.id(model).into_owned()),
            view: match &page.view {
                ModelView::Diagram(own) => ViewBookmark::Diagram {
                    id: own.of(model).id.clone(),
                    name: own.name(model).into_owned(),
                },
                ModelView::Neighbours(node) => {
                    ViewBookmark::Neighbours(model.node_id(*node).into_owned())
                }
                ModelView::Whole(region) => ViewBookmark::Whole(region.clone()),
            },
        })
    }

    /// Nothing if its model is gone.
    pub(in crate::gui::state) fn page_at(&self, bookmark: &PageBookmark) -> Option<ModelPage> {
        let models = &self.jobs.open_models.loaded.models;
        let is_it = |own: &Model| own.name() == bookmark.model && file_of(own) == bookmark.file;
        Some(self.page_like(ModelId::new(models.iter().position(is_it)?), bookmark))
    }

    /// As much of the bookmark as this model has.
    pub(in crate::gui::state) fn page_like(
        &self,
        position: ModelId,
        bookmark: &PageBookmark,
    ) -> ModelPage {
        let model = self.model(position);
        let view = match &bookmark.view {
            ViewBookmark::Diagram { id, name } => {
                let by_id =
                    DiagramId::all(model).find(|own| !id.is_empty() && own.of(model).id == *id);
                by_id
                    .or_else(|| DiagramId::all(model).find(|own| own.name(model) == *name))
                    .map(ModelView::Diagram)
            }
            ViewBookmark::Neighbours(id) => {
                Part::with_id(model, id).map(|part| ModelView::Neighbours(part.element(model)))
            }
            ViewBookmark::Whole(region) => Some(ModelView::Whole(region.clone())),
        };
        ModelPage {
            selected: bookmark
                .selected
                .as_ref()
                .and_then(|id| Part::with_id(model, id)),
            ..ModelPage::new(position, view.unwrap_or_else(|| ModelView::first(model)))
        }
    }

    pub(in crate::gui::state) fn open_bookmark(&mut self, bookmark: Bookmark) {
        self.show_list(match bookmark.list {
            ListName::Highlights => PatternList::Highlights,
            ListName::All => PatternList::All,
            ListName::Starred => PatternList::Starred,
            ListName::Known => PatternList::Known,
            ListName::Compare => PatternList::Compare,
        });
        [
            self.navigation.filter.text,
            self.navigation.finding_filter.text,
        ] = bookmark.searches.clone();
        let templates = &mut self.document.templates;
        templates.switch_to(bookmark.template.min(templates.drawings().len() - 1));
        self.navigation.page = bookmark.page.as_ref().and_then(|own| self.page_at(own));
        let models = &self.jobs.open_models.loaded.models;
        self.navigation.groups = bookmark.groups.each_ref().map(|group| {
            ModelId::up_to(models.len())
                .filter(|&own| !group.is_empty() && group.contains(&file_and_name(&models[own])))
                .collect()
        });
        (self.navigation.tab, self.navigation.awaited) = (bookmark.tab, Some(bookmark));
    }

    /// A bookmark's pattern or finding is opened once it has been found again.
    pub(in crate::gui::state) fn open_what_is_awaited(&mut self) {
        let has_ended = match (self.navigation.tab, &self.navigation.list) {
            (Tab::Findings, _) => self.jobs.checker.checked().is_some(),
            (_, PatternList::All) => self.listed().is_some_and(|own| own.summary.is_some()),
            _ => self.is_shortlist_final(),
        };
        let Some(bookmark) = self.navigation.awaited.take_if(|_| has_ended) else {
            return;
        };
        if let (Tab::Patterns, Some(words), Some(results)) =
            (bookmark.tab, bookmark.pattern, self.listed())
            && let Some(position) = results
                .patterns
                .iter()
                .position(|own| in_words(&own.pattern) == words)
        {
            self.study_pattern(PatternId::new(position));
        }
        if let (Tab::Findings, Some((model, message)), Some(Ok(checked))) =
            (bookmark.tab, bookmark.finding, self.jobs.checker.checked())
            && let Some(position) = (0..checked.keys.len()).find(|&own| {
                checked.keys[own].model == model && checked.report.findings[own].message == message
            })
        {
            self.show_finding(checked, position);
        }
    }
}
