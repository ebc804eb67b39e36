//! Reading and unpacking bytes, within the size limit.

use std::io::{self, Read};

use crate::error::{Error, Result};
use crate::import::limits::FILE_BYTES;

pub(crate) fn unreadable(error: &io::Error) -> Error {
    match error.kind() {
        _ if crate::error::is_held(error) => {
            Error::input("another program has it open, and lets no other read it")
                .remedy("Close it there, or open a copy")
        }
        io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename => {
            Error::input("there is no such file or folder")
                .remedy("Check the spelling, and that it has not been moved")
        }
        io::ErrorKind::PermissionDenied => Error::input("you are not allowed to read it")
            .remedy("Change its permissions, or open a copy"),
        io::ErrorKind::IsADirectory => Error::input("it is a folder").remedy("Name a file"),
        _ => Error::input(format!("it could not be read ({error})"))
            .remedy("Check the drive that it is on"),
    }
}

pub(super) fn too_large() -> Error {
    Error::input(format!("it holds more than {} MB", FILE_BYTES >> 20))
        .remedy("Split it into several files")
}

/// `None` if there is more than the limit.
pub(super) fn read_bounded(source: impl Read, expected: u64) -> io::Result<Option<Vec<u8>>> {
    if expected > FILE_BYTES {
        return Ok(None);
    }
    let mut bytes = Vec::with_capacity(expected as usize + 1);
    source.take(FILE_BYTES + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() as u64 <= FILE_BYTES).then_some(bytes))
}

pub(in crate::import) fn gunzip(bytes: Vec<u8>) -> Result<Vec<u8>> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes);
    }
    let unpacked = read_bounded(flate2::read::MultiGzDecoder::new(&bytes[..]), 0);
    unpacked
        .map_err(|error| {
            Error::input(format!("the gzip file is damaged or cut off ({error})"))
                .remedy("Download or pack it again")
        })?
        .ok_or_else(too_large)
}
