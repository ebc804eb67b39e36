//! What an export is for, and the formats that serve that.

use crate::export::Format;
use crate::graph::Language;
use crate::gui::preferences::Purpose;

use super::subject::Subject;

pub(super) const PURPOSES: [(Purpose, &str, &str); 5] = [
    (Purpose::Figure, "A figure", "For a paper or a slide"),
    (
        Purpose::Report,
        "A report",
        "One file for a colleague: what recurs, your notes and answers, and what may be wrong",
    ),
    (Purpose::Table, "A table", "For a spreadsheet"),
    (
        Purpose::Tool,
        "My modeling tool",
        "To go on with it in the tool that you model in",
    ),
    (
        Purpose::Program,
        "Another program",
        "JSON and other formats for scripts, graph tools and pipelines",
    ),
];

/// The usual one first. There is none if the subject cannot serve the purpose.
pub(super) fn formats(
    subject: &Subject,
    purpose: Purpose,
    language: Language,
) -> &'static [Format] {
    use Format as F;
    match (purpose, subject, language) {
        (Purpose::Report, ..) => &[F::Html],
        (_, Subject::Nothing, _) => &[],
        (Purpose::Figure, ..) => &[F::Pdf, F::Svg, F::Png],
        (_, Subject::Diagram(_), _) => &[],
        (Purpose::Table, Subject::Patterns(_), _) => &[
            F::Xlsx,
            F::Csv,
            F::CsvTable,
            F::CsvMatrix,
            F::CsvOccurrences,
        ],
        (Purpose::Table, Subject::Answer(_), _) => &[F::Xlsx, F::CsvTable],
        (Purpose::Table, Subject::Findings(_), _) => &[F::Xlsx, F::Csv],
        (Purpose::Tool, Subject::Patterns(_), Language::ArchiMate) => {
            &[F::ArchiViews, F::Exchange, F::Plantuml]
        }
        (Purpose::Tool, Subject::Patterns(_), Language::OntoUml) => {
            &[F::OntoumlMatches, F::Ontouml, F::Plantuml]
        }
        (Purpose::Tool, Subject::Patterns(_), _) => &[F::Plantuml, F::Ontouml, F::Exchange],
        (Purpose::Tool, _, Language::ArchiMate) => &[F::ArchiViews],
        (Purpose::Tool, Subject::Answer(_), Language::OntoUml) => &[F::OntoumlMatches],
        (Purpose::Tool, ..) => &[],
        // This GraphML is the one that other tools load whole.
        (Purpose::Program, Subject::Patterns(_), _) => &[
            F::Json,
            F::Text,
            F::Ron,
            F::GraphmlSingle,
            F::Dot,
            F::Plantuml,
            F::Cypher,
        ],
        (Purpose::Program, Subject::Answer(_), _) => &[F::Json, F::Text, F::Ron],
        (Purpose::Program, Subject::Findings(_), _) => &[F::Json, F::Sarif, F::Text],
    }
}
