//! Tables for spreadsheets. Text stays text, whatever it looks like.

use std::io::{self, Write};
use std::sync::LazyLock;

use regex_lite::Regex;
use rust_xlsxwriter::{Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::tables::TableWriter;

/// Excel's own limits.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const LONGEST_CELL: usize = 32_767;
const LONGEST_TITLE: usize = 31;

pub(super) struct Sheet<'a> {
    pub title: String,
    pub headings: Vec<String>,
    pub rows: Box<dyn Iterator<Item = Vec<String>> + 'a>,
    /// Its columns but the first are narrow.
    pub is_matrix: bool,
    /// The columns of properties, whose numbers a user will want to add up.
    pub number_columns: Vec<usize>,
    pub caveat: Option<String>,
}

/// With room for the headings and a caveat.
pub(super) fn fits_a_sheet(rows: usize, columns: usize) -> bool {
    rows < MOST_ROWS && columns < MOST_COLUMNS
}

/// CSV has no types, so a spreadsheet would show `007` as 7, and `1-2` as a date. An apostrophe keeps them.
pub(super) fn kept_as_text(cell: String) -> String {
    static ALTERED: LazyLock<Option<Regex>> = LazyLock::new(|| {
        Regex::new(r"^(0[0-9]+|[0-9]{12,}|[0-9]+([-/:][0-9]+){1,2}|[0-9]+[eE][-+]?[0-9]+|[0-9]+\.[0-9]*0)$").ok()
    });
    if ALTERED.as_ref().is_some_and(|own| own.is_match(&cell)) {
        format!("'{cell}")
    } else {
        cell
    }
}

impl Sheet<'_> {
    pub(super) fn write_csv(self, out: &mut dyn Write) -> io::Result<()> {
        let (mut rows, headings) = (
            self.rows.peekable(),
            Vec::from_iter(self.headings.iter().map(String::as_str)),
        );
        let mut table =
            TableWriter::with_caveat(out, &headings, self.caveat, rows.peek().is_none())?;
        rows.try_for_each(|row| table.row(row))?;
        table.finish()
    }

    fn fill(self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        let (text, bold) = (
            Format::new().set_num_format("@"),
            Format::new().set_num_format("@").set_bold(),
        );
        let (upright, centred) = (
            bold.clone().set_rotation(90),
            text.clone().set_align(FormatAlign::Center),
        );
        let mut widths = vec![10; self.headings.len()];
        let (mut last_row, last_column) = (
            0,
            u16::try_from(widths.len())
                .map_err(|_| XlsxError::RowColumnLimitError)?
                .saturating_sub(1),
        );
        for (row, cells) in (0..).zip([self.headings].into_iter().chain(self.rows)) {
            for ((column, cell), width) in (0..)
                .zip(cells)
                .zip(&mut widths)
                .filter(|own| !own.0.1.is_empty())
            {
                let is_narrow = self.is_matrix && column > 0;
                *width = if is_narrow {
                    4
                } else {
                    cell.chars().count().saturating_add(3).clamp(*width, 60)
                };
                let format = [[&text, &centred], [&bold, &upright]][usize::from(row == 0)]
                    [usize::from(is_narrow)];
                match plain_number(&cell)
                    .filter(|_| row > 0 && self.number_columns.contains(&column.into()))
                {
                    Some(number) => sheet.write_number(row, column, number)?,
                    None => sheet.write_string_with_format(
                        row,
                        column,
                        shortened(cell, LONGEST_CELL),
                        format,
                    )?,
                };
            }
            last_row = row;
        }
        for (column, width) in (0..).zip(widths) {
            sheet.set_column_width(column, width as f64)?;
        }
        if let Some(caveat) = self.caveat {
            sheet.write_string_with_format(0, last_column + 1, caveat, &bold)?;
        }
        if !self.is_matrix {
            sheet.autofilter(0, 0, last_row, last_column)?;
        }
        sheet.set_freeze_panes(1, self.is_matrix.into()).map(|_| ())
    }
}

/// Only what a spreadsheet would show just as it is written: not `007`, `1.10` or a long id.
fn plain_number(cell: &str) -> Option<f64> {
    cell.parse().ok().filter(|own: &f64| {
        own.is_finite() && cell.len() < 12 && cell != "-0" && own.to_string() == cell
    })
}

/// Excel counts in units of UTF-16.
fn shortened(text: String, most: usize) -> String {
    if text.encode_utf16().count() <= most {
        return text;
    }
    let mut length = 1;
    let fits = |letter: &char| {
        length += letter.len_utf16();
        length <= most
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// Excel allows only some letters in the name of a sheet, and no name twice in any case.
fn free_title(wish: &str, taken: &mut rustc_hash::FxHashSet<String>) -> String {
    let plain = wish.replace(
        |letter: char| letter.is_control() || r"[]:*?/\'".contains(letter),
        " ",
    );
    let plain = Some(plain.trim())
        .filter(|own| !own.is_empty())
        .unwrap_or("Matches");
    let numbered = |number: usize| {
        let ending = if number == 1 {
            String::new()
        } else {
            format!(" ({number})")
        };
        shortened(plain.to_owned(), LONGEST_TITLE - ending.len()) + &ending
    };
    (1..usize::MAX)
        .map(numbered)
        .find(|own| taken.insert(own.to_lowercase()))
        .unwrap_or_default()
}

pub(super) fn workbook<'a>(
    out: &mut dyn Write,
    sheets: impl Iterator<Item = Sheet<'a>>,
) -> io::Result<()> {
    let write = || {
        let (mut book, mut taken) = (
            Workbook::new(),
            ["history".to_owned()].into_iter().collect(),
        );
        for sheet in sheets {
            let own = book
                .add_worksheet()
                .set_name(free_title(&sheet.title, &mut taken))?;
            sheet.fill(own)?;
        }
        book.save_to_buffer()
    };
    match write() {
        Ok(bytes) => out.write_all(&bytes),
        Err(XlsxError::RowColumnLimitError) => Err(io::Error::new(
            io::ErrorKind::Unsupported,
            "an Excel sheet has no room for so large a table",
        )),
        Err(error) => Err(io::Error::other(error)),
    }
}
