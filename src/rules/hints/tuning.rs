//! The numbers that decide when something unusual becomes a hint.
//!
//! They were set by making slips on purpose in real OntoUML and ArchiMate models, such as deleting a Realization or
//! turning a Serving round, and changing them until most slips were found and few hints fell elsewhere.

/// How much it takes to make a habit. Each pair is the elements that keep to it, and their share.
#[derive(Clone, Copy)]
pub(super) struct Bar {
    /// Within the model.
    pub own: (usize, f64),
    /// Over the models like it. The mean of the models' shares must reach that share too.
    pub shared: (usize, f64),
    /// The share of the model's other elements that must agree with a habit of the models like it.
    pub agreement: f64,
}

pub(super) struct HintTuning {
    pub usual: Bar,
    /// In OntoUML only the relations that a stereotype calls for are judged, so less evidence will do.
    pub ontouml: Bar,
    /// A model learns from this many others.
    pub most_peers: usize,
    /// The fewest of those that can have a habit in common.
    pub least_models: usize,
    /// The fewest relations that make a direction usual: in the model, and in the models like it.
    pub least_own_relations: usize,
    pub least_shared_relations: usize,
    /// How many times as common the other direction must be. Only ArchiMate's are known to suit their ends.
    pub odds_in_archimate: usize,
    pub odds_elsewhere: usize,
    /// A model with more relations of one sort means them, whatever other models do.
    pub most_slips: usize,
    /// A direction is not rare if, in the models like it, it is over this many times as common as the other.
    pub overruling: usize,
    /// A name that more elements have is used for a sort of thing.
    pub most_namesakes: usize,
}

pub(super) const TUNING: HintTuning = HintTuning {
    usual: Bar {
        own: (6, 0.85),
        shared: (8, 0.8),
        agreement: 0.7,
    },
    ontouml: Bar {
        own: (3, 0.7),
        shared: (8, 0.65),
        agreement: 0.55,
    },
    most_peers: 20,
    least_models: 3,
    least_own_relations: 2,
    least_shared_relations: 4,
    odds_in_archimate: 2,
    odds_elsewhere: 20,
    most_slips: 2,
    overruling: 5,
    most_namesakes: 3,
};
