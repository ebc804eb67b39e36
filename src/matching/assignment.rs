//! Giving each member of some groups an item of its own: leaves get model nodes, parallel edges get model edges.
//!
//! Whether that can be done is a bipartite matching, by augmenting paths. Members of one group are interchangeable, so
//! the ways are counted by binomials, as in Peregrine: 2 equal leaves among 5 neighbours give 10. Items that several
//! groups want go through a dynamic program, whose states are how many members of each group are served.

use std::ops::Range;

use smallvec::SmallVec;

use super::frequency::binomial;
use super::{Effort, Halt};

/// Beyond this many states, counting branches on a choice first.
const MOST_STATES: usize = 1 << 16;
const NOBODY: u32 = u32::MAX;

#[derive(Clone, Debug)]
struct Group {
    size: u32,
    offers: Range<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Offer {
    choice: u32,
    group: u32,
    /// In how many ways a member can take the choice.
    ways: u128,
}

/// An item that some group wants.
#[derive(Clone, Copy, Debug)]
struct Choice {
    item: u32,
    /// Wanted by several groups, required, or to be taken in several ways: no binomial covers it.
    special: bool,
    required: bool,
    /// How many of the items taken so far rule it out.
    blocks: u32,
    holder: u32,
}

#[derive(Default)]
pub(super) struct Assignment {
    groups: Vec<Group>,
    offers: Vec<Offer>,
    choices: Vec<Choice>,
    /// Pairs of choices that cannot both be taken, in both orders, sorted.
    rivals: Vec<(u32, u32)>,
    /// By item. An entry counts only if the choice points back, so this is never cleared.
    choice_of: Vec<u32>,
    visited: Vec<bool>,
    specials: Vec<Offer>,
    states: Vec<u128>,
}

impl Assignment {
    /// Starts anew, for items numbered below `item_count`.
    #[inline]
    pub(super) fn reset(&mut self, item_count: usize) {
        self.groups.clear();
        self.offers.clear();
        self.choices.clear();
        self.rivals.clear();
        if self.choice_of.len() < item_count {
            self.choice_of.resize(item_count, 0);
        }
    }

    #[inline]
    pub(super) fn add_group(&mut self, size: usize) {
        self.groups.push(Group {
            size: size as u32,
            offers: self.offers.len()..self.offers.len(),
        });
    }

    #[inline]
    fn choice(&self, item: u32) -> Option<u32> {
        let choice = self.choice_of[item as usize];
        self.choices
            .get(choice as usize)
            .is_some_and(|found| found.item == item)
            .then_some(choice)
    }

    /// Offers an item to the group that was added last.
    #[inline]
    pub(super) fn offer(&mut self, item: u32, ways: u128) {
        let choice = match self.choice(item) {
            Some(choice) => {
                self.choices[choice as usize].special = true;
                choice
            }
            None => {
                self.choice_of[item as usize] = self.choices.len() as u32;
                self.choices.push(Choice {
                    item,
                    special: ways != 1,
                    required: false,
                    blocks: 0,
                    holder: NOBODY,
                });
                self.choices.len() as u32 - 1
            }
        };
        let group = self.groups.len() - 1;
        self.offers.push(Offer {
            choice,
            group: group as u32,
            ways,
        });
        self.groups[group].offers.end += 1;
    }

    /// Whether the group that was added last has fewer offers than members.
    #[inline]
    pub(super) fn last_group_is_short(&self) -> bool {
        self.groups
            .last()
            .is_some_and(|group| group.offers.len() < group.size as usize)
    }

    /// Counts only seatings that use the item. False if nobody wants it.
    pub(super) fn require(&mut self, item: u32) -> bool {
        let Some(choice) = self.choice(item) else {
            return false;
        };
        let choice = &mut self.choices[choice as usize];
        (choice.required, choice.special) = (true, true);
        true
    }

    /// Rules out taking an item together with any of its `rivals`, a symmetric relation.
    pub(super) fn keep_apart<I: Iterator<Item = u32>>(&mut self, rivals: impl Fn(u32) -> I) {
        for choice in 0..self.choices.len() {
            for item in rivals(self.choices[choice].item) {
                if let Some(rival) = self.choice(item) {
                    self.rivals.push((choice as u32, rival));
                }
            }
        }
    }

    /// Finds one assignment by bipartite matching, heeding neither rivals nor required choices.
    pub(super) fn assign(&mut self) -> bool {
        self.choices
            .iter_mut()
            .for_each(|choice| choice.holder = NOBODY);
        for group in 0..self.groups.len() {
            let mut missing = self.groups[group].size;
            for offer in &self.offers[self.groups[group].offers.clone()] {
                let choice = &mut self.choices[offer.choice as usize];
                if missing > 0 && choice.holder == NOBODY && choice.blocks == 0 {
                    choice.holder = group as u32;
                    missing -= 1;
                }
            }
            for _ in 0..missing {
                self.visited.clear();
                self.visited.resize(self.groups.len(), false);
                if !self.take_another(group) {
                    return false;
                }
            }
        }
        true
    }

    fn take_another(&mut self, group: usize) -> bool {
        self.visited[group] = true;
        for offer in self.groups[group].offers.clone() {
            let choice = self.offers[offer].choice as usize;
            let Choice { holder, blocks, .. } = self.choices[choice];
            if blocks == 0
                && (holder == NOBODY
                    || (!self.visited[holder as usize] && self.take_another(holder as usize)))
            {
                self.choices[choice].holder = group as u32;
                return true;
            }
        }
        false
    }

    /// The items of the last [`assign`](Self::assign), group by group.
    pub(super) fn assigned(&self) -> impl Iterator<Item = u32> {
        self.offers
            .iter()
            .map(|offer| (offer, &self.choices[offer.choice as usize]))
            .filter(|(offer, choice)| choice.holder == offer.group)
            .map(|(_, choice)| choice.item)
    }

    fn is_open(&self, choice: u32) -> bool {
        self.choices[choice as usize].blocks == 0
    }

    /// Runs `then` with the offer accepted.
    fn taking<T>(&mut self, offer: Offer, then: impl FnOnce(&mut Self) -> T) -> T {
        let rivals = self.rivals.partition_point(|pair| pair.0 < offer.choice)
            ..self.rivals.partition_point(|pair| pair.0 <= offer.choice);
        let block = |assignment: &mut Self, change: i32| {
            for choice in assignment.rivals[rivals.clone()]
                .iter()
                .map(|pair| pair.1)
                .chain([offer.choice])
            {
                let blocks = &mut assignment.choices[choice as usize].blocks;
                *blocks = blocks.wrapping_add_signed(change);
            }
            let size = &mut assignment.groups[offer.group as usize].size;
            *size = size.wrapping_add_signed(-change);
        };
        block(self, 1);
        let result = then(self);
        block(self, -1);
        result
    }

    /// Calls `visit` with the items of each assignment, group by group.
    pub(super) fn each(
        &mut self,
        effort: &mut Effort,
        taken: &mut Vec<u32>,
        visit: &mut dyn FnMut(&[u32]) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let Some(group) = self.groups.iter().position(|group| group.size > 0) else {
            return visit(taken);
        };
        let offers = self.groups[group].offers.clone();
        let mut result = Ok(());
        while result.is_ok() && self.assign() {
            let offer = self.offers[self.groups[group].offers.start];
            self.groups[group].offers.start += 1;
            result = effort.spend(self.offers.len());
            if result.is_ok() && self.is_open(offer.choice) {
                taken.push(self.choices[offer.choice as usize].item);
                result = self.taking(offer, |rest| rest.each(effort, taken, visit));
                taken.pop();
            }
        }
        self.groups[group].offers = offers;
        result
    }

    /// The number of seatings, each weighted by the ways of its offers. Saturates.
    pub(super) fn count(&mut self, effort: &mut Effort) -> Result<u128, Halt> {
        effort.spend(self.offers.len())?;
        // For each group: the open choices that it alone wants, and how many special ones it could take.
        let mut supplies: SmallVec<[(u32, u32); 8]> = SmallVec::new();
        self.specials.clear();
        for group in &self.groups {
            let (mut plain, before) = (0, self.specials.len());
            for offer in &self.offers[group.offers.clone()] {
                match self.choices[offer.choice as usize] {
                    Choice { blocks: 1.., .. } => {}
                    Choice { special: true, .. } => self.specials.push(*offer),
                    _ => plain += 1,
                }
            }
            let special = (self.specials.len() - before) as u32;
            if plain + special < group.size {
                return Ok(0);
            }
            supplies.push((plain, special.min(group.size)));
        }
        if self.groups.iter().any(|group| group.size > 0)
            && let Some(&(choice, _)) = self
                .rivals
                .iter()
                .find(|pair| self.is_open(pair.0) && self.is_open(pair.1))
        {
            return self.count_by_cases(choice, effort);
        }
        let state_count = supplies.iter().fold(1, |product: usize, supply| {
            product.saturating_mul(supply.1 as usize + 1)
        });
        if state_count > MOST_STATES {
            return self.count_by_cases(self.specials[0].choice, effort);
        }
        effort.spend(state_count * self.specials.len())?;
        Ok(self.count_by_states(&supplies, state_count))
    }

    /// The choice stays empty, or goes to one of the groups that want it.
    fn count_by_cases(&mut self, choice: u32, effort: &mut Effort) -> Result<u128, Halt> {
        let mut total = 0;
        if !self.choices[choice as usize].required {
            self.choices[choice as usize].blocks += 1;
            let without = self.count(effort);
            self.choices[choice as usize].blocks -= 1;
            total = without?;
        }
        for position in 0..self.offers.len() {
            let offer = self.offers[position];
            if offer.choice == choice && self.groups[offer.group as usize].size > 0 {
                total = total.saturating_add(
                    self.taking(offer, |rest| rest.count(effort))?
                        .saturating_mul(offer.ways),
                );
            }
        }
        Ok(total)
    }

    /// A state says how many special choices each group holds, one digit for each group. Plain choices fill the rest.
    fn count_by_states(&mut self, supplies: &[(u32, u32)], state_count: usize) -> u128 {
        let strides: SmallVec<[usize; 8]> = supplies
            .iter()
            .scan(1, |stride, choice| {
                Some(std::mem::replace(stride, *stride * (choice.1 as usize + 1)))
            })
            .collect();
        let held = |state: usize, group: usize| {
            (state as u32 / strides[group] as u32) % (supplies[group].1 + 1)
        };
        self.states.clear();
        self.states.resize(state_count, 0);
        self.states[0] = 1;
        self.specials.sort_unstable_by_key(|offer| offer.choice);
        for offers in self.specials.chunk_by(|a, b| a.choice == b.choice) {
            let required = self.choices[offers[0].choice as usize].required;
            for state in (0..state_count).rev() {
                let before = if required {
                    std::mem::take(&mut self.states[state])
                } else {
                    self.states[state]
                };
                for offer in offers.iter().filter(|offer| {
                    before > 0
                        && held(state, offer.group as usize) < supplies[offer.group as usize].1
                }) {
                    let after = &mut self.states[state + strides[offer.group as usize]];
                    *after = after.saturating_add(if offer.ways == 1 {
                        before
                    } else {
                        before.saturating_mul(offer.ways)
                    });
                }
            }
        }
        let filled = |(state, &ways): (usize, &u128)| {
            let plain_ways = self
                .groups
                .iter()
                .enumerate()
                .map(|(group, Group { size, .. })| {
                    binomial(supplies[group].0, size - held(state, group))
                });
            plain_ways.fold(ways, u128::saturating_mul)
        };
        self.states
            .iter()
            .enumerate()
            .filter(|entry| *entry.1 > 0)
            .map(filled)
            .fold(0, u128::saturating_add)
    }
}
