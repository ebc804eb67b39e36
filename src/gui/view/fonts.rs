//! The typeface, the icons, and system fonts once the models need them.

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

pub(in crate::gui) fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub(in crate::gui) fn install(context: &egui::Context) {
    const SEMI_BOLD: &[u8] = include_bytes!("../../../assets/fonts/Inter-SemiBold.otf");
    let mut fonts = egui::FontDefinitions::default();
    for (name, data) in [
        ("regular", FontData::from_static(crate::diagram::text::FONT)),
        ("bold", FontData::from_static(SEMI_BOLD)),
        ("icons", egui_phosphor::Variant::Regular.font_data()),
        ("filled icons", egui_phosphor::Variant::Fill.font_data()),
    ] {
        fonts.font_data.insert(name.to_owned(), data.into());
    }
    // These have the emoji.
    let built_in = fonts
        .families
        .remove(&FontFamily::Proportional)
        .unwrap_or_default();
    for (family, own) in [
        (FontFamily::Proportional, ["regular", "icons"]),
        (bold_family(), ["bold", "icons"]),
        (filled(), ["regular", "filled icons"]),
    ] {
        let names = own.map(str::to_owned).into_iter().chain(built_in.clone());
        fonts.families.insert(family, names.collect());
    }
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
                let families = Vec::from([FontFamily::Proportional, bold_family()].map(|family| {
                    InsertFontFamily {
                        family,
                        priority: FontPriority::Lowest,
                    }
                }));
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
