//! A `Folder` in memory gives what the command gives for the same files on disk.

use std::collections::BTreeMap;

use glyphlint::{Decisions, File, Folder};

use crate::support::font::{otf, styled, ttf};
use crate::support::sfnt::sfnt;
use crate::support::sources::glyphs_file;
use crate::support::{Scratch, project_file};

fn opened(scratch: &Scratch) -> Result<Folder, glyphlint::Error> {
    Folder::open(scratch.snapshot().into_iter().map(|(path, bytes)| File::new(path, bytes)), &[], |_, _, _| {})
}

fn report(scratch: &Scratch) -> String {
    opened(scratch).unwrap().html_report(|_, _, _| {}).unwrap()
}

/// Returns the number of files that change.
#[track_caller]
fn assert_fixes_as_the_command(scratch: &Scratch, arguments: &str) -> usize {
    let (before, fixed) = (scratch.snapshot(), opened(scratch).unwrap().fix(None, |_, _, _| {}).unwrap());
    assert!(fixed.failures.is_empty(), "{:?}", fixed.failures);
    let mut expected = before.clone();
    expected.extend(fixed.files.into_iter().map(|(path, bytes)| (path.to_string_lossy().replace('\\', "/"), bytes)));
    scratch.run(&format!("fix {arguments} --in-place --fail-on never")).exits(0);
    let differing = |one: &BTreeMap<String, Vec<u8>>| {
        Vec::from_iter(
            scratch.snapshot().into_iter().filter(|(path, bytes)| one.get(path) != Some(bytes)).map(|it| it.0),
        )
    };
    assert_eq!(differing(&expected), [""; 0]);
    let changed = differing(&before).len();
    scratch.write("undo.json", fixed.undo_plan);
    changed
}

#[test]
fn fonts_are_fixed_with_the_configuration_and_the_decisions_among_them() {
    const GLYPHS: &str = "Delta=0394 Ghe=0413 Rdotbelow=1E59 Zhe=0416";
    let scratch = Scratch::with(&[
        ("fonts/a.ttf", &ttf(GLYPHS)),
        ("fonts/otf/a.otf", &otf(GLYPHS)),
        ("fonts/old/a.ttf", &ttf(GLYPHS)),
        ("fonts/._a.ttf", b"clutter"),
        ("fonts/a.glyphs", glyphs_file(3, GLYPHS, "").as_bytes()),
        ("glyphlint.toml", b"exclude = 'old'\n[[ignores]]\nfonts = 'fonts/otf'\nglyphs = 'Zhe'"),
        ("mine.csv", b"old,new,new code points,only in file\nGhe,Gee,,otf/a.otf\nRdotbelow,,U+1E5A,"),
    ]);
    assert_eq!(Vec::from_iter(opened(&scratch).unwrap().passed_over()), ["fonts/a.glyphs"]);
    assert_eq!(assert_fixes_as_the_command(&scratch, "fonts --decisions mine.csv"), 2);
    assert_eq!(scratch.names("fonts/otf/a.otf"), [".notdef uni0394 Gee Rdotbelow Zhe"]);
    scratch.run("rename fonts --map undo.json --reverse --in-place").exits(0);
    assert_eq!(
        ["fonts/a.ttf", "fonts/otf/a.otf"].map(|font| crate::encoding::encoded(&scratch, font).remove(0)),
        [GLYPHS; 2]
    );
}

#[test]
fn sources_are_fixed_and_the_fonts_that_they_build_are_left() {
    let (scratch, sources) = Scratch::with_each_source("Delta=0394>Delta Rdotbelow=1E59>Rdotbelow");
    scratch.write("Demo.ttf", sfnt(&styled("Demo", "Regular", "Delta=0394").truetype()));
    scratch.write("in/glyphlint-decisions (1).csv", "old,new code points\nRdotbelow,U+1E5A");
    scratch.write("d.txt", "old,new code points\nRdotbelow,U+1E5A");
    assert_eq!(opened(&scratch).unwrap().paths().count(), sources.len() + 1);
    assert_eq!(assert_fixes_as_the_command(&scratch, &format!("{} --decisions d.txt", sources.join(" "))), 12);
}

#[test]
fn a_gftools_configuration_gives_its_glyph_data() {
    let scratch = Scratch::with(&[
        ("sources/a.glyphs", glyphs_file(3, "mine=0413", "").as_bytes()),
        ("sources/config.yaml", b"sources: [a.glyphs]\nglyphData: [own.xml]"),
        ("sources/own.xml", br#"<glyphData><glyph name="mine" unicode="0413" production="afii10020"/></glyphData>"#),
    ]);
    assert!(report(&scratch).contains("\"afii10020\",\"mine\""));
    assert_eq!(assert_fixes_as_the_command(&scratch, "sources"), 0);
}

#[test]
fn a_file_that_cannot_be_read_gets_the_message_of_the_command_and_the_others_go_on() {
    let font = ttf("Delta=0394");
    let bad: [(&str, &[u8]); 4] =
        [("cut.ttf", &font[..40]), ("page.txt", b"<!DOCTYPE html>"), ("a.ufoz", b"PK\x03\x04"), ("a.glyphs", b"{")];
    for (name, bytes) in bad {
        let scratch = Scratch::with(&[("good.ttf", &font), (name, bytes)]);
        let message = scratch.json(&format!("check {name}"))["failures"][0]["message"].to_string();
        assert!(report(&scratch).contains(&message), "{message}");
        assert_eq!(Vec::from_iter(opened(&scratch).unwrap().paths()), ["good.ttf"]);
    }
    let huge = File::lazy("huge.ttf", (1 << 30) + 1, move |length| {
        assert!(length <= 4096);
        Ok(font.iter().copied().cycle().take(length).collect())
    });
    let page = Folder::open([huge], &[], |_, _, _| {}).unwrap().html_report(|_, _, _| {}).unwrap();
    assert!(page.contains("past a limit"));
}

#[test]
fn two_tables_and_a_bad_configuration_are_refused() {
    let scratch = Scratch::with(&[("a.csv", b"old,new"), ("b.csv", b"old,new")]);
    assert!(opened(&scratch).unwrap_err().to_string().contains("both a.csv and b.csv may be the decisions"));
    scratch.write("glyphlint.toml", "\nkep = 'a'");
    assert!(opened(&scratch).unwrap_err().to_string().starts_with("glyphlint.toml, line 2: unknown key `kep`"));
}

#[test]
fn a_text_is_set_and_copied_before_and_after_the_plan() {
    let decisions = Decisions::parse("d.csv", b"old,new code points\nA,U+0041 U+0410\ni,U+0069 U+0410").unwrap();
    for (name, letter) in [("Demo-Regular.ttf", "A"), ("Demo.glyphs", "i")] {
        let file = File::new(name, std::fs::read(project_file("fixtures").join(name)).unwrap());
        let folder = Folder::open([file], &[], |_, _, _| {}).unwrap();
        let plan = folder.plan(name, Some(&decisions)).unwrap();
        let [before, after] =
            [None, Some(&plan)].map(|plan| folder.set_text(name, 0, &format!("{letter}Г \u{410}"), plan).unwrap());
        assert_eq!([&before[0].copied, &after[0].copied], [letter, &format!("{letter}Г")], "{name}");
        assert_eq!(
            [before[0].is_right, after[0].is_right, before[1].is_covered, after[1].is_covered],
            [false, true, false, true]
        );
        assert!(before[0].svg.as_ref().unwrap().contains("d=\"m") && before[1].svg != after[1].svg, "{name}");
    }
}
