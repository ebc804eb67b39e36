use fastrand::Rng;

use super::{Highlight, Pool, Steering, search_pool};
use crate::graph::Label;
use crate::import::Interpretation;
use crate::insight::common_names::common_names;
use crate::insight::{coverage, sentence};
use crate::testing::{models, template};
use crate::{Locator, Model, Options, Pattern, Reading, Stop, Template};

const IDIOM: &str = "v a A\nv b B\nv c C\nv d D\ne a b p\ne b c q\ne c a r\ne c d p\n";
const QUIRK: &str = "v w D\nv x D\nv y A\nv z E\ne w x r\ne x y r\ne y w q\ne z w p\ne z y p\n";

fn noise(rng: &mut Rng) -> String {
    let nodes: String = (0..30)
        .map(|node| format!("v {node} {}\n", rng.char('A'..='F')))
        .collect();
    (1..30).fold(nodes, |text, node| {
        text + &format!("e {node} {} {}\n", rng.usize(..node), rng.char('p'..='r'))
    })
}

/// Forty models, of which six have the idiom, and ten versions of one that has the quirk.
fn collection() -> Vec<Model> {
    let rng = &mut Rng::with_seed(1);
    let mut text: String = (0..40)
        .map(|model| {
            format!(
                "t # {model}\n{}{}",
                noise(rng),
                if model < 6 { IDIOM } else { "" }
            )
        })
        .collect();
    let original = noise(rng);
    text.extend((1..=10).map(|version| format!("t # v\n{original}{QUIRK}e 0 {version} p\n")));
    models(&text)
}

fn pool(models: &[Model], options: &Options, interpretation: Interpretation) -> Pool {
    search_pool(models, options, interpretation, &Stop::new(), &mut |_| {}).unwrap()
}

fn page(pool: &Pool, models: &[Model], steering: &Steering) -> Vec<Highlight> {
    pool.page(
        8,
        steering,
        &Locator::new(models, &Reading::default()),
        &Stop::new(),
    )
    .unwrap()
}

fn patterns(page: &[Highlight]) -> Vec<Pattern> {
    page.iter().map(|own| own.found.pattern.clone()).collect()
}

fn pattern(text: &str) -> Pattern {
    Pattern::all_of(&[models(text)[0].graph().clone()], true, &[])
        .unwrap()
        .remove(0)
}

#[test]
fn an_idiom_of_a_few_leads_and_the_quirk_of_many_versions_does_not() {
    let models = collection();
    let page = page(
        &pool(&models, &Options::default(), Interpretation::AsMeant),
        &models,
        &Steering::default(),
    );
    assert_eq!(
        (&page[0].found.pattern, page[0].found.support),
        (&pattern(IDIOM), 6)
    );
    assert!(!patterns(&page).contains(&pattern(QUIRK)));
    // The versions have no say in the choice, but they count in the figures.
    let all = Options {
        support: Some(crate::Support::Count(3)),
        max_nodes: Some(5),
        per_model: true,
        ..Options::default()
    };
    let all = crate::mine(&models, &all).unwrap().patterns;
    assert!(page.iter().all(|own| all.contains(&own.found)));
    let as_drawn = self::page(
        &pool(&models, &Options::default(), Interpretation::AsDrawn),
        &models,
        &Steering::default(),
    );
    assert!(patterns(&as_drawn).contains(&pattern(QUIRK)));
}

#[test]
fn the_page_depends_on_neither_threads_nor_the_order_of_files() {
    let mut models = collection();
    let mut on = |threads| {
        models.reverse();
        patterns(&page(
            &pool(
                &models,
                &Options {
                    threads: Some(threads),
                    ..Options::default()
                },
                Interpretation::AsMeant,
            ),
            &models,
            &Steering::default(),
        ))
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn steering_changes_the_page_without_a_search() {
    let models = collection();
    let pool = pool(&models, &Options::default(), Interpretation::AsMeant);
    let plain = patterns(&page(&pool, &models, &Steering::default()));
    let without = patterns(&page(
        &pool,
        &models,
        &Steering {
            unwanted: vec![plain[0].clone()],
            ..Steering::default()
        },
    ));
    assert!(!without.contains(&plain[0]) && without.len() == plain.len());
    let liked = patterns(&page(
        &pool,
        &models,
        &Steering {
            more: vec![plain[5].clone()],
            ..Steering::default()
        },
    ));
    let shares_a_link = |other: &&Pattern| {
        pool.types.of(other).iter().any(|own| {
            pool.types
                .of(&plain[5])
                .iter()
                .any(|theirs| own.0 == theirs.0)
        })
    };
    assert_eq!(liked[0], plain[5]);
    assert!(
        liked.iter().filter(shares_a_link).count() > plain.iter().filter(shares_a_link).count()
    );
    assert!(
        pool.variants(&plain[0], 50)
            .contains(&pattern("v a A\nv b B\nv c C\ne a b p\ne b c q\ne c a r"))
    );
}

#[test]
fn the_highlights_of_a_template_continue_it() {
    let (models, start) = (collection(), template("v 0 A\nv 1 B\ne 0 1 p"));
    let page = page(
        &pool(
            &models,
            &Options {
                templates: vec![start],
                ..Options::default()
            },
            Interpretation::AsMeant,
        ),
        &models,
        &Steering::default(),
    );
    assert_eq!(page[0].found.pattern, pattern(IDIOM));
    assert!(
        page.len() > 3
            && page.iter().all(|own| own
                .found
                .pattern
                .graph()
                .edges()
                .iter()
                .any(|edge| edge.label == Label::new("p")))
    );
}

#[test]
fn one_model_has_highlights_with_names_and_a_remainder() {
    let unit = |number: usize| {
        format!(
            "v Order{number} A\nv Line{number} B\nv Item{number} C\ne Order{number} Line{number} p\ne Line{number} Item{number} q\n"
        )
    };
    let models = models(
        &((0..4).map(unit).collect::<String>()
            + "v Odd D\nv Other D\nv Last D\nv End D\ne Odd Order0 r"),
    );
    let page = page(
        &pool(&models, &Options::default(), Interpretation::AsMeant),
        &models,
        &Steering::default(),
    );
    let (locator, stop) = (Locator::new(&models, &Reading::default()), Stop::new());
    assert_eq!((page.len(), page[0].found.support), (1, 4));
    assert!(page[0].reason.starts_with("In 4 places"));
    let names = common_names(&Template::from(&page[0].found.pattern), &locator, &stop).unwrap();
    assert!(
        names
            .iter()
            .any(|own| own.words == [("order".to_owned(), 4)])
    );
    assert_eq!(
        coverage(&[&page[0].found.pattern], &locator, &stop).unwrap()[0].share(),
        0.75
    );
}

#[test]
fn patterns_read_as_sentences() {
    for (text, expected) in [
        (
            "v 0 ApplicationComponent\nv 1 ApplicationService\nv 2 BusinessProcess\ne 0 1 Realization\ne 1 2 Serving",
            "An application component realizes an application service that serves a business process.",
        ),
        (
            "v 0 kind\nv 1 phase\nv 2 phase\ne 1 0 Generalization\ne 2 0 Generalization",
            "Two phases specialize a kind.",
        ),
        (
            "v 0 relator\nv 1 role\nv 2 role\ne 0 1 mediation\ne 0 2 mediation\ne 1 2 material",
            "A relator mediates roles that have a material relation to each other.",
        ),
        ("v 0 Node\ne 0 0 Flow", "A node flows to itself."),
    ] {
        assert_eq!(sentence(&pattern(text)), expected);
    }
}

#[test]
fn a_lone_element_is_no_surprise() {
    let models = collection();
    let options = Options {
        support: Some(crate::Support::Count(6)),
        max_nodes: Some(4),
        ..Options::default()
    };
    let found = crate::mine(&models, &options).unwrap().patterns;
    let chance = crate::insight::surprise::LabelCounts::new(&models, &Reading::default());
    for own in found.iter().filter(|own| own.pattern.edge_count() < 2) {
        assert_eq!(chance.surprise(own, crate::Measure::Models), 0.0);
    }
}
