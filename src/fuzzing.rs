//! Feeds arbitrary bytes to a reader and uses what it returns. Shared by `.fuzz/` and the mutation test.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use crate::collection::Collection;
use crate::diagram::{Extent, Sketch, Style, draw_model};
use crate::export::{Conversion, svg_of, write_models};
use crate::import::{Corrected, Interpretation};
use crate::workspace::{SavedShape, Workspace};
use crate::{
    ErrorKind, LoadOptions, Locator, Model, Reading, Result, Stop, Taxonomy, parse_models,
};

const SMALL_MODEL: &[u8] =
    b"v 0 kind\nv 1 role\nv 2 role\ne 1 0 Generalization\ne 2 0 Generalization\ne 1 2 material";
/// Layout is slow for large graphs, which would starve the readers of attention.
const MOST_DRAWN: usize = 12;

/// `reader` is the name of a folder under `tests/samples`. Returns whether the content was accepted.
///
/// # Panics
/// Where a reader does, even if the panic was caught and made a message.
pub fn feed(reader: &str, content: &[u8]) -> bool {
    let small = || parse_models("small", SMALL_MODEL, &LoadOptions::default());
    let outcome = match reader {
        "csv" | "grafico" => models(&archive(content)),
        "vpp" if !content.starts_with(b"SQLite") => models(&visual_paradigm_project(content)),
        "templates" => small().and_then(|small| as_file(content, |path| templates(path, &small))),
        "hierarchy" => as_file(content, |path| crate::read_taxonomy(path))
            .map(|own| _ = Taxonomy::general_labels(&own)),
        "weights" => small()
            .and_then(|small| as_file(content, |path| crate::read_weights(path, &small)))
            .map(drop),
        "vocabulary" => as_file(content, |path| crate::read_vocabulary(path))
            .and_then(|own| {
                own.prepare(
                    &crate::Example::Conceptual
                        .load(&LoadOptions::default())
                        .models,
                    true,
                )
            })
            .map(drop),
        "workspace" => small().and_then(|small| as_file(content, |path| workspace(path, &small))),
        _ => models(content),
    };
    outcome
        .inspect_err(|error| assert_ne!(error.kind(), ErrorKind::Internal, "{error}"))
        .is_ok()
}

/// Our own small files for a reader.
pub fn samples(reader: &str) -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let elsewhere: &[&str] = match reader {
        "templates" => &[
            "tests/frozen/patterns-1.json",
            "tests/frozen/patterns-1.ron",
            "tests/frozen/patterns-1.txt",
        ],
        "vocabulary" => &["assets/examples/conceptual/vocabulary.ron"],
        "workspace" => &[
            "tests/frozen/workspace-1.leitmotif",
            "tests/frozen/workspace-2.leitmotif",
        ],
        "ontouml" => &["assets/examples/ontouml/car-rental.json"],
        _ => &[],
    };
    let own = crate::import::files_under(&root.join("tests/samples").join(reader));
    own.into_iter()
        .chain(elsewhere.iter().map(|name| root.join(name)))
        .filter(|path| path.exists())
        .collect()
}

fn as_file<T>(content: &[u8], read: impl FnOnce(&Path) -> T) -> T {
    let mut file = tempfile::NamedTempFile::new().expect("a temporary file");
    file.write_all(content).expect("room for it");
    read(file.path())
}

/// A line `=== NAME` starts each file.
fn archive(content: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for line in content.split_inclusive(|&byte| byte == b'\n') {
        // Repeated names and lines before the first name are left out.
        match line.strip_prefix(b"=== ") {
            Some(name) => _ = archive.start_file(String::from_utf8_lossy(name).trim(), stored),
            None => _ = archive.write_all(line),
        }
    }
    archive.finish().map(Cursor::into_inner).unwrap_or_default()
}

/// Each line is a row, `TABLE|value|value…`. Changes to these reach the reader, where most to a database's bytes stop at SQLite.
pub(crate) fn visual_paradigm_project(rows: &[u8]) -> Vec<u8> {
    let mut database = rusqlite::Connection::open_in_memory().expect("room in memory");
    for (table, columns) in [
        ("MODEL_ELEMENT", "ID, MODEL_TYPE, NAME, DEFINITION"),
        ("DIAGRAM", "ID, DIAGRAM_TYPE, NAME"),
        (
            "DIAGRAM_ELEMENT",
            "ID, DIAGRAM_ID, MODEL_ELEMENT_ID, PARENT_ID, DEFINITION",
        ),
    ] {
        database
            .execute_batch(&format!("CREATE TABLE {table} ({columns})"))
            .expect("a new table");
        let insert = format!(
            "INSERT INTO {table} VALUES (?{})",
            ", ?".repeat(columns.matches(',').count())
        );
        for line in rows.split(|&byte| byte == b'\n') {
            let mut values = line.split(|&byte| byte == b'|');
            if values.next() == Some(table.as_bytes()) {
                // A row with too few or too many values is left out.
                _ = database.execute(&insert, rusqlite::params_from_iter(values));
            }
        }
    }
    database.serialize("main").expect("room in memory").to_vec()
}

fn models(content: &[u8]) -> Result<()> {
    let on = content.len().is_multiple_of(2);
    let options = LoadOptions {
        cardinalities: on,
        generalization_sets: on,
        access_types: on,
        profiles: on,
        names_as_labels: on,
        orient_relations: on,
        ..LoadOptions::default()
    };
    let models = parse_models("sample", content, &options)?;
    for model in models.iter().take(2) {
        let whole = (model.graph().node_count().max(model.graph().edges().len()) <= MOST_DRAWN)
            .then_some(Extent::Whole);
        for extent in whole.into_iter().chain([Extent::View(0)]) {
            svg_of(&draw_model(model, model.language(), &extent).0, None);
        }
    }
    let mut text = Vec::new();
    write_models(&mut text, &models, Conversion::default()).expect("room in memory");
    let sizes = |models: &[Model]| -> Vec<_> {
        models
            .iter()
            .map(|model| (model.graph().node_count(), model.graph().edges().len()))
            .collect()
    };
    let again =
        parse_models("again", &text, &LoadOptions::default()).expect("what we write can be read");
    assert_eq!(sizes(&again), sizes(&models));
    Ok(())
}

fn templates(path: &Path, models: &[Model]) -> Result<()> {
    let locator = Locator::new(models, &Reading::default());
    for template in crate::read_templates(path)?.iter().take(2) {
        locator.count(template, &Stop::new())?;
        if template
            .nodes
            .len()
            .max(template.edges.len() + template.forbidden.len())
            <= MOST_DRAWN
        {
            Sketch::of_template(template, &Style::default()).draw();
        }
    }
    Ok(())
}

/// The paths in it are not followed.
fn workspace(path: &Path, models: &[Model]) -> Result<()> {
    let mut workspace = Workspace::read(path)?;
    for drawing in &workspace.drawings {
        drawing.diagram(&Style::default());
        _ = drawing.template().check();
    }
    workspace
        .marks
        .iter()
        .try_for_each(|(shape, _)| SavedShape::patterns(&[shape]).map(drop))?;
    if let Some(results) = &workspace.results {
        results.restore(models)?;
    }
    workspace.settings.preparation.weights = None;
    let corrected = std::sync::Arc::new(Corrected::new(
        models,
        Interpretation::allowed_by(&workspace.load_options),
    ));
    let prepared = Collection::prepare(
        &corrected,
        &workspace.chosen(models),
        &workspace.settings.preparation,
    )?;
    workspace.settings.options(&prepared).check()
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::{feed, samples};
    use crate::testing::random::pick;

    fn mutate(rng: &mut Rng, content: &mut Vec<u8>) {
        const PIECES: [&str; 14] = [
            "\"",
            "\n",
            "<",
            "(",
            "[",
            "\\",
            "-1",
            "0",
            "1e39",
            "NaN",
            "99999999999999999999",
            "é",
            "\0",
            "null",
        ];
        let start = rng.usize(..=content.len());
        let part = start..content.len().min(start + rng.usize(..24));
        let other = match rng.u8(..5) {
            0 => Vec::new(),
            1 => vec![rng.u8(..)],
            2 => content[part.clone()].repeat(2),
            3 => content[rng.usize(..=content.len())..]
                .iter()
                .copied()
                .take(part.len())
                .collect(),
            _ => pick(rng, &PIECES).into(),
        };
        content.splice(if rng.bool() { part } else { start..start }, other);
    }

    #[test]
    fn control_characters_in_names_survive_being_written() {
        let label = "a\0\0\0\0\u{1}\\0\r\n";
        let text = format!("v 0 {}", crate::import::quoted(label));
        let models = crate::parse_models("written", text.as_bytes(), &Default::default()).unwrap();
        assert_eq!(models[0].graph().labels(crate::NodeId(0))[0].name(), label);
    }

    #[test]
    fn no_reader_panics_on_a_spoilt_file() {
        for reader in include_str!("../tests/samples/readers.txt").lines() {
            assert!(!samples(reader).is_empty(), "{reader} has no sample");
            for path in samples(reader) {
                let whole = std::fs::read(&path).unwrap();
                assert!(feed(reader, &whole), "{path:?} is refused");
                for seed in crate::testing::cases(60) {
                    let (rng, mut content) = (&mut Rng::with_seed(seed), whole.clone());
                    (0..rng.usize(1..4)).for_each(|_| mutate(rng, &mut content));
                    assert!(
                        std::panic::catch_unwind(|| feed(reader, &content)).is_ok(),
                        "{path:?}, seed {seed}"
                    );
                }
            }
        }
    }
}
