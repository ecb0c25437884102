//! Turns new production names and code points into changes to a source's files, and reads those back.

use super::code_points::CodePointsByName;
use super::naming::{Naming, Pins};
use super::reader::Reader;
use super::renames::{Pin, Renames};
use super::source_font::Recoding;
use super::verify::{Expected, unreadable, verify};
use super::{Disk, FileChange, NewCodePoints, Project, one_for_each_file};
use crate::font::{Error, Face, GlyphId, Names, Result};

/// The names and code points that one face is to build with.
pub struct Wanted {
    pub face: u32,
    pub names: Names,
    /// The glyphs to pin. The default master may have a name already that another still lacks.
    pub renamed: Vec<GlyphId>,
    pub code_points: NewCodePoints,
}

impl Wanted {
    pub fn new(face: &Face, names: Names) -> Self {
        let renamed = names.differences(face.names()).collect();
        Self { face: face.index, renamed, names, code_points: NewCodePoints::default() }
    }
}

/// What it takes to give one face of a source new code points.
#[derive(Debug, Default)]
pub struct Preview {
    /// Also true if only a master other than the default one changes.
    pub changes_files: bool,
    /// What the old code points implied, and is now written down.
    pub pins: Vec<Pin>,
}

impl Project {
    /// The changes after which the faces build as wanted. They are not verified yet.
    pub fn changes(&self, wanted: &[Wanted], disk: &dyn Disk) -> Result<Vec<FileChange>> {
        let changes = wanted.iter().map(|wanted| self.changes_of_face(wanted, disk, &mut Vec::new()));
        let changes = changes.collect::<Result<Vec<_>>>()?;
        one_for_each_file(changes.into_iter().flatten().collect(), |path| disk.identity(path))
    }

    /// Fails where [`Self::changes`] would, so that a plan that is printed is one that can be written.
    pub fn preview(&self, face: &Face, code_points: &NewCodePoints, disk: &dyn Disk) -> Result<Preview> {
        let wanted = Wanted { code_points: code_points.clone(), ..Wanted::new(face, face.names().clone()) };
        let mut pins = Vec::new();
        let changes = one_for_each_file(self.changes_of_face(&wanted, disk, &mut pins)?, |path| disk.identity(path))?;
        pins.sort();
        Ok(Preview { changes_files: !changes.is_empty(), pins })
    }

    /// The same on the disk that the source was read from. The preview is empty unless [`Self::with_outlines`] has kept
    /// that disk.
    pub fn preview_as_read(&self, face: &Face, code_points: &NewCodePoints) -> Result<Preview> {
        self.disk.as_ref().map_or_else(|| Ok(Preview::default()), |disk| self.preview(face, code_points, &**disk))
    }

    /// Lists in `pins` what is written only so that new code points change nothing else.
    fn changes_of_face(&self, wanted: &Wanted, disk: &dyn Disk, pins: &mut Vec<Pin>) -> Result<Vec<FileChange>> {
        let (font, face) = (&self.fonts[wanted.face as usize], &self.faces[wanted.face as usize]);
        let (renames, recodes) = (!wanted.renamed.is_empty(), !wanted.code_points.by_glyph.is_empty());
        if let Some(reason) = face.read_only.as_ref().filter(|_| renames) {
            return Err(Error::Refused(reason.clone()));
        }
        if !recodes {
            return match renames {
                true => font.files.write_production_names(font, face, &pins_for(&font.naming(), wanted, &[])?),
                false => Ok(Vec::new()),
            };
        }
        let code_points = CodePointsByName::new(&wanted.code_points, &font.glyphs);
        let production_names = &self.pins_under_new_code_points(wanted, &code_points)?;
        let kept = production_names.iter().filter(|&(&glyph, name)| face.names().get(glyph) == name.as_bytes());
        pins.extend(kept.map(|(&glyph, name)| Pin::added(&font.glyphs[glyph].name, Pin::PRODUCTION, name)));
        let reader = &Reader::new(&self.root, &self.options, disk);
        font.files.write_code_points(&Recoding { font, face, code_points, production_names, reader }, pins)
    }

    /// A build can name a glyph for its code point: `mine` at U+0431 ships as `uni0431`. It keeps that name at U+0432.
    fn pins_under_new_code_points(&self, wanted: &Wanted, code_points: &CodePointsByName) -> Result<Pins> {
        let (font, face) = (&self.fonts[wanted.face as usize], &self.faces[wanted.face as usize]);
        let (mut glyphs, mut would_be_renamed) = (font.glyphs.clone(), Vec::new());
        for (id, glyph) in GlyphId::enumerate(&font.glyphs) {
            let Some(new) = code_points.to_write(glyph) else { continue };
            let ships_working_names = face.read_only.is_some();
            if !ships_working_names && font.files.implies_other_name(glyph, &new, &self.options) {
                would_be_renamed.push(id);
            }
            glyphs[id].code_points = new;
        }
        pins_for(&Naming { glyphs: &glyphs, ..font.naming() }, wanted, &would_be_renamed)
    }

    /// Checks that the faces build as wanted from `edited`, which has the changes.
    pub fn verify(&self, wanted: &[Wanted], edited: &dyn Disk) -> Result<()> {
        let (after, working_names) = (self.read_again(edited).map_err(unreadable)?, &Renames::default());
        wanted.iter().try_for_each(|Wanted { face, names, code_points, .. }| {
            let production_names = Some(names);
            let expected = Expected { face: *face, working_names, production_names, code_points, keeps_layout: true };
            verify(self, &after, &expected)?;
            // A face shows only the default master. The others are right if nothing is left to write.
            match after.preview(&after.faces[*face as usize], code_points, edited).map_err(unreadable)?.changes_files {
                true => Err(Error::Unverified("a master would not get the new code points".into())),
                false => Ok(()),
            }
        })
    }
}

/// The pins that give the wanted names. The glyphs in `also` get one even if they keep their names.
fn pins_for(naming: &Naming, wanted: &Wanted, also: &[GlyphId]) -> Result<Pins> {
    naming
        .pins(&wanted.names, &[&wanted.renamed, also].concat())
        .map_err(|lost| Error::Refused(format!("{lost}; give each a legal name of its own, as `glyphlint fix` does")))
}
