//! Everything that the user can ask for by menu, shortcut or button, in one list.

mod controls;
mod descriptions;

use super::tab::Tab;
use crate::import::Example;

/// Each group has one handler, whose `match` must name all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    File(FileCommand),
    Window(WindowCommand),
    Shared(SharedCommand),
    Pattern(PatternCommand),
    Study(StudyCommand),
    Drawing(DrawingCommand),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FileCommand {
    OpenFolder,
    OpenFiles,
    OpenWorkspace,
    OpenPath,
    AddFiles,
    OpenExample(Example),
    Reload,
    Export,
    Quit,
    LoadTemplates,
    SaveTemplates,
    LoadHierarchy,
    LoadVocabulary,
    LoadWeights,
    SaveWorkspace,
    SaveWorkspaceAs,
    SavePicture,

    SaveBaseline,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WindowCommand {
    Show(Tab),
    Mine,
    Stop,
    Back,
    Forward,
    /// The inspector, or else what is being studied.
    Close,
    Search,
    Settings,
    ZoomIn,
    ZoomOut,
    ZoomReset,
    Manual,
    Shortcuts,
    About,
}

/// What these do depends on the tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SharedCommand {
    SelectAll,
    Find,
    Undo,
    Fit,
    PreviousPattern,
    NextPattern,
    PreviousOccurrence,
    NextOccurrence,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PatternCommand {
    ShowHighlights,
    ShowAll,
    ShowStarred,
    ShowKnown,
    Compare,
    OpenPattern,
    MoreLikeThis,
    NotThis,
    Variants,
    Star,
    Tick,
    UseAsTemplate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StudyCommand {
    PreviousModel,
    NextModel,
    NextView,
    NextPage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DrawingCommand {
    Redo,
    Copy,
    Paste,
    Duplicate,
    Delete,
    AddNode,
    Connect,
    EditLabel,
    AddAlternative,
    Reverse,
    EitherWay,
    Forbid,
    Tidy,
    NewTemplate,
    DeleteTemplate,

    GrowTemplate,
    GrowPlainPart,
}
