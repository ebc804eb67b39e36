//! The sentences of findings.

use super::part::{ModelPart, relation_word};
use crate::error::{Error, Result};
use crate::graph::{EdgeId, Model, NodeId};
use crate::pattern::Slot;
use crate::wording;
use crate::wording::excerpt;

/// A sentence with places for the names and types of a template's elements.
#[derive(Clone, Debug, Default)]
pub(super) struct Message(Vec<Piece>);

#[derive(Clone, Debug)]
enum Piece {
    Text(String),
    Name(Slot),
    Type(Slot),
    /// The names of all elements.
    Names,
}

impl Message {
    /// `ids` are those of the template's elements, in order.
    pub(super) fn parse(text: &str, ids: &[String]) -> Result<Self> {
        let (mut pieces, mut rest) = (Vec::new(), text);
        while let Some((before, after)) = rest.split_once('{') {
            pieces.push(Piece::Text(before.to_owned()));
            if let Some(after) = after.strip_prefix('{') {
                pieces.push(Piece::Text("{".to_owned()));
                rest = after;
                continue;
            }
            let (inside, after) = after.split_once('}').unwrap_or((after, ""));
            let slot = |id: &str| ids.iter().position(|own| own == id).map(Slot::new);
            let piece = slot(inside)
                .map(Piece::Name)
                .or_else(|| slot(inside.strip_suffix(".type")?).map(Piece::Type));
            pieces.push(piece.ok_or_else(|| {
                Error::input(format!("the message names \"{}\", which is no element of the template", excerpt(inside)))
                    .remedy("Write {ID} or {ID.type} with the id of a `v` line outside `without`, or {{ for a brace")
            })?);
            rest = after;
        }
        pieces.push(Piece::Text(rest.to_owned()));
        Ok(Self(pieces))
    }

    /// For a rule with no message of its own.
    pub(super) fn naming_all(about: &str) -> Self {
        Self(vec![Piece::Names, Piece::Text(format!(": {about}"))])
    }

    pub(super) fn filled(&self, model: &Model, nodes: &[NodeId]) -> String {
        let text = |piece: &Piece| match *piece {
            Piece::Text(ref text) => text.clone(),
            Piece::Name(slot) => named(model, nodes[slot]),
            Piece::Type(slot) => Vec::from_iter(
                model
                    .graph()
                    .labels(nodes[slot])
                    .iter()
                    .map(|label| label.name()),
            )
            .join(", "),
            Piece::Names => listed(model, nodes),
        };
        self.0.iter().map(text).collect()
    }
}

/// Its name in quotes, on one line.
pub(super) fn named(model: &Model, part: impl Into<ModelPart>) -> String {
    let name = part.into().name(model);
    format!(
        "“{}”",
        excerpt(&Vec::from_iter(name.split_whitespace()).join(" "))
    )
}

/// "“A”, “B” and “C”", with a count in the place of many.
pub(super) fn listed(model: &Model, nodes: &[NodeId]) -> String {
    const MOST_NAMES: usize = 5;
    let shown = if nodes.len() > MOST_NAMES {
        MOST_NAMES - 1
    } else {
        nodes.len()
    };
    let mut names: Vec<String> = nodes[..shown]
        .iter()
        .map(|&node| named(model, node))
        .collect();
    names.extend((shown < nodes.len()).then(|| format!("{} more", nodes.len() - shown)));
    wording::listed(&names)
}

/// "the mediation between “A” and “B”", with its name if it has one.
pub(super) fn relation_between(model: &Model, id: EdgeId) -> String {
    let edge = model.graph().edges()[id];
    let word = match relation_word(edge.label.name()) {
        word @ ("material" | "formal" | "comparative") => format!("{word} relation"),
        word => word.to_owned(),
    };
    let name = if model.details().edge_names.get(id.index()).is_empty() {
        String::new()
    } else {
        format!(" {}", named(model, id))
    };
    format!(
        "the {word}{name} between {}",
        listed(model, &[edge.source, edge.target])
    )
}

/// `ApplicationService` as "application service". Other spellings stay as they are.
pub(super) fn type_in_words(label: &str) -> String {
    if !label.chars().all(char::is_alphabetic) || !label.contains(char::is_lowercase) {
        return label.to_owned();
    }
    let mut words = String::new();
    for letter in label.chars() {
        if letter.is_uppercase() && !words.is_empty() {
            words.push(' ');
        }
        words.extend(letter.to_lowercase());
    }
    words
}

pub(super) fn with_article(label: &str) -> String {
    wording::with_article(&type_in_words(label))
}

pub(super) fn plural(label: &str) -> String {
    let words = type_in_words(label);
    if words.ends_with(char::is_lowercase) {
        wording::plural(&words)
    } else {
        format!("{words} elements")
    }
}
