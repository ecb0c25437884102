//! `public.postscriptNames` in a UFO's `lib.plist`: working names to final names.

mod dict;
mod layout;

use foldhash::{HashMap, HashSet};

use dict::{Dict, Member, problem_at, text_of};
use layout::Layout;

use super::Row;
use super::chains::{Chain, Glyph, chains};
use super::export::Written;
use crate::text::{Editable, Problem, count, grouped, line_number, printable, show_name, xml};

const POSTSCRIPT_NAMES: &str = "public.postscriptNames";

pub(super) const EMPTY: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict/>
</plist>
"#;

/// Of a repeated key the last counts, as it does for a compiler.
fn final_names<'a>(lib: &Dict<'a>) -> Result<Option<Dict<'a>>, Problem> {
    let Some(member) = lib.members.iter().rfind(|member| member.name == POSTSCRIPT_NAMES) else { return Ok(None) };
    let names = Dict::new(member.value)?;
    match names.members.iter().find(|member| !member.value.has_tag_name("string")) {
        Some(other) => Err(problem_at(other.key, format!("the new name for `{}` must be a string", other.name))),
        None => Ok(Some(names)),
    }
}

/// The XML, and where it starts: parsers take nothing before its declaration.
fn without_lead(text: &str) -> (&str, usize) {
    let xml = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
    (xml, text.len() - xml.len())
}

pub(super) fn read(text: &str) -> Result<Vec<Row>, Problem> {
    let (xml, start) = without_lead(text);
    let lines_before = line_number(text, start) - 1;
    rows(xml, 1 + lines_before)
        .map_err(|problem| Problem { line: problem.line.map(|line| line + lines_before), ..problem })
}

fn rows(xml: &str, mut line: usize) -> Result<Vec<Row>, Problem> {
    let document = xml::parse(xml)?;
    let names = final_names(&Dict::root(&document)?)?;
    let names = names.ok_or_else(|| Problem::new(format!("it has no `{POSTSCRIPT_NAMES}` dictionary")))?;
    let mut counted = 0;
    let rows = names.members.into_iter().map(|Member { name, key, value }| {
        line += xml[counted..key.range().start].matches('\n').count();
        counted = key.range().start;
        Row { old: name, new: Some(text_of(value)), line }
    });
    Ok(rows.collect())
}

/// Where the lib already gives a source glyph the old name, that glyph gets the new one. Any other property list must
/// have the dictionary already.
pub(super) fn edit(file: &Editable, glyphs: &[Glyph], is_lib: bool) -> Result<Written, Problem> {
    let (xml, start) = without_lead(file.text());
    let document = xml::parse(xml)?;
    let root = Dict::root(&document)?;
    let names = final_names(&root)?;
    if names.is_none() && !is_lib {
        return Err(Problem::new(format!("it is no lib.plist, and has no `{POSTSCRIPT_NAMES}`")));
    }
    let members = names.as_ref().map_or(&[][..], |names| &names.members);
    let by_final_name: HashMap<String, &Member> =
        members.iter().map(|member| (text_of(member.value), member)).collect();
    let by_working_name: HashMap<&str, &Member> = members.iter().map(|member| (&*member.name, member)).collect();
    let order = glyph_order(&root);
    let is_done = |chain: &Chain| {
        let has_new_name = |glyph: &&Glyph| by_final_name.contains_key(&spelled(&glyph.new));
        let gives_new_name = |glyph: &&Glyph| {
            by_working_name
                .get(&*spelled(&glyph.old))
                .is_some_and(|member| text_of(member.value) == spelled(&glyph.new))
        };
        chain.glyphs.iter().all(gives_new_name)
            || chain.glyphs.iter().all(has_new_name) && !by_final_name.contains_key(&spelled(&chain.glyphs[0].old))
            || is_swapped_already(chain, &by_final_name, &order)
    };
    let (mut edits, mut added) = (Vec::new(), Vec::new());
    let mut edited = HashSet::default();
    for glyph in chains(glyphs).into_iter().filter(|chain| !is_done(chain)).flat_map(|chain| chain.glyphs) {
        let (old, value) = (spelled(&glyph.old), format!("<string>{}</string>", xml::escape(&spelled(&glyph.new))));
        match by_final_name.get(&old).or_else(|| by_working_name.get(&*old)) {
            Some(member) if edited.insert(member.value.id()) => edits.push((member.value.range(), value)),
            Some(_) => {}
            None => added.push((old, value)),
        }
    }
    let summary = format!("{} changed, {} added", count(edits.len(), "name"), grouped(added.len()));
    let layout = Layout::new(xml, &root, file.line_end());
    added.sort();
    match names {
        _ if added.is_empty() => {}
        Some(names) => edits.extend(layout.insertions(&names, &added)),
        None => {
            let value = layout.dict(&layout.inner_break(&root), &added);
            edits.extend(layout.insertions(&root, &[(POSTSCRIPT_NAMES.into(), value)]));
        }
    }
    let edits = edits.into_iter().map(|(range, text)| (start + range.start..start + range.end, text));
    Ok(Written { bytes: file.with(edits.collect()), summary, warnings: Vec::new() })
}

/// Each working name's place in `public.glyphOrder`, which compilers follow.
fn glyph_order(lib: &Dict) -> HashMap<String, usize> {
    let list = lib.members.iter().rfind(|member| member.name == "public.glyphOrder");
    let names = list.into_iter().flat_map(|list| list.value.children()).filter(|child| child.has_tag_name("string"));
    names.map(text_of).zip(0..).collect()
}

/// After a swap the lib has the same final names as before, so only the order of their glyphs can tell.
fn is_swapped_already(chain: &Chain, by_final_name: &HashMap<String, &Member>, order: &HashMap<String, usize>) -> bool {
    let places = chain.glyphs.iter().map(|glyph| {
        let name = spelled(&glyph.new);
        let working_name = by_final_name.get(&name).map_or(&name, |member| &member.name);
        Some((glyph.order, *order.get(working_name)?))
    });
    let Some(mut places) = places.collect::<Option<Vec<_>>>().filter(|_| chain.is_cycle()) else { return false };
    places.sort_unstable();
    places.is_sorted_by_key(|&(_, in_lib)| in_lib)
}

/// Working names may be any text, and the compiler must find them as they are.
fn spelled(name: &[u8]) -> String {
    let is_text = |name: &&str| !name.is_ascii() && printable(name) == *name;
    str::from_utf8(name).ok().filter(is_text).map_or_else(|| show_name(name), str::to_owned)
}
