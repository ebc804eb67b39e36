//! PlantUML's own elements and arrows for ArchiMate. They are built in, so that a diagram includes no library.

use super::archimate::{is_among, is_element};
use super::evidence::{PatternEvidence, agreed};
use crate::graph::{EdgeId, Label, NodeId};

/// General labels, and PlantUML's name for their colour. The first that fits counts.
const LAYERS: [(&str, &str); 7] = [
    ("StrategyLayer", "Strategy"),
    ("BusinessLayer", "Business"),
    ("ApplicationLayer", "Application"),
    ("PhysicalLayer", "Physical"),
    ("TechnologyLayer", "Technology"),
    ("ImplementationLayer", "Implementation"),
    ("Motivation", "Motivation"),
];

fn layer(label: Label) -> Option<&'static str> {
    LAYERS
        .iter()
        .find(|(general, _)| is_among(label, &[general]))
        .map(|entry| entry.1)
}

/// Most icons are named by layer and type, as `application-data-object`.
fn icon(kind: Label) -> Option<String> {
    match kind.base() {
        "Location" => return Some("location".to_owned()),
        "WorkPackage" => return Some("implementation-workpackage".to_owned()),
        _ => {}
    }
    let layer = layer(kind)?;
    let mut icon = layer.to_lowercase();
    for c in kind.base().trim_start_matches(layer).chars() {
        icon.extend(c.is_uppercase().then_some('-'));
        icon.push(c.to_ascii_lowercase());
    }
    Some(icon)
}

/// `text` is ready for PlantUML. An element whose type varies has no icon.
pub(super) fn element(evidence: &PatternEvidence<'_>, node: NodeId, text: &str) -> String {
    let images = &evidence.nodes[node];
    let kind = agreed(images, |image| Some(image.type_label())).filter(|&kind| is_element(kind));
    let icon = match kind.map(Label::base) {
        Some("Grouping") => return format!("folder \"{text}\" as n{} #line.dashed", node.index()),
        Some("Junction") => Some(match agreed(images, |image| Some(image.is_or_junction())) {
            Some(true) => "junction-or".to_owned(),
            Some(false) => "junction-and".to_owned(),
            None => "junction".to_owned(),
        }),
        _ => kind.and_then(icon),
    };
    let colour = agreed(images, |image| layer(image.type_label())).unwrap_or("White");
    let icon = icon.map(|icon| format!(" <<{icon}>>")).unwrap_or_default();
    format!("archimate #{colour} \"{text}\" as n{}{icon}", node.index())
}

/// From source to target. Without a direction there are no heads.
pub(super) fn arrow(evidence: &PatternEvidence<'_>, edge: EdgeId, is_directed: bool) -> String {
    let (tail, line, head) = match evidence.graph.edges()[edge].label.base() {
        "Composition" => ("*", "--", ""),
        "Aggregation" => ("o", "--", ""),
        "Assignment" => ("@", "-up-", ">>"),
        "Realization" => ("", "-[dotted]up-", "|>"),
        "Serving" => ("", "-up-", ">"),
        "Access" => match evidence.access(edge) {
            Some("read") => ("<", "-[dotted]-", ""),
            Some("write") => ("", "-[dotted]-", ">"),
            Some(_) => ("<", "-[dotted]-", ">"),
            None => ("", "-[dotted]-", ""),
        },
        "Influence" => ("", ".up.", ">"),
        // As in the window, since patterns tell associations apart by the way they were drawn.
        "Association" => ("", "--", r"\\"),
        "Triggering" => ("", "--", ">>"),
        "Flow" => ("", "..", ">>"),
        "Specialization" => ("", "-up-", "|>"),
        _ => ("", "--", ">"),
    };
    if is_directed {
        format!("{tail}{line}{head}")
    } else {
        line.to_owned()
    }
}
