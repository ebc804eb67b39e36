//! Tests on what travels with an element or relation: its name, its properties, and a relation's ends.

use std::fmt;

use crate::error::{Error, Result};
use crate::wording::excerpt;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct DetailTest {
    pub detail: Detail,
    pub comparison: Comparison,
    pub negated: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Detail {
    Name,
    /// The one that it has in its file.
    Id,
    /// The author's own, or one that readers fill in, such as `abstract`.
    Property(String),
    End(End, EndDetail),
}

/// An end of the template's relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum End {
    Source,
    Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum EndDetail {
    Lower,
    Upper,
    ReadOnly,
    Aggregation,
    Subsets,
    Redefines,
}

/// Texts are compared in any letter case, except by a regular expression.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Comparison {
    /// It has a value other than `false`.
    Present,
    Is(String),
    Contains(String),
    Matches(String),
    /// One of the members of a list with commas is among these.
    Includes(Vec<String>),
    /// The list has members, and all are among these.
    Within(Vec<String>),
    /// The number as it was written.
    AtLeast(String),
    AtMost(String),
}

impl End {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Source => "source",
            Self::Target => "target",
        }
    }

    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Source => Self::Target,
            Self::Target => Self::Source,
        }
    }
}

impl EndDetail {
    pub(crate) const ALL: [Self; 6] = [
        Self::Lower,
        Self::Upper,
        Self::ReadOnly,
        Self::Aggregation,
        Self::Subsets,
        Self::Redefines,
    ];

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Lower => "lower",
            Self::Upper => "upper",
            Self::ReadOnly => "read-only",
            Self::Aggregation => "aggregation",
            Self::Subsets => "subsets",
            Self::Redefines => "redefines",
        }
    }
}

impl Detail {
    /// The properties that need no `property` before them.
    pub(crate) const BUILT_IN: [&str; 4] = ["abstract", "derived", "attributes", "nature"];
}

/// `*` is more than any number, and a comma may stand for the decimal point.
pub(crate) fn number(text: &str) -> Option<f64> {
    match text.trim() {
        "*" => Some(f64::INFINITY),
        text => text
            .replace(',', ".")
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite()),
    }
}

impl Comparison {
    /// Its word in the text format, and what it compares with.
    pub(crate) fn parts(&self) -> (&'static str, &[String]) {
        let one = std::slice::from_ref;
        match self {
            Self::Present => ("", &[]),
            Self::Is(text) => ("is", one(text)),
            Self::Contains(text) => ("contains", one(text)),
            Self::Matches(text) => ("matches", one(text)),
            Self::Includes(members) => ("includes", members),
            Self::Within(members) => ("within", members),
            Self::AtLeast(text) => (">=", one(text)),
            Self::AtMost(text) => ("<=", one(text)),
        }
    }

    pub(crate) fn check(&self) -> Result<()> {
        match self {
            Self::Matches(text) => regex_lite::Regex::new(text).map(drop).map_err(|error| {
                Error::input(format!(
                    "\"{}\" is no regular expression ({error})",
                    excerpt(text)
                ))
                .remedy("Correct it, or use `contains` for plain text")
            }),
            Self::AtLeast(text) | Self::AtMost(text) if number(text).is_none() => {
                Err(Error::input(format!("\"{}\" is no number", excerpt(text)))
                    .remedy("Write one such as 2, 0.5 or *"))
            }
            _ => Ok(()),
        }
    }
}

/// For people: `not name contains "SAP"`.
impl fmt::Display for DetailTest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.negated { "not " } else { "" })?;
        match &self.detail {
            Detail::Name => f.write_str("name")?,
            Detail::Id => f.write_str("id")?,
            Detail::Property(key) => f.write_str(key)?,
            Detail::End(end, detail) => write!(f, "{} {}", end.word(), detail.word())?,
        }
        match (&self.comparison, self.comparison.parts()) {
            (Comparison::Present, _) => Ok(()),
            (
                Comparison::Is(_) | Comparison::Contains(_) | Comparison::Matches(_),
                (word, values),
            ) => write!(f, " {word} “{}”", values.concat()),
            (_, (word, values)) => write!(f, " {word} {}", values.join(" | ")),
        }
    }
}
