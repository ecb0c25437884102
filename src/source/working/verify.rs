//! Reads the edited source again, before anything is written.

use foldhash::HashMap;

use super::survey::Sheet;
use super::{Pinning, Renames, Role, Surveyed, renamed};
use crate::font::{Error, Face, Result};
use crate::source::Disk;
use crate::source::design::Design;
use crate::source::glyph::with_ids;
use crate::text::abbreviated;

impl Surveyed {
    /// `edited` has the changes. Where it is `forced`, feature code may come to mean something else.
    pub fn verify(&self, renames: &Renames, pinning: Pinning, forced: bool, edited: &(dyn Disk + Sync)) -> Result<()> {
        let (project, is_pinned) = (&self.project, pinning != Pinning::None);
        let after = Self::read(&project.root, project.kind, &project.options, edited);
        let after = after.map_err(|error| Error::Unverified(error.to_string()))?;
        let sheets: HashMap<_, _> = after.survey.sheets.iter().map(|sheet| (&sheet.file.path, sheet)).collect();
        for sheet in self.survey.sheets.iter().filter(|sheet| !sheet.references.is_empty()) {
            let unread = || Error::Unverified(format!("{} would no longer be read", sheet.file.path.display()));
            let edited = sheets.get(&sheet.file.path).ok_or_else(unread)?;
            if let Some(difference) = sheet.difference(edited, renames) {
                return Err(Error::Unverified(difference));
            }
        }
        let before = project.designs.iter().zip(&project.faces);
        for (before, after) in before.zip(after.project.designs.iter().zip(&after.project.faces)) {
            let keeps_layout = forced || !is_pinned || before.0.features.layout == after.0.features.layout;
            let difference = difference(before, after, renames, is_pinned)
                .or_else(|| (!keeps_layout).then(|| "the feature code would reach other glyphs".into()));
            if let Some(difference) = difference {
                return Err(Error::Unverified(difference));
            }
        }
        Ok(())
    }
}

impl Sheet {
    /// Each name with its role and offset. Entries come and go, and are judged by the production names.
    fn names(&self) -> impl Iterator<Item = (&str, Role, usize)> {
        let lasting = self.references.iter().filter(|reference| reference.role != Role::Entry);
        lasting.flat_map(|found| found.names.iter().map(|name| (&**name, found.role, found.spot.range.start)))
    }

    /// Every reference must reach the glyph that it did. A glyph order may grow, and so may what only an editor reads,
    /// where it had a name that a glyph now gets.
    fn difference(&self, edited: &Self, renames: &Renames) -> Option<String> {
        let may_be_added = |role: Role| role == Role::Order || role.is_for_editors();
        let mut found = edited.names();
        for (name, role, offset) in self.names() {
            let wanted = (renamed(name, renames), role);
            let next = found.find(|&(name, role, _)| (name, role) == wanted || !may_be_added(role));
            if next.is_none_or(|(name, role, _)| (name, role) != wanted) {
                let [old, new] = [name, wanted.0].map(abbreviated);
                return Some(format!("{old} at {} would not be read as {new}", self.file.location(offset)));
            }
        }
        let (name, _, offset) = found.find(|&(_, role, _)| !may_be_added(role))?;
        Some(format!("{} would come to be named at {}", abbreviated(name), edited.file.location(offset)))
    }
}

type Build<'a> = (&'a Design, &'a Face);

fn difference((old, old_face): Build, (new, new_face): Build, renames: &Renames, is_pinned: bool) -> Option<String> {
    let changed = with_ids(&old.glyphs).zip(&new.glyphs).find_map(|((id, was), is)| {
        let what = if renamed(&was.name, renames) != &*is.name {
            "its place in the glyph order"
        } else if old_face.cmap.code_points(id) != new_face.cmap.code_points(id) {
            "its code points"
        } else if is_pinned && old_face.names().get(id) != new_face.names().get(id) {
            "its production name"
        } else if is_pinned && (was.advance, was.class) != (is.advance, is.class) {
            "its category"
        } else {
            return None;
        };
        Some(format!("{} would not keep {what}", abbreviated(&was.name)))
    });
    let (was, is) = (&old.variation_sequences, &new.variation_sequences);
    let alike = was.iter().zip(is).take_while(|(was, is)| was == is).count();
    let first_changed = was.get(alike).or(is.get(alike)).filter(|_| is_pinned);
    let in_sequence = first_changed.and_then(|&(.., glyph)| old.glyphs.get(usize::from(glyph))).map(|glyph| {
        let name = abbreviated(&glyph.name);
        format!("the variation sequence of {name} would change; Glyphs reads one in a name such as `BASE.uv001`")
    });
    let is_recounted = old.glyphs.len() != new.glyphs.len();
    changed.or(in_sequence).or_else(|| is_recounted.then(|| "the build would have other glyphs".into()))
}
