//! `public.postscriptNames` in a UFO's [`lib.plist`](https://unifiedfontobject.org/versions/ufo3/lib.plist/) as a map,
//! from working names to production names. An export changes only the values that it must.

mod index;

use foldhash::HashSet;

use index::{Index, spelled};

use super::chains::{ExportedGlyph, chains};
use super::row::{MapContent, Row};
use crate::source::plist::{Dict, Member, POSTSCRIPT_NAMES, additions, production_names, string, text_of};
use crate::text::{Editable, Problem, count, grouped, line_number, xml};

pub(super) fn read(text: &str) -> Result<Vec<Row>, Problem> {
    let (xml, start) = xml::without_lead(text);
    let lines_before = line_number(text, start) - 1;
    rows(xml, 1 + lines_before)
        .map_err(|problem| Problem { line: problem.line.map(|line| line + lines_before), ..problem })
}

fn rows(xml: &str, mut line: usize) -> Result<Vec<Row>, Problem> {
    let document = xml::parse(xml)?;
    let names = production_names(&Dict::root(&document)?)?;
    let names = names.ok_or_else(|| Problem::new(format!("it has no `{POSTSCRIPT_NAMES}` dictionary")))?;
    let mut counted = 0;
    let rows = names.members.into_iter().map(|Member { name, key, value }| {
        line += xml[counted..key.range().start].matches('\n').count();
        counted = key.range().start;
        Row { old: name, new: Some(text_of(value)), line, scope: None }
    });
    Ok(rows.collect())
}

/// A key that has the old name as its value gets the new one; otherwise the old name becomes a key. Only a lib.plist
/// may gain the dictionary: any other property list must have it already.
pub(super) fn edit(file: &Editable, glyphs: &[ExportedGlyph], is_lib: bool) -> Result<MapContent, Problem> {
    let (xml, start) = xml::without_lead(file.text());
    let document = xml::parse(xml)?;
    let root = Dict::root(&document)?;
    let names = production_names(&root)?;
    if names.is_none() && !is_lib {
        return Err(Problem::new(format!("it is not a lib.plist, and has no `{POSTSCRIPT_NAMES}`")));
    }
    let index = Index::new(&root, names.as_ref().map_or(&[], |names| &names.members));
    let (mut edits, mut added) = (Vec::new(), Vec::new());
    let mut edited = HashSet::default();
    for glyph in chains(glyphs).into_iter().filter(|chain| !index.is_done(chain)).flat_map(|chain| chain.glyphs) {
        let (old, value) = (spelled(&glyph.old), string(&spelled(&glyph.new)));
        match index.member_for(&old) {
            Some(member) if edited.insert(member.value.id()) => edits.push((member.value.range(), value)),
            Some(_) => {}
            None => added.push((old, value)),
        }
    }
    let summary = format!("{} changed, {} added", count(edits.len(), "name"), grouped(added.len()));
    edits.extend(additions(&root, names.as_ref(), added, file.line_end()));
    let edits = edits.into_iter().map(|(range, text)| (start + range.start..start + range.end, text));
    Ok(MapContent { bytes: file.with(edits.collect()), summary, warnings: Vec::new() })
}
