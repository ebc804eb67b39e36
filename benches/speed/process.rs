//! Timing a process.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use wait4::Wait4;

use crate::setting::Outcome;

const MOST_RUNS: usize = 7;
/// Once a command has taken this many seconds, it runs only to make the number of its runs odd.
const PATIENCE: f64 = 6.0;

#[derive(Clone, Debug)]
pub struct Timing {
    /// The median of the runs.
    pub seconds: f64,
    pub peak_mb: f64,
    /// What the last run wrote to standard error.
    pub log: String,
}

/// Standard output goes to `output`.
pub fn once(command: &mut Command, output: &Path) -> Outcome<Timing> {
    let log = output.with_extension("log");
    command
        .stdout(File::create(output)?)
        .stderr(File::create(&log)?);
    let started = Instant::now();
    let usage = command.spawn()?.wait4()?;
    let timing = Timing {
        seconds: started.elapsed().as_secs_f64(),
        peak_mb: usage.rusage.maxrss as f64 / f64::from(1 << 20),
        log: std::fs::read_to_string(log)?,
    };
    let may_stop = command
        .get_args()
        .any(|argument| argument == "--time-limit");
    if usage.status.success() || (may_stop && usage.status.code() == Some(3)) {
        Ok(timing)
    } else {
        Err(format!("{command:?} ended with {}: {}", usage.status, timing.log).into())
    }
}

pub fn median(command: &mut Command, output: &Path) -> Outcome<Timing> {
    Ok(in_turns(&mut [(command, output)])?.remove(0))
}

/// The median of each command. They take turns, so that a drift in the machine's speed touches all alike.
pub fn in_turns(commands: &mut [(&mut Command, &Path)]) -> Outcome<Vec<Timing>> {
    let mut all: Vec<Vec<Timing>> = vec![Vec::new(); commands.len()];
    for _ in 0..MOST_RUNS {
        for ((command, output), runs) in commands.iter_mut().zip(&mut all) {
            if runs.len().is_multiple_of(2)
                || runs.iter().map(|run| run.seconds).sum::<f64>() < PATIENCE
            {
                runs.push(once(command, output)?);
            }
        }
    }
    let middle = |mut runs: Vec<Timing>| {
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        Timing {
            peak_mb: runs.iter().map(|run| run.peak_mb).fold(0.0, f64::max),
            ..runs[runs.len() / 2].clone()
        }
    };
    Ok(all.into_iter().map(middle).collect())
}

impl Timing {
    /// A figure from `--stats`.
    pub fn statistic(&self, name: &str) -> f64 {
        self.log
            .lines()
            .find_map(|line| line.strip_prefix(name)?.strip_prefix(": ")?.parse().ok())
            .unwrap_or(f64::NAN)
    }

    pub fn time(&self) -> String {
        if self.seconds < 1.0 {
            format!("{:.0} ms", self.seconds * 1000.0)
        } else {
            format!("{:.1} s", self.seconds)
        }
    }

    pub fn memory(&self) -> String {
        format!("{:.0} MB", self.peak_mb)
    }
}

/// What a result file holds. It is read line by line, since a child process starts with its parent's peak memory.
#[derive(Debug, Default, PartialEq)]
pub struct Answer {
    pub patterns: u64,
    pub support_sum: u64,
    pub fingerprint: u64,
}

pub fn answer(output: &Path) -> Outcome<Answer> {
    use std::hash::Hasher;
    let (mut answer, mut hasher) = (Answer::default(), std::hash::DefaultHasher::new());
    for line in BufReader::new(File::open(output)?).lines() {
        let line = line?;
        hasher.write(line.as_bytes());
        if let Some(support) = line.strip_prefix("s ") {
            answer.patterns += 1;
            answer.support_sum += support.parse::<u64>()?;
        }
    }
    Ok(Answer {
        fingerprint: hasher.finish(),
        ..answer
    })
}
