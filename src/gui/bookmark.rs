//! Where the user was, in terms that still hold after the files have been read again. The preferences keep one.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::tab::Tab;

/// The work of the window that was closed last.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct LastWork {
    /// The user's workspace, or one of the window's own.
    pub workspace: PathBuf,
    pub title: String,
    pub sources: Vec<String>,
    pub bookmark: Bookmark,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Bookmark {
    pub tab: Tab,
    pub list: ListName,
    /// What was typed to narrow the patterns, and the findings.
    pub searches: [String; 2],
    /// The pattern that was being studied, in words.
    pub pattern: Option<String>,
    /// The model and the message of the selected finding.
    pub finding: Option<(String, String)>,
    pub template: usize,
    /// The two that are compared: the file and the name of each model.
    pub groups: [Vec<(String, String)>; 2],
    pub page: Option<PageBookmark>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum ListName {
    #[default]
    Highlights,
    All,
    Starred,
    Known,
    Compare,
}

/// Elements and relations are given by their ids in the file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct PageBookmark {
    pub file: String,
    pub model: String,
    pub view: ViewBookmark,
    pub selected: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum ViewBookmark {
    Diagram { id: String, name: String },
    Neighbours(String),
    Whole(Region),
}

/// How much of a model its graph shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Region {
    /// All of it if that can be read, and else a choice of places to start from.
    Readable,
    All,
    /// With those below it.
    Folder(String),
}
