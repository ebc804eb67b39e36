//! Templates from the text format or from a saved result.

use std::path::Path;

use super::saved;
use crate::error::{Error, Result};
use crate::import::files::listing::read_text;
use crate::import::files::names::stem;
use crate::import::formats::text;
use crate::import::limits::TEMPLATE_NODES;
use crate::pattern::Template;
use crate::wording::counted;

/// Reads the templates in a file: the text format, gzipped or not, or a result saved as JSON or RON.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("unmediated.txt");
/// std::fs::write(&path, "v 0 role\nnot * 0 mediation")?;
/// assert_eq!(leitmotif::read_templates(&path)?[0].name(), "unmediated");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the file cannot be read or holds no template, or a template is not connected.
pub fn read_templates(path: impl AsRef<Path>) -> Result<Vec<Template>> {
    let path = path.as_ref();
    let mut templates = parse_templates(&read_text(path)?).map_err(|error| error.in_file(path))?;
    for template in templates
        .iter_mut()
        .filter(|template| template.name.is_empty())
    {
        template.name = stem(path);
    }
    Ok(templates)
}

/// Like [`read_templates`], from text.
///
/// ```
/// use leitmotif::parse_templates;
///
/// let templates = parse_templates("t # 1 Subtype\nv 0 kind\nv 1 role|phase\ne 1 0 Generalization")?;
/// assert_eq!(templates[0].name(), "Subtype");
/// assert!(parse_templates("v 0 kind\nv 1 role").is_err(), "it is not connected");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As there.
pub fn parse_templates(text: &str) -> Result<Vec<Template>> {
    let templates = parse_drafts(text)?;
    for (line, template) in &templates {
        template.check().map_err(|error| match *line {
            Some(line) => error.at_line(line),
            None => error,
        })?;
    }
    Ok(templates
        .into_iter()
        .map(|(_, template)| template)
        .collect())
}

/// Templates that may still be empty or in pieces, each with its line where that is known.
pub(crate) fn parse_drafts(text: &str) -> Result<Vec<(Option<usize>, Template)>> {
    let templates: Vec<(Option<usize>, Template)> = if saved::looks_saved(text) {
        saved::read(text)?
            .into_iter()
            .map(|(name, graph)| {
                (
                    None,
                    Template {
                        name,
                        ..Template::of_graph(&graph)
                    },
                )
            })
            .collect()
    } else {
        text::read_templates(text)?
            .into_iter()
            .map(|(line, template)| (Some(line), template))
            .collect()
    };
    if templates.is_empty() {
        return Err(Error::input("there is no template in it")
            .remedy("A template has lines such as `v 0 kind` and `e 1 0 Generalization`"));
    }
    if let Some((_, template)) = templates.iter().find(|(_, template)| {
        template
            .with_groups()
            .map(|own| own.nodes.len())
            .sum::<usize>()
            > TEMPLATE_NODES
    }) {
        return Err(Error::input(format!(
            "{} has more than {}",
            template.title(),
            counted(TEMPLATE_NODES, "node")
        ))
        .remedy("Is this a model, given as a template?"));
    }
    Ok(templates)
}
