//! What a layout decides: a rectangle for each box, and a route for each line.

use emath::{Pos2, Rect};

#[derive(Clone, Debug, Default)]
pub(super) struct Route {
    /// From the source's border to the target's.
    pub points: Vec<Pos2>,
    pub caption: Pos2,
    /// Where the texts at its ends go, if not simply beside them.
    pub end_texts: [Option<Pos2>; 2],
}

#[derive(Default)]
pub(super) struct Placement {
    pub boxes: Vec<Rect>,
    pub routes: Vec<Route>,
}

impl Route {
    pub(super) fn through(points: Vec<Pos2>) -> Self {
        Self {
            points,
            ..Self::default()
        }
    }
}
