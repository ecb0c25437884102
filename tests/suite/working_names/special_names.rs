//! Names that mean something to a compiler or to Glyphs.

use super::{with_glyphs, with_ufo};
use crate::support::Scratch;
use crate::support::sources::plist;

#[test]
fn a_name_that_a_compiler_misreads_after_pos_is_refused_only_there() {
    let scratch = with_ufo("a b c d");
    scratch.write("a.ufo/features.fea", "pos a b 5;\nenum pos c [a] 5; sub b by a;");
    scratch.write("a.ufo/kerning.plist", plist("<key>d</key><dict><key>a</key><integer>5</integer></dict>"));
    scratch.refuses("a.ufo --set a=base", "features.fea:1: a compiler would take the new name of a for the keyword");
    scratch.refuses("a.ufo --set c=ligature", "features.fea:2: ");
    scratch.refuses("a.ufo --set d=ligature", "kerning.plist:4: ");
    scratch.rename("a.ufo --set d=base --set b=ligature --set a=head --in-place").exits(0);
    assert_eq!(
        scratch.text("a.ufo/features.fea"),
        "pos \\head \\ligature 5;\nenum pos c [\\head] 5; sub \\ligature by \\head;"
    );
}

#[test]
fn a_period_at_the_start_is_refused_only_in_feature_code() {
    let scratch = with_ufo("a b");
    scratch.write("a.ufo/features.fea", "@a = [a];");
    scratch.refuses("a.ufo --set a=.alt", "starts with a period");
    scratch.rename("a.ufo --set b=.alt --set a=.null").exits(0);
    scratch.write("GlyphOrderAndAliasDB", "a a\nb b\n");
    scratch.refuses("a.ufo --set a=.null --goadb GlyphOrderAndAliasDB", "starts with a period");
}

#[test]
fn a_glyph_in_a_range_of_cids_can_be_renamed() {
    for range in [r"\999-\1001", r"\999 - \1001", r"\999- \1001", r"\999 -\1001"] {
        let scratch = with_ufo("a>a cid00999 cid01000 cid01001");
        scratch.write("a.ufo/features.fea", format!("feature ss01 {{ sub [{range}] by a; }} ss01;"));
        scratch.rename("a.ufo --set a=b --in-place").exits(0);
        assert!(scratch.text("a.ufo/features.fea").contains(&format!("[{range}] by b")));
        scratch.rename("a.ufo --set cid01000=x --in-place").exits(0);
        assert!(scratch.text("a.ufo/features.fea").contains("[cid00999 x cid01001] by b"));
    }
}

#[test]
fn a_glyph_does_not_become_smart_or_cease_to_be() {
    let scratch = with_glyphs("a -_part.stem", "");
    scratch.refuses("a.glyphs --set _part.stem=stem", "_part.stem would lose the prefix `_part.`");
    scratch.refuses("a.glyphs --set a=_smart.a", "a would gain the prefix `_smart.`");
    scratch.rename("a.glyphs --set _part.stem=_smart.stem --set a=_a").exits(0);
}

#[test]
fn a_variant_stays_with_a_base_that_keeps_its_name() {
    let kept =
        "bar=007C verticalbar-cy verticalbar-cy.case be-cy uni0431=0431 uni0431.sc uni0432=0432 uni0432_uni0433.liga";
    let scratch = with_glyphs(&format!("{kept} uni0433=0433 uni0433.sc"), "");
    scratch
        .rename("a.glyphs --to nice --keep uni0432 --in-place")
        .exits(0)
        .says("it is named after uni0431, which stays");
    let kept: Vec<_> = kept.split(' ').map(|glyph| glyph.split('=').next().unwrap()).collect();
    assert_eq!(scratch.working_names("a.glyphs"), format!(".notdef {} ge-cy ge-cy.sc", kept.join(" ")));
}

#[test]
fn the_first_entry_of_an_empty_map_gets_a_warning() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "a=0061 a.alt", "<key>public.postscriptNames</key><dict/>");
    let warnings =
        |flags| scratch.json(&format!("rename --working-names a.ufo {flags}"))["fonts"][0]["warnings"].to_string();
    assert!(warnings("--set a.alt=a.ss01").contains("`public.postscriptNames` is empty"));
    assert_eq!(warnings("--set a.alt=a.ss01 --no-pins"), "[]");
}

#[test]
fn a_note_that_is_only_its_glyphs_name_is_no_leftover() {
    let scratch = with_glyphs("a.sc b.sc", "");
    scratch.ufo("a.ufo", "a.sc b.sc", "");
    for glyph in ["a.sc", "b.sc"] {
        scratch.edit(&format!("a.ufo/glyphs/{glyph}.glif"), "</glyph>", "<note>\na.sc\n</note></glyph>");
        let name = format!("glyphname = {glyph};");
        scratch.edit("a.glyphs", &name, &format!("{name} note = a.sc;"));
    }
    for source in ["a.ufo", "a.glyphs"] {
        let plan = scratch.json(&format!("rename --working-names {source} --set a.sc=x"));
        let leftovers = plan["fonts"][0]["leftovers"].as_array().unwrap().iter();
        let in_source = leftovers.filter(|found| found["location"]["path"].as_str().unwrap().starts_with(source));
        assert_eq!(in_source.count(), 1, "{source}");
    }
}
