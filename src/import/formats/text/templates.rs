//! Templates in the text format.

use super::statements::{Block, Nodes, Tag, each_block};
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

fn label_tests(words: &[Word<'_>], line: usize) -> Result<Vec<LabelTest>> {
    words
        .iter()
        .map(|&word| label_test(word).map_err(|error| error.at_line(line)))
        .collect()
}

fn template(block: &Block<'_>) -> Result<Template> {
    let nodes = block.nodes();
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
        let tests = label_tests(&block.words(declaration)[1..], declaration.line)?;
        template.nodes.push(tests);
    }
    for statement in &block.statements {
        let link = LinkLine {
            words: block.words(statement),
            line: statement.line,
            nodes: &nodes,
        };
        match statement.tag {
            Tag::Node => {}
            Tag::Edge | Tag::EitherWay => {
                link.add_edges(&mut template, statement.tag == Tag::EitherWay)?
            }
            Tag::Relation => link.add_relation(&mut template)?,
            Tag::Not => link.add_forbidden(&mut template)?,
        }
    }
    Ok(template)
}

/// An `e`, `u`, `r` or `not` line.
struct LinkLine<'a> {
    words: &'a [Word<'a>],
    line: usize,
    nodes: &'a Nodes<'a, 'a>,
}

impl LinkLine<'_> {
    fn end(&self, position: usize) -> Result<Slot> {
        self.nodes
            .position(self.words[position], self.line)
            .map(Slot::new)
    }

    /// One for each edge that the line stands for.
    fn edge_tests(&self) -> Result<Vec<LabelTest>> {
        match &self.words[2..] {
            [] => Ok(vec![LabelTest::ANY]),
            words => label_tests(words, self.line),
        }
    }

    fn add_edges(&self, template: &mut Template, either_direction: bool) -> Result<()> {
        for test in self.edge_tests()? {
            template.edges.push(TemplateEdge {
                source: self.end(0)?,
                target: self.end(1)?,
                test,
                either_direction,
            });
        }
        Ok(())
    }

    fn add_relation(&self, template: &mut Template) -> Result<()> {
        let source = Slot::new(template.nodes.len());
        template.nodes.push(if self.words[0].0 == "*" {
            Vec::new()
        } else {
            label_tests(&self.words[..1], self.line)?
        });
        for position in 1..self.words.len() {
            template.edges.push(TemplateEdge {
                source,
                target: self.end(position)?,
                test: LabelTest::is(Label::argument(position - 1)),
                either_direction: false,
            });
        }
        Ok(())
    }

    fn add_forbidden(&self, template: &mut Template) -> Result<()> {
        let open_end = |position: usize| {
            (self.words[position].0 != "*")
                .then(|| self.end(position))
                .transpose()
        };
        for test in self.edge_tests()? {
            let (source, target) = (open_end(0)?, open_end(1)?);
            if source.or(target).is_none() {
                return Err(Error::input("both ends of the forbidden edge are open")
                    .remedy("Name a node at one end, as in `not 0 *`")
                    .at_line(self.line));
            }
            template.forbidden.push(Forbidden {
                source,
                target,
                test,
            });
        }
        Ok(())
    }
}
