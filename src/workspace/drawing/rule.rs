//! A drawing as a rule: with a severity, and a message for each place where it occurs.

use std::io::{self, Write};

use clap::ValueEnum;

use super::{Drawing, DrawnRule};
use crate::diagram::Style;
use crate::error::{Error, Result};
use crate::export::write_template;
use crate::import::{parse_drafts, split_words};
use crate::pattern::{Slot, Template};
use crate::rules::{Rule, Severity, parse_rules};

/// The message with other ids in its braces. One that `change` does not know becomes `?`.
fn with_ids(message: &str, mut change: impl FnMut(&str) -> Option<usize>) -> String {
    let (mut changed, mut rest) = (String::new(), message);
    while let Some((before, after)) = rest.split_once('{') {
        changed += before;
        if let Some(after) = after.strip_prefix('{') {
            (changed, rest) = (changed + "{{", after);
            continue;
        }
        let (inside, after) = after.split_once('}').unwrap_or((after, ""));
        let (id, ending) = inside
            .strip_suffix(".type")
            .map_or((inside, ""), |id| (id, ".type"));
        let id = change(id).map_or("?".to_owned(), |id| id.to_string());
        (changed, rest) = (format!("{changed}{{{id}{ending}}}"), after);
    }
    changed + rest
}

impl DrawnRule {
    /// For a drawing that has only these nodes, in this order.
    pub(super) fn among(&self, nodes: &[Slot]) -> Self {
        let position = |id: &str| nodes.iter().position(|node| node.index().to_string() == id);
        Self {
            severity: self.severity,
            message: with_ids(&self.message, position),
        }
    }

    /// From a template's lines. `first` are those of the first variant of its name.
    fn of_lines(own: &[&str], first: &[&str]) -> Option<Self> {
        let value = |key: &str| {
            let mut lines = own
                .iter()
                .chain(first)
                .filter_map(|line| line.trim().strip_prefix("x "));
            lines.find_map(|line| {
                Some(
                    line.trim_start()
                        .strip_prefix(key)?
                        .strip_prefix(' ')?
                        .trim(),
                )
            })
        };
        let (mut ids, mut is_in_group) = (Vec::new(), false);
        for line in own {
            let mut words = Vec::new();
            split_words(line, &mut words).ok();
            match words
                .first()
                .map(|word| word.text().to_lowercase())
                .as_deref()
            {
                Some(tag @ ("without" | "end")) => is_in_group = tag == "without",
                Some("v") if !is_in_group => {
                    ids.extend(words.get(1).map(|id| id.text().into_owned()))
                }
                _ => {}
            }
        }
        let message =
            value("message").map(|text| with_ids(text, |id| ids.iter().position(|own| own == id)));
        Some(Self {
            severity: Severity::from_str(value("severity")?, true).ok()?,
            message: message
                .unwrap_or_else(|| value("about").unwrap_or_default().replace('{', "{{")),
        })
    }
}

impl Drawing {
    /// The first `most` templates of a file, and how many it has. Those with a severity are rules.
    pub(crate) fn parse_all(text: &str, most: usize, style: &Style) -> Result<(Vec<Self>, usize)> {
        let (drafts, lines) = (parse_drafts(text)?, Vec::from_iter(text.lines()));
        let start = |position: usize| match position {
            0 => 0,
            _ => drafts
                .get(position)
                .and_then(|draft| draft.0)
                .map_or(lines.len(), |line| line - 1),
        };
        let lines_of = |position: usize| {
            lines
                .get(start(position)..start(position + 1))
                .unwrap_or_default()
        };
        let drawing = |(position, (_, template)): (usize, &(Option<usize>, Template))| {
            let variants = drafts[..position]
                .iter()
                .rev()
                .take_while(|other| other.1.name == template.name);
            Self {
                rule: DrawnRule::of_lines(
                    lines_of(position),
                    lines_of(position - variants.count()),
                ),
                ..Self::of_template(template, style)
            }
        };
        Ok((
            drafts.iter().enumerate().take(most).map(drawing).collect(),
            drafts.len(),
        ))
    }

    /// In the text format, as a rule if it is one.
    pub(crate) fn write(&self, out: &mut dyn Write, number: usize) -> io::Result<()> {
        write_template(out, number, &self.template())?;
        let Some(rule) = &self.rule else {
            return Ok(());
        };
        writeln!(out, "x severity {}", rule.severity.name())?;
        let message = rule
            .among(&self.template_nodes())
            .message
            .replace(['\n', '\r'], " ");
        // A finding gets its elements' names put before an `about`.
        match message.trim() {
            "" => Ok(()),
            text if text.replace("{{", "").contains('{') => writeln!(out, "x message {text}"),
            text => writeln!(out, "x about {}", text.replace("{{", "{")),
        }
    }

    /// Why it cannot be checked, if it is a rule.
    pub(crate) fn fault_as_rule(&self) -> Option<String> {
        let message = self.rule.as_ref()?.among(&self.template_nodes()).message;
        match self.template().check() {
            Err(_) => Some("the drawing is unfinished".to_owned()),
            Ok(()) if message.replace("{{", "").contains("{?") => {
                Some("its message has braces that hold no element's number".to_owned())
            }
            Ok(()) => None,
        }
    }

    /// The rule that `leitmotif check --rules` reads from what [`write`](Self::write) writes.
    pub(crate) fn to_rules(&self) -> Result<Vec<Rule>> {
        let mut text = Vec::new();
        self.write(&mut text, 1)
            .map_err(|error| Error::input(format!("the rule cannot be written ({error})")))?;
        parse_rules(&String::from_utf8_lossy(&text), "Unnamed rule", None)
    }

    /// The rules among the drawings, and a caveat for each that cannot be checked.
    pub(crate) fn rules_among(drawings: &[Self]) -> Result<(Vec<Rule>, Vec<String>)> {
        let (mut rules, mut caveats) = (Vec::new(), Vec::new());
        for drawing in drawings.iter().filter(|drawing| drawing.rule.is_some()) {
            match drawing.fault_as_rule() {
                Some(fault) => caveats.push(format!(
                    "Your rule “{}” was not checked: {fault}.",
                    drawing.name
                )),
                None => rules.extend(drawing.to_rules()?),
            }
        }
        Ok((rules, caveats))
    }
}
