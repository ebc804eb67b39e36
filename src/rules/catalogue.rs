//! The rules that come with the program.

use super::archimate::diagrams;
use super::ontouml::grounding;
use super::ontouml::{cycles, errors, hierarchies, relations, wholes_and_relators};
use super::rule::Method::{Learned, OfClasses, OfModel};
use super::rule::{Method, Rule, Severity};
use super::template_rules::parse_rules;
use super::{archimate, hints};
use crate::graph::Language;

/// Id, title, condition, and what decides it.
type Entry = (&'static str, &'static str, &'static str, Method);

const ONTOUML_ERRORS: &[Entry] = &[
    (
        "identity-under-identity",
        "Identity under identity",
        "A class that supplies identity has an ancestor that does too.",
        OfClasses(errors::identity_under_identity),
    ),
    (
        "wrong-nature",
        "Wrong nature",
        "A class has a nature that its stereotype excludes.",
        OfClasses(errors::wrong_nature),
    ),
    (
        "nature-outside-parent",
        "Nature that the parent lacks",
        "A class has a nature that its parent lacks.",
        OfClasses(errors::nature_outside_parent),
    ),
];

const ONTOUML_ANTI_PATTERNS: &[Entry] = &[
    (
        "AssCyc",
        "Association cycle",
        "A relation lies on a cycle of three or more classes.",
        OfClasses(cycles::association_cycles),
    ),
    (
        "BinOver",
        "Relation between overlapping types",
        "One thing can stand at both ends of a relation.",
        OfClasses(relations::overlapping_ends),
    ),
    (
        "DecInt",
        "Deceiving intersection",
        "A type has two or more concrete parents.",
        OfClasses(hierarchies::deceiving_intersections),
    ),
    (
        "GSRig",
        "Generalization set with mixed rigidity",
        "The members of a generalization set differ in rigidity.",
        OfClasses(hierarchies::mixed_rigidity),
    ),
    (
        "HetColl",
        "Heterogeneous collective",
        "A collective has two or more types of member.",
        OfClasses(wholes_and_relators::heterogeneous_collectives),
    ),
    (
        "HomoFunc",
        "Homogeneous functional complex",
        "A functional whole has only one type of component.",
        OfClasses(wholes_and_relators::homogeneous_complexes),
    ),
    (
        "ImpAbs",
        "Imprecise abstraction",
        "A relation allows many of a type that has two or more subtypes.",
        OfClasses(relations::imprecise_abstractions),
    ),
    (
        "MixIden",
        "Non-sortal with one identity",
        "All children of a non-sortal are of one kind.",
        OfClasses(hierarchies::single_identity),
    ),
    (
        "MultDep",
        "Multiple relational dependency",
        "Two or more relators mediate one type.",
        OfClasses(wholes_and_relators::multiple_dependencies),
    ),
    (
        "PartOver",
        "Part of overlapping wholes",
        "One thing can be two different wholes of a part.",
        OfClasses(wholes_and_relators::overlapping_wholes),
    ),
    (
        "RelComp",
        "Relation composition",
        "The many things at one end of a relation can be related among themselves.",
        OfClasses(relations::compositions),
    ),
    (
        "RelOver",
        "Relator mediating overlapping types",
        "One thing can play two parts in a relator.",
        OfClasses(wholes_and_relators::overlapping_mediated),
    ),
    (
        "RelSpec",
        "Relation specialization",
        "Two relations join the same types or their subtypes, and neither refines the other.",
        OfClasses(relations::specializations),
    ),
    (
        "RepRel",
        "Repeatable relator",
        "Many instances of a relator can tie the same things.",
        OfClasses(wholes_and_relators::repeatable_relators),
    ),
    (
        "UndefFormal",
        "Undefined formal relation",
        "An end of a formal relation has no attribute or datatype to compare.",
        OfClasses(relations::undefined_formal),
    ),
    (
        "UndefPhase",
        "Undefined phase partition",
        "No attribute, datatype or mode decides between the phases of a set.",
        OfClasses(hierarchies::undefined_phases),
    ),
    (
        "WholeOver",
        "Whole of overlapping parts",
        "One thing can be two different parts of a whole.",
        OfClasses(wholes_and_relators::overlapping_parts),
    ),
];

const ARCHIMATE_ERRORS: &[Entry] = &[(
    "illegal-relationship",
    "Illegal relationship",
    "ArchiMate does not allow a relationship between these ends, or at this junction.",
    OfModel(archimate::illegal_relationships),
)];

const ARCHIMATE_SMELLS: &[Entry] = &[(
    "Dead component",
    "Dead component",
    "An element has no relationship, though at least half of its type have one.",
    OfModel(archimate::dead_components),
)];

const HINTS: &[Entry] = &[
    (
        "missing-relation",
        "Missing relation",
        "An element lacks a relation that nearly all like it have.",
        Learned(hints::missing_relations),
    ),
    (
        "rare-direction",
        "Rare direction",
        "A relation runs against the direction of most like it.",
        Learned(hints::rare_directions),
    ),
    (
        "duplicate-name",
        "Duplicate name",
        "Two or three elements have the same name, and may be one.",
        OfModel(hints::duplicate_names),
    ),
];

const MORE_ARCHIMATE_HINTS: &[Entry] = &[
    (
        diagrams::NESTING,
        "Nested without a relationship",
        "An element is drawn inside another, and no relationship joins the two.",
        OfModel(diagrams::unrelated_nestings),
    ),
    (
        "element-on-no-diagram",
        "Element on no diagram",
        "The model has diagrams, and none shows the element.",
        OfModel(diagrams::unshown_elements),
    ),
    (
        "relationship-on-no-diagram",
        "Relationship on no diagram",
        "The model has diagrams, and none shows the relationship, not even by nesting.",
        OfModel(diagrams::unshown_relationships),
    ),
    (
        "empty-diagram",
        "Empty diagram",
        "A diagram shows nothing at all.",
        OfModel(diagrams::empty_diagrams),
    ),
    (
        "duplicate-relationship",
        "Duplicate relationship",
        "Two relationships are alike in type, ends and name.",
        OfModel(diagrams::duplicate_relationships),
    ),
];

const MORE_ONTOUML_HINTS: &[Entry] = &[
    (
        "mediation-without-relator",
        "Mediation without a relator",
        "Neither end of a mediation is a relator.",
        OfClasses(grounding::mediations_without_relator),
    ),
    (
        "characterization-without-mode",
        "Characterization without a mode",
        "Neither end of a characterization is a mode or a quality.",
        OfClasses(grounding::characterizations_without_mode),
    ),
    (
        "material-without-relator",
        "Material relation without a relator",
        "A material relation has no derivation, and no relator mediates both its ends.",
        OfClasses(grounding::ungrounded_material_relations),
    ),
];

fn rules_of(
    language: Option<Language>,
    severity: Severity,
    entries: &[Entry],
) -> impl Iterator<Item = Rule> {
    entries
        .iter()
        .cloned()
        .map(move |(id, title, about, method)| Rule {
            id: id.to_owned(),
            title: title.to_owned(),
            about: about.to_owned(),
            severity,
            language,
            method,
        })
}

/// The window has these on. Elsewhere they must be asked for, since they would fail pipelines that pass without them.
pub(crate) fn more_hints() -> impl Iterator<Item = Rule> {
    rules_of(Some(Language::OntoUml), Severity::Hint, MORE_ONTOUML_HINTS).chain(rules_of(
        Some(Language::ArchiMate),
        Severity::Hint,
        MORE_ARCHIMATE_HINTS,
    ))
}

/// The gravest come first.
pub(crate) fn bundled_rules() -> Vec<Rule> {
    let mut rules = Vec::new();
    for (language, text) in [
        (
            Language::OntoUml,
            include_str!("../../assets/rules/ontouml.txt"),
        ),
        (
            Language::ArchiMate,
            include_str!("../../assets/rules/archimate.txt"),
        ),
    ] {
        let templates = parse_rules(text, "", None).unwrap_or_default();
        rules.extend(templates.into_iter().map(|rule| Rule {
            language: Some(language),
            ..rule
        }));
    }
    for (language, severity, entries) in [
        (Some(Language::OntoUml), Severity::Error, ONTOUML_ERRORS),
        (
            Some(Language::OntoUml),
            Severity::AntiPattern,
            ONTOUML_ANTI_PATTERNS,
        ),
        (Some(Language::ArchiMate), Severity::Error, ARCHIMATE_ERRORS),
        (
            Some(Language::ArchiMate),
            Severity::AntiPattern,
            ARCHIMATE_SMELLS,
        ),
        (None, Severity::Hint, HINTS),
    ] {
        rules.extend(rules_of(language, severity, entries));
    }
    rules.sort_by_cached_key(|rule| (rule.severity, rule.language, rule.id.to_lowercase()));
    rules
}
