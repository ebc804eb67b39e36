//! Which frequent patterns are reported, and whether the search can decide that as it goes.

use crate::matching::Index;
use crate::mining::search::step::Step;
use crate::mining::{Keep, Options};
use crate::pattern::LabelTest;

/// What looking one step ahead drops, and what is left to a comparison of the finished patterns.
#[derive(Clone, Copy)]
pub(crate) struct Selection {
    pub keep: Keep,
    pub drops_general: bool,
    pub afterwards: Option<FinalComparison>,
}

/// One step cannot tell where a pattern may fail the options while a smaller and a larger one both pass.
#[derive(Clone, Copy)]
pub(crate) struct FinalComparison {
    pub keep: Keep,
    pub drops_general: bool,
    /// A further label can stop a pattern from containing a template with `!a`.
    pub rechecks_templates: bool,
}

impl Selection {
    pub(crate) const EVERYTHING: Self = Self {
        keep: Keep::All,
        drops_general: false,
        afterwards: None,
    };

    /// `is_recounted` if a pattern's support may turn out lower than the search found it.
    pub(crate) fn new(options: &Options, index: &Index, is_recounted: bool) -> Self {
        let is_negation = |test: &LabelTest| test.negated && !test.is_any();
        let rechecks_templates = index.has_details()
            && options
                .templates
                .iter()
                .flat_map(|template| template.tests())
                .any(is_negation);
        let keep = options.keep;
        let drops_general = (options.reading.taxonomy.is_some() || index.alphabet.has_hierarchy())
            && !options.keep_general;
        let may_fail_late =
            options.min_frequency > 1 || options.weighting.is_some() || is_recounted;
        let comparison = FinalComparison {
            keep,
            drops_general,
            rechecks_templates,
        };
        if rechecks_templates || (may_fail_late && (drops_general || keep != Keep::All)) {
            Self {
                afterwards: Some(comparison),
                ..Self::EVERYTHING
            }
        } else if index.alphabet.kind().is_conceptual() && keep != Keep::All {
            // Between two well-formed conceptual graphs lie others with a relation that lacks arguments.
            Self {
                keep: Keep::All,
                drops_general,
                afterwards: Some(comparison),
            }
        } else {
            Self {
                keep,
                drops_general,
                afterwards: None,
            }
        }
    }

    /// Whether a child by this step, if it is common enough, keeps its parent from being reported.
    pub(crate) fn hides_parent(self, step: &Step) -> bool {
        self.keep != Keep::All || (self.drops_general && step.is_detail())
    }
}
