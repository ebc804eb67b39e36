//! GraphML, with yEd's labels and geometry.

use std::collections::BTreeSet;

use roxmltree::Node;

use super::text::split_words;
use crate::graph::{Label, ModelData};
use crate::import::draft::{Concept, ModelDraft};
use crate::import::syntax::xml::Element;
use crate::import::view_draft::{BoxDraft, LineDraft, ViewDraft};
use crate::wording::excerpt;

/// The attribute in which our own files list a node's several labels.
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
        name: key.either(&["attr.name", "id"]),
        default: key.first("default").map_or("", Element::content),
    };
    let keys: Vec<KeyDeclaration<'_>> = root.all("key").map(key).collect();
    let graphs: Vec<Node<'_, '_>> = root.all("graph").collect();
    if graphs.len() < 2 {
        return vec![model(root.first("graph").unwrap_or(root), &keys)];
    }
    // In our own files the ids are only numbers.
    let is_ours = keys.iter().any(|key| key.name == LABELS_KEY);
    let one_of_several = |graph: Node<'_, '_>| {
        let mut model = model(graph, &keys);
        if model.name.is_empty() && !is_ours {
            graph.get("id").clone_into(&mut model.name);
        }
        model
    };
    graphs.into_iter().map(one_of_several).collect()
}

fn model(graph: Node<'_, '_>, keys: &[KeyDeclaration<'_>]) -> ModelData {
    let mut draft = ModelDraft::named(named(&attributes(graph, keys), "name"));
    let mut view = ViewDraft::default();
    for element in members(graph) {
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
                    appearance: Default::default(),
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
                ..LineDraft::default()
            });
            draft.link(concept, ends[0], ends[1]);
        } else if element.is("hyperedge") {
            draft.skip("it is a hyperedge");
        }
    }
    draft.views.push(view);
    let links = draft.links.iter().map(|link| &link.0);
    let warnings = [
        unlabelled_warning("node", "labelV", draft.nodes.iter(), true),
        unlabelled_warning("edge", "labelE", links, false),
    ];
    draft.warnings.extend(warnings.into_iter().flatten());
    let edges = || members(graph).filter(|member| member.is("edge"));
    let is_undirected = edges().all(is_undirected_edge)
        && (edges().next().is_some() || is_undirected_by_default(graph));
    if !is_undirected && edges().any(is_undirected_edge) {
        draft.warnings.push(
            "Only some of its edges are undirected. All are read from source to target.".to_owned(),
        );
    }
    ModelData {
        is_undirected,
        ..draft.finish("graphml", None)
    }
}

/// What is in a graph, and in the graphs nested in it.
fn members<'a, 'input>(graph: Node<'a, 'input>) -> impl Iterator<Item = Node<'a, 'input>> {
    graph.descendants().filter(|element| {
        element
            .parent_element()
            .is_some_and(|parent| parent.is("graph"))
    })
}

/// A nested graph that does not say is like the one around it.
fn is_undirected_by_default(element: Node<'_, '_>) -> bool {
    let mut defaults = element.ancestors().map(|above| above.get("edgedefault"));
    defaults
        .find(|default| !default.is_empty())
        .is_some_and(|default| default.eq_ignore_ascii_case("undirected"))
}

fn is_undirected_edge(edge: Node<'_, '_>) -> bool {
    match edge.get("directed") {
        "" => is_undirected_by_default(edge),
        _ => !edge.flag("directed"),
    }
}

/// If none has a label. Unless one `is_expected`, only where some attribute might be meant as the label.
fn unlabelled_warning<'a>(
    what: &str,
    own_key: &str,
    concepts: impl Iterator<Item = &'a Concept>,
    is_expected: bool,
) -> Option<String> {
    const MOST_NAMED: usize = 12;
    let (mut names, mut concepts) = (BTreeSet::new(), concepts.peekable());
    concepts.peek()?;
    for concept in concepts {
        if concept.labels != [Label::missing()] {
            return None;
        }
        names.extend(concept.properties.iter().map(|(key, _)| key.name()));
        names.extend((!concept.name.is_empty()).then_some("name"));
    }
    let listed: Vec<String> = names
        .iter()
        .take(MOST_NAMED)
        .map(|name| excerpt(name))
        .collect();
    let found = match names.len() {
        0 if !is_expected => return None,
        0 => "They have no attributes".to_owned(),
        1..=MOST_NAMED => format!("Their attributes are: {}", listed.join(", ")),
        _ => format!("Their attributes include: {}", listed.join(", ")),
    };
    Some(format!(
        "No {what} has a label, so all read as None. {found}. Labels come from an attribute named label, type or {own_key}."
    ))
}

/// The names and values of an element's attributes, defaults included.
fn attributes<'a>(element: Node<'a, '_>, keys: &[KeyDeclaration<'a>]) -> Vec<(&'a str, &'a str)> {
    let own = keys
        .iter()
        .filter(|key| matches!(key.owner, "" | "all") || element.is(key.owner));
    let undeclared = element
        .all("data")
        .filter(|data| !own.clone().any(|key| key.id == data.get("key")))
        .map(|data| (data.get("key"), data.content()));
    own.clone()
        .map(|key| {
            (
                key.name,
                element
                    .all("data")
                    .find(|data| data.get("key") == key.id)
                    .map_or(key.default, Element::content),
            )
        })
        .chain(undeclared)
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
    if label == Label::missing() {
        let listed = [named(&attributes, "labels"), element.get("labels")];
        if let Some(labels) = listed
            .map(neo4j_labels)
            .into_iter()
            .find(|labels| !labels.is_empty())
        {
            concept.labels = labels;
        }
    }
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

/// `:A:B` is two labels.
fn neo4j_labels(text: &str) -> Vec<Label> {
    text.split(':')
        .map(|name| name.split_whitespace().collect::<Vec<_>>().join(" "))
        .filter(|name| !name.is_empty())
        .map(|name| Label::new(&name))
        .collect()
}
