//! PNG and PDF, from SVG.

use std::io::{self, Write};

use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg;

use crate::diagram::{fallback, text};

/// A unit is a 96th of an inch.
const POINTS_PER_UNIT: f32 = 0.75;
/// For print, and for the screen.
const PIXELS_PER_UNIT: [f32; 2] = [300.0 / 96.0, 2.0];
/// A longer PNG would be too coarse to read, or take hundreds of megabytes.
const LONGEST_SIDE: f32 = 30_000.0;
const MOST_PIXELS: f32 = 8e7;

fn tree(svg: &str) -> io::Result<usvg::Tree> {
    let mut options = usvg::Options::default();
    options.fontdb_mut().load_font_data(text::FONT.to_vec());
    for face in fallback::faces_for(&mut fallback::missing_characters(std::iter::once(svg))) {
        options.fontdb_mut().load_font_data(face.bytes);
    }
    let tree = usvg::Tree::from_str(svg, &options).map_err(io::Error::other)?;
    if tree.size().width().max(tree.size().height()) > LONGEST_SIDE {
        return Err(io::Error::new(
            io::ErrorKind::FileTooLarge,
            "it is too large for one picture",
        ));
    }
    Ok(tree)
}

/// Opaque, so that premultiplied and plain colours are the same.
pub(crate) fn pixels_of(svg: &str) -> io::Result<Pixmap> {
    rendered(svg, PIXELS_PER_UNIT[1])
}

/// No side is longer than a graphics card is sure to take.
pub(crate) fn preview_of(svg: &str) -> io::Result<Pixmap> {
    let size = tree(svg)?.size();
    rendered(
        svg,
        PIXELS_PER_UNIT[1].min(2040.0 / size.width().max(size.height())),
    )
}

fn rendered(svg: &str, pixels_per_unit: f32) -> io::Result<Pixmap> {
    let tree = tree(svg)?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = pixels_per_unit.min((MOST_PIXELS / (width * height)).sqrt());
    let mut pixels = Pixmap::new((width * scale) as u32, (height * scale) as u32)
        .ok_or(io::ErrorKind::FileTooLarge)?;
    resvg::render(
        &tree,
        Transform::from_scale(scale, scale),
        &mut pixels.as_mut(),
    );
    Ok(pixels)
}

/// Its text stays text.
pub(super) fn pdf_of(pages: &[String]) -> io::Result<Vec<u8>> {
    let mut document = krilla::Document::new();
    for svg in pages {
        let tree = tree(svg)?;
        let size = Size::from_wh(
            tree.size().width() * POINTS_PER_UNIT,
            tree.size().height() * POINTS_PER_UNIT,
        )
        .ok_or(io::ErrorKind::InvalidData)?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        let drawn = surface.draw_svg(&tree, size, SvgSettings::default());
        surface.finish();
        page.finish();
        drawn.ok_or(io::ErrorKind::InvalidData)?;
    }
    document.finish().map_err(io::Error::other)
}

pub(super) fn write_png(out: &mut dyn Write, svg: &str) -> io::Result<()> {
    out.write_all(
        &rendered(svg, PIXELS_PER_UNIT[0])?
            .encode_png()
            .map_err(io::Error::other)?,
    )
}
