//! Reads a written file back, and checks that it differs from the original by exactly the edits.

use std::borrow::Cow;

use foldhash::HashSet;

use super::binary::ReadAt;
use super::container::{CHECKSUM_ADJUSTMENT, Container, EMPTY_SIGNATURE, Table, tag};
use super::rewrite::{edited_tags, open_table, writable};
use super::tables::{cff, cmap, os2, post};
use super::{Blob, Edit, Error, Face, FontFile, GlyphId, NameSource, Result, load};
use crate::text::show_name;

fn require(holds: bool, otherwise: impl std::fmt::Display) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Unverified(otherwise.to_string())) }
}

pub fn verify(original: &FontFile, edits: &[(&Face, Edit)], written: Blob) -> Result<()> {
    if edits.is_empty() {
        return require(original.bytes.read_all()? == written.read_all()?, "the copy differs");
    }
    let written = FontFile::open(written).map_err(|error| Error::Unverified(error.to_string()))?;
    let (old, new) = (writable(original)?, writable(&written)?);
    let shape = |container: &Container| (container.packaging, container.collection_version, container.faces.len());
    require(shape(old) == shape(new), "the container changed")?;
    require(web_blocks(old)? == web_blocks(new)?, "the metadata or private block changed")?;
    // In a truncated file, thousands of tables can each run to its end, so only the start of each is compared.
    let cut_extent = 16 * original.bytes.size() / old.tables.iter().filter(|table| table.is_cut_short()).count().max(1);
    let mut compared = HashSet::default();
    for index in 0..old.faces.len() {
        require(old.faces[index].sfnt_version == new.faces[index].sfnt_version, "the sfnt version changed")?;
        let of_face = || edits.iter().filter(|(face, _)| face.index as usize == index);
        let edited: Vec<_> = of_face().flat_map(|(face, edit)| edited_tags(face, edit)).copied().collect();
        let untouched = |container: &Container| -> Vec<usize> {
            let ids = container.faces[index].tables.iter().copied();
            ids.filter(|&id| !edited.contains(&container.tables[id].tag)).collect()
        };
        let (before, after) = (untouched(old), untouched(new));
        require(before.len() == after.len(), "tables came or went")?;
        for (was, is) in before.into_iter().zip(after).filter(|&pair| compared.insert(pair)) {
            let was = &old.tables[was];
            let is_same = same_table(was, &new.tables[is], cut_extent)?;
            require(is_same, format_args!("the `{}` table changed", show_name(&was.tag)))?;
        }
        of_face().try_for_each(|(face, edit)| verify_edit(old, new, face, edit))?;
    }
    Ok(())
}

fn web_blocks(container: &Container) -> Result<(u32, [Vec<u8>; 2])> {
    let bytes =
        |block: Option<&Blob>| Ok::<_, Error>(block.map(Blob::read_all).transpose()?.unwrap_or_default().into_owned());
    let web = &container.web;
    Ok((web.font_version, [bytes(web.metadata.as_ref().map(|(block, _)| block))?, bytes(web.private.as_ref())?]))
}

fn same_table(was: &Table, is: &Table, cut_extent: usize) -> Result<bool> {
    if was.tag != is.tag {
        return Ok(false);
    }
    let (before, after) = (&was.stored, &is.stored);
    // In a web font, the metadata that is written after a truncated table reads as more of that table.
    let is_same_size = before.size() == after.size() || was.is_cut_short() && before.size() < after.size();
    let extent = if was.is_cut_short() { before.size().min(cut_extent) } else { before.size() };
    let is_stored_alike = (was.length, was.storage) == (is.length, is.storage) && is_same_size;
    if is_stored_alike && before.read(0, extent)? == after.read(0, extent)? {
        return Ok(true);
    }
    let (Ok(before), Ok(after)) = (was.open(), is.open()) else { return Ok(false) };
    let (before, after) = (before.read_all()?, after.read_all()?);
    Ok(match was.tag {
        tag::HEAD => same_outside(&before, &after, CHECKSUM_ADJUSTMENT),
        tag::DSIG => was.holds_signature() && *after == EMPTY_SIGNATURE,
        _ => false,
    })
}

fn same_outside(before: &[u8], after: &[u8], field: std::ops::Range<usize>) -> bool {
    let outside = |bytes| [<[u8]>::available(bytes, 0, field.start), <[u8]>::available(bytes, field.end, usize::MAX)];
    before.len() == after.len() && outside(before) == outside(after)
}

fn read_both([was, is]: &[Blob; 2]) -> Result<[Cow<'_, [u8]>; 2]> {
    Ok([was.read_all()?, is.read_all()?])
}

fn verify_edit(old: &Container, new: &Container, before: &Face, edit: &Edit) -> Result<()> {
    let after = load::face(new, before.index as usize)?;
    let both = |tag| Ok::<_, Error>([open_table(old, before, tag)?, open_table(new, &after, tag)?]);
    let (names, in_post) = match edit {
        Edit::Names { names, in_post } => (names, in_post.as_ref().unwrap_or(names)),
        Edit::Cmap(new) => {
            let (cmaps, os2_tables) = (both(tag::CMAP)?, both(tag::OS2)?);
            let ([old_cmap, new_cmap], [old_os2, new_os2]) = (read_both(&cmaps)?, read_both(&os2_tables)?);
            let is_as_planned = after.cmap.mappings() == new.mappings && after.cmap.disagreements.is_none();
            require(is_as_planned, "the cmap is not the planned one")?;
            let is_still_mapped = |&(c, glyph): &(char, GlyphId)| {
                after.cmap.glyph(c) == Some(glyph) || new.released.binary_search(&c).is_ok()
            };
            require(before.cmap.mappings().iter().all(is_still_mapped), "a mapping changed")?;
            let is_mac_as_planned = new.mac_roman.is_none() || after.cmap.mac_roman == new.mac_roman;
            require(is_mac_as_planned, "the Mac Roman subtable is not the planned one")?;
            let (kept, to_keep) = (cmap::other_subtables(&new_cmap, new)?, cmap::other_subtables(&old_cmap, new)?);
            require(to_keep.iter().all(|subtable| kept.contains(subtable)), "a cmap subtable was lost")?;
            return require(os2::same_in_other_fields(&old_os2, &new_os2), "`OS/2` changed in other fields");
        }
    };
    require(after.table.names == *names && after.table.damage.is_none(), "the names are not the planned ones")?;
    if edited_tags(before, edit).contains(&tag::POST) {
        let tables = both(tag::POST)?;
        let [was, is] = read_both(&tables)?;
        let other_fields = was.available(4, post::HEADER_BYTES - 4);
        require(is.available(4, usize::MAX).starts_with(other_fields), "`post` lost its other fields")?;
        require(post::read(&is, names.count()).names == *in_post, "the names in `post` are not the planned ones")?;
    }
    if before.table.source == NameSource::Cff {
        let tables = both(tag::CFF)?;
        let [was, is] = read_both(&tables)?;
        require(cff::same_but_for_names(&was, &is)?, "the CFF table changed in more than its names")?;
        // With the same charstrings, an accented glyph draws the same if each part is still the first with its name.
        let first = |names: &super::Names, name: &[u8]| names.iter().position(|other| other == name);
        let mut disturbed =
            before.names().differences(names).flat_map(|glyph| [before.names().get(glyph), names.get(glyph)]);
        if disturbed.any(cff::is_in_standard_encoding) {
            let is_found = |&part: &GlyphId| first(names, before.names().get(part)) == Some(part.into());
            require(before.seac_parts()?.iter().all(is_found), "an accented glyph (seac) would lose a part")?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::font::{Names, rewrite};

    #[test]
    fn a_wrong_byte_in_any_table_is_caught() {
        for font in [
            &include_bytes!("../../fixtures/Demo-Regular.ttf")[..],
            include_bytes!("../../fixtures/Faulty-Regular.otf"),
        ] {
            let file = FontFile::from_bytes(font.into()).unwrap();
            let face = file.faces(None).unwrap().remove(0);
            let names: Names = face
                .names()
                .ids()
                .map(|glyph| if glyph.is_notdef() { ".notdef".into() } else { format!("g{glyph}") })
                .collect();
            let edits = [(&face, Edit::Names { names: names.into(), in_post: None })];
            let written = rewrite(&file, &edits, crate::font::Packing::SMALLEST).unwrap();
            verify(&file, &edits, Blob::new(written.clone())).unwrap();
            for record in read_fonts::FontRef::new(&written).unwrap().table_directory().table_records() {
                let mut wrong = written.clone();
                wrong[(record.offset() + record.length() - 1) as usize] ^= 1;
                assert!(verify(&file, &edits, Blob::new(wrong)).is_err(), "{}", record.tag());
            }
        }
    }
}
