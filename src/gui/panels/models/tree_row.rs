//! One row of the tree.

use egui::{Align2, Button, FontId, RichText, Sense, Ui, UiBuilder, WidgetType};
use egui_phosphor::regular as icons;

use crate::graph::ModelId;
use crate::gui::panels::versions;
use crate::gui::state::{Change, Entry, EntryKind, Part, State};
use crate::gui::tab::Tab;
use crate::gui::view::controls::tick_box;
use crate::gui::view::row::ListRow;
use crate::gui::view::theme::{Palette, space, text_size};
use crate::gui::view::widgets::{bold, named};
use crate::wording::grouped;

#[derive(Clone, Copy)]
pub(super) struct Row {
    /// A position in the outline.
    pub entry: usize,
    pub is_open: bool,
}

/// True if it is to be folded or unfolded.
pub(super) fn show(ui: &mut Ui, state: &State, own: Row, is_current: bool) -> bool {
    let entry = &state.jobs.open_models.outline.entries[own.entry];
    let is_selected = matches!(entry.kind, EntryKind::Element(node) if state.navigation.inspected() == Some((entry.model, Part::Element(node))));
    let mut row = ListRow::new(ui, is_current || is_selected);
    row.take_left(space::APART * entry.depth.min(8) as f32);
    let mut toggles = caret(ui, &mut row, entry, own.is_open);
    let (name, prefix) = (
        &*entry.name,
        match entry.kind {
            EntryKind::Model => {
                model_marks(ui, state, &mut row, entry.model);
                "Model"
            }
            EntryKind::DiagramFolder | EntryKind::ElementFolder => {
                row.remark(ui, &grouped(entry.count as u128), 0.5);
                "Folder"
            }
            EntryKind::Diagram(_) => "Diagram",
            EntryKind::Element(_) => "Element",
        },
    );
    row.text(
        ui,
        if is_current || entry.kind == EntryKind::Model {
            bold(name)
        } else {
            RichText::new(name)
        },
    );
    let response = row.finish(&format!("{prefix} {name}"));
    if response.clicked() {
        let is_folder = matches!(
            entry.kind,
            EntryKind::DiagramFolder | EntryKind::ElementFolder
        );
        toggles = entry.kind == EntryKind::ElementFolder
            || (entry.descendants > 0 && !own.is_open)
            || (is_folder && entry.depth == 1);
        // The top folder holds all diagrams, so a click on it asks for none of them.
        if entry.kind != EntryKind::ElementFolder && !(is_folder && entry.depth == 1) {
            state.show_entry(own.entry);
        }
    }
    if entry.kind == EntryKind::Model {
        response.context_menu(|ui| context_menu(ui, state, entry.model));
    }
    toggles
}

/// For a leaf, its icon. True if it was clicked.
fn caret(ui: &Ui, row: &mut ListRow, entry: &Entry, is_open: bool) -> bool {
    let place = row.take_left(18.0);
    let (icon, verb) = match is_open {
        _ if entry.descendants == 0 => (entry.kind.icon(), None),
        true => (icons::CARET_DOWN, Some("Fold")),
        false => (icons::CARET_RIGHT, Some("Unfold")),
    };
    ui.painter().text(
        place.left_center(),
        Align2::LEFT_CENTER,
        icon,
        FontId::proportional(text_size::BODY),
        Palette::of(ui).weak,
    );
    verb.is_some_and(|verb| {
        named(
            ui.interact(place, ui.id().with("caret"), Sense::click()),
            WidgetType::Button,
            &format!("{verb} {}", entry.name),
        )
        .clicked()
    })
}

fn model_marks(ui: &mut Ui, state: &State, row: &mut ListRow, position: ModelId) {
    let (open, model) = (&state.jobs.open_models, state.model(position));
    let mut is_ticked = open.is_ticked(position);
    let tick = ui
        .new_child(UiBuilder::new().max_rect(row.take_left(24.0)))
        .add(tick_box(&mut is_ticked, ""));
    tick.widget_info(|| {
        egui::WidgetInfo::selected(
            WidgetType::Checkbox,
            true,
            is_ticked,
            format!("Include {}", model.title()),
        )
    });
    if tick
        .on_hover_text("Only ticked models are searched and checked")
        .changed()
    {
        state.emit(Change::TickModels(vec![position], is_ticked));
    }
    if open.stands_for_others(position) {
        row.remark(ui, &versions::which(state, position), 0.5);
    } else if open.is_ticked(position) && open.ticked.id_of(position).is_none() {
        row.remark(ui, "copy", 0.5);
    }
    if !model.remarks().is_empty() {
        row.remark(ui, icons::WARNING, 0.5);
    }
}

fn context_menu(ui: &mut Ui, state: &State, position: ModelId) {
    let id = state.ticked_models().id_of(position);
    if ui
        .add_enabled(id.is_some(), Button::new("Show only its patterns"))
        .clicked()
    {
        state.edit_filter(|filter| filter.model = id);
        state.emit(Change::CloseStudy);
        state.show_tab(Tab::Patterns);
    }
    if ui.button("Tick only this model").clicked() {
        state.emit(Change::TickOnlyModels(vec![position]));
    }
    versions::rejoin(ui, state, position);
    if ui
        .button("Remove from the list")
        .on_hover_text("The file stays where it is")
        .clicked()
    {
        state.emit(Change::RemoveModel(position));
    }
}
