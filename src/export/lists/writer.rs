//! Formats that list patterns one after another, and so can be written while a search runs.

use std::io::{self, Write};

use rayon::prelude::*;

use super::structured::{self, Syntax};
use super::text::{self, TemplateResult};
use crate::export::Format;
use crate::export::document::{ExportContext, Item};
use crate::mining::{Found, Summary};

/// Patterns are formatted in parallel, this many to a piece of work, and this many pieces before they are written.
const PIECE: usize = 256;
const PIECES: usize = 16;

#[derive(Clone, Copy)]
enum ListFormat {
    Text,
    Structured(Syntax),
}

impl ListFormat {
    /// `format` is text, JSON or RON.
    fn of(format: Format) -> Self {
        match format {
            Format::Text => Self::Text,
            Format::Json => Self::Structured(Syntax::Json),
            _ => Self::Structured(Syntax::Ron),
        }
    }

    fn start(self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Text => Ok(()),
            Self::Structured(syntax) => structured::start(out, syntax),
        }
    }

    fn write_item(
        self,
        out: &mut Vec<u8>,
        item: Item<'_>,
        context: &ExportContext<'_>,
        is_first: bool,
    ) -> io::Result<()> {
        match self {
            Self::Text => text::write_found(out, item, context),
            Self::Structured(syntax) => {
                structured::write_found(out, syntax, item, context, is_first)
            }
        }
    }

    fn finish(
        self,
        out: &mut dyn Write,
        summary: &Summary,
        context: &ExportContext<'_>,
    ) -> io::Result<()> {
        match self {
            Self::Text => text::finish(out, summary),
            Self::Structured(syntax) => structured::finish(out, syntax, summary, context.models),
        }
    }
}

/// `format` is text, JSON or RON.
pub(crate) fn write_matches_as(
    out: &mut dyn Write,
    format: Format,
    results: &[TemplateResult],
    context: &ExportContext<'_>,
) -> io::Result<()> {
    match ListFormat::of(format) {
        ListFormat::Text => (1..)
            .zip(results)
            .try_for_each(|(number, result)| text::write_match(out, number, result, context)),
        ListFormat::Structured(syntax) => structured::write_matches(out, syntax, results, context),
    }
}

pub(crate) struct ListWriter<'a> {
    out: &'a mut dyn Write,
    format: ListFormat,
    context: ExportContext<'a>,
    written: usize,
}

impl<'a> ListWriter<'a> {
    pub(crate) fn start(
        out: &'a mut dyn Write,
        format: Format,
        context: ExportContext<'a>,
    ) -> io::Result<Self> {
        let format = ListFormat::of(format);
        format.start(out)?;
        Ok(Self {
            out,
            format,
            context,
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
                        highlight: None,
                    })
                    .collect::<Vec<_>>(),
            )?;
        }
        Ok(())
    }

    pub(crate) fn items(&mut self, items: &[Item<'_>]) -> io::Result<()> {
        let (format, context) = (self.format, &self.context);
        let piece = if context.detail.occurrences.is_some() {
            1
        } else {
            PIECE
        };
        for round in items.chunks(piece * PIECES) {
            let written = self.written;
            let format_piece = |(position, items): (usize, &[Item<'_>])| {
                // This also fetches the patterns, which sorting has scattered, all at once.
                let lines = items
                    .iter()
                    .map(|item| 3 + 2 * item.found.pattern.edge_count());
                let mut bytes = Vec::with_capacity(12 * lines.sum::<usize>());
                for (offset, &item) in items.iter().enumerate() {
                    let is_first = written + position + offset == 0;
                    format.write_item(&mut bytes, item, context, is_first)?;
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
        self.format.finish(self.out, summary, &self.context)
    }
}
