//! Listed embeddings: the images of the pattern's nodes, 16 bits each, in blocks that fill a vector register.
//!
//! Whether an embedding uses a model node then takes one comparison for each block, and so does copying it.

use super::extender::StoredNode;
use crate::graph::NodeId;
use crate::mining::extensions::leaf_types::{LeafTypeId, ModelLeafTypes};
use crate::pattern::Slot;

/// A model node in a listed embedding. Models too large for 16 bits are never listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Image(u16);

const BLOCK: usize = 8;
pub(crate) type Block = [Image; BLOCK];
/// What fills an embedding's last block is no node.
const PADDING: Block = [Image(u16::MAX); BLOCK];

impl StoredNode for Image {
    #[inline]
    fn node(self) -> NodeId {
        NodeId(self.0.into())
    }

    #[inline(always)]
    fn holds(embedding: &[Self], node: NodeId) -> bool {
        let (blocks, rest) = embedding.as_chunks::<BLOCK>();
        let (image, mut equal) = (Self(node.0 as u16), [0_u16; BLOCK]);
        for block in blocks {
            for (equal, &other) in equal.iter_mut().zip(block) {
                *equal |= u16::from(other == image).wrapping_neg();
            }
        }
        (equal.iter().fold(0, |any, own| any | own) != 0) | rest.contains(&image)
    }
}

/// The blocks of one embedding.
pub(crate) fn width(node_count: usize) -> usize {
    node_count.div_ceil(BLOCK)
}

/// Evaluates `$body` with the width as a constant where it is small, so that loops over blocks unroll.
macro_rules! with_constant {
    ($width:ident, $body:expr) => {
        match $width {
            1 => $body(1),
            2 => $body(2),
            3 => $body(3),
            wide => $body(wide),
        }
    };
}

/// All embeddings of a pattern in one model, up to swaps of the model's twins.
#[derive(Clone, Copy)]
pub(crate) struct List<'a> {
    pub(super) blocks: &'a [Block],
    pub(super) node_count: usize,
}

/// A step that adds a node, as a list takes it.
#[derive(Clone, Copy)]
pub(crate) struct NewNode {
    pub anchor: Slot,
    pub leaf_type: LeafTypeId,
}

impl<'a> List<'a> {
    /// About how many images it has, which is what work on it costs.
    #[inline]
    pub(crate) fn size(self) -> usize {
        self.blocks.len() * self.node_count.min(BLOCK)
    }

    /// Each embedding, followed by images that are no nodes.
    #[inline]
    pub(crate) fn padded(self) -> impl Iterator<Item = &'a [Image]> + Clone {
        (self.blocks.chunks(width(self.node_count))).map(<[Block]>::as_flattened)
    }

    #[inline]
    pub(crate) fn embeddings(self) -> impl Iterator<Item = &'a [Image]> + Clone {
        (self.padded()).map(move |embedding| &embedding[..self.node_count])
    }

    #[inline]
    pub(crate) fn images(self, node: Slot) -> impl Iterator<Item = NodeId> {
        self.padded().map(move |embedding| embedding[node].node())
    }

    /// Whether some embedding leaves a neighbour of this type free at the anchor.
    #[inline]
    pub(crate) fn has_free_neighbour(
        self,
        model: &ModelLeafTypes,
        anchor: Slot,
        leaf_type: LeafTypeId,
    ) -> bool {
        let width = width(self.node_count);
        with_constant!(width, |width| {
            self.blocks.chunks_exact(width).any(|embedding| {
                model.has_free_neighbour(embedding.as_flattened(), anchor, leaf_type)
            })
        })
    }

    /// Appends each way to add the node. False as soon as `child` is longer than `limit`.
    #[inline]
    pub(crate) fn add_node(
        self,
        model: &ModelLeafTypes,
        new: NewNode,
        child: &mut Vec<Block>,
        limit: usize,
    ) -> bool {
        let width = width(self.node_count);
        with_constant!(width, |width| self
            .add_node_at_width(width, model, new, child, limit))
    }

    #[inline(always)]
    fn add_node_at_width(
        self,
        width: usize,
        model: &ModelLeafTypes,
        new: NewNode,
        child: &mut Vec<Block>,
        limit: usize,
    ) -> bool {
        for blocks in self.blocks.chunks_exact(width) {
            let embedding = blocks.as_flattened();
            for far in model.near_type(embedding[new.anchor].node(), new.leaf_type) {
                if (far.leaf_type == new.leaf_type) & !Image::holds(embedding, far.node) {
                    child.extend_from_slice(blocks);
                    add_image(child, self.node_count, far.node);
                    // The first free twin stands for the others, which are all that is left of the type.
                    if model.twins.has_twin(far.node) {
                        break;
                    }
                }
            }
            if child.len() > limit {
                return false;
            }
        }
        true
    }
}

/// Gives the list's last embedding, which has `node_count` images so far, one more.
#[inline(always)]
fn add_image(list: &mut Vec<Block>, node_count: usize, node: NodeId) {
    if node_count.is_multiple_of(BLOCK) {
        list.push(PADDING);
    }
    if let Some(last) = list.last_mut() {
        last[node_count % BLOCK] = Image(node.0 as u16);
    }
}

/// Appends an embedding that was not grown from a listed one.
pub(crate) fn push(list: &mut Vec<Block>, embedding: &[NodeId]) {
    for (count, &node) in embedding.iter().enumerate() {
        add_image(list, count, node);
    }
}

/// Appends a padded embedding of `node_count` images, with a further one if there is any.
#[inline]
pub(crate) fn push_grown(
    list: &mut Vec<Block>,
    padded: &[Image],
    node_count: usize,
    newest: Option<NodeId>,
) {
    list.extend_from_slice(padded.as_chunks().0);
    if let Some(node) = newest {
        add_image(list, node_count, node);
    }
}
