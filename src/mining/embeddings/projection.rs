//! Where a pattern lies in each model: all its embeddings while they are few, else domains and one witness.

use super::lists::{EmbeddingLister, Image, SlotTable};
use crate::graph::{ModelId, NodeId};
use crate::matching::Domains;
use crate::mining::search::worker::{Context, Worker};

#[derive(Clone, Debug)]
pub(crate) struct DomainBounds {
    pub domains: Domains,
    pub witness: Vec<NodeId>,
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
    pub storage: Storage,
}

/// One entry for each model that holds the pattern, in the order of the models.
#[derive(Clone, Debug, Default)]
pub(crate) struct Projection {
    pub entries: Vec<Entry>,
    /// Embeddings, each the images of the pattern's nodes in order.
    pub(super) listed: Vec<Image>,
}

/// How an entry knows its embeddings.
pub(crate) enum Embeddings<'a> {
    Listed(&'a [Image]),
    Bounded(&'a DomainBounds),
}

pub(crate) fn lister<'a>(
    context: &'a Context<'_>,
    model: ModelId,
    slot_of: &'a mut SlotTable,
) -> EmbeddingLister<'a> {
    EmbeddingLister {
        index: context.index,
        host: &context.index.hosts[model],
        leaf_types: context.leaf_types.of_host(model),
        slot_of,
    }
}

impl Projection {
    /// Roughly its bytes.
    pub(crate) fn weight(&self) -> usize {
        size_of_val(&self.listed[..]) + size_of_val(&self.entries[..])
    }

    #[inline]
    pub(crate) fn embeddings<'a>(&'a self, entry: &'a Entry) -> Embeddings<'a> {
        match entry.storage {
            Storage::Listed { start, length } => {
                Embeddings::Listed(&self.listed[start..][..length as usize])
            }
            Storage::Bounded(ref bounds) => Embeddings::Bounded(bounds),
        }
    }

    pub(crate) fn close_list(&mut self, model: ModelId, start: usize) {
        self.entries.push(Entry {
            model,
            storage: Storage::Listed {
                start,
                length: (self.listed.len() - start) as u32,
            },
        });
    }

    /// Adds a model in which a pattern of one node lies on these nodes.
    pub(crate) fn push_nodes(
        &mut self,
        context: &Context<'_>,
        worker: &mut Worker,
        model: ModelId,
        nodes: &[NodeId],
    ) {
        let host = &context.index.hosts[model];
        if nodes.len() <= context.settings.list_budget(host) {
            let start = self.listed.len();
            let mut lister = lister(context, model, &mut worker.slot_of);
            nodes
                .iter()
                .for_each(|&node| lister.push(&[node], &mut self.listed));
            return self.close_list(model, start);
        }
        let domains = Domains::of_one_node(host, nodes);
        self.entries.push(Entry {
            model,
            storage: Storage::Bounded(Box::new(DomainBounds {
                domains,
                witness: nodes[..1].to_vec(),
            })),
        });
    }
}
