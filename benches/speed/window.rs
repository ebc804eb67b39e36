//! The window's response times.

use crate::setting::{Outcome, Setting};

#[cfg(feature = "window-bench")]
pub fn run(setting: &Setting) -> Outcome {
    let models = setting.data("eamodelset.data.gz")?;
    crate::setting::heading(&["What", "Time"]);
    let mut times = leitmotif::measure_window(&models);
    let folder = tempfile::tempdir()?;
    for (name, text) in [
        ("many.txt", many_models()),
        ("large.archimate", large_model()),
    ] {
        let path = folder.path().join(name);
        std::fs::write(&path, text)?;
        times.extend(leitmotif::measure_models_place(&path));
    }
    for name in [
        "../models/archimate/archimetal/model.archimate",
        "../repositories/rosa",
    ] {
        times.push((
            format!("First rows of a ready question, slowest of eight, on {name}"),
            leitmotif::measure_ready_questions(&setting.data(name)?),
        ));
    }
    let drags = times
        .iter()
        .filter(|own| own.0.contains("dragging"))
        .count();
    for (what, time) in times {
        crate::setting::row(&[&what, &format!("{:.1} ms", time.as_secs_f64() * 1000.0)]);
    }
    crate::setting::ensure(drags == 3, "an element can be dragged at each zoom")
}

/// 1,000 models of 100 elements.
#[cfg(feature = "window-bench")]
fn many_models() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let model = |number: usize| {
        let nodes = String::from_iter(
            (0..100).map(|own| format!("v m{number}e{own} T{}\n", rng.usize(..30))),
        );
        let edges = (1..100).map(|own| {
            format!(
                "e m{number}e{own} m{number}e{} r{}\n",
                rng.usize(..own),
                rng.usize(..8)
            )
        });
        format!(
            "t # {number} Model {number}\n{nodes}{}",
            String::from_iter(edges)
        )
    };
    (0..1000).map(model).collect()
}

/// 20,000 elements on 500 diagrams. Each is related to the next, and one in 40 to the first.
#[cfg(feature = "window-bench")]
fn large_model() -> String {
    const TYPES: [&str; 6] = [
        "Node",
        "Device",
        "BusinessRole",
        "BusinessProcess",
        "Goal",
        "DataObject",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let element = |own: usize| {
        format!(
            r#"<element xsi:type="archimate:{}" id="e{own}" name="Element {own}"/>"#,
            TYPES[rng.usize(..TYPES.len())]
        )
    };
    let relation = |own: usize| {
        format!(
            r#"<element xsi:type="archimate:AssociationRelationship" id="r{own}" source="e{own}" target="e{}"/>"#,
            if own % 40 == 39 { 0 } else { own + 1 }
        )
    };
    let shape = |own: usize| {
        let line = format!(
            r#"<sourceConnection id="c{own}" source="b{own}" target="b{}" archimateRelationship="r{own}"/>"#,
            own + 1
        );
        let bounds = format!(
            r#"<bounds x="{}" y="{}" width="120" height="55"/>"#,
            own % 8 * 160,
            own % 40 / 8 * 110
        );
        format!(
            r#"<child id="b{own}" archimateElement="e{own}">{bounds}{}</child>"#,
            if own % 40 == 39 { "" } else { &line }
        )
    };
    let view = |own: usize| {
        format!(
            r#"<element xsi:type="archimate:ArchimateDiagramModel" id="v{own}" name="View {own}">{}</element>"#,
            String::from_iter((40 * own..40 * own + 40).map(shape))
        )
    };
    let content = (0..20_000)
        .map(element)
        .chain((0..20_000).map(relation))
        .chain((0..500).map(view));
    let namespaces = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:archimate="http://www.archimatetool.com/archimate""#;
    format!(
        r#"<archimate:model {namespaces} name="Large">{}</archimate:model>"#,
        String::from_iter(content)
    )
}

#[cfg(not(feature = "window-bench"))]
pub fn run(_: &Setting) -> Outcome {
    println!("Left out. To measure the window: cargo bench --features window-bench -- window");
    Ok(())
}
