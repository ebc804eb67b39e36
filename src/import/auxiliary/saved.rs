//! Our own JSON and RON results, read back as graphs.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::graph::{Graph, Label, NodeId};
use crate::import::syntax::json;

pub(crate) const RESULT_FORMAT: &str = "leitmotif-patterns";
pub(crate) const RESULT_VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SavedNode {
    pub id: NodeId,
    pub labels: Vec<Label>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SavedEdge {
    pub source: NodeId,
    pub target: NodeId,
    pub label: Label,
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

#[derive(Deserialize)]
struct SavedResult {
    patterns: Vec<SavedPattern>,
}

#[derive(Deserialize)]
struct SavedPattern {
    id: usize,
    nodes: Vec<SavedNode>,
    edges: Vec<SavedEdge>,
}

pub(crate) fn saved_parts(graph: &Graph) -> (Vec<SavedNode>, Vec<SavedEdge>) {
    let nodes = graph
        .nodes()
        .map(|id| SavedNode {
            id,
            labels: graph.labels(id).to_vec(),
        })
        .collect();
    (
        nodes,
        graph
            .edges()
            .iter()
            .map(|edge| SavedEdge {
                source: edge.source,
                target: edge.target,
                label: edge.label,
            })
            .collect(),
    )
}

pub(crate) fn graph_of(nodes: &[SavedNode], edges: &[SavedEdge]) -> Result<Graph> {
    let mut graph = Graph::with_capacity(nodes.len(), edges.len());
    let numbered = nodes
        .iter()
        .all(|node| graph.add_node(node.labels.iter().copied()) == node.id);
    if !numbered
        || edges
            .iter()
            .any(|edge| edge.source.max(edge.target).index() >= nodes.len())
    {
        return Err(Error::input(
            "a pattern's nodes are not numbered from 0, or an edge ends on none of them",
        )
        .remedy("Export the result again"));
    }
    edges
        .iter()
        .for_each(|edge| _ = graph.add_edge(edge.source, edge.target, edge.label));
    Ok(graph)
}

pub(super) fn looks_saved(text: &str) -> bool {
    text.trim_start().starts_with(['{', '('])
}

/// JSON or RON, by its first character.
pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    if text.trim_start().starts_with('{') {
        serde_json::from_str(text).map_err(|error| {
            unexpected_layout(&json::cause_of(&error)).at(error.line(), error.column())
        })
    } else {
        ron::from_str(text).map_err(|error| {
            let start = error.span.start;
            unexpected_layout(&error.code.to_string()).at(start.line, start.col)
        })
    }
}

fn unexpected_layout(cause: &str) -> Error {
    Error::input(format!("it is not laid out as expected: {cause}"))
        .remedy("If it was edited or cut off, go back to a whole copy")
}

/// Refuses another kind of file, and one from a later release. Returns the version.
pub(crate) fn check_header(text: &str, format: &str, newest: u32) -> Result<u32> {
    let header: Header = parse(text)?;
    if header.format != format {
        return Err(Error::input(format!(
            "it is a {} file, not a {format} file",
            crate::wording::excerpt(&header.format)
        )));
    }
    check_version(header.version, newest).map(|()| header.version)
}

pub(super) fn check_version(version: u32, newest: u32) -> Result<()> {
    if version > newest {
        return Err(Error::input(format!(
            "it was saved by a newer Leitmotif (format version {version}; this one reads up to {newest})"
        ))
        .remedy("Update Leitmotif to open it"));
    }
    Ok(())
}

/// Each pattern with its name.
pub(in crate::import) fn read(text: &str) -> Result<Vec<(String, Graph)>> {
    check_header(text, RESULT_FORMAT, RESULT_VERSION)?;
    parse::<SavedResult>(text)?
        .patterns
        .iter()
        .map(|pattern| {
            Ok((
                pattern.id.to_string(),
                graph_of(&pattern.nodes, &pattern.edges)?,
            ))
        })
        .collect()
}
