//! The window's response times, for the benchmark. It runs real frames, up to and including tessellation.

mod models;
mod patterns;
mod window;

pub use models::measure_models_place;
pub use patterns::measure_window;
