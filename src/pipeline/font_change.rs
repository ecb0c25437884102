//! Turns the plans for a font file into new bytes, and verifies those.

use std::borrow::Cow;

use crate::font::{self, Blob, Edit, Face, FontFile, Packing, Result};

/// All that is to change in one file.
pub struct FontChange<'a> {
    file: &'a FontFile,
    edits: Vec<(&'a Face, Edit)>,
}

/// A file's new bytes. They have been read back, and differ from the original's only as planned.
pub struct VerifiedFont<'a> {
    original: &'a FontFile,
    bytes: Blob,
}

impl<'a> FontChange<'a> {
    /// Takes the edits of each of the faces.
    pub fn new(file: &'a FontFile, faces: &'a [Face], edits: impl IntoIterator<Item = Vec<Edit>>) -> Self {
        let with_face = |(face, edits): (&'a Face, Vec<Edit>)| edits.into_iter().map(move |edit| (face, edit));
        Self { file, edits: faces.iter().zip(edits).flat_map(with_face).collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.edits.is_empty()
    }

    /// For a dry run: fails where writing would, without the cost of packing the file.
    pub fn check(&self) -> Result<()> {
        self.edits.iter().try_for_each(|(face, edit)| font::check_edit(self.file, face, edit))
    }

    pub fn verify(&self, packing: Packing) -> Result<VerifiedFont<'a>> {
        let bytes = Blob::new(font::rewrite(self.file, &self.edits, packing)?);
        font::verify(self.file, &self.edits, bytes.clone())?;
        Ok(VerifiedFont { original: self.file, bytes })
    }
}

impl VerifiedFont<'_> {
    pub fn old_bytes(&self) -> Result<Cow<'_, [u8]>> {
        Ok(self.original.bytes().read_all()?)
    }

    pub fn new_bytes(&self) -> Result<Cow<'_, [u8]>> {
        Ok(self.bytes.read_all()?)
    }
}
