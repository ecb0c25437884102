//! Feature code, which must come out as a GSUB that can be read.
#![no_main]

const GLYPHS: &str = "a b c d e f i l x y z A B C a.sc b.sc c.sc f_i f_l f_f_i a.01 a.02 a.03 a-c acutecomb sub";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    glyphlint::Memory::with_features(GLYPHS, bytes).exercise();
});
