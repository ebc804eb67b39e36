//! Shared words, mixed arities, markers and induced matching, against a reading in which relations are no nodes.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use rayon::prelude::*;

use crate::mining::Note;
use crate::testing::brute::product;
use crate::testing::random::pick;
use crate::testing::{cases, models, scaled, template};
use crate::{
    Graph, Keep, Label, Locator, Measure, Options, Stop, Support, Taxonomy, Template, mine,
};

/// `p` names concepts and relations, and `T` lies above both.
const PARENTS: [(&str, &str); 4] = [("B", "A"), ("A", "T"), ("p", "T"), ("q", "p")];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Plain {
    /// A type, and a marker or nothing.
    concepts: Vec<(&'static str, &'static str)>,
    relations: Vec<(&'static str, Vec<usize>)>,
}

fn above(word: &'static str, options: &Options) -> Vec<&'static str> {
    let parent = |word: &&str| {
        PARENTS
            .iter()
            .find(|pair| pair.0 == *word && options.reading.taxonomy.is_some())
    };
    std::iter::successors(Some(word), |word| parent(word).map(|pair| pair.1)).collect()
}

fn injections(choices: &[Vec<usize>]) -> Vec<Vec<usize>> {
    product(choices)
        .into_iter()
        .filter(|picks| BTreeSet::from_iter(picks).len() == picks.len())
        .collect()
}

impl Plain {
    fn random(rng: &mut Rng) -> Self {
        let kinds = [
            ("A", ""),
            ("A", ""),
            ("B", ""),
            ("p", ""),
            ("A", "m"),
            ("B", "m"),
        ];
        let concepts: Vec<_> = (0..rng.usize(2..=3)).map(|_| pick(rng, &kinds)).collect();
        let relation = |rng: &mut Rng| {
            let arguments = (0..pick(rng, &[1, 2, 2, 3]))
                .map(|_| rng.usize(..concepts.len()))
                .collect();
            (pick(rng, &["p", "p", "q", "A"]), arguments)
        };
        Self {
            relations: (0..rng.usize(1..=3)).map(|_| relation(rng)).collect(),
            concepts,
        }
    }

    fn text(&self) -> String {
        let mut text = String::from("t # 0\n");
        for (id, (kind, marker)) in self.concepts.iter().enumerate() {
            text += &format!(
                "v {id} {kind}{}{marker}\n",
                if marker.is_empty() { "" } else { ":" }
            );
        }
        for (word, arguments) in &self.relations {
            text += &format!(
                "r {word}{}\n",
                arguments
                    .iter()
                    .map(|id| format!(" {id}"))
                    .collect::<String>()
            );
        }
        text
    }

    fn of(graph: &Graph) -> Self {
        let mut plain = Self {
            concepts: Vec::new(),
            relations: Vec::new(),
        };
        for (node, arguments) in graph.nodes().zip(graph.arguments()) {
            let &[label] = graph.labels(node) else {
                panic!("{graph:?}")
            };
            if arguments.is_empty() {
                plain
                    .concepts
                    .push(label.name().split_once(':').unwrap_or((label.name(), "")));
            } else {
                plain.relations.push((
                    label.name(),
                    arguments
                        .iter()
                        .map(|argument| argument.1.index())
                        .collect(),
                ));
            }
        }
        plain.least()
    }

    /// Only these concepts, in this order.
    fn renumbered(&self, order: &[usize]) -> Self {
        let position = |id: &usize| order.iter().position(|other| other == id).unwrap();
        let mut relations: Vec<_> = self
            .relations
            .iter()
            .map(|(word, arguments)| (*word, arguments.iter().map(position).collect()))
            .collect();
        relations.sort();
        Self {
            concepts: order.iter().map(|&id| self.concepts[id]).collect(),
            relations,
        }
    }

    fn least(&self) -> Self {
        let orders = injections(&vec![
            (0..self.concepts.len()).collect();
            self.concepts.len()
        ]);
        orders
            .iter()
            .map(|order| self.renumbered(order))
            .min()
            .unwrap()
    }

    fn connected_parts(&self) -> Vec<Self> {
        let lone = |&concept: &_| Self {
            concepts: vec![concept],
            relations: Vec::new(),
        };
        let mut parts: Vec<Self> = self.concepts.iter().map(lone).collect();
        for bits in 1..1_usize << self.relations.len() {
            let chosen = self
                .relations
                .iter()
                .enumerate()
                .filter(|(bit, _)| bits >> bit & 1 == 1);
            let relations: Vec<_> = chosen.map(|(_, relation)| relation.clone()).collect();
            let mut reached = BTreeSet::from([relations[0].1[0]]);
            for (_, arguments) in relations.iter().cycle().take(9) {
                if arguments.iter().any(|id| reached.contains(id)) {
                    reached.extend(arguments);
                }
            }
            if relations
                .iter()
                .all(|relation| reached.contains(&relation.1[0]))
            {
                parts.push(
                    Self {
                        relations,
                        ..self.clone()
                    }
                    .renumbered(&Vec::from_iter(reached)),
                );
            }
        }
        parts
    }

    fn generalisations(&self, options: &Options) -> Vec<Self> {
        let of_concept = |&(kind, marker): &(&'static str, &'static str)| {
            above(kind, options)
                .into_iter()
                .flat_map(|kind| BTreeSet::from([(kind, marker), (kind, "")]))
                .collect()
        };
        let of_relation = |(word, arguments): &(&'static str, Vec<usize>)| {
            above(word, options)
                .into_iter()
                .map(|word| (word, arguments.clone()))
                .collect()
        };
        let mut all = Vec::new();
        for concepts in product(&self.concepts.iter().map(of_concept).collect::<Vec<_>>()) {
            for relations in product(&self.relations.iter().map(of_relation).collect::<Vec<_>>()) {
                all.push(
                    Self {
                        concepts: concepts.clone(),
                        relations,
                    }
                    .least(),
                );
            }
        }
        all
    }

    fn embeddings(&self, host: &Self, options: &Options, induced: bool) -> usize {
        let fitting = |&(kind, marker): &(&str, &str)| {
            let fits = |own: (&'static str, &str)| {
                above(own.0, options).contains(&kind) && [own.1, ""].contains(&marker)
            };
            (0..host.concepts.len())
                .filter(|&id| fits(host.concepts[id]))
                .collect()
        };
        let with_relations = |image: Vec<usize>| {
            let among = host
                .relations
                .iter()
                .filter(|own| own.1.iter().all(|id| image.contains(id)))
                .count();
            let fitting = |(word, arguments): &(&str, Vec<usize>)| {
                let fits = |own: &(&'static str, Vec<usize>)| {
                    above(own.0, options).contains(word)
                        && own.1.iter().eq(arguments.iter().map(|&id| &image[id]))
                };
                (0..host.relations.len())
                    .filter(|&id| fits(&host.relations[id]))
                    .collect()
            };
            let ways = injections(&self.relations.iter().map(fitting).collect::<Vec<_>>()).len();
            if induced && among != self.relations.len() {
                0
            } else {
                ways
            }
        };
        injections(&self.concepts.iter().map(fitting).collect::<Vec<_>>())
            .into_iter()
            .map(with_relations)
            .sum()
    }
}

/// Each pattern with its support and its frequency.
fn brute_force(
    graphs: &[Plain],
    wanted: Option<&Plain>,
    options: &Options,
) -> BTreeMap<Plain, (usize, u128)> {
    let induced = options.reading.induced;
    let parts = graphs.iter().flat_map(Plain::connected_parts);
    let mut passing = BTreeMap::new();
    for pattern in parts
        .flat_map(|part| part.generalisations(options))
        .collect::<BTreeSet<_>>()
    {
        let counts: Vec<usize> = graphs
            .iter()
            .map(|graph| pattern.embeddings(graph, options, induced))
            .collect();
        let support = counts.iter().filter(|&&count| count > 0).count();
        if support >= 2
            && wanted.is_none_or(|wanted| wanted.embeddings(&pattern, options, false) > 0)
        {
            let frequency =
                counts.iter().sum::<usize>() / pattern.embeddings(&pattern, options, false);
            passing.insert(pattern, (support, frequency as u128));
        }
    }
    let size = |plain: &Plain| (plain.concepts.len(), plain.relations.len());
    let hides = |(large, theirs): (&Plain, &(usize, u128)), small: &Plain, support: usize| {
        let is_more_specific = !options.keep_general && size(large) == size(small);
        let applies = options.keep == Keep::Maximal
            || (theirs.0 == support && (options.keep == Keep::Closed || is_more_specific));
        applies && large != small && small.embeddings(large, options, induced) > 0
    };
    let mut kept = passing.clone();
    kept.retain(|small, own| !passing.iter().any(|large| hides(large, small, own.0)));
    kept
}

fn random_case(rng: &mut Rng) -> (Vec<Plain>, Options) {
    let first = Plain::random(rng);
    let mut similar = first.clone();
    similar.concepts[0] = Plain::random(rng).concepts[0];
    similar.relations.truncate(rng.usize(1..=3));
    let mut options = Options {
        support: Some(Support::Count(2)),
        measure: Some(Measure::Models),
        keep: pick(rng, &[Keep::All, Keep::All, Keep::Closed, Keep::Maximal]),
        keep_general: rng.bool(),
        list_budget: Some(pick(rng, &[0, usize::MAX])),
        threads: Some(1),
        ..Options::default()
    };
    options.reading.undirected = rng.bool();
    options.reading.induced = rng.u8(..3) == 0;
    let pairs = PARENTS.map(|(child, parent)| (Label::new(child), Label::new(parent)));
    options.reading.taxonomy = rng.bool().then(|| Taxonomy::new(pairs).unwrap());
    (vec![first, similar, Plain::random(rng)], options)
}

#[test]
fn mining_and_matching_agree_with_brute_force() {
    let check = |seed| {
        let rng = &mut Rng::with_seed(seed);
        let (graphs, mut options) = random_case(rng);
        let parts = graphs[0].connected_parts();
        let wanted = (rng.u8(..4) == 0).then(|| &parts[rng.usize(..parts.len())]);
        options
            .templates
            .extend(wanted.map(|wanted| template(&wanted.text())));
        let text: String = graphs.iter().map(Plain::text).collect();
        let outcome = mine(&models(&text), &options).unwrap();
        let figures = |found: &crate::Found| (found.support, found.frequency.unwrap().count());
        let actual: BTreeMap<_, _> = outcome
            .patterns
            .iter()
            .map(|found| (Plain::of(&found.pattern.graph()), figures(found)))
            .collect();
        assert_eq!(
            actual,
            brute_force(&graphs, wanted, &options),
            "seed {seed}\n{text}{options:?}"
        );
        assert_eq!(actual.len(), outcome.patterns.len(), "seed {seed}");
        assert_eq!(
            outcome.summary.typed_notes.contains(&Note::DirectionKept),
            options.reading.undirected
        );
        let locator = Locator::new(&models(&text), &options.reading);
        for found in &outcome.patterns {
            let matches = locator
                .count(&Template::from(&found.pattern), &Stop::new())
                .unwrap();
            assert_eq!(
                (matches.per_model.len(), matches.frequency().count()),
                figures(found),
                "seed {seed}"
            );
        }
        actual.len()
    };
    assert!(
        cases(200).into_par_iter().map(check).sum::<usize>() > scaled(500),
        "the cases are too poor to show anything"
    );
}

#[test]
fn places_and_partial_relations_are_counted_as_a_look_up_counts_them() {
    cases(80).into_par_iter().for_each(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let (graphs, mut options) = random_case(rng);
        let (by_places, models) = (
            rng.bool(),
            models(&graphs.iter().map(Plain::text).collect::<String>()),
        );
        options.conceptual.bricks = by_places && rng.bool();
        options.measure = Some(if by_places {
            Measure::MinimumImage
        } else {
            Measure::Models
        });
        (options.keep, options.keep_general, options.max_edges) = (Keep::All, false, Some(2));
        let (patterns, locator) = (
            mine(&models, &options).unwrap().patterns,
            Locator::new(&models, &options.reading),
        );
        for (position, found) in patterns.iter().enumerate() {
            let template = Template::from(&found.pattern);
            let matches = locator.count(&template, &Stop::new()).unwrap();
            let support = if by_places {
                locator.minimum_image(&template, &Stop::new()).unwrap()
            } else {
                matches.per_model.len()
            };
            assert_eq!(support, found.support, "seed {seed}");
            assert_eq!(Some(matches.frequency()), found.frequency, "seed {seed}");
            assert!(
                patterns[..position]
                    .iter()
                    .all(|other| other.pattern != found.pattern),
                "seed {seed}"
            );
        }
    });
}
