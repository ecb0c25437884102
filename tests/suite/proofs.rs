//! `glyphlint proof`.

use crate::support::containers::woff2;
use crate::support::font::{Sketch, ttf, ttf_with_gsub, with_table};
use crate::support::{Scratch, gsub};

const GLYPHS: &str = "f=0066 i=0069 n=006E eacute=00E9 g5 g6";

fn lookups() -> Vec<u8> {
    gsub::table(&[b"liga", b"smcp"], &[gsub::ligature([1, 2], 5), gsub::single(3, 6)])
}

fn scratch() -> Scratch {
    Scratch::with(&[("a.ttf", &ttf_with_gsub(GLYPHS, lookups())), ("words.txt", "fin in\nné fin fox".as_bytes())])
}

/// The words that the font covers, those that are right, and those that are after `fix`.
fn counts(scratch: &Scratch, arguments: &str) -> [u64; 3] {
    let font = &scratch.json(&format!("proof {arguments}"))["fonts"][0];
    [&font["words"]["total"], &font["words"]["right"], &font["words_after_fix"]["right"]].map(|n| n.as_u64().unwrap())
}

#[test]
fn what_fix_is_said_to_do_it_does() {
    let scratch = scratch();
    assert_eq!(counts(&scratch, "a.ttf --text-file words.txt"), [3, 2, 3]);
    scratch.run("proof a.ttf --text-file words.txt").exits(0).says("type fi, get nothing").says("1 word that the font");
    scratch.run("fix a.ttf -o b.ttf").exits(0);
    assert_eq!(counts(&scratch, "b.ttf --text-file words.txt"), [3, 3, 3]);
    assert_eq!(counts(&scratch, "a.ttf --text-file words.txt --keep g5"), [3, 2, 2]);
}

#[test]
fn features_are_switched_on_and_off() {
    let scratch = scratch();
    assert_eq!(counts(&scratch, "a.ttf --text fin --text if --features -liga"), [2, 2, 2]);
    assert_eq!(counts(&scratch, "a.ttf --text fin --text if --features smcp,-liga --language tr"), [2, 1, 1]);
    scratch.run("proof a.ttf --features smpc").says("GSUB has no feature `smpc`");
    scratch.run("proof a.ttf --features small-caps").fails_with("such as smcp");
    scratch.run("proof a.ttf --language Turkish").fails_with("BCP 47");
}

#[test]
fn min_fails_below_the_share_and_where_nothing_was_measured() {
    let scratch = scratch();
    scratch.run("proof a.ttf --text-file words.txt --min 66.6").exits(0);
    scratch.run("proof a.ttf --text-file words.txt --min 66.7%").exits(1).says("Below --min");
    scratch.run("proof a.ttf --text fox --min 1").exits(1).says("covers none of the words");
    scratch.run("proof a.ttf --min 101").fails_with("from 0 to 100");
    scratch.run("rename a.ttf --strip-names -o bare.ttf").exits(0);
    scratch.run("proof bare.ttf").exits(0).says("has no glyph names");
    assert_eq!(scratch.json("proof bare.ttf")["fonts"][0]["name_source"], "none");
}

#[test]
fn text_files_are_read_as_people_save_them() {
    let scratch = scratch();
    let utf16: Vec<u8> = "\u{FEFF}fin\tin\r\n\r\nné fin fox".encode_utf16().flat_map(u16::to_be_bytes).collect();
    scratch.write("utf16.txt", utf16);
    assert_eq!(counts(&scratch, "a.ttf --text-file utf16.txt"), [3, 2, 3]);
    scratch.write("old.txt", b"fin\nn\xE9");
    scratch.run("proof a.ttf --text-file old.txt").fails_with("old.txt: line 2 is in an unknown code page");
    scratch.write("empty.txt", "\n");
    scratch.run("proof a.ttf --text-file empty.txt").fails_with("empty.txt: it has no words");
}

#[test]
fn web_fonts_are_shaped_and_a_bad_file_stops_no_other() {
    let scratch = scratch();
    scratch.write("b.woff2", woff2(&[with_table(Sketch::new(GLYPHS).truetype(), b"GSUB", Some(lookups()))]));
    assert_eq!(counts(&scratch, "b.woff2"), [5, 4, 5]);
    scratch.run("proof words.txt b.woff2").fails_with("words.txt").says("80.0% of words copy right");
}

#[test]
fn text_and_names_cannot_steer_the_terminal() {
    let scratch = Scratch::with(&[("a.ttf", &ttf_with_gsub("uni001B=0041 \x1B[2J=0042", gsub::table(&[], &[])))]);
    let ran = scratch.run("proof a.ttf --text AB").says(r"get \x1B (U+001B)").says(r"\x1B[2J");
    assert!(!ran.stdout.contains('\x1B'));
}

#[test]
fn a_font_without_a_cmap_is_distinguished_from_one_that_lacks_the_words() {
    let scratch = Scratch::with(&[("a.pfb", &Sketch::new(GLYPHS).type1(true))]);
    scratch.run("proof a.pfb --text fin").exits(0).says("it has no Unicode cmap");
}

#[test]
fn exact_makes_min_count_the_order_too() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("uni0915=0915 uni093F=093F"))]);
    let proof = "proof a.ttf --text कि --text क";
    let font = &scratch.json(proof)["fonts"][0];
    assert_eq!(font["words"], serde_json::json!({"total": 2, "right": 2, "exact": 1}));
    assert_eq!((&font["wrong_cluster_count"], &font["inexact_clusters"][0]["cause"]), (&0.into(), &"order".into()));
    scratch.run(&format!("{proof} --min 100")).exits(0);
    scratch.run(&format!("{proof} --min 50 --exact")).exits(0);
    scratch.run(&format!("{proof} --min 51 --exact")).exits(1).says("Below --min 51 --exact");
    for format in ["text", "markdown", "html"] {
        scratch.run(&format!("{proof} --format {format}")).says("exactly").says("XeTeXgenerateactualtext");
    }
}

#[test]
fn xetex_is_predicted_even_without_names() {
    let scratch = scratch();
    scratch.run("rename a.ttf --strip-names -o bare.ttf").exits(0);
    for font in ["a.ttf", "bare.ttf"] {
        assert_eq!(counts(&scratch, &format!("{font} --text-file words.txt --producer xetex")), [3, 3, 3]);
    }
    scratch.run("proof a.ttf --text fin --producer xetex").says("from XeTeX, 100.0% of words");
    scratch.run("proof a.ttf --producer word").fails_with("names or xetex");
}

#[test]
fn xetex_takes_the_features_in_their_order_and_not_the_lookups() {
    let copied = |features: &[&[u8; 4]], lookups: &[gsub::Lookup]| {
        let font = ttf_with_gsub("a=0061 b=0062 g3", gsub::table(features, lookups));
        let scratch = Scratch::with(&[("a.ttf", &font)]);
        scratch.json("proof a.ttf --text a --producer xetex")["fonts"][0]["wrong_clusters"][0]["copied"].clone()
    };
    assert_eq!(copied(&[b"salt", b"liga"], &[gsub::extension(gsub::alternate(2, 3)), gsub::single(1, 3)]), "b");
    assert!(copied(&[b"liga", b"salt"], &[gsub::single(1, 3), gsub::alternate(2, 3)]).is_null());
}

#[test]
fn the_rename_that_is_suggested_works() {
    let font = ttf_with_gsub("f=0066 i=0069 fi=FB01", gsub::table(&[b"liga"], &[gsub::ligature([1, 2], 3)]));
    let scratch = Scratch::with(&[("a.ttf", &font)]);
    scratch.run("proof a.ttf --text fi --min 100 --exact").exits(1).says("`rename --set fi=f_i`");
    scratch.run("rename a.ttf --set fi=f_i -o b.ttf").exits(0);
    scratch.run("proof b.ttf --text fi --min 100 --exact").exits(0);
}

#[test]
fn the_characters_that_a_font_lacks_are_named() {
    let scratch = scratch();
    scratch.run("proof a.ttf --text-file words.txt").says("add glyphs for o, x");
    assert_eq!(scratch.json("proof a.ttf --text-file words.txt")["fonts"][0]["missing_characters"], "ox");
}
