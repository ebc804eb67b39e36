//! What a notation decides about a box or a line.

use crate::diagram::Dash;

pub(in crate::diagram) const WHITE: u32 = 0xFF_FFFF;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::diagram) enum Outline {
    #[default]
    Square,
    Round,
    /// With its corners cut off.
    Cut,
    Oval,
    /// A small circle without text.
    Dot,
}

#[derive(Clone, Debug, Default)]
pub(in crate::diagram) struct BoxLook {
    pub outline: Outline,
    pub fill: u32,
    pub dash: Dash,
    /// The type, as the language writes it.
    pub caption: String,
    pub name: String,
    /// Conditions, each on lines of its own.
    pub remarks: Vec<String>,
    pub caption_is_italic: bool,
    pub name_is_italic: bool,
    /// Strokes in a square of side 12, for the top right corner.
    pub icon: Vec<Vec<[f32; 2]>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::diagram) enum Head {
    #[default]
    None,
    Open,
    SmallOpen,
    Half,
    Arrow,
    Triangle,
    FilledDiamond,
    HollowDiamond,
    Dot,
}

#[derive(Clone, Debug, Default)]
pub(in crate::diagram) struct LineLook {
    pub dash: Dash,
    /// At the source and at the target.
    pub heads: [Head; 2],
    pub caption: String,
    /// Conditions, each on lines of its own.
    pub remarks: Vec<String>,
    pub end_texts: [String; 2],
    /// The layout puts the target above the source.
    pub points_up: bool,
    /// Line and heads tell the label, so that the caption is needed only if they are not drawn.
    pub speaks_for_itself: bool,
}
