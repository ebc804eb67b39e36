//! Formats that list patterns one after another, and so can be written while a search runs.

use std::io::{self, Write};

use rayon::prelude::*;

use super::{Format, structured, text};
use crate::graph::Model;
use crate::matching::{Locator, Occurrence};
use crate::mining::{Found, Summary};
use crate::pattern::Template;
use crate::stop::Stop;

/// Patterns are formatted in parallel, this many to a piece of work, and this many pieces before they are written.
const PIECE: usize = 256;
const PIECES: usize = 16;

/// How much to say about each pattern.
#[derive(Clone, Copy, Default)]
pub(crate) struct Detail<'a> {
    pub per_model: bool,
    /// Where to look occurrences up, and how many to list for each model.
    pub occurrences: Option<(&'a Locator, usize)>,
}

/// What the patterns were mined from, and what to say about them.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub models: &'a [Model],
    pub detail: Detail<'a>,
    /// Cuts looking up occurrences short.
    pub stop: &'a Stop,
}

/// A pattern to write.
#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    pub number: usize,
    pub found: &'a Found,
    /// The known pattern that it is or contains, if any.
    pub name: &'a str,
    pub note: &'a str,
}

impl Setting<'_> {
    /// For each model that holds the pattern, or none if occurrences are not wanted.
    pub(super) fn occurrences(&self, found: &Found) -> Vec<Vec<Occurrence>> {
        let Some((locator, limit)) = self.detail.occurrences else {
            return Vec::new();
        };
        locator
            .occurrences_in(
                &Template::from(&found.pattern),
                found.models.iter().map(|holder| holder.model),
                limit,
                self.stop,
            )
            .unwrap_or_default()
    }

    pub(super) fn lists_models(&self) -> bool {
        self.detail.per_model || self.detail.occurrences.is_some()
    }
}

pub(crate) struct ListWriter<'a> {
    out: &'a mut dyn Write,
    format: Format,
    setting: Setting<'a>,
    written: usize,
}

impl<'a> ListWriter<'a> {
    pub(crate) fn start(
        out: &'a mut dyn Write,
        format: Format,
        setting: Setting<'a>,
    ) -> io::Result<Self> {
        if format != Format::Text {
            structured::start(out, format)?;
        }
        Ok(Self {
            out,
            format,
            setting,
            written: 0,
        })
    }

    /// Writes patterns, numbering them on from the last.
    pub(crate) fn patterns(&mut self, patterns: &[Found]) -> io::Result<()> {
        for round in patterns.chunks(PIECE * PIECES) {
            self.items(
                &(self.written + 1..)
                    .zip(round)
                    .map(|(number, found)| Item {
                        number,
                        found,
                        name: "",
                        note: "",
                    })
                    .collect::<Vec<_>>(),
            )?;
        }
        Ok(())
    }

    pub(crate) fn items(&mut self, items: &[Item<'_>]) -> io::Result<()> {
        let (format, setting) = (self.format, &self.setting);
        let piece = if setting.detail.occurrences.is_some() {
            1
        } else {
            PIECE
        };
        for round in items.chunks(piece * PIECES) {
            let written = self.written;
            let format_piece = |(position, items): (usize, &[Item<'_>])| {
                let mut bytes = Vec::new();
                for (offset, &item) in items.iter().enumerate() {
                    match format {
                        Format::Text => text::write_found(&mut bytes, item, setting)?,
                        _ => structured::write_found(
                            &mut bytes,
                            format,
                            item,
                            setting,
                            written + position + offset == 0,
                        )?,
                    }
                }
                Ok(bytes)
            };
            for bytes in round
                .par_chunks(piece)
                .enumerate()
                .map(format_piece)
                .collect::<io::Result<Vec<Vec<u8>>>>()?
            {
                self.out.write_all(&bytes)?;
            }
            self.written += round.len();
        }
        Ok(())
    }

    pub(crate) fn finish(self, summary: &Summary) -> io::Result<()> {
        if summary.approximate && self.format == Format::Text {
            writeln!(
                self.out,
                "# approximate: there may be extra patterns, and scores may be too high"
            )?;
        }
        match self.format {
            Format::Text if summary.is_complete() => Ok(()),
            Format::Text => writeln!(self.out, "# incomplete: {}", summary.why_incomplete()),
            format => structured::finish(self.out, format, summary, self.setting.models),
        }
    }
}
