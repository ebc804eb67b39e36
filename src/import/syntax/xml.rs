//! XML, read within bounds and without regard to prefixes or letter case.

use roxmltree::{Document, Node, ParsingOptions};

use super::errors::{cut_off, merge_conflict, too_deep};
use crate::error::{Error, Result};
use crate::import::limits::{ENTITY_BYTES, NESTING};

/// `first_line` is the line of the file on which `text` starts.
pub(in crate::import) fn parse(text: &str, first_line: usize) -> Result<Document<'_>> {
    check_bounds(text)?;
    Document::parse_with_options(
        text,
        ParsingOptions {
            allow_dtd: true,
            ..ParsingOptions::default()
        },
    )
    .map_err(|error| {
        use roxmltree::Error::{NoRootNode, UnclosedRootNode, UnexpectedEndOfStream};
        let line_at = |offset: usize| first_line + text[..offset].matches('\n').count();
        if let Some(conflict) = text.find("\n<<<<<<< ") {
            return merge_conflict().at_line(line_at(conflict + 1));
        }
        if matches!(error, UnclosedRootNode | UnexpectedEndOfStream | NoRootNode)
            || !text.trim_end().ends_with('>')
        {
            return cut_off().at_line(line_at(text.trim_end().len()));
        }
        let (place, cause) = (error.pos(), error.to_string());
        let cause = cause.replace(&format!(" at {place}"), "");
        Error::input(format!("the XML is broken: {cause}"))
            .remedy("Export or save it again from your modeling tool")
            .at(first_line - 1 + place.row as usize, place.col as usize)
    })
}

/// The parser recurses on nesting, and expands entities in memory.
fn check_bounds(text: &str) -> Result<()> {
    let (mut depth, mut longest_entity, mut rest) = (0_usize, 0, text);
    while let Some((_, markup)) = rest.split_once('<') {
        let closer = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find(|(opener, _)| markup.starts_with(opener));
        let end = closer.map_or_else(
            || end_of_tag(markup),
            |(opener, closer)| {
                markup[opener.len()..]
                    .find(closer)
                    .map(|end| end + opener.len())
            },
        );
        let Some((tag, after)) = end.map(|end| markup.split_at(end)) else {
            break;
        };
        match tag.as_bytes() {
            [b'!', ..] if tag.starts_with("!ENTITY") => {
                longest_entity = longest_entity.max(if tag.contains(['&', '<']) {
                    ENTITY_BYTES + 1
                } else {
                    tag.len()
                })
            }
            [b'!' | b'?', ..] | [.., b'/'] => {}
            [b'/', ..] => depth = depth.saturating_sub(1),
            _ if depth == NESTING => return Err(too_deep()),
            _ => depth += 1,
        }
        rest = after;
    }
    if longest_entity > 0 && longest_entity.saturating_mul(text.matches('&').count()) > ENTITY_BYTES
    {
        return Err(
            Error::input("it declares XML entities that could expand without bound")
                .remedy("Save it without a DOCTYPE"),
        );
    }
    Ok(())
}

/// The `>` that ends a tag, or the `[` that opens a DOCTYPE's declarations.
fn end_of_tag(markup: &str) -> Option<usize> {
    let mut quote = None;
    markup.bytes().position(|byte| {
        match (quote, byte) {
            (None, b'>' | b'[') => return true,
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
        false
    })
}

/// What follows the prefix of a name or reference.
pub(in crate::import) fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or_default().trim()
}

pub(in crate::import) trait Element<'a, 'input: 'a>: Copy {
    fn node(self) -> Node<'a, 'input>;

    fn is(self, name: &str) -> bool {
        self.node().tag_name().name().eq_ignore_ascii_case(name)
    }

    fn all(self, name: &str) -> impl Iterator<Item = Node<'a, 'input>> {
        self.node().children().filter(move |child| child.is(name))
    }

    fn first(self, name: &str) -> Option<Node<'a, 'input>> {
        self.all(name).next()
    }

    /// An attribute without a prefix, or "".
    fn get(self, name: &str) -> &'a str {
        self.node()
            .attributes()
            .find(|attribute| {
                attribute.namespace().is_none() && attribute.name().eq_ignore_ascii_case(name)
            })
            .map_or("", |attribute| attribute.value().trim())
    }

    /// An attribute with any prefix, or "".
    fn prefixed(self, name: &str) -> &'a str {
        self.node()
            .attributes()
            .find(|attribute| {
                attribute.namespace().is_some() && attribute.name().eq_ignore_ascii_case(name)
            })
            .map_or("", |attribute| attribute.value().trim())
    }

    /// The first of these attributes that has a value.
    fn either(self, names: &[&str]) -> &'a str {
        names
            .iter()
            .map(|name| self.get(name))
            .find(|value| !value.is_empty())
            .unwrap_or_default()
    }

    /// The text of the child with this name, or else the attribute. Tools write long texts either way.
    fn child_or_attribute(self, name: &str) -> &'a str {
        self.first(name)
            .map_or_else(|| self.get(name), Element::content)
    }

    fn xsi_type(self) -> &'a str {
        local(self.prefixed("type"))
    }

    fn number(self, name: &str) -> Option<f32> {
        self.get(name).replace(',', ".").parse().ok()
    }

    fn flag(self, name: &str) -> bool {
        self.get(name).eq_ignore_ascii_case("true") || self.get(name) == "1"
    }

    fn content(self) -> &'a str {
        self.node()
            .children()
            .filter(Node::is_text)
            .filter_map(|text| text.text())
            .map(str::trim)
            .find(|text| !text.is_empty())
            .unwrap_or_default()
    }
}

impl<'a, 'input: 'a> Element<'a, 'input> for Node<'a, 'input> {
    fn node(self) -> Self {
        self
    }
}
