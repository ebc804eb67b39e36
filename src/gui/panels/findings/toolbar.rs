//! Searching, muting and exporting, above the findings.

use crate::gui::command::{Command, FileCommand};
use crate::gui::state::Notice;
use crate::gui::state::{Change, Checked, State};
use crate::gui::view::controls::tick_box;
use crate::rules::Mute;
use crate::wording::excerpt;
use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{PopupCloseBehavior, ScrollArea};
use egui::{RichText, Ui};
use egui_phosphor::regular as icons;
use std::collections::BTreeMap;

use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{right_aligned, search_field};
use crate::wording::grouped;

pub(super) const SEARCH_HINT: &str = "Search findings";

pub(super) fn show(ui: &mut Ui, state: &State, checked: Option<&Checked>) {
    let mut filter = state.navigation.finding_filter.clone();
    ui.horizontal(|ui| {
        right_aligned(ui, |ui| {
            Command::File(FileCommand::Export).bind(
                ui.add_enabled(
                    checked.is_some(),
                    crate::gui::view::widgets::primary_button(ui, "Export…"),
                ),
                state,
            );

            let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
            MenuButton::new(format!("Rules {}", icons::CARET_DOWN))
                .config(config)
                .ui(ui, |ui| checked.map(|own| rules_menu(ui, state, own)));
            let dismissed = checked
                .filter(|_| !state.document.dismissed.is_empty())
                .map_or(0, |own| {
                    own.keys
                        .iter()
                        .filter(|key| state.document.dismissed.contains_key(key))
                        .count()
                });
            if dismissed > 0 || filter.shows_dismissed {
                ui.add(tick_box(
                    &mut filter.shows_dismissed,
                    format!("Dismissed {}", grouped(dismissed as u128)),
                ))
                .on_hover_text("List the findings that you have dismissed");
            }
            search_field(ui, &mut filter.text, SEARCH_HINT, ui.available_width());
        })
    });
    if filter != state.navigation.finding_filter {
        state.emit(Change::FindingFilter(filter));
    }
}

/// Each rule that has found something or is muted, with its count.
fn rules_menu(ui: &mut Ui, state: &State, checked: &Checked) {
    let (report, muted) = (&checked.report, &state.document.muted);
    let mut rules = BTreeMap::<&str, (&str, &str, usize)>::new();
    for own in &report.findings {
        rules
            .entry(&own.rule.id)
            .or_insert((&own.rule.title, &own.rule.about, 0))
            .2 += 1;
    }
    for own in muted.iter() {
        rules.entry(&own.rule).or_insert((&own.rule, "", 0));
    }
    let mut rules = Vec::from_iter(rules);
    rules.sort_by_key(|own| own.1.0);
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    ui.weak("Untick a rule to mute it. It stays muted until you tick it again.");
    ScrollArea::vertical().max_height(440.0).show(ui, |ui| {
        for (id, (title, about, count)) in rules {
            let everywhere = Mute::new(id, None);
            let mut is_heard = !muted.contains(&everywhere);
            if ui
                .add(tick_box(
                    &mut is_heard,
                    format!("{} · {}", excerpt(title), grouped(count as u128)),
                ))
                .on_hover_text(about)
                .changed()
            {
                state.emit(Change::Mute(everywhere, !is_heard));
            }
            for (own, (model, _)) in muted
                .iter()
                .filter(|own| own.rule == id)
                .filter_map(|own| Some((own, own.model.as_ref()?)))
            {
                let count = report
                    .findings
                    .iter()
                    .filter(|finding| own.covers(finding, &report.models))
                    .count();
                if ui
                    .indent(own.model.clone(), |ui| {
                        ui.add(tick_box(
                            &mut false,
                            format!("In {} · {count}", excerpt(model)),
                        ))
                    })
                    .inner
                    .changed()
                {
                    state.emit(Change::Mute(own.clone(), false));
                }
            }
        }
    });
    ui.separator();
    learning_switch(ui, state);
    own_rule_button(ui, state);
}

fn own_rule_button(ui: &mut Ui, state: &State) {
    if ui.button("Add a rule of your own…").clicked() {
        state.notify(Notice::Done(
            "Ask for what breaks your rule, and then tick “Make it a rule”.".to_owned(),
        ));
        state.emit(Change::Draw(Box::default()));
        ui.close();
    }
}

/// What is listed, and what may be missing from it.
pub(super) fn summary(ui: &mut Ui, checked: &Checked, summary: &str) {
    let line = ui.add(egui::Label::new(summary).wrap());
    if !checked.notes.is_empty() {
        line.on_hover_text(checked.notes.join(" "));
    }
    if !checked.report.warnings.is_empty() {
        ui.add(
            egui::Label::new(
                RichText::new(checked.report.warnings.join(" ")).color(Palette::of(ui).warning),
            )
            .truncate(),
        );
    }
    if !checked.report.caveats.is_empty() {
        let text = RichText::new(format!("Incomplete. {}", checked.report.caveats.join(" ")));
        ui.add(egui::Label::new(text.color(Palette::of(ui).warning)).truncate());
    }
}

fn learning_switch(ui: &mut Ui, state: &State) {
    let (mut learns, has_unticked) = (
        state.navigation.learns_from_unticked,
        !state.jobs.open_models.unticked().is_empty(),
    );
    let switch = ui.add_enabled(
        has_unticked,
        tick_box(
            &mut learns,
            "Learn hints from the models that are not ticked",
        ),
    );
    if switch
        .on_hover_text("Hints then follow the habits of the unticked models")
        .on_disabled_hover_text("Tick only your own model, to check it against the others")
        .changed()
    {
        state.emit(Change::LearnFromUnticked(learns));
        ui.close();
    }
}
