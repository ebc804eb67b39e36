//! Models in the text format.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::statements::{Block, Statement, Tag, each_block};
use super::words::Word;
use crate::error::{Error, Result};
use crate::graph::{Details, Graph, Label, Language, ModelData, NodeId, Property, keys};
use crate::wording::{counted, excerpt};

/// Large files are read in parallel, in parts of about this size.
const PART_BYTES: usize = 1 << 16;

pub(in crate::import) fn read_models(text: &str) -> Result<Vec<ModelData>> {
    let read_part = |(first_line, part)| {
        let (mut models, mut labels) = (Vec::new(), LabelCache::default());
        let ends_file = each_block(part, first_line, |block| {
            model(block, &mut labels).map(|model| models.push(model))
        })?;
        Ok((models, ends_file))
    };
    let parts: Vec<Result<(Vec<ModelData>, bool)>> =
        parts(text).into_par_iter().map(read_part).collect();
    let mut models = Vec::new();
    for part in parts {
        let (mut more, ends_file) = part?;
        models.append(&mut more);
        if ends_file {
            break;
        }
    }
    Ok(models)
}

/// Cuts the text before `t` lines, and gives each part's first line number.
fn parts(mut text: &str) -> Vec<(usize, &str)> {
    let (mut parts, mut line) = (Vec::new(), 1);
    while !text.is_empty() {
        let from = text.ceil_char_boundary(PART_BYTES);
        let (part, rest) = text.split_at(
            text[from..]
                .find("\nt ")
                .map_or(text.len(), |offset| from + offset + 1),
        );
        parts.push((line, part));
        line += part.bytes().filter(|&byte| byte == b'\n').count();
        text = rest;
    }
    parts
}

/// Spares the shared table of labels, which takes a lock.
#[derive(Default)]
struct LabelCache<'a>(FxHashMap<&'a str, Label>);

impl<'a> LabelCache<'a> {
    /// The words as labels, or the stand-in if there are none.
    fn of(&mut self, words: &[Word<'a>]) -> impl Iterator<Item = Label> {
        let label = |word: &Word<'a>| {
            *self.0.entry(word.0).or_insert_with(|| {
                Some(word.text())
                    .filter(|text| !text.is_empty())
                    .map_or_else(Label::missing, |text| Label::new(&text))
            })
        };
        words
            .iter()
            .map(label)
            .chain(words.is_empty().then(Label::missing))
    }
}

fn model<'a>(block: &Block<'a>, labels: &mut LabelCache<'a>) -> Result<ModelData> {
    let nodes = block.nodes();
    let mut graph = Graph::with_capacity(
        nodes.declarations.len(),
        block.statements.len() - nodes.declarations.len(),
    );
    let mut details = (!nodes.ids_are_positions()).then(Details::default);
    for declaration in &nodes.declarations {
        let words = block.words(declaration);
        let node = graph.add_node(labels.of(&words[1..]));
        if let Some(details) = &mut details {
            details.node_ids.put(node.index(), &words[0].text());
        }
    }
    let mut relation_lines = Vec::new();
    for statement in &block.statements {
        let words = block.words(statement);
        let end = |position: usize| {
            nodes
                .position(words[position], statement.line)
                .map(NodeId::new)
        };
        match statement.tag {
            Tag::Node => {}
            Tag::Edge => {
                let (source, target) = (end(0)?, end(1)?);
                for label in labels.of(&words[2..]) {
                    graph.add_edge(source, target, label);
                }
            }
            Tag::Relation => {
                let arguments = (1..words.len()).map(end).collect::<Result<Vec<NodeId>>>()?;
                let label = labels.of(&words[..1]).next().unwrap_or_else(Label::missing);
                let relation = graph.add_relation(label, &arguments);
                relation_lines.push(statement.line);
                details.get_or_insert_default().node_ids.put(
                    relation.index(),
                    &format!("{}-{}", words[0].text(), relation_lines.len()),
                );
            }
            _ => return Err(only_in_templates(statement.line)),
        }
    }
    let language = (!relation_lines.is_empty()).then_some(Language::Conceptual);
    if let Some(details) = details.as_mut().filter(|_| language.is_some()) {
        let lines = nodes
            .declarations
            .iter()
            .map(|declaration| declaration.line);
        note_lines(details, lines.chain(relation_lines));
    }
    Ok(ModelData {
        name: block.name.clone().unwrap_or_default(),
        format: "text",
        graph,
        language,
        details: details.map(Arc::new),
        warnings: warnings(block, &nodes.repeats),
        ..ModelData::default()
    })
}

fn only_in_templates(line: usize) -> Error {
    Error::input("`u`, `not` and other conditions belong in templates")
        .remedy("Open this file as a template, or write the edge as `e`")
        .at_line(line)
}

/// Notes each node's line, for the errors that a vocabulary finds later.
fn note_lines(details: &mut Details, lines: impl Iterator<Item = usize>) {
    let key = Label::new(keys::LINE);
    for (node, line) in lines.enumerate() {
        details.node_properties.push(Property {
            owner: NodeId::new(node),
            key,
            value: line.to_string().into(),
        });
    }
}

fn warnings(block: &Block<'_>, repeats: &[&Statement]) -> Vec<String> {
    repeat_warning(block, repeats)
        .into_iter()
        .chain(comment_warning(block))
        .collect()
}

/// Other tools end a line with a comment, but the same marks can be labels, so they are only pointed out.
fn comment_warning(block: &Block<'_>) -> Option<String> {
    let mut suspects = block.statements.iter().filter_map(|statement| {
        let ids = if statement.tag == Tag::Node { 1 } else { 2 };
        let labels = block
            .words(statement)
            .get(ids..)
            .filter(|labels| labels.len() > 1)?;
        let is_mark = |word: &&Word<'_>| word.0.starts_with(['%', '#']) || word.0.starts_with("//");
        let mark = labels
            .iter()
            .find(is_mark)
            .filter(|_| statement.tag != Tag::Relation)?;
        Some((statement.line, mark))
    });
    let (line, mark) = suspects.next()?;
    Some(format!(
        "What looks like a comment is read as labels on {}, first \"{}\" on line {line}. Move a comment to its own line after #, or put a label in quotes.",
        counted(1 + suspects.count(), "line"),
        excerpt(mark.0)
    ))
}

fn repeat_warning(block: &Block<'_>, repeats: &[&Statement]) -> Option<String> {
    let first = repeats.first()?;
    let id = excerpt(&block.words(first)[0].text());
    Some(format!(
        "A node id is declared again on {}, first \"{id}\" on line {}. The later line stands.",
        counted(repeats.len(), "line"),
        first.line
    ))
}
