//! The settings of the search, which fold out above the patterns.

mod hierarchy_options;

mod weight_options;

use crate::gui::view::controls::choose_segment;
use crate::gui::view::controls::tick_box;
use crate::gui::view::theme::CARD_RADIUS;
use crate::gui::view::theme::space;
use crate::workspace::Settings;
use egui::{DragValue, RichText, Slider, Ui, WidgetType};

use crate::collection::Preparation;
use crate::graph::Label;
use crate::gui::state::{PatternList, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{chip, named, right_aligned};
use crate::mining::{Keep, Measure};
use crate::wording::{counted, excerpt};

const KINDS: [(Keep, &str, &str); 3] = [
    (
        Keep::Closed,
        "No repeats",
        "A pattern is left out if it is part of a larger one that is just as common, so nothing is lost. Experts call these closed patterns.",
    ),
    (
        Keep::Maximal,
        "Largest",
        "Every pattern that is part of a larger one is left out. Experts call these maximal patterns.",
    ),
    (
        Keep::All,
        "All",
        "Every pattern is listed, also the parts of larger ones.",
    ),
];
const LARGEST_BOUND: usize = 1000;

pub(super) fn show(ui: &mut Ui, state: &State) {
    let (palette, height) = (Palette::of(ui), ui.ctx().content_rect().height() * 0.42);
    let frame = egui::Frame::NONE
        .fill(palette.paper)
        .stroke((1.0, palette.border))
        .corner_radius(CARD_RADIUS)
        .inner_margin(space::APART);
    frame.show(ui, |ui| {
        egui::ScrollArea::vertical()
            .id_salt("settings")
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.x = 2.0 * space::WIDE;
                ui.columns_const(|columns: &mut [Ui; 3]| {
                    for (ui, fill) in columns.iter_mut().zip([bounds, keep, for_experts]) {
                        ui.spacing_mut().item_spacing.x = space::NEAR;
                        ui.vertical(|ui| state.edit_settings(|settings| fill(ui, state, settings)));
                    }
                })
            })
    });
}

fn bounds(ui: &mut Ui, state: &State, settings: &mut Settings) {
    support(ui, state, settings);
    sizes(ui, settings);
    // Its line is always there, so that the buttons below stay where they are.
    let note = hierarchy_options::lowered_size(settings).unwrap_or_default();
    ui.add(egui::Label::new(RichText::new(note).small().color(Palette::of(ui).warning)).truncate());
}

fn keep(ui: &mut Ui, _: &State, settings: &mut Settings) {
    ui.horizontal(|ui| {
        ui.label("Keep")
            .on_hover_text("In the list of all patterns. The highlights choose for themselves.");
        choose_segment(ui, &mut settings.keep, &KINDS);
    });
    if let Some((.., meaning)) = KINDS.iter().find(|own| own.0 == settings.keep) {
        ui.label(RichText::new(*meaning).small().weak());
    }
    restrictions(ui, settings);
}

fn for_experts(ui: &mut Ui, state: &State, settings: &mut Settings) {
    hierarchy_options::switch(ui, state, settings);
    ui.collapsing("More options", |ui| more(ui, state, settings));
    ui.collapsing("Weights", |ui| weight_options::show(ui, state, settings));
}

/// The user's, or else the one that was chosen for the list on show.
fn shown_support(state: &State) -> usize {
    let listed = state
        .listed()
        .filter(|_| state.navigation.list != PatternList::Starred);
    let chosen = || listed.or(state.jobs.results.as_ref())?.support();
    state
        .document
        .settings
        .support
        .or_else(chosen)
        .unwrap_or(2)
        .max(1)
}

fn support(ui: &mut Ui, state: &State, settings: &mut Settings) {
    let collection = state.ticked_models();
    // The highlights of few models may count places, and a number that the user takes from there goes on doing so.
    let asked = settings.measure_for(collection.models.len());
    let shown = state.listed().filter(|own| {
        settings.support.is_none()
            && own.settings.measure.is_none()
            && own.input.collection == collection
    });
    let measure = shown
        .filter(|_| settings.measure.is_none())
        .map_or(asked, |own| own.measure());
    let (by_models, highest) = (
        measure == Measure::Models,
        collection.highest_support(measure),
    );
    let mut support = shown_support(state);
    let mut changed = false;
    ui.horizontal(|ui| {
        ui.label("In at least");
        changed |= named(
            ui.add(
                DragValue::new(&mut support)
                    .range(1..=highest)
                    .clamp_existing_to_range(false)
                    .speed(0.1)
                    .update_while_editing(false),
            ),
            WidgetType::DragValue,
            "Support",
        )
        .changed();
        right_aligned(ui, |ui| {
            let is_automatic = state.document.settings.support.is_none();
            if ui
                .selectable_label(is_automatic, RichText::new("auto").small())
                .on_hover_text("Choose a number that gives a fair amount of patterns")
                .clicked()
            {
                settings.support = is_automatic.then_some(support);
            }
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                unit(ui, by_models, highest, &collection.models)
            });
        });
    });
    ui.spacing_mut().slider_width = ui.available_width() - 2.0;
    let slider = Slider::new(&mut support, 1..=highest)
        .logarithmic(highest > 20)
        .show_value(false)
        .clamping(egui::SliderClamping::Edits)
        .smart_aim(false);
    changed |= named(ui.add(slider), WidgetType::Slider, "Support slider").changed();
    if changed {
        settings.support = Some(support);
    }
    if settings.support.is_some() && measure != asked {
        settings.measure = Some(measure);
    }
}

fn unit(ui: &mut Ui, by_models: bool, highest: usize, models: &[crate::Model]) {
    let (text, hint) = if by_models {
        (
            format!("of {}", counted(highest, crate::Model::noun(models))),
            "The support: how many models must hold a pattern",
        )
    } else {
        (
            "places".to_owned(),
            "The minimum image: each element of a pattern must lie on this many different elements",
        )
    };
    ui.add(egui::Label::new(text).truncate())
        .on_hover_text(hint);
}

fn sizes(ui: &mut Ui, settings: &mut Settings) {
    let number = |ui: &mut Ui, value: &mut usize, name: &str| {
        named(
            ui.add(
                DragValue::new(value)
                    .range(1..=LARGEST_BOUND)
                    .speed(0.05)
                    .update_while_editing(false),
            ),
            WidgetType::DragValue,
            name,
        )
        .changed()
    };
    ui.horizontal(|ui| {
        ui.label("With");
        if number(ui, &mut settings.min_nodes, "Fewest elements") {
            settings.max_nodes = settings.max_nodes.map(|most| most.max(settings.min_nodes));
        }
        ui.label(if settings.max_nodes.is_some() {
            "to"
        } else {
            "or more"
        });
        if let Some(most) = &mut settings.max_nodes
            && number(ui, most, "Most elements")
        {
            settings.min_nodes = settings.min_nodes.min(*most);
        }
        ui.label("elements");
    });
}

/// Settings that other panels make, shown here so that they are not forgotten.
fn restrictions(ui: &mut Ui, settings: &mut Settings) {
    if settings.templates.is_empty()
        && settings.preparation.exclude_nodes.is_empty()
        && settings.preparation.exclude_edges.is_empty()
    {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        settings
            .templates
            .retain(|template| !chip(ui, &format!("Containing {}", template.name)));
        for labels in [
            &mut settings.preparation.exclude_nodes,
            &mut settings.preparation.exclude_edges,
        ] {
            labels.retain(|label| !chip(ui, &format!("Without {label}")));
        }
    });
}

fn more(ui: &mut Ui, state: &State, settings: &mut Settings) {
    hierarchy_options::more(ui, state, settings);
    let collection = state.ticked_models();
    let model_count = collection.models.len();

    let mut is_unbounded = settings.max_nodes.is_none();
    if ui
        .add(tick_box(&mut is_unbounded, "Patterns of any size"))
        .on_hover_text("This can take very long if models are much alike")
        .changed()
    {
        settings.max_nodes = (!is_unbounded).then_some(settings.min_nodes.max(6));
    }
    direction(ui, &mut settings.preparation, &collection.edge_labels);
    ui.add(tick_box(&mut settings.preparation.induced, "No further relations inside")).on_hover_text("A match counts only if its elements have no relations among them beyond the pattern's (induced patterns)");
    let mut by_places = settings.measure_for(model_count) == Measure::MinimumImage;
    if ui
        .add(tick_box(&mut by_places, "Count places, not models"))
        .on_hover_text("Take all models as one. This is the default for a single model.")
        .changed()
    {
        (settings.measure, settings.support) = (
            Some(if by_places {
                Measure::MinimumImage
            } else {
                Measure::Models
            }),
            None,
        );
    }
    ui.horizontal(|ui| {
        ui.label("At least");
        named(
            ui.add(
                DragValue::new(&mut settings.min_frequency)
                    .range(1..=1_000_000)
                    .speed(0.05)
                    .update_while_editing(false),
            ),
            WidgetType::DragValue,
            "Least frequency",
        );
        ui.label("times per model");
    });
    ui.horizontal(|ui| {
        ui.label("Stop at");
        named(
            ui.add(
                DragValue::new(&mut settings.pattern_limit)
                    .range(100..=5_000_000)
                    .speed(500)
                    .update_while_editing(false),
            ),
            WidgetType::DragValue,
            "Pattern limit",
        );
        ui.label("patterns");
    });
}

fn direction(ui: &mut Ui, preparation: &mut Preparation, labels: &[(Label, usize)]) {
    ui.add(tick_box(&mut preparation.undirected, "Ignore direction"));
    if preparation.undirected {
        return;
    }
    let chosen: Vec<&str> = preparation
        .either_way
        .iter()
        .map(|label| label.name())
        .collect();
    let title = match chosen[..] {
        [] => "Ignore direction only of…".to_owned(),
        _ => format!("Either way: {}", excerpt(&chosen.join(", "))),
    };
    ui.menu_button(title, |ui| {
        egui::ScrollArea::vertical().show(ui, |ui| {
            for &(label, _) in labels {
                let mut is_on = preparation.either_way.contains(&label);
                if ui.add(tick_box(&mut is_on, label.name())).changed()
                    && !preparation.either_way.remove(&label)
                {
                    preparation.either_way.insert(label);
                }
            }
        });
    });
}
