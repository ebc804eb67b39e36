//! Mining with the built-in hierarchies.

use crate::peers::forms;
use crate::sample::check_supports;
use crate::setting::{Outcome, Setting, heading, row};

pub fn run(setting: &Setting) -> Outcome {
    heading(&[
        "Support 20, up to 4 nodes",
        "Patterns",
        "Time",
        "Memory",
        "Forms per pattern",
    ]);
    for (data, name) in [
        ("cminer/ontographs.data", "ontouml"),
        ("cminer/archigraphs.data", "archimate"),
    ] {
        for more in ["", " --keep-general"] {
            let (data, reading) = (setting.data(data)?, format!("--taxonomy {name}"));
            let own = setting.mine(&data, &format!("-s 20 --max-nodes 4 {reading}{more}"))?;
            check_supports(setting, &data, &reading, 100)?;
            row(&[
                &format!("`{reading}{more}`"),
                &own.statistic("patterns"),
                &own.time(),
                &own.memory(),
                &forms(&own),
            ]);
        }
    }
    Ok(())
}
