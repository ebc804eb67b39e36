//! A copy of an Archi file, byte for byte, with one folder added.

use std::io::{self, Cursor, Read, Write};

use roxmltree::Document;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::concept::Host;
use super::views;
use crate::export::scenes::Scenes;
use crate::{Error, Result};

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";
const IN_ARCHIVE: &str = "model.xml";

fn unusable(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("views cannot be added to it ({cause})"))
        .remedy("Save it once with Archi, and try again")
}

fn host_of(document: &Document<'_>) -> Host {
    let (root, mut host) = (document.root_element(), Host::new(false));
    let prefix = |namespace: Option<&str>| {
        namespace
            .and_then(|own| root.lookup_prefix(own))
            .map(|own| format!("{own}:"))
            .unwrap_or_default()
    };
    host.prefixes = [
        prefix(root.tag_name().namespace()),
        prefix(Some(SCHEMA_INSTANCE)),
    ];
    for (node, id) in root
        .descendants()
        .filter_map(|own| Some((own, own.attribute("id")?)))
    {
        host.taken.insert(id.to_owned());
        if node.has_tag_name("element") {
            let ends = node.attribute("source").zip(node.attribute("target"));
            host.concepts.insert(
                id.to_owned(),
                ends.map(|own| [own.0, own.1].map(str::to_owned)),
            );
        }
    }
    host
}

fn spliced(bytes: &[u8], scenes: &Scenes) -> Result<Vec<u8>> {
    let text = str::from_utf8(bytes).map_err(|_| unusable("it is not UTF-8"))?;
    let start = text.find('<').unwrap_or(0);
    let document = Document::parse(&text[start..]).map_err(unusable)?;
    let (root, host) = (document.root_element(), host_of(&document));
    let folder = views::folder(scenes, &host)?;
    let diagrams = root
        .children()
        .find(|own| own.has_tag_name("folder") && own.attribute("type") == Some("diagrams"));
    let (end, insertion) = match diagrams {
        Some(own) => (own.range().end, folder),
        None => (
            root.range().end,
            format!(
                "  <folder name=\"Views\" id=\"{}\" type=\"diagrams\">{folder}</folder>\n",
                crate::export::modeling_tools::ids::id_of("Views")
            ),
        ),
    };
    let (before, after) = text.split_at(start + end);
    Ok(match before.strip_suffix("/>") {
        Some(open) => format!("{open}>{insertion}</folder>{after}"),
        None => {
            let (inside, closing) = before.split_at(before.rfind("</").unwrap_or(0));
            format!("{inside}{insertion}{closing}{after}")
        }
    }
    .into_bytes())
}

/// A model with images is an archive, of which only the model itself changes.
pub(super) fn with_views(bytes: &[u8], scenes: &Scenes) -> Result<Vec<u8>> {
    if !bytes.starts_with(b"PK") {
        return spliced(bytes, scenes);
    }
    let (mut archive, mut model) = (
        ZipArchive::new(Cursor::new(bytes)).map_err(unusable)?,
        Vec::new(),
    );
    archive
        .by_name(IN_ARCHIVE)
        .map_err(unusable)?
        .read_to_end(&mut model)
        .map_err(unusable)?;
    let (model, position) = (spliced(&model, scenes)?, archive.index_for_name(IN_ARCHIVE));
    let mut repacked = || -> io::Result<Vec<u8>> {
        let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
        for index in 0..archive.len() {
            if Some(index) == position {
                copy.start_file(IN_ARCHIVE, SimpleFileOptions::default())?;
                copy.write_all(&model)?;
            } else {
                copy.raw_copy_file(archive.by_index_raw(index)?)?;
            }
        }
        Ok(copy.finish()?.into_inner())
    };
    repacked().map_err(unusable)
}
