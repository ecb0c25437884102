//! The files that were dropped on the page. The worker reads each when it is asked for.

use std::io;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use glyphlint::File;
use wasm_bindgen::prelude::*;

use crate::archive;

/// WebAssembly has 4 GiB, and fixing a font takes three times its size.
const MOST_BYTES: usize = 1 << 30;

#[wasm_bindgen]
extern "C" {
    /// The first bytes of the file that has this place in the list.
    #[wasm_bindgen(catch, js_name = readFile)]
    fn read_file(index: usize, length: usize) -> Result<Vec<u8>, JsValue>;
}

/// How many bytes have been read or unpacked. The file that would pass the limit is refused, and the others go on.
#[derive(Clone, Default)]
pub struct Budget(Arc<AtomicUsize>);

impl Budget {
    pub fn spend(&self, bytes: usize) -> io::Result<()> {
        let within_limit = |spent: usize| spent.checked_add(bytes).filter(|&sum| sum <= MOST_BYTES);
        let refusal =
            |_| io::Error::other("past a limit: the page reads at most 1 GiB in all; the command has no such limit");
        self.0.try_update(Ordering::Relaxed, Ordering::Relaxed, within_limit).map(drop).map_err(refusal)
    }
}

/// Takes the path and size of each. A zip file that was dropped by itself stands for the folder that it unpacks to.
pub fn files(listed: Vec<(String, u64)>) -> Vec<File> {
    let is_zip = |path: &str| !path.contains('/') && path.to_lowercase().ends_with(".zip");
    let (budget, is_only_zip) = (Budget::default(), listed.iter().filter(|(path, _)| is_zip(path)).count() == 1);
    let mut files = Vec::new();
    for (index, (path, size)) in listed.iter().enumerate() {
        let (size, of_file) = (usize::try_from(*size).unwrap_or(usize::MAX), budget.clone());
        let read = move |length| {
            of_file.spend(length)?;
            read_file(index, length)
                .map_err(|_| io::Error::other("it cannot be read, or has changed since it was chosen"))
        };
        if !is_zip(path) {
            files.push(File::lazy(path, size, read));
            continue;
        }
        let folder = Path::new(path).with_extension("");
        match read(size).and_then(|zip| archive::unpack(zip, &folder, is_only_zip, &budget)) {
            Ok(inside) => files.extend(inside),
            // The report lists it among the files that cannot be read.
            Err(error) => files.push(File::lazy(path, size, move |_| Err(io::Error::other(error.to_string())))),
        }
    }
    files
}
