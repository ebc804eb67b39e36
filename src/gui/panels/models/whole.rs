//! All of a model as one graph. One that is too large to read offers its folders and its busiest elements first.

use std::cmp::Reverse;

use egui::{Frame, RichText, ScrollArea, Ui};

use crate::diagram::MovableDiagram;
use crate::graph::{Language, Model, ModelId, NodeId};
use crate::gui::bookmark::Region;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Change, EntryKind, ModelPage, ModelView, Outline, Part, State};
use crate::gui::view::row::ListRow;
use crate::gui::view::theme::{Palette, space};
use crate::gui::view::widgets::section;
use crate::gui::view::{LaidOutModel, ModelGraph};
use crate::wording::counted;

/// With more elements, their names cannot be read on a laptop.
const MOST_READABLE: usize = 50;
const MOST_OFFERED: usize = 18;

/// Each element with the number of its relations, the busiest first.
pub(super) fn hubs(model: &Model) -> Vec<(NodeId, usize)> {
    let mut hubs = Vec::from_iter(model.graph().nodes().map(|node| (node, 0)));
    for edge in model.graph().edges() {
        hubs[edge.source].1 += 1;
        hubs[edge.target].1 += usize::from(edge.source != edge.target);
    }
    hubs.sort_by_key(|own| Reverse(own.1));
    hubs
}

pub(super) fn offers_choice(model: &Model, view: &ModelView) -> bool {
    *view == ModelView::Whole(Region::Readable) && model.graph().node_count() > MOST_READABLE
}

/// The outline tells one reading of the files from the next.
type ModelKey = (Same<Outline>, ModelId);

#[derive(Default)]
pub(super) struct Whole {
    layout: Derived<(ModelKey, Language, Option<String>), Same<LaidOutModel>>,
    hubs: Derived<ModelKey, Vec<(NodeId, usize)>>,
    pub graph: Option<ModelGraph>,
}

impl Whole {
    /// Has the graph laid out. There is none until that is done.
    pub(super) fn update(
        &mut self,
        state: &State,
        position: ModelId,
        language: Language,
        region: &Region,
        aspect: f32,
    ) {
        let folder = match region {
            Region::Folder(path) => Some(path.clone()),
            Region::Readable | Region::All => None,
        };
        let (key, model) = (
            (state.jobs.open_models.outline.clone(), position),
            state.model(position).clone(),
        );
        let laid_out = self.layout.get(
            &state.jobs.workers,
            (key, language, folder),
            move |((outline, _), _, folder), stop| {
                let nodes = folder.map_or_else(
                    || model.graph().nodes().collect(),
                    |path| outline.elements_in(position, &path),
                );
                let diagram = MovableDiagram::of_part(
                    &model,
                    language,
                    &nodes,
                    model.graph().numbered_edges().map(|edge| edge.0),
                );
                Same::new(LaidOutModel::new(diagram, aspect.clamp(0.8, 3.5), stop))
            },
        );
        self.graph.take_if(|graph| Some(&graph.model) != laid_out);
        if let Some(own) = laid_out {
            self.graph
                .get_or_insert_with(|| ModelGraph::new(own.clone()));
        }
    }

    pub(super) fn offer_choice(&mut self, ui: &mut Ui, state: &State, page: &ModelPage) {
        let model = state.model(page.model);
        ScrollArea::vertical()
            .id_salt("choice")
            .auto_shrink(false)
            .show(ui, |ui| {
                Frame::NONE.inner_margin(space::APART).show(ui, |ui| {
                    ui.horizontal_wrapped(|ui| {
                        ui.label(format!(
                            "{} are too many to read at once. Start from a part.",
                            counted(model.graph().node_count(), "element")
                        ));
                        if ui.button("Draw them all").clicked() {
                            state.emit(Change::ShowPage(Some(ModelPage {
                                view: ModelView::Whole(Region::All),
                                ..page.clone()
                            })));
                        }
                    });
                    ui.add_space(space::APART);
                    ui.spacing_mut().item_spacing = egui::vec2(space::WIDE, 0.0);
                    ui.columns_const(|[left, right]| {
                        self.offer_hubs(left, state, page.model);
                        offer_folders(right, state, page.model);
                    });
                })
            });
    }

    fn offer_hubs(&mut self, ui: &mut Ui, state: &State, position: ModelId) {
        section(ui, "The busiest elements");
        let (model, key) = (
            state.model(position),
            (state.jobs.open_models.outline.clone(), position),
        );
        let own = model.clone();
        for &(node, count) in self
            .hubs
            .get(&state.jobs.workers, key, move |_, _| hubs(&own))
            .into_iter()
            .flatten()
            .take(MOST_OFFERED)
        {
            if offer(
                ui,
                EntryKind::Element(node),
                &model.node_name(node),
                &counted(count, "relation"),
            ) {
                let page = ModelPage::new(position, ModelView::Neighbours(node));
                state.emit(Change::ShowPage(Some(ModelPage {
                    selected: Some(Part::Element(node)),
                    ..page
                })));
            }
        }
    }
}

/// The largest of those that are not better read through the folders in them.
fn offer_folders(ui: &mut Ui, state: &State, position: ModelId) {
    section(ui, "The largest folders");
    let outline = &state.jobs.open_models.outline;
    let is_folder = |own: usize| outline.entries[own].kind == EntryKind::ElementFolder;
    let is_offered = |&own: &usize| {
        is_folder(own) && (outline.entries[own].count <= MOST_READABLE || !is_folder(own + 1))
    };
    let mut folders = Vec::from_iter(outline.of_model(position).filter(is_offered));
    folders.sort_by_key(|&own| Reverse(outline.entries[own].count));
    for folder in folders.into_iter().take(MOST_OFFERED) {
        let entry = &outline.entries[folder];
        if offer(
            ui,
            entry.kind,
            &entry.name,
            &counted(entry.count, "element"),
        ) {
            state.show_entry(folder);
        }
    }
}

fn offer(ui: &mut Ui, kind: EntryKind, name: &str, size: &str) -> bool {
    let mut row = ListRow::new(ui, false);
    row.icon(ui, kind.icon(), Palette::of(ui).weak);
    row.remark(ui, size, 0.5);
    row.text(
        ui,
        RichText::new(name.replace(char::is_control, " ")).color(Palette::of(ui).accent),
    );
    row.finish(&format!("Start from {name}")).clicked()
}
