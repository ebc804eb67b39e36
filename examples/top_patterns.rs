//! Prints the five most common patterns, each with one occurrence.
//!
//!     cargo run --no-default-features --example top_patterns [PATH…]

use leitmotif::{Example, Keep, LoadOptions, Locator, Options, Stop, Template, load, mine};

fn main() -> leitmotif::Result<()> {
    let (paths, reading): (Vec<_>, _) = (
        std::env::args_os().skip(1).collect(),
        LoadOptions::default(),
    );
    let loaded = if paths.is_empty() {
        Example::OntoUml.load(&reading)
    } else {
        load(&paths, &reading)
    };
    loaded.errors.iter().for_each(|error| eprintln!("{error}"));

    let mut options = Options::default();
    options.top = Some(5);
    options.min_nodes = 3;
    options.max_nodes = Some(5);
    options.keep = Keep::Closed;
    options.per_model = true;
    let outcome = mine(&loaded.models, &options)?;
    if !outcome.summary.is_complete() {
        eprintln!("Incomplete: {}.", outcome.summary.ending);
    }

    let locator = Locator::new(&loaded.models, &options.reading);
    for found in &outcome.patterns {
        let holder = found.models[0].model;
        let (model, template) = (
            &loaded.models[holder.index()],
            Template::from(&found.pattern),
        );
        println!("Support {}, as in {}:", found.support, model.name());
        for occurrence in locator.occurrences(&template, holder, 1, &Stop::new())? {
            for edge in occurrence
                .edges
                .iter()
                .map(|edge| model.graph().edges()[edge.index()])
            {
                println!(
                    "  {} -{}-> {}",
                    model.node_name(edge.source),
                    edge.label,
                    model.node_name(edge.target)
                );
            }
        }
    }
    Ok(())
}
