//! From bytes to text, in the encodings that people save in.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

pub(in crate::import) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Set if the encoding had to be guessed, or the text is damaged.
    pub warning: Option<String>,
}

/// Goes by a byte-order mark, the zero bytes of UTF-16, valid UTF-8, an XML declaration, and else guesses.
pub(in crate::import) fn decode(bytes: &[u8]) -> Decoded<'_> {
    let (marked, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (unmarked_utf16(bytes), bytes),
    };
    let is_utf8 = || std::str::from_utf8(bytes).is_ok();
    // Editors save as UTF-8 and leave the declaration as it was, and text in a code page is hardly ever valid UTF-8.
    let known = marked
        .or_else(|| is_utf8().then_some(UTF_8))
        .or_else(|| declared(bytes).filter(|&encoding| encoding != UTF_8));
    let encoding = known.unwrap_or_else(|| guessed(bytes));
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    let warning = match known.or((encoding == UTF_8).then_some(UTF_8)) {
        None => Some(format!(
            "The file is not UTF-8, so it was read as {}. If names look wrong, save it as UTF-8.",
            encoding.name().replace("windows", "Windows")
        )),
        Some(encoding) => is_damaged.then(|| {
            format!(
                "Some bytes are not valid {} and were replaced.",
                encoding.name()
            )
        }),
    };
    let text = if text.contains('\r') {
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .into()
    } else {
        text
    };
    // Old DOS tools end a file with Ctrl-Z, and some writers pad it with zeros.
    let text = if text.ends_with(['\u{1a}', '\0']) {
        text.trim_end_matches(['\u{1a}', '\0']).to_owned().into()
    } else {
        text
    };
    // macOS writes an accent apart from its letter, and the same word must be the same everywhere.
    let text = if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        text
    } else {
        text.nfc().collect::<String>().into()
    };
    Decoded { text, warning }
}

/// Windows-1252, unless the bytes are plainly something else.
fn guessed(bytes: &[u8]) -> &'static Encoding {
    let (valid, invalid) = bytes.utf8_chunks().fold((0, 0), |(valid, invalid), chunk| {
        (
            valid + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
            invalid + chunk.invalid().len(),
        )
    });
    if valid > invalid {
        return UTF_8;
    }
    // Western words have an accent here and there; other scripts have whole words of such bytes.
    let runs = || bytes.split(u8::is_ascii).map(<[u8]>::len);
    if runs().filter(|&length| length > 2).sum::<usize>() * 3 < runs().sum() {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(64)];
    let zeros = |offset: usize| {
        start
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (0, odd) if odd > start.len() / 4 => Some(UTF_16LE),
        (even, 0) if even > start.len() / 4 => Some(UTF_16BE),
        _ => None,
    }
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start
        .trim_start()
        .strip_prefix("<?xml")?
        .split("?>")
        .next()?;
    let name = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label(name.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// As much of a text as it takes to tell its format.
pub(in crate::import) fn head(text: &str) -> &str {
    &text[..text.floor_char_boundary(4096)]
}
