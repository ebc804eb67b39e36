//! The rows in which one test, one set or a path's lengths are changed.

use crate::gui::view::controls::tick_box;
use egui::{Button, ComboBox, DragValue, Id, RichText, ScrollArea, TextEdit, Ui, WidgetType};
use egui_phosphor::regular as icons;

use crate::diagram::{Lengths, comparison_in_words, detail_in_words};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{icon_button, named};
use crate::pattern::{Comparison, DetailTest, SetTest, TemplatePath};
use crate::wording::{capitalised, excerpt};

pub(super) fn lengths(ui: &mut Ui, lengths: &mut Lengths) {
    ui.label("At least");
    ui.add(
        DragValue::new(&mut lengths.least)
            .range(0..=TemplatePath::HIGHEST_LEAST)
            .speed(0.05),
    )
    .on_hover_text("With 0, the two ends may be the same element");
    let mut is_bounded = lengths.most.is_some();
    ui.add(tick_box(&mut is_bounded, "and at most"));
    lengths.most = is_bounded.then(|| lengths.most.unwrap_or(3).max(lengths.least));
    if let Some(most) = &mut lengths.most {
        ui.add(
            DragValue::new(most)
                .range(lengths.least..=u32::MAX)
                .speed(0.05),
        );
    }
    ui.weak("relations in a row, through any elements");
}

/// `values` are those that the models have. False if it is to be removed.
pub(super) fn test(ui: &mut Ui, field: Id, test: &mut DetailTest, values: &[String]) -> bool {
    ui.label(capitalised(&detail_in_words(&test.detail)));
    comparison_menu(ui, field, test);
    match &mut test.comparison {
        Comparison::Present => {}
        Comparison::Includes(members) | Comparison::Within(members) => {
            members_menu(ui, members, values)
        }
        Comparison::Is(text)
        | Comparison::Contains(text)
        | Comparison::Matches(text)
        | Comparison::AtLeast(text)
        | Comparison::AtMost(text) => {
            ui.add(TextEdit::singleline(text).id(field).desired_width(150.0));
            ui.ctx()
                .accesskit_node_builder(field, |node| node.set_label("Value to test for"));
            if !values.is_empty() {
                let menu = ui.menu_button(icons::CARET_DOWN, |ui| values_menu(ui, text, values));
                named(menu.response, WidgetType::Button, "Values in the models")
                    .on_hover_text("Values in the models");
            }
        }
    }
    let is_kept = !icon_button(ui, icons::X, "Remove this test").clicked();
    if test.comparison.check().is_err() {
        let is_pattern = matches!(test.comparison, Comparison::Matches(_));
        let fault = if is_pattern {
            "This is no regular expression"
        } else {
            "This is no number"
        };
        ui.label(RichText::new(fault).color(Palette::of(ui).warning));
    }
    is_kept
}

fn values_menu(ui: &mut Ui, text: &mut String, values: &[String]) {
    ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        for value in values {
            if ui
                .add(Button::new(excerpt(value)).wrap_mode(egui::TextWrapMode::Extend))
                .clicked()
            {
                text.clone_from(value);
            }
        }
    });
}

fn comparison_menu(ui: &mut Ui, field: Id, test: &mut DetailTest) {
    let text = test
        .comparison
        .parts()
        .1
        .first()
        .cloned()
        .unwrap_or_default();
    let members = match &test.comparison {
        Comparison::Includes(members) | Comparison::Within(members) => members.clone(),
        _ => vec![text.clone()],
    };
    let comparisons = [
        (Comparison::Contains(text.clone()), "In any letter case"),
        (Comparison::Is(text.clone()), "In any letter case"),
        (
            Comparison::Matches(text.clone()),
            "A regular expression, such as ^[a-z]",
        ),
        (Comparison::Present, "It has some value"),
        (Comparison::AtLeast(text.clone()), "A number"),
        (Comparison::AtMost(text), "A number"),
        (
            Comparison::Includes(members.clone()),
            "One member of a list is among those that you tick",
        ),
        (
            Comparison::Within(members),
            "All members of a list are among those that you tick",
        ),
    ];
    let offered = if test.detail == crate::pattern::Detail::Name {
        4
    } else {
        comparisons.len()
    };
    let menu = ComboBox::from_id_salt(field.with("comparison")).height(420.0);
    menu.selected_text(comparison_in_words(&test.comparison, test.negated))
        .show_ui(ui, |ui| {
            for (comparison, hint) in &comparisons[..offered] {
                for negated in [false, true] {
                    let is_chosen = (&test.comparison, test.negated) == (comparison, negated);
                    let choice =
                        ui.selectable_label(is_chosen, comparison_in_words(comparison, negated));
                    if choice.on_hover_text(*hint).clicked() {
                        (test.comparison, test.negated) = (comparison.clone(), negated);
                    }
                }
            }
        });
}

fn members_menu(ui: &mut Ui, members: &mut Vec<String>, values: &[String]) {
    let unknown = members.iter().filter(|member| !values.contains(member));
    let all: Vec<String> = values.iter().chain(unknown).cloned().collect();
    let title = format!("{} {}", excerpt(&members.join(" or ")), icons::CARET_DOWN);
    let stays_open = egui::containers::menu::MenuConfig::new()
        .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    egui::containers::menu::MenuButton::new(title)
        .config(stays_open)
        .ui(ui, |ui| {
            ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
                for value in all {
                    let mut is_member = members.contains(&value);
                    match (
                        ui.add(tick_box(&mut is_member, excerpt(&value))).changed(),
                        is_member,
                    ) {
                        (true, true) => members.push(value),
                        (true, false) if members.iter().any(|member| *member != value) => {
                            members.retain(|member| *member != value)
                        }
                        _ => {}
                    }
                }
            });
        });
}

/// False if it is to be removed.
pub(super) fn set(ui: &mut Ui, set: &mut SetTest) -> bool {
    let [within, outside] = if set.edges.len() > 1 {
        ["Together in one", "Together in no"]
    } else {
        ["In some", "In no"]
    };
    ui.selectable_value(&mut set.negated, false, within);
    ui.selectable_value(&mut set.negated, true, outside);
    ui.label("generalization set that is");
    for (flag, words) in [
        (&mut set.disjoint, ["disjoint", "overlapping"]),
        (&mut set.complete, ["complete", "incomplete"]),
    ] {
        ui.separator();
        for (wanted, word) in [true, false].into_iter().zip(words) {
            if ui
                .add(Button::new(word).selected(*flag == Some(wanted)))
                .clicked()
            {
                *flag = Some(wanted).filter(|_| *flag != Some(wanted));
            }
        }
    }
    !icon_button(ui, icons::X, "Remove this set").clicked()
}
