//! Text as people save and read it. Knows nothing of Unicode's data or of fonts.
//!
//! A file is **decoded** to be read, which forgets how it was saved, or made **editable**, which keeps every byte. A
//! glyph name is bytes, and is **shown** with escapes. A reader's complaint is a **problem**, with its line.

mod editable;
mod encoding;
mod escape;
pub mod json;
mod problem;
mod spreadsheet;
mod stream;
mod unified;
mod wording;
pub mod xml;

pub use editable::{Editable, Line, line_number};
pub use encoding::{Decoded, decode_file, decode_marked};
pub use escape::{escape_bytes, hex_escape, parse_name, printable, show_name};
pub use problem::Problem;
pub use spreadsheet::{guard_cell, unguard_cell};
pub use unified::hunks;
pub use wording::{abbreviated, count, did_you_mean, glyph_label, grouped, listed, nearest, printable_briefly};
