//! A template's words for labels.

use super::words::Word;
use crate::error::{Error, Result};
use crate::graph::Label;
use crate::pattern::LabelTest;
use crate::wording::excerpt;

/// Reads `a`, `a|b`, `!a` or `!a|b`. Inside quotes, `|` and `!` are ordinary letters.
pub(crate) fn label_test(word: Word<'_>) -> Result<LabelTest> {
    let names = Word(word.0.strip_prefix('!').unwrap_or(word.0)).split(Some('|'));
    if names.iter().any(String::is_empty) || word.0.contains("|!") && !word.0.contains('"') {
        return Err(Error::input(format!(
            "\"{}\" is not a label or a choice of labels",
            excerpt(word.0)
        ))
        .remedy("Write a, a|b, !a or !a|b, with no spaces"));
    }
    Ok(LabelTest::new(
        names.iter().map(|name| Label::new(name)),
        word.0.starts_with('!'),
    ))
}

pub(super) fn label_tests(words: &[Word<'_>], line: usize) -> Result<Vec<LabelTest>> {
    words
        .iter()
        .map(|&word| label_test(word).map_err(|error| error.at_line(line)))
        .collect()
}
