//! Whole models, written for other tools.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::lists::text;
use super::{cypher, graphml};
use crate::graph::{Graph, Label, Model, NodeId};
use crate::import::quoted;

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub(crate) enum ModelFormat {
    /// The t/v/e format
    #[default]
    Text,
    /// A graph for each model
    Graphml,
    /// A script that loads them into Kuzu, for the queries of `mine --format cypher`
    Kuzu,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Conversion {
    pub format: ModelFormat,
    /// Each edge becomes a node, joined to its ends by edges labelled `source` and `target`.
    pub reify: bool,
    /// Each node gets its position for an id, and each set of labels a number.
    pub numeric: bool,
}

/// Returns what each number stands for, a line each.
pub(crate) fn write_models(
    out: &mut dyn Write,
    models: &[Model],
    conversion: Conversion,
) -> io::Result<Vec<String>> {
    let mut graphs: Vec<Graph> = models
        .iter()
        .map(|model| {
            if conversion.reify {
                reified(model.graph())
            } else {
                model.graph().clone()
            }
        })
        .collect();
    let legend = if conversion.numeric {
        number_labels(&mut graphs)
    } else {
        Vec::new()
    };
    match conversion.format {
        ModelFormat::Text => write_text(out, models, &graphs, conversion)?,
        ModelFormat::Graphml => write_graphml(out, models, &graphs)?,
        ModelFormat::Kuzu => cypher::write_models(out, models, &graphs)?,
    }
    Ok(legend)
}

fn write_graphml(out: &mut dyn Write, models: &[Model], graphs: &[Graph]) -> io::Result<()> {
    graphml::start(out)?;
    for (position, (model, graph)) in models.iter().zip(graphs).enumerate() {
        let name_of = |node: NodeId| {
            (node.index() < model.graph().node_count()).then(|| model.node_name(node).into_owned())
        };
        let facts = [("title", model.name().to_owned())];
        let directed = !model.is_undirected();
        graphml::write_graph(
            out,
            &format!("g{position}"),
            graph,
            directed,
            &facts,
            name_of,
        )?;
    }
    graphml::finish(out)
}

fn write_text(
    out: &mut dyn Write,
    models: &[Model],
    graphs: &[Graph],
    conversion: Conversion,
) -> io::Result<()> {
    for (position, (model, graph)) in models.iter().zip(graphs).enumerate() {
        let mut bytes = if conversion.numeric {
            format!("t # {position}\n")
        } else {
            format!("t # {position} {}\n", quoted(model.name()))
        }
        .into_bytes();
        let mut seen = rustc_hash::FxHashSet::default();
        let keeps_ids = !conversion.numeric
            && !conversion.reify
            && graph.nodes().all(|node| seen.insert(model.node_id(node)));
        let id = |node: NodeId| {
            if keeps_ids {
                quoted(&model.node_id(node)).into_owned()
            } else {
                node.index().to_string()
            }
        };
        let push = if graph.has_relations() {
            text::push_conceptual
        } else {
            text::push_graph
        };
        push(&mut bytes, graph, |out: &mut Vec<u8>, node: NodeId| {
            out.extend(id(node).bytes())
        });
        out.write_all(&bytes)?;
    }
    Ok(())
}

fn reified(graph: &Graph) -> Graph {
    let mut result = Graph::default();
    graph
        .nodes()
        .for_each(|node| _ = result.add_node(graph.labels(node).iter().copied()));
    for edge in graph.edges() {
        let relation = result.add_node([edge.label]);
        result.add_edge(edge.source, relation, Label::new("source"));
        result.add_edge(relation, edge.target, Label::new("target"));
    }
    result
}

fn number_labels(graphs: &mut [Graph]) -> Vec<String> {
    let numbered = |sets: &mut dyn Iterator<Item = Vec<Label>>| -> BTreeMap<Vec<Label>, Label> {
        sets.collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .enumerate()
            .map(|(number, set)| (set, Label::new(&number.to_string())))
            .collect()
    };
    let nodes = numbered(
        &mut graphs
            .iter()
            .flat_map(|graph| graph.nodes().map(|node| graph.labels(node).to_vec())),
    );
    let edges = numbered(
        &mut graphs
            .iter()
            .flat_map(|graph| graph.edge_labels().map(|label| vec![label])),
    );
    for graph in graphs {
        *graph = graph.relabelled(
            |_, labels| vec![nodes[labels]],
            |_, label| edges[&[label][..]],
        );
    }
    let line = |what: &str, (set, number): (&Vec<Label>, &Label)| {
        format!(
            "{what} {number} = {}",
            set.iter()
                .map(|label| quoted(label.name()))
                .collect::<Vec<_>>()
                .join(" ")
        )
    };
    nodes
        .iter()
        .map(|entry| line("node label", entry))
        .chain(edges.iter().map(|entry| line("edge label", entry)))
        .collect()
}
