//! The rules of OntoUML that no template can say.
//!
//! The anti-patterns are those of Sales and Guizzardi (2015), decided as Menthor Editor does.

mod causes;
mod classes;
pub(super) mod cycles;
pub(super) mod errors;
pub(super) mod grounding;
pub(super) mod hierarchies;
pub(super) mod relations;
mod stereotype;
pub(super) mod wholes_and_relators;

pub(super) use causes::trace;
pub(super) use classes::Classes;
