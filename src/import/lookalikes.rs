//! Files that start like a model and are plainly none: metadata, queries, logs, templates and source code.

use std::path::Path;

use oxrdf::vocab::rdf;
use oxrdf::{Term, Triple};

use super::files::names::has_extension;

const DCAT: &str = "http://www.w3.org/ns/dcat#";
/// Vocabularies that describe data sets.
const CATALOGUES: [&str; 4] = [
    DCAT,
    "http://rdfs.org/ns/void#",
    "https://w3id.org/mod#",
    "https://w3id.org/fdp/",
];
/// What such descriptions use for their authors, licences and themes.
const COMPANIONS: [&str; 7] = [
    "http://www.w3.org/",
    "http://xmlns.com/foaf/",
    "http://purl.org/dc/",
    "http://schema.org/",
    "https://schema.org/",
    "http://spdx.org/",
    "https://w3id.org/ontouml-models/",
];

const PURPOSES: [(&str, &[&str]); 6] = [
    ("a diagram's layout", &["notation", "di", "aird"]),
    ("a log", &["log", "out", "err", "trace", "jsonl", "ndjson"]),
    (
        "a query",
        &["rq", "ru", "sparql", "sql", "cypher", "xq", "ocl", "shex"],
    ),
    (
        "a template",
        &[
            "jet", "javajet", "xmljet", "vm", "ftl", "j2", "jinja", "jinja2", "mustache", "hbs",
            "erb", "tpl", "tmpl", "template", "in", "mtl", "egl", "xpt", "stg", "liquid", "jsp",
            "xsl", "xslt",
        ],
    ),
    (
        "documentation",
        &["md", "markdown", "rst", "adoc", "tex", "bib", "svg"],
    ),
    (
        "source code or settings",
        &[
            "java",
            "js",
            "ts",
            "py",
            "rb",
            "rs",
            "c",
            "h",
            "cpp",
            "cs",
            "php",
            "sh",
            "bat",
            "ajs",
            "lisp",
            "el",
            "clj",
            "scm",
            "clif",
            "als",
            "ini",
            "cfg",
            "conf",
            "toml",
            "yaml",
            "yml",
            "properties",
        ],
    ),
];

/// What a file's name says that it is. This counts only once it has failed to read as a model.
pub(super) fn purpose_by_name(path: &Path) -> Option<&'static str> {
    PURPOSES
        .iter()
        .find(|(_, extensions)| has_extension(path, extensions))
        .map(|purpose| purpose.0)
}

/// Such as `shop.vpp.bak_000f`.
pub(super) fn is_project_backup(path: &Path) -> bool {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    name.trim_end_matches(".gz").contains(".vpp.") && !has_extension(path, &["vpp"])
}

/// SPARQL starts with the same declarations as Turtle.
pub(super) fn is_query(text: &str) -> bool {
    const FORMS: [&str; 10] = [
        "select",
        "ask",
        "construct",
        "describe",
        "insert",
        "delete",
        "with",
        "load",
        "clear",
        "drop",
    ];
    let is_declaration = |word: &&str| {
        word.contains(':')
            || word.starts_with('<')
            || ["prefix", "base"]
                .iter()
                .any(|own| word.eq_ignore_ascii_case(own))
    };
    let first = text
        .lines()
        .flat_map(|line| {
            line.split_whitespace()
                .take_while(|word| !word.starts_with('#'))
        })
        .flat_map(|word| word.split(['{', '(', '*', '?']).next())
        .find(|word| !is_declaration(word));
    first.is_some_and(|word| FORMS.iter().any(|form| word.eq_ignore_ascii_case(form)))
}

/// Whether the triples describe data sets, and nothing of another kind.
pub(super) fn is_metadata(triples: &[Triple]) -> bool {
    let is_in = |iri: &str, namespaces: &[&str]| {
        namespaces
            .iter()
            .any(|namespace| iri.starts_with(namespace))
    };
    let mut types = triples.iter().filter_map(|triple| match &triple.object {
        Term::NamedNode(kind) if triple.predicate == rdf::TYPE => Some(kind.as_str()),
        _ => None,
    });
    types.clone().any(|kind| is_in(kind, &CATALOGUES))
        && types.all(|kind| is_in(kind, &CATALOGUES) || is_in(kind, &COMPANIONS))
}

/// For Turtle that cannot be parsed.
pub(super) fn looks_like_metadata(text: &str) -> bool {
    text.contains(DCAT)
        && !["/ontouml#", "nemo/gufo#", ":stereotype"]
            .iter()
            .any(|sign| text.contains(sign))
}

/// A log's lines start with brackets too: `[INFO] Building: shop`, `[12:00:01] done`.
pub(super) fn is_log(text: &str) -> bool {
    const LEVELS: [&str; 9] = [
        "trace", "debug", "info", "notice", "warn", "warning", "error", "fatal", "main",
    ];
    let Some((first, after)) = text
        .trim_start()
        .strip_prefix('[')
        .and_then(|rest| rest.split_once(']'))
    else {
        return false;
    };
    let is_prose = after
        .trim_start_matches([' ', '\t', ':'])
        .starts_with(char::is_alphanumeric);
    first.starts_with(|c: char| c.is_ascii_digit())
        || LEVELS
            .iter()
            .any(|level| first.trim().eq_ignore_ascii_case(level))
        || (is_prose && !first.contains('*'))
}

/// Whether, after a first line like one of the text format, most lines are something else.
pub(super) fn is_prose(text: &str) -> bool {
    let starts = text
        .lines()
        .filter_map(|line| line.split_whitespace().next())
        .filter(|word| !word.starts_with(['#', '%']));
    let (own, other): (Vec<&str>, Vec<&str>) = starts
        .take(1000)
        .partition(|word| word.trim_end_matches('#').len() == 1);
    other.len() > own.len()
}
