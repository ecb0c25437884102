//! Sources as they lie on real disks, and the outputs that must spare them.

use crate::support::Scratch;
use crate::support::font::ttf;
use crate::support::sources::{designspace, glyphs_file, plist};

const RENAME: &str = "rename --working-names --set a=alpha --in-place";

fn with_layer(folder: &str) -> Scratch {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "a=0061", "");
    let layer = |name, folder| format!("<array><string>{name}</string><string>{folder}</string></array>\n");
    let layers = layer("public.default", "glyphs") + &layer("sketch", folder);
    scratch.write("a.ufo/layercontents.plist", format!("<plist><array>\n{layers}</array></plist>\n"));
    scratch
}

#[test]
fn no_output_replaces_a_file_that_the_run_read() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("Ghe=0413")), ("notes.txt", b"no font"), ("map.otf", b"Ghe,x\n")]);
    scratch.ufo("a.ufo", "a=0061 Ghe=0413", "");
    scratch.write("a.ufo/features.fea", "include(classes.txt);\ninclude(blank.txt);\n");
    scratch.write("classes.txt", "# To come.\n");
    scratch.write("blank.txt", "");
    scratch.write("map.csv", "Ghe,uni0413\n");
    scratch.write("settings", "max-length = 31\n");
    let before = scratch.snapshot();
    for command in [
        "check a.ufo -o classes.txt",
        "check a.ufo --report json=a.ufo/../classes.txt",
        "check a.ufo --write-baseline blank.txt",
        "check a.ttf --config settings -o settings",
        "check notes.txt -o notes.txt",
        "fix a.ufo --export-map classes.txt",
        "fix a.ufo --export-map blank.txt --export-format plan",
        "rename a.ufo --working-names --set a=b --in-place --export-map blank.txt --export-format csv",
        "rename a.ttf --map map.csv --export-map map.csv",
        "rename a.ttf --map map.otf --map-format csv -o map.otf",
    ] {
        scratch.run(command).fails_with("it is one of this run's inputs");
        assert_eq!(scratch.snapshot(), before, "{command}");
    }
}

#[test]
fn a_report_spares_feature_code_that_the_run_did_not_get_to() {
    let scratch = Scratch::with(&[("a.glyphs", b"{ broken")]);
    for code in ["# Classes\n@x = [a];\n", "include(x.fea);\n", "lookup one { # first\n"] {
        scratch.write("code.txt", code);
        scratch.run("check a.glyphs -o code.txt").fails_with("it is feature code");
    }
}

#[test]
fn a_goadb_that_the_run_goes_by_can_still_take_its_export() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("Ghe=0413 Zhe=0416"))]);
    scratch.ufo("a.ufo", "Ghe=0413 Zhe=0416", "");
    for (command, goadb) in [("fix a.ufo --goadb", "Zhe Zhe uni0416\n"), ("rename a.ttf --to aglfn --map", "Ghe Ghe\n")]
    {
        scratch.write("GlyphOrderAndAliasDB", goadb);
        scratch.run(&format!("{command} GlyphOrderAndAliasDB --export-map GlyphOrderAndAliasDB")).exits(0);
        assert!(scratch.text("GlyphOrderAndAliasDB").contains("uni0416 Zhe"), "{command}");
    }
}

#[test]
fn a_font_is_not_written_under_the_name_of_a_report() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("Ghe=0413")), ("a.glyphs", glyphs_file(3, "a=0061", "").as_bytes())]);
    for command in ["fix a.ttf --format html -o x.html", "encode a.ttf -o x.JSON", "fix a.glyphs -o x.md"] {
        scratch.run(command).fails_with("-o is for the font");
    }
    assert_eq!(scratch.listing(""), ["a.glyphs", "a.ttf"]);
}

#[test]
fn a_listed_layer_that_cannot_be_read_stops_a_rename() {
    for (folder, cause) in [("glyphs.sketch", "contents.plist"), ("layers/sketch", "not the name of a folder")] {
        let scratch = with_layer(folder);
        scratch.write(&format!("a.ufo/{folder}/a.glif"), scratch.read("a.ufo/glyphs/a.glif"));
        let before = scratch.snapshot();
        scratch.run(&format!("{RENAME} a.ufo")).fails_with(cause);
        assert_eq!(scratch.snapshot(), before);
    }
    with_layer("glyphs.absent").run(&format!("{RENAME} a.ufo")).exits(0);
}

#[test]
fn files_are_found_whether_their_accents_are_composed_or_not() {
    for (named, stored) in [("ö", "o\u{308}"), ("o\u{308}", "ö")] {
        let scratch = with_layer(named);
        let ufo = format!("{stored}.ufo");
        scratch.write(&format!("a.ufo/{stored}/{stored}.glif"), scratch.read("a.ufo/glyphs/a.glif"));
        let contents = plist(&format!("<key>a</key><string>{named}.glif</string>\n"));
        scratch.write(&format!("a.ufo/{stored}/contents.plist"), contents);
        scratch.write("a.ufo/features.fea", format!("include({named}.fea);\n"));
        scratch.write(&format!("{stored}.fea"), "@all = [a];\n");
        std::fs::rename(scratch.path("a.ufo"), scratch.path(&ufo)).unwrap();
        scratch.write("a.designspace", designspace(&[&format!("{named}.ufo")], ""));

        scratch.run("check a.designspace").exits(0);
        let files = scratch.snapshot().into_keys().collect::<Vec<_>>();
        scratch.run(&format!("{RENAME} a.designspace")).exits(0);
        assert_eq!(scratch.snapshot().into_keys().collect::<Vec<_>>(), files);
        assert!(scratch.text(&format!("{ufo}/{stored}/{stored}.glif")).contains("name=\"alpha\""));
        assert_eq!(scratch.text(&format!("{stored}.fea")), "@all = [alpha];\n");
    }
}

#[cfg(unix)]
#[test]
fn a_copy_leaves_out_dangling_links_and_what_a_killed_run_left() {
    let scratch = Scratch::with(&[("a.ufo/.glyphlint-1-0.new", b"")]);
    scratch.ufo("a.ufo", "Ghe=0413", "");
    std::os::unix::fs::symlink("me@host.123", scratch.path("a.ufo/.#features.fea")).unwrap();
    scratch.run("fix a.ufo --out-dir out").exits(0);
    assert_eq!(scratch.listing("out/a.ufo"), ["fontinfo.plist", "glyphs", "lib.plist", "metainfo.plist"]);
    std::os::unix::fs::symlink(".", scratch.path("a.ufo/loop")).unwrap();
    scratch.run("fix a.ufo --out-dir again").fails_with("loop: it is a link to a folder that contains it");
}

#[test]
fn a_diff_that_will_not_apply_comes_with_a_warning() {
    let source = glyphs_file(3, "Ghe=0413>Ghe", "");
    let utf16: Vec<u8> = source.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = |near: &str| {
        let text = source.replace(near, &format!("note = \"é\";\n{near}"));
        text.chars().map(|c| c as u8).collect::<Vec<_>>()
    };
    for (bytes, applies) in [(utf16, false), (latin1("production"), false), (latin1("familyName"), true)] {
        let scratch = Scratch::with(&[("a.glyphs", &bytes)]);
        let ran = scratch.run("fix a.glyphs --diff").exits(0).says("+production = uni0413;");
        assert_eq!(ran.stderr.contains("warning: a.glyphs: not saved as UTF-8"), !applies, "{ran:?}");
    }
}
