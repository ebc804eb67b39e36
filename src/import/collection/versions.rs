//! The version numbers in models' names and paths.

use std::path::Path;

use crate::graph::Model;
use crate::import::stem;

/// Such as `4.3` in `shop-v4.3`, `14` in `lesson14` and the three parts of a date, but no part of a hash.
fn numbers_in(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '.');
    let numbers = words.map(|word| {
        word.trim_start_matches(|letter: char| letter.is_alphabetic() || letter == '.')
            .trim_end_matches('.')
    });
    numbers.filter(|number| {
        number.split('.').all(|part| {
            (1..=14).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
        })
    })
}

/// Each model's name, and then the parts of its path in which it differs from the others.
fn texts(models: &[&Model]) -> Vec<Vec<String>> {
    let paths = Vec::from_iter(
        models
            .iter()
            .map(|model| model.path().unwrap_or(Path::new(""))),
    );
    let is_common = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
    let common = paths
        .first()
        .and_then(|first| first.ancestors().skip(1).find(is_common))
        .unwrap_or(Path::new(""));
    let of_model = |(model, path): (&&Model, &&Path)| {
        let folders = path
            .parent()
            .and_then(|own| own.strip_prefix(common).ok())
            .into_iter()
            .flatten();
        let folders = folders.map(|folder| folder.to_string_lossy().into_owned());
        Vec::from_iter(
            [model.name().to_owned()]
                .into_iter()
                .chain(folders)
                .chain([stem(path)]),
        )
    };
    models.iter().zip(&paths).map(of_model).collect()
}

/// For each model, those of its numbers that not all have. Numbers with dots, if there are any, leave no doubt and count alone.
pub(super) fn as_written(models: &[&Model]) -> Vec<Vec<String>> {
    let texts = texts(models);
    let is_everywhere = |text: &&String| texts.iter().all(|others| others.contains(text));
    let numbers = |own: &Vec<String>| {
        Vec::from_iter(
            own.iter()
                .filter(|text| !is_everywhere(text))
                .flat_map(|text| numbers_in(text))
                .map(str::to_owned),
        )
    };
    let mut all = Vec::from_iter(texts.iter().map(numbers));
    if all.iter().flatten().any(|number| number.contains('.')) {
        all.iter_mut()
            .for_each(|own| own.retain(|number| number.contains('.')));
    }
    all.iter_mut().for_each(Vec::dedup);
    all
}

/// The same for comparing. Empty for a model without any.
pub(super) fn numbers(models: &[&Model]) -> Vec<Vec<u64>> {
    let parts = |own: Vec<String>| {
        Vec::from_iter(
            own.iter()
                .flat_map(|number| number.split('.'))
                .filter_map(|part| part.parse().ok()),
        )
    };
    as_written(models).into_iter().map(parts).collect()
}
