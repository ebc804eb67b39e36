//! The Conceptual Graph Interchange Format (ISO 24707): concepts, relations and coreference labels. A file is one graph.

mod tokens;

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use self::tokens::{Token, tokens, unescaped, unwrapped};
use crate::error::{Error, Result};
use crate::graph::{Label, Language, ModelData, keys};
use crate::import::draft::{Concept, ModelDraft};
use crate::import::files::encoding::head;
use crate::import::syntax::errors::cut_off;
use crate::wording::excerpt;

/// A concept as written. Several may stand for one node.
struct Mention<'a> {
    line: usize,
    kind: Option<&'a str>,
    marker: Option<&'a str>,
    references: Vec<Reference<'a>>,
}

pub(in crate::import) fn looks_like_cgif(text: &str) -> bool {
    let start = tokens(head(text)).0;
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

pub(in crate::import) fn read(text: &str) -> Result<ModelData> {
    let (tokens, unclosed) = tokens(text);
    if let Some(line) = unclosed {
        return Err(Error::input("a quote or comment is not closed")
            .remedy("Close it")
            .at_line(line));
    }
    let tokens = unwrapped(&tokens).unwrap_or(&tokens);
    let words: Vec<String> = tokens
        .iter()
        .map(|token| match token.1 {
            Token::Word(word) => unescaped(word),
            Token::Mark(_) => String::new(),
        })
        .collect();
    let tokens: Vec<(usize, Token<'_>)> = tokens
        .iter()
        .zip(&words)
        .map(|(&(line, token), word)| match token {
            Token::Word(_) => (line, Token::Word(word)),
            Token::Mark(_) => (line, token),
        })
        .collect();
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
        let (line, token) = self.tokens.next().ok_or_else(cut_off)?;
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
        self.concepts.push(Mention {
            line,
            kind,
            marker,
            references,
        });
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
            self.concepts.push(Mention {
                line: self.line,
                kind: None,
                marker,
                references,
            });
        }
        self.relations.push((line, kind, arguments));
        Ok(())
    }

    /// Makes one node of the concepts that share a coreference label or a marker.
    fn finish(self) -> Result<ModelData> {
        let sets = self.coreference_sets()?;
        let mut members = BTreeMap::<usize, Vec<&Mention<'_>>>::new();
        for (mention, &set) in self.concepts.iter().zip(&sets) {
            members.entry(set).or_default().push(mention);
        }
        let mut draft = ModelDraft::default();
        for (set, mentions) in &members {
            draft.nodes.push(merged(&format!("c{set}"), mentions));
        }
        for (position, (line, kind, arguments)) in self.relations.iter().enumerate() {
            let mut node = Concept::new(&format!("r{position}"), "", Label::new(kind));
            node.set(keys::LINE, &line.to_string());
            for (place, &argument) in arguments.iter().enumerate() {
                let link = Concept::new("", "", Label::argument(place));
                draft.link(link, &node.id, &format!("c{}", sets[argument]));
            }
            draft.nodes.push(node);
        }
        Ok(draft.finish("cgif", Some(Language::Conceptual)))
    }

    /// For each concept, the number of its set.
    fn coreference_sets(&self) -> Result<Vec<usize>> {
        let mut same = UnionFind::<usize>::new(self.concepts.len());
        let mut named = FxHashMap::<&str, usize>::default();
        for (position, mention) in self.concepts.iter().enumerate() {
            let defined = mention
                .references
                .iter()
                .filter_map(|reference| match *reference {
                    Reference::Defines(name) => Some(name),
                    Reference::Uses(_) => None,
                });
            for name in defined.chain(mention.marker) {
                same.union(*named.entry(name).or_insert(position), position);
            }
        }
        for (position, mention) in self.concepts.iter().enumerate() {
            for reference in &mention.references {
                let Reference::Uses(name) = *reference else {
                    continue;
                };
                let missing = || {
                    Error::input(format!("?{} is not defined", excerpt(name)))
                        .remedy(format!("Mark its concept with *{}", excerpt(name)))
                        .at_line(mention.line)
                };
                same.union(*named.get(name).ok_or_else(missing)?, position);
            }
        }
        Ok(same.into_labeling())
    }
}

/// The node that these mentions, one or more, stand for.
fn merged(id: &str, mentions: &[&Mention<'_>]) -> Concept {
    let references = || mentions.iter().flat_map(|mention| &mention.references);
    let name = references()
        .map(|(Reference::Defines(name) | Reference::Uses(name))| *name)
        .next();
    let marker = mentions
        .iter()
        .filter_map(|mention| mention.marker)
        .find(|&marker| !references().any(|&reference| reference == Reference::Defines(marker)));
    let labelled = |kind: &str| match marker {
        Some(marker) => Label::new(&format!("{kind}:{marker}")),
        None => Label::new(kind),
    };
    let mut node = Concept::new(id, marker.or(name).unwrap_or_default(), labelled("None"));
    let kinds = || mentions.iter().filter_map(|mention| mention.kind);
    if kinds().next().is_some() {
        node.labels = kinds().map(labelled).collect();
    }
    node.set(keys::LINE, &mentions[0].line.to_string());
    node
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
