//! The named colours of both themes, and the style of widgets.

use egui::{Color32, CornerRadius, FontId, Stroke, TextStyle, Theme, vec2};

use crate::diagram::Ink;

#[derive(Clone, Copy)]
pub(in crate::gui) struct Palette {
    pub paper: Color32,
    pub backdrop: Color32,
    pub border: Color32,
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
    backdrop: rgb(0xEE_F0F3),
    border: rgb(0xD0_D4DB),
    line: rgb(0x3A_3F47),
    note: rgb(0x30_353D),
    on_fill: rgb(0x00_0000),
    accent: rgb(0x1F_5FD6),
    on_accent: rgb(0xFF_FFFF),
    soft_accent: rgb(0xCF_DFFA),
    mark: rgb(0xE0_6A00),
    star: rgb(0xC7_8500),
    warning: rgb(0x94_5700),
    error: rgb(0xC0_2626),
    fill_strength: 1.0,
};

const DARK: Palette = Palette {
    paper: rgb(0x25_282E),
    backdrop: rgb(0x17_191D),
    border: rgb(0x3D_424B),
    line: rgb(0xC3_C8D1),
    note: rgb(0xD5_D9E0),
    accent: rgb(0x6C_A6FF),
    on_accent: rgb(0x08_1426),
    soft_accent: rgb(0x2B_4570),
    mark: rgb(0xFF_A040),
    star: rgb(0xFF_CB45),
    warning: rgb(0xF0_B350),
    error: rgb(0xFF_8080),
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
    for (theme, palette, panel, text, button) in [
        (Theme::Light, &LIGHT, 0xF8_F9FA, 0x14_171C, 0xE4_E7EC),
        (Theme::Dark, &DARK, 0x1E_2025, 0xE6_E8EC, 0x36_3A42),
    ] {
        context.style_mut_of(theme, |style| {
            for (kind, size) in [
                (TextStyle::Body, 13.5),
                (TextStyle::Button, 13.5),
                (TextStyle::Small, 11.5),
                (TextStyle::Heading, 17.0),
            ] {
                style.text_styles.insert(kind, FontId::proportional(size));
            }
            style.spacing.item_spacing = vec2(6.0, 5.0);
            style.spacing.button_padding = vec2(7.0, 3.0);
            style.spacing.interact_size.y = 22.0;
            style.spacing.scroll = egui::style::ScrollStyle::thin();
            style.interaction.selectable_labels = false;
            let visuals = &mut style.visuals;
            (visuals.panel_fill, visuals.window_fill) = (rgb(panel), rgb(panel));
            (
                visuals.warn_fg_color,
                visuals.error_fg_color,
                visuals.hyperlink_color,
            ) = (palette.warning, palette.error, palette.accent);
            visuals.selection = egui::style::Selection {
                bg_fill: palette.soft_accent,
                stroke: Stroke::new(1.0, rgb(text)),
            };
            visuals.weak_text_alpha = 0.72;
            visuals.slider_trailing_fill = true;
            // A blinking cursor would redraw the window twice a second.
            visuals.text_cursor.blink = false;
            let widgets = &mut visuals.widgets;
            widgets.noninteractive.bg_stroke.color = palette.border;
            (widgets.inactive.bg_fill, widgets.inactive.weak_bg_fill) =
                (rgb(button).lerp_to_gamma(rgb(text), 0.13), rgb(button));
            for widget in [
                &mut widgets.noninteractive,
                &mut widgets.inactive,
                &mut widgets.hovered,
                &mut widgets.active,
                &mut widgets.open,
            ] {
                widget.fg_stroke.color = rgb(text);
                widget.corner_radius = CornerRadius::same(4);
            }
        });
    }
}
