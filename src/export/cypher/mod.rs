//! Cypher: a query for each pattern, and a script that loads models into Kuzu for those queries.

mod kuzu;
mod queries;
mod schema;

pub(super) use kuzu::write_models;
pub(super) use queries::write;
