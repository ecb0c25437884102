//! The keys of a UFO's lib that names are written under.

use super::dict::{Dict, problem_at};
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
