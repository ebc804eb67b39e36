//! The flags that turn a long list into findings.

use std::path::PathBuf;

use crate::cli::console;
use crate::cli::opened::Input;
use crate::error::Result;
use crate::graph::Language;
use crate::insight::{Interest, Known, families, names, rank};
use crate::matching::{Locator, PatternSet};
use crate::mining::{Found, Measure};
use crate::rules::TemplateFile;
use crate::stop::Stop;
use crate::workspace::Drawing;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Choosing among the patterns")]
pub(in crate::cli) struct FindingArgs {
    /// Write the N patterns that together say most about the models, best first [default: 20]
    ///
    /// These are the cards that the window opens on. They need no other flag, but follow --support, the size flags,
    /// --template and --taxonomy if you give them. The models are read as the window reads them, unless you add
    /// --as-drawn.
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "20", value_parser = clap::value_parser!(u32).range(1..), conflicts_with_all = ["unsorted", "sort", "families", "top"])]
    pub highlights: Option<u32>,
    /// Put the most interesting patterns first [default: the most common first]
    #[arg(
        long,
        value_name = "BY",
        ignore_case = true,
        conflicts_with = "unsorted"
    )]
    sort: Option<Interest>,
    /// Of patterns that are built from the same kinds of relation, write only one
    ///
    /// With --sort, each family is shown by its first pattern in that order.
    #[arg(long, conflicts_with = "unsorted")]
    families: bool,
    /// Give well-known patterns their names in text, JSON and RON too
    #[arg(long, conflicts_with = "unsorted")]
    name_known: bool,
    /// Leave out the well-known patterns, and those that contain one
    #[arg(long, conflicts_with = "unsorted")]
    pub hide_known: bool,
    /// A file of templates to treat as well-known patterns too (repeatable)
    #[arg(long, value_name = "FILE", conflicts_with = "unsorted")]
    pub known: Vec<PathBuf>,
}

/// Warns of the lines that look misspelt.
pub(in crate::cli) fn own_known(files: &[PathBuf]) -> Result<Vec<Known>> {
    let mut known = Vec::new();
    for path in files {
        let file = TemplateFile::read(path)?;
        file.warnings.iter().for_each(console::warning);
        known.extend(Known::all_in(&file).map_err(|error| error.in_file(path))?);
    }
    Ok(known)
}

/// The user's own come first.
pub(in crate::cli) fn catalogue(own: Vec<Known>, input: &Input) -> Vec<Known> {
    let all = own
        .into_iter()
        .chain(Drawing::known_among(&input.workspace.drawings));
    all.map(|known| known.respelt(input.collection.spellings()))
        .collect()
}

impl FindingArgs {
    pub(in crate::cli) fn is_plain(&self) -> bool {
        self.sort.is_none()
            && self.highlights.is_none()
            && !self.families
            && !self.name_known
            && !self.hide_known
            && self.known.is_empty()
    }

    /// The positions of the patterns to write, in order, each with its name.
    pub(in crate::cli) fn choose(
        &self,
        patterns: &[Found],
        known: &[Known],
        locator: &Locator,
        measure: Measure,
    ) -> Vec<(usize, String)> {
        let set = PatternSet::new(
            &patterns
                .iter()
                .map(|found| &found.pattern)
                .collect::<Vec<_>>(),
            locator.reading(),
        );
        let names = names(
            &set,
            known,
            Language::most_common(locator.models().iter().map(|model| model.language())),
            &Stop::new(),
        );
        let mut chosen: Vec<usize> = (0..patterns.len())
            .filter(|&at| !self.hide_known || names[at].is_none())
            .collect();
        let list = |chosen: &[usize]| chosen.iter().map(|&at| &patterns[at]).collect::<Vec<_>>();
        if let Some(order) = self
            .sort
            .and_then(|by| rank(&list(&chosen), by, locator, measure, &Stop::new()))
        {
            chosen = order.into_iter().map(|place| chosen[place]).collect();
        }
        if self.families {
            let leader = |members: Vec<usize>| {
                if self.sort.is_some() {
                    members.into_iter().min()
                } else {
                    members.first().copied()
                }
            };
            let mut leaders: Vec<usize> = families(&list(&chosen))
                .into_iter()
                .filter_map(leader)
                .collect();
            // A lone element or relation says nothing of structure, however much it covers.
            let is_slight = |place: usize| {
                self.sort.is_some() && patterns[chosen[place]].pattern.edge_count() < 2
            };
            leaders.sort_by_cached_key(|&place| (is_slight(place), place));
            chosen = leaders.into_iter().map(|place| chosen[place]).collect();
        }
        chosen
            .into_iter()
            .map(|at| {
                (
                    at,
                    names[at]
                        .as_ref()
                        .map(ToString::to_string)
                        .unwrap_or_default(),
                )
            })
            .collect()
    }
}
