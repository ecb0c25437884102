//! The formats of `check`: all show the same findings, and in none does a glyph name become markup or a command.

mod reading;

use serde_json::Value;

use crate::support::font::ttf;
use crate::support::{Scratch, strings};

const HOSTILE: &str =
    "</script><script>alert(1)</script> =cmd|x [a](b) `x`|@y %0A::error::x \x1B[2J ]]>&amp; Delta=0394";

#[test]
fn several_reports_in_one_run_agree_and_keep_names_inert() {
    let scratch = Scratch::with(&[("my,fonts/a#1.ttf", &ttf(HOSTILE))]);
    let ran = scratch.run("check my,fonts missing.ttf --report sarif=r.sarif --report r.xml --report github=r.txt --report r.md --report r.html --report r.json");
    assert!(!ran.exits(2).says("7 errors, 2 warnings").stdout.contains('\x1B'));
    let json: Value = serde_json::from_slice(&scratch.read("r.json")).unwrap();

    let sarif: Value = serde_json::from_slice(&scratch.read("r.sarif")).unwrap();
    let results = &sarif["runs"][0]["results"];
    let [mut in_sarif, mut in_json] = [strings(results, "ruleId"), strings(&json["fonts"][0]["findings"], "rule")];
    in_sarif.sort();
    in_json.sort();
    assert_eq!(in_sarif, in_json);
    assert_eq!(results[0]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "my%2Cfonts/a%231.ttf");
    assert!(results[2]["message"]["text"].as_str().unwrap().starts_with(r"\x5Ba\x5D(b)"));
    assert_eq!(sarif["runs"][0]["invocations"][0]["executionSuccessful"], false);

    let xml = scratch.text("r.xml");
    let junit = roxmltree::Document::parse(&xml).unwrap();
    assert_eq!(
        ["tests", "failures", "errors"].map(|key| junit.root_element().attribute(key).unwrap()),
        ["10", "7", "1"]
    );
    assert!(
        junit
            .descendants()
            .any(|node| node.attribute("message").is_some_and(|message| message.starts_with("</script><script>")))
    );

    assert!(xml.contains("classname=\"glyphlint.my,fonts/a#1_ttf\""), "Jenkins splits at the last period");

    let annotations = scratch.text("r.txt");
    assert_eq!(annotations.lines().filter(|line| line.contains(" file=my%2Cfonts/a#1.ttf,title=")).count(), 9);
    assert!(annotations.contains("%250A") && !annotations.contains("%0A"));

    let markdown = scratch.text("r.md");
    assert!(
        markdown.contains("&lt;script&gt;")
            && ["<script", "[a]", "@y", "`x`"].iter().all(|markup| !markdown.contains(markup))
    );
    assert!(markdown.lines().filter(|line| line.starts_with('|')).all(|row| row.matches('|').count() == 5));

    let html = scratch.text("r.html");
    assert!(!html.contains("<script>alert") && html.contains("\\u003cscript>alert") && !html.contains("://"));
    assert!(html.contains("],\"m"), "the glyph is drawn");
}

#[test]
fn csv_cells_are_no_formulas() {
    let csv = Scratch::with(&[("a.ttf", &ttf("=cmd|x x;=y A=0041"))]).run("list a.ttf --format csv").exits(0).stdout;
    assert_eq!(
        csv.lines().skip(2).collect::<Vec<_>>(),
        ["1,'=cmd|x,,,,0", r"2,x\x3B=y,,,,0", "3,A,U+0041,U+0041,LATIN CAPITAL LETTER A,0"]
    );
}

#[cfg(unix)]
#[test]
fn a_path_cannot_steer_the_terminal_or_start_an_annotation() {
    let scratch = Scratch::with(&[("f/\x1B[2J\n::error::x.ttf", &ttf("Delta=0394")), ("f/\x1B[2J\n.otf", b"")]);
    for arguments in ["check f", "check f --format github", "fix f", "diff f f"] {
        let ran = scratch.run(arguments);
        assert!(
            [&ran.stdout, &ran.stderr].iter().all(|text| !text.contains('\x1B') && !text.contains("\n::error::x")),
            "{ran:?}"
        );
    }
}

#[test]
fn sarif_fingerprints_survive_a_reordering_and_errors_survive_the_limit() {
    let results = |rows: &str| {
        let sarif: Value =
            serde_json::from_str(&Scratch::with(&[("a.ttf", &ttf(rows))]).run("check a.ttf --format sarif").stdout)
                .unwrap();
        sarif["runs"][0]["results"].as_array().unwrap().clone()
    };
    assert_eq!(results("A=0041 x-y")[0]["partialFingerprints"], results("x-y A=0041")[0]["partialFingerprints"]);
    let capped = results(&((0..5100).map(|glyph| format!("g{glyph}_a ")).collect::<String>() + "x-y"));
    assert_eq!((capped.len(), &capped[0]["level"]), (5000, &"error".into()));
}

#[test]
fn markdown_fits_a_comment() {
    let scratch = Scratch::with(&[]);
    (0..200).for_each(|number| scratch.write(&format!("{number}.ttf"), ttf(HOSTILE)));
    assert!(scratch.run("check . --format markdown --by-font").says("Left out to fit a comment").stdout.len() < 65_536);
}

#[test]
fn a_saved_report_leaves_its_summary_and_name_in_the_log() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("A=0042"))]);
    for quiet in ["", " --quiet"] {
        let ran = scratch.run(&format!("check a.ttf -o new/folder/r.html{quiet}")).exits(1);
        assert_eq!(ran.warns("1 error").warns("Wrote new/folder/r.html.").stdout, "");
    }
    assert_eq!(scratch.run("check a.ttf -o r.html --quiet --fail-on never").stderr, "");
    assert_eq!(scratch.run("check a.ttf --report sarif=r.json").stderr, "Wrote r.json.\n");
    scratch.run("check a.ttf -o r.pdf").warns("r.pdf: its name ends in .pdf, but what is written is a text report");
    scratch.run("check a.ttf -o r.html --format json").warns("ends in .html");
}

#[test]
fn unreadable_files_are_the_first_annotations() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("A=0042")), ("z.ttf", b"junk")]);
    let annotations = scratch.run("check . --format github").exits(2).stdout;
    let starts: Vec<_> = annotations.lines().map(|line| line.split(',').next().unwrap()).collect();
    assert_eq!(starts, ["::error file=z.ttf", "::error file=a.ttf"]);
}
