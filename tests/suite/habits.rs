//! What people reach for, as they do with other linters.

use crate::support::Scratch;
use crate::support::font::{otf, ttf};

fn project() -> Scratch {
    Scratch::with(&[("fonts/a.ttf", &ttf("Delta=0394")), ("fonts/old/b[wght].ttf", &ttf("A=0042"))])
}

#[test]
fn a_bare_check_takes_the_working_folder() {
    project().run("check").exits(1).says("2 fonts in fonts");
    project().run("fix").exits(2);
}

#[test]
fn exclude_adds_to_the_configuration_and_counts_from_the_working_folder() {
    let scratch = project();
    for pattern in ["old", "fonts/old/", "b[wght].ttf", scratch.path("fonts/old").to_str().unwrap()] {
        assert_eq!(scratch.rules(&format!("fonts --exclude {pattern}")), ["double-mapping"], "{pattern}");
    }
    scratch.run("check --exclude nothing").warns("--exclude nothing matches no file");
    scratch.run("check --exclude {a").fails_with("--exclude {a: ");
    scratch.run("fix fonts --exclude old").says("in 1 font");
    scratch.write("glyphlint.toml", "exclude = ['a.ttf']");
    scratch.run("check --exclude old").fails_with("apart from what is excluded");
}

#[test]
fn no_baseline_reports_what_the_baseline_accepts() {
    let scratch = project();
    scratch.run("check --write-baseline known.json").exits(0);
    scratch.write("glyphlint.toml", "baseline = 'known.json'");
    scratch.run("check").exits(0);
    scratch.run("check --no-baseline").exits(1);
    scratch.run("check --no-baseline --baseline known.json").exits(0);
}

#[test]
fn fix_removes_a_note_that_is_selected_and_it_stays_a_note() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("afii10017=0410 Delta=0394"))]);
    scratch.run("fix a.ttf -o b.ttf").exits(0);
    assert_eq!(scratch.names("b.ttf"), [".notdef afii10017 uni0394"]);
    scratch.run("fix a.ttf --select legacy-name -o b.ttf").exits(0);
    assert_eq!(scratch.names("b.ttf"), [".notdef uni0410 Delta"]);
    scratch.run("fix a.ttf --select legacy-name --keep afii* --fail-on warning").exits(0);
    scratch.run("fix a.ttf --select shadowed-name").warns("`fix` cannot fix shadowed-name");
}

#[test]
fn a_dry_run_writes_nothing_whatever_else_is_asked() {
    let scratch = project();
    for command in ["fix", "rename --to uni"] {
        for asked in ["--in-place", "--out-dir out", "-o b.ttf --export-map plan.json"] {
            scratch.run(&format!("{command} fonts/a.ttf --dry-run {asked}")).says("uni0394").says("this is a dry run");
        }
    }
    assert_eq!((scratch.listing(""), scratch.read("fonts/a.ttf")), (vec!["fonts".into()], ttf("Delta=0394")));
}

#[test]
fn check_answers_fix_with_the_command() {
    project().run("check fonts --fix").fails_with("`glyphlint fix fonts --in-place`");
}

#[test]
fn list_takes_patterns() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("A=0041 a.sc b.sc f_i")), ("b.ttf", &ttf("A"))]);
    assert_eq!(scratch.names("a.ttf *.sc f_?"), ["a.sc b.sc f_i"]);
    scratch.run("list a.ttf x*").warns("no glyph's name matches x*").exits(0);
    scratch.run("list a.ttf b.ttf").fails_with("`list` takes one font");
}

#[test]
fn diff_pairs_by_stem_only_when_paths_pair_nothing() {
    let (old, new) = (otf("Delta=0394"), ttf("uni0394=0394"));
    let scratch = Scratch::with(&[("otf/a.otf", &old), ("ttf/a.ttf", &new), ("deep/static/a.ttf", &new)]);
    scratch.run("diff otf ttf").says("Delta -> uni0394").exits(1);
    scratch.run("diff otf deep").says("Delta -> uni0394");
    ["otf/b.otf", "ttf/b.otf"].iter().for_each(|path| scratch.write(path, &old));
    scratch.run("diff otf ttf").says("Only in the old release: otf/a.otf");
}
