//! What the user should know of a search, besides its patterns.

use std::fmt;

use super::Measure;
use crate::graph::Label;
use crate::wording::counted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Note {
    /// An option or a template names a label that no model has.
    UnknownLabel {
        on_edges: bool,
        label: Label,
        nearest: Option<Label>,
    },
    /// Weighting functions were scored in this many clusters.
    Approximate {
        clusters: usize,
    },
    CountsPlaces,
    /// Direction was to be ignored, in conceptual graphs.
    DirectionKept,
    /// No support was given. `max_nodes` is set if that was chosen too.
    ChoseSupport {
        support: usize,
        unit: &'static str,
        max_nodes: Option<usize>,
    },
    /// What highlights were chosen from. Near copies were set aside for that.
    Highlights {
        support: usize,
        unit: &'static str,
        max_nodes: Option<usize>,
        set_aside: usize,
    },
    /// The chosen bound on nodes is below the usual one.
    LoweredSize {
        usual: usize,
    },
    /// The search ended before its patterns had all been compared.
    NotAllCompared,
    CompleteFrom {
        support: usize,
        unit: &'static str,
    },
    NoPatterns(NoPatterns),
    /// From a saved result, which keeps only the words.
    Saved(String),
}

/// Why a complete search found nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum NoPatterns {
    SupportAboveAll {
        support: usize,
        measure: Measure,
        available: usize,
    },
    TemplateTooLarge,
    /// With its title, if there is only one.
    TemplateUnmatched(Option<String>),
    AtAnySupport,
    /// `highest` is the highest support that gives a pattern, if that could be found out.
    SupportTooHigh {
        support: usize,
        highest: Option<usize>,
    },
    ScoreTooLow {
        support: usize,
    },
}

impl Note {
    /// The one note that qualifies a result is known again by its words.
    pub(crate) fn of_saved(text: &str) -> Self {
        if text == Self::NotAllCompared.to_string() {
            Self::NotAllCompared
        } else {
            Self::Saved(text.to_owned())
        }
    }
}

impl NoPatterns {
    pub(crate) fn may_need_lower_support(&self) -> bool {
        matches!(
            self,
            Self::SupportAboveAll { .. } | Self::SupportTooHigh { .. } | Self::ScoreTooLow { .. }
        )
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownLabel { on_edges, label, nearest } => {
                write!(f, "No {} has the label \"{label}\".", if *on_edges { "edge" } else { "node" })?;
                nearest.map_or(Ok(()), |nearest| write!(f, " The nearest is \"{nearest}\"."))
            }
            Self::Approximate { clusters } => write!(
                f,
                "The result is approximate: the functions were scored in {}. No relevant pattern is missing, but there \
                 may be extra ones, and scores may be too high.",
                counted(*clusters, "cluster")
            ),
            Self::CountsPlaces => f.write_str("With one model, support counts the places in it (minimum image)."),
            Self::DirectionKept => {
                f.write_str("Direction is not ignored: in conceptual graphs, arguments keep their order.")
            }
            Self::ChoseSupport { support, unit, max_nodes } => {
                let bound = max_nodes.map(|most| format!(", with at most {most} nodes")).unwrap_or_default();
                write!(f, "No support was given: looking for patterns in at least {}{bound}.", counted(*support, unit))
            }
            &Self::Highlights { support, unit, max_nodes, set_aside } => {
                let bound = max_nodes.map(|most| format!(", with at most {most} nodes")).unwrap_or_default();
                write!(f, "The highlights were chosen among patterns in at least {}{bound}.", counted(support, unit))?;
                if set_aside > 0 {
                    write!(f, " {} much like another had no say in that.", counted(set_aside, "model"))?;
                }
                Ok(())
            }
            Self::LoweredSize { usual } => write!(f, "The usual {usual} nodes would take too long, or give too many patterns. Near copies of a model are the common cause. Give a bound on size to search further."),
            Self::CompleteFrom { support, unit } => write!(f, "No pattern is missing that is in {} or more.", counted(*support, unit)), Self::NotAllCompared => f.write_str(
                "The patterns were not all compared with one another, so some may be listed that the options would drop.",
            ),
            Self::NoPatterns(reason @ NoPatterns::ScoreTooLow { .. }) => write!(f, "{}", capitalised(reason)),
            Self::NoPatterns(reason) => write!(f, "No patterns: {reason}"),
            Self::Saved(text) => f.write_str(text),
        }
    }
}

fn capitalised(reason: &NoPatterns) -> String {
    crate::wording::capitalised(&reason.to_string())
}

/// Sentences that start in lower case.
impl fmt::Display for NoPatterns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SupportAboveAll { support, measure, available } => {
                let what = counted(*available, measure.choose("model", "node"));
                write!(
                    f,
                    "the support is {support}, but there {} only {what}.",
                    if *available == 1 { "is" } else { "are" }
                )
            }
            Self::TemplateTooLarge => f.write_str("the template is larger than the size bounds allow. Raise them."),
            Self::TemplateUnmatched(title) => {
                match title {
                    Some(title) => write!(f, "{title} has no match")?,
                    None => f.write_str("none of the templates has a match")?,
                }
                f.write_str(" in any model. Check the labels and the direction of the edges.")
            }
            Self::AtAnySupport => f.write_str(
                "nothing passes these options at any support. Loosen the size bounds, exclusions or least frequency.",
            ),
            Self::SupportTooHigh { support, highest: Some(highest) } => {
                write!(f, "the highest support with these options is {highest}, and {support} was asked for. Lower it.")
            }
            Self::SupportTooHigh { highest: None, .. } => f.write_str("none reaches this support. Try a lower one."),
            Self::ScoreTooLow { support } => {
                write!(f, "no pattern's score reaches {support}. Lower the support or the relevance.")
            }
        }
    }
}
