//! Says why makeotf would not build an edited GOADB as planned.

use crate::font::{Fault, FaultKind, SkipCause, SkippedLine};
use crate::source::glyph::{Glyph, index_of};
use crate::source::naming::UseProductionNames;
use crate::source::source_font::SourceFont;
use crate::text::printable_briefly;

/// `names` are the working names of the glyphs that would change. `None` if nothing in a GOADB explains it.
pub(in crate::source) fn cause_of_change(before: &SourceFont, after: &SourceFont, names: &[&str]) -> Option<String> {
    let in_old_line =
        |(fault, cause): (&Fault, &SkipCause)| format!("{}; {}", cause.problem(&fault.at.to_string()), cause.advice());
    // A glyph without a line ships under its working name, and the line that is to keep that name may be illegal.
    let in_new_line = |(fault, cause): (&Fault, &SkipCause)| {
        let line = format!("the new line for {}", printable_briefly(fault.stray_name().unwrap_or("it")));
        format!("{}; give the glyph a line with a legal production name first", cause.problem(&line))
    };
    skipped_line(before, names)
        .map(in_old_line)
        .or_else(|| skipped_line(after, names).map(in_new_line))
        .or_else(|| misplaced_glyph(after, names))
        .or_else(|| misplaced_glyph(before, names))
}

fn skipped_line<'a>(font: &'a SourceFont, names: &[&str]) -> Option<(&'a Fault, &'a SkipCause)> {
    font.faults.iter().find_map(|fault| {
        let FaultKind::SkippedLine(SkippedLine { working_name, cause }) = &fault.kind else { return None };
        let is_concerned = cause.is_of_many_lines() || names.iter().any(|&it| working_name.as_deref() == Some(it));
        is_concerned.then_some((fault, cause))
    })
}

/// One of these glyphs has the place of another, or gives its place to one. See `Records::place`.
fn misplaced_glyph(font: &SourceFont, names: &[&str]) -> Option<String> {
    let index = matches!(font.use_production_names, UseProductionNames::Verbatim).then(|| index_of(&font.glyphs))?;
    let is_misplaced = |glyph: &&Glyph| glyph.has_other_production_name() && index.contains_key(glyph.stated_name());
    let is_concerned = |glyph: &&Glyph| names.contains(&&*glyph.name) || names.contains(&glyph.stated_name());
    let name = printable_briefly(font.glyphs.iter().filter(is_misplaced).find(is_concerned)?.stated_name());
    Some(format!("makeotf moves the glyph with the production name {name} to the line with that working name"))
}
