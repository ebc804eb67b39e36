//! Where a command's result goes.

use crate::export::{ColumnChoice, Document, export};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use crate::cli::terminal::Escaping;
use crate::error::{Error, Result};
use crate::export::{Format, output_error, write_file};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Output")]
pub(in crate::cli) struct OutputArgs {
    /// What to write [default: what the ending of FILE says, else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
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

/// For `mut_arg`: the flag takes only these formats, and the help lists no others.
pub(in crate::cli) fn only_formats(
    formats: &'static [Format],
) -> impl FnOnce(clap::Arg) -> clap::Arg {
    use clap::ValueEnum;
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    let names = PossibleValuesParser::new(formats.iter().filter_map(Format::to_possible_value));
    |flag| flag.value_parser(names.try_map(|name| Format::from_str(&name, true)))
}

/// What `csv-table` and `xlsx` say besides the names.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "Columns of csv-table and xlsx", about = None, long_about = None)]
pub(in crate::cli) struct ColumnArgs {
    /// Add each element's type
    #[arg(long)]
    with_types: bool,
    /// Add each element's id
    #[arg(long)]
    with_ids: bool,
    /// Add the value of this property (repeatable)
    #[arg(long, value_name = "KEY")]
    with_property: Vec<String>,
    /// Add each element's documentation
    #[arg(long)]
    with_documentation: bool,
    /// Add the diagrams that show all elements of the match
    #[arg(long)]
    with_diagrams: bool,
}

impl ColumnArgs {
    pub(in crate::cli) fn choice(&self, format: Format) -> Result<ColumnChoice> {
        let choice = ColumnChoice {
            types: self.with_types,
            ids: self.with_ids,
            properties: self.with_property.iter().cloned().collect(),
            documentation: self.with_documentation,
            diagrams: self.with_diagrams,
            ..ColumnChoice::default()
        };
        if choice != ColumnChoice::default() && !format.is_table() {
            return Err(Error::usage("this format has no columns to add to")
                .remedy("Choose --format csv-table or xlsx"));
        }
        Ok(choice)
    }
}

pub(in crate::cli) fn write_document(
    document: &Document,
    format: Format,
    file: Option<&Path>,
    (sources, fingerprints): (&[&[PathBuf]], &[(PathBuf, crate::import::Fingerprint)]),
) -> Result<()> {
    if let Some(scenes) = (format == Format::ArchiViews)
        .then(|| document.scenes())
        .flatten()
    {
        let own = crate::export::archi_file(&scenes, fingerprints)?;
        return write_output(file, sources, |out| out.write_all(&own.bytes))
            .map(|_| crate::cli::console::say(format_args!("note: {}", own.advice)));
    }
    let named = file.filter(|own| *own != Path::new("-"));
    match named.and_then(|path| document.instead_of_workbook(format, path)) {
        Some((format, path, notice)) => {
            write_output(Some(&path), sources, |out| export(document, format, out))
                .map(|_| crate::cli::console::warning(notice))
        }
        None => write_output(file, sources, |out| export(document, format, out)).map(|_| ()),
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
