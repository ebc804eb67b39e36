//! The frozen samples, field by field.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::{Envelope, parse, v2, write};
use crate::collection::{Preparation, WeightSource};
use crate::conceptual::ConceptualParts;
use crate::graph::{Label, NodeId};
use crate::import::saved::{SavedEdge, SavedNode};
use crate::import::{Example, Fingerprint, LoadOptions};
use crate::mining::{Ending, Keep, Measure};
use crate::pattern::{LabelTest, Slot};
use crate::rules::FindingKey;
use crate::weights::Score;
use crate::workspace::drawing::DrawnNode;
use crate::workspace::saved_results::SavedFound;
use crate::workspace::settings::BeforeHierarchy;
use crate::workspace::*;

fn frozen(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/tests/frozen/workspace-{name}.leitmotif",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn written(workspace: Workspace) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes, workspace).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn drawing(name: &str, x: f32) -> Drawing {
    let edge = |ends: [u32; 2], test, kind| DrawnEdge {
        kind,
        ..DrawnEdge::new(ends.map(Slot), test)
    };
    let tests = vec![
        LabelTest::new(["kind", "subkind"].map(Label::new), false),
        LabelTest::new(["abstract".into()], true),
    ];
    Drawing {
        name: name.to_owned(),
        sets: Vec::new(),
        rule: None,
        nodes: vec![
            DrawnNode {
                tests,
                centre: [x, -20.25],
                conditions: Default::default(),
            },
            DrawnNode {
                tests: Vec::new(),
                centre: [30.0, 40.0],
                conditions: Default::default(),
            },
        ],
        edges: vec![
            edge(
                [1, 0],
                LabelTest::is("Generalization".into()),
                EdgeKind::Directed,
            ),
            edge([0, 1], LabelTest::ANY, EdgeKind::EitherWay),
            edge(
                [1, 1],
                LabelTest::is("mediation".into()),
                EdgeKind::Forbidden,
            ),
        ],
    }
}

fn settings() -> Settings {
    Settings {
        support: Some(3),
        measure: Some(Measure::MinimumImage),
        min_nodes: 4,
        max_nodes: Some(9),
        keep: Keep::Maximal,
        keep_general: true,
        preparation: Preparation {
            undirected: true,
            either_way: Default::default(),
            induced: true,
            exclude_nodes: ["datatype".into()].into(),
            exclude_edges: ["derivation".into()].into(),
            uses_hierarchy: true,
            own_hierarchy: Some(Arc::new(vec![("role".into(), "Sortal".into())])),
            vocabulary: Some(Arc::new("(version: 1)".to_owned())),
            conceptual: ConceptualParts {
                bricks: false,
                signatures: false,
                rules: false,
            },
            weights: Some(WeightSource::File("weights.txt".into())),
        },
        min_frequency: 5,
        score: Score::Sum,
        relevance: 1.25,
        pattern_limit: 700,
        memory_limit_mb: Some(800),
        templates: vec![drawing("Grown from", 1.5)],
        before_hierarchy: None,
    }
}

fn shape() -> SavedShape {
    let node = |id, label: &str| SavedNode {
        id: NodeId(id),
        labels: vec![label.into()],
    };
    let edge = SavedEdge {
        source: NodeId(0),
        target: NodeId(1),
        label: "Generalization".into(),
    };
    SavedShape {
        nodes: vec![node(0, "kind"), node(1, "role")],
        edges: vec![edge],
        directed: false,
        either_way: Vec::new(),
    }
}

fn key(name: &str, repeat: usize) -> ModelKey {
    ModelKey {
        path: "models/shop.txt".into(),
        name: name.to_owned(),
        repeat,
    }
}

fn results() -> SavedResults {
    let found = SavedFound {
        shape: shape(),
        support: 6,
        frequency: Some((100_000_000_000_000_000_000, false)),
        models: vec![(1, Some((7, true))), (0, None)],
        signature_only: vec![NodeId(1)],
        scores: vec![2.5, 3.5],
    };
    SavedResults {
        settings: settings(),
        provenance: None,
        models: vec![key("First", 0), key("Second", 3)],
        ending: Ending::PatternLimit,
        support: 3,
        measure: Measure::MinimumImage,
        max_nodes: Some(9),
        notes: vec!["A note.".to_owned()],
        elapsed: Duration::new(12, 34),
        patterns: vec![found],
    }
}

fn file(path: &str, length: u64, crc32: u32) -> (PathBuf, Fingerprint) {
    (path.into(), Fingerprint { length, crc32 })
}

fn every_field_of_version_1() -> Workspace {
    Workspace {
        muted: Vec::new(),
        dismissed: Vec::new(),
        sources: vec![Source::Path("models".into())],
        files: [file("models/shop.txt", 120, 3_000_000_000)].into(),
        load_options: LoadOptions {
            latest: false,
            one_form: false,
            declined: Default::default(),
            language: Some("de".to_owned()),
            cardinalities: true,
            generalization_sets: true,
            access_types: true,
            profiles: true,
            names_as_labels: true,
            orient_relations: true,
            renames: vec![("Formal".into(), "formal".into())],
            distinct: true,
            split_views: false,
            as_drawn: true,
        },
        unticked: vec![key("Unticked", 1)],
        removed: vec![key("Removed", 2)],
        settings: settings(),
        drawings: vec![drawing("Drawn", 10.5)],
        marks: vec![(
            shape(),
            Mark {
                is_starred: true,
                note: "Ask \"why\"\nof the café".to_owned(),
            },
        )],
        results: Some(results()),
        liked: Vec::new(),
        unwanted: Vec::new(),
        ticked: Vec::new(),
    }
}

fn every_field_of_version_2() -> Workspace {
    let mut workspace = every_field_of_version_1();
    workspace.settings.before_hierarchy = Some(BeforeHierarchy {
        support: Some(2),
        max_nodes: Some(11),
        lowered_to: 9,
    });
    let provenance = Provenance {
        files: [file("models/shop.txt", 110, 17)].into(),
        load_options: LoadOptions {
            language: Some("nl".to_owned()),
            ..workspace.load_options.clone()
        },
        weights_file: Some(file("weights.txt", 18, 19)),
    };
    Workspace {
        results: Some(SavedResults {
            provenance: Some(provenance),
            ..results()
        }),
        ..workspace
    }
}

#[test]
fn every_field_of_each_version_is_read() {
    assert_eq!(
        parse(&frozen("1-every-field")).unwrap(),
        every_field_of_version_1()
    );
    assert_eq!(
        parse(&frozen("2-every-field")).unwrap(),
        every_field_of_version_2()
    );
}

#[test]
fn version_3_keeps_the_ticks() {
    let expected = Workspace {
        ticked: vec![shape()],
        ..every_field_of_version_2()
    };

    assert_eq!(parse(&frozen("3-every-field")).unwrap(), expected);
    assert_eq!(parse(&written(expected.clone())).unwrap(), expected);
}

#[test]
fn every_variant_of_each_version_is_read() {
    let by_labels = WeightSource::Labels([("Serving".into(), 0.25)].into());
    let by_property = WeightSource::Property {
        name: "cost".into(),
        scale: true,
    };
    let samples = [
        (
            "stopped",
            Example::ArchiMate,
            Ending::Stopped,
            Keep::All,
            Score::Any,
            Some(by_labels),
        ),
        (
            "time-limit",
            Example::Conceptual,
            Ending::TimeLimit,
            Keep::Closed,
            Score::Avg,
            Some(by_property),
        ),
        (
            "memory-limit",
            Example::OntoUml,
            Ending::MemoryLimit,
            Keep::Closed,
            Score::All,
            None,
        ),
    ];
    for (name, example, ending, keep, score, weights) in samples {
        let old = parse(&frozen(&format!("1-{name}"))).unwrap();
        for Workspace {
            sources,
            settings,
            results,
            ..
        } in [parse(&written(old.clone())).unwrap(), old]
        {
            let results = results.unwrap();
            assert_eq!(
                (sources, results.ending, results.measure),
                (vec![Source::Example(example)], ending, Measure::Models)
            );
            assert_eq!(
                (settings.keep, settings.score, &settings.preparation.weights),
                (keep, score, &weights)
            );
        }
    }
}

#[test]
fn version_1_is_upgraded_to_what_version_2_holds() {
    assert_eq!(parse(&frozen("1")).unwrap(), parse(&frozen("2")).unwrap());
}

#[test]
fn a_workspace_of_either_version_may_be_spelt_in_json() {
    let workspace = parse(&frozen("2")).unwrap();
    let newest: Envelope<v2::Workspace> = ron::from_str(&frozen("2")).unwrap();
    assert_eq!(
        parse(&serde_json::to_string(&newest).unwrap()).unwrap(),
        workspace
    );

    let first = r#"{"format": "leitmotif-workspace", "version": 1, "workspace": {
        "sources": [{"Path": "models"}], "files": {}, "load_options": {}, "unticked": [], "removed": [],
        "settings": {}, "drawings": [], "marks": [], "results": null}}"#;
    assert_eq!(
        parse(first).unwrap().sources,
        [Source::Path("models".into())]
    );
}

#[test]
fn what_was_read_is_written_whole() {
    for name in ["1", "1-every-field", "2-every-field"] {
        let workspace = parse(&frozen(name)).unwrap();
        assert_eq!(
            parse(&written(workspace.clone())).unwrap(),
            workspace,
            "{name}"
        );
    }
}

#[test]
fn a_misspelling_of_any_field_is_refused_by_name() {
    for text in ["1-every-field", "1-time-limit", "2-every-field"].map(frozen) {
        let is_field = |&(end, _): &(usize, &str)| {
            !text[..end].ends_with('"') && !text[..end].ends_with("\"(version")
        };
        let ends: Vec<usize> = text
            .match_indices(": ")
            .filter(is_field)
            .map(|place| place.0)
            .collect();
        assert!(ends.len() > 60);
        // The first two are the header's, which is missed before it is found misspelt.
        for &end in &ends[2..] {
            let error = parse(&format!("{}_typo{}", &text[..end], &text[end..])).unwrap_err();
            assert!(error.to_string().contains("_typo"), "{error}");
        }
    }
}

#[test]
fn conditions_rules_and_dismissed_findings_are_read_and_saved() {
    let text = "t # 1 Everything\nv 0 a\nv 1\ne 0 1\nupath 0 1 p 2..4\nwhere 0>1 target upper >= 2\nnoset 0>1 !complete\nanchor 0\n\
        without\nv 2\ne 2 0\nwhere 2 nature within a|b\nwhere 0 not name matches ^x\nend\nx severity error\nx message {1}\n\
        t # 2 Kinds\nv 0 kind\nx severity hint\nx message {0} is a kind";
    let drawings = Drawing::parse_all(text);
    let key = FindingKey {
        model: "Shop".to_owned(),
        file: "shop.txt".to_owned(),
        rule: "RelRig".to_owned(),
        anchor: vec!["Sale".to_owned()],
    };
    let dismissal = Dismissal {
        message: "“Sale” mediates a rigid type.".to_owned(),
        note: "Meant so".to_owned(),
    };
    let mut expected = Workspace {
        sources: vec![Source::Path("shop.txt".into())],
        drawings: drawings.iter().map(Drawing::without_positions).collect(),
        dismissed: vec![(key, dismissal)],
        ..Workspace::default()
    };
    expected.settings.preparation.either_way = ["material".into()].into();
    assert_eq!(parse(&frozen("2-rules")).unwrap(), expected);
    assert_eq!(parse(&written(expected.clone())).unwrap(), expected);
}

#[test]
fn a_workspace_that_the_window_saved_as_version_3_is_read_whole() {
    let saved = parse(&frozen("3")).unwrap();
    let declined = [crate::import::Correction::EitherWay].into();

    assert_eq!(saved.sources, [Source::Example(Example::Enterprise)]);
    assert_eq!(
        saved.muted,
        [crate::rules::Mute::new("Dead component", None)]
    );
    assert_eq!(
        (saved.marks.len(), saved.ticked.len(), saved.dismissed.len()),
        (1, 1, 1)
    );
    assert!(saved.drawings[0].template().is_pinned(Slot(0)));
    assert!(saved.load_options.one_form);
    assert_eq!(saved.load_options.declined, declined);
    assert_eq!(parse(&written(saved.clone())).unwrap(), saved);
}
