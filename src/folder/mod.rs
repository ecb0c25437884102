//! Runs `check` and `fix` over files in memory, as `run/` does over those on disk. The browser's page is built on it.
//!
//! `finding.rs` picks the fonts, the sources, the configuration and the decisions among the files, `opening.rs` reads
//! them, and `work.rs` takes them through the pipeline.

mod finding;
mod opening;
mod work;

pub use opening::{Input, OpenFolder};
