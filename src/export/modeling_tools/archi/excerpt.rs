//! A model of just the concepts that the views show, where the source is no single Archi file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use roxmltree::{Document, Node};

use super::concept::Host;
use super::views;
use crate::export::modeling_tools::archimate::{is_among, is_element, is_relationship};
use crate::export::modeling_tools::ids::id_of;
use crate::export::scenes::Scenes;
use crate::export::xml::escaped;
use crate::graph::{Label, keys};
use crate::import::Fingerprint;
use crate::{Error, Result};

fn model_file(name: &str, id: &str, folders: &str, views: &str, after: &str) -> Vec<u8> {
    let diagrams = id_of("Views");
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<archimate:model xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:archimate="http://www.archimatetool.com/archimate" name="{}" id="{}" version="5.0.0">
{folders}  <folder name="Views" id="{diagrams}" type="diagrams">{views}</folder>
{after}</archimate:model>
"#, escaped(name), escaped(id)).into_bytes()
}

fn attribute(key: &str, value: &str) -> String {
    format!(r#" {key}="{}""#, escaped(value))
}

fn documentation(text: &str) -> String {
    if text.is_empty() {
        String::new()
    } else {
        format!("<documentation>{}</documentation>", escaped(text))
    }
}

/// coArchi has a file for each concept, in which links are children and the documentation is an attribute.
fn in_one_file(node: Node<'_, '_>) -> (String, String, Option<[String; 2]>) {
    let own = node
        .attributes()
        .filter(|own| own.namespace().is_none() && own.name() != "documentation");
    let mut attributes = String::from_iter(own.map(|own| attribute(own.name(), own.value())));
    let linked = |tag: &str| {
        Vec::from_iter(
            node.children()
                .filter(|own| own.has_tag_name(tag))
                .filter_map(|own| own.attribute("href")?.rsplit('#').next()),
        )
        .join(" ")
    };
    let links = ["source", "target", "profiles"].map(|tag| (tag, linked(tag)));
    attributes.extend(
        links
            .iter()
            .filter(|own| !own.1.is_empty())
            .map(|own| attribute(own.0, &own.1)),
    );
    let mut content = documentation(node.attribute("documentation").unwrap_or_default());
    for child in node.children() {
        if let Some((_, tag)) = [("properties", "property"), ("features", "feature")]
            .iter()
            .find(|own| child.has_tag_name(own.0))
        {
            content += &format!("<{tag}{}/>", in_one_file(child).0);
        }
    }
    let [(_, source), (_, target), _] = links;
    (
        attributes,
        content,
        (!source.is_empty()).then_some([source, target]),
    )
}

fn parsed<T>(
    path: &Path,
    read: &impl Fn(&Path) -> Result<Vec<u8>>,
    take: impl FnOnce(Node<'_, '_>) -> T,
) -> Result<T> {
    let text = String::from_utf8_lossy(&read(path)?).into_owned();
    let document = Document::parse(&text[text.find('<').unwrap_or(0)..])
        .map_err(|error| Error::input(format!("it is no XML ({error})")).in_file(path))?;
    Ok(take(document.root_element()))
}

fn folder_file<T>(
    folder: &Path,
    read: &impl Fn(&Path) -> Result<Vec<u8>>,
    take: impl FnOnce(Node<'_, '_>) -> T,
) -> Result<T> {
    let path = folder.join("folder.xml");
    if !path.is_file() {
        return Err(
            Error::input("it is missing, so Archi could not place the elements")
                .remedy("Open the whole coArchi folder")
                .in_file(&path),
        );
    }
    parsed(&path, read, take)
}

/// The folders under `folder` that lead to some concept, with their own ids, names and properties.
fn folders_in(
    folder: &Path,
    concepts: &BTreeMap<&Path, String>,
    read: &impl Fn(&Path) -> Result<Vec<u8>>,
) -> Result<String> {
    let (mut text, below) = (
        String::new(),
        concepts
            .keys()
            .filter_map(|own| own.parent()?.strip_prefix(folder).ok()?.iter().next()),
    );
    for own in BTreeSet::from_iter(below)
        .into_iter()
        .map(|name| folder.join(name))
    {
        let (attributes, content, _) = folder_file(&own, read, in_one_file)?;
        let elements = String::from_iter(
            concepts
                .iter()
                .filter(|entry| entry.0.parent() == Some(&own))
                .map(|entry| entry.1.as_str()),
        );
        text += &format!(
            "  <folder{attributes}>{content}\n{}{elements}  </folder>\n",
            folders_in(&own, concepts, read)?
        );
    }
    Ok(text)
}

/// Each concept goes in whole, so that no import can erase anything.
pub(super) fn of_coarchi(
    folder: &Path,
    scenes: &Scenes,
    read: impl Fn(&Path) -> Result<Vec<u8>>,
    files: &[(PathBuf, Fingerprint)],
) -> Result<Vec<u8>> {
    let (mut host, mut concepts, models) = (Host::new(false), BTreeMap::new(), &scenes.models);
    let paths = files
        .iter()
        .map(|own| own.0.as_path())
        .filter(|own| own.starts_with(folder));
    let by_id = BTreeMap::from_iter(
        paths.filter_map(|own| Some((own.file_stem()?.to_str()?.split_once('_')?.1, own))),
    );
    let mut wanted = shown_ids(scenes, &host);
    while let Some(id) = wanted.pop() {
        if let Some(&path) = by_id
            .get(id.as_str())
            .filter(|own| !concepts.contains_key(*own))
        {
            let (kind, (attributes, content, ends)) = parsed(path, &read, |root| {
                (host.typed(root.tag_name().name()), in_one_file(root))
            })?;
            concepts.insert(
                path,
                format!("    <element {kind}{attributes}>{content}</element>\n"),
            );
            wanted.extend(ends.iter().flatten().cloned());
            host.concepts.insert(id, ends);
        }
    }
    let top = concepts
        .keys()
        .next()
        .into_iter()
        .flat_map(|own| own.ancestors())
        .filter(|own| own.starts_with(folder) && own.join("folder.xml").is_file())
        .last()
        .unwrap_or(folder);
    let profiles = folder_file(top, &read, |root| {
        String::from_iter(
            root.children()
                .filter(|own| own.has_tag_name("profiles"))
                .map(|own| format!("  <profile{}/>\n", in_one_file(own).0)),
        )
    })?;
    let name = format!("{} (import with both Update boxes off)", models[0].name());
    Ok(model_file(
        &name,
        &id_of(&name),
        &folders_in(top, &concepts, &read)?,
        &views::folder(scenes, &host)?,
        &profiles,
    ))
}

fn folder_of(label: Label) -> &'static str {
    let layers = [
        ("StrategyLayer", "strategy"),
        ("BusinessLayer", "business"),
        ("ApplicationLayer", "application"),
        ("TechnologyLayer", "technology"),
        ("Motivation", "motivation"),
    ];
    match (
        layers.iter().find(|own| is_among(label, &[own.0])),
        label.base(),
    ) {
        (_, "WorkPackage" | "Deliverable" | "ImplementationEvent" | "Plateau" | "Gap") => {
            "implementation_migration"
        }
        (_, "Equipment" | "Facility" | "DistributionNetwork" | "Material") => "technology",
        (layer, _) => layer.map_or("other", |own| own.1),
    }
}

/// Its ids are ours, so that it can never be taken for the user's own model.
pub(super) fn standing_alone(scenes: &Scenes) -> Result<Vec<u8>> {
    let (mut host, mut folders) = (Host::new(true), BTreeMap::<&str, String>::new());
    add_elements(scenes, &mut host, &mut folders)?;
    add_relationships(scenes, &mut host, &mut folders)?;
    let folder = |(kind, elements): (&str, String)| {
        format!(
            "  <folder name=\"{}\" id=\"{}\" type=\"{kind}\">\n{elements}  </folder>\n",
            crate::wording::capitalised(&kind.replace('_', " and ")),
            id_of(kind)
        )
    };
    let name = format!("Views of {} (stands alone)", scenes.models[0].name());
    Ok(model_file(
        &name,
        &id_of(&name),
        &String::from_iter(folders.into_iter().map(folder)),
        &views::folder(scenes, &host)?,
        "",
    ))
}

fn shown_ids(scenes: &Scenes, host: &Host) -> Vec<String> {
    let models = &scenes.models;
    let mut wanted = Vec::new();
    for scene in &scenes.all {
        wanted.extend(
            scene
                .nodes
                .iter()
                .map(|own| host.node_id(&models[own.0], own.1))
                .chain(
                    scene
                        .edges
                        .iter()
                        .map(|own| host.edge_id(&models[own.0], own.1)),
                ),
        );
    }
    wanted
}

fn foreign(label: Label) -> Error {
    Error::usage(format!("“{label}” is not a type of ArchiMate"))
        .remedy("Export without options that change the types")
}

fn add_elements(
    scenes: &Scenes,
    host: &mut Host,
    folders: &mut BTreeMap<&str, String>,
) -> Result<()> {
    for &(model, node) in scenes.all.iter().flat_map(|own| &own.nodes) {
        let (model, id) = (
            &scenes.models[model],
            host.node_id(&scenes.models[model], node),
        );
        let labels = model.graph().labels(node);
        let label = labels
            .iter()
            .copied()
            .find(|&own| is_element(own))
            .ok_or_else(|| foreign(labels.first().copied().unwrap_or_else(Label::missing)))?;
        if host.concepts.insert(id.clone(), None).is_none() {
            let junction = if model.details().node_property(node, keys::JUNCTION) == Some("or") {
                r#" type="or""#
            } else {
                ""
            };
            let content = documentation(model.details().node_notes.documentation.get(node.index()));
            *folders.entry(folder_of(label)).or_default() += &format!(
                "    <element {}{} id=\"{id}\"{junction}>{content}</element>\n",
                host.typed(label.base()),
                attribute("name", &model.node_name(node))
            );
        }
    }
    Ok(())
}

fn add_relationships(
    scenes: &Scenes,
    host: &mut Host,
    folders: &mut BTreeMap<&str, String>,
) -> Result<()> {
    for &(model, number) in scenes.all.iter().flat_map(|own| &own.edges) {
        let (model, edge) = (
            &scenes.models[model],
            scenes.models[model].graph().edges()[number],
        );
        let (id, [source, target]) = (
            host.edge_id(model, number),
            [edge.source, edge.target].map(|end| host.node_id(model, end)),
        );
        let property = |key| model.details().edge_property(number, key);
        let more = match edge.label.base() {
            _ if !is_relationship(edge.label) => return Err(foreign(edge.label)),
            "Access" => attribute(
                "accessType",
                match property(keys::ACCESS) {
                    Some("write") => "0",
                    Some("read") => "1",
                    Some(_) => "3",
                    None => "2",
                },
            ),
            _ => String::from_iter(
                [keys::DIRECTED, keys::STRENGTH]
                    .into_iter()
                    .filter_map(|key| Some(attribute(key, property(key)?))),
            ),
        };
        let (kind, name) = (
            host.typed(&format!("{}Relationship", edge.label.base())),
            attribute("name", model.details().edge_names.get(number.index())),
        );
        let element = format!(
            "    <element {kind}{name} id=\"{id}\" source=\"{source}\" target=\"{target}\"{more}/>\n"
        );
        if host.concepts.insert(id, Some([source, target])).is_none() {
            *folders.entry("relations").or_default() += &element;
        }
    }

    Ok(())
}
