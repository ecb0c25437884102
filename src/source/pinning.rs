//! Turns new production names into changes to a source's files, and reads those back.

use super::naming::Pins;
use super::{Disk, FileChange, Project, one_for_each_file};
use crate::font::{Error, Face, FaultKind, GlyphId, Names, Result};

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
            let (design, face) = (&self.designs[wanted.face as usize], &self.faces[wanted.face as usize]);
            if let Some(reason) = &face.read_only {
                return Err(Error::Refused(reason.clone()));
            }
            let pins = design.naming().pins(&wanted.names, &wanted.renamed).map_err(|lost| {
                Error::Refused(format!("{lost}; give each a legal name of its own, as `glyphlint fix` does"))
            })?;
            changes.extend(self.write(wanted.face as usize, &pins)?);
        }
        one_for_each_file(changes, |path| disk.identity(path))
    }

    /// A GOADB takes the place of the store's entries.
    fn write(&self, index: usize, pins: &Pins) -> Result<Vec<FileChange>> {
        let design = &self.designs[index];
        if let Some(goadb) = &design.goadb {
            return Ok(vec![goadb.pin(&design.naming(), pins, &self.faces[index])]);
        }
        let by_working_name = pins.iter().map(|(&glyph, name)| (&*design.glyphs[usize::from(glyph)].name, &**name));
        self.stores[index].pin(&by_working_name.collect::<Vec<_>>())
    }

    /// `edited` has the changes.
    pub fn verify(&self, wanted: &[Wanted], edited: &(dyn Disk + Sync)) -> Result<()> {
        let after = self.read_again(edited).map_err(|error| Error::Unverified(error.to_string()))?;
        for Wanted { face, names, .. } in wanted {
            let index = *face as usize;
            let difference = match after.faces.get(index) {
                Some(face) if after.designs[index].features.layout == self.designs[index].features.layout => {
                    difference(&self.faces[index], face, names)
                }
                _ => Some("the feature code would reach other glyphs"),
            };
            if let Some(difference) = difference {
                return Err(Error::Unverified(difference.into()));
            }
        }
        Ok(())
    }
}

fn difference(before: &Face, after: &Face, names: &Names) -> Option<&'static str> {
    let is_renamed = |glyph: GlyphId| before.names().get(glyph) != names.get(glyph);
    let mut faults = after.faults().iter();
    if names.ids().any(|glyph| before.working_name(glyph) != after.working_name(glyph)) {
        Some("the glyph order would change")
    } else if after.names() != names {
        Some("the build would give other names")
    } else if after.cmap.mappings() != before.cmap.mappings()
        || after.cmap.variation_sequences != before.cmap.variation_sequences
    {
        Some("the code points would change")
    } else if faults
        .any(|fault| matches!(fault.kind, FaultKind::OtherName { .. }) && fault.glyph.is_some_and(is_renamed))
    {
        Some("the masters would disagree")
    } else {
        None
    }
}
