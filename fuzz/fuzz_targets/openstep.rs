//! Whole Glyphs files, which are read, drawn and renamed.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    glyphlint::Memory::default().with("a.glyphs", bytes).exercise();
});
