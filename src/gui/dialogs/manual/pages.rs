//! The manual's pages, built into the program and read into blocks.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

macro_rules! page {
    ($folder:literal, $file:literal) => {
        ($file, include_str!(concat!("../../../../", $folder, $file)))
    };
}

/// Each file's name and text.
const FILES: [(&str, &str); 9] = [
    page!("docs/", "guide.md"),
    page!("docs/", "results.md"),
    page!("docs/", "checks.md"),
    page!("docs/", "rules.md"),
    page!("docs/", "templates.md"),
    page!("docs/", "formats.md"),
    page!("docs/", "command-line.md"),
    page!("docs/", "credits.md"),
    page!("", "CHANGELOG.md"),
];

#[derive(Clone, Default)]
pub(super) struct Span {
    pub text: String,
    pub is_strong: bool,
    pub is_emphasised: bool,
    pub is_code: bool,
    pub link: Option<String>,
}

pub(super) type Text = Vec<Span>;

pub(super) enum Block {
    /// With its level, from 1.
    Heading(usize, String),
    Paragraph(Text),
    /// With its bullet or number.
    Item(String, Text),
    Code(String),
    /// The first row is the header.
    Table(Vec<Vec<Text>>),
}

pub(super) struct Page {
    pub file: &'static str,
    pub blocks: Vec<Block>,
}

impl Page {
    pub(super) fn all() -> Vec<Self> {
        let read = |(file, text): (&'static str, &str)| {
            let mut reader = Reader::default();
            Parser::new_ext(text, Options::ENABLE_TABLES).for_each(|event| reader.take(event));
            Self {
                file,
                blocks: reader.blocks,
            }
        };
        FILES.map(read).into()
    }

    pub(super) fn title(&self) -> &str {
        match self.blocks.first() {
            Some(Block::Heading(_, title)) => title,
            _ => self.file,
        }
    }

    /// The block that a link's `#fragment` means.
    pub(super) fn heading(&self, fragment: &str) -> Option<usize> {
        let slug = |title: &str| {
            title
                .to_lowercase()
                .replace(' ', "-")
                .replace(|c: char| !c.is_alphanumeric() && c != '-', "")
        };
        (self.blocks.iter())
            .position(|block| matches!(block, Block::Heading(_, title) if slug(title) == fragment))
    }
}

#[derive(Default)]
struct Reader {
    blocks: Vec<Block>,
    text: Text,
    style: Span,
    /// Of the next item of a numbered list.
    number: Option<u64>,
    is_in_item: bool,
    /// The pictures are of the window, which the reader has before them.
    is_in_picture: bool,
    rows: Vec<Vec<Text>>,
}

impl Reader {
    fn take(&mut self, event: Event<'_>) {
        match event {
            Event::Text(text) => self.push(&text, false),
            Event::Code(text) => self.push(&text, true),
            Event::SoftBreak | Event::HardBreak => self.push(" ", false),
            Event::InlineHtml(tag) => self.style.is_code = &*tag == "<kbd>",
            Event::Start(Tag::Strong) => self.style.is_strong = true,
            Event::Start(Tag::Emphasis) => self.style.is_emphasised = true,
            Event::Start(Tag::Link { dest_url, .. }) => {
                self.style.link = Some(dest_url.into_string())
            }
            Event::Start(Tag::Image { .. }) => self.is_in_picture = true,
            Event::Start(Tag::List(number)) => self.number = number,
            Event::Start(Tag::Item) => self.is_in_item = true,
            Event::Start(Tag::TableHead | Tag::TableRow) => self.rows.push(Vec::new()),
            Event::End(tag) => self.end(tag),
            _ => {}
        }
    }

    fn push(&mut self, text: &str, is_code: bool) {
        if !self.is_in_picture {
            let is_code = is_code || self.style.is_code;
            self.text.push(Span {
                text: text.to_owned(),
                is_code,
                ..self.style.clone()
            });
        }
    }

    fn end(&mut self, tag: TagEnd) {
        let plain = |text: &mut Text| text.drain(..).map(|span| span.text).collect::<String>();
        match tag {
            TagEnd::Strong => self.style.is_strong = false,
            TagEnd::Emphasis => self.style.is_emphasised = false,
            TagEnd::Link => self.style.link = None,
            TagEnd::Image => self.is_in_picture = false,
            TagEnd::Heading(level) => self
                .blocks
                .push(Block::Heading(level as usize, plain(&mut self.text))),
            TagEnd::CodeBlock => self
                .blocks
                .push(Block::Code(plain(&mut self.text).trim_end().to_owned())),
            TagEnd::Paragraph if !self.is_in_item && !self.text.is_empty() => {
                self.blocks
                    .push(Block::Paragraph(std::mem::take(&mut self.text)));
            }
            TagEnd::Item => {
                let marker = self
                    .number
                    .map_or("•".to_owned(), |number| format!("{number}."));
                (self.number, self.is_in_item) = (self.number.map(|number| number + 1), false);
                self.blocks
                    .push(Block::Item(marker, std::mem::take(&mut self.text)));
            }
            TagEnd::TableCell => {
                if let Some(row) = self.rows.last_mut() {
                    row.push(std::mem::take(&mut self.text));
                }
            }
            TagEnd::Table => self
                .blocks
                .push(Block::Table(std::mem::take(&mut self.rows))),
            _ => {}
        }
    }
}
