//! The generator of the fixtures and of `docs/rules.md`. `UPDATE=1 cargo test generated` writes them anew.

use std::fs;

use crate::support::font::{Sketch, styled, with_table};
use crate::support::sfnt::sfnt;
use crate::support::{Scratch, gsub, project_file, sources};

fn assert_current(path: &str, expected: &[u8]) {
    if std::env::var_os("UPDATE").is_some() {
        fs::write(project_file(path), expected).unwrap();
    }
    assert!(
        fs::read(project_file(path)).unwrap() == expected,
        "{path} is out of date; run `UPDATE=1 cargo test generated`"
    );
}

#[test]
fn the_demo_font() {
    let mut demo = Sketch::new("space=0020 A=0041 Delta=0394 Ghe=0413 Asmall");
    demo.shapes[5] = 'a';
    assert_current("fixtures/Demo-Regular.ttf", &sfnt(&demo.truetype()));
}

#[test]
fn the_faulty_font() {
    let mut faulty = Sketch::new("space=0020 A=0041 Delta=0394 ge-cy=0433 gravecomb=0301 Delta.sc glyph7 Euro");
    faulty.postscript_name = "Faulty-Regular";
    faulty.shapes[5..8].copy_from_slice(&['´', 'Δ', 'a']);
    let gsub = gsub::table(&[b"c2sc"], &[gsub::single(2, 7)]);
    assert_current("fixtures/Faulty-Regular.otf", &sfnt(&with_table(faulty.cff(), b"GSUB", Some(gsub))));
}

#[test]
fn the_demo_family() {
    for style in ["Regular", "Italic", "Bold", "Bold Italic"] {
        let accent = if style == "Bold Italic" { "gravecomb.case" } else { "acutecomb" };
        let mut font = styled("Demo", style, &format!("space=0020 A=0041 Delta=0394 Ghe=0413 {accent}=0301"));
        font.shapes[5] = '´';
        assert_current(&format!("fixtures/family/Demo-{}.ttf", style.replace(' ', "")), &sfnt(&font.truetype()));
    }
}

#[test]
fn the_demo_source() {
    let code = sources::feature("liga", "sub f i by fiLig;");
    let source = sources::glyphs_file(3, "f=0066 i=0069 fiLig be-cy=0431 Ge-cy=0413>Ghe", &code);
    assert_current("fixtures/Demo.glyphs", source.as_bytes());
}

#[test]
fn the_manual_of_rules() {
    assert_current("docs/rules.md", Scratch::with(&[]).run("explain --format markdown").exits(0).stdout.as_bytes());
}
