//! The window's response times, for the benchmark. It runs real frames, up to and including tessellation.

mod answers;
mod models;
pub use answers::measure_ready_questions;
mod patterns;
mod window;

pub use models::measure_models_place;
pub use patterns::measure_window;
