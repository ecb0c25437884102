//! A GOADB is read as makeotf reads it. `tests/peers/test_sources.py` holds the same cases to makeotf itself.

use crate::support::{Scratch, strings};

const SKIPPED: &str = ".notdef a z be-cy";
const READ: &str = ".notdef uni0431 a z";
const NOTHING_READ: &str = ".notdef z a be-cy";

fn with_goadb(goadb: impl AsRef<[u8]>) -> Scratch {
    let scratch = Scratch::with(&[("G", goadb.as_ref()), ("glyphlint.toml", b"goadb = \"G\"")]);
    scratch.ufo("a.ufo", "z a be-cy", "");
    scratch
}

/// The line and message of each finding.
fn skipped_lines(scratch: &Scratch) -> Vec<(u64, String)> {
    let findings = &scratch.json("check a.ufo --goadb G --select skipped-goadb-line")["fonts"][0]["findings"];
    assert!(findings.as_array().unwrap().iter().all(|finding| finding["location"]["path"] == "G"));
    let lines = findings.as_array().unwrap().iter().map(|finding| finding["location"]["line"].as_u64().unwrap());
    lines.zip(strings(findings, "message")).collect()
}

#[test]
fn a_line_that_makeotf_skips_is_not_used_and_is_a_finding() {
    for (goadb, names, line, cause) in [
        ("uni0431 be-cy# Cyrillic\na a\n", SKIPPED, 1, "the line for be-cy, as its `#` has no space"),
        ("\n\nuni0431 be-cy uni0431# Cyrillic\na a\n", SKIPPED, 3, "`#` has no space"),
        ("\u{FEFF}uni0431 be-cy\na a\n", SKIPPED, 1, "byte-order mark"),
        ("uni0431 be-cy\ra a\r", NOTHING_READ, 1, "CR"),
        ("# Mine\runi0431 be-cy\r", NOTHING_READ, 2, "CR"),
        ("uni0431 be-cy # Mine\ra a\r", ".notdef uni0431 z a", 2, "CR"),
        ("a a\nuni0431 be-cy uni0431, uni0432\n", SKIPPED, 2, "goes on after the third column"),
        ("be-cy be-cy\na a\n", SKIPPED, 1, "first column has `-`"),
        ("1be be-cy\na a\n", SKIPPED, 1, "no `1be` in the first column"),
        ("uni0431\u{A0}be-cy\na a\n", SKIPPED, 1, "first column has U+00A0"),
        ("uni0431 be-cy U+0431\na a\n", SKIPPED, 1, "third column has `+`"),
        ("uni0431\na a\n", SKIPPED, 1, "only one column"),
        ("a a\nuni0431 be-cy\u{1A}", SKIPPED, 2, "second column has U+001A"),
        ("uni0431 be-cy\na a\nuni0432 be-cy\n", READ, 3, "line 1 has that working name"),
        ("uni0431 be-cy uni043a\na a\n", READ, 1, "no code point in `uni043a`"),
        ("uni0431 other uni0432\na a\nuni0431 be-cy\n", READ, 3, "from line 1"),
    ] {
        let scratch = with_goadb(goadb);
        assert_eq!(scratch.names("a.ufo"), [names], "{goadb:?}");
        let found = skipped_lines(&scratch);
        assert!(matches!(&found[..], [(at, message)] if *at == line && message.contains(cause)), "{goadb:?} {found:?}");
    }
}

#[test]
fn a_flaw_that_loses_nothing_is_no_finding() {
    for goadb in [
        "\u{FEFF}# Mine\r\n  uni0431\u{B}be-cy\u{C}\r\n\r\na a uni0061, #x#",
        "\u{FEFF}\nuni0431 be-cy\nuni0431 other\na\ra\n\u{1A}",
    ] {
        let scratch = with_goadb(goadb);
        assert_eq!((scratch.names("a.ufo"), skipped_lines(&scratch)), (vec![READ.into()], vec![]), "{goadb:?}");
    }
}

#[test]
fn makeotf_reads_nothing_in_utf_16_and_another_kind_of_file_is_an_error() {
    let wide: Vec<u8> = "\u{FEFF}uni0431 be-cy\na a\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let scratch = with_goadb(wide);
    assert_eq!(scratch.names("a.ufo"), [NOTHING_READ]);
    assert!(matches!(&skipped_lines(&scratch)[..], [(1, message)] if message.contains("not UTF-8")));
    with_goadb("uni0431,be-cy\n").run("check a.ufo").fails_with("G, line 1: expected a production name");
}

#[test]
fn a_map_is_still_read_leniently() {
    let scratch = Scratch::with(&[("G", "\u{FEFF}uni0431 be-cy# Cyrillic\rx a\r".as_bytes())]);
    scratch.ufo("a.ufo", "a be-cy", "");
    scratch.run("rename a.ufo --map G --map-format goadb --in-place").exits(0);
    assert_eq!(scratch.names("a.ufo"), [".notdef x uni0431"]);
}

#[test]
fn an_edit_beside_a_skipped_line_keeps_the_build_or_is_refused() {
    let scratch = with_goadb("uni0431 be-cy# Cyrillic\na a\n");
    scratch.run("rename a.ufo --set a=x --set be-cy=be --in-place").exits(0).says("makeotf skips its line");
    assert_eq!(scratch.text("G"), "uni0431 be-cy# Cyrillic\nx a uni0061\n");
    let scratch = with_goadb("My title\tline here\nuni0431\nx a\nq a# old\n");
    scratch.run("rename a.ufo --working-names --set a=b --in-place").exits(0);
    assert_eq!(scratch.text("G"), "My title\tline here\nuni0431\nx b\nq b# old\n");
    for (goadb, rename, cause) in [
        ("uni0431 be-cy# Cyrillic\na a\n", "--working-names --set be-cy=be", "makeotf skips G:1, as its `#`"),
        ("a a\n", "--working-names --set be-cy=be", "makeotf skips the new line for be, as its first column has `-`"),
        ("a a\runi0431 be-cy\r", "--set z=zed", "the CR at the end of G:1"),
        ("a a\runi0431 be-cy\r", "--working-names --set a=x", "the CR at the end of G:1"),
    ] {
        let scratch = with_goadb(goadb);
        let before = scratch.snapshot();
        scratch.run(&format!("rename a.ufo --goadb G {rename} --in-place")).fails_with(cause);
        assert_eq!(scratch.snapshot(), before);
    }
}

#[test]
fn a_production_name_that_is_another_lines_working_name_takes_that_lines_place() {
    assert_eq!(with_goadb("a be-cy\nz z\nq a\n").names("a.ufo"), [".notdef z a q"]);
    let scratch = with_goadb("one be-cy\nz z\ntwo a\n");
    scratch.run("rename a.ufo --set one=a --in-place").exits(0).says("makeotf would move it");
    scratch.run("rename a.ufo --working-names --set a=one").fails_with("to the line with that working name");
    assert_eq!(scratch.text("G"), "one be-cy\nz z\ntwo a\n");
}

#[test]
fn a_name_and_a_third_column_can_give_one_code_point_to_two_glyphs() {
    assert!(with_goadb("uni0431 be-cy uni0061\na a\n").rules("a.ufo").contains(&"shared-code-point".into()));
    let scratch = with_goadb("x be-cy uni0062\na.alt a\n");
    scratch.run("rename a.ufo --set a.alt=b").says("makeotf would give it a code point");
}

#[test]
fn makeotf_builds_the_glyphs_that_fontmake_skips() {
    let scratch = with_goadb("a a\n");
    scratch.ufo("a.ufo", "a -part", "");
    assert_eq!(scratch.names("a.ufo"), [".notdef a part"]);
    assert_eq!(scratch.names("a.ufo --no-goadb"), [".notdef a"]);
}
