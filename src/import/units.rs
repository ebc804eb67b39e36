//! Models that consist of several files: Archi's CSV export and Grafico folders.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::archimate::{archi, csv};
use super::files::File;
use super::xml::Element;
use super::{bytes, xml};
use crate::error::{Error, Result};
use crate::graph::ModelData;

const CSV_PARTS: [&str; 3] = ["properties.csv", "elements.csv", "relations.csv"];
const GRAFICO_FOLDERS: [&str; 9] = [
    "strategy",
    "business",
    "application",
    "technology",
    "motivation",
    "implementation_migration",
    "other",
    "relations",
    "diagrams",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    Single,
    Csv,
    Grafico,
}

/// The files that make one model, or one file that may hold several.
pub(super) struct Unit<'a> {
    pub form: Form,
    pub path: PathBuf,
    pub files: Vec<File<'a>>,
}

fn csv_prefix(file: &File<'_>) -> Option<String> {
    CSV_PARTS
        .iter()
        .find_map(|part| file.name().strip_suffix(part).map(str::to_owned))
}

/// The file, and if it is one of Archi's CSV files, those that go with it.
pub(super) fn with_siblings(path: &Path) -> Vec<File<'static>> {
    let own = File::on_disk(path);
    let Some(prefix) = csv_prefix(&own).filter(|_| path.exists()) else {
        return vec![own];
    };
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let siblings = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| File::on_disk(&path.with_file_name(entry.file_name())));
    siblings
        .filter(|file| file.path != path && csv_prefix(file).as_ref() == Some(&prefix))
        .chain([own.clone()])
        .collect()
}

/// Whether the file is part of a Grafico model, and if so whether it is the one at the top.
fn grafico_role(file: &File<'_>) -> Option<bool> {
    let name = file.name();
    if name != "folder.xml" && !(name.ends_with(".xml") && name.contains('_')) {
        return None;
    }
    let start = file.start().ok()?;
    let text = bytes::decode(&start).text;
    let root = text
        .split('<')
        .skip(1)
        .find(|tag| !tag.starts_with(['?', '!']) && tag.starts_with(char::is_alphabetic))?;
    let tag = xml::local(root.split(|c: char| c.is_whitespace() || c == '>').next()?);
    (root.contains("archimatetool.com/archimate") && tag != "model")
        .then_some(tag == "ArchimateModel")
}

pub(super) fn group(files: Vec<File<'_>>) -> Vec<Unit<'_>> {
    let roles: Vec<Option<bool>> = files.par_iter().map(grafico_role).collect();
    let tops: Vec<PathBuf> = files
        .iter()
        .zip(&roles)
        .filter(|(_, role)| **role == Some(true))
        .filter_map(|(file, _)| file.path.parent().map(PathBuf::from))
        .collect();
    let top_of = |path: &Path| {
        let marked = path
            .ancestors()
            .find(|folder| tops.iter().any(|top| top == folder));
        // A merge can lose the file at the top, and then the usual folder names show where it was.
        let usual = || {
            path.ancestors()
                .find(|folder| {
                    folder
                        .file_name()
                        .is_some_and(|name| GRAFICO_FOLDERS.iter().any(|usual| name == *usual))
                })?
                .parent()
        };
        marked
            .or_else(usual)
            .or(path.parent())
            .unwrap_or(path)
            .to_owned()
    };
    let mut units = BTreeMap::<(PathBuf, Form), Vec<File<'_>>>::new();
    for (file, role) in files.into_iter().zip(roles) {
        let key = match (role, csv_prefix(&file)) {
            (Some(_), _) => (top_of(&file.path), Form::Grafico),
            (None, Some(prefix)) => (file.path.with_file_name(prefix + CSV_PARTS[1]), Form::Csv),
            (None, None) => (file.path.clone(), Form::Single),
        };
        units.entry(key).or_default().push(file);
    }
    // A spoilt part no longer shows what it is, and must fail its model rather than leave a hole in it.
    let models: Vec<PathBuf> = units
        .keys()
        .filter(|key| key.1 == Form::Grafico)
        .map(|key| key.0.clone())
        .collect();
    for model in models {
        let is_part = |path: &Path| {
            path.strip_prefix(&model)
                .is_ok_and(|rest| GRAFICO_FOLDERS.iter().any(|usual| rest.starts_with(usual)))
                && path.extension().is_some_and(|extension| extension == "xml")
        };
        let strays: Vec<_> = units
            .extract_if(.., |key, _| key.1 == Form::Single && is_part(&key.0))
            .flat_map(|(_, files)| files)
            .collect();
        units
            .entry((model, Form::Grafico))
            .or_default()
            .extend(strays);
    }
    let unit = |((path, form), files): ((PathBuf, Form), Vec<_>)| {
        let elements = files
            .iter()
            .find(|file: &&File<'_>| form == Form::Csv && file.name().ends_with(CSV_PARTS[1]));
        let path = elements
            .or(files.first().filter(|_| form == Form::Csv))
            .map_or(path, |file| file.path.clone());
        Unit { form, path, files }
    };
    units.into_iter().map(unit).collect()
}

fn with_text<T>(
    file: &File<'_>,
    warnings: &mut Vec<String>,
    read: impl FnOnce(&str) -> Result<T>,
) -> Result<T> {
    let read = |content: Vec<u8>| {
        let decoded = bytes::decode(&content);
        warnings.extend(
            decoded
                .warning
                .filter(|warning| !warnings.contains(warning)),
        );
        read(&decoded.text)
    };
    file.content()
        .and_then(read)
        .map_err(|error| error.in_file(&file.path))
}

impl Unit<'_> {
    /// Whether a lone file with a name like Archi's also has its header.
    pub(super) fn may_be_archi_csv(&self) -> bool {
        let has_header = |file: &File<'_>| {
            file.start().is_ok_and(|start| {
                ["id", "type", "name"]
                    .iter()
                    .all(|column| bytes::decode(&start).text.to_lowercase().contains(column))
            })
        };
        self.files.len() > 1 || self.files.iter().any(has_header)
    }

    pub(super) fn read_csv(&self) -> Result<ModelData> {
        let (mut reader, mut warnings) = (csv::Reader::default(), Vec::new());
        for (part, read) in CSV_PARTS.into_iter().zip([
            csv::Reader::properties,
            csv::Reader::elements,
            csv::Reader::relations,
        ]) {
            match self.files.iter().find(|file| file.name().ends_with(part)) {
                Some(file) => with_text(file, &mut warnings, |text| read(&mut reader, text))?,
                None if part == CSV_PARTS[0] => {}
                None => {
                    return Err(Error::input(format!(
                        "there is no {part} with the same prefix beside it"
                    ))
                    .remedy("Keep the files of Archi's CSV export together"));
                }
            }
        }
        let mut model = reader.finish();
        model.warnings.append(&mut warnings);
        Ok(model)
    }

    pub(super) fn read_grafico(&self) -> Result<ModelData> {
        let (mut reader, mut warnings, mut has_top) = (archi::Reader::default(), Vec::new(), false);
        for file in &self.files {
            with_text(file, &mut warnings, |text| {
                let document = xml::parse(text.trim_start(), 1)?;
                let root = document.root_element();
                if root.is("ArchimateModel") {
                    reader.header(root);
                    has_top = true;
                } else if !root.is("Folder") {
                    reader.add(root, root.tag_name().name());
                }
                Ok(())
            })?;
        }
        warnings.extend((!has_top).then(|| {
            "The folder.xml at the top of the model is missing, or only a part of the model was opened.".to_owned()
        }));
        reader.draft.warnings.append(&mut warnings);
        Ok(reader.finish("grafico"))
    }
}
