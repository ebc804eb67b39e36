//! The vocabulary of conceptual graphs, in RON.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use super::saved;
use crate::conceptual::{Definition, Rule, Vocabulary};
use crate::error::{Error, Result};
use crate::graph::{Label, Model, NodeId};
use crate::import::files::listing::read_text;
use crate::import::formats::text;

const VERSION: u32 = 1;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Vocabulary")]
struct VocabularyFile {
    version: u32,
    /// Each with its parents.
    concepts: BTreeMap<Label, Vec<Label>>,
    relations: BTreeMap<Label, RelationEntry>,
    rules: Vec<RuleText>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Relation")]
struct RelationEntry {
    #[serde(default)]
    parents: Vec<Label>,
    signature: Vec<Label>,
}

/// Both graphs are in the text format, and share the nodes that have the same id.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Rule")]
struct RuleText {
    name: String,
    hypothesis: String,
    conclusion: String,
}

/// Reads a vocabulary. `docs/formats.md` describes the file.
///
/// ```
/// use leitmotif::{Label, read_vocabulary};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("vocabulary.ron");
/// std::fs::write(&path, r#"(version: 1, concepts: {"Pilot": ["Person"], "Person": []})"#)?;
/// let vocabulary = read_vocabulary(&path)?;
/// assert_eq!(vocabulary.taxonomy().parents(Label::new("Pilot")), [Label::new("Person")]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the file cannot be read, or contradicts itself.
pub fn read_vocabulary(path: impl AsRef<Path>) -> Result<Vocabulary> {
    parse_vocabulary(&read_text(path.as_ref())?).map_err(|error| error.in_file(path.as_ref()))
}

/// Like [`read_vocabulary`], from text.
///
/// ```
/// use leitmotif::{Label, parse_vocabulary};
///
/// let vocabulary = parse_vocabulary(r#"(
///     version: 1,
///     concepts: {"Person": [], "Aircraft": [], "Jet": ["Aircraft"]},
///     relations: {"flies": (signature: ["Person", "Aircraft"])},
/// )"#)?;
/// assert_eq!(vocabulary.taxonomy().parents(Label::new("Jet")), [Label::new("Aircraft")]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As there.
pub fn parse_vocabulary(text: &str) -> Result<Vocabulary> {
    #[derive(Default, Deserialize)]
    #[serde(default, rename = "Vocabulary")]
    struct VocabularyHeader {
        version: u32,
    }
    saved::check_version(saved::parse::<VocabularyHeader>(text)?.version, VERSION)?;
    let VocabularyFile {
        concepts,
        relations,
        rules,
        version: _,
    } = saved::parse(text)?;
    let mut types: BTreeMap<Label, Definition> = concepts
        .into_iter()
        .map(|(label, parents)| {
            (
                label,
                Definition {
                    parents,
                    signature: Vec::new(),
                },
            )
        })
        .collect();
    for (label, RelationEntry { parents, signature }) in relations {
        if signature.is_empty()
            || types
                .insert(label, Definition { parents, signature })
                .is_some()
        {
            return Err(Error::input(format!(
                "the relation {label} has no arguments, or is a concept too"
            ))
            .remedy("Give it a signature and a name of its own"));
        }
    }
    Vocabulary::new(types, rules.iter().map(rule).collect::<Result<_>>()?)
}

fn rule(text: &RuleText) -> Result<Rule> {
    let part = |what: &str, graph: &str| {
        let problem = |cause: String| {
            Error::input(format!("in the {what} of rule \"{}\", {cause}", text.name))
                .remedy("Write it in the text format, with a `v` line for each node that it uses")
        };
        let mut models =
            text::read_models(graph).map_err(|error| problem(error.cause().to_owned()))?;
        models
            .pop()
            .filter(|_| models.is_empty())
            .map(Model::from)
            .ok_or_else(|| problem("there is not exactly one graph".to_owned()))
    };
    let (hypothesis, conclusion) = (
        part("hypothesis", &text.hypothesis)?,
        part("conclusion", &text.conclusion)?,
    );
    let [known, added] = [&hypothesis, &conclusion].map(|part| part.graph().arguments());
    let shared = |node: NodeId| {
        hypothesis.graph().nodes().find(|&other| {
            added[node].is_empty()
                && known[other].is_empty()
                && hypothesis.node_id(other) == conclusion.node_id(node)
        })
    };
    let further = |node: NodeId| {
        conclusion
            .graph()
            .nodes()
            .filter(move |&other| shared(other) == Some(node))
            .flat_map(|other| conclusion.graph().labels(other))
            .copied()
            .filter(|&label| label != Label::missing())
    };
    let mut whole = hypothesis.graph().relabelled(
        |node, labels| labels.iter().copied().chain(further(node)).collect(),
        |_, label| label,
    );
    let image: Vec<NodeId> = conclusion
        .graph()
        .nodes()
        .map(|node| {
            shared(node)
                .unwrap_or_else(|| whole.add_node(conclusion.graph().labels(node).iter().copied()))
        })
        .collect();
    conclusion
        .graph()
        .edges()
        .iter()
        .for_each(|edge| _ = whole.add_edge(image[edge.source], image[edge.target], edge.label));
    Ok(Rule {
        name: text.name.clone(),
        hypothesis: hypothesis.graph().clone(),
        whole,
    })
}
