//! Everything that the user can ask for by menu, shortcut or button, in one list.

mod controls;

use egui::{Key, KeyboardShortcut, Modifiers};

use super::tab::Tab;
use crate::export::FindingsFormat;
use crate::import::Example;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    OpenFolder,
    OpenFiles,
    OpenPath,
    AddFiles,
    OpenExample(Example),
    Reload,
    Export,
    Quit,
    Show(Tab),
    Mine,
    Stop,
    SelectAll,
    Find,
    ShowHighlights,
    ShowAll,
    ShowStarred,
    ShowKnown,
    OpenPattern,
    Back,
    MoreLikeThis,
    NotThis,
    Variants,
    SideBar,
    Star,
    Tick,
    PreviousPattern,
    NextPattern,
    PreviousOccurrence,
    NextOccurrence,
    PreviousModel,
    NextModel,
    Undo,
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
    LoadTemplates,
    SaveTemplates,
    LoadHierarchy,
    LoadVocabulary,
    LoadWeights,
    SaveWorkspace,
    SaveWorkspaceAs,
    SavePicture,
    ExportFindings(FindingsFormat),
    SaveBaseline,
    FindTemplate,
    GrowTemplate,
    GrowPlainPart,
    UseAsTemplate,
    Fit,
    NextView,
    NextPage,
    ZoomIn,
    ZoomOut,
    ZoomReset,
    Manual,
    Shortcuts,
    About,
}

pub(super) struct Description {
    pub label: &'static str,
    pub hint: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
}

const CMD: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CMD_SHIFT: Modifiers = CMD.plus(SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

impl Command {
    /// The commands that have shortcuts, as Help lists them.
    pub(super) const GROUPS: &[(&str, &[Self])] = &[
        (
            "Files",
            &[
                Self::OpenFolder,
                Self::OpenFiles,
                Self::OpenPath,
                Self::Reload,
                Self::SaveWorkspace,
                Self::SaveWorkspaceAs,
                Self::Export,
                Self::Quit,
            ],
        ),
        (
            "Patterns",
            &[
                Self::Mine,
                Self::Stop,
                Self::Find,
                Self::PreviousPattern,
                Self::NextPattern,
                Self::OpenPattern,
                Self::Back,
                Self::ShowHighlights,
                Self::ShowAll,
                Self::ShowStarred,
                Self::ShowKnown,
                Self::MoreLikeThis,
                Self::NotThis,
                Self::Variants,
                Self::Tick,
                Self::Star,
                Self::SelectAll,
                Self::UseAsTemplate,
            ],
        ),
        (
            "Occurrences",
            &[
                Self::PreviousOccurrence,
                Self::NextOccurrence,
                Self::PreviousModel,
                Self::NextModel,
                Self::Fit,
                Self::NextView,
                Self::NextPage,
            ],
        ),
        (
            "Drawing",
            &[
                Self::AddNode,
                Self::Connect,
                Self::EditLabel,
                Self::Reverse,
                Self::EitherWay,
                Self::Forbid,
                Self::Duplicate,
                Self::Delete,
                Self::Tidy,
                Self::Undo,
                Self::Redo,
                Self::FindTemplate,
                Self::GrowTemplate,
            ],
        ),
        (
            "Window",
            &[
                Self::Show(Tab::Patterns),
                Self::Show(Tab::Template),
                Self::Show(Tab::Findings),
                Self::Show(Tab::Overview),
                Self::SideBar,
                Self::ZoomIn,
                Self::ZoomOut,
                Self::ZoomReset,
                Self::Shortcuts,
            ],
        ),
    ];

    #[expect(
        clippy::too_many_lines,
        reason = "a table with one entry for each command"
    )]
    pub(super) fn describe(self) -> Description {
        let (label, hint, keys) = match self {
            Self::OpenFolder => (
                "Open folder…",
                "Open all models in a folder and the folders below it",
                Some((CMD, Key::O)),
            ),
            Self::OpenFiles => (
                "Open files…",
                "Open model files, zip archives or a workspace",
                Some((CMD_SHIFT, Key::O)),
            ),
            Self::OpenPath => (
                "Open by path…",
                "Type or paste the path of a file or folder",
                Some((CMD, Key::L)),
            ),
            Self::AddFiles => ("Add files…", "Add models to those that are open", None),
            Self::OpenExample(Example::OntoUml) => {
                ("OntoUML example", "Open the bundled OntoUML models", None)
            }
            Self::OpenExample(Example::ArchiMate) => (
                "ArchiMate example",
                "Open the bundled ArchiMate models",
                None,
            ),
            Self::OpenExample(Example::Conceptual) => (
                "Conceptual graphs example",
                "Open the bundled conceptual graphs and their vocabulary",
                None,
            ),
            Self::LoadHierarchy => (
                "Load a label hierarchy…",
                "Lines of child < parent, or RDFS or OWL in Turtle",
                None,
            ),
            Self::LoadWeights => (
                "Load weights…",
                "A number from 0 to 1 for each relation, one function on each line",
                None,
            ),
            Self::LoadVocabulary => (
                "Load a vocabulary…",
                "The types, signatures and rules of conceptual graphs",
                None,
            ),
            Self::SaveWorkspace => (
                "Save workspace",
                "Keep sources, settings, templates, stars, notes, dismissed findings and results",
                Some((CMD, Key::S)),
            ),
            Self::SaveWorkspaceAs => (
                "Save workspace as…",
                "The same, under a new name",
                Some((CMD_SHIFT, Key::S)),
            ),
            Self::SavePicture => ("Save picture…", "As PNG, SVG or PDF", None),
            Self::Show(Tab::Findings) => (
                "Findings",
                "Errors, anti-patterns and likely slips in the ticked models",
                Some((CMD, Key::Num3)),
            ),
            Self::ExportFindings(format) => (
                match format {
                    FindingsFormat::Csv => "As a table (CSV)…",
                    FindingsFormat::Text => "As text…",
                    FindingsFormat::Json => "As JSON…",
                    FindingsFormat::Sarif => "As SARIF…",
                },
                "Save the findings that are listed",
                None,
            ),
            Self::SaveBaseline => (
                "The dismissed ones, as a baseline…",
                "With it, “leitmotif check --baseline” leaves them out",
                None,
            ),
            Self::Reload => ("Reload", "Read the files again", Some((PLAIN, Key::F5))),
            Self::Export => ("Export…", "Save patterns to a file", Some((CMD, Key::E))),
            Self::Quit => ("Quit", "Close Leitmotif", Some((CMD, Key::Q))),
            Self::Show(Tab::Patterns) => (
                "Patterns",
                "What recurs in the models",
                Some((CMD, Key::Num1)),
            ),
            Self::Show(Tab::Overview) => (
                "Overview",
                "The models' labels, and how their files are read",
                Some((CMD, Key::Num4)),
            ),
            Self::Mine => (
                "Mine",
                "Search the ticked models for patterns",
                Some((CMD, Key::Enter)),
            ),
            Self::Stop => (
                "Stop",
                "End the search and keep what it found",
                Some((CMD, Key::Period)),
            ),
            Self::SelectAll => (
                "Select all",
                "Tick all listed patterns, or select the whole drawing",
                Some((CMD, Key::A)),
            ),
            Self::Find => (
                "Filter patterns",
                "Type labels, names or words of your notes",
                Some((CMD, Key::F)),
            ),
            Self::ShowHighlights => (
                "Highlights",
                "A short page of different patterns that together say most",
                Some((PLAIN, Key::Num1)),
            ),
            Self::ShowAll => (
                "All patterns",
                "Every pattern that the settings ask for",
                Some((PLAIN, Key::Num2)),
            ),
            Self::ShowStarred => (
                "Starred patterns",
                "Those that you have starred, in any list",
                Some((PLAIN, Key::Num3)),
            ),
            Self::ShowKnown => (
                "Known patterns",
                "The patterns that have a name, and your own templates",
                Some((PLAIN, Key::Num4)),
            ),
            Self::OpenPattern => (
                "Open the pattern",
                "See where the selected pattern occurs",
                Some((PLAIN, Key::Enter)),
            ),
            Self::Back => ("Back", "Return to the cards", Some((PLAIN, Key::Escape))),
            Self::MoreLikeThis => (
                "More like this",
                "Put it first, and favour highlights with its kinds of relation",
                Some((PLAIN, Key::M)),
            ),
            Self::NotThis => (
                "Not this",
                "Hide it, and the highlights that are much like it",
                Some((PLAIN, Key::X)),
            ),
            Self::Variants => (
                "Variants",
                "List the patterns that are much like this highlight",
                Some((PLAIN, Key::L)),
            ),
            Self::SideBar => (
                "Models and settings",
                "Show the side bar, or fold it away",
                Some((CMD, Key::B)),
            ),
            Self::Star => (
                "Star",
                "Mark the selected pattern as worth keeping",
                Some((PLAIN, Key::S)),
            ),
            Self::Tick => (
                "Tick",
                "Include the selected pattern in the next export",
                Some((PLAIN, Key::Space)),
            ),
            Self::PreviousPattern => (
                "Previous pattern",
                "Select the pattern before",
                Some((PLAIN, Key::ArrowUp)),
            ),
            Self::NextPattern => (
                "Next pattern",
                "Select the pattern after",
                Some((PLAIN, Key::ArrowDown)),
            ),
            Self::PreviousOccurrence => (
                "Previous occurrence",
                "Step back",
                Some((PLAIN, Key::ArrowLeft)),
            ),
            Self::NextOccurrence => (
                "Next occurrence",
                "Step on, and into the next model after the last",
                Some((PLAIN, Key::ArrowRight)),
            ),
            Self::PreviousModel => (
                "Previous model",
                "Show the occurrences in the model before",
                Some((PLAIN, Key::PageUp)),
            ),
            Self::NextModel => (
                "Next model",
                "Show the occurrences in the model after",
                Some((PLAIN, Key::PageDown)),
            ),
            Self::NextView => (
                "Next view",
                "Nearby, the author's diagram, or the whole model",
                Some((PLAIN, Key::V)),
            ),
            Self::NextPage => (
                "Next page",
                "Occurrences, Models, Related or Note",
                Some((PLAIN, Key::P)),
            ),
            Self::Fit => (
                "Fit to view",
                "Show the whole diagram",
                Some((PLAIN, Key::Home)),
            ),
            Self::Show(Tab::Template) => (
                "Template",
                "Draw a structure to look for",
                Some((CMD, Key::Num2)),
            ),
            Self::Undo => (
                "Undo",
                "Take back the last change to your templates, or to the highlights",
                Some((CMD, Key::Z)),
            ),
            Self::Redo => ("Redo", "Make that change again", Some((CMD_SHIFT, Key::Z))),
            // The system turns their keys into events of its own.
            Self::Copy => (
                "Copy",
                "Copy the selected part of the drawing, as text",
                None,
            ),
            Self::Paste => (
                "Paste",
                "Paste a drawing, or a template in the text format",
                None,
            ),
            Self::Duplicate => (
                "Duplicate",
                "Add a copy of the selected elements",
                Some((CMD, Key::D)),
            ),
            Self::Delete => (
                "Delete",
                "Remove what is selected",
                Some((PLAIN, Key::Delete)),
            ),
            Self::AddNode => (
                "Add element",
                "Add an element to the drawing",
                Some((PLAIN, Key::N)),
            ),
            Self::Connect => (
                "Connect",
                "Join the two selected elements, or give one a loop",
                Some((PLAIN, Key::C)),
            ),
            Self::EditLabel => (
                "Change label",
                "Choose the label of what is selected",
                Some((PLAIN, Key::F2)),
            ),
            Self::AddAlternative => (
                "Allow another type",
                "Accept a further type as well, as in “Serving or Realization”",
                None,
            ),
            Self::Reverse => (
                "Reverse",
                "Turn the selected relation round",
                Some((PLAIN, Key::R)),
            ),
            Self::EitherWay => (
                "Either direction",
                "Let the selected relation run either way",
                Some((PLAIN, Key::E)),
            ),
            Self::Forbid => (
                "Must not exist",
                "Find the rest only where this is missing, together with what hangs on it",
                Some((PLAIN, Key::F)),
            ),
            Self::Tidy => ("Tidy", "Lay the drawing out anew", Some((PLAIN, Key::T))),
            Self::NewTemplate => ("New template", "Start another drawing", None),
            Self::DeleteTemplate => ("Delete this template", "Undo brings it back", None),
            Self::LoadTemplates => (
                "Load templates…",
                "From a template file or exported patterns",
                None,
            ),
            Self::SaveTemplates => (
                "Save templates…",
                "All of them, in the text format that the command line reads",
                None,
            ),
            Self::FindTemplate => (
                "Find it",
                "Show the drawing's occurrences in the models",
                Some((CMD, Key::I)),
            ),
            Self::GrowTemplate => (
                "Grow patterns from it",
                "See the most telling ways in which the drawing continues",
                Some((CMD, Key::G)),
            ),
            Self::GrowPlainPart => (
                "Grow from its plain part",
                "Mine the patterns that contain its largest piece of types and single relations",
                None,
            ),
            Self::UseAsTemplate => (
                "Use as template",
                "Open the selected pattern on the canvas",
                Some((CMD, Key::T)),
            ),
            Self::ZoomIn => (
                "Zoom in",
                "Make the whole window larger",
                Some((CMD, Key::Plus)),
            ),
            Self::ZoomOut => (
                "Zoom out",
                "Make the whole window smaller",
                Some((CMD, Key::Minus)),
            ),
            Self::ZoomReset => ("Actual size", "Undo the zoom", Some((CMD, Key::Num0))),
            Self::Shortcuts => (
                "Shortcuts and gestures",
                "List all keys and gestures",
                Some((PLAIN, Key::F1)),
            ),
            Self::Manual => (
                "Manual",
                "Three short walks, and what everything means",
                None,
            ),
            Self::About => ("About Leitmotif", "Version and licence", None),
        };
        Description {
            label,
            hint,
            shortcut: keys.map(|(modifiers, key)| KeyboardShortcut::new(modifiers, key)),
        }
    }
}
