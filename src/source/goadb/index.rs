//! Finds the working names in a GOADB, and a GOADB that the user has not given.

use std::path::{Path, PathBuf};

use super::lines::lines;
use crate::font::Result;
use crate::source::Disk;
use crate::source::reader::folder_of;
use crate::source::working::string::PlainText;
use crate::source::working::{Indexer, ReferenceKind, risk};

/// makeotf looks for the file beside the font, and in the three folders above.
fn near(ufo: &Path, disk: &dyn Disk) -> Option<PathBuf> {
    let folders = std::iter::successors(Some(folder_of(ufo)), |folder| Some(folder_of(folder)));
    folders.take(4).map(|folder| folder.join("GlyphOrderAndAliasDB")).find(|path| disk.is_file(path))
}

pub(in crate::source) fn remark_if_near(ufo: &Path, disk: &dyn Disk) -> Option<String> {
    near(ufo, disk).map(|found| format!("if makeotf builds this, add --goadb {}", found.display()))
}

pub(in crate::source) fn index_names(indexer: &mut Indexer, ufos: &[PathBuf]) -> Result<()> {
    let reader = indexer.reader;
    let Some(path) = &reader.options.goadb else {
        if let Some(path) = ufos.iter().find_map(|ufo| near(ufo, reader.disk)) {
            warn_if_left_stale(indexer, path);
        }
        return Ok(());
    };
    let text = reader.text(path)?;
    reader.add_part(path);
    let file = indexer.open(&text, &PlainText);
    for line in lines(text.text()).map_err(|problem| text.error(problem))? {
        indexer.name(&file, &line.working_name_at, ReferenceKind::ProductionName);
    }
    Ok(())
}

/// The file may be left over from another build, so one that cannot be read stops nothing.
fn warn_if_left_stale(indexer: &mut Indexer, path: PathBuf) {
    let Ok(file) = indexer.reader.text(&path) else { return };
    let names = lines(file.text()).unwrap_or_default().iter().map(|line| line.working_name.into()).collect();
    let message = format!("{} would be left stale; if makeotf builds this, give it with --goadb", path.display());
    indexer.add_caution(risk::any_renamed(names, message));
}
