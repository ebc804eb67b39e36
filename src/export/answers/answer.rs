//! Some matches, with the columns to show of them.

use super::columns::{Column, ColumnChoice};
use super::matrix::Matrix;
use crate::graph::ModelId;
use crate::matching::{Locator, Occurrence};
use crate::pattern::Template;
use crate::wording::grouped;
use crate::{Error, Result, Stop};

pub(crate) type Match = (ModelId, Occurrence);

#[derive(Clone)]
pub(crate) struct Answer {
    pub title: String,
    pub template: Template,
    pub matches: Vec<Match>,
    pub columns: Vec<Column>,
    /// It is written before the table, or in its place.
    pub matrix: Option<Matrix>,
    /// Why these are not all the matches.
    pub caveat: Option<String>,
}

impl Answer {
    /// Of all answers of one file together, since they are held in memory.
    const MOST_MATCHES: usize = 5_000_000;

    /// An answer for each template, with its title and the models to look in. `limit` is for each model.
    pub(crate) fn of_each(
        questions: impl Iterator<Item = (String, Template, Vec<ModelId>)>,
        locator: &Locator,
        (limit, choice): (Option<usize>, &ColumnChoice),
        stop: &Stop,
    ) -> Result<Vec<Self>> {
        let (mut room, mut answers) = (Self::MOST_MATCHES, Vec::new());
        for (title, template, models) in questions {
            let (mut matches, mut is_cut) = (Vec::new(), false);
            for model in models {
                let most = limit.unwrap_or(usize::MAX);
                let mut own = locator.occurrences(&template, model, most.min(room) + 1, stop)?;
                is_cut |= own.len() > most;
                own.truncate(most);
                room = room.checked_sub(own.len()).ok_or_else(|| {
                    Error::usage(format!(
                        "the table would have more than {} rows",
                        grouped(Self::MOST_MATCHES as u128)
                    ))
                    .remedy("List fewer for each model, with --occurrences N")
                })?;
                matches.extend(own.into_iter().map(|own| (model, own)));
            }
            let caveat = match limit.filter(|_| is_cut) {
                _ if stop.is_stopped() => Some("Incomplete: the search was stopped.".to_owned()),
                limit => limit
                    .map(|most| format!("Incomplete: at most {most} of each model are listed.")),
            };
            answers.push(Self {
                columns: choice.columns(&template, locator.models(), &matches),
                title,
                template,
                matches,
                matrix: None,
                caveat,
            });
        }
        Ok(answers)
    }
}
