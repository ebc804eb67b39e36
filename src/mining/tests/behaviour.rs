use std::time::Duration;

use fastrand::Rng;

use crate::mining::Note;
use crate::testing::{cases, models, random, template};
use crate::{Ending, ErrorKind, Event, Keep, Options, Stop, Support, mine, mine_with};

fn at_support(support: usize) -> Options {
    Options {
        support: Some(Support::Count(support)),
        ..Options::default()
    }
}

fn two_stars(leaves: usize) -> String {
    let star: String = (1..=leaves)
        .map(|leaf| format!("v {leaf} subkind\ne {leaf} 0 Generalization\n"))
        .collect();
    format!("t # 0\nv 0 kind\n{star}t # 1\nv 0 kind\n{star}")
}

fn two_cliques(size: usize) -> String {
    let nodes: String = (0..size).map(|node| format!("v {node} A\n")).collect();
    let edges: String = (0..size)
        .flat_map(|a| (0..a).map(move |b| format!("e {a} {b} p\n")))
        .collect();
    format!("t # 0\n{nodes}{edges}t # 1\n{nodes}{edges}")
}

#[test]
fn stars_of_forty_leaves_are_counted_exactly() {
    for induced in [false, true] {
        let mut options = at_support(2);
        options.reading.induced = induced;
        let patterns = mine(&models(&two_stars(40)), &options).unwrap().patterns;
        assert_eq!(patterns.len(), 42);
        for found in patterns
            .iter()
            .filter(|found| found.pattern.edge_count() > 0)
        {
            let choices = (1..=found.pattern.edge_count() as u128)
                .fold(1, |ways, leaf| ways * (41 - leaf) / leaf);
            assert_eq!(
                found.frequency.unwrap().to_string(),
                (2 * choices).to_string()
            );
        }
    }
}

#[test]
fn a_frequency_beyond_128_bits_is_a_lower_bound() {
    let patterns = mine(&models(&two_stars(140)), &at_support(2))
        .unwrap()
        .patterns;
    let with_leaves = |leaves| {
        patterns
            .iter()
            .find(|found| found.pattern.edge_count() == leaves)
            .unwrap()
            .frequency
            .unwrap()
    };
    assert!(!with_leaves(70).is_exact());
    assert_eq!(with_leaves(139).to_string(), "280");
}

#[test]
fn order_of_files_and_numbering_of_nodes_change_nothing() {
    for seed in cases(30) {
        let rng = &mut Rng::with_seed(seed);
        let text = random::collection(rng, 3, 8, 9);
        let mut graphs: Vec<Vec<&str>> = text
            .split("t # ")
            .skip(1)
            .map(|graph| graph.lines().skip(1).collect())
            .collect();
        graphs.iter_mut().for_each(|lines| rng.shuffle(lines));
        rng.shuffle(&mut graphs);
        // A model with other labels shifts every label's code.
        let shuffled = graphs
            .iter()
            .map(|lines| format!("t # 0\n{}\n", lines.join("\n")))
            .collect::<String>()
            + "t # 9\nv 0 0 AA\ne 0 0 a pp";
        assert_eq!(
            mine(&models(&text), &at_support(2)).unwrap().patterns,
            mine(&models(&shuffled), &at_support(2)).unwrap().patterns,
            "seed {seed}"
        );
    }
}

#[test]
fn every_limit_ends_a_runaway_search_and_says_so() {
    let models = models(&two_cliques(12));
    let endless = Options {
        support_only: true,
        ..at_support(2)
    };
    let ending = |options: Options| mine(&models, &options).unwrap().summary.ending;
    assert_eq!(
        ending(Options {
            time_limit: Some(Duration::from_millis(20)),
            ..endless.clone()
        }),
        Ending::TimeLimit
    );
    assert_eq!(
        ending(Options {
            memory_limit_mb: Some(1),
            ..endless.clone()
        }),
        Ending::MemoryLimit
    );
    let limited = mine(
        &models,
        &Options {
            pattern_limit: Some(50),
            ..endless.clone()
        },
    )
    .unwrap();
    assert_eq!(
        (limited.summary.ending, limited.patterns.len()),
        (Ending::PatternLimit, 50)
    );

    let stop = Stop::new();
    let stop_at_first_pattern = |event| {
        matches!(event, Event::Patterns(_))
            .then(|| stop.stop())
            .unwrap_or_default()
    };
    assert_eq!(
        mine_with(&models, &endless, &stop, stop_at_first_pattern)
            .unwrap()
            .ending,
        Ending::Stopped
    );
}

#[test]
fn an_empty_result_says_why() {
    let models = models("t # 0\nv 0 kind\nv 1 role\ne 1 0 gen\nt # 1\nv 0 kind");
    let notes = |options: Options| mine(&models, &options).unwrap().summary.notes.join(" ");
    assert!(notes(at_support(3)).contains("only 2 models"));
    assert!(
        notes(Options {
            min_nodes: 2,
            ..at_support(2)
        })
        .contains("highest support with these options is 1")
    );
    let misspelt = notes(Options {
        templates: vec![template("v 0 Kinds")],
        ..at_support(1)
    });
    assert!(
        misspelt.contains("The nearest is \"kind\"") && misspelt.contains("has no match"),
        "{misspelt}"
    );
}

#[test]
fn defaults_are_announced() {
    let summary = mine(&models(&two_stars(10)), &Options::default())
        .unwrap()
        .summary;
    assert_eq!((summary.support, summary.max_nodes), (2, Some(6)));
    assert!(summary.notes[0].contains("at least 2 models, with at most 6 nodes"));
}

#[test]
fn shares_round_up_without_floating_point_noise() {
    let out_of_100 = |text: &str| text.parse::<Support>().unwrap().out_of(100);
    assert_eq!(
        ["7%", "0.07", "0,071", "1", "1.0", "100%"].map(out_of_100),
        [7, 7, 8, 1, 100, 100]
    );
    assert!(
        ["0", "-1", "1.5", "101%", "NaN", "", "many"]
            .iter()
            .all(|text| text.parse::<Support>().is_err())
    );
}

#[test]
fn contradictory_options_and_forbidden_parts_are_refused() {
    let kind = |options: Options| mine(&[], &options).unwrap_err().kind();
    assert_eq!(
        kind(Options {
            min_nodes: 4,
            max_nodes: Some(3),
            ..Options::default()
        }),
        ErrorKind::Usage
    );
    assert_eq!(
        kind(Options {
            templates: vec![template("v 0\nnot 0 *")],
            ..Options::default()
        }),
        ErrorKind::Input
    );
}

#[test]
fn searches_from_a_callers_thread_pool_do_not_nest() {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use rayon::prelude::*;

    let (models, running) = (models(&two_stars(5)), AtomicUsize::new(0));
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    pool.install(|| {
        (0..50).into_par_iter().with_max_len(1).for_each(|_| {
            assert_eq!(running.fetch_add(1, SeqCst), 0);
            mine(&models, &at_support(2)).unwrap();
            running.fetch_sub(1, SeqCst);
        })
    });
}

#[test]
fn a_share_of_the_nodes_is_of_those_that_are_not_excluded() {
    let mut options = Options {
        support: Some(Support::Share(0.5)),
        ..Options::default()
    };
    options.reading.exclude_nodes = vec!["note".into()];
    let model = models("v 0 A\nv 1 A\nv 2 A\nv 3 B\nv 4 note\nv 5 note\nv 6 note\nv 7 note");
    assert_eq!(mine(&model, &options).unwrap().summary.support, 2);
}

#[test]
fn a_bound_that_no_frequent_pattern_reaches_costs_nothing() {
    let star: String = (1..=14)
        .map(|leaf| format!("v {leaf} L{leaf}\ne 0 {leaf} p\n"))
        .collect();
    let parallel: String = (1..=14).map(|edge| format!("e 0 1 p{edge}\n")).collect();
    // One large model does not make large patterns frequent, and nor does a rare tail.
    let tail: String = (20..60)
        .map(|node| format!("v {node} rare\ne 0 {node} p\n"))
        .collect();
    for body in [star, format!("v 1 B\n{parallel}")] {
        let models = models(&format!(
            "t # 0\nv 0 hub\n{body}t # 1\nv 0 hub\n{body}{tail}"
        ));
        let free = mine(
            &models,
            &Options {
                keep: Keep::Closed,
                ..at_support(2)
            },
        )
        .unwrap();
        let bounded = Options {
            keep: Keep::Closed,
            max_nodes: Some(15),
            max_edges: Some(14),
            ..at_support(2)
        };
        let bounded = mine(&models, &bounded).unwrap();
        assert_eq!(
            (bounded.patterns.len(), bounded.summary.max_nodes),
            (1, Some(15))
        );
        assert_eq!(bounded.patterns, free.patterns);
        assert!(bounded.summary.statistics.candidates < 1000);
    }
}

#[test]
fn top_maximal_patterns_take_the_default_support() {
    let (models, maximal) = (
        models(&two_stars(13)),
        Options {
            keep: Keep::Maximal,
            ..Options::default()
        },
    );
    let [all, top] = [None, Some(1)].map(|top| {
        mine(
            &models,
            &Options {
                top,
                ..maximal.clone()
            },
        )
        .unwrap()
    });
    assert_eq!(top.patterns, all.patterns[..1]);
    assert_eq!(top.summary.notes, all.summary.notes);
    assert!(matches!(
        top.summary.typed_notes[..],
        [Note::ChoseSupport {
            support: 2,
            max_nodes: Some(6),
            ..
        }]
    ));
}

#[test]
fn top_maximal_patterns_of_a_toy_collection_take_a_support_of_one() {
    let options = Options {
        keep: Keep::Maximal,
        top: Some(1),
        ..Options::default()
    };
    let outcome = mine(
        &models("t # 0\nv 0 a\nv 1 b\ne 0 1 p\nt # 1\nv 0 a\n"),
        &options,
    )
    .unwrap();
    assert_eq!(outcome.patterns.len(), 1);
    assert!(matches!(
        outcome.summary.typed_notes[..],
        [Note::ChoseSupport {
            support: 1,
            max_nodes: None,
            ..
        }]
    ));
}

#[test]
fn a_cut_short_comparison_says_that_it_may_list_too_much() {
    let options = Options {
        keep: Keep::Closed,
        min_frequency: 2,
        pattern_limit: Some(3),
        ..at_support(2)
    };
    let summary = mine(&models(&two_stars(10)), &options).unwrap().summary;
    assert!(
        summary
            .why_incomplete()
            .contains("a full search would drop")
    );
}

#[test]
fn a_pattern_of_a_hierarchy_is_known_again_from_its_graph() {
    let mut options = Options {
        max_nodes: Some(3),
        ..at_support(1)
    };
    // The ancestors' names put B before A.
    options.reading.taxonomy = Some(crate::Taxonomy::new([("B".into(), "0".into())]).unwrap());
    let patterns = mine(&models("v 0 A\nv 1 B\nv 2 C\ne 0 2 p\ne 1 2 p"), &options)
        .unwrap()
        .patterns;
    let saved = |found: &crate::Found| {
        crate::Pattern::all_of(&[found.pattern.graph()], true, &[])
            .unwrap()
            .remove(0)
    };
    assert!(patterns.iter().any(|found| found.pattern != saved(found)));
    assert!(
        patterns
            .iter()
            .all(|found| found.pattern.without_hierarchy() == saved(found))
    );
}

#[test]
fn the_default_size_is_lowered_where_it_would_run_away() {
    let leaves: String = (1..=40)
        .map(|leaf| format!("v {leaf} L{leaf}\ne 0 {leaf} p\n"))
        .collect();
    let copies = models(&format!("t # 0\nv 0 hub\n{leaves}").repeat(2));
    let outcome = mine(&copies, &Options::default()).unwrap();
    // A hub with up to three of 40 leaves, and the lone leaves. Four leaves would add 91,390.
    assert_eq!(
        (outcome.summary.max_nodes, outcome.patterns.len()),
        (Some(4), 1 + 40 + 780 + 9880 + 40)
    );
    assert!(outcome.summary.is_complete());
    assert!(
        outcome
            .summary
            .typed_notes
            .contains(&Note::LoweredSize { usual: 6 })
    );
}

#[test]
fn a_limit_on_work_is_reached_alike_on_any_number_of_threads() {
    let models = models(&two_cliques(5));
    for keep in [Keep::All, Keep::Closed] {
        let ends = |threads, steps| {
            let options = Options {
                threads: Some(threads),
                work_limit: Some(steps),
                keep,
                max_nodes: Some(4),
                ..at_support(2)
            };
            mine(&models, &options).unwrap().summary.is_complete()
        };
        let needed = Vec::from_iter(0..1 << 20).partition_point(|&steps| !ends(1, steps)) as u64;
        assert!(needed > 0 && ends(3, needed) && !ends(3, needed - 1));
    }
}
