use serde_json::{Value, json};

use super::{anchors, report};
use crate::graph::Model;
use crate::rules::{Severity, bundled_rules};

/// A model from statements that `;` separates:
/// `Car kind [abstract] [attribute] [=nature]`, `Taxi < Car`, `set disjoint|complete|open Taxi<Car…`, and
/// `id: Rental[0..*] mediation Car[1]`, where an end may add `,ro`, `,diamond` or `,subsets=END`.
fn model(text: &str) -> Vec<Model> {
    let end = |id: String, word: &str| {
        let (class, details) = word
            .trim_end_matches(']')
            .split_once('[')
            .unwrap_or((word, "1"));
        let details = Vec::from_iter(details.split(','));
        let subsets = details
            .iter()
            .filter_map(|own| own.strip_prefix("subsets="))
            .map(|id| json!({"id": id}));
        json!({
            "id": id, "propertyType": {"id": class}, "cardinality": details[0], "isReadOnly": details.contains(&"ro"),
            "aggregationKind": if details.contains(&"diamond") { "COMPOSITE" } else { "NONE" }, "subsettedProperties": Vec::from_iter(subsets),
        })
    };
    let statement = |line: &str| match Vec::from_iter(line.split_whitespace())[..] {
        [child, "<", parent] => {
            json!({"type": "Generalization", "id": format!("{child}<{parent}"), "specific": {"id": child}, "general": {"id": parent}})
        }
        ["set", flag, ref members @ ..] => json!({
            "type": "GeneralizationSet", "id": "set", "isDisjoint": flag == "disjoint", "isComplete": flag == "complete", "generalizations": members,
        }),
        [id, source, label, target] if id.ends_with(':') => {
            let id = id.trim_end_matches(':');
            json!({"type": "Relation", "id": id, "stereotype": label, "properties": [end(format!("{id}0"), source), end(format!("{id}1"), target)]})
        }
        [name, stereotype, ref flags @ ..] => json!({
            "type": "Class", "id": name, "name": name, "stereotype": stereotype.trim_matches('-'), "isAbstract": flags.contains(&"abstract"),
            "restrictedTo": Vec::from_iter(flags.iter().filter_map(|flag| flag.strip_prefix('='))),
            "properties": Vec::from_iter(flags.contains(&"attribute").then(|| json!({"name": "size"}))),
        }),
        _ => panic!("{line}"),
    };
    let contents: Vec<Value> = text.split(';').map(statement).collect();
    let package = json!({"type": "Package", "id": "root", "contents": contents}).to_string();
    crate::parse_models("model.json", package.as_bytes(), &Default::default()).unwrap()
}

const ROLES: &str = "P kind; A role; B role; A < P; B < P";

/// The rule, a model, the anchors in it, and a change to its text that settles them.
#[rustfmt::skip]
const CASES: &[(&str, &str, &[&str], [&str; 2])] = &[
    ("no-stereotype", "A -", &["A"], ["-", "kind"]),
    ("unknown-stereotype", "A thing; B KIND", &["A"], ["thing", "event"]),
    ("enumeration-with-attributes", "A enumeration attribute", &["A"], ["enumeration", "datatype"]),
    ("identity-under-identity", "A kind; B subkind; C relator; B < A; C < B", &["C"], ["relator", "role"]),
    ("several-identities", "A kind; B mode; C subkind; D role; C < A; D < C; D < B", &["D"], ["mode", "category"]),
    ("no-identity", "A category; B role; C phase; T subkind =type; B < A; C < B", &["B", "C"], ["category", "kind"]),
    ("wrong-nature", "A kind =relator; B mode =intrinsic-mode; C role =quality", &["A"], ["=relator", "=functional-complex"]),
    ("rigid-under-anti-rigid", "A role; B subkind; C phase; B < A; C < A", &["B<A"], ["subkind", "role"]),
    ("non-sortal-under-sortal", "A relator; B category; B < A", &["B<A"], ["relator", "mixin"]),
    ("nature-outside-parent", "A category =quality; B category =quality =relator; C mixin; B < A; B < C", &["B<A"], [" =relator", ""]),
    ("AssCyc", "ROLES; R mode; m: R mediation A; n: R mediation B; x: A material B; y: P formal P", &["m n x", "x A<P B<P"], ["x: A material B; ", ""]),
    ("BinOver", "ROLES; x: A material B; set open A<P B<P", &["x"], ["open", "disjoint"]),
    ("BinOver", "A category; B mixin; K kind; K < A; K < B; x: A material B", &["x"], ["K < B; ", ""]),
    ("DecInt", "ROLES; C role; C < A; C < B", &["C"], ["B role", "B role abstract"]),
    ("DecInt", "ROLES; C role; C < A; C < B; set open C<A", &["C"], ["open", "complete"]),
    ("DepPhase", "R relator; A phase; m: A mediation R", &["A"], ["phase", "role"]),
    ("FreeRole", "R relator; A role; B role; M roleMixin; B < A; B < M; m: R mediation A; n: R material M", &["A"], ["material", "mediation"]),
    ("GSRig", "P kind; A subkind; B role; A < P; B < P; set open A<P B<P", &["set"], ["P kind", "P mixin"]),
    ("HetColl", "T collective; S subkind; A kind; B kind; S < T; m: A memberOf T; n: S[1,diamond] memberOf B", &["S"], [",diamond", ""]),
    ("HomoFunc", "W kind; S subkind; A kind; S < W; m: A componentOf W; n: A componentOf S", &["W"], ["W kind", "W collective"]),
    ("ImpAbs", "ROLES; K kind; x: K material P[1..*]", &["x"], ["1..*", "0..1"]),
    ("ImpAbs", "ROLES; K kind; x: K material K; d: x derivation P[*]", &["d"], ["*", "1"]),
    ("MixIden", "ROLES; M roleMixin; Q kind; A < M; B < M", &["M"], ["B < P", "B < Q"]),
    ("MixRig", "M mixin; A kind; B category; A < M; B < M", &["M"], ["category", "roleMixin"]),
    ("MixRig", "M mixin; A role; B historicalRoleMixin; A < M; B < M", &["M"], ["A role", "A kind"]),
    ("MultDep", "A role; R relator; S subkind; T relator; S < T; m: R mediation A; n: S mediation A", &["A"], ["n: S", "n: R"]),
    ("PartOver", "ROLES; C kind; m: C componentOf A; n: C memberOf B; set open A<P B<P", &["C"], ["open", "disjoint"]),
    ("RelComp", "ROLES; K kind; x: K material P[2]; y: A material B", &["x y"], ["[2]", "[1]"]),
    ("RelOver", "ROLES; R relator; m: R mediation A[2]; n: R mediation B", &["R"], ["[2]", "[1]"]),
    ("RelRig", "R relator; K kind; m: K[1,ro] mediation R[1,x]", &["R"], [",x", ",ro"]),
    ("RelSpec", "ROLES; K kind; x: K material P; y: A[1,x] material K", &["y x"], [",x", ",subsets=x1"]),
    ("RepRel", "ROLES; R relator; S subkind; S < R; m: R[*] mediation A; n: S[1..2] mediation B", &["S"], ["[*]", "[1]"]),
    ("UndefFormal", "ROLES; x: A Formal B", &["x"], ["P kind", "P kind attribute"]),
    ("UndefFormal", "A kind; D datatype; E category; x: A comparative A; y: A has E", &["x"], ["has E", "has D"]),
    ("UndefPhase", "P kind; A phase; B phase; M mode; A < P; B < P; set disjoint A<P B<P; c: M has A", &["set"], ["has", "characterization"]),
    ("WholeOver", "ROLES; W kind; m: A[*] componentOf W; n: B componentOf W", &["W"], ["[*]", "[1]"]),
];

#[test]
fn each_rule_finds_its_case_and_not_the_mended_one() {
    for &(rule, text, expected, [fault, mended]) in CASES {
        let found = |text: &str| anchors(&report(&model(&text.replace("ROLES", ROLES))), rule);
        let text = text.replace("ROLES", ROLES);
        assert_eq!(found(&text), expected, "{rule}");
        let left = found(&text.replacen(fault, mended, 1));
        assert_eq!(
            left.len(),
            usize::from(rule == "AssCyc"),
            "{rule}: {left:?}"
        );
    }
    let mut rules = bundled_rules()
        .into_iter()
        .filter(|rule| rule.language == Some(crate::graph::Language::OntoUml));
    assert_eq!(
        rules
            .clone()
            .filter(|rule| rule.severity == Severity::AntiPattern)
            .count(),
        21
    );
    assert!(rules.all(|rule| CASES.iter().any(|case| case.0 == rule.id)));
}

#[test]
fn a_material_relation_that_a_relator_grounds_closes_no_cycle() {
    let text = "A kind; B kind; R relator; m: R mediation A; n: R mediation B; x: A material B";
    assert!(anchors(&report(&model(text)), "AssCyc").is_empty());
    assert_eq!(
        anchors(
            &report(&model(&text.replace("material", "formal"))),
            "AssCyc"
        ),
        ["m n x"]
    );
}

#[test]
fn a_lack_of_identity_is_traced_to_the_top() {
    let found = report(&model(
        "Top role; Middle subkind; Low subkind; Middle < Top; Low < Middle",
    ));
    let about_low = found
        .findings
        .iter()
        .find(|own| own.message.starts_with("“Low”"))
        .unwrap();
    assert!(about_low.message.contains("its ancestor “Top” (role)"));
}
