//! cgSpan's bricks, signatures and rules: what makes a pattern of conceptual graphs well-formed.
//!
//! A relation is a node with a numbered edge to each argument, so `flies(Pilot, Plane)` is searched as
//! `Pilot <-1- flies -2-> Plane`. The search passes through patterns that lack an argument, and reports none of them.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::senses::{Arity, Senses};
use crate::conceptual::{ConceptualParts, Vocabulary};
use crate::graph::{Graph, Label, Model, NodeId, Taxonomy};
use crate::matching::{Index, Locator};
use crate::mining::Options;
use crate::pattern::{Alphabet, Code, GraphKind, LabelCode, Pattern, Shape, Slot, Template};

pub(crate) struct ConceptualSearch<'a> {
    parts: ConceptualParts,
    vocabulary: Option<&'a Vocabulary>,
    taxonomy: Taxonomy,
    senses: Senses,
    /// The templates, in the labels of the search.
    pub templates: Vec<Template>,
    /// Set for an induced search. Its steps cannot see a relation that a pattern leaves out, so this counts again.
    pub induced: Option<Locator>,
    /// The labels of the search.
    alphabet: Arc<Alphabet>,
    /// The words alone, where some have several senses.
    words: Option<Arc<Alphabet>>,
    /// By label.
    arities: Vec<Arity>,
    is_argument: Vec<bool>,
}

impl<'a> ConceptualSearch<'a> {
    /// The models must be conceptual graphs. Also gives the index to search.
    pub(crate) fn new(models: &[Model], options: &'a Options) -> (Self, Index) {
        let (reading, parts) = (&options.reading, options.conceptual);
        let taxonomy = reading.taxonomy.clone().unwrap_or_default();
        let graphs: Vec<&Graph> = models.iter().map(Model::graph).collect();
        let senses = Senses::new(&graphs, &taxonomy, parts.bricks);
        let kind = if parts.bricks {
            GraphKind::Conceptual
        } else {
            GraphKind::ConceptualParts
        };
        let index = if senses.are_ambiguous() {
            let graphs: Vec<Graph> = graphs.par_iter().map(|graph| senses.graph(graph)).collect();
            Index::new(
                &graphs.iter().collect::<Vec<_>>(),
                &senses.reading(reading),
                kind,
            )
        } else {
            Index::new(&graphs, reading, kind)
        };
        let locator = (reading.induced || !options.templates.is_empty())
            .then(|| Locator::new(models, reading));
        let translate = |template: &Template| {
            Some(senses.template(template, &locator.as_ref()?.arities(template)))
        };
        let labels = LabelCode::up_to(index.alphabet.len()).map(|code| index.alphabet.label(code));
        let either_way: Vec<Label> = labels
            .clone()
            .filter(|&label| index.alphabet.goes_either_way(label))
            .collect();
        let words = labels.clone().map(|label| senses.of_label(label).0);
        let conceptual = Self {
            parts,
            vocabulary: options.vocabulary.as_deref(),
            taxonomy,
            templates: options.templates.iter().filter_map(translate).collect(),
            induced: locator.filter(|_| reading.induced),
            alphabet: index.alphabet.clone(),
            words: senses.are_ambiguous().then(|| {
                Arc::new(Alphabet::new(
                    words,
                    &Taxonomy::default(),
                    kind,
                    &either_way,
                ))
            }),
            arities: labels
                .clone()
                .map(|label| senses.of_label(label).1)
                .collect(),
            is_argument: labels
                .map(|label| label.argument_position().is_some())
                .collect(),
            senses,
        };
        (conceptual, index)
    }

    /// The pattern with this code, in the models' own words.
    pub(crate) fn pattern(&self, code: Code) -> Option<Pattern> {
        let pattern = Pattern::new(code, self.alphabet.clone());
        let Some(words) = &self.words else {
            return Some(pattern);
        };
        let of_node = |_, labels: &[Label]| {
            labels
                .iter()
                .map(|&label| self.senses.of_label(label).0)
                .collect()
        };
        Pattern::of(
            &pattern.graph().relabelled(of_node, |_, label| label),
            words,
        )
    }

    fn arity(&self, shape: &Shape, node: Slot) -> usize {
        shape
            .labels(node)
            .map(|label| self.arities[label])
            .max()
            .unwrap_or(0)
    }

    /// For the size bounds, concepts count as nodes and relations as edges.
    pub(crate) fn size(&self, shape: &Shape) -> (usize, usize) {
        let relations = shape
            .slots()
            .filter(|&node| self.arity(shape, node) > 0)
            .count();
        let argument_edges = shape
            .halves()
            .iter()
            .filter(|half| self.is_argument[half.arc.label()])
            .count()
            / 2;
        (
            shape.node_count() - relations,
            shape.edge_count() - argument_edges + relations,
        )
    }

    /// Whether bricks are on and some relation lacks an argument.
    pub(crate) fn lacks_an_argument(&self, shape: &Shape) -> bool {
        self.parts.bricks
            && shape.slots().any(|node| {
                shape
                    .around(node)
                    .iter()
                    .filter(|half| self.is_argument[half.arc.label()])
                    .count()
                    < self.arity(shape, node)
            })
    }

    /// `None` if its spelling, signatures or rules drop the pattern; else the relations that say no more than their signatures.
    pub(crate) fn judge(&self, pattern: &Graph) -> Option<Vec<NodeId>> {
        let arguments = pattern.arguments();
        // `Person:Mary` with `Pilot` is reported as `Pilot:Mary`.
        let is_respelt = |node: NodeId| {
            let labels = pattern.labels(node);
            labels.len() > 1
                && arguments[node].is_empty()
                && self.taxonomy.spell_concept(labels) != labels
        };
        if pattern.nodes().any(is_respelt) {
            return None;
        }
        let Some(vocabulary) = self.vocabulary else {
            return Some(Vec::new());
        };
        let signature_only = if self.parts.signatures {
            self.signature_only(pattern, vocabulary)?
        } else {
            Vec::new()
        };
        (!self.parts.rules
            || vocabulary
                .rules()
                .iter()
                .all(|rule| rule.holds_in(pattern, &self.taxonomy)))
        .then_some(signature_only)
    }

    fn signature_only(&self, pattern: &Graph, vocabulary: &Vocabulary) -> Option<Vec<NodeId>> {
        let arguments = pattern.arguments();
        let mut demanded: Vec<Vec<Label>> = vec![Vec::new(); pattern.node_count()];
        for relation in pattern.nodes() {
            for &(position, argument) in &arguments[relation] {
                demanded[argument].extend(
                    pattern
                        .labels(relation)
                        .iter()
                        .filter_map(|&label| vocabulary.signature(label).get(position)),
                );
            }
        }
        let mut says_more = Vec::new();
        for (node, demanded) in pattern.nodes().zip(demanded) {
            let [own, demanded]: [BTreeSet<Label>; 2] = [
                self.taxonomy.carried_by_concept(pattern.labels(node)),
                self.taxonomy.closure(demanded),
            ];
            if !own.is_superset(&demanded) {
                return None;
            }
            says_more.push(own != demanded);
        }
        let relations = || pattern.nodes().filter(|&node| !arguments[node].is_empty());
        let bare: Vec<NodeId> = relations()
            .filter(|&relation| {
                arguments[relation]
                    .iter()
                    .all(|&(_, argument)| !says_more[argument])
            })
            .collect();
        let has_plain_edges = pattern
            .edge_labels()
            .any(|label| label.argument_position().is_none());
        (bare.is_empty() || has_plain_edges || bare.len() < relations().count()).then_some(bare)
    }
}
