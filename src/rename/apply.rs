//! Turns plans into bytes, and checks the bytes that were written against the plans.

use crate::font::{self, Blob, Edit, Face, FontFile, Packing, Result};

/// All that is to change in one file.
pub struct Change<'a> {
    file: &'a FontFile,
    edits: Vec<(&'a Face, Edit)>,
}

impl<'a> Change<'a> {
    /// Takes an edit, or none, for each of the faces.
    pub fn new(file: &'a FontFile, faces: &'a [Face], edits: impl IntoIterator<Item = Option<Edit>>) -> Self {
        Self { file, edits: faces.iter().zip(edits).filter_map(|(face, edit)| Some((face, edit?))).collect() }
    }

    /// How many faces change.
    pub fn face_count(&self) -> usize {
        self.edits.len()
    }

    /// Fails where writing would, without the cost of packing the file.
    pub fn check(&self) -> Result<()> {
        self.edits.iter().try_for_each(|(face, edit)| font::check_edit(self.file, face, edit))
    }

    /// Nothing may be handed on before [`Self::verify`] has passed it.
    pub fn unverified_bytes(&self, packing: Packing) -> Result<Vec<u8>> {
        font::rewrite(self.file, &self.edits, packing)
    }

    pub fn verify(&self, written: Blob) -> Result<()> {
        font::verify(self.file, &self.edits, written)
    }

    pub fn verified_bytes(&self) -> Result<Vec<u8>> {
        let written = Blob::new(self.unverified_bytes(Packing::SMALLEST)?);
        self.verify(written.clone())?;
        Ok(written.read_all()?.into_owned())
    }
}
