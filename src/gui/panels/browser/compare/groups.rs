//! Choosing the two groups: by name, by folder or by hand.

use crate::gui::state::{Change, Groups};
use std::collections::{BTreeMap, BTreeSet};

use egui::{ScrollArea, Ui};

use crate::graph::{Model, ModelId};
use crate::gui::jobs::Same;
use crate::gui::state::{Outline, State};
use crate::gui::view::controls::{choose_segment, tick_box};
use crate::gui::view::theme::{CONTROL_HEIGHT, space};
use crate::gui::view::widgets::search_field;
use crate::wording::{excerpt, folded, sort_key};

pub(in crate::gui::panels::browser) const SEARCH_HINT: &str =
    "Part of a name, or letters such as A-F";

#[derive(Default)]
pub(super) struct GroupForm {
    /// It tells one reading of the files from the next.
    outline: Option<Same<Outline>>,
    /// All loaded models, older versions too, by title.
    sorted: Vec<ModelId>,
    /// A copy of the navigation's, for the widgets of one frame to change.
    members: Groups,
    searches: [String; 2],
    /// The group that is being chosen.
    edited: usize,
    /// Where a click with Shift starts from, in the sorted models.
    anchor: Option<usize>,
}

/// By a part of its title, or by a range of first letters such as "A-F" or "a to f".
fn is_named(title: &str, search: &str) -> bool {
    let (title, search) = (folded(title), folded(search.trim()));
    match Vec::from_iter(
        search
            .replace(" to ", "-")
            .chars()
            .filter(|c| !c.is_whitespace()),
    )[..]
    {
        [first, '-' | '–', last] => title.starts_with(|c| (first..=last).contains(&c)),
        _ => !search.is_empty() && title.contains(&search),
    }
}

/// A second group that is empty stands for the other ticked models.
pub(super) fn chosen(state: &State) -> [Vec<ModelId>; 2] {
    let [first, second] = &state.navigation.groups;
    let rest = || {
        state
            .ticked_models()
            .chosen
            .iter()
            .copied()
            .filter(|own| !first.contains(own))
            .collect()
    };
    [
        first.iter().copied().collect(),
        if second.is_empty() {
            rest()
        } else {
            second.iter().copied().collect()
        },
    ]
}

impl GroupForm {
    fn set(&mut self, members: BTreeSet<ModelId>) {
        self.members[1 - self.edited].retain(|own| !members.contains(own));
        self.members[self.edited] = members;
    }

    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        let open = &state.jobs.open_models;
        let models = &open.loaded.models;
        if self.outline.as_ref() != Some(&open.outline) {
            let mut sorted = Vec::from_iter(ModelId::up_to(models.len()));
            sorted.sort_by_cached_key(|&own| sort_key(models[own].title()));
            *self = Self {
                outline: Some(open.outline.clone()),
                sorted,
                ..Self::default()
            };
        }
        self.members.clone_from(&state.navigation.groups);
        self.controls(ui, state);
        self.list(ui, models);
        if self.members != state.navigation.groups {
            state.emit(Change::Compare(self.members.clone()));
        }
    }

    fn controls(&mut self, ui: &mut Ui, state: &State) {
        let open = &state.jobs.open_models;
        let models = &open.loaded.models;
        let titles = [
            format!("First group: {}", self.members[0].len()),
            match self.members[1].len() {
                0 => "Second: the rest".to_owned(),
                count => format!("Second group: {count}"),
            },
        ];
        ui.spacing_mut().item_spacing.y = space::NEAR;
        choose_segment(
            ui,
            &mut self.edited,
            &[
                (0, &titles[0], "Choose the first group"),
                (1, &titles[1], "Choose what it is compared with"),
            ],
        );
        if search_field(
            ui,
            &mut self.searches[self.edited],
            SEARCH_HINT,
            f32::INFINITY,
        )
        .changed()
        {
            let search = &self.searches[self.edited];
            let named = BTreeSet::from_iter(
                self.sorted
                    .iter()
                    .copied()
                    .filter(|&own| is_named(models[own].title(), search)),
            );
            // An older version is taken only if it is asked for by itself.
            let counting = BTreeSet::from_iter(open.listed().filter(|own| named.contains(own)));
            self.set(if counting.is_empty() { named } else { counting });
        }
        ui.horizontal(|ui| {
            ui.menu_button("Choose a folder", |ui| self.folder_menu(ui, state));
            if ui
                .add_enabled(
                    !self.members[self.edited].is_empty(),
                    egui::Button::new("Clear"),
                )
                .clicked()
            {
                (self.members[self.edited], self.searches[self.edited]) = Default::default();
            }
        });
    }

    fn folder_menu(&mut self, ui: &mut Ui, state: &State) {
        let (open, mut folders) = (
            &state.jobs.open_models,
            BTreeMap::<_, BTreeSet<ModelId>>::new(),
        );
        let listed = Vec::from_iter(open.listed());
        for &model in &listed {
            for folder in open.loaded.models[model]
                .path()
                .into_iter()
                .flat_map(|path| path.ancestors().skip(1))
            {
                folders.entry(folder).or_default().insert(model);
            }
        }
        folders.retain(|_, members| members.len() < listed.len());
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        if folders.is_empty() {
            ui.weak("All these models are in one folder.");
        }
        ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
            for (folder, members) in folders {
                if ui
                    .button(format!(
                        "{} ({})",
                        folder.file_name().unwrap_or_default().display(),
                        members.len()
                    ))
                    .clicked()
                {
                    self.set(members);
                }
            }
        });
    }

    fn list(&mut self, ui: &mut Ui, models: &[Model]) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        ScrollArea::vertical()
            .id_salt("group")
            .auto_shrink(false)
            .show_rows(ui, CONTROL_HEIGHT, self.sorted.len(), |ui, rows| {
                for row in rows {
                    let mut is_member = self.members[self.edited].contains(&self.sorted[row]);
                    if ui
                        .add(tick_box(
                            &mut is_member,
                            excerpt(models[self.sorted[row]].title()),
                        ))
                        .changed()
                    {
                        let anchor = self
                            .anchor
                            .replace(row)
                            .filter(|_| ui.input(|input| input.modifiers.shift))
                            .unwrap_or(row);
                        let mut members = self.members[self.edited].clone();
                        for own in &self.sorted[anchor.min(row)..=anchor.max(row)] {
                            _ = if is_member {
                                members.insert(*own)
                            } else {
                                members.remove(own)
                            };
                        }
                        self.set(members);
                    }
                }
            });
    }
}
