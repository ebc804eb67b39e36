//! What UML and RefOntoUML write alike: references, ends, generalizations and their sets.

use crate::graph::{Attribute, GeneralizationSet, Label};
use crate::import::draft::{Concept, ModelDraft, subfolder};
use roxmltree::{Node, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

use crate::import::formats::ontouml::parts::{self, ClassDetails, End};
use crate::import::syntax::xml::Element;

pub(super) type Xml<'a> = Node<'a, 'a>;

/// The models and packages at the top of a file whose namespace fits.
pub(super) fn top_packages<'a>(root: Xml<'a>, fits: impl Fn(&str) -> bool) -> Vec<Xml<'a>> {
    let mut tops = if root.is("XMI") {
        root.children().collect()
    } else {
        vec![root]
    };
    tops.retain(|top| {
        (top.is("Model") || top.is("Package"))
            && fits(
                &top.tag_name()
                    .namespace()
                    .unwrap_or_default()
                    .to_lowercase(),
            )
    });
    tops
}

/// The packages that it lies in, below the one that is the model.
pub(in crate::import) fn package_of(element: Node<'_, '_>) -> Arc<str> {
    let packages = Vec::from_iter(
        element
            .ancestors()
            .skip(1)
            .filter(|own| own.xsi_type() == "Package" && !own.is("Package")),
    );
    packages.iter().rev().fold(Arc::default(), |path, own| {
        subfolder(&path, own.get("name"))
    })
}

/// The elements of a file, without what tools add to it, and without profiles.
pub(super) struct Elements<'a> {
    root: Xml<'a>,
    by_id: FxHashMap<&'a str, Xml<'a>>,
    /// By owner, tag, and position among the owner's children with that tag.
    by_step: FxHashMap<(NodeId, &'a str, usize), Xml<'a>>,
    positions: FxHashMap<NodeId, usize>,
    /// In the order of the file.
    pub all: Vec<Xml<'a>>,
}

impl<'a> Elements<'a> {
    pub(super) fn new(tops: &[Xml<'a>], root: Xml<'a>) -> Self {
        let mut elements = Self {
            root,
            by_id: FxHashMap::default(),
            by_step: FxHashMap::default(),
            positions: FxHashMap::default(),
            all: Vec::new(),
        };
        for &top in tops {
            elements.gather(top);
        }
        elements
    }

    fn gather(&mut self, owner: Xml<'a>) {
        self.all.push(owner);
        if !owner.prefixed("id").is_empty() {
            self.by_id.entry(owner.prefixed("id")).or_insert(owner);
        }
        let mut counts = FxHashMap::<&str, usize>::default();
        for child in owner.children().filter(Node::is_element) {
            let tag = child.tag_name().name();
            let position = counts.entry(tag).or_default();
            self.by_step.insert((owner.id(), tag, *position), child);
            self.positions.insert(child.id(), *position);
            *position += 1;
            if !child.is("Extension")
                && !child.is("eAnnotations")
                && !child.is("Profile")
                && child.xsi_type() != "Profile"
            {
                self.gather(child);
            }
        }
    }

    /// Its `xmi:id`, or else its path, such as `//@packagedElement.12/@ownedEnd.0`.
    pub(super) fn id(&self, element: Xml<'a>) -> String {
        if !element.prefixed("id").is_empty() {
            return element.prefixed("id").to_owned();
        }
        let mut steps = Vec::new();
        for step in element.ancestors().take_while(|step| *step != self.root) {
            steps.push(match self.positions.get(&step.id()) {
                Some(position) => format!("@{}.{position}", step.tag_name().name()),
                None => step
                    .prev_siblings()
                    .skip(1)
                    .filter(Node::is_element)
                    .count()
                    .to_string(),
            });
        }
        steps.push(if self.root.is("XMI") { "" } else { "/" }.to_owned());
        steps.reverse();
        steps.join("/")
    }

    pub(super) fn find(&self, reference: &str) -> Option<Xml<'a>> {
        if let Some(element) = self.by_id.get(reference) {
            return Some(*element);
        }
        let mut steps = reference.strip_prefix('/')?.split('/');
        let top = steps.next()?.parse().unwrap_or(0);
        let top = if self.root.is("XMI") {
            self.root.children().filter(Node::is_element).nth(top)?
        } else {
            self.root
        };
        steps.try_fold(top, |owner, step| {
            let step = step.strip_prefix('@')?;
            let (tag, position) = step.split_once('.').unwrap_or((step, "0"));
            let by_step: &FxHashMap<(NodeId, &str, usize), Xml<'a>> = &self.by_step;
            by_step
                .get(&(owner.id(), tag, position.parse().ok()?))
                .copied()
        })
    }

    /// The ids that a feature refers to, whether it is written as an attribute or as children.
    pub(super) fn references(&self, element: Xml<'a>, feature: &str) -> Vec<String> {
        let listed = element.get(feature);
        let mut references: Vec<&str> = if self.by_id.contains_key(listed) {
            vec![listed]
        } else {
            listed.split_whitespace().collect()
        };
        // A reference into another file may follow a hint at its type, such as `uml:Class`.
        if listed.contains('#') {
            references.retain(|word| word.contains('#') || !word.contains(':'));
        }
        for child in element.all(feature) {
            references.extend(
                [child.prefixed("idref"), child.get("href")]
                    .into_iter()
                    .find(|text| !text.is_empty()),
            );
        }
        let id = |reference: &str| {
            // What is not here keeps the name of its file, in which it may yet be found.
            let (file, own) = reference.rsplit_once('#').unwrap_or(("", reference));
            let is_elsewhere = !file.is_empty() && own.starts_with('/');
            let found = self.find(own).filter(|_| !is_elsewhere);
            found.map_or_else(
                || if file.is_empty() { own } else { reference }.to_owned(),
                |found| self.id(found),
            )
        };
        references.into_iter().map(id).collect()
    }

    pub(super) fn reference(&self, element: Xml<'a>, feature: &str) -> String {
        self.references(element, feature)
            .into_iter()
            .next()
            .unwrap_or_default()
    }

    pub(super) fn concept(&self, element: Xml<'a>, label: Label) -> Concept {
        let body = |comment: Xml<'a>| comment.child_or_attribute("body");
        Concept {
            documentation: Vec::from_iter(element.all("ownedComment").map(body)).join("\n"),
            folder: package_of(element),
            ..Concept::new(&self.id(element), element.get("name"), label)
        }
    }

    /// Its owned attributes, but for those that are ends of associations.
    pub(super) fn attributes(&self, class: Xml<'a>) -> impl Iterator<Item = Xml<'a>> {
        class
            .all("ownedAttribute")
            .filter(|attribute| self.reference(*attribute, "association").is_empty())
    }

    fn attribute(&self, property: Xml<'a>) -> Attribute {
        let End {
            element,
            cardinality,
            ..
        } = self.end(property);
        let type_name = self.find(&element).map_or_else(
            || element.rsplit(['#', '/']).next().unwrap_or_default(),
            |own| own.get("name"),
        );
        Attribute {
            name: property.get("name").to_owned(),
            type_name: type_name.to_owned(),
            cardinality,
        }
    }

    pub(super) fn add_class(&self, draft: &mut ModelDraft, class: Xml<'a>, label: Label) {
        let details = ClassDetails {
            is_abstract: class.flag("isAbstract"),
            attributes: self
                .attributes(class)
                .map(|attribute| self.attribute(attribute))
                .collect(),
            ..ClassDetails::default()
        };
        parts::add_class(draft, self.concept(class, label), &details);
    }

    /// In order, with the aggregation where the file has it.
    pub(super) fn ends(&self, association: Xml<'a>) -> Vec<End> {
        let members = self.references(association, "memberEnd");
        if members.is_empty() {
            return association
                .all("ownedEnd")
                .map(|end| self.end(end))
                .collect();
        }
        members
            .iter()
            .map(|id| self.find(id).map(|end| self.end(end)).unwrap_or_default())
            .collect()
    }

    pub(super) fn end(&self, property: Xml<'a>) -> End {
        End {
            id: self.id(property),
            element: self.reference(property, "type"),
            cardinality: cardinality(property),
            aggregation: property.get("aggregation").to_owned(),
            is_read_only: property.flag("isReadOnly"),
            subsets: self.references(property, "subsettedProperty"),
            redefines: self.references(property, "redefinedProperty"),
        }
    }

    /// The generalizations that these members own, and the sets among the members.
    pub(super) fn add_generalizations(&self, draft: &mut ModelDraft, members: &[Xml<'a>]) {
        let (sets, others): (Vec<Xml<'a>>, Vec<Xml<'a>>) = members
            .iter()
            .partition(|member| member.xsi_type() == "GeneralizationSet");
        let mut claimed = FxHashMap::<String, Vec<String>>::default();
        for owner in others {
            for link in owner.all("generalization") {
                parts::add_generalization(
                    draft,
                    self.concept(link, Label::missing()),
                    &self.id(owner),
                    &self.reference(link, "general"),
                );
                for set in self.references(link, "generalizationSet") {
                    claimed.entry(set).or_default().push(self.id(link));
                }
            }
        }
        for set in sets {
            // Either side may be the only one that records the membership.
            let (id, mut links, mut seen) = (
                self.id(set),
                self.references(set, "generalization"),
                FxHashSet::default(),
            );
            links.extend(claimed.remove(&id).unwrap_or_default());
            links.retain(|link| seen.insert(link.clone()));
            let set = GeneralizationSet {
                id,
                name: set.get("name").to_owned(),
                edges: Vec::new(),
                disjoint: set.flag("isDisjoint"),
                complete: set.flag("isCovering"),
            };
            draft.sets.push((set, links));
        }
    }
}

fn cardinality(property: Xml<'_>) -> String {
    let bound = |name: &str| {
        property.first(name).map(|bound| match bound.get("value") {
            "" => "0",
            "-1" => "*",
            value => value,
        })
    };
    match (bound("lowerValue").unwrap_or("1"), bound("upperValue")) {
        // Some tools put the whole range into one bound.
        (range, _) | (_, Some(range)) if range.contains("..") => range.to_owned(),
        ("*", _) => "0..*".to_owned(),
        (lower, upper) if lower == upper.unwrap_or("1") => lower.to_owned(),
        (lower, upper) => format!("{lower}..{}", upper.unwrap_or("1")),
    }
}
