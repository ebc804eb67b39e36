//! Splitting a line into words, and writing a word so that it reads back whole.

use std::borrow::Cow;

use crate::error::{Error, Result};

/// A word as it is written, quotes and all.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word<'a>(pub &'a str);

/// Joined files have a byte-order mark in the middle.
fn is_gap(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// Tracks whether a position in a word lies inside quotes. Word processors turn straight quotes into curly ones.
#[derive(Default)]
struct Quoting {
    closer: Option<char>,
    escaped: bool,
}

enum Piece {
    Bare(char),
    Quoted(char),
    /// A backslash that escapes nothing, and what follows it.
    Backslashed(char),
    Punctuation,
}

impl Quoting {
    fn read(&mut self, c: char) -> Piece {
        match (self.closer, std::mem::take(&mut self.escaped), c) {
            (None, _, '"' | '“') => self.closer = Some(if c == '"' { '"' } else { '”' }),
            (None, _, _) => return Piece::Bare(c),
            (_, true, 'n') => return Piece::Quoted('\n'),
            (_, true, 'r') => return Piece::Quoted('\r'),
            (_, true, '0') => return Piece::Quoted('\0'),
            (_, true, '"' | '\\') => return Piece::Quoted(c),
            (_, true, _) => return Piece::Backslashed(c),
            (_, false, '\\') => self.escaped = true,
            (Some(closer), false, _) if closer == c => self.closer = None,
            _ => return Piece::Quoted(c),
        }
        Piece::Punctuation
    }
}

impl<'a> Word<'a> {
    /// What it says, without its quotes.
    #[inline]
    pub(crate) fn text(self) -> Cow<'a, str> {
        if self.0.bytes().all(|byte| byte.is_ascii() && byte != b'"') {
            return self.0.into();
        }
        self.split(None).swap_remove(0).into()
    }

    /// Its parts between separators that are not quoted.
    pub(in crate::import) fn split(self, separator: Option<char>) -> Vec<String> {
        let (mut quoting, mut parts, mut part) = (Quoting::default(), Vec::new(), String::new());
        for c in self.0.chars() {
            match quoting.read(c) {
                Piece::Bare(c) if Some(c) == separator => parts.push(std::mem::take(&mut part)),
                Piece::Bare(c) | Piece::Quoted(c) => part.push(c),
                Piece::Backslashed(c) => part.extend(['\\', c]),
                Piece::Punctuation => {}
            }
        }
        parts.push(part);
        parts
    }
}

/// Replaces the content of `words`. A comment has none.
pub(crate) fn split_words<'a>(line: &'a str, words: &mut Vec<Word<'a>>) -> Result<()> {
    words.clear();
    if line
        .bytes()
        .all(|byte| byte.is_ascii() && !matches!(byte, b'"' | 0x0b))
    {
        words.extend(line.split_ascii_whitespace().map(Word));
        if words.first().is_some_and(|first| first.0.starts_with('#')) {
            words.clear();
        }
        return Ok(());
    }
    if line.trim_start_matches(is_gap).starts_with('#') {
        return Ok(());
    }
    let (mut quoting, mut start) = (Quoting::default(), None);
    for (position, c) in line.char_indices() {
        if matches!(quoting.read(c), Piece::Bare(c) if is_gap(c)) {
            words.extend(start.take().map(|start| Word(&line[start..position])));
        } else {
            start.get_or_insert(position);
        }
    }
    if quoting.closer.is_some() {
        return Err(Error::input("a quote is not closed")
            .remedy(r#"Close it, and write a quote inside a word as \" between quotes"#));
    }
    words.extend(start.map(|start| Word(&line[start..])));
    Ok(())
}

/// The word, in quotes if a reader of models or templates could take it for anything else.
pub(crate) fn quoted(word: &str) -> Cow<'_, str> {
    let is_special =
        |c: char| is_gap(c) || c.is_control() || matches!(c, '"' | '“' | '\'' | '\\' | '|');
    if !word.is_empty() && word != "*" && !word.starts_with('!') && !word.contains(is_special) {
        return word.into();
    }
    // Raw NULs would make the file look binary.
    let escapes = [
        ('\\', r"\\"),
        ('"', r#"\""#),
        ('\n', r"\n"),
        ('\r', r"\r"),
        ('\0', r"\0"),
    ];
    format!(
        "\"{}\"",
        escapes
            .iter()
            .fold(word.to_owned(), |word, &(raw, escape)| word
                .replace(raw, escape))
    )
    .into()
}
