//! A parallel map that is compiled once. Each of rayon's own chains is compiled anew, to some 10 kB.

use std::sync::Mutex;

use rayon::prelude::*;

use crate::locks::{content_of, lock};

pub(crate) trait ParallelMap<T> {
    /// The results are in the order of the items. It runs in the caller's thread pool.
    fn parallel_map<'a, R: Send>(&'a self, work: impl Fn(&'a T) -> R + Sync) -> Vec<R>
    where
        T: 'a;
}

impl<T: Sync> ParallelMap<T> for [T] {
    fn parallel_map<'a, R: Send>(&'a self, work: impl Fn(&'a T) -> R + Sync) -> Vec<R>
    where
        T: 'a,
    {
        map_positions(self.len(), &|position| work(&self[position]))
    }
}

/// The results for `0..count`, in that order.
pub(crate) fn map_positions<R: Send>(count: usize, work: &(dyn Fn(usize) -> R + Sync)) -> Vec<R> {
    let results: Vec<Mutex<Option<R>>> = (0..count).map(|_| Mutex::new(None)).collect();
    for_each_position(count, &|position| {
        let result = Some(work(position));
        *lock(&results[position]) = result;
    });
    let mut ordered = Vec::with_capacity(count);
    for result in results {
        ordered.extend(content_of(result));
    }
    ordered
}

#[inline(never)]
fn for_each_position(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_result_comes_in_the_order_of_its_item() {
        for count in [0, 1, 2, 1000] {
            let numbers: Vec<usize> = (0..count).collect();
            let expected: Vec<String> = numbers.iter().map(usize::to_string).collect();
            assert_eq!(numbers.parallel_map(usize::to_string), expected);
        }
    }
}
