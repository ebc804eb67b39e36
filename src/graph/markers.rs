//! Individual markers of conceptual graphs, as in `Person:Mary`.
//!
//! A marker belongs to the concept, and so to all its types: `Pilot:Mary` lies below `Pilot` and below `Person:Mary`.

use std::collections::BTreeSet;

use super::{Label, Taxonomy};

fn marked(kind: Label, marker: &str) -> Label {
    Label::new(&format!("{kind}:{marker}"))
}

impl Taxonomy {
    fn names(&self, label: Label) -> bool {
        self.parents.contains_key(&label) || self.general.contains(&label)
    }

    /// A concept's label as its type and its marker. A colon in one of the hierarchy's own names starts no marker.
    pub(crate) fn split_marker(&self, label: Label) -> (Label, Option<&'static str>) {
        let name = label.name();
        if !name.contains(':') || self.names(label) {
            return (label, None);
        }
        let colons = name
            .match_indices(':')
            .map(|(at, _)| at)
            .filter(|&at| at > 0 && at + 1 < name.len());
        let splits = colons.map(|at| (Label::new(&name[..at]), Some(&name[at + 1..])));
        let longest_known = splits.clone().rfind(|split| self.names(split.0));
        longest_known
            .or_else(|| splits.clone().next())
            .unwrap_or((label, None))
    }

    fn types_and_markers(&self, labels: &[Label]) -> (BTreeSet<Label>, BTreeSet<&'static str>) {
        let splits = labels.iter().map(|&label| self.split_marker(label));
        (
            splits.clone().map(|split| split.0).collect(),
            splits.filter_map(|split| split.1).collect(),
        )
    }

    /// Every label that a concept with these labels carries.
    pub(crate) fn carried_by_concept(&self, labels: &[Label]) -> BTreeSet<Label> {
        let (types, markers) = self.types_and_markers(labels);
        let types = self.closure(types);
        let with_markers = markers
            .iter()
            .flat_map(|marker| types.iter().map(|&kind| marked(kind, marker)));
        with_markers.chain(types.iter().copied()).collect()
    }

    /// The one spelling of a concept, sorted: its most specific types, each with every marker.
    pub(crate) fn spell_concept(&self, labels: &[Label]) -> Vec<Label> {
        let (types, markers) = self.types_and_markers(labels);
        let implied = self.closure(types.iter().flat_map(|&kind| self.parents(kind)).copied());
        let specific = types.difference(&implied).copied();
        if markers.is_empty() {
            return specific.collect();
        }
        let labels =
            specific.flat_map(|kind| markers.iter().map(move |marker| marked(kind, marker)));
        labels.collect::<BTreeSet<Label>>().into_iter().collect()
    }

    /// The hierarchy with a place for each of these concept labels that has a marker.
    pub(crate) fn with_markers(&self, labels: impl IntoIterator<Item = Label>) -> Self {
        let mut taxonomy = self.clone();
        for label in labels {
            let (own, Some(marker)) = self.split_marker(label) else {
                continue;
            };
            for kind in self
                .closure([own])
                .into_iter()
                .filter(|&kind| !self.names(marked(kind, marker)))
            {
                let above = self
                    .parents(kind)
                    .iter()
                    .map(|&parent| marked(parent, marker));
                let parents: BTreeSet<Label> = above
                    .filter(|&parent| !self.names(parent))
                    .chain([kind])
                    .collect();
                taxonomy.general.extend(&parents);
                taxonomy
                    .parents
                    .insert(marked(kind, marker), parents.into_iter().collect());
            }
        }
        taxonomy
    }
}
