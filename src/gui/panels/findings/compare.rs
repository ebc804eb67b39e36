//! The patterns that set the ticked models apart from the unticked ones.

use egui::Ui;

use crate::collection::Preparation;
use crate::diagram::{Diagram, Style};
use crate::error::Result;
use crate::graph::ModelId;
use crate::gui::jobs::{Derived, Same};
use crate::gui::panels::structures::{self, Structure, Structures};
use crate::gui::state::{Focus, SearchInput, State, TickedModels};
use crate::gui::view::widgets::placeholder;

use crate::insight::compare;
use crate::stop::Stop;
use crate::wording::counted;
use crate::workspace::Settings;

const MOST_DIFFERENCES: usize = 200;
const ALPHA: f64 = 0.05;

#[derive(Clone, PartialEq)]
struct CompareRequest {
    input: Same<SearchInput>,

    /// Positions among the loaded models.
    unticked: Vec<ModelId>,
    settings: Settings,
    style: Style,
}

#[derive(Default)]
pub(super) struct Compare(Derived<CompareRequest, Result<Structures>>);

impl Compare {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        let unticked = state.jobs.open_models.unticked();
        if unticked.is_empty() {
            return placeholder(
                ui,
                "Choose two groups",
                "Untick some models under Models. The ticked ones are compared with them.",
            );
        }
        let request = state.ready_search_input().map(|input| CompareRequest {
            input,

            unticked,
            settings: state.document.settings.clone(),
            style: state.style(),
        });
        let found = request.and_then(|request| {
            self.0
                .get(&state.jobs.workers, request, CompareRequest::differences)
        });
        structures::show(ui, state, found);
    }
}

impl CompareRequest {
    /// The ticked models come first.
    fn both_groups(&self) -> Result<Same<SearchInput>> {
        let ticked = &self.input.collection;
        let others = ticked
            .corrected
            .models_at(&ticked.corrected.distinct(&self.unticked));
        let reading = self.input.reading();
        let preparation = Preparation {
            either_way: reading.either_way.iter().copied().collect(),
            ..self.input.preparation.without_weights()
        };
        let both = SearchInput::new(
            Same::new(TickedModels::new(&[ticked.models.clone(), others].concat())),
            preparation,
        );
        let problem = self.input.problem.clone().or(both.problem.clone());
        problem.map_or_else(|| Ok(Same::new(both)), Err)
    }

    fn differences(self, stop: &Stop) -> Result<Structures> {
        let both = self.both_groups()?;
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
        let row = |own: &crate::Difference| Structure {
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
            diagram: Diagram::of_pattern(&own.found.pattern, &self.style),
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
        let rows = comparison.differences[..clear.min(MOST_DIFFERENCES)]
            .iter()
            .map(row)
            .collect();
        Ok(Structures { summary, rows })
    }
}
