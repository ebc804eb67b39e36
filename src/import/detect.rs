//! Telling formats apart by their content, and handing each to its reader. To add a format, add a case here.

use std::path::Path;

use roxmltree::Node;

use super::auxiliary::saved;
use super::files::encoding::{decode, head};
use super::files::listing::InputFile;
use super::files::names::has_extension;
use super::formats::archimate::{archi, eamodelset, enterprise_architect, exchange};
use super::formats::ontouml::vpp;
use super::formats::ontouml::xmi::{refontouml, uml};
use super::formats::{bpmn, cgif, ecore, graphml, ontouml, rdf, text};
use super::syntax::json;
use super::syntax::xml::{self, Element};
use super::{LoadOptions, lookalikes, unsupported};
use crate::error::Error;
use crate::graph::ModelData;

pub(super) enum Refusal {
    /// In a folder, such a file is passed over.
    NotAModel(Error),
    Broken(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Broken(error)
    }
}

/// `is_named` says that the user asked for this very file.
pub(super) fn read(
    content: &[u8],
    path: &Path,
    is_named: bool,
    options: &LoadOptions,
) -> Result<Vec<ModelData>, Refusal> {
    if let Some(error) = unsupported::by_signature(content, path) {
        return Err(Refusal::NotAModel(error));
    }
    if content.starts_with(unsupported::SQLITE) {
        return Ok(vec![read_database(content, path, is_named)?]);
    }
    if let Some(error) = unsupported::by_name(path) {
        return Err(Refusal::NotAModel(error));
    }
    let purpose = lookalikes::purpose_by_name(path).filter(|_| !is_named);
    read_any_text(content, path, is_named, options).map_err(|refusal| match (refusal, purpose) {
        (_, Some(purpose)) => plainly(purpose),
        (Refusal::NotAModel(error), _)
            if has_extension(path, &["vpp", "refontouml", "oled", "menthor"]) =>
        {
            Refusal::Broken(error)
        }
        (refusal, _) => refusal,
    })
}

/// OLED and Menthor pack their model with the editor's own state. `None` for any other archive.
pub(super) fn read_editor_project(
    members: &[InputFile<'_>],
    path: &Path,
    options: &LoadOptions,
) -> Option<Result<Vec<ModelData>, Refusal>> {
    let own = path.join("model.refontouml");
    let model = members
        .iter()
        .find(|member| member.path == own && !has_extension(path, &["zip"]))?;
    Some(
        model
            .content()
            .map_err(Refusal::from)
            .and_then(|content| read(&content, path, true, options)),
    )
}

fn plainly(what: &str) -> Refusal {
    Refusal::NotAModel(Error::input(format!("it is {what}, not a model")))
}

fn read_database(content: &[u8], path: &Path, is_named: bool) -> Result<ModelData, Refusal> {
    if !is_named && lookalikes::is_project_backup(path) {
        return Err(Refusal::NotAModel(Error::input("it is a backup")));
    }
    let is_project = || {
        has_extension(path, &["vpp"]) || content.windows(13).any(|word| word == b"MODEL_ELEMENT")
    };
    match vpp::read(content) {
        Ok(Some(model)) => Ok(model),
        Ok(None) if is_project() => Err(Refusal::NotAModel(unsupported::project_without_classes())),
        Err(error) if is_project() => Err(Refusal::Broken(error)),
        _ => Err(Refusal::NotAModel(unsupported::other_database())),
    }
}

fn read_any_text(
    content: &[u8],
    path: &Path,
    is_named: bool,
    options: &LoadOptions,
) -> Result<Vec<ModelData>, Refusal> {
    let decoded = decode(content);
    let text = decoded.text.trim_start_matches('\u{feff}');
    let mut warnings: Vec<String> = decoded.warning.iter().cloned().collect();
    let mut models =
        match text.trim_start().chars().next() {
            None => {
                return Err(Refusal::NotAModel(
                    Error::input("the file is empty").remedy("Export or download it again"),
                ));
            }
            _ if cgif::looks_like_cgif(text) || has_extension(path, &["cgif", "cgf"]) => {
                vec![read_cgif(text, path)?]
            }
            Some('{' | '[') => vec![read_json(text, options)?],
            _ if text::looks_like_graphs(text) => read_text(text, is_named)?,
            _ if rdf::looks_like_turtle(text) => vec![read_turtle(text, is_named, options)?],
            _ => {
                let start = start_of_xml(text)
                    .ok_or_else(|| Refusal::NotAModel(unsupported::unknown_text(text, path)))?;
                warnings.extend((!text[..start].trim().is_empty()).then(|| {
                    "There is other text before the XML starts. It was ignored.".to_owned()
                }));
                read_xml(
                    &text[start..],
                    1 + text[..start].matches('\n').count(),
                    path,
                    is_named,
                    options,
                )?
            }
        };
    if let Some(first) = models.first_mut() {
        first.warnings.append(&mut warnings);
    }
    Ok(models)
}

fn start_of_xml(text: &str) -> Option<usize> {
    let first = text.len() - text.trim_start().len();
    if text[first..].starts_with('<') {
        Some(first)
    } else {
        head(text)
            .find("<?xml")
            .filter(|_| text.trim_end().ends_with('>'))
    }
}

fn read_cgif(text: &str, path: &Path) -> Result<ModelData, Refusal> {
    cgif::read(text).map_err(|error| {
        if !has_extension(path, &["cgif", "cgf"]) && lookalikes::is_log(text) {
            plainly("a log or other text")
        } else {
            Refusal::Broken(error)
        }
    })
}

fn read_turtle(text: &str, is_named: bool, options: &LoadOptions) -> Result<ModelData, Refusal> {
    const METADATA: &str = "a catalogue's metadata";
    let triples = rdf::triples(text).map_err(|error| match () {
        () if lookalikes::is_query(text) => plainly("a SPARQL query"),
        () if !is_named && lookalikes::looks_like_metadata(text) => plainly(METADATA),
        () => Refusal::Broken(error),
    })?;
    match ontouml::read_triples(&triples, options) {
        Some(model) => Ok(model),
        None if !is_named && lookalikes::is_metadata(&triples) => Err(plainly(METADATA)),
        None => Ok(rdf::read_model(&triples, options)),
    }
}

/// In a folder, RDF/XML that is no ontology of ours is nearly always metadata.
fn read_rdf_xml(
    text: &str,
    first_line: usize,
    is_named: bool,
    options: &LoadOptions,
) -> Result<ModelData, Refusal> {
    if !is_named
        && !["purl.org/nemo/gufo", "w3id.org/ontouml#"]
            .iter()
            .any(|sign| text.contains(sign))
    {
        return Err(Refusal::NotAModel(
            Error::input("it is plain RDF").remedy("Name the file itself to have it read"),
        ));
    }
    let triples = rdf::triples_in_xml(text, first_line)?;
    match ontouml::read_triples(&triples, options) {
        Some(model) => Ok(model),
        None if is_named => Ok(rdf::read_model(&triples, options)),
        None => Err(plainly("plain RDF")),
    }
}

fn read_text(text: &str, is_named: bool) -> Result<Vec<ModelData>, Refusal> {
    if !is_named && let Some(what) = text::other_purpose(text) {
        return Err(Refusal::NotAModel(Error::input(format!(
            "it holds {what}, not models"
        ))));
    }
    let models = text::read_models(text).map_err(|error| {
        if lookalikes::is_prose(text) {
            Refusal::NotAModel(error)
        } else {
            Refusal::Broken(error)
        }
    })?;
    if models.is_empty() {
        Err(Refusal::NotAModel(
            Error::input("there is no graph in it")
                .remedy("A graph has lines such as `v 0 kind` and `e 1 0 Generalization`"),
        ))
    } else {
        Ok(models)
    }
}

fn read_json(text: &str, options: &LoadOptions) -> Result<ModelData, Refusal> {
    if head(text).contains(saved::RESULT_FORMAT) {
        return Err(Refusal::NotAModel(
            Error::input("it is a saved list of patterns, not a model")
                .remedy("It can be loaded as templates"),
        ));
    }
    if let Some(error) = unsupported::by_json(head(text)) {
        return Err(Refusal::NotAModel(error));
    }
    let looks_like_model = || {
        [
            "\"Project\"",
            "\"Package\"",
            "\"archimateId\"",
            "\"relationships\"",
            "\"stereotype\"",
        ]
        .iter()
        .any(|sign| text.contains(sign))
    };
    let root = json::parse(text).map_err(|error| {
        if looks_like_model() {
            Refusal::Broken(error)
        } else {
            Refusal::NotAModel(error)
        }
    })?;
    let unknown = || {
        Error::input("it is JSON, but neither an OntoUML nor an EA ModelSet model")
            .remedy("In Visual Paradigm, use the OntoUML plug-in's Export to JSON")
    };
    ontouml::read_json(&root, options)
        .or_else(|| eamodelset::read(&root))
        .ok_or_else(|| Refusal::NotAModel(unknown()))
}

/// Broken XML with one of these is a broken model.
const SIGNS_OF_XML_MODELS: [&str; 8] = [
    "archimate",
    "omg.org/spec/BPMN/",
    "EPackage",
    "<graphml",
    "RefOntoUML",
    "omg.org/spec/UML/2",
    "eclipse.org/uml2/",
    "purl.org/nemo/gufo",
];

fn read_xml(
    text: &str,
    first_line: usize,
    path: &Path,
    is_named: bool,
    options: &LoadOptions,
) -> Result<Vec<ModelData>, Refusal> {
    if let Some(error) = unsupported::by_markup(head(text)) {
        return Err(Refusal::NotAModel(error));
    }
    let looks_like_model = || {
        SIGNS_OF_XML_MODELS
            .iter()
            .any(|sign| head(text).contains(sign))
    };
    let document = xml::parse(text, first_line).map_err(|error| {
        if looks_like_model() {
            Refusal::Broken(error)
        } else {
            Refusal::NotAModel(error)
        }
    })?;
    let root = document.root_element();
    if let Some(model) = refontouml::read(root)
        .or_else(|| enterprise_architect::read(root))
        .or_else(|| uml::read(root))
    {
        return Ok(vec![model]);
    }
    let namespace = root
        .tag_name()
        .namespace()
        .unwrap_or_default()
        .trim_end_matches('/')
        .to_lowercase();
    Ok(match root.tag_name().name().to_lowercase().as_str() {
        "model" if is_archi(root) => vec![archi::read(root)],
        "model" if namespace.ends_with("opengroup.org/xsd/archimate") => {
            vec![exchange::read(root, "exchange-2", options)?]
        }
        "model" if namespace.contains("opengroup.org/xsd/archimate") => {
            vec![exchange::read(root, "exchange-3", options)?]
        }
        // The drafts of BPMN 2.0 had other namespaces, and the same elements.
        "definitions"
            if namespace.ends_with(&bpmn::NAMESPACE.to_lowercase())
                || namespace.contains("omg.org/spec/bpmn/2")
                || namespace.ends_with("omg.org/bpmn20") =>
        {
            vec![bpmn::read(root)]
        }
        "rdf" if namespace.contains("22-rdf-syntax-ns") => {
            vec![read_rdf_xml(text, first_line, is_named, options)?]
        }
        "epackage" => vec![ecore::read(root, path)],
        "xmi" if root.first("EPackage").is_some() => vec![ecore::read(root, path)],
        "graphml" => graphml::read(root),
        _ if is_archi(root) => return Err(Refusal::NotAModel(unsupported::grafico_part(path))),
        _ if namespace.contains("archimate") => {
            return Err(Refusal::Broken(unsupported::unknown_xml(root)));
        }
        _ => return Err(Refusal::NotAModel(unsupported::unknown_xml(root))),
    })
}

fn is_archi(root: Node<'_, '_>) -> bool {
    root.tag_name().namespace().is_some_and(|namespace| {
        ["archimatetool.com/archimate", "bolton.ac.uk/archimate"]
            .iter()
            .any(|own| namespace.contains(own))
    })
}
