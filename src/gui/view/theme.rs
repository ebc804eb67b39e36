//! The tokens of the look: the colours of both themes, the sizes of text, and the scale of spacing.

use egui::{Color32, CornerRadius, FontId, Stroke, TextStyle, Theme, vec2};

use super::fonts;
use crate::diagram::{Diagram, Ink};

pub(in crate::gui) mod text_size {
    pub(in crate::gui) const SMALL: f32 = 11.5;
    pub(in crate::gui) const BODY: f32 = 13.0;
    pub(in crate::gui) const LARGE: f32 = 15.0;
    pub(in crate::gui) const TITLE: f32 = 19.0;
}

pub(in crate::gui) mod space {
    pub(in crate::gui) const TIGHT: f32 = 4.0;
    pub(in crate::gui) const NEAR: f32 = 8.0;
    pub(in crate::gui) const APART: f32 = 12.0;
    pub(in crate::gui) const WIDE: f32 = 20.0;
}

pub(in crate::gui) const CONTROL_HEIGHT: f32 = 24.0;
pub(in crate::gui) const CONTROL_RADIUS: u8 = 5;
pub(in crate::gui) const CARD_RADIUS: u8 = 8;

#[derive(Clone, Copy)]
pub(in crate::gui) struct Palette {
    pub paper: Color32,
    pub backdrop: Color32,
    pub border: Color32,
    /// The groove of a switch or a bar, and a row under the pointer.
    pub track: Color32,
    /// The rim of a tick box.
    pub rim: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub line: Color32,
    pub note: Color32,
    pub on_fill: Color32,
    pub accent: Color32,
    pub on_accent: Color32,
    /// Bars and other large areas.
    pub soft_accent: Color32,
    /// What the pointer is on.
    pub mark: Color32,
    pub star: Color32,
    pub warning: Color32,
    pub error: Color32,
    /// How much of a box's own colour shows.
    fill_strength: f32,
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const LIGHT: Palette = Palette {
    paper: rgb(0xFF_FFFF),
    backdrop: rgb(0xF3_F4F7),
    border: rgb(0xD9_DCE3),
    track: rgb(0xE7_E9EF),
    rim: rgb(0x7C_8596),
    text: rgb(0x1C_2230),
    weak: rgb(0x58_6171),
    line: rgb(0x3A_3F47),
    note: rgb(0x30_353D),
    on_fill: rgb(0x00_0000),
    accent: rgb(0x21_57D5),
    on_accent: rgb(0xFF_FFFF),
    soft_accent: rgb(0xDF_E7FB),
    mark: rgb(0xE0_6A00),
    star: rgb(0xC7_8500),
    warning: rgb(0x8A_5100),
    error: rgb(0xB8_2222),
    fill_strength: 1.0,
};

const DARK: Palette = Palette {
    paper: rgb(0x22_252B),
    backdrop: rgb(0x17_191D),
    border: rgb(0x3E_434D),
    track: rgb(0x31_353D),
    rim: rgb(0x8B_94A3),
    text: rgb(0xE6_E8EC),
    weak: rgb(0xA9_B1BE),
    line: rgb(0xC3_C8D1),
    note: rgb(0xD5_D9E0),
    accent: rgb(0x7F_B0FF),
    on_accent: rgb(0x08_1426),
    soft_accent: rgb(0x2A_3C5E),
    mark: rgb(0xFF_A040),
    star: rgb(0xFF_CB45),
    warning: rgb(0xF0_B350),
    error: rgb(0xFF_8F8F),
    fill_strength: 0.9,
    ..LIGHT
};

impl Palette {
    pub(in crate::gui) fn of(ui: &egui::Ui) -> &'static Self {
        if ui.visuals().dark_mode {
            &DARK
        } else {
            &LIGHT
        }
    }

    pub(in crate::gui) fn of_context(context: &egui::Context) -> &'static Self {
        match context.theme() {
            Theme::Dark => &DARK,
            Theme::Light => &LIGHT,
        }
    }

    /// Authors choose their colours for white paper, so their diagrams keep it in both themes.
    pub(in crate::gui) fn of_diagram(ui: &egui::Ui, diagram: &Diagram) -> &'static Self {
        if diagram.is_authors {
            &LIGHT
        } else {
            Self::of(ui)
        }
    }

    pub(in crate::gui) fn ink(&self, ink: Ink) -> Color32 {
        match ink {
            Ink::Line => self.line,
            Ink::Paper => self.paper,
            Ink::Note => self.note,
            Ink::OnFill => self.on_fill,
            Ink::Warning => self.error,
            Ink::Fill(hex) => self.paper.lerp_to_gamma(rgb(hex), self.fill_strength),
        }
    }
}

pub(in crate::gui) fn install(context: &egui::Context) {
    for (theme, palette) in [(Theme::Light, &LIGHT), (Theme::Dark, &DARK)] {
        context.style_mut_of(theme, |style| {
            style.text_styles.extend([
                (TextStyle::Body, FontId::proportional(text_size::BODY)),
                (TextStyle::Button, FontId::proportional(text_size::BODY)),
                (TextStyle::Small, FontId::proportional(text_size::SMALL)),
                (
                    TextStyle::Heading,
                    FontId::new(text_size::TITLE, fonts::bold_family()),
                ),
            ]);
            style.spacing.item_spacing = vec2(space::NEAR, space::TIGHT);
            style.spacing.button_padding = vec2(space::NEAR, 3.0);
            style.spacing.interact_size.y = CONTROL_HEIGHT;
            (
                style.spacing.icon_width,
                style.spacing.icon_width_inner,
                style.spacing.icon_spacing,
            ) = (16.0, 9.0, 6.0);
            style.spacing.window_margin = space::APART.into();
            style.spacing.menu_margin = space::NEAR.into();
            style.spacing.scroll = egui::style::ScrollStyle {
                floating_width: 4.0,
                foreground_color: true,
                dormant_handle_opacity: 0.35,
                active_handle_opacity: 0.45,
                interact_handle_opacity: 0.6,
                ..egui::style::ScrollStyle::thin()
            };
            style.interaction.selectable_labels = false;
            colour_areas(&mut style.visuals, palette);
            colour_widgets(&mut style.visuals.widgets, palette);
        });
    }
}

fn colour_areas(visuals: &mut egui::Visuals, palette: &Palette) {
    (visuals.panel_fill, visuals.window_fill) = (palette.paper, palette.paper);
    (visuals.text_edit_bg_color, visuals.faint_bg_color) = (
        Some(palette.paper),
        palette.paper.lerp_to_gamma(palette.track, 0.4),
    );
    (visuals.extreme_bg_color, visuals.window_stroke.color) = (palette.track, palette.border);
    (visuals.warn_fg_color, visuals.error_fg_color) = (palette.warning, palette.error);
    (visuals.hyperlink_color, visuals.weak_text_color) = (palette.accent, Some(palette.weak));
    visuals.selection = egui::style::Selection {
        bg_fill: palette.soft_accent,
        stroke: Stroke::new(1.0, palette.accent),
    };
    visuals.window_corner_radius = CornerRadius::same(CARD_RADIUS);
    visuals.slider_trailing_fill = true;
    // A blinking cursor would redraw the window twice a second.
    visuals.text_cursor.blink = false;
}

fn colour_widgets(widgets: &mut egui::style::Widgets, palette: &Palette) {
    for (widget, fill, rim) in [
        (&mut widgets.noninteractive, palette.paper, palette.border),
        (&mut widgets.inactive, palette.paper, palette.border),
        (&mut widgets.hovered, palette.track, palette.rim),
        (&mut widgets.active, palette.soft_accent, palette.accent),
        (&mut widgets.open, palette.track, palette.rim),
    ] {
        (widget.weak_bg_fill, widget.bg_stroke) = (fill, Stroke::new(1.0, rim));
        (widget.fg_stroke.color, widget.expansion) = (palette.text, 0.0);
        widget.corner_radius = CornerRadius::same(CONTROL_RADIUS);
    }
    // The rail of a slider and the handle of a scroll bar.
    widgets.inactive.bg_fill = palette.border;
    (widgets.hovered.bg_fill, widgets.active.bg_fill) = (palette.rim, palette.rim);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As WCAG 2 defines it.
    fn contrast(first: Color32, second: Color32) -> f32 {
        let [a, b] = [first, second].map(|colour| {
            let linear = egui::Rgba::from(colour);
            0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b() + 0.05
        });
        a.max(b) / a.min(b)
    }

    #[test]
    fn all_text_stands_out_from_all_backgrounds() {
        for own in [LIGHT, DARK] {
            for text in [
                own.text,
                own.weak,
                own.accent,
                own.warning,
                own.error,
                own.note,
            ] {
                for ground in [own.paper, own.backdrop, own.track, own.soft_accent] {
                    assert!(contrast(text, ground) >= 4.5, "{text:?} on {ground:?}");
                }
            }
            assert!(contrast(own.on_accent, own.accent) >= 4.5);
            assert!(contrast(own.rim, own.paper) >= 3.0);
        }
    }
}
