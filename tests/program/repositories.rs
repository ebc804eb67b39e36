use crate::support::Scratch;

const HARBOUR: &str = include_str!("../samples/archi/harbour.archimate");

fn pair(default: &str, source: &str, target: &str) -> String {
    format!(
        r#"<graphml><graph edgedefault="{default}"><node id="a" label="A"/><node id="b" label="B"/>
        <edge source="{source}" target="{target}" label="bond"/></graph></graphml>"#
    )
}

#[test]
fn undirected_is_implied_only_where_every_model_says_so() {
    let scratch = Scratch::new();
    scratch.write("u/1.graphml", pair("undirected", "a", "b"));
    scratch.write("u/2.graphml", pair("undirected", "b", "a"));
    scratch.write("d.graphml", pair("directed", "a", "b"));
    for (arguments, is_implied) in [
        ("u -s 2", true),
        ("u -s 2 --as-drawn", false),
        ("u d.graphml -s 3", false),
    ] {
        let run = scratch.run(&format!("mine {arguments}"));
        assert_eq!(run.status, 0);
        assert_eq!(
            (run.out.contains("bond"), run.err.contains("is implied")),
            (is_implied, is_implied),
            "{run:?}"
        );
    }
    let run = scratch.run("compare d.graphml --against u -s 1 --min-nodes 2 --alpha 1");
    assert_eq!(run.out.matches("bond").count(), 2, "{run:?}");
    assert!(
        scratch
            .run("convert u --format graphml")
            .out
            .contains("\"undirected\"")
    );
    assert!(!scratch.run("cminer u 2 -d 1").out.contains("bond"));
}

#[test]
fn either_way_is_suggested_until_it_is_settled() {
    let scratch = Scratch::new();
    scratch.write("a.archimate", HARBOUR);
    scratch.write(
        "b.archimate",
        HARBOUR.replace(r#"id="knows""#, r#"id="knows" directed="true""#),
    );
    let suggests = |arguments: &str| {
        scratch
            .run(&format!("mine {arguments}"))
            .err
            .contains("--either-way Association")
    };
    assert!(suggests("a.archimate"));
    assert!(!suggests("b.archimate"));
    for flag in [
        "--either-way Association",
        "--undirected",
        "--exclude-edge Association",
    ] {
        assert!(!suggests(&format!("a.archimate {flag}")), "{flag}");
    }
}

#[test]
fn splitting_and_mixing_are_told() {
    let scratch = Scratch::new();
    scratch.write("a.archimate", HARBOUR);
    assert!(scratch.run("mine . -s 2").err.contains("mix languages"));
    let run = scratch.run("mine . --split views -s 2 --min-nodes 2");
    assert!(run.out.contains("Access\ns 2"), "{run:?}");
    assert!(
        run.err
            .contains("Left out for having no diagram: 2 models.")
    );
    let run = scratch.run("convert people.txt --split views");
    assert!(
        run.status == 1 && run.err.contains("no model has a diagram"),
        "{run:?}"
    );
}
