use std::fmt;
use std::iter::Sum;
use std::ops::Add;

/// A number of occurrences: exact, or a lower bound where counting passed its budget or 128 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Frequency {
    /// High half first. Two halves need less padding than a `u128`, and results hold millions of these.
    halves: [u64; 2],
    exact: bool,
}

impl Frequency {
    /// Sums and products saturate, so the largest value stands for all beyond it.
    pub(crate) fn exactly(count: u128) -> Self {
        Self {
            exact: count != u128::MAX,
            ..Self::at_least(count)
        }
    }

    pub(crate) fn at_least(count: u128) -> Self {
        Self {
            halves: [(count >> 64) as u64, count as u64],
            exact: false,
        }
    }

    /// The number, or the bound.
    pub fn count(self) -> u128 {
        u128::from(self.halves[0]) << 64 | u128::from(self.halves[1])
    }

    /// False if there may be more than [`count`](Self::count).
    pub fn is_exact(self) -> bool {
        self.exact
    }
}

impl Add for Frequency {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let count = self.count().saturating_add(other.count());
        if self.exact && other.exact {
            Self::exactly(count)
        } else {
            Self::at_least(count)
        }
    }
}

impl Sum for Frequency {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::exactly(0), Add::add)
    }
}

/// `590`, or `1200+` for a lower bound.
impl fmt::Display for Frequency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.count(), if self.exact { "" } else { "+" })
    }
}

/// The ways to choose `chosen` of `total` things, saturating.
#[inline]
pub(super) fn binomial(total: u32, chosen: u32) -> u128 {
    match chosen {
        0 => 1,
        1 => total.into(),
        _ if chosen > total => 0,
        2 => (u64::from(total) * u64::from(total - 1) / 2).into(),
        _ => long_binomial(total.into(), chosen.min(total - chosen).into()),
    }
}

fn long_binomial(total: u128, chosen: u128) -> u128 {
    let mut ways: u128 = 1;
    for step in 1..=chosen {
        // Dividing first keeps every intermediate value below the result.
        let factor = total - chosen + step;
        let next = (ways / step)
            .checked_mul(factor)
            .and_then(|whole| whole.checked_add(ways % step * factor / step));
        let Some(next) = next else { return u128::MAX };
        ways = next;
    }
    ways
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binomials_are_exact_up_to_128_bits() {
        assert_eq!(binomial(40, 20), 137_846_528_820);
        assert_eq!(
            binomial(131, 65),
            188_694_833_082_770_476_622_296_176_145_946_360_850
        );
        assert_eq!(binomial(132, 66), u128::MAX);
        assert_eq!(binomial(3, 4), 0);
    }

    #[test]
    fn a_saturated_sum_is_a_lower_bound() {
        let half = Frequency::exactly(1 << 127);
        assert!(half.is_exact());
        assert!(!(half + half).is_exact());
        assert_eq!(
            (Frequency::exactly(2) + Frequency::at_least(3)).to_string(),
            "5+"
        );
    }
}
