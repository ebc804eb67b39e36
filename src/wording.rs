//! Small helpers for messages.

/// "1 model", "1,200 models".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", grouped(count as u128))
}

/// A number with its thousands set apart.
pub(crate) fn grouped(number: u128) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (position, digit) in digits.chars().enumerate() {
        if position > 0 && (digits.len() - position).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// The start of a text that may be long, for quoting it in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut start: String = text
        .chars()
        .take(LONGEST)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    if text.chars().nth(LONGEST).is_some() {
        start.push('…');
    }
    start
}

/// A message as a sentence of its own. One that starts with a path stays as it is.
pub(crate) fn capitalised(text: &str) -> String {
    let is_word = text.split(' ').next().is_some_and(|first| {
        first
            .trim_start_matches("anti-")
            .trim_end_matches(',')
            .chars()
            .all(char::is_alphabetic)
    });
    text.chars()
        .enumerate()
        .map(|(position, c)| {
            if position == 0 && is_word {
                c.to_ascii_uppercase()
            } else {
                c
            }
        })
        .collect()
}

/// "a role", "an event".
pub(crate) fn with_article(noun: &str) -> String {
    let noun_itself = noun.trim_start_matches('“').to_lowercase();
    let has_vowel = noun_itself.starts_with(['a', 'e', 'i', 'o', 'u'])
        && !["use", "uni", "uti"]
            .iter()
            .any(|start| noun_itself.starts_with(start));
    format!("{} {noun}", if has_vowel { "an" } else { "a" })
}

pub(crate) fn plural(noun: &str) -> String {
    match noun
        .strip_suffix('y')
        .filter(|stem| !stem.ends_with(['a', 'e', 'o']))
    {
        Some(stem) => format!("{stem}ies"),
        None if noun.ends_with("software") || noun.ends_with("equipment") => {
            format!("pieces of {noun}")
        }
        None if noun.ends_with(['s', 'x']) || noun.ends_with("ch") => format!("{noun}es"),
        None => noun
            .split_once(" of ")
            .map_or(format!("{noun}s"), |(head, rest)| {
                format!("{head}s of {rest}")
            }),
    }
}

/// "a, b and c".
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [before @ .., last] if !before.is_empty() => format!("{} and {last}", before.join(", ")),
        _ => items.concat(),
    }
}

/// "a, b or c".
pub(crate) fn alternatives(items: &[String]) -> String {
    match items {
        [before @ .., last] if !before.is_empty() => format!("{} or {last}", before.join(", ")),
        _ => items.concat(),
    }
}

/// The known word that is spelt most like `word`.
pub(crate) fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    known.into_iter().min_by_key(|other| {
        (
            strsim::damerau_levenshtein(&word, &other.to_lowercase()),
            *other,
        )
    })
}

/// The known word that `word` looks like a slip for: a letter in three may be wrong, and two at most.
pub(crate) fn near_miss<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    nearest(word, known).filter(|meant| {
        strsim::damerau_levenshtein(&word.to_lowercase(), &meant.to_lowercase())
            <= (meant.chars().count() / 3).min(2)
    })
}

/// Without case and accents, for searching.
pub(crate) fn folded(text: &str) -> String {
    use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    text.nfd()
        .filter(|&c| !is_combining_mark(c))
        .flat_map(char::to_lowercase)
        .collect()
}

/// Puts "Step 2" before "step 10".
pub(crate) fn sort_key(text: &str) -> String {
    let (text, mut key) = (folded(text.trim()), String::new());
    let mut rest = text.as_str();
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let after = rest[start..].trim_start_matches(|c: char| c.is_ascii_digit());
        key += &format!(
            "{}{:0>12}",
            &rest[..start],
            &rest[start..rest.len() - after.len()]
        );
        rest = after;
    }
    key + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_and_nouns_agree() {
        assert_eq!(counted(1, "model"), "1 model");
        assert_eq!(counted(1_234_567, "model"), "1,234,567 models");
        assert_eq!(grouped(100), "100");
    }

    #[test]
    fn the_nearest_word_ignores_case() {
        assert_eq!(nearest("KIND", ["kin", "kind", "role"]), Some("kind"));
    }
}
