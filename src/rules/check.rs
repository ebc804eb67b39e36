//! Running rules on models, for the window and the command line alike.

use super::causes::with_causes;
use super::reporter::{Observation, Root};
use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::bare::bare;
use super::catalogue::bundled_rules;
use super::finding::Finding;
use super::hints::{Evidence, Teachers};
use super::ontouml::Classes;
use super::part::ModelPart;
use super::reporter::{Checked, Cut, Reporter};
use super::rule::{Method, Rule, Severity};
use super::template_rules::run_templates;
use crate::collection::Collection;
use crate::graph::{Language, Model, ModelId};
use crate::matching::{Locator, Reading};
use crate::mining::template_warnings;
use crate::stop::Stop;
use crate::wording::{counted, grouped};

/// What [`check`] is to look for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CheckOptions {
    /// By default those that come with the program. [`Rule::read`] gives your own.
    pub rules: Vec<Rule>,
    /// The models whose habits give hints. Without any, those that are checked learn from one another.
    pub learn_from: Vec<Model>,
    /// For a bundled rule in one model. A step is about one look at a relation.
    pub(super) most_steps: usize,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self {
            rules: bundled_rules(),
            learn_from: Vec::new(),
            most_steps: 100_000_000,
        }
    }
}

/// The result of [`check`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// All of the collection's, copies too, as they were read for the check.
    pub models: Vec<Model>,
    /// Errors first, then by model and rule. Of the hints, the firmest come first.
    pub findings: Vec<Finding>,
    /// Why findings may be missing, a sentence each. The check is complete if there is none.
    pub caveats: Vec<String>,
    /// What suggests that one of your own rules does not test what it was meant to, and what the rules do not know.
    pub warnings: Vec<String>,
    pub(crate) reading: Reading,
    /// The rules whose findings were taken out, each with their number.
    pub(crate) muted: Vec<(String, usize)>,
    /// What was corrected in the models.
    pub(crate) how_read: Option<String>,
    /// The bounds on learning, where they made a difference.
    pub(crate) how_learned: Option<String>,
    /// By model, the rules that got to its end.
    pub(super) finished: Vec<Vec<Arc<Rule>>>,
}

/// The first caveat after a stop.
pub(crate) const STOPPED: &str = "The check was stopped.";

/// Finds errors, anti-patterns and likely slips. No finding is about what the collection's reading excludes.
///
/// `on_progress` gets the share of the models that are done, from any thread. After `stop`, the report holds what was
/// found until then, and a caveat.
///
/// ```
/// use leitmotif::{CheckOptions, Collection, Reading, Severity, Stop, check, parse_models};
///
/// let models = parse_models("shop.txt", b"v Person kind\nv Buyer role", &Default::default())?;
/// let collection = Collection::as_meant(&models, &Reading::default())?;
/// let report = check(&collection, &CheckOptions::default(), &Stop::new(), |_| {});
/// let first = &report.findings[0];
/// assert_eq!((first.rule.id.as_str(), first.rule.severity), ("no-identity", Severity::Error));
/// assert_eq!(report.models[first.model.index()].node_name(first.nodes().next().unwrap()), "Buyer");
/// assert!(report.caveats.is_empty());
/// # Ok::<(), leitmotif::Error>(())
/// ```
pub fn check(
    collection: &Collection,
    options: &CheckOptions,
    stop: &Stop,
    on_progress: impl Fn(f64) + Sync,
) -> Report {
    let (rules, learn_from) = (&options.rules, &options.learn_from[..]);
    let (models, reading) = (&collection.with_copies, &collection.reading);
    let count = models.len();
    let bare_models: Vec<Model> = models.par_iter().map(bare).collect();
    let taught_by: Vec<Model> = match learn_from {
        [] if collection.models.len() == count => bare_models.clone(),
        [] => collection.models.par_iter().map(bare).collect::<Vec<_>>(),
        others => others.par_iter().map(bare).collect::<Vec<_>>(),
    };
    let teachers = Teachers::new(taught_by.iter().collect(), count, reading, stop);
    let run = Run {
        rules: rules
            .iter()
            .map(|rule| Arc::new(rule.clone().respelt(collection.spellings())))
            .collect(),
        own_locator: rules
            .iter()
            .any(Rule::is_own)
            .then(|| Locator::new(models, reading)),
        teachers: &teachers,
        learns_from_itself: learn_from.is_empty(),
        most_steps: options.most_steps,
        reading,
        stop,
    };
    let done = AtomicUsize::new(0);
    let in_model = |position: usize| {
        let outcome = run.in_model(
            ModelId::new(position),
            &bare_models[position],
            &models[position],
        );
        on_progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / count as f64);
        outcome
    };
    let (findings, cuts, finished): (Vec<_>, Vec<_>, Vec<_>) = (0..count)
        .into_par_iter()
        .map(in_model)
        .collect::<Vec<_>>()
        .into_iter()
        .collect();
    let mut findings: Vec<Finding> = findings.into_iter().flatten().collect();
    let stopped = stop.is_stopped().then(|| STOPPED.to_owned());
    findings.sort_by(Finding::best_first);
    Report {
        models: models.clone(),
        reading: reading.clone(),
        findings,

        how_learned: teachers.note(),
        how_read: collection.note.clone(),
        muted: Vec::new(),
        caveats: stopped.into_iter().chain(cuts.concat()).collect(),
        warnings: [
            warnings(&run.rules, models, reading),
            unchecked_types(&bare_models),
        ]
        .concat(),
        finished,
    }
}

fn warnings(rules: &[Arc<Rule>], models: &[Model], reading: &Reading) -> Vec<String> {
    let mut warnings = template_warnings(models, reading, &[]);
    let of_templates = Reading {
        taxonomy: reading.taxonomy.clone(),
        ..Reading::default()
    };
    for rule in rules.iter().filter(|rule| rule.is_own()) {
        let own = template_warnings(
            models,
            &of_templates,
            &Vec::from_iter(rule.templates().cloned()),
        );
        warnings.extend(
            own.iter()
                .map(|warning| format!("Rule “{}”: {warning}", rule.id)),
        );
    }
    warnings
}

fn unchecked_types(bare_models: &[Model]) -> Vec<String> {
    let in_archimate = bare_models
        .par_iter()
        .filter(|model| model.language() == Language::ArchiMate);
    in_archimate
        .filter_map(super::archimate::unknown_types)
        .collect()
}

struct Run<'a> {
    rules: Vec<Arc<Rule>>,
    /// For the user's templates, if there are any.
    own_locator: Option<Locator>,
    teachers: &'a Teachers,
    learns_from_itself: bool,
    most_steps: usize,
    reading: &'a Reading,
    stop: &'a Stop,
}

/// One model, in the forms that rules take it. Each is made when it is first needed.
struct Subject<'a> {
    id: ModelId,
    bare: &'a Model,
    locator: OnceCell<Locator>,
    classes: OnceCell<Checked<Classes>>,
    /// Of the classes as anti-patterns count them.
    counted_locator: OnceCell<Locator>,
    evidence: OnceCell<Evidence<'a>>,
}

impl Subject<'_> {
    fn classes(&self) -> Checked<&Classes> {
        self.classes
            .get_or_init(|| Classes::new(self.bare))
            .as_ref()
            .map_err(|cut| *cut)
    }

    /// Finds out what lies behind the observations, and turns their advice to that.
    fn trace(&self, rule: &Rule, observations: &mut [Observation]) {
        match self.bare.language() {
            _ if observations.is_empty() => {}
            Language::OntoUml if let Ok(classes) = self.classes() => observations
                .iter_mut()
                .for_each(|own| super::ontouml::trace(&rule.id, classes, own)),
            Language::ArchiMate
                if ["Cyclic dependency", "Cyclic structure", "Message chain"]
                    .contains(&rule.id.as_str()) =>
            {
                observations
                    .iter_mut()
                    .for_each(|own| own.roots = own.edges().map(Root::Part).collect());
            }
            _ => {}
        }
    }

    fn locator_for(&self, rule: &Rule) -> Checked<&Locator> {
        let locator_of =
            |model: &Model| Locator::new(std::slice::from_ref(model), &Reading::default());
        let has_paths = rule
            .templates()
            .any(|template| !template.conditions.paths.is_empty());
        // The routes through a hierarchy that is too deep for the classes would be too long to keep.
        if rule.language == Some(Language::OntoUml)
            && (has_paths || rule.severity == Severity::AntiPattern)
        {
            let classes = self.classes()?;
            if rule.severity == Severity::AntiPattern {
                return Ok(self
                    .counted_locator
                    .get_or_init(|| locator_of(&classes.model)));
            }
        }
        Ok(self.locator.get_or_init(|| locator_of(self.bare)))
    }
}

impl<'a> Run<'a> {
    /// The findings, the cuts, and the rules that got to the end.
    fn in_model(
        &self,
        id: ModelId,
        bare: &'a Model,
        meant: &Model,
    ) -> (Vec<Finding>, Vec<String>, Vec<Arc<Rule>>) {
        let (mut finished, scope) = (Vec::new(), super::scope::Scope::of(bare));
        let subject = Subject {
            id,
            bare,
            locator: OnceCell::new(),
            classes: OnceCell::new(),
            counted_locator: OnceCell::new(),
            evidence: OnceCell::new(),
        };
        let (mut findings, mut cuts, language) = (
            Vec::new(),
            Vec::<(String, Vec<&str>)>::new(),
            bare.language(),
        );
        for rule in self
            .rules
            .iter()
            .filter(|rule| rule.language.is_none_or(|own| own == language))
        {
            let mut reporter = Reporter::new(bare, self.most_steps, self.stop);
            let outcome = self.apply(rule, &subject, &mut reporter);
            finished.extend((outcome.is_ok() && !self.stop.is_stopped()).then(|| rule.clone()));
            if let Some(reason) = outcome.err().and_then(|cut| in_words(cut, &reporter)) {
                match cuts.iter_mut().find(|cut| cut.0 == reason) {
                    Some(cut) => cut.1.push(&rule.id),
                    None => cuts.push((reason, vec![&rule.id])),
                }
            }
            let is_left_out = |&part: &ModelPart| {
                self.reading.excludes(meant, part) || scope.leaves_out(part, rule)
            };
            let mut kept = reporter.observations;
            kept.retain(|own| !own.anchor.iter().any(is_left_out));
            if !rule.is_own() {
                subject.trace(rule, &mut kept);
            }
            findings.extend(with_causes(
                kept.into_iter()
                    .map(|own| Finding::new(id, rule.clone(), own))
                    .collect(),
            ));
        }
        super::archimate::prefer_nesting(&mut findings);
        let sentence = |(reason, rules): (String, Vec<&str>)| {
            format!("{}: {} {reason}.", bare.name(), rules.join(", "))
        };
        (findings, cuts.into_iter().map(sentence).collect(), finished)
    }

    fn apply(&self, rule: &Rule, subject: &Subject<'a>, reporter: &mut Reporter<'_>) -> Checked {
        reporter.spend(0)?;

        match &rule.method {
            Method::Templates(variants) => match self
                .own_locator
                .as_ref()
                .filter(|_| rule.language.is_none())
            {
                // The user's own rules are not tuned as ours are, and get more room.
                Some(locator) => run_templates(
                    variants,
                    locator,
                    subject.id,
                    (self.most_steps as u64).saturating_mul(8),
                    reporter,
                ),
                None => run_templates(
                    variants,
                    subject.locator_for(rule)?,
                    ModelId::new(0),
                    self.most_steps as u64,
                    reporter,
                ),
            },
            Method::OfModel(decide) => decide(subject.bare, reporter),
            Method::OfClasses(decide) => decide(subject.classes()?, reporter),
            Method::Learned(decide) => {
                let evidence = || {
                    Evidence::new(
                        subject.bare,
                        self.teachers,
                        self.learns_from_itself,
                        self.reading,
                    )
                };
                decide(subject.evidence.get_or_init(evidence), reporter)
            }
        }
    }
}

/// Why a rule did not get to the end, unless it is that the whole check was stopped.
fn in_words(cut: Cut, reporter: &Reporter<'_>) -> Option<String> {
    Some(match cut {
        Cut::Stopped => return None,
        Cut::TooMuchWork => format!(
            "cut, as it takes over {} steps",
            grouped(reporter.most_steps as u128)
        ),
        Cut::TooManyFindings => format!("cut after {}", counted(reporter.most_findings, "place")),
        Cut::HierarchyTooDeep => format!(
            "not checked, as its classes have over {} ancestors in all",
            grouped(Classes::MOST_ANCESTORS as u128)
        ),
    })
}
