//! Glyph names to text and back, by the Adobe Glyph List Specification. Knows nothing of fonts.
//!
//! A name is **parts** joined by `_`, and a **suffix** from its first period. Each part is read by its **form**: from
//! one of Adobe's **lists**, or as `uni` or `u` and digits. A **near miss** is almost such a part. A **scheme** is the way
//! back, from text to a name.

mod decode;
pub mod decode_1998;
mod explain;
mod list_hash;
mod lists;
mod near_miss;
pub mod postscript;
mod private_names;
mod scheme;
pub mod spelling;
mod tex_names;

pub use decode::{Form, Lists, decode, is_ligature_suffix, parts, read_part, split_suffix};
pub use explain::{Algorithm, Explanation, explain};
pub use lists::{aglfn_name, listed_names, names_for};
pub use near_miss::{NearMiss, bare_hex};
pub use private_names::standard_reading;
pub use scheme::{Name, Scheme, compact_name, is_catalogue_number};
pub use tex_names::tex_character;
