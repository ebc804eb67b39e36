//! What the window remembers between runs. Egui itself keeps the theme, the zoom and the sizes of panels.

use crate::export::{FigureOptions, Format};
use crate::gui::bookmark::LastWork;
use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

const KEY: &str = "preferences";
const VERSION: u32 = 1;
const MOST_RECENT: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Preferences {
    version: u32,
    /// Newest first.
    pub recent: Vec<PathBuf>,
    pub shows_table: bool,
    pub export_folder: Option<PathBuf>,

    pub shows_settings: bool,
    pub last_work: Option<LastWork>,
    pub export: LastExports,
    /// Those that were muted in all models. They stay so in whatever is opened, except in a workspace, which has its own.
    pub muted_rules: std::collections::BTreeSet<String>,
}

/// What an export is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Purpose {
    Figure,
    Report,
    Table,
    Tool,
    Program,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct LastExports {
    /// By the kind of thing that was exported.
    pub purposes: BTreeMap<String, Purpose>,
    pub formats: BTreeMap<Purpose, Format>,
    pub figure: FigureOptions,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            version: VERSION,
            recent: Vec::new(),
            shows_table: false,
            export_folder: None,

            shows_settings: false,
            last_work: None,
            export: LastExports::default(),
            muted_rules: Default::default(),
        }
    }
}

impl Preferences {
    pub(super) fn load(storage: &dyn eframe::Storage) -> Self {
        eframe::get_value(storage, KEY).unwrap_or_default()
    }

    pub(super) fn save(&self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, KEY, self);
    }

    pub(super) fn remember(&mut self, path: &std::path::Path) {
        // RON cannot hold a path that is not Unicode.
        let Some(path) = std::path::absolute(path)
            .ok()
            .filter(|path| path.to_str().is_some())
        else {
            return;
        };
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(MOST_RECENT);
    }

    pub(super) fn folder_for_saving(&self) -> PathBuf {
        self.export_folder
            .clone()
            .or_else(std::env::home_dir)
            .unwrap_or_default()
    }

    pub(super) fn saved_at(&mut self, path: &std::path::Path) {
        self.export_folder = std::path::absolute(path)
            .ok()
            .and_then(|path| Some(path.parent()?.to_str()?.into()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_an_earlier_release_kept_of_its_side_bar_does_no_harm() {
        let read: Preferences = ron::from_str(
            "(version: 1, shows_table: true, shows_models: true, dismissed_pointers: [Open, Card])",
        )
        .unwrap();
        assert!(read.shows_table);
    }

    #[test]
    fn version_1_is_read_whole() {
        let read: Preferences =
            ron::from_str(include_str!("../../tests/frozen/preferences-1.ron")).unwrap();
        assert_eq!(
            (read.recent, read.shows_table, read.export_folder),
            (vec!["models".into()], true, Some("reports".into()))
        );
    }
}
