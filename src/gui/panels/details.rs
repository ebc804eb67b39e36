//! Bar charts of where something occurs and which labels fill it, for Study.

use crate::gui::state::{Change, State};
use egui::{RichText, ScrollArea, Ui};

use crate::gui::view::widgets::{BAR_HEIGHT, amount, bar_row};
use crate::matching::Filling;
use crate::pattern::{Slot, Template};
use crate::wording::counted;

/// A bar for each model of the focus. A click shows that model.
pub(in crate::gui) fn model_chart(ui: &mut Ui, state: &State) {
    let Some((focus, shown)) = state.navigation.focus().cloned() else {
        return;
    };
    let most = focus
        .holders
        .first()
        .and_then(|holder| holder.frequency)
        .map_or(1.0, |frequency| frequency.count() as f32);
    ui.spacing_mut().item_spacing.y = 2.0;
    ScrollArea::vertical()
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .show_rows(ui, BAR_HEIGHT, focus.holders.len(), |ui, rows| {
            for holder in &focus.holders[rows] {
                let share = holder
                    .frequency
                    .map_or(0.0, |frequency| frequency.count() as f32 / most);
                let name = RichText::new(focus.input.models()[holder.model].title());
                if bar_row(
                    ui,
                    name,
                    &holder.frequency.map(amount).unwrap_or_default(),
                    share,
                    holder.model == shown,
                )
                .clicked()
                {
                    state.emit(Change::GoToModel(focus.clone(), holder.model));
                }
            }
        });
}

/// For each open place of a template, the labels that it takes and in how many models.
pub(in crate::gui) fn fillings(ui: &mut Ui, template: &Template, filling: &Filling) {
    let node = |node: Slot| {
        if template.nodes[node].is_empty() {
            "any".to_owned()
        } else {
            template.nodes[node]
                .iter()
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        }
    };
    let nodes = template
        .slots()
        .map(|slot| format!("Element “{}”", node(slot)))
        .zip(&filling.nodes);
    let edges = template
        .edges
        .iter()
        .map(|edge| {
            format!(
                "Relation “{}” from {} to {}",
                edge.test,
                node(edge.source),
                node(edge.target)
            )
        })
        .zip(&filling.edges);
    let mut places: Vec<_> = nodes
        .chain(edges)
        .filter(|(_, labels)| !labels.is_empty())
        .collect();
    places.dedup();
    ui.spacing_mut().item_spacing.y = 2.0;
    for (title, labels) in places {
        ui.add_space(4.0);
        ui.label(
            RichText::new(format!("{title}, in so many models:"))
                .small()
                .weak(),
        );
        label_bars(ui, labels);
    }
}

/// The most common labels come first.
fn label_bars(ui: &mut Ui, labels: &[(crate::Label, usize)]) {
    const MOST: usize = 6;
    labels.iter().take(MOST).for_each(|&(label, models)| {
        _ = bar_row(
            ui,
            label.name().into(),
            &models.to_string(),
            models as f32 / labels[0].1 as f32,
            false,
        )
    });
    if labels.len() > MOST {
        ui.label(
            RichText::new(format!("and {}", counted(labels.len() - MOST, "other")))
                .small()
                .weak(),
        )
        .on_hover_text(
            labels[MOST..]
                .iter()
                .map(|(label, models)| format!("{label} {models}"))
                .collect::<Vec<_>>()
                .join(", "),
        );
    }
}
