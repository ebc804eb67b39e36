//! New views on the user's own elements, as a file that Archi opens or imports.

mod concept;
mod copy;
mod excerpt;
mod views;

use std::path::{Path, PathBuf};

use crate::export::scenes::Scenes;
use crate::graph::Language;
use crate::import::Fingerprint;
use crate::{Error, Result};

pub(crate) struct ArchiFile {
    pub bytes: Vec<u8>,
    /// What it is, and how to bring it into Archi.
    pub advice: String,
}

/// The file as it is now, which must be as it was when the model was read.
fn unchanged(path: &Path, fingerprints: &[(PathBuf, Fingerprint)]) -> Result<Vec<u8>> {
    let bytes = std::fs::read(path).ok().filter(|own| {
        fingerprints
            .iter()
            .any(|known| known.0 == path && known.1 == Fingerprint::of(own))
    });
    bytes.ok_or_else(|| {
        Error::input("it has changed since it was read, so the views could undo your edits")
            .remedy("Read it again, and export once more")
            .in_file(path)
    })
}

/// `fingerprints` are those of the files as they were read.
pub(crate) fn archi_file(
    scenes: &Scenes,
    fingerprints: &[(PathBuf, Fingerprint)],
) -> Result<ArchiFile> {
    let model = scenes.models.first().filter(|first| {
        scenes.models.iter().all(|own| {
            own.language() == Language::ArchiMate
                && own.path() == first.path()
                && own.details().id == first.details().id
        })
    });
    let model = model.ok_or_else(|| {
        Error::usage("views for Archi need exactly one ArchiMate model")
            .remedy("Open or tick only that one")
    })?;
    if scenes.all.is_empty() {
        return Err(Error::usage("there is nothing to show in a view")
            .remedy("Export something that has matches or findings"));
    }
    let is_read = |path: &&Path| fingerprints.iter().any(|own| own.0 == *path);
    let (bytes, advice) = match (model.format(), model.path()) {
        ("archi" | "archi-zip", Some(path)) if is_read(&path) => (
            copy::with_views(&unchanged(path, fingerprints)?, scenes)
                .map_err(|error| error.in_file(path))?,
            "It is a copy of your model, with a folder of new views. Open it in Archi, or use File > Import > Another Model Into Selected Model.",
        ),
        ("grafico", Some(folder)) if folder.is_dir() => (
            excerpt::of_coarchi(
                folder,
                scenes,
                |path| unchanged(path, fingerprints),
                fingerprints,
            )?,
            "It has the new views, and the elements that they show. In Archi, use File > Import > Another Model Into Selected Model, and leave both Update boxes off.",
        ),
        _ => (
            excerpt::standing_alone(scenes)?,
            "It is a model that stands alone, since the ids of this source cannot be trusted to be Archi's. Open it in Archi; importing it would add copies of your elements.",
        ),
    };
    Ok(ArchiFile {
        bytes,
        advice: [advice.to_owned()]
            .into_iter()
            .chain(scenes.caveat.clone())
            .collect::<Vec<_>>()
            .join(" "),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_has_changed_since_it_was_read_is_refused() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("m.archimate");
        std::fs::write(&path, "before").unwrap();
        let known = [(path.clone(), Fingerprint::of(b"before"))];
        assert_eq!(unchanged(&path, &known).unwrap(), b"before");
        std::fs::write(&path, "behind").unwrap();
        assert!(
            unchanged(&path, &known)
                .unwrap_err()
                .to_string()
                .contains("has changed")
        );
    }
}
