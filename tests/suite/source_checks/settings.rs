//! The settings that turn production names off, for a font or for an instance.

use super::{glyphs, remarks};
use crate::support::Scratch;

const OFF: &str = "customParameters = ({name = \"Don't use Production Names\"; value = 1;});\n";
const USE: &str = "com.github.googlei18n.ufo2ft.useProductionNames";

fn arabic(count: u32) -> String {
    (0x621..0x621 + count).map(|value| format!("letter{value}-ar={value:04X} ")).collect()
}

#[test]
fn many_illegal_names_fail_as_a_few_do_with_one_finding_and_no_fix() {
    assert_eq!(glyphs(&arabic(20), OFF).rules("a.glyphs --select invalid-character").len(), 20);
    let scratch = glyphs(&arabic(21), OFF);
    assert_eq!(scratch.rules("a.glyphs"), ["production-names-off"]);
    scratch.run("check a.glyphs --format github").exits(1).says("delete the font's custom parameter \"Don't use");
    assert!(scratch.rules("a.glyphs --no-production-names").len() > 20);
    let before = scratch.snapshot();
    scratch.run("fix a.glyphs --in-place").fails_with("production names are off (a.glyphs:5)");
    assert_eq!(scratch.snapshot(), before);
    scratch.ufo("a.ufo", &arabic(21), &format!("<key>{USE}</key><false/>"));
    scratch.run("check a.ufo --format github").exits(1).says(&format!("delete the lib key \"{USE}\""));
}

#[test]
fn what_accepts_a_few_illegal_names_accepts_many() {
    let scratch = glyphs(&arabic(21), OFF);
    let baseline = "check a.glyphs --baseline known.json";
    scratch.run("check a.glyphs --write-baseline known.json").exits(0);
    scratch.run(baseline).exits(0);
    for (configuration, status) in [
        ("ignore = [\"production-names-off\"]", 0),
        ("ignore = [\"invalid-character\"]", 0),
        ("[levels]\nproduction-names-off = \"warning\"", 0),
        ("[levels]\ninvalid-character = \"warning\"", 0),
        ("[levels]\nproduction-names-off = \"warning\"\ninvalid-character = \"error\"", 0),
        ("[[ignores]]\nglyphs = [\"*-ar\"]\nrules = [\"invalid-character\"]", 0),
        ("[[ignores]]\nglyphs = [\"*0-ar\"]", 1),
        ("select = [\"invalid-character\"]", 1),
    ] {
        scratch.write("glyphlint.toml", configuration);
        assert_eq!(scratch.run("check a.glyphs").status, Some(status), "{configuration}");
    }
}

#[test]
fn a_setting_counts_only_where_a_compiler_reads_it() {
    let user_data = |key: &str| format!("userData = {{\"{key}\" = 0;}};\n");
    let (off, dropped) = (user_data(USE), user_data("com.github.googlei18n.ufo2ft.keepGlyphNames"));
    for (in_font, in_master, name) in [
        (OFF, "", "be-cy"),
        (&*OFF.replace('\'', "\u{2019}"), "", "uni0431"),
        (&off, "", "uni0431"),
        (&dropped, "", "uni0431"),
        ("", &off, "be-cy"),
        (OFF, &off.replace("= 0", "= 1"), "uni0431"),
    ] {
        let scratch = glyphs("be-cy=0431", in_font);
        scratch.edit("a.glyphs", "id = m01;", &format!("id = m01;{in_master}"));
        assert_eq!(scratch.names("a.glyphs"), [format!(".notdef {name}")], "{in_font}{in_master}");
    }
}

#[test]
fn an_instance_that_ships_working_names_gets_a_remark_and_stops_a_working_rename() {
    let instances = |more: &str| format!("instances = ({{name = Light;}}, {{name = Bold; {more} {OFF}}});\n");
    let scratch = glyphs("be-cy=0431 Ghe=0413>Ghe", &instances(""));
    let remark = "\"Don't use Production Names\" is set in the instance Bold (a.glyphs:5)";
    assert!(remarks(&scratch, "a.glyphs").starts_with(remark));
    assert_eq!(remarks(&scratch, "a.glyphs --production-names"), "");
    scratch.run("fix a.glyphs --in-place").exits(0).says("is set in the instance Bold");
    assert_eq!(scratch.names("a.glyphs"), [".notdef uni0431 uni0413"]);
    let rename = "rename a.glyphs --working-names --set be-cy=be --in-place";
    let before = scratch.snapshot();
    scratch.run(rename).warns(remark).fails_with("--no-pins");
    assert_eq!(scratch.snapshot(), before);
    scratch.run(&format!("{rename} --production-names")).exits(0);
    let alphabet: Vec<_> = (0..20).map(|number| format!("alef-ar.{number}")).collect();
    let unshippable = glyphs(&format!("be-cy=0431 {}", alphabet.join(" ")), &instances(""));
    unshippable.run(rename).exits(0).says("such a font has 21 illegal names before or after");
    assert!(unshippable.names("a.glyphs")[0].contains("uni0431"));
    // With one illegal name fewer the instance could ship, but the way back must stay open.
    unshippable.run("rename a.glyphs --working-names --set be=be-cy --in-place").exits(0).says("21 illegal names");
    for unbuilt in ["exports = 0;", "active = 0;", "type = variable;"] {
        assert_eq!(remarks(&glyphs("be-cy=0431", &instances(unbuilt)), "a.glyphs"), "");
    }
}

#[test]
fn an_empty_list_of_production_names_is_warned_of_until_it_has_an_entry() {
    let scratch = Scratch::with(&[("a.ttf", &crate::support::font::ttf("A=0041 Ghe=0413"))]);
    scratch.ufo("a.ufo", "A=0041 Ghe=0413 logo", "<key>public.postscriptNames</key><dict/>\n");
    let warning = "ufo2ft before 3.8 makes up 2 names";
    for command in [
        "check a.ufo",
        "fix a.ufo",
        "rename a.ufo --set Ghe=x",
        "rename a.ufo --working-names --set Ghe=x",
        "fix a.ttf --export-map a.ufo --diff",
    ] {
        let ran = scratch.run(command);
        let words: Vec<_> = ran.stdout.split_whitespace().chain(ran.stderr.split_whitespace()).collect();
        assert!(words.join(" ").contains(warning), "{ran:?}");
    }
    assert_eq!(remarks(&scratch, "a.ufo --production-names"), "");
    scratch.run("rename a.ufo --set logo=x --production-names --in-place").exits(0);
    assert_eq!(scratch.names("a.ufo"), [".notdef uni0041 uni0413 x"]);
    assert_eq!(remarks(&scratch, "a.ufo"), "");
}

#[test]
fn custom_naming_gets_a_remark_if_glyph_data_renames_a_glyph() {
    for setting in ["disablesNiceNames = 1;\n", "settings = {disablesNiceNames = 1;};\n"] {
        let scratch = glyphs("be-cy=0431 a=0061 mine>other", setting);
        assert_eq!(scratch.names("a.glyphs"), [".notdef uni0431 a other"]);
        assert!(
            remarks(&scratch, "a.glyphs").contains("(a.glyphs:5); fontmake and fontc ignore it and rename 1 glyph")
        );
        assert_eq!(remarks(&glyphs("a=0061 mine>other", setting), "a.glyphs"), "");
    }
}
