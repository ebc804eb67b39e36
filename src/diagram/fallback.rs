//! System fonts for the scripts that the built-in font lacks.

use std::collections::BTreeSet;

use resvg::usvg::fontdb;
use skrifa::{FontRef, MetadataProvider};

use super::text::advance;

const MOST_FACES: usize = 10;

pub(crate) struct Face {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Which face of a collection.
    pub index: u32,
}

pub(crate) fn missing_characters<'a>(texts: impl Iterator<Item = &'a str>) -> BTreeSet<char> {
    texts
        .filter(|text| !text.is_ascii())
        .flat_map(str::chars)
        .filter(|&c| !c.is_control() && !c.is_whitespace() && advance(c).is_none())
        .collect()
}

/// That some characters will show as empty boxes.
pub(crate) fn font_warning(missing: &BTreeSet<char>) -> Option<String> {
    let (example, count) = (
        *missing.first()?,
        crate::wording::counted(missing.len(), "character"),
    );
    Some(format!(
        "No font on this computer has {count} of the models, such as U+{:04X}, so empty boxes stand for them. Install a font for that script, such as Noto Sans.",
        u32::from(example)
    ))
}

/// A few faces that together have as many of the characters as the system can show. The others stay `missing`.
pub(crate) fn faces_for(missing: &mut BTreeSet<char>) -> Vec<Face> {
    let (mut database, mut faces) = (fontdb::Database::new(), Vec::new());
    if !missing.is_empty() {
        database.load_system_fonts();
    }
    while !missing.is_empty() && faces.len() < MOST_FACES {
        let covered = |face: &fontdb::FaceInfo| {
            let read = |bytes: &[u8], index: u32| {
                let font = FontRef::from_index(bytes, index)
                    .ok()
                    .filter(|font| font.outline_glyphs().format().is_some())?;
                let characters = font.charmap();
                Some(
                    missing
                        .iter()
                        .copied()
                        .filter(|&c| characters.map(c).is_some())
                        .collect::<BTreeSet<char>>(),
                )
            };
            database
                .with_face_data(face.id, read)
                .flatten()
                .unwrap_or_default()
        };
        let plain = database.faces().filter(|face| {
            face.style == fontdb::Style::Normal && !face.post_script_name.contains("LastResort")
        });
        let merit = |(face, covered): &(&fontdb::FaceInfo, BTreeSet<char>)| {
            (
                covered.len(),
                !face.monospaced,
                face.weight == fontdb::Weight::NORMAL,
                !face.post_script_name.contains("Serif"),
                !face.post_script_name.contains("Mono"),
            )
        };
        let Some((face, covered)) = plain
            .map(|face| (face, covered(face)))
            .max_by_key(merit)
            .filter(|best| !best.1.is_empty())
        else {
            break;
        };
        faces.extend(database.with_face_data(face.id, |bytes, index| Face {
            name: face.post_script_name.clone(),
            bytes: bytes.to_vec(),
            index,
        }));
        missing.retain(|c| !covered.contains(c));
    }
    faces
}
