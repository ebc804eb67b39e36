//! Models in several forms, and finding lineages among many.

use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::process;
use crate::setting::{Outcome, Setting, ensure, heading, row};

pub fn run(setting: &Setting) -> Outcome {
    heading(&["Run", "Time", "Against the row above"]);
    forms(setting)?;
    let mut before = None;
    for families in [250, 2500] {
        let loaded = leitmotif::load(&[families_of_four(setting, families)?], &Default::default());
        let time = |_| {
            let started = Instant::now();
            (loaded.lineages().len(), started.elapsed().as_secs_f64())
        };
        let mut runs = Vec::from_iter((0..15).map(time));
        runs.sort_by(|a, b| a.1.total_cmp(&b.1));
        let (count, seconds) = runs[runs.len() / 2];
        ensure(count == families, "each family is one lineage")?;
        let ratio = before
            .replace(seconds)
            .map(|before| format!("{:.1}×", seconds / before));
        row(&[
            &format!("Lineages among {} models", 4 * families),
            &format!("{:.0} ms", seconds * 1000.0),
            &ratio.unwrap_or_default(),
        ]);
    }
    Ok(())
}

/// All have the same names, like answers to one exercise, and each family has its own ids.
fn families_of_four(setting: &Setting, families: usize) -> Outcome<PathBuf> {
    let folder = setting.file(&format!("families-{families}"));
    std::fs::create_dir_all(&folder)?;
    for (family, version) in
        (0..families).flat_map(|family| (0..4).map(move |version| (family, version)))
    {
        let class =
            |own| format!(r#"{{"type": "Class", "id": "{family}-{own}", "name": "Class {own}"}}"#);
        let classes = Vec::from_iter((0..70 + 10 * version).map(class)).join(",");
        let text =
            format!(r#"{{"type": "Package", "name": "Answer {family}", "contents": [{classes}]}}"#);
        std::fs::write(folder.join(format!("{family}-v1.{version}.json")), text)?;
    }
    Ok(folder)
}

/// Each of the real models that come in four forms, forty times, so that reading takes most of the time.
fn forms(setting: &Setting) -> Outcome {
    let Some(shared) = &setting.shared else {
        return Ok(());
    };
    let [one, four] = ["one-form", "four-forms"].map(|name| setting.file(name));
    let models = shared.join("models/archimate");
    for file in walkdir::WalkDir::new(&models)
        .into_iter()
        .flatten()
        .filter(|own| own.file_type().is_file())
    {
        let (text, name) = (
            std::fs::read_to_string(file.path())?,
            file.path().strip_prefix(&models)?,
        );
        let is_original = name.extension().is_some_and(|own| own == "archimate");
        for (copy, folder) in (0..40).flat_map(|copy| {
            [Some(&four), is_original.then_some(&one)]
                .into_iter()
                .flatten()
                .map(move |own| (copy, own))
        }) {
            let path = folder.join(format!("copy-{copy}")).join(name);
            std::fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
            std::fs::write(path, &text)?;
        }
    }
    let outputs = ["one.txt", "four.txt"].map(|name| setting.file(name));
    let [mut first, mut second] =
        [&one, &four].map(|folder| setting.command(folder, "--highlights"));
    let timings = process::in_turns(&mut [(&mut first, &outputs[0]), (&mut second, &outputs[1])])?;
    ensure(
        process::answer(&outputs[0])? == process::answer(&outputs[1])?,
        "further forms change nothing",
    )?;
    row(&[&"Highlights of 1,000 Archi files", &timings[0].time(), &""]);
    row(&[
        &"The same beside their exports in three forms",
        &timings[1].time(),
        &format!("{:.2}×", timings[1].seconds / timings[0].seconds),
    ]);
    Ok(())
}
