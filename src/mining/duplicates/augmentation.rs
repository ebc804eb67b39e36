//! Canonical augmentation (McKay, 1998): a child is kept only if the step that made it is the one that its canonical
//! form would undo. Like grCAM, it aims at few canonical tests.
//!
//! Every pattern is thereby reached along one path: first its cycles, then the trees that hang off them, then further
//! and more specific labels. Of the leaves, the one of the most common type is undone first:
//!
//! ```text
//! rare - hub - common     is the child of   rare - hub
//!                         and never of      hub - common
//! ```
//!
//! Ranks and a few rounds of hashing reject nearly all other paths in time linear in the pattern. That leaves about
//! one canonical form for each pattern.

use std::cmp::Reverse;

use smallvec::SmallVec;

use crate::mining::extensions::leaf_types::LeafTypeId;
use crate::mining::search::step::{Step, StepKinds};
use crate::mining::search::worker::{AnalysedPattern, Context};
use crate::pattern::{Alphabet, HalfEdge, LabelCode, Shape, Slot};

/// Rounds of hashing before a tie is left to the canonical form.
const ROUNDS: usize = 5;

/// The kinds of step that can follow this one.
pub(crate) fn may_follow(last: &Step) -> StepKinds {
    StepKinds {
        nodes: !last.is_detail(),
        edges: !last.is_detail(),
        details: true,
    }
}

/// Details are added in ascending rank: ancestors before their descendants.
pub(crate) fn detail_rank(step: &Step, alphabet: &Alphabet) -> Option<u64> {
    match *step {
        Step::Label { label, .. } => Some(label_rank(label, alphabet)),
        Step::Refine { label, .. } => Some(label_rank(label, alphabet) + 1),
        _ => None,
    }
}

fn label_rank(label: LabelCode, alphabet: &Alphabet) -> u64 {
    (alphabet.lineage(label).len() as u64) << 33 | u64::from(label.0) << 1
}

/// Each leaf with the leaf type that reaches it. The most common leaf type is undone first, so rare parts come early and lists stay short.
fn leaves<'a>(
    context: &'a Context<'_>,
    shape: &'a Shape,
) -> impl Iterator<Item = (LeafTypeId, Slot)> + 'a {
    let by_node = shape.halves().chunk_by(|a, b| a.from == b.from);
    by_node.filter_map(move |halves| match *halves {
        [half] if !half.is_loop() => {
            let (arc, label) = (
                context.index.alphabet.reverse(half.arc),
                shape.labels(half.from).next()?,
            );
            Some((context.leaf_types.leaf_type(arc, label), half.from))
        }
        _ => None,
    })
}

/// Rejects steps by looking at the parent alone. The default rejects no edge and no leaf type.
#[derive(Default)]
pub(crate) struct StepFilter {
    /// With their types, the most common first.
    leaves: SmallVec<[(LeafTypeId, Slot); 8]>,
    last_detail: Option<u64>,
    /// The new nodes that have been tried, each with its tie unless it was rejected.
    tried: Vec<((Slot, LeafTypeId), Option<Tie>)>,
}

impl StepFilter {
    pub(crate) fn new(context: &Context<'_>, parent: &Shape, last: &Step) -> Self {
        let mut filter = Self {
            last_detail: detail_rank(last, &context.index.alphabet),
            ..Self::default()
        };
        if may_follow(last).nodes {
            filter.leaves.extend(leaves(context, parent));
            filter.leaves.sort_unstable();
        }
        filter
    }

    pub(crate) fn allows_all_edges(&self) -> bool {
        self.leaves.is_empty()
    }

    pub(crate) fn allows_any_edge(&self) -> bool {
        self.leaves.len() <= 2
    }

    #[inline]
    pub(crate) fn allows_an_edge_at(&self, node: Slot) -> bool {
        self.allows_any_edge() && self.leaves.iter().filter(|leaf| leaf.1 != node).count() <= 1
    }

    /// Leaves are undone before edges, so a new edge must end at every one.
    pub(crate) fn allows_an_edge(&self, a: Slot, b: Slot) -> bool {
        self.leaves.iter().all(|&(_, leaf)| leaf == a || leaf == b)
    }

    /// The leaf types that the pattern or a descendant may add. A new leaf must be the best, and it replaces one at most, so
    /// the second best never gets rarer, unless an edge joins the last two.
    pub(crate) fn rarest_type_in_reach(&self) -> LeafTypeId {
        match self.leaves[..] {
            [_, (second_best, _), _, ..] => second_best,
            _ => LeafTypeId::RAREST,
        }
    }

    /// Whether the step could give a child, if it were frequent.
    pub(crate) fn tries(&mut self, context: &Context<'_>, parent: &Shape, step: &Step) -> bool {
        !matches!(step, Step::Node { .. }) || self.tie_of_leaf(context, parent, step).is_some()
    }

    /// For a step that adds a leaf: `None` if the child would undo another one first. The child is not built.
    pub(crate) fn tie_of_leaf(
        &mut self,
        context: &Context<'_>,
        parent: &Shape,
        step: &Step,
    ) -> Option<&Tie> {
        let Step::Node { anchor, arc, label } = *step else {
            return None;
        };
        let leaf_type = context.leaf_types.leaf_type(arc, label);
        let others = || self.leaves.iter().filter(|leaf| leaf.1 != anchor);
        if others().next().is_some_and(|best| best.0 < leaf_type) {
            return None;
        }
        if let Some(known) = self
            .tried
            .iter()
            .position(|own| own.0 == (anchor, leaf_type))
        {
            return self.tried[known].1.as_ref();
        }
        let newest = Slot::new(parent.node_count());
        let half = HalfEdge {
            from: anchor,
            to: newest,
            arc,
        };
        let halves = [half, half.reversed(&context.index.alphabet)];
        // A lone node becomes a leaf too.
        let lone = (parent
            .labels(anchor)
            .next()
            .filter(|_| parent.halves().is_empty()))
        .map(|own| (context.leaf_types.leaf_type(halves[1].arc, own), anchor));
        let rivals = others()
            .copied()
            .take_while(|leaf| leaf.0 == leaf_type)
            .chain(lone);
        let sites = rivals.map(|(own, leaf)| ((leaf, leaf), Reverse(own)));
        let tie = Tie::among((newest, newest), Reverse(leaf_type), sites).and_then(|tie| {
            let is_twin = |rival: &Site| {
                parent
                    .around(rival.0)
                    .first()
                    .is_some_and(|own| own.to == anchor)
            };
            match tie.rivals.iter().all(is_twin) {
                true => Some(tie),
                false => tie.by_hashing(parent, Some((label, halves))),
            }
        });
        self.tried.push(((anchor, leaf_type), tie));
        self.tried.last()?.1.as_ref()
    }

    /// Whether the step is left after a look at the parent alone.
    pub(crate) fn admits(&mut self, context: &Context<'_>, parent: &Shape, step: &Step) -> bool {
        let alphabet = &context.index.alphabet;
        match *step {
            Step::Node { .. } => self.tries(context, parent, step),
            // An edge's label always steps back to its first parent.
            Step::Refine { edge, label }
                if alphabet.parents(label).first() != Some(&edge.arc.label()) =>
            {
                false
            }
            Step::Label { .. } | Step::Refine { .. } => {
                self.last_detail <= detail_rank(step, alphabet)
            }
            Step::Edge(edge) => self.allows_an_edge(edge.from, edge.to),
            Step::Whole(_) => true,
        }
    }
}

/// Where something could be undone: a node twice, or the source and target of an edge.
type Site = (Slot, Slot);

/// Sites that rank as high as the new one and that hashing could not tell from it.
pub(crate) struct Tie {
    newest: Site,
    rivals: SmallVec<[Site; 8]>,
    /// False if a site is the same with its ends swapped.
    directed: bool,
}

/// For a step that adds no node: `None` if the child would undo another step first.
pub(crate) fn undoes_last_step(context: &Context<'_>, child: &Shape, step: &Step) -> Option<Tie> {
    let alphabet = &context.index.alphabet;
    let tie = match *step {
        Step::Edge(edge) => among_edges(child, edge, alphabet),
        Step::Label { node, .. } => {
            among_details(child, (node, node), detail_rank(step, alphabet)?, alphabet)
        }
        Step::Refine { edge, .. } => {
            among_details(child, site(edge), detail_rank(step, alphabet)?, alphabet)
        }
        Step::Node { .. } | Step::Whole(_) => None,
    };
    // Rivals have the rank of the new site, and so its label.
    let directed = match *step {
        Step::Edge(edge) => alphabet.has_direction(edge.arc.label()),
        Step::Refine { label, .. } => alphabet.has_direction(label),
        _ => true,
    };
    Tie { directed, ..tie? }.by_hashing(child, None)
}

fn site(half: HalfEdge) -> Site {
    if half.arc.is_incoming() {
        (half.to, half.from)
    } else {
        (half.from, half.to)
    }
}

/// True of one half of each edge.
fn stands_for_edge(half: &HalfEdge, alphabet: &Alphabet) -> bool {
    !half.arc.is_incoming() && (alphabet.has_direction(half.arc.label()) || half.from <= half.to)
}

/// The rivals of a new edge are those that can go without the pattern falling apart.
fn among_edges(child: &Shape, edge: HalfEdge, alphabet: &Alphabet) -> Option<Tie> {
    let rank = |half: HalfEdge, parallel: usize| (half.is_loop(), parallel > 1, half.arc.label());
    let own = rank(edge, child.between(edge.from, edge.to).len());
    let bridges = (!own.0 && !own.1).then(|| child.bridges());
    let is_needed = |link: &[HalfEdge]| {
        link.len() == 1
            && bridges
                .as_ref()
                .is_some_and(|bridges| bridges.is_bridge(link[0].from.index(), link[0].to.index()))
    };
    let removable = child
        .links()
        .filter(|link| !is_needed(link))
        .flat_map(|link| {
            link.iter()
                .filter(|half| stands_for_edge(half, alphabet))
                .map(|&half| (site(half), rank(half, link.len())))
        });
    Tie::among(site(edge), own, removable)
}

/// The rivals of a new detail are the further labels of nodes, and the specific labels of edges.
fn among_details(child: &Shape, newest: Site, rank: u64, alphabet: &Alphabet) -> Option<Tie> {
    let crowded = child.slots().filter(|&node| child.labels(node).len() > 1);
    let labels = crowded.flat_map(|node| {
        child
            .labels(node)
            .map(move |label| ((node, node), label_rank(label, alphabet)))
    });
    let specific = child
        .halves()
        .iter()
        .filter(|half| stands_for_edge(half, alphabet) && !alphabet.is_root(half.arc.label()));
    let edges = specific.map(|&half| (site(half), label_rank(half.arc.label(), alphabet) + 1));
    Tie::among(newest, rank, labels.chain(edges))
}

#[inline]
fn mix(value: u32) -> u32 {
    (value.wrapping_add(1).wrapping_mul(0x9e37_79b9)).rotate_left(15)
}

impl Tie {
    fn among<Rank: Ord>(
        newest: Site,
        own: Rank,
        sites: impl Iterator<Item = (Site, Rank)>,
    ) -> Option<Self> {
        let mut rivals = SmallVec::new();
        for (site, rank) in sites {
            if rank > own {
                return None;
            }
            if rank == own && site != newest {
                rivals.push(site);
            }
        }
        Some(Self {
            newest,
            rivals,
            directed: true,
        })
    }

    /// The child is `shape`, with a further `leaf` if there is one.
    fn by_hashing(
        mut self,
        shape: &Shape,
        leaf: Option<(LabelCode, [HalfEdge; 2])>,
    ) -> Option<Self> {
        if self.rivals.is_empty() {
            return Some(self);
        }
        let node_count = shape.node_count() + usize::from(leaf.is_some());
        let mut colours: SmallVec<[u32; 64]> = smallvec::smallvec![0; 2 * node_count];
        let (mut before, mut after) = colours.split_at_mut(node_count);
        let newest = leaf.map(|(label, halves)| (halves[0].to, label));
        for &(node, label) in shape.all_labels().iter().chain(&newest) {
            before[node] = before[node].wrapping_add(mix(label.0));
        }
        for _ in 0..ROUNDS.min(node_count) {
            after.fill(0);
            for halves in [shape.halves(), leaf.as_ref().map_or(&[], |leaf| &leaf.1)] {
                for half in halves {
                    after[half.from] =
                        after[half.from].wrapping_add(mix(before[half.to] ^ half.arc.0));
                }
            }
            for (new, old) in after.iter_mut().zip(&*before) {
                *new = new.wrapping_add(*old);
            }
            std::mem::swap(&mut before, &mut after);
            let score = |(a, b): Site| {
                if self.directed || before[a] >= before[b] {
                    (before[a], before[b])
                } else {
                    (before[b], before[a])
                }
            };
            let own = score(self.newest);
            if self.rivals.iter().any(|&rival| score(rival) > own) {
                return None;
            }
            self.rivals.retain(|rival| score(*rival) == own);
            if self.rivals.is_empty() {
                break;
            }
        }
        Some(self)
    }

    /// Whether the new site is, up to symmetry, the one that comes last in canonical order.
    pub(crate) fn newest_is_canonical(&self, child: &AnalysedPattern) -> bool {
        let symmetry = &child.symmetry;
        let both_ways = |&(a, b): &Site| {
            [(a, b), (b, a)]
                .into_iter()
                .take(if self.directed { 1 } else { 2 })
        };
        let last = self
            .rivals
            .iter()
            .chain([&self.newest])
            .flat_map(both_ways)
            .max_by_key(|&(a, b)| (symmetry.position(a), symmetry.position(b)));
        last.is_some_and(|last| {
            both_ways(&self.newest).any(|newest| symmetry.maps_link(newest, last))
        })
    }
}
