//! A pattern in words: a title, a sentence, and a line of its links.

mod gist;
mod nouns;
mod question;
mod sentence;
mod title;
mod words;

pub(crate) use question::{question, relation_in_words, type_in_words};
pub(crate) use sentence::sentence;
pub(crate) use title::title;
pub(crate) use words::in_words;
