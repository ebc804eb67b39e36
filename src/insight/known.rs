//! Structures that have a name: patterns, and anti-patterns that deserve a look.

use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;
use serde::Serialize;

use crate::collection::Collection;
use crate::error::Result;
use crate::graph::{Language, Model, ModelId};
use crate::import::Spellings;
use crate::matching::{Frequency, Locator, Matcher, Matches, PatternSet};
use crate::pattern::Template;
use crate::rules::{
    Annotated, CheckOptions, Rule, Severity, TemplateFile, are_variants, bundled_rules, check,
};
use crate::stop::Stop;

/// A structure with a name.
///
/// ```
/// use leitmotif::{Example, Known, LoadOptions, Locator, Reading, Stop};
///
/// let models = Example::OntoUml.load(&LoadOptions::default()).models;
/// let locator = Locator::new(&models, &Reading::default());
/// let catalogue = Known::bundled();
/// let relator = catalogue.iter().find(|known| known.name == "Relator").unwrap();
/// assert!(relator.find(&locator, &Stop::new())?.per_model.len() > 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Known {
    /// What modelers call it.
    pub name: String,
    /// What it means, or what to check.
    pub description: String,
    /// It is legal, but often a slip.
    pub is_anti_pattern: bool,
    /// The shape alone cannot decide it, so a match is only a candidate.
    pub is_candidate: bool,
    /// Its variants. A bundled anti-pattern that no template can say has none.
    #[serde(skip)]
    pub shapes: Vec<Template>,
    /// It is looked for only in models of this language.
    #[serde(skip)]
    language: Option<Language>,
    /// It is one of the user's drawings, which were not made to name things.
    #[serde(skip)]
    is_drawn: bool,
}

impl Known {
    /// The patterns of OntoUML and ArchiMate, and the anti-patterns that [`check`](crate::check) has rules for.
    pub fn bundled() -> Vec<Self> {
        let catalogues = [
            (
                Language::OntoUml,
                include_str!("../../assets/known/ontouml.txt"),
            ),
            (
                Language::ArchiMate,
                include_str!("../../assets/known/archimate.txt"),
            ),
        ];
        let read = |(language, text): (Language, &str)| {
            let file = TemplateFile::parse(text, "").unwrap_or_default();
            Self::all_in(&file)
                .unwrap_or_default()
                .into_iter()
                .map(move |known| Self {
                    language: Some(language),
                    ..known
                })
        };
        let rules = bundled_rules()
            .into_iter()
            .filter(|rule| rule.severity == Severity::AntiPattern);
        catalogues
            .into_iter()
            .flat_map(read)
            .chain(rules.map(|rule| Self::of_rule(&rule)))
            .collect()
    }

    /// Reads a file of templates. Lines `x about TEXT` and `x kind anti-pattern candidate` describe them.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// let path = folder.path().join("known.txt");
    /// std::fs::write(&path, "t # 1 Unmediated\nx kind anti-pattern\nv 0 role\nnot * 0 mediation")?;
    /// let known = leitmotif::Known::read(&path)?;
    /// assert_eq!(known[0].name, "Unmediated");
    /// assert!(known[0].is_anti_pattern);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`read_templates`].
    pub fn read(path: impl AsRef<Path>) -> Result<Vec<Self>> {
        let path = path.as_ref();
        Self::all_in(&TemplateFile::read(path)?).map_err(|error| error.in_file(path))
    }

    fn of_drawing(template: Template) -> Self {
        Self {
            name: template.name.clone(),
            shapes: vec![template],
            is_drawn: true,
            ..Self::default()
        }
    }

    pub(crate) fn of_rule(rule: &Rule) -> Self {
        Self {
            name: rule.id.clone(),
            description: rule.about.clone(),
            is_anti_pattern: true,
            language: rule.language,
            shapes: rule.templates().cloned().collect(),
            ..Self::default()
        }
    }

    pub(crate) fn is_bundled(&self) -> bool {
        self.language.is_some()
    }

    /// The user's drawn templates that are whole, then the bundled catalogues.
    pub(crate) fn with_bundled(drawn: impl IntoIterator<Item = Template>) -> Vec<Self> {
        drawn
            .into_iter()
            .filter(|own| own.check().is_ok())
            .map(Self::of_drawing)
            .chain(Self::bundled())
            .collect()
    }

    pub(crate) fn all_in(file: &TemplateFile) -> Result<Vec<Self>> {
        file.templates.iter().try_for_each(Annotated::check)?;
        let known = |variants: &[Annotated]| Self {
            name: variants[0].template.name.clone(),
            description: variants[0].about.clone().unwrap_or_default(),
            is_anti_pattern: variants[0].severity.is_some(),
            is_candidate: variants[0].is_candidate,
            shapes: variants.iter().map(|own| own.template.clone()).collect(),
            ..Self::default()
        };
        Ok(file.templates.chunk_by(are_variants).map(known).collect())
    }

    /// The user's own are looked for under the labels that the models have.
    pub(crate) fn respelt(mut self, spellings: &Spellings) -> Self {
        if !self.is_bundled() {
            self.shapes
                .iter_mut()
                .for_each(|shape| spellings.respell(shape));
        }
        self
    }

    /// Candidates for anti-patterns name nothing, since their shapes are in almost everything. Nor does a drawing that is
    /// still called "Template 1".
    fn names_patterns(&self) -> bool {
        let is_numbered = |start: &str| {
            self.name
                .strip_prefix(start)
                .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        };
        let is_unnamed =
            self.is_drawn && ["Template ", "Pattern ", ""].into_iter().any(is_numbered);
        !(is_unnamed || (self.is_anti_pattern && self.is_candidate))
    }

    /// "anti-pattern candidate", or as much of that as holds.
    pub(crate) fn kind(&self) -> String {
        let [anti, candidate] = [
            (self.is_anti_pattern, "anti-"),
            (self.is_candidate, " candidate"),
        ]
        .map(|(holds, word)| if holds { word } else { "" });
        format!("{anti}pattern{candidate}")
    }

    /// Where it occurs, with its variants added up. A bundled anti-pattern occurs once for each finding of its rule.
    ///
    /// # Errors
    /// If one of its shapes is empty or not connected.
    pub fn find(&self, locator: &Locator, stop: &Stop) -> Result<Matches> {
        if self.is_bundled() && self.is_anti_pattern {
            return self.find_by_rule(locator, stop);
        }
        let per_model = added_up(&self.find_variants(locator, stop)?);
        Ok(Matches {
            per_model,
            complete: !stop.is_stopped(),
        })
    }

    fn find_by_rule(&self, locator: &Locator, stop: &Stop) -> Result<Matches> {
        let mut options = CheckOptions::default();
        options
            .rules
            .retain(|rule| (&rule.id, rule.language) == (&self.name, self.language));
        let report = check(
            &Collection::as_drawn(locator.models(), locator.reading())?,
            &options,
            stop,
            |_| {},
        );
        let places = report
            .findings
            .iter()
            .map(|finding| (finding.model, Frequency::exactly(1)));
        Ok(Matches {
            per_model: added_up(&[places.collect()]),
            complete: report.caveats.is_empty(),
        })
    }

    pub(super) fn find_variants(
        &self,
        locator: &Locator,
        stop: &Stop,
    ) -> Result<Vec<Vec<(ModelId, Frequency)>>> {
        let applies = |model: &Model| self.language.is_none_or(|own| own == model.language());
        if !locator.models().iter().any(applies) {
            return Ok(vec![Vec::new(); self.shapes.len()]);
        }
        let find = |shape| {
            let mut per_model = locator.count(shape, stop)?.per_model;
            per_model.retain(|entry| applies(&locator.models()[entry.0]));
            Ok(per_model)
        };
        self.shapes.iter().map(find).collect()
    }
}

pub(super) fn added_up(variants: &[Vec<(ModelId, Frequency)>]) -> Vec<(ModelId, Frequency)> {
    let mut per_model = BTreeMap::<ModelId, Vec<Frequency>>::new();
    for &(model, frequency) in variants.iter().flatten() {
        per_model.entry(model).or_default().push(frequency);
    }
    per_model
        .into_iter()
        .map(|(model, counts)| (model, counts.into_iter().sum()))
        .collect()
}

/// The known structure that a pattern is, or else the largest that it contains.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Naming {
    name: std::sync::Arc<str>,
    pub is_whole: bool,
}

impl std::fmt::Display for Naming {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{}{}",
            if self.is_whole { "" } else { "Contains " },
            self.name
        )
    }
}

/// Of equal shapes, a drawing gives way to any other.
pub(crate) fn names(
    set: &PatternSet,
    known: &[Known],
    language: Language,
    stop: &Stop,
) -> Vec<Option<Naming>> {
    let mut probes = Vec::new();
    for known in known
        .iter()
        .filter(|known| known.language.is_none_or(|own| own == language))
    {
        let names_patterns =
            |shape: &&Template| shape.is_plain() && shape.check().is_ok() && known.names_patterns();
        for shape in known.shapes.iter().filter(names_patterns) {
            let size = (shape.nodes.len(), shape.edges.len());
            probes.push((
                known,
                size,
                std::sync::Arc::<str>::from(&*known.name),
                set.probe(shape),
            ));
        }
    }
    probes.sort_by_key(|&(known, (_, edges), ..)| {
        (
            known.is_anti_pattern,
            std::cmp::Reverse(edges),
            known.is_drawn,
        )
    });
    let name = |matcher: &mut Matcher, position: usize| {
        let (_, size, name, _) = probes
            .iter()
            .find(|entry| set.contains(position, &entry.3, matcher))?;
        Some(Naming {
            name: name.clone(),
            is_whole: *size == set.size(position),
        })
    };
    (0..set.pattern_count())
        .into_par_iter()
        .map_init(|| Matcher::new(stop.clone()), name)
        .collect()
}
