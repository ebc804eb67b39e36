//! The `.leitmotif` file. Paths in it are relative to its folder, so that the two can move together.

use std::path::{Path, PathBuf};

use super::{Drawing, Fingerprints, ModelKey, Source, Workspace, format};
use crate::collection::{WeightSource, resolved};
use crate::error::{Error, Result};
use crate::export::write_file;
use crate::import::read_text;

pub(crate) const EXTENSION: &str = "leitmotif";

pub(crate) fn is_workspace(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case(EXTENSION))
}

impl Workspace {
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        let mut workspace = format::parse(&text).map_err(|error| error.in_file(path))?;
        if format::is_of_first_release(&text) {
            workspace.untick_later_examples();
        }
        let searched = workspace
            .results
            .iter()
            .flat_map(|results| &results.settings.templates);
        if !workspace
            .drawings
            .iter()
            .chain(&workspace.settings.templates)
            .chain(searched)
            .all(Drawing::is_sound)
        {
            return Err(Error::input("a template in it is damaged")
                .remedy("Go back to a whole copy")
                .in_file(path));
        }
        let folder = resolved(&path.join(".."));
        workspace.relocate(|own| resolved(&folder.join(own)));
        Ok(workspace)
    }

    /// So that it has the models that it was saved with, and its results hold.
    fn untick_later_examples(&mut self) {
        for source in &self.sources {
            if let Source::Example(example) = source {
                let key = |&(file, name): &(&str, &str)| ModelKey {
                    path: file.into(),
                    name: name.to_owned(),
                    repeat: 0,
                };
                self.unticked.extend(example.later_models().iter().map(key));
            }
        }
    }

    /// `sources` are files that must not be overwritten.
    pub(crate) fn write(mut self, path: &Path, sources: &[PathBuf]) -> Result<()> {
        let folder = resolved(&path.join(".."));
        self.relocate(|own| {
            let relative =
                pathdiff::diff_paths(resolved(own), &folder).unwrap_or_else(|| resolved(own));
            // Every system reads forward slashes.
            if cfg!(windows) {
                relative.to_string_lossy().replace('\\', "/").into()
            } else {
                relative
            }
        });
        write_file(path, sources, |out| format::write(out, self))
    }

    fn relocate(&mut self, moved: impl Fn(&Path) -> PathBuf) {
        let move_all = |files: &mut Fingerprints| {
            *files = std::mem::take(files)
                .into_iter()
                .map(|(path, own)| (moved(&path), own))
                .collect();
        };
        move_all(&mut self.files);
        let (mut settings, mut keys) = (
            vec![&mut self.settings],
            Vec::from_iter(self.unticked.iter_mut().chain(&mut self.removed)),
        );
        if let Some(results) = &mut self.results {
            settings.push(&mut results.settings);
            keys.extend(&mut results.models);
            if let Some(provenance) = &mut results.provenance {
                move_all(&mut provenance.files);
                if let Some((path, _)) = &mut provenance.weights_file {
                    *path = moved(path);
                }
            }
        }
        // The models of a bundled example are in no folder.
        if self.sources.iter().all(|source| source.path().is_some()) {
            keys.into_iter().for_each(|key| key.path = moved(&key.path));
        }
        for source in &mut self.sources {
            if let Source::Path(path) = source {
                *path = moved(path);
            }
        }
        for settings in settings {
            if let Some(WeightSource::File(path)) = &mut settings.preparation.weights {
                *path = moved(path);
            }
        }
    }
}
