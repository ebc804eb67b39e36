//! Formats in a modeling language's own terms: OntoUML JSON, Open Exchange and PlantUML.

pub(super) mod archi;
mod archimate;
mod evidence;
pub(super) mod exchange;
mod ids;
pub(super) mod layout;
mod natures;
pub(super) mod ontouml;
pub(super) mod ontouml_scenes;
pub(super) mod plantuml;
mod plantuml_archimate;
