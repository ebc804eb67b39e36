//! BPMN 2.0. All processes of a file form one graph.

use roxmltree::Node;

use crate::graph::{Label, Language, ModelData};
use crate::import::draft::{BoxDraft, Concept, LineDraft, ModelDraft, ViewDraft};
use crate::import::syntax::xml::{Element, local};

pub(in crate::import) const NAMESPACE: &str = "omg.org/spec/BPMN/20100524/MODEL";
const NODE_TAGS: &str = "task userTask manualTask serviceTask scriptTask sendTask receiveTask businessRuleTask subProcess \
    adHocSubProcess transaction callActivity startEvent endEvent intermediateCatchEvent intermediateThrowEvent boundaryEvent \
    exclusiveGateway inclusiveGateway parallelGateway eventBasedGateway complexGateway choreographyTask subChoreography \
    callChoreography dataObjectReference dataStoreReference participant";

pub(in crate::import) fn read(root: Node<'_, '_>) -> ModelData {
    let mut draft = ModelDraft::named(root.get("name"));
    let is_own = |element: &Node<'_, '_>| {
        element.tag_name().namespace() == root.tag_name().namespace()
            && !element
                .ancestors()
                .any(|above| above.is("extensionElements"))
    };
    root.descendants()
        .filter(|element| element.is_element() && is_own(element))
        .for_each(|element| add(&mut draft, element));
    draft.views.extend(root.all("BPMNDiagram").map(view));
    draft.finish("bpmn", Some(Language::Neutral))
}

fn add(draft: &mut ModelDraft, element: Node<'_, '_>) {
    let (tag, id) = (element.tag_name().name(), element.get("id"));
    let mut concept = Concept::new(id, element.get("name"), Label::new(tag));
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

fn view(diagram: Node<'_, '_>) -> ViewDraft {
    let mut view = ViewDraft {
        name: diagram.get("name").to_owned(),
        ..ViewDraft::default()
    };
    for part in diagram.descendants() {
        let element = local(part.get("bpmnElement")).to_owned();
        if let Some(bounds) = part.first("Bounds").filter(|_| part.is("BPMNShape")) {
            view.boxes.push(BoxDraft {
                id: part.get("id").to_owned(),
                element,
                place: ["x", "y", "width", "height"].map(|name| bounds.number(name).unwrap_or(0.0)),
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
            });
        }
    }
    view
}
