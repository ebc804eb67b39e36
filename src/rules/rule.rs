//! What a rule is.

use serde::Serialize;

use super::hints::Evidence;
use super::message::Message;
use super::ontouml::Classes;
use super::reporter::{Checked, Reporter};
use crate::graph::{Language, Model};
use crate::import::Spellings;
use crate::pattern::Template;

/// How grave a finding is. The gravest comes first.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    /// It breaks a rule of the language, or of your team
    Error,
    /// It is legal, but often not what was meant
    AntiPattern,
    /// It breaks a habit of the models
    Hint,
}

impl Severity {
    pub(crate) const ALL: [Self; 3] = [Self::Error, Self::AntiPattern, Self::Hint];

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Error => "Error",
            Self::AntiPattern => "Anti-pattern",
            Self::Hint => "Hint",
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::AntiPattern => "anti-pattern",
            Self::Hint => "hint",
        }
    }
}

/// Something that [`check`](crate::check) looks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// What findings and baselines know it by.
    pub id: String,
    /// What people call it.
    pub title: String,
    /// Its condition, as a sentence.
    pub about: String,
    /// That of its findings.
    pub severity: Severity,
    /// Set for the rules of a language, which apply to its models alone.
    pub(crate) language: Option<Language>,
    pub(super) method: Method,
}

#[derive(Clone, Debug)]
pub(super) enum Method {
    /// Its variants.
    Templates(Vec<(Template, Message)>),
    OfModel(fn(&Model, &mut Reporter<'_>) -> Checked),
    OfClasses(fn(&Classes, &mut Reporter<'_>) -> Checked),
    Learned(fn(&Evidence<'_>, &mut Reporter<'_>) -> Checked),
}

impl Rule {
    /// Whether it is the user's, and not one that comes with the program.
    pub(crate) fn is_own(&self) -> bool {
        self.language.is_none() && self.templates().next().is_some()
    }

    /// The bundled rules read every model in its language's own spelling, and the user's in that of the models.
    pub(super) fn respelt(mut self, spellings: &Spellings) -> Self {
        if let (Method::Templates(variants), None) = (&mut self.method, self.language) {
            variants
                .iter_mut()
                .for_each(|variant| spellings.respell(&mut variant.0));
        }
        self
    }

    /// Whether its findings have this id.
    pub(super) fn gives(&self, id: &str) -> bool {
        let is_learned = matches!(self.method, Method::Learned(_));
        id.strip_prefix(&self.id)
            .is_some_and(|rest| rest.is_empty() || (is_learned && rest.starts_with('/')))
    }

    /// Its variants, which a user can open on the canvas. A rule that is a function has none.
    pub(crate) fn templates(&self) -> impl Iterator<Item = &Template> {
        let variants = match &self.method {
            Method::Templates(variants) => &variants[..],
            _ => &[],
        };
        variants.iter().map(|variant| &variant.0)
    }
}
