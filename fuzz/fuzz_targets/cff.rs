//! The CFF reader, the search for `seac`, and the splice. The input is the table.
#![no_main]

#[path = "../../tests/suite/support/exercise.rs"]
mod exercise;
#[path = "../../tests/suite/support/sfnt.rs"]
mod sfnt;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::exercise(&sfnt::sfnt(&[(*b"CFF ", bytes.to_vec())]));
});
