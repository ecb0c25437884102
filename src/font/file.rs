//! A font file of any kind, opened as far as its directory.

use std::path::Path;

use super::container::{self, Container, Packaging, tag};
use super::limits::{self, Budget};
use super::shape::SfntOutlines;
use super::{Blob, Damage, Error, Face, Identity, Result, load, type1};
use crate::text::count;

pub struct FontFile {
    pub(super) bytes: Blob,
    /// `None` for Type 1, which has no tables.
    pub(super) container: Option<Container>,
}

pub fn require_face(wanted: Option<u32>, total: usize) -> Result<()> {
    let missing = wanted.filter(|&index| index as usize >= total);
    missing.map_or(Ok(()), |index| {
        Err(Error::Refused(format!("there is no face {index}: it has {}, numbered from 0", count(total, "face"))))
    })
}

/// By its content it would only be a zip file.
pub fn refuse_zipped_ufo(path: &Path) -> Result<()> {
    match path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ufoz")) {
        true => {
            Err(Error::Unsupported("a zipped UFO (.ufoz), which is not read; unzip it and use the .ufo inside".into()))
        }
        false => Ok(()),
    }
}

impl FontFile {
    pub fn open(bytes: Blob) -> Result<Self> {
        let packaging = container::identify(&bytes.read(0, container::SIGNATURE_BYTES)?)?;
        limits::check(bytes.size(), limits::FILE_BYTES, "bytes in the file")?;
        let container = packaging.map(|packaging| Container::open(packaging, &bytes)).transpose()?;
        Ok(Self { bytes, container })
    }

    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        Self::open(Blob::new(bytes))
    }

    pub fn bytes(&self) -> &Blob {
        &self.bytes
    }

    pub fn face_count(&self) -> usize {
        self.container.as_ref().map_or(1, |container| container.faces.len())
    }

    /// The file's size plus that of its tables: a WOFF2 is held in memory both packed and unpacked.
    pub fn bytes_with_tables(&self) -> usize {
        let tables = self.container.iter().flat_map(|container| &container.tables);
        tables.fold(self.bytes.size(), |bytes, table| bytes.saturating_add(table.stored.size()))
    }

    /// The file name extensions that fit the file's format, the usual one first.
    pub fn extensions(&self) -> &'static [&'static str] {
        let Some(container) = &self.container else { return &["pfb", "pfa", "t1"] };
        let has_cff = || [tag::CFF, tag::CFF2].into_iter().any(|tag| container.table(0, tag).is_some());
        match container.packaging {
            Packaging::Woff => &["woff"],
            Packaging::Woff2 => &["woff2"],
            Packaging::Sfnt if container.collection_version.is_some() => &["ttc", "otc"],
            Packaging::Sfnt if has_cff() => &["otf"],
            Packaging::Sfnt => &["ttf"],
        }
    }

    /// Of the first face, without loading that face.
    pub fn identity(&self) -> Identity {
        match &self.container {
            Some(container) => container.table(0, tag::NAME).map(Identity::of_table).unwrap_or_default(),
            None => type1::identity(&self.bytes),
        }
    }

    /// Every face, or only the one asked for.
    pub fn faces(&self, only: Option<u32>) -> Result<Vec<Face>> {
        let total = self.face_count();
        require_face(only, total)?;
        let Some(container) = &self.container else { return Ok(vec![type1::read(&self.bytes)?]) };
        let mut budget =
            Budget::new(limits::collection_work(self.bytes.size()), "units of work for faces that share tables");
        let wanted = (0..total).filter(|&index| only.is_none_or(|only| only as usize == index));
        let outlines = SfntOutlines::of_first_face(container);
        let load = |index| {
            let mut face = load::face(container, index).map_err(|error| match error {
                Error::Damaged(damage) if total > 1 => Error::Damaged(Damage::InFace { index, damage: damage.into() }),
                other => other,
            })?;
            budget.spend(load::weight(container, &face))?;
            face.set_outlines(outlines.of_face(face.index));
            Ok(face)
        };
        wanted.map(load).collect()
    }
}
