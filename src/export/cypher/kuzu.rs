//! A script that loads models into an empty Kuzu database.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use super::schema::{Schema, name, string, strings};
use crate::graph::{Graph, Label, Model};

const ROWS_IN_A_STATEMENT: usize = 500;
const NODE_COLUMNS: &str =
    "key INT64 PRIMARY KEY, model STRING, id STRING, name STRING, labels STRING[]";
const NODE_VALUES: &str =
    "key: row.key, model: row.model, id: row.id, name: row.name, labels: row.labels";

#[derive(Default)]
struct Rows {
    /// By table.
    nodes: BTreeMap<Label, Vec<String>>,
    /// By the tables of the edge, its source and its target.
    edges: BTreeMap<[Label; 3], Vec<String>>,
}

impl Rows {
    fn of(models: &[Model], graphs: &[Graph]) -> Self {
        let (schema, mut rows, mut first_key) = (Schema::of(graphs.iter()), Self::default(), 0);
        for (model, graph) in models.iter().zip(graphs) {
            for node in graph.nodes() {
                let (key, labels) = (first_key + node.index(), graph.labels(node));
                let [model, id, name] =
                    [model.name(), &model.node_id(node), &model.node_name(node)].map(string);
                let row = format!(
                    "{{key: {key}, model: {model}, id: {id}, name: {name}, labels: {}}}",
                    strings(labels)
                );
                rows.nodes
                    .entry(schema.node_table(labels))
                    .or_default()
                    .push(row);
            }
            for edge in graph.edges() {
                let table = schema
                    .sharing_table(edge.label)
                    .first()
                    .copied()
                    .unwrap_or(edge.label);
                let [from, to] =
                    [edge.source, edge.target].map(|end| schema.node_table(graph.labels(end)));
                let [source, target] =
                    [edge.source, edge.target].map(|end| first_key + end.index());
                let row = format!(
                    "{{source: {source}, target: {target}, label: {}}}",
                    string(edge.label.name())
                );
                rows.edges.entry([table, from, to]).or_default().push(row);
            }
            first_key += graph.node_count();
        }
        rows
    }
}

/// `graphs` has the graph to write for each model.
pub(in crate::export) fn write_models(
    out: &mut dyn Write,
    models: &[Model],
    graphs: &[Graph],
) -> io::Result<()> {
    let rows = Rows::of(models, graphs);
    // Queries call this function of Neo4j's, where `labels(n)` is a list. In Kuzu it is one name.
    writeln!(out, "CREATE MACRO toStringList(name) AS [name];")?;
    for (&table, rows) in &rows.nodes {
        writeln!(out, "CREATE NODE TABLE {}({NODE_COLUMNS});", name(table))?;
        for_each_row(
            out,
            rows,
            &format!("CREATE (:{} {{{NODE_VALUES}}})", name(table)),
        )?;
    }
    for table in rows
        .edges
        .keys()
        .map(|tables| tables[0])
        .collect::<BTreeSet<_>>()
    {
        let own = rows.edges.keys().filter(|tables| tables[0] == table);
        let ends: String = own
            .map(|&[_, from, to]| format!("FROM {} TO {}, ", name(from), name(to)))
            .collect();
        writeln!(out, "CREATE REL TABLE {}({ends}label STRING);", name(table))?;
    }
    for (tables, rows) in &rows.edges {
        let [table, from, to] = tables.map(name);
        let ends = format!("MATCH (a:{from} {{key: row.source}}), (b:{to} {{key: row.target}})");
        for_each_row(
            out,
            rows,
            &format!("{ends} CREATE (a)-[:{table} {{label: row.label}}]->(b)"),
        )?;
    }
    Ok(())
}

fn for_each_row(out: &mut dyn Write, rows: &[String], action: &str) -> io::Result<()> {
    rows.chunks(ROWS_IN_A_STATEMENT).try_for_each(|rows| {
        writeln!(
            out,
            "UNWIND [\n  {}\n] AS row {action};",
            rows.join(",\n  ")
        )
    })
}
