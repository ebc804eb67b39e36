//! gUFO's classes and properties, and the stereotypes that they stand for.

use oxrdf::vocab::rdfs;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::import::formats::ontouml::triples::{TripleIndex, is_iri};

const GUFO: &str = "http://purl.org/nemo/gufo#";

/// The types of a class.
const METATYPES: [(&str, &str); 10] = [
    ("Kind", "kind"),
    ("SubKind", "subkind"),
    ("Role", "role"),
    ("Phase", "phase"),
    ("Category", "category"),
    ("Mixin", "mixin"),
    ("RoleMixin", "roleMixin"),
    ("PhaseMixin", "phaseMixin"),
    ("EventType", "event"),
    ("SituationType", "situation"),
];

/// Superclasses, with the nature of what is under them. The first that fits gives the stereotype.
const NATURES: [(&str, &str); 15] = [
    ("Relator", "relator"),
    ("Quality", "quality"),
    ("IntrinsicMode", "intrinsic-mode"),
    ("ExtrinsicMode", "extrinsic-mode"),
    ("Collection", "collective"),
    ("FixedCollection", "collective"),
    ("VariableCollection", "collective"),
    ("Quantity", "quantity"),
    ("Event", "event"),
    ("Participation", "event"),
    ("Situation", "situation"),
    ("QualityValue", "datatype"),
    ("AbstractIndividual", "abstract"),
    ("FunctionalComplex", "functional-complex"),
    ("Type", "type"),
];

const RELATIONS: [(&str, &str); 15] = [
    ("mediates", "mediation"),
    ("inheresIn", "characterization"),
    ("externallyDependsOn", "externalDependence"),
    ("historicallyDependsOn", "historicalDependence"),
    ("isComponentOf", "componentOf"),
    ("isCollectionMemberOf", "memberOf"),
    ("isSubCollectionOf", "subCollectionOf"),
    ("isSubQuantityOf", "subQuantityOf"),
    ("isEventProperPartOf", "participational"),
    ("participatedIn", "participation"),
    ("wasCreatedIn", "creation"),
    ("wasTerminatedIn", "termination"),
    ("manifestedIn", "manifestation"),
    ("broughtAbout", "bringsAbout"),
    ("contributedToTrigger", "triggers"),
];

pub(super) fn gufo(name: &str) -> String {
    [GUFO, name].concat()
}

pub(super) fn owl(name: &str) -> String {
    ["http://www.w3.org/2002/07/owl#", name].concat()
}

pub(super) fn is_gufo(term: &str) -> bool {
    term.starts_with(GUFO)
}

pub(super) fn is_own(term: &str) -> bool {
    is_iri(term) && !is_gufo(term) && !term.starts_with("http://www.w3.org/")
}

/// Named classes and restrictions: those that it is said to be under, and the members of an intersection that it is or is under.
pub(super) fn superclasses<'a>(index: &TripleIndex<'a>, class: &str) -> Vec<&'a str> {
    let mut all = index.all(class, rdfs::SUB_CLASS_OF.as_str());
    let expressions = [all.clone(), index.all(class, &owl("equivalentClass"))].concat();
    let lists = expressions
        .into_iter()
        .filter(|own| !is_iri(own))
        .flat_map(|own| index.all(own, &owl("intersectionOf")));
    for member in lists.flat_map(|head| index.list(head)) {
        if !all.contains(&member) {
            all.push(member);
        }
    }
    all
}

/// What the file's hierarchies say about each term.
pub(super) struct Terms<'a> {
    index: &'a TripleIndex<'a>,
    /// For each name in the tables, that term and all under it.
    under: FxHashMap<&'static str, FxHashSet<&'a str>>,
    enumerations: FxHashSet<&'a str>,
}

impl<'a> Terms<'a> {
    pub(super) fn new(index: &'a TripleIndex<'a>) -> Self {
        let mut children = FxHashMap::<&str, Vec<&str>>::default();
        let mut enumerations = FxHashSet::default();
        let is_listed = |class: &str| index.first(class, &owl("oneOf")).is_some();
        for &term in &index.subjects {
            for parent in [
                superclasses(index, term),
                index.all(term, rdfs::SUB_PROPERTY_OF.as_str()),
            ]
            .concat()
            {
                children.entry(parent).or_default().push(term);
            }
            let equals = [index.all(term, &owl("equivalentClass")), vec![term]].concat();
            if equals.iter().any(|class| is_listed(class)) {
                enumerations.extend(equals);
            }
        }
        let under = |name: &'static str| {
            let is_top = |top: &str| {
                top == name
                    || (name == "Type"
                        && (top.ends_with("Type") || METATYPES.iter().any(|(own, _)| *own == top)))
            };
            let mut open: Vec<&str> = children
                .keys()
                .copied()
                .filter(|top| top.strip_prefix(GUFO).is_some_and(is_top))
                .collect();
            let mut reached: FxHashSet<&str> = open.iter().copied().collect();
            while let Some(term) = open.pop() {
                open.extend(
                    children
                        .get(term)
                        .into_iter()
                        .flatten()
                        .filter(|child| reached.insert(child)),
                );
            }
            (name, reached)
        };
        let names = NATURES.iter().chain(&RELATIONS).map(|entry| entry.0);
        Self {
            index,
            under: names.chain(["hasReifiedQualityValue"]).map(under).collect(),
            enumerations,
        }
    }

    pub(super) fn is_under(&self, term: &str, name: &str) -> bool {
        term.strip_prefix(GUFO) == Some(name)
            || self
                .under
                .get(name)
                .is_some_and(|terms| terms.contains(term))
    }

    pub(super) fn has_type(&self, term: &str, kind: &str) -> bool {
        self.index.types(term).contains(&kind)
    }

    fn metatype(&self, class: &str) -> Option<&'static str> {
        METATYPES
            .iter()
            .find(|(name, _)| self.has_type(class, &gufo(name)))
            .map(|entry| entry.1)
    }

    pub(super) fn is_class(&self, term: &str) -> bool {
        is_own(term)
            && (self.has_type(term, &owl("Class"))
                || self.metatype(term).is_some()
                || self
                    .index
                    .first(term, rdfs::SUB_CLASS_OF.as_str())
                    .is_some())
    }

    fn sorts(&self, class: &str) -> Vec<&'static str> {
        NATURES
            .iter()
            .filter(|(name, _)| self.is_under(class, name))
            .map(|entry| entry.1)
            .collect()
    }

    pub(super) fn natures(&self, class: &str) -> Vec<String> {
        let mut natures: Vec<String> = self
            .sorts(class)
            .iter()
            .map(|sort| sort.replace("datatype", "abstract"))
            .collect();
        natures.dedup();
        natures
    }

    pub(super) fn class_stereotype(&self, class: &str) -> &'static str {
        let sort = match self.sorts(class).first().copied().unwrap_or_default() {
            "intrinsic-mode" | "extrinsic-mode" => "mode",
            "functional-complex" => "",
            sort => sort,
        };
        match self.metatype(class) {
            Some("kind")
                if matches!(
                    sort,
                    "relator" | "quality" | "mode" | "collective" | "quantity"
                ) =>
            {
                sort
            }
            Some(metatype) => metatype,
            None if self.enumerations.contains(class) => "enumeration",
            None if self.is_under(class, "Type") => "type",
            None => sort,
        }
    }

    pub(super) fn relation_stereotype(&self, property: &str) -> &'static str {
        if self.has_type(property, &gufo("MaterialRelationshipType")) {
            "material"
        } else if self.has_type(property, &gufo("ComparativeRelationshipType")) {
            "comparative"
        } else {
            RELATIONS
                .iter()
                .find(|(name, _)| self.is_under(property, name))
                .map_or("", |entry| entry.1)
        }
    }
}
