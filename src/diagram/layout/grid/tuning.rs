//! What each flaw of an arrangement costs.
//!
//! The unit is one percent by which a picture is too large for its card. The costs were set by looking at the cards of
//! real collections, so that a supertype below its subtype is worse than any crossing, and a crossing worse than a
//! larger picture. The tests of conventions and the snapshots hold the result.

/// For a line's second end: that it is level with the first, and that it is above it.
pub(super) type Misplacement = [i32; 2];

pub(super) struct GridTuning {
    pub crossing: i32,
    pub through_a_box: i32,

    /// Lines that should run downwards, from the strictest convention to the mildest.
    pub subtype: Misplacement,
    pub part: Misplacement,
    pub steep: Misplacement,
    pub hanging: Misplacement,
    /// A step of a process that leaves its row, one that runs neither left nor right, and one that runs back.
    pub onward_off_row: i32,
    pub onward_upright: i32,
    pub onward_backwards: i32,
    /// Peers that are not side by side.
    pub beside_off_row: i32,
    /// An element of a lower ArchiMate layer that is not below: if an edge joins the two, and if none does.
    pub joined_layers: Misplacement,
    pub other_layers: Misplacement,

    /// For the square of a line's length in rows, and in half columns.
    pub height: i32,
    pub width: i32,
    /// For each row that a line to a shared arrowhead passes.
    pub long_fork: i32,
    /// A level line must be longer to hold its caption.
    pub level_caption: i32,
    /// A slanted line that the notation would draw at right angles, and any other.
    pub slanted_fork: i32,
    pub slanted: i32,
    /// A line that leaves a box on the side of its shared arrowhead.
    pub beside_a_fork: i32,
    /// Parallel lines have more room when level.
    pub upright_parallel: i32,

    /// An occurrence should resemble its card: a line that changes between up, level and down, and one that changes sides.
    pub unlike_in_rows: i32,
    pub unlike_in_sides: i32,
    /// For each half column beyond 12, each row beyond 4, and again beyond 5, which a laptop's screen cannot show.
    pub beyond_screen: [i32; 3],
}

pub(super) const TUNING: GridTuning = GridTuning {
    crossing: 70,
    through_a_box: 110,
    subtype: [330, 520],
    part: [90, 160],
    steep: [35, 110],
    hanging: [16, 40],
    onward_off_row: 35,
    onward_upright: 35,
    onward_backwards: 90,
    beside_off_row: 70,
    joined_layers: [90, 260],
    other_layers: [25, 90],
    height: 12,
    width: 3,
    long_fork: 120,
    level_caption: 4,
    slanted_fork: 10,
    slanted: 4,
    beside_a_fork: 35,
    upright_parallel: 8,
    unlike_in_rows: 25,
    unlike_in_sides: 15,
    beyond_screen: [60, 120, 600],
};
