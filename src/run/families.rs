//! Reads the family names of a batch's files, to order those by family.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::files::inputs::Input;
use crate::files::{RealDisk, has_extension};
use crate::report::family::{FamilyKey, Order, keys_of_name, keys_of_source};
use crate::{font, parallel};

/// How much unpacked WOFF2 is cached: enough for the web fonts of a few families.
const BYTES_TO_KEEP: usize = 24 << 20;

/// A collection goes by its first face.
pub fn order<'a>(by_family: bool, inputs: impl Iterator<Item = &'a Input>, threads: Option<NonZeroUsize>) -> Order {
    let inputs = Vec::from_iter(inputs);
    if !by_family {
        return Order::as_given(inputs.len());
    }
    let (room, mut keys) = (AtomicUsize::new(BYTES_TO_KEEP), Vec::new());
    let work = |&input: &&'a Input| {
        let names = match input.source {
            _ if inputs.len() == 1 => Vec::new(),
            Some(format) => keys_of_source(&input.path, format, &RealDisk),
            None => keys_of_name(&family_name(input, &room).unwrap_or_default()),
        };
        (FamilyKey::all_of(&input.path, input.source.is_some(), names), 0)
    };
    parallel::in_order(&inputs, threads, work, |of_file| keys.push(of_file));
    Order::by_family(keys, |file| inputs[file].source.is_some())
}

/// A WOFF2 must be unpacked to read its name, so it is cached while there is `room`.
fn family_name(input: &Input, room: &AtomicUsize) -> font::Result<String> {
    if !has_extension(&input.path, &["woff2"]) {
        return Ok(input.open()?.identity().family);
    }
    let file = input.snapshot()?;
    let (name, size) = (file.identity().family, file.bytes_with_tables());
    if room.try_update(Ordering::Relaxed, Ordering::Relaxed, |room| room.checked_sub(size)).is_ok() {
        input.keep(file);
    }
    Ok(name)
}
