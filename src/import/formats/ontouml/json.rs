//! OntoUML JSON: nested (schema 0.x), a bare package, or flat (schema 1.0).
//!
//! The three differ in where objects sit and in whether a reference is an id or a small object, so one reader serves all.

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::graph::{GeneralizationSet, Label, Language, ModelData, keys};
use crate::import::LoadOptions;
use crate::import::draft::{BoxDraft, Concept, LineDraft, ModelDraft, ViewDraft};
use crate::import::syntax::json::{Fields, scalar};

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
    let reader = JsonReader {
        by_id: objects
            .iter()
            .rev()
            .map(|&object| (id(object), object))
            .collect(),
        options,
    };
    let mut draft = ModelDraft::named(reader.name(root));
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

struct JsonReader<'a> {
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

    fn name(&self, object: &'a Value) -> &'a str {
        match object.field("name") {
            Value::Object(names) => self.options.choose_name(
                names
                    .iter()
                    .filter_map(|(tag, name)| Some((tag.as_str(), name.as_str()?))),
            ),
            _ => object.text("name"),
        }
    }

    fn concept(&self, object: &'a Value) -> Concept {
        let stereotype = object
            .list("stereotypes")
            .first()
            .and_then(Value::as_str)
            .unwrap_or_else(|| object.text("stereotype"))
            .trim();
        let label = if stereotype.is_empty() {
            Label::missing()
        } else {
            Language::OntoUml.spell(stereotype)
        };
        let mut concept = Concept::new(&id(object), self.name(object), label);
        for (key, value) in ["propertyAssignments", "customProperties"]
            .iter()
            .filter_map(|name| object.field(name).as_object())
            .flatten()
        {
            concept.set(key, &scalar(value));
        }
        concept
    }

    fn add(&self, draft: &mut ModelDraft, object: &'a Value) {
        match object.text("type").to_ascii_lowercase().as_str() {
            "class" => {
                let mut class = self.concept(object);
                let natures: Vec<String> = object
                    .list("restrictedTo")
                    .iter()
                    .chain(object.list("allowed"))
                    .map(scalar)
                    .collect();
                class.set(keys::NATURE, &natures.join(", "));
                class.set(
                    keys::ABSTRACT,
                    if object.flag("isAbstract") {
                        "true"
                    } else {
                        ""
                    },
                );
                class.set(
                    "attributes",
                    &object
                        .list("properties")
                        .iter()
                        .map(|attribute| self.name(self.follow(attribute)))
                        .collect::<Vec<_>>()
                        .join(", "),
                );
                draft.nodes.push(class);
            }
            "generalization" => {
                let link = Concept {
                    labels: vec![Label::new("Generalization")],
                    ..self.concept(object)
                };
                draft.link(
                    link,
                    &id(object.field("specific")),
                    &id(object.field("general")),
                );
            }
            "relation" | "binaryrelation" | "naryrelation" => self.relation(draft, object),
            "generalizationset" => {
                let set = GeneralizationSet {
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

    fn relation(&self, draft: &mut ModelDraft, object: &'a Value) {
        let ends: Vec<&Value> = object
            .list("properties")
            .iter()
            .map(|end| self.follow(end))
            .collect();
        let [source, target] = ends[..] else {
            return draft.skip(if ends.len() > 2 {
                "it has more than two ends"
            } else {
                "an end is missing"
            });
        };
        let mut link = self.concept(object);
        for (side, end) in [source, target].into_iter().enumerate() {
            let cardinality = end.field("cardinality");
            link.set(
                keys::CARDINALITY[side],
                &if cardinality.is_object() {
                    cardinality.scalar("value")
                } else {
                    scalar(cardinality)
                },
            );
            link.set(
                keys::AGGREGATION[side],
                &end.text("aggregationKind")
                    .to_lowercase()
                    .replace("none", ""),
            );
        }
        draft.link(
            link,
            &id(source.field("propertyType")),
            &id(target.field("propertyType")),
        );
    }

    fn view(&self, diagram: &'a Value) -> ViewDraft {
        let mut view = ViewDraft {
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
                });
            }
        }
        view
    }
}
