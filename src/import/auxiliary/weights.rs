//! Files of weights: one function on each line.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use crate::error::{Error, Result};
use crate::graph::Model;
use crate::import::files::bytes::unreadable;
use crate::import::files::listing::read_text;
use crate::weights::Weights;

/// Larger files are read line by line, and must be UTF-8.
const WHOLE: u64 = 1 << 24;

/// Reads a function from each line: a number from 0 to 1 for each edge of the models, in order.
///
/// ```
/// use leitmotif::{LoadOptions, parse_models, read_weights};
///
/// let models = parse_models("pair.txt", b"v 0 A\nv 1 B\ne 0 1 p\ne 1 0 q", &LoadOptions::default())?;
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("weights.txt");
/// std::fs::write(&path, "0.9 0.1\n0 1\n0.5 0.5")?;
/// assert_eq!(read_weights(&path, &models)?.function_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// With the line, if a weight is missing, too many, no number or out of range.
pub fn read_weights(path: impl AsRef<Path>, models: &[Model]) -> Result<Weights> {
    let path = path.as_ref();
    let is_packed = path.extension().is_some_and(|extension| extension == "gz");
    let weights = if !is_packed && path.metadata().is_ok_and(|facts| facts.len() > WHOLE) {
        let file = File::open(path).map_err(|error| unreadable(&error));
        file.and_then(|file| parse(BufReader::with_capacity(1 << 16, file), models))
    } else {
        read_text(path).and_then(|text| {
            parse(
                text.replace("\r\n", "\n").replace('\r', "\n").as_bytes(),
                models,
            )
        })
    };
    weights.map_err(|error| error.in_file(path))
}

fn parse(source: impl BufRead, models: &[Model]) -> Result<Weights> {
    let (mut weights, mut values) = (Weights::new(models), Vec::new());
    for (number, line) in (1..).zip(source.lines()) {
        let line = line.map_err(|error| unreadable(&error).at_line(number))?;
        let line = line.trim_start_matches('\u{feff}').trim();
        // A spreadsheet's #DIV/0! is no comment.
        if line.split_whitespace().next() == Some("#")
            || line
                .chars()
                .all(|c| c.is_whitespace() || matches!(c, ',' | ';'))
        {
            continue;
        }
        let is_gap = |byte: u8| byte.is_ascii_whitespace() || byte == b';';
        // A comma is a decimal comma unless nothing else parts the numbers, or it is followed by a space.
        let commas_part =
            line.contains(", ") || (weights.edge_count() > 1 && !line.bytes().any(is_gap));
        values.clear();
        let words = line
            .as_bytes()
            .split(|&byte| is_gap(byte) || (commas_part && byte == b','));
        for word in words.filter(|word| !word.is_empty()) {
            values.push(if word == b"0" {
                0.0
            } else {
                value(word).map_err(|error| error.at_line(number))?
            });
        }
        weights
            .push(&values)
            .map_err(|error| error.at_line(number))?;
    }
    if weights.function_count() == 0 {
        return Err(Error::input("there are no weights in it")
            .remedy("Write a number for each edge, on one line"));
    }
    Ok(weights)
}

fn value(word: &[u8]) -> Result<f64> {
    let text = String::from_utf8_lossy(word);
    text.parse()
        .or_else(|_| text.trim_matches('"').replace(',', ".").parse())
        .map_err(|_| {
            Error::input(format!(
                "“{}” is not a number",
                text.chars().take(40).collect::<String>()
            ))
            .remedy("Write weights like 0.25")
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Weights> {
        parse(
            text.as_bytes(),
            &crate::testing::models("t # 0\nv 0 A\nv 1 A\ne 0 1 p\ne 1 0 p\n"),
        )
    }

    #[test]
    fn spreadsheets_of_any_country_are_read() {
        for text in [
            "0,5 0,25",
            "0,5;0,25\n",
            "0.5,0.25\n,\n",
            "0.5, 0.25",
            "# mine\n\n.5\t25e-2",
        ] {
            assert_eq!(read(text), read("0.5 0.25"), "{text}");
        }
    }

    #[test]
    fn a_fault_names_its_line() {
        for text in [
            "1 1\n1",
            "1 1\n1 1 1",
            "1 1\n1 1.5",
            "1 1\n-1 0",
            "1 1\nNaN 0",
            "1 1\nhigh 0",
            "1 1\n#DIV/0! 0",
        ] {
            assert_eq!(read(text).unwrap_err().line(), Some(2), "{text}");
        }
    }
}
