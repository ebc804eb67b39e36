use std::collections::{BTreeMap, BTreeSet};

use super::Label;
use crate::error::{Error, Result};

/// A hierarchy of node and edge labels, in which a label may have several parents.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Taxonomy {
    pub(super) parents: BTreeMap<Label, Vec<Label>>,
    /// The labels that others lie below.
    pub(super) general: BTreeSet<Label>,
}

impl Taxonomy {
    /// A hierarchy from `(child, parent)` pairs.
    ///
    /// ```
    /// use leitmotif::{Label, Taxonomy};
    ///
    /// let [jet, aircraft] = ["Jet", "Aircraft"].map(Label::new);
    /// assert_eq!(Taxonomy::new([(jet, aircraft)])?.parents(jet), [aircraft]);
    /// assert!(Taxonomy::new([(jet, aircraft), (aircraft, jet)]).is_err());
    /// # Ok::<(), leitmotif::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the pairs form a cycle, which the error names.
    pub fn new(pairs: impl IntoIterator<Item = (Label, Label)>) -> Result<Self> {
        let mut taxonomy = Self::default();
        for (child, parent) in pairs.into_iter().collect::<BTreeSet<_>>() {
            taxonomy.parents.entry(child).or_default().push(parent);
            taxonomy.general.insert(parent);
        }
        if let Some(cycle) = taxonomy.cycle() {
            let names: Vec<&str> = cycle.iter().map(|label| label.name()).collect();
            return Err(
                Error::input(format!("the hierarchy has a cycle: {}", names.join(" < ")))
                    .remedy("Remove one of these steps"),
            );
        }
        taxonomy.drop_shortcuts();
        Ok(taxonomy)
    }

    /// The labels directly above `label`.
    pub fn parents(&self, label: Label) -> &[Label] {
        self.parents.get(&label).map_or(&[], Vec::as_slice)
    }

    /// Every `(child, parent)` pair.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (Label, Label)> {
        self.parents
            .iter()
            .flat_map(|(&child, parents)| parents.iter().map(move |&parent| (child, parent)))
    }

    /// The labels that others lie below.
    pub(crate) fn general_labels(&self) -> BTreeSet<Label> {
        self.general.clone()
    }

    /// The labels with all their ancestors.
    pub(crate) fn closure(&self, labels: impl IntoIterator<Item = Label>) -> BTreeSet<Label> {
        let mut found = BTreeSet::new();
        let mut waiting: Vec<Label> = labels.into_iter().collect();
        while let Some(label) = waiting.pop() {
            if found.insert(label) {
                waiting.extend(self.parents(label));
            }
        }
        found
    }

    /// Keeps only direct parents, so that "one level down" means the same however the file was written.
    fn drop_shortcuts(&mut self) {
        let crowded: Vec<Label> = self
            .parents
            .iter()
            .filter(|(_, parents)| parents.len() > 1)
            .map(|(&child, _)| child)
            .collect();
        for child in crowded {
            let higher = self.closure(
                self.parents(child)
                    .iter()
                    .flat_map(|&parent| self.parents(parent))
                    .copied(),
            );
            self.parents
                .entry(child)
                .or_default()
                .retain(|parent| !higher.contains(parent));
        }
    }

    fn cycle(&self) -> Option<Vec<Label>> {
        let mut cleared = BTreeSet::new();
        for &start in self.parents.keys() {
            let mut path = vec![start];
            let mut on_path = BTreeSet::from([start]);
            while let Some(&label) = path.last() {
                match self
                    .parents(label)
                    .iter()
                    .find(|parent| !cleared.contains(*parent))
                {
                    Some(&parent) if !on_path.insert(parent) => {
                        return Some(
                            path.into_iter()
                                .skip_while(|&other| other != parent)
                                .chain([parent])
                                .collect(),
                        );
                    }
                    Some(&parent) => path.push(parent),
                    None => {
                        cleared.insert(label);
                        path.pop();
                    }
                }
            }
        }
        None
    }
}
