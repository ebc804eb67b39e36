//! Diagrams in a grid with captions, at the size that they will be printed at. All measures are in points.

use std::io::{self, Write};

use emath::{Vec2, vec2};
use serde::{Deserialize, Serialize};

use super::png_pdf::{pdf_of, write_png};
use super::svg::{group, page};
use crate::diagram::{Diagram, Ink, Primitive, text};
use crate::export::format::Format;
use crate::export::xml::escaped;
use crate::matching::Occurrence;

const GAP: f32 = 8.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum FigureWidth {
    /// 85 mm.
    #[default]
    Column,
    /// 175 mm.
    Page,
    Slide,
}

impl FigureWidth {
    /// The size of a page, and that of the captions.
    fn measures(self) -> (Vec2, f32) {
        match self {
            Self::Column => (vec2(241.0, 700.0), 8.0),
            Self::Page => (vec2(496.0, 700.0), 9.0),
            Self::Slide => (vec2(900.0, 506.0), 15.0),
        }
    }

    /// Smaller text is hard to read there.
    pub(crate) fn smallest_readable(self) -> f32 {
        self.measures().1 * 0.8
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct FigureOptions {
    pub width: FigureWidth,
    /// Without a number, as many as stay readable.
    pub columns: Option<usize>,
    pub has_names: bool,
    pub is_grey: bool,
}

#[derive(Clone)]
pub(crate) struct Panel {
    pub caption: String,
    pub diagram: Diagram,
    /// What is outside it is faint.
    pub occurrence: Option<Occurrence>,
}

pub(crate) struct Figure {
    pub panels: Vec<Panel>,
    pub options: FigureOptions,
    pub caveat: Option<String>,
}

/// "a" to "z", and then "aa".
fn letters(position: usize) -> String {
    let last = char::from(b'a' + (position % 26) as u8);
    if position < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(position / 26 - 1))
    }
}

fn in_grey(diagram: &Diagram) -> Diagram {
    let grey = |ink: &mut Ink| match *ink {
        Ink::Fill(hex) => {
            let [_, red, green, blue] = hex.to_be_bytes().map(u32::from);
            *ink = Ink::Fill((30 * red + 59 * green + 11 * blue) / 100 * 0x01_0101);
        }
        Ink::Line | Ink::Note | Ink::Warning => *ink = Ink::OnFill,
        Ink::Paper | Ink::OnFill => {}
    };
    let mut own = diagram.clone();
    for shape in own
        .boxes
        .iter_mut()
        .flat_map(|own| &mut own.shapes)
        .chain(own.lines.iter_mut().flat_map(|own| &mut own.shapes))
    {
        match shape {
            Primitive::Polygon { fill, pen, .. } => [fill]
                .into_iter()
                .chain(pen.as_mut().map(|own| &mut own.ink))
                .for_each(grey),
            Primitive::Line { pen, .. } => grey(&mut pen.ink),
            Primitive::Text { ink, .. } => grey(ink),
        }
    }
    own
}

fn smallest_text_in(diagram: &Diagram) -> f32 {
    let shapes = diagram
        .boxes
        .iter()
        .flat_map(|own| &own.shapes)
        .chain(diagram.lines.iter().flat_map(|own| &own.shapes));
    shapes
        .filter_map(|own| {
            if let Primitive::Text { size, .. } = own {
                Some(*size)
            } else {
                None
            }
        })
        .fold(13.0, f32::min)
}

impl Figure {
    fn cell_width(&self, columns: usize) -> f32 {
        (self.options.width.measures().0.x + GAP) / columns as f32 - GAP
    }

    /// A few panels share one scale, so that their boxes are equally large.
    fn scale(&self, panel: &Panel, columns: usize) -> f32 {
        const FEW: usize = 6;
        let alike = if self.panels.len() <= FEW {
            &self.panels[..]
        } else {
            std::slice::from_ref(panel)
        };
        alike
            .iter()
            .map(|own| self.largest_scale(own, columns))
            .fold(f32::INFINITY, f32::min)
    }

    fn largest_scale(&self, panel: &Panel, columns: usize) -> f32 {
        let ((page, caption), size) = (
            self.options.width.measures(),
            panel.diagram.bounds.size().max(Vec2::splat(1.0)),
        );
        (self.cell_width(columns) / size.x)
            .min((page.y - 5.0 * caption) / size.y)
            .min(caption / 12.5)
    }

    fn smallest_text_with(&self, columns: usize) -> f32 {
        self.panels
            .iter()
            .map(|own| smallest_text_in(&own.diagram) * self.scale(own, columns))
            .fold(f32::INFINITY, f32::min)
    }

    pub(crate) fn columns(&self) -> usize {
        let count = self.panels.len().max(1);
        let readable = || {
            (1..=count.min(5)).rfind(|&own| {
                self.smallest_text_with(own)
                    >= self
                        .options
                        .width
                        .smallest_readable()
                        .min(self.smallest_text_with(1))
            })
        };
        // As few as fill the same rows, so that the last row is not ragged.
        self.options
            .columns
            .unwrap_or_else(|| count.div_ceil(count.div_ceil(readable().unwrap_or(1))))
            .clamp(1, count)
    }

    pub(crate) fn smallest_text(&self) -> f32 {
        self.smallest_text_with(self.columns())
    }

    /// Its height, and its content.
    fn lines(&self, words: &str, centre: Vec2, width: f32) -> (f32, String) {
        let size = self.options.width.measures().1;
        let all = text::wrap(words, size, width);
        let line = |(number, own): (usize, &String)| {
            format!(
                "<text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{size}\" text-anchor=\"middle\">{}</text>\n",
                centre.x,
                centre.y + size * (1.0 + 1.25 * number as f32),
                escaped(own)
            )
        };
        (
            1.25 * size * all.len() as f32,
            all.iter().enumerate().map(line).collect(),
        )
    }

    /// A row that is not full stands in the middle.
    fn row(&self, first: usize, panels: &[Panel], columns: usize) -> (f32, String) {
        let (width, mut content, mut height) = (self.cell_width(columns), String::new(), 0.0_f32);
        let tallest = panels
            .iter()
            .map(|own| own.diagram.bounds.height() * self.scale(own, columns))
            .fold(0.0, f32::max);
        for (column, own) in panels.iter().enumerate() {
            let (scale, centre) = (
                self.scale(own, columns),
                (column as f32 + (columns - panels.len()) as f32 / 2.0) * (width + GAP)
                    + width / 2.0,
            );
            let corner = vec2(centre, tallest / 2.0) - own.diagram.bounds.size() * scale / 2.0;
            let shapes = group(
                &if self.options.is_grey {
                    in_grey(&own.diagram)
                } else {
                    own.diagram.clone()
                },
                Vec2::ZERO,
                own.occurrence.as_ref(),
            );
            content += &format!(
                "<g transform=\"translate({:.1} {:.1}) scale({scale:.4})\">\n{shapes}</g>\n",
                corner.x, corner.y
            );
            let caption = if self.panels.len() > 1 {
                format!("({}) {}", letters(first + column), own.caption)
            } else {
                own.caption.clone()
            };
            let (own_height, lines) = if caption.trim().is_empty() {
                Default::default()
            } else {
                self.lines(&caption, vec2(centre, tallest), width)
            };
            content += &lines;
            height = height.max(tallest + own_height);
        }
        (height, content)
    }

    /// As SVG. Without `is_paged` there is one, however long.
    pub(crate) fn pages(&self, is_paged: bool) -> Vec<String> {
        let (size, columns) = (self.options.width.measures().0, self.columns());
        let rows = self
            .panels
            .chunks(columns)
            .enumerate()
            .map(|(number, own)| self.row(number * columns, own, columns));
        let mut pages = vec![(0.0, String::new())];
        for (height, content) in self
            .caveat
            .iter()
            .map(|own| self.lines(own, vec2(size.x / 2.0, 0.0), size.x))
            .chain(rows)
        {
            if is_paged
                && pages
                    .last()
                    .is_some_and(|own| own.0 > 0.0 && own.0 + height > size.y)
            {
                pages.push(Default::default());
            }
            if let Some((top, page)) = pages.last_mut() {
                *page += &format!("<g transform=\"translate(0 {top:.1})\">\n{content}</g>\n");
                *top += height + GAP;
            }
        }
        let count = pages.len();
        pages
            .into_iter()
            .map(|(height, content)| {
                page(
                    vec2(
                        size.x,
                        if count > 1 {
                            size.y.max(height)
                        } else {
                            height - GAP / 2.0
                        },
                    ),
                    "pt",
                    &content,
                )
            })
            .collect()
    }

    pub(crate) fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format {
            Format::Pdf => out.write_all(&pdf_of(&self.pages(true))?),
            Format::Png => write_png(out, &self.pages(false).concat()),
            Format::Svg => out.write_all(self.pages(false).concat().as_bytes()),
            _ => Err(format.cannot_hold("a figure")),
        }
    }
}
