//! Elements that have the same name.

use std::collections::BTreeMap;

use super::tuning::TUNING;
use crate::graph::{Label, Language, Model, NodeId};
use crate::rules::bare::type_of;
use crate::rules::message::{named, plural, type_in_words};
use crate::rules::reporter::{Checked, Reporter};

/// In ArchiMate, an element often shares its name with one of another type, or with a part of another whole.
pub(in crate::rules) fn duplicate_names(model: &Model, reporter: &mut Reporter<'_>) -> Checked {
    let language = model.language();
    if !matches!(language, Language::OntoUml | Language::ArchiMate) {
        return Ok(());
    }
    let mut wholes = vec![None; model.graph().node_count()];
    for edge in model
        .graph()
        .edges()
        .iter()
        .filter(|edge| edge.label.name() == "Composition")
    {
        wholes[edge.target] = wholes[edge.target].max(Some(edge.source));
    }
    let mut namesakes = BTreeMap::<(String, Option<Label>, Option<NodeId>), Vec<NodeId>>::new();
    for node in model.graph().nodes() {
        let (name, label) = (
            model.details().node_names.get(node.index()),
            type_of(model, node),
        );
        let name = Vec::from_iter(name.split_whitespace())
            .join(" ")
            .to_lowercase();
        if !name.is_empty()
            && name != type_in_words(label.name())
            && !matches!(label.name(), "Junction" | "Grouping")
        {
            namesakes
                .entry((
                    name,
                    (language == Language::ArchiMate).then_some(label),
                    wholes[node],
                ))
                .or_default()
                .push(node);
        }
    }
    for ((_, label, _), nodes) in namesakes
        .into_iter()
        .filter(|entry| (2..=TUNING.most_namesakes).contains(&entry.1.len()))
    {
        let what = label.map_or_else(|| "classes".to_owned(), |label| plural(label.name()));
        let message = format!(
            "{} is the name of {} {what}. Merge them if they are one thing, or else rename them.",
            named(model, nodes[0]),
            nodes.len()
        );
        reporter.report(nodes, None::<NodeId>, message)?;
    }
    Ok(())
}
