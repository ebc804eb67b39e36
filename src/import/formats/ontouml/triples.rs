//! Triples by subject. A resource is known by its IRI, or by its label if it is a blank node.

use oxrdf::vocab::rdf;
use oxrdf::{NamedOrBlankNode, Term, Triple};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::import::LoadOptions;

#[derive(Default)]
pub(super) struct TripleIndex<'a> {
    /// In the order of the file.
    pub subjects: Vec<&'a str>,
    objects: FxHashMap<(&'a str, &'a str), Vec<&'a Term>>,
}

/// The label of a blank node has no colon.
pub(super) fn is_iri(resource: &str) -> bool {
    resource.contains(':')
}

pub(super) fn local_name(iri: &str) -> String {
    let last = iri.rsplit(['#', '/']).find(|part| !part.is_empty());
    percent_encoding::percent_decode_str(last.unwrap_or(iri))
        .decode_utf8_lossy()
        .into_owned()
}

/// An IRI, a blank node's label, or a literal's text.
fn text(term: &Term) -> &str {
    match term {
        Term::NamedNode(iri) => iri.as_str(),
        Term::BlankNode(node) => node.as_str(),
        Term::Literal(literal) => literal.value(),
    }
}

impl<'a> TripleIndex<'a> {
    pub(super) fn new(triples: &'a [Triple]) -> Self {
        let (mut index, mut seen) = (Self::default(), FxHashSet::default());
        for triple in triples {
            let subject = match &triple.subject {
                NamedOrBlankNode::NamedNode(iri) => iri.as_str(),
                NamedOrBlankNode::BlankNode(node) => node.as_str(),
            };
            if seen.insert(subject) {
                index.subjects.push(subject);
            }
            index
                .objects
                .entry((subject, triple.predicate.as_str()))
                .or_default()
                .push(&triple.object);
        }
        index
    }

    fn terms(&self, subject: &str, predicate: &str) -> Vec<&'a Term> {
        let objects: &FxHashMap<(&str, &str), Vec<&'a Term>> = &self.objects;
        objects
            .get(&(subject, predicate))
            .cloned()
            .unwrap_or_default()
    }

    pub(super) fn all(&self, subject: &str, predicate: &str) -> Vec<&'a str> {
        self.terms(subject, predicate)
            .into_iter()
            .map(text)
            .collect()
    }

    pub(super) fn first(&self, subject: &str, predicate: &str) -> Option<&'a str> {
        self.all(subject, predicate).first().copied()
    }

    pub(super) fn types(&self, subject: &str) -> Vec<&'a str> {
        self.all(subject, rdf::TYPE.as_str())
    }

    /// The literal in the language that suits the user best, or "".
    pub(super) fn name(&self, subject: &str, predicate: &str, options: &LoadOptions) -> &'a str {
        options.choose_name(self.terms(subject, predicate).into_iter().filter_map(
            |term| match term {
                Term::Literal(name) => Some((name.language().unwrap_or_default(), name.value())),
                _ => None,
            },
        ))
    }

    /// The members of an RDF list.
    pub(super) fn list(&self, head: &'a str) -> Vec<&'a str> {
        let mut seen = FxHashSet::default();
        std::iter::successors(Some(head), |cell| self.first(cell, rdf::REST.as_str()))
            .take_while(|cell| seen.insert(*cell))
            .filter_map(|cell| self.first(cell, rdf::FIRST.as_str()))
            .collect()
    }
}
