//! `encode` on sources, with and without `--set`.

use super::{GLYPHS, encoded};
use crate::support::sources::{designspace, glyphs_file, plist};
use crate::support::{Scratch, strings};

/// The sources, or the files in them, must be as if they had been written with these glyphs.
#[track_caller]
fn assert_as_written_with(scratch: &Scratch, line: &str) {
    let (actual, expected) = (scratch.snapshot(), Scratch::with_each_source(line).0.snapshot());
    assert_eq!(Vec::from_iter(actual.keys()), Vec::from_iter(expected.keys()));
    for (path, bytes) in expected {
        assert_eq!(scratch.text(&path), String::from_utf8(bytes).unwrap(), "{path}");
    }
}

#[test]
fn every_format_changes_only_in_its_code_points_and_changes_back() {
    let (scratch, _) = Scratch::with_each_source("Rdotbelow=1E59 A=0391,0041 B=0042 C=0043 Euro");
    let command = "encode . --set Rdotbelow=U+1E5A --set A=U+0041 --set B=none --set C=U+0421,U+0043 --set Euro=U+20AC";
    let undo = "--set uni1E5A=U+1E59 --set A=U+0391,U+0041 --set B=U+0042 --set C=U+0043 --set Euro=none";
    scratch.run(&format!("{command} --in-place")).exits(0).says("in 6 sources.").says(undo);
    assert_as_written_with(&scratch, "Rdotbelow=1E5A A=0041 B C=0421,0043 Euro=20AC");
    scratch.run(&format!("{command} --in-place")).exits(0).says("Nothing to change in 6 sources.");
    scratch.run(&format!("encode . {} --in-place", undo.replace("uni1E5A", "Rdotbelow"))).exits(0);
    assert_as_written_with(&scratch, "Rdotbelow=1E59 A=0391,0041 B=0042 C=0043 Euro");
}

#[test]
fn without_set_the_production_names_give_the_entries() {
    let (scratch, _) = Scratch::with_each_source("A=0041 A.sc Euro be-cy>uni0431");
    scratch.run("encode . --in-place").exits(0).says("Added 12 cmap entries to 6 sources.");
    assert_as_written_with(&scratch, "A=0041 A.sc Euro=20AC be-cy=0431>uni0431");
}

#[test]
fn swapped_glyphs_are_mended_by_their_working_names() {
    let (scratch, sources) = Scratch::with_each_source("be-cy=0431>uni0431 ve-cy=0432>uni0432");
    scratch.run("encode . --set be-cy=U+0432 --set ve-cy=U+0431 --in-place").exits(0);
    scratch.run("rename . --set be-cy=uni0432 --set ve-cy=uni0431 --in-place").exits(0);
    sources.iter().for_each(|source| assert_eq!(encoded(&scratch, source), ["uni0432=0432 uni0431=0431"], "{source}"));
}

#[test]
fn a_production_name_comes_before_a_working_name() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "Delta=0394>uni0394 increment=2206>Delta", "");
    let plan = &scratch.json("encode a.ufo --set Delta=none")["fonts"][0];
    assert_eq!(strings(&plan["removals"], "working_name"), ["increment"]);
    assert!(plan["warnings"][0].as_str().unwrap().contains("not as the working name of uni0394 (Delta)"));
}

#[test]
fn a_diff_or_a_copy_leaves_the_source_alone() {
    let (scratch, _) = Scratch::with_each_source(GLYPHS);
    let before = scratch.snapshot();
    scratch.run("encode 3.glyphs --set B=U+0062 --diff").exits(0).says("-unicode = 66;\n+unicode = 98;\n");
    scratch.run("encode . --set B=U+0041 --in-place").fails_with("--set A=U+0391");
    assert_eq!(scratch.snapshot(), before);
    scratch.run("encode a.designspace --set B=U+0062 --out-dir out").exits(0);
    assert!(scratch.text("out/bold.ufo/glyphs/B.glif").contains("0062"));
    assert_eq!(scratch.read("bold.ufo/glyphs/B.glif"), before["bold.ufo/glyphs/B.glif"]);
}

#[test]
fn a_gftools_configuration_stands_for_its_sources() {
    let scratch = Scratch::with(&[("config.yaml", b"sources:\n  - a.glyphs\n")]);
    scratch.write("a.glyphs", glyphs_file(3, "A=0042", ""));
    scratch.run("encode config.yaml --set A=U+0041 --in-place").exits(0);
    assert_eq!(scratch.text("a.glyphs"), glyphs_file(3, "A=0041", ""));
}

#[test]
fn what_glyph_data_took_from_a_code_point_is_pinned() {
    let scratch = Scratch::with(&[("a.glyphs", glyphs_file(3, "mine=0431 blob=0301 logo", "").as_bytes())]);
    let plan = scratch.json("encode a.glyphs --set mine=U+0432 --set blob=none --set logo=U+0300 --in-place");
    let pins = &plan["fonts"][0]["pins"];
    assert_eq!(strings(pins, "glyph"), ["blob", "blob", "logo", "logo", "mine"]);
    assert_eq!(strings(pins, "value"), ["Mark", "Nonspacing", "Other", "Other", "uni0431"]);
    assert_eq!(encoded(&scratch, "a.glyphs"), ["uni0431=0432 blob logo=0300"]);
}

#[test]
fn names_that_ufo2ft_makes_from_code_points_are_pinned() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "a=0061 a.sc b=0062", "<key>com.github.googlei18n.ufo2ft.useProductionNames</key><true/>\n");
    scratch.run("encode a.ufo --set a=U+0430 --in-place").exits(0).says("production = uni0061.sc");
    assert_eq!(encoded(&scratch, "a.ufo"), ["uni0061=0430 uni0061.sc uni0062=0062"]);
}

#[test]
fn a_source_that_ships_its_working_names_needs_no_pin() {
    let scratch = Scratch::with(&[("a.glyphs", glyphs_file(3, "mine=0431", "").as_bytes())]);
    scratch.run("encode a.glyphs --no-production-names --set mine=U+0432 --in-place").exits(0);
    assert_eq!(scratch.text("a.glyphs"), glyphs_file(3, "mine=0432", ""));
}

#[test]
fn a_code_point_of_two_glyphs_can_be_taken_from_either() {
    for (loser, expected) in [("A", "A B=0041"), ("B", "A=0041 B")] {
        let (scratch, _) = Scratch::with_each_source("A=0041 B=0041");
        scratch.run(&format!("encode . --set {loser}=none --in-place")).exits(0);
        assert_as_written_with(&scratch, expected);
    }
}

#[test]
fn a_glif_of_any_layout_takes_a_code_point() {
    const NEW: &str = "<unicode hex=\"0041\"/>";
    for (old, expected) in [
        ("<glyph name='A'/>", format!("<glyph name='A'>\n  {NEW}\n</glyph>")),
        ("<glyph name='A'></glyph >", format!("<glyph name='A'>\n  {NEW}\n</glyph>")),
        ("<glyph>\r\n\t<outline/>\r\n</glyph>", format!("<glyph>\r\n\t{NEW}\r\n\t<outline/>\r\n</glyph>")),
        (
            "<glyph><unicode hex = '0x61' /><!-- a --></glyph>",
            "<glyph><unicode hex = '0041' /><!-- a --></glyph>".into(),
        ),
    ] {
        let scratch = Scratch::with(&[]);
        scratch.ufo("a.ufo", "A", "");
        scratch.write("a.ufo/glyphs/A.glif", old);
        scratch.run("encode a.ufo --set A=U+0041 --in-place").exits(0);
        assert_eq!(scratch.text("a.ufo/glyphs/A.glif"), expected);
    }
}

/// The first master is the default one. They are `0.ufo`, `1.ufo` and so on.
fn with_masters(lines: &[&str]) -> Scratch {
    let scratch = Scratch::with(&[]);
    let paths = Vec::from_iter((0..lines.len()).map(|at| format!("{at}.ufo")));
    paths.iter().zip(lines).for_each(|(path, line)| scratch.ufo(path, line, ""));
    scratch.write("a.designspace", designspace(&Vec::from_iter(paths.iter().map(String::as_str)), ""));
    scratch
}

#[test]
fn a_sparse_or_unencoded_master_changes_only_where_it_states_code_points() {
    let scratch = with_masters(&["A=0061 B=0062 C=0043", "A B C=0043", "A=0061 B", "A B C"]);
    scratch.run("encode a.designspace --set A=U+0041 --set B=U+0042 --in-place").exits(0);
    let expected = with_masters(&["A=0041 B=0042 C=0043", "A=0041 B=0042 C=0043", "A=0041 B", "A B C"]);
    assert_eq!(scratch.snapshot(), expected.snapshot());
}

#[test]
fn a_layer_that_is_a_master_changes_where_it_states_code_points() {
    let scratch = with_masters(&["A=0061 B=0062"]);
    scratch.edit("a.designspace", "</sources>", "<source filename=\"0.ufo\" layer=\"mid\"><location><dimension name=\"Weight\" xvalue=\"90\"/></location></source></sources>");
    scratch.write(
        "0.ufo/layercontents.plist",
        "<plist><array><array><string>mid</string><string>glyphs.mid</string></array></array></plist>",
    );
    scratch.write(
        "0.ufo/glyphs.mid/contents.plist",
        plist("<key>A</key><string>A.glif</string><key>B</key><string>B.glif</string>"),
    );
    scratch.write("0.ufo/glyphs.mid/A.glif", "<glyph><unicode hex=\"0061\"/></glyph>");
    scratch.write("0.ufo/glyphs.mid/B.glif", "<glyph/>");
    scratch.run("encode a.designspace --set A=U+0041 --set B=U+0042 --in-place").exits(0);
    let glifs = ["A", "B"].map(|name| scratch.text(&format!("0.ufo/glyphs.mid/{name}.glif")));
    assert_eq!(glifs, ["<glyph><unicode hex=\"0041\"/></glyph>", "<glyph/>"]);
}

#[test]
fn masters_that_disagree_are_brought_into_line_or_refused() {
    let scratch = with_masters(&["A=0041 B=0042", "A=0061 B=0062"]);
    scratch
        .run("encode a.designspace --set A=U+0062 --in-place")
        .fails_with("A cannot get U+0062, which B has at 1.ufo");
    scratch
        .run("encode a.designspace --set A=U+0041 --in-place")
        .exits(0)
        .says("Changed the other masters of 1 source.");
    assert_eq!(scratch.snapshot(), with_masters(&["A=0041 B=0042", "A=0041 B=0062"]).snapshot());
}

#[test]
fn without_set_no_master_loses_a_code_point() {
    let scratch = with_masters(&["A=0041 Euro", "A=0041 Euro=20A0"]);
    scratch.run("encode a.designspace --in-place").exits(0);
    assert_eq!(scratch.snapshot(), with_masters(&["A=0041 Euro=20AC", "A=0041 Euro=20A0,20AC"]).snapshot());
}

#[test]
fn a_master_of_two_designspaces_changes_once() {
    let scratch = with_masters(&["A=0042 B=0041"; 2]);
    scratch.ufo("2.ufo", "A=0042 B=0041", "");
    scratch.write("more/b.designspace", designspace(&["../0.ufo", "../2.ufo"], ""));
    let command = "encode a.designspace more/b.designspace --set A=U+0041 --set B=U+0042";
    assert_eq!(scratch.run(&format!("{command} --diff")).exits(0).stdout.matches("+++ ").count(), 6);
    scratch.run(&format!("{command} --in-place")).exits(0);
    (0..3).for_each(|at| assert_eq!(encoded(&scratch, &format!("{at}.ufo")), ["A=0041 B=0042"]));
}

fn with_goadb(goadb: &str) -> Scratch {
    let scratch = Scratch::with(&[("GlyphOrderAndAliasDB", goadb.as_bytes())]);
    scratch.ufo("a.ufo", "A B C logo x y", "");
    scratch
}

const FOR_MAKEOTF: &str = "encode a.ufo --goadb GlyphOrderAndAliasDB --in-place";

#[test]
fn a_goadb_has_a_third_column_only_where_the_name_does_not_do() {
    let scratch = with_goadb("A\tA\r\nB B uni0062 # wrong\r\nC C\tuni0063\r\nlogo logo uE000\r\n");
    let mut expected = scratch.snapshot();
    let sets = "--set A=U+0041,U+1D400 --set B=U+0042 --set C=U+0421 --set logo=none --set y=U+0443";
    scratch.run(&format!("{FOR_MAKEOTF} {sets}")).exits(0);
    let goadb = "A\tA\tuni0041,u1D400\r\nB B # wrong\r\nC C\tuni0421\r\nlogo logo\r\nx\tx\r\ny\ty\tuni0443\r\n";
    expected.insert("GlyphOrderAndAliasDB".into(), goadb.into());
    assert_eq!(scratch.snapshot(), expected);
}

#[test]
fn without_set_a_goadb_gets_what_makeotf_does_not_know() {
    let scratch = with_goadb("Rdotbelow logo\n");
    scratch.run(FOR_MAKEOTF).exits(0);
    assert_eq!(scratch.text("GlyphOrderAndAliasDB"), "Rdotbelow logo uni1E5A\n");
}

#[test]
fn what_a_goadb_cannot_say_is_refused() {
    for (goadb, set, message) in [
        ("A A\n", "A=none", "makeotf then gives U+0041 to the name A"),
        ("A A\nB B# b\n", "B=U+0062", "makeotf skips its line"),
        ("A A\nD D\n", "A=U+0044", "A cannot get U+0044, which D has at GlyphOrderAndAliasDB:2"),
        ("A other\nA A\n", "A=U+0061", "an earlier line"),
    ] {
        let scratch = with_goadb(goadb);
        scratch.run(&format!("{FOR_MAKEOTF} --set {set}")).fails_with(message);
        assert_eq!(scratch.text("GlyphOrderAndAliasDB"), goadb);
    }
}
