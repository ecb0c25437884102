//! Finds the feature code of a UFO.

use std::path::Path;
use std::sync::Arc;

use crate::font::Result;
use crate::source::file::TextFile;
use crate::source::reader::{Reader, folder_of};

pub(super) fn feature_file(ufo: &Path, reader: &Reader) -> Result<Option<Arc<TextFile>>> {
    let beside = folder_of(ufo);
    // makeotf also looks beside the UFO.
    let places = [ufo.join("features.fea"), beside.join("features.fea"), beside.join("features")];
    let mut places = places.iter().take(if reader.options.is_for_makeotf() { 3 } else { 1 });
    let found = places.find(|path| reader.disk.is_file(path)).filter(|_| !reader.options.skips_features);
    if let Some(outside) = found.filter(|path| !path.starts_with(ufo)) {
        reader.add_part(outside);
    }
    found.map(|path| reader.text(path)).transpose()
}
