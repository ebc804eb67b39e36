//! Ids that come from the content. Tools merge by id, so two exports must share one only for the same thing.

use crate::export::hash::content_hash;

/// Valid as an id in XML.
pub(super) fn id_of(content: &str) -> String {
    format!("id-{:032x}", content_hash(content))
}
