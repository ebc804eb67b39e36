//! All that a panel can ask to have changed.

use super::derived::Checked;
use super::filter::{Filter, FindingFilter};
use super::focus::Focus;
use super::navigation::{Notice, PatternList};
use super::places::{ModelPage, Part};
use super::templates::Templates;
use crate::error::Result;
use crate::graph::{Language, ModelId, NodeId};
use crate::gui::command::Command;
use crate::gui::jobs::Same;
use crate::gui::preferences::Preferences;
use crate::import::LoadOptions;
use crate::insight::PatternId;
use crate::pattern::Pattern;
use crate::rules::FindingKey;
use crate::stop::Stop;
use crate::workspace::{Dismissal, Drawing, Mark, Settings, Source};

pub(in crate::gui) enum Request {
    /// What a menu or a key could ask for too.
    Command(Command),
    Change(Change),
}

/// Runs in the background. The changes that it returns are made then, and an error becomes a notice.
pub(in crate::gui) type Errand = Box<dyn FnOnce(&Stop) -> Result<Vec<Change>> + Send>;

pub(in crate::gui) enum Change {
    Open(Vec<Source>),
    CancelReading,
    LoadOptions(Box<LoadOptions>),
    /// Positions among the loaded models.
    TickModels(Vec<ModelId>, bool),
    TickOnlyModels(Vec<ModelId>),
    /// Ticks it in the place of its other versions.
    ChooseVersion(ModelId),
    RemoveModel(ModelId),
    Settings(Box<Settings>),
    Templates(Box<Templates>),
    /// Opens the canvas on a new drawing.
    Draw(Box<Drawing>),
    /// Looks for the patterns that contain it.
    Grow(Box<Drawing>),
    Mark(Pattern, Mark),
    ToggleStar(Pattern),
    TickPatterns(Vec<PatternId>, bool),
    ClearTicks,
    ToggleLiking(Pattern),
    Reject(Pattern),
    ClearSteering,
    UndoSteering,
    /// Without a dismissal it is restored.
    Dismiss(FindingKey, Option<Dismissal>),

    /// With false it is heard again.
    Mute(crate::rules::Mute, bool),
    ShowList(PatternList),
    /// Shows the page that was held back.
    ReleasePage,
    Filter(Box<Filter>),
    FindingFilter(FindingFilter),
    Compare(super::navigation::Groups),
    LearnFromUnticked(bool),
    Select(Option<PatternId>),
    StudyPattern(PatternId),
    /// In that model, or else in the one that suits best.
    Study(Same<Focus>, Option<ModelId>),
    /// To another model, if this is still what is being studied.
    GoToModel(Same<Focus>, ModelId),
    CloseStudy,
    /// Without a page, the overview.
    ShowPage(Option<ModelPage>),
    /// These three name a loaded model.
    ShowPart(ModelId, Part),
    Inspect(Option<(ModelId, Part)>),
    ShowHighlight(Pattern, Option<(ModelId, NodeId)>),
    ShowFinding(Same<Checked>, usize),
    CloseFinding,
    /// These two hold for one frame.
    Hover(Vec<NodeId>),
    PointAtCard,
    Notation(Option<Language>),
    Notice(Option<Notice>),
    Preferences(Box<Preferences>),
    /// The one that the command to save a picture then takes.
    Picture(Box<crate::export::Panel>),
    CopyText(String),
    CopyImage(egui::ColorImage),
    Run(Errand),
}

impl Request {
    /// Such requests come in every frame, and so must not cause another.
    pub(in crate::gui) fn is_about_pointer(&self) -> bool {
        matches!(self, Self::Change(Change::Hover(_) | Change::PointAtCard))
    }
}

impl From<Command> for Request {
    fn from(command: Command) -> Self {
        Self::Command(command)
    }
}

impl From<Change> for Request {
    fn from(change: Change) -> Self {
        Self::Change(change)
    }
}
