//! Checks that a source is the one that a font was built from, before the font's renames are exported into it.

use foldhash::HashSet;

use crate::font::{Face, folded_family};
use crate::rename::Plan;
use crate::source::parent_of_generated_glyph;
use crate::text::{count, grouped, printable_briefly};

/// How well a font's glyphs and a source's match.
pub struct SourceMatch {
    /// How many of the font's glyphs the source has.
    found: usize,
    in_font: usize,
    in_source: usize,
    /// The font's family and the source's, if they are not related.
    other_families: Option<[String; 2]>,
}

impl SourceMatch {
    /// A glyph matches by its old or new name, as the source may be fixed already, or by its working name.
    pub fn of(font: &Face, plan: &Plan, source: &Face) -> Self {
        let working_names = source.source_glyphs().iter().map(|glyph| glyph.working_name.as_bytes());
        let known: HashSet<&[u8]> = source.names().iter().chain(working_names).collect();
        let is_generated = |name| !known.contains(name) && parent_of_generated_glyph(name).is_some();
        let glyphs = || plan.before.iter().zip(plan.after.iter()).skip(1).filter(|&(old, _)| !is_generated(old));
        Self {
            found: glyphs().filter(|(old, new)| known.contains(old) || known.contains(new)).count(),
            in_font: glyphs().count(),
            in_source: source.glyph_count() - 1,
            other_families: (!are_related(&font.identity().family, &source.identity().family))
                .then(|| [font, source].map(|face| face.identity().family.clone())),
        }
    }

    /// The number of glyphs that only one of the two has.
    pub fn distance(&self) -> usize {
        self.in_font - self.found + self.in_source.saturating_sub(self.found)
    }

    /// Why the source is not the font's: it has under half of the glyphs. Any two Latin fonts pass that, so under
    /// another family name it may differ by only 20 glyphs or a tenth: 50 in a font of 500.
    pub fn mismatch(&self) -> Option<String> {
        const FEW: usize = 20;
        let found = format!("it has {} of the font's {}", grouped(self.found), count(self.in_font, "glyph"));
        match &self.other_families {
            _ if 2 * self.found < self.in_font => Some(found),
            Some(families) if self.distance() > FEW.max(self.in_font / 10) => {
                let [ours, theirs] = families.each_ref().map(|family| printable_briefly(family));
                let glyphs = count(self.in_source, "glyph");
                Some(format!("it is {theirs}, with {glyphs}, and the font is {ours}; {found}"))
            }
            _ => None,
        }
    }
}

/// "Demo Sans" is related to "DemoSans" and "Demo Sans Light". An empty name, or one in another script, cannot be
/// compared and counts as related.
fn are_related(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(folded_family);
    one.is_ascii() != other.is_ascii() || one.starts_with(&other) || other.starts_with(&one)
}
