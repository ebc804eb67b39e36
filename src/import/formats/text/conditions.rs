//! The words of a `where` line, and the lengths of a path.

use super::words::Word;
use crate::error::{Error, Result};
use crate::pattern::{Comparison, Detail, DetailTest, End, EndDetail, TemplatePath};
use crate::wording::excerpt;

/// `2..4` or `0..*`.
pub(super) fn lengths(word: Word<'_>) -> Result<(u32, Option<u32>)> {
    let parsed = word.0.split_once("..").and_then(|(least, most)| {
        let most = if most == "*" {
            None
        } else {
            Some(most.parse().ok()?)
        };
        Some((least.parse().ok()?, most))
    });
    parsed
        .filter(|&(least, most)| {
            least <= TemplatePath::HIGHEST_LEAST && most.is_none_or(|most| least <= most)
        })
        .ok_or_else(|| {
            Error::input(format!("\"{}\" is no range of lengths", excerpt(word.0))).remedy(format!(
                "Write it like 2..4 or 0..*, starting at {} or less",
                TemplatePath::HIGHEST_LEAST
            ))
        })
}

/// All that follows the part, as in `not name contains SAP`.
pub(super) fn detail_test(words: &[Word<'_>]) -> Result<DetailTest> {
    let (negated, words) = match words {
        [Word("not"), rest @ ..] => (true, rest),
        _ => (false, words),
    };
    let end_detail = |word: &str| {
        EndDetail::ALL
            .into_iter()
            .find(|detail| detail.word() == word)
    };
    let (detail, rest) = match *words {
        [Word("name"), ref rest @ ..] => (Detail::Name, rest),
        [Word("id"), ref rest @ ..] => (Detail::Id, rest),
        [Word("property"), key, ref rest @ ..] => (Detail::Property(key.text().into_owned()), rest),
        [Word(key), ref rest @ ..] if Detail::BUILT_IN.contains(&key) => {
            (Detail::Property(key.to_owned()), rest)
        }
        [Word(end @ ("source" | "target")), Word(word), ref rest @ ..]
            if let Some(detail) = end_detail(word) =>
        {
            (
                Detail::End(
                    if end == "source" {
                        End::Source
                    } else {
                        End::Target
                    },
                    detail,
                ),
                rest,
            )
        }
        _ => {
            return Err(Error::input("this is nothing that can be tested").remedy(
                "Write name, abstract, derived, attributes, nature or property KEY; or source or target with lower, upper, \
                 read-only, aggregation, subsets or redefines",
            ));
        }
    };
    let comparison = comparison(rest)?;
    comparison.check().map(|()| DetailTest {
        detail,
        comparison,
        negated,
    })
}

fn comparison(words: &[Word<'_>]) -> Result<Comparison> {
    let text = |word: Word<'_>| word.text().into_owned();
    Ok(match *words {
        [] => Comparison::Present,
        [Word("is"), value] => Comparison::Is(text(value)),
        [Word("contains"), value] => Comparison::Contains(text(value)),
        [Word("matches"), value] => Comparison::Matches(text(value)),
        [Word("includes"), members] => Comparison::Includes(members.split(Some('|'))),
        [Word("within"), members] => Comparison::Within(members.split(Some('|'))),
        [Word(">="), bound] => Comparison::AtLeast(text(bound)),
        [Word("<="), bound] => Comparison::AtMost(text(bound)),
        _ => {
            return Err(Error::input("this is no comparison")
                .remedy("Write is, contains, matches, includes, within, >= or <=, and then one word or a text in quotes"));
        }
    })
}
