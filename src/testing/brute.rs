//! The definitions, read literally. Shares no logic with the matcher or the search.

use std::collections::{BTreeMap, BTreeSet};

use crate::pattern::{LabelTest, Slot, TemplateEdge};
use crate::{Graph, Keep, Label, Measure, NodeId, Options, Reading, Template};

/// The images of the nodes and of the edges.
pub(crate) type Embedding = (Vec<usize>, Vec<usize>);
/// The least spelling of a graph over all numberings.
pub(crate) type Spelling = (Vec<Vec<Label>>, Vec<(usize, usize, Label)>);

/// Every way to pick one item from each list.
pub(crate) fn product<T: Clone>(lists: &[Vec<T>]) -> Vec<Vec<T>> {
    lists.iter().fold(vec![Vec::new()], |starts, list| {
        starts
            .iter()
            .flat_map(|start| {
                list.iter()
                    .map(|item| [&start[..], std::slice::from_ref(item)].concat())
            })
            .collect()
    })
}

fn distinct_picks(lists: &[Vec<usize>]) -> Vec<Vec<usize>> {
    lists
        .iter()
        .fold(vec![Vec::new()], |starts: Vec<Vec<usize>>, list| {
            starts
                .iter()
                .flat_map(|start| {
                    list.iter()
                        .filter(|item| !start.contains(item))
                        .map(|&item| [&start[..], &[item]].concat())
                })
                .collect()
        })
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    distinct_picks(&vec![(0..count).collect(); count])
}

fn carried(labels: &[Label], reading: &Reading) -> BTreeSet<Label> {
    let parents = labels.iter().flat_map(|&label| {
        reading
            .taxonomy
            .as_ref()
            .map_or(&[][..], |taxonomy| taxonomy.parents(label))
    });
    labels
        .iter()
        .copied()
        .chain(parents.flat_map(|&parent| carried(&[parent], reading)))
        .collect()
}

/// Whether the label, or one of its ancestors, is among the `wanted`.
fn is_among(label: Label, wanted: &[Label], reading: &Reading) -> bool {
    wanted.contains(&label)
        || (!wanted.is_empty()
            && (reading.taxonomy.iter()).any(|own| {
                own.parents(label)
                    .iter()
                    .any(|&parent| is_among(parent, wanted, reading))
            }))
}

fn passes(test: &LabelTest, labels: &[Label], reading: &Reading) -> bool {
    labels
        .iter()
        .any(|&label| is_among(label, &test.labels, reading))
        != test.negated
}

fn goes_either_way(label: Label, reading: &Reading) -> bool {
    reading.undirected || is_among(label, &reading.either_way, reading)
}

fn ignores_direction(test: &LabelTest, reading: &Reading) -> bool {
    reading.undirected
        || (!test.negated
            && test
                .labels
                .iter()
                .all(|&label| goes_either_way(label, reading)))
}

fn is_kept(labels: &[Label], excluded: &[Label], reading: &Reading) -> bool {
    !labels
        .iter()
        .any(|&label| is_among(label, excluded, reading))
}

/// Each with its position, source, target and label.
fn kept_edges(graph: &Graph, reading: &Reading) -> Vec<(usize, usize, usize, Label)> {
    let node_is_kept = |node: NodeId| is_kept(graph.labels(node), &reading.exclude_nodes, reading);
    let edges = graph.edges().iter().enumerate().filter(|(_, edge)| {
        node_is_kept(edge.source)
            && node_is_kept(edge.target)
            && is_kept(&[edge.label], &reading.exclude_edges, reading)
    });
    edges
        .map(|(id, edge)| (id, edge.source.index(), edge.target.index(), edge.label))
        .collect()
}

pub(crate) fn embeddings(template: &Template, graph: &Graph, reading: &Reading) -> Vec<Embedding> {
    let node_is_kept = |node: NodeId| is_kept(graph.labels(node), &reading.exclude_nodes, reading);
    let edges = kept_edges(graph, reading);
    let between =
        |from: Option<usize>, to: Option<usize>, either: bool, test: &LabelTest| -> Vec<usize> {
            let runs = |a: usize, b: usize| {
                from.is_none_or(|from| from == a) && to.is_none_or(|to| to == b)
            };
            edges
                .iter()
                .filter(|&&(_, a, b, label)| {
                    (runs(a, b) || ((either || goes_either_way(label, reading)) && runs(b, a)))
                        && passes(test, &[label], reading)
                })
                .map(|edge| edge.0)
                .collect()
        };
    let fitting = |tests: &Vec<LabelTest>| {
        graph
            .nodes()
            .filter(|&node| {
                node_is_kept(node)
                    && tests
                        .iter()
                        .all(|test| passes(test, graph.labels(node), reading))
            })
            .map(NodeId::index)
            .collect()
    };
    let mut found = Vec::new();
    for nodes in distinct_picks(&template.nodes.iter().map(fitting).collect::<Vec<_>>()) {
        let is_inside =
            |edge: &&(_, usize, usize, _)| nodes.contains(&edge.1) && nodes.contains(&edge.2);
        if reading.induced && edges.iter().filter(is_inside).count() != template.edges.len() {
            continue;
        }
        let images = |edge: &TemplateEdge| {
            let [source, target] = [edge.source, edge.target].map(|end| Some(nodes[end]));
            between(source, target, edge.either_direction, &edge.test)
        };
        for chosen in distinct_picks(&template.edges.iter().map(images).collect::<Vec<_>>()) {
            let is_respected = template.forbidden.iter().all(|part| {
                let [source, target] =
                    [part.source, part.target].map(|end| end.map(|node| nodes[node]));
                let is_exempt = |edge| source.and(target).is_none() && chosen.contains(edge);
                between(source, target, false, &part.test)
                    .iter()
                    .all(is_exempt)
            });
            if is_respected {
                found.push((nodes.clone(), chosen));
            }
        }
    }
    found
}

/// The renumberings of nodes and edges that leave the template as it is.
pub(crate) fn symmetries(template: &Template, reading: &Reading) -> usize {
    let spelt = |order: &[usize]| {
        let ends = |a: Option<Slot>, b: Option<Slot>, either: bool| {
            let (a, b) = (a.map(|node| order[node]), b.map(|node| order[node]));
            if either || a == b {
                (a.min(b), a.max(b), true)
            } else {
                (a, b, false)
            }
        };
        let nodes: BTreeSet<_> = template
            .nodes
            .iter()
            .zip(order)
            .map(|(tests, &position)| (position, tests.iter().collect::<BTreeSet<_>>()))
            .collect();
        let mut edges: Vec<_> = template
            .edges
            .iter()
            .map(|edge| {
                (
                    ends(
                        Some(edge.source),
                        Some(edge.target),
                        edge.either_direction || ignores_direction(&edge.test, reading),
                    ),
                    &edge.test,
                )
            })
            .collect();
        edges.sort();
        (
            nodes,
            edges,
            template
                .forbidden
                .iter()
                .map(|part| {
                    (
                        ends(
                            part.source,
                            part.target,
                            ignores_direction(&part.test, reading),
                        ),
                        &part.test,
                    )
                })
                .collect::<BTreeSet<_>>(),
        )
    };
    let orders = permutations(template.nodes.len());
    let own = spelt(&orders[0]);
    let edge_swaps: usize = own
        .1
        .chunk_by(|a, b| a == b)
        .map(|equal| (1..=equal.len()).product::<usize>())
        .product();
    orders.iter().filter(|order| spelt(order) == own).count() * edge_swaps
}

pub(crate) fn spelling(graph: &Graph, reading: &Reading) -> Spelling {
    let spelt = |order: Vec<usize>| {
        let position = |node: NodeId| {
            order
                .iter()
                .position(|&other| other == node.index())
                .unwrap()
        };
        let ends = graph
            .edges()
            .iter()
            .map(|edge| (position(edge.source), position(edge.target), edge.label));
        let mut edges: Vec<_> = ends
            .map(|(a, b, label)| {
                if goes_either_way(label, reading) {
                    (a.min(b), a.max(b), label)
                } else {
                    (a, b, label)
                }
            })
            .collect();
        edges.sort();
        (
            order
                .iter()
                .map(|&node| graph.labels(NodeId::new(node)).to_vec())
                .collect(),
            edges,
        )
    };
    permutations(graph.node_count())
        .into_iter()
        .map(spelt)
        .min()
        .unwrap()
}

pub(crate) fn graph_of((nodes, edges): &Spelling) -> Graph {
    let mut graph = Graph::default();
    nodes
        .iter()
        .for_each(|labels| _ = graph.add_node(labels.iter().copied()));
    edges
        .iter()
        .for_each(|&(a, b, label)| _ = graph.add_edge(NodeId::new(a), NodeId::new(b), label));
    graph
}

fn subsets<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    (1..1_u32 << items.len()).map(move |bits| {
        items
            .iter()
            .enumerate()
            .filter(|(bit, _)| bits >> bit & 1 == 1)
            .map(|(_, item)| item.clone())
            .collect()
    })
}

/// The connected parts of the graphs within the bounds, with their own labels.
fn pieces(graphs: &[&Graph], options: &Options) -> BTreeSet<Spelling> {
    let reading = &options.reading;
    let mut pieces = BTreeSet::new();
    for graph in graphs {
        pieces.extend(
            graph
                .nodes()
                .map(|node| (vec![graph.labels(node).to_vec()], Vec::new())),
        );
        for edges in subsets(graph.edges())
            .filter(|edges| edges.len() <= options.max_edges.unwrap_or(usize::MAX))
        {
            let nodes: Vec<NodeId> = edges
                .iter()
                .flat_map(|edge| [edge.source, edge.target])
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect();
            let position = |node| nodes.binary_search(&node).unwrap();
            let piece = graph_of(&(
                nodes
                    .iter()
                    .map(|&node| graph.labels(node).to_vec())
                    .collect(),
                edges
                    .iter()
                    .map(|edge| (position(edge.source), position(edge.target), edge.label))
                    .collect(),
            ));
            if nodes.len() <= options.max_nodes.unwrap_or(usize::MAX)
                && Template::of_graph(&piece).is_connected()
            {
                pieces.insert(spelling(&piece, reading));
            }
        }
    }
    pieces
}

/// Every connected pattern within the bounds that lies in one of the graphs.
pub(crate) fn candidates(graphs: &[&Graph], options: &Options) -> BTreeSet<Spelling> {
    let reading = &options.reading;
    let above = |labels: &[Label]| carried(labels, reading).into_iter().collect::<Vec<_>>();
    let label_sets = |labels: &[Label]| {
        subsets(&above(labels))
            .filter(|set| {
                set.iter().all(|&label| {
                    above(&[label])
                        .iter()
                        .filter(|other| set.contains(other))
                        .count()
                        == 1
                })
            })
            .collect::<Vec<_>>()
    };
    let mut found = BTreeSet::new();
    for (nodes, edges) in pieces(graphs, options) {
        let generalisations = |&(a, b, own): &(usize, usize, Label)| {
            let ways = &[(a, b), (b, a)]
                [..1 + usize::from(goes_either_way(own, reading) && !reading.undirected)];
            let with_label = |label| ways.iter().map(move |&(a, b)| (a, b, label));
            above(&[own]).into_iter().flat_map(with_label).collect()
        };
        let edge_choices = product(&edges.iter().map(generalisations).collect::<Vec<_>>());
        for labels in product(
            &nodes
                .iter()
                .map(|labels| label_sets(labels))
                .collect::<Vec<_>>(),
        ) {
            found.extend(
                edge_choices
                    .iter()
                    .map(|edges| (labels.clone(), edges.clone())),
            );
        }
    }
    found
        .iter()
        .map(|own| spelling(&graph_of(own), reading))
        .collect()
}

pub(crate) fn minimum_image(per_graph: &[Vec<Embedding>], node_count: usize) -> usize {
    let images = |node: usize| {
        per_graph
            .iter()
            .map(|found| {
                found
                    .iter()
                    .map(|embedding| embedding.0[node])
                    .collect::<BTreeSet<_>>()
                    .len()
            })
            .sum()
    };
    (0..node_count).map(images).min().unwrap()
}

/// The support of each pattern, and its frequency in each model that counts. `top` is left to the caller.
pub(crate) fn mine(
    graphs: &[&Graph],
    options: &Options,
    support: usize,
) -> BTreeMap<Spelling, (usize, Vec<(usize, u128)>)> {
    let (reading, least) = (&options.reading, u128::from(options.min_frequency.max(1)));
    let mut passing = Vec::new();
    for spelling in candidates(graphs, options)
        .into_iter()
        .filter(|spelling| spelling.0.len() >= options.min_nodes)
    {
        let graph = graph_of(&spelling);
        let pattern = Template::of_graph(&graph);
        let found: Vec<_> = graphs
            .iter()
            .map(|graph| embeddings(&pattern, graph, reading))
            .collect();
        let by_models = options.measure == Some(Measure::Models);
        if by_models && found.iter().filter(|found| !found.is_empty()).count() < support {
            continue;
        }
        let symmetries = symmetries(&pattern, reading);
        let mut counts: Vec<(usize, u128)> = found
            .iter()
            .map(|found| (found.len() / symmetries) as u128)
            .enumerate()
            .collect();
        counts.retain(|count| count.1 >= if by_models { least } else { 1 });
        let own = if by_models {
            counts.len()
        } else {
            minimum_image(&found, graph.node_count())
        };
        let loose = Reading {
            induced: false,
            ..reading.clone()
        };
        let has_template = options.templates.is_empty()
            || options
                .templates
                .iter()
                .any(|template| !embeddings(template, &graph, &loose).is_empty());
        if own >= support
            && counts.iter().map(|count| count.1).sum::<u128>() >= least
            && has_template
        {
            passing.push((spelling, graph, pattern, own, counts));
        }
    }
    without_hidden(&passing, options)
}

/// A pattern in its three forms, its support, and its frequencies.
type Passing = (Spelling, Graph, Template, usize, Vec<(usize, u128)>);

fn without_hidden(
    passing: &[Passing],
    options: &Options,
) -> BTreeMap<Spelling, (usize, Vec<(usize, u128)>)> {
    let reading = &options.reading;
    let drops_general = reading.taxonomy.is_some() && !options.keep_general;
    let is_hidden = |(spelling, _, pattern, own, _): &Passing| {
        (drops_general || options.keep != Keep::All)
            && passing.iter().any(|(other, graph, _, support, _)| {
                let same_size =
                    (other.0.len(), other.1.len()) == (spelling.0.len(), spelling.1.len());
                let applies = options.keep == Keep::Maximal
                    || (support == own
                        && (options.keep == Keep::Closed || (drops_general && same_size)));
                applies
                    && other != spelling
                    && other.1.len() >= spelling.1.len()
                    && !embeddings(pattern, graph, reading).is_empty()
            })
    };
    passing
        .iter()
        .filter(|entry| !is_hidden(entry))
        .map(|entry| (entry.0.clone(), (entry.3, entry.4.clone())))
        .collect()
}
