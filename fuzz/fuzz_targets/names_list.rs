//! The NamesList parser, and an audit that consults what it read.
#![no_main]

use std::sync::LazyLock;

use glyphlint::{Font, NamesList, Options};

static FONT: LazyLock<Font> =
    LazyLock::new(|| Font::from_bytes(include_bytes!("../../fixtures/Demo-Regular.ttf").into()).unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(list) = NamesList::parse(bytes) {
        assert!(list.skipped_lines().all(|line| (1..=bytes.len()).contains(&line)));
        assert!(!FONT.audit(&Options::default().names_list(&list)).is_empty());
    }
});
