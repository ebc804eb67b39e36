//! The patterns that have a name, wherever they occur and whether or not the search found them.

use egui::Ui;

use super::structures::{self, Structure, Structures};
use crate::diagram::{Diagram, Style};
use crate::error::Result;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Focus, SearchInput, State};
use crate::insight::{Known, Sighting, sightings};
use crate::mining::Holder;
use crate::stop::Stop;
use crate::wording::capitalised;

type KnownRequest = (Same<SearchInput>, Same<Vec<Known>>, Style);

#[derive(Default)]
pub(super) struct KnownPatterns(Derived<KnownRequest, Result<Structures>>);

impl KnownPatterns {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        let request = state
            .ready_search_input()
            .map(|input| (input, state.known(), state.style()));
        let found = request.and_then(|request| self.0.get(&state.jobs.workers, request, find));
        structures::show(ui, state, found);
    }
}

fn find((input, catalogue, style): KnownRequest, stop: &Stop) -> Result<Structures> {
    if let Some(problem) = &input.problem {
        return Err(problem.clone());
    }
    let patterns: Vec<Known> = catalogue
        .iter()
        .filter(|known| !known.is_anti_pattern)
        .cloned()
        .collect();
    let mut rows = Vec::new();
    for Sighting { known, variants } in sightings(&patterns, input.locator(), stop)? {
        let kind = if known.description.is_empty() {
            "your template".to_owned()
        } else {
            known.kind()
        };
        for (shape, matches) in known
            .shapes
            .iter()
            .zip(variants)
            .filter(|entry| !entry.1.is_empty())
        {
            let figures = input.figures(matches.len(), Some(matches.iter().map(|own| own.1).sum()));
            let holders = matches.into_iter().map(|(model, count)| Holder {
                model,
                frequency: Some(count),
            });
            rows.push(Structure {
                title: known.name.clone(),
                sentence: known.description.clone(),
                remark: capitalised(&kind),
                figures,
                flaw: None,
                diagram: Diagram::of_template(shape, &style),
                focus: Same::new(Focus::of_template(
                    input.clone(),
                    shape.clone(),
                    holders.collect(),
                )),
            });
        }
    }
    let summary = if rows.is_empty() {
        "No known pattern occurs. The templates that you draw are listed here too."
    } else {
        "The patterns of the modeling language, and your own templates, however rare they are."
    };
    Ok(Structures {
        summary: summary.to_owned(),
        rows,
    })
}
