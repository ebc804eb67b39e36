//! The flags that say which models to read and how, shared by all commands.

use std::path::PathBuf;

use crate::cli::console;
use crate::cli::status::Status;
use crate::error::Result;
use crate::graph::{Label, Model};
use crate::import::{Example, LoadOptions, Loaded, Suggestion};
use crate::wording::counted;

/// More warnings than this are left to `info`.
const WARNINGS_SHOWN: usize = 3;

#[derive(clap::Args, Default)]
pub(in crate::cli) struct InputArgs {
    /// Model files, folders or zip archives; or one workspace
    ///
    /// A workspace that the window saved brings its own models and its own way of reading them. It therefore goes with
    /// no other path, and with no flag for reading or matching.
    #[arg(value_name = "PATH", required_unless_present = "example")]
    pub paths: Vec<PathBuf>,
    /// Use bundled example models, in place of paths
    #[arg(long, value_name = "NAME", ignore_case = true)]
    pub example: Option<Example>,
    #[command(flatten)]
    pub labels: LabelArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum LabelDetail {
    /// Cardinalities, as in "mediation [1..*, 1]"
    Cardinalities,
    /// Generalization sets, as in "Generalization [disjoint, complete]"
    GeneralizationSets,
    /// ArchiMate's access types, as in "Access [read]"
    AccessTypes,
    /// ArchiMate specializations
    Profiles,
    /// The names of elements, so that a pattern can be about "Customer"
    Names,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Split {
    /// Each diagram: its elements, and the relations that it shows by a line or by nesting
    Views,
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Reading models")]
pub(in crate::cli) struct LabelArgs {
    /// Count copies of a model once
    ///
    /// Two models are copies if they share nine in ten of their elements and relations. Highlights and checks do this
    /// without being asked.
    #[arg(long)]
    distinct: bool,
    /// If there are several versions or exports of one model, read only the latest
    ///
    /// --highlights does this without being asked, unless you add --as-drawn.
    #[arg(long)]
    latest: bool,
    /// Treat each diagram as a model of its own
    ///
    /// A pattern is then counted by the diagrams that show it. This is useful for one large model.
    #[arg(long, value_name = "BY", ignore_case = true)]
    split: Option<Split>,
    /// Take the files exactly as they are, without any correction
    ///
    /// Highlights and checks normally count copies once, join types that differ only in letter case, and mend the
    /// direction of relations. This flag turns that off. It also keeps directions in files that declare themselves
    /// undirected.
    #[arg(long)]
    pub as_drawn: bool,
    /// Tell types apart by these details too (several with commas)
    #[arg(long, value_name = "WHAT", value_delimiter = ',', ignore_case = true)]
    label_with: Vec<LabelDetail>,
    /// Turn OntoUML relations the way that their stereotype implies
    ///
    /// For example, a mediation that was drawn from a role to its relator is read from the relator.
    #[arg(long)]
    orient_relations: bool,
    /// Read the type OLD as NEW, which also joins two spellings of one type (repeatable)
    #[arg(long, value_name = "OLD=NEW", value_parser = parse_rename)]
    rename: Vec<(Label, Label)>,
    /// Which language to take names from, such as en or nl, if a model has several [default: the system's]
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
}

fn parse_rename(text: &str) -> Result<(Label, Label), String> {
    let names = text
        .split_once('=')
        .filter(|(old, new)| !old.is_empty() && !new.is_empty());
    names
        .map(|(old, new)| (Label::new(old), Label::new(new)))
        .ok_or_else(|| "write it like Formal=formal".to_owned())
}

impl LabelArgs {
    pub(in crate::cli) fn options(&self) -> LoadOptions {
        let with = |detail| self.label_with.contains(&detail);
        LoadOptions {
            language: self.language.clone(),
            cardinalities: with(LabelDetail::Cardinalities),
            generalization_sets: with(LabelDetail::GeneralizationSets),
            access_types: with(LabelDetail::AccessTypes),
            profiles: with(LabelDetail::Profiles),
            names_as_labels: with(LabelDetail::Names),
            orient_relations: self.orient_relations,
            renames: self.rename.clone(),
            distinct: self.distinct,
            split_views: self.split == Some(Split::Views),
            as_drawn: self.as_drawn,
            latest: self.latest,
            one_form: false,
            declined: Default::default(),
        }
    }
}

pub(in crate::cli) fn advice(suggestion: &Suggestion) -> String {
    let remedy = match suggestion {
        Suggestion::CountCopiesOnce { .. } => "--distinct counts each once.".to_owned(),
        Suggestion::OrientRelations { .. } => "--orient-relations turns them.".to_owned(),
        Suggestion::Merge { from, to } => format!("--rename \"{from}={to}\" merges them."),
        Suggestion::EitherWay { label, .. } => format!("--either-way {label} ignores that."),
    };
    format!("{} {remedy}", suggestion.observation())
}

/// About the models together, the gravest first.
pub(in crate::cli) fn collection_warnings(loaded: &Loaded) -> Vec<String> {
    let gravest = loaded
        .split_warning()
        .into_iter()
        .chain(loaded.language_warning());
    gravest
        .chain(loaded.suggestions.iter().map(advice))
        .collect()
}

/// Each once, with the models that have it.
pub(in crate::cli) fn model_warnings(models: &[Model]) -> Vec<(&str, Vec<&Model>)> {
    let (mut all, mut positions) = (
        Vec::<(&str, Vec<&Model>)>::new(),
        rustc_hash::FxHashMap::default(),
    );
    for (model, warning) in models
        .iter()
        .flat_map(|model| model.warnings().iter().map(move |own| (model, own)))
    {
        let position = *positions.entry(warning).or_insert_with(|| {
            all.push((warning, Vec::new()));
            all.len() - 1
        });
        all[position].1.push(model);
    }
    all
}

/// Tells of all problems, and fails only if no model is left. The status is bad input if some file could not be read.
pub(in crate::cli) fn report(loaded: &Loaded, options: &LoadOptions) -> Result<Status> {
    loaded
        .errors
        .iter()
        .skip(usize::from(loaded.models.is_empty()))
        .for_each(console::error);
    if loaded.models.is_empty() {
        return Err(loaded.why_empty());
    }
    let models = &loaded.models;
    let sentence = |(warning, holders): (&str, Vec<&Model>)| match holders[..] {
        [only] => format!("{}: {warning}", only.title()),
        _ => format!("{}: {warning}", counted(holders.len(), Model::noun(models))),
    };
    let warnings = Vec::from_iter(model_warnings(models).into_iter().map(sentence));
    let suggestions = collection_warnings(loaded);
    [&warnings, &suggestions]
        .into_iter()
        .flat_map(|list| list.iter().take(WARNINGS_SHOWN))
        .for_each(console::warning);
    let unshown = [
        (
            warnings.len().saturating_sub(WARNINGS_SHOWN)
                + suggestions.len().saturating_sub(WARNINGS_SHOWN),
            "more warning",
        ),
        (
            models
                .iter()
                .flat_map(Model::lost_links)
                .map(|own| own.count)
                .sum(),
            "skipped link",
        ),
        (loaded.passed_over.len(), "passed-over file"),
    ];
    let unshown: Vec<String> = unshown
        .into_iter()
        .filter(|entry| entry.0 > 0)
        .map(|(count, what)| counted(count, what))
        .collect();
    if !unshown.is_empty() {
        console::say(format_args!(
            "note: `leitmotif info` explains {}.",
            unshown.join(", ")
        ));
    }
    if let Some(note) = loaded.versions_note() {
        console::say(format_args!("note: {note}"));
    }
    if options.distinct && !loaded.copies.is_empty() {
        console::say(format_args!(
            "note: Copies are counted once, which leaves {}.",
            counted(models.len(), Model::noun(models))
        ));
    }
    Ok(if loaded.errors.is_empty() {
        Status::Complete
    } else {
        Status::BadInput
    })
}
