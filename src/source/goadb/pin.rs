//! Puts production names into a GOADB, so that makeotf orders and encodes the glyphs as it did before.

use foldhash::{HashMap, HashSet};

use super::lines::appended;
use super::makeotf;
use super::table::Goadb;
use crate::agl::Scheme;
use crate::font::{Face, GlyphId, Names, RenameObstacle, Result};
use crate::source::glyph::Glyph;
use crate::source::naming::{Naming, Pins};
use crate::source::outline::Outline;
use crate::source::renames::{Pin, Renames, renamed};
use crate::source::source_font::{FontFiles, SourceFont, WorkingRenames};
use crate::source::{Disk, FileChange};

struct WithGoadb<F> {
    goadb: Goadb,
    outlines: F,
}

impl<F: FontFiles> FontFiles for WithGoadb<F> {
    fn write_production_names(&self, font: &SourceFont, face: &Face, pins: &Pins) -> Result<Vec<FileChange>> {
        Ok(vec![self.goadb.pin(&font.naming(), pins, face)])
    }

    fn outline(&self, name: &str, disk: &dyn Disk) -> Option<Outline> {
        self.outlines.outline(name, disk)
    }

    fn obstacles(&self, before: &Names, after: &Names) -> Vec<(GlyphId, RenameObstacle)> {
        self.goadb.obstacles(before, after)
    }

    fn pin_implied(&self, renaming: &WorkingRenames, pins: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        Ok(vec![self.goadb.keep_unlisted(&renaming.font.glyphs, renaming.renames, pins)])
    }
}

impl Goadb {
    /// The files of a font whose production names are in this GOADB, and only its outlines in those files.
    pub fn over(self, outlines: impl FontFiles) -> impl FontFiles {
        WithGoadb { goadb: self, outlines }
    }

    /// The renames that a GOADB cannot take. A third column can give a glyph its code points, but not take one away.
    fn obstacles(&self, before: &Names, after: &Names) -> Vec<(GlyphId, RenameObstacle)> {
        let [old, new] = [before, after].map(|names| self.code_points(&names.iter().collect::<Vec<_>>()));
        let renamed: HashSet<GlyphId> = after.differences(before).collect();
        let is_changed = |&glyph: &GlyphId| old[glyph] != new[glyph];
        // `A` loses U+0041 to a glyph that is renamed `uni0041`, and gets it back when that name goes.
        let bystanders = before.ids().filter(is_changed).filter(|glyph| !renamed.contains(glyph));
        let overriding_names: HashSet<Vec<u8>> = bystanders
            .flat_map(|glyph| old[glyph].iter().chain(&new[glyph]))
            .map(|&c| Scheme::Uni.name(&[c]).into())
            .collect();
        let obstacle = |glyph: GlyphId| {
            if str::from_utf8(after.get(glyph)).is_ok_and(|name| self.names_of_other_fonts.contains(name)) {
                Some(RenameObstacle::NameIsTaken)
            } else if is_changed(&glyph) && old[glyph].is_empty() {
                Some(RenameObstacle::WouldBeEncoded)
            } else {
                let overrides = [before, after].iter().any(|names| overriding_names.contains(names.get(glyph)));
                overrides.then_some(RenameObstacle::WouldEncodeAnother)
            }
        };
        after.differences(before).filter_map(|glyph| Some((glyph, obstacle(glyph)?))).collect()
    }

    /// A glyph without a line has its working name as its production name, and comes last, sorted by that name. So one
    /// that is renamed needs a line, and so do those before it.
    fn keep_unlisted(&self, glyphs: &[Glyph], renames: &Renames, pins: &mut Vec<Pin>) -> FileChange {
        let unlisted = glyphs.iter().zip(&self.rows).skip(1).filter(|(_, row)| row.is_none());
        let unlisted: Vec<&str> = unlisted.map(|(glyph, _)| &*glyph.name).collect();
        let needed = unlisted.iter().rposition(|&name| renames.contains_key(name)).map_or(0, |last| last + 1);
        let mut lines = String::new();
        for &name in &unlisted[..needed] {
            lines.extend([name, self.gap, renamed(name, renames), self.file.line_end()]);
            pins.push(Pin::added(renamed(name, renames), Pin::PRODUCTION, name));
        }
        let edit = (needed > 0).then(|| appended(self.file.text(), self.file.line_end(), &lines));
        FileChange::new(&self.file, Vec::from_iter(edit))
    }

    fn pin(&self, naming: &Naming, pins: &Pins, face: &Face) -> FileChange {
        let names = naming.production_names(pins).names;
        let owners: HashMap<&[u8], GlyphId> =
            names.iter().map(String::as_bytes).zip(GlyphId::all(names.len())).collect();
        let third_column = |glyph: GlyphId, gap: &str| {
            let (name, code_points) = (names[glyph].as_bytes(), face.cmap.code_points(glyph));
            let column = makeotf::third_column(name, code_points, |name| owners.contains_key(name));
            column.filter(|_| pins.contains_key(&glyph)).map(|column| [gap, &column].concat())
        };
        let mut edits = Vec::new();
        for (&glyph, name) in pins {
            let Some(row) = &self.rows[glyph] else { continue };
            edits.push((row.production_name_at.clone(), name.clone()));
            let third = third_column(glyph, row.gap).filter(|_| row.third_column.is_none());
            edits.extend(third.map(|third| (row.working_name_end..row.working_name_end, third)));
        }
        // Glyphs without a line come last, so those before one that gets a line need theirs to keep their places.
        let is_unlisted = |glyph: &GlyphId| self.rows[*glyph].is_none();
        if let Some(last) = pins.keys().copied().rfind(is_unlisted) {
            let line = |glyph: GlyphId| {
                let (name, working_name) = (&names[glyph], &naming.glyphs[glyph].name);
                let third = third_column(glyph, self.gap).unwrap_or_default();
                [name, self.gap, working_name, &third, self.file.line_end()].concat()
            };
            let lines: String = (1..=last.0).map(GlyphId).filter(is_unlisted).map(line).collect();
            edits.push(appended(self.file.text(), self.file.line_end(), &lines));
        }
        FileChange::new(&self.file, edits)
    }
}
