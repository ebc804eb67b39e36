//! JSON in which any field may be missing, `null`, or spelt in another letter case.

use serde_json::Value;

use super::errors::{cut_off, merge_conflict, too_deep};
use crate::error::{Error, Result};

pub(in crate::import) fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(text).map_err(|error| {
        let cause = cause_of(&error);
        let report = match () {
            () if text.contains("\n<<<<<<< ") => merge_conflict(),
            () if error.is_eof() => cut_off(),
            () if cause.contains("recursion limit") => too_deep(),
            () => Error::input(format!("the JSON is broken: {cause}"))
                .remedy("Mend it there, or export it again from your modeling tool"),
        };
        report.at(error.line(), error.column())
    })
}

/// The message without its place, which our errors give in their own way.
pub(in crate::import) fn cause_of(error: &serde_json::Error) -> String {
    let (message, place) = (
        error.to_string(),
        format!(" at line {} column {}", error.line(), error.column()),
    );
    message.strip_suffix(&place).unwrap_or(&message).to_owned()
}

pub(in crate::import) trait Fields {
    fn field(&self, name: &str) -> &Value;

    fn text(&self, name: &str) -> &str {
        self.field(name).as_str().unwrap_or_default().trim()
    }

    fn list(&self, name: &str) -> &[Value] {
        self.field(name).as_array().map_or(&[], Vec::as_slice)
    }

    /// A string, number or truth value as text, else "".
    fn scalar(&self, name: &str) -> String {
        scalar(self.field(name))
    }

    fn flag(&self, name: &str) -> bool {
        self.scalar(name).eq_ignore_ascii_case("true")
    }

    fn number(&self, name: &str) -> Option<f32> {
        self.scalar(name).parse().ok()
    }

    fn is(&self, kind: &str) -> bool {
        self.text("type").eq_ignore_ascii_case(kind)
    }
}

pub(in crate::import) fn scalar(value: &Value) -> String {
    match value {
        Value::String(text) => text.trim().to_owned(),
        Value::Number(_) | Value::Bool(_) => value.to_string(),
        _ => String::new(),
    }
}

impl Fields for Value {
    fn field(&self, name: &str) -> &Value {
        let in_any_case = || {
            self.as_object()?
                .iter()
                .find(|(key, _)| key.trim().eq_ignore_ascii_case(name))
                .map(|(_, value)| value)
        };
        self.get(name).or_else(in_any_case).unwrap_or(&Value::Null)
    }
}
