//! Small changes to a drawing that would find something, or much more.

use super::listing::{Listing, MOST_TIME};
use crate::diagram::{Lengths, test_in_words};
use crate::graph::{Label, Language};
use crate::gui::jobs::Same;
use crate::insight::{relation_in_words, type_in_words};
use crate::matching::Frequency;
use crate::pattern::LabelTest;
use crate::workspace::{Drawing, EdgeKind};

const MOST_OFFERED: usize = 4;

pub(super) struct Advice {
    pub text: String,
    pub drawing: Drawing,
    pub count: Frequency,
}

fn changed(
    drawing: &Drawing,
    text: String,
    change: impl FnOnce(&mut Drawing),
) -> (String, Drawing) {
    let mut own = drawing.clone();
    change(&mut own);
    own.mend();
    (text, own)
}

/// In ArchiMate a direct relation often stands for one by way of a service or a junction.
fn detours(drawing: &Drawing) -> Vec<(String, Drawing)> {
    let is_direct = |&edge: &usize| {
        let own = &drawing.edges[edge];
        own.is_single()
            && !own.is_forbidden()
            && own.conditions == Default::default()
            && own.test.fixed().is_some_and(|label| {
                ["Serving", "Realization", "Assignment", "Flow", "Triggering"]
                    .contains(&label.name())
            })
    };
    let detour = |edge: usize| {
        let test = &drawing.edges[edge].test;
        let service = test
            .labels
            .iter()
            .filter(|own| own.name() == "Serving")
            .map(|_| Label::new("Realization"));
        changed(
            drawing,
            format!(
                "Count “{}” also through a service, a junction or another element",
                relation_in_words(test, true, false)
            ),
            |own| {
                own.edges[edge].lengths = Some(Lengths {
                    least: 1,
                    most: Some(2),
                });
                own.edges[edge].test =
                    LabelTest::new(test.labels.iter().copied().chain(service), false);
            },
        )
    };
    (0..drawing.edges.len())
        .filter(is_direct)
        .map(detour)
        .collect()
}

/// Each gives up one demand. The smallest changes come first.
fn relaxations(drawing: &Drawing) -> Vec<(String, Drawing)> {
    let mut all = Vec::new();
    let verb = |edge: usize| relation_in_words(&drawing.edges[edge].test, true, false);
    for (edge, own) in drawing.edges.iter().enumerate() {
        if own.is_forbidden() {
            all.push(changed(
                drawing,
                format!("“{}” is what must not exist. Ask where it does", verb(edge)),
                |own| own.allow_edge(edge),
            ));
        } else if own.kind == EdgeKind::Directed {
            all.push(changed(
                drawing,
                format!("“{}” runs the other way. Turn it round", verb(edge)),
                |own| own.edges[edge].ends.reverse(),
            ));
        }
        for (position, test) in own.conditions.tests.iter().enumerate() {
            all.push(changed(
                drawing,
                format!(
                    "None passes “{}”. Drop this test",
                    test_in_words(&test.test)
                ),
                |own| _ = own.edges[edge].conditions.tests.remove(position),
            ));
        }
    }
    for node in drawing.slots() {
        for (position, test) in drawing.nodes[node].conditions.tests.iter().enumerate() {
            all.push(changed(
                drawing,
                format!(
                    "None passes “{}”. Drop this test",
                    test_in_words(&test.test)
                ),
                |own| _ = own.nodes[node].conditions.tests.remove(position),
            ));
        }
    }
    all.extend((!drawing.sets.is_empty()).then(|| {
        changed(
            drawing,
            "No generalization set fits. Drop the sets".to_owned(),
            |own| own.sets.clear(),
        )
    }));
    all.extend(openings(drawing));
    all
}

/// For a worker.
pub(super) fn advice(
    (listing, drawing): (Same<Listing>, Drawing),
    stop: &crate::Stop,
) -> Vec<Advice> {
    let (input, present) = (&listing.input, listing.total.count());
    let is_archimate = input
        .models()
        .iter()
        .any(|own| own.language() == Language::ArchiMate);
    let mut all = if is_archimate {
        detours(&drawing)
    } else {
        Vec::new()
    };
    all.extend(
        (present == 0)
            .then(|| relaxations(&drawing))
            .into_iter()
            .flatten(),
    );
    let work = |stop: &crate::Stop| {
        let counted = all.into_iter().filter_map(|(text, drawing)| {
            let matches = input
                .locator()
                .count(&input.prepared.respelt(drawing.template()), stop)
                .ok()
                .filter(|own| own.complete)?;
            Some(Advice {
                text,
                drawing,
                count: matches.frequency(),
            })
        });
        counted
            .filter(|own| own.count.count() > present.saturating_add(present / 2))
            .take(MOST_OFFERED)
            .collect()
    };
    stop.within(MOST_TIME, work).0
}

/// Each leaves one type open.
fn openings(drawing: &Drawing) -> Vec<(String, Drawing)> {
    let (mut all, wanted) = (Vec::new(), drawing.template_nodes());
    let verb = |edge: usize| relation_in_words(&drawing.edges[edge].test, true, false);
    for edge in (0..drawing.edges.len())
        .filter(|&own| !drawing.edges[own].test.is_any() && !drawing.edges[own].is_forbidden())
    {
        all.push(changed(
            drawing,
            format!("The relation is never “{}”. Allow any", verb(edge)),
            |own| own.edges[edge].test = LabelTest::ANY,
        ));
    }
    for node in wanted
        .into_iter()
        .filter(|&own| !drawing.nodes[own].tests.is_empty())
    {
        all.push(changed(
            drawing,
            format!(
                "No {} fits here. Allow any type",
                type_in_words(&drawing.nodes[node].tests, false)
            ),
            |own| own.nodes[node].tests.clear(),
        ));
    }
    all
}
