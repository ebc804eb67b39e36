//! The four places of the window.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(super) enum Tab {
    #[default]
    Patterns,
    Models,
    Template,
    Findings,
}

impl Tab {
    pub(super) const ALL: [Self; 4] =
        [Self::Patterns, Self::Models, Self::Template, Self::Findings];
}
