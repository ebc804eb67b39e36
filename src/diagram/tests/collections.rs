//! The measures, over the highlights of whole collections and over random graphs.

use std::path::Path;

use fastrand::Rng;

use super::measures::{VIEWPORT, faults, smallest_name, struck_labels};
use crate::diagram::{Diagram, Extent, Scene, Style, draw_model, draw_occurrence};
use crate::export::svg_of;
use crate::graph::{EdgeId, Language};
use crate::import::Interpretation;
use crate::insight::{PAGE_SIZE, search_pool};
use crate::testing::{cases, models, random};
use crate::{Example, LoadOptions, Locator, Model, Occurrence, Options, Stop, Template};

#[derive(Debug, Default)]
struct Tally {
    occurrences: usize,
    /// In an occurrence of up to 8 elements.
    smallest_name: Option<f32>,
    cut_names: usize,
    struck_labels: usize,
    faults: Vec<String>,
}

impl Tally {
    fn add(&mut self, title: &str, diagram: &Diagram, occurrence: Option<&Occurrence>) {
        self.faults.extend(
            faults(diagram)
                .into_iter()
                .map(|fault| format!("{title}: {fault}")),
        );
        self.struck_labels += struck_labels(diagram);
        keep_picture(title, diagram, occurrence);
    }

    fn add_occurrence(
        &mut self,
        title: &str,
        template: &Template,
        style: &Style,
        model: &Model,
        occurrence: &Occurrence,
    ) {
        let scene = Scene {
            viewport: VIEWPORT,
            has_neighbours: true,
        };
        let picture = draw_occurrence(template, style, model, occurrence, scene);
        self.add(title, &picture.diagram, Some(occurrence));
        self.occurrences += 1;
        let own = Diagram::new(
            picture.diagram.boxes[..occurrence.nodes.len()].to_vec(),
            Vec::new(),
        );
        self.cut_names += super::texts(&own)
            .iter()
            .filter(|text| text.ends_with('…'))
            .count();
        if occurrence.nodes.len() <= 8 {
            let size = smallest_name(&picture);
            self.smallest_name = Some(self.smallest_name.map_or(size, |least| least.min(size)));
            self.faults
                .extend((size < 10.0).then(|| format!("{title}: names of {size} pixels")));
        }
    }
}

/// `LEITMOTIF_PICTURES` names a folder for all that is measured, to look at.
fn keep_picture(title: &str, diagram: &Diagram, occurrence: Option<&Occurrence>) {
    if let Some(folder) = std::env::var_os("LEITMOTIF_PICTURES") {
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::write(
            Path::new(&folder).join(format!("{title}.svg")),
            svg_of(diagram, occurrence),
        )
        .unwrap();
    }
}

/// Three occurrences of each highlight, from different models where there are enough.
fn check_highlights(name: &str, models: &[Model]) {
    let (options, stop, mut tally) = (Options::default(), Stop::new(), Tally::default());
    let locator = Locator::new(models, &options.reading);
    let pool = search_pool(
        models,
        &options,
        Interpretation::AsMeant,
        &stop,
        &mut |_| {},
    )
    .unwrap();
    let page = pool
        .page(PAGE_SIZE, &Default::default(), &locator, &stop)
        .unwrap();
    let style = Style {
        usual: Language::most_common(models.iter().map(Model::language)),
        ..Style::default()
    };
    for (rank, highlight) in page.iter().enumerate() {
        let (pattern, holders) = (&highlight.found.pattern, &highlight.found.models);
        tally.add(
            &format!("{name}-card-{rank:02}"),
            &Diagram::of_card(pattern, &style),
            None,
        );
        tally.add(
            &format!("{name}-pattern-{rank:02}"),
            &Diagram::of_pattern(pattern, &style),
            None,
        );
        let template = Template::from(pattern);
        for third in 0..3 {
            let model = holders[third * holders.len() / 3].model;
            let all = locator.occurrences(&template, model, 60, &stop).unwrap();
            let title = format!("{name}-occurrence-{rank:02}-{third}");
            tally.add_occurrence(
                &title,
                &template,
                &style,
                &models[model],
                &all[third * all.len() / 3],
            );
        }
    }
    for (position, model) in models.iter().enumerate() {
        keep_picture(
            &format!("{name}-view-{position:02}"),
            &draw_model(model, style.usual, &Extent::View(0)).0,
            None,
        );
    }
    println!("{name}: {} highlights, {tally:#?}", page.len());
    assert!(page.len() >= 5 && tally.faults.is_empty(), "{name}");
}

#[test]
fn the_highlights_of_the_examples_are_legible() {
    for (name, example) in [
        ("ontouml", Example::OntoUml),
        ("archimate", Example::ArchiMate),
    ] {
        check_highlights(name, &example.load(&LoadOptions::default()).models);
    }
}

#[test]
#[ignore = "needs the collections in ../shared, or in the folder that LEITMOTIF_SHARED names"]
fn the_highlights_of_real_collections_are_legible() {
    let shared = std::env::var("LEITMOTIF_SHARED").unwrap_or("../shared".to_owned());
    for (name, folder) in [
        ("catalogue", "ontouml-json/catalogue"),
        ("enterprises", "archimate"),
        ("archimetal", "archimate/archimetal/model.archimate"),
        ("bpmn", "bpmn"),
    ] {
        let path = Path::new(&shared).join("models").join(folder);
        check_highlights(name, &crate::load(&[path], &LoadOptions::default()).models);
    }
}

/// A connected graph of up to eight nodes, with loops and parallel edges, and then some neighbours.
fn random_model(rng: &mut Rng) -> (String, String) {
    let (nodes, edges) = random::pick(
        rng,
        &[
            (
                "kind role relator historicalRoleMixin",
                "Generalization Generalization mediation material componentOf externalDependence",
            ),
            (
                "BusinessProcess ApplicationComponent Node Goal",
                "Serving Composition Triggering Realization Association Specialization",
            ),
            (
                "task startEvent exclusiveGateway A",
                "sequenceFlow sequenceFlow messageFlow p",
            ),
        ],
    );
    let [nodes, edges] = [nodes, edges].map(|labels| labels.split(' ').collect::<Vec<_>>());
    let (count, mut text) = (rng.usize(1..=8), String::new());
    let mut names: Vec<String> = Vec::new();
    let mut grow = |rng: &mut Rng, more: usize, text: &mut String| {
        for _ in 0..more {
            let words = (0..rng.usize(1..4))
                .map(|_| random::pick(rng, &["Loan", "Customer", "Of", "Administration"]));
            let name = format!("{}{}", words.collect::<String>(), names.len());
            *text += &format!("v {name} {}\n", random::pick(rng, &nodes));
            names.push(name);
            let own = names.len() - 1;
            let earlier = (own > 0).then(|| rng.usize(..own.min(count)));
            for other in earlier
                .into_iter()
                .chain((rng.u8(..3) == 0).then(|| rng.usize(..=own)))
            {
                let [a, b] = if rng.bool() {
                    [own, other]
                } else {
                    [other, own]
                };
                *text += &format!(
                    "e {} {} {}\n",
                    names[a],
                    names[b],
                    random::pick(rng, &edges)
                );
            }
        }
    };
    grow(rng, count, &mut text);
    let (core, more) = (text.clone(), rng.usize(..20));
    grow(rng, more, &mut text);
    (core, text)
}

#[test]
fn random_patterns_and_their_occurrences_are_legible() {
    let mut tally = Tally::default();
    for seed in cases(90) {
        let (core, whole) = random_model(&mut Rng::with_seed(seed));
        let (core, whole) = (&models(&core)[0], &models(&whole)[0]);
        let (template, style) = (Template::of_graph(core.graph()), Style::default());
        let occurrence = Occurrence {
            nodes: core.graph().nodes().collect(),
            edges: EdgeId::up_to(core.graph().edges().len()).collect(),
            routes: Vec::new(),
        };
        tally.add(
            &format!("random-pattern-{seed:03}"),
            &Diagram::of_template(&template, &style),
            None,
        );
        tally.add_occurrence(
            &format!("random-occurrence-{seed:03}"),
            &template,
            &style,
            whole,
            &occurrence,
        );
    }
    println!("{tally:#?}");
    assert!(tally.faults.is_empty());
}
