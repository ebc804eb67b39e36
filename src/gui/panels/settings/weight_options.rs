//! Where weights come from, and how they count.

use crate::gui::command::{Command, FileCommand};
use crate::gui::view::controls::choose_segment;
use crate::gui::view::controls::tick_box;
use crate::workspace::Settings;
use egui::{ComboBox, DragValue, Slider, Ui, WidgetType};

use crate::collection::WeightSource;
use crate::graph::Label;
use crate::gui::state::State;
use crate::gui::view::widgets::{chip, named};
use crate::weights::Score;

const SCORES: [(Score, &str, &str); 4] = [
    (
        Score::All,
        "Each",
        "A match counts if each of its relations weighs more than the threshold",
    ),
    (
        Score::Any,
        "One",
        "A match counts if one of its relations weighs more than the threshold",
    ),
    (
        Score::Sum,
        "Sum",
        "A match counts if its relations together weigh more than the threshold",
    ),
    (
        Score::Avg,
        "Mean",
        "Each place counts by the weights of its relations, not as 1",
    ),
];
const MOST_SLIDERS: usize = 30;

pub(in crate::gui) fn show(ui: &mut Ui, state: &State, settings: &mut Settings) {
    let collection = state.ticked_models();
    let was_weighted = settings.preparation.weights.is_some();
    let source = &mut settings.preparation.weights;
    match source {
        None => {
            if ui.button("Weigh by kind of relation").clicked() {
                *source = Some(WeightSource::Labels(Default::default()));
            }
            if !collection.number_properties.is_empty() {
                ComboBox::from_id_salt("property")
                    .selected_text("Weigh by a property")
                    .show_ui(ui, |ui| {
                        for &name in &collection.number_properties {
                            ui.selectable_value(
                                source,
                                Some(WeightSource::Property { name, scale: true }),
                                name.name(),
                            );
                        }
                    });
            }
            Command::File(FileCommand::LoadWeights).button(ui, state);
        }
        Some(own) => {
            if sources(ui, own, &collection.edge_labels) {
                *source = None;
            }
            scoring(ui, state, settings);
        }
    }
    if was_weighted != settings.preparation.weights.is_some() {
        settings.support = None;
    }
}

/// True if the user wants no more weights.
fn sources(ui: &mut Ui, source: &mut WeightSource, labels: &[(Label, usize)]) -> bool {
    match source {
        WeightSource::File(path) => {
            chip(ui, &path.file_name().unwrap_or_default().to_string_lossy())
        }
        WeightSource::Property { name, scale } => {
            let is_removed = chip(ui, &format!("By {name}"));
            ui.add(tick_box(scale, "Scale to the largest"));
            is_removed
        }
        WeightSource::Labels(weights) => {
            let is_removed = chip(ui, "By kind of relation");
            ui.spacing_mut().slider_width = 60.0;
            for &(label, _) in labels.iter().take(MOST_SLIDERS) {
                let mut weight = weights.get(&label).copied().unwrap_or(1.0);
                ui.horizontal(|ui| {
                    let slider = ui.add(Slider::new(&mut weight, 0.0..=1.0).fixed_decimals(2));
                    if named(slider, WidgetType::Slider, &format!("Weight of {label}")).changed() {
                        weights.insert(label, weight);
                    }
                    ui.add(egui::Label::new(label.name()).truncate());
                });
            }
            if labels.len() > MOST_SLIDERS {
                ui.weak("Rarer relations weigh 1.");
            }
            is_removed
        }
    }
}

fn scoring(ui: &mut Ui, state: &State, settings: &mut Settings) {
    ui.horizontal(|ui| {
        ui.label("Score");
        choose_segment(ui, &mut settings.score, &SCORES);
    });
    let highest = if settings.score == Score::Sum {
        20.0
    } else {
        1.0
    };
    settings.relevance = settings.relevance.min(highest);
    if settings.score != Score::Avg {
        ui.horizontal(|ui| {
            ui.label("Threshold");
            let field = DragValue::new(&mut settings.relevance)
                .range(0.0..=highest)
                .speed(0.01);
            named(
                ui.add(field.update_while_editing(false)),
                WidgetType::DragValue,
                "Relevance",
            );
        });
    }
    let weights = state
        .jobs
        .results
        .as_ref()
        .and_then(|results| results.input.prepared.weights.as_ref());
    let Some(count) = weights
        .map(|weights| weights.function_count())
        .filter(|&count| count > 1)
    else {
        return;
    };
    ui.horizontal(|ui| {
        let (mut is_one, mut number) = (
            state.navigation.filter.function.is_some(),
            state.navigation.filter.function.unwrap_or(0) + 1,
        );
        ui.add(tick_box(&mut is_one, "Only function"));
        named(
            ui.add_enabled(is_one, DragValue::new(&mut number).range(1..=count)),
            WidgetType::DragValue,
            "Function",
        );
        ui.label(format!("of {count}"));
        state.edit_filter(|filter| filter.function = is_one.then_some(number - 1));
    });
}
