//! Keeps bytes until the end of a run, in memory or in a temporary file, so that memory does not grow with the number
//! of fonts.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::{Mutex, PoisonError};

use serde::Serialize;
use serde::de::DeserializeOwned;
use tempfile::SpooledTempFile;

use super::{Error, Result, cause};

/// Past this, the content moves to a temporary file, which the system removes however the run ends.
const BYTES_IN_MEMORY: usize = 4 << 20;

pub struct TempStore(Mutex<SpooledTempFile>);

/// What [`TempStore::put`] returns, to get the bytes back with.
#[derive(Clone, Copy, Debug)]
pub struct StoredRange {
    start: u64,
    length: usize,
}

impl Default for TempStore {
    fn default() -> Self {
        Self(Mutex::new(SpooledTempFile::new(BYTES_IN_MEMORY)))
    }
}

impl TempStore {
    fn with_file<T>(&self, work: impl FnOnce(&mut SpooledTempFile) -> io::Result<T>) -> Result<T> {
        work(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)).map_err(|error| failed(&error))
    }

    pub fn put(&self, bytes: &[u8]) -> Result<StoredRange> {
        self.with_file(|file| {
            let start = file.seek(SeekFrom::End(0))?;
            file.write_all(bytes).map(|()| StoredRange { start, length: bytes.len() })
        })
    }

    pub fn get(&self, range: StoredRange) -> Result<Vec<u8>> {
        let mut bytes = vec![0; range.length];
        self.with_file(|file| file.seek(SeekFrom::Start(range.start)).and_then(|_| file.read_exact(&mut bytes)))?;
        Ok(bytes)
    }

    pub fn copy(&self, range: StoredRange, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.get(range).map_err(|error| io::Error::other(error.to_string()))?)
    }

    pub fn put_json(&self, value: &impl Serialize) -> Result<StoredRange> {
        self.put(&serde_json::to_vec(value).map_err(|error| failed(&error.into()))?)
    }

    pub fn get_json<T: DeserializeOwned>(&self, range: StoredRange) -> Result<T> {
        serde_json::from_slice(&self.get(range)?).map_err(|error| failed(&error.into()))
    }
}

fn failed(error: &io::Error) -> Error {
    Error::at(&tempfile::env::temp_dir(), format_args!("cannot keep a temporary file there: {}", cause(error)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everything_comes_back_after_the_move_to_disk() {
        let store = TempStore::default();
        let piece = |byte| vec![byte; BYTES_IN_MEMORY / 3];
        let first = store.put(&piece(0)).unwrap();
        for byte in 1..5 {
            let range = store.put(&piece(byte)).unwrap();
            assert!(store.get(range).unwrap() == piece(byte) && store.get(first).unwrap() == piece(0));
        }
    }
}
