//! Results as pictures of the user's own elements, for a modeling tool or a figure.

use std::collections::BTreeSet;

use super::answers::Answer;
use crate::diagram::Diagram;
use crate::diagram::draw_parts;
use crate::graph::{EdgeId, Model, ModelId, NodeId};
use crate::insight::question;
use crate::matching::Occurrence;
use crate::rules::{Report, matters};
use crate::wording::excerpt;

/// More elements than this cannot be read in one view.
const MOST_ELEMENTS: usize = 60;
const MOST_OF_ONE_RESULT: usize = 3;
const MOST_SCENES: usize = 60;

pub(crate) struct Scene {
    pub title: String,
    /// What it shows, and what it leaves out.
    pub note: String,
    pub nodes: Vec<(ModelId, NodeId)>,
    pub edges: Vec<(ModelId, EdgeId)>,
}

pub(crate) struct Scenes {
    pub all: Vec<Scene>,
    pub models: Vec<Model>,
    /// What has no scene, or may be missing for another reason.
    pub caveat: Option<String>,
}

impl Scene {
    /// A box stands for its position among the nodes, and the lines are in the order of the edges.
    pub(crate) fn draw(&self, models: &[Model]) -> Diagram {
        let language = self
            .nodes
            .first()
            .map(|own| models[own.0].language())
            .unwrap_or_default();
        draw_parts(models, language, &self.nodes, &self.edges)
    }

    /// As many scenes as the places need, within the bounds. `noun` is what to call a place.
    fn of_places(
        title: &str,
        about: &str,
        places: impl ExactSizeIterator<Item = (ModelId, Occurrence)>,
        noun: &str,
    ) -> Vec<Self> {
        let (total, mut parts) = (
            places.len(),
            Vec::<(BTreeSet<_>, BTreeSet<_>, usize)>::new(),
        );
        for (model, own) in places.filter(|own| (1..=MOST_ELEMENTS).contains(&own.1.nodes.len())) {
            let nodes = BTreeSet::from_iter(own.nodes.into_iter().map(|node| (model, node)));
            if parts
                .last()
                .is_none_or(|last| last.0.union(&nodes).count() > MOST_ELEMENTS)
            {
                if parts.len() == MOST_OF_ONE_RESULT {
                    break;
                }
                parts.push(Default::default());
            }
            if let Some(last) = parts.last_mut() {
                last.0.extend(nodes);
                last.1
                    .extend(own.edges.into_iter().map(|edge| (model, edge)));
                last.2 += 1;
            }
        }
        let (count, left_out) = (
            parts.len(),
            total - parts.iter().map(|own| own.2).sum::<usize>(),
        );
        let rest = if left_out > 0 {
            format!(" There was no room for {left_out} of them.")
        } else {
            String::new()
        };
        let scene =
            |((nodes, edges, shown), number): ((BTreeSet<_>, BTreeSet<_>, usize), usize)| Self {
                title: if count > 1 {
                    format!("{title} ({number} of {count})")
                } else {
                    title.to_owned()
                },
                note: if total == 1 {
                    about.to_owned()
                } else {
                    format!("{about} This shows {shown} of {total} {noun}.{rest}")
                },
                nodes: nodes.into_iter().collect(),
                edges: edges.into_iter().collect(),
            };
        parts.into_iter().zip(1..).map(scene).collect()
    }
}

impl Scenes {
    fn bounded(
        results: impl ExactSizeIterator<Item = Vec<Scene>>,
        models: &[Model],
        caveat: Option<String>,
    ) -> Self {
        let (mut all, total, mut left_out) = (Vec::new(), results.len(), results.len());
        for own in results.filter(|own| !own.is_empty()) {
            if all.len() + own.len() > MOST_SCENES {
                break;
            }
            all.extend(own);
            left_out -= 1;
        }
        let left_out = (left_out > 0).then(|| {
            format!(
                "A large result takes several views. Of the {total} results, {left_out} got no view, since there was no room or nothing to draw."
            )
        });
        Self {
            all,
            models: models.to_vec(),
            caveat: caveat
                .into_iter()
                .chain(left_out)
                .reduce(|first, second| format!("{first} {second}")),
        }
    }

    pub(crate) fn of_answers(answers: &[Answer], models: &[Model]) -> Self {
        let scenes = |own: &Answer| {
            let places = own
                .matches
                .iter()
                .map(|(model, place)| (*model, place.with_paths(&models[*model])));
            Scene::of_places(
                &own.title,
                &question(&own.template),
                places,
                if own.caveat.is_some() {
                    "listed matches"
                } else {
                    "matches"
                },
            )
        };
        Self::bounded(
            answers.iter().map(scenes),
            models,
            answers.iter().find_map(|own| own.caveat.clone()),
        )
    }

    pub(crate) fn of_findings(report: &Report) -> Self {
        let (findings, models) = (&report.findings, &report.models);
        let scenes = |own: crate::rules::Matter| {
            let first = &findings[own.cause.members[0]];
            let name = first
                .evidence(&models[first.model])
                .nodes
                .first()
                .map(|&node| excerpt(&models[first.model].node_name(node)));
            let title = format!(
                "{}: {}{}",
                first.rule.title,
                name.unwrap_or_default(),
                if own.cause.members.len() > 1 {
                    " and others"
                } else {
                    ""
                }
            );
            let places = own
                .cause
                .members
                .iter()
                .map(|&own| (first.model, findings[own].evidence(&models[first.model])));
            Scene::of_places(&title, &own.cause.sentence, places, "findings")
        };
        Self::bounded(
            matters(findings, 0..findings.len(), models)
                .into_iter()
                .map(scenes),
            models,
            report
                .caveats
                .first()
                .map(|own| format!("Incomplete. {own}")),
        )
    }
}
