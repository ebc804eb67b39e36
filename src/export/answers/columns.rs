//! What a table can say of a match.

use std::collections::BTreeSet;

use crate::graph::{EdgeId, Model, ModelId, NodeId, keys};
use crate::insight::type_in_words;
use crate::matching::Occurrence;
use crate::pattern::{Slot, Template};
use crate::wording::capitalised;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Column {
    Model,
    Name(Slot),
    /// The type of the template's relation at this position.
    Relation(usize),
    /// The elements on its path at this position.
    Way(usize),
    Type(Slot),
    Id(Slot),
    Property(Slot, String),
    Documentation(Slot),
    Diagrams,
}

/// The columns besides the model and the names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ColumnChoice {
    /// Of the relations that the template leaves open.
    pub relations: bool,
    pub ways: bool,
    pub types: bool,
    pub ids: bool,
    pub properties: BTreeSet<String>,
    pub documentation: bool,
    pub diagrams: bool,
}

impl Default for ColumnChoice {
    fn default() -> Self {
        Self {
            relations: true,
            ways: true,
            types: false,
            ids: false,
            properties: BTreeSet::new(),
            documentation: false,
            diagrams: false,
        }
    }
}

impl ColumnChoice {
    /// A property gets a column for each element that has it in some match, or else an empty one for the first.
    pub(crate) fn columns(
        &self,
        template: &Template,
        models: &[Model],
        matches: &[(ModelId, Occurrence)],
    ) -> Vec<Column> {
        let each = |is_wanted: bool, column: fn(Slot) -> Column| {
            template.slots().filter(move |_| is_wanted).map(column)
        };
        let mut all = vec![Column::Model];
        all.extend(each(true, Column::Name));
        all.extend(
            (0..template.edges.len())
                .filter(|&own| self.relations && template.edges[own].test.fixed().is_none())
                .map(Column::Relation),
        );
        all.extend(
            (0..template.conditions.paths.len())
                .filter(|_| self.ways)
                .map(Column::Way),
        );
        all.extend(each(self.types, Column::Type).chain(each(self.ids, Column::Id)));
        for key in &self.properties {
            let has = |&slot: &Slot| {
                matches.iter().any(|(model, own)| {
                    models[*model]
                        .details()
                        .node_values(own.nodes[slot], key)
                        .next()
                        .is_some()
                })
            };
            let holders = Vec::from_iter(template.slots().filter(has));
            all.extend(
                holders
                    .iter()
                    .chain(holders.is_empty().then_some(&Slot(0)))
                    .map(|&slot| Column::Property(slot, key.clone())),
            );
        }
        all.extend(each(self.documentation, Column::Documentation));
        all.extend(self.diagrams.then_some(Column::Diagrams));
        all
    }
}

fn element_heading(template: &Template, slot: Slot) -> String {
    let plain = |own: Slot| match template.heir_of(own) {
        Some(_) => "Itself or supertype".to_owned(),
        None if template.is_pinned(own) => "Starting from".to_owned(),
        None => capitalised(&type_in_words(&template.nodes[own], false)),
    };
    let alike = Vec::from_iter(template.slots().filter(|&own| plain(own) == plain(slot)));
    match alike.len() {
        1 => plain(slot),
        _ => format!(
            "{} {}",
            plain(slot),
            alike.partition_point(|&own| own <= slot)
        ),
    }
}

/// From its start, without its two ends.
fn way(model: &Model, start: NodeId, route: &[EdgeId]) -> Vec<NodeId> {
    let step = |here: &mut NodeId, &edge: &EdgeId| {
        let edge = model.graph().edges()[edge];
        *here = if edge.source == *here {
            edge.target
        } else {
            edge.source
        };
        Some(*here)
    };
    route
        .iter()
        .scan(start, step)
        .take(route.len().saturating_sub(1))
        .collect()
}

impl Column {
    pub(crate) fn heading(&self, template: &Template) -> String {
        let element = |slot: Slot| element_heading(template, slot);
        let of = |what: &str, slot: Slot| {
            if template
                .slots()
                .all(|own| own == slot || (template.is_pinned(own) && !template.is_pinned(slot)))
            {
                what.to_owned()
            } else {
                format!("{what} ({})", element(slot))
            }
        };
        let between = |what: &str, count: usize, ends: [Slot; 2]| {
            if count == 1 {
                what.to_owned()
            } else {
                format!("{what} ({} to {})", element(ends[0]), element(ends[1]))
            }
        };
        match self {
            Self::Model => "Model".to_owned(),
            Self::Name(slot) => element(*slot),
            &Self::Relation(own) => between(
                "Relation",
                template.edges.len(),
                [template.edges[own].source, template.edges[own].target],
            ),
            &Self::Way(own) => {
                let paths = &template.conditions.paths;
                between(
                    "By way of",
                    paths.len(),
                    [paths[own].source, paths[own].target],
                )
            }
            Self::Type(slot) => of("Type", *slot),
            Self::Id(slot) => of("Id", *slot),
            Self::Property(slot, key) => of(key, *slot),
            Self::Documentation(slot) => of("Documentation", *slot),
            Self::Diagrams => "Diagrams".to_owned(),
        }
    }

    /// For a table that holds the matches of several templates.
    pub(super) fn numbered_heading(&self) -> String {
        let (what, position) = match self {
            Self::Model => return "Model".to_owned(),
            Self::Diagrams => return "Diagrams".to_owned(),
            Self::Name(slot) => ("Element", slot.index()),
            Self::Relation(own) => ("Relation", *own),
            Self::Way(own) => ("By way of", *own),
            Self::Type(slot) => ("Type", slot.index()),
            Self::Id(slot) => ("Id", slot.index()),
            Self::Property(slot, key) => (key.as_str(), slot.index()),
            Self::Documentation(slot) => ("Documentation", slot.index()),
        };
        format!("{what} {}", position + 1)
    }

    /// The positions of the diagrams that show all its elements.
    pub(crate) fn diagrams(model: &Model, own: &Occurrence) -> Vec<usize> {
        let views_of = |node: &NodeId| model.details().node_notes.views_of(node.index());
        own.nodes
            .first()
            .into_iter()
            .flat_map(views_of)
            .filter(|view| {
                own.nodes
                    .iter()
                    .all(|node| views_of(node).any(|other| other == *view))
            })
            .collect()
    }

    pub(crate) fn cell(&self, template: &Template, model: &Model, own: &Occurrence) -> String {
        let values = |slot: Slot, key: &str| {
            Vec::from_iter(model.details().node_values(own.nodes[slot], key)).join("; ")
        };
        match self {
            Self::Model => model.title().to_owned(),
            Self::Name(slot) => model.node_name(own.nodes[*slot]).into_owned(),
            Self::Relation(edge) => model.graph().edges()[own.edges[*edge]].label.to_string(),
            &Self::Way(path) => {
                let start = own.nodes[template.conditions.paths[path].source];
                Vec::from_iter(
                    way(model, start, &own.routes[path])
                        .into_iter()
                        .map(|node| model.node_name(node)),
                )
                .join(" → ")
            }
            Self::Type(slot) => Vec::from_iter(
                model
                    .graph()
                    .labels(own.nodes[*slot])
                    .iter()
                    .map(|label| label.as_noun()),
            )
            .join(", "),
            Self::Id(slot) => model.node_id(own.nodes[*slot]).into_owned(),
            Self::Property(slot, key) => values(*slot, key),
            Self::Documentation(slot) => values(*slot, keys::DOCUMENTATION),
            Self::Diagrams => Vec::from_iter(
                Self::diagrams(model, own)
                    .into_iter()
                    .map(|view| model.details().views[view].name.as_str()),
            )
            .join("; "),
        }
    }
}
