//! Two elements of a template against each other.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::columns::Column;
use crate::graph::{Model, ModelId, NodeId};
use crate::matching::{Locator, Occurrence};
use crate::pattern::{LabelTest, Slot, Template};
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

/// The elements on the two axes, with the position of their match. Interchangeable nodes count in every order.
fn pairs(
    template: &Template,
    locator: &Locator,
    matches: &[(ModelId, Occurrence)],
    axes: [Slot; 2],
) -> Vec<([(ModelId, NodeId); 2], usize)> {
    let reading = locator.reading();
    let goes_either_way = |test: &LabelTest| {
        reading.undirected
            || test
                .fixed()
                .is_some_and(|own| reading.either_way.contains(&own))
    };
    let [down, across] = axes.map(|axis| {
        Vec::from_iter(
            template
                .slots()
                .filter(|&own| template.are_twins([own, axis], goes_either_way)),
        )
    });
    let slots = Vec::from_iter(
        down.iter()
            .flat_map(|&row| across.iter().map(move |&column| [row, column]))
            .filter(|own| own[0] != own[1]),
    );
    let all = matches
        .iter()
        .enumerate()
        .flat_map(|(position, (model, own))| {
            slots
                .iter()
                .map(move |pair| (pair.map(|slot| (*model, own.nodes[slot])), position))
        });
    all.collect()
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
        let pairs = pairs(template, locator, matches, axes);
        let [mut rows, columns] =
            [0, 1].map(|axis| headings(models, pairs.iter().map(|own| own.0[axis])));
        let [row_of, column_of] = [&rows, &columns]
            .map(|all| FxHashMap::from_iter(all.iter().map(|own| own.element).zip(0..)));
        let mut cells = FxHashMap::default();
        for ([row, column], position) in &pairs {
            cells
                .entry([row_of[row], column_of[column]])
                .or_insert(*position);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn interchangeable_elements_all_get_their_cells() {
        let models =
            crate::testing::models("v deal R\nv idle R\nv a A\nv b A\ne deal a p\ne deal b p");
        let (template, stop) = (
            crate::testing::template("v 0 R\nv 1 A\nv 2 A\ne 0 1 p\ne 0 2 p"),
            Stop::new(),
        );
        let locator = Locator::new(&models, &Default::default());
        let only = [(
            ModelId(0),
            locator
                .occurrences(&template, ModelId(0), 9, &stop)
                .unwrap()
                .remove(0),
        )];
        for (axes, expected) in [([0, 1], (2, 1, 2, 2)), ([1, 2], (2, 0, 2, 2))] {
            let own =
                Matrix::new(&template, &locator, (&only, true), axes.map(Slot), &stop).unwrap();
            assert_eq!(
                (
                    own.rows.len(),
                    own.empty_rows,
                    own.columns.len(),
                    own.cells.len()
                ),
                expected
            );
        }
    }
}
