//! BPMN 2.0. All processes of a file form one graph.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use crate::graph::{AnnotationKind, Label, Language, ModelData};
use crate::import::draft::{Concept, ModelDraft};
use crate::import::syntax::xml::{Element, local};
use crate::import::view_draft::{BoxDraft, LineDraft, ViewDraft};
use crate::wording::{counted, excerpt};

pub(in crate::import) const NAMESPACE: &str = "omg.org/spec/BPMN/20100524/MODEL";
const NODE_TAGS: &str = "task userTask manualTask serviceTask scriptTask sendTask receiveTask businessRuleTask subProcess \
    adHocSubProcess transaction callActivity startEvent endEvent intermediateCatchEvent intermediateThrowEvent boundaryEvent \
    exclusiveGateway inclusiveGateway parallelGateway eventBasedGateway complexGateway choreographyTask subChoreography \
    callChoreography dataObjectReference dataStoreReference participant";

type ById<'a, 'input> = FxHashMap<&'a str, Node<'a, 'input>>;

pub(in crate::import) fn read(root: Node<'_, '_>) -> ModelData {
    let mut draft = ModelDraft::named(root.get("name"));
    let is_own = |element: &Node<'_, '_>| {
        element.tag_name().namespace() == root.tag_name().namespace()
            && !element
                .ancestors()
                .any(|above| above.is("extensionElements"))
    };
    let elements: Vec<Node<'_, '_>> = root
        .descendants()
        .filter(|element| element.is_element() && is_own(element))
        .collect();
    for &element in &elements {
        add(&mut draft, element);
    }
    let by_id: ById<'_, '_> = elements
        .iter()
        .map(|&element| (element.get("id"), element))
        .filter(|(id, _)| !id.is_empty())
        .collect();
    skip_links_to_other_things(&mut draft, &by_id);
    draft.warnings.extend(link_event_warning(&elements));
    draft
        .warnings
        .extend(compensation_warning(&elements, &by_id));
    draft
        .views
        .extend(root.all("BPMNDiagram").map(|diagram| view(diagram, &by_id)));
    draft.finish("bpmn", Some(Language::Neutral))
}

fn add(draft: &mut ModelDraft, element: Node<'_, '_>) {
    let (tag, id) = (element.tag_name().name(), element.get("id"));
    let mut concept = Concept::new(id, element.get("name"), Label::new(tag));
    concept.documentation =
        Vec::from_iter(element.all("documentation").map(Element::content)).join("\n");
    let owner = element.parent_element().map_or("", |owner| owner.get("id"));
    match tag {
        "sequenceFlow" | "messageFlow" => draft.link(
            concept,
            local(element.get("sourceRef")),
            local(element.get("targetRef")),
        ),
        "dataInputAssociation" if element.first("sourceRef").is_none() => {
            draft.skip("an end is missing")
        }
        "dataInputAssociation" => element
            .all("sourceRef")
            .for_each(|source| draft.link(concept.clone(), local(source.content()), owner)),
        "dataOutputAssociation" => draft.link(
            concept,
            owner,
            element
                .first("targetRef")
                .map_or("", |target| local(target.content())),
        ),
        _ if NODE_TAGS.split_whitespace().any(|known| known == tag) => {
            element
                .children()
                .filter_map(|child| child.tag_name().name().strip_suffix("EventDefinition"))
                .for_each(|trigger| concept.set("trigger", trigger));
            draft.nodes.push(concept);
            if tag == "boundaryEvent" {
                draft.link(
                    Concept::new("", "", Label::new("attachedTo")),
                    id,
                    local(element.get("attachedToRef")),
                );
            }
        }
        _ => {}
    }
}

/// Such ends are in the file, but are not among the things that become nodes.
fn skip_links_to_other_things(draft: &mut ModelDraft, by_id: &ById<'_, '_>) {
    let reason = |end: &String| match by_id.get(end.as_str())?.tag_name().name() {
        "dataObject" | "dataStore" => {
            Some("an end is a data object or store itself, and only references to those are nodes")
        }
        "dataInput" | "dataOutput" | "property" => {
            Some("an end is a data input, data output or property, which are not nodes")
        }
        "sequenceFlow" | "messageFlow" => None,
        tag if NODE_TAGS.split_whitespace().any(|known| known == tag) => None,
        _ => Some("an end is of a kind that is not a node, such as a lane or a process"),
    };
    for link in std::mem::take(&mut draft.links) {
        match link.1.iter().find_map(reason) {
            Some(reason) => draft.skip(reason),
            None => draft.links.push(link),
        }
    }
}

/// "2 link events ("on", "off")".
fn listed(names: &[&str], noun: &str) -> Option<String> {
    const MOST_NAMED: usize = 5;
    let mut different = names.to_vec();
    different.sort();
    different.dedup();
    let quote = |name: &&str| format!("\"{}\"", excerpt(name));
    let mut shown: Vec<String> = different.iter().take(MOST_NAMED).map(quote).collect();
    shown.extend((different.len() > MOST_NAMED).then(|| "…".to_owned()));
    (!names.is_empty()).then(|| format!("{} ({})", counted(names.len(), noun), shown.join(", ")))
}

fn link_event_warning(elements: &[Node<'_, '_>]) -> Option<String> {
    let names: Vec<&str> = elements
        .iter()
        .filter_map(|event| {
            let name = event.first("linkEventDefinition")?.get("name");
            Some(if name.is_empty() {
                event.either(&["name", "id"])
            } else {
                name
            })
        })
        .collect();
    let events = listed(&names, "link event")?;
    Some(format!(
        "The jumps between link events are not edges, so the flow breaks at {events}."
    ))
}

fn compensation_warning(elements: &[Node<'_, '_>], by_id: &ById<'_, '_>) -> Option<String> {
    let activities: Vec<&str> = elements
        .iter()
        .filter(|element| element.is("association"))
        .filter_map(|association| {
            let end = |side| by_id.get(local(association.get(side))).copied();
            let (source, target) = (end("sourceRef")?, end("targetRef")?);
            let compensates = source.first("compensateEventDefinition").is_some()
                || target.flag("isForCompensation");
            (compensates && !source.is("textAnnotation") && !target.is("textAnnotation"))
                .then(|| target.either(&["name", "id"]))
        })
        .collect();
    let handlers = listed(&activities, "compensation handler")?;
    Some(format!(
        "Compensation associations are not edges, so nothing leads to {handlers}."
    ))
}

fn view(diagram: Node<'_, '_>, by_id: &ById<'_, '_>) -> ViewDraft {
    let mut view = ViewDraft {
        name: diagram.get("name").to_owned(),
        ..ViewDraft::default()
    };
    for part in diagram.descendants() {
        let element = local(part.get("bpmnElement")).to_owned();
        if let Some(bounds) = part.first("Bounds").filter(|_| part.is("BPMNShape")) {
            let place =
                ["x", "y", "width", "height"].map(|name| bounds.number(name).unwrap_or(0.0));
            match by_id.get(element.as_str()) {
                Some(own) if own.is("lane") || own.is("group") => view.annotate(
                    AnnotationKind::Group,
                    own.get("name"),
                    place,
                    Default::default(),
                ),
                Some(own) if own.is("textAnnotation") => {
                    view.annotate(
                        AnnotationKind::Note,
                        own.first("text").map_or("", |text| text.content()),
                        place,
                        Default::default(),
                    );
                }
                _ => {}
            }
            view.boxes.push(BoxDraft {
                id: part.get("id").to_owned(),
                element,
                place,
                ..BoxDraft::default()
            });
        } else if part.is("BPMNEdge") {
            let bends = part
                .all("waypoint")
                .filter_map(|point| Some([point.number("x")?, point.number("y")?]))
                .collect();
            view.lines.push(LineDraft {
                link: element,
                ends: ["sourceElement", "targetElement"].map(|end| local(part.get(end)).to_owned()),
                bends,
                id: part.get("id").to_owned(),
                ..LineDraft::default()
            });
        }
    }
    view
}
