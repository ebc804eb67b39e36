//! Keeping text from files from steering a terminal.

use std::io::{self, Write};

/// Writes control characters as JSON does, but for tabs and the ends of lines.
pub(super) struct Escaping<W> {
    screen: W,
    /// A byte whose meaning depends on the next, which may come in another write.
    held: Option<u8>,
}

/// In UTF-8 the controls from U+0080 to U+009F start with it.
const LEAD_OF_CONTROLS: u8 = 0xc2;

impl<W> Escaping<W> {
    pub(super) fn new(screen: W) -> Self {
        Self { screen, held: None }
    }
}

impl<W: Write> Write for Escaping<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut shown = Vec::with_capacity(bytes.len());
        for &byte in bytes {
            match (self.held.take(), byte) {
                (Some(LEAD_OF_CONTROLS), 0x80..=0x9f) => {
                    write!(shown, "\\u{byte:04x}")?;
                    continue;
                }
                (Some(b'\r'), other) if other != b'\n' => shown.extend(b"\\u000d"),
                (held, _) => shown.extend(held),
            }
            match byte {
                LEAD_OF_CONTROLS | b'\r' => self.held = Some(byte),
                _ if byte.is_ascii_control() && !matches!(byte, b'\n' | b'\t') => {
                    write!(shown, "\\u{byte:04x}")?
                }
                _ => shown.push(byte),
            }
        }
        self.screen.write_all(&shown).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.screen.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn controls_are_escaped_however_the_text_is_cut() {
        let text = "a\u{1b}[2J\u{9b}«b»\rc\t\r\n";
        for size in 1..5 {
            let mut out = Escaping::new(Vec::new());
            text.as_bytes()
                .chunks(size)
                .for_each(|chunk| out.write_all(chunk).unwrap());
            assert_eq!(out.screen, "a\\u001b[2J\\u009b«b»\\u000dc\t\r\n".as_bytes());
        }
    }
}
