//! Writes new code points into the masters of one font.

use foldhash::HashSet;

use super::designspace::is_sparse;
use super::glif;
use super::master::Master;
use crate::font::Result;
use crate::source::FileChange;
use crate::source::glyph::{Glyph, index_of};
use crate::source::goadb::Goadb;
use crate::source::naming::Pins;
use crate::source::source_font::Recoding;

/// A master that is not built alone need not be encoded: a layer, a sparse one, or one without any code point. Only its
/// glyphs that state code points are changed. `skipped` are the glyphs that are not exported.
pub(super) fn in_other_master(
    master: &Master,
    is_layer: bool,
    skipped: &HashSet<String>,
    recoding: &Recoding,
) -> Result<Vec<FileChange>> {
    let of_default = &recoding.font.glyphs;
    let mut glyphs = master.exported_glyphs(&index_of(of_default), skipped, recoding.reader)?;
    let is_encoded = |glyph: &Glyph| !glyph.code_points.is_empty();
    let is_left_unencoded = !glyphs.iter().any(is_encoded) && of_default.iter().any(is_encoded);
    if is_layer || is_left_unencoded || is_sparse(&glyphs, of_default) {
        glyphs.retain(is_encoded);
    }
    in_glifs(master, &glyphs, recoding)
}

/// `glyphs` are those of the master that may change.
pub(super) fn in_glifs(master: &Master, glyphs: &[Glyph], recoding: &Recoding) -> Result<Vec<FileChange>> {
    recoding.code_points.require_no_clash(glyphs)?;
    let mut changes = Vec::new();
    for glyph in glyphs {
        if let Some((new, listed)) = recoding.code_points.to_write(glyph).zip(master.layer.files.get(&glyph.name)) {
            let file = master.layer.glif(listed, recoding.reader)?;
            changes.push(FileChange::new(&file, glif::set_code_points(&file, &new)?));
        }
    }
    Ok(changes)
}

/// makeotf takes no code point from a UFO. `goadb` is that of the default master, and the others may have their own.
pub(super) fn in_goadbs(
    goadb: &Goadb,
    default: &Master,
    others: &[Master],
    recoding: &Recoding,
) -> Result<Vec<FileChange>> {
    let Recoding { font, code_points, production_names, reader, .. } = recoding;
    let mut changes = vec![goadb.recode(&font.glyphs, production_names, code_points)?];
    let mut seen = HashSet::from_iter(reader.goadb_of(&default.path)?);
    for master in others {
        if let Some(path) = reader.goadb_of(&master.path)?.filter(|&path| seen.insert(path)) {
            let (goadb, glyphs) = master.with_goadb(path, reader)?;
            changes.push(goadb.recode(&glyphs, &Pins::new(), code_points)?);
        }
    }
    Ok(changes)
}
