//! AFDKO's GlyphOrderAndAliasDB, which gives the glyphs of a UFO their order, final names and code points.

mod lines;
pub mod makeotf;
mod pin;
mod table;

use std::path::{Path, PathBuf};

pub use lines::{Line, appended, lines, without_comment};
pub(super) use table::Goadb;

use super::Disk;
use super::reader::folder_of;

pub const FILE_NAME: &str = "GlyphOrderAndAliasDB";

/// makeotf looks for the file beside the font, and in the three folders above.
pub(super) fn near(ufo: &Path, disk: &dyn Disk) -> Option<PathBuf> {
    let folders = std::iter::successors(Some(folder_of(ufo)), |folder| Some(folder_of(folder)));
    folders.take(4).map(|folder| folder.join(FILE_NAME)).find(|path| disk.is_file(path))
}

pub(super) fn remark_if_near(ufo: &Path, disk: &dyn Disk) -> Option<String> {
    near(ufo, disk).map(|found| format!("if makeotf builds this, add --goadb {}", found.display()))
}
