//! The occurrences of a focus in all its models, as rows to sort, search and copy.

use rustc_hash::FxHashMap;

use crate::graph::NodeId;
use crate::graph::{Model, ModelId};
use crate::gui::jobs::Same;
use crate::gui::state::Focus;
use crate::matching::Occurrence;
use crate::stop::Stop;

/// With more occurrences than this, the models with the most have only some listed.
const MOST_LISTED: usize = 100_000;

pub(super) struct Listing {
    pub focus: Same<Focus>,
    pub rows: Vec<(ModelId, Occurrence)>,
    /// The model, each element of the pattern, and the inner elements of paths if it has any.
    pub headings: Vec<String>,
    pub is_complete: bool,
    /// Some rows differ only in which of several parallel relations they use.
    pub has_lookalikes: bool,
    pub problem: Option<String>,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Arrangement {
    pub column: Option<usize>,
    pub is_reversed: bool,
    pub search: String,
    /// Only the rows with this element.
    pub element: Option<(ModelId, NodeId)>,
}

impl Listing {
    /// For a worker.
    pub(super) fn new(focus: Same<Focus>, stop: &Stop) -> Self {
        let models = Vec::from_iter(focus.holders.iter().map(|holder| holder.model));
        let exact = focus.holders.iter().map(|holder| {
            let frequency = holder.frequency.filter(|own| own.is_exact());
            frequency.and_then(|own| usize::try_from(own.count()).ok())
        });
        let counts = Vec::from_iter(exact.map(|count| count.unwrap_or(usize::MAX)));
        let limit = limit_for_each(counts.clone(), MOST_LISTED);
        let outcome = focus.occurrences(&models, limit, stop);
        let problem = outcome.as_ref().err().map(ToString::to_string);
        let lists = outcome.unwrap_or_default();
        let is_whole =
            |(list, &count): (&Vec<_>, &usize)| list.len() < limit || list.len() == count;
        let is_complete = lists.iter().zip(&counts).all(is_whole);
        let rows = models.into_iter().zip(lists);
        let rows = rows.flat_map(|(model, list)| list.into_iter().map(move |own| (model, own)));
        let mut rows = Vec::from_iter(rows);
        let has_lookalikes = rows
            .windows(2)
            .any(|pair| pair[0].0 == pair[1].0 && pair[0].1.nodes == pair[1].1.nodes);
        lead_with_example(&focus, &mut rows);
        Self {
            has_lookalikes,
            headings: headings(&focus, rows.first()),
            focus,
            rows,
            is_complete,
            problem,
        }
    }

    /// The very first names the model, which says nothing if there is only one.
    pub(super) fn first_shown_column(&self) -> usize {
        usize::from(self.focus.input.models().len() == 1)
    }

    /// On one line.
    pub(super) fn cell(&self, row: usize, column: usize) -> String {
        let (id, occurrence) = &self.rows[row];
        let model = &self.focus.input.models()[*id];
        let text = match column.checked_sub(1).map(|slot| occurrence.nodes.get(slot)) {
            None => model.title().to_owned(),
            Some(Some(&node)) => model.node_name(node).into_owned(),
            Some(None) => {
                let inner = &occurrence.with_paths(model).nodes[occurrence.nodes.len()..];
                Vec::from_iter(inner.iter().map(|&node| model.node_name(node))).join(", ")
            }
        };
        text.replace(char::is_control, " ")
    }

    pub(super) fn cells(&self, row: usize) -> Vec<String> {
        Vec::from_iter((0..self.headings.len()).map(|column| self.cell(row, column)))
    }

    /// For a worker: the rows that have every word of the search, in the order that was asked for.
    pub(super) fn arranged(&self, arrangement: &Arrangement, stop: &Stop) -> Vec<usize> {
        let search = arrangement.search.to_lowercase();
        let words = Vec::from_iter(search.split_whitespace());
        let has_words = |&row: &usize| {
            words.is_empty() || {
                let text = self.cells(row).join(" ").to_lowercase();
                words.iter().all(|word| text.contains(word))
            }
        };
        let all = (0..self.rows.len()).take_while(|_| !stop.is_stopped());
        let has_element = |&row: &usize| {
            arrangement.element.is_none_or(|(model, node)| {
                self.rows[row].0 == model && self.rows[row].1.nodes.contains(&node)
            })
        };
        let mut rows = Vec::from_iter(all.filter(has_element).filter(has_words));
        if let Some(column) = arrangement.column {
            rows.sort_by_cached_key(|&row| self.cell(row, column).to_lowercase());
        }
        if arrangement.is_reversed {
            rows.reverse();
        }
        rows
    }

    /// With tabs between the cells, as spreadsheets take it.
    pub(super) fn as_text(&self, rows: &[usize]) -> String {
        let lines = rows.iter().map(|&row| self.cells(row));
        let line = |cells: Vec<String>| {
            Vec::from_iter(cells.into_iter().map(as_spreadsheet_text)).join("\t") + "\n"
        };
        [self.headings.clone()]
            .into_iter()
            .chain(lines)
            .map(line)
            .collect()
    }
}

/// What led the user here comes first, and then the rest of its model.
fn lead_with_example(focus: &Focus, rows: &mut [(ModelId, Occurrence)]) {
    let is_it = |row: &(ModelId, Occurrence)| match focus.through {
        Some((model, node)) => row.0 == model && row.1.nodes.contains(&node),
        None => Some(row) == focus.example.as_ref(),
    };
    if let Some(position) = rows.iter().position(is_it) {
        let model = rows[position].0;
        rows[..=position].rotate_right(1);
        rows.sort_by_key(|row| row.0 != model);
    }
}

/// A spreadsheet would take some names for formulas, or for the start of a quotation.
fn as_spreadsheet_text(cell: String) -> String {
    if cell.trim_start().starts_with(['=', '+', '-', '@', '"']) {
        format!("'{cell}")
    } else {
        cell
    }
}

/// The limit for each model that keeps the sum within `most`, so that every model is listed and the small ones whole.
fn limit_for_each(mut counts: Vec<usize>, mut most: usize) -> usize {
    counts.sort();
    for (position, &count) in counts.iter().enumerate() {
        let share = most / (counts.len() - position);
        if count > share {
            return share.max(1);
        }
        most -= count;
    }
    counts.last().map_or(1, |largest| largest + 1)
}

fn headings(focus: &Focus, first: Option<&(ModelId, Occurrence)>) -> Vec<String> {
    let types: Vec<Vec<String>> = match first {
        Some((model, place)) if focus.is_place() => {
            let graph = focus.input.models()[*model].graph();
            let labels = |&node| graph.labels(node).iter().map(ToString::to_string).collect();
            place.nodes.iter().map(labels).collect()
        }
        _ => {
            let nodes = focus.template.nodes.iter();
            Vec::from_iter(nodes.map(|tests| tests.iter().map(ToString::to_string).collect()))
        }
    };
    let mut headings = vec![crate::wording::capitalised(Model::noun(
        focus.input.models(),
    ))];
    let mut seen = FxHashMap::<_, usize>::default();
    for own in &types {
        let name = match &own[..] {
            [] => "Any element".to_owned(),
            [only] if only == "None" => "Untyped".to_owned(),
            _ => format!("«{}»", own.join(", ")),
        };
        let number = seen.entry(own).and_modify(|count| *count += 1).or_insert(1);
        headings.push(match types.iter().filter(|other| *other == own).count() {
            1 => name,
            _ => format!("{number}. {name}"),
        });
    }
    if first.is_some_and(|row| !row.1.routes.is_empty()) {
        headings.push("By way of".to_owned());
    }
    headings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_largest_models_are_cut_short() {
        assert_eq!(limit_for_each(vec![3, 1], 10), 4);
        assert_eq!(limit_for_each(vec![50, 2, usize::MAX], 10), 4);
        assert_eq!(limit_for_each(vec![5, 5, 5], 2), 1);
    }
}
