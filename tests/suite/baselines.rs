//! Baselines: only new findings fail.

use crate::support::font::ttf;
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
    scratch.write("two.json", stored.replace(": 1,", ": 2,"));
    scratch.run("check . --baseline two.json").fails_with("two.json: a baseline of version 2");
}
