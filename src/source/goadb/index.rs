//! Finds the working names in the GOADBs of a source's UFOs.

use std::path::{Path, PathBuf};

use indexmap::IndexSet;

use super::records::working_names;
use crate::font::Result;
use crate::source::working::string::PlainText;
use crate::source::working::{Indexer, ReferenceKind};

pub(in crate::source) fn index_names(indexer: &mut Indexer, ufos: &[PathBuf]) -> Result<()> {
    let (reader, mut goadbs) = (indexer.reader, IndexSet::new());
    for ufo in ufos {
        goadbs.extend(reader.goadb_of(ufo)?);
        reader.unused_goadb(ufo).into_iter().for_each(|unused| indexer.add_unused_file(unused));
    }
    goadbs.into_iter().try_for_each(|goadb| second_column(indexer, goadb))
}

fn second_column(indexer: &mut Indexer, goadb: &Path) -> Result<()> {
    let text = indexer.reader.text(goadb)?;
    indexer.reader.add_part(goadb);
    let file = indexer.open(&text, &PlainText);
    for name in working_names(&text) {
        indexer.name(&file, &name, ReferenceKind::ProductionName);
    }
    Ok(())
}
