//! From a general shape to its most specific patterns, with their figures.

use std::sync::atomic::{AtomicBool, Ordering};

use super::label_groups::LabelGroups;
use super::label_sets::{LabelSearch, LabelTable, Labelled};
use super::level::{Level, LevelShare, Waiting};
use super::shapes::{GeneralShape, MOST_SITES, reductions};
use super::tabulation::tabulate;
use crate::graph::ModelId;
use crate::matching::{Frequency, Halt, Index};
use crate::mining::search::settings::PassSettings;
use crate::mining::{Found, Holder, Keep};
use crate::pattern::canon::scramble;
use crate::pattern::{Code, HalfEdge, Pattern, Shape};

/// What the table says of a pattern.
struct Figures {
    support: usize,
    /// Of its set of models.
    hash: u64,
    embeddings: u128,
    by_model: Vec<(ModelId, u128)>,
}

pub(super) struct Specializer<'a> {
    pub index: &'a Index,
    pub settings: &'a PassSettings<'a>,
    pub label_groups: &'a LabelGroups,
}

impl Specializer<'_> {
    /// Adds the shape's patterns, and the shape itself if it has any that are frequent.
    pub(super) fn specialize(
        &self,
        part: &mut LevelShare<'_>,
        code: Code,
        mut general: GeneralShape,
        previous: &Level,
    ) -> Result<(), Halt> {
        let (index, support) = (self.index, self.settings.support);
        let symmetries =
            (general.site_count() <= MOST_SITES).then(|| general.symmetries(&index.alphabet));
        let symmetries = symmetries.flatten().ok_or_else(|| part.meter.give_up())?;
        let Some(rows) = tabulate(index, self.label_groups, &general, support, &mut part.meter)?
        else {
            return Ok(());
        };
        let table = LabelTable::new(
            &rows,
            &general.label_groups(self.label_groups),
            support,
            &mut part.meter,
        )?;
        let (mut specific, model_sets) = (Vec::new(), &mut part.level.model_sets);
        let mut found = |labelled: &Labelled<'_>| {
            let hash = labelled
                .models()
                .fold(0, |hash, model| scramble(hash + model as u64) >> 1);
            model_sets.insert((hash, labelled.support));
            let hiding = if self.settings.selection.keep == Keep::Maximal {
                support
            } else {
                labelled.support
            };
            if labelled.best_below < Some(hiding) {
                specific.push((
                    self.shape_of(&general, labelled),
                    self.figures_of(labelled, hash),
                ));
            }
        };
        let search = LabelSearch {
            table: &table,
            symmetries: &symmetries,
            node_count: general.shape.node_count(),
            support,
            meter: &mut part.meter,
            found: &mut found,
        };
        search.run(general.site_count())?;
        if !specific.is_empty() {
            general.models.clear();
            general.models.extend(rows.models.iter().map(|own| own.0));
            part.level.shapes.insert(code, general);
        }
        (specific.into_iter())
            .try_for_each(|(shape, figures)| self.add_pattern(part, &shape, figures, previous))
    }

    fn shape_of(&self, general: &GeneralShape, labelled: &Labelled<'_>) -> Shape {
        let (alphabet, label_groups) = (
            &*self.index.alphabet,
            general.label_groups(self.label_groups),
        );
        let labels = |site: usize| {
            let label_group = label_groups[site];
            labelled
                .labels_at(site)
                .map(move |position| label_group.labels[position])
        };
        let mut shape = Shape::default();
        for node in general.shape.slots() {
            for (count, label) in labels(node.index()).enumerate() {
                match count {
                    0 => _ = shape.add_node(label),
                    _ => shape.add_label(node, label),
                }
            }
        }
        for (site, &edge) in (shape.node_count()..).zip(&general.edges) {
            let arc = labels(site)
                .last()
                .map_or(edge.arc, |label| alphabet.refined(edge.arc, label));
            shape.add_edge(HalfEdge { arc, ..edge }, alphabet);
        }
        shape
    }

    fn figures_of(&self, labelled: &Labelled<'_>, hash: u64) -> Figures {
        let models = labelled
            .models()
            .map(|position| self.label_groups.hosts[position].model);
        let (counts, per_model) = (self.settings.counts, self.settings.options.per_model);
        let mut by_model: Vec<_> = match (per_model, counts) {
            (true, true) => models.zip(labelled.embeddings()).collect(),
            (true, false) => models.map(|model| (model, 0)).collect(),
            (false, _) => Vec::new(),
        };
        by_model.sort_unstable();
        let embeddings = match (per_model, counts) {
            (false, true) => labelled.embeddings().sum(),
            _ => by_model.iter().map(|own| own.1).sum(),
        };
        Figures {
            support: labelled.support,
            hash,
            embeddings,
            by_model,
        }
    }

    /// Adds a pattern to its level, and hides those of the level before that it makes not closed or not maximal.
    fn add_pattern(
        &self,
        part: &mut LevelShare<'_>,
        shape: &Shape,
        figures: Figures,
        previous: &Level,
    ) -> Result<(), Halt> {
        let (keep, support) = (self.settings.selection.keep, figures.support);
        let may_hide = keep == Keep::Maximal
            || (keep == Keep::Closed && previous.model_sets.contains(&(figures.hash, support)));
        for reduction in reductions(shape, &self.index.alphabet).take_while(|_| may_hide) {
            if let Some(smaller) = previous
                .patterns
                .get(&part.analyse(&reduction, &self.index.alphabet)?.1)
                && (keep == Keep::Maximal || smaller.found.support == support)
            {
                smaller.is_hidden.store(true, Ordering::Relaxed);
            }
        }
        let (symmetry, code) = part.analyse(shape, &self.index.alphabet)?;
        let in_itself = symmetry.count() * shape.edge_swaps();
        let frequency = |embeddings: u128| {
            (self.settings.counts).then(|| Frequency::exactly(embeddings / in_itself))
        };
        let holder = |(model, embeddings)| Holder {
            model,
            frequency: frequency(embeddings),
        };
        let found = Found {
            pattern: Pattern::new(code.clone(), self.index.alphabet.clone()),
            support,
            frequency: frequency(figures.embeddings),
            models: figures.by_model.into_iter().map(holder).collect(),
            extras: None,
        };
        part.level.patterns.insert(
            code,
            Waiting {
                found,
                is_hidden: AtomicBool::new(false),
            },
        );
        Ok(())
    }
}
