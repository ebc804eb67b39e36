//! The members of sets that are kept as words of bits.

/// Those in the word at this position of a set, ascending.
#[inline]
pub(crate) fn members_in_word(position: usize, mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(position * 64 + bit as usize)
    })
}

#[inline]
pub(crate) fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    (set.iter().enumerate()).flat_map(|(position, &word)| members_in_word(position, word))
}
