//! What lies over what.

use egui::{Context, LayerId, Order, Popup, Rect};

fn open_menus(context: &Context) -> Vec<(LayerId, Rect)> {
    let layers = context.memory(|memory| memory.areas().visible_layer_ids());
    let open = layers
        .into_iter()
        .filter(|layer| Popup::is_id_open(context, layer.id));
    Vec::from_iter(
        open.filter_map(|layer| {
            Some((layer, context.memory(|memory| memory.area_rect(layer.id))?))
        }),
    )
}

/// The place of the menu or the dialog that has the user's attention.
pub(super) fn in_front(context: &Context) -> Option<Rect> {
    let dialog = || context.memory(|memory| memory.area_rect(memory.top_modal_layer()?.id));
    open_menus(context)
        .first()
        .map(|menu| menu.1)
        .or_else(dialog)
}

pub(super) fn covered_menu(context: &Context) -> Option<String> {
    let dialog = context.memory(|memory| memory.top_modal_layer());
    open_menus(context).into_iter().find_map(|(menu, place)| {
        let top = context.layer_id_at(place.min + egui::vec2(12.0, 12.0))?;
        // Its own submenus and tooltips may lie over it.
        let is_covered = top != menu && (Some(top) == dialog || top.order < Order::Foreground);
        is_covered.then(|| format!("the menu at {place:?} lies under {top:?}"))
    })
}
