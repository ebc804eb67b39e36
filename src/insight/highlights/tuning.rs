//! The numbers that decide which patterns become highlights.
//!
//! Unless a line says otherwise, a number was set by reading pages for the OntoUML catalogue and for EA ModelSet, and
//! changing it until the textbook patterns were there and few cards repeated another. None comes from a fit, and all
//! know only the shape of a pattern, never a label.

pub(super) struct HighlightTuning {
    /// The most nodes that are searched for. Larger patterns are hard to take in at a glance.
    pub usual_nodes: usize,
    /// The edges beyond a tree's, for the same reason.
    pub further_edges: usize,
    /// The lowest support is one in so many models, or one in so many elements of a single model.
    pub models_per_support: usize,
    /// Up to this many models, places are counted if one has more than this share of all relations, or if they have nothing
    /// in common. Chosen so that a main model with its side files counts places, and a class's answers count models.
    pub few_models: usize,
    pub main_model_share: f64,
    pub elements_per_support: usize,

    /// What each doubling of a pattern's support over chance adds to its quality.
    pub surprise: f64,
    /// The doublings that count for a tree, and for a pattern with a cycle. Hubs make any tree beat chance.
    pub most_doublings: [f64; 2],
    /// What each of up to two cycles adds.
    pub cycle: f64,
    /// The quality that is left to a pattern with a single type of link.
    pub single_type: f64,
    /// What is left for each link that repeats a type, after the first such.
    pub repeated_link: f64,
    /// What is left to one that is a single relation drawn twice.
    pub doubled_link: f64,
    /// What is left to one with five elements that are all unlike, where places are counted. Around the hubs of one model such
    /// patterns arise by accident, and they are small on a card.
    pub crowded: f64,
    /// In one model, a relation that reaches one type from this many others is a single habit, as in "everything influences a requirement".
    pub many_sources: usize,
    /// A pattern in few models may be an accident: this much, over the root of its support, is taken off.
    pub doubt_of_pattern: f64,
    /// The same for each link after the second, over the support itself.
    pub doubt_of_link: f64,
    /// However rare a pattern is, it keeps this much.
    pub least_certainty: f64,

    /// What is left of a type of link each time it is shown: on the page, and again in the models that hold the pattern.
    pub left_on_page: f64,
    pub left_in_model: f32,
    /// How new a link looks to the reader after each showing.
    pub fresh_after_showing: f64,
    /// A type that a pattern has twice or more, as in a chain or among siblings, is worth nearly two.
    pub worth_of_repeated: f64,
    /// How many cards may have a single type of link.
    pub most_with_one_type: usize,
    /// A pattern that shares more of its types with a card is that card again.
    pub most_overlap: f64,
    /// How strongly "More like this" favours a pattern with the same types. It outweighs all else on purpose.
    pub liking: f64,
    /// A pattern that adds less than this share of the first one's gain is not worth a card.
    pub least_gain: f64,
    /// A type of element is common if one in so many models has it.
    pub models_per_common_type: usize,
    /// What a pattern gains by each common type that the page lacks.
    pub breadth: f64,
    /// What a pattern of nothing but plain associations loses.
    pub vagueness: f64,
    /// At most this share of the page is kept for such types.
    pub share_for_breadth: f64,

    /// Models that are less alike count fully. Unrelated models of one language were seen to stay below it.
    pub least_likeness: f32,
    /// Shared names are so many times stronger evidence of one hand than shared types.
    pub names_over_types: f32,
    /// A near copy shares this much of its links, counted with repeats.
    pub copy_share: f32,
    /// Models with fewer edges are often equal by chance.
    pub least_copy_edges: usize,
}

pub(super) const TUNING: HighlightTuning = HighlightTuning {
    usual_nodes: 5,
    further_edges: 4,
    models_per_support: 50,
    few_models: 9,
    main_model_share: 0.6,
    elements_per_support: 300,
    surprise: 0.5,
    most_doublings: [1.0, 3.0],
    cycle: 0.25,
    single_type: 0.35,
    repeated_link: 0.9,
    doubled_link: 0.05,
    crowded: 0.4,
    many_sources: 4,
    doubt_of_pattern: 1.5,
    doubt_of_link: 0.8,
    least_certainty: 0.1,
    left_on_page: 0.8,
    left_in_model: 0.5,
    fresh_after_showing: 0.47,
    worth_of_repeated: 1.9,
    most_with_one_type: 3,
    most_overlap: 0.5,
    liking: 30.0,
    least_gain: 0.01,
    models_per_common_type: 5,
    breadth: 0.5,
    vagueness: 0.75,
    share_for_breadth: 0.35,
    least_likeness: 0.25,
    names_over_types: 3.0,
    copy_share: 0.75,
    least_copy_edges: 12,
};
