//! Which relationships ArchiMate allows between which types.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::Label;

#[derive(Default)]
struct Table {
    /// By source and target.
    allowed: FxHashMap<[Label; 2], Vec<Label>>,
    types: FxHashSet<Label>,
    relationships: FxHashSet<Label>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    Table::parse(include_str!(
        "../../../assets/rules/archimate-relationships.txt"
    ))
});

impl Table {
    fn parse(text: &str) -> Self {
        let (mut table, mut groups, mut relationships) = (
            Self::default(),
            FxHashMap::<&str, Vec<Label>>::default(),
            Vec::new(),
        );
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let members = |words: &str| -> Vec<Label> {
                let expanded = |word| {
                    groups
                        .get(word)
                        .cloned()
                        .unwrap_or_else(|| vec![Label::new(word)])
                };
                words.split_whitespace().flat_map(expanded).collect()
            };
            if let Some(list) = line.strip_prefix('[') {
                relationships = members(list.trim_end().trim_end_matches(']'));
                table.relationships.extend(&relationships);
            } else if let Some((name, words)) = line.split_once(" = ") {
                groups.insert(name, members(words));
            } else if let Some((sources, targets)) = line.split_once(" -> ") {
                let targets = members(targets);
                for source in members(sources) {
                    table.types.insert(source);
                    for &target in &targets {
                        let target = if target.name() == "itself" {
                            source
                        } else {
                            target
                        };
                        table
                            .allowed
                            .entry([source, target])
                            .or_default()
                            .extend(&relationships);
                    }
                }
            }
        }
        for allowed in table.allowed.values_mut() {
            allowed.sort();
            allowed.dedup();
        }
        table
    }
}

pub(super) fn is_type(label: Label) -> bool {
    TABLE.types.contains(&label)
}

pub(super) fn is_relationship(label: Label) -> bool {
    TABLE.relationships.contains(&label)
}

/// From the first type to the second.
pub(super) fn allowed(ends: [Label; 2]) -> &'static [Label] {
    TABLE.allowed.get(&ends).map_or(&[], Vec::as_slice)
}

pub(in crate::rules) fn is_legal(relationship: Label, ends: [Label; 2]) -> bool {
    allowed(ends).contains(&relationship)
}
