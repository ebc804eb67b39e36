//! Templates in the text format.

use std::io::{self, Write};

use crate::import::quoted;
use crate::pattern::{Detail, DetailTest, LabelTest, Slot, Template, TemplatePart};

pub(crate) fn write_template(
    out: &mut dyn Write,
    number: usize,
    template: &Template,
) -> io::Result<()> {
    let name = if template.name.is_empty() {
        String::new()
    } else {
        format!(" {}", quoted(&template.name))
    };
    writeln!(out, "t # {number}{name}")?;
    let outer = Writer {
        template,
        ids: (0..template.nodes.len()).collect(),
    };
    outer
        .lines(0)
        .iter()
        .try_for_each(|line| writeln!(out, "{line}"))?;
    for group in &template.conditions.groups {
        let ids = group
            .shared
            .iter()
            .map(|node| node.index())
            .chain(template.nodes.len()..);
        let inner = Writer {
            template: &group.template,
            ids: ids.take(group.template.nodes.len()).collect(),
        };
        writeln!(out, "without")?;
        inner
            .lines(group.shared.len())
            .iter()
            .try_for_each(|line| writeln!(out, "  {line}"))?;
        writeln!(out, "end")?;
    }
    Ok(())
}

fn test_word(test: &LabelTest) -> String {
    if test.is_any() {
        return String::new();
    }
    let names: Vec<_> = test
        .labels
        .iter()
        .map(|label| quoted(label.name()))
        .collect();
    format!(
        " {}{}",
        if test.negated { "!" } else { "" },
        names.join("|")
    )
}

fn detail_words(test: &DetailTest) -> String {
    let detail = match &test.detail {
        Detail::Name => "name".to_owned(),
        Detail::Id => "id".to_owned(),
        Detail::Property(key) if Detail::BUILT_IN.contains(&key.as_str()) => key.clone(),
        Detail::Property(key) => format!("property {}", quoted(key)),
        Detail::End(end, detail) => format!("{} {}", end.word(), detail.word()),
    };
    let (comparison, values) = test.comparison.parts();
    let values: Vec<_> = values.iter().map(|value| quoted(value)).collect();
    let words = [
        if test.negated { "not" } else { "" },
        &detail,
        comparison,
        &values.join("|"),
    ];
    words
        .into_iter()
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// A template, or one of its groups.
struct Writer<'a> {
    template: &'a Template,
    /// By node.
    ids: Vec<usize>,
}

impl Writer<'_> {
    fn part(&self, part: TemplatePart) -> String {
        let edges = &self.template.edges;
        match part {
            TemplatePart::Node(node) => self.ids[node].to_string(),
            TemplatePart::Edge(at) => {
                let (source, target) = (edges[at].source, edges[at].target);
                let earlier = edges[..at]
                    .iter()
                    .filter(|edge| (edge.source, edge.target) == (source, target))
                    .count();
                let number = if earlier > 0 {
                    format!("#{}", earlier + 1)
                } else {
                    String::new()
                };
                format!("{}>{}{number}", self.ids[source], self.ids[target])
            }
        }
    }

    /// The first `shared` nodes are declared already.
    fn lines(&self, shared: usize) -> Vec<String> {
        let (template, ids) = (self.template, &self.ids);
        let mut lines = Vec::new();
        for (id, tests) in ids.iter().zip(&template.nodes).skip(shared) {
            lines.push(format!(
                "v {id}{}",
                tests.iter().map(test_word).collect::<String>()
            ));
        }
        for edge in &template.edges {
            let tag = if edge.either_direction { "u" } else { "e" };
            lines.push(format!(
                "{tag} {} {}{}",
                ids[edge.source],
                ids[edge.target],
                test_word(&edge.test)
            ));
        }
        let end = |end: Option<Slot>| end.map_or("*".to_owned(), |node| ids[node].to_string());
        for part in &template.forbidden {
            lines.push(format!(
                "not {} {}{}",
                end(part.source),
                end(part.target),
                test_word(&part.test)
            ));
        }
        lines.extend(self.condition_lines());
        lines
    }

    fn condition_lines(&self) -> Vec<String> {
        let (conditions, ids, mut lines) = (&self.template.conditions, &self.ids, Vec::new());
        for path in &conditions.paths {
            let (tag, test) = (
                if path.either_direction {
                    "upath"
                } else {
                    "path"
                },
                test_word(&path.test),
            );
            lines.push(format!(
                "{tag} {} {}{test} {}",
                ids[path.source],
                ids[path.target],
                path.lengths()
            ));
        }
        for (part, test) in &conditions.tests {
            lines.push(format!("where {} {}", self.part(*part), detail_words(test)));
        }
        for set in &conditions.sets {
            let members = set
                .edges
                .iter()
                .map(|&edge| self.part(TemplatePart::Edge(edge)));
            let flag = |(wanted, word): (Option<bool>, &str)| {
                Some(format!("{}{word}", if wanted? { "" } else { "!" }))
            };
            let flags = [(set.disjoint, "disjoint"), (set.complete, "complete")]
                .into_iter()
                .filter_map(flag);
            let words: Vec<String> = members.chain(flags).collect();
            lines.push(format!(
                "{} {}",
                if set.negated { "noset" } else { "set" },
                words.join(" ")
            ));
        }
        lines.extend(
            conditions
                .anchors
                .iter()
                .map(|&part| format!("anchor {}", self.part(part))),
        );
        lines
    }
}
