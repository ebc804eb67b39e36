//! Finding elements, diagrams, folders, models, highlights and commands by a few letters of their names.

use std::cmp::Reverse;

use egui_phosphor::regular as icons;

use crate::graph::ModelId;
use crate::gui::command::Command;
use crate::gui::jobs::Same;
use crate::gui::state::Part;
use crate::gui::state::{EntryKind, Outline, Shortlist};
use crate::import::Loaded;
use crate::wording::{capitalised, counted, folded};

const MOST_HITS: usize = 50;
/// So many of each kind come before the rest of any, so that elements do not bury a diagram.
const LEADING_OF_A_KIND: usize = 5;

#[derive(Clone, PartialEq)]
pub(super) struct Query {
    pub text: String,
    pub outline: Same<Outline>,
    pub loaded: Same<Loaded>,
    /// Those that the tree lists.
    pub models: Vec<ModelId>,
    pub highlights: Option<Same<Shortlist>>,
}

/// Entries and highlights are given by their positions.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Entry(usize),
    Highlight(usize),
    Command(Command),
}

pub(super) struct Hit {
    pub target: Target,
    pub icon: &'static str,
    pub name: String,
    /// What it is, and where.
    pub remark: String,
}

pub(super) struct Hits {
    pub best: Vec<Hit>,
    pub total: usize,
}

/// The best comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    WholeWords,
    StartOfWord,
    Scattered,
}

/// Both texts are folded.
fn fit(name: &str, phrase: &str) -> Option<Fit> {
    if !phrase.split(' ').all(|word| name.contains(word)) {
        return None;
    }
    let at = |(start, _): (usize, &str)| {
        let (before, after) = (&name[..start], &name[start + phrase.len()..]);
        match (
            before.ends_with(char::is_alphanumeric),
            after.starts_with(char::is_alphanumeric),
        ) {
            _ if before.trim().is_empty() && after.trim().is_empty() => Fit::Exact,
            (false, false) => Fit::WholeWords,
            (false, true) => Fit::StartOfWord,
            (true, _) => Fit::Scattered,
        }
    };
    Some(
        name.match_indices(phrase)
            .map(at)
            .min()
            .unwrap_or(Fit::Scattered),
    )
}

impl Query {
    /// For a worker.
    pub(super) fn run(&self) -> Hits {
        let mut found =
            self.matches(&Vec::from_iter(folded(&self.text).split_whitespace()).join(" "));
        found.sort_by_key(|&(fit, target)| (fit, self.rank(target)));
        let mut seen = [0; 6];
        let (leading, rest): (Vec<_>, Vec<_>) = found.iter().partition(|own| {
            let count = &mut seen[self.rank(own.1).0];
            *count += 1;
            *count <= LEADING_OF_A_KIND
        });
        let best = leading.into_iter().chain(rest).take(MOST_HITS);
        Hits {
            best: best.map(|own: &(Fit, Target)| self.hit(own.1)).collect(),
            total: found.len(),
        }
    }

    fn matches(&self, phrase: &str) -> Vec<(Fit, Target)> {
        let entries = self
            .models
            .iter()
            .flat_map(|&model| self.outline.of_model(model));
        let entries = entries.filter_map(|own| {
            Some((
                fit(&self.outline.entries[own].key, phrase)?,
                Target::Entry(own),
            ))
        });
        let highlights = self
            .highlights
            .iter()
            .flat_map(|page| page.entries.iter().enumerate());
        let highlights = highlights.filter_map(|(position, own)| {
            let text = format!("{} {}", own.title(), own.sentence);
            Some((fit(&folded(&text), phrase)?, Target::Highlight(position)))
        });
        let commands = Command::searchable().filter_map(|own| {
            Some((
                fit(&folded(own.describe().label.trim_end_matches('…')), phrase)?,
                Target::Command(own),
            ))
        });
        entries.chain(highlights).chain(commands).collect()
    }

    /// By its kind, and then by how much it is used.
    fn rank(&self, target: Target) -> (usize, Reverse<usize>) {
        match target {
            Target::Entry(own) => {
                let entry = &self.outline.entries[own];
                let kind = match entry.kind {
                    EntryKind::Element(_) => 0,
                    EntryKind::DiagramFolder | EntryKind::ElementFolder => 1,
                    EntryKind::Diagram(_) => 2,
                    EntryKind::Model => 3,
                };
                (kind, Reverse(entry.count))
            }
            Target::Highlight(_) => (4, Reverse(0)),
            Target::Command(_) => (5, Reverse(0)),
        }
    }

    fn hit(&self, target: Target) -> Hit {
        let (icon, name, remark) = match target {
            Target::Entry(own) => (
                self.outline.entries[own].kind.icon(),
                self.outline.entries[own].name.to_string(),
                self.remark(own),
            ),
            Target::Highlight(own) => (
                icons::SHAPES,
                self.highlights
                    .iter()
                    .map(|page| page.entries[own].title())
                    .collect(),
                "Pattern".to_owned(),
            ),
            Target::Command(own) => (
                icons::COMMAND,
                own.describe().label.to_owned(),
                "Command".to_owned(),
            ),
        };
        Hit {
            target,
            icon,
            name,
            remark,
        }
    }

    fn remark(&self, entry: usize) -> String {
        let entry = &self.outline.entries[entry];
        let model = &self.loaded.models[entry.model];
        let what = match entry.kind {
            EntryKind::Model => return capitalised(crate::graph::Model::noun(&self.loaded.models)),
            EntryKind::DiagramFolder => format!("Folder of {}", counted(entry.count, "diagram")),
            EntryKind::ElementFolder => format!("Folder of {}", counted(entry.count, "element")),
            EntryKind::Diagram(_) => "Diagram".to_owned(),
            EntryKind::Element(node) => match Part::Element(node).diagrams(model).len() {
                0 => Part::Element(node).type_in_words(model),
                count => format!(
                    "{}, on {}",
                    Part::Element(node).type_in_words(model),
                    counted(count, "diagram")
                ),
            },
        };
        if self.models.len() == 1 {
            what
        } else {
            format!("{what} · {}", model.title())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_words_fit_better_than_parts_and_accents_do_not_matter() {
        let fits = [
            "Café Bus",
            "Old café bus",
            "Cafe business",
            "Bus to the CAFE",
            "Bus",
        ]
        .map(|name| fit(&folded(name), "cafe bus"));
        assert_eq!(
            fits,
            [
                Some(Fit::Exact),
                Some(Fit::WholeWords),
                Some(Fit::StartOfWord),
                Some(Fit::Scattered),
                None
            ]
        );
    }
}
