//! A drawing as a rule: with a severity, and a message for each place where it occurs.

use std::io::{self, Write};

use super::{Drawing, DrawnRule};
use crate::diagram::Style;
use crate::error::{Error, Result};
use crate::export::write_template;
use crate::insight::Known;
use crate::pattern::Slot;
use crate::rules::{Annotated, Rule, TemplateFile, parse_rules};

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

    /// `None` if the template has no severity.
    fn of(annotated: &Annotated) -> Result<Option<Self>> {
        let message = match &annotated.message {
            Some((_, text)) => with_ids(text, |id| annotated.ids.iter().position(|own| own == id)),
            None => annotated
                .about
                .as_deref()
                .unwrap_or_default()
                .replace('{', "{{"),
        };
        Ok(annotated
            .severity
            .clone()
            .transpose()?
            .map(|severity| Self { severity, message }))
    }
}

impl Drawing {
    /// The first `most` templates of a file. Those with a severity are rules.
    pub(crate) fn all_in(file: &TemplateFile, most: usize, style: &Style) -> Result<Vec<Self>> {
        let drawing = |own: &Annotated| {
            Ok(Self {
                rule: DrawnRule::of(own)?,
                ..Self::of_template(&own.template, style)
            })
        };
        file.templates.iter().take(most).map(drawing).collect()
    }

    #[cfg(test)]
    pub(crate) fn parse_all(text: &str) -> Vec<Self> {
        Self::all_in(
            &TemplateFile::parse(text, "").unwrap(),
            usize::MAX,
            &Style::default(),
        )
        .unwrap()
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
            "" => writeln!(
                out,
                "x about This is one of: {}",
                crate::insight::question(&self.template()).replace(['\n', '\r'], " ")
            ),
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

    /// The drawings that are no rules, then the bundled catalogues.
    pub(crate) fn known_among(drawings: &[Self]) -> Vec<Known> {
        Known::with_bundled(
            drawings
                .iter()
                .filter(|drawing| drawing.rule.is_none())
                .map(Self::template),
        )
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
