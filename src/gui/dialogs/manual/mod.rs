//! The manual, in a window of its own.

mod pages;

use egui::{Align, Context, Frame, Layout, RichText, ScrollArea, Ui, Window, vec2};

use self::pages::{Block, Page, Text};
use crate::gui::view::fonts;
use crate::gui::view::theme::Palette;
use crate::gui::view::theme::text_size;

const CONTENTS_WIDTH: f32 = 175.0;
const COLUMN_GAP: f32 = 14.0;

/// A page, and a block of it.
type Place = (usize, usize);

pub(in crate::gui) struct Manual {
    pages: Vec<Page>,
    page: usize,
    /// To be scrolled to in this frame.
    block: Option<usize>,
}

impl Manual {
    pub(in crate::gui) fn new() -> Self {
        Self {
            pages: Page::all(),
            page: 0,
            block: Some(0),
        }
    }

    /// False once it has been closed.
    pub(in crate::gui) fn show(&mut self, context: &Context) -> bool {
        let (screen, mut is_open, mut chosen) = (context.content_rect(), true, None);
        let size = vec2(980.0, 900.0).min(screen.size() - vec2(60.0, 110.0));
        Window::new("Manual")
            .open(&mut is_open)
            .collapsible(false)
            .pivot(egui::Align2::CENTER_CENTER)
            .default_pos(screen.center())
            .fixed_size(size)
            .show(context, |ui| {
                ui.horizontal_top(|ui| {
                    column(ui, vec2(CONTENTS_WIDTH, size.y), |ui| {
                        ScrollArea::vertical()
                            .id_salt("contents")
                            .show(ui, |ui| self.contents(ui, &mut chosen));
                    });
                    ui.separator();
                    column(ui, vec2(size.x - CONTENTS_WIDTH - 30.0, size.y), |ui| {
                        let area = ScrollArea::vertical().id_salt(self.page).auto_shrink(false);
                        area.show(ui, |ui| self.page(ui, &mut chosen));
                    });
                });
            });
        self.block = chosen.map(|(_, block)| block);
        if let Some((page, _)) = chosen {
            self.page = page;
            context.request_repaint();
        }
        is_open
    }

    fn contents(&self, ui: &mut Ui, chosen: &mut Option<Place>) {
        for (number, page) in self.pages.iter().enumerate() {
            if ui
                .selectable_label(number == self.page, page.title())
                .clicked()
            {
                *chosen = Some((number, 0));
            }
            for (position, block) in page
                .blocks
                .iter()
                .enumerate()
                .filter(|_| number == self.page)
            {
                if let Block::Heading(2, title) = block
                    && ui.indent(position, |ui| ui.link(title)).inner.clicked()
                {
                    *chosen = Some((number, position));
                }
            }
        }
    }

    fn page(&self, ui: &mut Ui, chosen: &mut Option<Place>) {
        ui.set_max_width(ui.available_width() - COLUMN_GAP);
        for (position, block) in self.pages[self.page].blocks.iter().enumerate() {
            match block {
                Block::Heading(level, title) => {
                    ui.add_space(if *level == 1 { 0.0 } else { 10.0 });
                    let heading = ui.label(
                        RichText::new(title)
                            .size(if *level == 1 {
                                text_size::TITLE
                            } else {
                                text_size::LARGE
                            })
                            .family(fonts::bold_family()),
                    );
                    if self.block == Some(position) {
                        heading.scroll_to_me_animation(
                            Some(Align::TOP),
                            egui::style::ScrollAnimation::none(),
                        );
                    }
                }
                Block::Paragraph(text) => self.text(ui, text, chosen),
                Block::Item(marker, text) => {
                    ui.horizontal_top(|ui| {
                        column(ui, vec2(16.0, 0.0), |ui| _ = ui.label(marker));
                        column(ui, vec2(ui.available_width(), 0.0), |ui| {
                            self.text(ui, text, chosen)
                        });
                    });
                }
                Block::Code(code) => {
                    Frame::new()
                        .fill(Palette::of(ui).backdrop)
                        .inner_margin(8)
                        .show(ui, |ui| {
                            ui.set_width(ui.available_width());
                            ui.add(
                                egui::Label::new(RichText::new(code).monospace())
                                    .wrap()
                                    .selectable(true),
                            );
                        });
                }
                Block::Table(rows) => self.table(ui, rows, chosen),
            }
            ui.add_space(4.0);
        }
    }

    fn table(&self, ui: &mut Ui, rows: &[Vec<Text>], chosen: &mut Option<Place>) {
        let length = |cell: &Text| cell.iter().map(|span| span.text.len()).sum::<usize>();
        let longest = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(length)
                .max()
        };
        // Long cells wrap, so they need less room than their length.
        let weights: Vec<f32> = (0..)
            .map_while(longest)
            .map(|length| (length as f32 + 4.0).powf(0.6))
            .collect();
        let unit = (ui.available_width() - COLUMN_GAP * weights.len() as f32)
            / weights.iter().sum::<f32>();
        for (number, row) in rows.iter().enumerate() {
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing.x = COLUMN_GAP;
                if number == 0 {
                    ui.visuals_mut().override_text_color = Some(ui.visuals().weak_text_color());
                }
                for (cell, weight) in row.iter().zip(&weights) {
                    column(ui, vec2(weight * unit, 0.0), |ui| {
                        self.text(ui, cell, chosen)
                    });
                }
            });
            ui.add(egui::Separator::default().spacing(1.0));
        }
    }

    fn text(&self, ui: &mut Ui, text: &Text, chosen: &mut Option<Place>) {
        let layout = Layout::left_to_right(Align::Min).with_main_wrap(true);
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 0.0), layout, |ui| {
            ui.spacing_mut().item_spacing = vec2(0.0, 2.0);
            for span in text {
                let mut styled = RichText::new(&span.text).line_height(Some(19.0));
                styled = if span.is_code { styled.code() } else { styled };
                styled = if span.is_strong {
                    styled.background_color(Palette::of(ui).soft_accent)
                } else {
                    styled
                };
                styled = if span.is_emphasised {
                    styled.italics()
                } else {
                    styled
                };
                match span.link.as_deref().and_then(|link| self.place_of(link)) {
                    Some(place) if ui.link(styled.clone()).clicked() => *chosen = Some(place),
                    Some(_) => {}
                    None => _ = ui.label(styled),
                }
            }
        });
    }

    /// `None` for a link that leaves the manual.
    fn place_of(&self, link: &str) -> Option<Place> {
        let (path, fragment) = link.split_once('#').unwrap_or((link, ""));
        let page = match path.rsplit('/').next()? {
            "" => self.page,
            file => self.pages.iter().position(|page| page.file == file)?,
        };
        Some((page, self.pages[page].heading(fragment).unwrap_or(0)))
    }
}

fn column(ui: &mut Ui, size: egui::Vec2, add: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
        ui.set_min_size(size);
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        add(ui);
    });
}
