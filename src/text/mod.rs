//! Reads, edits and prints text. Knows nothing of Unicode's data or of fonts.
//!
//! | Job | Files |
//! |---|---|
//! | Read a file in any encoding | `encoding`; `stream` for a large one; `json`, `xml`; `problem` and `file_error` are their errors |
//! | Edit a file and keep every other byte | `editable`; `unified` shows the edits as a diff |
//! | Compare paths | `path` |
//! | Print untrusted names safely | `escape`, `spreadsheet` |
//! | Word a message | `wording` |

mod editable;
mod encoding;
mod escape;
mod file_error;
pub mod json;
pub mod path;
mod problem;
mod spreadsheet;
mod stream;
mod unified;
mod wording;
pub mod xml;

pub use editable::{Editable, Line, line_number};
pub use encoding::{Decoded, decode_file, decode_marked};
pub use escape::{escape_bytes, hex_escape, parse_name, printable, show_name};
pub use file_error::{FileError, FileResult, cause};
pub use problem::Problem;
pub use spreadsheet::{guard_cell, unguard_cell};
pub use unified::hunks;
pub use wording::{
    abbreviated, count, did_you_mean, glyph_label, grouped, listed, nearest, printable_briefly, some_of,
};
