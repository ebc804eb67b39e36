//! What standard error says about the direction of edges.

use super::input::advice;
use crate::cli::console;
use crate::collection::Preparation;
use crate::graph::Model;
use crate::import::Suggestion;
use crate::wording::counted;

/// `models` are all that the command reads. With `advises`, it names the relations that could go either way.
pub(in crate::cli) fn say_how_read(models: &[Model], preparation: &Preparation, advises: bool) {
    if preparation.undirected {
        return;
    }
    let undirected = models.iter().filter(|model| model.is_undirected()).count();
    if Model::are_undirected(models) {
        return console::say(
            "note: The models declare themselves undirected, so --undirected is implied. --as-drawn keeps directions.",
        );
    }
    if undirected > 0 {
        console::say(format_args!(
            "note: Direction counts, though it is declared not to in {undirected} of {}. --undirected ignores it in all.",
            counted(models.len(), "model")
        ));
    }
    if !advises {
        return;
    }
    for suggestion in Suggestion::either_way(models) {
        if !preparation.settles(&suggestion) {
            console::say(format_args!("note: {}", advice(&suggestion)));
        }
    }
}
