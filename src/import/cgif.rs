//! The Conceptual Graph Interchange Format (ISO 24707): concepts, relations and coreference labels. A file is one graph.

use rustc_hash::FxHashMap;

use super::draft::{Concept, Draft};
use crate::error::{Error, Result};
use crate::graph::{Label, Language, ModelData, keys};
use crate::wording::excerpt;

/// A concept as written: its line, type, marker and coreference labels.
type Mention<'a> = (usize, Option<&'a str>, Option<&'a str>, Vec<Reference<'a>>);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token<'a> {
    Mark(char),
    Word(&'a str),
}

pub(super) fn looks_like_cgif(text: &str) -> bool {
    let start = tokens(super::sniff::head(text)).0;
    matches!(
        start[..],
        [
            (_, Token::Mark('[')),
            (_, Token::Word(_) | Token::Mark('*' | ':')),
            ..
        ] | [
            (_, Token::Mark('(')),
            (_, Token::Word(_)),
            (_, Token::Mark('[' | '?') | Token::Word(_)),
            ..
        ]
    ) && !text.trim_start().starts_with("[\"")
        && !text.contains('=')
        && !text.contains('{')
        && start
            .iter()
            .any(|token| matches!(token.1, Token::Mark('(' | '*' | ':')))
}

/// With their lines, up to the line of a quote or comment that is not closed.
fn tokens(mut text: &str) -> (Vec<(usize, Token<'_>)>, Option<usize>) {
    let (mut found, mut line) = (Vec::new(), 1);
    while let Some(first) = text.chars().next() {
        let is_mark = |c: char| "[]():*?~@|<>{}#=,.".contains(c);
        let length = match [("/*", "*/"), (";", ";"), ("\"", "\""), ("'", "'")]
            .into_iter()
            .find(|(opener, _)| text.starts_with(opener))
        {
            Some((opener, closer)) => {
                let Some(end) = text[opener.len()..].find(closer) else {
                    return (found, Some(line));
                };
                found.extend(
                    matches!(first, '"' | '\'').then(|| (line, Token::Word(&text[1..=end]))),
                );
                opener.len() + end + closer.len()
            }
            None if first.is_whitespace() => first.len_utf8(),
            None if is_mark(first) => {
                found.push((line, Token::Mark(first)));
                1
            }
            None => {
                let end = text
                    .find(|c: char| c.is_whitespace() || c == ';' || (is_mark(c) && c != '.'))
                    .unwrap_or(text.len());
                found.push((line, Token::Word(&text[..end])));
                end
            }
        };
        line += text[..length].matches('\n').count();
        text = &text[length..];
    }
    (found, None)
}

struct Parser<'a> {
    tokens: std::iter::Peekable<std::vec::IntoIter<(usize, Token<'a>)>>,
    line: usize,
    concepts: Vec<Mention<'a>>,
    /// The line and type of each relation, and its arguments as positions in `concepts`.
    relations: Vec<(usize, &'a str, Vec<usize>)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Reference<'a> {
    Defines(&'a str),
    Uses(&'a str),
}

fn unsupported(what: &str) -> Error {
    Error::input(format!("{what} are not supported"))
        .remedy("Leitmotif mines simple graphs: concepts, relations and coreference labels")
}

pub(super) fn read(text: &str) -> Result<ModelData> {
    let (tokens, unclosed) = tokens(text);
    if let Some(line) = unclosed {
        return Err(Error::input("a quote or comment is not closed")
            .remedy("Close it")
            .at_line(line));
    }
    let mut parser = Parser {
        tokens: tokens.into_iter().peekable(),
        line: 1,
        concepts: Vec::new(),
        relations: Vec::new(),
    };
    parser.graph().map_err(|error| error.at_line(parser.line))?;
    parser.finish()
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Result<Token<'a>> {
        let (line, token) = self.tokens.next().ok_or_else(super::xml::cut_off)?;
        self.line = line;
        Ok(token)
    }

    fn word(&mut self) -> Result<&'a str> {
        match self.next()? {
            Token::Word(word) => Ok(word),
            other => Err(unexpected(other)),
        }
    }

    fn graph(&mut self) -> Result<()> {
        while self.tokens.peek().is_some() {
            match self.next()? {
                Token::Mark('[') => _ = self.concept()?,
                Token::Mark('(') => self.relation()?,
                Token::Mark('.') => {}
                other => return Err(unexpected(other)),
            }
        }
        Ok(())
    }

    fn concept(&mut self) -> Result<usize> {
        let (line, mut kind, mut marker, mut references, mut after_type) =
            (self.line, None, None, Vec::new(), false);
        loop {
            match self.next()? {
                Token::Mark(']') => break,
                Token::Mark(':' | '#') => after_type = true,
                Token::Mark('*')
                    if self
                        .tokens
                        .peek()
                        .is_some_and(|next| next.1 == Token::Mark(']')) => {}
                Token::Mark('*') => references.push(Reference::Defines(self.word()?)),
                Token::Mark('?') => references.push(Reference::Uses(self.word()?)),
                Token::Word(word) if !after_type && kind.is_none() && references.is_empty() => {
                    kind = Some(word)
                }
                Token::Word(word) if marker.is_none() => marker = Some(word),
                Token::Mark('[' | '(') => return Err(unsupported("nested contexts")),
                other => return Err(unexpected(other)),
            }
        }
        self.concepts.push((line, kind, marker, references));
        Ok(self.concepts.len() - 1)
    }

    fn relation(&mut self) -> Result<()> {
        let (line, kind, mut arguments) = (self.line, self.word()?, Vec::new());
        loop {
            let (marker, references) = match self.next()? {
                Token::Mark(')') if !arguments.is_empty() => break,
                Token::Mark('[') => {
                    arguments.push(self.concept()?);
                    continue;
                }
                Token::Mark('?') => (None, vec![Reference::Uses(self.word()?)]),
                Token::Word(name) => (Some(name), Vec::new()),
                other => return Err(unexpected(other)),
            };
            arguments.push(self.concepts.len());
            self.concepts.push((self.line, None, marker, references));
        }
        self.relations.push((line, kind, arguments));
        Ok(())
    }

    /// Makes one node of the concepts that share a coreference label or a marker.
    fn finish(self) -> Result<ModelData> {
        let mut same = petgraph::unionfind::UnionFind::<usize>::new(self.concepts.len());
        let mut named = FxHashMap::<&str, usize>::default();
        for (position, (_, _, marker, references)) in self.concepts.iter().enumerate() {
            let defined = references.iter().filter_map(|reference| {
                if let Reference::Defines(name) = reference {
                    Some(*name)
                } else {
                    None
                }
            });
            defined
                .chain(*marker)
                .for_each(|name| _ = same.union(*named.entry(name).or_insert(position), position));
        }
        for (position, (line, _, _, references)) in self.concepts.iter().enumerate() {
            for name in references.iter().filter_map(|reference| {
                if let Reference::Uses(name) = reference {
                    Some(*name)
                } else {
                    None
                }
            }) {
                let missing = || {
                    Error::input(format!("?{} is not defined", excerpt(name)))
                        .remedy(format!("Mark its concept with *{}", excerpt(name)))
                        .at_line(*line)
                };
                same.union(*named.get(name).ok_or_else(missing)?, position);
            }
        }
        let (sets, mut members) = (
            same.into_labeling(),
            std::collections::BTreeMap::<usize, Vec<usize>>::new(),
        );
        sets.iter()
            .enumerate()
            .for_each(|(position, &set)| members.entry(set).or_default().push(position));
        let mut draft = Draft::default();
        for (set, members) in &members {
            let concepts = || members.iter().map(|&member| &self.concepts[member]);
            let name = concepts()
                .flat_map(|concept| &concept.3)
                .map(|(Reference::Defines(name) | Reference::Uses(name))| *name)
                .next();
            let marker = concepts().filter_map(|concept| concept.2).find(|&marker| {
                !concepts().any(|concept| concept.3.contains(&Reference::Defines(marker)))
            });
            let labelled = |kind: &str| {
                Label::new(
                    &marker.map_or_else(|| kind.to_owned(), |marker| format!("{kind}:{marker}")),
                )
            };
            let mut node = Concept::new(
                &format!("c{set}"),
                marker.or(name).unwrap_or_default(),
                labelled("None"),
            );
            if concepts().any(|concept| concept.1.is_some()) {
                node.labels = concepts()
                    .filter_map(|concept| concept.1)
                    .map(labelled)
                    .collect();
            }
            node.set(keys::LINE, &self.concepts[members[0]].0.to_string());
            draft.nodes.push(node);
        }
        for (position, (line, kind, arguments)) in self.relations.iter().enumerate() {
            let mut node = Concept::new(&format!("r{position}"), "", Label::new(kind));
            node.set(keys::LINE, &line.to_string());
            arguments.iter().enumerate().for_each(|(place, &argument)| {
                draft.link(
                    Concept::new("", "", Label::argument(place)),
                    &node.id,
                    &format!("c{}", sets[argument]),
                )
            });
            draft.nodes.push(node);
        }
        Ok(draft.finish("cgif", Some(Language::Conceptual)))
    }
}

fn unexpected(token: Token<'_>) -> Error {
    match token {
        Token::Mark('~') => unsupported("nested contexts and negations"),
        Token::Mark('@' | '{') => unsupported("quantifiers and sets"),
        Token::Mark('<' | '|') => unsupported("actors"),
        Token::Mark(mark) => Error::input(format!("\"{mark}\" cannot stand here"))
            .remedy("Write concepts like [Cat: Tom *x] and relations like (on ?x ?y)"),
        Token::Word(word) => Error::input(format!("\"{}\" cannot stand here", excerpt(word)))
            .remedy("Put a name of several words in quotes"),
    }
}
