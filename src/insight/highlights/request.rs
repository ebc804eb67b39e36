//! Highlights in one call, for those who need no preview and no second page.

use super::choice::Steering;
use super::known_names::name_known;
use super::page::{Highlight, PAGE_SIZE};
use super::stages::{PoolEvent, search_pool};
use crate::collection::Collection;
use crate::error::Result;
use crate::insight::known::Known;
use crate::mining::{Options, Progress, Summary};
use crate::stop::Stop;

/// What [`highlights`] is to look for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HighlightOptions {
    /// How many to choose, if so many are worth it. The default is 20.
    pub count: usize,
    /// The support, sizes, templates and limits hold where they are given. The reading is the collection's.
    pub search: Options,
    /// The patterns that give highlights their names. The default is [`Known::bundled`].
    pub known: Vec<Known>,
    /// Leave out what is or contains a known pattern.
    pub hide_known: bool,
    pub(crate) steering: Steering,
}

impl Default for HighlightOptions {
    fn default() -> Self {
        Self {
            count: PAGE_SIZE,
            search: Options::default(),
            known: Known::bundled(),
            hide_known: false,
            steering: Steering::default(),
        }
    }
}

/// The result of [`highlights`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Highlights {
    /// The best first.
    pub patterns: Vec<Highlight>,
    /// The support and sizes that were searched, and whether the search ended.
    pub summary: Summary,
    pub(crate) collection: Collection,
    pub(crate) options: Options,
}

/// Chooses the few patterns that together say most about a collection. The choice is a heuristic, and the same on any
/// machine. Each pattern's figures are exact.
///
/// ```
/// use leitmotif::{Collection, Example, HighlightOptions, Reading, Stop, highlights};
///
/// let models = Example::OntoUml.load(&Default::default()).models;
/// let collection = Collection::as_meant(&models, &Reading::default())?;
/// let page = highlights(&collection, &HighlightOptions::default(), &Stop::new(), |_| {})?;
/// assert!(page.summary.is_complete());
/// assert!(page.patterns.iter().any(|own| own.sentence == "Two subkinds specialize a kind."));
/// # Ok::<(), leitmotif::Error>(())
/// ```
///
/// # Errors
/// As for [`mine`](crate::mine). After `stop` it chooses among what was found until then, and the summary says so.
pub fn highlights(
    collection: &Collection,
    options: &HighlightOptions,
    stop: &Stop,
    mut on_progress: impl FnMut(Progress),
) -> Result<Highlights> {
    let mut search = options.search.clone();
    collection.configure(&mut search);
    let mut pool = search_pool(
        collection.models(),
        &search,
        collection.interpretation(),
        stop,
        &mut |event| {
            if let PoolEvent::Progress(progress) = event {
                on_progress(progress);
            }
        },
    )?;
    let locator = collection.locator();
    let known = Vec::from_iter(
        options
            .known
            .iter()
            .map(|own| own.clone().respelt(collection.spellings())),
    );
    if options.hide_known {
        pool.drop_known(&known, locator);
    }
    let mut patterns = pool.page(options.count, &options.steering, locator, &Stop::new())?;
    name_known(&mut patterns, &known, locator);
    Ok(Highlights {
        patterns,
        summary: pool.summary,
        collection: collection.clone(),
        options: search,
    })
}
