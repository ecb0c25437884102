//! Results to text, JSON and the other formats. Nothing here decides anything.
//!
//! A **report** of findings gets each font as it is done, and then the **summary**; there is a file for each of its
//! formats. The other files each show one command's results: to people as an account for `digest/`, which tells a
//! `family/` as one thing, and to scripts as items of a JSON **document**.

pub mod characters;
mod concise;
pub mod decodings;
pub mod differences;
pub mod digest;
pub mod encodings;
mod failure;
mod family;
mod finding_rows;
mod findings;
mod format;
mod github;
pub mod glyph_list;
mod html;
pub mod json;
pub mod json_findings;
mod junit;
mod markdown;
pub mod plans;
pub mod proofs;
pub mod rule_docs;
mod sarif;
mod statistics;
mod summary;
mod terminal;
mod text;
pub mod working;

pub use failure::Failure;
pub use family::Member;
pub use findings::{Exhibits, FontReport, Options, Report};
pub use format::Format;
pub use html::Project;
pub use summary::Summary;
pub use terminal::{Screen, font_title};
