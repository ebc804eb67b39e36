//! Sorting that is compiled once.
//!
//! Each call of the standard library's sorts is compiled anew, to some 10 kB, which adds up to a longer first build. These
//! sort the positions instead, and are somewhat slower. They are for all but the inner loops.

use std::cmp::Ordering;

/// Stable sorts.
pub(crate) trait IndirectSort<T> {
    fn indirect_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// Computes each key once.
    fn indirect_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn indirect_sort(&mut self)
    where
        T: Ord,
    {
        self.indirect_sort_by(T::cmp);
    }
}

impl<T> IndirectSort<T> for [T] {
    fn indirect_sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        for (here, there) in swaps(self.len(), &mut |a, b| compare(&self[a], &self[b])) {
            self.swap(here, there);
        }
    }

    fn indirect_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        for (here, there) in swaps(self.len(), &mut |a, b| keys[a].cmp(&keys[b])) {
            self.swap(here, there);
        }
    }
}

/// The swaps that put `count` items in order, one after the other.
#[inline(never)]
fn swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for start in 0..count {
        // The item from `start` travels round its cycle, and leaves the right one at each stop.
        let mut here = start;
        while sources[here] != start {
            let there = std::mem::replace(&mut sources[here], here);
            swaps.push((here, there));
            here = there;
        }
        sources[here] = here;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_a_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in 0..200 {
            let items: Vec<(u8, usize)> = (0..count).map(|at| (random.u8(..9), at)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);

            let [mut by_key, mut by_comparison, mut whole] = [(); 3].map(|()| items.clone());
            by_key.indirect_sort_by_key(|item| item.0);
            by_comparison.indirect_sort_by(|a, b| a.0.cmp(&b.0));
            whole.indirect_sort();
            assert_eq!([&by_key, &by_comparison, &whole], [&expected; 3]);
        }
    }
}
