//! Telling whether a collection mixes modeling languages.

use std::collections::BTreeMap;

use crate::graph::{Language, Model, ModelId};
use crate::wording::grouped;

const PLAIN: &str = "Plain graph";
/// So many models tell the language of a file.
const SAMPLE: usize = 50;

/// The models of one language.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LanguageGroup {
    pub name: &'static str,
    pub models: Vec<ModelId>,
}

impl std::fmt::Display for LanguageGroup {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} ({})", self.name, grouped(self.models.len() as u128))
    }
}

/// The largest group first, or none if the models are all of one language.
pub(in crate::import) fn mixed(models: &[Model]) -> Vec<LanguageGroup> {
    let (mut groups, mut ids) = (
        BTreeMap::<_, Vec<ModelId>>::new(),
        ModelId::up_to(models.len()),
    );
    for file in models.chunk_by(|a, b| a.path() == b.path()) {
        let group = groups.entry(language_of_file(file)).or_default();
        group.extend(ids.by_ref().take(file.len()));
    }
    // Where only labels tell the language, a graph with few known ones may well be of that of the rest.
    let is_guess = models
        .iter()
        .all(|model| matches!(model.format(), "text" | "graphml"));
    if groups.len() < 2 + usize::from(is_guess && groups.contains_key(PLAIN)) {
        return Vec::new();
    }
    let mut groups: Vec<LanguageGroup> = groups
        .into_iter()
        .map(|(name, models)| LanguageGroup { name, models })
        .collect();
    groups.sort_by_key(|group| std::cmp::Reverse(group.models.len()));
    groups
}

fn language_of_file(models: &[Model]) -> &'static str {
    let sample = || models.iter().take(SAMPLE);
    let language = sample()
        .find_map(|model| model.data().language)
        .unwrap_or_else(|| {
            Language::of_labels(
                sample()
                    .flat_map(|model| model.graph().node_labels())
                    .copied(),
            )
        });
    match (language, models.first().map(Model::format)) {
        (Language::Neutral, Some("bpmn")) => "BPMN",
        (Language::Neutral, Some("ecore")) => "Ecore",
        (Language::Neutral, Some("uml-xmi")) => "UML",
        (Language::Neutral, _) => PLAIN,
        (language, _) => language.name(),
    }
}
