//! The version numbers in models' names and paths.

use std::path::Path;

use crate::graph::Model;
use crate::import::stem;

/// Such as `4.3` in `shop-v4.3b`, `14` in `lesson14` and the three parts of a date, but no part of a hash. With each,
/// whether a dot or a `v` marks it as a version.
fn numbers_in(text: &str) -> impl Iterator<Item = (&str, bool)> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '.')
        .filter_map(|word| {
            let (before, rest) = word.split_at(word.find(|letter: char| letter.is_ascii_digit())?);
            let number = rest
                .split(|letter: char| !letter.is_ascii_digit() && letter != '.')
                .next()?
                .trim_end_matches('.');
            let is_marked = number.contains('.') || before.ends_with(['v', 'V']);
            let is_whole_word = number.len() == rest.trim_end_matches('.').len();
            (is_marked || is_whole_word).then_some((number, is_marked))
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

/// For each model, the numbers in those of its texts that not all have. Where any has dots, only marked versions count.
pub(super) fn as_written(models: &[&Model]) -> Vec<Vec<String>> {
    let texts = texts(models);
    let is_everywhere = |text: &&String| texts.iter().all(|others| others.contains(text));
    let common = Vec::from_iter(texts.iter().take(1).flatten().filter(is_everywhere));
    let telling = |model: usize| {
        texts[model]
            .iter()
            .filter(|text| !common.contains(text))
            .flat_map(|text| numbers_in(text))
    };
    let has_dots = (0..texts.len())
        .flat_map(telling)
        .any(|own| own.0.contains('.'));
    let of_model = |model: usize| {
        let mut numbers = Vec::from_iter(
            telling(model)
                .filter(|own| own.1 || !has_dots)
                .map(|own| own.0.to_owned()),
        );
        numbers.dedup_by(|a, b| has_dots && a == b);
        numbers
    };
    (0..texts.len()).map(of_model).collect()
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
