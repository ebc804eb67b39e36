//! Above a model's diagram: where it lies, the way to the next one, and the switch among the three views.

use egui::{Align, Button, Label, Layout, RichText, Ui};
use egui_phosphor::regular as icons;

use crate::gui::bookmark::Region;
use crate::gui::state::{Change, DiagramId, EntryKind, ModelPage, ModelView, State};
use crate::gui::view::controls::{Segment, segments};
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::{bold, named, right_aligned};

pub(super) fn title_row(ui: &mut Ui, state: &State, page: &ModelPage) {
    let model = state.model(page.model);
    let title = match &page.view {
        ModelView::Diagram(own) => own.name(model).into_owned(),
        ModelView::Neighbours(node) => format!("Around {}", model.node_name(*node)),
        ModelView::Whole(Region::Folder(path)) => path.clone(),
        ModelView::Whole(_) => model.title().to_owned(),
    };
    right_aligned(ui, |ui| {
        view_switch(ui, state, page);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(
                Label::new(bold(title.replace(char::is_control, " ")).size(text_size::LARGE))
                    .truncate(),
            )
        });
    });
}

fn view_switch(ui: &mut Ui, state: &State, page: &ModelPage) {
    let model = state.model(page.model);
    let segment = |title, is_chosen, is_enabled| Segment {
        title,
        is_chosen,
        is_enabled,
    };
    let all = [
        segment(
            "Diagram",
            matches!(page.view, ModelView::Diagram(_)),
            !model.details().views.is_empty(),
        ),
        segment(
            "Neighbours",
            matches!(page.view, ModelView::Neighbours(_)),
            model.graph().node_count() > 0,
        ),
        segment(
            "Whole model",
            matches!(page.view, ModelView::Whole(_)),
            true,
        ),
    ];
    let hints = [
        if all[0].is_enabled {
            "As its author drew it"
        } else {
            "This model comes without diagrams"
        },
        "Start from the selected element, and open it out",
        "All elements, or those of one folder",
    ];
    let clicked = segments(ui, &all)
        .into_iter()
        .zip(hints)
        .position(|(own, hint)| own.on_hover_text(hint).clicked());
    let view = match (clicked, page.selected) {
        (Some(0), _) if all[0].is_chosen => None,
        (Some(0), Some(part)) if !part.diagrams(model).is_empty() => {
            Some(ModelView::showing(model, part))
        }
        (Some(0), _) => Some(ModelView::first(model)),
        (Some(1), part) => part
            .map(|own| own.element(model))
            .or_else(|| busiest(state, page))
            .map(ModelView::Neighbours),
        (Some(_), _) => Some(ModelView::Whole(Region::Readable)),
        (None, _) => None,
    };
    if let Some(view) = view {
        state.emit(Change::ShowPage(Some(ModelPage {
            view,
            ..page.clone()
        })));
    }
}

/// On the diagram that is on show, or else in the model.
fn busiest(state: &State, page: &ModelPage) -> Option<crate::graph::NodeId> {
    let model = state.model(page.model);
    let is_shown = |node| match page.view {
        ModelView::Diagram(own) => own.of(model).boxes.iter().any(|own| own.node == node),
        _ => true,
    };
    let hubs = super::whole::hubs(model);
    hubs.iter()
        .find(|own| is_shown(own.0))
        .or(hubs.first())
        .map(|own| own.0)
}

/// To the next diagram of the tree, or the one before. After the last comes the first.
pub(super) fn step(state: &State, by: isize) {
    let outline = &state.jobs.open_models.outline;
    if let Some(
        page @ ModelPage {
            view: ModelView::Diagram(shown),
            ..
        },
    ) = &state.navigation.page
    {
        let all = Vec::from_iter(outline.diagrams_below(outline.of_model(page.model).start));
        let position = all.iter().position(|own| own == shown).unwrap_or(0);
        let view = ModelView::Diagram(
            all[(position as isize + by).rem_euclid(all.len() as isize) as usize],
        );
        state.emit(Change::ShowPage(Some(ModelPage {
            view,
            selected: None,
            ..page.clone()
        })));
    }
}

/// "‹ › 3 of 21 in Target state".
pub(super) fn stepper(ui: &mut Ui, state: &State, page: &ModelPage, shown: DiagramId) {
    let outline = &state.jobs.open_models.outline;
    let Some(entry) = outline.find(page.model, EntryKind::Diagram(shown)) else {
        return;
    };
    let above = outline.ancestors(entry);
    let (top, folder) = (above[1], above[above.len() - 1]);
    for (face, name, by) in [
        (icons::CARET_LEFT, "Previous diagram", -1),
        (icons::CARET_RIGHT, "Next diagram", 1),
    ] {
        let button = ui.add_enabled(outline.entries[top].count > 1, Button::new(face));
        if named(button, egui::WidgetType::Button, name)
            .on_hover_text(format!("{name} (arrow keys)"))
            .clicked()
        {
            step(state, by);
        }
    }
    let number = outline
        .diagrams_below(folder)
        .position(|own| own == shown)
        .unwrap_or(0)
        + 1;
    let path = above
        .iter()
        .filter(|&&own| own != top)
        .map(|&own| &*outline.entries[own].name);
    let text = format!(
        "Diagram {number} of {} in {}",
        outline.entries[folder].count,
        Vec::from_iter(path).join(" › ")
    );
    ui.add(Label::new(RichText::new(text).weak()).truncate());
}
