//! The one error type: what went wrong, where, and what to do about it.

use std::fmt;
use std::path::{Path, PathBuf};

/// Whose fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or understood.
    Input,
    /// The options make no sense, alone or together.
    Usage,
    /// A result could not be written.
    Output,
    /// A fault in Leitmotif itself.
    Internal,
}

/// A failure with its file, place, cause and remedy, as far as they are known.
///
/// ```
/// let error = leitmotif::parse_templates("v 0 kind\ne 0 7").unwrap_err();
/// assert_eq!((error.kind(), error.line()), (leitmotif::ErrorKind::Input, Some(2)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Error(Box<Report>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Report {
    kind: ErrorKind,
    path: Option<PathBuf>,
    line: Option<usize>,
    column: Option<usize>,
    cause: String,
    remedy: Option<String>,
}

/// A result whose failure is an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

pub(crate) fn panic_text(payload: &(dyn std::any::Any + Send)) -> &str {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    text.or_else(|| payload.downcast_ref::<&str>().copied())
        .unwrap_or("no details")
}

impl Error {
    fn new(kind: ErrorKind, cause: String) -> Self {
        Self(Box::new(Report {
            kind,
            path: None,
            line: None,
            column: None,
            cause,
            remedy: None,
        }))
    }

    pub(crate) fn input(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, cause.into())
    }

    pub(crate) fn usage(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, cause.into())
    }

    pub(crate) fn output(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Output, cause.into())
    }

    /// Turns what `catch_unwind` caught into a message.
    pub(crate) fn from_panic(payload: &(dyn std::any::Any + Send)) -> Self {
        let text = panic_text(payload);
        Self::new(
            ErrorKind::Internal,
            format!("Leitmotif met a fault of its own ({text})"),
        )
        .remedy("Your files are untouched. Please report it, with the options that you used")
    }

    pub(crate) fn remedy(mut self, remedy: impl Into<String>) -> Self {
        self.0.remedy = Some(remedy.into());
        self
    }

    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(crate) fn at(mut self, line: usize, column: usize) -> Self {
        self.0.column = Some(column);
        self.at_line(line)
    }

    /// Names the file, unless a more precise one is named already.
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.0.path.get_or_insert_with(|| path.to_owned());
        self
    }

    /// Whose fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file concerned.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The line concerned, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    pub(crate) fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The cause and the remedy, without the place.
    pub fn message(&self) -> String {
        match &self.0.remedy {
            Some(remedy) => format!("{}. {remedy}.", self.0.cause),
            None => format!("{}.", self.0.cause),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place: Vec<String> = [
            self.0.path.as_ref().map(|path| path.display().to_string()),
            self.0.line.map(|line| format!("line {line}")),
            self.0.column.map(|column| format!("column {column}")),
        ]
        .into_iter()
        .flatten()
        .collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        f.write_str(&self.message())
    }
}

/// Whether Windows refused a file because another program holds it.
pub(crate) fn is_held(error: &std::io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows)
        && matches!(
            error.raw_os_error(),
            Some(SHARING_VIOLATION | LOCK_VIOLATION)
        )
}
