//! The tree of models, folders, diagrams and elements. Only the rows in view are built.

use egui::{Rect, RichText, ScrollArea, Ui, WidgetType, vec2};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::tree_row::{self, Row};
use crate::graph::{Model, ModelId};
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Change, EntryKind, ModelView, Outline, State};
use crate::gui::view::controls::tick_box;
use crate::gui::view::row::{ListRow, ROW_HEIGHT};
use crate::gui::view::theme::{Palette, space};
use crate::gui::view::widgets::{named, search_field};
use crate::wording::{counted, folded};

pub(super) const FILTER_HINT: &str = "Filter the tree";

/// By entry of the outline.
struct Filtered {
    matches: FixedBitSet,
    holds_match: FixedBitSet,
}

#[derive(Default)]
pub(super) struct Tree {
    filter: String,
    filtered: Derived<(Same<Outline>, String), Same<Filtered>>,
    /// The positions below are among its entries.
    outline: Option<Same<Outline>>,
    open: FxHashSet<usize>,
    /// Those that are not as the filter leaves them.
    toggled_in_filter: FxHashSet<usize>,
    /// The entry of the page that was last brought into view.
    revealed: Option<usize>,
}

impl Filtered {
    fn new(outline: &Outline, text: &str) -> Self {
        let (words, count) = (
            Vec::from_iter(text.split_whitespace()),
            outline.entries.len(),
        );
        let (mut matches, mut holds_match) = (
            FixedBitSet::with_capacity(count),
            FixedBitSet::with_capacity(count),
        );
        let mut next_match = usize::MAX;
        for (position, entry) in outline.entries.iter().enumerate().rev() {
            holds_match.set(position, next_match < outline.subtree(position).end);
            if words.iter().all(|word| entry.key.contains(word)) {
                matches.insert(position);
                next_match = position;
            }
        }
        Self {
            matches,
            holds_match,
        }
    }
}

impl Tree {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        let outline = &state.jobs.open_models.outline;
        if self.outline.as_ref() != Some(outline) {
            let open = match Vec::from_iter(state.jobs.open_models.listed())[..] {
                [only] => outline.find(only, EntryKind::Model),
                _ => None,
            };
            *self = Self {
                outline: Some(outline.clone()),
                open: open.into_iter().collect(),
                ..Self::default()
            };
        }
        if search_field(ui, &mut self.filter, FILTER_HINT, f32::INFINITY).changed() {
            self.toggled_in_filter.clear();
        }
        let (filtered, current) = (self.filtered(state), current_entry(state));
        let target = current.filter(|_| std::mem::replace(&mut self.revealed, current) != current);
        self.open
            .extend(target.iter().flat_map(|&own| outline.ancestors(own)));
        let rows = self.rows(state, filtered.as_deref());
        ui.add_space(space::TIGHT);
        ui.spacing_mut().item_spacing.y = 0.0;
        overview_row(ui, state);
        tick_all(ui, state, &rows);
        if rows.is_empty() && filtered.is_some() {
            ui.weak("Nothing has such a name.");
        }
        let target = target.and_then(|entry| rows.iter().position(|row| row.entry == entry));
        ScrollArea::vertical()
            .id_salt("tree")
            .auto_shrink(false)
            .animated(false)
            .show_rows(ui, ROW_HEIGHT, rows.len(), |ui, shown| {
                if let Some(target) = target {
                    let corner = ui.cursor().min
                        + vec2(0.0, (target as f32 - shown.start as f32 - 1.0) * ROW_HEIGHT);
                    ui.scroll_to_rect(
                        Rect::from_min_size(corner, vec2(1.0, 4.0 * ROW_HEIGHT)),
                        None,
                    );
                }
                for &row in &rows[shown] {
                    let toggled = if filtered.is_some() {
                        &mut self.toggled_in_filter
                    } else {
                        &mut self.open
                    };
                    let toggles = ui
                        .push_id(row.entry, |ui| {
                            tree_row::show(ui, state, row, Some(row.entry) == current)
                        })
                        .inner;
                    if toggles && !toggled.remove(&row.entry) {
                        toggled.insert(row.entry);
                    }
                }
            });
    }

    /// It may lag a moment behind the typing.
    fn filtered(&mut self, state: &State) -> Option<Same<Filtered>> {
        let text = Some(folded(self.filter.trim())).filter(|own| !own.is_empty())?;
        let key = (state.jobs.open_models.outline.clone(), text);
        self.filtered
            .get(&state.jobs.workers, key, |(outline, text), _| {
                Same::new(Filtered::new(&outline, &text))
            });
        self.filtered.latest().map(|own| own.1.clone())
    }

    fn rows(&self, state: &State, filtered: Option<&Filtered>) -> Vec<Row> {
        let (outline, mut rows) = (&state.jobs.open_models.outline, Vec::new());
        for model in state.jobs.open_models.listed() {
            // All that lies in a match is shown once the user opens that.
            let (mut entries, mut end_of_match) = (outline.of_model(model), 0);
            while let Some(entry) = entries.next() {
                let end = outline.subtree(entry).end;
                let (is_shown, is_open) =
                    filtered.map_or((true, self.open.contains(&entry)), |own| {
                        let opens_itself = own.holds_match[entry] && !own.matches[entry];
                        end_of_match = end_of_match.max(if own.matches[entry] { end } else { 0 });
                        (
                            entry < end_of_match || own.holds_match[entry],
                            opens_itself != self.toggled_in_filter.contains(&entry),
                        )
                    });
                rows.extend(is_shown.then_some(Row { entry, is_open }));
                if !is_shown || !is_open {
                    entries.start = end;
                }
            }
        }
        rows
    }
}

fn current_entry(state: &State) -> Option<usize> {
    let (page, outline) = (
        state.navigation.page.as_ref()?,
        &state.jobs.open_models.outline,
    );
    outline.find(
        page.model,
        match page.view {
            ModelView::Diagram(own) => EntryKind::Diagram(own),
            _ => EntryKind::Model,
        },
    )
}

fn overview_row(ui: &mut Ui, state: &State) {
    let mut row = ListRow::new(ui, state.navigation.page.is_none());
    row.icon(ui, egui_phosphor::regular::FILES, Palette::of(ui).weak);
    row.text(ui, RichText::new("Overview of all files"));
    if row.finish("Overview of all files").clicked() {
        state.emit(Change::ShowPage(None));
    }
}

fn tick_all(ui: &mut Ui, state: &State, rows: &[Row]) {
    let open = &state.jobs.open_models;
    let entries = rows.iter().map(|row| &open.outline.entries[row.entry]);
    let listed: Vec<ModelId> = entries
        .filter(|own| own.kind == EntryKind::Model)
        .map(|own| own.model)
        .collect();
    if listed.len() < 2 {
        return;
    }
    let ticked = listed.iter().filter(|&&own| open.is_ticked(own)).count();
    let text = format!(
        "{ticked} of {} count",
        counted(listed.len(), Model::noun(&open.loaded.models))
    );
    let mut are_all_ticked = ticked == listed.len();
    ui.horizontal(|ui| {
        ui.add_space(space::TIGHT);
        let all = named(
            ui.add(tick_box(&mut are_all_ticked, "")),
            WidgetType::Checkbox,
            "All listed models",
        );
        ui.weak(text);
        if all
            .on_hover_text("Only ticked models are searched and checked")
            .changed()
        {
            state.emit(Change::TickModels(listed, are_all_ticked));
        }
    });
}
