//! Findings as rows of a table.

use crate::export::sheets::Sheet;

use super::document::FindingsDocument;

pub(super) fn sheet<'a>(document: &'a FindingsDocument<'_>) -> Sheet<'a> {
    let columns = [
        "severity", "rule", "title", "model", "path", "names", "message", "anchor", "elements",
        "cause",
    ];
    let caveat =
        (!document.caveats.is_empty()).then(|| format!("Incomplete. {}", document.caveats[0]));
    let row = |finding: &crate::rules::Finding| {
        vec![
            finding.severity().name().to_owned(),
            finding.rule_id(),
            finding.rule.title.clone(),
            document.models[finding.model].shown_name().to_owned(),
            document.path(finding),
            document.names(finding).join("; "),
            finding.message.clone(),
            document.ids(finding, &finding.anchor).join("; "),
            document.ids(finding, &finding.elements).join("; "),
            finding.cause_id(),
        ]
    };
    Sheet {
        title: "Findings".to_owned(),
        headings: columns.map(str::to_owned).into(),
        rows: Box::new(document.findings.iter().map(row)),
        is_matrix: false,
        number_columns: Vec::new(),
        caveat,
    }
}
