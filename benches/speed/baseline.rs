//! This build beside an earlier one, which `LEITMOTIF_BASELINE` names.

use std::process::Command;

use crate::cases::Case;
use crate::process;
use crate::setting::{Outcome, Setting, ensure, heading, row};

/// Each with further flags.
const CASES: [(&str, &str); 15] = [
    ("eamodelset-20-closed-8", ""),
    ("eamodelset-20-closed", ""),
    ("ontouml-hierarchy-20", ""),
    ("eamodelset-hierarchy-200", ""),
    ("pte-7", " --threads 1"),
    ("compound-25", " --threads 1"),
    ("ontouml-5", ""),
    ("archimate-5-closed", ""),
    ("ontouml-reified-10", ""),
    ("eamodelset-20", ""),
    ("citeseer-mni-100", ""),
    ("planted-closed", ""),
    ("pte-7", ""),
    ("compound-25", ""),
    ("hiv-2096", ""),
];

pub fn run(setting: &Setting) -> Outcome {
    let (Some(program), Some(shared)) = (std::env::var_os("LEITMOTIF_BASELINE"), &setting.shared)
    else {
        println!("This needs ../shared, and the path of an earlier build in LEITMOTIF_BASELINE.");
        return Ok(());
    };
    heading(&[
        "Case",
        "This build",
        "Baseline",
        "Faster by",
        "Memory",
        "Baseline's",
    ]);
    for (name, more) in CASES {
        let case = Case::named(setting, shared, name)?;
        let (mut own, mut earlier) = (
            setting.command(&case.data, &format!("{}{more}", case.flags)),
            Command::new(&program),
        );
        earlier.args(own.get_args());
        let outputs = ["own.txt", "earlier.txt"].map(|name| setting.file(name));
        let timings =
            process::in_turns(&mut [(&mut own, &outputs[0]), (&mut earlier, &outputs[1])])?;
        let answer = process::answer(&outputs[0])?;
        case.check(&answer)?;
        ensure(
            process::answer(&outputs[1])? == answer,
            "both builds write the same",
        )?;
        let (own, earlier) = (&timings[0], &timings[1]);
        let ratio = format!("{:.2}×", earlier.seconds / own.seconds);
        row(&[
            &format!("{name}{more}"),
            &own.time(),
            &earlier.time(),
            &ratio,
            &own.memory(),
            &earlier.memory(),
        ]);
    }
    Ok(())
}

/// Highlights and findings, where the two builds need not write the same.
pub fn run_pages(setting: &Setting) -> Outcome {
    let Some(program) = std::env::var_os("LEITMOTIF_BASELINE") else {
        println!("This needs the path of an earlier build in LEITMOTIF_BASELINE.");
        return Ok(());
    };
    heading(&[
        "Command",
        "This build",
        "Baseline",
        "Times as long",
        "Memory",
        "Baseline's",
    ]);
    let outputs = ["own.txt", "earlier.txt"].map(|name| setting.file(name));
    for (data, command) in [
        ("eamodelset.data.gz", "mine --highlights"),
        ("eamodelset.data.gz", "check"),
        ("../models/ontouml-json/catalogue", "check"),
    ] {
        let [mut own, mut earlier] = [
            env!("CARGO_BIN_EXE_leitmotif").as_ref(),
            program.as_os_str(),
        ]
        .map(Command::new);
        for program in [&mut own, &mut earlier] {
            let mut words = command.split(' ');
            program
                .args(words.next())
                .arg(setting.data(data)?)
                .args(words);
        }
        let timings =
            process::in_turns(&mut [(&mut own, &outputs[0]), (&mut earlier, &outputs[1])])?;
        let (own, earlier) = (&timings[0], &timings[1]);
        row(&[
            &format!("{command} {data}"),
            &own.time(),
            &earlier.time(),
            &format!("{:.2}", own.seconds / earlier.seconds),
            &own.memory(),
            &earlier.memory(),
        ]);
        ensure(
            command == "check" || process::answer(&outputs[0])?.patterns == 20,
            "the page is full",
        )?;
    }
    Ok(())
}
