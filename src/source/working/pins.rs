//! Works out which production names must be pinned for a font to keep them under new working names.

use super::{Renames, renamed};
use crate::font::{Error, GlyphId, Result};
use crate::source::glyph::{Glyph, ProductionName};
use crate::source::naming::{BuiltNames, Clash, Naming};
use crate::source::source_font::WorkingRenames;
use crate::text::abbreviated;

/// The production names to write, by the old working names. The format says what holds without any pin:
/// `production_name` gives that of a glyph under its new working name, and `has_production_names` whether any is left.
pub(in crate::source) fn production_names_to_pin(
    &WorkingRenames { font, face, renames, .. }: &WorkingRenames,
    production_name: impl Fn(&Glyph, &str) -> Option<String>,
    has_production_names: impl Fn(&[Glyph]) -> bool,
) -> Result<Renames> {
    let is_renamed = |glyph: &Glyph| renames.contains_key(&*glyph.name);
    let Some(first) = font.glyphs.iter().find(|glyph| is_renamed(glyph)) else { return Ok(Renames::default()) };
    if let Some(off) =
        font.why_working_names_ship().filter(|_| font.warning_of_unshippable_instances(renames).is_none())
    {
        return Err(Error::Refused(format!(
            "{off}, so the font would get a new name for {}; add --no-pins to let it, \
                 or --production-names if the build turns them on",
            abbreviated(&first.name)
        )));
    }
    let after = |glyph: &Glyph| {
        let new = renamed(&glyph.name, renames);
        let kept = || glyph.production_name.as_ref().map(|stated| stated.name.clone());
        let name = if is_renamed(glyph) { production_name(glyph, new) } else { kept() };
        let production_name = name.map(|name| ProductionName::new(name, None));
        Glyph { production_name, code_points: glyph.code_points.clone(), ..Glyph::new(new.into(), glyph.at.clone()) }
    };
    let glyphs: Vec<Glyph> = font.glyphs.iter().map(after).collect();
    let naming = Naming { glyphs: &glyphs, has_production_names: has_production_names(&glyphs), ..font.naming() };
    // A name that the build would number needs no pin: it is free again once the glyph that took it is pinned.
    let BuiltNames { names: mut unpinned, clashes } = naming.production_names(&Default::default());
    for Clash { glyph, wanted, .. } in clashes {
        if wanted.as_bytes() == face.names().get(glyph) {
            unpinned[glyph] = wanted;
        }
    }
    let has_moved =
        |&(id, glyph): &(GlyphId, &Glyph)| is_renamed(glyph) && unpinned[id].as_bytes() != face.names().get(id);
    let moved: Vec<_> = GlyphId::enumerate(&font.glyphs).filter(has_moved).map(|(id, _)| id).collect();
    let pins = naming.pins(face.names(), &moved).map_err(|lost| {
        Error::Refused(format!("{lost}; run `glyphlint fix` first, or add --no-pins to let production names change"))
    })?;
    Ok(pins.into_iter().map(|(id, name)| (font.glyphs[id].name.to_string(), name)).collect())
}
