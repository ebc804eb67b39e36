//! Many weighting functions on CiteSeer.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::Instant;

use leitmotif::{Found, LoadOptions, Options, Score, Support, Weighting, Weights, load, mine};

use crate::process::{self, Timing};
use crate::setting::{Outcome, Setting, ensure, heading, row};

const SUPPORT: u32 = 160;
/// Low enough for patterns of several edges, whose weights can add up.
const LOWER_SUPPORT: u32 = 100;
const FLAGS: &str = "--max-nodes 5 --support-only";
const INTERESTS: u64 = 20;
const FIELDS: u64 = 6;

/// An interest is most of the edges that start in one field, such as one of CiteSeer's six. A function weighs most edges
/// of its interest, and few others. `fields` has one for each edge.
fn function(out: &mut dyn Write, fields: &[u64], number: u64) -> io::Result<()> {
    let (mut interest, mut own) = (
        fastrand::Rng::with_seed(number % INTERESTS),
        fastrand::Rng::with_seed(100 + number),
    );
    let mut line = Vec::new();
    for &field in fields {
        let share = if interest.f32() < 0.8 && field == number % INTERESTS % FIELDS {
            0.8
        } else {
            0.001
        };
        if own.f32() < share {
            line.extend([b'.', own.u8(b'1'..=b'9'), b' '])
        } else {
            line.extend(b"0 ")
        }
    }
    line.push(b'\n');
    out.write_all(&line)
}

/// For each edge, a number for the label of its source.
fn fields(text: &str) -> Vec<u64> {
    let lines = |tag: &'static str| {
        text.lines()
            .filter_map(move |line| line.strip_prefix(tag)?.split_once(' '))
    };
    let labels: std::collections::HashMap<&str, &str> = lines("v ").collect();
    lines("e ")
        .map(|(source, _)| labels[source].trim().bytes().map(u64::from).sum::<u64>() % FIELDS)
        .collect()
}

/// For each pattern, its lines and the functions that it is relevant to.
type Relevance = Vec<(String, Vec<bool>)>;

fn relevant(output: &Path, support: u32) -> Outcome<Relevance> {
    let (mut patterns, mut lines) = (Vec::new(), String::new());
    for line in BufReader::new(File::open(output)?).lines() {
        let line = line?;
        if let Some(scores) = line.strip_prefix("w ") {
            let reaches = |score: &str| {
                score
                    .parse()
                    .is_ok_and(|score: f64| score >= support.into())
            };
            patterns.push((
                std::mem::take(&mut lines),
                scores.split(' ').map(reaches).collect(),
            ));
        } else if line.starts_with(['v', 'e']) {
            lines += &line;
        }
    }
    Ok(patterns)
}

fn pairs(patterns: &[(String, Vec<bool>)]) -> usize {
    patterns
        .iter()
        .flat_map(|pattern| &pattern.1)
        .filter(|&&is_relevant| is_relevant)
        .count()
}

const ANY: &str = "--score any --relevance 0.05";
/// No single weight passes, so each occurrence adds up the weights of every function.
const HIGH_SUM: &str = "--score sum --relevance 0.95";

struct Bench<'a> {
    setting: &'a Setting,
    data: PathBuf,
    fields: Vec<u64>,
    support: u32,
}

pub fn run(setting: &Setting) -> Outcome {
    let data = setting.data("citeseer/citeseer.lg")?;
    let mut bench = Bench {
        support: SUPPORT,
        setting,
        fields: fields(&std::fs::read_to_string(&data)?),
        data,
    };
    heading(&["Functions", "Flags", "Patterns", "Time", "Memory", "Remark"]);
    bench.clusters(
        1000,
        ANY,
        &["20 --features full", "auto --features full", "20"],
    )?;
    bench.support = LOWER_SUPPORT;
    bench.clusters(1000, HIGH_SUM, &["20 --features full"])?;
    bench.support = SUPPORT;
    bench.very_many()?;
    // Last, since a child process starts with its parent's peak memory.
    bench.in_one_process()
}

fn report(count: u64, flags: &str, timing: &Timing, remark: &str) {
    row(&[
        &count,
        &format!("`{flags}`"),
        &timing.statistic("patterns"),
        &timing.time(),
        &timing.memory(),
        &remark,
    ]);
}

impl Bench<'_> {
    fn write(&self, name: &str, mut numbers: Range<u64>) -> Outcome<PathBuf> {
        self.setting.generated(name, |out| {
            numbers.try_for_each(|number| function(out, &self.fields, number))
        })
    }

    fn mine(&self, weights: &str, flags: &str) -> Outcome<(Timing, Relevance)> {
        let mut command = self.setting.command(
            &self.data,
            &format!("-s {} {FLAGS} --weights {weights} {flags}", self.support),
        );
        Ok((
            process::once(&mut command, &self.setting.output())?,
            relevant(&self.setting.output(), self.support)?,
        ))
    }

    fn clusters(&self, count: u64, score: &str, variants: &[&str]) -> Outcome {
        self.write("weights.txt", 0..count)?;
        let (timing, exact) = self.mine("weights.txt", score)?;
        ensure(
            pairs(&exact) > 0 || self.setting.shared.is_none(),
            "some patterns are relevant",
        )?;
        report(count, score, &timing, "exact");
        for variant in variants {
            let flags = format!("{score} --clusters {variant}");
            let (clustered, rough) = self.mine("weights.txt", &flags)?;
            let same = exact
                .iter()
                .filter_map(|own| Some((own, rough.iter().find(|other| other.0 == own.0)?)));
            let kept = same
                .flat_map(|(own, other)| own.1.iter().zip(&other.1))
                .filter(|(a, b)| **a && **b)
                .count();
            ensure(kept == pairs(&exact), "clusters miss nothing")?;
            let precision = 100.0 * kept as f64 / pairs(&rough).max(1) as f64;
            let remark = format!(
                "{:.2}× the time, precision {precision:.0}%",
                clustered.seconds / timing.seconds
            );
            report(count, &flags, &clustered, &remark);
        }
        Ok(())
    }

    fn very_many(&self) -> Outcome {
        const COUNT: u64 = 50_000;
        let file = self.write("weights.txt", 0..COUNT)?;
        for score in ["all", "any", "sum", "avg"] {
            let flags = format!("--score {score} --relevance 0.05");
            let (timing, together) = self.mine("weights.txt", &flags)?;
            for number in (0..COUNT).step_by(4999) {
                self.write("single.txt", number..number + 1)?;
                let alone = self.mine("single.txt", &flags)?.1;
                let own = together
                    .iter()
                    .filter(|pattern| pattern.1[number as usize])
                    .map(|pattern| &pattern.0);
                ensure(
                    own.eq(alone.iter().map(|pattern| &pattern.0)),
                    "a function has the same patterns alone",
                )?;
            }
            report(COUNT, &flags, &timing, "exact");
        }
        Ok(std::fs::remove_file(file)?)
    }

    /// One search for all functions against one for each, with the model and the weights in memory already.
    fn in_one_process(&self) -> Outcome {
        let models = load(&[&self.data], &LoadOptions::default()).models;
        let text = std::fs::read_to_string(self.write("weights.txt", 0..1000)?)?;
        let parse = |line: &str| {
            line.split_whitespace()
                .map(str::parse)
                .collect::<Result<Vec<f64>, _>>()
        };
        let functions = text.lines().map(parse).collect::<Result<Vec<_>, _>>()?;
        let search = |functions: &[Vec<f64>]| -> Outcome<(f64, usize)> {
            let mut weights = Weights::new(&models);
            functions
                .iter()
                .try_for_each(|function| weights.push(function))?;
            let (mut options, mut weighting) = (Options::default(), Weighting::new(weights));
            (weighting.score, weighting.relevance) = (Score::Any, 0.05);
            (options.support, options.max_nodes) =
                (Some(Support::Count(SUPPORT as usize)), Some(5));
            (options.support_only, options.weighting) = (true, Some(weighting));
            let started = Instant::now();
            let patterns = mine(&models, &options)?.patterns;
            let pairs = |found: &Found| {
                (0..functions.len())
                    .filter(|&function| found.is_relevant_to(function))
                    .count()
            };
            Ok((
                started.elapsed().as_secs_f64(),
                patterns.iter().map(pairs).sum(),
            ))
        };
        let (together, pairs) = search(&functions)?;
        let singles = functions
            .chunks(1)
            .map(search)
            .collect::<Outcome<Vec<_>>>()?;
        ensure(
            pairs == singles.iter().map(|single| single.1).sum::<usize>(),
            "one search finds what the single ones do",
        )?;
        let apart: f64 = singles.iter().map(|single| single.0).sum();
        println!(
            "\nIn one process, 1,000 functions take {:.0} ms in one search and {apart:.1} s in a search each: {:.0}×.",
            together * 1000.0,
            apart / together
        );
        Ok(())
    }
}
