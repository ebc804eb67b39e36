//! A bit mask of the steps that may be taken from one node of an embedding.

use crate::graph::index_type;

index_type!(
    /// An arc and the label at its far end, numbered from the most common to the rarest.
    pub(crate) LeafTypeId
);

/// What may be added at a node of an embedding: a bit for each of the most common leaf types, and two that say "look closer".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StepMask(pub u16);

impl StepMask {
    const COMMON_TYPES: u32 = 14;
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const ALL: Self = Self(u16::MAX);
    /// A free neighbour has a leaf type without a bit of its own.
    pub(crate) const RARE: Self = Self(1 << Self::COMMON_TYPES);
    /// There may be an unused edge to another node of the embedding.
    pub(crate) const INSIDE: Self = Self(2 << Self::COMMON_TYPES);

    #[inline]
    pub(crate) fn of(leaf_type: LeafTypeId) -> Self {
        Self(1 << leaf_type.0.min(Self::COMMON_TYPES))
    }

    /// This leaf type and all that are more common.
    pub(crate) fn up_to(leaf_type: LeafTypeId) -> Self {
        Self((Self::of(leaf_type).0 << 1) - 1)
    }

    #[inline]
    pub(crate) fn only_if(self, condition: bool) -> Self {
        Self(self.0 & u16::from(condition).wrapping_neg())
    }

    #[inline]
    pub(crate) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub(crate) fn common_types(self) -> impl Iterator<Item = LeafTypeId> {
        std::iter::successors(Some(self.0 & (Self::RARE.0 - 1)), |bits| {
            Some(bits & bits.wrapping_sub(1))
        })
        .take_while(|&bits| bits != 0)
        .map(|bits| LeafTypeId(bits.trailing_zeros()))
    }
}

impl std::ops::BitOr for StepMask {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl std::ops::BitAnd for StepMask {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl std::ops::Not for StepMask {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}
