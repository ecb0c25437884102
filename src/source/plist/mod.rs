//! XML property lists, and edits to the names in a UFO's `lib.plist`.
//!
//! [`Dict`] reads one dictionary, with the place of each member, which is a key and its value. `tree` reads a whole
//! document. `lib_edit` adds and removes production names. No file is written anew: the results are edits of byte
//! ranges.
//!
//! Specification: <https://unifiedfontobject.org/versions/ufo3/conventions/>.

mod dict;
mod escapes;
mod lib_edit;
mod tree;

pub(super) use dict::with_root;
pub use dict::{Dict, Member, problem_at, text_of};
pub(super) use escapes::Xml;
pub use lib_edit::{GLYPH_ORDER, LibEdit, POSTSCRIPT_NAMES, additions, indentation, production_names, string};
pub use tree::inner_range;
pub(super) use tree::tree;

pub const EMPTY: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict/>
</plist>
"#;
