//! Templates in the text format.

use super::statements::{Block, Tag, each_block};
use super::words::Word;
use crate::error::{Error, Result};
use crate::graph::Label;
use crate::pattern::{Forbidden, LabelTest, Slot, Template, TemplateEdge};
use crate::wording::excerpt;

/// Each template with the line on which it starts.
pub(in crate::import) fn read_templates(text: &str) -> Result<Vec<(usize, Template)>> {
    let mut templates = Vec::new();
    each_block(text, 1, |block| {
        template(block).map(|template| templates.push((block.line, template)))
    })?;
    Ok(templates)
}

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

fn template(block: &Block<'_>) -> Result<Template> {
    let nodes = block.nodes();
    let tests = |words: &[Word<'_>], line: usize| {
        words
            .iter()
            .map(|&word| label_test(word).map_err(|error| error.at_line(line)))
            .collect::<Result<Vec<_>>>()
    };
    if let Some(repeat) = nodes.repeats.first() {
        return Err(Error::input("this node id is declared twice")
            .remedy("Give each node of a template its own id")
            .at_line(repeat.line));
    }
    let mut template = Template {
        name: block.name.clone().unwrap_or_default(),
        ..Template::default()
    };
    for declaration in &nodes.declarations {
        template
            .nodes
            .push(tests(&block.words(declaration)[1..], declaration.line)?);
    }
    for statement in block
        .statements
        .iter()
        .filter(|statement| statement.tag != Tag::Node)
    {
        let (words, line) = (block.words(statement), statement.line);
        let end = |position: usize| nodes.position(words[position], line).map(Slot::new);
        if statement.tag == Tag::Relation {
            let source = Slot::new(template.nodes.len());
            template.nodes.push(if words[0].0 == "*" {
                Vec::new()
            } else {
                tests(&words[..1], line)?
            });
            for position in 1..words.len() {
                template.edges.push(TemplateEdge {
                    source,
                    target: end(position)?,
                    test: LabelTest::is(Label::argument(position - 1)),
                    either_direction: false,
                });
            }
            continue;
        }
        let open_end = |position: usize| {
            (words[position].0 != "*")
                .then(|| end(position))
                .transpose()
        };
        for test in tests(&words[2..], line)?
            .into_iter()
            .chain((words.len() == 2).then_some(LabelTest::ANY))
        {
            if statement.tag != Tag::Not {
                template.edges.push(TemplateEdge {
                    source: end(0)?,
                    target: end(1)?,
                    test,
                    either_direction: statement.tag == Tag::EitherWay,
                });
                continue;
            }
            let (source, target) = (open_end(0)?, open_end(1)?);
            if source.or(target).is_none() {
                return Err(Error::input("both ends of the forbidden edge are open")
                    .remedy("Name a node at one end, as in `not 0 *`")
                    .at_line(line));
            }
            template.forbidden.push(Forbidden {
                source,
                target,
                test,
            });
        }
    }
    Ok(template)
}
