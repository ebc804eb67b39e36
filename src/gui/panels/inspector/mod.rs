//! The inspector: all about the element or relation that was clicked, or else about the model and the diagram on show.

mod facts;
mod findings;
mod highlights;
mod lists;
mod part;
mod summary;

use egui::{Frame, Panel, ScrollArea, Ui};

use crate::gui::state::State;
use crate::gui::tab::Tab;
use crate::gui::view::theme::{Palette, space};

#[derive(Default)]
pub(in crate::gui) struct Inspector {
    part: part::PartInspector,
    summary: summary::Summary,
}

impl Inspector {
    /// Takes a strip at the right, if there is something to tell of.
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        let navigation = &state.navigation;
        let (subject, page) = (
            navigation.inspected(),
            navigation
                .page
                .as_ref()
                .filter(|_| navigation.tab == Tab::Models),
        );
        if subject.is_none() && page.is_none() {
            return;
        }
        let widest = (ui.ctx().content_rect().width() * 0.33).max(240.0);
        let panel = Panel::right("inspector").frame(Frame::NONE.fill(Palette::of(ui).paper));
        panel
            .default_size(320.0)
            .size_range(240.0..=widest)
            .show(ui, |ui| {
                let area = ScrollArea::vertical()
                    .id_salt((subject, page.map(|own| own.model)))
                    .auto_shrink(false);
                area.show(ui, |ui| {
                    Frame::NONE.inner_margin(space::APART).show(ui, |ui| {
                        ui.spacing_mut().interact_size.y = 18.0;
                        match (subject, page) {
                            (Some((model, part)), _) => self.part.show(ui, state, model, part),
                            (None, Some(page)) => self.summary.show(ui, state, page),
                            (None, None) => {}
                        }
                    })
                });
            });
    }
}
