//! A template read back as a sentence, with all its conditions.

use crate::diagram::{Lengths, test_in_words};
use crate::graph::Label;
use crate::pattern::{Comparison, Detail, ForbiddenGroup, LabelTest, Slot, Template, TemplatePart};
use crate::wording::{alternatives, capitalised, excerpt, listed, plural, with_article};

/// A relation, a path or a forbidden relation. An end that is `None` is any element.
struct Link<'a> {
    ends: [Option<Slot>; 2],
    test: &'a LabelTest,
    is_forbidden: bool,
    /// What follows its object in brackets.
    remarks: Vec<String>,
}

impl Link<'_> {
    /// As a predicate. With `may_lead`, the object comes first if that avoids a passive.
    fn told(
        mut self,
        object: &str,
        (is_forward, is_plural): (bool, bool),
        may_lead: bool,
    ) -> String {
        let never = if self.is_forbidden && self.ends.iter().all(Option::is_some) {
            "in no case "
        } else {
            ""
        };
        let text = match may_lead && !is_forward && !self.is_forbidden {
            true => format!("{object} {}", relation_in_words(self.test, true, false)),
            false => format!(
                "{never}{} {object}",
                relation_in_words(self.test, is_forward, is_plural)
            ),
        };
        self.remarks.dedup();
        with_remarks(text, &self.remarks)
    }
}

fn tests_of(
    template: &Template,
    part: TemplatePart,
) -> impl Iterator<Item = &crate::pattern::DetailTest> {
    template
        .conditions
        .tests
        .iter()
        .filter(move |own| own.0 == part)
        .map(|own| &own.1)
}

fn links(template: &Template) -> Vec<Link<'_>> {
    let either_way = |is_so: bool| is_so.then(|| "either way".to_owned());
    let edges = template
        .edges
        .iter()
        .enumerate()
        .map(|(position, edge)| Link {
            ends: [Some(edge.source), Some(edge.target)],
            test: &edge.test,
            is_forbidden: false,
            remarks: tests_of(template, TemplatePart::Edge(position))
                .map(test_in_words)
                .chain(either_way(edge.either_direction))
                .collect(),
        });
    let paths = template.conditions.paths.iter().map(|path| {
        let steps = match path.means_is_a() {
            true => "at any depth, or is the same".to_owned(),
            false => format!("in {}", Lengths::of(path).in_words(&LabelTest::ANY)),
        };
        Link {
            ends: [Some(path.source), Some(path.target)],
            test: &path.test,
            is_forbidden: false,
            remarks: [steps]
                .into_iter()
                .chain(either_way(path.either_direction))
                .collect(),
        }
    });
    let forbidden = template.forbidden.iter().map(|own| Link {
        ends: [own.source, own.target],
        test: &own.test,
        is_forbidden: true,
        remarks: Vec::new(),
    });
    edges.chain(paths).chain(forbidden).collect()
}

/// "kind or subkind", or "element" where the type is open.
pub(crate) fn type_in_words(tests: &[LabelTest], is_plural: bool) -> String {
    let number = |noun: String| if is_plural { plural(&noun) } else { noun };
    let nouns = |test: &LabelTest| {
        alternatives(&Vec::from_iter(
            test.labels.iter().map(|label| number(label.as_noun())),
        ))
    };
    let of = |negated: bool| {
        Vec::from_iter(
            tests
                .iter()
                .filter(|own| own.negated == negated && !own.is_any())
                .map(nouns),
        )
    };
    let (wanted, unwanted) = (of(false), of(true));
    let head = if wanted.is_empty() {
        number("element".to_owned())
    } else {
        wanted.join(" and ")
    };
    if unwanted.is_empty() {
        head
    } else {
        format!("{head} other than {}", listed(&unwanted))
    }
}

/// "serves or realizes".
pub(crate) fn relation_in_words(test: &LabelTest, is_forward: bool, is_plural: bool) -> String {
    let verb = |label: &Label| {
        if is_forward || label.reads_both_ways() {
            label.as_verb(is_plural)
        } else {
            label.as_inverse_verb(is_plural)
        }
    };
    let (has, way) = (
        if is_plural { "have" } else { "has" },
        if is_forward { "to" } else { "from" },
    );
    match test.negated {
        _ if test.is_any() => format!("{has} any relation {way}"),
        true => format!(
            "{has} a relation other than {} {way}",
            alternatives(&Vec::from_iter(test.labels.iter().map(Label::to_string)))
        ),
        false => alternatives(&Vec::from_iter(test.labels.iter().map(verb))),
    }
}

struct Teller<'a> {
    template: &'a Template,
    unsaid: Vec<Link<'a>>,
    /// What each node is called once it has been mentioned.
    names: Vec<Option<String>>,
}

impl<'a> Teller<'a> {
    fn new(template: &'a Template) -> Self {
        Self {
            template,
            unsaid: links(template),
            names: vec![None; template.nodes.len()],
        }
    }

    fn mention(&mut self, node: Slot, is_subject: bool) -> (String, bool) {
        let tests = Vec::from_iter(tests_of(self.template, TemplatePart::Node(node)));
        let value_of = |detail: Detail| {
            tests.iter().find_map(|own| match &own.comparison {
                Comparison::Is(text) if own.detail == detail && !own.negated => Some(text),
                _ => None,
            })
        };
        if let (Some(name), Some(_), 2) =
            (value_of(Detail::Name), value_of(Detail::Id), tests.len())
        {
            let name = format!("“{}”", excerpt(name));
            self.names[node] = Some(name.clone());
            return (name, false);
        }
        let types = &self.template.nodes[node];
        let own = format!("the {}", type_in_words(types, false));
        let is_second = self.names.contains(&Some(own.clone()));
        self.names[node] = Some(if is_second {
            own.replacen("the", "the other", 1)
        } else {
            own
        });
        let noun = match type_in_words(types, is_subject) {
            noun if is_subject => noun,
            noun if is_second => format!("another {noun}"),
            noun => with_article(&noun),
        };
        let remarks = tests
            .into_iter()
            .map(test_in_words)
            .filter(|own| as_predicate(own, false).is_none());
        (with_remarks(noun, &Vec::from_iter(remarks)), is_subject)
    }

    fn phrase(&mut self, node: Slot, is_subject: bool) -> String {
        let (noun, is_plural) = self.mention(node, is_subject);
        let tests = tests_of(self.template, TemplatePart::Node(node))
            .filter_map(|own| as_predicate(&test_in_words(own), is_plural));
        match Vec::from_iter(tests.chain(self.predicates(node, is_plural))) {
            all if all.is_empty() => noun,
            all => format!("{noun} that {}", listed(&all)),
        }
    }

    fn predicates(&mut self, node: Slot, is_plural: bool) -> Vec<String> {
        let own = Vec::from_iter(
            self.unsaid
                .extract_if(.., |link| link.ends.contains(&Some(node))),
        );
        let mut all = Vec::new();
        for link in own {
            let is_forward = link.ends[0] == Some(node);
            let other = link.ends[usize::from(is_forward)];
            if let Some(other) = other.filter(|&own| {
                self.names[own].is_none() && self.template.heir_of(own) == Some(node)
            }) {
                self.names[other].clone_from(&Some("it or its supertype".to_owned()));
                let inherited = self.predicates(other, is_plural);
                if !inherited.is_empty() {
                    all.push(format!(
                        "{} ({} or by inheritance)",
                        listed(&inherited),
                        if is_plural { "themselves" } else { "itself" }
                    ));
                    continue;
                }
                self.names[other] = None;
            }
            let object = match other {
                None => "nothing else".to_owned(),
                Some(other) if other == node => {
                    if is_plural { "themselves" } else { "itself" }.to_owned()
                }
                Some(other) => self.names[other]
                    .clone()
                    .unwrap_or_else(|| self.phrase(other, false)),
            };
            let has_others = self
                .template
                .edges
                .iter()
                .any(|edge| [edge.source, edge.target].contains(&node));
            let object = if other.is_none() && !has_others {
                "nothing".to_owned()
            } else {
                object
            };
            // "Elements that “ERP” serves or realizes" is plainer than the passive.
            let is_of_name = all.is_empty()
                && self.unsaid.is_empty()
                && other.is_some_and(|own| {
                    self.template.is_pinned(own) && self.names[own].as_ref() == Some(&object)
                });
            all.push(link.told(&object, (is_forward, is_plural), is_of_name));
        }
        all
    }

    fn sets(&self) -> Vec<String> {
        let set = |own: &crate::pattern::SetTest| {
            let flags = [
                own.disjoint
                    .map(|is| if is { "disjoint " } else { "overlapping " }),
                own.complete
                    .map(|is| if is { "complete " } else { "incomplete " }),
            ];
            format!(
                "in {} {}generalization set",
                if own.negated { "no" } else { "one" },
                String::from_iter(flags.into_iter().flatten())
            )
        };
        self.template.conditions.sets.iter().map(set).collect()
    }

    fn exception(&self, group: &ForbiddenGroup) -> String {
        let (mut inner, mut clauses) = (Teller::new(&group.template), Vec::new());
        for (own, &outer) in inner.names.iter_mut().zip(&group.shared) {
            own.clone_from(&self.names[outer]);
        }
        for node in group.template.slots() {
            let Some(name) = inner.names[node].clone() else {
                clauses.push(format!("there is {}", inner.phrase(node, false)));
                continue;
            };
            let is_shared = node.index() < group.shared.len();
            let tests = tests_of(&group.template, TemplatePart::Node(node)).filter(|_| is_shared);
            clauses.extend(tests.map(|own| format!("for {name}, {}", test_in_words(own))));
            let predicates = inner.predicates(node, false);
            clauses.extend(
                (!predicates.is_empty()).then(|| format!("{name} {}", listed(&predicates))),
            );
        }
        format!(
            ", but not where {}",
            with_remarks(listed(&clauses), &inner.sets())
        )
    }
}

/// A test such as "has no Owner" can follow "that". One such as "name contains…" cannot.
fn as_predicate(test: &str, is_plural: bool) -> Option<String> {
    match test.split_once(' ')? {
        ("has", rest) if is_plural => Some(format!("have {rest}")),
        ("is", rest) if is_plural => Some(format!("are {rest}")),
        ("has" | "is", _) => Some(test.to_owned()),
        _ => None,
    }
}

fn with_remarks(text: String, remarks: &[String]) -> String {
    if remarks.is_empty() {
        text
    } else {
        format!("{text} ({})", remarks.join(", "))
    }
}

/// It speaks first of what counts once, or else of the first node that is not pinned.
pub(crate) fn question(template: &Template) -> String {
    let anchors = Vec::from_iter(template.slots().filter(|&own| {
        template
            .conditions
            .anchors
            .contains(&TemplatePart::Node(own))
    }));
    let is_open = |&own: &Slot| !template.is_pinned(own);
    let Some(subject) = anchors
        .first()
        .copied()
        .or(template.slots().find(is_open))
        .or(template.slots().next())
    else {
        return String::new();
    };
    let mut teller = Teller::new(template);
    let mut text = capitalised(&teller.phrase(subject, true));
    text.extend(teller.sets().into_iter().map(|own| format!(", {own}")));
    text.extend(
        template
            .conditions
            .groups
            .iter()
            .map(|group| teller.exception(group)),
    );
    let mut counted = Vec::from_iter(anchors.iter().filter_map(|&own| {
        Some(
            teller.names[own]
                .as_ref()?
                .trim_start_matches("the ")
                .to_owned(),
        )
    }));
    counted.extend(
        (anchors.len() < template.conditions.anchors.len()).then(|| "marked relation".to_owned()),
    );
    if counted.is_empty() {
        text + "."
    } else {
        format!("{text}. Each {} counts once.", listed(&counted))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_template_reads_back_with_its_conditions() {
        for (text, expected) in [
            (
                "v 0 ApplicationComponent\nv 1 BusinessProcess\npath 0 1 Serving|Realization 1..2",
                "Application components that realize or serve a business process (in 1 to 2 steps).",
            ),
            (
                "v 0 role\nnot * 0 mediation",
                "Roles that are mediated by nothing.",
            ),
            (
                "v 0 role\nwithout\nv 1 kind\npath 0 1 Generalization\nend",
                "Roles, but not where the role specializes a kind (in any number of steps).",
            ),
            (
                "v 0 Node\nwhere 0 not property Owner",
                "Nodes that have no Owner.",
            ),
            (
                "v 0 Node\nv 1\ne 0 1 Serving\nwhere 0 name is Hub\nwhere 0 id is n7",
                "Elements that “Hub” serves.",
            ),
            (
                "v 0 kind\nv 1\nv 2 mode\npath 0 1 Generalization 0..*\ne 2 1 characterization\nanchor 0",
                "Kinds that are characterized by a mode (themselves or by inheritance). Each kind counts once.",
            ),
            (
                "v 0 relator\nv 1 role\nv 2 role\ne 0 1 mediation\ne 0 2 mediation",
                "Relators that mediate a role and mediate another role.",
            ),
        ] {
            assert_eq!(super::question(&crate::testing::template(text)), expected);
        }
    }
}
