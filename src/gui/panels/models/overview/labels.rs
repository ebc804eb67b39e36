//! The labels of the collection as a tree of bars. A click leaves one out.

use egui::{RichText, ScrollArea, Ui};

use crate::graph::Taxonomy;
use crate::gui::state::State;
use crate::gui::view::widgets::{BAR_HEIGHT, bar_row, section};
use crate::wording::grouped;

/// Each label with its depth and its uses, those of the labels below it included. One with two parents stands under both.
fn as_tree(
    labels: &[(crate::Label, usize)],
    taxonomy: &Taxonomy,
) -> Vec<(crate::Label, usize, usize)> {
    const MOST_ROWS: usize = 20_000;
    let mut totals = std::collections::BTreeMap::<crate::Label, usize>::new();
    labels.iter().for_each(|&(label, count)| {
        taxonomy
            .closure([label])
            .into_iter()
            .for_each(|above| *totals.entry(above).or_default() += count)
    });
    let mut children =
        std::collections::BTreeMap::<Option<crate::Label>, Vec<(usize, crate::Label)>>::new();
    for (&label, &total) in &totals {
        let parents = taxonomy.parents(label);
        parents
            .iter()
            .copied()
            .map(Some)
            .chain(parents.is_empty().then_some(None))
            .for_each(|parent| children.entry(parent).or_default().push((total, label)));
    }
    children
        .values_mut()
        .for_each(|own| own.sort_by_key(|&(total, label)| (total, std::cmp::Reverse(label))));
    let below = |parent, depth: usize| {
        children
            .get(&parent)
            .into_iter()
            .flatten()
            .map(move |&(total, label)| (label, depth, total))
    };
    let (mut rows, mut waiting): (Vec<_>, Vec<_>) = (Vec::new(), below(None, 0).collect());
    while let Some(row) = waiting
        .pop()
        .filter(|_| rows.len() < MOST_ROWS.max(totals.len()))
    {
        waiting.extend(below(Some(row.0), row.1 + 1));
        rows.push(row);
    }
    rows
}

pub(super) fn show_both(ui: &mut Ui, state: &State) {
    let (ticked, taxonomy) = (
        state.ticked_models(),
        state
            .search_input()
            .reading()
            .taxonomy
            .clone()
            .unwrap_or_default(),
    );
    ui.weak("Click a type to leave it out, and again to bring it back.");
    state.edit_settings(|settings| {
        let own = &mut settings.preparation;
        ui.columns_const(|[left, right]| {
            left.push_id("nodes", |ui| {
                show(
                    ui,
                    "Elements",
                    &as_tree(&ticked.node_labels, &taxonomy),
                    &mut own.exclude_nodes,
                )
            });
            right.push_id("edges", |ui| {
                show(
                    ui,
                    "Relations",
                    &as_tree(&ticked.edge_labels, &taxonomy),
                    &mut own.exclude_edges,
                )
            });
        });
    });
}

fn show(
    ui: &mut Ui,
    title: &str,
    labels: &[(crate::Label, usize, usize)],
    excluded: &mut std::collections::BTreeSet<crate::Label>,
) {
    section(ui, title);
    ui.spacing_mut().item_spacing.y = 2.0;
    ScrollArea::vertical()
        .max_height(230.0)
        .min_scrolled_height(230.0)
        .show_rows(ui, BAR_HEIGHT, labels.len(), |ui, rows| {
            for &(label, depth, count) in &labels[rows] {
                let (name, is_excluded) = (RichText::new(label.name()), excluded.contains(&label));
                let (name, share) = if is_excluded {
                    (name.strikethrough().weak(), 0.0)
                } else {
                    (name, count as f32 / labels[0].2 as f32)
                };
                let indented = |ui: &mut Ui| {
                    ui.add_space(14.0 * depth as f32);
                    bar_row(ui, name, &grouped(count as u128), share, false)
                };
                if ui
                    .scope_builder(
                        egui::UiBuilder::new()
                            .layout(egui::Layout::left_to_right(egui::Align::Min)),
                        indented,
                    )
                    .inner
                    .clicked()
                    && !excluded.remove(&label)
                {
                    excluded.insert(label);
                }
            }
        });
}
