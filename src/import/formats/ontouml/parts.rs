//! Classes and relations, with the details that every OntoUML reader keeps in the same way.

use crate::graph::{Attribute, EndRef, Label, Language, Refinement, RefinementKind, keys};
use crate::import::draft::{Concept, ModelDraft};

pub(super) fn stereotype_label(stereotype: &str) -> Label {
    match stereotype.trim() {
        "" => Label::missing(),
        stereotype => Language::OntoUml.spell(stereotype),
    }
}

/// An author's tagged value must not pass for one of the details that readers fill in.
pub(super) fn set_tagged_value(concept: &mut Concept, key: &str, value: &str) {
    let is_taken = [
        keys::NATURE,
        keys::ABSTRACT,
        keys::ATTRIBUTES,
        keys::DERIVED,
    ]
    .iter()
    .chain(keys::OF_ENDS.as_flattened())
    .chain(&keys::OF_NOTES)
    .any(|own| own.eq_ignore_ascii_case(key.trim()));
    if is_taken {
        concept.set(&format!("tagged {}", key.trim()), value);
    } else {
        concept.set(key, value);
    }
}

fn set_flag(concept: &mut Concept, key: &str, holds: bool) {
    concept.set(key, if holds { "true" } else { "" });
}

#[derive(Default)]
pub(super) struct ClassDetails {
    pub is_abstract: bool,
    pub is_derived: bool,
    /// Spelt as in JSON: `functional-complex`.
    pub natures: Vec<String>,
    /// Their names may be empty.
    pub attributes: Vec<Attribute>,
}

pub(super) fn add_class(draft: &mut ModelDraft, mut class: Concept, details: &ClassDetails) {
    let attributes: Vec<&str> = details
        .attributes
        .iter()
        .map(|Attribute { name, .. }| {
            if name.trim().is_empty() {
                "(unnamed)"
            } else {
                name.trim()
            }
        })
        .collect();
    class.set(keys::NATURE, &details.natures.join(", "));
    set_flag(&mut class, keys::ABSTRACT, details.is_abstract);
    set_flag(&mut class, keys::DERIVED, details.is_derived);
    class.set(keys::ATTRIBUTES, &attributes.join(", "));
    class.attributes = details.attributes.clone();
    draft.nodes.push(class);
}

#[derive(Clone, Default)]
pub(super) struct End {
    pub id: String,
    /// The id of the class, or relation, at this end.
    pub element: String,
    pub cardinality: String,
    /// `shared` or `composite` at the whole's end. Anything else is no diamond.
    pub aggregation: String,
    pub is_read_only: bool,
    /// The ids of other ends.
    pub subsets: Vec<String>,
    pub redefines: Vec<String>,
}

impl End {
    pub(super) fn diamond(&self) -> Option<&'static str> {
        ["shared", "composite"]
            .into_iter()
            .find(|kind| kind.eq_ignore_ascii_case(&self.aggregation))
    }
}

/// From the first end to the second.
pub(super) fn add_relation(draft: &mut ModelDraft, mut relation: Concept, ends: &[End]) {
    let [source, target] = ends else {
        return draft.skip(if ends.len() > 2 {
            "it has more than two ends"
        } else {
            "an end is missing"
        });
    };
    for (side, end) in ends.iter().enumerate() {
        relation.set(keys::CARDINALITY[side], &end.cardinality);
        relation.set(keys::AGGREGATION[side], end.diamond().unwrap_or_default());
        set_flag(&mut relation, keys::READ_ONLY[side], end.is_read_only);
        relation.set(keys::END_ID[side], &end.id);
        for (kind, others) in [
            (RefinementKind::Subsets, &end.subsets),
            (RefinementKind::Redefines, &end.redefines),
        ] {
            draft
                .refinements
                .extend(others.iter().map(|other| Refinement {
                    kind,
                    specific: EndRef {
                        relation: relation.id.clone(),
                        end: end.id.clone(),
                    },
                    general: EndRef {
                        relation: String::new(),
                        end: other.clone(),
                    },
                }));
        }
    }
    draft.link(relation, &source.element, &target.element);
}

pub(super) fn add_generalization(
    draft: &mut ModelDraft,
    mut link: Concept,
    specific: &str,
    general: &str,
) {
    link.labels = vec![Label::new("Generalization")];
    draft.link(link, specific, general);
}

pub(super) fn is_parthood(label: Label) -> bool {
    matches!(
        label.name(),
        "componentOf" | "memberOf" | "subCollectionOf" | "subQuantityOf"
    )
}

/// A path written as `x,y;x,y;`.
pub(super) fn points(text: &str) -> Vec<[f32; 2]> {
    let point = |point: &str| {
        let (x, y) = point.split_once(',')?;
        Some([x.trim().parse().ok()?, y.trim().parse().ok()?])
    };
    text.split(';').filter_map(point).collect()
}
