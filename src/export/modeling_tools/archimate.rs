//! Which labels are ArchiMate's types of element and of relationship.

use crate::graph::{Label, Language};

/// Whether the label is, or lies below, one of these general labels.
pub(super) fn is_among(label: Label, general: &[&str]) -> bool {
    let carried = Language::ArchiMate
        .hierarchy()
        .closure([Label::new(label.base())]);
    carried.iter().any(|own| general.contains(&own.name()))
}

fn is_type(label: Label) -> bool {
    let is_general = Language::ArchiMate
        .hierarchy()
        .pairs()
        .any(|(_, parent)| parent.name() == label.base());
    Language::ArchiMate.knows(label) && !is_general
}

pub(super) fn is_relationship(label: Label) -> bool {
    is_type(label)
        && is_among(
            label,
            &["Structural", "Dependency", "Dynamic", "Specialization"],
        )
}

pub(super) fn is_element(label: Label) -> bool {
    is_type(label) && !is_relationship(label)
}
