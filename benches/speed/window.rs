//! The window's response times.

use crate::setting::{Outcome, Setting};

#[cfg(feature = "window-bench")]
pub fn run(setting: &Setting) -> Outcome {
    let models = setting.data("eamodelset.data.gz")?;
    crate::setting::heading(&["What", "Time"]);
    for (what, time) in leitmotif::measure_window(&models) {
        crate::setting::row(&[&what, &format!("{:.1} ms", time.as_secs_f64() * 1000.0)]);
    }
    Ok(())
}

#[cfg(not(feature = "window-bench"))]
pub fn run(_: &Setting) -> Outcome {
    println!("Left out. To measure the window: cargo bench --features window-bench -- window");
    Ok(())
}
