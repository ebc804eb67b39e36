//! Formats in a modeling language's own terms: OntoUML JSON, Open Exchange and PlantUML.

mod archimate;
mod evidence;
pub(super) mod exchange;
mod ids;
mod layout;
mod natures;
pub(super) mod ontouml;
pub(super) mod plantuml;
mod plantuml_archimate;
