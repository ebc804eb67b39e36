//! The text in which Visual Paradigm defines an element: `id:"name":Type { key=value; … }`.

use crate::import::limits::NESTING;

#[derive(Debug, Default)]
pub(super) struct Record {
    pub id: String,
    pub name: String,
    pub kind: String,
    fields: Vec<(String, Value)>,
}

#[derive(Debug)]
enum Value {
    /// A word, a string, or the id that a reference ends in.
    Text(String),
    List(Vec<Value>),
    Record(Record),
}

impl Record {
    /// `None` if it is broken.
    pub(super) fn parse(text: &str) -> Option<Self> {
        Parser { rest: text }.record(0)
    }

    /// A single value counts as a list of one.
    fn values(&self, key: &str) -> &[Value] {
        match self.fields.iter().find(|field| field.0 == key) {
            Some((_, Value::List(values))) => values,
            Some((_, value)) => std::slice::from_ref(value),
            None => &[],
        }
    }

    pub(super) fn texts(&self, key: &str) -> impl Iterator<Item = &str> {
        self.values(key).iter().filter_map(|value| match value {
            Value::Text(text) => Some(text.as_str()),
            _ => None,
        })
    }

    pub(super) fn records(&self, key: &str) -> impl Iterator<Item = &Self> {
        self.values(key).iter().filter_map(|value| match value {
            Value::Record(record) => Some(record),
            _ => None,
        })
    }

    pub(super) fn text(&self, key: &str) -> &str {
        self.texts(key).next().unwrap_or_default()
    }

    /// From a list of settings such as `@color=(0, 0, 0, 255);`.
    pub(super) fn colour(&self, key: &str, setting: &str) -> Option<u32> {
        let values = self.values(key);
        let position = values
            .iter()
            .position(|own| matches!(own, Value::Text(name) if name == setting))?;
        let Value::List(parts) = values.get(position + 1)? else {
            return None;
        };
        parts.get(..3)?.iter().try_fold(0, |sum, part| match part {
            Value::Text(number) => Some(sum << 8 | u32::from(number.parse::<u8>().ok()?)),
            _ => None,
        })
    }

    pub(super) fn flag(&self, key: &str) -> bool {
        self.text(key) == "T"
    }
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn skip(&mut self, mark: char) -> bool {
        let after = self.rest.trim_start().strip_prefix(mark);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn expect(&mut self, mark: char) -> Option<()> {
        self.skip(mark).then_some(())
    }

    fn until(&mut self, marks: &[char]) -> Option<&'a str> {
        let (word, rest) = self.rest.split_at(self.rest.find(marks)?);
        self.rest = rest;
        Some(word.trim())
    }

    /// A string, or else a word that ends before one of the marks. `NULL` is empty.
    fn text(&mut self, marks: &[char]) -> Option<String> {
        if !self.skip('"') {
            return self
                .until(marks)
                .map(|word| if word == "NULL" { "" } else { word }.to_owned());
        }
        let (mut text, mut letters) = (String::new(), self.rest.chars());
        loop {
            match letters.next()? {
                '"' => break,
                '\\' if letters.as_str().starts_with(['"', '\\']) => text.extend(letters.next()),
                letter => text.push(letter),
            }
        }
        self.rest = letters.as_str();
        Some(text)
    }

    fn record(&mut self, depth: usize) -> Option<Record> {
        let id = self.text(&[':'])?;
        self.expect(':')?;
        let name = self.text(&[':'])?;
        self.expect(':')?;
        let kind = self.text(&['{'])?;
        self.expect('{')?;
        let mut fields = Vec::new();
        while !self.skip('}') {
            let key = self.text(&['='])?;
            self.expect('=')?;
            fields.push((key, self.value(depth + 1)?));
            self.expect(';')?;
        }
        Some(Record {
            id,
            name,
            kind,
            fields,
        })
    }

    fn value(&mut self, depth: usize) -> Option<Value> {
        if depth > NESTING {
            None
        } else if self.skip('{') {
            let record = self.record(depth)?;
            self.expect('}').map(|()| Value::Record(record))
        } else if self.skip('<') {
            let id = self.until(&['>'])?.rsplit([':', '$']).next()?;
            self.expect('>').map(|()| Value::Text(id.to_owned()))
        } else if self.skip('(') {
            let mut values = Vec::new();
            while !self.skip(')') {
                // Fonts and captions are lists of `@key=value;`.
                if !(self.skip(',') || self.skip(';') || self.skip('=')) {
                    values.push(self.value(depth + 1)?);
                }
            }
            Some(Value::List(values))
        } else {
            self.text(&[';', ',', ')', '=']).map(Value::Text)
        }
    }
}
