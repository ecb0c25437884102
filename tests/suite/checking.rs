//! `check`: inputs, exit status and the text report.

use crate::support::font::{Sketch, otf, ttf, ttf_with_gsub, with_table, words};
use crate::support::gsub;
use crate::support::sfnt::sfnt;
use crate::support::{Ran, Scratch, strings};

#[test]
fn exit_status_follows_fail_on() {
    let scratch = Scratch::with(&[
        ("clean.ttf", &ttf("A=0041")),
        ("note.ttf", &ttf("u0041=0041")),
        ("warning.ttf", &ttf("Delta=0394")),
        ("error.ttf", &ttf("A=0042")),
    ]);
    for (level, statuses) in
        [("error", [0, 0, 0, 1]), ("warning", [0, 0, 1, 1]), ("note", [0, 1, 1, 1]), ("never", [0; 4])]
    {
        for (font, status) in ["clean", "note", "warning", "error"].into_iter().zip(statuses) {
            scratch.run(&format!("{font}.ttf --fail-on {level}")).exits(status);
        }
    }
    assert_eq!(scratch.run("clean.ttf note.ttf warning.ttf --quiet").exits(0).stdout, "");
    scratch.run("check error.ttf --ignore cmap-mismatch").exits(0);
    scratch.run("check error.ttf --select cmap-mismach").fails_with("did you mean `cmap-mismatch`?");
    scratch.run("chek error.ttf").fails_with("did you mean the command `check`?");
}

#[test]
fn a_quiet_check_finds_what_fails_through_a_rule_that_used_to_report_it() {
    let font = |glyphs| ttf_with_gsub(glyphs, gsub::table(&[b"salt"], &[gsub::single(1, 2)]));
    // U+0378 is unassigned, so `opaque-name` used to report what is now a `recoverable-name`.
    let scratch = Scratch::with(&[("moved.ttf", &font("a=0061 g2=0378")), ("note.ttf", &font("a=0061 g2"))]);
    scratch.write("glyphlint.toml", "[levels]\nopaque-name = \"error\"\n");
    let all = scratch.run("check moved.ttf note.ttf --format concise").exits(1);
    let quiet = scratch.run("check moved.ttf note.ttf --format concise --quiet").exits(1);
    assert_eq!(quiet.stdout.lines().count(), 1);
    assert!(all.stdout.contains(&quiet.stdout) && all.stdout.contains("note.ttf: recoverable-name"));
    quiet.says("moved.ttf: recoverable-name g2").says("a.salt");
}

#[test]
fn a_bad_file_gets_one_line_and_the_others_are_done() {
    let scratch = Scratch::with(&[("a.ttf", b"<!DOCTYPE html>"), ("b.otf", &otf("A=0041"))]);
    let ran = scratch
        .run("check a.ttf b.otf missing.ttf")
        .fails_with("a.ttf: an HTML page, not a font")
        .says("No findings in 1 font");
    assert_eq!(ran.stderr.lines().count(), 2);
    assert_eq!(strings(&scratch.json("check missing.ttf b.otf a.ttf")["failures"], "path"), ["a.ttf", "missing.ttf"]);
}

#[test]
fn folders_are_walked_in_order_for_fonts_in_any_case() {
    let font = ttf("A=0041");
    let files = [
        "f/b.TTF",
        "f/a.otf",
        "f/sub/c.Woff2",
        "f/._a.otf",
        "f/readme.txt",
        "f/.git/d.ttf",
        "f/kit.eot",
        "empty/x.txt",
    ];
    let scratch = Scratch::with(&files.map(|name| (name, &font[..])));
    scratch.write("f/.gitignore", "*\n");
    let paths = strings(&scratch.json("check f f/a.otf")["fonts"], "path");
    assert_eq!(
        paths.iter().map(|path| path.replace('\\', "/")).collect::<Vec<_>>(),
        ["f/a.otf", "f/b.TTF", "f/sub/c.Woff2"]
    );
    scratch.run("check empty").fails_with("empty: no font found");
    assert_eq!(scratch.run("check f --jobs 1 -v").stdout, scratch.run("check f --jobs 3 -v").stdout);
}

#[cfg(unix)]
#[test]
fn symlink_loops_end_and_linked_folders_are_walked() {
    let scratch = Scratch::with(&[("f/sub/a.ttf", &ttf("A=0041")), ("other/b.ttf", &ttf("A=0041"))]);
    for (target, link) in
        [("..", "f/sub/up"), ("sub", "f/again"), ("self", "f/self"), ("../other", "f/out"), ("../f", "other/back")]
    {
        std::os::unix::fs::symlink(target, scratch.path(link)).unwrap();
    }
    assert_eq!(strings(&scratch.json("check f")["fonts"], "path"), ["f/out/b.ttf", "f/sub/a.ttf"]);
    scratch.run("check f").exits(0);
}

#[test]
fn standard_input_is_a_font_like_any_other() {
    let (scratch, font) = (Scratch::with(&[("m.csv", b"Delta,x1\n")]), ttf("Delta=0394"));
    Ran::of(&mut scratch.command("check -"), &font).exits(0).says("rename to uni0394");
    Ran::of(&mut scratch.command("rename - --map m.csv -o out.ttf"), &font).exits(0);
    assert_eq!(scratch.names("out.ttf"), [".notdef x1"]);
}

fn many_faults() -> Vec<u8> {
    ttf(&(0..6000).map(|glyph| format!("{}-bad_a{} ", glyph % 3000, "x".repeat(glyph % 2 * 70))).collect::<String>())
}

#[test]
fn thousands_of_faults_fit_a_screen() {
    let scratch = Scratch::with(&[("a.ttf", &many_faults())]);
    let lines = scratch
        .run("a.ttf")
        .exits(1)
        .says("invalid-character (6,000")
        .says("... and 5,995 more")
        .stdout
        .lines()
        .count();
    assert!(lines <= 66, "{lines} lines");
}

#[test]
fn a_closed_pipe_changes_nothing_else() {
    let scratch = Scratch::with(&[("a.ttf", &many_faults())]);
    for (arguments, status) in [
        ("check a.ttf -v", 1),
        ("list a.ttf", 0),
        ("char U+0000..U+FFFF", 0),
        ("completions zsh", 0),
        ("fix a.ttf -v -o b.ttf", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(Ran::of(scratch.command(arguments).stdout(writer), b"").exits(status).stderr, "", "{arguments}");
    }
    assert_eq!(scratch.listing(""), ["a.ttf", "b.ttf"]);
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("Delta=0394"))]);
    let is_coloured = |variables: &[(&str, &str)]| {
        Ran::of(scratch.command("a.ttf").envs(variables.iter().copied()), b"").stdout.contains('\x1B')
    };
    assert!(
        !is_coloured(&[])
            && is_coloured(&[("CLICOLOR_FORCE", "1")])
            && !is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")])
    );
}

#[test]
fn every_other_json_document_matches_its_schema() {
    let list =
        b"@@\t0000\tBasic Latin\t007F\n0030\tDIGIT ZERO\n\t= nought\n\t~ 0030 FE00 stroked\n\tx 004F\nbad line\n";
    let scratch = Scratch::with(&[
        ("old/a.ttf", &ttf("A=0041 B gone")),
        ("old/b.ttf", &ttf("A")),
        ("new/a.ttf", &ttf("uni0041=0041 B=0042 new")),
        ("list.txt", list),
    ]);
    let diff = scratch.json("diff old new");
    assert_eq!(diff["summary"], serde_json::json!({ "renamed": 1, "reencoded": 1, "removed": 1, "added": 1 }));
    assert_eq!(diff["fonts_removed"].as_array().unwrap().len(), 1);
    scratch.run("diff old new").exits(1);
    scratch.run("diff new new").exits(0);
    let characters = &scratch.json("char 0 U+D800 --ligature fi --names-list list.txt")["characters"];
    assert_eq!((&characters[0]["aliases"][0], &characters[1]["name"]), (&"nought".into(), &"<surrogate-D800>".into()));
    assert!(scratch.run("char 0 --names-list list.txt").exits(0).stderr.contains("list.txt, line 6"));
    assert_eq!(scratch.json("decode mu")["names"][0]["code_points_1998"][1], "U+03BC");
    assert_eq!(scratch.json("explain opaque-name")["rules"][0]["severity"], "warning");
    assert_eq!(strings(&scratch.json("encode old/a.ttf")["fonts"][0]["additions"], "code_point"), ["U+0042"]);
}

#[test]
fn diff_tells_of_names_that_are_gone_or_new() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("A=0041 A.sc"))]);
    scratch.run("rename a.ttf --strip-names -o b.ttf").exits(0);
    let lost = scratch.run("diff a.ttf b.ttf").exits(1).says("1 font lost all glyph names");
    assert!(!lost.stdout.contains("No differences"));
    scratch.run("diff b.ttf a.ttf").exits(0).says("1 font gained glyph names");
    scratch.run("diff b.ttf b.ttf").exits(0).says("No differences");
    assert_eq!(scratch.json("diff a.ttf b.ttf")["fonts"][0]["names_lost"], true);
}

#[test]
fn diff_pairs_composed_and_decomposed_file_names() {
    let scratch = Scratch::with(&[("old/So\u{308}hne.ttf", &ttf("A=0041")), ("new/Söhne.ttf", &ttf("A=0041"))]);
    scratch.run("diff old new").exits(0).says("No differences in 1 font");
}

#[test]
fn a_bad_glyph_in_a_macintosh_subtable_has_no_unicode_value() {
    let cmap = words(&[0, 1, 1, 0, 0, 12, 6, 12, 0, 0x8A, 1, 9]);
    let font = sfnt(&with_table(Sketch::new("A").truetype(), b"cmap", Some(cmap)));
    let ran = Scratch::with(&[("a.ttf", &font)]).run("check a.ttf").says("code 0x8A of the Macintosh subtable");
    assert!(!ran.stdout.contains("U+"));
}

#[test]
fn diff_warns_of_an_exclude_that_matches_nothing() {
    let font = ttf("A=0041");
    let scratch = Scratch::with(&["old/a.ttf", "new/a.ttf", "new/b.ttf"].map(|name| (name, &font[..])));
    let ran =
        scratch.run("diff old new --exclude b.ttf --exclude c.ttf").exits(0).warns("--exclude c.ttf matches no file");
    assert!(!ran.stderr.contains("b.ttf"));
}
