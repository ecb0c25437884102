//! `glyphlint.toml` and `[tool.glyphlint]`.

use crate::support::font::{ttf, ttf_with_gsub};
use crate::support::{Ran, Scratch, gsub, project_file};

fn project(config: impl AsRef<[u8]>) -> Scratch {
    let font = ttf("Delta=0394 gravecomb=0301 u0041=0041");
    Scratch::with(&[("glyphlint.toml", config.as_ref()), ("fonts/a.ttf", &font), ("fonts/old/b.ttf", &font)])
}

#[test]
fn the_file_is_found_upward_and_flags_beat_it() {
    let scratch = project(
        "ignore = ['cmap-mismatch']\nfail-on = 'warning'\nexclude = ['fonts/old']\n[levels]\nu-prefix-in-bmp = 'off'\n",
    );
    assert_eq!(scratch.rules("fonts"), ["double-mapping"]);
    Ran::of(scratch.command("check .").current_dir(scratch.path("fonts")), b"")
        .exits(1)
        .says("0 errors, 1 warning, 0 notes in 1 font");
    scratch.run("check fonts --fail-on error").exits(0);
    assert_eq!(scratch.rules("fonts --select cmap-mismatch,u-prefix-in-bmp"), ["cmap-mismatch", "u-prefix-in-bmp"]);
    assert_eq!(scratch.rules("fonts --no-config").len(), 6);
    assert_eq!(
        [scratch.rules("fonts/old/b.ttf").len(), scratch.rules("fonts/old/b.ttf --force-exclude").len()],
        [1, 0]
    );
}

#[test]
fn ignores_go_by_rule_font_and_glyph_in_check_and_fix() {
    let scratch = project(
        "[[ignores]]\nrules = ['cmap-mismatch', 'u-prefix-in-bmp']\n[[ignores]]\nfonts = ['b.*']\nglyphs = ['Del*']\n",
    );
    assert_eq!([scratch.rules("fonts/a.ttf").len(), scratch.rules("fonts/old").len()], [1, 0]);
    scratch.run("fix fonts").exits(0).says("Would rename 1 glyph in 1 of 2 fonts");
}

#[test]
fn settings_for_recoverable_name_apply_to_lost_text() {
    let font = ttf_with_gsub("f=0066 i=0069 g3", gsub::table(&[b"liga"], &[gsub::ligature([1, 2], 3)]));
    let baseline = r#"{"schema_version": 1, "baseline": {"a.ttf": [{"rule": "recoverable-name", "name": "g3"}]}}"#;
    let scratch = Scratch::with(&[("a.ttf", &font), ("old.json", baseline.as_bytes())]);
    assert_eq!(scratch.rules("a.ttf --select recoverable-name"), ["lost-text"]);
    assert_eq!(scratch.rules("a.ttf --ignore recoverable-name"), [""; 0]);
    let summary = &scratch.json("check a.ttf --baseline old.json")["summary"];
    assert_eq!([&summary["warnings"], &summary["baselined"], &summary["stale_baseline_entries"]], [0, 1, 0]);
    for (config, outcome) in [
        ("ignore = ['recoverable-name']", "No findings"),
        ("[[ignores]]\nrules = ['recoverable-name']", "No findings"),
        ("levels.recoverable-name = 'error'", "1 error"),
        ("levels = { lost-text = 'note', recoverable-name = 'error' }", "1 note"),
    ] {
        scratch.write("glyphlint.toml", config);
        scratch.run("check a.ttf").says(outcome);
    }
}

#[test]
fn pyproject_counts_only_with_our_table() {
    let scratch = project("select = ['double-mapping']");
    let rules_below = |pyproject: &str| {
        scratch.write("fonts/pyproject.toml", pyproject);
        Ran::of(scratch.command("check a.ttf").current_dir(scratch.path("fonts")), b"").stdout
    };
    assert!(rules_below("[project]\ndependencies = ['glyphlint']").contains("double-mapping"));
    assert!(rules_below("[tool.glyphlint]\nselect = ['cmap-mismatch']").contains("1 error, 0 warnings"));
}

#[test]
fn mistakes_are_refused_with_their_line_and_the_nearest_match() {
    for (config, expected) in [
        ("\nfail_on = 'note'", "line 2: unknown key `fail_on`; did you mean `fail-on`?"),
        (
            "ignore = [\n'legacy-name',\n'opaqe-name']",
            "line 3: there is no rule `opaqe-name`; did you mean `opaque-name`?",
        ),
        ("[levels]\nlegacy = 'off'", "line 2: there is no rule `legacy`; did you mean `legacy-name`?"),
        ("[[ignores]]\nglyph = 'a'", "line 2: unknown key `glyph`; did you mean `glyphs`?"),
        ("scheme = 'agl'", "did you mean `aglfn`?"),
        ("max-length = 40", "31 or 63"),
        ("keep = ['[a']", "line 1"),
        ("exclude = [\"fonts\\old\"]", "write paths with /"),
    ] {
        project(config).run("check fonts").fails_with("glyphlint.toml").fails_with(expected);
    }
}

#[test]
fn windows_editors_make_no_difference() {
    let text = "# für später\r\nignore = ['cmap-mismatch']\r\nexclude = ['fonts\\old']\r\n";
    let utf16 = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{FEFF}{text}").into_bytes(), utf16, text.chars().map(|c| c as u8).collect()] {
        assert_eq!(project(bytes).rules("fonts"), ["double-mapping", "u-prefix-in-bmp"]);
    }
}

#[test]
fn a_configuration_of_version_1_still_opens_whole() {
    let scratch = project(std::fs::read(project_file("fixtures/formats/config-1.toml")).unwrap());
    scratch.write("NamesList.txt", "@@\t0370\tGreek\t03FF\n0394\tLISTED DELTA\n");
    scratch.write("baseline.json", "{\"schema_version\": 1, \"baseline\": {}}");
    scratch.run("check fonts").exits(1).says("LISTED DELTA").says("1 error, 0 warnings, 0 notes in 1 font");
    scratch.run("fix fonts").says("protected by --keep");
}

#[test]
fn a_pattern_is_named_only_if_it_matches_nothing_in_the_project() {
    let scratch = project(
        "exclude = ['old', 'achive']\nkeep = ['*.lgia', 'logo']\n[[ignores]]\nfonts = 'icons/*'\nglyphs = ['logo', 'Delta']\n",
    );
    scratch.write("icons/i.ttf", ttf("logo"));
    let stderr = scratch.run("check fonts/a.ttf").exits(1).stderr;
    assert_eq!(
        stderr.lines().map(|line| line.split_once("glyphlint.toml, ").unwrap().1).collect::<Vec<_>>(),
        [
            "line 1: `achive` in `exclude` matches no file",
            "line 5: `Delta` in `glyphs` matches no glyph",
            "line 2: `*.lgia` in `keep` matches no glyph"
        ]
    );
    assert_eq!(scratch.run("check fonts/a.ttf --quiet").stderr, "");
}

#[cfg(unix)]
#[test]
fn a_pattern_matches_by_a_link_and_by_the_real_folder() {
    for (pattern, font) in [("fonts/old", "link/old/b.ttf"), ("link/old/*", "fonts/old/b.ttf")] {
        let scratch = project(format!("[[ignores]]\nfonts = '{pattern}'"));
        std::os::unix::fs::symlink("fonts", scratch.path("link")).unwrap();
        scratch.run(&format!("check {font}")).exits(0);
        scratch.run("check link/a.ttf").exits(1);
    }
}
