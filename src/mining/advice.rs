//! Notes for the user: misspelt labels, and why a result is empty.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::runtime::monitor::{Database, Monitor};
use super::search::settings::PassSettings;
use super::{NoPatterns, Note, threshold};
use crate::error::Result;
use crate::graph::{Label, Model};
use crate::matching::{Index, Matcher, Reading, TemplateQuery, test_warnings};
use crate::pattern::Template;
use crate::stop::Stop;
use crate::wording::nearest;

/// [`option_notes`] in words, and the doubts about the templates' tests, for a look-up without a search.
pub(crate) fn template_warnings(
    models: &[Model],
    reading: &Reading,
    templates: &[Template],
) -> Vec<String> {
    let of_labels = option_notes(models, reading, templates)
        .into_iter()
        .map(|note| note.to_string());
    of_labels.chain(test_warnings(models, templates)).collect()
}

/// What to tell of options and templates that do not suit the models: labels that none has, and direction that stays.
pub(crate) fn option_notes(
    models: &[Model],
    reading: &Reading,
    templates: &[Template],
) -> Vec<Note> {
    let templates = templates.iter().flat_map(Template::with_groups);
    let node_tests = templates
        .clone()
        .flat_map(|template| template.nodes.iter().flatten());
    let edge_tests = templates.flat_map(|template| {
        let edges = template.edges.iter().map(|edge| &edge.test);
        edges
            .chain(template.forbidden.iter().map(|part| &part.test))
            .chain(template.conditions.paths.iter().map(|path| &path.test))
    });
    let on_nodes = node_tests
        .flat_map(|test| &test.labels)
        .chain(&reading.exclude_nodes)
        .copied()
        .collect();
    let on_edges = edge_tests
        .flat_map(|test| &test.labels)
        .chain(&reading.exclude_edges)
        .chain(&reading.either_way)
        .copied()
        .collect();
    let is_conceptual = reading.kind_of(models).is_conceptual();
    let taxonomy = reading.taxonomy.clone().unwrap_or_default();
    let node_labels = || {
        let graphs = models.iter().map(Model::graph);
        let sets: FxHashSet<&[Label]> = graphs
            .flat_map(|graph| graph.nodes().map(|node| graph.labels(node)))
            .collect();
        let carried = |labels: &[Label]| {
            if is_conceptual {
                taxonomy.carried_by_concept(labels)
            } else {
                taxonomy.closure(labels.iter().copied())
            }
        };
        sets.into_iter().flat_map(carried).collect()
    };
    let edge_labels =
        || taxonomy.closure(models.iter().flat_map(|model| model.graph().edge_labels()));
    let mut notes = [
        unknown(false, on_nodes, node_labels),
        unknown(true, on_edges, edge_labels),
    ]
    .concat();
    notes.extend((reading.undirected && is_conceptual).then_some(Note::DirectionKept));
    notes
}

fn unknown(
    on_edges: bool,
    used: BTreeSet<Label>,
    present: impl FnOnce() -> BTreeSet<Label>,
) -> Vec<Note> {
    if used.is_empty() {
        return Vec::new();
    }
    let present = present();
    let note = |&label: &Label| {
        let nearest =
            nearest(label.name(), present.iter().map(|known| known.name())).map(Label::new);
        Note::UnknownLabel {
            on_edges,
            label,
            nearest,
        }
    };
    used.difference(&present).map(note).collect()
}

pub(crate) fn why_empty(
    monitor: &mut Monitor<'_>,
    database: &Database,
    settings: &PassSettings<'_>,
    stop: &Stop,
) -> Result<NoPatterns> {
    let (support, measure, templates) = (settings.support, settings.measure, settings.templates());
    let available = threshold::ceiling(database, measure);
    if settings.scorer.is_some() {
        return Ok(NoPatterns::ScoreTooLow { support });
    }
    if support > available {
        return Ok(NoPatterns::SupportAboveAll {
            support,
            measure,
            available,
        });
    }
    if !templates.is_empty() {
        let is_too_large = |template: &Template| {
            template.nodes.len() > settings.max_nodes || template.edges.len() > settings.max_edges
        };
        if settings.conceptual.is_none() && templates.iter().all(is_too_large) {
            return Ok(NoPatterns::TemplateTooLarge);
        }
        if !database.index.induced
            && !templates
                .iter()
                .any(|template| may_occur(template, &database.index, stop))
        {
            return Ok(NoPatterns::TemplateUnmatched(
                (templates.len() == 1).then(|| templates[0].title()),
            ));
        }
    }
    Ok(
        match threshold::highest_with_patterns(monitor, database, settings)? {
            Some(0) => NoPatterns::AtAnySupport,
            highest => NoPatterns::SupportTooHigh { support, highest },
        },
    )
}

/// By narrowing alone, which is quick and never wrongly says no.
fn may_occur(template: &Template, index: &Index, stop: &Stop) -> bool {
    let (query, mut matcher) = (
        TemplateQuery::new(template, index),
        Matcher::new(stop.clone()),
    );
    index
        .hosts
        .iter()
        .any(|host| query.domains(index, host, &mut matcher).is_some())
}
