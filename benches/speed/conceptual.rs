//! Generated conceptual graphs with planted patterns, mined with each part on and off.

use std::fmt::Write;

use fastrand::Rng;
use leitmotif::{
    LoadOptions, Locator, Reading, Stop, parse_models, parse_templates, parse_vocabulary,
};

use crate::setting::{Outcome, Setting, ensure, heading, row};

const GRAPHS: usize = 1000;
/// Concepts and relations together.
const NODES: usize = 30;
/// Each is a tree of one top type, three below it, and two below each of those: 50 types.
const FAMILIES: usize = 5;
const RELATIONS: usize = 20;
const PLANTED: usize = 4;
const PLANTED_SHARE: f64 = 0.35;
const FLAGS: &str = "-s 25% --max-nodes 4 --max-edges 3 --support-only --vocabulary vocabulary.ron";

/// The family of each argument. Relations come in pairs, the second below the first.
fn signature(relation: usize) -> Vec<usize> {
    let pair = relation / 2;
    (0..if pair % 4 == 3 { 3 } else { 2 })
        .map(|position| (pair + position * (1 + pair / FAMILIES)) % FAMILIES)
        .collect()
}

/// Concepts with their families and types, and relations with their arguments.
#[derive(Clone, Default)]
struct Graph {
    concepts: Vec<(usize, String)>,
    relations: Vec<(usize, Vec<usize>)>,
}

impl Graph {
    /// Adds a relation whose first argument is, if `joins`, a concept that is there already.
    fn add(&mut self, rng: &mut Rng, relation: usize, joins: bool) -> bool {
        let families = signature(relation);
        let fitting: Vec<usize> = (0..self.concepts.len())
            .filter(|&concept| self.concepts[concept].0 == families[0])
            .collect();
        if joins && fitting.is_empty() {
            return false;
        }
        let mut arguments: Vec<usize> = joins
            .then(|| fitting[rng.usize(..fitting.len())])
            .into_iter()
            .collect();
        for &family in &families[arguments.len()..] {
            arguments.push(self.concepts.len());
            self.concepts.push((
                family,
                format!("c{family}.{}.{}", rng.usize(..3), rng.usize(..2)),
            ));
        }
        self.relations.push((relation, arguments));
        true
    }

    fn text(&self) -> String {
        let concepts = self
            .concepts
            .iter()
            .enumerate()
            .map(|(id, (_, kind))| format!("v {id} {kind}\n"));
        let relations = self.relations.iter().map(|(kind, arguments)| {
            format!(
                "r r{kind} {}\n",
                arguments
                    .iter()
                    .map(usize::to_string)
                    .collect::<Vec<_>>()
                    .join(" ")
            )
        });
        concepts.chain(relations).collect()
    }
}

fn vocabulary(planted: &[Graph]) -> Result<String, std::fmt::Error> {
    let mut text = "(concepts: {".to_owned();
    for (family, middle) in
        (0..FAMILIES).flat_map(|family| (0..3).map(move |middle| (family, middle)))
    {
        let kind = format!("c{family}.{middle}");
        write!(
            text,
            "\"{kind}\": [\"c{family}\"], \"{kind}.0\": [\"{kind}\"], \"{kind}.1\": [\"{kind}\"],"
        )?;
    }
    text += "}, relations: {";
    for relation in 0..RELATIONS {
        let parents: Vec<String> = (relation % 2 == 1)
            .then(|| format!("r{}", relation - 1))
            .into_iter()
            .collect();
        write!(
            text,
            "\"r{relation}\": (parents: {parents:?}, signature: {:?}),",
            signature(relation)
                .iter()
                .map(|family| format!("c{family}"))
                .collect::<Vec<_>>()
        )?;
    }
    // The first relation of a planted pattern implies the same relation's parent between the same concepts.
    let (relation, arguments) = planted[0].relations[0].clone();
    let part = |relation| {
        Graph {
            concepts: planted[0].concepts[..arguments.len()].to_vec(),
            relations: vec![(relation, arguments.clone())],
        }
        .text()
    };
    write!(
        text,
        "}}, rules: [(name: \"implied\", hypothesis: {:?}, conclusion: {:?})])",
        part(relation),
        part(relation - 1)
    )?;
    Ok(text)
}

fn collection(rng: &mut Rng) -> (Vec<Graph>, String) {
    let mut planted: Vec<Graph> = Vec::new();
    while planted.len() < PLANTED {
        let (mut pattern, kinds) = (
            Graph::default(),
            [(); 2].map(|()| rng.usize(..RELATIONS) | 1),
        );
        if pattern.add(rng, kinds[0], false)
            && pattern.add(rng, kinds[1], true)
            && pattern.concepts.len() <= 4
        {
            planted.push(pattern);
        }
    }
    let mut text = String::new();
    for number in 0..GRAPHS {
        let mut graph = Graph::default();
        for pattern in planted.iter().filter(|_| rng.f64() < PLANTED_SHARE) {
            let first = graph.concepts.len();
            graph.concepts.extend(pattern.concepts.clone());
            graph
                .relations
                .extend(pattern.relations.iter().map(|(kind, arguments)| {
                    (
                        *kind,
                        arguments.iter().map(|argument| argument + first).collect(),
                    )
                }));
        }
        while graph.concepts.len() + graph.relations.len() < NODES {
            let (relation, joins) = (rng.usize(..RELATIONS), rng.bool());
            graph.add(rng, relation, joins);
        }
        text += &format!("t # {number}\n{}", graph.text());
    }
    (planted, text)
}

/// The planted patterns, for judging a result.
struct Truth {
    planted: Vec<Graph>,
    /// They are its models, with the rule's conclusion added.
    locator: Locator,
    reading: Reading,
}

impl Truth {
    fn new(planted: Vec<Graph>, vocabulary: &str) -> Outcome<Self> {
        let (vocabulary, mut reading) = (parse_vocabulary(vocabulary)?, Reading::default());
        reading.taxonomy = Some(vocabulary.taxonomy().clone());
        let text: String = planted
            .iter()
            .map(|pattern| format!("t # 0\n{}", pattern.text()))
            .collect();
        let models = vocabulary.prepare(
            &parse_models("planted", text.as_bytes(), &LoadOptions::default())?,
            true,
        )?;
        Ok(Self {
            planted,
            locator: Locator::new(&models, &reading),
            reading,
        })
    }

    /// How many planted patterns some reported one contains.
    fn recalled(&self, output: &str) -> Outcome<usize> {
        let reported = Locator::new(
            &parse_models("patterns", output.as_bytes(), &LoadOptions::default())?,
            &self.reading,
        );
        self.planted
            .iter()
            .map(|pattern| occurs(&reported, &pattern.text()).map(usize::from))
            .sum()
    }

    /// The reported patterns that lie within a planted one.
    fn contained<'a>(&self, blocks: &[&'a str]) -> Outcome<Vec<&'a str>> {
        let mut contained = Vec::new();
        for &block in blocks {
            contained.extend(occurs(&self.locator, block)?.then_some(block));
        }
        Ok(contained)
    }
}

fn occurs(locator: &Locator, template: &str) -> Outcome<bool> {
    Ok(!locator
        .count(&parse_templates(template)?[0], &Stop::new())?
        .per_model
        .is_empty())
}

/// Whether a pattern of the output has whole relations only, and a concept below the top of its family.
fn is_well_formed(block: &str) -> bool {
    let is_whole = |line: &str| {
        let kind = line
            .split(' ')
            .nth(1)
            .and_then(|kind| kind[1..].parse().ok());
        kind.is_some_and(|kind| signature(kind).len() == line.split(' ').count() - 2)
    };
    let lines = |tag: &'static str| block.lines().filter(move |line| line.starts_with(tag));
    lines("e ").count() == 0
        && lines("r ").all(is_whole)
        && lines("r ").count() > 0
        && lines("v ").any(|line| line.contains('.'))
}

/// The parts that are on, and the flags for that.
const RUNS: [(&str, &str); 6] = [
    ("none", "--no-bricks --no-signatures --no-rules"),
    ("bricks", "--no-signatures --no-rules"),
    ("signatures", "--no-bricks --no-rules"),
    ("rules", "--no-bricks --no-signatures"),
    ("bricks, signatures", "--no-rules"),
    ("all", ""),
];

pub fn run(setting: &Setting) -> Outcome {
    let (planted, text) = collection(&mut Rng::with_seed(1));
    let data = setting.generated("conceptual.data", |out| out.write_all(text.as_bytes()))?;
    let vocabulary = vocabulary(&planted)?;
    setting.generated("vocabulary.ron", |out| out.write_all(vocabulary.as_bytes()))?;
    let truth = Truth::new(planted, &vocabulary)?;
    heading(&[
        "Parts on",
        "Patterns",
        "Against none",
        "Recall",
        "Contained",
        "Contained and well-formed",
        "Time",
    ]);
    let mut with_none = None;
    for (name, flags) in RUNS {
        let timing = setting.mine(&data, &format!("{FLAGS} --min-nodes 2 {flags}"))?;
        let output = std::fs::read_to_string(setting.output())?;
        let blocks: Vec<&str> = output.split_terminator("----------\n").collect();
        let (contained, recalled) = (truth.contained(&blocks)?, truth.recalled(&output)?);
        let well_formed = contained
            .iter()
            .filter(|block| is_well_formed(block))
            .count();
        let percent =
            |part: usize, whole: usize| format!("{:.0}%", 100.0 * part as f64 / whole as f64);
        let change =
            100.0 * (blocks.len() as f64 / *with_none.get_or_insert(blocks.len()) as f64 - 1.0);
        let shares = [
            percent(recalled, PLANTED),
            percent(contained.len(), blocks.len()),
            percent(well_formed, blocks.len()),
        ];
        row(&[
            &name,
            &blocks.len(),
            &format!("{change:+.0}%"),
            &shares[0],
            &shares[1],
            &shares[2],
            &timing.time(),
        ]);
        ensure(recalled == PLANTED, "every planted pattern is found")?;
    }
    Ok(())
}
