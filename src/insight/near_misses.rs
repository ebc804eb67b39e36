//! Places where an element lacks the relation that nearly always comes with it.

use crate::error::Result;
use crate::graph::{ModelId, NodeId};
use crate::matching::Locator;
use crate::rules::broken_habits;
use crate::stop::Stop;

/// A habit of some models, and the elements that break it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NearMiss {
    /// The habit as a sentence.
    pub description: String,
    /// The elements in the models learnt from that it applies to.
    pub cases: usize,
    /// Those of them that keep to it.
    pub kept: usize,
    /// The elements in the models checked that do not.
    pub places: Vec<(ModelId, NodeId)>,
}

/// Learns habits from one collection and checks another, or the same, against them. The firmest come first.
/// `None` if `stop` cuts the learning short.
///
/// ```
/// use leitmotif::{LoadOptions, Locator, Reading, Stop, near_misses, parse_models};
///
/// let text = "t # 0\nv 0 A\nv 1 B\ne 0 1 p\n".repeat(9) + "t # 9\nv 0 A";
/// let models = parse_models("models.txt", text.as_bytes(), &LoadOptions::default())?;
/// let locator = Locator::new(&models, &Reading::default());
/// let misses = near_misses(&locator, &locator, &Stop::new())?.unwrap();
/// assert_eq!((misses[0].kept, misses[0].cases), (9, 10));
/// assert_eq!(misses[0].places[0].0.index(), 9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// None at present.
pub fn near_misses(
    learn_from: &Locator,
    checked: &Locator,
    stop: &Stop,
) -> Result<Option<Vec<NearMiss>>> {
    let breaches = broken_habits(
        (learn_from.models(), learn_from.reading()),
        (checked.models(), checked.reading()),
        stop,
    );
    let miss = |(description, [kept, cases], places): (String, [usize; 2], _)| NearMiss {
        description,
        cases,
        kept,
        places,
    };
    Ok((!stop.is_stopped()).then(|| breaches.into_iter().map(miss).collect()))
}
