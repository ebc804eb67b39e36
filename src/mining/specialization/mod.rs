//! The search under a label hierarchy, after Taxogram (Cakmak and Ozsoyoglu, 2008) and jCan.
//!
//! Most patterns under a hierarchy differ only in how specific their labels are. So the occurrences of each general
//! shape are found once, and its patterns are the closed sets of labels in that table.
//!
//! - [`label groups`] groups the labels, and arranges the models by those groups.
//! - [`shapes`] grows general shapes, one edge at a time.
//! - [`tabulation`] counts a shape's embeddings by the labels they meet.
//! - [`label_sets`] finds the closed sets of labels in such a table, and [`patterns`] makes results of them.
//! - [`levels`] leads the way, and hands over to the ordinary search where tables cost too much.

mod label_groups;
mod label_sets;
mod level;
pub(super) mod levels;
mod meter;
mod patterns;
mod shapes;
mod tabulation;
