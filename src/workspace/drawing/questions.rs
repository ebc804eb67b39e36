//! Drawings that are ready to use, and changes that ask a wider question.

use crate::insight::question;
use std::sync::LazyLock;

use super::{Drawing, DrawnEdge, DrawnTest};
use crate::diagram::{Lengths, Style};
use crate::graph::{Label, Language, Model, NodeId};
use crate::pattern::{Comparison, Detail, DetailTest, LabelTest, Slot, Template};
use crate::wording::excerpt;

pub(crate) fn ready_questions(language: Language) -> &'static [Template] {
    static ALL: LazyLock<[Vec<Template>; 2]> = LazyLock::new(|| {
        [
            include_str!("../../../assets/questions/ontouml.txt"),
            include_str!("../../../assets/questions/archimate.txt"),
        ]
        .map(|text| crate::parse_templates(text).unwrap_or_default())
    });
    match language {
        Language::OntoUml => &ALL[0],
        Language::ArchiMate => &ALL[1],
        Language::Conceptual | Language::Neutral => &[],
    }
}

/// The relations that carry a dependency, and whether it is their target that depends on their source.
fn dependencies(model: &Model) -> (LabelTest, bool) {
    let (names, is_forward): (&[&str], _) = match model.language() {
        Language::ArchiMate => (
            &["Serving", "Realization", "Assignment", "Flow", "Triggering"],
            true,
        ),
        Language::OntoUml => (
            &[
                "Generalization",
                "mediation",
                "characterization",
                "externalDependence",
                "historicalDependence",
            ],
            false,
        ),
        Language::Conceptual | Language::Neutral => return (LabelTest::ANY, false),
    };
    let used = labels_among(model, names);
    (
        LabelTest::new(
            if used.is_empty() {
                vec![Label::new(names[0])]
            } else {
                used
            },
            false,
        ),
        is_forward,
    )
}

/// As the model has them, which may be with a detail such as `[read]`.
fn labels_among(model: &Model, names: &[&str]) -> Vec<Label> {
    Vec::from_iter(std::collections::BTreeSet::from_iter(
        model
            .graph()
            .edge_labels()
            .filter(|own| names.contains(&own.base())),
    ))
}

impl Drawing {
    pub(crate) fn require(&mut self, node: Slot, detail: Detail, value: &str) {
        let test = DetailTest {
            detail,
            comparison: Comparison::Is(value.to_owned()),
            negated: false,
        };
        self.nodes[node]
            .conditions
            .tests
            .push(DrawnTest { test, group: None });
    }

    /// Once a ready question is changed, its name is wrong. From then on its sentence names it, until the user gives it a name.
    pub(crate) fn name_after_change(&self, before: &Self) -> Option<String> {
        let said = |own: &Self| question(&own.template()).trim_end_matches('.').to_owned();
        let is_ready = || {
            Language::ALL
                .into_iter()
                .flat_map(ready_questions)
                .any(|own| own.name == before.name)
        };
        let has_changed = self.name == before.name && self.template() != before.template();
        (has_changed && !self.nodes.is_empty() && (is_ready() || before.name == said(before)))
            .then(|| said(self))
    }

    /// What depends on an element at any distance, or with `is_upstream` what it depends on.
    pub(crate) fn of_dependencies(
        model: &Model,
        node: NodeId,
        is_upstream: bool,
        style: &Style,
    ) -> Self {
        let name = model.node_name(node);
        let title = if is_upstream {
            format!("What {} depends on", excerpt(&name))
        } else {
            format!("What depends on {}", excerpt(&name))
        };
        let mut drawing = Self {
            name: title,
            ..Self::default()
        };
        let mut start = drawing.add_node(
            model
                .graph()
                .labels(node)
                .iter()
                .copied()
                .map(LabelTest::is)
                .collect(),
            emath::Pos2::ZERO,
        );
        // Ids need not differ between models, so the name is asked for too.
        drawing.require(start, Detail::Name, &name);
        drawing.require(start, Detail::Id, &model.node_id(node));
        let ((test, is_forward), mut lengths) = (dependencies(model), Lengths::ANY);
        // An access points at the data, on which its source depends.
        let is_accessed = model
            .graph()
            .edges()
            .iter()
            .any(|edge| edge.target == node && edge.label.base() == "Access");
        if is_accessed && !is_upstream {
            let user = drawing.add_node(Vec::new(), emath::Pos2::ZERO);
            drawing.edges.push(DrawnEdge::new(
                [user, start],
                LabelTest::new(labels_among(model, &["Access"]), false),
            ));
            (start, lengths.least) = (user, 0);
        }
        let parts = is_upstream
            .then(|| drawing.add_parts(model, node, start))
            .flatten();
        let start = parts.unwrap_or(start);
        let other = drawing.add_node(Vec::new(), emath::Pos2::ZERO);
        drawing.nodes[other].conditions.is_anchor = parts.is_some();
        let ends = if is_forward == is_upstream {
            [other, start]
        } else {
            [start, other]
        };
        drawing.edges.push(DrawnEdge {
            lengths: Some(lengths),
            ..DrawnEdge::new(ends, test)
        });
        drawing.tidy(style);
        drawing
    }

    /// A whole needs whatever its parts need. Returns a new node for the whole or any part of it, if it has parts.
    fn add_parts(&mut self, model: &Model, node: NodeId, whole: Slot) -> Option<Slot> {
        model
            .graph()
            .edges()
            .iter()
            .find(|edge| edge.source == node && edge.label.base() == "Composition")?;
        let part = self.add_node(Vec::new(), emath::Pos2::ZERO);
        self.edges.push(DrawnEdge {
            lengths: Some(Lengths::IS_A),
            ..DrawnEdge::new(
                [whole, part],
                LabelTest::new(labels_among(model, &["Composition"]), false),
            )
        });
        Some(part)
    }

    /// The line "is a" by which some element inherits this end of a relation, if the box there is for nothing else.
    pub(crate) fn inheritance_of(&self, edge: usize, end: usize) -> Option<usize> {
        let node = self.edges[edge].ends[end];
        let mut others = (0..self.edges.len())
            .filter(|&own| own != edge && self.edges[own].ends.contains(&node));
        let (line, is_only) = (others.next()?, others.next().is_none());
        let (own, drawn) = (&self.edges[line], &self.nodes[node]);
        let is_bare = drawn.tests.is_empty()
            && drawn.conditions.tests.is_empty()
            && !drawn.conditions.is_anchor;
        (is_only
            && is_bare
            && own.ends[1] == node
            && own
                .lengths
                .is_some_and(|lengths| lengths.means_is_a(&own.test)))
        .then_some(line)
    }

    /// Lets one end of a relation lie on its element or on a supertype, or takes that back. Returns the relation's new position.
    pub(crate) fn switch_inherited(&mut self, edge: usize, end: usize, subtyping: Label) -> usize {
        let node = self.edges[edge].ends[end];
        if let Some(line) = self.inheritance_of(edge, end) {
            self.edges[edge].ends[end] = self.edges[line].ends[0];
            *self = self.part(&self.slots().filter(|&own| own != node).collect());
            return edge - usize::from(line < edge);
        }
        let [near, far] = [end, 1 - end]
            .map(|own| emath::Pos2::from(self.nodes[self.edges[edge].ends[own]].centre));
        let aside = (far - near).normalized().rot90();
        let supertype = self.add_node(
            Vec::new(),
            near.lerp(far, 0.5) + 150.0 * if aside.y > 0.0 { -aside } else { aside },
        );
        let conditions = &mut self.nodes[supertype].conditions;
        conditions.group = self.edges[edge].conditions.group;
        self.edges[edge].ends[end] = supertype;
        self.edges.push(DrawnEdge {
            lengths: Some(Lengths::IS_A),
            ..DrawnEdge::new([node, supertype], LabelTest::is(subtyping))
        });
        edge
    }
}
