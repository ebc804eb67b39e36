//! The `t`/`v`/`e` format of gSpan and its relatives, for models, templates and saved results.

mod conditions;
mod label_tests;
mod models;
mod statements;
mod templates;
mod words;

pub(crate) use label_tests::label_test;
pub(in crate::import) use models::read_models;
pub(in crate::import) use templates::read_templates;
pub(in crate::import) use words::Word;
pub(crate) use words::{quoted, split_words};

/// Whether the first line that says anything is one of this format.
pub(in crate::import) fn looks_like_graphs(text: &str) -> bool {
    let mut words = text
        .lines()
        .map(str::trim_start)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .unwrap_or_default()
        .split_whitespace();
    let is_start = |word: &str| word.starts_with(|c: char| c == '#' || c.is_ascii_digit());
    match words.next() {
        Some("t" | "T") => words.next().is_none_or(is_start),
        Some("t#" | "T#" | "v" | "V" | "e" | "E") => true,
        _ => false,
    }
}

/// What a file in this format holds, if it is plainly not models.
pub(in crate::import) fn other_purpose(text: &str) -> Option<&'static str> {
    let has = |start: &str| text.contains(&format!("\n{start}"));
    (has("----------") && has("s "))
        .then_some("saved patterns")
        .or_else(|| (has("u ") || has("not ")).then_some("templates"))
}

/// For each graph its name, and the line of each node and edge by the id that findings know it by.
pub(in crate::import) fn declarations(text: &str) -> Vec<(String, Vec<(String, usize)>)> {
    let mut graphs = Vec::new();
    // The text was read as models before, so a fault can only be a change since then. What came before it stands.
    let _ = statements::each_block(text, 1, |block| {
        let declared = |statement: &statements::Statement| {
            let id = match (statement.tag, block.words(statement)) {
                (statements::Tag::Node, [id, ..]) => id.text().into_owned(),
                (statements::Tag::Edge, [source, target, rest @ ..]) => {
                    let label = rest.first().map_or("None".into(), |word| word.text());
                    format!("{}>{}:{label}", source.text(), target.text())
                }
                _ => return None,
            };
            Some((id, statement.line))
        };
        graphs.push((
            block.name.clone().unwrap_or_default(),
            block.statements.iter().filter_map(declared).collect(),
        ));
        Ok(())
    });
    graphs
}
