//! Adds entries to a UFO's lib and takes some out, and lengthens its glyph order.

use std::ops::Range;

use super::dict::{Dict, Member};
use super::layout::Layout;
use super::{GLYPH_ORDER, POSTSCRIPT_NAMES, final_names, string};
use crate::text::Problem;

pub struct Revision<'a> {
    /// Each key that stays as it will be written, or `None` to take its entry out.
    pub key: &'a dyn Fn(&str) -> Option<String>,
    /// Working names and their entries.
    pub added: Vec<(String, String)>,
    pub appended_to_order: Vec<String>,
}

/// With the white space before it.
fn removal(member: &Member) -> (Range<usize>, String) {
    let before = &member.key.document().input_text()[..member.key.range().start];
    (before.trim_end().len()..member.value.range().end, String::new())
}

impl Revision<'_> {
    /// An edit can lie within another, which then takes its place.
    pub fn edits(self, lib: &Dict, line_end: &str) -> Result<Vec<(Range<usize>, String)>, Problem> {
        let layout = Layout::new(lib.node.document().input_text(), lib, line_end);
        let mut added: Vec<_> = self.added.into_iter().map(|(name, entry)| (name, string(&entry))).collect();
        added.sort();
        let (mut edits, mut new_keys) = (Vec::new(), Vec::new());
        let order: Vec<_> = self.appended_to_order.iter().map(|name| string(name)).collect();
        match lib.get(GLYPH_ORDER) {
            _ if order.is_empty() => {}
            Some(array) => edits.push(layout.appended(array, &order)),
            None => new_keys.push((GLYPH_ORDER.into(), layout.array(&layout.inner_break(lib), &order))),
        }
        match final_names(lib)? {
            Some(mut names) => {
                let removed: Vec<_> =
                    names.members.extract_if(.., |member| (self.key)(&member.name).is_none()).collect();
                edits.extend(removed.iter().map(removal));
                names.members.iter_mut().for_each(|member| member.name = (self.key)(&member.name).unwrap_or_default());
                if !added.is_empty() {
                    edits.extend(layout.insertions(&names, &added));
                } else if names.members.is_empty() && !removed.is_empty() {
                    edits.extend(lib.members.iter().filter(|member| member.name == POSTSCRIPT_NAMES).map(removal));
                }
            }
            None if added.is_empty() => {}
            None => new_keys.push((POSTSCRIPT_NAMES.into(), layout.dict(&layout.inner_break(lib), &added))),
        }
        if !new_keys.is_empty() {
            edits.extend(layout.insertions(lib, &new_keys));
        }
        Ok(edits)
    }
}
