//! Merges a rename of working names into an existing map: `a,b` and then `b,c` are saved as `a,c`.

use foldhash::HashMap;

use super::chains::{ExportedGlyph, chains};
use super::row::Row;
use crate::text::Problem;

/// Returns the glyphs with the names that they had before the earlier rows, and the rows that were never applied. A map
/// can be saved without being applied, so the glyphs' current names decide.
pub(super) fn continued(
    glyphs: &[ExportedGlyph],
    mut earlier: Vec<Row>,
) -> Result<(Vec<ExportedGlyph>, Vec<Row>), Problem> {
    let now: HashMap<&[u8], &[u8]> = glyphs.iter().map(|glyph| (&glyph.old[..], &glyph.new[..])).collect();
    let step = |(order, row): (usize, &Row)| {
        let [old, new] = row.names();
        ExportedGlyph { old, new, code_points: Vec::new(), order }
    };
    let steps: Vec<ExportedGlyph> = earlier.iter().enumerate().map(step).collect();
    let mut first_names = HashMap::<&[u8], &[u8]>::default();
    for chain in chains(&steps) {
        let is_this_plan = chain.glyphs.iter().all(|step| now.get(&step.old[..]) == Some(&&step.new[..]));
        if is_this_plan || !chain.glyphs.iter().all(|step| now.contains_key(&step.new[..])) {
            continue;
        } else if chain.is_cycle() {
            let line = earlier[chain.glyphs[0].order].line;
            return Err(Problem::at(line, "it has a swap, and the source does not show whether that was made"));
        } else if !now.contains_key(&chain.glyphs[0].old[..]) {
            first_names.extend(chain.glyphs.iter().map(|step| (&step.new[..], &step.old[..])));
        }
    }
    let mut are_done = steps.iter().map(|step| first_names.get(&step.new[..]) == Some(&&step.old[..]));
    earlier.retain(|_| are_done.next() == Some(false));
    let from_the_start = |glyph: &ExportedGlyph| {
        let old = first_names.get(&glyph.old[..]).map_or_else(|| glyph.old.clone(), |first| first.to_vec());
        ExportedGlyph { old, new: glyph.new.clone(), code_points: Vec::new(), order: glyph.order }
    };
    Ok((glyphs.iter().map(from_the_start).collect(), earlier))
}
