//! Findings as CSV.

use std::io::{self, Write};

use super::document::FindingsDocument;
use crate::export::tables::TableWriter;

pub(super) fn write(out: &mut dyn Write, document: &FindingsDocument<'_>) -> io::Result<()> {
    let columns = [
        "severity", "rule", "title", "model", "path", "names", "message", "anchor", "elements",
    ];
    let caveat =
        (!document.caveats.is_empty()).then(|| format!("Incomplete. {}", document.caveats[0]));
    let mut table = TableWriter::with_caveat(out, &columns, caveat, document.findings.is_empty())?;
    for finding in document.findings {
        table.row([
            finding.severity().name().to_owned(),
            finding.rule_id(),
            finding.rule.title.clone(),
            document.models[finding.model].shown_name().to_owned(),
            document.path(finding),
            document.names(finding).join("; "),
            finding.message.clone(),
            document.ids(finding, &finding.anchor).join("; "),
            document.ids(finding, &finding.elements).join("; "),
        ])?;
    }
    table.finish()
}
