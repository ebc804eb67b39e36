//! From paths to models.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::detect::{self, Refusal};
use super::file_groups::{self, FileGroup, GroupKind};
use super::files::encoding::decode;
use super::files::names::{has_extension, stem};
use super::files::{bytes, listing};
use super::limits::{ARCHIVE_DEPTH, NODES};
use super::progress::ReadingProgress;
use super::{Example, LoadOptions, Loaded, forms, unsupported};
use crate::error::{Error, Result};
use crate::graph::{Model, ModelData};
use crate::stop::Stop;
use crate::wording::counted;

/// A file with one of these must be a model, so that it is an error even in a folder if it is not.
const MODEL_EXTENSIONS: [&str; 4] = ["archimate", "bpmn", "ecore", "graphml"];
/// A file with one of these that holds nothing at all is most likely a model that was lost.
const LOST_MODEL_EXTENSIONS: [&str; 14] = [
    "json", "xml", "xmi", "uml", "mdxml", "emx", "ttl", "owl", "rdf", "cgif", "data", "lg", "zip",
    "gz",
];
/// Names that say nothing about a model.
const BLANK_NAMES: [&str; 11] = [
    "",
    "model",
    "ontology",
    "untitled",
    "project",
    "(new model)",
    "new model",
    "root",
    "elements",
    "csv",
    "definitions",
];

/// Reads the models in these files, folders and zip archives, in parallel. One broken file does not stop the rest.
///
/// ```
/// use leitmotif::{LoadOptions, load};
///
/// let folder = tempfile::tempdir()?;
/// std::fs::write(folder.path().join("shop.txt"), "v 0 kind\nv 1 role\ne 1 0 Generalization")?;
/// std::fs::write(folder.path().join("broken.txt"), "v 0 kind\ne 0 7 material")?;
/// let loaded = load(&[folder.path()], &LoadOptions::default());
/// assert_eq!(loaded.models[0].name(), "shop");
/// assert_eq!(loaded.errors[0].line(), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn load(paths: &[impl AsRef<Path>], options: &LoadOptions) -> Loaded {
    load_until(
        paths,
        &[],
        options,
        &Stop::new(),
        &ReadingProgress::default(),
    )
}

/// Reads the models in the content of one file. `path` only names them.
///
/// ```
/// use leitmotif::{LoadOptions, parse_models};
///
/// let content = b"v Person kind\nv Buyer role\ne Buyer Person Generalization";
/// let models = parse_models("shop.txt", content, &LoadOptions::default())?;
/// assert_eq!(models[0].name(), "shop");
/// assert_eq!(models[0].graph().node_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the content is no model, or is broken.
pub fn parse_models(
    path: impl AsRef<Path>,
    content: &[u8],
    options: &LoadOptions,
) -> Result<Vec<Model>> {
    let loader = Loader {
        options,
        stop: &Stop::new(),
        progress: &ReadingProgress::default(),
        depth: 0,
    };
    let mut loaded = loader.catch_failure(path.as_ref(), true, || {
        loader.read_content(&bytes::gunzip(content.to_vec())?, path.as_ref(), true)
    });
    loaded.review(options);
    if loaded.models.is_empty() && loaded.without_diagrams > 0 {
        return Err(loaded.why_empty().in_file(path.as_ref()));
    }
    loaded
        .errors
        .into_iter()
        .next()
        .map_or(Ok(loaded.models), Err)
}

impl Example {
    /// Its models.
    pub fn load(self, options: &LoadOptions) -> Loaded {
        load_until(
            &[] as &[&Path],
            &[self],
            options,
            &Stop::new(),
            &ReadingProgress::default(),
        )
    }
}

/// After `stop` the result is partial, and only fit to be dropped.
pub(crate) fn load_until(
    paths: &[impl AsRef<Path>],
    examples: &[Example],
    options: &LoadOptions,
    stop: &Stop,
    progress: &ReadingProgress,
) -> Loaded {
    let loader = Loader {
        options,
        stop,
        progress,
        depth: 0,
    };
    let mut loaded = Loaded::default();
    // The groups of each path, and whether the user named their files.
    let mut roots: Vec<(Vec<FileGroup<'_>>, bool)> = Vec::new();
    for path in paths.iter().map(AsRef::as_ref) {
        if path.is_dir() {
            let mut listing = listing::list_folder(path, stop);
            loaded.passed_over.append(&mut listing.passed_over);
            loaded.errors.append(&mut listing.errors);
            roots.push((file_groups::group(listing.files), false));
        } else {
            roots.push((file_groups::of_named_file(path), true));
        }
    }
    // A file that is named twice, or also lies in a named folder, is one model, and counts as named.
    let mut seen = FxHashSet::default();
    for is_named in [true, false] {
        for (groups, _) in roots.iter_mut().filter(|root| root.1 == is_named) {
            groups.retain(|group| {
                seen.insert(
                    group
                        .path
                        .canonicalize()
                        .unwrap_or_else(|_| group.path.clone()),
                )
            });
        }
    }
    let read =
        |(groups, is_named): &(Vec<FileGroup<'_>>, bool)| loader.read_groups(groups, *is_named);
    for part in roots.par_iter().map(read).collect::<Vec<_>>() {
        loaded.append(part);
    }
    for (name, content) in examples.iter().flat_map(|example| example.files()) {
        loaded.append(loader.catch_failure(Path::new(name), true, || {
            loader.read_content(content, Path::new(name), true)
        }));
    }
    loaded.review(options);
    loaded
}

#[derive(Clone, Copy)]
struct Loader<'a> {
    options: &'a LoadOptions,
    stop: &'a Stop,
    progress: &'a ReadingProgress,
    /// How many archives deep.
    depth: usize,
}

impl Loader<'_> {
    fn read_groups(&self, groups: &[FileGroup<'_>], is_named: bool) -> Loaded {
        self.progress
            .expect(groups.iter().map(|group| group.files.len()).sum());
        let read = |group: &FileGroup<'_>| {
            if self.stop.is_stopped() {
                return Loaded::default();
            }
            let mut part =
                self.catch_failure(&group.path, is_named, || self.read_group(group, is_named));
            if !part.models.is_empty() || !part.errors.is_empty() {
                part.files = group
                    .files
                    .iter()
                    .filter(|file| file.is_on_disk())
                    .map(|file| file.path.clone())
                    .collect();
                part.fingerprints = group
                    .files
                    .iter()
                    .filter_map(|file| Some((file.path.clone(), *file.fingerprint.get()?)))
                    .collect();
            }
            part
        };
        let mut loaded = Loaded::default();
        let parts = if is_named {
            groups
                .iter()
                .inspect(|group| self.progress.advance(group.files.len()))
                .map(read)
                .collect()
        } else {
            forms::read_each_model_once(groups, self.options, self.progress, read)
        };
        for part in parts {
            loaded.append(part);
        }
        loaded
    }

    /// Turns a refusal, or a panic in some parser, into an error or a passed-over file.
    fn catch_failure(
        &self,
        path: &Path,
        is_named: bool,
        read: impl FnOnce() -> Result<Loaded, Refusal>,
    ) -> Loaded {
        match catch_unwind(AssertUnwindSafe(read))
            .unwrap_or_else(|payload| Err(Error::from_panic(&*payload).into()))
        {
            Ok(loaded) => loaded,
            Err(Refusal::NotAModel(error))
                if !is_named && !has_extension(path, &MODEL_EXTENSIONS) =>
            {
                Loaded {
                    passed_over: vec![error.in_file(path)],
                    ..Loaded::default()
                }
            }
            Err(Refusal::NotAModel(error) | Refusal::Broken(error)) => Loaded {
                errors: vec![error.in_file(path)],
                ..Loaded::default()
            },
        }
    }

    fn read_group(&self, group: &FileGroup<'_>, is_named: bool) -> Result<Loaded, Refusal> {
        match (group.kind, &group.files[..]) {
            (GroupKind::Csv, _) if group.may_be_archi_csv() => {
                self.finish(vec![group.read_csv()?], &group.path)
            }
            (GroupKind::Grafico, _) => self.finish(vec![group.read_grafico()?], &group.path),
            (_, [file, ..]) => {
                if !is_named
                    && (has_extension(&file.path, &["bak", "orig"]) || file.name().ends_with('~'))
                {
                    return Err(Refusal::NotAModel(Error::input("it is a backup")));
                }
                // A pipe can be read only once.
                let may_peek = !is_named || file.path.is_file();
                if may_peek
                    && let Some(error) = unsupported::by_signature(&file.start()?, &file.path)
                {
                    return Err(Refusal::NotAModel(error));
                }
                self.read_content(&file.content()?, &file.path, is_named)
            }
            (_, []) => Ok(Loaded::default()),
        }
    }

    fn read_content(&self, content: &[u8], path: &Path, is_named: bool) -> Result<Loaded, Refusal> {
        if has_extension(path, &LOST_MODEL_EXTENSIONS)
            && content.trim_ascii().len() <= 3
            && is_blank_text(content)
        {
            return Err(Error::input("the file is empty")
                .remedy("Export or download it again")
                .into());
        }
        if !content.starts_with(b"PK\x03\x04") && !content.starts_with(b"PK\x05\x06") {
            return self.finish(detect::read(content, path, is_named, self.options)?, path);
        }
        self.read_archive(content, path)
    }

    fn read_archive(&self, content: &[u8], path: &Path) -> Result<Loaded, Refusal> {
        if self.depth == ARCHIVE_DEPTH {
            return Err(
                Error::input("it is an archive too deep inside other archives")
                    .remedy("Unpack it, and open the folder")
                    .into(),
            );
        }
        let archive = listing::open_archive(content)?;
        let members = listing::list_archive(&archive, path)?;
        if members
            .iter()
            .any(|member| member.name() == "[content_types].xml")
        {
            return Err(Refusal::NotAModel(
                Error::input("it is an Office document")
                    .remedy("From a spreadsheet, save Archi's elements.csv and relations.csv"),
            ));
        }
        if let Some(models) = detect::read_editor_project(&members, path, self.options) {
            return self.finish(models?, path);
        }
        // Archi saves a model with pictures as a zip.
        let own = path.join("model.xml");
        if let Some(model) = members
            .iter()
            .find(|member| member.path == own)
            .filter(|_| {
                members.iter().all(|member| {
                    member.path == own || member.path.starts_with(path.join("images"))
                })
            })
        {
            let mut models = detect::read(&model.content()?, path, true, self.options)?;
            models
                .iter_mut()
                .filter(|model| model.format == "archi")
                .for_each(|model| model.format = "archi-zip");
            return self.finish(models, path);
        }
        let loaded = Self {
            depth: self.depth + 1,
            ..*self
        }
        .read_groups(&file_groups::group(members), false);
        if loaded.models.is_empty() && loaded.errors.is_empty() {
            return Err(Refusal::NotAModel(
                Error::input("it is a zip archive with no model in it")
                    .remedy("Check that it is the right file"),
            ));
        }
        Ok(loaded)
    }

    fn finish(&self, models: Vec<ModelData>, path: &Path) -> Result<Loaded, Refusal> {
        if models.iter().any(|model| model.graph.node_count() > NODES) {
            return Err(Error::input(format!(
                "a model in it has more than {}",
                counted(NODES, "node")
            ))
            .remedy("Split the model")
            .into());
        }
        let (path, is_alone): (Arc<Path>, bool) = (path.into(), models.len() == 1);
        let finish = |mut model: ModelData| {
            if model.name.is_empty()
                || (is_alone
                    && (is_blank(&model.name) || (model.format == "text" && model.name == "0")))
            {
                model.name = name_from(&path);
            }
            model.path = Some(path.clone());
            model
                .warnings
                .extend((model.graph.node_count() == 0).then(|| "It has no elements.".to_owned()));
            model.is_undirected &= !self.options.as_drawn;
            Model::from(model)
        };
        Ok(Loaded {
            models: models.into_iter().map(finish).collect(),
            ..Loaded::default()
        })
    }
}

/// Nothing but white space and perhaps a byte-order mark.
fn is_blank_text(content: &[u8]) -> bool {
    decode(content)
        .text
        .trim_start_matches('\u{feff}')
        .trim()
        .is_empty()
}

fn is_blank(name: &str) -> bool {
    // A download adds a number.
    let name = name.strip_prefix("elements (").map_or(name, |_| "elements");
    BLANK_NAMES
        .iter()
        .any(|blank| blank.eq_ignore_ascii_case(name))
}

/// The file's name, or that of the nearest folder that says something.
fn name_from(path: &Path) -> String {
    let own = stem(path);
    let folders = std::path::absolute(path).unwrap_or_else(|_| PathBuf::new());
    let folders = folders
        .ancestors()
        .skip(1)
        .take(2)
        .filter_map(Path::file_name)
        .map(|name| name.to_string_lossy().into_owned());
    [own.clone()]
        .into_iter()
        .chain(folders)
        .find(|name| !is_blank(name))
        .unwrap_or(own)
}
