//! The production names in a UFO's lib, and the edits that add some, remove some, and lengthen its glyph order.

use std::ops::Range;

use super::dict::{Dict, Member, problem_at};
use super::indentation::{Indentation, string};
use crate::source::file::Edits;
use crate::text::Problem;

pub const GLYPH_ORDER: &str = "public.glyphOrder";
pub const POSTSCRIPT_NAMES: &str = "public.postscriptNames";

/// The dictionary from working names to production names, if the lib has one.
pub fn production_names<'a>(lib: &Dict<'a>) -> Result<Option<Dict<'a>>, Problem> {
    let Some(names) = lib.get(POSTSCRIPT_NAMES).map(Dict::new).transpose()? else { return Ok(None) };
    match names.members.iter().find(|member| !member.value.has_tag_name("string")) {
        Some(other) => Err(problem_at(other.key, format!("the new name for `{}` must be a string", other.name))),
        None => Ok(Some(names)),
    }
}

pub struct LibEdit<'a> {
    /// What each key of `public.postscriptNames` will be once it is renamed, or `None` to remove it.
    pub key: &'a dyn Fn(&str) -> Option<String>,
    /// Working names and their production names.
    pub added: Vec<(String, String)>,
    pub appended_to_order: Vec<String>,
}

/// The edit that removes a member, with the white space before it.
fn removal(member: &Member) -> (Range<usize>, String) {
    let before = &member.key.document().input_text()[..member.key.range().start];
    (before.trim_end().len()..member.value.range().end, String::new())
}

impl LibEdit<'_> {
    /// One edit can lie within another, as when the last key goes and its dictionary too. The outer one then counts.
    pub fn edits(self, lib: &Dict, line_end: &str) -> Result<Edits, Problem> {
        let indentation = Indentation::new(lib, line_end);
        let (mut edits, mut new_keys) = (Vec::new(), Vec::new());
        let order: Vec<_> = self.appended_to_order.iter().map(|name| string(name)).collect();
        match lib.get(GLYPH_ORDER) {
            _ if order.is_empty() => {}
            Some(array) => edits.push(indentation.appended(array, &order)),
            None => new_keys.push((GLYPH_ORDER.into(), indentation.array(&indentation.inner_break(lib), &order))),
        }
        let mut names = production_names(lib)?;
        if let Some(names) = &mut names {
            let removed: Vec<_> = names.members.extract_if(.., |member| (self.key)(&member.name).is_none()).collect();
            edits.extend(removed.iter().map(removal));
            // New keys are sorted among the old ones as those will be written.
            names.members.iter_mut().for_each(|member| member.name = (self.key)(&member.name).unwrap_or_default());
            let is_emptied = !removed.is_empty() && names.members.is_empty() && self.added.is_empty();
            if is_emptied {
                edits.extend(lib.members.iter().filter(|member| member.name == POSTSCRIPT_NAMES).map(removal));
            }
        }
        let added = self.added.into_iter().map(|(name, stated)| (name, string(&stated))).collect();
        edits.extend(insertions(&indentation, lib, names.as_ref(), added, new_keys));
        Ok(edits)
    }
}

/// The edits that add members, each a working name and its value's XML, to a lib's [`production_names`].
pub fn additions(lib: &Dict, names: Option<&Dict>, added: Vec<(String, String)>, line_end: &str) -> Edits {
    insertions(&Indentation::new(lib, line_end), lib, names, added, Vec::new())
}

/// `new_keys` are for the lib itself. They must go in with one call, as an empty `<dict/>` is replaced as a whole.
fn insertions(
    indentation: &Indentation,
    lib: &Dict,
    names: Option<&Dict>,
    mut added: Vec<(String, String)>,
    mut new_keys: Vec<(String, String)>,
) -> Edits {
    added.sort();
    let mut edits = Edits::new();
    match names {
        _ if added.is_empty() => {}
        Some(names) => edits = indentation.insertions(names, &added),
        None => new_keys.push((POSTSCRIPT_NAMES.into(), indentation.dict(&indentation.inner_break(lib), &added))),
    }
    if !new_keys.is_empty() {
        edits.extend(indentation.insertions(lib, &new_keys));
    }
    edits
}
