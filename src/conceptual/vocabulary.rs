use std::collections::BTreeMap;

use rayon::prelude::*;

use super::{Rule, rule};
use crate::error::{Error, Result};
use crate::graph::{Label, Language, Model, ModelData, NodeId, Taxonomy, keys};
use crate::wording::{counted, nearest};

/// A type of concept or relation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Definition {
    pub parents: Vec<Label>,
    /// For a relation, the most general type of each argument. Empty for a concept.
    pub signature: Vec<Label>,
}

/// The types, signatures and rules of some conceptual graphs. Read one with [`read_vocabulary`](crate::read_vocabulary).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vocabulary {
    types: BTreeMap<Label, Definition>,
    taxonomy: Taxonomy,
    rules: Vec<Rule>,
}

impl Vocabulary {
    /// Parents that are not defined are concept types at the top.
    pub(crate) fn new(mut types: BTreeMap<Label, Definition>, rules: Vec<Rule>) -> Result<Self> {
        let mentioned: Vec<Label> = types
            .values()
            .filter(|own| own.signature.is_empty())
            .flat_map(|own| own.parents.clone())
            .collect();
        mentioned
            .into_iter()
            .for_each(|label| _ = types.entry(label).or_default());
        let taxonomy = Taxonomy::new(
            types
                .iter()
                .flat_map(|(&label, own)| own.parents.iter().map(move |&parent| (label, parent))),
        )?;
        let vocabulary = Self {
            types,
            taxonomy,
            rules,
        };
        for (label, own) in &vocabulary.types {
            if let Some(&unknown) = own
                .signature
                .iter()
                .find(|kind| !vocabulary.is_concept(**kind))
            {
                return Err(vocabulary.unknown(
                    "concept",
                    unknown,
                    &format!("the signature of {label}"),
                ));
            }
            for &parent in &own.parents {
                let above = vocabulary.types.get(&parent).ok_or_else(|| {
                    vocabulary.unknown("relation", parent, &format!("the parents of {label}"))
                })?;
                let is_within = |(&kind, general): (&Label, &Label)| {
                    vocabulary.taxonomy.closure([kind]).contains(general)
                };
                if above.signature.len() != own.signature.len()
                    || !own.signature.iter().zip(&above.signature).all(is_within)
                {
                    return Err(Error::input(format!(
                        "the signature of {label} does not fit within that of its parent {parent}"
                    ))
                    .remedy(
                        "Give it as many arguments, each of the same type or a more specific one",
                    ));
                }
            }
        }
        for rule in &vocabulary.rules {
            vocabulary.check(
                &ModelData {
                    name: format!("rule \"{}\"", rule.name),
                    graph: rule.whole.clone(),
                    ..ModelData::default()
                }
                .into(),
            )?;
        }
        Ok(vocabulary)
    }

    /// Both hierarchies of types.
    pub fn taxonomy(&self) -> &Taxonomy {
        &self.taxonomy
    }

    /// Checks the models against the vocabulary and, if `apply_rules`, returns them with the rules' conclusions added.
    /// These are the models to mine and to look patterns up in.
    ///
    /// ```
    /// let vocabulary = leitmotif::parse_vocabulary(
    ///     r#"(concepts: {"Pilot": ["Person"]}, relations: {"flies": (signature: ["Person"])},
    ///         rules: [(name: "pilot", hypothesis: "v x Person\nr flies x", conclusion: "v x Pilot")])"#,
    /// )?;
    /// let models = leitmotif::parse_models("a.txt", b"v x Person\nr flies x", &Default::default())?;
    /// let graph = vocabulary.prepare(&models, true)?[0].graph().clone();
    /// assert_eq!(graph.labels(graph.edges()[0].target)[0].name(), "Pilot");
    /// # Ok::<(), leitmotif::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a model has an unknown type, or a relation breaks its signature.
    pub fn prepare(&self, models: &[Model], apply_rules: bool) -> Result<Vec<Model>> {
        let prepare = |model: &Model| {
            self.check(model)?;
            let graph = if apply_rules {
                rule::apply(&self.rules, model.graph(), &self.taxonomy)
            } else {
                model.graph().clone()
            };
            let mut details = model.details().clone();
            for added in model.graph().node_count()..graph.node_count() {
                details.node_ids.put(
                    added,
                    &format!("derived-{}", added - model.graph().node_count() + 1),
                );
            }
            Ok(ModelData {
                graph,
                details: Some(details.into()),
                language: Some(Language::Conceptual),
                ..model.data().clone()
            }
            .into())
        };
        models.par_iter().map(prepare).collect()
    }

    pub(crate) fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Empty unless it is a type of relation.
    pub(crate) fn signature(&self, label: Label) -> &[Label] {
        self.types.get(&label).map_or(&[], |own| &own.signature)
    }

    fn is_concept(&self, label: Label) -> bool {
        self.types
            .get(&label)
            .is_some_and(|own| own.signature.is_empty())
    }

    fn unknown(&self, what: &str, label: Label, place: &str) -> Error {
        let known = self
            .types
            .iter()
            .filter(|(_, own)| own.signature.is_empty() == (what == "concept"))
            .map(|(known, _)| known.name());
        let hint = nearest(label.name(), known)
            .map(|near| format!("; the nearest is {near}"))
            .unwrap_or_default();
        Error::input(format!(
            "in {place}, {label} is not a {what} type of the vocabulary"
        ))
        .remedy(format!("Correct it or add it{hint}"))
    }

    fn check(&self, model: &Model) -> Result<()> {
        let graph = model.graph();
        for (node, arguments) in graph.nodes().zip(graph.arguments()) {
            self.check_node(model, node, &arguments).map_err(|error| {
                let line = model
                    .details()
                    .node_property(node, keys::LINE)
                    .and_then(|line| line.parse().ok());
                model
                    .path()
                    .into_iter()
                    .fold(line.into_iter().fold(error, Error::at_line), Error::in_file)
            })?;
        }
        Ok(())
    }

    fn check_node(&self, model: &Model, node: NodeId, arguments: &[(usize, NodeId)]) -> Result<()> {
        let (graph, place) = (
            model.graph(),
            if model.path().is_some() {
                format!("graph {}", model.name())
            } else {
                model.name().to_owned()
            },
        );
        for &label in graph.labels(node) {
            let (kind, signature) = (self.taxonomy.split_marker(label).0, self.signature(label));
            if arguments.is_empty() && !self.is_concept(kind) {
                return Err(self.unknown(
                    "concept",
                    kind,
                    &format!("{place}, node {}", model.node_id(node)),
                ));
            }
            if !arguments.is_empty() && signature.is_empty() {
                return Err(self.unknown("relation", label, &place));
            }
            if arguments.len() != signature.len() {
                return Err(Error::input(format!(
                    "in {place}, {label} has {}, but its signature has {}",
                    counted(arguments.len(), "argument"),
                    signature.len()
                ))
                .remedy("Give it all its arguments, in order"));
            }
            if let Some((&(position, argument), wanted)) =
                arguments
                    .iter()
                    .zip(signature)
                    .find(|((_, argument), wanted)| {
                        !self
                            .taxonomy
                            .carried_by_concept(graph.labels(*argument))
                            .contains(wanted)
                    })
            {
                let cause = format!(
                    "in {place}, argument {} of {label} must be a {wanted}, and node {} is not",
                    position + 1,
                    model.node_id(argument)
                );
                return Err(Error::input(cause)
                    .remedy("Check the order of the arguments, or widen the signature"));
            }
        }
        Ok(())
    }
}
