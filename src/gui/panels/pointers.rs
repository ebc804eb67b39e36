//! Three pointers for a first-time user. Each goes when it is dismissed or followed.

use egui::{Frame, Label, Margin, Panel, RichText, Ui};
use egui_phosphor::regular as icons;

use crate::gui::preferences::Pointer;
use crate::gui::state::State;
use crate::gui::view::theme::Palette;
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::{icon_button, right_aligned};

const POINTERS: [(Pointer, &str, &str, &str); 3] = [
    (
        Pointer::Open,
        icons::FOLDER_OPEN,
        "Bring your own models with Open, at the left.",
        "opening",
    ),
    (
        Pointer::Card,
        icons::CURSOR_CLICK,
        "Click a card to see where it occurs.",
        "cards",
    ),
    (
        Pointer::Draw,
        icons::PENCIL_SIMPLE_LINE,
        "Draw what you are looking for under Template.",
        "drawing",
    ),
];

pub(in crate::gui) fn drop_followed(state: &State) {
    let followed = [
        (
            Pointer::Open,
            state
                .document
                .models
                .sources
                .iter()
                .any(|source| source.path().is_some()),
        ),
        (Pointer::Card, state.navigation.is_studying_pattern()),
        (
            Pointer::Draw,
            !state.document.templates.drawing().nodes.is_empty(),
        ),
    ];
    let followed = followed
        .into_iter()
        .filter(|entry| entry.1)
        .map(|entry| entry.0);
    state.edit_preferences(|preferences| preferences.dismissed_pointers.extend(followed));
}

pub(in crate::gui) fn show(ui: &mut Ui, state: &State) {
    let dismissed = &state.preferences.dismissed_pointers;
    let left: Vec<_> = POINTERS
        .iter()
        .filter(|entry| !dismissed.contains(&entry.0))
        .collect();
    if left.is_empty() {
        return;
    }
    let palette = Palette::of(ui);
    let frame = Frame::NONE
        .fill(palette.backdrop)
        .inner_margin(Margin::symmetric(8, 3));
    Panel::bottom("pointers")
        .frame(frame)
        .resizable(false)
        .show(ui, |ui| {
            ui.columns(POINTERS.len(), |columns| {
                for (ui, &(pointer, icon, text, topic)) in columns.iter_mut().zip(left) {
                    let bubble = Frame::NONE.fill(palette.soft_accent).corner_radius(6.0);
                    let content = |ui: &mut Ui| {
                        if icon_button(ui, icons::X, &format!("Dismiss the tip on {topic}"))
                            .clicked()
                        {
                            state.edit_preferences(|preferences| {
                                preferences.dismissed_pointers.insert(pointer)
                            });
                        }
                        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                            ui.add_space(8.0);
                            ui.add(
                                Label::new(
                                    RichText::new(format!("{icon}  {text}")).size(text_size::BODY),
                                )
                                .truncate(),
                            );
                        });
                    };
                    bubble.show(ui, |ui| ui.horizontal(|ui| right_aligned(ui, content)));
                }
            });
        });
}
