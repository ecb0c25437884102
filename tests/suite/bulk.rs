//! Renaming many glyphs as people think of them: by pattern, by their Glyphs names, and across a repository.

use crate::support::font::ttf;
use crate::support::{Scratch, strings};

const SUPERIORS: &str = "a=0061 a.supa b.supa b.supa.alt b.sinf";

#[test]
fn a_pattern_renames_the_glyphs_that_no_entry_does() {
    let scratch = Scratch::with(&[("a.ttf", &ttf(SUPERIORS))]);
    let renamed = |arguments: &str| {
        scratch.run(&format!("rename a.ttf -o b.ttf {arguments}")).exits(0);
        scratch.names("b.ttf").join("")
    };
    assert_eq!(renamed("--replace *.supa=*.sups"), ".notdef a a.sups b.sups b.supa.alt b.sinf");
    assert_eq!(renamed("--replace *.supa=*.sups --set b.supa=x"), ".notdef a a.sups x b.supa.alt b.sinf");
    assert_eq!(renamed("--replace *.supa=*.sinf --replace *.sinf=*.supa"), ".notdef a a.sinf b.sinf b.supa.alt b.supa");
    assert_eq!(renamed("--replace *.alt=*.1 --replace *=*.2"), ".notdef a.2 a.supa.2 b.supa.2 b.supa.1 b.sinf.2");
    assert_eq!(renamed("--replace *.sups*=*.supa* --reverse"), ".notdef a a.sups b.sups b.sups.alt b.sinf");
    assert_eq!(renamed("--replace *.supa=*.sups --keep a.*"), ".notdef a a.supa b.sups b.supa.alt b.sinf");
}

#[test]
fn a_pattern_that_would_harm_is_refused_and_one_that_is_idle_is_named() {
    let scratch = Scratch::with(&[("a.ttf", &ttf(SUPERIORS))]);
    let (before, rename) = (scratch.snapshot(), |map: &str| scratch.run(&format!("rename a.ttf --in-place {map}")));
    rename("--replace *.supa=*.sinf").fails_with("--replace *.supa=*.sinf: cannot rename b.supa to b.sinf");
    rename("--replace *.supa=x").fails_with("it would be a duplicate");
    rename("--replace *.supa=*-1").fails_with("that name is illegal");
    rename("--replace a=*").fails_with("the new name has a `*` that the old one lacks");
    rename("--replace *.supa").fails_with("expected OLD=NEW");
    rename("--replace *.sc=*.smcp").exits(0).warns("no glyph's name matches *.sc");
    rename("--replace supa=sups").exits(0).warns("put `*` before and after it");
    rename("--set *.supa=*.sups").exits(0).warns("no glyph is named *.supa; --replace takes patterns");
    assert_eq!(scratch.snapshot(), before);
}

#[test]
fn a_pattern_renames_working_names_and_is_undone() {
    let (scratch, sources) = Scratch::with_each_source("a=0061 a.supa b.supa");
    for source in sources {
        let (names, rename) = (scratch.names(source), format!("rename {source} --working-names --in-place"));
        let listed = || strings(&scratch.json(&format!("list {source}"))["fonts"][0]["glyphs"], "working_name");
        scratch.run(&format!("{rename} --replace *.supa=*.sups --export-map {source}.json")).says("Renamed 2 glyphs");
        assert_eq!((listed().join(" "), scratch.names(source)), (".notdef a a.sups b.sups".into(), names));
        scratch.run(&format!("rename {source} --replace *.sups=*.x")).warns("for working names, add --working-names");
        scratch.run(&format!("{rename} --map {source}.json --reverse")).exits(0);
        assert_eq!(listed().join(" "), ".notdef a a.supa b.supa");
    }
}

#[test]
fn the_names_of_glyphs_are_known_to_char_and_decode() {
    let own = br#"<glyphData><glyph name="wasla-x" unicode="0671" production="uni0671"/></glyphData>"#;
    let scratch = Scratch::with(&[("own.xml", own)]);
    let named = |arguments| strings(&scratch.json(arguments)["characters"], "glyph_data_name");
    assert_eq!(named("char ж be-cy U+4E00"), ["zhe-cy", "be-cy", ""]);
    assert_eq!(named("char U+0671 --glyph-data own.xml"), ["wasla-x"]);
    let names = &scratch.json("decode be-cy.sc A wasla-x --glyph-data own.xml")["names"];
    assert_eq!(names[0]["code_points"], serde_json::json!([]));
    assert_eq!(
        names[0]["glyph_data"],
        serde_json::json!({ "code_points": ["U+0431"], "production_name": "uni0431.sc" })
    );
    assert_eq!((names[1].get("glyph_data"), &names[2]["glyph_data"]["production_name"]), (None, &"uni0671".into()));
}

#[test]
fn leftovers_are_sought_in_the_checkout_and_the_likely_ones_come_first() {
    let scratch = Scratch::with(&[
        (".gitignore", b"build/\n"),
        ("build/names.csv", b"a.sc\n"),
        ("README.md", b"The acute accent, and then a.sc too.\n"),
        ("build.py", b"# the acute accent goes first\nskip = ['acute']\n"),
        ("extra.feax", b"# the acute accent goes first\npos acute <0 0 10 0>;\n"),
        ("font.ttf", &ttf("acute=00B4 a.sc")),
        ("in/data.csv", b"name,code,what it is for\nacute,00B4,a spacing accent of its own\nb,0062,not acute at all\n"),
        ("names.csv", b"old,new\nacute,x\na.sc,y\n"),
    ]);
    scratch
        .write("in/order.txt", "\u{FEFF}b\r\nacute\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    ["in/a.ufo", "in/other.ufo"].iter().for_each(|ufo| scratch.ufo(ufo, "b=0062 acute=00B4 a.sc", ""));
    let (before, rename) = (scratch.snapshot(), "rename in/a.ufo --working-names --map names.csv");
    let plan = scratch.json(rename);
    let place = |leftover: &serde_json::Value| {
        let (at, prose) = (&leftover["location"], if leftover["prose"] == true { " (prose)" } else { "" });
        format!("{}:{} {}{prose}", at["path"].as_str().unwrap(), at["line"], leftover["names"]).replace('\\', "/")
    };
    let places: Vec<_> = plan["fonts"][0]["leftovers"].as_array().unwrap().iter().map(place).collect();
    let likely =
        ["in/data.csv:2", "in/order.txt:2", "extra.feax:2", "build.py:2"].map(|at| format!(r#"{at} ["acute"]"#));
    assert_eq!(places, [&likely[..], &[r#"README.md:1 ["a.sc"] (prose)"#.into()]].concat());
    scratch.run(&format!("{rename} --in-place --export-map undo.csv")).exits(0).says("5 lines may still mention");
    let after = scratch.snapshot();
    assert!(before.iter().all(|(path, bytes)| path.starts_with("in/a.ufo") || after[path] == *bytes));
}

#[test]
fn the_plan_of_a_family_fits_a_screen() {
    let scratch = Scratch::with(&[]);
    let names: Vec<_> = (0..60).map(|number| format!("g{number}.old")).collect();
    for style in 0..12 {
        scratch.ufo(&format!("{style}.ufo"), &names[usize::from(style == 5)..].join(" "), "");
        scratch.write(&format!("list{style}.txt"), names.join("\n"));
    }
    let rename = "rename . --working-names --replace *.old=*.new";
    let plan = scratch.run(rename).says("60 renames").says("in 11 of 12 sources").says("Would rename 60 glyphs").stdout;
    assert!(plan.lines().count() <= 40, "{plan}");
    scratch.run(&format!("{rename} --verbose")).says("g58.old -> g58.new").says("list9.txt:60").says("11.ufo");
    assert_eq!(scratch.run(&format!("{rename} --by-font")).stdout.matches(" renames\n").count(), 12);
}

#[test]
fn what_the_styles_share_is_told_and_counted_once() {
    let scratch = Scratch::with(&[("family.fea", b"# a.sc is small\n@small = [a.sc];\n")]);
    for style in ["Bold", "Light", "Thin"] {
        scratch.ufo(&format!("{style}/font.ufo"), "a.sc", "");
        scratch.write(&format!("{style}/font.ufo/features.fea"), "include(../family.fea);");
        scratch.write(&format!("{style}/hints"), "a.sc 00 01");
    }
    // Each style has the name in contents.plist, the .glif and the glyph order.
    let plan = scratch.run("rename . --working-names --set a.sc=a.smcp").says("1 glyph at 10 places");
    plan.says("hints:1 and 2 more files of that name").says(" family.fea:1  a.sc").says("4 lines may still");
}
