//! Version 3, which keeps ticks, muted rules and the corrections that were turned off. What it has not changed is as in version 2.
//!
//! It is released, so a further field needs a version 4.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::v2::{
    Dismissal, Drawing, FindingKey, Fingerprint, LoadOptions, Mark, ModelKey, Results, Settings,
    Shape, Source,
};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Workspace {
    pub sources: Vec<Source>,
    pub files: BTreeMap<PathBuf, Fingerprint>,
    pub load_options: LoadOptions,
    pub unticked: Vec<ModelKey>,
    pub removed: Vec<ModelKey>,
    pub settings: Settings,
    pub drawings: Vec<Drawing>,
    pub marks: Vec<(Shape, Mark)>,
    pub results: Option<Results>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dismissed: Vec<(FindingKey, Dismissal)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub liked: Vec<Shape>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unwanted: Vec<Shape>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ticked: Vec<Shape>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub muted: Vec<Mute>,
    /// Further forms of a model are left unread.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub one_form: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub declined: Vec<Correction>,
    /// As it was when the results were mined.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub declined_for_results: Vec<Correction>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Correction {
    Copies,
    Directions,
    Spellings,
    EitherWay,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Mute {
    pub rule: String,
    pub model: Option<(String, String)>,
}
