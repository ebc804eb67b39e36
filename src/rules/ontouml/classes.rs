//! An OntoUML model with its hierarchy worked out, and the terms that the rules are stated in.

use super::stereotype::Stereotype;
use crate::graph::{EdgeId, Label, Model, ModelData, NodeId, keys, multiplicity};
use crate::rules::bare::type_of;
use crate::rules::reporter::{Checked, Cut, Reporter};

pub(super) const SOURCE: usize = 0;
pub(super) const TARGET: usize = 1;
pub(super) const PARTHOODS: &[&str] = &[
    "componentOf",
    "memberOf",
    "subCollectionOf",
    "subQuantityOf",
];

pub(in crate::rules) struct Classes {
    /// With stereotypes as anti-patterns count them. Mediations run from the relator, and parthoods to the whole.
    pub model: Model,
    /// The stereotypes as the author gave them.
    pub(super) declared: Vec<Stereotype>,
    /// By class: its generalizations, upward.
    pub(super) generalizations: Vec<Vec<EdgeId>>,
    pub(super) children: Vec<Vec<NodeId>>,
    /// By class: itself and its ancestors, sorted.
    lineages: Vec<Vec<NodeId>>,
    /// By class: itself and its descendants, sorted.
    families: Vec<Vec<NodeId>>,
    /// By class: the relations that start at it, and those that end at it.
    relations: Vec<[Vec<EdgeId>; 2]>,
    /// By class: the generalization sets that it is a member of.
    sets: Vec<Vec<usize>>,
}

impl Classes {
    pub(in crate::rules) const MOST_ANCESTORS: usize = 2_000_000;

    pub(in crate::rules) fn new(bare: &Model) -> Checked<Self> {
        let (graph, count) = (bare.graph(), bare.graph().node_count());
        let mut classes = Self {
            model: bare.clone(),
            declared: graph
                .nodes()
                .map(|class| Stereotype::of(type_of(bare, class)))
                .collect(),
            generalizations: vec![Vec::new(); count],
            children: vec![Vec::new(); count],
            lineages: Vec::new(),
            families: vec![Vec::new(); count],
            relations: vec![Default::default(); count],
            sets: vec![Vec::new(); count],
        };
        for (id, edge) in graph
            .numbered_edges()
            .filter(|entry| entry.1.label.name() == "Generalization")
        {
            classes.generalizations[edge.source].push(id);
            classes.children[edge.target].push(edge.source);
        }
        for children in &mut classes.children {
            children.sort_unstable();
            children.dedup();
        }
        for position in 0..bare.details().generalization_sets.len() {
            for member in classes.members(position) {
                classes.sets[member].push(position);
            }
        }
        classes.trace_lineages()?;
        classes.normalize();
        for id in Vec::from_iter(classes.all_relations()) {
            for (side, end) in classes.ends(id).into_iter().enumerate() {
                classes.relations[end][side].push(id);
            }
        }
        Ok(classes)
    }

    fn trace_lineages(&mut self) -> Checked {
        let (mut reached_from, mut steps) = (vec![None; self.declared.len()], 0);
        for class in self.all() {
            let (mut lineage, mut next) = (vec![class], 0);
            reached_from[class] = Some(class);
            while let Some(&lower) = lineage.get(next) {
                for &edge in &self.generalizations[lower] {
                    let parent = self.ends(edge)[TARGET];
                    if reached_from[parent].replace(class) != Some(class) {
                        lineage.push(parent);
                    }
                }
                steps += self.generalizations[lower].len();
                self.families[lower].push(class);
                next += 1;
            }
            if steps > Self::MOST_ANCESTORS {
                return Err(Cut::HierarchyTooDeep);
            }
            lineage.sort_unstable();
            self.lineages.push(lineage);
        }
        Ok(())
    }

    /// A subkind under one sort of moment, and under no provider, counts as that moment.
    fn counted_as(&self, class: NodeId) -> Stereotype {
        let own = self.declared[class].simplified();
        let above = self
            .lineage(class)
            .iter()
            .map(|&other| self.declared[other].simplified());
        let mut suppliers = above.filter(|other| other.is_provider() || other.is_moment());
        match suppliers.next() {
            Some(first)
                if own.is("subkind")
                    && first.is_moment()
                    && suppliers.all(|other| other == first) =>
            {
                first
            }
            _ => own,
        }
    }

    fn normalize(&mut self) {
        let counted = |class, _: &[Label]| vec![Label::new(self.counted_as(class).0)];
        let graph = self.model.graph().relabelled(counted, |_, label| label);
        self.model = ModelData {
            graph,
            ..self.model.data().clone()
        }
        .into();
        let is_backward = |&id: &EdgeId| {
            let has_diamond = |side: usize| {
                self.model
                    .details()
                    .edge_property(id, keys::AGGREGATION[side])
                    .is_some()
            };
            let [source, target] = self.ends(id);
            let claim = |class| {
                (
                    self.stereotype(class).is("relator"),
                    self.is_a_relator(class),
                )
            };
            match self.label(id) {
                "mediation" => claim(target) > claim(source),
                label => PARTHOODS.contains(&label) && has_diamond(SOURCE) && !has_diamond(TARGET),
            }
        };
        let backward = Vec::from_iter(self.all_relations().filter(is_backward));
        self.model = self.model.clone().with_turned(&backward);
    }

    pub(super) fn all(&self) -> impl Iterator<Item = NodeId> + use<> {
        self.model.graph().nodes()
    }

    pub(super) fn stereotype(&self, class: NodeId) -> Stereotype {
        Stereotype::of(type_of(&self.model, class))
    }

    pub(super) fn lineage(&self, class: NodeId) -> &[NodeId] {
        &self.lineages[class]
    }

    pub(super) fn ancestors(&self, class: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        self.lineage(class)
            .iter()
            .copied()
            .filter(move |&other| other != class)
    }

    pub(super) fn family(&self, class: NodeId) -> &[NodeId] {
        &self.families[class]
    }

    pub(super) fn is_a(&self, class: NodeId, other: NodeId) -> bool {
        self.lineage(class).binary_search(&other).is_ok()
    }

    pub(super) fn is_a_relator(&self, class: NodeId) -> bool {
        self.lineage(class)
            .iter()
            .any(|&other| self.stereotype(other).is("relator"))
    }

    pub(super) fn providers(&self, class: NodeId) -> Vec<NodeId> {
        self.lineage(class)
            .iter()
            .copied()
            .filter(|&other| self.stereotype(other).is_provider())
            .collect()
    }

    pub(super) fn has(&self, class: NodeId, key: &str) -> bool {
        self.model.details().node_property(class, key).is_some()
    }

    /// The children in a generalization set.
    pub(super) fn members(&self, set: usize) -> Vec<NodeId> {
        let edges = &self.model.details().generalization_sets[set].edges;
        let mut members: Vec<NodeId> = edges.iter().map(|&edge| self.ends(edge)[SOURCE]).collect();
        members.sort_unstable();
        members.dedup();
        members
    }

    /// All edges but the generalizations.
    pub(super) fn all_relations(&self) -> impl Iterator<Item = EdgeId> {
        EdgeId::up_to(self.model.graph().edges().len())
            .filter(|&id| self.label(id) != "Generalization")
    }

    pub(super) fn label(&self, relation: EdgeId) -> &'static str {
        self.model.graph().edges()[relation].label.name()
    }

    pub(super) fn ends(&self, relation: EdgeId) -> [NodeId; 2] {
        let edge = self.model.graph().edges()[relation];
        [edge.source, edge.target]
    }

    /// With many as the largest number.
    pub(super) fn upper_bound(&self, relation: EdgeId, side: usize) -> u64 {
        let text = self
            .model
            .details()
            .edge_property(relation, keys::CARDINALITY[side]);
        multiplicity(text.unwrap_or_default()).1.unwrap_or(u64::MAX)
    }

    pub(super) fn relations(&self, class: NodeId, side: usize) -> &[EdgeId] {
        &self.relations[class][side]
    }

    /// The relations with one of these labels that have the class itself at that side.
    pub(super) fn own(&self, class: NodeId, labels: &[&str], side: usize) -> Vec<EdgeId> {
        self.relations(class, side)
            .iter()
            .copied()
            .filter(|&id| labels.contains(&self.label(id)))
            .collect()
    }

    /// Its own, and those of its ancestors.
    pub(super) fn inherited(
        &self,
        class: NodeId,
        labels: &[&str],
        side: usize,
        reporter: &mut Reporter<'_>,
    ) -> Checked<Vec<EdgeId>> {
        reporter.spend(
            self.lineage(class)
                .iter()
                .map(|&other| 1 + self.relations(other, side).len())
                .sum(),
        )?;
        Ok(self
            .lineage(class)
            .iter()
            .flat_map(|&other| self.own(other, labels, side))
            .collect())
    }

    /// By class: whether it inherits no attribute and no relation with a datatype.
    pub(super) fn without_properties(&self) -> Vec<bool> {
        let mut has_own: Vec<bool> = self
            .all()
            .map(|class| self.has(class, keys::ATTRIBUTES))
            .collect();
        for ends in self.all_relations().map(|id| self.ends(id)) {
            if ends
                .iter()
                .any(|&end| matches!(self.stereotype(end).0, "datatype" | "enumeration"))
            {
                (has_own[ends[SOURCE]], has_own[ends[TARGET]]) = (true, true);
            }
        }
        self.all()
            .map(|class| !self.lineage(class).iter().any(|&other| has_own[other]))
            .collect()
    }

    fn are_disjoint(&self, pair: [NodeId; 2], reporter: &mut Reporter<'_>) -> Checked<bool> {
        let sets = &self.model.details().generalization_sets;
        let [first, second] = pair.map(|class| {
            let memberships = self
                .lineage(class)
                .iter()
                .flat_map(|&member| self.sets[member].iter().map(move |&set| (set, member)));
            Vec::from_iter(memberships.filter(|entry| sets[entry.0].disjoint))
        });
        reporter.spend(first.len() * second.len())?;
        Ok(first
            .iter()
            .any(|a| second.iter().any(|b| a.0 == b.0 && a.1 != b.1)))
    }

    /// Whether one thing can be an instance of both, where neither is the other's subtype.
    pub(super) fn overlap(&self, pair: [NodeId; 2], reporter: &mut Reporter<'_>) -> Checked<bool> {
        let [a, b] = pair;
        reporter.spend(4 * (self.lineage(a).len() + self.lineage(b).len()))?;
        let share_an_ancestor = || {
            self.ancestors(a)
                .any(|other| other != b && self.is_a(b, other))
        };
        let can_meet = if pair.iter().all(|&class| self.stereotype(class).is_heir()) {
            let providers = self.providers(a);
            providers.len() <= 1 && providers == self.providers(b) && share_an_ancestor()
        } else if pair
            .iter()
            .all(|&class| self.stereotype(class).is_non_sortal())
        {
            reporter.spend(4 * (self.family(a).len() + self.family(b).len()))?;
            let is_open = |class| {
                self.family(class)
                    .iter()
                    .all(|&other| self.stereotype(other).is_non_sortal())
            };
            self.family(a).iter().any(|&other| self.is_a(other, b))
                || (share_an_ancestor() && (is_open(a) || is_open(b)))
        } else {
            false
        };
        Ok(can_meet && !self.are_disjoint(pair, reporter)?)
    }
}
