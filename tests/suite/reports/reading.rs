//! The reports for people: one cause is told once, characters are shown, and every number says what it counts.

use crate::support::font::{styled, ttf};
use crate::support::sfnt::sfnt;
use crate::support::{Ran, Scratch};

const CAUSE: &str = "These have one cause";
const SETTING: &str = "--no-production-names";
/// From U+0915 on.
const LETTERS: &str = "ka kha ga gha nga ca cha ja jha nya tta ttha dda ddha nna ta tha da dha na";

/// Twenty encoded glyphs, each named from its letter and its place.
fn rows(first: u32, name: impl Fn(&str, u32) -> String) -> String {
    LETTERS.split(' ').zip(first..).map(|(letter, c)| format!("{}={c:04X} ", name(letter, c))).collect()
}

fn working_names() -> String {
    rows(0x915, |letter, _| format!("{letter}-deva"))
}

fn check(rows: &str, flags: &str) -> Ran {
    Scratch::with(&[("a.ttf", &ttf(rows))]).run(format!("check a.ttf {flags}").trim())
}

fn family(styles: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::with(&[]);
    for (style, rows) in styles {
        scratch.write(&format!("{style}.ttf"), sfnt(&styled("Alpha", style, rows).truetype()));
    }
    scratch
}

#[test]
fn working_names_are_one_cause_with_an_example_for_each_rule() {
    let rows = working_names() + "Delta=0394";
    for format in ["text", "markdown"] {
        let ran = check(&rows, &format!("--format {format}")).exits(1).says("uni0394").says("and 19 more");
        let times = [CAUSE, SETTING, "Don't use Production Names", "GOADB", "ka-deva", "kha-deva"];
        assert_eq!(times.map(|text| ran.stdout.matches(text).count()), [1, 1, 1, 1, 2, 0], "{}", ran.stdout);
        assert!(ran.stdout.find("uni0394") < ran.stdout.find(CAUSE));
    }
    check(&rows, "--verbose").says(CAUSE).says("dha-deva");
    check(&rows, "--format html").says(CAUSE).says(SETTING);
    let concise = check(&rows, "--format concise").exits(1);
    assert_eq!(concise.stdout.lines().count(), 41);
    assert!(!concise.stderr.contains(SETTING));
}

#[test]
fn a_convention_need_not_be_that_of_glyphs() {
    check(&rows(0x915, |letter, _| format!("dv{}", letter.to_uppercase())), "").says(CAUSE);
}

#[test]
fn other_unreadable_names_are_not_taken_for_working_names() {
    let with_uni_names = working_names() + &rows(0x410, |_, c| format!("uni{c:04X}"));
    for rows in [
        "ka-deva=0915 kha-deva=0916 ga-deva=0917".into(),
        with_uni_names,
        rows(0x915, |_, c| format!("glyph{c}")),
        rows(0x915, |letter, c| format!("{letter}{c}")),
        rows(0xE000, |letter, _| format!("icon-{letter}")),
        rows(0x2600, |letter, _| format!("black-white-{letter}")),
        // An 8-bit font, whose names are right and whose cmap is not.
        rows(0x41, |letter, _| format!("dv{}", letter.to_uppercase())),
    ] {
        let ran = check(&rows, "");
        assert!(!ran.stdout.contains("No findings") && !ran.stdout.contains("orking names"), "{}", ran.stdout);
    }
}

#[test]
fn names_that_a_baseline_accepts_are_no_cause_of_a_new_finding() {
    let scratch = Scratch::with(&[("a.ttf", &ttf(&working_names()))]);
    scratch.run("check a.ttf --write-baseline known.json");
    scratch.write("a.ttf", ttf(&(working_names() + "Ghe=0413")));
    let ran = scratch.run("check a.ttf --baseline known.json").says("uni0413");
    assert!(!ran.stdout.contains("orking names"));
}

#[test]
fn styles_with_different_working_names_share_one_example_and_one_remedy() {
    let (common, more) = (working_names(), working_names() + "pa-deva=092A");
    let scratch = family(&[("Bold", &common), ("Thin", &more)]);
    let ran = scratch.run("check").says("opaque-name (21 names) in various sets of fonts").says("shipped in 2 fonts");
    assert_eq!(ran.stdout.matches("opaque-name (").count(), 1);
    scratch.run("check --verbose").says("opaque-name (1 name) only in Thin");
    let by_font = scratch.run("check --by-font").stdout;
    assert_eq!([CAUSE, SETTING].map(|text| by_font.matches(text).count()), [2, 1]);
}

#[test]
fn what_rows_share_is_said_once_and_json_keeps_whole_sentences() {
    let rows = "Ghe=0413 Beh=0628";
    check(rows, "").says(
        "    Each of these means nothing to PDF readers. Rename as shown:
    #1  Ghe -> uni0413  is mapped from U+0413 Г CYRILLIC CAPITAL LETTER GHE
    #2  Beh -> uni0628  is mapped from U+0628 \u{628} ARABIC LETTER BEH\n",
    );
    check(rows, "--format markdown")
        .says("| warning `opaque-name` (2 names) | | Each of these means nothing to PDF readers. | Rename as shown&#58; |")
        .says("| | 1 <code>Ghe</code> | is mapped from U+0413 Г CYRILLIC CAPITAL LETTER GHE | <code>uni0413</code> |");
    check(rows, "--format json").says(
        "Ghe means nothing to PDF readers, but is mapped from U+0413 Г CYRILLIC CAPITAL LETTER GHE; rename to uni0413",
    );
}

#[test]
fn a_row_with_other_advice_does_not_stand_under_the_shared_one() {
    let text = check("B=0046 gamma=0263 D=0043", "").says("Rename as shown, or correct the cmap:").stdout;
    let places = ["rename to uni0263", "Rename as shown", "B ", "-> C"].map(|words| text.find(words).unwrap());
    assert!(places.is_sorted(), "{text}");
}

#[test]
fn long_findings_fit_a_pipe() {
    let rows = "alpha_with_a_rather_long_name=1F82 alefwithwavyhamza=0672 Aringacute.alt=1FAA uni1f83=1F83 x_y=1F84";
    let text = check(rows, "").says("U+1F82").stdout;
    assert!(text.lines().all(|line| line.chars().count() <= 120), "{text}");
}

#[test]
fn the_summary_says_how_it_counts_where_that_makes_a_difference() {
    let scratch = family(&[("Bold", "Ghe=0413 Zhe=0416"), ("Thin", "Ghe=0413 Zhe=0416")]);
    let ran = scratch.run("check").says("opaque-name (2 names) in both fonts").says("0 errors, 2 warnings");
    ran.says("once for its family. Font by font, as `--statistics` counts, there are 4 findings.");
    for flag in ["--statistics", "--by-font"] {
        scratch
            .run(&format!("check {flag}"))
            .says("0 errors, 4 warnings")
            .says("counts once for each font that has it");
    }
    assert!(!scratch.run("check Bold.ttf").says("2 warnings").stdout.contains("counts once"));
}
