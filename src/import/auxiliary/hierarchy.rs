//! Hierarchies from `child < parent` lines or from Turtle.

use std::path::Path;

use crate::error::{Error, Result};
use crate::graph::{Label, Taxonomy};
use crate::import::files::listing::read_text;
use crate::import::formats::rdf;
use crate::import::formats::text::Word;

/// Reads a hierarchy: a `child < parent` on each line, or RDFS or OWL in Turtle.
///
/// ```
/// use leitmotif::{Label, read_taxonomy};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("hierarchy.txt");
/// std::fs::write(&path, "role < AntiRigid\nphase < AntiRigid")?;
/// let taxonomy = read_taxonomy(&path)?;
/// assert_eq!(taxonomy.parents(Label::new("role")), [Label::new("AntiRigid")]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the file cannot be read, holds no hierarchy, or has a cycle.
pub fn read_taxonomy(path: impl AsRef<Path>) -> Result<Taxonomy> {
    parse(&read_text(path.as_ref())?).map_err(|error| error.in_file(path.as_ref()))
}

pub(in crate::import) fn parse(text: &str) -> Result<Taxonomy> {
    let pairs = if rdf::looks_like_turtle(text) {
        rdf::read_hierarchy(text)?
    } else {
        lines(text)?
    };
    if pairs.is_empty() {
        return Err(Error::input("there is no hierarchy in it")
            .remedy("Write lines such as `role < AntiRigid`, or Turtle with rdfs:subClassOf"));
    }
    Taxonomy::new(pairs)
}

fn lines(text: &str) -> Result<Vec<(Label, Label)>> {
    let mut pairs = Vec::new();
    for (number, line) in (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
    {
        let sides = Word(
            line.split(" #")
                .next()
                .filter(|_| !line.contains('"'))
                .unwrap_or(line),
        )
        .split(Some('<'));
        let labels: Vec<&str> = sides.iter().map(|side| side.trim()).collect();
        if labels.len() < 2 || labels.contains(&"") {
            return Err(Error::input("the line is not of the form `child < parent`")
                .remedy("Correct it, or start it with #. OWL must be in Turtle")
                .at_line(number));
        }
        pairs.extend(
            labels
                .windows(2)
                .map(|pair| (Label::new(pair[0]), Label::new(pair[1]))),
        );
    }
    Ok(pairs)
}
