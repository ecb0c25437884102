//! What the fonts of a family have in common is reported once.

mod with_sources;

use serde_json::Value;

use crate::support::font::{Sketch, styled, with_table};
use crate::support::sfnt::sfnt;
use crate::support::{Ran, Scratch, strings};

/// Two families in two formats, with a folder for each format. Only one style of Alpha has `gravecomb`.
fn library() -> Scratch {
    let scratch = Scratch::with(&[]);
    for (family, style, rows) in [
        ("Alpha", "Bold", "Delta=0394 Ghe=0413"),
        ("Alpha", "Bold Italic", "gravecomb=0301 servicemark=2120 Ghe=0413 Delta=0394"),
        ("Alpha", "Regular", "Ghe=0413 Delta=0394"),
        ("Beta", "Regular", "Omega=03A9"),
    ] {
        let (font, name) = (styled(family, style, rows), format!("{family}-{}", style.replace(' ', "")));
        scratch.write(&format!("fonts/otf/{name}.otf"), sfnt(&font.cff()));
        scratch.write(&format!("fonts/ttf/{name}.ttf"), sfnt(&font.truetype()));
    }
    scratch
}

fn headings(ran: &Ran) -> Vec<&str> {
    ran.stdout
        .lines()
        .take_while(|line| !line.starts_with("findings"))
        .filter(|line| !line.starts_with("    "))
        .collect()
}

#[test]
fn each_finding_is_shown_once_across_formats_and_the_rarest_first() {
    let ran = library().run("check fonts").exits(1).says("       2        2      6  warning  opaque-name");
    let expected = [
        "Alpha  (6 fonts in fonts)",
        "  error    cmap-mismatch (1 name) only in Bold Italic",
        "  warning  opaque-name (1 name) only in Bold Italic",
        "  warning  opaque-name (1 name) in all 6 fonts",
        "  warning  double-mapping (1 name) in all 6 fonts",
        "",
        "Beta  (2 fonts in fonts)",
        "  warning  double-mapping (1 name) in both fonts",
        "",
    ];
    assert_eq!(headings(&ran), expected);
    ran.says("1 error, 4 warnings, 0 notes in 8 fonts.");
}

#[test]
fn every_command_shows_a_family_once_in_every_format_unless_asked_by_font() {
    let scratch = library();
    scratch.run("fix fonts --out-dir new").says("written to new (in all 6 fonts)");
    for command in ["check fonts", "fix fonts", "rename fonts --to uni", "diff fonts new", "proof fonts"] {
        for format in
            ["text", "markdown", "html"].into_iter().filter(|&format| (command, format) != ("check fonts", "html"))
        {
            let times =
                |flag| scratch.run(&format!("{command} --format {format}{flag}")).stdout.matches("uni0394").count();
            assert_eq!([times(""), times(" --by-font")], [1, 6], "{command} {format}");
        }
    }
    assert!(
        !scratch.run("check fonts --by-font").says("fonts/otf/Alpha-Bold.otf  (CFF").stdout.contains("fixable  fonts")
    );
}

#[test]
fn a_rare_finding_is_listed_however_many_common_ones_come_before_it() {
    let common: String = (0..40).map(|number| format!("bad-{number} ")).collect();
    let font = |style, rows: &str| sfnt(&styled("Alpha", style, rows).truetype());
    let scratch =
        Scratch::with(&[("a.ttf", &font("Bold", &common)), ("b.ttf", &font("Thin", &(common.clone() + "odd-one")))]);
    scratch
        .run("check")
        .says("(1 name) only in Thin\n    #41  odd-one")
        .says("(40 names) in both fonts")
        .says("and 35 more");
}

#[test]
fn fonts_that_share_a_finding_but_not_its_fix_say_so() {
    let font = |style, rows| sfnt(&styled("Alpha", style, rows).truetype());
    let [plain, taken] = ["a-b", "a-b ab"];
    let scratch = Scratch::with(&[
        ("a.ttf", &font("Bold", plain)),
        ("b.ttf", &font("Book", plain)),
        ("c.ttf", &font("Thin", taken)),
    ]);
    scratch.run("check").says("in all 3 fonts").says("rename to ab\n").says("but only in Thin: rename to ab.");
}

#[test]
fn fonts_without_a_family_name_go_by_their_folder() {
    let font = sfnt(&with_table(Sketch::new("Delta=0394").truetype(), b"name", None));
    let scratch = Scratch::with(&[("a/x.ttf", &font), ("a/y.ttf", &font), ("b/z.ttf", &font)]);
    scratch.run("check").says("a  (2 fonts in a)").says("b/z.ttf  (TrueType");
}

#[test]
fn a_font_from_a_pipe_goes_with_its_family() {
    let piped = sfnt(&styled("Beta", "Bold", "Omega=03A9").truetype());
    Ran::of(&mut library().command("check - fonts"), &piped).says("Beta  (3 fonts in ./)").says("in all 3 fonts");
}

#[test]
fn optical_sizes_and_the_variable_font_are_of_the_family_and_other_words_are_not() {
    let scratch = Scratch::with(&[]);
    for family in ["Alpha 9pt", "Alpha 72pt Soft", "AlphaVF", "Alpha Arabic"] {
        scratch.write(&format!("{family}.ttf"), sfnt(&styled(family, "Bold", "Ghe=0413").truetype()));
    }
    let ran = scratch.run("check").says("Alpha  (3 fonts in ./)").says("Alpha Arabic.ttf  (TrueType");
    assert_eq!(ran.says("2 warnings, 0 notes in 4 fonts").stdout.matches("uni0413").count(), 2);
}

#[test]
fn closing_sentences_count_once_for_a_family_and_json_for_each_font() {
    let scratch = library();
    scratch.run("fix fonts").says("Would rename 4 glyphs in 8 fonts.\nThat leaves 1 error and 0 warnings;");
    scratch.run("fix fonts").says("Skipped 1 rename where");
    scratch.run("fix fonts --by-font").says("Would rename 16 glyphs in 8 fonts.\nThat leaves 2 errors");
    scratch.run("check fonts --by-font").says("2 errors, 16 warnings");
    scratch.run("check fonts --statistics --report all.md").says("2 errors, 16 warnings");
    scratch.run("check fonts -o all.json --report all.md").warns("1 error, 4 warnings");
    assert!(scratch.text("all.md").contains("1 error, 4 warnings"));
    assert_eq!(serde_json::from_slice::<Value>(&scratch.read("all.json")).unwrap()["summary"]["warnings"], 16);
}

#[test]
fn json_stays_in_path_order_beside_a_report_by_family() {
    let scratch = library();
    scratch.write("fonts/otf/Broken.otf", "junk");
    let ran =
        scratch.run("check fonts --report r.json --report r.html --write-baseline known.json").says("in all 6 fonts");
    assert_eq!(ran.stderr.matches("Broken.otf").count(), 1);
    let saved: Value = serde_json::from_slice(&scratch.read("r.json")).unwrap();
    assert_eq!(saved, scratch.json("check fonts"));
    assert!(strings(&saved["fonts"], "path").is_sorted());
    scratch.run("check fonts --exclude Broken.otf --baseline known.json").says("No new findings in 8 fonts");
}

#[test]
fn a_file_has_all_its_totals_beside_a_quiet_report_in_another_order() {
    let scratch = library();
    scratch.run("check fonts --report full.json").exits(1);
    scratch.run("check fonts --report quiet.json --quiet").exits(1);
    assert_eq!(scratch.text("quiet.json"), scratch.text("full.json"));
}

#[test]
fn concise_has_a_line_for_each_finding_and_statistics_one_for_each_rule() {
    let scratch = library();
    let ran = scratch.run("check fonts --format concise").warns("2 errors, 16 warnings");
    assert_eq!(ran.stdout.lines().count(), 18);
    assert!(ran.stdout.starts_with("fonts/otf/Alpha-Bold.otf: double-mapping Delta is read as"));
    assert_eq!(scratch.run("check fonts --format concise --quiet").stdout.lines().count(), 2);
    let counted = scratch
        .run("check fonts --statistics --report all.md")
        .says("       2        0      2  error    cmap-mismatch");
    assert!(!counted.exits(1).stdout.contains("Delta") && scratch.text("all.md").contains("Delta"));
    scratch.run("check fonts --statistics --format json").fails_with("--report json=FILE");
    let (scratch, _) = Scratch::with_each_source("Ge-cy=0413>Ghe");
    let ran = scratch.run("check a.ufo --format concise").says(": opaque-name Ghe (Ge-cy) means nothing");
    let (file, line) = ran.stdout.split(": ").next().unwrap().split_once(':').unwrap();
    assert!(scratch.text(file).lines().nth(line.parse::<usize>().unwrap() - 1).unwrap().contains("Ghe"));
}

#[test]
fn text_fits_the_columns_and_keeps_its_words() {
    let scratch = library();
    scratch.write("fonts/long.ttf", sfnt(&Sketch::new("a_very_long_name_that_is_not_broken-anywhere=0041").truetype()));
    for command in ["check fonts", "fix fonts", "proof fonts", "explain", "list fonts/long.ttf"] {
        let in_60_columns =
            |flag| Ran::of(scratch.command(&format!("{command}{flag}")).env("COLUMNS", "60"), b"").stdout;
        let (piped, paged) =
            (in_60_columns(""), anstream::adapter::strip_str(&in_60_columns(" --color always")).to_string());
        assert!(piped.lines().any(|line| line.len() > 60), "{command}");
        assert!(paged.lines().all(|line| textwrap::core::display_width(line) <= 60), "{paged}");
        assert!(paged.split_whitespace().eq(piped.split_whitespace()), "{command}");
    }
}

#[test]
fn a_page_has_no_path_above_the_project_and_no_markup_from_a_font() {
    let (scratch, elsewhere) = (library(), Scratch::with(&[]));
    let hostile = |style| sfnt(&styled("<b>\x1B[2J", style, "<i>=0041").truetype());
    ["<u>", "<s>"]
        .iter()
        .enumerate()
        .for_each(|(index, style)| scratch.write(&format!("fonts/{index}.ttf"), hostile(style)));
    scratch.write("fonts/broken.ttf", "junk");
    let (fonts, above) = (scratch.path("fonts"), scratch.path("").file_name().unwrap().to_str().unwrap().to_owned());
    for (command, folder) in
        ["check", "fix", "proof"].into_iter().flat_map(|command| [(command, &scratch), (command, &elsewhere)])
    {
        let page = folder.run(&format!("{command} {} --format html", fonts.display())).says("Alpha").stdout;
        // The command that applies the decisions has to lead to the fonts, wherever it is run.
        let in_command = format!("\"../{above}/fonts/");
        assert_eq!(page.contains(&in_command), command == "check" && !std::ptr::eq(folder, &scratch));
        let page = page.replace(&in_command, "");
        assert!([&*above, "<b>", "<i>", "<u>", "\x1B"].iter().all(|text| !page.contains(text)), "{command}");
    }
}

#[test]
fn a_scoped_row_that_fits_no_glyph_is_named() {
    let scratch = library();
    scratch.write("m.csv", "old,new,only at,only in family\nDelta,uni0394,U+0394,Alpha\nOmega,uni03A9,U+2126\n");
    let ran = scratch.run("rename fonts --map m.csv --in-place").says("Renamed 1 glyph in 6 of 8 fonts");
    assert_eq!(ran.stderr, "warning: m.csv, line 3: no glyph is named Omega at U+2126\n");
    scratch.run("fix fonts --export-map m.csv").fails_with("other columns, which would be lost");
}
