//! A source and the fonts built from it are one family.

use crate::support::font::{Sketch, styled, with_table};
use crate::support::sfnt::sfnt;
use crate::support::sources::{designspace, glyphs_file, plist};
use crate::support::{Ran, Scratch, strings};

const OUT_OF_DATE: &str = "out of date or were changed after the build. Rebuild them.";

/// A UFO of the family Demo, and two fonts of it.
fn project(source: &str, built: &str) -> Scratch {
    let scratch = Scratch::with(&[]);
    scratch.ufo("sources/Demo.ufo", source, "");
    for style in ["Bold", "Regular"] {
        scratch.write(&format!("fonts/{style}.ttf"), sfnt(&styled("Demo", style, built).truetype()));
    }
    scratch
}

fn times(ran: &Ran, text: &str) -> usize {
    ran.stdout.matches(text).count()
}

#[test]
fn a_finding_is_told_at_the_source_and_stale_fonts_are_to_be_rebuilt() {
    let scratch = project("Ghe=0413 uni0416=0416 uni0417=0417 Che=0427", "Ghe=0413 Zhe=0416 Ze=0417");
    for format in ["text", "markdown"] {
        let ran = scratch.run(&format!("check --sources --format {format}")).says("1 source and 2 built fonts");
        let counts = ["uni0413", OUT_OF_DATE, "uni0416", "rename to"].map(|text| times(&ran, text));
        assert_eq!(counts, [1, 1, 0, 0], "{ran:?}");
        let (at_source, built_only) = ran.stdout.split_once(OUT_OF_DATE).unwrap();
        assert!(at_source.contains("Ghe.glif") && built_only.contains("Zhe") && !built_only.contains("Ghe"));
        ran.says("in the source, and in both built fonts")
            .says("only in the source")
            .says("4 warnings, 0 notes in 1 source and 2 fonts. 2 fixable with `glyphlint fix --sources-only`.")
            .says("2 are only in built fonts");
    }
    let page = scratch.run("check --sources --format html");
    assert_eq!(["set its production name to uni0413", "rename to uni04"].map(|text| times(&page, text)), [1, 0]);
}

#[test]
fn reports_by_font_and_for_scripts_keep_every_finding_in_path_order() {
    let scratch = project("Ghe=0413 uni0416=0416", "Ghe=0413 Zhe=0416");
    let by_font = scratch.run("check --sources --by-font");
    assert_eq!(["uni0413", "Zhe -> uni0416", "Rebuild"].map(|text| times(&by_font, text)), [3, 2, 0]);
    let json = scratch.json("check --sources --report page.html");
    assert!(strings(&json["fonts"], "path").is_sorted());
    assert_eq!([&json["summary"]["warnings"], &json["summary"]["fixable"]], [5, 5]);
}

#[test]
fn what_a_rebuild_may_not_cure_says_where_it_comes_from() {
    let check = |source: &str, built: &str| project(source, built).run("check --sources");
    let generated = "long_enough_name.BRACKET.varAlt01";
    for (ran, explanation) in [
        (check("A=0041", "A=0041 Ghe=0413"), "merges another font in"),
        (check("A=0041", "A=0041 a-b"), "merges another font in"),
        (check("x>long_enough_name", &format!("long_enough_name {generated}")), "names it after long_enough_name"),
    ] {
        assert_eq!(times(&ran.says(explanation), OUT_OF_DATE), 0);
    }
    // One old name shows that the fonts are stale. An added character may still come from another font.
    let stale = check("uni0416=0416", "Zhe=0416 a-b Ghe=0413");
    let (_, rest) = stale.stdout.split_once(OUT_OF_DATE).unwrap();
    let (old, added) = rest.split_once("no source gives").unwrap();
    assert!(old.contains("Zhe") && old.contains("a-b") && added.contains("Ghe"), "{stale:?}");

    let scratch = project("A=0041", "A=0041");
    let cut_short = Sketch::new("").post();
    scratch.write(
        "fonts/Bold.ttf",
        sfnt(&with_table(styled("Demo", "Bold", "A=0041").truetype(), b"post", Some(cut_short))),
    );
    let ran = scratch.run("check --sources").exits(1).says("in tables that no source has");
    assert_eq!(times(&ran, "glyphlint fix"), 0, "{ran:?}");
}

#[test]
fn a_name_that_the_source_gives_is_to_be_changed_there_even_if_only_its_fonts_are_reported() {
    let scratch = project("Ghe=0413", "Ghe=0413");
    scratch.write("glyphlint.toml", "[[ignores]]\nfonts = ['sources']");
    let ran = scratch.run("check --sources").says("in the source, set its production name to uni0413");
    assert_eq!(times(&ran, OUT_OF_DATE), 0);
}

#[test]
fn fonts_go_with_the_source_that_names_their_family() {
    let instances = "<instances><instance familyname=\"Alpha Soft\"/></instances>";
    let format_2 = "instances = ({customParameters = ({name = familyName; value = \"Alpha Soft\";});},\n\
        {exports = 0; customParameters = ({name = familyName; value = \"Demo Arabic\";});});\n";
    let format_3 =
        "instances = ({properties = ({key = familyNames; values = ({language = dflt; value = AlphaSoft;});});});\n";
    for (path, text) in [
        ("z.designspace", designspace(&["z.ufo"], instances)),
        ("z.glyphs", glyphs_file(2, "Ghe=0413>Ghe", format_2)),
        ("z.glyphs", glyphs_file(3, "Ghe=0413>Ghe", format_3)),
    ] {
        let scratch = Scratch::with(&[(path, text.as_bytes())]);
        if path.ends_with("designspace") {
            scratch.ufo("z.ufo", "Ghe=0413", "");
        }
        for family in ["Alpha Soft", "Demo VF", "Demo Arabic", "Alpha"] {
            scratch.write(&format!("{family}.ttf"), sfnt(&styled(family, "Bold", "Ghe=0413").truetype()));
        }
        let ran = scratch.run("check --sources").says("Demo  (1 source and 2 built fonts in ./)");
        let ran = ran.says("Alpha.ttf  (TrueType").says("Demo Arabic.ttf  (TrueType");
        ran.says(
            "1 fixable with `glyphlint fix --sources-only`, and 2 with `glyphlint fix` on fonts that have no source",
        );
    }
}

#[test]
fn masters_that_kept_an_editors_default_name_join_no_families() {
    let scratch = Scratch::with(&[]);
    for family in ["Alpha", "Beta"] {
        let instances = format!("<instances><instance familyname=\"{family}\"/></instances>");
        scratch.write(&format!("{family}/a.designspace"), designspace(&["a.ufo"], &instances));
        scratch.ufo(&format!("{family}/a.ufo"), "Ghe=0413", "");
        scratch.edit(&format!("{family}/a.ufo/fontinfo.plist"), "Demo", "New Font");
    }
    assert_eq!(times(&scratch.run("check"), "uni0413"), 2);
}

#[test]
fn sources_of_every_format_are_one_family_wherever_they_lie() {
    let (scratch, sources) = Scratch::with_each_source("Ge-cy=0413>Ghe");
    scratch.write("3.glyphs-other.glyphs", glyphs_file(3, "A=0041", "").replace("Demo", "Other"));
    let all = sources.join(" ") + " 3.glyphs-other.glyphs";
    assert_eq!(times(&scratch.run(&format!("check {all}")).says("in all 6 sources"), "uni0413"), 1);
    scratch.run(&format!("fix {all}")).says("Would rename 1 glyph in 6 of 7 sources.");
    scratch.run(&format!("fix {all} --diff")).warns("Would rename 1 glyph in 6 of 7 sources.");
}

#[test]
fn a_remark_that_differs_only_in_its_line_is_made_once() {
    let source =
        glyphs_file(3, "be-cy=0431", "disablesNiceNames = 1;\n").replace(".formatVersion = 3", ".formatVersion = 2");
    let scratch = Scratch::with(&[("a.glyphs", source.as_bytes()), ("b.glyphs", source.as_bytes())]);
    assert_eq!(times(&scratch.run("check").says("(in both sources)"), "Use Custom Naming"), 1);
    scratch.write("c.glyphs", glyphs_file(3, "a-b>1st", ""));
    assert_eq!(times(&scratch.run("check --format markdown"), "Use Custom Naming"), 1);
}

#[test]
fn a_plan_tells_each_rename_once() {
    let scratch = project("Ghe=0413 uni0416=0416", "Ghe=0413 Zhe=0416");
    for (command, format) in ["fix .", "rename . --to uni"]
        .into_iter()
        .flat_map(|it| ["text", "markdown", "html"].map(|format| (it, format)))
    {
        let ran = scratch.run(&format!("{command} --sources --format {format}"));
        assert_eq!(["uni0413", "uni0416", OUT_OF_DATE].map(|text| times(&ran, text)), [1, 1, 1], "{ran:?}");
        ran.says("1 new production name")
            .says("Would rename 2 glyphs in 1 source and 2 fonts.")
            .says("leaves them alone");
    }
}

#[test]
fn advice_about_a_source_says_which_name_changes() {
    let scratch = project("Delta=2206>uni0394.x Ghe=0413 Euro", "A=0041");
    let ran = scratch.run("check sources").says("working name: set its production name to Delta");
    let ran = ran.says("set its production name to uni0413").says("add it with `glyphlint encode`");
    assert_eq!(times(&ran, "rename to"), 0);
    let findings = &scratch.json("check sources")["fonts"][0]["findings"];
    assert_eq!(strings(findings, "suggestion"), ["Delta", "uni0413", ""]);
    scratch
        .run("fix sources --trust-cmap")
        .says("it will ship under its working name")
        .says("only production names change");
    scratch.run("check sources --no-production-names").says("change its working name to uni0413");
}

#[test]
fn fix_is_not_offered_for_fonts_whose_sources_were_passed_over() {
    let scratch = project("Ghe=0413", "Ghe=0413");
    scratch.run("check").says("1 fixable; if the fonts are built from the sources, use `glyphlint fix --sources-only`");
    scratch.run("check --sources-only").says("1 fixable with `glyphlint fix --sources-only`.");
    scratch.run("check fonts").says("1 fixable with `glyphlint fix`.");
}

#[test]
fn fonts_whose_source_cannot_be_read_are_reported_as_they_are() {
    let scratch = project("Ghe=0413", "Ghe=0413");
    scratch.write("sources/Demo.ufo/lib.plist", "<junk");
    scratch.run("check --sources").says("Demo  (2 fonts in fonts)").says("rename to uni0413").exits(2);
}

#[test]
fn the_warnings_and_notes_of_one_rule_are_counted_apart_and_fix_leaves_what_check_finds() {
    let scratch = Scratch::with(&[]);
    for ufo in ["a.ufo", "b.ufo"] {
        scratch.ufo(ufo, "A=0041", "");
        scratch.write(&format!("{ufo}/features.fea"), "feature smcp { sub A by a.sc; } smcp;");
        scratch.write(&format!("{ufo}/groups.plist"), plist("<key>g</key><array><string>a.sc</string></array>"));
    }
    let ran = scratch.run("check --verbose").says("0 errors, 1 warning, 1 note in 2 sources.");
    ran.says("warning  missing-glyph (1 finding) in both sources")
        .says("note     missing-glyph (1 finding) in both sources");
    scratch.run("fix . --fail-on warning").exits(1).says("That leaves 0 errors and 1 warning;");
}

#[test]
fn fonts_built_without_the_production_names_of_their_source_are_told_the_setting() {
    let letters = "ka kha ga gha nga ca cha ja jha nya tta ttha dda ddha nna ta tha da dha na".split(' ').zip(0x915..);
    let in_source: Vec<_> = letters.clone().map(|(_, c)| format!("uni{c:04X}={c:04X}")).collect();
    let built: Vec<_> = letters.map(|(letter, c)| format!("{letter}-deva={c:04X}")).collect();
    let ran = project(&in_source.join(" "), &built.join(" ")).run("check --sources");
    let told = ["Only in built fonts, which ship working names", "--no-production-names", OUT_OF_DATE, "rename to"];
    assert_eq!(told.map(|text| times(&ran, text)), [1, 1, 0, 0]);
}
