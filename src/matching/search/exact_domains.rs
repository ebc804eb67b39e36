//! Shrinks the domains of a pattern's nodes, down to the model nodes that some embedding uses.

use super::backtracking::Matcher;
use super::problem::Problem;
use crate::graph::NodeId;
use crate::matching::{Domains, Halt, Host, Index, Query};
use crate::pattern::Slot;

impl Matcher {
    /// See [`Domains::narrow`].
    pub(crate) fn narrow(
        &mut self,
        query: &Query,
        index: &Index,
        host: &Host,
        domains: &mut Domains,
        doubted: impl IntoIterator<Item = Slot>,
    ) -> bool {
        domains.narrow(
            query,
            index,
            host,
            doubted,
            &mut self.effort,
            &mut self.assignment,
        )
    }

    /// Leaves in the domains only nodes that some embedding uses. Gives up, returning false, as soon as `hopeless`
    /// says so of an orbit's remaining size.
    pub(crate) fn make_exact(
        &mut self,
        query: &Query,
        index: &Index,
        host: &Host,
        domains: &mut Domains,
        hopeless: impl Fn(Slot, usize) -> bool,
    ) -> Result<bool, Halt> {
        let mut proven = Domains::empty(query, host);
        let mut slots: Vec<Slot> = query.representatives().collect();
        slots.sort_by_key(|&slot| domains.of(query.orbit(slot)).len());
        for slot in slots {
            let orbit = query.orbit(slot);
            let candidates: Vec<NodeId> = domains.of(orbit).iter().collect();
            let mut left = candidates.len();
            for &node in &candidates {
                if hopeless(slot, left) {
                    return Ok(false);
                }
                if proven.of(orbit).contains(node) {
                    continue;
                }
                match self.find_pinned(
                    Problem {
                        index,
                        host,
                        query,
                        domains,
                    },
                    query.pinned_plan(orbit),
                    &[node],
                )? {
                    Some(image) => Slot::up_to(image.len())
                        .for_each(|other| proven.insert(query.orbit(other), image[other])),
                    None => {
                        domains.remove(orbit, node);
                        left -= 1;
                    }
                }
            }
            let neighbours = query.links_from(slot).iter().map(|link| link.to);
            if left == 0
                || hopeless(slot, left)
                || (left < candidates.len()
                    && !self.narrow(query, index, host, domains, neighbours))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
