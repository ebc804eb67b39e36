//! Labels as words of an English sentence.

use super::Label;

/// For a source that is one thing. Other labels are quoted.
const VERBS: [(&str, &str); 41] = [
    ("Generalization", "specializes"),
    ("Specialization", "specializes"),
    ("mediation", "mediates"),
    ("material", "has a material relation to"),
    ("characterization", "characterizes"),
    ("comparative", "is compared with"),
    ("formal", "has a formal relation to"),
    ("componentOf", "is a component of"),
    ("memberOf", "is a member of"),
    ("subCollectionOf", "is a subcollection of"),
    ("subQuantityOf", "is a subquantity of"),
    ("externalDependence", "depends on"),
    ("historicalDependence", "depends historically on"),
    ("instantiation", "is an instance of"),
    ("participation", "takes part in"),
    ("participational", "is part of"),
    ("creation", "is created in"),
    ("termination", "is ended by"),
    ("manifestation", "is manifested in"),
    ("bringsAbout", "brings about"),
    ("triggers", "triggers"),
    ("structuration", "is structured by"),
    ("None", "is linked to"),
    ("Composition", "is composed of"),
    ("Aggregation", "aggregates"),
    ("Assignment", "is assigned to"),
    ("Realization", "realizes"),
    ("Serving", "serves"),
    ("Access", "accesses"),
    ("Influence", "influences"),
    ("Triggering", "triggers"),
    ("Flow", "flows to"),
    ("Association", "is associated with"),
    ("sequenceFlow", "leads to"),
    ("messageFlow", "sends a message to"),
    ("attachedTo", "is attached to"),
    ("dataInputAssociation", "is an input to"),
    ("dataOutputAssociation", "writes"),
    ("Containment", "contains"),
    ("Reference", "refers to"),
    ("derivation", "is derived from"),
];

/// For a target, as seen from its end.
const INVERSE_VERBS: [(&str, &str); 35] = [
    ("Generalization", "is specialized by"),
    ("Specialization", "is specialized by"),
    ("mediation", "is mediated by"),
    ("material", "has a material relation from"),
    ("characterization", "is characterized by"),
    ("formal", "has a formal relation from"),
    ("componentOf", "has as a component"),
    ("memberOf", "has as a member"),
    ("subCollectionOf", "has as a subcollection"),
    ("subQuantityOf", "has as a subquantity"),
    ("externalDependence", "is depended on by"),
    ("historicalDependence", "is depended on historically by"),
    ("instantiation", "has as an instance"),
    ("participation", "has as a participant"),
    ("participational", "has as a part"),
    ("creation", "creates"),
    ("termination", "ends"),
    ("manifestation", "manifests"),
    ("bringsAbout", "is brought about by"),
    ("triggers", "is triggered by"),
    ("structuration", "structures"),
    ("Composition", "is part of"),
    ("Aggregation", "is aggregated in"),
    ("Assignment", "is assigned from"),
    ("Realization", "is realized by"),
    ("Serving", "is served by"),
    ("Access", "is accessed by"),
    ("Influence", "is influenced by"),
    ("Triggering", "is triggered by"),
    ("Flow", "gets a flow from"),
    ("sequenceFlow", "follows"),
    ("messageFlow", "gets a message from"),
    ("Containment", "is contained in"),
    ("Reference", "is referred to by"),
    ("derivation", "is the basis of"),
];

impl Label {
    /// Whether its verb is the same from both ends.
    pub(crate) fn reads_both_ways(self) -> bool {
        ["Association", "comparative", "None"].contains(&self.base())
    }

    /// "is served by" for `Serving`.
    pub(crate) fn as_inverse_verb(self, is_plural: bool) -> String {
        self.verb_among(&INVERSE_VERBS, "from", is_plural)
    }

    /// What follows the name, as in ` [read]`.
    fn detail(self) -> &'static str {
        &self.name()[self.base().len()..]
    }

    /// "business process" for `BusinessProcess`.
    pub(crate) fn as_noun(self) -> String {
        let name = self.base();
        if name == "None" {
            return "untyped element".to_owned();
        }
        if !name.chars().all(char::is_alphabetic) || !name.chars().any(char::is_lowercase) {
            return format!("“{self}” element");
        }
        let mut noun = String::new();
        for (before, letter) in [' '].into_iter().chain(name.chars()).zip(name.chars()) {
            noun.extend((letter.is_uppercase() && before.is_lowercase()).then_some(' '));
            noun.extend(letter.to_lowercase());
        }
        noun + self.detail()
    }

    /// "serves" for `Serving`, or "serve" after a plural.
    pub(crate) fn as_verb(self, is_plural: bool) -> String {
        self.verb_among(&VERBS, "to", is_plural)
    }

    fn verb_among(self, verbs: &[(&str, &str)], preposition: &str, is_plural: bool) -> String {
        let Some(&(_, verb)) = verbs
            .iter()
            .find(|(label, _)| label.eq_ignore_ascii_case(self.base()))
        else {
            return format!(
                "{} a “{self}” link {preposition}",
                if is_plural { "have" } else { "has" }
            );
        };
        let (first, rest) = verb.split_at(verb.find(' ').unwrap_or(verb.len()));
        let first = match first {
            _ if !is_plural => first,
            "is" if rest.ends_with(" of") && rest.starts_with(" a") => {
                let noun = rest.split(' ').nth(2).unwrap_or_default();
                return format!("are {noun}s of{}", self.detail());
            }
            "is" => "are",
            "has" => "have",
            "accesses" => "access",
            _ => first.strip_suffix('s').unwrap_or(first),
        };
        format!("{first}{rest}{}", self.detail())
    }
}
