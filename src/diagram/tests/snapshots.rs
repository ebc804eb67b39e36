//! Pictures that must not change unnoticed. `LEITMOTIF_BLESS=1` writes them anew; look at them before committing.

use std::path::Path;

use super::measures::VIEWPORT;
use crate::diagram::{Diagram, Extent, Scene, Style, draw_model, draw_occurrence};
use crate::export::svg_of;
use crate::testing::template;
use crate::{Example, LoadOptions, Locator, Model, ModelId, Reading, Stop};

const RELATOR: &str = "v 0 relator;v 1 role;v 2 role;v 3 kind;v 4 kind;e 0 1 mediation;e 0 2 mediation;e 1 2 material;\
    e 1 3 Generalization;e 2 4 Generalization";
const SUBKINDS: &str = "v 0 kind;v 1 subkind;v 2 subkind;v 3 subkind;v 4 subkind;v 5 subkind;e 1 0 Generalization;\
    e 2 0 Generalization;e 3 0 Generalization;e 4 0 Generalization;e 5 0 Generalization";
const SUPPORT: &str = "v 0 BusinessProcess;v 1 BusinessProcess;v 2 ApplicationService;v 3 ApplicationService;\
    v 4 ApplicationComponent;e 0 1 Triggering;e 2 0 Serving;e 3 1 Serving;e 4 2 Realization";
const PATTERNS: [(&str, &str); 7] = [
    ("relator", RELATOR),
    ("folded-subkinds", SUBKINDS),
    ("process-support", SUPPORT),
    (
        "layers",
        "v 0 Node;v 1 ApplicationComponent;v 2 BusinessProcess;v 3 BusinessObject;v 4 DataObject;e 0 1 Serving;\
         e 1 2 Serving;e 2 3 Access;e 4 3 Realization;e 1 4 Access",
    ),
    (
        "gateway",
        "v 0 startEvent;v 1 exclusiveGateway;v 2 task;v 3 userTask;v 4 endEvent;e 0 1 sequenceFlow;e 1 2 sequenceFlow;\
         e 1 3 sequenceFlow;e 2 4 sequenceFlow;e 3 4 sequenceFlow",
    ),
    (
        "parallel-edges-and-loops",
        "v 0 role;v 1 role;e 0 1 material;e 1 0 material;u 0 1 comparative;e 0 0 material;e 1 1 componentOf",
    ),
    (
        "template",
        "v 0 relator;v 1 role|phase;v 2 kind;e 0 1 mediation;path 1 2 Generalization 1..*;not * 0 characterization",
    ),
];

fn example(example: Example, name: &str) -> Model {
    let models = example.load(&LoadOptions::default()).models;
    models
        .into_iter()
        .find(|model| model.name() == name)
        .unwrap()
}

fn occurrence(pattern: &str, model: &Model) -> String {
    let template = template(&pattern.replace(';', "\n"));
    let locator = Locator::new(std::slice::from_ref(model), &Reading::default());
    let found = locator
        .occurrences(&template, ModelId::new(0), 1, &Stop::new())
        .unwrap();
    let scene = Scene {
        viewport: VIEWPORT,
        has_neighbours: true,
    };
    svg_of(
        &draw_occurrence(&template, &Style::default(), model, &found[0], scene).diagram,
        Some(&found[0]),
    )
}

#[test]
fn a_dozen_diagrams_are_as_they_were() {
    let (port, railway) = (
        example(Example::OntoUml, "Seaport"),
        example(Example::ArchiMate, "Regional railway"),
    );
    let pattern = |text: &str| {
        svg_of(
            &Diagram::of_template(&template(&text.replace(';', "\n")), &Style::default()),
            None,
        )
    };
    let view = |model: &Model, view| {
        svg_of(
            &draw_model(model, model.language(), &Extent::View(view)).0,
            None,
        )
    };
    let pictures = PATTERNS
        .map(|(name, text)| (name, pattern(text)))
        .into_iter()
        .chain([
            ("relator-in-seaport", occurrence(RELATOR, &port)),
            ("subkinds-in-seaport", occurrence(SUBKINDS, &port)),
            ("process-support-in-railway", occurrence(SUPPORT, &railway)),
            ("authors-seaport", view(&port, 2)),
            ("authors-railway", view(&railway, 0)),
        ]);
    let mut changed = Vec::new();
    for (name, svg) in pictures {
        let path =
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/snapshots/{name}.svg"));
        if std::env::var_os("LEITMOTIF_BLESS").is_some() {
            std::fs::write(&path, &svg).unwrap();
        }
        if !std::fs::read_to_string(path)
            .unwrap()
            .lines()
            .eq(svg.lines())
        {
            changed.push(name);
        }
    }
    assert_eq!(changed, [""; 0]);
}
