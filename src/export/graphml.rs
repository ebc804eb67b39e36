//! GraphML, with one `graph` element for each model or pattern, or one for all patterns.

use super::modeling_tools::layout::PatternLayout;
use std::io::{self, Write};

use super::document::{Item, PatternDocument};
use super::xml::escaped;
use crate::graph::{Graph, Label, NodeId};
use crate::import::{LABELS_KEY, quoted};
use crate::pattern::Pattern;

/// The id, owner, name and type of an attribute.
type AttributeKey = (&'static str, &'static str, &'static str, &'static str);

const GRAPH_KEYS: [AttributeKey; 3] = [
    ("title", "graph", "name", "string"),
    ("support", "graph", "support", "long"),
    ("frequency", "graph", "frequency", "string"),
];

/// With all patterns in one graph, each node carries its pattern's figures.
const SINGLE_GRAPH_KEYS: [AttributeKey; 6] = [
    ("caveat", "graph", "caveat", "string"),
    ("pattern", "node", "pattern", "long"),
    ("title", "node", "title", "string"),
    ("support", "node", "support", "long"),
    ("frequency", "node", "frequency", "string"),
    ("edge-pattern", "edge", "pattern", "long"),
];

/// networkx refuses an undirected edge in a directed graph, so such edges are marked by an attribute.
const EITHER_WAY_KEY: AttributeKey = ("either-way", "edge", "either_way", "boolean");

fn start_patterns(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
    keys: &[AttributeKey],
) -> io::Result<()> {
    let is_mixed = !document.locator.reading().either_way.is_empty();
    start_with(
        out,
        &[keys, is_mixed.then_some(EITHER_WAY_KEY).as_slice()].concat(),
        keys == SINGLE_GRAPH_KEYS,
    )
}

fn direction_data(pattern: &Pattern, label: Label) -> String {
    if pattern.is_directed() && pattern.goes_either_way(label) {
        data(EITHER_WAY_KEY.0, "true")
    } else {
        String::new()
    }
}

pub(super) fn start(out: &mut dyn Write) -> io::Result<()> {
    start_with(out, &GRAPH_KEYS, false)
}

/// With `is_drawn`, it declares yEd's keys for shapes too.
fn start_with(out: &mut dyn Write, own_keys: &[AttributeKey], is_drawn: bool) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns"{}>"#,
        if is_drawn {
            r#" xmlns:y="http://www.yworks.com/xml/graphml""#
        } else {
            ""
        }
    )?;
    for owner in ["node", "edge"].into_iter().filter(|_| is_drawn) {
        writeln!(
            out,
            r#"  <key id="{owner}-shape" for="{owner}" yfiles.type="{owner}graphics"/>"#
        )?;
    }
    let keys = [
        ("type", "node", "label", "string"),
        ("types", "node", LABELS_KEY, "string"),
        ("name", "node", "name", "string"),
        ("relation", "edge", "label", "string"),
    ];
    own_keys
        .iter()
        .chain(&keys)
        .try_for_each(|(id, owner, name, kind)| {
            writeln!(
                out,
                r#"  <key id="{id}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#
            )
        })
}

/// `facts` are values for the keys of a graph. Ids start with `prefix`, since they must be unique in the file.
pub(super) fn write_graph(
    out: &mut dyn Write,
    prefix: &str,
    graph: &Graph,
    directed: bool,
    facts: &[(&str, String)],
    name_of: impl Fn(NodeId) -> Option<String>,
) -> io::Result<()> {
    start_graph(out, prefix, directed, facts)?;
    write_content(
        out,
        prefix,
        graph,
        |node| {
            name_of(node)
                .map(|name| data("name", &name))
                .unwrap_or_default()
        },
        |_| String::new(),
    )?;
    writeln!(out, "  </graph>")
}

fn data(key: &str, value: &str) -> String {
    format!(r#"<data key="{key}">{}</data>"#, escaped(value))
}

fn start_graph(
    out: &mut dyn Write,
    id: &str,
    directed: bool,
    facts: &[(&str, String)],
) -> io::Result<()> {
    writeln!(
        out,
        r#"  <graph id="{id}" edgedefault="{}directed">"#,
        if directed { "" } else { "un" }
    )?;
    facts
        .iter()
        .try_for_each(|(key, value)| writeln!(out, "    {}", data(key, value)))
}

fn write_content(
    out: &mut dyn Write,
    prefix: &str,
    graph: &Graph,
    node_data: impl Fn(NodeId) -> String,
    edge_data: impl Fn(Label) -> String,
) -> io::Result<()> {
    for node in graph.nodes() {
        let labels = graph.labels(node);
        let mut content = data(
            "type",
            &labels
                .iter()
                .map(|label| label.name())
                .collect::<Vec<_>>()
                .join(", "),
        );
        if labels.len() > 1 {
            content += &data(
                "types",
                &labels
                    .iter()
                    .map(|label| quoted(label.name()))
                    .collect::<Vec<_>>()
                    .join(" "),
            );
        }
        content += &node_data(node);
        writeln!(
            out,
            r#"    <node id="{prefix}n{}">{content}</node>"#,
            node.index()
        )?;
    }
    for (id, edge) in graph.numbered_edges() {
        let (id, source, target) = (id.index(), edge.source.index(), edge.target.index());
        writeln!(
            out,
            r#"    <edge id="{prefix}e{id}" source="{prefix}n{source}" target="{prefix}n{target}">{}{}</edge>"#,
            data("relation", edge.label.name()),
            edge_data(edge.label)
        )?;
    }
    Ok(())
}

pub(super) fn finish(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "</graphml>")
}

pub(super) fn write_patterns(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
) -> io::Result<()> {
    start_patterns(out, document, &GRAPH_KEYS)?;
    if let Some(caveat) = document.caveat() {
        writeln!(out, "  <!-- {caveat} -->")?;
    }
    for item in document.items {
        let (found, id) = (item.found, format!("p{}", item.number));
        let facts = figures(document, item);
        start_graph(out, &id, found.pattern.is_directed(), &facts)?;
        write_content(
            out,
            &id,
            &found.pattern.graph(),
            |_| String::new(),
            |label| direction_data(&found.pattern, label),
        )?;
        writeln!(out, "  </graph>")?;
    }
    finish(out)
}

fn node_shape(label: &str, [x, y, width, height]: [i32; 4], top: i32) -> String {
    let geometry = format!(
        r#"<y:Geometry x="{x}" y="{}" width="{width}" height="{height}"/>"#,
        top + y
    );
    format!(
        r##"<data key="node-shape"><y:ShapeNode>{geometry}<y:Fill color="#F2F2F2"/><y:NodeLabel>{}</y:NodeLabel></y:ShapeNode></data>"##,
        escaped(label)
    )
}

fn edge_shape(label: Label, goes_either_way: bool) -> String {
    let arrows = format!(
        r#"<y:Arrows source="none" target="{}"/>"#,
        if goes_either_way { "none" } else { "standard" }
    );
    format!(
        r#"<data key="edge-shape"><y:PolyLineEdge>{arrows}<y:EdgeLabel>{}</y:EdgeLabel></y:PolyLineEdge></data>"#,
        escaped(label.name())
    )
}

/// networkx and igraph load only the first graph of a file.
pub(super) fn write_patterns_as_one(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
) -> io::Result<()> {
    start_patterns(out, document, &SINGLE_GRAPH_KEYS)?;
    let directed = document
        .items
        .iter()
        .all(|item| item.found.pattern.is_directed());
    start_graph(
        out,
        "patterns",
        directed,
        document
            .caveat()
            .map(|caveat| ("caveat", caveat))
            .as_slice(),
    )?;
    let mut top = 0;
    for item in document.items {
        let (number, graph) = (item.number.to_string(), item.found.pattern.graph());
        let (boxes, above) = (PatternLayout::new(&graph, document.style).boxes, top);
        top += boxes.iter().map(|own| own[1] + own[3]).max().unwrap_or(0) + 40;
        let mut node_data = data("pattern", &number);
        node_data.extend(
            figures(document, item)
                .iter()
                .map(|(key, value)| data(key, value)),
        );
        write_content(
            out,
            &format!("p{number}"),
            &graph,
            |node| {
                node_data.clone()
                    + &node_shape(
                        &super::document::joined(graph.labels(node)),
                        boxes[node],
                        above,
                    )
            },
            |label| {
                data("edge-pattern", &number)
                    + &direction_data(&item.found.pattern, label)
                    + &edge_shape(label, item.found.pattern.goes_either_way(label))
            },
        )?;
    }
    writeln!(out, "  </graph>")?;
    finish(out)
}

fn figures(document: &PatternDocument<'_>, item: &Item<'_>) -> Vec<(&'static str, String)> {
    let mut figures = vec![
        ("title", document.title(item)),
        ("support", item.found.support.to_string()),
    ];
    figures.extend(
        item.found
            .frequency
            .map(|frequency| ("frequency", frequency.to_string())),
    );
    figures
}
