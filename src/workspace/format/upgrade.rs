//! From each version to the next.

use super::convert::{Convert, convert_enum, convert_struct};
use super::{v1, v2, v3};

/// Version 1 fingerprinted files when saving, which does not tell what its results were mined from. Only the bundled
/// examples cannot have changed in between.
pub(super) fn from_v1(old: v1::Workspace) -> v2::Workspace {
    let is_bundled = old
        .sources
        .iter()
        .all(|source| matches!(source, v1::Source::Example(_)));
    let load_options = old.load_options.clone().convert();
    let mut new: v2::Workspace = old.convert();
    if let Some(results) = &mut new.results
        && is_bundled
        && !matches!(
            results.settings.preparation.weights,
            Some(v2::WeightSource::File(_))
        )
    {
        results.provenance = Some(v2::Provenance {
            files: Default::default(),
            load_options,
            weights_file: None,
        });
    }
    new
}

pub(super) fn from_v2(old: v2::Workspace) -> v3::Workspace {
    v3::Workspace {
        sources: old.sources,
        files: old.files,
        load_options: old.load_options,
        unticked: old.unticked,
        removed: old.removed,
        settings: old.settings,
        drawings: old.drawings,
        marks: old.marks,
        results: old.results,
        dismissed: old.dismissed,
        liked: old.liked,
        unwanted: old.unwanted,
        ticked: Vec::new(),
        muted: Vec::new(),
        one_form: false,
        declined: Vec::new(),
        declined_for_results: Vec::new(),
    }
}

impl Convert<v2::Fingerprint> for (u64, u32) {
    fn convert(self) -> v2::Fingerprint {
        v2::Fingerprint {
            length: self.0,
            crc32: self.1,
        }
    }
}

convert_struct!(v1::Workspace => v2::Workspace {
    sources, files, load_options, unticked, removed, settings, drawings, marks, results
} with { dismissed: Vec::new(), liked: Vec::new(), unwanted: Vec::new() });
convert_enum!(v1::Source => v2::Source { Path(path), Example(example) });
convert_enum!(v1::Example => v2::Example { OntoUml, ArchiMate, Conceptual });
convert_struct!(v1::LoadOptions => v2::LoadOptions {
    language, cardinalities, generalization_sets, access_types, profiles, names_as_labels, orient_relations, renames,
    distinct
} with { split_views: false, as_drawn: true });
convert_struct!(v1::ModelKey => v2::ModelKey { path, name, repeat });
convert_struct!(v1::Settings => v2::Settings {
    support, measure, min_nodes, max_nodes, keep, keep_general, preparation, min_frequency, score, relevance,
    pattern_limit, memory_limit_mb, templates
} with { before_hierarchy: None });
convert_enum!(v1::Measure => v2::Measure { Models, MinimumImage });
convert_enum!(v1::Keep => v2::Keep { All, Closed, Maximal });
convert_enum!(v1::Score => v2::Score { All, Any, Sum, Avg });
convert_struct!(v1::Preparation => v2::Preparation {
    undirected, induced, exclude_nodes, exclude_edges, uses_hierarchy, own_hierarchy, vocabulary, conceptual, weights
} with { either_way: Default::default() });
convert_struct!(v1::ConceptualParts => v2::ConceptualParts { bricks, signatures, rules });
convert_enum!(v1::WeightSource => v2::WeightSource { Labels(weights), Property { name, scale }, File(path) });
convert_struct!(v1::Drawing => v2::Drawing { name, nodes, edges } with { sets: Vec::new(), rule: None });
convert_struct!(v1::DrawnNode => v2::DrawnNode { tests, centre } with { conditions: Default::default() });
convert_struct!(v1::DrawnEdge => v2::DrawnEdge { ends, test, kind } with { lengths: None, conditions: Default::default() });
convert_enum!(v1::EdgeKind => v2::EdgeKind { Directed, EitherWay, Forbidden });
convert_struct!(v1::LabelTest => v2::LabelTest { labels, negated });
convert_struct!(v1::Mark => v2::Mark { is_starred, note });
convert_struct!(v1::Shape => v2::Shape { nodes, edges, directed } with { either_way: Vec::new() });
convert_struct!(v1::Node => v2::Node { id, labels });
convert_struct!(v1::Edge => v2::Edge { source, target, label });
convert_struct!(v1::Results => v2::Results {
    settings, models, ending, support, measure, max_nodes, notes, elapsed, patterns
} with { provenance: None });
convert_enum!(v1::Ending => v2::Ending { Complete, Stopped, TimeLimit, MemoryLimit, PatternLimit });
convert_struct!(v1::Found => v2::Found { shape, support, frequency, models, signature_only, scores });
