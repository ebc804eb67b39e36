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
    Diamond,
    /// A small circle without text.
    Dot,
}

/// How a box and its text get their size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::diagram) enum Fit {
    #[default]
    Usual,
    /// With little padding, for a card.
    Tight,
    /// The same, with an example's name under the type.
    Example,
    /// Large enough for most names, so that it seldom changes from one occurrence to the next. The name is wrapped at
    /// a width, and cut after a number of characters.
    Named { wrap: f32, cut: usize },
    /// The author chose the size, and the text must do with it.
    Authored,
}

/// How a line should run, from the end that [`LineLook::first_end`] names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::diagram) enum Course {
    /// Down, from a supertype.
    Subtype,
    /// Down, from a whole.
    Part,
    /// Down, unless that is awkward.
    Steep,
    /// Down, or else level.
    Hanging,
    /// Level and to the right, as in a process.
    Onward,
    /// Level, between peers.
    Beside,
    #[default]
    Any,
}

impl Course {
    /// Whether siblings share their upper end.
    pub(in crate::diagram) fn forks(self) -> bool {
        matches!(self, Self::Subtype | Self::Part)
    }
}

#[derive(Clone, Debug, Default)]
pub(in crate::diagram) struct BoxLook {
    pub fit: Fit,
    /// Counted from the top.
    pub layer: Option<u8>,
    /// What a modeling tool draws instead of a box, with the name beneath it.
    pub symbol: Option<Outline>,
    /// A modeling tool shows the type by outline and icon, and has no caption.
    pub type_shows: bool,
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
    pub course: Course,
    /// A path has each head twice.
    pub is_path: bool,
    /// The layout puts the target above the source.
    pub points_up: bool,
    /// Line and heads tell the label, so that the caption is needed only if they are not drawn.
    pub speaks_for_itself: bool,
    /// One who knows the language needs no caption, so a card has none.
    pub is_plain_to_see: bool,
}

impl BoxLook {
    /// "Process" for "Business Process", where the colour tells the layer.
    pub(in crate::diagram) fn drop_layer_from_caption(&mut self) {
        if let Some(("Business" | "Application" | "Technology", rest)) =
            self.caption.split_once(' ').filter(|_| self.type_shows)
        {
            self.caption = rest.to_owned();
        }
    }
}

impl LineLook {
    /// The end that should be above, or at the left: 0 for the source and 1 for the target.
    pub(in crate::diagram) fn first_end(&self) -> usize {
        usize::from(
            self.points_up && !matches!(self.course, Course::Onward | Course::Beside | Course::Any),
        )
    }
}
