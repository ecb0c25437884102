//! Text as people save and read it. Knows nothing of Unicode's data or of fonts.

mod encoding;
mod escape;
mod spreadsheet;
mod wording;

pub use encoding::{Decoded, decode_file, decode_marked, line_number};
pub use escape::{escape_bytes, hex_escape, parse_name, printable, show_name};
pub use spreadsheet::{guard_cell, unguard_cell};
pub use wording::{abbreviated, count, did_you_mean, grouped, nearest};
