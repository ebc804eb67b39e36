//! Two elements of a template against each other.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::columns::Column;
use crate::graph::{Model, ModelId, NodeId};
use crate::matching::{Locator, Occurrence};
use crate::pattern::{Slot, Template};
use crate::wording::sort_key;
use crate::{Result, Stop};

#[derive(Clone)]
pub(crate) struct Heading {
    pub element: (ModelId, NodeId),
    pub name: String,
}

#[derive(Clone)]
pub(crate) struct Matrix {
    /// What the rows and the columns are.
    pub title: String,
    /// By name, and those without a match last.
    pub rows: Vec<Heading>,
    pub columns: Vec<Heading>,
    pub empty_rows: usize,
    /// By row and column: the position of the first match.
    pub cells: FxHashMap<[usize; 2], usize>,
}

fn headings(models: &[Model], elements: impl Iterator<Item = (ModelId, NodeId)>) -> Vec<Heading> {
    let heading = |(model, node): (ModelId, NodeId)| {
        let name = models[model].node_name(node);
        Heading {
            element: (model, node),
            name: if models.len() > 1 {
                format!("{name} ({})", models[model].title())
            } else {
                name.into_owned()
            },
        }
    };
    let mut all = Vec::from_iter(BTreeSet::from_iter(elements).into_iter().map(heading));
    all.sort_by_cached_key(|own| (own.element.0, sort_key(&own.name)));
    all
}

impl Matrix {
    /// If the `matches` are all that there are, each element that could have had one gets a row.
    pub(crate) fn new(
        template: &Template,
        locator: &Locator,
        (matches, are_all): (&[(ModelId, Occurrence)], bool),
        axes: [Slot; 2],
        stop: &Stop,
    ) -> Result<Self> {
        let models = locator.models();
        let [mut rows, columns] = axes.map(|slot| {
            headings(
                models,
                matches.iter().map(|(model, own)| (*model, own.nodes[slot])),
            )
        });
        let [row_of, column_of] = [&rows, &columns]
            .map(|all| FxHashMap::from_iter(all.iter().map(|own| own.element).zip(0..)));
        let mut cells = FxHashMap::default();
        for (position, (model, own)) in matches.iter().enumerate() {
            let place = [
                row_of[&(*model, own.nodes[axes[0]])],
                column_of[&(*model, own.nodes[axes[1]])],
            ];
            cells.entry(place).or_insert(position);
        }
        if are_all {
            let candidates = locator.images(&template.of_node(axes[0]), stop)?;
            // An element that lies there only in a mirror image of a listed match has a match all the same.
            let matched =
                BTreeSet::from_iter(locator.images(template, stop)?.into_iter().flat_map(
                    |(model, mut nodes)| {
                        nodes
                            .swap_remove(axes[0].index())
                            .into_iter()
                            .map(move |node| (model, node))
                    },
                ));
            let all = candidates.into_iter().flat_map(|(model, nodes)| {
                nodes.into_iter().flatten().map(move |node| (model, node))
            });
            rows.extend(headings(
                models,
                all.filter(|own| !row_of.contains_key(own) && !matched.contains(own)),
            ));
        }
        let [down, across] = axes.map(|slot| Column::Name(slot).heading(template));
        Ok(Self {
            title: format!("{down} by {}", across.to_lowercase()),
            empty_rows: rows.len() - row_of.len(),
            rows,
            columns,
            cells,
        })
    }
}
