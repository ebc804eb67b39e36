//! Templates in the text format.

use super::conditions::{detail_test, lengths};
use super::label_tests::label_tests;
use super::statements::{Block, ConditionTag, Statement, Tag, each_block};
use super::words::Word;
use crate::error::{Error, Result};
use crate::graph::Label;
use crate::pattern::{
    Detail, Forbidden, ForbiddenGroup, LabelTest, SetTest, Slot, Template, TemplateEdge,
    TemplatePart, TemplatePath,
};
use crate::wording::excerpt;

/// Each template with the line on which it starts.
pub(in crate::import) fn read_templates(text: &str) -> Result<Vec<(usize, Template)>> {
    let mut templates = Vec::new();
    each_block(text, 1, |block| {
        template(block).map(|template| templates.push((block.line, template)))
    })?;
    Ok(templates)
}

fn template(block: &Block<'_>) -> Result<Template> {
    let (own, groups) = split_off_groups(block)?;
    let mut outer = Builder::default();
    outer.read(block, &own)?;
    outer.template.name = block.name.clone().unwrap_or_default();
    for lines in groups {
        let words = || {
            lines
                .iter()
                .flat_map(|line| node_words(line.tag, block.words(line)))
        };
        let is_shared = |(_, id): &(Slot, &String)| words().any(|word| word == **id);
        let (shared, ids): (Vec<Slot>, Vec<&String>) = Slot::up_to(outer.ids.len())
            .zip(&outer.ids)
            .filter(is_shared)
            .unzip();
        let mut inner = Builder {
            ids: ids.into_iter().cloned().collect(),
            ..Builder::default()
        };
        inner.template.nodes = vec![Vec::new(); shared.len()];
        inner.read(block, &lines)?;
        outer.template.conditions.groups.push(ForbiddenGroup {
            shared,
            template: inner.template,
        });
    }
    Ok(outer.template)
}

/// The ids of the nodes that a line names.
fn node_words(tag: Tag, words: &[Word<'_>]) -> Vec<String> {
    let words = match tag {
        Tag::Node | Tag::Condition(ConditionTag::Where) => &words[..1],
        Tag::Relation => &words[1..],
        Tag::Condition(ConditionTag::Set { .. }) => &[],
        _ => &words[..2],
    };
    words.iter().map(|word| word.text().into_owned()).collect()
}

type Lines<'a> = Vec<&'a Statement>;

/// The template's own lines, and those of each `without` group.
fn split_off_groups<'a>(block: &'a Block<'_>) -> Result<(Lines<'a>, Vec<Lines<'a>>)> {
    let (mut own, mut groups, mut open) = (Vec::new(), Vec::new(), None::<(usize, Lines<'a>)>);
    for statement in &block.statements {
        let misplaced = |cause: &str| {
            Error::input(cause)
                .remedy("A group is `without`, its own lines, and `end`")
                .at_line(statement.line)
        };
        match (statement.tag, &mut open) {
            (Tag::Condition(ConditionTag::Without), None) => {
                open = Some((statement.line, Vec::new()))
            }
            (Tag::Condition(ConditionTag::End), None) => return Err(misplaced("no group is open")),
            (Tag::Condition(ConditionTag::End), Some((_, lines))) if lines.is_empty() => {
                return Err(misplaced("the group is empty"));
            }
            (Tag::Condition(ConditionTag::End), Some(_)) => {
                groups.extend(open.take().map(|group| group.1))
            }
            (Tag::Condition(ConditionTag::Without | ConditionTag::Anchor), Some(_)) => {
                return Err(misplaced("a group cannot hold a group or an anchor"));
            }
            (_, Some((_, lines))) => lines.push(statement),
            (_, None) => own.push(statement),
        }
    }
    match open {
        Some((line, _)) => Err(Error::input("this group is never closed")
            .remedy("Add a line `end`")
            .at_line(line)),
        None => Ok((own, groups)),
    }
}

#[derive(Default)]
struct Builder {
    template: Template,
    /// Of the first nodes. Relations of conceptual graphs come after them, and have none.
    ids: Vec<String>,
}

impl Builder {
    /// Nodes first, then edges, since a line may name what comes after it.
    fn read(&mut self, block: &Block<'_>, lines: &[&Statement]) -> Result<()> {
        let mut lines = lines.to_vec();
        lines.sort_by_key(|line| (line.tag != Tag::Node, matches!(line.tag, Tag::Condition(_))));
        for line in lines {
            self.add(line, block.words(line))
                .map_err(|error| error.at_line(line.line))?;
        }
        Ok(())
    }

    fn add(&mut self, statement: &Statement, words: &[Word<'_>]) -> Result<()> {
        let tests = |words: &[Word<'_>]| label_tests(words, statement.line);
        let edge_tests = || {
            if words.len() > 2 {
                tests(&words[2..])
            } else {
                Ok(vec![LabelTest::ANY])
            }
        };
        match statement.tag {
            Tag::Node if self.node(words[0]).is_ok() => {
                return Err(Error::input("this node id is declared twice")
                    .remedy("Give each node of a template its own id"));
            }
            Tag::Node => {
                self.ids.push(words[0].text().into_owned());
                self.template.nodes.push(tests(&words[1..])?);
            }
            Tag::Edge | Tag::EitherWay => {
                let (source, target, either_direction) = (
                    self.node(words[0])?,
                    self.node(words[1])?,
                    statement.tag == Tag::EitherWay,
                );
                let edge = |test| TemplateEdge {
                    source,
                    target,
                    test,
                    either_direction,
                };
                self.template
                    .edges
                    .extend(edge_tests()?.into_iter().map(edge));
            }
            Tag::Relation => self.add_relation(
                if words[0].0 == "*" {
                    Vec::new()
                } else {
                    tests(&words[..1])?
                },
                &words[1..],
            )?,
            Tag::Not => self.add_forbidden(words, edge_tests()?)?,
            Tag::Condition(ConditionTag::Path { either_direction }) => {
                self.add_path(words, either_direction, statement.line)?
            }
            Tag::Condition(ConditionTag::Where) => self.add_test(words)?,
            Tag::Condition(ConditionTag::Set { negated }) => self.add_set(words, negated)?,
            Tag::Condition(ConditionTag::Anchor) => {
                for &word in words {
                    let part = self.part(word)?;
                    self.template.conditions.anchors.push(part);
                }
            }
            Tag::Condition(ConditionTag::Without | ConditionTag::End) => {}
        }
        Ok(())
    }

    fn node(&self, word: Word<'_>) -> Result<Slot> {
        self.node_with_id(&word.text())
    }

    fn node_with_id(&self, id: &str) -> Result<Slot> {
        self.ids
            .iter()
            .position(|own| own == id)
            .map(Slot::new)
            .ok_or_else(|| {
                Error::input(format!("node \"{}\" is not declared", excerpt(id)))
                    .remedy("Add a `v` line for it to this graph, or correct the id")
            })
    }

    /// `0>1`, or `0>1#2` for the second of several.
    fn edge(&self, word: Word<'_>) -> Result<usize> {
        let missing = || {
            Error::input(format!("\"{}\" names no relation of this template or group", excerpt(word.0)))
                .remedy("Write the ends of an `e` or `u` line as in `0>1`, or `0>1#2` for the second of several")
        };
        let numbered = word
            .0
            .rsplit_once('#')
            .and_then(|(ends, number)| Some((ends, number.parse::<usize>().ok()?.checked_sub(1)?)));
        let (ends, earlier) = numbered.unwrap_or((word.0, 0));
        let [source, target] = &Word(ends).split(Some('>'))[..] else {
            return Err(missing());
        };
        let ends = (self.node_with_id(source)?, self.node_with_id(target)?);
        let mut parallel = self
            .template
            .edges
            .iter()
            .enumerate()
            .filter(|(_, edge)| (edge.source, edge.target) == ends);
        parallel
            .nth(earlier)
            .map(|(position, _)| position)
            .ok_or_else(missing)
    }

    fn part(&self, word: Word<'_>) -> Result<TemplatePart> {
        match self.node(word) {
            Err(_) if word.0.contains('>') => self.edge(word).map(TemplatePart::Edge),
            node => node.map(TemplatePart::Node),
        }
    }

    fn add_relation(&mut self, tests: Vec<LabelTest>, arguments: &[Word<'_>]) -> Result<()> {
        let source = Slot::new(self.template.nodes.len());
        self.template.nodes.push(tests);
        for (position, &argument) in arguments.iter().enumerate() {
            let (target, test) = (
                self.node(argument)?,
                LabelTest::is(Label::argument(position)),
            );
            self.template.edges.push(TemplateEdge {
                source,
                target,
                test,
                either_direction: false,
            });
        }
        Ok(())
    }

    fn add_forbidden(&mut self, words: &[Word<'_>], tests: Vec<LabelTest>) -> Result<()> {
        let open_end = |word: Word<'_>| (word.0 != "*").then(|| self.node(word)).transpose();
        let (source, target) = (open_end(words[0])?, open_end(words[1])?);
        if source.or(target).is_none() {
            return Err(Error::input("both ends of the forbidden edge are open")
                .remedy("Name a node at one end, as in `not 0 *`"));
        }
        self.template
            .forbidden
            .extend(tests.into_iter().map(|test| Forbidden {
                source,
                target,
                test,
            }));
        Ok(())
    }

    fn add_path(&mut self, words: &[Word<'_>], either_direction: bool, line: usize) -> Result<()> {
        let (source, target, rest) = (self.node(words[0])?, self.node(words[1])?, &words[2..]);
        let ((least, most), rest) = match rest.split_last() {
            Some((&last, before)) if last.0.contains("..") && !last.0.contains('"') => {
                (lengths(last)?, before)
            }
            _ => ((1, None), rest),
        };
        if rest.len() > 1 {
            return Err(
                Error::input("a path has one choice of labels, and then its lengths")
                    .remedy("Write it like `path 0 1 Serving|Flow 2..4`"),
            );
        }
        let test = label_tests(rest, line)?.pop().unwrap_or(LabelTest::ANY);
        self.template.conditions.paths.push(TemplatePath {
            source,
            target,
            test,
            either_direction,
            least,
            most,
        });
        Ok(())
    }

    fn add_test(&mut self, words: &[Word<'_>]) -> Result<()> {
        let (part, test) = (self.part(words[0])?, detail_test(&words[1..])?);
        if matches!(
            (part, &test.detail),
            (TemplatePart::Node(_), Detail::End(..))
        ) {
            return Err(Error::input("only a relation has ends")
                .remedy("Name one as in `where 0>1 target upper >= 2`"));
        }
        self.template.conditions.tests.push((part, test));
        Ok(())
    }

    fn add_set(&mut self, words: &[Word<'_>], negated: bool) -> Result<()> {
        let mut set = SetTest {
            negated,
            ..SetTest::default()
        };
        for &word in words {
            match word.0 {
                "disjoint" | "!disjoint" => set.disjoint = Some(word.0 == "disjoint"),
                "complete" | "!complete" => set.complete = Some(word.0 == "complete"),
                _ => set.edges.push(self.edge(word)?),
            }
        }
        if set.edges.is_empty() {
            return Err(Error::input("the set has no member")
                .remedy("Name its generalizations, as in `set 1>0 2>0 disjoint`"));
        }
        self.template.conditions.sets.push(set);
        Ok(())
    }
}
