//! OntoUML JSON: nested (schema 0.x), a bare package, or flat (schema 1.0).
//!
//! The three differ in where objects sit and in whether a reference is an id or a small object, so one reader serves all.

use crate::graph::{Attribute, GeneralizationSet, Language, ModelData};
use crate::import::draft::{Concept, ModelDraft, subfolder};
use crate::import::limits::NESTING;
use rustc_hash::FxHashMap;
use serde_json::Value;
use std::sync::Arc;

use super::parts::{self, ClassDetails, End};
use crate::import::LoadOptions;
use crate::import::syntax::json::{Fields, scalar};
use crate::import::view_draft::{BoxDraft, LineDraft, ViewDraft};

/// `None` if the JSON is something else.
pub(in crate::import) fn read_json(root: &Value, options: &LoadOptions) -> Option<ModelData> {
    let mut objects = Vec::new();
    let format = if root.is("Package") {
        gather(root, &mut objects);
        "ontouml-package"
    } else if root.is("Project")
        && root
            .as_object()?
            .keys()
            .any(|key| key.eq_ignore_ascii_case("elements"))
    {
        objects.extend(root.list("elements"));
        "ontouml-flat"
    } else if root.is("Project")
        && root
            .as_object()?
            .keys()
            .any(|key| key.eq_ignore_ascii_case("model") || key.eq_ignore_ascii_case("diagrams"))
    {
        gather(root.field("model"), &mut objects);
        objects.extend(root.list("diagrams"));
        "ontouml-nested"
    } else {
        return None;
    };
    let mut reader = JsonReader {
        packages: FxHashMap::default(),
        by_id: objects
            .iter()
            .rev()
            .map(|&object| (id(object), object))
            .collect(),
        options,
    };
    let top = ["model", "root"]
        .iter()
        .map(|key| reader.follow(root.field(key)))
        .find(|own| !own.is_null());
    reader.note_packages(top.unwrap_or(root));
    let mut draft = ModelDraft::named(reader.name(root));
    (draft.id, draft.documentation) =
        (id(root), reader.in_language(root, "description").to_owned());
    objects
        .into_iter()
        .for_each(|object| reader.add(&mut draft, object));
    Some(draft.finish(format, Some(Language::OntoUml)))
}

fn gather<'a>(package: &'a Value, objects: &mut Vec<&'a Value>) {
    for member in package.list("contents") {
        objects.push(member);
        gather(member, objects);
    }
}

/// Of an object, or of a reference to one.
fn id(value: &Value) -> String {
    if value.is_object() {
        value.scalar("id")
    } else {
        scalar(value)
    }
}

fn end(property: &Value) -> End {
    let cardinality = property.field("cardinality");
    let ids = |name: &str| property.list(name).iter().map(id).collect();
    End {
        id: id(property),
        element: id(property.field("propertyType")),
        cardinality: if cardinality.is_object() {
            cardinality.scalar("value")
        } else {
            scalar(cardinality)
        },
        aggregation: property.scalar("aggregationKind"),
        is_read_only: property.flag("isReadOnly"),
        subsets: ids("subsettedProperties"),
        redefines: ids("redefinedProperties"),
    }
}

struct JsonReader<'a> {
    /// By the id of what lies in them.
    packages: FxHashMap<String, Arc<str>>,
    by_id: FxHashMap<String, &'a Value>,
    options: &'a LoadOptions,
}

impl<'a> JsonReader<'a> {
    /// An object that stands in place, or else the one that the id names.
    fn follow(&self, value: &'a Value) -> &'a Value {
        if value.is_object() || value.is_null() {
            value
        } else {
            self.by_id.get(&id(value)).copied().unwrap_or(&Value::Null)
        }
    }

    /// In a flat file a package could be said to lie in itself.
    fn note_packages(&mut self, top: &'a Value) {
        let mut waiting = vec![(top, Arc::<str>::default(), 0)];
        while let Some((package, path, depth)) = waiting.pop() {
            for member in package.list("contents") {
                let member = self.follow(member);
                if self.packages.insert(id(member), path.clone()).is_none()
                    && member.is("Package")
                    && depth < NESTING
                {
                    waiting.push((member, subfolder(&path, self.name(member)), depth + 1));
                }
            }
        }
    }

    fn name(&self, object: &'a Value) -> &'a str {
        self.in_language(object, "name")
    }

    fn in_language(&self, object: &'a Value, key: &str) -> &'a str {
        match object.field(key) {
            Value::Object(names) => self.options.choose_name(
                names
                    .iter()
                    .filter_map(|(tag, name)| Some((tag.as_str(), name.as_str()?))),
            ),
            _ => object.text(key),
        }
    }

    fn concept(&self, object: &'a Value) -> Concept {
        let stereotype = object
            .list("stereotypes")
            .first()
            .and_then(Value::as_str)
            .unwrap_or_else(|| object.text("stereotype"))
            .trim();
        let label = parts::stereotype_label(stereotype);
        let mut concept = Concept::new(&id(object), self.name(object), label);
        concept.documentation = self.in_language(object, "description").to_owned();
        concept.folder = self.packages.get(&concept.id).cloned().unwrap_or_default();
        for (key, value) in ["propertyAssignments", "customProperties"]
            .iter()
            .filter_map(|name| object.field(name).as_object())
            .flatten()
        {
            parts::set_tagged_value(&mut concept, key, &scalar(value));
        }
        concept
    }

    fn add(&self, draft: &mut ModelDraft, object: &'a Value) {
        match object.text("type").to_ascii_lowercase().as_str() {
            "class" => parts::add_class(draft, self.concept(object), &self.class_details(object)),
            "generalization" => parts::add_generalization(
                draft,
                self.concept(object),
                &id(object.field("specific")),
                &id(object.field("general")),
            ),
            "relation" | "binaryrelation" | "naryrelation" => {
                let ends: Vec<End> = self.properties(object).map(end).collect();
                parts::add_relation(draft, self.concept(object), &ends);
            }
            "generalizationset" => {
                let set = GeneralizationSet {
                    id: id(object),
                    name: self.name(object).to_owned(),
                    edges: Vec::new(),
                    disjoint: object.flag("isDisjoint"),
                    complete: object.flag("isComplete"),
                };
                draft
                    .sets
                    .push((set, object.list("generalizations").iter().map(id).collect()));
            }
            "diagram" => draft.views.push(self.view(object)),
            _ => {}
        }
    }

    fn properties(&self, owner: &'a Value) -> impl Iterator<Item = &'a Value> {
        owner
            .list("properties")
            .iter()
            .map(|property| self.follow(property))
    }

    fn class_details(&self, class: &'a Value) -> ClassDetails {
        let natures = class
            .list("restrictedTo")
            .iter()
            .chain(class.list("allowed"));
        ClassDetails {
            is_abstract: class.flag("isAbstract"),
            is_derived: class.flag("isDerived"),
            natures: natures.map(scalar).collect(),
            attributes: self
                .properties(class)
                .map(|attribute| self.attribute(attribute))
                .collect(),
        }
    }

    fn attribute(&self, property: &'a Value) -> Attribute {
        let End {
            element,
            cardinality,
            ..
        } = end(property);
        let type_name = self
            .by_id
            .get(&element)
            .map_or("", |own| self.name(own))
            .to_owned();
        Attribute {
            name: self.name(property).to_owned(),
            type_name,
            cardinality,
        }
    }

    fn view(&self, diagram: &'a Value) -> ViewDraft {
        let mut view = ViewDraft {
            id: id(diagram),
            documentation: self.in_language(diagram, "description").to_owned(),
            name: self.name(diagram).to_owned(),
            ..ViewDraft::default()
        };
        let point = |point: &Value| Some([point.number("x")?, point.number("y")?]);
        for part in diagram
            .list("contents")
            .iter()
            .chain(diagram.list("views"))
            .map(|part| self.follow(part))
        {
            let either = |names: &[&str]| {
                names
                    .iter()
                    .map(|name| part.field(name))
                    .find(|value| !value.is_null())
                    .unwrap_or(&Value::Null)
            };
            let (element, shape) = (
                id(either(&["modelElement", "isViewOf"])),
                self.follow(either(&["shape", "rectangle", "path"])),
            );
            if let Some([x, y]) = point(shape).or_else(|| point(shape.field("topLeft"))) {
                view.boxes.push(BoxDraft {
                    id: id(part),
                    element,
                    place: [
                        x,
                        y,
                        shape.number("width").unwrap_or(100.0),
                        shape.number("height").unwrap_or(45.0),
                    ],
                    ..BoxDraft::default()
                });
            } else {
                let points: Vec<[f32; 2]> = shape.list("points").iter().filter_map(point).collect();
                view.lines.push(LineDraft {
                    link: element,
                    ends: [
                        id(either(&["source", "sourceView"])),
                        id(either(&["target", "targetView"])),
                    ],
                    bends: points,
                    id: id(part),
                    ..LineDraft::default()
                });
            }
        }
        view
    }
}
