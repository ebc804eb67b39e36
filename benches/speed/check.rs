//! Checking a large collection, and a large model.

use std::fs::File;

use crate::process;
use crate::setting::{Outcome, Setting, ensure, heading, row};

pub fn run(setting: &Setting) -> Outcome {
    heading(&["`check --format json`", "Findings", "Time", "Memory"]);
    let mut cases = vec![("977 ArchiMate models", setting.data("eamodelset.data.gz")?)];
    if let Some(shared) = &setting.shared {
        let mut packed = flate2::read::GzDecoder::new(File::open(
            shared.join("rules/menthor/mgic.refontouml.gz"),
        )?);
        let path = setting.generated("mgic.refontouml", |out| {
            std::io::copy(&mut packed, out).map(drop)
        })?;
        cases.push(("The MGIC model", path));
    }
    for (name, path) in cases {
        let timing = process::median(
            &mut setting.subcommand("check", &path, "--format json"),
            &setting.output(),
        )?;
        let report: serde_json::Value = serde_json::from_slice(&std::fs::read(setting.output())?)?;
        ensure(report["complete"] == true, "the check is complete")?;
        let findings = report["findings"].as_array().map_or(0, Vec::len);
        row(&[&name, &findings, &timing.time(), &timing.memory()]);
    }
    Ok(())
}
