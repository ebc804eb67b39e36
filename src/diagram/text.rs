//! Measuring and wrapping text, in the font that the window and the exported pictures use.

use std::sync::LazyLock;

use emath::{Vec2, vec2};
use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::{FontRef, MetadataProvider};

pub(crate) const FONT: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.otf");
pub(super) const LINE_HEIGHT: f32 = 1.22;
/// A viewer of an SVG may lack the font and take a wider one.
const MARGIN: f32 = 1.02;

/// The advance of a character in ems, if the font has it.
pub(crate) fn advance(c: char) -> Option<f32> {
    const SIZE: f32 = 1000.0;
    static FACE: LazyLock<Option<(Charmap<'static>, GlyphMetrics<'static>)>> =
        LazyLock::new(|| {
            FontRef::new(FONT).ok().map(|font| {
                (
                    font.charmap(),
                    font.glyph_metrics(Size::new(SIZE), LocationRef::default()),
                )
            })
        });
    let (characters, metrics) = FACE.as_ref()?;
    Some(metrics.advance_width(characters.map(c)?)? / SIZE)
}

fn char_width(c: char, size: f32) -> f32 {
    let is_wide = c >= '\u{2e80}' || ('\u{1100}'..'\u{1200}').contains(&c);
    advance(c).unwrap_or(if is_wide { 1.0 } else { 0.65 }) * size * MARGIN
}

/// Of one line.
pub(crate) fn size(text: &str, size: f32) -> Vec2 {
    vec2(
        text.chars().map(|c| char_width(c, size)).sum(),
        size * LINE_HEIGHT,
    )
}

/// Breaks at spaces, else between the words of a camel-case name, else anywhere.
pub(crate) fn wrap(text: &str, font_size: f32, width: f32) -> Vec<String> {
    let text = text
        .split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ");
    let (mut lines, mut rest) = (Vec::new(), text.as_str());
    while !rest.is_empty() {
        let mut used = 0.0;
        let overflow = rest.char_indices().find(|&(position, c)| {
            used += char_width(c, font_size);
            used > width && position > 0
        });
        let end = overflow.map_or(rest.len(), |(limit, next)| {
            let start = &rest[..limit + next.len_utf8()];
            let hump = || {
                start
                    .char_indices()
                    .zip(start.chars().skip(1))
                    .filter(|((_, a), b)| {
                        (a.is_lowercase() && b.is_uppercase()) || matches!(a, '-' | '_' | '/')
                    })
                    .map(|((position, a), _)| position + a.len_utf8())
                    .last()
            };
            start.rfind(' ').or_else(hump).unwrap_or(limit)
        });
        lines.push(rest[..end].to_owned());
        rest = rest[end..].trim_start();
    }
    lines
}
