//! The window's response times.

use crate::setting::{Outcome, Setting};

#[cfg(feature = "window-bench")]
pub fn run(setting: &Setting) -> Outcome {
    let models = setting.data("eamodelset.data.gz")?;
    crate::setting::heading(&["What", "Time"]);
    let times = leitmotif::measure_window(&models);
    let drags = times
        .iter()
        .filter(|own| own.0.contains("dragging"))
        .count();
    for (what, time) in times {
        crate::setting::row(&[&what, &format!("{:.1} ms", time.as_secs_f64() * 1000.0)]);
    }
    crate::setting::ensure(drags == 3, "an element can be dragged at each zoom")
}

#[cfg(not(feature = "window-bench"))]
pub fn run(_: &Setting) -> Outcome {
    println!("Left out. To measure the window: cargo bench --features window-bench -- window");
    Ok(())
}
