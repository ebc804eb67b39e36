//! The files under a folder or in a zip archive, behind one interface.

use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use walkdir::WalkDir;
use zip::ZipArchive;

use super::bytes::{gunzip, read_bounded, too_large, unreadable};
use super::encoding::decode;
use super::fingerprint::Fingerprint;
use super::names::has_extension;
use crate::error::{Error, Result};
use crate::import::limits::{ARCHIVE_BYTES, FILES};
use crate::stop::Stop;
use crate::wording::counted;

pub(in crate::import) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

#[derive(Clone)]
pub(in crate::import) struct InputFile<'a> {
    /// For a member of an archive, the archive's path and then its own.
    pub path: PathBuf,
    member: Option<(&'a Archive<'a>, usize)>,
    /// Of the very bytes that [`content`](Self::content) read from disk.
    pub fingerprint: OnceLock<Fingerprint>,
}

/// What a look through a folder found.
#[derive(Default)]
pub(in crate::import) struct FolderListing<'a> {
    pub files: Vec<InputFile<'a>>,
    pub passed_over: Vec<Error>,
    pub errors: Vec<Error>,
}

fn is_hidden(name: &str) -> bool {
    (name.starts_with('.') && !matches!(name, "." | "..")) || name == "__MACOSX"
}

/// The models in a program's archives are its own, not the user's. One that is named is still read.
fn is_program(path: &Path) -> bool {
    has_extension(
        path,
        &[
            "jar",
            "war",
            "ear",
            "aar",
            "apk",
            "whl",
            "nupkg",
            "vsix",
            "archiplugin",
        ],
    )
}

fn too_many(path: &Path) -> Error {
    Error::input(format!("it holds more than {}", counted(FILES, "file")))
        .remedy("Open a smaller part of it")
        .in_file(path)
}

/// Links are followed, but each folder is entered once.
pub(in crate::import) fn list_folder(folder: &Path, stop: &Stop) -> FolderListing<'static> {
    let (mut listing, mut entered) = (FolderListing::default(), rustc_hash::FxHashSet::default());
    let mut entries = WalkDir::new(folder)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter();
    while let Some(entry) = entries.next().filter(|_| !stop.is_stopped()) {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                let path = error.path().unwrap_or(folder);
                match error
                    .io_error()
                    .filter(|_| !path.is_symlink() || path.exists())
                {
                    Some(cause) => listing.errors.push(unreadable(cause).in_file(path)),
                    None => listing.passed_over.push(
                        Error::input(
                            "it is a link that leads nowhere, or back to a folder above it",
                        )
                        .in_file(path),
                    ),
                }
                continue;
            }
        };
        let (path, kind) = (entry.path(), entry.file_type());
        let reason = match () {
            () if entry.depth() > 0 && is_hidden(&entry.file_name().to_string_lossy()) => {
                Some("it is hidden")
            }
            () if kind.is_dir() => (!entered
                .insert(path.canonicalize().unwrap_or_else(|_| path.to_owned())))
            .then_some("it is a link to a folder that was read already"),
            () if is_program(path) => Some("it is a packed program"),
            () => (!kind.is_file()).then_some("it is not an ordinary file"),
        };
        match reason {
            Some(reason) => listing.passed_over.push(Error::input(reason).in_file(path)),
            None if kind.is_file() => listing.files.push(InputFile::on_disk(path)),
            None => {}
        }
        if reason.is_some() && kind.is_dir() {
            entries.skip_current_dir();
        }
        if listing.files.len() > FILES {
            return FolderListing {
                errors: vec![too_many(folder)],
                ..FolderListing::default()
            };
        }
    }
    listing
}

fn damaged(error: impl std::fmt::Display) -> Error {
    Error::input(format!(
        "the zip archive is damaged, cut off, encrypted or packed in a rare way ({error})"
    ))
    .remedy("Download it again, or unpack it and open the folder")
}

pub(in crate::import) fn open_archive(content: &[u8]) -> Result<Archive<'_>> {
    ZipArchive::new(Cursor::new(content)).map_err(damaged)
}

pub(in crate::import) fn list_archive<'a>(
    archive: &'a Archive<'a>,
    path: &Path,
) -> Result<Vec<InputFile<'a>>> {
    if archive.len() > FILES {
        return Err(too_many(path));
    }
    let (mut reader, mut files, mut total) = (archive.clone(), Vec::new(), 0_u64);
    for position in 0..archive.len() {
        let member = reader.by_index_raw(position).map_err(damaged)?;
        total = total.saturating_add(member.size());
        let name = String::from_utf8_lossy(member.name_raw()).into_owned();
        let parts = || {
            name.split(['/', '\\'])
                .filter(|part| !matches!(*part, "" | "." | "..") && !part.ends_with(':'))
        };
        if !member.is_dir() && !parts().any(is_hidden) && !is_program(Path::new(&name)) {
            files.push(InputFile {
                path: parts().fold(path.to_owned(), |path, part| path.join(part)),
                member: Some((archive, position)),
                fingerprint: OnceLock::new(),
            });
        }
    }
    if total > ARCHIVE_BYTES {
        return Err(Error::input(format!(
            "it unpacks to more than {} GB",
            ARCHIVE_BYTES >> 30
        ))
        .remedy("Unpack it, and open the folder"));
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(files)
}

impl InputFile<'_> {
    pub(in crate::import) fn on_disk(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            member: None,
            fingerprint: OnceLock::new(),
        }
    }

    pub(in crate::import) fn is_on_disk(&self) -> bool {
        self.member.is_none()
    }

    pub(in crate::import) fn name(&self) -> String {
        self.path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase()
    }

    fn with_reader<T>(
        &self,
        read: impl FnOnce(&mut dyn Read, u64) -> std::io::Result<T>,
    ) -> Result<T> {
        let Some((archive, position)) = self.member else {
            let open = || {
                std::fs::File::open(&self.path).and_then(|mut file| {
                    file.metadata()
                        .and_then(|facts| read(&mut file, facts.len()))
                })
            };
            return open().map_err(|error| unreadable(&error));
        };
        let mut archive = archive.clone();
        let member = archive.by_index(position).map_err(damaged)?;
        // The sizes were added up as declared, so no member may give more.
        let size = member.size();
        read(&mut member.take(size.saturating_add(1)), size).map_err(damaged)
    }

    /// The first bytes, which show many files not to be worth reading.
    pub(in crate::import) fn start(&self) -> Result<Vec<u8>> {
        let mut start = Vec::new();
        self.with_reader(|reader, _| reader.take(1024).read_to_end(&mut start))
            .map(|_| start)
    }

    /// Unpacked if it is gzipped.
    pub(in crate::import) fn content(&self) -> Result<Vec<u8>> {
        let bytes = self
            .with_reader(|reader, size| read_bounded(reader, size))?
            .ok_or_else(too_large)?;
        if self.is_on_disk() {
            self.fingerprint.get_or_init(|| Fingerprint::of(&bytes));
        }
        gunzip(bytes)
    }
}

/// A file's text, with `\n` for every line break.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let content = InputFile::on_disk(path)
        .content()
        .map_err(|error| error.in_file(path))?;
    Ok(decode(&content).text.into_owned())
}
