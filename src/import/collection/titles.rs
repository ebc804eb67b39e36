//! Telling apart the models that have one name.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::versions;
use crate::graph::Model;

/// Beyond this many parts of a path, a number must do.
const MOST_PARTS: usize = 8;

/// The last parts of its path.
fn tail(model: &Model, parts: usize) -> String {
    let all = Vec::from_iter(
        model
            .path()
            .unwrap_or(Path::new(""))
            .iter()
            .map(|part| part.to_string_lossy()),
    );
    all[all.len().saturating_sub(parts)..].join("/")
}

/// Each gets the first of these that no other has: its version, its file, its file with more and more folders, a number.
fn of_namesakes(models: &[&Model]) -> Vec<String> {
    let name = models[0].name();
    let mut titles: Vec<Option<String>> = vec![None; models.len()];
    let by_version = versions::as_written(models)
        .into_iter()
        .map(|numbers| match &numbers[..] {
            [only] if only.contains('.') => Some(format!("{name} {only}")),
            _ => None,
        });
    let is_one_file = models.iter().all(|model| model.path() == models[0].path());
    let by_path = (1..=MOST_PARTS).filter(|_| !is_one_file).map(|parts| {
        Vec::from_iter(
            models
                .iter()
                .map(|model| Some(format!("{name} ({})", tail(model, parts)))),
        )
    });
    for texts in [by_version.collect()].into_iter().chain(by_path) {
        let mut uses = FxHashMap::<&String, usize>::default();
        texts
            .iter()
            .flatten()
            .for_each(|text| *uses.entry(text).or_default() += 1);
        for (title, text) in titles.iter_mut().zip(&texts).filter(|own| own.0.is_none()) {
            *title = text.clone().filter(|text| uses[text] == 1);
        }
        if titles.iter().all(Option::is_some) {
            break;
        }
    }
    Vec::from_iter(
        (1..)
            .zip(titles)
            .map(|(number, title)| title.unwrap_or_else(|| format!("{name} ({number})"))),
    )
}

pub(in crate::import) fn give(models: &mut Vec<Model>, shows_title: bool) {
    let mut by_name = FxHashMap::<&str, Vec<usize>>::default();
    for (position, model) in models.iter().enumerate() {
        by_name.entry(model.name()).or_default().push(position);
    }
    let mut titles = FxHashMap::default();
    for positions in by_name
        .into_values()
        .filter(|positions| positions.len() > 1)
    {
        let namesakes = Vec::from_iter(positions.iter().map(|&position| &models[position]));
        titles.extend(positions.into_iter().zip(of_namesakes(&namesakes)));
    }
    if titles.is_empty() {
        return;
    }
    let titled = |(position, model): (usize, Model)| match titles.remove(&position) {
        Some(title) => crate::graph::ModelData {
            title: Some(title),
            shows_title,
            ..model.into_data()
        }
        .into(),
        None => model,
    };
    *models = std::mem::take(models)
        .into_iter()
        .enumerate()
        .map(titled)
        .collect();
}
