//! Relationships that ArchiMate does not allow, decided as Archi does.

use crate::rules::reporter::Root;
use rustc_hash::FxHashMap;

use super::legal::{allowed, is_legal, is_relationship, is_type};
use crate::graph::{EdgeId, Label, Model};
use crate::rules::bare::type_of;
use crate::rules::message::{named, with_article};
use crate::rules::part::ModelPart;
use crate::rules::reporter::{Checked, Reporter};

/// One whose type and ends are known. An end may be another relationship.
#[derive(Clone, Copy)]
struct Relationship {
    part: ModelPart,
    label: Label,
    ends: [ModelPart; 2],
    types: [Label; 2],
}

impl Relationship {
    /// A grouping, location or plateau may hold a junction, whatever passes through that.
    fn only_holds(&self) -> bool {
        matches!(self.label.name(), "Aggregation" | "Composition")
            && matches!(self.types[0].name(), "Grouping" | "Location" | "Plateau")
    }
}

/// What meets at a junction, each with one example.
#[derive(Default)]
struct Junction {
    /// The types at which its incoming relationships start, and at which its outgoing ones end.
    beyond: [Vec<(Label, ModelPart)>; 2],
    relationships: Vec<(Label, ModelPart)>,
}

fn add_once(list: &mut Vec<(Label, ModelPart)>, label: Label, example: ModelPart) {
    if list.iter().all(|entry| entry.0 != label) {
        list.push((label, example));
    }
}

fn relationships(model: &Model) -> Vec<Relationship> {
    let (graph, links) = (model.graph(), &model.details().skipped_links);
    let mut all: Vec<(ModelPart, Label, [ModelPart; 2])> = graph
        .numbered_edges()
        .map(|(id, edge)| {
            (
                id.into(),
                edge.label,
                [edge.source.into(), edge.target.into()],
            )
        })
        .collect();
    if !links.is_empty() {
        let skipped = (0..links.len() as u32).map(ModelPart::SkippedLink);
        let parts = skipped
            .clone()
            .chain(EdgeId::up_to(graph.edges().len()).map(ModelPart::Edge))
            .chain(graph.nodes().map(ModelPart::Node));
        let by_id: FxHashMap<_, ModelPart> = parts.map(|part| (part.id(model), part)).collect();
        for (part, link) in skipped.zip(links) {
            if let [Some(&source), Some(&target)] =
                link.ends.each_ref().map(|end| by_id.get(end.as_str()))
            {
                all.push((part, link.label, [source, target]));
            }
        }
    }
    let end_type = |end: ModelPart| match end {
        ModelPart::Node(node) => type_of(model, node),
        _ => Label::new("Relationship"),
    };
    all.into_iter()
        .map(|(part, label, ends)| Relationship {
            part,
            label,
            ends,
            types: ends.map(end_type),
        })
        .filter(|own| is_relationship(own.label) && own.types.into_iter().all(is_type))
        .collect()
}

/// That some relationships cannot be checked, since the table lacks their types or those of their ends.
pub(in crate::rules) fn unknown_types(model: &Model) -> Option<String> {
    let (graph, mut unknown, mut count) = (model.graph(), std::collections::BTreeSet::new(), 0);
    for edge in graph.edges() {
        let ends = [edge.source, edge.target].map(|end| type_of(model, end));
        let own = ends
            .into_iter()
            .filter(|&end| !is_type(end))
            .chain((!is_relationship(edge.label)).then_some(edge.label));
        let own = Vec::from_iter(own.map(|label| label.name()));
        count += usize::from(!own.is_empty());
        unknown.extend(own);
    }
    let (names, count) = (
        Vec::from_iter(unknown).join(", "),
        crate::wording::counted(count, "relationship"),
    );
    (!names.is_empty()).then(|| {
        format!(
            "{}: {count} went unchecked, since ArchiMate 3.2 does not have these types: {names}.",
            model.title()
        )
    })
}

fn junctions(relationships: &[Relationship]) -> FxHashMap<ModelPart, Junction> {
    let mut junctions = FxHashMap::<ModelPart, Junction>::default();
    for own in relationships {
        for side in (0..2).filter(|&side| own.types[side].name() == "Junction") {
            let junction = junctions.entry(own.ends[side]).or_default();
            // Nothing passes from a plateau through a junction that it merely holds.
            if !(own.only_holds() && side == 1 && own.types[0].name() == "Plateau") {
                add_once(
                    &mut junction.beyond[1 - side],
                    own.types[1 - side],
                    own.ends[1 - side],
                );
            }
            if !own.only_holds() {
                add_once(&mut junction.relationships, own.label, own.part);
            }
        }
    }
    junctions
}

fn against_the_table(own: &Relationship) -> String {
    let [source, target] = own.types;
    let instead = Vec::from_iter(allowed(own.types).iter().map(|label| label.name())).join(", ");
    let remedy = match (is_legal(own.label, [target, source]), instead.is_empty()) {
        (true, true) => "Turn it round.".to_owned(),
        (true, false) => format!("Turn it round, or use one of: {instead}."),
        (false, true) => "Remove it.".to_owned(),
        (false, false) => format!("Use one of: {instead}."),
    };
    format!(
        "is not allowed from {} to {}. {remedy}",
        with_article(source.name()),
        with_article(target.name())
    )
}

/// What is wrong at its junctions, and the part that shows it.
fn at_junctions(
    model: &Model,
    own: &Relationship,
    junctions: &FxHashMap<ModelPart, Junction>,
) -> Option<(String, ModelPart)> {
    for side in 0..2 {
        let Some(junction) = junctions.get(&own.ends[side]).filter(|_| !own.only_holds()) else {
            continue;
        };
        if let Some(&(other, example)) = junction
            .relationships
            .iter()
            .find(|entry| entry.0 != own.label)
        {
            return Some((
                format!(
                    "meets {other} at a junction. Give all its relationships one type, or use two junctions."
                ),
                example,
            ));
        }
        for &(beyond, example) in &junction.beyond[side] {
            let mut types = own.types;
            types[side] = beyond;
            if !is_legal(own.label, types) {
                let [source, target] = types.map(|label| with_article(label.name()));
                let far = named(model, example);
                return Some((
                    format!(
                        "leads through a junction from {source} to {target}, which is not allowed. Change it, or take {far} off the junction."
                    ),
                    example,
                ));
            }
        }
    }
    None
}

pub(in crate::rules) fn illegal_relationships(
    model: &Model,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let relationships = relationships(model);
    let junctions = junctions(&relationships);
    let ends_of: FxHashMap<ModelPart, [ModelPart; 2]> = relationships
        .iter()
        .map(|own| (own.part, own.ends))
        .collect();
    for own in &relationships {
        let is_end_of = |side: usize| {
            ends_of
                .get(&own.ends[side])
                .is_some_and(|ends| ends.contains(&own.ends[1 - side]))
        };
        let (fault, further) = if !is_legal(own.label, own.types) {
            (against_the_table(own), own.part)
        } else if is_end_of(0) || is_end_of(1) {
            (
                "joins a relationship to one of its own ends. Remove it.".to_owned(),
                own.part,
            )
        } else if let Some(fault) = at_junctions(model, own, &junctions) {
            fault
        } else {
            continue;
        };
        let [source, target] = own.ends.map(|end| named(model, end));
        reporter.report(
            [own.part],
            [own.ends[0], own.ends[1], further],
            format!("The {} from {source} to {target} {fault}", own.label),
        )?;
        if !is_legal(own.label, own.types) {
            reporter.rooted_in(Root::Text(format!(
                "is {}, which {fault}",
                with_article(own.label.name())
            )));
        }
    }
    Ok(())
}
