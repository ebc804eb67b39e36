//! Writing a file so that it is either whole or untouched.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};

pub(crate) fn output_error(error: &io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::NotFound => {
            Error::output("the folder does not exist").remedy("Create it, or choose another place")
        }
        io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => {
            Error::output("you are not allowed to write there").remedy("Choose another place")
        }
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
            Error::output("the disk is full").remedy("Free some space, or choose another place")
        }
        io::ErrorKind::FileTooLarge if error.get_ref().is_some() => {
            Error::output(error.to_string()).remedy("Choose fewer patterns, or SVG or HTML")
        }
        io::ErrorKind::Unsupported if error.get_ref().is_some() => {
            Error::output(error.to_string()).remedy("Choose another format")
        }
        io::ErrorKind::ResourceBusy => {
            Error::output("another program has it open, so it was left as it is")
                .remedy("Close it there and try again, or choose another name")
        }
        io::ErrorKind::InvalidFilename => Error::output("this system allows no such name")
            .remedy("Choose a shorter one, without any of < > : \" | ? *"),
        io::ErrorKind::IsADirectory => Error::output("it is a folder").remedy("Add a file name"),
        _ => Error::output(format!("it could not be written ({error})"))
            .remedy("Choose another place"),
    }
}

/// Writes to a temporary file beside `path`, then renames it. `sources` are files that must not be touched.
pub(crate) fn write_file<T>(
    path: &Path,
    sources: &[PathBuf],
    write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> Result<T> {
    // Through a link, the file that it points to is the one to replace.
    let existing = fs::canonicalize(path).ok();
    if existing.is_some()
        && sources
            .iter()
            .any(|source| fs::canonicalize(source).ok() == existing)
    {
        return Err(Error::output(
            "it is one of the files that were read, and is never overwritten",
        )
        .remedy("Choose another name")
        .in_file(path));
    }
    replace(existing.as_deref().unwrap_or(path), write)
        .map_err(|error| output_error(&error).in_file(path))
}

fn replace<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let buffered = |file: &fs::File| {
        let mut writer = BufWriter::with_capacity(1 << 16, file);
        write(&mut writer).and_then(|value| writer.flush().map(|()| value))
    };
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced.
        return buffered(&fs::OpenOptions::new().write(true).open(path)?);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    // Before the work, which may be a long search.
    wait_until_free(path)?;
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // Made like any other new file, so that it gets the usual permissions rather than a temporary file's.
    let temporary = tempfile::Builder::new()
        .prefix(".leitmotif-")
        .suffix(".tmp")
        .make_in(folder, |name| fs::File::create_new(name))?;
    if let Some(old) = old {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    let value = buffered(temporary.as_file())?;
    temporary.as_file().sync_data()?;
    wait_until_free(path)?;
    temporary.persist(path).map_err(|failure| failure.error)?;
    Ok(value)
}

/// Windows replaces no file that a program holds. Virus scanners and backups let go of theirs in a moment.
#[cfg(windows)]
fn wait_until_free(path: &Path) -> io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE: u32 = 0x1_0000;
    for _ in 0..10 {
        match fs::OpenOptions::new()
            .access_mode(DELETE)
            .share_mode(0)
            .open(path)
        {
            Err(error) if crate::error::is_held(&error) => {
                std::thread::sleep(std::time::Duration::from_millis(100))
            }
            _ => return Ok(()),
        }
    }
    Err(io::ErrorKind::ResourceBusy.into())
}

#[cfg(not(windows))]
fn wait_until_free(_path: &Path) -> io::Result<()> {
    Ok(())
}
