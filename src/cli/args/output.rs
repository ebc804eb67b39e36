//! Where a command's result goes.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use crate::cli::terminal::Escaping;
use crate::error::{Error, Result};
use crate::export::{Format, output_error, write_file};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Output")]
pub(in crate::cli) struct OutputArgs {
    /// Output format [default: by FILE's extension, else text]
    #[arg(long, value_name = "F", ignore_case = true)]
    pub format: Option<Format>,
    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl OutputArgs {
    pub(in crate::cli) fn format(&self) -> Format {
        self.format
            .or_else(|| Format::of_path(self.output.as_deref()?))
            .unwrap_or_default()
    }

    pub(in crate::cli) fn format_among(&self, allowed: &[Format], names: &str) -> Result<Format> {
        Some(self.format())
            .filter(|format| allowed.contains(format))
            .ok_or_else(|| {
                Error::usage("this command cannot write that format")
                    .remedy(format!("Choose {names}"))
            })
    }
}

/// Runs `write` on the file, or else on standard output. `None` if the reader closed the pipe, which is no error.
pub(in crate::cli) fn write_output<T>(
    file: Option<&Path>,
    sources: &[&[PathBuf]],
    write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> Result<Option<T>> {
    if let Some(file) = file.filter(|file| *file != Path::new("-")) {
        return write_file(file, &sources.concat(), write).map(Some);
    }
    let stdout = io::stdout().lock();
    let screen: Box<dyn Write> = if stdout.is_terminal() {
        Box::new(Escaping::new(stdout))
    } else {
        Box::new(stdout)
    };
    let mut out = BufWriter::with_capacity(1 << 16, screen);
    match write(&mut out).and_then(|value| out.flush().map(|()| value)) {
        Ok(value) => Ok(Some(value)),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(None),
        Err(error) => Err(output_error(&error).in_file(Path::new("standard output"))),
    }
}
