//! Glyph names to text and back, by the [Adobe Glyph List Specification]. Knows nothing of fonts.
//!
//! `f_uni0069.alt` has the base `f_uni0069`, the parts `f` and `uni0069` (the specification's components), and the
//! suffix `.alt`.
//!
//! | Job | Files |
//! |---|---|
//! | Name to text | `decode` with Adobe's `lists`; `decode_1998` as old software does it; `explain` for people |
//! | Text to name | `scheme`; `spelling` says which names are legal |
//! | Names that mean something else | `near_miss` (`uni00e9`), `private_names` (`Asmall`), `tex_names` (`cdot`) |
//! | Names that old software asks for | `postscript` |
//!
//! [Adobe Glyph List Specification]: https://github.com/adobe-type-tools/agl-specification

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
