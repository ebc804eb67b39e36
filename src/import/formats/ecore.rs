//! Ecore metamodels: classifiers, their supertypes and their references.

use std::path::{Path, PathBuf};

use roxmltree::Node;
use rustc_hash::FxHashMap;

use crate::graph::{Attribute, Label, Language, ModelData, keys};
use crate::import::draft::{Concept, ModelDraft, subfolder};
use crate::import::syntax::xml::Element;

#[derive(Default)]
struct Classifiers<'a, 'input> {
    /// Each with the id that it gets.
    all: Vec<(String, Node<'a, 'input>)>,
    /// Every path and `xmi:id` that names one.
    ids: FxHashMap<String, String>,
    /// The `nsURI` of each package.
    namespaces: Vec<&'a str>,
    file: PathBuf,
}

pub(in crate::import) fn read(root: Node<'_, '_>, path: &Path) -> ModelData {
    let packages: Vec<Node<'_, '_>> = if root.is("EPackage") {
        vec![root]
    } else {
        root.all("EPackage").collect()
    };
    let mut classifiers = Classifiers {
        file: std::path::absolute(path).unwrap_or_default(),
        ..Classifiers::default()
    };
    for (position, &package) in packages.iter().enumerate() {
        // A package is named by its position or its name, and the first also by nothing.
        let paths = [
            (position == 0).then(|| "/".to_owned()),
            Some(format!("/{position}")),
            Some(format!("/{}", package.get("name"))),
        ];
        classifiers.gather(package, &paths.into_iter().flatten().collect::<Vec<_>>());
    }
    let mut draft = ModelDraft::named(packages.first().map_or("", |package| package.get("name")));
    for (id, classifier) in &classifiers.all {
        add(&mut draft, id, *classifier, &classifiers);
    }
    draft.finish("ecore", Some(Language::Neutral))
}

impl<'a, 'input> Classifiers<'a, 'input> {
    /// Whether what stands before the `#` of a reference means this very file.
    fn is_own(&self, file: &str) -> bool {
        let file_path = file.replace("%20", " ");
        let tail = ["platform:/resource/", "platform:/plugin/", "file:", "./"]
            .iter()
            .find_map(|start| file_path.strip_prefix(start))
            .unwrap_or(&file_path);
        file.is_empty() || self.namespaces.contains(&file) || self.file.ends_with(tail)
    }

    /// The id that a reference means, or `None` if it leads into another file.
    fn resolve<'b>(&'b self, reference: &'b str) -> Option<&'b str> {
        let (file, fragment) = reference.split_once('#').unwrap_or(("", reference));
        let id = self.ids.get(reference).or_else(|| self.ids.get(fragment));
        self.is_own(file)
            .then(|| id.map_or(reference, String::as_str))
    }

    fn gather(&mut self, package: Node<'a, 'input>, paths: &[String]) {
        let (namespace, mut paths) = (package.get("nsURI"), paths.to_vec());
        if !namespace.is_empty() {
            self.namespaces.push(namespace);
            paths.push(format!("{namespace}#/"));
        }
        for (position, classifier) in package.all("eClassifiers").enumerate() {
            let mut id = format!("{}/{}", paths[0], classifier.get("name"));
            // EMF tells equal names apart by a number.
            let repeats = (0..)
                .find(|&repeat| {
                    !self.ids.contains_key(&if repeat == 0 {
                        id.clone()
                    } else {
                        format!("{id}.{repeat}")
                    })
                })
                .unwrap_or(0);
            if repeats > 0 {
                id = format!("{id}.{repeats}");
            }
            let aliases = paths.iter().flat_map(|path| {
                [
                    format!("{path}/{}", classifier.get("name")),
                    format!("{path}/@eClassifiers.{position}"),
                ]
            });
            for alias in aliases
                .chain([id.clone(), classifier.prefixed("id").to_owned()])
                .filter(|alias| !alias.is_empty())
            {
                self.ids.entry(alias).or_insert_with(|| id.clone());
            }
            self.all.push((id, classifier));
        }
        for inner in package.all("eSubpackages") {
            self.gather(
                inner,
                &paths
                    .iter()
                    .map(|path| format!("{path}/{}", inner.get("name")))
                    .collect::<Vec<_>>(),
            );
        }
    }
}

/// With its documentation, its subpackage and its attributes.
fn with_notes(concept: Concept, classifier: Node<'_, '_>) -> Concept {
    let mut details = classifier
        .all("eAnnotations")
        .flat_map(|own| own.all("details"));
    let documentation = details
        .find(|own| own.get("key") == "documentation")
        .map_or("", |own| own.get("value"));
    let packages = Vec::from_iter(classifier.ancestors().filter(|own| own.is("eSubpackages")));
    let attribute = |own: Node<'_, '_>| {
        let bounds =
            [("lowerBound", "0"), ("upperBound", "1")].map(|(name, usual)| match own.get(name) {
                "" => usual,
                "-1" => "*",
                given => given,
            });
        let type_name = own.get("eType").rsplit('/').next().unwrap_or_default();
        Attribute {
            name: own.get("name").to_owned(),
            type_name: type_name.to_owned(),
            cardinality: bounds.join(".."),
        }
    };
    let attributes = classifier
        .all("eStructuralFeatures")
        .filter(|own| own.xsi_type() == "EAttribute");
    Concept {
        documentation: documentation.to_owned(),
        folder: packages.iter().rev().fold(Default::default(), |path, own| {
            subfolder(&path, own.get("name"))
        }),
        attributes: attributes.map(attribute).collect(),
        ..concept
    }
}

/// The targets in an attribute or in children with an `href`, without hints such as `ecore:EClass`.
fn targets<'a>(element: Node<'a, '_>, name: &str) -> Vec<&'a str> {
    let listed = element
        .get(name)
        .split_whitespace()
        .filter(|entry| entry.contains(['#', '/']) || !entry.contains(':'));
    listed
        .chain(element.all(name).map(|child| child.get("href")))
        .collect()
}

/// Those of `plain`, or else of the `generic` children. A type parameter gives an empty one.
fn types<'a>(element: Node<'a, '_>, plain: &str, generic: &str) -> Vec<&'a str> {
    let found = targets(element, plain);
    if found.is_empty() {
        element
            .all(generic)
            .map(|child| {
                targets(child, "eClassifier")
                    .first()
                    .copied()
                    .unwrap_or_default()
            })
            .collect()
    } else {
        found
    }
}

fn add(
    draft: &mut ModelDraft,
    id: &str,
    classifier: Node<'_, '_>,
    classifiers: &Classifiers<'_, '_>,
) {
    let label = match classifier.xsi_type() {
        "EEnum" => "Enum",
        "EDataType" => "DataType",
        _ if classifier.flag("interface") => "Interface",
        _ if classifier.flag("abstract") => "AbstractClass",
        _ => "Class",
    };
    draft.nodes.push(with_notes(
        Concept::new(id, classifier.get("name"), Label::new(label)),
        classifier,
    ));
    let mut link = |concept: Concept, target: &str| match classifiers.resolve(target) {
        None => draft.skip("an end is in another file"),
        Some("") => draft.skip("an end is missing or a type parameter"),
        Some(target) => draft.link(concept, id, target),
    };
    for supertype in types(classifier, "eSuperTypes", "eGenericSuperTypes") {
        link(
            Concept::new("", "", Label::new("Generalization")),
            supertype,
        );
    }
    for reference in classifier
        .all("eStructuralFeatures")
        .filter(|feature| feature.xsi_type() == "EReference")
    {
        let label = if reference.flag("containment") {
            "Containment"
        } else {
            "Reference"
        };
        let mut concept = Concept::new(
            &format!("{id}/{}", reference.get("name")),
            reference.get("name"),
            Label::new(label),
        );
        let bound = |name: &str, default: &'static str| {
            Some(reference.get(name))
                .filter(|bound| !bound.is_empty())
                .unwrap_or(default)
                .replace("-1", "*")
                // EMF's number for a bound that is unspecified.
                .replace("-2", "?")
        };
        concept.set(
            keys::CARDINALITY[1],
            &format!("{}..{}", bound("lowerBound", "0"), bound("upperBound", "1")),
        );
        link(
            concept,
            types(reference, "eType", "eGenericType")
                .first()
                .copied()
                .unwrap_or_default(),
        );
    }
}
