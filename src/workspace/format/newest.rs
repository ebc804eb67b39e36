//! Between the newest version and the types that the program works with.

use super::convert::{Convert, convert_enum, convert_struct};
use super::{v2, v3};
use crate::collection::{Preparation, WeightSource};
use crate::conceptual::ConceptualParts;
use crate::diagram::Lengths;
use crate::import::Correction;
use crate::import::saved::{SavedEdge, SavedNode};
use crate::import::{Example, Fingerprint, LoadOptions};
use crate::mining::{Ending, Keep, Measure};
use crate::pattern::{Comparison, Detail, DetailTest, End, EndDetail, LabelTest, SetTest};
use crate::rules::{FindingKey, Severity};
use crate::weights::Score;
use crate::workspace::drawing::{DrawnNode, DrawnTest, GroupId, PartConditions};
use crate::workspace::saved_results::SavedFound;
use crate::workspace::settings::BeforeHierarchy;
use crate::workspace::{
    Dismissal, Drawing, DrawnEdge, DrawnRule, EdgeKind, Mark, ModelKey, Provenance, SavedResults,
    SavedShape, Settings, Source, Workspace,
};

impl Convert<Workspace> for v3::Workspace {
    fn convert(self) -> Workspace {
        let Self {
            sources,
            files,
            load_options,
            unticked,
            removed,
            settings,
            drawings,
            marks,
            results,
            dismissed,
            liked,
            unwanted,
            ticked,
            muted,
            one_form,
            declined,
            declined_for_results,
        } = self;
        let mut workspace = Workspace {
            sources: sources.convert(),
            files: files.convert(),
            load_options: load_options.convert(),
            unticked: unticked.convert(),
            removed: removed.convert(),
            settings: settings.convert(),
            drawings: drawings.convert(),
            marks: marks.convert(),
            results: results.convert(),
            dismissed: dismissed.convert(),
            liked: liked.convert(),
            unwanted: unwanted.convert(),
            ticked: ticked.convert(),
            muted: muted.convert(),
        };
        let mined = workspace
            .results
            .as_mut()
            .and_then(|own| own.provenance.as_mut());
        let mined = mined.map(|own| (&mut own.load_options, declined_for_results));
        for (options, declined) in mined
            .into_iter()
            .chain([(&mut workspace.load_options, declined)])
        {
            // It never changes while there are results.
            options.one_form = one_form;
            options.declined = declined.into_iter().map(Convert::convert).collect();
        }
        workspace
    }
}

convert_struct!(Workspace => v3::Workspace {
    sources, files, load_options, unticked, removed, settings, drawings, marks, results, dismissed, liked, unwanted, ticked, muted } with { one_form: false, declined: Vec::new(), declined_for_results: Vec::new() });

convert_struct!(v3::Mute, crate::rules::Mute { rule, model });

/// With those of the load options that are fields of the workspace.
pub(super) fn from_program(workspace: Workspace) -> v3::Workspace {
    let declined =
        |options: &LoadOptions| Vec::from_iter(options.declined.iter().map(|own| own.convert()));
    let mined = workspace
        .results
        .as_ref()
        .and_then(|own| own.provenance.as_ref());
    v3::Workspace {
        one_form: workspace.load_options.one_form,
        declined: declined(&workspace.load_options),
        declined_for_results: mined
            .map(|own| declined(&own.load_options))
            .unwrap_or_default(),
        ..workspace.convert()
    }
}

convert_enum!(
    v3::Correction,
    Correction {
        Copies,
        Directions,
        Spellings,
        EitherWay
    }
);
convert_struct!(
    v2::FindingKey,
    FindingKey {
        model,
        file,
        rule,
        anchor
    }
);
convert_struct!(v2::Dismissal, Dismissal { message, note });
convert_struct!(v2::DrawnRule, DrawnRule { severity, message });
convert_enum!(
    v2::Severity,
    Severity {
        Error,
        AntiPattern,
        Hint
    }
);
convert_enum!(v2::Source, Source { Path(path), Example(example) });
convert_enum!(
    v2::Example,
    Example {
        OntoUml,
        ArchiMate,
        Conceptual,
        Enterprise
    }
);
convert_struct!(v2::LoadOptions => LoadOptions {
    language, cardinalities, generalization_sets, access_types, profiles, names_as_labels, orient_relations, renames,
    distinct, split_views, as_drawn
} with { latest: false, one_form: false, declined: Default::default() });

/// A workspace chooses versions by its ticks, and keeps `one_form` and `declined` as fields of its own.
impl Convert<v2::LoadOptions> for LoadOptions {
    fn convert(self) -> v2::LoadOptions {
        let Self {
            language,
            cardinalities,
            generalization_sets,
            access_types,
            profiles,
            names_as_labels,
            orient_relations,
            renames,
            distinct,
            split_views,
            as_drawn,
            latest: _,
            one_form: _,
            declined: _,
        } = self;
        v2::LoadOptions {
            language,
            cardinalities,
            generalization_sets,
            access_types,
            profiles,
            names_as_labels,
            orient_relations,
            renames,
            distinct,
            split_views,
            as_drawn,
        }
    }
}

convert_struct!(v2::ModelKey, ModelKey { path, name, repeat });
convert_struct!(
    v2::Settings,
    Settings {
        support,
        measure,
        min_nodes,
        max_nodes,
        keep,
        keep_general,
        preparation,
        min_frequency,
        score,
        relevance,
        pattern_limit,
        memory_limit_mb,
        templates,
        before_hierarchy
    }
);
convert_enum!(
    v2::Measure,
    Measure {
        Models,
        MinimumImage
    }
);
convert_enum!(
    v2::Keep,
    Keep {
        All,
        Closed,
        Maximal
    }
);
convert_enum!(v2::Score, Score { All, Any, Sum, Avg });
convert_struct!(
    v2::Preparation,
    Preparation {
        undirected,
        either_way,
        induced,
        exclude_nodes,
        exclude_edges,
        uses_hierarchy,
        own_hierarchy,
        vocabulary,
        conceptual,
        weights
    }
);
convert_struct!(
    v2::ConceptualParts,
    ConceptualParts {
        bricks,
        signatures,
        rules
    }
);
convert_enum!(v2::WeightSource, WeightSource { Labels(weights), Property { name, scale }, File(path) });
convert_struct!(
    v2::Drawing,
    Drawing {
        name,
        nodes,
        edges,
        sets,
        rule
    }
);
convert_struct!(
    v2::DrawnNode,
    DrawnNode {
        tests,
        centre,
        conditions
    }
);
convert_struct!(
    v2::DrawnEdge,
    DrawnEdge {
        ends,
        test,
        kind,
        lengths,
        conditions
    }
);
convert_struct!(
    v2::PartConditions,
    PartConditions {
        tests,
        is_anchor,
        group
    }
);
convert_struct!(v2::Lengths, Lengths { least, most });
convert_struct!(
    v2::SetTest,
    SetTest {
        edges,
        disjoint,
        complete,
        negated
    }
);
convert_struct!(v2::DrawnTest, DrawnTest { test, group });
convert_struct!(
    v2::DetailTest,
    DetailTest {
        detail,
        comparison,
        negated
    }
);
convert_enum!(v2::Detail, Detail { Name, Id, Property(key), End(end, detail) });
convert_enum!(v2::End, End { Source, Target });
convert_enum!(
    v2::EndDetail,
    EndDetail {
        Lower,
        Upper,
        ReadOnly,
        Aggregation,
        Subsets,
        Redefines
    }
);
convert_enum!(v2::Comparison, Comparison {
    Present, Is(text), Contains(text), Matches(text), Includes(members), Within(members), AtLeast(bound), AtMost(bound)
});
convert_enum!(
    v2::EdgeKind,
    EdgeKind {
        Directed,
        EitherWay,
        Forbidden
    }
);
convert_struct!(v2::LabelTest, LabelTest { labels, negated });
convert_struct!(v2::Mark, Mark { is_starred, note });
convert_struct!(
    v2::Shape,
    SavedShape {
        nodes,
        edges,
        directed,
        either_way
    }
);
convert_struct!(v2::Node, SavedNode { id, labels });
convert_struct!(
    v2::Edge,
    SavedEdge {
        source,
        target,
        label
    }
);
convert_struct!(
    v2::Results,
    SavedResults {
        settings,
        provenance,
        models,
        ending,
        support,
        measure,
        max_nodes,
        notes,
        elapsed,
        patterns
    }
);
convert_enum!(
    v2::Ending,
    Ending {
        Complete,
        Stopped,
        TimeLimit,
        MemoryLimit,
        PatternLimit
    }
);
convert_struct!(
    v2::Found,
    SavedFound {
        shape,
        support,
        frequency,
        models,
        signature_only,
        scores
    }
);
convert_struct!(
    v2::Provenance,
    Provenance {
        files,
        load_options,
        weights_file
    }
);
convert_struct!(v2::Fingerprint, Fingerprint { length, crc32 });
convert_struct!(
    v2::BeforeHierarchy,
    BeforeHierarchy {
        support,
        max_nodes,
        lowered_to
    }
);

impl Convert<GroupId> for u32 {
    fn convert(self) -> GroupId {
        GroupId(self)
    }
}

impl Convert<u32> for GroupId {
    fn convert(self) -> u32 {
        self.0
    }
}
