//! Checking a result that no peer can give: `match` looks a sample of its patterns up again, without the search.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use crate::process;
use crate::setting::{Outcome, Setting, ensure};

/// Checks about `size` patterns, evenly spread over the last output. `flags` say how the models are read.
pub fn check_supports(setting: &Setting, data: &Path, flags: &str, size: u64) -> Outcome {
    let stride = (process::answer(&setting.output())?.patterns / size).max(1);
    let (mut seen, mut sample) = (0_u64, String::new());
    for line in BufReader::new(File::open(setting.output())?).lines() {
        let line = line?;
        seen += u64::from(line.starts_with("t "));
        if seen.is_multiple_of(stride) {
            sample += &(line + "\n");
        }
    }
    setting.generated("sample.txt", |out| out.write_all(sample.as_bytes()))?;
    let matched = setting.file("matched.txt");
    process::once(
        &mut setting.subcommand("match", data, &format!("--template sample.txt {flags}")),
        &matched,
    )?;
    let supports = |text: &str| {
        text.lines()
            .filter(|line| line.starts_with("s "))
            .map(String::from)
            .collect::<Vec<_>>()
    };
    let mined = supports(&sample);
    ensure(
        !mined.is_empty() && mined == supports(&std::fs::read_to_string(matched)?),
        "a look-up gives the supports that were mined",
    )
}
