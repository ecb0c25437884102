//! Maps, names from GSUB, and `encode`, from the command line.

use crate::support::containers::{changed_tables, tables};
use crate::support::font::{Sketch, otf, ttf, with_table, words};
use crate::support::sfnt::sfnt;
use crate::support::{Scratch, gsub, strings};

#[test]
fn every_kind_of_lookup_gives_names() {
    let lookups = [
        gsub::single(1, 3),
        gsub::alternate(1, 4),
        gsub::extension(gsub::ligature([1, 2], 5)),
        gsub::context(2, 4),
        gsub::single(2, 6),
        gsub::single(2, 7),
    ];
    let table = gsub::table(&[b"smcp", b"salt", b"liga", b"calt"], &lookups);
    let scratch = Scratch::with(&[(
        "a.ttf",
        &sfnt(&with_table(Sketch::new("f=0066 i=0069 g3 g4 g5 g6 g7").truetype(), b"GSUB", Some(table))),
    )]);
    scratch.run("rename a.ttf --to aglfn -o b.ttf").exits(0);
    assert_eq!(scratch.names("b.ttf"), [".notdef f i f.smcp f.salt f_i i.calt g7"]);
    scratch.run("rename a.ttf --strip-names --in-place").exits(0);
    scratch.run("check a.ttf").exits(0).says("1 font went unchecked");
    scratch.run("rename a.ttf --to uni").fails_with("--add-names");
    scratch.run("fix a.ttf").exits(0).says("Nothing to rename");
    scratch.run("rename a.ttf --add-names --in-place").exits(0);
    assert_eq!(scratch.names("a.ttf"), [".notdef f i f.smcp f.salt f_i i.calt glyph00007"]);
}

#[test]
fn cff_names_cannot_be_stripped() {
    Scratch::with(&[("a.otf", &otf("A"))])
        .run("rename a.otf --strip-names -o b.otf")
        .fails_with("needs its glyph names");
}

#[test]
fn an_export_is_named_and_only_its_fonts_are_unwritten() {
    let scratch = Scratch::with(&[("a.otf", &otf("Delta=0394")), ("goadb", b"Delta Delta.gr uni0394 # Greek\n")]);
    let ran =
        scratch.run("fix a.otf --export-map goadb").says("Wrote goadb: 1 line changed").says("No font was written");
    assert!(!ran.stdout.contains("Nothing was written"));
    scratch.run("fix a.otf --export-map goadb").says("goadb, which is left as it was");
    assert_eq!(scratch.text("goadb"), "uni0394 Delta.gr uni0394 # Greek\n");
    scratch.run("fix a.otf --export-map new/m.csv --format json").warns("Wrote new/m.csv: 1 rename.");
}

#[test]
fn a_folder_is_a_ufo_only_with_its_metainfo() {
    let scratch =
        Scratch::with(&[("a.ttf", &ttf("Delta=0394")), ("Font.ufo/x", b""), ("Real.ufo/metainfo.plist", b"")]);
    scratch.run("fix a.ttf --export-map Font.ufo").fails_with("no metainfo.plist");
    scratch.run("fix a.ttf --export-map Gone.ufo/lib.plist").fails_with("no such UFO");
    scratch.run("fix a.ttf --export-map Real.ufo --export-format csv").fails_with("a UFO cannot take a CSV map");
    assert_eq!(
        [scratch.listing("").len(), scratch.listing("Font.ufo").len(), scratch.listing("Real.ufo").len()],
        [3, 1, 1]
    );
}

#[test]
fn what_matches_no_font_at_all_is_named() {
    let scratch =
        Scratch::with(&[("f/a.ttf", &ttf("a1")), ("f/b.ttf", &ttf("b1")), ("m.csv", b"old,new\na1,a2\nzz,z2\n")]);
    let arguments = "rename f --map m.csv --set b1=b2 --set Detla=x --keep *.lgia --keep a?";
    assert_eq!(
        scratch.run(arguments).exits(0).stderr,
        "warning: --set Detla=x: no glyph is named Detla\nwarning: --keep *.lgia matches no glyph\n"
    );
    scratch.run(&format!("{arguments} --verbose")).exits(0).warns("m.csv, line 3: no glyph is named zz");
}

#[test]
fn a_map_that_one_font_refuses_writes_none() {
    let scratch = Scratch::with(&[
        ("f/a.ttf", &ttf("old1")),
        ("f/b.ttf", &ttf("old1 new1")),
        ("m.csv", b"old,new\nold1,new1\nx,y\n"),
        ("r.csv", b"zz,old1\n"),
    ]);
    scratch.run("rename f --map m.csv --out-dir out").fails_with("m.csv, line 2").fails_with("b.ttf");
    scratch.run("rename f --map r.csv --out-dir out").fails_with("columns reversed");
    assert_eq!(scratch.listing(""), ["f", "m.csv", "r.csv"]);
    scratch.run("rename f/a.ttf --map m.csv").exits(0).says("1 map entry matched no glyph");
}

#[test]
fn cycles_work_and_a_ufo_stands_for_its_lib() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("a b c")), ("Font.ufo/metainfo.plist", b"")]);
    scratch.run("rename a.ttf --set a=b --set b=c --set c=a --export-map Font.ufo").exits(0);
    scratch.run("rename a.ttf --map Font.ufo --in-place").exits(0);
    assert_eq!(scratch.names("a.ttf"), [".notdef b c a"]);
}

#[test]
fn fix_says_what_it_keeps_and_exits_by_what_is_left() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("gravecomb=0301 Delta=0394"))]);
    scratch.run("check a.ttf").says("1 fixable with");
    scratch.run("fix a.ttf -o b.ttf").exits(1).says("--trust-cmap");
    scratch.run("fix a.ttf -o c.ttf --trust-cmap --keep D*").exits(0).says("protected by --keep");
    assert_eq!(
        [scratch.names("b.ttf"), scratch.names("c.ttf")],
        [[".notdef gravecomb uni0394"], [".notdef acutecomb Delta"]]
    );
}

#[test]
fn encode_changes_only_the_cmap_and_the_character_range() {
    let scratch = Scratch::with(&[("a.otf", &otf("B=0042 A u1F600"))]);
    scratch.run("encode a.otf -o b.otf").exits(0);
    assert_eq!(changed_tables(&scratch.read("a.otf"), &scratch.read("b.otf")), ["OS/2", "cmap"]);
    assert_eq!(tables(&scratch.read("b.otf"))[0][1].1[64..68], words(&[0x41, 0xFFFF]));
    assert!(scratch.rules("b.otf").is_empty());
}

#[test]
fn encode_warns_of_a_symbol_subtable_and_can_drop_it() {
    let cmap = words(&[0, 1, 3, 0, 0, 12, 6, 12, 0, 0xF061, 1, 1]);
    let scratch = Scratch::with(&[("a.ttf", &sfnt(&with_table(Sketch::new("alpha").truetype(), b"cmap", Some(cmap))))]);
    for _ in 0..2 {
        scratch.run("encode a.ttf --in-place").exits(0).says("--drop-symbol");
    }
    assert_eq!(scratch.json("encode a.ttf --drop-symbol --in-place")["fonts"][0]["drops_symbol"], true);
    scratch.run("list a.ttf").says("U+03B1").says("U+F061");
    assert_eq!(scratch.run("encode a.ttf").stdout, "Nothing to add in 1 font.\n");
}

#[test]
fn tables_that_mention_names_are_warned_of() {
    for (tag, warning) in [(b"TSIV", "TSI tables"), (b"TTFA", "TTFA table"), (b"Zapf", "Zapf table")] {
        let font = sfnt(&with_table(Sketch::new("Delta=0394").truetype(), tag, Some(vec![0; 4])));
        Scratch::with(&[("a.ttf", &font)]).run("fix a.ttf").says(warning);
    }
}

#[test]
fn verdicts_read_advances_and_the_math_table() {
    let math = sfnt(&with_table(Sketch::new("lparen=0028 r.superior=1DCA").truetype(), b"MATH", Some(vec![0; 10])));
    let scratch = Scratch::with(&[("a.ttf", &math)]);
    assert_eq!(strings(&scratch.json("check a.ttf")["fonts"][0]["findings"], "wrong_side"), ["name", "cmap"]);
    scratch.run("rename a.ttf --to aglfn -o b.ttf").exits(0).says("the font shows that the cmap is wrong");
    scratch.run("rename a.ttf --to aglfn --trust-cmap -o c.ttf").exits(0);
    assert_eq!(
        [scratch.names("b.ttf"), scratch.names("c.ttf")],
        [[".notdef parenleft r.superior"], [".notdef parenleft uni1DCA"]]
    );
}

#[test]
fn an_expert_encoding_keeps_its_names() {
    let expert = Sketch { encoding: Some(1), ..Sketch::new("A=0041 Asmall") };
    let scratch = Scratch::with(&[("a.otf", &sfnt(&expert.cff()))]);
    scratch.run("fix a.otf").exits(0).says("Nothing to rename").says("built-in encoding");
    scratch.run("rename a.otf --to uni").says("-> uni0061.sc").says("--keep-postscript");
    scratch.run("rename a.otf --to uni --keep-postscript").says("Nothing to rename");
}

#[test]
fn a_quiet_fix_says_why_it_fails_and_no_more() {
    let scratch = Scratch::with(&[("doubt.ttf", &ttf("B=0043")), ("fixed.ttf", &ttf("be-cy=0431 B"))]);
    scratch.run("fix doubt.ttf --quiet").exits(1).warns("That leaves 1 error and 0 warnings");
    let fine = scratch.run("fix fixed.ttf --quiet").exits(0);
    assert_eq!(fine.stdout + &fine.stderr, "");
    scratch.write("note.ttf", ttf("afii10017=0410"));
    scratch.run("fix note.ttf --fail-on note").exits(1).says("That leaves 1 note;");
}

#[test]
fn a_map_that_seems_backwards_gets_advice_that_fits_the_call() {
    let scratch =
        Scratch::with(&[("a.ttf", &ttf("A=0041")), ("to.csv", b"old,new\nA,B\n"), ("from.csv", b"old,new\nB,A\n")]);
    scratch.run("rename a.ttf --map from.csv").fails_with("add --reverse");
    scratch.run("rename a.ttf --map to.csv --reverse").fails_with("drop --reverse");
}
