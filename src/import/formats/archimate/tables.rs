//! CSV as spreadsheets leave it: any separator, a title above the header, empty rows, stray spaces, `="…"`.

use crate::error::{Error, Result};

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// The header is looked for in this many lines.
const HEADER_LINES: usize = 12;

pub(super) struct Row {
    pub line: usize,
    pub fields: Vec<String>,
}

pub(super) struct CsvTable {
    header: Vec<String>,
    pub rows: Vec<Row>,
}

impl CsvTable {
    /// The header is the first row that has all the `required` columns.
    pub(super) fn parse(text: &str, required: &[&str]) -> Result<Self> {
        let Some((skipped, separator)) = find_header(text, required) else {
            return Err(Error::input(format!(
                "there is no header row with the columns {}",
                required.join(", ")
            ))
            .remedy("Export it again from Archi (File, Export, Model To CSV), and keep the header")
            .at_line(1));
        };
        let start: usize = text.split_inclusive('\n').take(skipped).map(str::len).sum();
        let tidy = tidied(&text[start..], separator).map_err(|line| {
            Error::input("a quote is not closed")
                .remedy("If the file was cut off, export it again")
                .at_line(skipped + line)
        })?;
        let mut rows = read_rows(&tidy, separator, skipped)?;
        let header = if rows.is_empty() {
            Vec::new()
        } else {
            rows.remove(0).fields
        };
        // Joined exports repeat the header.
        rows.retain(|row| row.fields != header);
        Ok(Self { header, rows })
    }

    pub(super) fn column(&self, name: &str) -> Option<usize> {
        self.header
            .iter()
            .position(|field| field.trim_matches('\'').eq_ignore_ascii_case(name))
    }

    pub(super) fn width(&self) -> usize {
        self.header.len()
    }

    /// "" if the table has no such column, or the row stops short of it.
    pub(super) fn get<'a>(&self, row: &'a Row, name: &str) -> &'a str {
        self.column(name)
            .and_then(|column| row.fields.get(column))
            .map_or("", String::as_str)
    }
}

/// How many lines stand above the header, and its separator.
fn find_header(text: &str, required: &[&str]) -> Option<(usize, char)> {
    let is_header = |line: &str, separator: char| {
        let names = || {
            line.split(separator)
                .map(|field| field.trim().trim_matches(['=', '"', '\'', ' ']))
        };
        required
            .iter()
            .all(|name| names().any(|own| own.eq_ignore_ascii_case(name)))
    };
    text.split_inclusive('\n')
        .take(HEADER_LINES)
        .enumerate()
        .find_map(|(skipped, line)| {
            let separator = SEPARATORS
                .into_iter()
                .find(|&separator| is_header(line, separator))?;
            Some((skipped, separator))
        })
}

/// The rows that are not empty, of a text that starts after `skipped` lines of its file.
fn read_rows(tidy: &str, separator: char, skipped: usize) -> Result<Vec<Row>> {
    let mut reader = ::csv::ReaderBuilder::new()
        .delimiter(separator as u8)
        .has_headers(false)
        .flexible(true)
        .from_reader(tidy.as_bytes());
    let mut rows = Vec::new();
    for record in reader.records() {
        let record = record.map_err(|error| {
            Error::input(format!("the CSV is broken: {error}")).remedy("Export it again from Archi")
        })?;
        let blank_lines = record.position().map_or(0, |position| {
            tidy.as_bytes()[position.byte() as usize..]
                .iter()
                .take_while(|&&byte| byte == b'\n')
                .count()
        });
        let line = skipped
            + blank_lines
            + record
                .position()
                .map_or(0, |position| position.line() as usize);
        rows.push(Row {
            line,
            fields: record.iter().map(unwrapped).collect(),
        });
    }
    rows.retain(|row| row.fields.iter().any(|field| !field.is_empty()));
    Ok(rows)
}

/// Without the spaces and `=` before an opening quote, which would hide it. Fails with the line of a quote that never closes.
fn tidied(text: &str, separator: char) -> Result<String, usize> {
    let (mut tidy, mut field_start, mut line, mut opened_on) =
        (String::with_capacity(text.len()), 0, 1, None);
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        line += usize::from(c == '\n');
        match (opened_on, c) {
            (None, '"') if matches!(tidy[field_start..].trim(), "" | "=") => {
                tidy.truncate(field_start);
                opened_on = Some(line);
            }
            (Some(_), '"') if characters.next_if_eq(&'"').is_some() => tidy.push('"'),
            (Some(_), '"') => opened_on = None,
            (None, _) if c == separator || c == '\n' => field_start = tidy.len() + 1,
            _ => {}
        }
        tidy.push(c);
    }
    opened_on.map_or(Ok(tidy), Err)
}

/// Archi's option for Excel wraps some values as `="…"` inside the quotes.
fn unwrapped(field: &str) -> String {
    let field = field.trim();
    field
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(field)
        .trim()
        .to_owned()
}
