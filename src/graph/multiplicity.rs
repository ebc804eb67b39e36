//! The multiplicity of a relation's end, as authors type it.

/// The lower bound, and the upper one unless it is many. Missing bounds are 1.
pub(crate) fn multiplicity(text: &str) -> (u64, Option<u64>) {
    let bounds: Vec<&str> = text
        .split(['.', ',', ' ', '[', ']'])
        .filter(|part| !part.is_empty())
        .collect();
    // `*`, `n` and -1 are many.
    let bound = |text: &str| text.parse::<u64>().ok();
    match bounds[..] {
        [] => (1, Some(1)),
        [only] => (bound(only).unwrap_or(0), bound(only)),
        [lower, .., upper] => (bound(lower).unwrap_or(0), bound(upper)),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_usual_spellings() {
        let bounds = ["", "1", "*", "0..1", "2..*", "1..n", "[1..-1]"].map(super::multiplicity);
        assert_eq!(
            bounds,
            [
                (1, Some(1)),
                (1, Some(1)),
                (0, None),
                (0, Some(1)),
                (2, None),
                (1, None),
                (1, None)
            ]
        );
    }
}
