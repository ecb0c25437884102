//! Baselines: only new findings fail.

use crate::support::containers::collection;
use crate::support::font::{styled, ttf};
use crate::support::sfnt::sfnt;
use crate::support::sources::designspace;
use crate::support::{Ran, Scratch, assert_matches_schema, project_file};

#[test]
fn entries_survive_reordering_and_another_checkout() {
    let first = Scratch::with(&[("fonts/a.ttf", &ttf("A=0042 x-y x-y")), ("ci/keep", b"")]);
    first.run("check fonts --write-baseline ci/base.json").exits(0);
    assert_matches_schema(&serde_json::from_slice(&first.read("ci/base.json")).unwrap(), "baseline");

    let second =
        Scratch::with(&[("fonts/a.ttf", &ttf("x-y new A=0042 x-y")), ("ci/base.json", &first.read("ci/base.json"))]);
    Ran::of(second.command("check a.ttf --baseline ../ci/base.json").current_dir(second.path("fonts")), b"")
        .exits(0)
        .says("accepts 4 findings");
    second.run("check fonts --write-baseline ci/base.json").exits(0);
    assert_eq!(second.text("ci/base.json"), first.text("ci/base.json"));
}

#[test]
fn either_the_baseline_or_the_working_folder_may_lie_outside_the_checkout() {
    let [first, second] = [(); 2].map(|()| Scratch::with(&[("fonts/a.ttf", &ttf("A=0042"))]));
    let elsewhere = Scratch::with(&[]);
    let check = |from: &Scratch, fonts: &Scratch, option, baseline: &Scratch| {
        Ran::of(from.command("check").arg(fonts.path("fonts")).arg(option).arg(baseline.path("base.json")), b"")
            .exits(0);
    };
    check(&first, &first, "--write-baseline", &elsewhere);
    check(&second, &second, "--baseline", &elsewhere);
    check(&elsewhere, &first, "--write-baseline", &first);
    second.write("base.json", first.read("base.json"));
    check(&elsewhere, &second, "--baseline", &second);
}

#[test]
fn new_findings_fail_and_stale_entries_are_counted() {
    let scratch =
        Scratch::with(&[("f/a.ttf", &ttf("A=0042 x-y")), ("f/b.ttf", &ttf("1st")), ("f/c.ttf", &ttf("A=0041 2nd"))]);
    scratch.run("check f --write-baseline base.json").exits(0);
    scratch.write("f/a.ttf", ttf("A=0043 x-y x-y"));
    std::fs::remove_file(scratch.path("f/c.ttf")).unwrap();
    assert_eq!(scratch.rules("f --baseline base.json"), ["cmap-mismatch", "invalid-character", "duplicate-name"]);
    scratch.run("check f/a.ttf --baseline base.json").exits(1).says("2 stale entries");
    scratch.run("check f/a.ttf --baseline base.json --select duplicate-name").says("1 stale entry");
}

#[test]
fn a_baseline_of_version_1_still_opens_and_a_later_one_is_refused() {
    let stored = std::fs::read_to_string(project_file("fixtures/formats/baseline-1.json")).unwrap();
    let scratch = Scratch::with(&[
        ("Demo-Regular.ttf", &ttf("Delta=0394 Ghe=0413 Asmall")),
        ("one.json", format!("\u{FEFF}{stored}").as_bytes()),
    ]);
    scratch.run("check . --baseline one.json").says("No new findings").says("accepts 3 findings");
    scratch.write("Demo-Bold.ttf", ttf("Ghe=0413"));
    scratch.run("check . --baseline one.json").says("No new findings").says("accepts 4 findings");
    scratch.write("two.json", stored.replace(": 1,", ": 2,"));
    scratch.run("check . --baseline two.json").fails_with("two.json: a baseline of version 2");
}

fn font_of(family: &str, rows: &str) -> Vec<u8> {
    sfnt(&styled(family, "Regular", rows).truetype())
}

#[test]
fn a_font_without_entries_has_those_of_its_family() {
    let scratch =
        Scratch::with(&[("a.ttf", &font_of("Demo", "A=0042 x-y")), ("b.ttf", &font_of("Demo", "B=0042 x-y 1st"))]);
    scratch.run("check --write-baseline base.json").exits(0);
    for (family, rows, new_findings) in [
        ("Demo", "1st x-y A=0042", &[][..]),
        ("Demo 72pt", "B=0042 x-y", &[]),
        ("Demo", "B=0042 x-y 2nd", &["invalid-start"]),
        ("Demo", "A=0043", &["cmap-mismatch"]),
        ("Demo", "B=0042 x-y x-y", &["invalid-character", "duplicate-name"]),
        ("Demo Arabic", "B=0042 x-y", &["invalid-character"]),
    ] {
        scratch.write("new/c.ttf", font_of(family, rows));
        assert_eq!(scratch.rules("new --baseline base.json"), new_findings, "{family} {rows}");
        assert_eq!(scratch.json("check --baseline base.json")["summary"]["stale_baseline_entries"], 0);
    }
    scratch.write("a.ttf", font_of("Demo", "A=0042 x-y 1st"));
    assert_eq!(scratch.rules("a.ttf --baseline base.json"), ["invalid-start"], "it has entries of its own");
}

#[test]
fn the_entries_of_a_source_cover_the_fonts_of_its_instances() {
    let document = designspace(&["a.ufo"], "<instances><instance familyname=\"Alpha\"/></instances>");
    let scratch = Scratch::with(&[("a.designspace", document.as_bytes())]);
    scratch.ufo("a.ufo", "A=0042", "");
    scratch.run("check --write-baseline base.json").exits(0);
    scratch.write("alpha.ttf", font_of("Alpha", "A=0042"));
    scratch.write("beta.ttf", font_of("Beta", "A=0042"));
    scratch.run("check alpha.ttf --baseline base.json").exits(0).says("accepts 1 finding");
    scratch.run("check beta.ttf --baseline base.json").exits(1);
}

#[test]
fn each_face_of_a_collection_lends_and_gets_the_entries_of_its_own_family() {
    let faces = |rows: [(&str, &str); 2]| {
        collection(0x10000, &rows.map(|(family, rows)| styled(family, "Bold", rows).truetype()))
    };
    let scratch = Scratch::with(&[("old.ttc", &faces([("Alpha", "a-b"), ("Beta", "1st")]))]);
    scratch.run("check --write-baseline base.json").exits(0);
    scratch.write("new.ttc", faces([("Beta", "1st"), ("Alpha", "a-b 1st")]));
    assert_eq!(scratch.rules("new.ttc --baseline base.json"), ["invalid-start"]);
}

#[test]
fn writing_keeps_what_was_not_looked_for() {
    let font = ttf("A=0042 x-y");
    let scratch = Scratch::with(&[("a.ttf", &font), ("b.ttf", &font), ("gone.ttf", &font)]);
    scratch.run("check a.ttf b.ttf --write-baseline ci/base.json").exits(0);
    let both = scratch.text("ci/base.json");
    scratch.run("check gone.ttf --write-baseline ci/base.json").warns("kept the entries of 2 other fonts");
    std::fs::remove_file(scratch.path("gone.ttf")).unwrap();
    for arguments in ["a.ttf", "a.ttf --select cmap-mismatch", ". --ignore cmap-mismatch"] {
        scratch.run(&format!("check {arguments} --write-baseline ci/base.json")).exits(0);
        assert_eq!(scratch.text("ci/base.json"), both, "{arguments}");
    }
    scratch.write("a.ttf", ttf("A=0041"));
    scratch.run("check a.ttf --write-baseline ci/base.json").exits(0);
    assert!(!scratch.text("ci/base.json").contains("a.ttf") && scratch.text("ci/base.json").contains("b.ttf"));
}

#[test]
fn a_path_in_a_code_page_is_taken_only_if_it_leads_to_a_font() {
    let font = ttf("A=0042");
    let scratch = Scratch::with(&[("a.ttf", &font), ("Söhne.ttf", &font), ("Жук.ttf", &font)]);
    for (name, code_page) in [("Söhne.ttf", encoding_rs::WINDOWS_1252), ("Жук.ttf", encoding_rs::WINDOWS_1251)] {
        let baseline = format!("{}.json", code_page.name());
        scratch.run(&format!("check {name} --write-baseline {baseline}")).exits(0);
        scratch.write(&baseline, code_page.encode(&scratch.text(&baseline)).0);
    }
    scratch.run("check Söhne.ttf --baseline windows-1252.json").exits(0);
    scratch.run("check a.ttf --write-baseline windows-1251.json").fails_with("unknown code page");
}

#[test]
fn only_a_baseline_is_written_over_and_a_missing_one_says_how_to_make_it() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("A=0042")), ("package.json", b"{\"name\": \"x\"}")]);
    scratch.run("check a.ttf --write-baseline package.json").fails_with("package.json: not a baseline");
    assert_eq!(scratch.text("package.json"), "{\"name\": \"x\"}");
    scratch.write("glyphlint.toml", "\nbaseline = 'known.json'");
    scratch.run("check a.ttf").fails_with("glyphlint.toml, line 2: `baseline` names").fails_with("--write-baseline");
    scratch.run("check a.ttf --write-baseline known.json").exits(0);
    scratch.run("check a.ttf").exits(0);
}

#[cfg(unix)]
#[test]
fn a_font_is_known_through_links_and_by_either_form_of_its_name() {
    let scratch = Scratch::with(&[("store/So\u{308}hne.ttf", &ttf("A=0042")), ("b.ttf", &ttf("A=0042"))]);
    std::os::unix::fs::symlink("store", scratch.path("fonts")).unwrap();
    scratch.run("check fonts --write-baseline base.json").exits(0);
    scratch.run("check b.ttf --write-baseline base.json").exits(0);
    assert!(scratch.text("base.json").contains("\"fonts/Söhne.ttf\""));
    scratch.run("check store --baseline base.json").exits(0);
    std::fs::rename(scratch.path("store/So\u{308}hne.ttf"), scratch.path("store/Söhne.ttf")).unwrap();
    scratch.write("base.json", scratch.text("base.json").replace('ö', "o\u{308}"));
    assert_eq!(scratch.json("check fonts --baseline base.json")["summary"]["stale_baseline_entries"], 0);
    scratch.run("check store --write-baseline base.json").exits(0);
    assert_eq!(scratch.text("base.json").matches("hne.ttf").count(), 1);
}

#[test]
fn the_library_gives_a_new_style_the_entries_of_its_family_too() {
    let scratch =
        Scratch::with(&[("a.ttf", &font_of("Demo", "A=0041 x-y")), ("glyphlint.toml", b"baseline = 'base.json'")]);
    scratch.run("check --write-baseline base.json").exits(0);
    let options =
        glyphlint::Options::configured(glyphlint::ConfigFile::At(&scratch.path("glyphlint.toml")), &[]).unwrap();
    for (family, findings) in [("Demo", 0), ("Other", 1)] {
        scratch.write("b.ttf", font_of(family, "A=0041 x-y"));
        let font = glyphlint::Font::open(scratch.path("b.ttf")).unwrap();
        assert_eq!(font.check(&options).unwrap()[0].findings().len(), findings);
        assert_eq!(glyphlint::check(scratch.path("b.ttf"), &options).unwrap()[0].findings().len(), findings);
    }
}
