//! Results to text, JSON and the other formats. Nothing here decides anything.
//!
//! A **report** of findings gets each font as it is done, and then the **summary**; there is a file for each of its
//! formats. The other files each show one command's results, as text and as items of a JSON **document**.

pub mod characters;
pub mod decodings;
pub mod differences;
pub mod encodings;
mod findings;
mod github;
pub mod glyph_list;
mod html;
pub mod json;
mod json_findings;
mod junit;
mod markdown;
pub mod plans;
pub mod proofs;
pub mod rule_docs;
mod sarif;
mod terminal;
mod text;

pub use findings::{Failure, FontReport, Format, Options, Report, Summary};
pub use terminal::{Palette, font_title};
