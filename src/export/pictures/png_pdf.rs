//! PNG and PDF, from SVG.

use std::io::{self, Write};

use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg;

use crate::diagram::{fallback, text};
use crate::export::Format;

const PIXELS_PER_UNIT: f32 = 2.0;
/// Viewers of PDF allow no longer page, and a PNG of this size takes hundreds of megabytes.
const LONGEST_SIDE: f32 = 14_400.0;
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
    let tree = tree(svg)?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = PIXELS_PER_UNIT.min((MOST_PIXELS / (width * height)).sqrt());
    let mut pixels = Pixmap::new((width * scale) as u32, (height * scale) as u32)
        .ok_or(io::ErrorKind::FileTooLarge)?;
    resvg::render(
        &tree,
        Transform::from_scale(scale, scale),
        &mut pixels.as_mut(),
    );
    Ok(pixels)
}

/// One page, whose text stays text.
fn pdf_of(svg: &str) -> io::Result<Vec<u8>> {
    let tree = tree(svg)?;
    let size = Size::from_wh(tree.size().width(), tree.size().height())
        .ok_or(io::ErrorKind::InvalidData)?;
    let mut document = krilla::Document::new();
    let mut page = document.start_page_with(PageSettings::new(size));
    let mut surface = page.surface();
    let drawn = surface.draw_svg(&tree, size, SvgSettings::default());
    surface.finish();
    page.finish();
    drawn.ok_or(io::ErrorKind::InvalidData)?;
    document.finish().map_err(io::Error::other)
}

pub(crate) fn write_picture(out: &mut dyn Write, format: Format, svg: &str) -> io::Result<()> {
    match format {
        Format::Png => out.write_all(&pixels_of(svg)?.encode_png().map_err(io::Error::other)?),
        Format::Pdf => out.write_all(&pdf_of(svg)?),
        _ => out.write_all(svg.as_bytes()),
    }
}
