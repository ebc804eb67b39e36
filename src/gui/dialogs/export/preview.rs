//! What the file will hold, made by the very code that writes it.

use egui::{ColorImage, Grid, Label, RichText, ScrollArea, TextureHandle, Ui};

use super::contents::{Choices, Snapshot};
use crate::export::FigureWidth;
use crate::export::{Contents, Document, Format, svg_of};
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::State;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{bold, placeholder};
use crate::wording::{capitalised, counted, excerpt};
use crate::{Result, Stop};

/// Of many patterns, the preview has only these first ones.
const MOST_PATTERNS: usize = 24;
const MOST_LINES: usize = 40;
const MOST_COLUMNS: usize = 5;

#[derive(Default)]
pub(super) struct Content {
    remark: String,
    warning: String,
    image: Option<ColorImage>,
    /// The first row has the headings.
    table: Vec<Vec<String>>,
    text: String,
    /// Of a figure's panels.
    pub captions: Vec<String>,
}

fn image(svg: &str) -> Option<ColorImage> {
    let pixels = crate::export::preview_of(svg).ok()?;
    Some(ColorImage::from_rgba_premultiplied(
        [pixels.width(), pixels.height()].map(|side| side as usize),
        pixels.data(),
    ))
}

/// It takes the start of a file, and then refuses more.
fn start_of(document: &Document, format: Format, stop: &Stop) -> Result<String> {
    let mut bytes = vec![0; 1 << 15];
    let mut room = &mut bytes[..];
    let (outcome, left) = (document.write(&mut room, format, stop), room.len());
    bytes.truncate(bytes.len() - left);
    outcome.or_else(|error| {
        if left == 0 {
            Ok(())
        } else {
            Err(crate::export::output_error(&error))
        }
    })?;
    Ok(String::from_utf8_lossy(&bytes)
        .trim_start_matches('\u{feff}')
        .to_owned())
}

fn content((snapshot, choices): (Same<Snapshot>, Choices), stop: &Stop) -> Result<Same<Content>> {
    let (mut own, format) = (Content::default(), choices.format);
    if format == Format::Html {
        own.table = [vec![
            "The report has these parts, and explains its figures".to_owned(),
        ]]
        .into_iter()
        .chain(snapshot.outline().into_iter().map(|line| vec![line]))
        .collect();
        return Ok(Same::new(own));
    }
    let (document, _) = snapshot.document(
        &choices,
        if format.is_table() { 1 } else { MOST_PATTERNS },
        stop,
    )?;
    match (&document.0, format) {
        (Contents::Figure(figure), _) => {
            of_figure(&mut own, figure);
        }
        (_, Format::ArchiViews | Format::OntoumlMatches)
            if let Some(scenes) = document.scenes() =>
        {
            let advice = (format == Format::ArchiViews)
                .then(|| snapshot.archi_file(&document))
                .flatten()
                .transpose()?
                .map(|own| own.advice);
            own.remark = format!(
                "{} {}",
                match scenes.all.len() {
                    1 => "The file gets this new view.".to_owned(),
                    count => format!(
                        "The file gets {}, of which this is the first.",
                        counted(count, "new view")
                    ),
                },
                advice.or(scenes.caveat.clone()).unwrap_or_default()
            );
            own.image = scenes
                .all
                .first()
                .and_then(|own| image(&svg_of(&own.draw(&scenes.models), None)));
        }
        (
            _,
            Format::Xlsx
            | Format::Csv
            | Format::CsvTable
            | Format::CsvMatrix
            | Format::CsvOccurrences,
        ) => {
            of_table(&mut own, &document, format, stop)?;
        }
        _ => {
            own.text = Vec::from_iter(start_of(&document, format, stop)?.lines().take(MOST_LINES))
                .join("\n")
        }
    }
    Ok(Same::new(own))
}

#[derive(Default)]
pub(super) struct Preview {
    content: Derived<(Same<Snapshot>, Choices), Result<Same<Content>>>,
    texture: Option<(Same<Content>, TextureHandle)>,
}

impl Preview {
    /// It may lag a moment behind the choices.
    pub(super) fn latest(&self) -> Option<&Content> {
        self.content.latest()?.1.as_deref().ok()
    }

    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        state: &State,
        snapshot: &Same<Snapshot>,
        choices: &Choices,
    ) {
        self.content.get(
            &state.jobs.workers,
            (snapshot.clone(), choices.clone()),
            content,
        );
        let own = match self
            .content
            .latest()
            .filter(|own| own.0.1.format == choices.format)
        {
            None => return placeholder(ui, "Making the preview…", ""),
            Some((_, Err(error))) => {
                return placeholder(
                    ui,
                    "This cannot be exported so",
                    &capitalised(&error.to_string()),
                );
            }
            Some((_, Ok(own))) => own,
        };
        for (text, colour) in [
            (&own.remark, Palette::of(ui).weak),
            (&own.warning, Palette::of(ui).warning),
        ]
        .into_iter()
        .filter(|own| !own.0.is_empty())
        {
            ui.label(RichText::new(text.trim()).color(colour));
        }
        if let Some(image) = &own.image {
            self.texture.take_if(|known| known.0 != *own);
            let (_, texture) = self.texture.get_or_insert_with(|| {
                (
                    own.clone(),
                    ui.ctx()
                        .load_texture("preview", image.clone(), egui::TextureOptions::LINEAR),
                )
            });
            let width = ui.available_width().min(image.width() as f32 * 0.6) - 12.0;
            let picture = egui::Image::new(&*texture)
                .fit_to_exact_size(egui::vec2(
                    width,
                    width * image.height() as f32 / image.width() as f32,
                ))
                .alt_text("Preview");
            ScrollArea::vertical()
                .auto_shrink(false)
                .show(ui, |ui| ui.vertical_centered(|ui| ui.add(picture)));
            return;
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            text_and_table(ui, own);
        });
    }
}

fn of_figure(own: &mut Content, figure: &crate::export::Figure) {
    let (pages, smallest) = (figure.pages(true), figure.smallest_text());
    own.remark = format!(
        "The smallest text has {smallest:.1} points.{}",
        if pages.len() > 1 {
            " This is the first page."
        } else {
            ""
        }
    );
    own.warning.extend(
        (smallest < figure.options.width.smallest_readable()).then_some(
            match (figure.panels.len(), figure.options.width) {
                (1, FigureWidth::Slide) => {
                    "That is hard to read from afar. The diagram is too large for one slide."
                }
                (1, _) => "That is hard to read. Choose a greater width.",
                _ => "That is hard to read. Choose a greater width, or fewer side by side.",
            },
        ),
    );
    (own.image, own.captions) = (
        pages.first().and_then(|own| image(own)),
        figure
            .panels
            .iter()
            .map(|own| own.caption.clone())
            .collect(),
    );
}

fn of_table(own: &mut Content, document: &Document, format: Format, stop: &Stop) -> Result<()> {
    let as_text = if matches!(document.0, Contents::Answers(_)) {
        Format::CsvTable
    } else if format == Format::Xlsx {
        Format::Csv
    } else {
        format
    };
    let text = start_of(document, as_text, stop)?;
    let rows = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
        .into_records()
        .flatten();
    let cell = |own: &str| {
        excerpt(
            own.strip_prefix('\'')
                .filter(|_| format == Format::Xlsx)
                .unwrap_or(own),
        )
    };
    own.table = rows
        .take(MOST_LINES)
        .map(|row| row.iter().take(MOST_COLUMNS).map(cell).collect())
        .collect();
    "These are its first rows and columns.".clone_into(&mut own.remark);
    Ok(())
}

fn text_and_table(ui: &mut Ui, own: &Content) {
    let columns = own.table.first().map_or(1, Vec::len);
    let width = (ui.available_width() - 16.0) / columns as f32 - ui.spacing().item_spacing.x;
    Grid::new(("preview", columns))
        .striped(columns > 1)
        .min_col_width(width)
        .max_col_width(width)
        .show(ui, |ui| {
            for (position, row) in own.table.iter().enumerate() {
                row.iter().for_each(|cell| {
                    _ = ui.add(
                        Label::new(if position == 0 {
                            bold(cell)
                        } else {
                            cell.into()
                        })
                        .truncate(),
                    )
                });
                ui.end_row();
            }
        });
    ui.add(Label::new(RichText::new(&own.text).monospace()).wrap());
}
