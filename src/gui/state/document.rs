//! What the user has made, which is what a workspace keeps.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::templates::Templates;
use crate::import::LoadOptions;
use crate::insight::Steering;
use crate::pattern::Pattern;
use crate::rules::FindingKey;
use crate::workspace::{Dismissal, Mark, ModelKey, Settings, Source};

pub(in crate::gui) type Dismissed = Arc<BTreeMap<FindingKey, Dismissal>>;

/// Which models are open, how they are read, and which of them count.
#[derive(Clone, Default, PartialEq)]
pub(in crate::gui) struct ModelChoice {
    pub sources: Vec<Source>,
    pub options: LoadOptions,
    pub unticked: BTreeSet<ModelKey>,
    /// Unticked too, and not listed.
    pub removed: BTreeSet<ModelKey>,
}

/// Patterns are kept without their hierarchies, so that they are known again in any list.
#[derive(Default)]
pub(in crate::gui) struct Document {
    pub models: ModelChoice,
    pub settings: Settings,
    pub templates: Templates,
    pub marks: FxHashMap<Pattern, Mark>,
    /// For export.
    pub ticked: Arc<FxHashSet<Pattern>>,
    pub steering: Steering,
    /// For undoing, the latest last.
    pub earlier_steering: Vec<Steering>,
    pub dismissed: Dismissed,
    pub muted: Arc<std::collections::BTreeSet<crate::rules::Mute>>,
}

impl Document {
    pub(in crate::gui) fn mark(&self, pattern: &Pattern) -> Mark {
        if self.marks.is_empty() {
            return Mark::default();
        }
        self.marks
            .get(&pattern.without_hierarchy())
            .cloned()
            .unwrap_or_default()
    }

    pub(super) fn set_mark(&mut self, pattern: &Pattern, mark: Mark) {
        if mark == Mark::default() {
            self.marks.remove(&pattern.without_hierarchy());
        } else {
            self.marks.insert(pattern.without_hierarchy(), mark);
        }
    }

    pub(super) fn toggle_star(&mut self, pattern: &Pattern) {
        let mark = self.mark(pattern);
        self.set_mark(
            pattern,
            Mark {
                is_starred: !mark.is_starred,
                ..mark
            },
        );
    }

    pub(super) fn tick(&mut self, patterns: &[Pattern], is_ticked: bool) {
        let ticked = Arc::make_mut(&mut self.ticked);
        for pattern in patterns.iter().map(Pattern::without_hierarchy) {
            _ = if is_ticked {
                ticked.insert(pattern)
            } else {
                ticked.remove(&pattern)
            };
        }
    }

    pub(in crate::gui) fn is_liked(&self, pattern: &Pattern) -> bool {
        !self.steering.more.is_empty() && self.steering.more.contains(&pattern.without_hierarchy())
    }

    /// Asks for more like it, or takes that back.
    pub(super) fn toggle_liking(&mut self, pattern: &Pattern) {
        let (was_liked, pattern) = (self.is_liked(pattern), pattern.without_hierarchy());
        let mut steering = self.steering_without(&pattern);
        steering.more.extend((!was_liked).then_some(pattern));
        self.steer(steering);
    }

    pub(super) fn reject(&mut self, pattern: &Pattern) {
        let pattern = pattern.without_hierarchy();
        let mut steering = self.steering_without(&pattern);
        steering.unwanted.push(pattern);
        self.steer(steering);
    }

    fn steering_without(&self, pattern: &Pattern) -> Steering {
        let mut steering = self.steering.clone();
        steering.more.retain(|other| other != pattern);
        steering.unwanted.retain(|other| other != pattern);
        steering
    }

    pub(super) fn steer(&mut self, steering: Steering) {
        self.earlier_steering
            .push(std::mem::replace(&mut self.steering, steering));
    }

    pub(super) fn undo_steering(&mut self) {
        if let Some(earlier) = self.earlier_steering.pop() {
            self.steering = earlier;
        }
    }

    /// A support that was chosen for other units would no longer fit.
    pub(super) fn set_load_options(&mut self, options: LoadOptions) {
        let before = std::mem::replace(&mut self.models.options, options);
        if self.models.options.distinct != before.distinct {
            self.settings.support = None;
        }
        if self.models.options.split_views != before.split_views {
            (self.settings.support, self.settings.measure) = (None, None);
        }
    }
}

/// What the user has taken off the list of findings.
#[derive(Clone, Default, PartialEq)]
pub(in crate::gui) struct SetAside {
    pub dismissed: Dismissed,
    pub muted: Arc<std::collections::BTreeSet<crate::rules::Mute>>,
}

impl Document {
    pub(in crate::gui) fn set_aside(&self) -> SetAside {
        SetAside {
            dismissed: self.dismissed.clone(),
            muted: self.muted.clone(),
        }
    }
}
