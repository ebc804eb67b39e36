//! Mining with the built-in hierarchies.

use crate::peers::forms;
use crate::sample::check_supports;
use crate::setting::{Outcome, Setting, heading, row};

pub fn run(setting: &Setting) -> Outcome {
    heading(&[
        "Up to 4 nodes",
        "Patterns",
        "Time",
        "Memory",
        "Forms per pattern",
    ]);
    for (data, name, flags) in [
        ("cminer/ontographs.data", "ontouml", "-s 20"),
        ("cminer/ontographs.data", "ontouml", "-s 20 --keep-general"),
        ("cminer/archigraphs.data", "archimate", "-s 20"),
        (
            "cminer/archigraphs.data",
            "archimate",
            "-s 20 --keep-general",
        ),
        ("eamodelset.data.gz", "archimate", "-s 100 --closed"),
    ] {
        let (path, reading) = (setting.data(data)?, format!("--taxonomy {name}"));
        let own = setting.mine(&path, &format!("--max-nodes 4 {reading} {flags}"))?;
        check_supports(setting, &path, &reading, 100)?;
        row(&[
            &format!("{data} `{reading} {flags}`"),
            &own.statistic("patterns"),
            &own.time(),
            &own.memory(),
            &forms(&own),
        ]);
    }
    Ok(())
}
