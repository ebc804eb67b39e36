//! Options in words, for reports.

use super::{Keep, Options};
use crate::graph::Label;

impl Options {
    /// Those that shape the result, apart from the support and the bound on nodes, which the summary has.
    pub(crate) fn in_words(&self) -> Vec<(&'static str, String)> {
        let list = |names: Vec<&str>| (!names.is_empty()).then(|| names.join(", "));
        let labels = |labels: &[Label]| list(labels.iter().map(|label| label.name()).collect());
        let flag = |is_on: bool| is_on.then(|| "yes".to_owned());
        let keep = match self.keep {
            Keep::All => "all patterns",
            Keep::Closed => "closed patterns",
            Keep::Maximal => "maximal patterns",
        };
        let weights = self.weighting.as_ref().map(|own| {
            let functions = crate::wording::counted(own.weights.function_count(), "function");
            format!(
                "{functions}, score {:?}, relevance {}",
                own.score, own.relevance
            )
            .to_lowercase()
        });
        let all = [
            ("Fewest elements", Some(self.min_nodes.max(1).to_string())),
            (
                "Most relations",
                self.max_edges.map(|most| most.to_string()),
            ),
            ("Kept", Some(keep.to_owned())),
            ("Only the first", self.top.map(|top| top.to_string())),
            (
                "Least occurrences in a model",
                (self.min_frequency > 1).then(|| self.min_frequency.to_string()),
            ),
            ("Direction ignored", flag(self.reading.undirected)),
            ("Either way", labels(&self.reading.either_way)),
            ("No further relations inside", flag(self.reading.induced)),
            ("General labels", flag(self.reading.taxonomy.is_some())),
            ("Over-general patterns kept", flag(self.keep_general)),
            ("Vocabulary", flag(self.vocabulary.is_some())),
            ("Without elements", labels(&self.reading.exclude_nodes)),
            ("Without relations", labels(&self.reading.exclude_edges)),
            (
                "Containing",
                list(
                    self.templates
                        .iter()
                        .map(|template| template.name())
                        .collect(),
                ),
            ),
            ("Weights", weights),
        ];
        all.into_iter()
            .filter_map(|(name, value)| Some((name, value?)))
            .collect()
    }
}
