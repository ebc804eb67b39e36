//! What all parts of the report share.

use std::io::{self, Write};

use crate::export::xml::escaped;

pub(super) const STYLE: &str = "
body { font: 15px/1.45 Inter, system-ui, sans-serif; color: #14171c; margin: 2em auto; max-width: 1100px; padding: 0 1em }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(310px, 1fr)); gap: 14px; margin: 1em 0 }
article { border: 1px solid #d0d4db; border-radius: 8px; padding: 12px 16px; break-inside: avoid; overflow-wrap: anywhere }
h2 { font-size: 1.35em; margin: 1.6em 0 .4em } h3 { font-size: 1.05em; margin: 1.2em 0 .3em } h2, h3 { break-after: avoid }
article h3 { margin-top: 0 } article p { margin: .3em 0 } svg { display: block; margin: .5em auto; max-width: 100%; max-height: 340px; height: auto }
table { border-collapse: collapse } tr { break-inside: avoid } th, td { text-align: left; vertical-align: top; padding: 2px 1.2em 2px 0 }
th { font-weight: 600 } .rows { width: 100% } .rows th, .rows td { border-bottom: 1px solid #d0d4db } summary { cursor: pointer; color: #1f5fd6 }
.note { white-space: pre-wrap; border-left: 3px solid #c78500; padding-left: .7em } .aside { color: #555c66 } .caveat { color: #c02626; font-weight: 600 }
@media print { body { font-size: 10pt; margin: 0 } main { grid-template-columns: 1fr 1fr } svg { max-height: 230px } details:not([open]) { display: none } }
";

pub(super) fn row(out: &mut dyn Write, name: &str, value: &str) -> io::Result<()> {
    writeln!(
        out,
        "<tr><th>{}</th><td>{}</td></tr>",
        escaped(name),
        escaped(value)
    )
}

/// Nothing for an empty text.
pub(super) fn paragraph(out: &mut dyn Write, class: &str, text: &str) -> io::Result<()> {
    if text.is_empty() {
        Ok(())
    } else {
        writeln!(out, r#"<p class="{class}">{}</p>"#, escaped(text))
    }
}
