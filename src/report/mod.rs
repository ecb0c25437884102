//! Writes results as text, JSON and the other formats, to any `Write`. Nothing here decides anything or opens a file.
//!
//! - The findings of `check`: `findings.rs` has the [`Report`] trait, and `format.rs` picks the file that implements it
//!   (`text.rs`, `sarif.rs`, `html/`, ...). `totals.rs` adds them up, for `summary.rs` and `statistics.rs`.
//! - The other commands have a file each, such as `proofs.rs`. Renames have `plans.rs` and `plan_totals.rs`.
//! - What they share: `human/` writes text, Markdown and HTML for people, with the fonts of a `family/` merged, and
//!   `json.rs` has the frame of all JSON output.

pub mod characters;
mod concise;
pub mod decodings;
pub mod differences;
pub mod encodings;
pub mod family;
mod finding_rows;
mod findings;
mod format;
mod github;
pub mod glyph_list;
mod html;
pub mod human;
pub mod json;
pub mod json_findings;
mod junit;
mod markdown;
pub mod plan_totals;
pub mod plans;
pub mod proofs;
pub mod rule_docs;
mod sarif;
mod statistics;
mod summary;
mod terminal;
mod text;
mod totals;
pub mod working;

pub use family::{FamilyCounter, FamilyMember};
pub use findings::{FontReport, Options, Report};
pub use format::Format;
pub use html::{Html, HtmlDetails, Invocation};
pub use summary::{Failure, PassedOver, Summary};
pub use terminal::{Screen, font_title};
