//! The OntoUML vocabulary in Turtle, as the OntoUML/UFO Catalog keeps it.

use crate::graph::{Attribute, GeneralizationSet, Language, ModelData};
use crate::import::draft::{Concept, ModelDraft, subfolder};
use crate::import::limits::NESTING;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

use super::parts::{self, ClassDetails, End};
use super::triples::{TripleIndex, is_iri, local_name};
use crate::import::LoadOptions;
use crate::import::view_draft::{BoxDraft, LineDraft, ViewDraft};

const NAMESPACES: [&str; 2] = [
    "https://w3id.org/ontouml#",
    "https://purl.org/ontouml-models/vocabulary/",
];

pub(super) fn read(index: &TripleIndex<'_>, options: &LoadOptions) -> Option<ModelData> {
    let is_used = |namespace: &&str| {
        let mut types = index
            .subjects
            .iter()
            .flat_map(|subject| index.types(subject));
        types.any(|kind| matches!(kind.strip_prefix(*namespace), Some("Class" | "Project")))
    };
    let mut reader = TurtleReader {
        packages: FxHashMap::default(),
        namespace: NAMESPACES.into_iter().find(is_used)?,
        ids: short_ids(index),
        index,
        options,
    };
    for &package in &index.subjects {
        let members = reader.all(package, "containsModelElement");
        reader
            .packages
            .extend(members.into_iter().map(|member| (member, package)));
    }
    let mut draft = ModelDraft::default();
    for subject in &index.subjects {
        reader.add(&mut draft, subject);
    }
    Some(draft.finish("ontouml-turtle", Some(Language::OntoUml)))
}

/// The last part of an IRI is the id that the element has in JSON. Where two share it, the later keeps its IRI.
fn short_ids<'a>(index: &TripleIndex<'a>) -> FxHashMap<&'a str, String> {
    let mut taken = FxHashSet::default();
    let id = |(position, &subject): (usize, &&'a str)| {
        let short = if is_iri(subject) {
            local_name(subject)
        } else {
            format!("_:{position}")
        };
        (
            subject,
            if taken.insert(short.clone()) {
                short
            } else {
                subject.to_owned()
            },
        )
    };
    index.subjects.iter().enumerate().map(id).collect()
}

/// `functionalComplexNature` as `functional-complex`.
fn nature(iri: &str) -> String {
    let mut spelt = String::new();
    for letter in local_name(iri).trim_end_matches("Nature").chars() {
        if letter.is_uppercase() && !spelt.is_empty() {
            spelt.push('-');
        }
        spelt.extend(letter.to_lowercase());
    }
    spelt
}

struct TurtleReader<'a> {
    /// By what lies in them.
    packages: FxHashMap<&'a str, &'a str>,
    index: &'a TripleIndex<'a>,
    namespace: &'static str,
    ids: FxHashMap<&'a str, String>,
    options: &'a LoadOptions,
}

impl<'a> TurtleReader<'a> {
    fn all(&self, subject: &str, field: &str) -> Vec<&'a str> {
        self.index.all(subject, &[self.namespace, field].concat())
    }

    fn get(&self, subject: &str, field: &str) -> &'a str {
        self.all(subject, field)
            .first()
            .copied()
            .unwrap_or_default()
    }

    fn flag(&self, subject: &str, field: &str) -> bool {
        matches!(self.get(subject, field), "true" | "True" | "1")
    }

    fn id(&self, resource: &str) -> String {
        self.ids
            .get(resource)
            .map_or(resource, String::as_str)
            .to_owned()
    }

    fn ids(&self, subject: &str, fields: &[&str]) -> Vec<String> {
        fields
            .iter()
            .flat_map(|field| self.all(subject, field))
            .map(|other| self.id(other))
            .collect()
    }

    fn name(&self, subject: &str) -> &'a str {
        self.index
            .name(subject, &[self.namespace, "name"].concat(), self.options)
    }

    fn description(&self, subject: &str) -> String {
        self.index
            .name(
                subject,
                &[self.namespace, "description"].concat(),
                self.options,
            )
            .to_owned()
    }

    /// The package at the top is the model itself.
    fn package(&self, subject: &str) -> Arc<str> {
        let above =
            std::iter::successors(self.packages.get(subject), |own| self.packages.get(**own));
        let above = Vec::from_iter(above.take(NESTING));
        above
            .iter()
            .rev()
            .skip(1)
            .fold(Arc::default(), |path, own| subfolder(&path, self.name(own)))
    }

    fn attribute(&self, property: &str) -> Attribute {
        Attribute {
            name: self.name(property).to_owned(),
            type_name: self.name(self.get(property, "propertyType")).to_owned(),
            cardinality: self.end(property).cardinality,
        }
    }

    fn concept(&self, subject: &str) -> Concept {
        let stereotype = self.get(subject, "stereotype");
        let stereotype = match stereotype.strip_prefix(self.namespace) {
            Some(own) => percent_encoding::percent_decode_str(own)
                .decode_utf8_lossy()
                .into_owned(),
            None => local_name(stereotype),
        };
        Concept {
            documentation: self.description(subject),
            folder: self.package(subject),
            ..Concept::new(
                &self.id(subject),
                self.name(subject),
                parts::stereotype_label(&stereotype),
            )
        }
    }

    fn add(&self, draft: &mut ModelDraft, subject: &str) {
        let id_of = |field: &str| self.id(self.get(subject, field));
        for kind in self.index.types(subject) {
            match kind.strip_prefix(self.namespace).unwrap_or_default() {
                "Project" if draft.name.is_empty() => {
                    self.name(subject).trim().clone_into(&mut draft.name)
                }
                "Class" => {
                    parts::add_class(draft, self.concept(subject), &self.class_details(subject))
                }
                "Generalization" => parts::add_generalization(
                    draft,
                    self.concept(subject),
                    &id_of("specific"),
                    &id_of("general"),
                ),
                "Relation" | "BinaryRelation" | "NaryRelation" => self.add_relation(draft, subject),
                "GeneralizationSet" => {
                    let set = GeneralizationSet {
                        id: self.id(subject),
                        name: self.name(subject).to_owned(),
                        edges: Vec::new(),
                        disjoint: self.flag(subject, "isDisjoint"),
                        complete: self.flag(subject, "isComplete"),
                    };
                    draft
                        .sets
                        .push((set, self.ids(subject, &["generalization"])));
                }
                "Diagram" => draft.views.push(self.view(subject)),
                _ => continue,
            }
            return;
        }
    }

    fn class_details(&self, class: &str) -> ClassDetails {
        ClassDetails {
            is_abstract: self.flag(class, "isAbstract"),
            is_derived: self.flag(class, "isDerived"),
            natures: self
                .all(class, "restrictedTo")
                .into_iter()
                .map(nature)
                .collect(),
            attributes: self
                .all(class, "attribute")
                .iter()
                .map(|attribute| self.attribute(attribute))
                .collect(),
        }
    }

    fn add_relation(&self, draft: &mut ModelDraft, relation: &str) {
        let (listed, mut ends) = (
            self.all(relation, "relationEnd"),
            ["sourceEnd", "targetEnd"]
                .map(|end| self.get(relation, end))
                .to_vec(),
        );
        if listed.len() > 2 {
            ends = listed;
        } else if listed.len() == 2 && ends.contains(&"") {
            return draft.skip("it does not say which end is its source and which its target");
        }
        let ends: Vec<End> = ends.into_iter().map(|end| self.end(end)).collect();
        parts::add_relation(draft, self.concept(relation), &ends);
    }

    fn end(&self, property: &str) -> End {
        let cardinality = self.get(property, "cardinality");
        let bounds = ["lowerBound", "upperBound"].map(|bound| self.get(cardinality, bound));
        End {
            id: self.id(property),
            element: self.id(self.get(property, "propertyType")),
            cardinality: match self.get(cardinality, "cardinalityValue") {
                "" if !bounds.contains(&"") => bounds.join(".."),
                value => value.to_owned(),
            },
            aggregation: local_name(self.get(property, "aggregationKind")),
            is_read_only: self.flag(property, "isReadOnly"),
            subsets: self.ids(
                property,
                &[
                    "subsetsProperty",
                    "subsettedProperty",
                    "subsettedProperties",
                ],
            ),
            redefines: self.ids(
                property,
                &[
                    "redefinesProperty",
                    "redefinedProperty",
                    "redefinedProperties",
                ],
            ),
        }
    }

    fn view(&self, diagram: &str) -> ViewDraft {
        let mut view = ViewDraft {
            id: self.id(diagram),
            documentation: self.description(diagram),
            name: self.name(diagram).to_owned(),
            ..ViewDraft::default()
        };
        let number = |subject: &str, field: &str| self.get(subject, field).parse::<f32>().ok();
        let point =
            |point: &str| Some([number(point, "xCoordinate")?, number(point, "yCoordinate")?]);
        for part in self.all(diagram, "containsView") {
            let (element, shape) = (self.id(self.get(part, "isViewOf")), self.get(part, "shape"));
            if let Some([x, y]) = point(self.get(shape, "topLeftPosition")) {
                let place = [
                    x,
                    y,
                    number(shape, "width").unwrap_or(100.0),
                    number(shape, "height").unwrap_or(45.0),
                ];
                view.boxes.push(BoxDraft {
                    id: self.id(part),
                    element,
                    place,
                    ..BoxDraft::default()
                });
            } else {
                // Only the number that ends its IRI gives a point its place in the path.
                let mut points = self.all(shape, "point");
                points.sort_by_key(|iri| {
                    iri.rsplit('_')
                        .next()
                        .and_then(|place| place.parse::<usize>().ok())
                });
                view.lines.push(LineDraft {
                    link: element,
                    ends: ["sourceView", "targetView"].map(|end| self.id(self.get(part, end))),
                    bends: points.into_iter().filter_map(point).collect(),
                    id: self.id(part),
                    ..LineDraft::default()
                });
            }
        }
        view
    }
}
