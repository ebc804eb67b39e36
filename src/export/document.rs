//! Everything that an export may say, and the choice of its writer.

use std::io::{self, Write};

use super::{
    Format, Item, ListWriter, Setting, cypher, dot, exchange, graphml, html, ontouml, picture,
    plantuml, svg, tables,
};
use crate::diagram::Style;
use crate::matching::Locator;
use crate::mining::Summary;

pub(crate) struct Document<'a> {
    pub items: &'a [Item<'a>],
    pub setting: Setting<'a>,
    /// Finds the occurrences that tell what a pattern leaves open, and knows how the models were read.
    pub locator: &'a Locator,
    pub summary: &'a Summary,
    pub style: &'a Style,
    /// The options of the search, by name.
    pub options: Vec<(&'static str, String)>,
    /// Why the results may not be those of the models as they are now.
    pub doubt: Option<&'static str>,
}

impl Document<'_> {
    pub(crate) fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Text | Format::Json | Format::Ron => {
                let mut writer = ListWriter::start(out, format, self.setting)?;
                writer.items(self.items)?;
                writer.finish(self.summary)
            }
            Format::Svg | Format::Png | Format::Pdf => {
                picture::write_picture(out, format, &svg::sheet(self))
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
        }
    }

    /// What every format must say if the result is not exact and complete.
    pub(super) fn caveat(&self) -> Option<String> {
        let parts = [
            self.doubt.map(str::to_owned),
            (!self.summary.is_complete())
                .then(|| format!("Incomplete: {}.", self.summary.why_incomplete())),
            self.summary
                .approximate
                .then(|| "Approximate: there may be extra patterns.".to_owned()),
        ];
        parts
            .into_iter()
            .flatten()
            .reduce(|first, second| format!("{first} {second}"))
    }

    /// "Pattern 3: Relator (17 models)".
    pub(super) fn title(&self, item: &Item<'_>) -> String {
        let name = if item.name.is_empty() {
            String::new()
        } else {
            format!(": {}", item.name)
        };
        format!(
            "Pattern {}{name} ({})",
            item.number,
            self.summary.measure.in_words(item.found.support)
        )
    }
}

pub(super) fn joined(labels: &[crate::graph::Label]) -> String {
    labels
        .iter()
        .map(|label| label.name())
        .collect::<Vec<_>>()
        .join(", ")
}
