//! Icons, and system fonts once the models need them.

use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use egui::{FontData, FontFamily};

use crate::gui::jobs::{Derived, Same, Workers};

use crate::diagram::fallback::{faces_for, missing_characters};
use crate::graph::Model;
use crate::import::Loaded;

/// The family in which icons are solid.
pub(in crate::gui) fn filled() -> FontFamily {
    FontFamily::Name("filled".into())
}

pub(in crate::gui) fn install(context: &egui::Context) {
    let mut fonts = egui::FontDefinitions::default();
    egui_phosphor::add_to_fonts(&mut fonts, egui_phosphor::Variant::Regular);
    let text_fonts = fonts
        .families
        .get(&FontFamily::Proportional)
        .cloned()
        .unwrap_or_default();
    fonts.font_data.insert(
        "phosphor-fill".into(),
        egui_phosphor::Variant::Fill.font_data().into(),
    );
    fonts.families.insert(
        filled(),
        ["phosphor-fill".to_owned()]
            .into_iter()
            .chain(text_fonts)
            .collect(),
    );
    context.set_fonts(fonts);
}

#[derive(Default)]
pub(in crate::gui) struct Fallbacks {
    warning: Derived<Same<Loaded>, Option<String>>,
    told: Option<String>,
}

impl Fallbacks {
    /// Returns a warning, once, if some characters have no font.
    pub(in crate::gui) fn update(
        &mut self,
        workers: &Workers,
        loaded: Same<Loaded>,
    ) -> Option<String> {
        let context = workers.context().clone();
        let warning = self.warning.get(workers, loaded, move |loaded, _| {
            let paths: Vec<String> = loaded.errors.iter().map(ToString::to_string).collect();
            let texts = loaded.models.iter().flat_map(Model::texts);
            let mut missing = missing_characters(texts.chain(paths.iter().map(String::as_str)));
            let faces = faces_for(&mut missing);
            // The window has emoji and symbols of its own.
            missing.retain(|character| character.is_alphabetic());
            for face in faces {
                let families = vec![InsertFontFamily {
                    family: FontFamily::Proportional,
                    priority: FontPriority::Lowest,
                }];
                context.add_font(FontInsert::new(
                    &face.name,
                    FontData {
                        index: face.index,
                        ..FontData::from_owned(face.bytes)
                    },
                    families,
                ));
            }
            crate::diagram::fallback::font_warning(&missing)
        })?;
        warning
            .clone()
            .filter(|own| self.told.replace(own.clone()).as_ref() != Some(own))
    }
}
