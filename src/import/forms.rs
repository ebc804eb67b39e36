//! Which files of a folder to leave out because others say it better: further forms of one model, and plain RDF.

use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::file_groups::{FileGroup, GroupKind};
use super::files::encoding::decode;
use super::files::names::{has_extension, stem};
use super::{LoadOptions, Loaded, ReadingProgress};
use crate::error::Error;
use crate::graph::Model;

/// The forms of an OntoUML model, the preferred one first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Json,
    VisualParadigm,
    Vocabulary,
    RefOntoUml,
    Xmi,
    Gufo,
}

impl Form {
    fn of_part(part: &Loaded) -> Option<Self> {
        let has_elements = |model: &&Model| model.graph().node_count() > 0;
        Some(match part.models.iter().find(has_elements)?.format() {
            "ontouml-nested" | "ontouml-package" | "ontouml-flat" => Self::Json,
            "vpp" => Self::VisualParadigm,
            "ontouml-turtle" => Self::Vocabulary,
            "refontouml" => Self::RefOntoUml,
            "uml-xmi" => Self::Xmi,
            "gufo" => Self::Gufo,
            _ => return None,
        })
    }

    /// The best that a file of this name can be. `None` for what is no single model, such as an archive.
    fn by_name(group: &FileGroup<'_>) -> Option<Self> {
        let file = group
            .files
            .first()
            .filter(|_| group.kind == GroupKind::Single)?;
        let name = file.name();
        Some(match name.trim_end_matches(".gz").rsplit_once('.')?.1 {
            "json" => Self::Json,
            "vpp" => Self::VisualParadigm,
            "ttl" | "turtle" | "n3" | "nt" | "owl" | "rdf" => Self::Vocabulary,
            "refontouml" | "oled" | "menthor" => Self::RefOntoUml,
            "xmi" | "uml" | "xml" | "mdxml" | "mdzip" | "emx" => Self::Xmi,
            _ => return None,
        })
    }

    /// The best that a file can be, if its name and first bytes show it to be one of the forms.
    fn at_a_glance(group: &FileGroup<'_>) -> Option<Self> {
        let form = Self::by_name(group)?;
        let start = group.files.first()?.start().ok()?;
        let has = |sign: &str| decode(&start).text.contains(sign);
        let is_settled = match form {
            Self::VisualParadigm | Self::RefOntoUml => true,
            Self::Vocabulary => has("w3id.org/ontouml#") || has("purl.org/nemo/gufo#"),
            Self::Xmi => has("<uml:Model"),
            Self::Json | Self::Gufo => false,
        };
        is_settled.then_some(form)
    }
}

/// Reads the groups of a folder or archive in parallel, and gives what came of each, in their order.
pub(super) fn read_each_model_once(
    groups: &[FileGroup<'_>],
    options: &LoadOptions,
    progress: &ReadingProgress,
    read: impl Fn(&FileGroup<'_>) -> Loaded + Sync,
) -> Vec<Loaded> {
    let (mut namesakes, mut sets) = (BTreeMap::<_, Vec<usize>>::new(), Vec::new());
    let is_archi =
        |group: &FileGroup<'_>| options.skips_forms() && has_extension(&group.path, &["archimate"]);
    let read_early = |group: &FileGroup<'_>| {
        is_archi(group)
            .then(|| read(group))
            .inspect(|_| progress.advance(1))
    };
    let in_archi: Vec<Option<Loaded>> = groups.par_iter().map(read_early).collect();
    let originals = Originals::new(groups, &in_archi);
    for (position, group) in groups
        .iter()
        .enumerate()
        .filter(|own| in_archi[own.0].is_none())
    {
        if Form::by_name(group).is_some() {
            let name = (group.path.parent(), stem(&group.path).to_lowercase());
            namesakes.entry(name).or_default().push(position);
        } else {
            sets.push(vec![position]);
        }
    }
    sets.extend(namesakes.into_values());
    let read = |group: &FileGroup<'_>| {
        originals.of_export(group).map_or_else(
            || read(group),
            |original| Loaded {
                unread_forms: 1,
                ..other_form(group, original)
            },
        )
    };
    let read_set = |set: Vec<usize>| {
        let files = set
            .iter()
            .map(|&position| groups[position].files.len())
            .sum();
        let parts = read_namesakes(groups, set, &read);
        progress.advance(files);
        parts
    };
    let mut parts: Vec<(usize, Loaded)> = sets.into_par_iter().flat_map_iter(read_set).collect();
    parts.extend(
        in_archi
            .into_iter()
            .enumerate()
            .filter_map(|(position, part)| Some((position, part?))),
    );
    parts.sort_by_key(|part| part.0);
    let mut parts: Vec<Loaded> = parts.into_iter().map(|part| part.1).collect();
    pass_over_plain_rdf(groups, &mut parts);
    parts
}

/// The Archi models that have been read, by their folders.
struct Originals<'a>(FxHashMap<&'a Path, Vec<(&'a Path, &'a Model)>>);

impl<'a> Originals<'a> {
    fn new(groups: &'a [FileGroup<'_>], parts: &'a [Option<Loaded>]) -> Self {
        let mut by_folder = FxHashMap::<_, Vec<_>>::default();
        for (group, part) in groups.iter().zip(parts) {
            if let Some((folder, [model])) = group
                .path
                .parent()
                .zip(part.as_ref().map(|own| &own.models[..]))
            {
                by_folder
                    .entry(folder)
                    .or_default()
                    .push((group.path.as_path(), model));
            }
        }
        Self(by_folder)
    }

    /// The file that this one was exported from. Its name or place must say so, and its first bytes name that model's id.
    fn of_export(&self, group: &FileGroup<'_>) -> Option<&'a Path> {
        let (path, is_csv) = (&group.path, group.kind == GroupKind::Csv);
        if self.0.is_empty() || !(is_csv || has_extension(path, &["xml", "json"])) {
            return None;
        }
        let beside = path
            .ancestors()
            .skip(1)
            .take(if is_csv { 2 } else { 1 })
            .find_map(|folder| self.0.get(folder))?;
        // The CSV files need not be named after their model, if it is the only one there.
        let (original, model) = beside.iter().find(|own| {
            (is_csv && beside.len() == 1) || stem(own.0).eq_ignore_ascii_case(&stem(path))
        })?;
        let start = group
            .files
            .iter()
            .find(|file| file.path == *path)?
            .start()
            .ok()?;
        let id = model.details().id.trim_start_matches("id-");
        (id.len() >= 8 && decode(&start).text.contains(id)).then_some(*original)
    }
}

fn other_form(group: &FileGroup<'_>, original: &Path) -> Loaded {
    let name = original.file_name().unwrap_or_default().display();
    passed_over(
        Error::input(format!(
            "it is another form of the model that was read from {name}"
        )),
        &group.path,
    )
}

/// `set` has the positions of the files with one name in one folder.
fn read_namesakes(
    groups: &[FileGroup<'_>],
    mut set: Vec<usize>,
    read: &impl Fn(&FileGroup<'_>) -> Loaded,
) -> Vec<(usize, Loaded)> {
    set.sort_by_cached_key(|&position| Form::by_name(&groups[position]));
    let mut best: Option<(Form, usize)> = None;
    let mut parts: Vec<(usize, Option<Loaded>)> = Vec::new();
    for position in set {
        let is_outdone = best.is_some_and(|(best, _)| {
            Form::at_a_glance(&groups[position]).is_some_and(|form| best <= form)
        });
        let part = (!is_outdone).then(|| read(&groups[position]));
        if let Some(form) = part.as_ref().and_then(Form::of_part)
            && best.is_none_or(|(best, _)| form < best)
        {
            best = Some((form, position));
        }
        parts.push((position, part));
    }
    let settle = |(position, part): (usize, Option<Loaded>)| {
        let kept = best.map_or(position, |(_, kept)| kept);
        // Two JSON files are copies, like any two files in the other formats.
        let stays = |part: &Loaded| {
            position == kept || Form::of_part(part).is_none_or(|form| form == Form::Json)
        };
        let other_form = || other_form(&groups[position], &groups[kept].path);
        (position, part.filter(stays).unwrap_or_else(other_form))
    };
    parts.into_iter().map(settle).collect()
}

/// Beside real models, RDF is nearly always their metadata.
fn pass_over_plain_rdf(groups: &[FileGroup<'_>], parts: &mut [Loaded]) {
    let is_rdf = |model: &Model| model.format() == "rdf";
    if parts.iter().flat_map(|part| &part.models).all(is_rdf) {
        return;
    }
    for (group, part) in groups.iter().zip(parts) {
        if !part.models.is_empty() && part.errors.is_empty() && part.models.iter().all(is_rdf) {
            let reason = Error::input("it is plain RDF beside models")
                .remedy("Name the file itself to have it read");
            *part = passed_over(reason, &group.path);
        }
    }
}

fn passed_over(reason: Error, path: &Path) -> Loaded {
    Loaded {
        passed_over: vec![reason.in_file(path)],
        ..Loaded::default()
    }
}
