//! What results were mined from, so that they are never taken for those of other files.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::collection::resolved;
use crate::import::{Fingerprint, LoadOptions, Loaded};

/// By absolute path.
pub(crate) type Fingerprints = BTreeMap<PathBuf, Fingerprint>;

/// The files as they were when they were read, and how they were read.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Provenance {
    pub files: Fingerprints,
    pub load_options: LoadOptions,
    pub weights_file: Option<(PathBuf, Fingerprint)>,
}

impl Provenance {
    /// Call it right after loading: a file that was refused unread is looked at only now.
    pub(crate) fn of(loaded: &Loaded, load_options: &LoadOptions) -> Self {
        let read: BTreeMap<&PathBuf, Fingerprint> = loaded
            .fingerprints
            .iter()
            .map(|(path, own)| (path, *own))
            .collect();
        let entry = |path: &PathBuf| {
            Some((
                resolved(path),
                read.get(path)
                    .copied()
                    .or_else(|| Fingerprint::of_file(path))?,
            ))
        };
        let files = loaded.files.iter().filter_map(entry).collect();
        Self {
            files,
            load_options: load_options.clone(),
            weights_file: None,
        }
    }

    /// Like [`changes`], with the weights file as it is on disk.
    pub(crate) fn changed_files(&self, models_now: &Fingerprints) -> Option<String> {
        let (mut then, mut now) = (self.files.clone(), models_now.clone());
        if let Some((path, fingerprint)) = &self.weights_file {
            then.insert(path.clone(), *fingerprint);
            now.extend(Fingerprint::of_file(path).map(|fingerprint| (path.clone(), fingerprint)));
        }
        changes(&then, &now)
    }
}

/// "Changed: a.json. Missing: b.json.", or nothing if the files are the same.
pub(crate) fn changes(then: &Fingerprints, now: &Fingerprints) -> Option<String> {
    const MOST_NAMED: usize = 12;
    let changed = then
        .iter()
        .filter(|(path, own)| now.get(*path).is_some_and(|other| other != *own));
    let lists: [(&str, Vec<&PathBuf>); 3] = [
        ("Changed", changed.map(|entry| entry.0).collect()),
        (
            "Missing",
            then.keys()
                .filter(|path| !now.contains_key(*path))
                .collect(),
        ),
        (
            "New",
            now.keys()
                .filter(|path| !then.contains_key(*path))
                .collect(),
        ),
    ];
    let sentences = lists
        .into_iter()
        .filter(|list| !list.1.is_empty())
        .map(|(what, paths)| {
            let names = paths
                .iter()
                .take(MOST_NAMED)
                .map(|path| path.file_name().unwrap_or_default().to_string_lossy());
            let more = if paths.len() > MOST_NAMED {
                format!(" and {} more", paths.len() - MOST_NAMED)
            } else {
                String::new()
            };
            format!("{what}: {}{more}.", names.collect::<Vec<_>>().join(", "))
        });
    sentences.reduce(|first, second| format!("{first} {second}"))
}
