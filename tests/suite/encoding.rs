//! `encode --set` on compiled fonts. `sources` has `encode` on sources.

mod sources;

use read_fonts::FontRead;
use read_fonts::tables::cmap::{Cmap, CmapSubtable};

use crate::support::containers::{changed_tables, collection, tables, woff, woff2};
use crate::support::font::{Sketch, longs, otf, ttf, with_table, words};
use crate::support::sfnt::sfnt;
use crate::support::{Scratch, strings};

const GLYPHS: &str = "Rdotbelow=1E59 A=0041,0391 B=0042 Euro";

/// For each face, its glyphs after `.notdef` as the sketches spell them.
pub fn encoded(scratch: &Scratch, input: &str) -> Vec<String> {
    let glyph = |glyph: &serde_json::Value| {
        let points = glyph["cmap_code_points"].as_array().unwrap().iter().map(|point| &point.as_str().unwrap()[2..]);
        format!("{}={}", glyph["name"].as_str().unwrap(), Vec::from_iter(points).join(","))
            .trim_end_matches('=')
            .to_string()
    };
    let face =
        |face: &serde_json::Value| Vec::from_iter(face["glyphs"].as_array().unwrap()[1..].iter().map(glyph)).join(" ");
    scratch.json(&format!("list {input}"))["fonts"].as_array().unwrap().iter().map(face).collect()
}

/// A font with the glyphs A, B and C, whose cmap has these subtables after (0,3), which maps A and B.
fn with_subtables(others: &[(u16, u16, Vec<u8>)]) -> Vec<u8> {
    let subtables = [&[(0, 3, words(&[6, 14, 0, 0x41, 2, 1, 2]))], others].concat();
    let (mut cmap, mut offset) = (words(&[0, subtables.len() as u16]), 4 + 8 * subtables.len());
    for (platform, encoding, bytes) in &subtables {
        cmap.extend([words(&[*platform, *encoding]), longs(&[offset as u32])].concat());
        offset += bytes.len();
    }
    cmap.extend(subtables.into_iter().flat_map(|(.., bytes)| bytes));
    sfnt(&with_table(Sketch::new("A B C").truetype(), b"cmap", Some(cmap)))
}

/// The format of the (1,0) subtable, and its codes with their glyphs.
fn mac_roman(font: &[u8]) -> (u16, Vec<(u32, u32)>) {
    let bytes = &tables(font)[0].iter().find(|(tag, _)| tag == b"cmap").unwrap().1.clone();
    let cmap = Cmap::read(bytes[..].into()).unwrap();
    let record = cmap.encoding_records().iter().find(|record| record.platform_id() as u16 == 1).unwrap();
    let subtable: CmapSubtable = record.subtable(cmap.offset_data()).unwrap();
    let entries = (0..256u32).filter_map(|code| Some((code, subtable.map_codepoint(code)?.to_u32())));
    (subtable.format(), entries.filter(|&(_, glyph)| glyph > 0).collect())
}

#[test]
fn glyphs_get_exactly_the_code_points_and_the_printed_undo_restores_them() {
    for font in [ttf(GLYPHS), otf(GLYPHS)] {
        let scratch = Scratch::with(&[("a", &font)]);
        let command = "encode a --set Rdotbelow=u+1e5a,0x1F600 --set A=0041 --set B=none --in-place";
        let plan = &scratch.json(&format!("{command} --dry-run"))["fonts"][0];
        assert_eq!(strings(&plan["additions"], "code_point"), ["U+1E5A", "U+1F600"]);
        assert_eq!(strings(&plan["removals"], "code_point"), ["U+0042", "U+0391", "U+1E59"]);
        let undo = "--set Rdotbelow=U+1E59 --set A=U+0041,U+0391 --set B=U+0042";
        scratch.run(command).exits(0).says(undo).says("Added 2 cmap entries and removed 3 in 1 font.");
        assert_eq!(encoded(&scratch, "a"), ["Rdotbelow=1E5A,1F600 A=0041 B Euro"]);
        let written = scratch.read("a");
        assert_eq!(changed_tables(&font, &written), ["OS/2", "cmap"]);
        assert_eq!(scratch.run(command).stdout, "Nothing to change in 1 font.\n");
        assert_eq!(scratch.read("a"), written);
        scratch.run(&format!("encode a {undo} --in-place")).exits(0);
        assert_eq!(encoded(&scratch, "a"), [GLYPHS]);
    }
}

#[test]
fn a_swap_of_code_points_and_then_of_names_mends_swapped_glyphs() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("less=003C greater=003E"))]);
    scratch.run("encode a.ttf --set less=U+003E --set greater=U+003C --in-place").exits(0);
    scratch.run("rename a.ttf --set less=greater --set greater=less --in-place").exits(0);
    assert_eq!(encoded(&scratch, "a.ttf"), ["greater=003E less=003C"]);
}

#[test]
fn a_refusal_in_one_font_leaves_all_as_they_were() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("B=0042")), ("b.ttf", &ttf(&format!("{GLYPHS} twin twin")))]);
    let before = scratch.snapshot();
    for (arguments, message) in [
        ("B=U+0391", "A has U+0391, and a glyph that is not listed loses no code point; add `--set A=U+0041`"),
        ("B=U+1E59,U+0041,U+0391", "add `--set Rdotbelow=none --set A=none`"),
        ("B=U+20AC --set Euro=20ac", "U+20AC is given to both B and Euro"),
        ("B=U+0062 --set B=none", "--set B=none: B gets other code points from --set B=U+0062"),
        ("B=U+0062 --set twin=U+0063", "several glyphs have that name"),
        (".notdef=U+0063", "glyph 0"),
        ("B=U+D800", "U+D800 is a surrogate"),
        ("B=U+110000", "`U+110000` is not a code point"),
        ("B=66", "`66` is not a code point"),
        ("B=,", "or `none`"),
        ("U+0042", "expected NAME=U+XXXX"),
        ("B=none --private-use", "cannot be used with"),
        ("B=none --algorithm current", "cannot be used with"),
        ("B=none --drop-symbol", "cannot be used with"),
    ] {
        scratch.run(&format!("encode . --in-place --set {arguments}")).fails_with(message);
        assert_eq!(scratch.snapshot(), before, "{arguments}");
    }
}

#[test]
fn a_name_is_warned_of_only_if_no_font_has_it() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("A=0041")), ("b.ttf", &ttf("B=0042 it's=é=0043"))]);
    let ran = scratch.run(r"encode . --set A=U+0061 --set Z=U+007A --set it's=\xC3\xA9=none --in-place").exits(0);
    assert_eq!(ran.stderr, "warning: --set Z=U+007A: no glyph is named Z\n");
    ran.says(r"--set 'it\x27s=\xC3\xA9=U+0043'");
    assert_eq!([encoded(&scratch, "a.ttf"), encoded(&scratch, "b.ttf")], [["A=0061"], [r"B=0042 it's=\xC3\xA9"]]);
}

#[test]
fn a_font_without_names_is_told_how_to_get_them() {
    let scratch = Scratch::with(&[("a.ttf", &sfnt(&with_table(Sketch::new("A=0041").truetype(), b"post", None)))]);
    scratch.run("encode a.ttf --set A=none").fails_with("rename --add-names");
}

#[test]
fn web_fonts_and_collections_are_corrected_and_a_shared_cmap_stays_shared() {
    let face = Sketch::new(GLYPHS).truetype();
    let pair = collection(1, &[face.clone(), face.clone()]);
    let scratch = Scratch::with(&[
        ("a.woff", &woff(&face)),
        ("a.woff2", &woff2(std::slice::from_ref(&face))),
        ("a.ttc", &pair),
        ("b.ttc", &pair),
    ]);
    scratch.run("encode a.woff a.woff2 a.ttc --set B=U+0043 --in-place").exits(0);
    let corrected = GLYPHS.replace("0042", "0043");
    assert_eq!(encoded(&scratch, "a.woff"), [&*corrected]);
    assert_eq!(encoded(&scratch, "a.woff2"), [&*corrected]);
    assert_eq!(encoded(&scratch, "a.ttc"), [&*corrected; 2]);
    scratch.run("encode b.ttc --face 1 --set B=U+0043 --in-place").exits(0);
    assert_eq!(encoded(&scratch, "b.ttc"), [GLYPHS, &corrected]);
    assert!(scratch.read("a.ttc").len() < scratch.read("b.ttc").len());
}

#[test]
fn a_code_point_in_a_lesser_unicode_subtable_counts_too() {
    let scratch = Scratch::with(&[("a.ttf", &with_subtables(&[(0, 0, words(&[6, 12, 0, 0x43, 1, 3]))]))]);
    scratch.run("encode a.ttf --set A=U+0043").fails_with("--set C=none");
    scratch.run("encode a.ttf --set C=none --in-place").exits(0).says("--set C=U+0043");
    scratch.run("encode a.ttf --set A=U+0043 --in-place").exits(0);
    assert_eq!(encoded(&scratch, "a.ttf"), ["A=0043 B=0042 C"]);
}

#[test]
fn the_mac_roman_subtable_follows_where_it_agreed() {
    let format_0 = [words(&[0, 262, 0]), vec![0; 0x41], vec![1, 2], vec![0; 189]].concat();
    for (format, subtable) in [(0, format_0), (6, words(&[6, 14, 0, 0x41, 2, 1, 2]))] {
        let scratch = Scratch::with(&[("a.ttf", &with_subtables(&[(1, 0, subtable)]))]);
        scratch
            .run("encode a.ttf --set A=U+00C4,U+0391 --set B=U+0041 --in-place")
            .exits(0)
            .says("Mac Roman subtable is corrected");
        assert_eq!(mac_roman(&scratch.read("a.ttf")), (format, vec![(0x41, 2), (0x80, 1)]));
    }
}

#[test]
fn what_is_not_corrected_is_warned_of() {
    let default_sequence = b"\0\x0E\0\0\0\x1D\0\0\0\x01\0\xFE\0\0\0\0\x15\0\0\0\0\0\0\0\x01\0\0\x41\0".to_vec();
    for (subtable, warning) in [
        ((1, 0, words(&[6, 12, 0, 0x41, 1, 3])), "Mac Roman subtable still gives U+0041 to C"),
        ((1, 0, words(&[6, 12, 0, 0x43, 1, 1])), "Mac Roman subtable still gives U+0043 to A"),
        ((1, 0, words(&[6, 12, 16, 0x41, 1, 1])), "its Macintosh subtable is left as it is"),
        ((3, 2, words(&[6, 12, 0, 0x41, 1, 1])), "its legacy CJK subtable is left as it is"),
        ((0, 5, default_sequence), "the base of 1 variation sequence (U+0041 U+FE00) leaves its glyph"),
    ] {
        let scratch = Scratch::with(&[("a.ttf", &with_subtables(std::slice::from_ref(&subtable)))]);
        let warnings = scratch.json("encode a.ttf --set A=U+0391 --in-place")["fonts"][0]["warnings"].to_string();
        assert!(warnings.contains(warning), "{warnings}");
        assert!(scratch.read("a.ttf").windows(subtable.2.len()).any(|bytes| bytes == subtable.2), "{warning}");
    }
}
