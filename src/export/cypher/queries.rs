//! A query for each pattern, which returns a row for each of its embeddings.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use super::schema::{Schema, name, string, strings};
use crate::export::document::PatternDocument;
use crate::graph::{Edge, Graph, Label, Model, NodeId};
use crate::matching::Reading;
use crate::pattern::Pattern;

fn comment(text: &str) -> String {
    format!(
        "// {}",
        text.replace(
            |c: char| c.is_control() || matches!(c, '\\' | '\u{2028}' | '\u{2029}'),
            " "
        )
    )
}

pub(in crate::export) fn write(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
) -> io::Result<()> {
    if let Some(caveat) = document.caveat() {
        writeln!(out, "{}", comment(&caveat))?;
    }
    let database = CypherDatabase::new(document.context.models, document.locator.reading());
    for item in document.items {
        let graph = item.found.pattern.graph();
        let (pattern, induced) = (&item.found.pattern, document.locator.reading().induced);
        let query = |reversed: &Vec<usize>| {
            let mut query = CypherQuery {
                database: &database,
                graph: &graph,
                parts: Vec::new(),
                conditions: Vec::new(),
            };
            query.add_nodes();
            query.add_edges(pattern, reversed);
            query.fix_arities();
            if induced {
                query.forbid_further_edges();
                query.forbid_further_relations();
            }
            query.text()
        };
        let queries: Vec<String> = database.reversals(pattern).iter().map(query).collect();
        writeln!(
            out,
            "{}\n{};\n",
            comment(&document.title(item)),
            queries.join("\nUNION ALL\n")
        )?;
    }
    Ok(())
}

fn variable(node: NodeId) -> String {
    format!("n{}", node.index())
}

/// The database holds the models as they are, so the queries spell out the hierarchy and the exclusions.
struct CypherDatabase {
    schema: Schema,
    /// For each label, the models' node labels that are it or lie below it.
    nodes_below: BTreeMap<Label, Vec<Label>>,
    /// The same for edge labels, without the excluded ones.
    edges_below: BTreeMap<Label, Vec<Label>>,
    excluded_nodes: Vec<Label>,
    kept_edges: Vec<Label>,
    /// The labels of the edges from a conceptual graph's relations to their arguments.
    arguments: Vec<Label>,
}

impl CypherDatabase {
    fn new(models: &[Model], reading: &Reading) -> Self {
        let schema = Schema::of(models.iter().map(Model::graph));
        let arguments: Vec<Label> = schema
            .edge_labels
            .iter()
            .copied()
            .filter(|label| label.argument_position().is_some())
            .collect();
        let mut taxonomy = reading.taxonomy.clone().unwrap_or_default();
        if !arguments.is_empty() {
            taxonomy = taxonomy.with_markers(schema.node_labels.iter().copied());
        }
        let split = |labels: &BTreeSet<Label>, excluded: &[Label]| -> (Vec<Label>, Vec<Label>) {
            labels.iter().partition(|&&label| {
                taxonomy
                    .closure([label])
                    .iter()
                    .any(|own| excluded.contains(own))
            })
        };
        let below = |labels: &[Label]| {
            let mut below = BTreeMap::<Label, Vec<Label>>::new();
            for &label in labels {
                for general in taxonomy.closure([label]) {
                    below.entry(general).or_default().push(label);
                }
            }
            below
        };
        let (excluded_nodes, kept_nodes) = split(&schema.node_labels, &reading.exclude_nodes);
        let (_, kept_edges) = split(&schema.edge_labels, &reading.exclude_edges);
        let (nodes_below, edges_below) = (below(&kept_nodes), below(&kept_edges));
        Self {
            schema,
            nodes_below,
            edges_below,
            excluded_nodes,
            kept_edges,
            arguments,
        }
    }

    /// An edge with a general label may also lie, backwards, on one that has no direction. These are the sets of such
    /// edges, each of which takes a query of its own.
    fn reversals(&self, pattern: &Pattern) -> Vec<Vec<usize>> {
        let mut sets = vec![Vec::new()];
        for (position, edge) in pattern.graph().edges().iter().enumerate() {
            let mut below = self.edges_below.get(&edge.label).into_iter().flatten();
            if edge.source != edge.target
                && !pattern.goes_either_way(edge.label)
                && below.any(|&label| pattern.goes_either_way(label))
            {
                let with: Vec<Vec<usize>> = sets
                    .iter()
                    .map(|set| [&set[..], &[position]].concat())
                    .collect();
                sets.extend(with);
            }
        }
        sets
    }

    /// An edge with one of these labels, and the condition that it needs where a table holds further labels.
    fn edge(&self, variable: &str, labels: &[Label]) -> (String, Option<String>) {
        let types: Vec<String> = labels.iter().copied().map(name).collect();
        let is_exact = labels
            .iter()
            .flat_map(|&label| self.schema.sharing_table(label))
            .all(|other| labels.contains(other));
        let condition = format!(
            "({variable}.label IS NULL OR {variable}.label IN {})",
            strings(labels)
        );
        (
            format!("[{variable}:{}]", types.join("|")),
            (!is_exact).then_some(condition),
        )
    }

    /// That just `count` edges with one of these labels lie between `start` and `end`, which is written with its arrow.
    fn has_edges(&self, start: &str, labels: &[Label], end: &str, count: usize) -> String {
        let is_any = labels.len() == self.schema.edge_labels.len();
        let (edge, condition) = if is_any {
            ("[]".to_owned(), None)
        } else {
            self.edge("r", labels)
        };
        let condition = condition
            .map(|condition| format!(" WHERE {condition}"))
            .unwrap_or_default();
        let edges = format!("{{ MATCH ({start})-{edge}{end}{condition} }}");
        // On several threads, Kuzu 0.11 may give another row's COUNT where nothing matches. With a higher count, the
        // pattern's own edges match.
        match count {
            0 => format!("NOT EXISTS {edges}"),
            _ => format!("COUNT {edges} = {count}"),
        }
    }
}

/// That the node has one of these labels, as a property or, in a database that allows several, as its own.
fn carries(node: &str, labels: &[Label]) -> String {
    let test = |label: &Label| {
        format!(
            "{} IN coalesce({node}.labels, toStringList(labels({node})))",
            string(label.name())
        )
    };
    format!(
        "({})",
        labels
            .iter()
            .map(test)
            .collect::<Vec<_>>()
            .join("\n    OR ")
    )
}

struct CypherQuery<'a> {
    database: &'a CypherDatabase,
    graph: &'a Graph,
    parts: Vec<String>,
    conditions: Vec<String>,
}

impl CypherQuery<'_> {
    fn add_nodes(&mut self) {
        let CypherDatabase {
            schema,
            nodes_below,
            excluded_nodes,
            ..
        } = self.database;
        let below = |label: &Label| {
            nodes_below
                .get(label)
                .cloned()
                .unwrap_or_else(|| vec![*label])
        };
        // Only a node with several labels can have both a wanted and an excluded one.
        let excluded: Vec<Label> = excluded_nodes
            .iter()
            .copied()
            .filter(|&label| !schema.is_node_table(label))
            .collect();
        for node in self.graph.nodes() {
            let own = variable(node);
            match self.graph.labels(node) {
                [label] if schema.is_node_table(*label) && below(label) == [*label] => {
                    self.parts.push(format!("({own}:{})", name(*label)));
                }
                labels => {
                    self.parts.push(format!("({own})"));
                    self.conditions
                        .extend(labels.iter().map(|label| carries(&own, &below(label))));
                    self.conditions.extend(
                        (!excluded.is_empty()).then(|| format!("NOT {}", carries(&own, &excluded))),
                    );
                }
            }
        }
        for node in self.graph.nodes().skip(1) {
            let earlier = self.graph.nodes().take(node.index());
            let apart: Vec<String> = earlier
                .map(|other| format!("{} <> {}", variable(other), variable(node)))
                .collect();
            self.conditions.push(apart.join(" AND "));
        }
    }

    fn text(&self) -> String {
        let conditions = if self.conditions.is_empty() {
            String::new()
        } else {
            format!("WHERE {}\n", self.conditions.join("\n  AND "))
        };
        let variables: Vec<String> = self.graph.nodes().map(variable).collect();
        format!(
            "MATCH {}\n{conditions}RETURN {}",
            self.parts.join(",\n      "),
            variables.join(", ")
        )
    }

    fn add_edges(&mut self, pattern: &Pattern, reversed: &[usize]) {
        for (position, edge) in self.graph.edges().iter().enumerate() {
            let mut labels = self
                .database
                .edges_below
                .get(&edge.label)
                .cloned()
                .unwrap_or_else(|| vec![edge.label]);
            let (mut source, mut target) = (edge.source, edge.target);
            if reversed.contains(&position) {
                labels.retain(|&label| pattern.goes_either_way(label));
                (source, target) = (target, source);
            }
            let (written, condition) = self.database.edge(&format!("e{position}"), &labels);
            // Without a head, Kuzu finds a loop once from each end.
            let has_head = !pattern.goes_either_way(edge.label)
                || edge.source == edge.target
                || edge.label.argument_position().is_some();
            let head = if has_head { ">" } else { "" };
            self.parts.push(format!(
                "({})-{written}-{head}({})",
                variable(source),
                variable(target)
            ));
            self.conditions.extend(condition);
            // Kuzu lets two edges of a MATCH lie on one.
            let parallel = self.graph.edges()[..position]
                .iter()
                .enumerate()
                .filter(|other| ends(other.1) == ends(edge));
            self.conditions
                .extend(parallel.map(|(other, _)| format!("e{other} <> e{position}")));
        }
    }

    /// One word may name a concept, and relations of several arities.
    fn fix_arities(&mut self) {
        if self.database.arguments.is_empty() {
            return;
        }
        for (node, arguments) in self.graph.nodes().zip(self.graph.arguments()) {
            let (own, labels) = (variable(node), &self.database.arguments);
            self.conditions.push(
                self.database
                    .has_edges(&own, labels, "->()", arguments.len()),
            );
        }
    }

    fn forbid_further_edges(&mut self) {
        // Arguments are settled by the arities.
        let labels: Vec<Label> = self
            .database
            .kept_edges
            .iter()
            .copied()
            .filter(|label| label.argument_position().is_none())
            .collect();
        if labels.is_empty() {
            return;
        }
        for first in self.graph.nodes() {
            for second in self.graph.nodes().skip(first.index()) {
                let between = self
                    .graph
                    .edges()
                    .iter()
                    .filter(|edge| ends(edge) == [first, second]);
                let wanted = between
                    .filter(|edge| edge.label.argument_position().is_none())
                    .count();
                let end = format!(
                    "-{}({})",
                    if first == second { ">" } else { "" },
                    variable(second)
                );
                self.conditions.push(self.database.has_edges(
                    &variable(first),
                    &labels,
                    &end,
                    wanted,
                ));
            }
        }
    }

    /// No other relation of a conceptual graph has all its arguments among the pattern's concepts.
    fn forbid_further_relations(&mut self) {
        let CypherDatabase {
            arguments: labels,
            excluded_nodes,
            ..
        } = self.database;
        if labels.is_empty() {
            return;
        }
        let arguments = self.graph.arguments();
        let (concepts, relations): (Vec<NodeId>, Vec<NodeId>) = self
            .graph
            .nodes()
            .partition(|&node| arguments[node].is_empty());
        let none_of = |own: &str, nodes: &[NodeId]| -> Vec<String> {
            nodes
                .iter()
                .map(|&node| format!("{own} <> {}", variable(node)))
                .collect()
        };
        let (any_argument, _) = self.database.edge("", labels);
        let mut further = none_of("other", &relations);
        further.extend(
            (!excluded_nodes.is_empty())
                .then(|| format!("NOT {}", carries("other", excluded_nodes))),
        );
        let outside = none_of("argument", &concepts).join(" AND ");
        further.push(format!(
            "NOT EXISTS {{ MATCH (other)-{any_argument}->(argument) WHERE {outside} }}"
        ));
        for &concept in &concepts {
            let start = format!(
                "MATCH (other)-[:{}]->({})",
                name(Label::argument(0)),
                variable(concept)
            );
            self.conditions.push(format!(
                "NOT EXISTS {{ {start} WHERE {} }}",
                further.join(" AND ")
            ));
        }
    }
}

fn ends(edge: &Edge) -> [NodeId; 2] {
    [edge.source.min(edge.target), edge.source.max(edge.target)]
}
