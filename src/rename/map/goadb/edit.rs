//! Puts new production names into an existing GlyphOrderAndAliasDB, without changing what makeotf encodes.

use super::index::{Accepted, Index};
use super::new_line;
use crate::rename::map::chains::{ExportedGlyph, chains};
use crate::rename::map::row::MapContent;
use crate::source::goadb::{Line, appended, lines, makeotf, without_comment};
use crate::text::{Editable, Problem, count, grouped, show_name};

/// One rename can free what another needs, so refused ones are tried again. The limit keeps the time linear.
const MOST_ROUNDS: usize = 8;

pub(in crate::rename::map) fn edit(file: &Editable, glyphs: &[ExportedGlyph]) -> Result<MapContent, Problem> {
    let lines = lines(file.text())?;
    let Some(first) = lines.first() else { return fill(file, glyphs) };
    let index = Index::new(&lines, glyphs);
    let gap = |line: &Line| line.gap(file.text());
    let (accepted, warnings) = accept(&index, glyphs);
    let (mut edits, mut added, mut changed) = (Vec::new(), Vec::new(), 0);
    for glyph in accepted {
        let third = makeotf::third_column(&glyph.new, &glyph.code_points, |name| index.may_have_glyph(name));
        for line in index.lines_of(&glyph.old) {
            changed += 1;
            edits.push((line.production_name_at.clone(), show_name(&glyph.new)));
            let end = line.working_name_at.end;
            let third = third.as_ref().filter(|_| line.code_points.is_none());
            edits.extend(third.map(|third| (end..end, format!("{}{third}", gap(line)))));
        }
        // makeotf leaves the working name on a glyph that has no line.
        if index.lines_of(&glyph.old).is_empty() {
            added.push(new_line(glyph, third, gap(first)) + file.line_end());
        }
    }
    edits.extend((!added.is_empty()).then(|| appended(file.text(), file.line_end(), &added.concat())));
    let summary = format!("{} changed, {} added", count(changed, "line"), grouped(added.len()));
    Ok(MapContent { bytes: file.with(edits), summary, warnings })
}

/// The glyphs whose renames the file can take, and why it cannot take the others.
fn accept<'a>(index: &Index, glyphs: &'a [ExportedGlyph]) -> (Vec<&'a ExportedGlyph>, Vec<Problem>) {
    let mut pending: Vec<_> = chains(glyphs).into_iter().filter(|chain| !index.is_done(chain)).collect();
    let (mut accepted, mut done, mut warnings) = (Vec::new(), Accepted::default(), Vec::new());
    for _ in 0..MOST_ROUNDS {
        let before = accepted.len();
        warnings.clear();
        for chain in std::mem::take(&mut pending) {
            let obstacles = index.obstacles(&chain, &done);
            if obstacles.is_empty() {
                done.add(&chain);
                accepted.extend(chain.glyphs);
            } else {
                warnings.extend(obstacles);
                pending.push(chain);
            }
        }
        if accepted.len() == before {
            break;
        }
    }
    (accepted, warnings)
}

/// A file of comments alone gets every glyph.
fn fill(file: &Editable, glyphs: &[ExportedGlyph]) -> Result<MapContent, Problem> {
    if crate::text::Line::all(file.text()).any(|line| !without_comment(line.text).is_empty()) {
        return Err(Problem::new("it has no names"));
    }
    let bytes = file.with(vec![appended(file.text(), file.line_end(), &super::write(glyphs, file.line_end()))]);
    Ok(MapContent { bytes, summary: format!("{} added", count(glyphs.len(), "line")), warnings: Vec::new() })
}
