//! The matches of a template or a pattern as a table or a matrix, for the window and for spreadsheets.

mod answer;
mod columns;
mod matrix;
mod write;

pub(crate) use answer::{Answer, Match};
pub(crate) use columns::{Column, ColumnChoice};
pub(crate) use matrix::Matrix;
pub(super) use write::{write_csv, write_workbook};
