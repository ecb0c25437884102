//! Reads and writes zip files.

use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use glyphlint::File;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::dropped::Budget;

/// Each file is unpacked when it is read. The files go into `folder`; but with `may_keep_it`, a zip file whose files
/// all lie in one folder keeps that instead.
pub fn unpack(zip: Vec<u8>, folder: &Path, may_keep_it: bool, budget: &Budget) -> io::Result<Vec<File>> {
    let unreadable = |error| io::Error::other(format!("the zip file cannot be unpacked: {error}"));
    let mut archive = ZipArchive::new(Cursor::new(zip)).map_err(unreadable)?;
    let mut entries = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(unreadable)?;
        let path = entry.enclosed_name().filter(|path| entry.is_file() && !path.starts_with("__MACOSX"));
        entries.extend(path.map(|path| (index, path, usize::try_from(entry.size()).unwrap_or(usize::MAX))));
    }
    let top = |path: &Path| path.parent()?.iter().next().map(PathBuf::from);
    let first_top = top(&entries.first().ok_or_else(|| io::Error::other("the zip file is empty"))?.1);
    let has_own_folder = first_top.is_some() && entries.iter().all(|(_, path, _)| top(path) == first_top);
    let archive = Arc::new(Mutex::new(archive));
    let file = |(index, path, size): (usize, PathBuf, usize)| {
        let (archive, budget) = (archive.clone(), budget.clone());
        File::lazy(if has_own_folder && may_keep_it { path } else { folder.join(path) }, size, move |length| {
            budget.spend(length)?;
            let (mut archive, mut bytes) = (archive.lock().unwrap_or_else(PoisonError::into_inner), Vec::new());
            // The checksum is compared only at the end of a file, which is one read past its last byte.
            let most = length as u64 + u64::from(length == size);
            archive.by_index(index).map_err(unreadable)?.take(most).read_to_end(&mut bytes)?;
            if bytes.len() == length { Ok(bytes) } else { Err(io::Error::other("the zip file is damaged")) }
        })
    };
    Ok(entries.into_iter().map(file).collect())
}

pub fn pack(files: &[(PathBuf, Vec<u8>)]) -> io::Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        zip.start_file_from_path(path, SimpleFileOptions::default().compression_method(CompressionMethod::Deflated))?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
