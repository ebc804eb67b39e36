//! Models that consist of several files: Archi's CSV export and Grafico folders.

use super::draft::subfolder;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::files::encoding::decode;
use super::files::listing::{InputFile, list_folder};
use super::files::names::has_extension;
use super::formats::archimate::{archi, csv};
use super::syntax::xml::{self, Element};
use crate::error::{Error, Result};
use crate::graph::ModelData;
use crate::stop::Stop;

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
pub(super) enum GroupKind {
    Single,
    Csv,
    Grafico,
}

/// The files that make one model, or one file that may hold several.
pub(super) struct FileGroup<'a> {
    pub kind: GroupKind,
    pub path: PathBuf,
    pub files: Vec<InputFile<'a>>,
}

/// Which of Archi's CSV files it is, and what its set's elements are called. A download can add to a name, as in `elements (1).csv`.
fn csv_part(file: &InputFile<'_>) -> Option<(&'static str, String)> {
    let name = file.name();
    let stem = name.strip_suffix(".csv")?;
    let split = |part: &'static str| Some((part, stem.rsplit_once(part.trim_end_matches(".csv"))?));
    let splits = CSV_PARTS
        .into_iter()
        .filter_map(split)
        .filter(|(_, (_, after))| {
            after.is_empty()
                || after.starts_with(" (")
                || after.starts_with(" - copy")
                || after.starts_with(" copy")
                || after
                    .trim_start_matches([' ', '-', '_'])
                    .bytes()
                    .all(|byte| byte.is_ascii_digit())
        });
    splits
        .min_by_key(|own| own.1.1.len())
        .map(|(part, (before, after))| (part, format!("{before}elements{after}.csv")))
}

fn csv_set(file: &InputFile<'_>) -> Option<String> {
    csv_part(file).map(|own| own.1)
}

fn is_csv_part(file: &InputFile<'_>, part: &str) -> bool {
    csv_part(file).is_some_and(|own| own.0 == part)
}

/// The file, and if it is one of Archi's CSV files, those that go with it.
fn with_siblings(path: &Path) -> Vec<InputFile<'static>> {
    let own = InputFile::on_disk(path);
    let Some(set) = csv_set(&own).filter(|_| path.exists()) else {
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
        .map(|entry| InputFile::on_disk(&path.with_file_name(entry.file_name())));
    siblings
        .filter(|file| file.path != path && csv_set(file).as_ref() == Some(&set))
        .chain([own.clone()])
        .collect()
}

pub(super) fn of_named_file(path: &Path) -> Vec<FileGroup<'static>> {
    if has_extension(path, &["csv"]) {
        return group(with_siblings(path));
    }
    vec![FileGroup {
        kind: GroupKind::Single,
        path: path.to_owned(),
        files: vec![InputFile::on_disk(path)],
    }]
}

#[derive(Clone, Copy, PartialEq)]
enum GraficoRole {
    /// The `folder.xml` that stands for the whole model.
    Top,
    Part,
}

/// `None` if the file is not of a Grafico model.
fn grafico_role(file: &InputFile<'_>) -> Option<GraficoRole> {
    let name = file.name();
    if name != "folder.xml" && !(name.ends_with(".xml") && name.contains('_')) {
        return None;
    }
    let start = file.start().ok()?;
    let text = decode(&start).text;
    let root = text
        .split('<')
        .skip(1)
        .find(|tag| !tag.starts_with(['?', '!']) && tag.starts_with(char::is_alphabetic))?;
    let tag = xml::local(root.split(|c: char| c.is_whitespace() || c == '>').next()?);
    match tag {
        _ if !root.contains("archimatetool.com/archimate") => None,
        "model" => None,
        "ArchimateModel" => Some(GraficoRole::Top),
        _ => Some(GraficoRole::Part),
    }
}

pub(super) fn group(files: Vec<InputFile<'_>>) -> Vec<FileGroup<'_>> {
    let roles: Vec<Option<GraficoRole>> = files.par_iter().map(grafico_role).collect();
    let tops: Vec<PathBuf> = files
        .iter()
        .zip(&roles)
        .filter(|(_, role)| **role == Some(GraficoRole::Top))
        .filter_map(|(file, _)| file.path.parent().map(PathBuf::from))
        .collect();
    let mut groups = Groups::new();
    for (file, role) in files.into_iter().zip(roles) {
        let key = match (role, csv_set(&file)) {
            (Some(_), _) => (grafico_folder(&file.path, &tops), GroupKind::Grafico),
            (None, Some(set)) => (file.path.with_file_name(set), GroupKind::Csv),
            (None, None) => (file.path.clone(), GroupKind::Single),
        };
        groups.entry(key).or_default().push(file);
    }
    add_damaged_grafico_parts(&mut groups);
    let group = |((path, kind), files): ((PathBuf, GroupKind), Vec<_>)| {
        let elements = files.iter().find(|file: &&InputFile<'_>| {
            kind == GroupKind::Csv && is_csv_part(file, CSV_PARTS[1])
        });
        let path = elements
            .or(files.first().filter(|_| kind == GroupKind::Csv))
            .map_or(path, |file| file.path.clone());
        FileGroup { kind, path, files }
    };
    groups.into_iter().map(group).collect()
}

type Groups<'a> = BTreeMap<(PathBuf, GroupKind), Vec<InputFile<'a>>>;

/// The folder of the model that this part belongs to. `tops` are the folders with a model's top file.
fn grafico_folder(part: &Path, tops: &[PathBuf]) -> PathBuf {
    let marked = part
        .ancestors()
        .find(|folder| tops.iter().any(|top| top == folder));
    // A merge can lose the file at the top, and then the usual folder names show where it was.
    let is_usual = |folder: &&Path| {
        folder
            .file_name()
            .is_some_and(|name| GRAFICO_FOLDERS.iter().any(|usual| name == *usual))
    };
    marked
        .or_else(|| part.ancestors().find(is_usual)?.parent())
        .or(part.parent())
        .unwrap_or(part)
        .to_owned()
}

/// A damaged part no longer shows what it is, and must fail its model rather than leave a hole in it.
fn add_damaged_grafico_parts(groups: &mut Groups<'_>) {
    let models: Vec<PathBuf> = groups
        .keys()
        .filter(|key| key.1 == GroupKind::Grafico)
        .map(|key| key.0.clone())
        .collect();
    for model in models {
        let is_part = |path: &Path| {
            path.strip_prefix(&model)
                .is_ok_and(|rest| GRAFICO_FOLDERS.iter().any(|usual| rest.starts_with(usual)))
                && path.extension().is_some_and(|extension| extension == "xml")
        };
        let damaged: Vec<_> = groups
            .extract_if(.., |key, _| key.1 == GroupKind::Single && is_part(&key.0))
            .flat_map(|(_, files)| files)
            .collect();
        groups
            .entry((model, GroupKind::Grafico))
            .or_default()
            .extend(damaged);
    }
}

fn with_text<T>(
    file: &InputFile<'_>,
    warnings: &mut Vec<String>,
    read: impl FnOnce(&str) -> Result<T>,
) -> Result<T> {
    let read = |content: Vec<u8>| {
        let decoded = decode(&content);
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

impl FileGroup<'_> {
    /// Whether a lone file with a name like Archi's also has its header.
    pub(super) fn may_be_archi_csv(&self) -> bool {
        let has_header = |file: &InputFile<'_>| {
            file.start().is_ok_and(|start| {
                ["id", "type", "name"]
                    .iter()
                    .all(|column| decode(&start).text.to_lowercase().contains(column))
            })
        };
        self.files.len() > 1 || self.files.iter().any(has_header)
    }

    pub(super) fn read_csv(&self) -> Result<ModelData> {
        let (mut reader, mut warnings) = (csv::CsvReader::default(), Vec::new());
        for (part, read) in CSV_PARTS.into_iter().zip([
            csv::CsvReader::properties,
            csv::CsvReader::elements,
            csv::CsvReader::relations,
        ]) {
            match self.files.iter().find(|file| is_csv_part(file, part)) {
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
        let (mut reader, mut warnings, mut has_top) =
            (archi::ArchiReader::default(), Vec::new(), false);
        // A folder's own file comes before all that lies in it.
        let (mut files, mut folders) = (
            Vec::from_iter(&self.files),
            BTreeMap::<&Path, Arc<str>>::new(),
        );
        files.sort_by_cached_key(|file| {
            if file.name() == "folder.xml" {
                file.path.iter().count()
            } else {
                usize::MAX
            }
        });
        for file in files {
            let folder = file
                .path
                .ancestors()
                .find_map(|own| folders.get(own))
                .cloned()
                .unwrap_or_default();
            with_text(file, &mut warnings, |text| {
                let document = xml::parse(text.trim_start(), 1)?;
                let root = document.root_element();
                if root.is("ArchimateModel") {
                    reader.header(root);
                    has_top = true;
                } else if root.is("Folder") {
                    folders.extend(
                        file.path
                            .parent()
                            .map(|own| (own, subfolder(&folder, root.get("name")))),
                    );
                } else {
                    reader.add(root, root.tag_name().name(), &folder);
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

/// The files that loading this path would look at.
pub(crate) fn files_under(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        list_folder(path, &Stop::new()).files
    } else {
        with_siblings(path)
    }
    .into_iter()
    .map(|file| file.path)
    .collect()
}
