//! The benchmark behind `docs/performance.md`: whole processes, side by side in one run.
//!
//! `cargo bench` runs every section, and `cargo bench -- NAME…` those named. The manual says how each
//! section checks its answers.

mod baseline;
mod cases;
mod check;
mod conceptual;
mod generate;
mod hierarchies;
mod highlights;
mod peers;
mod process;
mod sample;
mod scaling;
mod setting;
mod versions;
mod weights;
mod window;

use setting::{Outcome, Setting};

type Section = fn(&Setting) -> Outcome;

const SECTIONS: &[(&str, Section)] = &[
    ("peers", peers::run),
    ("baseline", baseline::run),
    ("pages", baseline::run_pages),
    ("scaling", scaling::run),
    ("highlights", highlights::run),
    ("hierarchies", hierarchies::run),
    ("conceptual", conceptual::run),
    ("weights", weights::run),
    ("check", check::run),
    ("versions", versions::run),
    ("window", window::run),
];

fn main() -> Outcome {
    let names: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    if let Some(unknown) = names
        .iter()
        .find(|name| SECTIONS.iter().all(|section| section.0 != *name))
    {
        return Err(format!("there is no section {unknown}").into());
    }
    let setting = Setting::new()?;
    for (name, run) in SECTIONS
        .iter()
        .filter(|section| names.is_empty() || names.iter().any(|name| name == section.0))
    {
        println!("\n### {name}\n");
        run(&setting)?;
    }
    Ok(())
}
