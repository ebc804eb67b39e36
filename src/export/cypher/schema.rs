//! How models lie in a graph database, and how their words are written in Cypher.
//!
//! In Kuzu a node lies in one table, and tables of nodes and edges share their names, in any letter case. So a label
//! cannot always be a table. The properties `labels` and `label` then tell what the tables do not.

use std::collections::{BTreeMap, BTreeSet};

use crate::graph::{Graph, Label};

/// Cypher expands `\u0060` to a backtick before it reads names, so a backslash is written by its own code.
pub(super) fn name(label: Label) -> String {
    let text = if label.name().is_empty() {
        " "
    } else {
        label.name()
    };
    format!(
        "`{}`",
        text.replace('`', "``")
            .replace('\\', r"\u005C")
            .replace('\0', " ")
    )
}

/// Split where a backslash and a `u` would be taken for such a code.
pub(super) fn string(text: &str) -> String {
    let escaped = text
        .replace('\\', r"\\")
        .replace('\'', r"\'")
        .replace('\0', " ");
    if escaped.contains(r"\u") {
        format!("('{}')", escaped.replace(r"\u", r"\' + 'u"))
    } else {
        format!("'{escaped}'")
    }
}

pub(super) fn strings(labels: &[Label]) -> String {
    format!(
        "[{}]",
        labels
            .iter()
            .map(|label| string(label.name()))
            .collect::<Vec<_>>()
            .join(", ")
    )
}

fn folded(label: Label) -> String {
    name(label).to_ascii_lowercase()
}

pub(super) struct Schema {
    pub node_labels: BTreeSet<Label>,
    pub edge_labels: BTreeSet<Label>,
    /// Node labels that always stand alone, and whose name no other table wants.
    node_tables: BTreeSet<Label>,
    /// The table of all other nodes.
    common_table: Label,
    /// The edge labels in each table.
    edge_tables: BTreeMap<String, Vec<Label>>,
}

impl Schema {
    pub(super) fn of<'a>(graphs: impl Iterator<Item = &'a Graph>) -> Self {
        let (mut node_labels, mut edge_labels, mut accompanied) =
            (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for graph in graphs {
            node_labels.extend(graph.node_labels());
            edge_labels.extend(graph.edge_labels());
            accompanied.extend(
                graph
                    .nodes()
                    .map(|node| graph.labels(node))
                    .filter(|own| own.len() > 1)
                    .flatten(),
            );
        }
        let mut claims = BTreeMap::<String, usize>::new();
        for &label in node_labels.iter().chain(&edge_labels) {
            *claims.entry(folded(label)).or_default() += 1;
        }
        let mut edge_tables = BTreeMap::<String, Vec<Label>>::new();
        for &label in &edge_labels {
            edge_tables.entry(folded(label)).or_default().push(label);
        }
        let mut common_table = Label::new("Element");
        while claims.contains_key(&folded(common_table)) {
            common_table = Label::new(&format!("{common_table}_"));
        }
        let node_tables = node_labels
            .difference(&accompanied)
            .copied()
            .filter(|&label| claims[&folded(label)] == 1)
            .collect();
        Self {
            node_labels,
            edge_labels,
            node_tables,
            common_table,
            edge_tables,
        }
    }

    pub(super) fn is_node_table(&self, label: Label) -> bool {
        self.node_tables.contains(&label)
    }

    pub(super) fn node_table(&self, labels: &[Label]) -> Label {
        labels
            .first()
            .copied()
            .filter(|&label| self.is_node_table(label))
            .unwrap_or(self.common_table)
    }

    /// The labels whose edges lie in the same table as this one's. The first names the table.
    pub(super) fn sharing_table(&self, label: Label) -> &[Label] {
        self.edge_tables
            .get(&folded(label))
            .map_or(&[], Vec::as_slice)
    }
}
