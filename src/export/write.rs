//! The choice of a document's writer. To add a format, add a case here.

use std::io::{self, Write};

use super::document::PatternDocument;
use super::modeling_tools::{exchange, ontouml, plantuml};
use super::pictures::{dot, html, png_pdf, svg};
use super::{Format, ListWriter, cypher, graphml, tables};

impl PatternDocument<'_> {
    pub(crate) fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Text | Format::Json | Format::Ron => {
                let mut writer = ListWriter::start(out, format, self.context)?;
                writer.items(self.items)?;
                writer.finish(self.summary)
            }
            Format::Svg | Format::Png | Format::Pdf => {
                png_pdf::write_picture(out, format, &svg::sheet(self))
            }
            Format::Html => html::write(out, self),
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
            Format::Sarif | Format::CsvTable | Format::Xlsx => Err(format.cannot_hold("patterns")),
        }
    }
}
