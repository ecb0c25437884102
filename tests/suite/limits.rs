//! Small files that claim to be huge. The benchmark measures how quickly they are refused.

use crate::support::containers::{collection, woff, woff2};
use crate::support::font::{Sketch, longs, ttf_with_gsub, with_table, words};
use crate::support::sfnt::sfnt;
use crate::support::{Scratch, gsub};

fn assert_refused(font: &[u8], cause: &str) {
    Scratch::with(&[("a", font)]).run("check a").fails_with("a: past a limit").fails_with(cause);
}

#[test]
fn file_size() {
    let scratch = Scratch::with(&[("a", &sfnt(&Sketch::new("A").truetype()))]);
    std::fs::File::options().write(true).open(scratch.path("a")).unwrap().set_len((1 << 30) + 1).unwrap();
    scratch.run("fix a").fails_with("1,073,741,824 bytes in the file");
}

#[test]
fn unpacked_size() {
    let tables = Sketch::new("A").truetype();
    let mut packed = woff(&tables);
    packed[56..60].copy_from_slice(&[0x7F; 4]);
    assert_refused(&packed, "when unpacked");
    let mut packed = woff2(&[tables]);
    packed.splice(53..54, [0x87, 0xFF, 0xFF, 0xFF, 0x7F]);
    assert_refused(&packed, "when unpacked");
}

#[test]
fn faces() {
    assert_refused(&[b"ttcf".into(), longs(&[0x1_0000, u32::MAX])].concat(), "2,048 faces");
    let huge = vec![(*b"maxp", words(&[0, 0x5000, 0xFFFF]))];
    assert_refused(&collection(1, &vec![huge; 100]), "faces that share tables");
}

#[test]
fn cmap_entries() {
    let cmap = [words(&[0, 1, 3, 10, 0, 12]), longs(&[12 << 16, 0, 0, 60]), longs(&[0, 0xFFFD, 1]).repeat(60)].concat();
    assert_refused(&sfnt(&[(*b"cmap", cmap), (*b"maxp", words(&[0, 0x5000, 0xFFFF]))]), "cmap entries");
}

#[test]
fn gsub_work_is_bounded_and_the_rest_is_checked() {
    let every_glyph = (1, words(&[1, 6, 1, 2, 1, 0, 0xFFFE, 0]));
    let table = gsub::table(&[b"smcp"; 40], &vec![every_glyph; 40]);
    let scratch =
        Scratch::with(&[("a", &sfnt(&with_table(Sketch::new("Delta=0394 g2").truetype(), b"GSUB", Some(table))))]);
    scratch.run("check a").exits(0).says("GSUB was not used (past a limit").says("double-mapping");
}

#[test]
fn lookups_that_call_themselves_or_multiply_glyphs_are_not_shaped() {
    let font = |last| {
        let lookups = [gsub::context(1, 2), last, gsub::single(1, 2)];
        ttf_with_gsub("a=0061 g2", gsub::table(&[b"calt", b"ccmp"], &lookups))
    };
    let scratch =
        Scratch::with(&[("calls", &font(gsub::repeating_context(1, 1, 4))), ("grows", &font(gsub::multiple(2, 500)))]);
    assert_eq!(scratch.rules("calls grows"), ["lost-text", "lost-text"]);
    scratch.run("proof calls").fails_with("calls: past a limit").fails_with("steps of GSUB for each glyph");
    scratch.run("proof grows --text aaaaaaaa").fails_with("more than 16 glyphs of each character");
    scratch.write("itself", font(gsub::context(2, 1)));
    scratch.run("proof itself --text a").fails_with("lookups call each other");
}

#[test]
fn lookups_that_multiply_glyphs_and_join_them_again_are_not_shaped() {
    let font = |growth: Vec<gsub::Lookup>| {
        let lookups = [growth, vec![gsub::joining(1, 64); 2]].concat();
        let features = [b"ccmp", b"locl", b"rlig", b"calt", b"clig", b"liga"];
        ttf_with_gsub("a=0061", gsub::table(&features[..lookups.len()], &lookups))
    };
    let scratch = Scratch::with(&[
        ("at-once", &font(vec![gsub::multiple(1, 4096)])),
        ("by-steps", &font(vec![gsub::multiple(1, 8); 4])),
        ("within", &font(vec![gsub::multiple(1, 512)])),
    ]);
    scratch.run("proof at-once --text a").fails_with("more than 16 glyphs of each character");
    scratch.run("proof by-steps --text a").fails_with("more than 16 glyphs of each character");
    scratch.run("proof within --text a").exits(0);
}

#[test]
fn more_names_than_post_holds() {
    let cmap = [words(&[0, 1, 3, 10, 0, 12]), longs(&[12 << 16, 0, 0, 1, 0x2_0000, 0x2_FFFD, 1])].concat();
    let scratch = Scratch::with(&[("a", &sfnt(&[(*b"cmap", cmap), (*b"maxp", words(&[0, 0x5000, 0xFFFF]))]))]);
    scratch.run("rename a --add-names -o b").fails_with("`post` holds 65,278");
    assert_eq!(scratch.listing(""), ["a"]);
}

#[test]
fn a_long_chain_of_substitutions_needs_no_deep_stack() {
    const LAST: u16 = 30_000;
    let rows: String = (2..=LAST + 1).map(|glyph| format!("g{glyph} ")).collect();
    let each_to_the_next = (1, words(&[1, 6, 1, 2, 1, 1, LAST - 1, 0]));
    let lookups = [each_to_the_next, gsub::context(LAST, 2), gsub::single(LAST, LAST + 1)];
    let font = ttf_with_gsub(&format!("a=0061 {rows}"), gsub::table(&[b"salt", b"calt"], &lookups));
    let scratch = Scratch::with(&[("a.ttf", &font), ("b.ttf", &font)]);
    scratch.run("check a.ttf b.ttf --select recoverable-name").exits(0).says("g2 ");
}
