//! Where in its files a model declares each element and relation.
//!
//! Only reports for code review ask for this, so models do not carry it: the files are looked through again.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::file_groups::files_under;
use super::files::listing::read_text;
use super::files::names::has_extension;
use super::formats::text;
use super::syntax::xml;
use crate::graph::Model;

type PlacesById = FxHashMap<String, Place>;

/// Ids, each with its line.
type Lines = Vec<(String, usize)>;
type Place = (Arc<Path>, usize);

/// By model and id. A file is read once, when it is first asked about.
pub(crate) struct Declarations<'a> {
    models: &'a [Model],
    /// For each path, its graphs by name, or under `None` what holds for all its models.
    read: FxHashMap<&'a Path, FxHashMap<Option<String>, Vec<PlacesById>>>,
}

impl<'a> Declarations<'a> {
    pub(crate) fn new(models: &'a [Model]) -> Self {
        Self {
            models,
            read: FxHashMap::default(),
        }
    }

    /// The file and line of the first of these ids that can be found, or else the first line of the model's file.
    /// A model in an archive lies in the archive.
    pub(crate) fn place(&mut self, position: usize, ids: &[String]) -> Option<Place> {
        let model = &self.models[position];
        let path = model.path()?;
        let graphs = self.read.entry(path).or_insert_with(|| read(path));
        let declared = match graphs
            .get(&Some(model.name().to_owned()))
            .map(Vec::as_slice)
        {
            Some([only]) => Some(only),
            Some(namesakes) => {
                let is_namesake =
                    |other: &&Model| (other.path(), other.name()) == (Some(path), model.name());
                namesakes.get(self.models[..position].iter().filter(is_namesake).count())
            }
            None => graphs.get(&None).and_then(|only| only.first()),
        };
        let found = declared.and_then(|declared| ids.iter().find_map(|id| declared.get(id)));
        Some(found.cloned().unwrap_or_else(|| {
            let top = path.join("folder.xml");
            let file = [top.as_path()]
                .into_iter()
                .chain(path.ancestors())
                .find(|own| own.is_file());
            (file.unwrap_or(path).into(), 1)
        }))
    }
}

fn read(path: &Path) -> FxHashMap<Option<String>, Vec<FxHashMap<String, Place>>> {
    let (mut graphs, mut common) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::default());
    let has_lines = |file: &Path| {
        file.is_file() && !has_extension(file, &["gz"]) && !file.ends_with("properties.csv")
    };
    for file in files_under(path).into_iter().filter(|file| has_lines(file)) {
        let (content, file): (_, Arc<Path>) = (read_text(&file).unwrap_or_default(), file.into());
        // The first mention stands.
        let placed = |lines: Lines| {
            lines
                .into_iter()
                .rev()
                .map(|(id, line)| (id, (file.clone(), line)))
        };
        match content
            .trim_start_matches('\u{feff}')
            .trim_start()
            .chars()
            .next()
        {
            _ if content.starts_with("PK") || content.contains('\0') => {}
            Some('<') => common.extend(placed(of_xml(&content))),
            Some('{') => common.extend(placed(of_json(&content))),
            _ if text::looks_like_graphs(&content) => match text::declarations(&content) {
                mut all if all.len() == 1 => common.extend(placed(all.swap_remove(0).1)),
                all => {
                    for (name, lines) in all {
                        graphs
                            .entry(Some(name))
                            .or_default()
                            .push(placed(lines).collect());
                    }
                }
            },
            _ => common.extend(placed(of_line_starts(&content))),
        }
    }
    graphs.insert(None, vec![common]);
    graphs
}

fn of_xml(content: &str) -> Lines {
    let start = content.find('<').unwrap_or(0);
    let Ok(document) = xml::parse(&content[start..], 1) else {
        return Vec::new();
    };
    let breaks = Vec::from_iter(content.match_indices('\n').map(|place| place.0));
    let declared = |element: roxmltree::Node<'_, '_>| {
        let id = element
            .attributes()
            .find(|own| matches!(own.name(), "id" | "identifier" | "about"))?;
        let line = 1 + breaks.partition_point(|&own| own < start + element.range().start);
        Some((id.value().trim().to_owned(), line))
    };
    document.descendants().filter_map(declared).collect()
}

/// A reference has an `id` too, so of the objects with one id it is the one with the most keys that declares it.
fn of_json(content: &str) -> Lines {
    #[derive(Default)]
    struct Object {
        id: Option<(String, usize)>,
        keys: usize,
    }
    let (mut open, mut closed) = (Vec::<Object>::new(), Vec::new());
    let (mut line, mut last_text, mut is_id) = (1, String::new(), false);
    let mut letters = content.char_indices();
    while let Some((start, letter)) = letters.next() {
        match letter {
            '\n' => line += 1,
            '{' => open.push(Object::default()),
            '}' => closed.extend(open.pop()),
            ',' => is_id = false,
            ':' => {
                is_id = last_text == "id";
                open.last_mut()
                    .into_iter()
                    .for_each(|object| object.keys += 1);
            }
            '"' => {
                let mut texts =
                    serde_json::Deserializer::from_str(&content[start..]).into_iter::<String>();
                let Some(Ok(text)) = texts.next() else { break };
                letters.find(|&(at, _)| at + 1 == start + texts.byte_offset());
                if let Some(object) = open.last_mut().filter(|_| is_id) {
                    object.id = Some((text.clone(), line));
                }
                last_text = text;
            }
            _ => {}
        }
    }
    closed.sort_by_key(|object| std::cmp::Reverse(object.keys));
    closed.into_iter().filter_map(|object| object.id).collect()
}

/// A row of a table starts with its id, and a statement in Turtle with its subject.
fn of_line_starts(content: &str) -> Lines {
    let (mut lines, mut prefixes) = (Vec::new(), FxHashMap::default());
    for (number, line) in (1..).zip(content.lines()) {
        let mut words = line
            .split([' ', '\t', ',', ';'])
            .map(|word| word.trim_matches(['"', '<', '>', '\u{feff}']));
        let first = words.next().unwrap_or_default();
        if first.trim_start_matches('@').eq_ignore_ascii_case("prefix") {
            let mut words = words.filter(|word| !word.is_empty());
            prefixes.extend(
                words
                    .next()
                    .map(|name| name.trim_end_matches(':'))
                    .zip(words.next()),
            );
        } else if !first.is_empty() {
            let whole = first
                .split_once(':')
                .and_then(|(prefix, rest)| Some(format!("{}{rest}", prefixes.get(prefix)?)));
            let local = first.rsplit([':', '#', '/']).next().map(str::to_owned);
            lines.extend(
                [Some(first.to_owned()), whole, local]
                    .into_iter()
                    .flatten()
                    .map(|id| (id, number)),
            );
        }
    }
    lines
}
