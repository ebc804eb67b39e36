//! The switches for label hierarchies and conceptual graphs.

use crate::gui::command::{Command, FileCommand};
use crate::gui::view::controls::tick_box;
use egui::Ui;

use crate::graph::Language;
use crate::gui::state::State;
use crate::gui::view::widgets::chip;
use crate::workspace::Settings;

/// The one switch that is always in sight.
pub(in crate::gui) fn switch(ui: &mut Ui, state: &State, settings: &mut Settings) {
    let (language, preparation) = (state.ticked_models().language, &settings.preparation);
    if preparation.vocabulary.is_some() {
        return;
    }
    let has_hierarchy = preparation.own_hierarchy.is_some()
        || matches!(language, Language::OntoUml | Language::ArchiMate);
    let mut is_used = preparation.uses_hierarchy;
    let switch = ui.add_enabled(
        has_hierarchy,
        tick_box(&mut is_used, "Use general types too"),
    );
    let switch = switch.on_hover_text(
        "Also find patterns such as “an anti-rigid type under a kind”, or “any business behavior”",
    );
    if switch
        .on_disabled_hover_text(
            "These models have no built-in hierarchy. Load one from the File menu.",
        )
        .changed()
    {
        settings.use_hierarchy(is_used);
    }
}

pub(super) fn lowered_size(settings: &Settings) -> Option<String> {
    let before = settings
        .before_hierarchy
        .filter(|before| before.max_nodes != settings.max_nodes)?;
    let (from, to) = (
        before
            .max_nodes
            .map_or("any size".to_owned(), |most| most.to_string()),
        before.lowered_to,
    );
    (settings.max_nodes == Some(to)).then(|| {
        format!("Size lowered from {from} to {to}, since general types multiply the patterns.")
    })
}

pub(in crate::gui) fn more(ui: &mut Ui, state: &State, settings: &mut Settings) {
    let is_conceptual = state.ticked_models().language == Language::Conceptual;
    let (keep_general, preparation) = (&mut settings.keep_general, &mut settings.preparation);
    if preparation.uses_hierarchy || preparation.vocabulary.is_some() {
        ui.add(tick_box(keep_general, "Keep over-general patterns"))
            .on_hover_text("Those that a more specific pattern matches in just as many models");
    }
    preparation
        .own_hierarchy
        .take_if(|_| chip(ui, "Your own hierarchy"));
    preparation.vocabulary.take_if(|_| chip(ui, "Vocabulary"));
    if is_conceptual {
        ui.add(tick_box(
            &mut preparation.conceptual.bricks,
            "Whole relations only",
        ))
        .on_hover_text("A pattern holds a relation only with all its arguments (bricks)");
    }
    if preparation.vocabulary.is_some() {
        ui.add(tick_box(
            &mut preparation.conceptual.signatures,
            "Use signatures",
        ))
        .on_hover_text("Leave out patterns that say no more than the vocabulary does");
        ui.add(tick_box(&mut preparation.conceptual.rules, "Apply rules"))
            .on_hover_text("Add the conclusions of the vocabulary's rules to the graphs");
    } else if is_conceptual {
        Command::File(FileCommand::LoadVocabulary).button(ui, state);
    }
}
