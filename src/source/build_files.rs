//! The files outside a source that its build reads: a GOADB, and a project's own GlyphData.xml.
//!
//! A source does not say whether it is built with them. So one that lies where a build would look, and that the run
//! does not use, gets a remark, and stops a rename of working names.

use std::path::{Path, PathBuf};

use super::reader::{Reader, folder_of};
use crate::font::{Location, Result};

const GOADB: &str = "GlyphOrderAndAliasDB";
/// makeotf looks beside the font, and in the four folders above: `lookUpDirTree` in its `makeotf.py`.
const GOADB_FOLDERS: usize = 5;
/// Where Glyphs looks, from the source's folder: <https://glyphsapp.com/learn/roll-your-own-glyph-data>.
const GLYPH_DATA: [&str; 2] = ["GlyphData.xml", "Info/GlyphData.xml"];

/// A file that a build may read, and that this run does not.
pub(super) struct UnusedFile {
    pub at: Location,
    /// What to add to the command, in either case.
    pub advice: String,
}

impl UnusedFile {
    fn new(path: PathBuf, advice: String) -> Self {
        Self { at: Location { path: path.into(), line: 1 }, advice }
    }

    pub fn remark(&self) -> String {
        format!("{} is not in use; {}", self.at.path.display(), self.advice)
    }
}

/// How far a file is from a UFO. One in a folder above the UFO is nearer than any other, as makeotf would find it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    is_aside: bool,
    folders_up: usize,
    folders_down: usize,
}

impl Reader<'_> {
    fn distance(&self, ufo: &Path, file: &Path) -> Distance {
        let [from, to] = [ufo, file].map(|path| self.disk.identity(&folder_of(path)));
        let shared = from.components().zip(to.components()).take_while(|(one, other)| one == other).count();
        let [folders_up, folders_down] = [from, to].map(|folder| folder.components().count() - shared);
        Distance { is_aside: folders_down > 0, folders_up, folders_down }
    }

    /// The nearest of the GOADBs that were given. `None` if there are none, and so fontmake builds the UFO.
    pub fn goadb_of(&self, ufo: &Path) -> Result<Option<&Path>> {
        let given = self.options.goadbs();
        if given.len() < 2 {
            return Ok(given.first().map(PathBuf::as_path));
        }
        let mut ranked: Vec<_> = given.iter().map(|goadb| (self.distance(ufo, goadb), goadb)).collect();
        ranked.sort();
        ranked.dedup_by_key(|(_, goadb)| self.disk.identity(goadb));
        match &ranked[..] {
            [(one_distance, one), (other_distance, other), ..] if one_distance == other_distance => {
                let [one, other] = [one, other].map(|goadb| goadb.display());
                Err(self.error_in(ufo, format!("{one} and {other} are equally near; give only the GOADB of this UFO")))
            }
            _ => Ok(ranked.first().map(|(_, goadb)| goadb.as_path())),
        }
    }

    /// The GOADB that makeotf would find for a UFO, unless the user has settled which one builds it.
    ///
    /// `--goadb Upright/GlyphOrderAndAliasDB` does not settle it for an italic that has one of its own. `--goadb
    /// names.txt` does, as makeotf can have such a file only from its command line.
    pub fn unused_goadb(&self, ufo: &Path) -> Option<UnusedFile> {
        let folders = std::iter::successors(Some(folder_of(ufo)), |folder| Some(folder_of(folder)));
        let found =
            folders.take(GOADB_FOLDERS).map(|folder| folder.join(GOADB)).find(|path| self.disk.is_file(path))?;
        let add_it = format!("if makeotf builds with it, add --goadb {}", found.display());
        if self.options.goadbs.is_none() {
            return Some(UnusedFile::new(found, format!("{add_it}, and otherwise --no-goadb")));
        }
        let taken = self.goadb_of(ufo).ok()??;
        let is_passed_over = taken.ends_with(GOADB)
            && self.disk.identity(taken) != self.disk.identity(&found)
            && self.distance(ufo, &found) < self.distance(ufo, taken);
        is_passed_over.then(|| UnusedFile::new(found, format!("it is nearer than {}, so {add_it}", taken.display())))
    }

    /// The GlyphData.xml that Glyphs would find for this source, unless the user has given one or said that there is
    /// none.
    pub fn unused_glyph_data(&self) -> Option<UnusedFile> {
        let places = GLYPH_DATA.iter().map(|name| folder_of(self.root).join(name));
        let found = places.filter(|_| self.options.glyph_data.is_none()).find(|path| self.disk.is_file(path))?;
        let advice =
            format!("if the build reads it, add --glyph-data {}, and otherwise --no-glyph-data", found.display());
        Some(UnusedFile::new(found, advice))
    }
}
