//! Listed embeddings. Beside each image stands a summary of what lies around it, which is updated as the embedding
//! grows. A scan then only joins summaries, and need not look at the model again.

use super::extender::{Extender, StoredNode};
use crate::graph::NodeId;
use crate::matching::{Host, Index};
use crate::mining::extensions::leaf_types::ModelLeafTypes;
use crate::mining::extensions::step_mask::{LeafTypeId, StepMask};
use crate::pattern::Slot;

/// A model node in a listed embedding, and above it its mask. Models too large for 16 bits are never listed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Image(u32);

impl StoredNode for Image {
    const HAS_MASK: bool = true;

    #[inline]
    fn node(self) -> NodeId {
        NodeId(self.0 & 0xffff)
    }

    #[inline]
    fn mask(self) -> StepMask {
        StepMask((self.0 >> 16) as u16)
    }
}

impl Image {
    #[inline]
    fn new(node: NodeId, mask: StepMask) -> Self {
        Self(node.0 | u32::from(mask.0) << 16)
    }
}

/// For each pattern node, all that is open in any of some embeddings.
#[derive(Default)]
pub(crate) struct MaskUnion(Vec<Image>);

impl MaskUnion {
    /// Joins whole images, nodes and all, since that is what vector instructions do best.
    #[inline]
    pub(crate) fn set_to_list(&mut self, list: &[Image], node_count: usize) {
        self.0.clear();
        self.0.extend_from_slice(&list[..node_count]);
        for embedding in list[node_count..].chunks(node_count) {
            self.0
                .iter_mut()
                .zip(embedding)
                .for_each(|(all, image)| all.0 |= image.0);
        }
    }

    pub(crate) fn set_to_witness(&mut self, witness: &[NodeId]) {
        self.0.clear();
        self.0.extend(
            witness
                .iter()
                .map(|node| Image::new(NodeId(0), node.mask())),
        );
    }

    #[inline]
    pub(crate) fn at(&self, node: Slot) -> StepMask {
        self.0[node].mask()
    }
}

/// A step that adds a node, as the lister needs it.
#[derive(Clone, Copy)]
pub(crate) struct NewNode {
    pub anchor: Slot,
    pub leaf_type: LeafTypeId,
    /// An equal leaf on the same anchor, if the two may be listed in one order only where both are dead ends.
    pub twin: Option<Slot>,
}

/// Has an entry for every 16-bit node, so that using it needs no bounds check.
pub(crate) type SlotTable = [u16; 1 << 16];

/// Writes embeddings of one model.
pub(crate) struct EmbeddingLister<'a> {
    pub index: &'a Index,
    pub host: &'a Host,
    pub leaf_types: &'a ModelLeafTypes,
    /// By model node: its place in the embedding at hand, which counts only if the embedding agrees.
    pub slot_of: &'a mut SlotTable,
}

impl EmbeddingLister<'_> {
    #[inline]
    fn enter<T: StoredNode>(&mut self, embedding: &[T]) {
        for (slot, image) in embedding.iter().enumerate() {
            self.slot_of[usize::from(image.node().0 as u16)] = slot as u16;
        }
    }

    #[inline]
    fn slot<T: StoredNode>(&self, embedding: &[T], node: NodeId) -> Option<usize> {
        let slot = usize::from(self.slot_of[usize::from(node.0 as u16)]);
        embedding
            .get(slot)
            .is_some_and(|image| image.node() == node)
            .then_some(slot)
    }

    #[inline(always)]
    fn holds(&self, embedding: &[Image], node: NodeId) -> bool {
        embedding[usize::from(self.slot_of[usize::from(node.0 as u16)]).min(embedding.len() - 1)]
            .node()
            == node
    }

    /// The leaf types towards neighbours that are neither in the embedding nor `newest`.
    #[inline]
    fn free_types<T: StoredNode>(&self, embedding: &[T], node: NodeId, newest: NodeId) -> StepMask {
        let links = self
            .host
            .links(node)
            .iter()
            .zip(self.leaf_types.mask(self.host, node));
        links
            .filter(|(link, _)| link.node != newest && self.slot(embedding, link.node).is_none())
            .fold(StepMask::NONE, |all, (_, &own)| all | own)
    }

    /// Appends an embedding that was not grown from a listed one.
    pub(crate) fn push(&mut self, embedding: &[NodeId], list: &mut Vec<Image>) {
        self.enter(embedding);
        let inside = if embedding.len() > 1 {
            StepMask::INSIDE
        } else {
            StepMask::NONE
        };
        list.extend(
            embedding
                .iter()
                .map(|&node| Image::new(node, self.free_types(embedding, node, node) | inside)),
        );
    }

    /// Appends the extensions of one embedding by a step that adds a node with this leaf type.
    #[inline(always)]
    pub(crate) fn add_node(
        &mut self,
        embedding: &[Image],
        NewNode {
            anchor,
            leaf_type,
            twin,
        }: NewNode,
        list: &mut Vec<Image>,
    ) {
        let (wanted, before) = (StepMask::of(leaf_type), embedding[anchor]);
        if !before.mask().meets(wanted) {
            return;
        }
        self.enter(embedding);
        let range = self.host.link_range(before.node());
        let (links, mask) = (
            &self.host.all_links()[range.clone()],
            self.leaf_types.mask(self.host, before.node()),
        );
        // Without a branch, since whether a neighbour is free cannot be predicted.
        let (mut once, mut twice, mut fitting) = (StepMask::NONE, StepMask::NONE, 0_u64);
        for (position, (link, &own)) in links.iter().zip(mask).enumerate() {
            let own = own.only_if(!self.holds(embedding, link.node));
            (once, twice) = (once | own, twice | (once & own));
            fitting |= u64::from(own.meets(wanted)) << (position % 64);
        }
        while fitting != 0 {
            let first = fitting.trailing_zeros() as usize;
            fitting &= fitting - 1;
            // At a hub, one bit stands for every 64th link.
            for position in (first..links.len()).step_by(64) {
                let (link, own, start) = (links[position], mask[position], list.len());
                let fits =
                    links.len() <= 64 || (own.meets(wanted) && !self.holds(embedding, link.node));
                if fits
                    && (wanted != StepMask::RARE
                        || self.leaf_types.has_type(range.start + position, leaf_type))
                {
                    self.append(
                        embedding,
                        link.node,
                        Some(before.node()).filter(|_| self.index.is_single(link.bundle)),
                        list,
                    );
                    // A leaf type stays open at the anchor unless the new node was the only neighbour with it.
                    let after = &mut list[start + anchor.index()];
                    *after = Image::new(
                        before.node(),
                        (after.mask() & StepMask::INSIDE) | twice | (once & !own),
                    );
                    let child = &list[start..];
                    let is_mirror = |twin: Slot| {
                        child[twin].node() > link.node
                            && (child[twin].mask() | child[embedding.len()].mask())
                                == StepMask::NONE
                    };
                    if twin.is_some_and(is_mirror) {
                        list.truncate(start);
                    }
                }
            }
        }
    }

    /// The same for any step.
    pub(crate) fn extend(
        &mut self,
        embedding: &[Image],
        extender: &Extender,
        list: &mut Vec<Image>,
    ) {
        extender.extend(self.index, self.host, embedding, |node| match node {
            Some(node) => {
                self.enter(embedding);
                self.append(embedding, node, None, list);
            }
            None => list.extend_from_slice(embedding),
        });
    }

    /// The caller sees to the `settled` neighbour, whose only edge to the new node is in the pattern.
    #[inline(always)]
    fn append(
        &self,
        embedding: &[Image],
        newest: NodeId,
        settled: Option<NodeId>,
        list: &mut Vec<Image>,
    ) {
        let (start, links) = (list.len(), self.host.links(newest));
        let (mut mask, mut inside) = (StepMask::NONE, 0);
        for (link, &own) in links.iter().zip(self.leaf_types.mask(self.host, newest)) {
            let is_inside = self.holds(embedding, link.node);
            mask = mask | own.only_if(!is_inside);
            inside += usize::from(is_inside);
        }
        list.extend_from_slice(embedding);
        if inside > usize::from(settled.is_some()) {
            mask = mask | StepMask::INSIDE;
            for link in links.iter().filter(|link| Some(link.node) != settled) {
                if let Some(slot) = self.slot(embedding, link.node) {
                    list[start + slot] = Image::new(
                        link.node,
                        self.free_types(embedding, link.node, newest) | StepMask::INSIDE,
                    );
                }
            }
        }
        list.push(Image::new(newest, mask));
    }
}
