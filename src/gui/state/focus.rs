//! What Study shows.

use super::derived::Checked;
use super::places::finding;
use crate::graph::NodeId;
use crate::insight::Counting;
use std::sync::Arc;

use super::SearchInput;
use crate::diagram::Ghost;
use crate::error::Result;
use crate::graph::ModelId;
use crate::gui::jobs::Same;
use crate::insight::Pool;
use crate::matching::Occurrence;
use crate::mining::{Found, Holder};
use crate::pattern::Template;
use crate::stop::Stop;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::gui) enum Evidence {
    /// Its own elements, and nothing around them.
    Alone,
    Natures,
    /// Also what they are related to.
    Relations,
    /// The author's own.
    Diagram,
}

/// Something whose occurrences are being looked at.
#[derive(Clone)]
pub(in crate::gui) struct Focus {
    pub input: Same<SearchInput>,
    pub template: Template,
    /// The models with the most occurrences come first.
    pub holders: Vec<Holder>,
    /// It goes when the results do.
    pub is_of_result: bool,
    /// A relation that the place lacks.
    pub ghost: Option<Ghost>,
    /// Set for a mined pattern or a highlight, which can be starred and has relatives.
    pub found: Option<Arc<Found>>,
    /// Where a highlight's relatives are looked for, in place of the results.
    pub pool: Option<Arc<Pool>>,
    /// What the picture of a finding must show.
    pub evidence: Evidence,
    /// The heading of a finding.
    pub title: Option<String>,
    /// It opens on an occurrence with this element.
    pub through: Option<(ModelId, NodeId)>,
    /// Or else on the one whose names were on its card.
    pub example: Option<(ModelId, Occurrence)>,
    /// The only occurrence, where that is given.
    place: Option<Occurrence>,
}

impl Focus {
    pub(in crate::gui) fn of_template(
        input: Same<SearchInput>,
        template: Template,
        mut holders: Vec<Holder>,
    ) -> Self {
        holders.sort_by_key(|holder| std::cmp::Reverse(holder.frequency));
        Self {
            input,
            template,
            holders,
            is_of_result: false,
            ghost: None,
            found: None,
            pool: None,
            evidence: Evidence::Relations,
            title: None,
            through: None,
            example: None,
            place: None,
        }
    }

    pub(super) fn of_finding(checked: &Checked, position: usize) -> Self {
        let own = &checked.report.findings[position];
        let place = finding::occurrence(own, &checked.input.models()[own.model]);
        let template = Template {
            nodes: vec![Vec::new(); place.nodes.len()],
            ..Template::default()
        };
        let holder = Holder {
            model: own.model,
            frequency: None,
        };
        Self {
            place: Some(place),
            evidence: match own.rule.id.as_str() {
                "wrong-nature" | "nature-outside-parent" => Evidence::Natures,
                "nested-without-relationship" => Evidence::Diagram,
                _ if own.severity() == crate::Severity::Hint => Evidence::Relations,
                _ => Evidence::Alone,
            },
            ghost: finding::ghost(own),
            title: Some(checked.report.models[own.model].title().to_owned()),
            ..Self::of_template(checked.input.clone(), template, vec![holder])
        }
    }

    pub(in crate::gui) fn of_pattern(input: Same<SearchInput>, found: &Found) -> Self {
        Self {
            is_of_result: true,
            found: Some(Arc::new(found.clone())),
            ..Self::of_template(input, (&found.pattern).into(), found.models.to_vec())
        }
    }

    /// For a worker.
    pub(super) fn counted(&self, counting: Counting, stop: &Stop) -> Result<Self> {
        let Some(found) = &self.found else {
            return Ok(self.clone());
        };
        let counted = Self::of_pattern(
            self.input.clone(),
            &*counting.counted(found, self.input.locator(), stop)?,
        );
        Ok(Self {
            found: counted.found,
            holders: counted.holders,
            ..self.clone()
        })
    }

    /// It need not be among the results.
    pub(in crate::gui) fn of_highlight(
        input: Same<SearchInput>,
        found: &Found,
        pool: Arc<Pool>,
    ) -> Self {
        Self {
            pool: Some(pool),
            is_of_result: false,
            ..Self::of_pattern(input, found)
        }
    }

    /// It is one given place, and stands for no search.
    pub(in crate::gui) fn is_place(&self) -> bool {
        self.place.is_some()
    }

    /// For a worker: up to `limit` in each of the `models`.
    pub(in crate::gui) fn occurrences(
        &self,
        models: &[ModelId],
        limit: usize,
        stop: &Stop,
    ) -> Result<Vec<Vec<Occurrence>>> {
        match &self.place {
            Some(place) => Ok(vec![vec![place.clone()]]),
            None => self.input.locator().occurrences_in(
                &self.template,
                models.iter().copied(),
                limit,
                stop,
            ),
        }
    }
}
