//! Subgraph isomorphism: backtracking over a pattern's inner nodes, with conflict-directed backjumping (Prosser, 1993).
//!
//! The leaves are left to an [`Assignment`]. The worst case is exponential in the inner nodes, and the memory is
//! linear in the model.

use super::problem::Problem;
use crate::graph::NodeId;
use crate::matching::assignment::Assignment;
use crate::matching::plan::{Level, Plan};
use crate::matching::query_graph::LinkId;
use crate::matching::{Effort, Halt, Host, Query};
use crate::pattern::Slot;
use crate::stop::Stop;

/// The depths whose choices brought a failure about. The last bit stands for all from there on.
type ConflictSet = u64;
const EVERY_DEPTH: ConflictSet = ConflictSet::MAX;

#[inline]
fn depth_bit(depth: usize) -> ConflictSet {
    1 << depth.min(63)
}

#[inline]
pub(super) fn times(a: u128, b: u128) -> u128 {
    if b == 1 { a } else { a.saturating_mul(b) }
}

/// Working memory for one thread.
pub(crate) struct Matcher {
    pub(crate) effort: Effort,
    pub(super) assignment: Assignment,
    /// By pattern node.
    image: Vec<NodeId>,
    /// By model node: the depth that holds it, or 0 if it is free.
    held_by: Vec<ConflictSet>,
    /// The candidates of every open level, each with the ways to choose its edges.
    candidates: Vec<(NodeId, u128)>,
    pins: Vec<NodeId>,
}

impl Matcher {
    pub(crate) fn new(stop: Stop) -> Self {
        Self {
            effort: Effort::new(stop),
            assignment: Assignment::default(),
            image: Vec::new(),
            held_by: Vec::new(),
            candidates: Vec::new(),
            pins: Vec::new(),
        }
    }

    /// One embedding, if there is any.
    pub(crate) fn find(&mut self, problem: Problem<'_>) -> Result<Option<&[NodeId]>, Halt> {
        self.find_pinned(problem, problem.plan(), &[])
    }

    /// One embedding that puts the plan's first nodes on `pins`.
    pub(crate) fn find_pinned(
        &mut self,
        problem: Problem<'_>,
        plan: &Plan,
        pins: &[NodeId],
    ) -> Result<Option<&[NodeId]>, Halt> {
        self.pins.extend(pins);
        let outcome = if problem.index.induced {
            self.visit(problem, plan, Effort::UNLIMITED, &mut |_| {
                Err(Halt::Satisfied)
            })
        } else {
            self.run(problem, plan, Effort::UNLIMITED, |matcher, _| {
                if !matcher.assignment.assign() {
                    return Ok(false);
                }
                place_leaves(&mut matcher.image, plan, matcher.assignment.assigned());
                Err(Halt::Satisfied)
            })
        };
        self.pins.clear();
        match outcome {
            Ok(()) => Ok(None),
            Err(Halt::Satisfied) => Ok(Some(&self.image)),
            Err(halt) => Err(halt),
        }
    }

    /// Calls `visit` once for each way to place the nodes, up to the pattern's symmetries.
    pub(crate) fn each_placement(
        &mut self,
        problem: Problem<'_>,
        visit: &mut dyn FnMut(&[NodeId]) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        self.visit(problem, problem.plan(), Effort::UNLIMITED, visit)
    }

    /// Calls `visit` for every way to place the nodes, symmetric ones too, within a budget of steps.
    pub(crate) fn each_embedding(
        &mut self,
        problem: Problem<'_>,
        budget: u64,
        mut visit: impl FnMut(&[NodeId]) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        self.run(
            problem,
            problem.query.listing_plan(),
            budget,
            |matcher, _| visit(&matcher.image).map(|()| true),
        )
    }

    fn visit(
        &mut self,
        problem: Problem<'_>,
        plan: &Plan,
        budget: u64,
        visit: &mut dyn FnMut(&[NodeId]) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        self.run(
            problem,
            plan,
            budget,
            |Self {
                 assignment,
                 effort,
                 image,
                 ..
             },
             _| {
                let mut any = false;
                assignment.each(effort, &mut Vec::new(), &mut |choices| {
                    any = true;
                    place_leaves(image, plan, choices.iter().copied());
                    visit(image)
                })?;
                Ok(any)
            },
        )
    }

    /// `at_core` is called with the inner nodes placed and the assignment prepared, and says whether the leaves fit.
    pub(super) fn run(
        &mut self,
        problem: Problem<'_>,
        plan: &Plan,
        budget: u64,
        mut at_core: impl FnMut(&mut Self, u128) -> Result<bool, Halt>,
    ) -> Result<(), Halt> {
        self.effort.allow(budget);
        self.image.resize(problem.query.node_count(), NodeId(0));
        if self.held_by.len() < problem.host.node_count() {
            self.held_by.resize(problem.host.node_count(), 0);
        }
        self.candidates.clear();
        self.descend(&problem, plan, 0, 1, &mut at_core).map(|_| ())
    }

    fn descend(
        &mut self,
        problem: &Problem<'_>,
        plan: &Plan,
        depth: usize,
        ways: u128,
        at_core: &mut impl FnMut(&mut Self, u128) -> Result<bool, Halt>,
    ) -> Result<ConflictSet, Halt> {
        let Some(level) = plan.levels.get(depth) else {
            let omits_relation = problem.query.takes_all_relations
                && !problem.host.has_all_relations_among(&self.image);
            if omits_relation || !self.respects_seals(problem) {
                return Ok(EVERY_DEPTH);
            }
            let (conflicts, possible) = self.offer_neighbours(problem, plan)?;
            return Ok(if possible && at_core(self, ways)? {
                EVERY_DEPTH
            } else {
                conflicts
            });
        };
        let start = self.candidates.len();
        let mut conflicts = self.gather_candidates(problem, plan, level, depth)?;
        for position in start..self.candidates.len().saturating_sub(level.siblings_to_come) {
            let (node, edge_ways) = self.candidates[position];
            self.image[level.node] = node;
            self.held_by[node] = depth_bit(depth);
            let below = self.descend(problem, plan, depth + 1, times(ways, edge_ways), at_core);
            self.held_by[node] = 0;
            let below = below?;
            if below & depth_bit(depth) == 0 {
                conflicts = below;
                break;
            }
            conflicts |= below;
        }
        self.candidates.truncate(start);
        Ok(if depth < 64 {
            conflicts & !depth_bit(depth)
        } else {
            conflicts
        })
    }

    /// Pushes the level's candidates in ascending order, and returns the depths that ruled others out.
    fn gather_candidates(
        &mut self,
        problem: &Problem<'_>,
        plan: &Plan,
        level: &Level,
        depth: usize,
    ) -> Result<ConflictSet, Halt> {
        let Problem {
            index,
            host,
            query,
            domains,
        } = *problem;
        let domain = domains.of(query.orbit(level.node));
        let pin = self.pins.get(depth).copied();
        let image_of_start = |link: LinkId| self.image[query.links[link].from];
        let Some(&anchor) = level.links[..level.joined]
            .iter()
            .min_by_key(|&&link| host.link_range(image_of_start(link)).len())
        else {
            self.gather_roots(problem, level.node, pin);
            return Ok(0);
        };
        let mut conflicts = if index.induced {
            EVERY_DEPTH
        } else {
            deciding_depths(query, plan, level)
        };
        let allowed = self.allowed_images(level, pin);
        let links = host.links(image_of_start(anchor));
        self.effort.spend(links.len() + 1)?;
        let rule = &query.links[anchor].rule;
        for link in links
            .iter()
            .filter(|link| domain.contains(link.node) && allowed.contains(&link.node.0))
        {
            let mut ways = rule.ways(index, link.bundle);
            for other in level
                .links
                .iter()
                .filter(|&&other| other != anchor)
                .map(|&other| &query.links[other])
            {
                if ways > 0 {
                    ways = times(
                        ways,
                        other
                            .rule
                            .ways(index, host.bundle(self.image[other.from], link.node)),
                    );
                }
            }
            if ways == 0 {
                continue;
            }
            conflicts |= self.held_by[link.node];
            if self.held_by[link.node] == 0
                && (!index.induced || self.held_neighbours(host, link.node) == level.joined)
            {
                self.candidates.push((
                    link.node,
                    times(ways, problem.loop_ways(level.node, link.node)),
                ));
            }
        }
        Ok(conflicts)
    }

    /// The candidates of a node that has no placed neighbour.
    fn gather_roots(&mut self, problem: &Problem<'_>, slot: Slot, pin: Option<NodeId>) {
        let domain = problem.domains.of(problem.query.orbit(slot));
        let with_ways = |node| (node, problem.loop_ways(slot, node));
        match pin {
            Some(pin) => self
                .candidates
                .extend(domain.contains(pin).then(|| with_ways(pin))),
            None => self.candidates.extend(domain.iter().map(with_ways)),
        }
    }

    /// The range of model nodes that a pin and the constraints against symmetry leave.
    #[inline]
    fn allowed_images(&self, level: &Level, pin: Option<NodeId>) -> std::ops::Range<u32> {
        let above = level.above.iter().map(|&slot| self.image[slot].0 + 1);
        let below = level.below.iter().map(|&slot| self.image[slot].0);
        let lowest = above.chain(pin.map(|pin| pin.0)).max();
        let beyond = below.chain(pin.map(|pin| pin.0 + 1)).min();
        lowest.unwrap_or(0)..beyond.unwrap_or(u32::MAX)
    }

    fn held_neighbours(&self, host: &Host, node: NodeId) -> usize {
        host.links(node)
            .iter()
            .filter(|link| self.held_by[link.node] != 0)
            .count()
    }

    /// Edges to the images of a sealed node's own neighbours are the business of the link's rule.
    fn respects_seals(&self, problem: &Problem<'_>) -> bool {
        problem.query.sealed.iter().all(|(slot, arcs)| {
            let is_own = |node| {
                problem
                    .query
                    .links_from(*slot)
                    .iter()
                    .any(|link| self.image[link.to] == node)
            };
            problem.host.links(self.image[*slot]).iter().all(|link| {
                !problem.index.bundles[link.bundle]
                    .iter()
                    .any(|&arc| arcs.contains(arc))
                    || is_own(link.node)
            })
        })
    }

    /// Offers each group of leaves the free neighbours of its anchor. Returns what limits them, and whether each has enough.
    fn offer_neighbours(
        &mut self,
        problem: &Problem<'_>,
        plan: &Plan,
    ) -> Result<(ConflictSet, bool), Halt> {
        let Problem {
            index,
            host,
            query,
            domains,
        } = *problem;
        self.assignment.reset(host.node_count());
        let mut all_conflicts = 0;
        for group in &plan.leaves {
            let (link, domain) = (
                &query.links[group.link],
                domains.of(query.orbit(group.members[0])),
            );
            let mut conflicts = if index.induced {
                EVERY_DEPTH
            } else {
                depth_bit(plan.depth_of[link.from])
            };
            let neighbours = host.links(self.image[link.from]);
            self.effort.spend(neighbours.len())?;
            self.assignment.add_group(group.members.len());
            for neighbour in neighbours
                .iter()
                .filter(|neighbour| domain.contains(neighbour.node))
            {
                let ways = link.rule.ways(index, neighbour.bundle);
                if ways == 0 {
                    continue;
                }
                conflicts |= self.held_by[neighbour.node];
                if self.held_by[neighbour.node] == 0
                    && (!index.induced || self.held_neighbours(host, neighbour.node) == 1)
                {
                    self.assignment.offer(
                        neighbour.node.0,
                        times(ways, problem.loop_ways(link.to, neighbour.node)),
                    );
                }
            }
            if self.assignment.last_group_is_short() {
                return Ok((conflicts, false));
            }
            all_conflicts |= conflicts;
        }
        if index.induced {
            self.assignment
                .keep_apart(|node| host.links(NodeId(node)).iter().map(|link| link.node.0));
        }
        Ok((all_conflicts, true))
    }
}

/// The depths of the nodes that a level's node is linked to, or ordered against.
#[inline]
fn deciding_depths(query: &Query, plan: &Plan, level: &Level) -> ConflictSet {
    let linked = level.links.iter().map(|&link| query.links[link].from);
    let ordered = level.above.iter().chain(&level.below).copied();
    linked
        .chain(ordered)
        .fold(0, |all, slot| all | depth_bit(plan.depth_of[slot]))
}

fn place_leaves(image: &mut [NodeId], plan: &Plan, choices: impl Iterator<Item = u32>) {
    for (&leaf, choice) in plan
        .leaves
        .iter()
        .flat_map(|group| &group.members)
        .zip(choices)
    {
        image[leaf] = NodeId(choice);
    }
}
