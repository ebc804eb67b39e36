//! What concerns the window as a whole, and no one panel.

mod agreement;
mod autosave;
mod enterprise;
mod faults;
mod leftovers;
mod manual;
mod provenance;
mod versions;
