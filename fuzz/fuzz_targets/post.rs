//! `post`, with the cmap and GSUB that the planner reads beside it.
//! The input is a glyph count, the lengths of cmap and GSUB, and then the three tables.
#![no_main]

#[path = "../../tests/suite/support/exercise.rs"]
mod exercise;
#[path = "../../tests/suite/support/sfnt.rs"]
mod sfnt;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [glyphs, a, b, c, d, rest @ ..] = bytes else { return };
    let (cmap, rest) = rest.split_at(rest.len().min(u16::from_be_bytes([*a, *b]).into()));
    let (gsub, post) = rest.split_at(rest.len().min(u16::from_be_bytes([*c, *d]).into()));
    let tables = [(*b"GSUB", gsub), (*b"cmap", cmap), (*b"maxp", &[0, 0, 0x50, 0, 0, *glyphs]), (*b"post", post)];
    exercise::exercise(&sfnt::sfnt(&tables.map(|(tag, table)| (tag, table.to_vec()))));
});
