//! Class models in XMI: UML 2, with or without OntoUML's stereotypes, and RefOntoUML, which extends its metamodel.

pub(in crate::import) mod diagrams;
pub(in crate::import) mod elements;
pub(in crate::import) mod refontouml;
mod stereotypes;
pub(in crate::import) mod uml;
