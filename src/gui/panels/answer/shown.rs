//! The matches as the user has filtered and arranged them. Table, matrix, picture and export all show these.

use crate::export::{Answer, Column, ColumnChoice, Match, Matrix};
use crate::graph::{ModelId, NodeId};
use crate::gui::jobs::Same;
use crate::pattern::Slot;
use crate::wording::{folded, sort_key};
use crate::{Result, Stop};

use super::listing::Listing;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Arrangement {
    pub search: String,
    /// Only the matches with this element.
    pub narrowed: Option<(ModelId, NodeId)>,
    /// True if it is reversed.
    pub order: Option<(Column, bool)>,
    pub choice: ColumnChoice,
    /// Set while the matrix is on show.
    pub axes: Option<[Slot; 2]>,
}

pub(in crate::gui) struct Shown {
    pub listing: Same<Listing>,
    pub answer: Answer,
}

impl Shown {
    pub(super) fn new(
        (listing, arrangement): (Same<Listing>, Arrangement),
        stop: &Stop,
    ) -> Result<Same<Self>> {
        let (template, models) = (&listing.template, listing.input.models());
        let columns = columns(&listing, &arrangement);
        let cell =
            |column: &Column, (model, own): &Match| column.cell(template, &models[*model], own);
        let search = folded(&arrangement.search);
        let passes = |row: &&Match| {
            let has_element = arrangement.narrowed.is_none_or(|(model, node)| {
                row.0 == model && row.1.with_paths(&models[model]).nodes.contains(&node)
            });
            has_element
                && (search.trim().is_empty() || {
                    let text =
                        folded(&Vec::from_iter(columns.iter().map(|own| cell(own, row))).join(" "));
                    search.split_whitespace().all(|word| text.contains(word))
                })
        };
        let mut matches = Vec::from_iter(
            listing
                .matches
                .iter()
                .take_while(|_| !stop.is_stopped())
                .filter(passes)
                .cloned(),
        );
        let order = arrangement
            .order
            .as_ref()
            .filter(|own| columns.contains(&own.0));
        let keys = Vec::from_iter(
            order
                .map(|own| &own.0)
                .into_iter()
                .chain(columns.iter().take(3)),
        );
        matches.sort_by_cached_key(|row| {
            Vec::from_iter(keys.iter().map(|own| sort_key(&cell(own, row))))
        });
        if order.is_some_and(|own| own.1) {
            matches.reverse();
        }
        let matrix = matrix(&listing, &matches, arrangement.axes, stop)?;
        let answer = Answer {
            title: String::new(),
            template: template.clone(),
            matches,
            columns,
            matrix,
            caveat: listing.caveat.clone(),
        };
        Ok(Same::new(Self { listing, answer }))
    }
}

/// What a click in the table, the matrix or the picture asks for.
pub(super) enum Click {
    /// A position among the matches on show.
    Match(usize),
    Element(ModelId, NodeId),
    Sort(Column),
}

fn columns(listing: &Listing, arrangement: &Arrangement) -> Vec<Column> {
    let (template, models) = (&listing.template, listing.input.models());
    let mut columns = arrangement
        .choice
        .columns(template, models, &listing.matches);
    // A line "is a" has a way too, but that is seldom what one wants to know.
    columns.retain(|own| match *own {
        Column::Model => models.len() > 1,
        Column::Name(slot) => !template.is_pinned(slot) || template.nodes.len() == 1,
        Column::Way(path) => template
            .heir_of(template.conditions.paths[path].target)
            .is_none(),
        _ => true,
    });
    // A name alone says little where the type is open.
    for slot in template.slots().filter(|&own| {
        template.nodes[own].is_empty()
            && template.heir_of(own).is_none()
            && !arrangement.choice.types
    }) {
        columns.insert(
            columns
                .iter()
                .take_while(|own| **own != Column::Name(slot))
                .count()
                .saturating_add(1)
                .min(columns.len()),
            Column::Type(slot),
        );
    }
    columns
}

fn matrix(
    listing: &Listing,
    matches: &[Match],
    axes: Option<[Slot; 2]>,
    stop: &Stop,
) -> Result<Option<Matrix>> {
    let are_all = listing.caveat.is_none() && matches.len() == listing.matches.len();
    let axes = axes.filter(|own| {
        own.iter()
            .all(|slot| slot.index() < listing.template.nodes.len())
    });
    axes.map(|axes| {
        Matrix::new(
            &listing.template,
            listing.input.locator(),
            (matches, are_all),
            axes,
            stop,
        )
    })
    .transpose()
}
