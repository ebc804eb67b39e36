//! UML 2 class models. With OntoUML's stereotypes they read as OntoUML, and otherwise with the labels of Ecore.

use super::diagrams;
use super::elements::{Elements, Xml, top_packages};
use super::stereotypes::Stereotypes;
use crate::graph::{Label, Language, ModelData};
use crate::import::draft::{Concept, ModelDraft};
use crate::import::formats::ontouml::parts::{self, End, stereotype_label};
use crate::import::syntax::xml::Element;

const MEMBER_TAGS: [&str; 4] = [
    "packagedElement",
    "ownedMember",
    "ownedType",
    "nestedClassifier",
];
const NODE_TYPES: [&str; 6] = [
    "Class",
    "AssociationClass",
    "Interface",
    "Enumeration",
    "DataType",
    "PrimitiveType",
];
/// What tools call every model.
const STOCK_NAMES: [&str; 4] = ["EA_Model", "RootModel", "RootElement", "Data"];

/// `None` if the XML is something else.
pub(in crate::import) fn read(root: Xml<'_>) -> Option<ModelData> {
    let tops = top_packages(root, |namespace| {
        namespace.contains("omg.org/spec/uml/2") || namespace.contains("eclipse.org/uml2/")
    });
    let name = tops.first()?.get("name");
    let mut draft = ModelDraft::named(if STOCK_NAMES.contains(&name) {
        ""
    } else {
        name
    });
    let elements = Elements::new(&tops, root);
    let mut reader = UmlReader {
        stereotypes: Stereotypes::new(root, &elements),
        elements: &elements,
        is_ontouml: false,
    };
    let members: Vec<Xml<'_>> = elements
        .all
        .iter()
        .copied()
        .filter(|element| MEMBER_TAGS.iter().any(|tag| element.is(tag)))
        .collect();
    reader.is_ontouml = members
        .iter()
        .filter(|member| reader.is_node(**member))
        .filter_map(|node| reader.stereotype(*node))
        .any(|name| {
            matches!(
                stereotype_label(name).name(),
                "kind" | "subkind" | "relator" | "roleMixin"
            )
        });
    for &member in &members {
        reader.add(&mut draft, member);
    }
    elements.add_generalizations(&mut draft, &members);
    draft.warnings.extend(left_out(&members));
    for node in &mut draft.nodes {
        if let Some(text) = reader.stereotypes.documentation(&node.id) {
            text.clone_into(&mut node.documentation);
        }
    }
    draft.views = diagrams::views(root);
    Some(draft.finish(
        "uml-xmi",
        Some(if reader.is_ontouml {
            Language::OntoUml
        } else {
            Language::Neutral
        }),
    ))
}

/// What a model can have beside classes, and what each is called.
const OTHER_TYPES: [(&str, &str); 12] = [
    ("Component", "component"),
    ("Actor", "actor"),
    ("UseCase", "use case"),
    ("Activity", "activity diagram"),
    ("StateMachine", "state machine"),
    ("Interaction", "interaction"),
    ("Collaboration", "collaboration"),
    ("Node", "deployment node"),
    ("Artifact", "artifact"),
    ("Signal", "signal"),
    ("InstanceSpecification", "object"),
    ("Usage", "usage"),
];

fn left_out(members: &[Xml<'_>]) -> Option<String> {
    let count = |kind: &str| {
        members
            .iter()
            .filter(|member| member.xsi_type() == kind)
            .count()
    };
    let counts = OTHER_TYPES
        .iter()
        .map(|(kind, noun)| (count(kind), noun))
        .filter(|own| own.0 > 0);
    let all = Vec::from_iter(counts.map(|(count, noun)| crate::wording::counted(count, noun)));
    (!all.is_empty()).then(|| {
        format!(
            "Left out, since only classes and their relations are read from UML: {}.",
            all.join(", ")
        )
    })
}

/// Whether it refers to another of the user's files, and not to a library of types.
fn is_in_other_file(reference: &str) -> bool {
    const LIBRARIES: [&str; 5] = ["://", "pathmap:", "Profile", "PrimitiveTypes", ".library."];
    reference
        .split_once('#')
        .is_some_and(|(file, _)| !LIBRARIES.iter().any(|sign| file.contains(sign)))
}

struct UmlReader<'a, 'b> {
    elements: &'b Elements<'a>,
    stereotypes: Stereotypes<'a>,
    is_ontouml: bool,
}

impl<'a> UmlReader<'a, '_> {
    /// Enterprise Architect writes boundaries and texts as classes.
    fn is_node(&self, member: Xml<'a>) -> bool {
        NODE_TYPES.contains(&member.xsi_type())
            && (member.xsi_type() != "Class"
                || self
                    .stereotypes
                    .own_type(member.prefixed("id"))
                    .is_none_or(|kind| NODE_TYPES.contains(&kind)))
    }

    fn stereotype(&self, member: Xml<'a>) -> Option<&'a str> {
        self.stereotypes.of(member, &self.elements.id(member))
    }

    fn node_label(&self, node: Xml<'a>) -> Label {
        let (stereotype, plain) = match node.xsi_type() {
            "Interface" => ("", "Interface"),
            "Enumeration" => ("enumeration", "Enum"),
            "DataType" | "PrimitiveType" => ("datatype", "DataType"),
            _ if node.flag("isAbstract") => ("", "AbstractClass"),
            _ => ("", "Class"),
        };
        if self.is_ontouml {
            stereotype_label(self.stereotype(node).unwrap_or(stereotype))
        } else {
            Label::new(plain)
        }
    }

    fn add(&self, draft: &mut ModelDraft, member: Xml<'a>) {
        if self.is_node(member) {
            self.elements
                .add_class(draft, member, self.node_label(member));
            if !self.is_ontouml {
                self.add_references(draft, member);
            }
        }
        match member.xsi_type() {
            "Association" => {
                let label = stereotype_label(self.stereotype(member).unwrap_or_default());
                self.add_association(draft, member, self.elements.concept(member, label));
            }
            "AssociationClass" => self.add_association_class(draft, member),
            "Realization" | "InterfaceRealization" => self.add_realization(draft, member),
            _ => {}
        }
        for realization in member.all("interfaceRealization") {
            self.add_realization(draft, realization);
        }
    }

    fn add_association_class(&self, draft: &mut ModelDraft, member: Xml<'a>) {
        let class = self.elements.id(member);
        let id = self
            .stereotypes
            .connectors
            .get(class.as_str())
            .map_or_else(|| format!("{class} association"), |&id| id.to_owned());
        let label = stereotype_label(self.stereotypes.of_entry(&id).unwrap_or_default());
        self.add_association(draft, member, Concept::new(&id, member.get("name"), label));
        draft.link(
            Concept::new(&format!("{class} derivation"), "", Label::new("derivation")),
            &id,
            &class,
        );
    }

    fn add_association(&self, draft: &mut ModelDraft, association: Xml<'a>, mut link: Concept) {
        let mut ends = self.elements.ends(association);
        let other_types = OTHER_TYPES.map(|own| own.0);
        if ends
            .iter()
            .any(|end| self.has_type(&end.element, &other_types))
        {
            return draft.skip("an end is no class");
        }
        let navigable = self.elements.references(association, "navigableOwnedEnd");
        let is_navigable = |end: &End| self.is_owned_by_class(end) || navigable.contains(&end.id);
        if let [first, second] = &mut ends[..] {
            // Enterprise Architect lists the target first.
            if first.id.starts_with("EAID_dst") {
                std::mem::swap(first, second);
            }
            // UML marks the part's end, and we the whole's.
            std::mem::swap(&mut first.aggregation, &mut second.aggregation);
            let is_composite = [&*first, &*second].map(|end| end.diamond() == Some("composite"));
            let is_backward = if self.is_ontouml {
                parts::is_parthood(link.labels[0])
                    && first.diamond().is_some()
                    && second.diamond().is_none()
            } else if is_composite.contains(&true) {
                link.labels = vec![Label::new("Containment")];
                !is_composite[0]
            } else {
                link.labels = vec![Label::new("Reference")];
                match [first.diamond(), second.diamond()] {
                    [None, Some(_)] => true,
                    [Some(_), None] => false,
                    _ => is_navigable(first) && !is_navigable(second),
                }
            };
            if is_backward {
                ends.reverse();
            }
        }
        parts::add_relation(draft, link, &ends);
    }

    fn is_owned_by_class(&self, end: &End) -> bool {
        self.elements
            .find(&end.id)
            .is_some_and(|end| end.is("ownedAttribute"))
    }

    fn has_type(&self, id: &str, types: &[&str]) -> bool {
        self.elements
            .find(id)
            .is_some_and(|element| types.contains(&element.xsi_type()))
    }

    fn add_realization(&self, draft: &mut ModelDraft, link: Xml<'a>) {
        let first_of = |features: [&str; 2]| {
            features
                .iter()
                .flat_map(|feature| self.elements.references(link, feature))
                .next()
        };
        let interface = first_of(["supplier", "contract"]).unwrap_or_default();
        if !self.is_ontouml
            && (self.has_type(&interface, &["Interface"])
                || (link.is("interfaceRealization") && is_in_other_file(&interface)))
        {
            let class = first_of(["client", "implementingClassifier"])
                .or_else(|| Some(self.elements.id(link.parent_element()?)));
            parts::add_generalization(
                draft,
                self.elements.concept(link, Label::missing()),
                &class.unwrap_or_default(),
                &interface,
            );
        }
    }

    /// Attributes whose type is a class.
    fn add_references(&self, draft: &mut ModelDraft, class: Xml<'a>) {
        for attribute in self.elements.attributes(class) {
            let mut target = self.elements.end(attribute);
            const CLASSES: [&str; 3] = ["Class", "AssociationClass", "Interface"];
            let hint = attribute.first("type").map_or("", Element::xsi_type);
            let may_be_class =
                is_in_other_file(&target.element) && (hint.is_empty() || CLASSES.contains(&hint));
            if may_be_class || self.has_type(&target.element, &CLASSES) {
                let owner = End {
                    element: self.elements.id(class),
                    aggregation: std::mem::take(&mut target.aggregation),
                    ..End::default()
                };
                let label = Label::new(if owner.diamond() == Some("composite") {
                    "Containment"
                } else {
                    "Reference"
                });
                parts::add_relation(
                    draft,
                    self.elements.concept(attribute, label),
                    &[owner, target],
                );
            }
        }
    }
}
