//! Turns new production names into changes to a source's files, and reads those back.

use super::renames::Renames;
use super::verify::{Expected, unreadable, verify};
use super::{Disk, FileChange, Project, one_for_each_file};
use crate::font::{Error, Face, GlyphId, Names, Result};

/// The names that one face is to build with.
pub struct Wanted {
    pub face: u32,
    pub names: Names,
    /// The glyphs to pin. The default master may have a name already that another still lacks.
    pub renamed: Vec<GlyphId>,
}

impl Wanted {
    pub fn new(face: &Face, names: Names) -> Self {
        Self { face: face.index, renamed: names.differences(face.names()).collect(), names }
    }
}

impl Project {
    /// The changes after which the faces build as wanted. They are not verified yet.
    pub fn changes(&self, wanted: &[Wanted], disk: &dyn Disk) -> Result<Vec<FileChange>> {
        let mut changes = Vec::new();
        for wanted in wanted.iter().filter(|wanted| !wanted.renamed.is_empty()) {
            let (font, face) = (&self.fonts[wanted.face as usize], &self.faces[wanted.face as usize]);
            if let Some(reason) = &face.read_only {
                return Err(Error::Refused(reason.clone()));
            }
            let pins = font.naming().pins(&wanted.names, &wanted.renamed).map_err(|lost| {
                Error::Refused(format!("{lost}; give each a legal name of its own, as `glyphlint fix` does"))
            })?;
            changes.extend(font.files.write_production_names(font, face, &pins)?);
        }
        one_for_each_file(changes, |path| disk.identity(path))
    }

    /// Checks that the faces build as wanted from `edited`, which has the changes.
    pub fn verify(&self, wanted: &[Wanted], edited: &dyn Disk) -> Result<()> {
        let (after, working_names) = (self.read_again(edited).map_err(unreadable)?, &Renames::default());
        wanted.iter().try_for_each(|Wanted { face, names, .. }| {
            let expected = Expected { face: *face, working_names, production_names: Some(names), keeps_layout: true };
            verify(self, &after, &expected)
        })
    }
}
