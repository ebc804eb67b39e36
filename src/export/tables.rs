//! CSV: the patterns, their counts by model, and their occurrences.

use std::io::{self, Write};

use super::document::{PatternDocument, joined};
use crate::insight::in_words;
use crate::matching::Frequency;

/// A result that is not whole gets a last column that says so on every row.
pub(super) struct TableWriter<'a> {
    writer: csv::Writer<&'a mut dyn Write>,
    caveat: Option<String>,
}

impl<'a> TableWriter<'a> {
    fn new(
        out: &'a mut dyn Write,
        document: &PatternDocument<'_>,
        columns: &[&str],
    ) -> io::Result<Self> {
        Self::with_caveat(out, columns, document.caveat(), document.items.is_empty())
    }

    pub(super) fn with_caveat(
        out: &'a mut dyn Write,
        columns: &[&str],
        caveat: Option<String>,
        has_no_rows: bool,
    ) -> io::Result<Self> {
        // Without this mark Excel misreads UTF-8.
        out.write_all("\u{feff}".as_bytes())?;
        let mut writer = csv::Writer::from_writer(out);
        let width = columns.len();
        let columns = columns
            .iter()
            .copied()
            .chain(caveat.as_ref().map(|_| "caveat"));
        writer
            .write_record(columns.map(|column| inert(column.to_owned())))
            .map_err(as_io)?;
        let mut table = Self { writer, caveat };
        if has_no_rows && table.caveat.is_some() {
            table.row(vec![String::new(); width])?;
        }
        Ok(table)
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.writer.flush()
    }

    pub(super) fn row(&mut self, cells: impl IntoIterator<Item = String>) -> io::Result<()> {
        self.writer
            .write_record(cells.into_iter().map(inert).chain(self.caveat.clone()))
            .map_err(as_io)
    }
}

/// Keeps the kind, so that a closed pipe or a full disk is known for what it is.
fn as_io(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => io::Error::other(error),
    }
}

/// A spreadsheet would take these beginnings for a formula.
fn inert(cell: String) -> String {
    if cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']) {
        format!("'{cell}")
    } else {
        cell
    }
}

fn count(frequency: Option<Frequency>) -> String {
    frequency
        .map(|frequency| frequency.to_string())
        .unwrap_or_default()
}

pub(super) fn patterns(out: &mut dyn Write, document: &PatternDocument<'_>) -> io::Result<()> {
    let columns = [
        "pattern",
        "name",
        "nodes",
        "edges",
        "support",
        "frequency",
        "scores",
        "structure",
        "note",
    ];
    let mut table = TableWriter::new(out, document, &columns)?;
    for item in document.items {
        let (found, pattern) = (item.found, &item.found.pattern);
        let [number, nodes, edges, support] = [
            item.number,
            pattern.node_count(),
            pattern.edge_count(),
            found.support,
        ]
        .map(|number| number.to_string());
        let scores = found
            .scores()
            .iter()
            .map(f64::to_string)
            .collect::<Vec<_>>()
            .join(" ");
        let (name, note) = (item.name.to_owned(), item.note.to_owned());
        table.row([
            number,
            name,
            nodes,
            edges,
            support,
            count(found.frequency),
            scores,
            in_words(pattern),
            note,
        ])?;
    }
    table.writer.flush()
}

/// Where only support was asked for, a model that holds the pattern has `1+`.
pub(super) fn matrix(out: &mut dyn Write, document: &PatternDocument<'_>) -> io::Result<()> {
    let columns: Vec<&str> = ["pattern"]
        .into_iter()
        .chain(
            document
                .context
                .models
                .iter()
                .map(|model| model.shown_name()),
        )
        .collect();
    let mut table = TableWriter::new(out, document, &columns)?;
    for item in document.items {
        let mut cells = vec!["0".to_owned(); columns.len()];
        cells[0] = item.number.to_string();
        for holder in &item.found.models {
            cells[holder.model.index() + 1] =
                count(holder.frequency.or(Some(Frequency::at_least(1))));
        }
        table.row(cells)?;
    }
    table.writer.flush()
}

/// `of` is the model's whole count, which shows where the list was cut.
pub(super) fn occurrences(out: &mut dyn Write, document: &PatternDocument<'_>) -> io::Result<()> {
    let mut table = TableWriter::new(
        out,
        document,
        &[
            "pattern",
            "model",
            "occurrence",
            "of",
            "node",
            "label",
            "id",
            "name",
        ],
    )?;
    for item in document.items {
        for (holder, occurrences) in item
            .found
            .models
            .iter()
            .zip(document.context.occurrences(item.found))
        {
            let model = &document.context.models[holder.model];
            for (occurrence, number) in occurrences.iter().zip(1_usize..) {
                for (place, &node) in occurrence.nodes.iter().enumerate() {
                    table.row([
                        item.number.to_string(),
                        model.shown_name().to_owned(),
                        number.to_string(),
                        count(holder.frequency),
                        place.to_string(),
                        joined(model.graph().labels(node)),
                        model.node_id(node).into_owned(),
                        model.node_name(node).into_owned(),
                    ])?;
                }
            }
        }
    }
    table.writer.flush()
}
