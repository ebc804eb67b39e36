//! Visual Paradigm projects, which are SQLite databases.

mod database;
mod definition;
mod diagrams;

use rustc_hash::{FxHashMap, FxHashSet};

use self::database::{Database, damaged};
use self::definition::Record;
use super::parts::{self, ClassDetails, End};
use crate::error::Result;
use crate::graph::{Attribute, GeneralizationSet, Language, ModelData};
use crate::import::draft::{Concept, ModelDraft, subfolder};
use crate::import::limits::NESTING;
use crate::wording::excerpt;

const KINDS: [&str; 6] = [
    "Class",
    "DataType",
    "Generalization",
    "Association",
    "AssociationClass",
    "GeneralizationSet",
];
/// The OntoUML plug-in stores its own fields as tagged values.
const PLUG_IN_TAGS: [&str; 4] = ["restrictedTo", "isExtensional", "isPowertype", "order"];

/// `None` if the database is something else, or a project without classes.
pub(in crate::import) fn read(content: &[u8]) -> Result<Option<ModelData>> {
    let database = Database::open(content)?;
    let rows = database.table("MODEL_ELEMENT", ["ID", "MODEL_TYPE", "NAME", "DEFINITION"])?;
    if !rows.iter().any(|row| row[1] == "Class") {
        return Ok(None);
    }
    let mut elements = Vec::new();
    for [id, kind, name, definition] in rows.iter().filter(|row| KINDS.contains(&row[1].as_str())) {
        let broken = || {
            damaged(format!(
                "the definition of the {kind} \"{}\" is broken",
                excerpt(if name.is_empty() { id } else { name })
            ))
        };
        let mut element = Record::parse(definition).ok_or_else(broken)?;
        (element.id, element.kind, element.name) = (id.clone(), kind.clone(), name.clone());
        elements.push(element);
    }
    let of_kind = |kind: &'static str| elements.iter().filter(move |element| element.kind == kind);
    // Only the packages depend on this column.
    let parents = database
        .table("MODEL_ELEMENT", ["ID", "PARENT_ID"])
        .unwrap_or_default();
    let reader = ProjectReader {
        names: rows
            .iter()
            .map(|row| (row[0].as_str(), row[2].as_str()))
            .collect(),
        parents: parents
            .iter()
            .filter(|row| !row[1].is_empty())
            .map(|[id, parent]| (id.as_str(), parent.as_str()))
            .collect(),
        stereotypes: rows
            .iter()
            .filter(|row| row[1] == "Stereotype")
            .map(|row| (row[0].as_str(), row[2].as_str()))
            .collect(),
        classes: of_kind("Class").map(|class| class.id.as_str()).collect(),
        associations: of_kind("Association")
            .map(|link| link.id.as_str())
            .collect(),
        attribute_types: of_kind("Class")
            .flat_map(attributes)
            .map(|attribute| attribute.text("type"))
            .collect(),
    };
    let project = database.table("PROJECT_INFO", ["NAME"])?;
    let mut draft = ModelDraft::named(project.first().map_or("", |[name]| name));
    for element in &elements {
        reader.add(&mut draft, element);
    }
    diagrams::add_diagrams(&mut draft, &database)?;
    add_notes(&mut draft, &rows);
    Ok(Some(draft.finish("vpp", Some(Language::OntoUml))))
}

/// `rows` have the id, type, name and definition of each element.
fn add_notes(draft: &mut ModelDraft, rows: &[[String; 4]]) {
    let notes = Vec::from_iter(
        rows.iter()
            .filter(|row| row[1] == "NOTE")
            .filter_map(|row| Some((row, Record::parse(&row[3])?))),
    );
    let texts = notes.iter().map(|([id, _, name, _], note)| {
        (
            id.as_str(),
            note.texts("documentation_plain").next().unwrap_or(name),
        )
    });
    let texts = FxHashMap::from_iter(texts);
    draft
        .views
        .iter_mut()
        .for_each(|view| view.find_notes(&texts));
}

fn attributes(class: &Record) -> impl Iterator<Item = &Record> {
    class
        .records("Child")
        .filter(|child| child.kind == "Attribute")
}

fn tagged_values(element: &Record) -> impl Iterator<Item = (&str, &str)> {
    element
        .records("taggedValues")
        .flat_map(|tags| tags.records("Child"))
        .map(|tag| (tag.name.as_str(), tag.text("value_string")))
}

fn class_details(class: &Record, names: &FxHashMap<&str, &str>) -> ClassDetails {
    let attribute = |own: &Record| Attribute {
        name: own.name.clone(),
        type_name: names
            .get(own.text("type"))
            .map_or(own.text("type_string"), |name| name)
            .to_owned(),
        cardinality: own.text("multiplicity").replace("Unspecified", ""),
    };
    let natures = tagged_values(class)
        .filter(|tag| tag.0 == "restrictedTo")
        .flat_map(|tag| tag.1.split_whitespace());
    ClassDetails {
        is_abstract: class.flag("abstract"),
        is_derived: class.name.trim_start().starts_with('/'),
        natures: natures.map(str::to_owned).collect(),
        attributes: attributes(class).map(attribute).collect(),
    }
}

fn end(record: &Record) -> End {
    let ids = |key: &str| {
        record
            .texts(key)
            .filter(|id| !id.is_empty())
            .map(str::to_owned)
            .collect()
    };
    End {
        id: record.id.clone(),
        // Its `type` can be stale. This agrees with the drawing.
        element: record.text("EndModelElement").to_owned(),
        cardinality: record.text("multiplicity").replace("Unspecified", ""),
        aggregation: match record.text("aggregationKind") {
            "66" => "shared",
            "67" => "composite",
            _ => "",
        }
        .to_owned(),
        is_read_only: record.flag("readOnly"),
        subsets: ids("subsettedProperties"),
        redefines: ids("redefinedProperties"),
    }
}

struct ProjectReader<'a> {
    names: FxHashMap<&'a str, &'a str>,
    parents: FxHashMap<&'a str, &'a str>,
    /// Their names, by id.
    stereotypes: FxHashMap<&'a str, &'a str>,
    classes: FxHashSet<&'a str>,
    associations: FxHashSet<&'a str>,
    attribute_types: FxHashSet<&'a str>,
}

impl ProjectReader<'_> {
    fn concept(&self, element: &Record) -> Concept {
        let stereotype = match element.kind.as_str() {
            "DataType" => "datatype",
            "AssociationClass" => "derivation",
            _ => element
                .texts("stereotypes")
                .find_map(|id| self.stereotypes.get(id).copied())
                .unwrap_or_default(),
        };
        let label = parts::stereotype_label(stereotype);
        let mut concept = Concept::new(
            &element.id,
            element.name.trim_start().trim_start_matches('/'),
            label,
        );
        for (key, value) in tagged_values(element).filter(|tag| !PLUG_IN_TAGS.contains(&tag.0)) {
            parts::set_tagged_value(&mut concept, key, value);
        }
        concept.documentation = element.text("documentation_plain").to_owned();
        if matches!(element.kind.as_str(), "Class" | "DataType") {
            let above = std::iter::successors(self.parents.get(element.id.as_str()), |own| {
                self.parents.get(*own)
            });
            let names = Vec::from_iter(above.take(NESTING).filter_map(|own| self.names.get(own)));
            concept.folder = names
                .iter()
                .rev()
                .fold(Default::default(), |path, name| subfolder(&path, name));
        }
        concept
    }

    /// A project may also link actors, use cases and much else, which is no part of the model.
    fn are_in_model(&self, ends: [&str; 2]) -> bool {
        ends.iter()
            .all(|end| self.classes.contains(end) || self.associations.contains(end))
    }

    fn add(&self, draft: &mut ModelDraft, element: &Record) {
        let (concept, from, to) = (
            self.concept(element),
            element.text("fromModel"),
            element.text("toModel"),
        );
        match element.kind.as_str() {
            "Class" => parts::add_class(draft, concept, &class_details(element, &self.names)),
            "DataType" if self.attribute_types.contains(element.id.as_str()) => {
                draft.nodes.push(concept)
            }
            "Generalization" if self.are_in_model([from, to]) => {
                parts::add_generalization(draft, concept, to, from)
            }
            "AssociationClass" if self.are_in_model([from, to]) => {
                match [from, to].map(|end| self.associations.contains(end)) {
                    [true, _] => draft.link(concept, from, to),
                    [_, true] => draft.link(concept, to, from),
                    _ => draft.skip("it is a derivation between two classes"),
                }
            }
            "Association" => {
                let ends = ["from", "to"]
                    .map(|side| element.records(side).next().map(end).unwrap_or_default());
                if self.are_in_model([&ends[0].element, &ends[1].element]) {
                    parts::add_relation(draft, concept, &ends);
                }
            }
            "GeneralizationSet" => {
                let set = GeneralizationSet {
                    id: concept.id,
                    name: concept.name,
                    edges: Vec::new(),
                    disjoint: element.flag("disjoint"),
                    complete: element.flag("covering"),
                };
                draft.sets.push((
                    set,
                    element
                        .texts("generalizations")
                        .map(str::to_owned)
                        .collect(),
                ));
            }
            _ => {}
        }
    }
}
