//! Where a pattern lies in each model: all its embeddings while they are few, else domains and one witness.

use super::lists::{self, Block, List};
use crate::graph::{ModelId, NodeId};
use crate::matching::Domains;
use crate::mining::search::worker::Context;

#[derive(Clone, Debug)]
pub(crate) struct DomainBounds {
    pub domains: Domains,
    pub witness: Vec<NodeId>,
    /// The mean size of a domain when an ancestor last turned out too large for a list.
    pub size_at_overflow: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Storage {
    /// A part of [`Projection::listed`].
    Listed {
        start: usize,
        length: u32,
    },
    Bounded(Box<DomainBounds>),
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub model: ModelId,
    /// The position of the same model among the parent's entries.
    pub origin: u32,
    pub storage: Storage,
}

impl Entry {
    /// The blocks of its list, and more than any list has if there is none.
    #[inline]
    pub(crate) fn cost(&self) -> u32 {
        match self.storage {
            Storage::Listed { length, .. } => length,
            Storage::Bounded(_) => u32::MAX,
        }
    }
}

/// One entry for each model that holds the pattern, the costly ones last.
#[derive(Clone, Debug)]
pub(crate) struct Projection {
    pub entries: Vec<Entry>,
    pub(super) listed: Vec<Block>,
    pub(super) node_count: usize,
}

/// How an entry knows its embeddings.
pub(crate) enum Embeddings<'a> {
    Listed(List<'a>),
    Bounded(&'a DomainBounds),
}

impl Projection {
    /// For a pattern with this many nodes.
    pub(crate) fn empty(node_count: usize) -> Self {
        Self {
            entries: Vec::new(),
            listed: Vec::new(),
            node_count,
        }
    }

    /// Roughly its bytes.
    pub(crate) fn weight(&self) -> usize {
        size_of_val(&self.listed[..]) + size_of_val(&self.entries[..])
    }

    #[inline]
    pub(crate) fn embeddings<'a>(&'a self, entry: &'a Entry) -> Embeddings<'a> {
        match entry.storage {
            Storage::Listed { start, length } => Embeddings::Listed(List {
                blocks: &self.listed[start..][..length as usize],
                node_count: self.node_count,
            }),
            Storage::Bounded(ref bounds) => Embeddings::Bounded(bounds),
        }
    }

    /// What has been listed from `start` on.
    #[inline]
    pub(super) fn listed_from(&self, start: usize) -> Storage {
        Storage::Listed {
            start,
            length: (self.listed.len() - start) as u32,
        }
    }

    /// Adds a model in which a pattern of one node lies on these nodes.
    pub(crate) fn push_nodes(&mut self, context: &Context<'_>, model: ModelId, nodes: &[NodeId]) {
        let host = &context.index.hosts[model];
        let storage = if nodes.len() <= context.settings.list_budget(host) {
            let start = self.listed.len();
            let twins = &context.leaf_types.of_host(model).twins;
            for &node in nodes.iter().filter(|&&node| twins.are_in_order(&[node])) {
                lists::push(&mut self.listed, &[node]);
            }
            self.listed_from(start)
        } else {
            Storage::Bounded(Box::new(DomainBounds {
                domains: Domains::of_one_node(host, nodes),
                witness: nodes[..1].to_vec(),
                size_at_overflow: None,
            }))
        };
        self.entries.push(Entry {
            model,
            origin: 0,
            storage,
        });
    }
}
