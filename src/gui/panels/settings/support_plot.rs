//! How many patterns each support would give.

use std::time::Duration;

use egui::Ui;
use egui_plot::{Line, Plot, Points, VLine};

use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{SearchInput, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::section;
use crate::mining::{Keep, Options, Support, mine_with};
use crate::stop::Stop;
use crate::wording::{counted, grouped};
use crate::workspace::Settings;

/// The number of patterns at each support.
type Curve = Vec<(usize, usize)>;

/// The plot ends where a search would pass either of these.
const MOST_PLOTTED: usize = 30_000;
const LONGEST_SEARCH: Duration = Duration::from_secs(3);

#[derive(Default)]
pub(super) struct SupportPlot {
    /// Supports from low to high, each with the number of patterns.
    curve: Derived<(Same<SearchInput>, Settings), Curve>,
}

impl SupportPlot {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        // How many patterns are maximal cannot be read off one search.
        let keep = if state.document.settings.keep == Keep::All {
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
            state.search_input(),
            Settings {
                support: None,
                keep,
                ..state.document.settings.clone()
            },
        );
        let points: Vec<[f64; 2]> =
            match self
                .curve
                .get(&state.jobs.workers, key, |(input, settings), stop| {
                    curve(&input, &settings, stop)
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
        draw(ui, state, &points);
    }
}

/// One search at a low support tells the counts for all higher ones.
fn curve(input: &SearchInput, settings: &Settings, stop: &Stop) -> Vec<(usize, usize)> {
    let base = Options {
        support_only: true,
        per_model: false,
        pattern_limit: Some(MOST_PLOTTED),
        time_limit: Some(LONGEST_SEARCH),
        ..settings.options(&input.prepared)
    };
    let (mut best, mut support) = (
        Vec::new(),
        input
            .collection
            .highest_support(settings.measure_for(input.collection.models.len())),
    );
    while support > 1 {
        support = (support * 2 / 3).max(1);
        let mut supports = Vec::new();
        let summary = mine_with(
            input.models(),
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

/// A click chooses the support under the pointer.
fn draw(ui: &mut Ui, state: &State, points: &[[f64; 2]]) {
    let (palette, current) = (
        Palette::of(ui),
        state
            .jobs
            .results
            .as_ref()
            .and_then(|results| results.support()),
    );
    let nearest = |x: f64| {
        points
            .iter()
            .min_by(|a, b| (a[0] - x).abs().total_cmp(&(b[0] - x).abs()))
            .copied()
    };
    let plot = axes(ui.available_width() - 14.0);
    let shown = plot.show(ui, |plot| {
        let hovered = plot
            .pointer_coordinate()
            .filter(|_| plot.response().hovered())
            .and_then(|pointer| nearest(pointer.x));
        if let Some(support) = current {
            plot.vline(VLine::new("", support as f64).color(palette.mark));
        }
        plot.line(
            Line::new("", points.to_vec())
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
        state.edit_settings(|settings| settings.support = Some(support as usize));
    }
}

/// The vertical axis is logarithmic.
fn axes(width: f32) -> Plot<'static> {
    fn whole(value: f64) -> Option<f64> {
        (value.fract() == 0.0 && value >= 0.0).then_some(value)
    }
    let plot = Plot::new("supports")
        .show_grid([false, true])
        .width(width)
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
    plot.y_grid_spacer(egui_plot::uniform_grid_spacer(|_| [1.0, 1.0, 1.0]))
        .y_axis_formatter(|mark, _| {
            whole(mark.value)
                .map(|power| grouped(10_f64.powf(power) as u128))
                .unwrap_or_default()
        })
}
