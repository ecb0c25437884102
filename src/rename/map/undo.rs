//! Continues a map of working names, so that its undo leads back to the first names of several runs.

use foldhash::{HashMap, HashSet};

use super::Row;
use super::chains::Glyph;
use crate::text::parse_name;

/// The glyphs with the names that they had before the earlier rows were carried out, and the rows that were not.
pub(super) fn continued(glyphs: &[Glyph], earlier: Vec<Row>) -> (Vec<Glyph>, Vec<Row>) {
    let now: HashMap<&[u8], &[u8]> = glyphs.iter().map(|glyph| (&glyph.old[..], &glyph.new[..])).collect();
    let names = |row: &Row| [&row.old, row.new.as_ref().unwrap_or(&row.old)].map(|name| parse_name(name));
    // A plan can be saved before it is carried out, and after a swap the same names are there.
    let is_this_plan = |[old, new]: &[Vec<u8>; 2]| now.get(&old[..]) == Some(&&new[..]);
    let given: HashSet<Vec<u8>> =
        earlier.iter().map(names).filter(|row| !is_this_plan(row)).map(|[_, new]| new).collect();
    let is_done = |row: &Row| {
        let row @ [old, new] = &names(row);
        !is_this_plan(row) && now.contains_key(&new[..]) && (!now.contains_key(&old[..]) || given.contains(old))
    };
    let (done, others): (Vec<_>, Vec<_>) = earlier.into_iter().partition(is_done);
    let first_names: HashMap<Vec<u8>, Vec<u8>> = done.iter().map(names).map(|[old, new]| (new, old)).collect();
    let from_the_start = |glyph: &Glyph| Glyph {
        old: first_names.get(&glyph.old).unwrap_or(&glyph.old).clone(),
        new: glyph.new.clone(),
        code_points: Vec::new(),
        order: glyph.order,
    };
    (glyphs.iter().map(from_the_start).collect(), others)
}
