//! A count is the same wherever it is shown.

use egui_kittest::kittest::{NodeT, Queryable};
use regex_lite::Regex;

use crate::gui::tests::driver::Driver;

/// The ways in which each count is written.
const COUNTS: [(&str, &[&str]); 3] = [
    (
        "ticked patterns",
        &[
            r"^Export ([\d,]+)…",
            r"^(?:Remove )?([\d,]+) ticked",
            r"^Ticked \(([\d,]+)\)",
        ],
    ),
    (
        "patterns",
        &[r"^(?:Complete|Incomplete|Outdated): ([\d,]+) pattern"],
    ),
    (
        "occurrences",
        &[
            r"^Match [\d,]+ of ([\d,]+)$",
            r"^In [^·\n]* · ([\d,]+) match",
        ],
    ),
];

static PATTERNS: std::sync::LazyLock<[Vec<Regex>; 3]> = std::sync::LazyLock::new(|| {
    COUNTS.map(|count| count.1.iter().map(|own| Regex::new(own).unwrap()).collect())
});

pub(super) fn disagreement(driver: &mut Driver) -> Option<String> {
    let known = [
        Some(driver.state().document.ticked.len()),
        Some(driver.pattern_count()),
        None,
    ];
    let nodes = driver.harness.query_all_by(|_| true);
    let texts =
        Vec::from_iter(nodes.filter_map(|node| node.accesskit_node().label().or(node.value())));
    COUNTS
        .iter()
        .zip(&*PATTERNS)
        .zip(known)
        .find_map(|((count, ways), known)| {
            let number = |way: &Regex, text: &str| {
                way.captures(text)?[1]
                    .replace(',', "")
                    .parse::<usize>()
                    .ok()
            };
            let shown = ways
                .iter()
                .flat_map(|way| texts.iter().filter_map(move |text| number(way, text)));
            let all = Vec::from_iter(shown.chain(known));
            all.iter()
                .any(|&own| own != all[0])
                .then(|| format!("the number of {} is given as {all:?}", count.0))
        })
}
