//! Writes down what the old names implied, and takes out what the new ones imply.

use super::{Pin, Pinning, Renames, Surveyed, renamed};
use crate::font::{Error, Face, Result};
use crate::source::FileChange;
use crate::source::design::Design;
use crate::source::glyph::{Entry, Glyph, with_ids};
use crate::source::glyphs::GlyphData;
use crate::source::naming::{Clash, FinalNames, Naming, Switch, names_are_off, without_illegal_characters};
use crate::source::store::Store;
use crate::text::abbreviated;

impl Surveyed {
    pub(super) fn pins(&self, renames: &Renames, pinning: Pinning) -> Result<(Vec<FileChange>, Vec<Pin>)> {
        let is_pinned = pinning != Pinning::None;
        let (mut changes, mut pins, data) = (Vec::new(), Vec::new(), self.glyph_data());
        let project = &self.project;
        for ((design, store), face) in project.designs.iter().zip(&project.stores).zip(&project.faces) {
            match (&design.goadb, store) {
                (Some(goadb), _) => changes.push(goadb.keep_unlisted(&design.glyphs, renames, &mut pins)),
                (None, Store::Glyphs(_)) if !is_pinned => {}
                (None, Store::Glyphs(store)) => {
                    let has_map = |glyphs: &[Glyph]| glyphs.iter().any(Glyph::has_other_entry);
                    let entries = design.entries_to_add(
                        face,
                        renames,
                        |glyph, new| entry_in_glyphs(glyph, new, &data),
                        has_map,
                    )?;
                    changes.extend(store.keep_implied(renames, &entries, &data, pinning, &mut pins)?);
                }
                (None, Store::Ufos(store)) if !is_pinned => {
                    changes.extend(store.keep_implied(renames, None, &mut pins)?)
                }
                (None, Store::Ufos(store)) => {
                    let entries = design.entries_to_add(face, renames, entry_in_ufo, |_| store.keeps_a_map(renames))?;
                    changes.extend(store.keep_implied(renames, Some(&entries), &mut pins)?);
                }
            }
        }
        let mut seen = std::collections::BTreeSet::new();
        pins.retain(|pin| seen.insert(pin.clone()));
        Ok((changes, pins))
    }
}

/// What the glyph states, or else what GlyphData makes of its new name.
fn entry_in_glyphs(glyph: &Glyph, new: &str, data: &GlyphData) -> Option<String> {
    let stated = glyph.entry.as_ref().filter(|entry| entry.at.is_some());
    stated.map(|stated| stated.name.clone()).or_else(|| data.production_name(new, &glyph.code_points))
}

/// One that the new name makes needless goes.
fn entry_in_ufo(glyph: &Glyph, new: &str) -> Option<String> {
    glyph.entry.as_ref().map(|stated| stated.name.clone()).filter(|stated| *stated != without_illegal_characters(new))
}

impl Design {
    /// The production names that must be pinned, by the old working names. `entry` is that of a glyph under a new name.
    fn entries_to_add(
        &self,
        face: &Face,
        renames: &Renames,
        entry: impl Fn(&Glyph, &str) -> Option<String>,
        has_map: impl Fn(&[Glyph]) -> bool,
    ) -> Result<Renames> {
        let is_renamed = |glyph: &Glyph| renames.contains_key(&*glyph.name);
        let Some(first) = self.glyphs.iter().find(|glyph| is_renamed(glyph)) else { return Ok(Renames::default()) };
        if let Switch::Off(at) = &self.switch {
            let off = names_are_off(at.as_ref());
            return Err(Error::Refused(format!(
                "{off}, so the font would get a new name for {}; add --no-pins to let it, \
                 or --production-names if the build turns them on",
                abbreviated(&first.name)
            )));
        }
        let after = |glyph: &Glyph| {
            let new = renamed(&glyph.name, renames);
            let kept = || glyph.entry.as_ref().map(|entry| entry.name.clone());
            let entry = if is_renamed(glyph) { entry(glyph, new) } else { kept() }.map(|name| Entry::new(name, None));
            Glyph { entry, code_points: glyph.code_points.clone(), ..Glyph::new(new.into(), glyph.at.clone()) }
        };
        let glyphs: Vec<Glyph> = self.glyphs.iter().map(after).collect();
        let naming = Naming { glyphs: &glyphs, has_map: has_map(&glyphs), ..self.naming() };
        // A name that is only numbered may be its glyph's again, once the glyph that took it is pinned.
        let FinalNames { names: mut unpinned, clashes } = naming.production_names(&Default::default());
        for Clash { glyph, wanted, .. } in clashes {
            if wanted.as_bytes() == face.names().get(glyph) {
                unpinned[usize::from(glyph)] = wanted;
            }
        }
        let has_moved = |&(id, glyph): &(_, &Glyph)| {
            is_renamed(glyph) && unpinned[usize::from(id)].as_bytes() != face.names().get(id)
        };
        let moved: Vec<_> = with_ids(&self.glyphs).filter(has_moved).map(|(id, _)| id).collect();
        let pins = naming.pins(face.names(), &moved).map_err(|lost| {
            Error::Refused(format!(
                "{lost}; run `glyphlint fix` first, or add --no-pins to let production names change"
            ))
        })?;
        Ok(pins.into_iter().map(|(id, name)| (self.glyphs[usize::from(id)].name.to_string(), name)).collect())
    }
}
