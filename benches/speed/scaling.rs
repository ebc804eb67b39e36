//! How time and memory follow the size of the task.

use crate::generate;
use crate::process::{self, Timing};
use crate::sample::check_supports;
use crate::setting::{Outcome, Setting, ensure, heading, row};

pub fn run(setting: &Setting) -> Outcome {
    heading(&["Run", "Patterns", "Time", "Memory", "Against the row above"]);
    tenfold(setting)?;
    options(setting)?;
    social_networks(setting)
}

fn report(name: &str, timing: &Timing, before: Option<&Timing>) {
    let ratios = before.map(|before| {
        format!(
            "{:.2}× the time, {:.2}× the memory",
            timing.seconds / before.seconds,
            timing.peak_mb / before.peak_mb
        )
    });
    row(&[
        &name,
        &timing.statistic("patterns"),
        &timing.time(),
        &timing.memory(),
        &ratios.unwrap_or_default(),
    ]);
}

/// Each run is a name and its flags.
fn compare(setting: &Setting, data: &str, runs: [(&str, &str); 2]) -> Outcome {
    let (data, output) = (setting.data(data)?, setting.output());
    let [mut first, mut second] = runs.map(|run| setting.command(&data, run.1));
    let timings = process::in_turns(&mut [(&mut first, &output), (&mut second, &output)])?;
    report(runs[0].0, &timings[0], None);
    report(runs[1].0, &timings[1], Some(&timings[0]));
    Ok(())
}

fn tenfold(setting: &Setting) -> Outcome {
    let (many, flags) = (
        setting.data("eamodelset.data.gz")?,
        "--support 5% --max-nodes 5",
    );
    let tenfold = setting.tenfold(&many)?;
    let (once, answer) = (
        setting.mine(&many, flags)?,
        process::answer(&setting.output())?,
    );
    report("EA ModelSet at 5%, up to 5 nodes", &once, None);
    report(
        "Ten times those models",
        &setting.mine(&tenfold, flags)?,
        Some(&once),
    );
    ensure(
        process::answer(&setting.output())?.support_sum == 10 * answer.support_sum,
        "ten copies give ten times the support",
    )
}

fn options(setting: &Setting) -> Outcome {
    let subtypes = if setting.shared.is_some() {
        "Generalization"
    } else {
        "e0"
    };
    setting.generated("template.txt", |out| {
        write!(out, "v 0\nv 1\nv 2\ne 1 0 {subtypes}\ne 2 0 {subtypes}\n")
    })?;
    let template_runs = [
        ("OntoUML at 5, up to 6 nodes", "-s 5 --max-nodes 6"),
        (
            "From a template: any two subtypes",
            "-s 5 --max-nodes 6 --template template.txt",
        ),
    ];
    compare(setting, "cminer/ontographs.data", template_runs)?;
    let bound = if setting.shared.is_some() {
        "--undirected"
    } else {
        "--max-nodes 6"
    };
    let streams = [20, 6].map(|support| format!("-s {support} --support-only --unsorted {bound}"));
    compare(
        setting,
        "molecules/pte.data",
        [
            ("PTE at 20, `--unsorted`", &streams[0]),
            ("PTE at 6, `--unsorted`", &streams[1]),
        ],
    )?;
    report(
        "ArchiMate at 5, closed, no size bound",
        &setting.mine(&setting.data("cminer/archigraphs.data")?, "-s 5 --closed")?,
        None,
    );
    Ok(())
}

fn social_networks(setting: &Setting) -> Outcome {
    for (name, recipe) in [
        ("sparse", generate::SOCIAL),
        ("dense", generate::DENSE_SOCIAL),
    ] {
        let data = setting.generated("social.data", |out| generate::hubs(out, &recipe))?;
        let timing = setting.mine(&data, "-s 5% --max-nodes 5 --support-only --time-limit 60")?;
        check_supports(setting, &data, "", 5)?;
        let ending = if timing.log.contains("incomplete") {
            ": did not finish"
        } else {
            ""
        };
        report(
            &format!("Social networks, {name}, at 5%, up to 5 nodes{ending}"),
            &timing,
            None,
        );
    }
    Ok(())
}
