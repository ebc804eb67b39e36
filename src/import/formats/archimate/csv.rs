//! Archi's CSV export: `elements.csv`, `relations.csv` and perhaps `properties.csv`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tables::{CsvTable, Row};
use super::{concept, set_access};
use crate::error::{Error, Result};
use crate::graph::{Language, ModelData, keys};
use crate::import::draft::{Concept, ModelDraft};
use crate::wording::{counted, excerpt};

#[derive(Default)]
pub(in crate::import) struct CsvReader {
    draft: ModelDraft,
    /// By the id of their owner.
    properties: FxHashMap<String, Vec<(String, String)>>,
}

fn misshapen(row: &Row, what: &str) -> Error {
    Error::input(format!("the row {what}")).remedy("A spreadsheet may have dropped the quotes around a text with a separator or line break in it. Export it again from Archi").at_line(row.line)
}

impl CsvReader {
    /// Comes first, since the other two need it.
    pub(in crate::import) fn properties(&mut self, text: &str) -> Result<()> {
        if text.trim().is_empty() {
            return Ok(());
        }
        let table = CsvTable::parse(text, &["ID", "Key", "Value"])?;
        for row in table
            .rows
            .iter()
            .filter(|row| !table.get(row, "ID").is_empty())
        {
            self.properties
                .entry(table.get(row, "ID").to_owned())
                .or_default()
                .push((
                    table.get(row, "Key").to_owned(),
                    table.get(row, "Value").to_owned(),
                ));
        }
        Ok(())
    }

    pub(in crate::import) fn elements(&mut self, text: &str) -> Result<()> {
        let table = CsvTable::parse(text, &["ID", "Type"])?;
        for row in &table.rows {
            if table
                .get(row, "Type")
                .eq_ignore_ascii_case("ArchimateModel")
            {
                self.draft.name = table.get(row, "Name").to_owned();
                self.draft.id = table.get(row, "ID").to_owned();
                self.draft.documentation = table.get(row, "Documentation").to_owned();
            } else {
                let element = self.concept(&table, row)?;
                self.draft.nodes.push(element);
            }
        }
        self.warn_of_long_rows(&table, "elements");
        Ok(())
    }

    pub(in crate::import) fn relations(&mut self, text: &str) -> Result<()> {
        let table = CsvTable::parse(text, &["Type", "Source", "Target"])?;
        let elements: FxHashSet<String> = self
            .draft
            .nodes
            .iter()
            .map(|node| node.id.clone())
            .collect();
        let columns = ["Source", "Target"].map(|name| table.column(name).unwrap_or_default());
        for row in &table.rows {
            let link = self.concept(&table, row)?;
            let ends_at = |shift: usize| {
                columns.map(|column| row.fields.get(column + shift).map_or("", String::as_str))
            };
            // Separators in an unquoted text push the ends to the right.
            let shifted = (0..=row.fields.len().saturating_sub(table.width()))
                .map(ends_at)
                .find(|ends| ends.iter().all(|end| elements.contains(*end)));
            let [source, target] = match shifted {
                Some(ends) => ends,
                None if is_long(&table, row) => {
                    return Err(misshapen(row, "has more fields than the header"));
                }
                None if row.fields.len() <= columns[0].max(columns[1]) => {
                    return Err(misshapen(row, "stops before its source and target"));
                }
                None => ends_at(0),
            };
            self.draft.link(link, source, target);
        }
        self.warn_of_long_rows(&table, "relations");
        Ok(())
    }

    fn concept(&self, table: &CsvTable, row: &Row) -> Result<Concept> {
        let (id, kind) = (table.get(row, "ID"), table.get(row, "Type"));
        let mut concept = concept(id, table.get(row, "Name"), kind);
        let is_known = concept
            .labels
            .iter()
            .all(|&label| Language::ArchiMate.knows(label));
        if kind.is_empty()
            || (!is_known && (row.fields.len() != table.width() || kind.contains(' ')))
        {
            return Err(misshapen(
                row,
                &format!(
                    "has \"{}\" where an ArchiMate type should be",
                    excerpt(kind)
                ),
            ));
        }
        concept.set(
            keys::PROFILE,
            if is_long(table, row) {
                ""
            } else {
                table.get(row, "Specialization")
            },
        );
        concept.documentation = table.get(row, "Documentation").to_owned();
        let mut access = "write";
        for (key, value) in self.properties.get(id).into_iter().flatten() {
            match key.to_lowercase().as_str() {
                "access_type" => access = value,
                "junction_type" => concept.set(keys::JUNCTION, &value.to_lowercase()),
                "directed" => concept.set(keys::DIRECTED, &value.to_lowercase()),
                "influence_strength" => concept.set(keys::STRENGTH, value),
                _ => super::set_authors_property(&mut concept, key, value),
            }
        }
        set_access(&mut concept, access);
        Ok(concept)
    }

    fn warn_of_long_rows(&mut self, table: &CsvTable, file: &str) {
        let long: Vec<&Row> = table
            .rows
            .iter()
            .filter(|row| is_long(table, row))
            .collect();
        let warning = |first: &&Row| {
            format!(
                "Too many fields in {} of the {file} file, first on line {}. Names there may be cut short.",
                counted(long.len(), "row"),
                first.line
            )
        };
        self.draft.warnings.extend(long.first().map(warning));
    }

    pub(in crate::import) fn finish(self) -> ModelData {
        self.draft.finish("archi-csv", Some(Language::ArchiMate))
    }
}

fn is_long(table: &CsvTable, row: &Row) -> bool {
    row.fields
        .iter()
        .skip(table.width())
        .any(|field| !field.is_empty())
}
