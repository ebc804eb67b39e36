//! Running rules on models, for the window and the command line alike.

use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::archimate::walking_cost;
use super::bare::bare;
use super::finding::Finding;
use super::hints::{Evidence, Teachers};
use super::ontouml::Classes;
use super::part::Part;
use super::reporter::{Checked, Cut, MOST_STEPS, Reporter};
use super::rule::{Method, Rule, Severity};
use super::template_rules::run_templates;
use crate::graph::{Language, Model, ModelId};
use crate::import::Meant;
use crate::matching::{Locator, Reading};
use crate::parallel::ParallelMap;
use crate::parallel::map_positions;
use crate::sorting::IndirectSort;
use crate::stop::Stop;
use crate::wording::{counted, grouped};

#[derive(Clone, Copy)]
pub(crate) struct CheckRequest<'a> {
    pub models: &'a [Model],
    /// The models whose habits give hints. Without any, `models` learn from one another.
    pub learn_from: &'a [Model],
    pub rules: &'a [Rule],
    /// For the user's own templates. Its exclusions and directions hold for hints too, and no finding is about what it excludes.
    pub reading: &'a Reading,
    /// Turns off reading the models as they were meant.
    pub as_drawn: bool,
}

pub(crate) struct CheckReport {
    /// As they were read, numbered as they were given.
    pub models: Vec<Model>,
    pub reading: Reading,
    /// Errors first, then by model and rule. Of the hints, the firmest come first.
    pub findings: Vec<Finding>,
    /// What reading the models as meant has changed.
    pub how_read: Option<String>,
    /// The bounds on learning, where they made a difference.
    pub how_learned: Option<String>,
    /// A sentence for each rule that reached a bound in a model, so that findings may be missing.
    pub cuts: Vec<String>,
}

/// `progress` gets the share of the models that are done. After `stop`, the report holds what was found until then.
pub(crate) fn check(
    request: CheckRequest<'_>,
    stop: &Stop,
    progress: &(dyn Fn(f64) + Sync),
) -> CheckReport {
    let (all, count) = (
        [request.models, request.learn_from].concat(),
        request.models.len(),
    );
    let meant = Meant::new(&all, request.as_drawn);
    let (models, reading) = (&meant.models[..count], meant.reading(request.reading));
    let bare: Vec<Model> = meant.models.parallel_map(bare);
    let taught_by = meant.distinct(if request.learn_from.is_empty() {
        0..count
    } else {
        count..all.len()
    });
    let teachers = Teachers::new(
        taught_by.iter().map(|&id| &bare[id]).collect(),
        count,
        &reading,
        stop,
    );
    let is_own = |rule: &Rule| rule.language.is_none() && rule.templates().next().is_some();
    let run = Run {
        rules: request.rules.iter().cloned().map(Arc::new).collect(),
        own_locator: request
            .rules
            .iter()
            .any(is_own)
            .then(|| Locator::new(models, &reading)),
        teachers: &teachers,
        learns_from_itself: request.learn_from.is_empty(),
        reading: &reading,
        stop,
    };
    let done = AtomicUsize::new(0);
    let in_model = |position: usize| {
        let outcome = run.in_model(ModelId::new(position), &bare[position], &models[position]);
        progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / count as f64);
        outcome
    };
    let (findings, cuts): (Vec<_>, Vec<_>) = map_positions(count, &in_model).into_iter().unzip();
    let mut findings: Vec<Finding> = findings.into_iter().flatten().collect();
    findings.indirect_sort_by(Finding::best_first);
    CheckReport {
        models: models.to_vec(),
        findings,
        how_read: meant.note(),
        how_learned: teachers.note(),
        cuts: cuts.concat(),
        reading,
    }
}

struct Run<'a> {
    rules: Vec<Arc<Rule>>,
    /// For the user's templates, if there are any.
    own_locator: Option<Locator>,
    teachers: &'a Teachers,
    learns_from_itself: bool,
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
    fn in_model(&self, id: ModelId, bare: &'a Model, meant: &Model) -> (Vec<Finding>, Vec<String>) {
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
            let mut reporter = Reporter::new(bare, self.stop);
            let reason = match self.apply(rule, &subject, &mut reporter) {
                Ok(()) | Err(Cut::Stopped) => None,
                Err(Cut::TooMuchWork) => Some(format!(
                    "cut, as it takes over {} steps",
                    grouped(MOST_STEPS as u128)
                )),
                Err(Cut::TooManyFindings) => Some(format!(
                    "cut after {}",
                    counted(reporter.most_findings, "place")
                )),
                Err(Cut::HierarchyTooDeep) => Some(format!(
                    "not checked, as its classes have over {} ancestors in all",
                    grouped(Classes::MOST_ANCESTORS as u128)
                )),
            };
            if let Some(reason) = reason {
                match cuts.iter_mut().find(|cut| cut.0 == reason) {
                    Some(cut) => cut.1.push(&rule.id),
                    None => cuts.push((reason, vec![&rule.id])),
                }
            }
            let kept = reporter
                .observations
                .into_iter()
                .filter(|own| !own.anchor.iter().any(|&part| self.is_excluded(meant, part)));
            findings.extend(kept.map(|own| Finding::new(id, rule.clone(), own)));
        }
        let sentence = |(reason, rules): (String, Vec<&str>)| {
            format!("{}: {} {reason}.", bare.name(), rules.join(", "))
        };
        (findings, cuts.into_iter().map(sentence).collect())
    }

    fn apply(&self, rule: &Rule, subject: &Subject<'a>, reporter: &mut Reporter<'_>) -> Checked {
        reporter.spend(0)?;
        if rule.language == Some(Language::ArchiMate) {
            reporter.spend(
                rule.templates()
                    .map(|template| walking_cost(template, subject.bare))
                    .sum(),
            )?;
        }
        match &rule.method {
            Method::Templates(variants) => match self
                .own_locator
                .as_ref()
                .filter(|_| rule.language.is_none())
            {
                Some(locator) => run_templates(variants, locator, subject.id, reporter),
                None => run_templates(
                    variants,
                    subject.locator_for(rule)?,
                    ModelId::new(0),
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

    fn is_excluded(&self, model: &Model, part: Part) -> bool {
        match part {
            Part::Node(node) => self.reading.excludes_node(model.graph(), node),
            Part::Edge(edge) => self.reading.excludes_edge(model.graph(), edge),
            Part::Set(_) | Part::SkippedLink(_) => false,
        }
    }
}
