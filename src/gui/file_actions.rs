//! What happens to the paths that the user has given.

use std::path::PathBuf;

use super::dialogs::open::Intent;
use super::state::{Notice, State};
use crate::collection::{Preparation, WeightSource};
use crate::error::Error;
use crate::export::write_file;
use crate::import::read_taxonomy;
use crate::rules::TemplateFile;
use crate::wording::counted;
use crate::workspace::{Drawing, EXTENSION, Source, is_workspace};

pub(super) fn carry_out(state: &mut State, intent: Intent, paths: Vec<PathBuf>) {
    let Some(first) = paths.first().cloned() else {
        return;
    };
    match intent {
        Intent::Open | Intent::OpenFolder | Intent::OpenWorkspace => {
            state.open(paths.into_iter().map(Source::Path).collect())
        }
        Intent::Add => state.add(paths),
        Intent::LoadHierarchy => state.run_task(move |_| {
            let taxonomy = read_taxonomy(&first)?;
            Ok(move |state: &mut State| {
                state.document.settings.preparation.use_hierarchy(&taxonomy);
                state.document.settings.preparation.vocabulary = None;
            })
        }),
        Intent::LoadVocabulary => {
            state.run_task(move |_| {
                let text = Preparation::read_vocabulary(&first)?;
                Ok(move |state: &mut State| {
                    state.document.settings.preparation.vocabulary = Some(text)
                })
            })
        }
        Intent::LoadWeights => {
            let collection = state.ticked_models();
            let trial = Preparation {
                weights: Some(WeightSource::File(first)),
                ..state.document.settings.preparation.clone()
            };
            state.run_task(move |_| {
                collection.prepare(&trial)?;
                Ok(move |state: &mut State| {
                    state.document.settings.preparation.weights = trial.weights;
                    (
                        state.document.settings.support,
                        state.navigation.filter.function,
                    ) = (None, None);
                })
            });
        }
        Intent::SaveWorkspace if is_workspace(&first) => state.save_workspace(first),
        Intent::SaveWorkspace => state.save_workspace(first.with_added_extension(EXTENSION)),
        Intent::SaveBaseline => save_baseline(state, first),
        Intent::LoadTemplates => load_templates(state, paths),
        Intent::SaveTemplates => save_templates(state, first),
    }
}

fn load_templates(state: &mut State, paths: Vec<PathBuf>) {
    /// A whole result may be given by mistake, and each drawing must be laid out.
    const MOST: usize = 500;
    let style = state.style();
    state.run_task(move |_| {
        let (mut drawings, mut total, mut warnings) = (Vec::new(), 0, Vec::new());
        for path in &paths {
            let file = TemplateFile::read(path)?;
            drawings.extend(
                Drawing::all_in(&file, MOST - drawings.len(), &style)
                    .map_err(|error| error.in_file(path))?,
            );
            total += file.templates.len();
            warnings.extend(file.warnings);
        }
        let report = if total > MOST {
            format!(
                "Loaded only the first {MOST} of {}.",
                counted(total, "template")
            )
        } else {
            format!("Loaded {}.", counted(drawings.len(), "template"))
        };
        Ok(move |state: &mut State| {
            state.draw(drawings);
            let notice = match warnings.first() {
                Some(warning) => Notice::Failed(format!("{report} {warning}")),
                None => Notice::Done(report),
            };
            state.navigation.notice = Some(notice);
        })
    });
}

fn save_templates(state: &mut State, path: PathBuf) {
    let (loaded, drawings) = (
        state.jobs.open_models.loaded.clone(),
        state
            .document
            .templates
            .drawings()
            .iter()
            .filter(|drawing| !drawing.nodes.is_empty()),
    );
    let templates: Vec<_> = drawings.cloned().collect();
    state.preferences.saved_at(&path);
    state.run_task(move |_| {
        write_file(&path, &loaded.files, |out| {
            (1..)
                .zip(&templates)
                .try_for_each(|(number, template)| template.write(out, number))
        })?;
        Ok(move |state: &mut State| {
            state.navigation.notice = Some(Notice::Done(format!(
                "Saved {} to {}.",
                counted(templates.len(), "template"),
                path.display()
            )))
        })
    });
}

fn save_baseline(state: &mut State, path: PathBuf) {
    let (checked, loaded) = (
        state.jobs.checker.checked(),
        state.jobs.open_models.loaded.clone(),
    );
    let dismissed = state.document.dismissed.clone();
    state.preferences.saved_at(&path);
    state.run_task(move |_| {
        let checked = checked.ok_or_else(|| {
            Error::usage("the check is still running").remedy("Export once it has ended")
        })??;
        write_file(&path, &loaded.files, |out| {
            checked.baseline(&dismissed).write(out)
        })?;
        Ok(move |state: &mut State| {
            state.navigation.notice = Some(Notice::Done(format!("Saved {}.", path.display())))
        })
    });
}
