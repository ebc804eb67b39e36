//! Hashing for colour refinement.

/// Mixes bits, for summing up unordered neighbourhoods.
#[inline]
pub(crate) fn scramble(value: u64) -> u64 {
    let mixed = (value ^ (value >> 31))
        .wrapping_add(0x2545_f491_4f6c_dd1d)
        .wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ (mixed >> 29)
}
