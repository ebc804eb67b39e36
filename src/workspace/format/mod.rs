//! The versions of the workspace file. Each has types of its own that refuse unknown fields, so that no change to the
//! program's types can change what a file means. An old version is upgraded to the next, and so on to the newest.

mod convert;
mod newest;
#[cfg(test)]
mod tests;
mod upgrade;
mod v1;
mod v2;
mod v3;

use std::io::{self, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::Workspace;
use crate::error::Result;
use crate::import::saved;
use convert::Convert;

const FORMAT: &str = "leitmotif-workspace";
const VERSION: u32 = 3;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Envelope<T> {
    format: String,
    version: u32,
    workspace: T,
}

fn content<T: DeserializeOwned>(text: &str) -> Result<T> {
    saved::parse::<Envelope<T>>(text).map(|envelope| envelope.workspace)
}

pub(super) fn is_of_first_release(text: &str) -> bool {
    saved::check_header(text, FORMAT, VERSION).is_ok_and(|version| version <= 1)
}

pub(super) fn parse(text: &str) -> Result<Workspace> {
    let newest = match saved::check_header(text, FORMAT, VERSION)? {
        ..=1 => upgrade::from_v2(upgrade::from_v1(content(text)?)),
        2 => upgrade::from_v2(content(text)?),
        _ => content::<v3::Workspace>(text)?,
    };
    Ok(newest.convert())
}

pub(super) fn write(out: &mut dyn Write, workspace: Workspace) -> io::Result<()> {
    let envelope: Envelope<v3::Workspace> = Envelope {
        format: FORMAT.to_owned(),
        version: VERSION,
        workspace: newest::from_program(workspace),
    };
    // Without its type, RON's serializer is compiled once, and not for each field.
    let envelope: &dyn erased_serde::Serialize = &envelope;
    let layout = ron::ser::PrettyConfig::new().depth_limit(4).new_line("\n");
    ron::Options::default()
        .to_io_writer_pretty(&mut *out, envelope, layout)
        .map_err(io::Error::other)?;
    writeln!(out)
}
