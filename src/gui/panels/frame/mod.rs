//! What surrounds all four places: the bar at the top with its menus, tabs and search, and the notices.

mod menu;
mod notice;
mod search;
mod search_box;
mod top_bar;

pub(in crate::gui) use notice::Toast;
pub(in crate::gui) use search_box::{SEARCH_HINT, SearchBox};
pub(in crate::gui) use top_bar::{reserve_top_bar, top_bar};
