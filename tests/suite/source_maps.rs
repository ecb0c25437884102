//! Between a compiled font and its source: `--export-map SOURCE` and `--map SOURCE`.

use crate::support::Scratch;
use crate::support::font::Sketch;
use crate::support::sfnt::sfnt;

const SOURCE: &str = "A=0041 Ge-cy=0413>Ghe Ge-cy.sc>Ghe.sc be-cy=0431>uni0431";

fn with_font(source: &str, font: &str) -> (Scratch, [&'static str; 6]) {
    let (scratch, sources) = Scratch::with_each_source(source);
    scratch.write("a.ttf", sfnt(&Sketch::new(font).truetype()));
    (scratch, sources)
}

#[test]
fn a_plan_reaches_every_format_by_production_names_and_only_once() {
    let (scratch, sources) = with_font(SOURCE, "A=0041 Ghe=0413 Ghe.sc uni0431=0431 Ghe.BRACKET.varAlt01");
    for source in sources {
        let (export, before) = (format!("fix a.ttf --export-map {source}"), scratch.snapshot());
        scratch.run(&format!("{export} --diff")).says("uni0413.sc").warns("Would write");
        assert_eq!(scratch.snapshot(), before);
        assert_eq!(scratch.run(&export).exits(0).says("2 production names").stderr, "");
        assert_eq!(scratch.names(source), [".notdef A uni0413 uni0413.sc uni0431"]);
        assert_eq!(scratch.run(&export).says("Nothing to change").stderr, "");
    }
}

#[test]
fn a_swap_is_made_once() {
    let (scratch, _) = with_font("one>x two>y", "x y");
    for _ in 0..2 {
        scratch.run("rename a.ttf --set x=y --set y=x --export-map a.ufo").exits(0);
        assert_eq!(scratch.names("a.ufo"), [".notdef y x"]);
    }
}

#[test]
fn what_cannot_be_placed_is_listed_and_gets_no_key() {
    let (scratch, _) = with_font(
        &format!("{SOURCE} Zhe=0417 Be=0411 uni0411"),
        "A=0041 Ghe=0413 uni0431=0431 Zhe=0416 Be=0411 Tse=0426",
    );
    let ran = scratch.run("fix a.ttf --export-map a.ufo/lib.plist").says("1 production name");
    ran.warns("Tse is not renamed to uni0426: no glyph of the source will be named Tse")
        .warns("the source's Zhe has other code points")
        .warns("another glyph of the source is named uni0411");
    assert!(!scratch.rules("a.ufo").contains(&"map-key-without-glyph".into()));
}

#[test]
fn another_fonts_source_is_refused() {
    let (scratch, sources) = with_font(SOURCE, "Zhe=0416 Tse=0426 Ghe=0413");
    let before = scratch.snapshot();
    for source in sources {
        scratch.run(&format!("fix a.ttf --in-place --export-map {source}")).fails_with("it is not the source of a.ttf");
    }
    assert_eq!(scratch.snapshot(), before);
}

#[test]
fn a_source_gives_a_font_its_working_names_back() {
    let (scratch, sources) = with_font(SOURCE, "A=0041 Ghe=0413 uni0431=0431 uni0431.BRACKET.varAlt01 Ghe.color0");
    for source in sources {
        scratch.run(&format!("rename a.ttf --map {source} --reverse -o b.ttf")).exits(0);
        assert_eq!(scratch.names("b.ttf"), [".notdef A Ge-cy be-cy be-cy.BRACKET.varAlt01 Ge-cy.color0"]);
        scratch.run(&format!("rename b.ttf --map {source} -o c.ttf")).exits(0);
        assert_eq!(scratch.names("c.ttf"), scratch.names("a.ttf"));
    }
}
