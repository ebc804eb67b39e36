//! The four things that can fill the middle of the window.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Tab {
    #[default]
    Patterns,
    Template,
    Findings,
    Overview,
}
