//! An SQLite file that nobody vouches for, read from a copy in memory.

use std::io::Read;

use rusqlite::Connection;
use rusqlite::config::DbConfig;
use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;

use crate::error::{Error, Result};
use crate::import::files::encoding::decode;
use crate::import::limits::DATABASE_GROWTH;

pub(super) struct Database {
    connection: Connection,
    length: usize,
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!(
        "the Visual Paradigm project is damaged or cut off ({cause})"
    ))
    .remedy("Download it again, or save it again in Visual Paradigm")
}

impl Database {
    pub(super) fn open(content: &[u8]) -> Result<Self> {
        let (Some(start), Some(rest)) = (content.get(..18), content.get(20..)) else {
            return Err(damaged("its header is incomplete"));
        };
        // SQLite would take the missing part of a last page for zeros.
        if !content
            .len()
            .is_multiple_of(usize::from(u16::from_be_bytes([start[16], start[17]])).max(512))
        {
            return Err(damaged("its last page is incomplete"));
        }
        let open = || {
            let mut connection = Connection::open_in_memory()?;
            for (setting, is_on) in [
                (DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true),
                (DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false),
                (DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false),
                (DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER, false),
            ] {
                connection.set_db_config(setting, is_on)?;
            }
            // These two bytes may ask for a write-ahead log, which a database in memory cannot have.
            connection.deserialize_read_exact(
                "main",
                start.chain(&[1_u8, 1][..]).chain(rest),
                content.len(),
                true,
            )?;
            connection.set_limit(
                Limit::SQLITE_LIMIT_LENGTH,
                i32::try_from(content.len()).unwrap_or(i32::MAX),
            )?;
            connection.execute_batch("PRAGMA cell_size_check = ON; PRAGMA temp_store = MEMORY")?;
            Ok(connection)
        };
        let connection = open().map_err(|error: rusqlite::Error| damaged(error))?;
        Ok(Self {
            connection,
            length: content.len(),
        })
    }

    pub(super) fn has_table(&self, name: &str) -> Result<bool> {
        let tables = self.rows("sqlite_master", ["type", "name"])?;
        Ok(tables
            .iter()
            .any(|[kind, own]| kind == "table" && own.eq_ignore_ascii_case(name)))
    }

    /// As text. A table that is not there has no rows.
    pub(super) fn table<const N: usize>(
        &self,
        name: &str,
        columns: [&str; N],
    ) -> Result<Vec<[String; N]>> {
        if self.has_table(name)? {
            self.rows(name, columns)
        } else {
            Ok(Vec::new())
        }
    }

    fn rows<const N: usize>(&self, table: &str, columns: [&str; N]) -> Result<Vec<[String; N]>> {
        let query = format!("SELECT {} FROM {table} NOT INDEXED", columns.join(", "));
        let mut statement = self.connection.prepare(&query).map_err(damaged)?;
        let mut rows = statement.query([]).map_err(damaged)?;
        let (mut found, mut bytes) = (Vec::new(), 0);
        while let Some(row) = rows.next().map_err(damaged)? {
            let texts: [String; N] = std::array::from_fn(|column| match row.get_ref(column) {
                Ok(ValueRef::Text(text) | ValueRef::Blob(text)) => decode(text).text.into_owned(),
                Ok(ValueRef::Integer(number)) => number.to_string(),
                _ => String::new(),
            });
            bytes += texts.iter().map(|text| text.len() + 1).sum::<usize>();
            if bytes > self.length.saturating_mul(DATABASE_GROWTH) {
                return Err(damaged("a table holds more than the file has room for"));
            }
            found.push(texts);
        }
        Ok(found)
    }
}
