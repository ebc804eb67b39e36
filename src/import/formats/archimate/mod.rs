//! The six forms in which ArchiMate models come.

pub(in crate::import) mod archi;
mod archi_views;
pub(in crate::import) mod csv;
pub(in crate::import) mod eamodelset;
pub(in crate::import) mod enterprise_architect;
pub(in crate::import) mod exchange;
mod tables;

use crate::graph::{Label, Language, keys};
use crate::import::draft::Concept;

const OLD_NAMES: [(&str, &str); 11] = [
    ("UsedBy", "Serving"),
    ("Realisation", "Realization"),
    ("Specialisation", "Specialization"),
    ("InfrastructureService", "TechnologyService"),
    ("InfrastructureFunction", "TechnologyFunction"),
    ("InfrastructureInterface", "TechnologyInterface"),
    ("Network", "CommunicationNetwork"),
    ("CommunicationPath", "Path"),
    ("BusinessActivity", "BusinessProcess"),
    ("AndJunction", "Junction"),
    ("OrJunction", "Junction"),
];

/// The type's name without `Relationship`, if it ends so.
fn relationship_type(kind: &str) -> Option<&str> {
    let (start, end) = kind.split_at_checked(kind.len().checked_sub("Relationship".len())?)?;
    (end.eq_ignore_ascii_case("Relationship") && !start.is_empty()).then(|| start.trim_end())
}

/// An element or relationship, labelled with the name that ArchiMate 3.2 has for its type.
fn concept(id: &str, name: &str, kind: &str) -> Concept {
    let written = relationship_type(kind).unwrap_or(kind);
    let current = OLD_NAMES
        .iter()
        .find(|(old, _)| old.eq_ignore_ascii_case(written))
        .map_or(written, |(_, new)| new);
    let mut concept = Concept::new(
        id,
        name,
        if current.is_empty() {
            Label::missing()
        } else {
            Language::ArchiMate.spell(current)
        },
    );
    if written.eq_ignore_ascii_case("OrJunction") {
        concept.set(keys::JUNCTION, "or");
    }
    concept
}

/// An author's property must not pass for one of the details that readers fill in.
fn set_authors_property(concept: &mut Concept, key: &str, value: &str) {
    let ours = [
        keys::PROFILE,
        keys::JUNCTION,
        keys::ACCESS,
        keys::DIRECTED,
        keys::STRENGTH,
    ];
    if ours
        .iter()
        .chain(&keys::OF_NOTES)
        .any(|own| own.eq_ignore_ascii_case(key.trim()))
    {
        concept.set(&keys::authors(key.trim()), value);
    } else {
        concept.set(key, value);
    }
}

/// Notes the access type, which is in the words of Open Exchange.
fn set_access(link: &mut Concept, word: &str) {
    if link.labels.iter().any(|label| label.name() == "Access") {
        let known = [
            ("write", "write"),
            ("read", "read"),
            ("readwrite", "read-write"),
        ]
        .into_iter()
        .find(|(written, _)| written.eq_ignore_ascii_case(word));
        link.set(
            keys::ACCESS,
            known.map_or("unspecified", |(_, access)| access),
        );
    }
}
