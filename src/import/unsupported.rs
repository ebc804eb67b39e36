//! Unsupported formats that people take for models: what each is, and how to get a model out of it.

use std::path::Path;

use roxmltree::Node;

use super::files::encoding::{decode, head};
use super::files::names::has_extension;
use super::limits::FILE_BYTES;
use crate::error::Error;
use crate::wording::excerpt;

const FORMATS: &str = "Leitmotif reads OntoUML (JSON, Turtle, .vpp, RefOntoUML, gUFO), UML 2 XMI, Archi files, Open Exchange XML, Archi CSV, BPMN, Ecore, GraphML and the t/v/e text format";
pub(super) const SQLITE: &[u8] = b"SQLite format 3";

fn visual_paradigm() -> Error {
    Error::input("it is a Visual Paradigm project in a form that cannot be read").remedy(
        "Save it as .vpp in a current version, or use the OntoUML plug-in's Export to JSON. For ArchiMate, export an Open Exchange file",
    )
}

pub(super) fn project_without_classes() -> Error {
    Error::input("it is a Visual Paradigm project without classes")
        .remedy("For ArchiMate, export an Open Exchange file there, and for BPMN, BPMN 2.0 XML")
}

pub(super) fn other_database() -> Error {
    Error::input("it is a database, but no Visual Paradigm project")
        .remedy("Open it in its own tool, and export XMI 2.1 or an Open Exchange file")
}

/// Whether a file was refused as a modeling tool's own, rather than for mentioning one.
pub(crate) fn is_from_modeling_tool(error: &Error) -> bool {
    [
        "it is a Visual Paradigm project",
        "it is from Enterprise Architect",
        "it is a packed MagicDraw",
        "it is XMI 1",
        "it is a StarUML",
        "it is written in Tonto",
    ]
    .iter()
    .any(|cause| error.message().starts_with(cause))
}

/// By the page size and page count in its header.
fn is_huge_database(start: &[u8]) -> bool {
    let number = |range: std::ops::Range<usize>| {
        start
            .get(range)
            .unwrap_or_default()
            .iter()
            .fold(0, |sum, &byte: &u8| sum << 8 | u64::from(byte))
    };
    let page: u64 = number(16..18);
    (if page == 1 { 1 << 16 } else { page }) * number(28..32) > FILE_BYTES
}

fn enterprise_architect() -> Error {
    Error::input("it is from Enterprise Architect").remedy(
        "There, export the package as XMI 2.1 for UML or ArchiMate, generate an ArchiMate Model Exchange File, or export BPMN 2.0 XML",
    )
}

/// Binary files, by their first bytes. Zip, gzip and what may be a Visual Paradigm project are not among them.
pub(super) fn by_signature(start: &[u8], path: &Path) -> Option<Error> {
    let start = &start[..start.len().min(512)];
    if has_extension(path, &["vpp"]) && start.starts_with(b"PK") {
        return Some(visual_paradigm());
    }
    if has_extension(path, &["mdzip"]) {
        return Some(
            Error::input("it is a packed MagicDraw or Cameo project")
                .remedy("There, export it as a UML 2.5 XMI file"),
        );
    }
    if has_extension(path, &["eap", "eapx", "qea", "qeax", "feap"])
        || start.get(4..).is_some_and(|rest| {
            rest.starts_with(b"Standard Jet DB") || rest.starts_with(b"Standard ACE DB")
        })
    {
        return Some(enterprise_architect());
    }
    if start.starts_with(SQLITE) {
        return (!has_extension(path, &["vpp"]) && is_huge_database(start)).then(other_database);
    }
    let known: [(&[u8], &str); 6] = [
        (b"%PDF", "a PDF document"),
        (b"\x89PNG", "a picture"),
        (b"\xff\xd8\xff", "a picture"),
        (b"GIF8", "a picture"),
        (b"\xd0\xcf\x11\xe0", "an Office document"),
        (b"{\\rtf", "a word processor's document"),
    ];
    if let Some((_, what)) = known
        .iter()
        .find(|(signature, _)| start.starts_with(signature))
    {
        return Some(Error::input(format!("it is {what}, not a model")).remedy(FORMATS));
    }
    let is_packed = start.starts_with(b"PK") || start.starts_with(&[0x1f, 0x8b]);
    (!is_packed && decode(start).text.matches('\0').count() > 3)
        .then(|| Error::input("it is a binary file of an unknown kind").remedy(FORMATS))
}

pub(super) fn by_name(path: &Path) -> Option<Error> {
    has_extension(path, &["tonto"]).then(|| {
        Error::input("it is written in Tonto").remedy(
            "Run `tonto-cli generate` on the project, and open the OntoUML JSON that it writes",
        )
    })
}

pub(super) fn by_json(start: &str) -> Option<Error> {
    (start.contains("\"_type\"") && start.contains("\"ownedElements\"")).then(|| {
        Error::input("it is a StarUML project")
            .remedy("There, install the XMI extension, and use File, Export, XMI Export (v2.1)")
    })
}

/// Markup that is recognised before parsing, since it need not be well-formed.
pub(super) fn by_markup(start: &str) -> Option<Error> {
    if ["<%", "<#", "<?php"]
        .iter()
        .any(|mark| start.trim_start().starts_with(mark))
    {
        return Some(Error::input("it is a template, not a model"));
    }
    let lower = start.to_lowercase();
    let is_page = lower.contains("<!doctype html")
        || lower
            .split('<')
            .skip(1)
            .find(|tag| !tag.starts_with(['?', '!']))
            .is_some_and(|tag| {
                ["html", "head", "body"]
                    .iter()
                    .any(|name| tag.starts_with(name))
            });
    is_page.then(|| {
        Error::input("it is a saved web page, not the model that the page shows")
            .remedy("Download the file itself; on GitHub, use \"Download raw file\"")
    })
}

pub(super) fn grafico_part(path: &Path) -> Error {
    let is_top = |folder: &&Path| folder.join("folder.xml").is_file();
    let top = path
        .ancestors()
        .skip(1)
        .take_while(is_top)
        .last()
        .filter(|top| !top.as_os_str().is_empty());
    let folder = top.map_or("the folder that holds the whole model".to_owned(), |top| {
        format!("the folder {}", top.display())
    });
    Error::input("it is one part of a Grafico or coArchi model").remedy(format!("Open {folder}"))
}

pub(super) fn unknown_xml(root: Node<'_, '_>) -> Error {
    let start = head(root.document().input_text());
    if root.has_attribute("xmi.version") && start.contains("Enterprise Architect") {
        Error::input("it is XMI 1 from Enterprise Architect, which is older than UML 2").remedy("There, publish the package as XMI 2.1, which serves for UML and ArchiMate, or generate an ArchiMate Model Exchange File")
    } else if root.has_attribute("xmi.version") {
        Error::input("it is XMI 1, which is older than UML 2")
            .remedy("Export it again as XMI 2.1 or later")
    } else if start.contains("Enterprise Architect")
        && (start.contains("exporter") || start.contains("sparxsystems"))
    {
        enterprise_architect()
    } else if (start.contains("Visual Paradigm") && start.contains("exporter"))
        || start.contains("Xml_structure")
    {
        visual_paradigm()
    } else {
        Error::input(format!(
            "it is XML that starts with <{}>, which is no format known here",
            excerpt(root.tag_name().name())
        ))
        .remedy(FORMATS)
    }
}

pub(super) fn unknown_text(text: &str, path: &Path) -> Error {
    if text.starts_with("version https://git-lfs") {
        return Error::input("it is a Git LFS pointer, not the file itself")
            .remedy("Run `git lfs pull`");
    }
    if has_extension(path, &["csv", "tsv"]) {
        return Error::input("it is a table, but not one of Archi's CSV files").remedy(
            "Their names end in elements.csv and relations.csv, and they lie side by side",
        );
    }
    let first = text
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .unwrap_or_default();
    Error::input(format!(
        "it is text that starts with \"{}\", which is no format known here",
        excerpt(first)
    ))
    .remedy(FORMATS)
}
