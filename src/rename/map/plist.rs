//! `public.postscriptNames` in a UFO's [`lib.plist`](https://unifiedfontobject.org/versions/ufo3/lib.plist/) as a map,
//! from working names to production names. An export changes only the values that it must.

use foldhash::{HashMap, HashSet};

use super::chains::{Chain, ExportedGlyph, chains};
use super::row::{MapContent, Row};
use crate::source::plist::{Dict, GLYPH_ORDER, Member, POSTSCRIPT_NAMES, additions, production_names, string, text_of};
use crate::text::{Editable, Problem, count, grouped, line_number, printable, show_name, xml};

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
        Row::new(name, text_of(value), line)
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

/// Finds the key that a rename belongs to, and the renames that are already made.
struct Index<'a> {
    by_production_name: HashMap<String, &'a Member<'a>>,
    by_working_name: HashMap<&'a str, &'a Member<'a>>,
    /// Each working name's place in `public.glyphOrder`, which compilers follow.
    order: HashMap<String, usize>,
}

impl<'a> Index<'a> {
    fn new(lib: &Dict, production_names: &'a [Member<'a>]) -> Self {
        Self {
            by_production_name: production_names.iter().map(|member| (text_of(member.value), member)).collect(),
            by_working_name: production_names.iter().map(|member| (&*member.name, member)).collect(),
            order: lib.strings(GLYPH_ORDER).zip(0..).collect(),
        }
    }

    /// The member that gives this name to a glyph, else the one that has it as its key.
    fn member_for(&self, old: &str) -> Option<&'a Member<'a>> {
        self.by_production_name.get(old).or_else(|| self.by_working_name.get(old)).copied()
    }

    /// Whether an earlier export has made these renames.
    fn is_done(&self, chain: &Chain) -> bool {
        let is_given = |name: &[u8]| self.by_production_name.contains_key(&spelled(name));
        let is_given_under_old_name = |glyph: &&ExportedGlyph| {
            let member = self.by_working_name.get(&*spelled(&glyph.old));
            member.is_some_and(|member| text_of(member.value) == spelled(&glyph.new))
        };
        let has_only_new_names =
            chain.glyphs.iter().all(|glyph| is_given(&glyph.new)) && !is_given(&chain.glyphs[0].old);
        // After a swap the same production names are there as before, so only the order of their glyphs can tell.
        let is_swapped = chain.is_cycle() && chain.is_in_order(|glyph| self.position(&glyph.new)) == Some(true);
        has_only_new_names || is_swapped || chain.glyphs.iter().all(is_given_under_old_name)
    }

    fn position(&self, production_name: &[u8]) -> Option<usize> {
        let name = spelled(production_name);
        self.order.get(self.by_production_name.get(&name).map_or(&name, |member| &member.name)).copied()
    }
}

/// A name as it is written in the plist. Printable non-ASCII text is not escaped, or the compiler would miss the glyph.
fn spelled(name: &[u8]) -> String {
    let is_text = |name: &&str| !name.is_ascii() && printable(name) == *name;
    str::from_utf8(name).ok().filter(is_text).map_or_else(|| show_name(name), str::to_owned)
}
