//! All that the loaded models hold, as one tree: their folders, diagrams and elements. The search looks in it too.

use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;

use crate::graph::{Model, ModelId, NodeId};
use crate::gui::state::places::DiagramId;
use crate::wording::{capitalised, folded, plural, sort_key};

const FOLDER_SEPARATOR: &str = " / ";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::gui) enum EntryKind {
    Model,
    DiagramFolder,
    Diagram(DiagramId),
    ElementFolder,
    Element(NodeId),
}

impl EntryKind {
    pub(in crate::gui) fn icon(self) -> &'static str {
        use egui_phosphor::regular as icons;
        match self {
            Self::Model => icons::FILE,
            Self::DiagramFolder | Self::ElementFolder => icons::FOLDER_OPEN,
            Self::Diagram(_) => icons::TREE_STRUCTURE,
            Self::Element(_) => icons::CUBE,
        }
    }
}

pub(in crate::gui) struct Entry {
    pub kind: EntryKind,
    pub model: ModelId,
    pub name: Box<str>,
    /// What is searched: the name without case and accents, and for a model its file too.
    pub key: Box<str>,
    pub depth: usize,
    /// How many entries lie below it, at any depth.
    pub descendants: usize,
    /// The diagrams or elements in a folder. For an element, its relations and the diagrams that show it.
    pub count: usize,
}

/// Each entry comes right before those below it.
#[derive(Default)]
pub(in crate::gui) struct Outline {
    pub entries: Vec<Entry>,
    /// By model, the position of its own entry.
    roots: Vec<usize>,
}

impl Outline {
    pub(super) fn new(models: &[Model]) -> Self {
        let of_model = |(position, model)| entries_of(ModelId::new(position), model);
        let mut outline = Self::default();
        for entries in models
            .par_iter()
            .enumerate()
            .map(of_model)
            .collect::<Vec<_>>()
        {
            outline.roots.push(outline.entries.len());
            outline.entries.extend(entries);
        }
        outline
    }

    /// An entry and all below it.
    pub(in crate::gui) fn subtree(&self, entry: usize) -> Range<usize> {
        entry..entry + 1 + self.entries[entry].descendants
    }

    pub(in crate::gui) fn of_model(&self, model: ModelId) -> Range<usize> {
        self.subtree(self.roots[model])
    }

    pub(in crate::gui) fn find(&self, model: ModelId, kind: EntryKind) -> Option<usize> {
        self.of_model(model)
            .find(|&own| self.entries[own].kind == kind)
    }

    /// From its model down.
    pub(in crate::gui) fn ancestors(&self, entry: usize) -> Vec<usize> {
        let above = self.roots[self.entries[entry].model]..entry;
        above
            .filter(|&own| self.subtree(own).contains(&entry))
            .collect()
    }

    /// The names of the folders from the top down to this one.
    pub(in crate::gui) fn path(&self, folder: usize) -> String {
        let folders = self.ancestors(folder).into_iter().skip(1).chain([folder]);
        Vec::from_iter(folders.map(|own| &*self.entries[own].name)).join(FOLDER_SEPARATOR)
    }

    pub(in crate::gui) fn elements_in(&self, model: ModelId, path: &str) -> Vec<NodeId> {
        let is_it = |&own: &usize| {
            self.entries[own].kind == EntryKind::ElementFolder
                && path.ends_with(&*self.entries[own].name)
                && self.path(own) == path
        };
        let below = self
            .of_model(model)
            .find(is_it)
            .into_iter()
            .flat_map(|own| &self.entries[self.subtree(own)]);
        below
            .filter_map(|own| match own.kind {
                EntryKind::Element(node) => Some(node),
                _ => None,
            })
            .collect()
    }

    pub(in crate::gui) fn diagrams_below(&self, entry: usize) -> impl Iterator<Item = DiagramId> {
        self.entries[self.subtree(entry)]
            .iter()
            .filter_map(|own| match own.kind {
                EntryKind::Diagram(diagram) => Some(diagram),
                _ => None,
            })
    }
}

#[derive(Default)]
struct Folder {
    /// By the key that sorts them, and their name.
    folders: BTreeMap<(String, String), Folder>,
    /// Each with its name and its count.
    leaves: Vec<(String, EntryKind, usize)>,
}

impl Folder {
    fn at(&mut self, path: &str) -> &mut Self {
        let names = path.split(FOLDER_SEPARATOR).filter(|name| !name.is_empty());
        names.fold(self, |own, name| {
            own.folders
                .entry((sort_key(name), name.to_owned()))
                .or_default()
        })
    }

    /// A folder that holds all there is tells nothing apart.
    fn without_wrapping(mut self) -> Self {
        while self.leaves.is_empty() && self.folders.len() == 1 {
            self = self.folders.into_values().next().unwrap_or_default();
        }
        self
    }

    /// Adds an entry for it, and those below. Returns how many leaves it has.
    fn add_to(mut self, entries: &mut Vec<Entry>, own: Entry) -> usize {
        let (position, model, depth, mut count) =
            (entries.len(), own.model, own.depth + 1, self.leaves.len());
        let kind = if own.kind == EntryKind::Model {
            EntryKind::ElementFolder
        } else {
            own.kind
        };
        entries.push(own);
        self.leaves.sort_by_cached_key(|leaf| sort_key(&leaf.0));
        for ((_, name), folder) in self.folders {
            count += folder.add_to(entries, Entry::new(kind, model, &name, depth));
        }
        entries.extend(self.leaves.into_iter().map(|(name, kind, count)| Entry {
            count,
            ..Entry::new(kind, model, &name, depth)
        }));
        (entries[position].descendants, entries[position].count) =
            (entries.len() - position - 1, count);
        count
    }
}

impl Entry {
    fn new(kind: EntryKind, model: ModelId, name: &str, depth: usize) -> Self {
        let name = name.replace(char::is_control, " ");
        Self {
            kind,
            model,
            key: folded(&name).into(),
            name: name.into(),
            depth,
            descendants: 0,
            count: 0,
        }
    }
}

fn entries_of(position: ModelId, model: &Model) -> Vec<Entry> {
    let (mut entries, mut diagrams) = (Vec::new(), Folder::default());
    let mut root = Entry::new(EntryKind::Model, position, model.title(), 0);
    for part in model
        .path()
        .into_iter()
        .flat_map(|path| path.iter().rev().take(2))
    {
        root.key = format!("{}\n{}", root.key, folded(&part.to_string_lossy())).into();
    }
    elements_of(model).add_to(&mut entries, root);
    for own in DiagramId::all(model) {
        let leaf = (
            own.name(model).into_owned(),
            EntryKind::Diagram(own),
            own.of(model).boxes.len(),
        );
        diagrams.at(&own.of(model).folder).leaves.push(leaf);
    }
    let (mut first, top) = (
        Vec::new(),
        Entry::new(EntryKind::DiagramFolder, position, "Diagrams", 1),
    );
    if diagrams.without_wrapping().add_to(&mut first, top) > 0 {
        entries[0].descendants += first.len();
        entries.splice(1..1, first);
    }
    entries
}

/// In the author's folders, or else by type.
fn elements_of(model: &Model) -> Folder {
    let (graph, notes) = (model.graph(), &model.details().node_notes);
    let mut uses = vec![0; graph.node_count()];
    let ends = graph
        .edges()
        .iter()
        .flat_map(|edge| [edge.source.index(), edge.target.index()]);
    ends.chain(notes.views.iter().map(|own| own[0] as usize))
        .for_each(|node| uses[node] += 1);
    let has_folders = graph
        .nodes()
        .any(|node| notes.folders.get(node.index()) != notes.folders.get(0));
    let mut by_path = BTreeMap::<(&str, _), Vec<_>>::new();
    for node in graph.nodes() {
        let path = match has_folders {
            true => (notes.folders.get(node.index()), None),
            false => ("", graph.labels(node).first()),
        };
        by_path.entry(path).or_default().push((
            model.node_name(node).into_owned(),
            EntryKind::Element(node),
            uses[node],
        ));
    }
    let mut top = Folder::default();
    for ((path, label), leaves) in by_path {
        let by_type = label.map(|label| capitalised(&plural(&label.as_noun())));
        top.at(by_type.as_deref().unwrap_or(path))
            .leaves
            .extend(leaves);
    }
    if has_folders {
        top.without_wrapping()
    } else {
        top
    }
}
