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
use crate::pattern::canon::scramble;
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
) -> impl Iterator<Item = (Slot, Reverse<LeafTypeId>)> + 'a {
    shape
        .halves()
        .chunk_by(|a, b| a.from == b.from)
        .filter_map(move |halves| match *halves {
            [half] if !half.is_loop() => Some((
                half.from,
                Reverse(context.leaf_types.leaf_type(
                    context.index.alphabet.reverse(half.arc),
                    shape.labels(half.from).next()?,
                )),
            )),
            _ => None,
        })
}

/// Rejects steps by looking at the parent alone. The default rejects no edge and no leaf type.
#[derive(Default)]
pub(crate) struct StepFilter {
    /// The two leaves with the most common leaf types.
    best_leaves: [Option<(Reverse<LeafTypeId>, Slot)>; 2],
    /// Up to three leaves. Leaves are undone before edges, so a new edge must end at every one, and three rule all out.
    ends: SmallVec<[Slot; 4]>,
    last_detail: Option<u64>,
    /// New nodes that have been tried already, and whether each may be kept.
    tried: SmallVec<[((Slot, LeafTypeId), bool); 8]>,
}

impl StepFilter {
    pub(crate) fn new(context: &Context<'_>, parent: &Shape, last: &Step) -> Self {
        let mut filter = Self {
            last_detail: detail_rank(last, &context.index.alphabet),
            ..Self::default()
        };
        if !may_follow(last).nodes {
            return filter;
        }
        for (leaf, leaf_type) in leaves(context, parent) {
            let ([first, second], this) = (filter.best_leaves, Some((leaf_type, leaf)));
            filter.best_leaves = [first.max(this), first.min(this).max(second)];
            if filter.ends.len() < 3 {
                filter.ends.push(leaf);
            }
        }
        filter
    }

    pub(crate) fn allows_all_edges(&self) -> bool {
        self.ends.is_empty()
    }

    pub(crate) fn allows_an_edge_at(&self, node: Slot) -> bool {
        self.ends.iter().filter(|&&end| end != node).count() <= 1
    }

    pub(crate) fn allows_an_edge(&self, a: Slot, b: Slot) -> bool {
        self.ends.iter().all(|&end| end == a || end == b)
    }

    /// The leaf types that the pattern or a descendant may add. A new leaf must be the best, and it replaces one at most, so
    /// the second best never gets rarer, unless an edge joins the last two.
    pub(crate) fn rarest_type_in_reach(&self) -> LeafTypeId {
        let second_best = self.best_leaves[1].filter(|_| self.ends.len() >= 3);
        second_best.map_or(LeafTypeId::RAREST, |(Reverse(leaf_type), _)| leaf_type)
    }

    /// Whether the step could give a child, if it were frequent. The answer for a new node is remembered.
    pub(crate) fn tries(&mut self, context: &Context<'_>, parent: &Shape, step: &Step) -> bool {
        let Step::Node { anchor, arc, label } = *step else {
            return true;
        };
        let leaf = (anchor, context.leaf_types.leaf_type(arc, label));
        if !self.admits_leaf(leaf) {
            return false;
        }
        if self.tried.contains(&(leaf, true)) {
            return true;
        }
        let child = step.applied_to(parent, &context.index.alphabet);
        let may_be_kept = undoes_last_step(context, &child, step).is_some();
        self.tried.push((leaf, may_be_kept));
        may_be_kept
    }

    fn admits_leaf(&self, (anchor, leaf_type): (Slot, LeafTypeId)) -> bool {
        let rival = self
            .best_leaves
            .iter()
            .flatten()
            .find(|best| best.1 != anchor);
        rival.is_none_or(|best| best.0 <= Reverse(leaf_type))
            && !self.tried.contains(&((anchor, leaf_type), false))
    }

    pub(crate) fn admits(&self, context: &Context<'_>, step: &Step) -> bool {
        let alphabet = &context.index.alphabet;
        match *step {
            Step::Node { anchor, arc, label } => {
                self.admits_leaf((anchor, context.leaf_types.leaf_type(arc, label)))
            }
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

/// `None` if the child would undo another step first.
pub(crate) fn undoes_last_step(context: &Context<'_>, child: &Shape, step: &Step) -> Option<Tie> {
    let alphabet = &context.index.alphabet;
    let tie = match *step {
        Step::Node { arc, label, .. } => {
            let newest = Slot::new(child.node_count() - 1);
            let rivals = leaves(context, child).map(|(leaf, leaf_type)| ((leaf, leaf), leaf_type));
            Tie::among(
                (newest, newest),
                Reverse(context.leaf_types.leaf_type(arc, label)),
                rivals,
            )
        }
        Step::Edge(edge) => among_edges(child, edge, alphabet),
        Step::Label { node, .. } => {
            among_details(child, (node, node), detail_rank(step, alphabet)?, alphabet)
        }
        Step::Refine { edge, .. } => {
            among_details(child, site(edge), detail_rank(step, alphabet)?, alphabet)
        }
        Step::Whole(_) => None,
    };
    // Rivals have the rank of the new site, and so its label.
    let directed = match *step {
        Step::Edge(edge) => alphabet.has_direction(edge.arc.label()),
        Step::Refine { label, .. } => alphabet.has_direction(label),
        _ => true,
    };
    Tie { directed, ..tie? }.by_hashing(child)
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

    fn by_hashing(mut self, shape: &Shape) -> Option<Self> {
        if self.rivals.is_empty() {
            return Some(self);
        }
        let mut colours: SmallVec<[u64; 32]> = smallvec::smallvec![0; shape.node_count()];
        shape.all_labels().iter().for_each(|&(node, label)| {
            colours[node.index()] = colours[node.index()].wrapping_add(scramble(label.0.into()))
        });
        let mut next = colours.clone();
        for _ in 0..ROUNDS.min(shape.node_count()) {
            let (before, after) = (&mut colours[..], &mut next[..]);
            for half in shape.halves() {
                after[half.from] = after[half.from].wrapping_add(scramble(
                    before[half.to].wrapping_add(u64::from(half.arc.0) + 1),
                ));
            }
            before.copy_from_slice(after);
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
