//! The first page, for many models and for ten times as many.

use crate::process;
use crate::sample::check_supports;
use crate::setting::{Outcome, Setting, ensure, heading, row};

pub fn run(setting: &Setting) -> Outcome {
    heading(&["Models", "Flags", "Time", "Memory", "Against the first row"]);
    let once = setting.data("eamodelset.data.gz")?;
    let tenfold = setting.tenfold(&once)?;
    let runs = [
        ("EA ModelSet", &once, "--highlights"),
        ("EA ModelSet", &once, "--highlights --as-drawn"),
        ("Ten times those", &tenfold, "--highlights --as-drawn"),
    ];
    let (mut first, mut support_sums) = (None, Vec::new());
    for (name, data, flags) in runs {
        let (timing, answer) = (
            setting.mine(data, flags)?,
            process::answer(&setting.output())?,
        );
        ensure(answer.patterns == 20, "the page is full")?;
        if flags.contains("--as-drawn") {
            check_supports(setting, data, "", 20)?;
            support_sums.push(answer.support_sum);
        }
        let ratio = format!(
            "{:.1}×",
            timing.seconds / *first.get_or_insert(timing.seconds)
        );
        row(&[
            &name,
            &format!("`{flags}`"),
            &timing.time(),
            &timing.memory(),
            &ratio,
        ]);
    }
    ensure(support_sums[1] > 5 * support_sums[0], "the copies count")
}
