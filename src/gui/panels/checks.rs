//! The Checks tab: known structures, near misses, and what sets the ticked models apart.

use egui::{RichText, ScrollArea, Ui};

use crate::diagram::{Diagram, Style};
use crate::error::{Error, Result};
use crate::graph::Model;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Collection, Focus, SearchInput, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{placeholder, section};
use crate::gui::view::{Plain, paint_fitted};
use crate::import::Loaded;
use crate::insight::{Known, Sighting, compare, near_misses, sightings};
use crate::matching::Locator;
use crate::mining::Holder;
use crate::stop::Stop;
use crate::wording::{capitalised, counted};
use crate::workspace::Settings;

const ROW_HEIGHT: f32 = 92.0;
const MOST_DIFFERENCES: usize = 200;
const ALPHA: f64 = 0.05;

#[derive(Clone, Copy, Default, PartialEq)]
enum ChecksPage {
    #[default]
    Known,
    NearMisses,
    Compare,
}

#[derive(Clone, PartialEq)]
struct ChecksRequest {
    page: ChecksPage,
    input: Same<SearchInput>,
    loaded: Same<Loaded>,
    /// Positions among the loaded models.
    unticked: Vec<usize>,
    learns_from_unticked: bool,
    known: Same<Vec<Known>>,
    settings: Settings,
    style: Style,
}

struct Finding {
    title: String,
    text: String,
    is_warning: bool,
    diagram: Option<Diagram>,
    focus: Same<Focus>,
}

/// A sentence about the whole, and the rows.
type Findings = (String, Vec<Finding>);

#[derive(Default)]
pub(in crate::gui) struct Checks {
    page: ChecksPage,
    learns_from_unticked: bool,
    findings: Derived<ChecksRequest, Result<Findings>>,
}

impl Checks {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let open_models = &state.open_models;
        let is_unticked = |&position: &usize| {
            !open_models.is_ticked(position) && !open_models.is_removed(position)
        };
        let unticked: Vec<usize> = (0..open_models.keys.len()).filter(is_unticked).collect();
        ui.horizontal(|ui| self.page_switch(ui, !unticked.is_empty()));
        ui.separator();
        if self.page == ChecksPage::Compare && unticked.is_empty() {
            return placeholder(
                ui,
                "Choose two groups",
                "Untick some models at the left. The ticked ones are compared with them.",
            );
        }
        let Some(input) = state.ready_search_input() else {
            return placeholder(ui, "Checking…", "");
        };
        let request = ChecksRequest {
            page: self.page,
            input,
            loaded: state.open_models.loaded.clone(),
            learns_from_unticked: self.learns_from_unticked && !unticked.is_empty(),
            unticked,
            known: state.known(),
            settings: state.settings.clone(),
            style: state.style(),
        };
        match self.findings.get(&state.workers, request, |request, stop| {
            request.findings(stop)
        }) {
            None => placeholder(ui, "Checking…", ""),
            Some(Err(error)) => placeholder(
                ui,
                "This cannot be checked",
                &capitalised(&error.to_string()),
            ),
            Some(Ok((summary, findings))) => {
                ui.weak(summary);
                let list = ScrollArea::vertical()
                    .id_salt(self.page as u8)
                    .auto_shrink(false);
                list.show_rows(ui, ROW_HEIGHT, findings.len(), |ui, rows| {
                    findings[rows]
                        .iter()
                        .for_each(|finding| row(ui, state, finding))
                });
            }
        }
    }

    fn page_switch(&mut self, ui: &mut Ui, has_unticked: bool) {
        for (page, name) in [
            (ChecksPage::Known, "Known structures"),
            (ChecksPage::NearMisses, "Near misses"),
            (ChecksPage::Compare, "Compare"),
        ] {
            ui.selectable_value(&mut self.page, page, name);
        }
        if self.page == ChecksPage::NearMisses {
            let switch = egui::Checkbox::new(
                &mut self.learns_from_unticked,
                "Learn from the unticked models",
            );
            ui.add_enabled(has_unticked, switch)
                .on_disabled_hover_text("Tick only your own model, to check it against the others");
        }
    }
}

fn row(ui: &mut Ui, state: &mut State, finding: &Finding) {
    let (place, response) = ui.allocate_exact_size(
        egui::vec2(ui.available_width(), ROW_HEIGHT),
        egui::Sense::click(),
    );
    let (palette, is_shown) = (
        Palette::of(ui),
        state
            .focus
            .as_ref()
            .is_some_and(|shown| shown.0 == finding.focus),
    );
    let outline = if is_shown || response.hovered() || response.has_focus() {
        palette.accent
    } else {
        palette.border
    };
    ui.painter().rect(
        place,
        6.0,
        palette.paper,
        (if is_shown { 2.0 } else { 1.0 }, outline),
        egui::StrokeKind::Inside,
    );
    let mut words = place.shrink2(egui::vec2(12.0, 8.0));
    if let Some(diagram) = &finding.diagram {
        let (picture, rest) = place
            .shrink(4.0)
            .split_left_right_at_x(place.left() + 200.0);
        paint_fitted(ui, picture, diagram, &Plain);
        words.min.x = rest.left() + 10.0;
    }
    let inner = &mut ui.new_child(egui::UiBuilder::new().max_rect(words));
    inner.shrink_clip_rect(words);
    inner.style_mut().interaction.selectable_labels = false;
    let colour = if finding.is_warning {
        palette.warning
    } else {
        ui.visuals().text_color()
    };
    inner.label(RichText::new(&finding.title).size(14.5).color(colour));
    inner.add(egui::Label::new(&finding.text).truncate());
    section(inner, &format!("In {}", holders_in_words(&finding.focus)));
    if crate::gui::view::widgets::named(
        response,
        egui::WidgetType::Button,
        &format!("Show {}", finding.title),
    )
    .clicked()
    {
        state.focus = finding
            .focus
            .holders
            .first()
            .map(|holder| (finding.focus.clone(), holder.model));
    }
}

impl ChecksRequest {
    fn findings(&self, stop: &Stop) -> Result<Findings> {
        if let Some(problem) = &self.input.problem {
            return Err(problem.clone());
        }
        match self.page {
            ChecksPage::Known => self.known(stop),
            ChecksPage::NearMisses => self.near_misses(stop),
            ChecksPage::Compare => self.differences(stop),
        }
    }

    fn input_of(&self, models: Vec<Model>) -> Result<SearchInput> {
        let input = SearchInput::new(
            Same::new(Collection::new(models)),
            self.input.preparation.without_weights(),
        );
        input.problem.clone().map_or(Ok(input), Err)
    }

    fn others(&self) -> Vec<Model> {
        self.unticked
            .iter()
            .map(|&position| self.loaded.models[position].clone())
            .collect()
    }

    fn known(&self, stop: &Stop) -> Result<Findings> {
        let mut findings = Vec::new();
        for Sighting { known, variants } in sightings(&self.known, self.input.locator(), stop)? {
            for (shape, matches) in known.shapes.iter().zip(variants) {
                let holders: Vec<Holder> = matches
                    .into_iter()
                    .map(|(model, count)| Holder {
                        model,
                        frequency: Some(count),
                    })
                    .collect();
                findings.extend((!holders.is_empty()).then(|| Finding {
                    title: format!(
                        "{} · {}",
                        known.name,
                        if known.description.is_empty() {
                            "your template".to_owned()
                        } else {
                            known.kind()
                        }
                    ),
                    text: known.description.clone(),
                    is_warning: known.is_anti_pattern,
                    diagram: Some(Diagram::of_template(shape, &self.style)),
                    focus: Same::new(Focus::of_template(
                        self.input.clone(),
                        shape.clone(),
                        holders,
                    )),
                }));
            }
        }
        let summary = match findings.len() {
            0 => "No known structure occurs. The templates that you draw are listed here too.",
            _ => {
                "An anti-pattern is legal but deserves a look. For a candidate, the shape alone cannot decide."
            }
        };
        Ok((summary.to_owned(), findings))
    }

    fn near_misses(&self, stop: &Stop) -> Result<Findings> {
        let others = self
            .learns_from_unticked
            .then(|| self.input_of(self.others()))
            .transpose()?;
        let reference: &Locator = others.as_ref().unwrap_or(&self.input).locator();
        let misses = near_misses(reference, self.input.locator(), stop)?
            .ok_or_else(|| Error::usage("learning the habits was stopped"))?;
        let finding = |miss: crate::NearMiss| {
            let names = miss
                .places
                .iter()
                .take(8)
                .map(|&(model, node)| self.input.models()[model].node_name(node));
            let more = if miss.places.len() > 8 {
                format!(" and {} more", miss.places.len() - 8)
            } else {
                String::new()
            };
            Finding {
                text: format!("Not so: {}{more}", names.collect::<Vec<_>>().join(", ")),
                title: miss.description,
                is_warning: false,
                diagram: None,
                focus: Same::new(Focus::of_elements(self.input.clone(), miss.places)),
            }
        };
        let summary = match misses.len() {
            0 => "No element breaks a habit of these models.",
            _ => "Elements that break a habit of the models. They may be slips.",
        };
        Ok((
            summary.to_owned(),
            misses.into_iter().map(finding).collect(),
        ))
    }

    fn differences(&self, stop: &Stop) -> Result<Findings> {
        let both = Same::new(
            self.input_of([self.input.collection.models.clone(), self.others()].concat())?,
        );
        let (ticked, others) = both.models().split_at(self.input.collection.models.len());
        let options = Settings {
            measure: None,
            ..self.settings.clone()
        }
        .options(&both.prepared);
        let comparison = compare(ticked, others, &options, stop)?;
        let clear = comparison
            .differences
            .partition_point(|own| own.corrected_p <= ALPHA);
        let finding = |own: &crate::Difference| Finding {
            title: format!(
                "In {} of {} ticked, and {} of {} unticked",
                own.supports[0],
                ticked.len(),
                own.supports[1],
                others.len()
            ),
            text: format!(
                "Exact test, corrected for the number of patterns: p = {:.1e}",
                own.corrected_p
            ),
            is_warning: false,
            diagram: Some(Diagram::of_pattern(&own.found.pattern, &self.style)),
            focus: Same::new(Focus::of_template(
                both.clone(),
                (&own.found.pattern).into(),
                own.found.models.to_vec(),
            )),
        };
        let mut summary = format!(
            "Of {} tested, {clear} differ by more than chance.",
            counted(comparison.differences.len(), "pattern")
        );
        if clear > MOST_DIFFERENCES {
            summary += &format!(" The clearest {MOST_DIFFERENCES} are shown.");
        }
        if !comparison.summary.is_complete() {
            summary += &format!(" Incomplete: {}.", comparison.summary.why_incomplete());
        }
        Ok((
            summary,
            comparison.differences[..clear.min(MOST_DIFFERENCES)]
                .iter()
                .map(finding)
                .collect(),
        ))
    }
}

fn holders_in_words(focus: &Focus) -> String {
    counted(
        focus.holders.len(),
        crate::Model::noun(focus.input.models()),
    )
}
