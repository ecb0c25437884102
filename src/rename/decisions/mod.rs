//! What a person has decided about single glyphs: a name, code points, or that a finding is to stay.
//!
//! | Step | File |
//! |---|---|
//! | Read the table | `table.rs`, with each line a `row.rs` |
//! | Find each row's glyph in a face, and tell whether the row has been carried out | `matching.rs` |
//! | Combine the rows into one decision for each glyph, which the planner and the rules obey | `resolving.rs`, `decided.rs` |
//! | Refuse the rows that cannot be obeyed | `obeying.rs` |

mod decided;
mod matching;
mod obeying;
mod resolving;
mod row;
mod table;

pub use decided::Decided;
pub use obeying::{assign_names, encode, require_names_free, require_unique_names};
pub use resolving::DecisionsFor;
pub use table::Decisions;
