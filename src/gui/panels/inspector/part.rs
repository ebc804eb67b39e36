//! The inspector for one element or relation. Whatever has a name in it is a link.

use crate::gui::panels::picks::template_menu;
use std::collections::BTreeSet;

use egui::{Label, RichText, Ui};
use egui_phosphor::regular as icons;

use super::facts::Facts;
use super::findings::ModelFindings;
use super::highlights::{HighlightsHere, Scope};
use super::lists::{columns, folded, heading, link, pair, prose};
use crate::graph::{Model, ModelId};
use crate::gui::jobs::Same;
use crate::gui::state::DiagramId;
use crate::gui::state::{Change, ModelPage, ModelView, Outline, Part, PatternList, State};
use crate::gui::tab::Tab;
use crate::gui::view::theme::{CONTROL_HEIGHT, space};
use crate::gui::view::widgets::{icon_button, matches, primary_button, right_aligned};
use crate::wording::counted;
use crate::wording::excerpt;
use crate::workspace::Drawing;

/// The outline tells one reading of the files from the next.
type FactsKey = (Same<Outline>, ModelId, Part);

#[derive(Default)]
pub(super) struct PartInspector {
    facts: Option<(FactsKey, Facts)>,
    highlights: HighlightsHere,
}

#[derive(Clone, Copy)]
struct Subject<'a> {
    state: &'a State,
    position: ModelId,
    model: &'a Model,
    part: Part,
    facts: &'a Facts,
}

impl PartInspector {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State, position: ModelId, part: Part) {
        let (key, model) = (
            (state.jobs.open_models.outline.clone(), position, part),
            state.model(position),
        );
        self.facts.take_if(|own| own.0 != key);
        let facts = &self
            .facts
            .get_or_insert_with(|| (key, Facts::of(model, part)))
            .1;
        let subject = Subject {
            state,
            position,
            model,
            part,
            facts,
        };
        subject.title(ui);
        prose(ui, "documentation", &facts.documentation);
        ui.add_space(space::TIGHT);
        ui.horizontal_wrapped(|ui| subject.actions(ui));
        for (title, pairs) in [
            ("Properties", &facts.properties),
            ("Attributes", &facts.attributes),
        ] {
            if !pairs.is_empty() {
                heading(ui, title);
                folded(ui, title, pairs, 4, |ui, (key, value)| {
                    pair(ui, key, |ui| prose(ui, key, value))
                });
            }
        }
        subject.diagrams(ui);
        subject.relations(ui);
        subject.highlights(ui, &mut self.highlights);
        subject.findings(ui);
    }
}

impl Subject<'_> {
    fn page(self, view: ModelView) -> Change {
        Change::ShowPage(Some(ModelPage {
            selected: Some(self.part),
            ..ModelPage::new(self.position, view)
        }))
    }

    fn is_on_show(self, view: &ModelView) -> bool {
        let navigation = &self.state.navigation;
        navigation.tab == Tab::Models
            && navigation
                .page
                .as_ref()
                .is_some_and(|own| own.view == *view)
    }

    fn title(self, ui: &mut Ui) {
        let name =
            Label::new(RichText::new(self.facts.name.replace(char::is_control, " ")).heading());
        columns(
            ui,
            0.89,
            |ui| _ = ui.add(name.wrap().selectable(true)),
            |ui| {
                if ui
                    .horizontal(|ui| {
                        right_aligned(ui, |ui| icon_button(ui, icons::X, "Clear the selection"))
                    })
                    .inner
                    .clicked()
                {
                    self.state.emit(Change::Inspect(None));
                }
            },
        );
        let kind = self.part.type_in_words(self.model);
        let is_elsewhere =
            self.state.navigation.tab != Tab::Models && self.state.ticked_models().chosen.len() > 1;
        ui.add(
            Label::new(
                RichText::new(if is_elsewhere {
                    format!("{kind} in {}", self.model.title())
                } else {
                    kind
                })
                .weak(),
            )
            .wrap(),
        );
    }

    fn actions(self, ui: &mut Ui) {
        let (state, node) = (self.state, self.part.element(self.model));
        ui.spacing_mut().interact_size.y = CONTROL_HEIGHT;
        if state.navigation.tab != Tab::Models
            && ui.add(primary_button(ui, "Show in its model")).clicked()
        {
            state.emit(Change::ShowPart(self.position, self.part));
        }
        let neighbours = ModelView::Neighbours(node);
        if self.part == Part::Element(node)
            && !self.is_on_show(&neighbours)
            && ui.button("Show its neighbours").clicked()
        {
            state.emit(self.page(neighbours));
        }
        for (title, is_upstream) in [("What depends on it", false), ("What it depends on", true)] {
            if self.part == Part::Element(node) && ui.button(title).clicked() {
                state.emit(Change::Draw(Box::new(Drawing::of_dependencies(
                    self.model,
                    node,
                    is_upstream,
                    &state.style(),
                ))));
            }
        }
        let nodes = match self.part {
            Part::Element(_) => BTreeSet::from([node]),
            Part::Relation(edge) => BTreeSet::from([node, self.model.graph().edges()[edge].target]),
        };
        template_menu(ui, state, self.model, &nodes, || {
            Drawing::of_selection(self.model, &nodes, &state.style())
        });
    }

    fn relations(self, ui: &mut Ui) {
        let count = self
            .facts
            .relations
            .iter()
            .flat_map(|own| &own.1)
            .map(|own| own.1)
            .sum();
        heading(
            ui,
            &match (self.part, count) {
                (Part::Relation(_), _) => "Ends".to_owned(),
                (_, 0) => "No relations".to_owned(),
                _ => counted(count, "relation"),
            },
        );
        for (verb, others) in &self.facts.relations {
            pair(ui, verb, |ui| {
                folded(ui, verb, others, 2, |ui, &(node, count)| {
                    let (other, name) = (Part::Element(node), self.model.node_name(node));
                    let name = if count > 1 {
                        format!("{name} (×{count})")
                    } else {
                        name.into_owned()
                    };
                    if link(ui, &name, false)
                        .on_hover_text(other.type_in_words(self.model))
                        .clicked()
                    {
                        self.state.emit(Change::ShowPart(self.position, other));
                    }
                })
            });
        }
    }

    fn diagrams(self, ui: &mut Ui) {
        let (all, width) = (&self.facts.diagrams, ui.available_width() - space::APART);
        if !self.model.details().views.is_empty() {
            heading(
                ui,
                &if all.is_empty() {
                    "On no diagram".to_owned()
                } else {
                    format!("On {}", counted(all.len(), "diagram"))
                },
            );
        }
        let diagram = |ui: &mut Ui, &own: &DiagramId| {
            let (view, name) = (ModelView::Diagram(own), excerpt(&own.name(self.model)));
            let name = if self.is_on_show(&view) {
                RichText::new(name)
                    .color(ui.visuals().text_color())
                    .background_color(ui.visuals().selection.bg_fill)
            } else {
                RichText::new(name)
            };
            // A name that broke across lines would read as two.
            let name = egui::WidgetText::from(name).into_galley(
                ui,
                Some(egui::TextWrapMode::Truncate),
                width,
                egui::TextStyle::Body,
            );
            if ui.link(name).clicked() {
                self.state.emit(self.page(view));
            }
            if all.last() != Some(&own) {
                ui.weak("·");
            }
        };
        if !all.is_empty() {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = egui::vec2(space::TIGHT, 0.0);
                folded(ui, "diagrams", all, 8, diagram);
            });
        }
    }

    fn highlights(self, ui: &mut Ui, here: &mut HighlightsHere) {
        let (state, node) = (self.state, self.part.element(self.model));
        let all = match here.get(state, self.position, Scope::Part(self.part)) {
            Ok(all) => all,
            Err(reason) => {
                heading(ui, "Highlighted patterns");
                ui.weak(reason);
                return;
            }
        };
        heading(
            ui,
            &match all.len() {
                0 => "Part of no highlighted pattern".to_owned(),
                count => format!("Part of {}", counted(count, "highlighted pattern")),
            },
        );
        folded(ui, "highlights", &all, 4, |ui, (own, count)| {
            let title = |ui: &mut Ui| {
                if link(ui, &own.title(), false)
                    .on_hover_text(&own.sentence)
                    .clicked()
                {
                    state.emit(Change::ShowHighlight(
                        own.found.pattern.clone(),
                        Some((self.position, node)),
                    ));
                }
            };
            columns(ui, 0.68, title, |ui| {
                _ = ui.add(
                    Label::new(RichText::new(count.map(matches).unwrap_or_default()).weak()).wrap(),
                )
            });
        });
        if let Some(id) = state
            .ticked_models()
            .id_of(self.position)
            .filter(|_| self.part == Part::Element(node))
            && ui
                .link(RichText::new("Look among all patterns").weak().underline())
                .clicked()
        {
            state.emit(Change::ShowList(PatternList::All));
            state.edit_filter(|filter| filter.element = Some((id, node)));
            state.show_tab(Tab::Patterns);
        }
    }

    fn findings(self, ui: &mut Ui) {
        let all = match ModelFindings::of(self.state, self.position) {
            Ok(all) => all,
            Err(reason) => {
                heading(ui, "Findings");
                ui.weak(reason);
                return;
            }
        };
        let own = all.those(|own| {
            own.anchor
                .iter()
                .chain(&own.elements)
                .any(|&part| part == self.part.into())
        });
        heading(
            ui,
            &if own.is_empty() {
                "No findings".to_owned()
            } else {
                counted(own.len(), "finding")
            },
        );
        folded(ui, "findings", &own, 3, |ui, &position| {
            if all.row(ui, position, &all.get(position).rule.title, false) {
                self.state
                    .emit(Change::ShowFinding(all.checked.clone(), position));
            }
        });
    }
}
