//! The choice of a document's writer. To add a format, add a case here.

use super::pictures::figure::{Figure, FigureOptions, FigureWidth, Panel};
use rayon::prelude::*;
use std::io::{self, Write};

use super::document::PatternDocument;
use super::modeling_tools::{exchange, ontouml, plantuml};
use super::pictures::dot;
use super::{Format, ListWriter, cypher, graphml, tables};

impl PatternDocument<'_> {
    /// All patterns, each with its number and its support.
    fn sheet(&self) -> Figure {
        let panel = |item: &super::document::Item<'_>| Panel {
            caption: self.title(item),
            diagram: crate::diagram::Diagram::of_pattern(&item.found.pattern, self.style),
            occurrence: None,
        };
        let options = FigureOptions {
            width: FigureWidth::Slide,
            ..FigureOptions::default()
        };
        Figure {
            panels: self.items.par_iter().map(panel).collect(),
            options,
            caveat: self.caveat(),
        }
    }

    pub(crate) fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Text | Format::Json | Format::Ron => {
                let mut writer = ListWriter::start(out, format, self.context)?;
                writer.items(self.items)?;
                writer.finish(self.summary)
            }
            Format::Svg | Format::Png | Format::Pdf => self.sheet().write(out, format),
            Format::Html => super::report::write(
                out,
                Some(self),
                &[],
                None,
                (self.context.models, self.how_read),
            ),
            Format::Csv => tables::patterns(out, self),
            Format::CsvMatrix => tables::matrix(out, self),
            Format::CsvOccurrences => tables::occurrences(out, self),
            Format::Plantuml => plantuml::write(out, self),
            Format::Dot => dot::write(out, self),
            Format::Graphml => graphml::write_patterns(out, self),
            Format::GraphmlSingle => graphml::write_patterns_as_one(out, self),
            Format::Cypher => cypher::write(out, self),
            Format::Ontouml => ontouml::write(out, self),
            Format::Exchange => exchange::write(out, self),
            Format::Sarif
            | Format::CsvTable
            | Format::Xlsx
            | Format::ArchiViews
            | Format::OntoumlMatches => Err(format.cannot_hold("patterns")),
        }
    }
}
