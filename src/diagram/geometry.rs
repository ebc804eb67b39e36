//! Plane geometry of boxes and lines.

use emath::{Pos2, Rect, Vec2, vec2};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Top,
    Bottom,
    Left,
    Right,
}

impl Side {
    pub(super) fn outward(self) -> Vec2 {
        match self {
            Self::Top => Vec2::UP,
            Self::Bottom => Vec2::DOWN,
            Self::Left => Vec2::LEFT,
            Self::Right => Vec2::RIGHT,
        }
    }

    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Top => Self::Bottom,
            Self::Bottom => Self::Top,
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// To the right, or down.
    pub(super) fn along(self) -> Vec2 {
        vec2(self.outward().y.abs(), self.outward().x.abs())
    }

    pub(super) fn length(self, place: Rect) -> f32 {
        self.along().dot(place.size())
    }

    /// The point of this side that is `offset` from its middle.
    pub(super) fn at(self, place: Rect, offset: f32) -> Pos2 {
        place.center() + self.outward() * place.size() / 2.0 + self.along() * offset
    }
}

/// Liang and Barsky's clipping, of each segment.
pub(crate) fn passes_through(line: &[Pos2], place: Rect) -> bool {
    line.windows(2).any(|ends| {
        let (mut enters, mut leaves) = (0.0_f32, 1.0_f32);
        for (from, to, low, high) in [
            (ends[0].x, ends[1].x, place.min.x, place.max.x),
            (ends[0].y, ends[1].y, place.min.y, place.max.y),
        ] {
            if (from <= low && to <= low) || (from >= high && to >= high) {
                return false;
            }
            if from != to {
                let (a, b) = ((low - from) / (to - from), (high - from) / (to - from));
                (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
            }
        }
        enters < leaves
    })
}

fn turn(a: Pos2, b: Pos2, c: Pos2) -> f32 {
    (b - a).rot90().dot(c - a)
}

/// Touching is not crossing.
pub(super) fn crossings(first: &[Pos2], second: &[Pos2]) -> usize {
    let parts = |a: &[Pos2], b: &[Pos2]| turn(a[0], a[1], b[0]) * turn(a[0], a[1], b[1]) < -0.01;
    let with = |a: &[Pos2]| {
        second
            .windows(2)
            .filter(|b| parts(a, b) && parts(b, a))
            .count()
    };
    first.windows(2).map(with).sum()
}

/// Whether some stretch of the two could be taken for one line.
pub(super) fn run_together(first: &[Pos2], second: &[Pos2]) -> bool {
    let together = |a: &[Pos2], b: &[Pos2]| {
        let (length, along) = (a[0].distance(a[1]), (a[1] - a[0]).normalized());
        let [from, to] = [b[0], b[1]].map(|end| along.dot(end - a[0]).clamp(0.0, length));
        (from - to).abs() > 6.0
            && b.iter()
                .all(|&end| along.rot90().dot(end - a[0]).abs() < 4.0)
    };
    first
        .windows(2)
        .any(|a| second.windows(2).any(|b| together(a, b)))
}

pub(super) fn length(line: &[Pos2]) -> f32 {
    line.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

/// The tip at the source and at the target, each with the direction from there along the line.
pub(super) fn tips(line: &[Pos2]) -> Option<[(Pos2, Vec2); 2]> {
    let (first, last) = (line.first_chunk::<2>()?, line.last_chunk::<2>()?);
    Some(
        [(first[0], first[1]), (last[1], last[0])]
            .map(|(tip, next)| (tip, (next - tip).normalized())),
    )
}
