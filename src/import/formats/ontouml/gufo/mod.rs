//! OWL ontologies that build on gUFO, read back as the OntoUML models that they stand for.

mod sets;
mod terms;

use oxrdf::vocab::rdfs;
use rustc_hash::{FxHashMap, FxHashSet};

use self::sets::{generalization_id, generalization_sets};
use self::terms::{Terms, gufo, is_gufo, is_own, owl, superclasses};
use super::parts::{self, ClassDetails, End};
use super::triples::{TripleIndex, is_iri, local_name};
use crate::graph::{Attribute, Label, Language, ModelData};
use crate::import::LoadOptions;
use crate::import::draft::{Concept, ModelDraft};

const LOSSES: &str = "Read from gUFO, a model lacks its diagrams, multiplicities, primitive datatypes, custom stereotypes and some \
    parallel relations. Historical roles read as roles, an attribute may read as a relation, and the export may have left out \
    relations, often parthoods. Open the OntoUML model itself if you have it.";

pub(super) fn read(index: &TripleIndex<'_>, options: &LoadOptions) -> Option<ModelData> {
    let own: Vec<&str> = index
        .subjects
        .iter()
        .copied()
        .filter(|term| is_own(term))
        .collect();
    let parents = |term: &str| index.all(term, rdfs::SUB_CLASS_OF.as_str());
    if !own.iter().any(|term| {
        index
            .types(term)
            .into_iter()
            .chain(parents(term))
            .any(is_gufo)
    }) {
        return None;
    }
    let mut reader = GufoReader {
        index,
        options,
        terms: Terms::new(index),
        draft: ModelDraft::default(),
        attributes: FxHashMap::default(),
        links: FxHashSet::default(),
    };
    for &term in &own {
        reader.add_property(term);
    }
    for &term in &own {
        if reader.terms.is_class(term) {
            reader.add_class(term);
        }
        for parent in superclasses(index, term) {
            reader.add_superclass(term, parent);
        }
        reader.add_statements(term);
    }
    let mut draft = reader.draft;
    draft.sets = generalization_sets(index);
    draft.warnings.push(LOSSES.to_owned());
    Some(draft.finish("gufo", Some(Language::OntoUml)))
}

struct GufoReader<'a> {
    index: &'a TripleIndex<'a>,
    options: &'a LoadOptions,
    terms: Terms<'a>,
    draft: ModelDraft,
    /// Their names, by class.
    attributes: FxHashMap<&'a str, Vec<Attribute>>,
    /// The label and ends of each relation so far.
    links: FxHashSet<(Label, [&'a str; 2])>,
}

impl<'a> GufoReader<'a> {
    fn concept(&self, term: &str, stereotype: &str) -> Concept {
        let name = match self.index.name(term, rdfs::LABEL.as_str(), self.options) {
            "" => local_name(term),
            name => name.to_owned(),
        };
        let documentation = self
            .index
            .name(term, rdfs::COMMENT.as_str(), self.options)
            .to_owned();
        Concept {
            documentation,
            ..Concept::new(term, &name, parts::stereotype_label(stereotype))
        }
    }

    fn add_class(&mut self, class: &str) {
        let concept = self.concept(class, self.terms.class_stereotype(class));
        let details = ClassDetails {
            natures: self.terms.natures(class),
            attributes: self.attributes.remove(class).unwrap_or_default(),
            ..ClassDetails::default()
        };
        parts::add_class(&mut self.draft, concept, &details);
    }

    fn add_property(&mut self, property: &str) {
        let is_link = self.terms.has_type(property, &owl("ObjectProperty"));
        if !is_link && !self.terms.has_type(property, &owl("DatatypeProperty")) {
            return;
        }
        let relation = self.concept(property, self.terms.relation_stereotype(property));
        let [domains, ranges] =
            [rdfs::DOMAIN, rdfs::RANGE].map(|end| self.index.all(property, end.as_str()));
        if !is_link || self.terms.is_under(property, "hasReifiedQualityValue") {
            for class in domains {
                self.attributes.entry(class).or_default().push(Attribute {
                    name: relation.name.clone(),
                    type_name: ranges
                        .first()
                        .map(|range| local_name(range))
                        .unwrap_or_default(),
                    cardinality: String::new(),
                });
            }
            return;
        }
        let (domain, range) = match (&domains[..], &ranges[..]) {
            (&[domain], &[range]) if is_iri(domain) && is_iri(range) => (domain, range),
            _ => {
                return self
                    .draft
                    .skip("it has no single class as its domain or range");
            }
        };
        let parents = self.index.all(property, rdfs::SUB_PROPERTY_OF.as_str());
        let ends = [(domain, "domain"), (range, "range")].map(|(class, side)| End {
            id: format!("{property} {side}"),
            element: class.to_owned(),
            subsets: parents
                .iter()
                .filter(|parent| is_own(parent))
                .map(|parent| format!("{parent} {side}"))
                .collect(),
            ..End::default()
        });
        self.links.insert((relation.labels[0], [domain, range]));
        parts::add_relation(&mut self.draft, relation, &ends);
    }

    fn add_superclass(&mut self, class: &'a str, parent: &'a str) {
        if is_own(parent) {
            let link = Concept {
                id: generalization_id(class, parent),
                ..Concept::default()
            };
            return parts::add_generalization(&mut self.draft, link, class, parent);
        }
        let field = |subject: &str, name: &str| self.index.first(subject, &owl(name));
        let (Some(property), Some(other)) = (
            field(parent, "onProperty"),
            field(parent, "someValuesFrom").or_else(|| field(parent, "onClass")),
        ) else {
            return;
        };
        let (property, ends) = match field(property, "inverseOf") {
            Some(inverse) if !is_iri(property) => (inverse, [other, class]),
            _ => (property, [class, other]),
        };
        let stereotype = self.terms.relation_stereotype(property);
        // A property with a domain and a range is a relation by itself, which the restriction only counts.
        let is_relation = [rdfs::DOMAIN, rdfs::RANGE]
            .iter()
            .all(|end| self.index.first(property, end.as_str()).is_some());
        if is_gufo(property) || (!stereotype.is_empty() && !is_relation) {
            self.add_unless_known(stereotype, ends);
        }
    }

    fn add_statements(&mut self, term: &'a str) {
        for predicate in ["categorizes", "partitions"] {
            for class in self.index.all(term, &gufo(predicate)) {
                self.add_unless_known("instantiation", [class, term]);
            }
        }
        for class in self.index.all(term, &gufo("isDerivedFrom")) {
            let link = Concept::new(
                &format!("{term} isDerivedFrom {class}"),
                "",
                Label::new("derivation"),
            );
            if self.terms.is_class(term) {
                self.draft.skip("it is a derivation between two classes");
            } else {
                self.draft.link(link, term, class);
            }
        }
    }

    /// OWL often says one thing twice, as a property and as a restriction.
    fn add_unless_known(&mut self, stereotype: &str, ends: [&'a str; 2]) {
        let label = parts::stereotype_label(stereotype);
        if self.links.insert((label, ends)) {
            let [source, target] = ends.map(|end| if is_iri(end) { end } else { "" });
            self.draft.link(
                Concept::new(&format!("{source} {label} {target}"), "", label),
                source,
                target,
            );
        }
    }
}
