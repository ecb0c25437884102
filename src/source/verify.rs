//! Compares a source that was edited and read again with what it should have become.
//!
//! New production names, code points and working names are all verified here, before anything is written.

use foldhash::HashSet;

use super::glyph::Glyph;
use super::renames::{Renames, renamed};
use super::source_font::SourceFont;
use super::{NewCodePoints, Project, are_same_code_points, goadb};
use crate::font::{Error, Face, GlyphId, Names, Result};
use crate::text::abbreviated;

/// What one font is to be after the edits. Its glyph order must always stay.
pub(super) struct Expected<'a> {
    pub face: u32,
    pub working_names: &'a Renames,
    /// `None` if the build may change with the working names: in its production names, glyph classes, widths and
    /// variation sequences. Otherwise the last three must stay.
    pub production_names: Option<&'a Names>,
    /// All other glyphs must keep theirs.
    pub code_points: &'a NewCodePoints,
    /// Whether the feature code must make the same lookups.
    pub keeps_layout: bool,
}

/// For an edited source that cannot be read.
pub(super) fn unreadable(error: Error) -> Error {
    Error::Unverified(error.to_string())
}

pub(super) fn verify(before: &Project, after: &Project, expected: &Expected) -> Result<()> {
    let [before, after] = [before, after].map(|project| project.fonts_and_faces().nth(expected.face as usize));
    let difference = match before.zip(after) {
        Some((before, after)) => Comparison { before, after, expected }.first_difference(),
        None => Some("the source would build other fonts".into()),
    };
    difference.map_or(Ok(()), |difference| Err(Error::Unverified(difference)))
}

struct Comparison<'a> {
    before: (&'a SourceFont, &'a Face),
    after: (&'a SourceFont, &'a Face),
    expected: &'a Expected<'a>,
}

impl Comparison<'_> {
    fn first_difference(&self) -> Option<String> {
        let (old, new) = (self.before.0, self.after.0);
        let mut pairs = GlyphId::enumerate(&old.glyphs).zip(&new.glyphs);
        let is_recounted = old.glyphs.len() != new.glyphs.len();
        let breaks_layout = self.expected.keeps_layout && old.features.layout != new.features.layout;
        pairs
            .find_map(|((id, was), is)| self.in_glyph(id, was, is))
            .or_else(|| self.in_variation_sequences())
            .or_else(|| is_recounted.then(|| "the build would have other glyphs".into()))
            .or_else(|| breaks_layout.then(|| "the feature code would reach other glyphs".into()))
            .or_else(|| self.between_masters())
    }

    fn in_glyph(&self, id: GlyphId, was: &Glyph, is: &Glyph) -> Option<String> {
        let (old, new, names) = (self.before.1, self.after.1, self.expected.production_names);
        let new_code_points = self.expected.code_points.by_glyph.get(&id);
        let keeps_code_points =
            was.code_points == is.code_points || old.cmap.code_points(id) == new.cmap.code_points(id);
        let what = if renamed(&was.name, self.expected.working_names) != &*is.name {
            "would not keep its place in the glyph order"
        } else if new_code_points.is_some_and(|wanted| !are_same_code_points(wanted, &is.code_points)) {
            "would not get its new code points"
        } else if new_code_points.is_none() && !keeps_code_points {
            "would not keep its code points"
        } else if names.is_some_and(|names| names.get(id) != new.names().get(id)) {
            "would get another production name than it should"
        } else if names.is_some() && (was.advance, was.class) != (is.advance, is.class) {
            "would not keep its category"
        } else {
            return None;
        };
        let concerned = [&*was.name, renamed(&was.name, self.expected.working_names), &*is.name];
        let cause = goadb::cause_of_change(self.before.0, self.after.0, &concerned).map(|cause| format!(": {cause}"));
        Some(format!("{} {what}{}", abbreviated(&was.name), cause.unwrap_or_default()))
    }

    /// A sequence may follow the code point of its base glyph, as that of `BASE.uv001` does in Glyphs.
    fn in_variation_sequences(&self) -> Option<String> {
        self.expected.production_names?;
        let recoded = self.expected.code_points.by_glyph.iter();
        let moved: HashSet<char> = recoded
            .flat_map(|(&glyph, new)| self.before.0.glyphs[glyph].code_points.iter().chain(new))
            .copied()
            .collect();
        let [was, is] = [self.before.0, self.after.0]
            .map(|font| Vec::from_iter(font.variation_sequences.iter().filter(|(base, ..)| !moved.contains(base))));
        let alike = was.iter().zip(&is).take_while(|(was, is)| was == is).count();
        let &&(.., glyph) = was.get(alike).or(is.get(alike))?;
        let name = abbreviated(&self.before.0.glyphs.get(usize::from(glyph))?.name);
        Some(format!("the variation sequence of {name} would change; Glyphs reads one in a name such as `BASE.uv001`"))
    }

    /// A new production name must reach every master. They may still disagree about other glyphs.
    fn between_masters(&self) -> Option<String> {
        let names = self.expected.production_names?;
        let is_renamed = |glyph: GlyphId| self.before.1.names().get(glyph) != names.get(glyph);
        let disagreements = self.after.1.faults().iter().filter(|fault| fault.is_other_production_name());
        disagreements.filter_map(|fault| fault.glyph).any(is_renamed).then(|| "the masters would disagree".into())
    }
}
