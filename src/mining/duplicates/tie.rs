//! Which step a pattern would undo first: by ranks, then by hashing, and at last by its canonical form.

use smallvec::SmallVec;

use crate::mining::search::step::Step;
use crate::mining::search::worker::{AnalysedPattern, Context};
use crate::pattern::{Alphabet, HalfEdge, LabelCode, Shape, Slot};

/// Rounds of hashing before a tie is left to the canonical form.
const ROUNDS: usize = 5;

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

/// Where something could be undone: a node twice, or the source and target of an edge.
pub(super) type Site = (Slot, Slot);

/// Sites that rank as high as the new one and that hashing could not tell from it.
pub(crate) struct Tie {
    newest: Site,
    pub(super) rivals: SmallVec<[Site; 8]>,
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
    pub(super) fn among<Rank: Ord>(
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
    pub(super) fn by_hashing(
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
