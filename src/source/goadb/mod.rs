//! AFDKO's GlyphOrderAndAliasDB, or **GOADB**, which gives the glyphs of a UFO their order, production names and code
//! points.
//!
//! - A **line** has a production name, a working name, and perhaps code points in a **third column**. Without one, makeotf
//!   reads the code point in the production name, so a new name can change the cmap.
//! - A **row** is the line of one glyph of a font. A glyph without one is **unlisted**, and the styles of a family can
//!   share a file, whose other lines are then **foreign**.
//!
//! `lines` parses the text, `table` matches the lines to a font's glyphs, and `pin` edits them. `makeotf` has the
//! compiler's rules. Name maps in this format use `lines` and `makeotf` too.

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
