//! The outcome of loading, and what is worth saying about a collection as a whole.

use std::path::PathBuf;

use rayon::prelude::*;

use super::collection::languages::{self, LanguageGroup};
use super::collection::suggestion::{Suggestion, merges};
use super::collection::{copies, lineages, references, split, titles};
use super::formats::ontouml::orientation;
use super::{Fingerprint, LoadOptions, relabel};
use crate::error::Error;
use crate::graph::{Model, ModelId};
use crate::wording::{counted, excerpt};

/// What [`load`](crate::load) read, and what it could not.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Loaded {
    /// In the order of the paths, and within a folder by name.
    pub models: Vec<Model>,
    /// One for each file that should have been a model and could not be read.
    pub errors: Vec<Error>,
    /// One for each file in a folder or archive that is not a model, saying what it is.
    pub passed_over: Vec<Error>,
    /// Groups of identical or nearly identical models, the largest first.
    /// With [`LoadOptions::distinct`], only that one is among `models`.
    pub copies: Vec<Vec<Model>>,
    /// The versions and forms that [`LoadOptions::latest`] has set aside. Forms that were not read are among `passed_over`.
    pub superseded: Vec<Model>,
    pub(crate) suggestions: Vec<Suggestion>,
    /// Empty unless the models are of several languages. The largest group comes first.
    pub(crate) languages: Vec<LanguageGroup>,
    /// How many models were passed over since they could not be split.
    pub(crate) without_diagrams: usize,
    /// How many exports of Archi models were passed over unread.
    pub(crate) unread_forms: usize,
    /// The files on disk that the models and errors came from.
    pub(crate) files: Vec<PathBuf>,
    /// Of those of the files that were read to their end.
    pub(crate) fingerprints: Vec<(PathBuf, Fingerprint)>,
}

impl Loaded {
    /// The models in groups, one for each model with all its versions and forms. The latest comes first in each.
    ///
    /// ```
    /// use leitmotif::{Example, LoadOptions};
    ///
    /// let loaded = Example::OntoUml.load(&LoadOptions::default());
    /// assert_eq!(loaded.lineages().len(), loaded.models.len());
    /// ```
    pub fn lineages(&self) -> Vec<Vec<ModelId>> {
        lineages::among(&self.models)
    }

    fn keep_latest(&mut self) {
        let mut is_latest = vec![false; self.models.len()];
        self.lineages()
            .iter()
            .for_each(|lineage| is_latest[lineage[0].index()] = true);
        let mut is_latest = is_latest.into_iter();
        self.superseded = self
            .models
            .extract_if(.., |_| is_latest.next() == Some(false))
            .collect();
    }

    pub(super) fn append(&mut self, mut other: Self) {
        self.models.append(&mut other.models);
        self.errors.append(&mut other.errors);
        self.passed_over.append(&mut other.passed_over);
        self.files.append(&mut other.files);
        self.unread_forms += other.unread_forms;
        self.fingerprints.append(&mut other.fingerprints);
    }

    /// Looks at the models together once all are read, and applies the options to them.
    pub(super) fn review(&mut self, options: &LoadOptions) {
        references::take_in(&mut self.models);
        titles::give(&mut self.models, options.latest || options.one_form);
        if options.drops_older_versions() {
            self.keep_latest();
        }
        if options.split_views {
            self.split(options);
            titles::give(&mut self.models, options.latest || options.one_form);
        }
        self.set_copies_apart(options);
        self.languages = languages::mixed(&self.models);
        for models in self.copies.iter_mut().chain([&mut self.models]) {
            relabel::apply(models, options);
        }
        let count = self
            .models
            .iter()
            .map(|model| orientation::backward_edges(model.data()).len())
            .sum();
        self.suggestions
            .extend((count > 0).then_some(Suggestion::OrientRelations { count }));
        if !options.names_as_labels {
            self.suggestions.extend(merges(&self.models));
        }
    }

    fn split(&mut self, options: &LoadOptions) {
        for model in self
            .models
            .extract_if(.., |model| model.details().views.is_empty())
        {
            let reason = format!(
                "the model \"{}\" has no diagram to split it by",
                excerpt(model.name())
            );
            let path = model.path().map(PathBuf::from).unwrap_or_default();
            self.passed_over.push(Error::input(reason).in_file(&path));
            self.without_diagrams += 1;
        }
        // Two versions of a small diagram are seldom alike enough to be known as copies.
        if options.distinct {
            self.set_copies_apart(options);
        }
        let is_alone = self.models.len() == 1;
        let diagrams = |model| split::diagrams(model, is_alone);
        self.models = self
            .models
            .par_iter()
            .map(diagrams)
            .flatten_iter()
            .collect();
    }

    fn set_copies_apart(&mut self, options: &LoadOptions) {
        let groups = copies::groups(&self.models, options);
        let mut is_spare = vec![false; self.models.len()];
        for group in &groups {
            self.copies.push(
                group
                    .iter()
                    .map(|&model| self.models[model].clone())
                    .collect(),
            );
            for &model in &group[1..] {
                is_spare[model] = true;
            }
        }
        if options.distinct {
            let mut is_spare = is_spare.into_iter();
            self.models.retain(|_| is_spare.next() == Some(false));
        } else if !groups.is_empty() {
            self.suggestions.push(Suggestion::CountCopiesOnce {
                spare: is_spare.iter().filter(|&&spare| spare).count(),
                groups: groups.len(),
            });
        }
    }

    /// That the models are of several languages, if they are.
    pub(crate) fn language_warning(&self) -> Option<String> {
        let groups: Vec<String> = self.languages.iter().map(ToString::to_string).collect();
        (!groups.is_empty()).then(|| {
            format!(
                "The models mix languages: {}. Support counts them all, so mine one language at a time.",
                groups.join(", ")
            )
        })
    }

    /// That versions or forms were set aside, if any were.
    pub(crate) fn versions_note(&self) -> Option<String> {
        let count = self.superseded.len() + self.unread_forms;
        let first = match &self.models[..] {
            [only] => format!(": {}", only.title()),
            _ => String::new(),
        };
        (count > 0).then(|| {
            format!(
                "Only the latest version of each model counts{first}. Set aside: {} or form{}.",
                counted(count, "other version"),
                if count == 1 { "" } else { "s" }
            )
        })
    }

    /// That splitting left models out, if it did.
    pub(crate) fn split_warning(&self) -> Option<String> {
        (self.without_diagrams > 0).then(|| {
            format!(
                "Left out for having no diagram: {}.",
                counted(self.without_diagrams, "model")
            )
        })
    }

    /// Why there are no models.
    pub(crate) fn why_empty(&self) -> Error {
        if self.errors.is_empty() && self.without_diagrams > 0 {
            return Error::input("no model has a diagram to split it by")
                .remedy("Read the models whole, or export them with their diagrams");
        }
        let helpful = self
            .passed_over
            .iter()
            .find(|error| super::unsupported::is_from_modeling_tool(error));
        self.errors.first().or(helpful).cloned().unwrap_or_else(|| {
            Error::input(format!(
                "no models were found, only {} of other kinds",
                counted(self.passed_over.len(), "file")
            ))
            .remedy("Leitmotif reads OntoUML JSON, Archi files, Open Exchange XML and more")
        })
    }
}
