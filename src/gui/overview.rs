//! The collection at a glance: its size, its labels, what was odd in the files, and what each support would give.

use std::time::Duration;

use egui::{Label, RichText, ScrollArea, Ui};
use egui_plot::{Line, Plot, Points, VLine};

use super::jobs::{Derived, Same};
use super::models_panel::remarks;
use super::reading_options::{self, ReadingOptions};
use super::state::{Corpus, State};
use super::theme::Palette;
use super::widgets::{BAR_HEIGHT, bar_row, placeholder, section};
use crate::error::Error;
use crate::graph::Taxonomy;
use crate::import::Loaded;
use crate::mining::{Keep, Options, Support, mine_with};
use crate::stop::Stop;
use crate::wording::{counted, grouped};
use crate::workspace::Settings;

/// The number of patterns at each support.
type Curve = Vec<(usize, usize)>;

/// The plot ends where a search would pass either of these.
const MOST_PLOTTED: usize = 30_000;
const LONGEST_SEARCH: Duration = Duration::from_secs(3);
const MOST_LISTED: usize = 300;

#[derive(Default)]
pub(super) struct Overview {
    /// Supports from low to high, each with the number of patterns.
    curve: Derived<(Same<Corpus>, Settings), Curve>,
    options: ReadingOptions,
}

/// One search at a low support tells the counts for all higher ones.
fn curve(corpus: &Corpus, settings: &Settings, stop: &Stop) -> Vec<(usize, usize)> {
    let base = Options {
        support_only: true,
        per_model: false,
        pattern_limit: Some(MOST_PLOTTED),
        time_limit: Some(LONGEST_SEARCH),
        ..settings.options(&corpus.prepared)
    };
    let (mut best, mut support) = (Vec::new(), corpus.collection.highest_support(settings));
    while support > 1 {
        support = (support * 2 / 3).max(1);
        let mut supports = Vec::new();
        let summary = mine_with(
            corpus.models(),
            &Options {
                support: Some(Support::Count(support)),
                ..base.clone()
            },
            stop,
            |event| {
                if let crate::Event::Patterns(patterns) = event {
                    supports.extend(patterns.iter().map(|found| found.support));
                }
            },
        );
        if !summary.is_ok_and(|summary| summary.is_complete()) {
            break;
        }
        supports.sort_unstable();
        best = (support..=supports.last().copied().unwrap_or(0))
            .map(|least| {
                (
                    least,
                    supports.len() - supports.partition_point(|&own| own < least),
                )
            })
            .collect();
    }
    best
}

impl Overview {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let (collection, loaded) = (state.library.collection(), state.library.loaded.clone());
        if loaded.models.is_empty() && loaded.errors.is_empty() && loaded.passed_over.is_empty() {
            return placeholder(
                ui,
                "No models are open",
                "Open a folder of models to see what is in it.",
            );
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 14.0;
            ui.heading(format!(
                "{}, {}, {}",
                counted(collection.models.len(), "model"),
                counted(collection.node_count, "element"),
                counted(collection.edge_count, "relation")
            ));
            loaded
                .suggestions
                .iter()
                .take(8)
                .for_each(|suggestion| reading_options::suggestion(ui, state, suggestion));
            ui.add_space(6.0);
            let taxonomy = state
                .corpus()
                .reading()
                .taxonomy
                .clone()
                .unwrap_or_default();
            ui.columns_const(|[left, right]| {
                left.push_id("nodes", |ui| {
                    labels(
                        ui,
                        "Element labels",
                        &as_tree(&collection.node_labels, &taxonomy),
                        &mut state.settings.preparation.exclude_nodes,
                    )
                });
                right.push_id("edges", |ui| {
                    labels(
                        ui,
                        "Relation labels",
                        &as_tree(&collection.edge_labels, &taxonomy),
                        &mut state.settings.preparation.exclude_edges,
                    )
                });
            });
            ui.add_space(10.0);
            ui.columns_const(|[left, right]| {
                self.plot(left, state);
                section(right, "How files are read");
                right.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                    self.options.show(ui, state)
                });
            });
            ui.add_space(10.0);
            file_notes(ui, &loaded);
        });
    }

    fn plot(&mut self, ui: &mut Ui, state: &mut State) {
        // How many patterns are maximal cannot be read off one search.
        let keep = if state.settings.keep == Keep::All {
            Keep::All
        } else {
            Keep::Closed
        };
        section(
            ui,
            &format!(
                "{} at each support (click to choose)",
                if keep == Keep::All {
                    "Patterns"
                } else {
                    "Closed patterns"
                }
            ),
        );
        let key = (
            state.corpus(),
            Settings {
                support: None,
                keep,
                ..state.settings.clone()
            },
        );
        let points: Vec<[f64; 2]> =
            match self
                .curve
                .get(&state.workers, key, |(corpus, settings), stop| {
                    curve(&corpus, &settings, stop)
                }) {
                Some(curve) if !curve.is_empty() => curve
                    .iter()
                    .map(|&(support, count)| [support as f64, (count as f64).log10()])
                    .collect(),
                other => {
                    ui.weak(if other.is_some() {
                        "There are no patterns to plot, or too many at any support."
                    } else {
                        "Counting…"
                    });
                    return;
                }
            };
        let (palette, current) = (
            Palette::of(ui),
            state.results.as_ref().and_then(|results| results.support()),
        );
        let nearest = |x: f64| {
            points
                .iter()
                .min_by(|a, b| (a[0] - x).abs().total_cmp(&(b[0] - x).abs()))
                .copied()
        };
        let whole = |value: f64| (value.fract() == 0.0 && value >= 0.0).then_some(value);
        let plot = Plot::new("supports")
            .show_grid([false, true])
            .width(ui.available_width() - 14.0)
            .height(200.0)
            .allow_drag(false)
            .allow_zoom(false)
            .allow_scroll(false)
            .allow_boxed_zoom(false)
            .show_x(false)
            .show_y(false)
            .include_y(0.0)
            .y_axis_min_width(44.0);
        let plot = plot
            .x_axis_label("In at least")
            .x_axis_formatter(|mark, _| {
                whole(mark.value)
                    .map(|value| value.to_string())
                    .unwrap_or_default()
            });
        let plot = plot
            .y_grid_spacer(egui_plot::uniform_grid_spacer(|_| [1.0, 1.0, 1.0]))
            .y_axis_formatter(|mark, _| {
                whole(mark.value)
                    .map(|power| grouped(10_f64.powf(power) as u128))
                    .unwrap_or_default()
            });
        let shown = plot.show(ui, |plot| {
            let hovered = plot
                .pointer_coordinate()
                .filter(|_| plot.response().hovered())
                .and_then(|pointer| nearest(pointer.x));
            current
                .into_iter()
                .for_each(|support| plot.vline(VLine::new("", support as f64).color(palette.mark)));
            plot.line(
                Line::new("", points.clone())
                    .color(palette.accent)
                    .width(2.0),
            );
            plot.points(
                Points::new("", hovered.into_iter().collect::<Vec<_>>())
                    .radius(4.0)
                    .color(palette.accent),
            );
            hovered
        });
        if let Some([support, count]) = shown.inner
            && shown
                .response
                .on_hover_text_at_pointer(format!(
                    "In at least {support}: {}",
                    counted(10_f64.powf(count).round() as usize, "pattern")
                ))
                .clicked()
        {
            state.settings.support = Some(support as usize);
        }
    }
}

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
    children.values_mut().for_each(|own| {
        own.sort_unstable_by_key(|&(total, label)| (total, std::cmp::Reverse(label)))
    });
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

fn labels(
    ui: &mut Ui,
    title: &str,
    labels: &[(crate::Label, usize, usize)],
    excluded: &mut std::collections::BTreeSet<crate::Label>,
) {
    section(ui, &format!("{title} (click to leave out)"));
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

fn file_notes(ui: &mut Ui, loaded: &Loaded) {
    let list = |ui: &mut Ui,
                title: String,
                count: usize,
                is_open: bool,
                lines: &mut dyn Iterator<Item = String>| {
        if count > 0 {
            egui::CollapsingHeader::new(title)
                .default_open(is_open)
                .show(ui, |ui| {
                    lines
                        .take(MOST_LISTED)
                        .for_each(|line| _ = ui.add(Label::new(line).wrap().selectable(true)));
                    lines
                        .take(1)
                        .for_each(|_| _ = ui.weak("`leitmotif info` lists the rest."));
                });
        }
    };
    let odd: Vec<_> = loaded
        .models
        .iter()
        .filter(|model| model.skipped() > 0 || !model.warnings().is_empty())
        .collect();
    let place = |model: &crate::Model| {
        format!(
            "{} ({})",
            model.name(),
            model
                .path()
                .and_then(|path| path.file_name())
                .unwrap_or_default()
                .display()
        )
    };
    section(ui, "The files");
    if loaded.errors.len() + odd.len() + loaded.copies.len() + loaded.passed_over.len() == 0 {
        ui.weak("Everything was read, and nothing was skipped.");
    }
    list(
        ui,
        format!(
            "Could not be read: {}",
            counted(loaded.errors.len(), "file")
        ),
        loaded.errors.len(),
        true,
        &mut loaded.errors.iter().map(Error::to_string),
    );
    list(
        ui,
        format!(
            "With skipped links or warnings: {}",
            counted(odd.len(), "model")
        ),
        odd.len(),
        false,
        &mut odd
            .iter()
            .map(|model| format!("{}: {}", model.name(), remarks(model).join(" "))),
    );
    let groups = &mut loaded.copies.iter().map(|group| {
        group
            .iter()
            .take(12)
            .map(place)
            .collect::<Vec<_>>()
            .join(" = ")
    });
    list(
        ui,
        format!("Copies: {}", counted(loaded.copies.len(), "group")),
        loaded.copies.len(),
        false,
        groups,
    );
    list(
        ui,
        format!("Passed over: {}", counted(loaded.passed_over.len(), "file")),
        loaded.passed_over.len(),
        false,
        &mut loaded.passed_over.iter().map(Error::to_string),
    );
}
