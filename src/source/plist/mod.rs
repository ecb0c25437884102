//! XML property lists with the places of their members, and the names in a UFO's `lib.plist`.

mod dict;
mod layout;
mod revision;
mod tree;

use std::ops::Range;

pub use dict::{Dict, Member, problem_at, text_of};
use layout::Layout;
pub use revision::Revision;
pub use tree::inner_range;
pub(super) use tree::tree;

use crate::text::{Problem, xml};

pub const GLYPH_ORDER: &str = "public.glyphOrder";
pub const POSTSCRIPT_NAMES: &str = "public.postscriptNames";

pub const EMPTY: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict/>
</plist>
"#;

/// The dictionary from working names to final names, if the lib has one.
pub fn final_names<'a>(lib: &Dict<'a>) -> Result<Option<Dict<'a>>, Problem> {
    let Some(names) = lib.get(POSTSCRIPT_NAMES).map(Dict::new).transpose()? else { return Ok(None) };
    match names.members.iter().find(|member| !member.value.has_tag_name("string")) {
        Some(other) => Err(problem_at(other.key, format!("the new name for `{}` must be a string", other.name))),
        None => Ok(Some(names)),
    }
}

pub fn string(text: &str) -> String {
    format!("<string>{}</string>", xml::escape(text))
}

/// The edits that add members, each a working name and its value's XML, to a lib's [`final_names`].
pub fn additions(
    lib: &Dict,
    names: Option<&Dict>,
    mut added: Vec<(String, String)>,
    line_end: &str,
) -> Vec<(Range<usize>, String)> {
    let layout = Layout::new(lib.node.document().input_text(), lib, line_end);
    added.sort();
    match names {
        _ if added.is_empty() => Vec::new(),
        Some(names) => layout.insertions(names, &added),
        None => layout.insertions(lib, &[(POSTSCRIPT_NAMES.into(), layout.dict(&layout.inner_break(lib), &added))]),
    }
}
