//! RefOntoUML, the format of the editors OLED and Menthor.

use super::elements::{Elements, Xml, top_packages};
use crate::graph::{Language, ModelData};
use crate::import::draft::ModelDraft;
use crate::import::formats::ontouml::parts;
use crate::import::syntax::xml::Element;

const NEITHER_CLASS_NOR_RELATION: [&str; 8] = [
    "",
    "Package",
    "Model",
    "GeneralizationSet",
    "Dependency",
    "Constraintx",
    "Comment",
    "InstanceSpecification",
];

/// `None` if the XML is something else.
pub(in crate::import) fn read(root: Xml<'_>) -> Option<ModelData> {
    let tops = top_packages(root, |namespace| {
        namespace.trim_end_matches('/').ends_with("refontouml")
    });
    let mut draft = ModelDraft::named(tops.first()?.get("name"));
    let elements = Elements::new(&tops, root);
    let members: Vec<Xml<'_>> = elements
        .all
        .iter()
        .copied()
        .filter(|element| element.is("packagedElement"))
        .collect();
    for &member in &members {
        let kind = member.xsi_type();
        if let Some(stereotype) = relation_stereotype(kind) {
            let (label, mut ends) = (parts::stereotype_label(stereotype), elements.ends(member));
            // These files put the whole first.
            if parts::is_parthood(label)
                && !matches!(&ends[..], [first, second] if first.diamond().is_none() && second.diamond().is_some())
            {
                ends.reverse();
            }
            parts::add_relation(&mut draft, elements.concept(member, label), &ends);
        } else if !NEITHER_CLASS_NOR_RELATION.contains(&kind) {
            elements.add_class(
                &mut draft,
                member,
                parts::stereotype_label(&class_stereotype(kind)),
            );
        }
    }
    elements.add_generalizations(&mut draft, &members);
    Some(draft.finish("refontouml", Some(Language::OntoUml)))
}

fn relation_stereotype(kind: &str) -> Option<&str> {
    Some(match kind {
        "Association" => "",
        "MaterialAssociation" => "material",
        "FormalAssociation" => "formal",
        "Structuration" => "structuration",
        "Mediation" | "Characterization" | "Derivation" | "componentOf" | "memberOf"
        | "subCollectionOf" | "subQuantityOf" => kind,
        _ => return None,
    })
}

fn class_stereotype(kind: &str) -> String {
    match kind {
        "Class" => String::new(),
        "PrimitiveType" => "datatype".to_owned(),
        _ => kind
            .chars()
            .take(1)
            .flat_map(char::to_lowercase)
            .chain(kind.chars().skip(1))
            .collect(),
    }
}
