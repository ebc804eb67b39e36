//! GraphML, with yEd's labels and geometry.

use roxmltree::Node;

use super::text::split_words;
use crate::graph::{Label, ModelData};
use crate::import::draft::{BoxDraft, Concept, LineDraft, ModelDraft, ViewDraft};
use crate::import::syntax::xml::Element;

/// The attribute in which our own files list a node's several labels. Only they hold a model in each `graph`.
pub(crate) const LABELS_KEY: &str = "leitmotif.labels";

struct KeyDeclaration<'a> {
    id: &'a str,
    owner: &'a str,
    name: &'a str,
    default: &'a str,
}

pub(in crate::import) fn read<'a, 'input>(root: Node<'a, 'input>) -> Vec<ModelData> {
    let key = |key: Node<'a, 'input>| KeyDeclaration {
        id: key.get("id"),
        owner: key.get("for"),
        name: key.get("attr.name"),
        default: key.first("default").map_or("", Element::content),
    };
    let keys: Vec<KeyDeclaration<'_>> = root.all("key").map(key).collect();
    if keys.iter().any(|key| key.name == LABELS_KEY) {
        root.all("graph")
            .map(|graph| model(graph, graph, &keys))
            .collect()
    } else {
        vec![model(root, root.first("graph").unwrap_or(root), &keys)]
    }
}

fn model(scope: Node<'_, '_>, titled: Node<'_, '_>, keys: &[KeyDeclaration<'_>]) -> ModelData {
    let mut draft = ModelDraft::named(named(&attributes(titled, keys), "name"));
    let mut view = ViewDraft::default();
    for element in scope.descendants().filter(|element| {
        element
            .parent_element()
            .is_some_and(|parent| parent.is("graph"))
    }) {
        let drawn = |name: &'static str| {
            element
                .all("data")
                .flat_map(|data| data.descendants())
                .filter(move |part| part.is(name))
        };
        if element.is("node") {
            let concept = concept(element, keys, "labelV", drawn("NodeLabel"));
            let place = |geometry: Node<'_, '_>| {
                ["x", "y", "width", "height"].map(|name| geometry.number(name).unwrap_or(0.0))
            };
            view.boxes
                .extend(drawn("Geometry").next().map(|geometry| BoxDraft {
                    id: concept.id.clone(),
                    element: concept.id.clone(),
                    place: place(geometry),
                }));
            draft.nodes.push(concept);
        } else if element.is("edge") {
            let (concept, ends) = (
                concept(element, keys, "labelE", drawn("EdgeLabel")),
                ["source", "target"].map(|end| element.get(end)),
            );
            let bends = drawn("Point")
                .filter_map(|point| Some([point.number("x")?, point.number("y")?]))
                .collect();
            view.lines.push(LineDraft {
                link: concept.id.clone(),
                ends: ends.map(str::to_owned),
                bends,
            });
            draft.link(concept, ends[0], ends[1]);
        } else if element.is("hyperedge") {
            draft.skip("it is a hyperedge");
        }
    }
    draft.views.push(view);
    draft.finish("graphml", None)
}

/// The names and values of an element's attributes, defaults included.
fn attributes<'a>(element: Node<'a, '_>, keys: &[KeyDeclaration<'a>]) -> Vec<(&'a str, &'a str)> {
    let own = keys
        .iter()
        .filter(|key| matches!(key.owner, "" | "all") || element.is(key.owner));
    own.map(|key| {
        (
            key.name,
            element
                .all("data")
                .find(|data| data.get("key") == key.id)
                .map_or(key.default, Element::content),
        )
    })
    .filter(|(_, value)| !value.is_empty())
    .collect()
}

fn named<'a>(attributes: &[(&str, &'a str)], name: &str) -> &'a str {
    attributes
        .iter()
        .find(|(key, _)| key.eq_ignore_ascii_case(name))
        .map_or("", |(_, value)| value)
}

fn concept<'a, 'input: 'a>(
    element: Node<'a, 'input>,
    keys: &[KeyDeclaration<'a>],
    own_key: &str,
    drawn: impl Iterator<Item = Node<'a, 'input>>,
) -> Concept {
    let attributes = attributes(element, keys);
    let mut sources = [own_key, "label", "type"]
        .map(|name| named(&attributes, name))
        .into_iter()
        .chain([element.get("label")])
        .chain(drawn.map(Element::content));
    let label = sources
        .find(|text| !text.is_empty())
        .map_or_else(Label::missing, |text| {
            Label::new(&text.split_whitespace().collect::<Vec<_>>().join(" "))
        });
    let mut concept = Concept::new(element.get("id"), named(&attributes, "name"), label);
    let mut words = Vec::new();
    if split_words(named(&attributes, LABELS_KEY), &mut words).is_ok() && !words.is_empty() {
        concept.labels = words.iter().map(|word| Label::new(&word.text())).collect();
    }
    for (key, value) in attributes.iter().filter(|(key, _)| {
        ![own_key, "label", "name", LABELS_KEY]
            .iter()
            .any(|used| used.eq_ignore_ascii_case(key))
    }) {
        concept.set(key, value);
    }
    concept
}
