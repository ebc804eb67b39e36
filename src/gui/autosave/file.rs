//! The files for autosaves. A window locks the one that it uses, and the system frees the lock however it ends.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use crate::workspace::{EXTENSION, is_workspace};

const PREFIX: &str = "autosave-";
const MOST_FILES: usize = 1000;

pub(super) struct AutosaveFile {
    pub path: PathBuf,
    _lock: File,
}

impl AutosaveFile {
    fn claim(path: PathBuf) -> Option<Self> {
        let lock = File::create(path.with_extension("lock")).ok()?;
        lock.try_lock().ok().map(|()| Self { path, _lock: lock })
    }

    pub(super) fn is_one(path: &Path) -> bool {
        path.file_name()
            .is_some_and(|name| name.to_string_lossy().starts_with(PREFIX))
            && path.with_extension("lock").exists()
    }

    /// One that no window uses, and that holds nobody's work.
    pub(super) fn vacant(folder: &Path) -> Option<Self> {
        fs::create_dir_all(folder).ok()?;
        let paths =
            (0..MOST_FILES).map(|number| folder.join(format!("{PREFIX}{number}.{EXTENSION}")));
        paths
            .filter_map(Self::claim)
            .find(|file| !file.path.exists())
    }

    /// Those that hold the work of a window that is gone.
    pub(super) fn orphaned(folder: &Path) -> Vec<Self> {
        let files = fs::read_dir(folder).into_iter().flatten().flatten();
        let autosaves = files.filter(|file| file.file_name().to_string_lossy().starts_with(PREFIX));
        let paths = autosaves
            .map(|file| file.path())
            .filter(|path| is_workspace(path));
        paths
            .filter_map(Self::claim)
            .filter(|file| file.path.exists())
            .collect()
    }

    /// If it cannot be emptied, it is offered once more.
    pub(super) fn empty(&self) {
        drop(fs::remove_file(&self.path));
    }
}
