//! What each command is called, and its keys.

use egui::{Key, KeyboardShortcut, Modifiers};

use super::{
    Command, DrawingCommand, FileCommand, PatternCommand, SharedCommand, StudyCommand,
    WindowCommand,
};
use crate::gui::tab::Tab;
use crate::import::Example;

pub(in crate::gui) struct Description {
    pub label: &'static str,
    pub hint: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
}

pub(super) const CMD: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CMD_SHIFT: Modifiers = CMD.plus(SHIFT);
pub(super) const PLAIN: Modifiers = Modifiers::NONE;

impl Command {
    /// The commands that have shortcuts, as Help lists them.
    pub(in crate::gui) const GROUPS: &[(&str, &[Self])] = &[
        (
            "Files",
            &[
                Self::File(FileCommand::OpenFolder),
                Self::File(FileCommand::OpenFiles),
                Self::File(FileCommand::OpenPath),
                Self::File(FileCommand::Reload),
                Self::File(FileCommand::SaveWorkspace),
                Self::File(FileCommand::SaveWorkspaceAs),
                Self::File(FileCommand::Export),
                Self::File(FileCommand::Quit),
            ],
        ),
        (
            "Patterns",
            &[
                Self::Window(WindowCommand::Mine),
                Self::Window(WindowCommand::Stop),
                Self::Shared(SharedCommand::Find),
                Self::Shared(SharedCommand::PreviousPattern),
                Self::Shared(SharedCommand::NextPattern),
                Self::Pattern(PatternCommand::OpenPattern),
                Self::Window(WindowCommand::Close),
                Self::Window(WindowCommand::Settings),
                Self::Pattern(PatternCommand::ShowHighlights),
                Self::Pattern(PatternCommand::ShowAll),
                Self::Pattern(PatternCommand::ShowStarred),
                Self::Pattern(PatternCommand::ShowKnown),
                Self::Pattern(PatternCommand::Compare),
                Self::Pattern(PatternCommand::MoreLikeThis),
                Self::Pattern(PatternCommand::NotThis),
                Self::Pattern(PatternCommand::Variants),
                Self::Pattern(PatternCommand::Tick),
                Self::Pattern(PatternCommand::Star),
                Self::Shared(SharedCommand::SelectAll),
                Self::Pattern(PatternCommand::UseAsTemplate),
            ],
        ),
        (
            "Matches",
            &[
                Self::Shared(SharedCommand::PreviousOccurrence),
                Self::Shared(SharedCommand::NextOccurrence),
                Self::Study(StudyCommand::PreviousModel),
                Self::Study(StudyCommand::NextModel),
                Self::Shared(SharedCommand::Fit),
                Self::Study(StudyCommand::NextView),
                Self::Study(StudyCommand::NextPage),
            ],
        ),
        (
            "Drawing",
            &[
                Self::Drawing(DrawingCommand::AddNode),
                Self::Drawing(DrawingCommand::Connect),
                Self::Drawing(DrawingCommand::EditLabel),
                Self::Drawing(DrawingCommand::Reverse),
                Self::Drawing(DrawingCommand::EitherWay),
                Self::Drawing(DrawingCommand::Forbid),
                Self::Drawing(DrawingCommand::Duplicate),
                Self::Drawing(DrawingCommand::Delete),
                Self::Drawing(DrawingCommand::Tidy),
                Self::Shared(SharedCommand::Undo),
                Self::Drawing(DrawingCommand::Redo),
                Self::Drawing(DrawingCommand::GrowTemplate),
            ],
        ),
        (
            "Window",
            &[
                Self::Window(WindowCommand::Show(Tab::Patterns)),
                Self::Window(WindowCommand::Show(Tab::Models)),
                Self::Window(WindowCommand::Show(Tab::Template)),
                Self::Window(WindowCommand::Show(Tab::Findings)),
                Self::Window(WindowCommand::Search),
                Self::Window(WindowCommand::Back),
                Self::Window(WindowCommand::Forward),
                Self::Window(WindowCommand::ZoomIn),
                Self::Window(WindowCommand::ZoomOut),
                Self::Window(WindowCommand::ZoomReset),
                Self::Window(WindowCommand::Shortcuts),
            ],
        ),
    ];

    #[expect(
        clippy::too_many_lines,
        reason = "a table with one entry for each command"
    )]
    pub(in crate::gui) fn describe(self) -> Description {
        let (label, hint, keys) = match self {
            Self::File(FileCommand::OpenFolder) => (
                "Open folder…",
                "Open all models in a folder and the folders below it",
                Some((CMD, Key::O)),
            ),
            Self::File(FileCommand::OpenFiles) => (
                "Open files…",
                "Open model files, zip archives or a workspace",
                Some((CMD_SHIFT, Key::O)),
            ),
            Self::File(FileCommand::OpenWorkspace) => (
                "Open workspace…",
                "Go on with work that you have saved",
                None,
            ),
            Self::File(FileCommand::OpenPath) => (
                "Open by path…",
                "Type or paste the path of a file or folder",
                Some((CMD, Key::L)),
            ),
            Self::File(FileCommand::AddFiles) => {
                ("Add files…", "Add models to those that are open", None)
            }
            Self::File(FileCommand::OpenExample(Example::OntoUml)) => {
                ("OntoUML example", "Open the bundled OntoUML models", None)
            }
            Self::File(FileCommand::OpenExample(Example::ArchiMate)) => (
                "ArchiMate example",
                "Open the bundled ArchiMate models",
                None,
            ),
            Self::File(FileCommand::OpenExample(Example::Enterprise)) => (
                "Enterprise example",
                "Open one company's ArchiMate model, with versions, folders and properties",
                None,
            ),
            Self::File(FileCommand::OpenExample(Example::Conceptual)) => (
                "Conceptual graphs example",
                "Open the bundled conceptual graphs and their vocabulary",
                None,
            ),
            Self::File(FileCommand::LoadHierarchy) => (
                "Load a label hierarchy…",
                "Lines of child < parent, or RDFS or OWL in Turtle",
                None,
            ),
            Self::File(FileCommand::LoadWeights) => (
                "Load weights…",
                "A number from 0 to 1 for each relation, one function on each line",
                None,
            ),
            Self::File(FileCommand::LoadVocabulary) => (
                "Load a vocabulary…",
                "The types, signatures and rules of conceptual graphs",
                None,
            ),
            Self::File(FileCommand::SaveWorkspace) => (
                "Save workspace",
                "Keep sources, settings, templates, stars, notes, dismissed findings and results",
                Some((CMD, Key::S)),
            ),
            Self::File(FileCommand::SaveWorkspaceAs) => (
                "Save workspace as…",
                "The same, under a new name",
                Some((CMD_SHIFT, Key::S)),
            ),
            Self::File(FileCommand::SavePicture) => ("Save picture…", "As PNG, SVG or PDF", None),
            Self::Window(WindowCommand::Show(Tab::Findings)) => (
                "Findings",
                "Errors, anti-patterns and likely slips. The number counts the rows that deserve a look.",
                Some((CMD, Key::Num4)),
            ),

            Self::File(FileCommand::SaveBaseline) => (
                "Save the dismissed as a baseline…",
                "With it, “leitmotif check --baseline” leaves them out",
                None,
            ),
            Self::File(FileCommand::Reload) => {
                ("Reload", "Read the files again", Some((PLAIN, Key::F5)))
            }
            Self::File(FileCommand::Export) => (
                "Export…",
                "Save what is on the screen as a figure, a report or a table",
                Some((CMD, Key::E)),
            ),
            Self::File(FileCommand::Quit) => ("Quit", "Close Leitmotif", Some((CMD, Key::Q))),
            Self::Window(WindowCommand::Show(Tab::Patterns)) => (
                "Patterns",
                "What recurs in the models",
                Some((CMD, Key::Num1)),
            ),
            Self::Window(WindowCommand::Show(Tab::Models)) => (
                "Models",
                "Your diagrams and elements, and how the files were read",
                Some((CMD, Key::Num2)),
            ),
            Self::Window(WindowCommand::Search) => (
                "Search everything",
                "Find an element, a diagram, a model, a pattern or a command",
                Some((CMD, Key::K)),
            ),
            Self::Window(WindowCommand::Back) => (
                "Go back",
                "Go back to where you were",
                Some((Modifiers::ALT, Key::ArrowLeft)),
            ),
            Self::Window(WindowCommand::Forward) => (
                "Go forward",
                "Go forward again",
                Some((Modifiers::ALT, Key::ArrowRight)),
            ),
            Self::Window(WindowCommand::Mine) => (
                "Start search",
                "Search the ticked models for patterns",
                Some((CMD, Key::Enter)),
            ),
            Self::Window(WindowCommand::Stop) => (
                "Stop",
                "End the search and keep what it found",
                Some((CMD, Key::Period)),
            ),
            Self::Shared(SharedCommand::SelectAll) => (
                "Select all",
                "Tick all listed patterns, or select the whole drawing",
                Some((CMD, Key::A)),
            ),
            Self::Shared(SharedCommand::Find) => (
                "Filter patterns",
                "Type labels, names or words of your notes",
                Some((CMD, Key::F)),
            ),
            Self::Pattern(PatternCommand::ShowHighlights) => (
                "Highlights",
                "A short page of different patterns that together say most",
                Some((PLAIN, Key::Num1)),
            ),
            Self::Pattern(PatternCommand::ShowAll) => (
                "All patterns",
                "Every pattern that the settings ask for",
                Some((PLAIN, Key::Num2)),
            ),
            Self::Pattern(PatternCommand::ShowStarred) => (
                "Starred patterns",
                "Those that you have starred, in any list",
                Some((PLAIN, Key::Num3)),
            ),
            Self::Pattern(PatternCommand::Compare) => (
                "Compare",
                "What one group of models, or one version, does differently from another",
                Some((PLAIN, Key::Num5)),
            ),
            Self::Pattern(PatternCommand::ShowKnown) => (
                "Known patterns",
                "The patterns that have a name, and your own templates",
                Some((PLAIN, Key::Num4)),
            ),
            Self::Pattern(PatternCommand::OpenPattern) => (
                "Open the pattern",
                "See where the selected pattern occurs",
                Some((PLAIN, Key::Enter)),
            ),
            Self::Window(WindowCommand::Close) => (
                "Close what is open",
                "Return to the cards",
                Some((PLAIN, Key::Escape)),
            ),
            Self::Pattern(PatternCommand::MoreLikeThis) => (
                "More like this",
                "Put it first, and favour highlights with its kinds of relation",
                Some((PLAIN, Key::M)),
            ),
            Self::Pattern(PatternCommand::NotThis) => (
                "Not this",
                "Hide it, and the highlights that are much like it",
                Some((PLAIN, Key::X)),
            ),
            Self::Pattern(PatternCommand::Variants) => (
                "Variants",
                "List the patterns that are much like this highlight",
                Some((PLAIN, Key::L)),
            ),
            Self::Window(WindowCommand::Settings) => (
                "Settings of the search",
                "Show the settings above the patterns, or fold them away",
                Some((CMD, Key::B)),
            ),
            Self::Pattern(PatternCommand::Star) => (
                "Star",
                "Mark the selected pattern as worth keeping",
                Some((PLAIN, Key::S)),
            ),
            Self::Pattern(PatternCommand::Tick) => (
                "Tick",
                "Include the selected pattern in the next export",
                Some((PLAIN, Key::Space)),
            ),
            Self::Shared(SharedCommand::PreviousPattern) => (
                "Previous pattern",
                "Select the pattern before",
                Some((PLAIN, Key::ArrowUp)),
            ),
            Self::Shared(SharedCommand::NextPattern) => (
                "Next pattern",
                "Select the pattern after",
                Some((PLAIN, Key::ArrowDown)),
            ),
            Self::Shared(SharedCommand::PreviousOccurrence) => {
                ("Previous match", "Step back", Some((PLAIN, Key::ArrowLeft)))
            }
            Self::Shared(SharedCommand::NextOccurrence) => (
                "Next match",
                "Step on, and into the next model after the last",
                Some((PLAIN, Key::ArrowRight)),
            ),
            Self::Study(StudyCommand::PreviousModel) => (
                "Previous model",
                "Show the matches in the model before",
                Some((PLAIN, Key::PageUp)),
            ),
            Self::Study(StudyCommand::NextModel) => (
                "Next model",
                "Show the matches in the model after",
                Some((PLAIN, Key::PageDown)),
            ),
            Self::Study(StudyCommand::NextView) => (
                "Next view",
                "Nearby, the author's diagram, or the whole model",
                Some((PLAIN, Key::V)),
            ),
            Self::Study(StudyCommand::NextPage) => (
                "Next page",
                "Matches, Models, Related or Note",
                Some((PLAIN, Key::P)),
            ),
            Self::Shared(SharedCommand::Fit) => (
                "Fit to view",
                "Show the whole diagram",
                Some((PLAIN, Key::Home)),
            ),
            Self::Window(WindowCommand::Show(Tab::Template)) => (
                "Template",
                "Ask a question by drawing it, or take a ready one",
                Some((CMD, Key::Num3)),
            ),
            Self::Shared(SharedCommand::Undo) => (
                "Undo",
                "Take back the last change to your templates, or to the highlights",
                Some((CMD, Key::Z)),
            ),
            Self::Drawing(DrawingCommand::Redo) => {
                ("Redo", "Make that change again", Some((CMD_SHIFT, Key::Z)))
            }
            // The system turns their keys into events of its own.
            Self::Drawing(DrawingCommand::Copy) => (
                "Copy",
                "Copy the selected part of the drawing, as text",
                None,
            ),
            Self::Drawing(DrawingCommand::Paste) => (
                "Paste",
                "Paste a drawing, or a template in the text format",
                None,
            ),
            Self::Drawing(DrawingCommand::Duplicate) => (
                "Duplicate",
                "Add a copy of the selected elements",
                Some((CMD, Key::D)),
            ),
            Self::Drawing(DrawingCommand::Delete) => (
                "Delete",
                "Remove what is selected",
                Some((PLAIN, Key::Delete)),
            ),
            Self::Drawing(DrawingCommand::AddNode) => (
                "Add element",
                "Add an element to the drawing",
                Some((PLAIN, Key::N)),
            ),
            Self::Drawing(DrawingCommand::Connect) => (
                "Connect",
                "Start a relation at the selected element, or end it there",
                Some((PLAIN, Key::C)),
            ),
            Self::Drawing(DrawingCommand::EditLabel) => (
                "Change type",
                "Choose the type of what is selected",
                Some((PLAIN, Key::F2)),
            ),
            Self::Drawing(DrawingCommand::AddAlternative) => (
                "Allow another type",
                "Accept a further type as well, as in “Serving or Realization”",
                None,
            ),
            Self::Drawing(DrawingCommand::Reverse) => (
                "Reverse",
                "Turn the selected relation round",
                Some((PLAIN, Key::R)),
            ),
            Self::Drawing(DrawingCommand::EitherWay) => (
                "Either direction",
                "Let the selected relation run either way",
                Some((PLAIN, Key::E)),
            ),
            Self::Drawing(DrawingCommand::Forbid) => (
                "Must not exist",
                "Find the rest only where this is missing, together with what hangs on it",
                Some((PLAIN, Key::F)),
            ),
            Self::Drawing(DrawingCommand::Tidy) => {
                ("Tidy", "Lay the drawing out anew", Some((PLAIN, Key::T)))
            }
            Self::Drawing(DrawingCommand::NewTemplate) => {
                ("New template", "Start another drawing", None)
            }
            Self::Drawing(DrawingCommand::DeleteTemplate) => {
                ("Delete this template", "Undo brings it back", None)
            }
            Self::File(FileCommand::LoadTemplates) => (
                "Load templates…",
                "From a template file or exported patterns",
                None,
            ),
            Self::File(FileCommand::SaveTemplates) => (
                "Save templates…",
                "All of them, in the text format that the command line reads",
                None,
            ),

            Self::Drawing(DrawingCommand::GrowTemplate) => (
                "Grow patterns from it",
                "See the most telling ways in which the drawing continues",
                Some((CMD, Key::G)),
            ),
            Self::Drawing(DrawingCommand::GrowPlainPart) => (
                "Grow without conditions",
                "Patterns have no conditions, so they grow from its largest piece of types and single relations",
                None,
            ),
            Self::Pattern(PatternCommand::UseAsTemplate) => (
                "Use as template",
                "Open the selected pattern on the canvas",
                Some((CMD, Key::T)),
            ),
            Self::Window(WindowCommand::ZoomIn) => (
                "Zoom in",
                "Make the whole window larger",
                Some((CMD, Key::Plus)),
            ),
            Self::Window(WindowCommand::ZoomOut) => (
                "Zoom out",
                "Make the whole window smaller",
                Some((CMD, Key::Minus)),
            ),
            Self::Window(WindowCommand::ZoomReset) => {
                ("Actual size", "Undo the zoom", Some((CMD, Key::Num0)))
            }
            Self::Window(WindowCommand::Shortcuts) => (
                "Shortcuts and gestures",
                "List all keys and gestures",
                Some((PLAIN, Key::F1)),
            ),
            Self::Window(WindowCommand::Manual) => (
                "Manual",
                "How to do each job, and what everything means",
                None,
            ),
            Self::Window(WindowCommand::About) => ("About Leitmotif", "Version and licence", None),
        };
        Description {
            label,
            hint,
            shortcut: keys.map(|(modifiers, key)| KeyboardShortcut::new(modifiers, key)),
        }
    }
}
