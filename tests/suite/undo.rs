//! Saved plans: however many runs went into one, undo leads back to the first names.

use std::fs;

use serde_json::Value;

use crate::support::font::{otf, ttf};
use crate::support::{Ran, Scratch, assert_matches_schema, project_file, strings};

const FAULTS: &str = "Delta=0394 gravecomb=0301 a-b a-b";
const FIRST: &str = ".notdef Delta gravecomb a-b a-b";

fn plan(scratch: &Scratch) -> Value {
    let plan = serde_json::from_slice(&scratch.read("plan.json")).unwrap();
    assert_matches_schema(&plan, "plan");
    plan
}

#[track_caller]
fn undone(scratch: &Scratch, font: &str) -> String {
    for _ in 0..2 {
        scratch.run(&format!("rename {font} --map plan.json --reverse --in-place")).exits(0);
    }
    scratch.names(font).remove(0)
}

#[test]
fn undo_restores_a_library_exactly() {
    let rows = "a-b=0041 a-b 1x é";
    let scratch = Scratch::with(&[
        ("in/a.ttf", &ttf(rows)),
        ("in/sub/a.ttf", &ttf("Delta=0394")),
        ("in/b.otf", &otf(rows)),
        ("in/clean.ttf", &ttf("A=0041")),
    ]);
    for (fonts, action) in [("in", "--to uni"), ("in/a.ttf", "--strip-names")] {
        scratch.run(&format!("rename {fonts} {action} --out-dir out --export-map plan.json")).exits(0);
        assert_ne!(scratch.names("out/a.ttf"), scratch.names("in/a.ttf"));
        scratch.run(&format!("rename {} --map plan.json --reverse --in-place", fonts.replace("in", "out"))).exits(0);
        for font in ["a.ttf", "sub/a.ttf", "b.otf", "clean.ttf"] {
            assert_eq!(scratch.names(&format!("out/{font}")), scratch.names(&format!("in/{font}")));
        }
    }
}

#[test]
fn a_plan_of_version_1_still_opens_and_can_be_continued() {
    let scratch = Scratch::with(&[
        ("Demo-Regular.ttf", &ttf("space A Delta Ghe Asmall")),
        ("plan.json", &fs::read(project_file("fixtures/formats/plan-1.json")).unwrap()),
    ]);
    scratch.run("rename Demo-Regular.ttf --map plan.json --in-place").exits(0);
    assert_eq!(scratch.names("Demo-Regular.ttf"), [".notdef space A uni0394 uni0413 a.sc"]);
    scratch.run("rename Demo-Regular.ttf --to uni --in-place --export-map plan.json").exits(0);
    assert_eq!(plan(&scratch)["fonts"].as_array().unwrap().len(), 1);
    assert_eq!(undone(&scratch, "Demo-Regular.ttf"), ".notdef space A Delta Ghe Asmall");
}

#[test]
fn maps_of_version_1_still_apply() {
    let stored = |name: &str| fs::read(project_file(&format!("fixtures/{name}"))).unwrap();
    let scratch = Scratch::with(&[
        ("Demo-Regular.ttf", &stored("Demo-Regular.ttf")),
        ("scoped.csv", &stored("formats/scoped-map-1.csv")),
        ("undo.json", &stored("formats/undo-map-1.json")),
    ]);
    scratch.run("rename Demo-Regular.ttf --map scoped.csv --in-place").exits(0);
    assert_eq!(scratch.names("Demo-Regular.ttf"), [".notdef space A uni0394 uni0413 Asmall"]);
    scratch.ufo("a.ufo", "alpha.x=0061", "");
    scratch.run("rename a.ufo --working-names --map undo.json --reverse --in-place").exits(0);
    assert!(scratch.text("a.ufo/glyphs/contents.plist").contains("<key>a</key>"));
}

#[test]
fn any_runs_in_a_row_are_undone_and_replayed() {
    let runs = [
        "fix a.ttf",
        "fix a.ttf --trust-cmap",
        "rename a.ttf --to uni",
        "rename a.ttf --strip-names",
        "rename a.ttf --add-names",
    ];
    // A run without a destination saves its plan and writes no font, as does one that is killed in between.
    for written in 0..1 << runs.len() {
        let scratch = Scratch::with(&[("a.ttf", &ttf(FAULTS))]);
        for (index, run) in runs.iter().enumerate() {
            let destination = if written >> index & 1 == 1 { " --in-place" } else { "" };
            assert_eq!(scratch.run(&format!("{run}{destination} --export-map plan.json")).stderr, "");
        }
        let last = scratch.names("a.ttf");
        assert_eq!(undone(&scratch, "a.ttf"), FIRST, "{written:b}");
        if written >> (runs.len() - 1) == 1 {
            scratch.run("rename a.ttf --map plan.json --in-place").exits(0);
            assert_eq!(scratch.names("a.ttf"), last, "{written:b}");
        }
    }
}

#[test]
fn a_second_run_finishes_what_a_kill_left_and_keeps_the_other_fonts() {
    let scratch = Scratch::with(&[("f/a.ttf", &ttf(FAULTS)), ("f/b.ttf", &ttf(FAULTS)), ("other.ttf", &ttf(FAULTS))]);
    scratch.run("fix other.ttf f --in-place --export-map plan.json").says("Wrote plan.json: a plan for 3 fonts.");
    let whole = scratch.read("plan.json");
    scratch.write("f/b.ttf", ttf(FAULTS));
    scratch.run("fix f --in-place --export-map plan.json").says("in 1 of 2 fonts");
    scratch.run("fix f --in-place --export-map plan.json").says("left as it was");
    assert_eq!(scratch.read("plan.json"), whole);
    assert_eq!(["f/a.ttf", "f/b.ttf", "other.ttf"].map(|font| undone(&scratch, font)), [FIRST; 3]);
}

#[test]
fn a_new_build_replaces_its_entry() {
    let scratch = Scratch::with(&[("a.ttf", &ttf(FAULTS))]);
    scratch.run("fix a.ttf --in-place --export-map plan.json");
    scratch.write("a.ttf", ttf("Omega=03A9 Delta=0394"));
    scratch.run("fix a.ttf --in-place --export-map plan.json").exits(0);
    assert_eq!(strings(&plan(&scratch)["fonts"][0]["renames"], "from"), ["Omega", "Delta"]);
    assert_eq!(undone(&scratch, "a.ttf"), ".notdef Omega Delta");
    scratch.write("a.ttf", ttf("x y"));
    scratch.run("rename a.ttf --map plan.json").fails_with("glyph #1 is `x`, and the plan expects `Omega`");
}

#[test]
fn a_font_is_followed_through_copies_moves_and_other_working_folders() {
    let scratch = Scratch::with(&[("in/So\u{308}hne.ttf", &ttf(FAULTS)), ("in/b.ttf", &ttf("Omega=03A9"))]);
    scratch.run("fix in --out-dir one --export-map plan.json");
    scratch.run("fix one --trust-cmap --out-dir two --export-map plan.json").exits(0);
    fs::rename(scratch.path("two/So\u{308}hne.ttf"), scratch.path("two/Söhne.ttf")).unwrap();
    let mut elsewhere = scratch.command("rename Söhne.ttf --to uni --in-place --export-map ../plan.json");
    Ran::of(elsewhere.current_dir(scratch.path("two")), b"").exits(0);
    fs::rename(scratch.path("two"), scratch.path("three")).unwrap();
    scratch.run("rename three --strip-names --in-place --export-map plan.json").exits(0);
    assert_eq!(plan(&scratch)["fonts"].as_array().unwrap().len(), 4);
    assert_eq!(["one/So\u{308}hne.ttf", "three/Söhne.ttf"].map(|font| undone(&scratch, font)), [FIRST; 2]);
    assert_eq!(undone(&scratch, "three/b.ttf"), ".notdef Omega");
}

#[test]
fn a_font_that_was_always_right_gets_no_siblings_past() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("Delta=0394 A=0041")), ("b.ttf", &ttf("uni0394=0394 A=0041"))]);
    scratch.run("fix a.ttf --in-place --export-map plan.json").exits(0);
    scratch.run("rename b.ttf --to uni --in-place --export-map plan.json").exits(0);
    assert_eq!(undone(&scratch, "b.ttf"), ".notdef uni0394 A");
}

#[test]
fn a_printed_plan_opens_as_powershell_saves_it_and_from_a_pipe() {
    let scratch = Scratch::with(&[("a.ttf", &ttf(FAULTS))]);
    let printed = scratch.run("fix a.ttf --in-place --format json").stdout;
    Ran::of(&mut scratch.command("rename a.ttf --map - --reverse"), printed.as_bytes())
        .exits(0)
        .says("uni0394 -> Delta");
    let utf16 = format!("\u{FEFF}{}", printed.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect::<Vec<_>>();
    scratch.write("plan.json", utf16);
    assert_eq!(undone(&scratch, "a.ttf"), FIRST);
    scratch.write("plan.json", printed.replace(":1,", ":2,"));
    scratch.run("rename a.ttf --map plan.json").fails_with("needs a newer glyphlint");
}

#[test]
fn fonts_too_large_for_memory_get_the_same_names() {
    let large = [ttf(FAULTS), vec![0; 5 << 20]].concat();
    let scratch = Scratch::with(&[("f/a.ttf", &large), ("f/b.ttf", &large)]);
    let at_once = scratch.run("fix f --out-dir out --format json").stdout;
    assert_eq!(scratch.run("fix f --out-dir out --format json --export-map plan.json").stdout, at_once);
    assert_eq!(scratch.read("out/b.ttf"), scratch.read("out/a.ttf"));
}
