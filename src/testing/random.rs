//! Small random inputs, as text, so that a failure can be shown and replayed.

use fastrand::Rng;

use crate::{Label, Taxonomy};

pub(crate) fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

/// Diamonds, two roots, and a shortcut, on nodes and on edges.
pub(crate) fn taxonomy(rng: &mut Rng) -> Taxonomy {
    let pairs: &[&str] = pick(
        rng,
        &[
            &["AX", "BX", "BY", "CY", "pr", "qr"][..],
            &["AX", "BX", "XZ", "AZ", "pr", "ps", "qs"],
            &["AB", "ps", "pt", "sr", "tr", "qt"],
        ],
    );
    Taxonomy::new(
        pairs
            .iter()
            .map(|pair| (Label::new(&pair[..1]), Label::new(&pair[1..]))),
    )
    .unwrap()
}

/// Few labels, so that symmetries and ties are common. Some collections are hubs, some near copies.
pub(crate) fn collection(
    rng: &mut Rng,
    count: usize,
    most_nodes: usize,
    most_edges: usize,
) -> String {
    let node_labels: &[&str] = pick(
        rng,
        &[
            &["A"][..],
            &["A", "A", "B"],
            &["A", "B", "C"],
            &["A", "B", "A B", "A C"],
        ],
    );
    let edge_labels: &[&str] = pick(rng, &[&["p"][..], &["p", "p", "q"]]);
    let (hubs, copies) = (rng.u8(..3) == 0, rng.u8(..3) == 0);
    let shared = rng.fork();
    let mut text = String::new();
    for graph in 0..count {
        let mut own = if copies { shared.clone() } else { rng.fork() };
        let nodes = own.usize(2..=most_nodes);
        text += &format!("t # {graph}\n");
        (0..nodes).for_each(|node| text += &format!("v {node} {}\n", pick(&mut own, node_labels)));
        for _ in 0..own.usize(1..=most_edges) {
            let mut choice = if rng.u8(..6) == 0 {
                rng.fork()
            } else {
                own.clone()
            };
            own = own.fork();
            let source = if hubs && choice.u8(..4) > 0 {
                0
            } else {
                choice.usize(..nodes)
            };
            let target = if choice.u8(..12) == 0 {
                source
            } else {
                (source + choice.usize(1..nodes)) % nodes
            };
            text += &format!("e {source} {target} {}\n", pick(&mut choice, edge_labels));
        }
    }
    text
}

pub(crate) fn template(rng: &mut Rng, most_nodes: usize, forbids: bool) -> String {
    let (node_tests, edge_tests) = (
        ["", "", "", "A", "A", "B", "A|B", "!B", "A B", "X", "A !C"],
        ["", "", "p", "p", "p|q", "!q", "q", "r"],
    );
    let nodes = rng.usize(1..=most_nodes);
    let (is_uniform, shared) = (rng.bool(), rng.fork());
    let mut text = String::new();
    for node in 0..nodes {
        let mut choice = if is_uniform {
            shared.clone()
        } else {
            rng.fork()
        };
        text += &format!(
            "v {node} {}\n",
            pick(&mut choice, &node_tests[..if is_uniform { 5 } else { 11 }])
        );
        if node > 0 {
            let other = if rng.bool() { 0 } else { rng.usize(..node) };
            let (a, b) = if choice.bool() {
                (node, other)
            } else {
                (other, node)
            };
            text += &format!(
                "{} {a} {b} {}\n",
                pick(&mut choice, &["e", "e", "u"]),
                pick(&mut choice, &edge_tests)
            );
        }
    }
    if rng.u8(..3) == 0 {
        text += &format!(
            "{} {} {} {}\n",
            pick(rng, &["e", "u"]),
            rng.usize(..nodes),
            rng.usize(..nodes),
            pick(rng, &edge_tests)
        );
    }
    for _ in 0..if forbids { rng.usize(0..3) } else { 0 } {
        let (a, b) = (
            rng.usize(..nodes).to_string(),
            rng.usize(..nodes).to_string(),
        );
        let (a, b) = pick(rng, &[(&*a, &*b), (&*a, "*"), ("*", &*b)]);
        text += &format!("not {a} {b} {}\n", pick(rng, &edge_tests));
    }
    text
}

/// `r` lies above other labels in the hierarchies, and `q` below.
pub(crate) fn either_way(rng: &mut Rng) -> Vec<Label> {
    let labels: &[&str] = pick(rng, &[&[][..], &[], &[], &["p"], &["q"], &["r"]]);
    labels.iter().copied().map(Label::new).collect()
}
