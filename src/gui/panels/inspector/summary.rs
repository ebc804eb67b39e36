//! The inspector while nothing is selected: the model, and what lies on the diagram or in the model on show.

use egui::{Label, RichText, Ui};
use rustc_hash::FxHashSet;

use super::findings::ModelFindings;
use super::highlights::{HighlightsHere, Scope};
use super::lists::{columns, folded, heading, link, prose};
use crate::graph::Model;
use crate::gui::bookmark::Region;
use crate::gui::panels::versions;
use crate::gui::state::{
    Change, DiagramId, FindingFilter, ModelPage, ModelView, Overlay, State, finding,
};
use crate::gui::tab::Tab;
use crate::gui::view::theme::{CONTROL_HEIGHT, Palette, space};
use crate::gui::view::widgets::matches;
use crate::rules::ModelPart;
use crate::rules::Severity;
use crate::wording::{counted, listed};

#[derive(Default)]
pub(super) struct Summary {
    highlights: HighlightsHere,
}

impl Summary {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State, page: &ModelPage) {
        let (model, findings) = (
            state.model(page.model),
            ModelFindings::of(state, page.model),
        );
        about_model(ui, state, page, model);
        match &findings {
            Ok(own) => verdict(ui, state, model, own),
            Err(reason) => _ = ui.weak(*reason),
        }
        ui.add_space(space::TIGHT);
        prose(ui, "model", &model.details().documentation);
        let diagram = match page.view {
            ModelView::Diagram(own) => Some(own),
            _ => None,
        };
        if let Some(text) = diagram
            .map(|own| &own.of(model).documentation)
            .filter(|own| !own.is_empty())
        {
            heading(ui, "About this diagram");
            prose(ui, "diagram", text);
        }
        self.highlights(ui, state, page, diagram);
        if let Some((all, diagram)) = findings.ok().zip(diagram) {
            findings_on(ui, state, page, diagram, &all);
        }
        ui.add_space(space::APART);
        ui.add(
            Label::new(RichText::new("Click an element or a relation to see all about it.").weak())
                .wrap(),
        );
    }

    fn highlights(
        &mut self,
        ui: &mut Ui,
        state: &State,
        page: &ModelPage,
        diagram: Option<DiagramId>,
    ) {
        let all = self
            .highlights
            .get(state, page.model, Scope::Diagram(diagram));
        let place = if diagram.is_some() {
            "on this diagram"
        } else {
            "in this model"
        };
        if all.as_ref().is_ok_and(Vec::is_empty) {
            heading(ui, &format!("No highlighted pattern {place}"));
            return;
        }
        heading(ui, &format!("Highlighted patterns {place}"));
        let all = match all {
            Ok(all) => all,
            Err(reason) => {
                ui.weak(reason);
                return;
            }
        };
        folded(ui, "highlights", &all, 4, |ui, (own, count)| {
            let overlay = Overlay::Highlight {
                pattern: own.found.pattern.clone(),
                title: own.title(),
            };
            let title = |ui: &mut Ui| {
                if link(ui, &own.title(), page.overlay.as_ref() == Some(&overlay))
                    .on_hover_text("Show where it lies")
                    .clicked()
                {
                    toggle(state, page, overlay);
                }
            };
            columns(ui, 0.68, title, |ui| {
                _ = ui.add(
                    Label::new(RichText::new(count.map(matches).unwrap_or_default()).weak()).wrap(),
                )
            });
        });
        if ui
            .link(
                RichText::new("Show what no highlight covers")
                    .weak()
                    .underline(),
            )
            .clicked()
        {
            toggle(state, page, Overlay::Leftover);
        }
    }
}

fn toggle(state: &State, page: &ModelPage, overlay: Overlay) {
    let view = match &page.view {
        ModelView::Neighbours(_) | ModelView::Whole(Region::Readable) => {
            ModelView::Whole(Region::All)
        }
        own => own.clone(),
    };
    let overlay = Some(overlay).filter(|own| page.overlay.as_ref() != Some(own));
    state.emit(Change::ShowPage(Some(ModelPage {
        overlay,
        ..ModelPage::new(page.model, view)
    })));
}

fn about_model(ui: &mut Ui, state: &State, page: &ModelPage, model: &Model) {
    let path = model.path().map(|path| path.display().to_string());
    ui.add(Label::new(RichText::new(model.title()).heading()).wrap())
        .on_hover_text(path.unwrap_or_default());
    let mut sizes = vec![
        counted(model.graph().node_count(), "element"),
        counted(model.graph().edges().len(), "relation"),
    ];
    sizes.extend(
        Some(DiagramId::all(model).count())
            .filter(|&own| own > 0)
            .map(|own| counted(own, "diagram")),
    );
    ui.add(Label::new(RichText::new(listed(&sizes)).weak()).wrap());
    if state.jobs.open_models.stands_for_others(page.model) {
        ui.scope(|ui| {
            ui.spacing_mut().interact_size.y = CONTROL_HEIGHT;
            versions::menu(ui, state, page.model);
        });
    }
    for remark in model.remarks() {
        ui.add(Label::new(RichText::new(remark).color(Palette::of(ui).warning)).wrap());
    }
}

/// "No errors, 3 anti-patterns and 1 hint".
fn verdict(ui: &mut Ui, state: &State, model: &Model, findings: &ModelFindings) {
    let in_words = |severity: Severity| match findings.those(|own| own.severity() == severity).len()
    {
        0 => (severity == Severity::Error).then(|| "No errors".to_owned()),
        count => Some(counted(count, severity.name())),
    };
    let mut text = listed(&Vec::from_iter(
        Severity::ALL.into_iter().filter_map(in_words),
    ));
    if !findings.checked.report.caveats.is_empty() {
        text += ", as far as it was checked";
    }
    if link(ui, &format!("{text} in this model"), false)
        .on_hover_text("Go to its findings")
        .clicked()
    {
        let text = if state.ticked_models().chosen.len() > 1 {
            model.name()
        } else {
            ""
        };
        state.emit(Change::FindingFilter(FindingFilter {
            text: text.to_owned(),
            ..FindingFilter::default()
        }));
        state.show_tab(Tab::Findings);
    }
}

fn findings_on(
    ui: &mut Ui,
    state: &State,
    page: &ModelPage,
    diagram: DiagramId,
    all: &ModelFindings,
) {
    let model = state.model(page.model);
    let shown = FxHashSet::from_iter(diagram.of(model).boxes.iter().map(|own| own.node));
    let is_shown = |part: &ModelPart| match *part {
        ModelPart::Node(node) => shown.contains(&node),
        ModelPart::Edge(edge) => model
            .graph()
            .edges()
            .get(edge.index())
            .is_some_and(|own| shown.contains(&own.source) && shown.contains(&own.target)),
        ModelPart::Set(_) | ModelPart::SkippedLink(_) | ModelPart::EmptyDiagram(_) => false,
    };
    let here = all.those(|own| own.anchor.iter().any(is_shown));
    if !here.is_empty() {
        heading(
            ui,
            &format!("{} on this diagram", counted(here.len(), "finding")),
        );
    }
    folded(ui, "findings", &here, 4, |ui, &position| {
        let own = all.get(position);
        let place = finding::occurrence(own, &all.checked.input.models()[own.model]);
        let anchors = Vec::from_iter(
            own.anchor
                .iter()
                .take(1)
                .map(|part| part.name(&all.checked.input.models()[own.model])),
        );
        let title = format!("{}: {}", own.rule.title, anchors.concat());
        let overlay = Overlay::Finding {
            nodes: place.nodes,
            edges: place.edges,
            title: title.clone(),
        };
        let is_current = page.overlay.as_ref() == Some(&overlay);
        if all.row(ui, position, &title, is_current) {
            toggle(state, page, overlay);
        }
        if is_current {
            ui.add(Label::new(&own.message).wrap());
            if link(ui, "Open it under Findings", false).clicked() {
                state.emit(Change::ShowFinding(all.checked.clone(), position));
            }
        }
    });
}
