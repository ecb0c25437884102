//! Makes the bytes of a file with some faces edited.

use super::container::{Container, EMPTY_SIGNATURE, EditedContainer, Tag, tag};
use super::tables::{cff, cmap, os2, post};
use super::{Blob, Edit, Error, Face, FontFile, NameSource, Packing, Result, limits};

pub(super) fn writable(file: &FontFile) -> Result<&Container> {
    file.container.as_ref().ok_or_else(|| Error::Refused("Type 1 fonts are read only".into()))
}

/// The bytes are empty if the face lacks the table.
pub(super) fn open_table(container: &Container, face: &Face, tag: Tag) -> Result<Blob> {
    container.table(face.index as usize, tag).map_or_else(|| Ok(Blob::new(Vec::new())), |table| table.open())
}

/// The tables that an edit replaces or adds.
pub(super) fn edited_tags(face: &Face, edit: &Edit) -> &'static [Tag] {
    match edit {
        Edit::Cmap(_) => &[tag::CMAP, tag::OS2],
        Edit::Names { .. } if face.table.source != NameSource::Cff => &[tag::POST],
        Edit::Names { .. } if face.table.post_names.is_some() => &[tag::CFF, tag::POST],
        Edit::Names { .. } => &[tag::CFF],
    }
}

fn new_tables(container: &Container, face: &Face, edit: &Edit) -> Result<Vec<(Tag, Vec<u8>)>> {
    let mut tables = Vec::new();
    for &tag in edited_tags(face, edit) {
        let old = open_table(container, face, tag)?;
        let old = old.read_all()?;
        let new = match (edit, tag) {
            (Edit::Names { names, .. }, tag::CFF) => Some(cff::write(&old, names)?),
            (Edit::Names { names, in_post }, _) => Some(post::write(&old, in_post.as_ref().unwrap_or(names))?),
            (Edit::Cmap(new), tag::CMAP) => Some(cmap::write(&old, &face.cmap, new)?),
            (Edit::Cmap(new), _) => os2::for_mappings(&old, &face.cmap, &new.mappings),
        };
        tables.extend(new.filter(|new| **new != *old).map(|new| (tag, new)));
    }
    Ok(tables)
}

/// Refuses an edit that the tables cannot hold, so that a printed plan is one that can be written.
pub fn check_edit(file: &FontFile, face: &Face, edit: &Edit) -> Result<()> {
    new_tables(writable(file)?, face, edit).map(drop)
}

/// With no edits, the file comes back as it is.
pub fn rewrite(file: &FontFile, edits: &[(&Face, Edit)], packing: Packing) -> Result<Vec<u8>> {
    if edits.is_empty() {
        return Ok(file.bytes.read_all()?.into_owned());
    }
    let container = writable(file)?;
    let mut edited = EditedContainer::new(container);
    for (face, edit) in edits {
        for (tag, bytes) in new_tables(container, face, edit)? {
            edited.set_table(face.index as usize, tag, bytes);
        }
        limits::check(edited.new_bytes(), limits::unpacked_bytes(file.bytes.size()), "bytes of new tables")?;
    }
    // A signature covers the whole file, so an edit of one face voids those of all faces.
    let is_signed = |&face: &usize| container.table(face, tag::DSIG).is_some_and(|table| table.holds_signature());
    for face in (0..container.faces.len()).filter(is_signed) {
        edited.set_table(face, tag::DSIG, EMPTY_SIGNATURE.to_vec());
    }
    edited.write(packing)
}
