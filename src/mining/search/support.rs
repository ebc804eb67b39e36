//! The support of a pattern's child: by models, or by minimum image (Bringmann and Nijssen, 2008).
//!
//! Models that the scan left in doubt take one search each. A minimum image takes one search for each candidate that
//! no earlier witness has used, as in GraMi, and gives up once the threshold is out of reach.

use rustc_hash::FxHashSet;

use super::step::Step;
use super::worker::{AnalysedPattern, Context, Worker};
use crate::error::Result;
use crate::graph::NodeId;
use crate::matching::Halt;
use crate::mining::Measure;
use crate::mining::embeddings::growth::Growth;
use crate::mining::embeddings::projection::{Embeddings, Projection, Storage};
use crate::mining::embeddings::projector::{Projector, Searched};
use crate::mining::extensions::inheritance::Parent;
use crate::mining::extensions::table::Extensions;
use crate::pattern::Slot;

/// What is known of a frequent child, so that its own task need not work it out again.
pub(crate) enum KnownEmbeddings {
    /// The entries of its row hold it; these are the ones that took a search.
    CountedStep(Searched),
    Projection(Projection),
}

impl KnownEmbeddings {
    /// The child's projection so far, and what builds the rest. Without a `parent` it stays empty, for a child of which
    /// only the support matters.
    #[inline]
    pub(crate) fn resume<'a>(
        self,
        context: &Context<'_>,
        worker: &mut Worker,
        parent: Option<&'a Parent>,
        (step, row): (&'a Step, usize),
        child: &'a AnalysedPattern,
    ) -> (Projection, Option<Projector<'a>>) {
        match (self, parent) {
            (Self::Projection(projection), _) => (projection, None),
            (Self::CountedStep(searched), Some(parent)) => {
                let growth = Growth {
                    parent: &parent.pattern,
                    projection: &parent.projection,
                    step,
                    child,
                };
                let entries = parent.extensions.observations.entries(row);
                let projector = Projector::new(context, worker, growth, entries, searched);
                (projector.start(), Some(projector))
            }
            (Self::CountedStep(_), None) => (Projection::empty(child.shape.node_count()), None),
        }
    }
}

/// The child's support if it is `needed` or more. What is learnt on the way is written into the row.
pub(crate) fn decide_support(
    context: &Context<'_>,
    worker: &mut Worker,
    growth: Growth<'_>,
    extensions: &mut Extensions,
    row: usize,
    needed: usize,
) -> Result<Option<(usize, KnownEmbeddings)>, Halt> {
    let (measure, observations) = (context.settings.measure, &mut extensions.observations);
    let (extension, mut searched) = (&mut extensions.rows[row], Vec::new());
    for entry in observations.doubts(row) {
        if extension.bound < needed {
            return Ok(None);
        }
        match growth.search(context, worker, &growth.projection.entries[entry])? {
            Some(bounds) => searched.push((entry, bounds)),
            None => {
                observations.refute(row, entry);
                extension.bound -= measure.least_share_of_a_model();
            }
        }
    }
    if extension.bound < needed {
        return Ok(None);
    }
    if measure == Measure::Models {
        return Ok(Some((
            extension.bound,
            KnownEmbeddings::CountedStep(searched),
        )));
    }
    let mut projector =
        Projector::new(context, worker, growth, observations.entries(row), searched);
    let mut projection = projector.start();
    projector.finish(context, worker, &mut projection)?;
    let support = minimum_image(context, worker, growth.child, &mut projection, needed)?;
    extension.bound = support.unwrap_or(needed - 1);
    Ok(support.map(|support| (support, KnownEmbeddings::Projection(projection))))
}

/// The minimum image if it is `needed` or more, in which case the domains are left exact.
fn minimum_image(
    context: &Context<'_>,
    worker: &mut Worker,
    pattern: &AnalysedPattern,
    projection: &mut Projection,
    needed: usize,
) -> Result<Option<usize>, Halt> {
    let (index, node_count) = (context.index, pattern.shape.node_count());
    let representatives: Vec<Slot> = pattern
        .shape
        .slots()
        .filter(|&node| pattern.symmetry.representative(node) == node)
        .collect();
    let mut totals = vec![0; node_count];
    let mut images = FxHashSet::<NodeId>::default();
    for entry in &projection.entries {
        for &node in &representatives {
            totals[node] += match projection.embeddings(entry) {
                Embeddings::Bounded(bounds) => bounds
                    .domains
                    .of(pattern.query(index, &mut worker.rules).orbit(node))
                    .len(),
                Embeddings::Listed(list) => {
                    images.clear();
                    images.extend(list.images(node));
                    images.len()
                }
            };
        }
    }
    let least = |totals: &[usize]| {
        representatives
            .iter()
            .map(|&node| totals[node])
            .min()
            .filter(|&least| least >= needed)
    };
    for entry in &mut projection.entries {
        let Storage::Bounded(bounds) = &mut entry.storage else {
            continue;
        };
        if least(&totals).is_none() {
            return Ok(None);
        }
        let query = pattern.query(index, &mut worker.rules);
        representatives
            .iter()
            .for_each(|&node| totals[node] -= bounds.domains.of(query.orbit(node)).len());
        if !worker.matcher.make_exact(
            query,
            index,
            &index.hosts[entry.model],
            &mut bounds.domains,
            |node, left| totals[node] + left < needed,
        )? {
            return Ok(None);
        }
        representatives
            .iter()
            .for_each(|&node| totals[node] += bounds.domains.of(query.orbit(node)).len());
    }
    Ok(least(&totals))
}
