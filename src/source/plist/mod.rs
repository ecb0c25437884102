//! XML property lists with the places of their members, and the names in a UFO's `lib.plist`.
//!
//! - A **member** is a key with its value. The **lib** is the dictionary in `lib.plist`, which has the entries and the
//!   glyph order.
//! - A **revision** adds entries to a lib or takes them out, and the **layout** indents what is new as the file does.
//!
//! [`Dict`] reads one dictionary of a parsed document, and `tree` all of it, for a survey. Nothing is written anew: the
//! results are edits of byte ranges.

mod dict;
mod escapes;
mod indentation;
mod lib_edit;
mod lib_keys;
mod tree;

pub use dict::{Dict, Member, problem_at, text_of};
pub(super) use escapes::Xml;
pub use indentation::string;
pub use lib_edit::{LibEdit, additions};
pub use lib_keys::{GLYPH_ORDER, POSTSCRIPT_NAMES, production_names};
pub use tree::inner_range;
pub(super) use tree::tree;

pub const EMPTY: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict/>
</plist>
"#;
