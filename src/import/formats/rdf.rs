//! Turtle, N-Triples and RDF/XML, as a model or as a hierarchy. An IRI is known by its last part.

use std::collections::BTreeSet;

use oxrdf::vocab::{rdf, rdfs};
use oxrdf::{NamedOrBlankNode, Term, Triple};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Result};
use crate::graph::{Label, ModelData};
use crate::import::LoadOptions;
use crate::import::draft::{Concept, ModelDraft};

pub(in crate::import) fn looks_like_turtle(text: &str) -> bool {
    let mut words = text
        .lines()
        .filter(|line| !line.trim_start().starts_with('#'))
        .flat_map(str::split_whitespace);
    let (first, second) = (
        words.next().unwrap_or_default().to_lowercase(),
        words.next().unwrap_or_default(),
    );
    let is_iri = first.starts_with('<')
        && first.ends_with('>')
        && first.contains(['/', '#', ':'])
        && (second == "a" || (second.starts_with('<') && second.contains("://")));
    matches!(first.as_str(), "@prefix" | "@base")
        || (first == "prefix" && second.contains(':'))
        || (first == "base" && second.starts_with('<'))
        || first.starts_with("_:")
        || is_iri
}

pub(in crate::import) fn triples(text: &str) -> Result<Vec<Triple>> {
    // Relative IRIs need some base, and only their last part is used.
    let parser = oxttl::TurtleParser::new()
        .with_base_iri("file:///")
        .map_err(|error| Error::input(error.to_string()))?;
    let broken = |error: oxttl::TurtleSyntaxError| {
        let place = error.location().start;
        Error::input(format!("the Turtle is broken: {}", error.message()))
            .remedy("Mend it there, or export it again")
            .at(place.line as usize + 1, place.column as usize + 1)
    };
    let mut seen = FxHashSet::default();
    parser
        .for_slice(text.as_bytes())
        .filter(|triple| {
            triple
                .as_ref()
                .map_or(true, |triple| seen.insert(triple.clone()))
        })
        .collect::<Result<_, _>>()
        .map_err(broken)
}

/// `first_line` is the line of the file on which `text` starts.
pub(in crate::import) fn triples_in_xml(text: &str, first_line: usize) -> Result<Vec<Triple>> {
    // The text is decoded by now, whatever its declaration says.
    let start = text
        .strip_prefix("<?xml")
        .and_then(|rest| rest.find("?>"))
        .map_or(0, |end| end + 7);
    let parser = oxrdfxml::RdfXmlParser::new()
        .lenient()
        .with_base_iri("file:///");
    let mut parser = parser
        .map_err(|error| Error::input(error.to_string()))?
        .for_slice(&text.as_bytes()[start..]);
    let (mut triples, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(triple) = parser.next() {
        let triple = triple.map_err(|error| {
            let before = text
                .as_bytes()
                .iter()
                .take(start + parser.buffer_position() as usize);
            let line = first_line + before.filter(|&&byte| byte == b'\n').count();
            Error::input(format!("the RDF/XML is broken: {error}"))
                .remedy("Mend it there, or save it again")
                .at_line(line)
        })?;
        triples.extend(seen.insert(triple.clone()).then_some(triple));
    }
    Ok(triples)
}

/// Gives IRIs their labels, and notices when two get the same.
#[derive(Default)]
struct IriLabels {
    iris: FxHashMap<Label, String>,
    clash: Option<String>,
}

fn last_part(iri: &str) -> &str {
    iri.rsplit(['#', '/', ':'])
        .find(|part| !part.is_empty())
        .unwrap_or(iri)
}

impl IriLabels {
    fn label(&mut self, iri: &str) -> Label {
        let label = Label::new(last_part(iri));
        let known = self.iris.entry(label).or_insert_with(|| iri.to_owned());
        if known != iri {
            self.clash.get_or_insert_with(|| {
                format!("<{known}> and <{iri}> both read as the label {label}")
            });
        }
        label
    }
}

pub(in crate::import) fn read_hierarchy(text: &str) -> Result<Vec<(Label, Label)>> {
    let (mut names, mut pairs) = (IriLabels::default(), Vec::new());
    for triple in triples(text)?.iter().filter(|triple| {
        [rdfs::SUB_CLASS_OF, rdfs::SUB_PROPERTY_OF].contains(&triple.predicate.as_ref())
    }) {
        // Blank nodes here are OWL restrictions, and reasoners add that everything lies below itself.
        if let (NamedOrBlankNode::NamedNode(child), Term::NamedNode(parent)) =
            (&triple.subject, &triple.object)
        {
            pairs.extend(
                Some((names.label(child.as_str()), names.label(parent.as_str())))
                    .filter(|(child, parent)| child != parent),
            );
        }
    }
    Ok(pairs)
}

pub(in crate::import) fn read_model(triples: &[Triple], options: &LoadOptions) -> ModelData {
    let (mut draft, mut names, mut positions) = (
        ModelDraft::default(),
        IriLabels::default(),
        FxHashMap::<Term, usize>::default(),
    );
    let mut titles = FxHashMap::<usize, BTreeSet<(&str, &str)>>::default();
    let mut node = |draft: &mut ModelDraft, term: Term| {
        *positions
            .entry(term)
            .or_insert_with_key(|term| add_node(draft, term))
    };
    for Triple {
        subject,
        predicate,
        object,
    } in triples
    {
        let subject = node(&mut draft, subject.clone().into());
        match object {
            Term::Literal(value) if *predicate == rdfs::LABEL => {
                _ = titles
                    .entry(subject)
                    .or_default()
                    .insert((value.language().unwrap_or_default(), value.value()))
            }
            Term::Literal(value) => {
                draft.nodes[subject].set(last_part(predicate.as_str()), value.value())
            }
            Term::NamedNode(class) if *predicate == rdf::TYPE => draft.nodes[subject]
                .labels
                .push(names.label(class.as_str())),
            _ => {
                let ends = [subject, node(&mut draft, object.clone())]
                    .map(|end| draft.nodes[end].id.clone());
                draft.link(
                    Concept::new("", "", names.label(predicate.as_str())),
                    &ends[0],
                    &ends[1],
                );
            }
        }
    }
    for (node, titles) in titles {
        draft.nodes[node].name = options.choose_name(titles.into_iter()).to_owned();
    }
    for node in draft.nodes.iter_mut().filter(|node| node.labels.is_empty()) {
        node.labels.push(Label::missing());
    }
    draft
        .warnings
        .extend(names.clash.map(|clash| format!("{clash}.")));
    draft.finish("rdf", None)
}

/// Returns its position.
fn add_node(draft: &mut ModelDraft, term: &Term) -> usize {
    let position = draft.nodes.len();
    let (id, name) = match term {
        Term::NamedNode(iri) => (iri.as_str().to_owned(), last_part(iri.as_str())),
        _ => (format!("_:{position}"), ""),
    };
    draft.nodes.push(Concept {
        id,
        name: name.to_owned(),
        ..Concept::default()
    });
    position
}
