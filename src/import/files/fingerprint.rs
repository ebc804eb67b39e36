//! Telling whether a file still holds what it held when it was read.

use std::io;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fingerprint {
    pub length: u64,
    pub crc32: u32,
}

impl Fingerprint {
    pub(crate) fn of(content: &[u8]) -> Self {
        let mut crc = flate2::Crc::new();
        crc.update(content);
        Self {
            length: content.len() as u64,
            crc32: crc.sum(),
        }
    }

    /// `None` if it cannot be read, or is a pipe, which reading would empty.
    pub(crate) fn of_file(path: &Path) -> Option<Self> {
        if !path.is_file() {
            return None;
        }
        let mut sink = flate2::CrcWriter::new(io::sink());
        let length = io::copy(&mut std::fs::File::open(path).ok()?, &mut sink).ok()?;
        Some(Self {
            length,
            crc32: sink.crc().sum(),
        })
    }
}
