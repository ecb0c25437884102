//! The masters of one font, which hold its production names and outlines. When working names change, the production
//! names and the glyph order are pinned in them.

use foldhash::HashSet;

use super::designspace::Source;
use super::master::Master;
use super::{glif, missing, recoding};
use crate::font::{Face, GlyphId, Names, RenameObstacle, Result};
use crate::source::glyph::{Glyph, NOTDEF};
use crate::source::goadb::Goadb;
use crate::source::naming::{Pins, without_illegal_characters};
use crate::source::outline::Outline;
use crate::source::plist::LibEdit;
use crate::source::renames::{Pin, Pinning, Renames, renamed};
use crate::source::source_font::{FontFiles, Recoding, SourceFont, WorkingRenames};
use crate::source::working::{MissingGlyphSearch, production_names_to_pin};
use crate::source::{Disk, FileChange};

pub(super) struct Masters {
    pub default: Master,
    pub others: Vec<Master>,
    /// The masters that are layers of a UFO. They are read only for new code points.
    pub layers: Vec<Source>,
    /// The glyphs that are not exported.
    pub skipped: HashSet<String>,
    /// With a GOADB, the production names are there and not in the masters.
    pub goadb: Option<Goadb>,
}

impl FontFiles for Masters {
    /// Into the GOADB, or else into every master that has the glyph.
    fn write_production_names(&self, font: &SourceFont, face: &Face, pins: &Pins) -> Result<Vec<FileChange>> {
        let write = |master: &Master| master.lib.pin(font.by_working_name(pins).filter(|(name, _)| master.has(name)));
        match &self.goadb {
            Some(goadb) => Ok(vec![goadb.pin(&font.glyphs, pins, face)]),
            None => [&self.default].into_iter().chain(&self.others).map(write).collect(),
        }
    }

    fn write_code_points(&self, recoding: &Recoding, _: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        if let Some(goadb) = &self.goadb {
            return recoding::in_goadbs(goadb, &self.default, &self.others, recoding);
        }
        let mut changes = recoding::in_glifs(&self.default, &recoding.font.glyphs, recoding)?;
        for master in &self.others {
            changes.extend(recoding::in_other_master(master, false, &self.skipped, recoding)?);
        }
        for Source { path, layer, .. } in &self.layers {
            let master = Master::read(path, layer.as_deref(), recoding.reader)?;
            // A designspace may name the default layer, which is a master like any other.
            let is_layer = !master.layer.folder.ends_with("glyphs");
            changes.extend(recoding::in_other_master(&master, is_layer, &self.skipped, recoding)?);
        }
        changes.extend(self.write_production_names(recoding.font, recoding.face, recoding.production_names)?);
        Ok(changes)
    }

    fn outline(&self, name: &str, disk: &dyn Disk) -> Option<Outline> {
        glif::outline(&self.default.layer.glif_path(name)?, disk)
    }

    fn search_for_missing_glyphs(&self, search: &mut MissingGlyphSearch) {
        missing::search(&self.default, &self.others, search);
    }

    fn obstacles(&self, before: &Names, after: &Names) -> Vec<(GlyphId, RenameObstacle)> {
        self.goadb.as_ref().map(|goadb| goadb.obstacles(before, after)).unwrap_or_default()
    }

    fn pin_implied(&self, renaming: &WorkingRenames, pins: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        let (Self { default, others, goadb, .. }, renames) = (self, renaming.renames);
        if let Some(goadb) = goadb {
            return Ok(vec![goadb.keep_unlisted(&renaming.font.glyphs, renames, pins)]);
        }
        let keeps_some =
            |_: &[Glyph]| default.lib.postscript_names.keys().any(|key| !default.is_needless(key, renames));
        let to_pin = match renaming.pinning {
            Pinning::None => None,
            _ => Some(production_names_to_pin(renaming, production_name_as, keeps_some)?),
        };
        // Many families have `public.postscriptNames` in the default master alone, and the others then get none.
        let has_names = |master: &Master| !master.lib.postscript_names.is_empty();
        let change = |master: &Master| {
            master.pin_implied(renames, to_pin.as_ref().filter(|_| has_names(master) || !has_names(default)), pins)
        };
        [default].into_iter().chain(others).map(change).collect()
    }
}

/// A production name that equals the new working name is dropped.
fn production_name_as(glyph: &Glyph, new: &str) -> Option<String> {
    let stated = glyph.production_name.as_ref().map(|stated| stated.name.clone());
    stated.filter(|stated| *stated != without_illegal_characters(new))
}

impl Master {
    /// Whether a glyph's new working name gives the production name that `public.postscriptNames` has for it.
    fn is_needless(&self, key: &str, renames: &Renames) -> bool {
        let new = renames.get(key).filter(|_| self.has(key));
        new.zip(self.lib.postscript_names.get(key))
            .is_some_and(|(new, stated)| stated.name == without_illegal_characters(new))
    }

    /// `to_pin` has the production names to write, by the old working names; `None` leaves them as they are.
    fn pin_implied(&self, renames: &Renames, to_pin: Option<&Renames>, pins: &mut Vec<Pin>) -> Result<FileChange> {
        let (mut added, mut removed) = (Vec::new(), HashSet::default());
        for name in self.glyph_names() {
            let (new, stated) =
                (renamed(name, renames), self.lib.postscript_names.get(name).map(|stated| &stated.name));
            match (to_pin.map(|to_pin| to_pin.get(name)), stated) {
                (Some(Some(wanted)), _) if Some(wanted) != stated => {
                    removed.extend(stated.map(|_| name));
                    added.push((new.into(), wanted.clone()));
                    pins.push(Pin::added(new, Pin::PRODUCTION, wanted));
                }
                (Some(None), Some(stated)) if self.is_needless(name, renames) => {
                    removed.insert(name);
                    pins.push(Pin::removed(new, Pin::PRODUCTION, stated));
                }
                _ => {}
            }
        }
        let appended_to_order = self.out_of_order(renames);
        pins.extend(appended_to_order.iter().map(|name| Pin::added(name, Pin::ORDER, "")));
        let key = |key: &str| (!removed.contains(key)).then(|| renamed(key, renames).into());
        self.lib.change(|lib, line_end| LibEdit { key: &key, added, appended_to_order }.edits(lib, line_end))
    }

    /// The fewest names that `public.glyphOrder` must gain for every glyph to keep its place. Glyphs that it lacks come
    /// last, sorted by name: when `b` of `a b c d` becomes `x`, it needs `a` and `x`.
    fn out_of_order(&self, renames: &Renames) -> Vec<String> {
        let listed: HashSet<&str> = self.lib.order.iter().map(|name| &**name).chain([NOTDEF]).collect();
        let unlisted = self.glyph_names().filter(|name| !listed.contains(name));
        let unlisted: Vec<&str> = unlisted.map(|name| renamed(name, renames)).collect();
        let needed = unlisted.windows(2).rposition(|pair| pair[0] > pair[1]).map_or(0, |last| last + 1);
        unlisted[..needed].iter().map(|&name| name.into()).collect()
    }
}
