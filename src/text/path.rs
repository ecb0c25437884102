//! Paths as text, which needs no file system.

use std::path::{Component, Path};

use unicode_normalization::UnicodeNormalization;

/// In NFC, as macOS may hand out the same name in NFD.
pub fn composed(path: &str) -> String {
    path.nfc().collect()
}

/// Whether a relative path leads to something inside the folder that it starts from.
pub fn is_within(relative: &str) -> bool {
    matches!(Path::new(relative).components().next(), Some(Component::Normal(_)))
}
