//! Answers as CSV, and as a workbook.

use super::columns::Column;
use std::collections::BTreeSet;
use std::io::{self, Write};

use super::answer::Answer;
use super::matrix::Matrix;
use crate::export::sheets::{Sheet, kept_as_text, workbook};
use crate::graph::Model;

fn matrix_sheet<'a>(matrix: &'a Matrix, caveat: Option<String>) -> Sheet<'a> {
    let row = move |row: usize| {
        let mark = move |column: usize| {
            if matrix.cells.contains_key(&[row, column]) {
                "x"
            } else {
                ""
            }
            .to_owned()
        };
        [matrix.rows[row].name.clone()]
            .into_iter()
            .chain((0..matrix.columns.len()).map(mark))
            .collect()
    };
    Sheet {
        title: "Matrix".to_owned(),
        headings: [&matrix.title]
            .into_iter()
            .chain(matrix.columns.iter().map(|own| &own.name))
            .cloned()
            .collect(),
        rows: Box::new((0..matrix.rows.len()).map(row)),
        is_matrix: true,
        number_columns: Vec::new(),
        caveat,
    }
}

fn table_sheet<'a>(answer: &'a Answer, models: &'a [Model]) -> Sheet<'a> {
    let Answer {
        template, columns, ..
    } = answer;
    Sheet {
        title: answer.title.clone(),
        headings: columns.iter().map(|own| own.heading(template)).collect(),
        rows: Box::new(answer.matches.iter().map(move |(model, own)| {
            columns
                .iter()
                .map(|column| column.cell(template, &models[*model], own))
                .collect()
        })),
        is_matrix: false,
        number_columns: (0..columns.len())
            .filter(|&own| matches!(columns[own], Column::Property(..)))
            .collect(),
        caveat: answer.caveat.clone(),
    }
}

/// A further first column says which answer a row is of.
fn joined_sheet<'a>(answers: &'a [Answer], models: &'a [Model]) -> Sheet<'a> {
    let columns = BTreeSet::from_iter(answers.iter().flat_map(|own| &own.columns));
    let headings = ["Match of".to_owned()]
        .into_iter()
        .chain(columns.iter().map(|own| own.numbered_heading()))
        .collect();
    let rows = answers
        .iter()
        .flat_map(|answer| answer.matches.iter().map(move |own| (answer, own)))
        .map(move |(answer, (model, own))| {
            let cell = |column| {
                if answer.columns.contains(column) {
                    column.cell(&answer.template, &models[*model], own)
                } else {
                    String::new()
                }
            };
            [answer.title.clone()]
                .into_iter()
                .chain(columns.iter().copied().map(cell))
                .collect()
        });
    Sheet {
        title: String::new(),
        headings,
        rows: Box::new(rows),
        is_matrix: false,
        number_columns: Vec::new(),
        caveat: answers.iter().find_map(|own| own.caveat.clone()),
    }
}

pub(in crate::export) fn write_csv(
    out: &mut dyn Write,
    answers: &[Answer],
    models: &[Model],
) -> io::Result<()> {
    let sheet = match answers {
        [
            Answer {
                matrix: Some(matrix),
                caveat,
                ..
            },
        ] => matrix_sheet(matrix, caveat.clone()),
        [only] => table_sheet(only, models),
        _ => joined_sheet(answers, models),
    };
    let rows = sheet
        .rows
        .map(|row| row.into_iter().map(kept_as_text).collect());
    Sheet {
        headings: sheet.headings.into_iter().map(kept_as_text).collect(),
        rows: Box::new(rows),
        ..sheet
    }
    .write_csv(out)
}

pub(in crate::export) fn write_workbook(
    out: &mut dyn Write,
    answers: &[Answer],
    models: &[Model],
) -> io::Result<()> {
    let sheets = answers.iter().flat_map(|own| {
        own.matrix
            .iter()
            .map(|matrix| matrix_sheet(matrix, own.caveat.clone()))
            .chain([table_sheet(own, models)])
    });
    workbook(out, sheets)
}
