//! The lines of the text format, gathered graph by graph, before they mean a model or a template.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::words::{Word, split_words};
use crate::error::{Error, Result};
use crate::wording::excerpt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    Node,
    Edge,
    Relation,
    EitherWay,
    Not,
    Condition(ConditionTag),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ConditionTag {
    Path { either_direction: bool },
    Where,
    Set { negated: bool },
    Without,
    End,
    Anchor,
}

pub(super) struct Statement {
    pub tag: Tag,
    pub line: usize,
    words: Range<usize>,
}

/// One graph's lines.
#[derive(Default)]
pub(super) struct Block<'a> {
    /// From the `t` line, if there is one.
    pub name: Option<String>,
    pub line: usize,
    pub statements: Vec<Statement>,
    words: Vec<Word<'a>>,
}

/// Calls `finish` with each graph of `text`, whose first line has this number. True if `t # -1` ended it.
pub(super) fn each_block<'a>(
    text: &'a str,
    first_line: usize,
    mut finish: impl FnMut(&Block<'a>) -> Result<()>,
) -> Result<bool> {
    let (mut block, mut words) = (
        Block {
            line: first_line,
            ..Block::default()
        },
        Vec::new(),
    );
    let mut close = |block: &Block<'a>| {
        if block.name.is_some() || !block.statements.is_empty() {
            finish(block)
        } else {
            Ok(())
        }
    };
    for (line, content) in (first_line..).zip(text.split('\n')) {
        split_words(content, &mut words).map_err(|error| error.at_line(line))?;
        let Some((first, rest)) = words.split_first() else {
            continue;
        };
        let (tag, least, example) = match first.0 {
            "t" | "T" | "t#" | "T#" => {
                close(&block)?;
                let Some(name) = graph_name(rest) else {
                    return Ok(true);
                };
                block.statements.clear();
                block.words.clear();
                (block.name, block.line) = (Some(name), line);
                continue;
            }
            // The figures of a saved result, ours or another miner's.
            "s" | "S" | "f" | "F" | "w" | "W" | "m" | "M" | "o" | "O" | "x" | "X" => continue,
            rule if rule.bytes().all(|byte| byte == b'-') => continue,
            word => tag_of(word).ok_or_else(|| unknown_tag(word).at_line(line))?,
        };
        if rest.len() < least {
            return Err(Error::input("the line is too short")
                .remedy(format!(
                    "Write it like `{example}`; if the file ends here, it may be cut off"
                ))
                .at_line(line));
        }
        block.statements.push(Statement {
            tag,
            line,
            words: block.words.len()..block.words.len() + rest.len(),
        });
        block.words.extend(rest);
    }
    close(&block).map(|()| false)
}

/// With the least number of words after it, and an example.
#[inline]
fn tag_of(word: &str) -> Option<(Tag, usize, &'static str)> {
    use ConditionTag::{Anchor, End, Path, Set, Where, Without};
    Some(match word {
        "v" | "V" => (Tag::Node, 1, "v 0 kind"),
        "e" | "E" => (Tag::Edge, 2, "e 0 1 mediation"),
        "r" | "R" => (Tag::Relation, 2, "r flies 0 1"),
        "u" | "U" => (Tag::EitherWay, 2, "u 0 1 material"),
        "not" | "Not" | "NOT" => (Tag::Not, 2, "not 0 * mediation"),
        _ => {
            let (tag, least, example) = match word.to_ascii_lowercase().as_str() {
                "path" => (
                    Path {
                        either_direction: false,
                    },
                    2,
                    "path 1 0 Generalization",
                ),
                "upath" => (
                    Path {
                        either_direction: true,
                    },
                    2,
                    "upath 0 1 Association",
                ),
                "where" => (Where, 2, "where 0 name contains SAP"),
                "set" => (Set { negated: false }, 1, "set 1>0 2>0 disjoint"),
                "noset" => (Set { negated: true }, 1, "noset 1>0 complete"),
                "without" => (Without, 0, ""),
                "end" => (End, 0, ""),
                "anchor" => (Anchor, 1, "anchor 0"),
                _ => return None,
            };
            (Tag::Condition(tag), least, example)
        }
    })
}

fn unknown_tag(word: &str) -> Error {
    Error::input(format!("a line cannot start with \"{}\"", excerpt(word)))
        .remedy("Lines start with t, v, e or r, and comments with #. Templates also have u, not, path, where, set, without and anchor")
}

/// `None` for the line that ends the file.
fn graph_name(words: &[Word<'_>]) -> Option<String> {
    let words = match words {
        [Word("#"), rest @ ..] => rest,
        _ => words,
    };
    match words {
        [Word("-1" | "#-1")] => None,
        [] => Some(String::new()),
        // SPMF and gSpan put the support after a star.
        [number] | [number, Word("*"), _] => Some(number.text().trim_start_matches('#').to_owned()),
        [_, name @ ..] => Some(
            name.iter()
                .map(|word| word.text())
                .collect::<Vec<_>>()
                .join(" "),
        ),
    }
}

/// A graph's nodes, each with the last line that declares it.
pub(super) struct Nodes<'a, 'b> {
    pub declarations: Vec<&'b Statement>,
    /// Empty while every id is its node's position, which saves hashing in large collections.
    positions: FxHashMap<Cow<'a, str>, usize>,
    /// Lines that declare a node again.
    pub repeats: Vec<&'b Statement>,
}

fn as_position(id: &str) -> Option<usize> {
    id.parse()
        .ok()
        .filter(|_| id == "0" || !id.starts_with(['0', '+']))
}

impl<'a> Block<'a> {
    /// The words after the tag.
    pub(super) fn words(&self, statement: &Statement) -> &[Word<'a>] {
        &self.words[statement.words.clone()]
    }

    pub(super) fn nodes(&self) -> Nodes<'a, '_> {
        let lines = || {
            self.statements
                .iter()
                .filter(|statement| statement.tag == Tag::Node)
        };
        let mut nodes = Nodes {
            declarations: Vec::new(),
            positions: FxHashMap::default(),
            repeats: Vec::new(),
        };
        if lines()
            .enumerate()
            .all(|(position, line)| as_position(self.words(line)[0].0) == Some(position))
        {
            nodes.declarations.extend(lines());
            return nodes;
        }
        for line in lines() {
            let position = *nodes
                .positions
                .entry(self.words(line)[0].text())
                .or_insert(nodes.declarations.len());
            match nodes.declarations.get_mut(position) {
                Some(earlier) => {
                    *earlier = line;
                    nodes.repeats.push(line);
                }
                None => nodes.declarations.push(line),
            }
        }
        nodes
    }
}

impl Nodes<'_, '_> {
    pub(super) fn ids_are_positions(&self) -> bool {
        self.positions.is_empty()
    }

    pub(super) fn position(&self, id: Word<'_>, line: usize) -> Result<usize> {
        let id = id.text();
        let position = if self.ids_are_positions() {
            as_position(&id).filter(|&position| position < self.declarations.len())
        } else {
            self.positions.get(&*id).copied()
        };
        position.ok_or_else(|| {
            Error::input(format!("node \"{}\" is not declared", excerpt(&id)))
                .remedy("Add a `v` line for it to this graph, or correct the id")
                .at_line(line)
        })
    }
}
