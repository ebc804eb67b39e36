//! What is on the screen when the dialog opens.

use super::patterns::ChosenPatterns;
use crate::diagram::{Extent, draw_model_lacking};
use crate::export::Panel;
use crate::gui::jobs::Same;
use crate::gui::panels::answer::Shown;
use crate::gui::panels::browser::Browser;
use crate::gui::state::{Checked, FindingFilter, ModelView, SetAside, State};
use crate::gui::tab::Tab;
use crate::pattern::Template;
use crate::wording::{counted, excerpt};
use crate::{Error, Result};

pub(super) struct Question {
    pub template: Template,
    /// The answer as the user has arranged it, if it is on the screen.
    pub shown: Option<Same<Shown>>,
}

pub(super) struct ListedFindings {
    pub checked: Same<Checked>,
    pub filter: FindingFilter,
    pub set_aside: SetAside,
    /// The findings of the selected row.
    pub selected: Vec<usize>,
}

pub(super) enum Subject {
    Patterns(Box<ChosenPatterns>),
    Answer(Question),
    Findings(ListedFindings),
    Diagram(Panel),
    /// A report can be made all the same.
    Nothing,
}

impl ListedFindings {
    pub(super) fn of(state: &State) -> Option<Self> {
        let (checked, filter, set_aside) = (
            state.jobs.checker.checked()?.ok()?,
            state.navigation.finding_filter.clone(),
            state.document.set_aside(),
        );
        let position = state
            .navigation
            .finding
            .as_ref()
            .filter(|own| own.0 == checked)
            .map(|own| own.1);
        let row = checked
            .matters(&filter, &set_aside)
            .into_iter()
            .find(|own| position.is_some_and(|position| own.cause.members.contains(&position)));
        Some(Self {
            checked,
            filter,
            set_aside,
            selected: row.map(|own| own.cause.members).unwrap_or_default(),
        })
    }
}

impl Subject {
    pub(super) fn on_screen(
        state: &State,
        browser: &Browser,
        shown: Option<&Same<Shown>>,
    ) -> Result<Self> {
        let navigation = &state.navigation;
        let studied = navigation
            .focus()
            .filter(|own| navigation.is_studying() && own.0.found.is_none());
        match (navigation.tab, studied, &navigation.page) {
            (Tab::Template, ..) if state.document.templates.drawing().nodes.is_empty() => {
                Ok(Self::Nothing)
            }
            (Tab::Template, ..) => {
                let shown = shown.ok_or_else(|| {
                    Error::usage("the drawing has no answer yet")
                        .remedy("Draw it in one piece, and wait for its matches")
                })?;
                let template = Template {
                    name: state.document.templates.drawing().name.clone(),
                    ..shown.answer.template.clone()
                };
                Ok(Self::Answer(Question {
                    template,
                    shown: Some(shown.clone()),
                }))
            }
            (Tab::Findings, ..) => ListedFindings::of(state)
                .map(Self::Findings)
                .ok_or_else(|| {
                    Error::usage("the check has not ended").remedy("Export once it has")
                }),
            (Tab::Models, _, Some(page)) if let ModelView::Diagram(view) = page.view => {
                let model = state.model(page.model);
                let diagram =
                    draw_model_lacking(model, model.language(), &Extent::View(view.0), None).0;
                Ok(Self::Diagram(Panel {
                    caption: view.name(model).into_owned(),
                    diagram,
                    occurrence: None,
                }))
            }
            (Tab::Models, ..) => Ok(Self::Nothing),
            (Tab::Patterns, Some((focus, _)), _) => {
                let name = focus
                    .title
                    .clone()
                    .unwrap_or_else(|| focus.template.name.clone());
                Ok(Self::Answer(Question {
                    template: Template {
                        name,
                        ..focus.template.clone()
                    },
                    shown: None,
                }))
            }
            (Tab::Patterns, None, _) => Ok(ChosenPatterns::on_screen(state, browser)?
                .map_or(Self::Nothing, |own| Self::Patterns(Box::new(own)))),
        }
    }

    /// For the dialog's heading, and for the file.
    pub(super) fn names(&self) -> (String, String) {
        match self {
            Self::Patterns(own) => (counted(own.count(), own.noun), "patterns".to_owned()),
            Self::Answer(own) => (
                format!("the answer to “{}”", excerpt(own.template.name())),
                own.template.name.clone(),
            ),
            Self::Findings(_) => ("findings".to_owned(), "findings".to_owned()),
            Self::Diagram(own) => ("this diagram".to_owned(), own.caption.clone()),
            Self::Nothing => ("a report".to_owned(), "report".to_owned()),
        }
    }
}
