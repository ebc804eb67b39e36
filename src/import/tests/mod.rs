macro_rules! sample {
    ($name:literal) => {
        include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/samples/",
            $name
        ))
    };
}

mod collections;
mod dialects;
mod formats;
mod lineages;
mod misread;
mod ontouml;
mod refusals;
mod repositories;
mod resaved;
mod written;

use std::io::Write;
use std::path::Path;

use crate::{Error, LoadOptions, Loaded, Model, load, parse_models};

pub(super) const ARCHI: &str = sample!("archi/shop.archimate");

pub(super) const EXCHANGE: &str = sample!("exchange/shop.xml");

pub(super) const ONTOUML: &str = sample!("ontouml/nested.json");

pub(super) const ELEMENTS: &str = "\"ID\",\"Type\",\"Name\",\"Documentation\"\n\"m\",\"ArchimateModel\",\"Shop\",\"\"\n\"01\",\"BusinessProcess\",\"Café order\",\"two\nlines\"\n\"b\",\"BusinessObject\",\"Bill\",\"\"";
pub(super) const RELATIONS: &str = "\"ID\",\"Type\",\"Name\",\"Documentation\",\"Source\",\"Target\"\n\"r\",\"AccessRelationship\",\"\",\"\",\"01\",\"b\"";
pub(super) const SHOP: &str = "Café order:BusinessProcess Bill:BusinessObject | 0 Access 1";

fn english() -> LoadOptions {
    LoadOptions {
        language: Some("en".to_owned()),
        ..LoadOptions::default()
    }
}

#[track_caller]
fn read_with(content: impl AsRef<[u8]>, options: &LoadOptions) -> Model {
    parse_models("sample", content.as_ref(), options)
        .unwrap()
        .remove(0)
}

#[track_caller]
fn read(content: impl AsRef<[u8]>) -> Model {
    read_with(content, &english())
}

#[track_caller]
fn refusal(name: &str, content: impl AsRef<[u8]>) -> Error {
    parse_models(name, content.as_ref(), &english()).unwrap_err()
}

/// Names and labels, then edges.
fn outline(model: &Model) -> String {
    let graph = model.graph();
    let nodes: Vec<_> = graph
        .nodes()
        .map(|node| {
            format!(
                "{}:{}",
                model.node_name(node),
                graph
                    .labels(node)
                    .iter()
                    .map(|label| label.name())
                    .collect::<Vec<_>>()
                    .join("+")
            )
        })
        .collect();
    let edges: Vec<_> = graph
        .edges()
        .iter()
        .map(|edge| {
            format!(
                "{} {} {}",
                edge.source.index(),
                edge.label,
                edge.target.index()
            )
        })
        .collect();
    format!("{} | {}", nodes.join(" "), edges.join(", "))
}

fn fill(folder: &Path, files: &[(&str, &[u8])]) {
    for (name, content) in files {
        std::fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.join(name), content).unwrap();
    }
}

fn folder_of(files: &[(&str, &[u8])], options: &LoadOptions) -> Loaded {
    let folder = tempfile::tempdir().unwrap();
    fill(folder.path(), files);
    load(&[folder.path()], options)
}

fn csv(elements: impl AsRef<[u8]>, relations: impl AsRef<[u8]>) -> Loaded {
    folder_of(
        &[
            ("shop-elements.csv", elements.as_ref()),
            ("shop-relations.csv", relations.as_ref()),
        ],
        &english(),
    )
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in files {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
