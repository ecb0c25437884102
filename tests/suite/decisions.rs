//! `--decisions`: what a person decided is what comes out, and a second run changes nothing.

use std::fs;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::encoding::encoded;
use crate::support::containers::collection;
use crate::support::font::{Sketch, otf, styled, ttf};
use crate::support::sfnt::sfnt;
use crate::support::{Scratch, project_file, strings};

const HEADER: &str = "old,new,only at,new code points,accept\n";

fn project(glyphs: &str, rows: &str) -> Scratch {
    Scratch::with(&[("a.ttf", &ttf(glyphs)), ("d.csv", format!("{HEADER}{rows}").as_bytes())])
}

/// Fixes twice, and gives the glyphs as they are then.
#[track_caller]
fn fixed(scratch: &Scratch, input: &str) -> String {
    let fix = format!("fix {input} --decisions d.csv --in-place --fail-on never");
    scratch.run(&fix).exits(0);
    let after_the_first = scratch.snapshot();
    assert!(!scratch.run(&fix).exits(0).stderr.contains("no glyph is named"));
    assert!(scratch.snapshot() == after_the_first, "the second run changed a file");
    encoded(scratch, input).join(" | ")
}

#[test]
fn decisions_hold_against_every_rule_and_base() {
    for (glyphs, rows, expected) in [
        // A typed name stays, however little it means.
        ("Upsilonhook=03D2", "Upsilonhook,UpsilonHook", "UpsilonHook=03D2"),
        ("Ghe=0413", "Ghe,Ghe", "Ghe=0413"),
        // An accepted name does not follow its base, and its own variants stay with it.
        ("Delta=0394 Delta.sc", "Delta.sc,,,,*", "uni0394=0394 Delta.sc"),
        ("Delta=0394 Delta.sc", "Delta,,,,double-mapping", "Delta=0394 Delta.sc"),
        ("ge-cy=0433", "ge-cy,,,,opaque-name", "ge-cy=0433"),
        // Variants follow a typed name, and PostScript's names are passed on.
        ("Delta=0394 Delta.sc", "Delta,uni0394", "uni0394=0394 uni0394.sc"),
        ("mu=03BC uni00B5=00B5", "mu,uni03BC,U+03BC", "uni03BC=03BC mu=00B5"),
        // Without `only at`, a second run would take the new `mu` for the old.
        ("mu=03BC micro=00B5", "mu,uni03BC", "uni03BC=03BC uni00B5=00B5"),
        // A name that is decided for one glyph is not given to another with a number.
        ("mu=03BC micro=00B5", "mu,,,,*", "mu=03BC uni00B5=00B5"),
        ("mu=03BC uni00B5=00B5 x.alt", "x.alt,mu", "uni03BC=03BC uni00B5=00B5 mu"),
        // A glyph that `fix` renames anyway makes way.
        ("Delta=0394 increment=2206", "increment,Delta", "uni0394=0394 Delta=2206"),
        // Names follow the new code points.
        ("Rdotbelow=1E59", "Rdotbelow,,,U+1E5A", "Rdotbelow=1E5A"),
        ("Ghe Ghe.alt A=0041", "Ghe,,,U+0413", "uni0413=0413 uni0413.alt A=0041"),
        ("A=0041 A.alt=0042", "A.alt,,,none", "A=0041 A.alt"),
        ("A=0042 B=0041", "A,,,U+0041\nB,,,0042", "A=0041 B=0042"),
        ("foo=0041", "foo,Beta,U+0041,U+0392 U+0412", "Beta=0392,0412"),
        // A row from a report of the fixed font holds for the next build too.
        ("Ghe=0413 Ghe.alt", "uni0413,Gee,U+0413", "Gee=0413 uni0413.alt"),
        ("a-b=E000 Delta=0394", "uni0394,,,U+2206\nab,,,none", "ab Delta=2206"),
        // Chains and swaps.
        ("one.a one.b", "one.a,one.b\none.b,one.c", "one.b one.c"),
        ("endash=2014 emdash=2013", "endash,emdash\nemdash,endash", "emdash=2014 endash=2013"),
        ("A=0041 B=0042", "A,B,U+0041\nB,A,U+0042", "B=0041 A=0042"),
        // The narrower row wins, and tells duplicates apart.
        ("Ghe=0413", "Ghe,one\nGhe,two,U+0413", "two=0413"),
        ("A=0041 A", "A,A.alt,none", "A=0041 A.alt"),
        ("Delta=0394", "Delta,,U+2206,,*", "uni0394=0394"),
    ] {
        let scratch = project(glyphs, rows);
        scratch.write("b.otf", otf(glyphs));
        let is_unmatched = rows.contains("U+2206") || rows.contains("Ghe,one");
        for font in ["a.ttf", "b.otf"] {
            if is_unmatched {
                scratch.run(&format!("fix {font} --decisions d.csv --in-place")).exits(0);
            }
            let result = if is_unmatched { encoded(&scratch, font).remove(0) } else { fixed(&scratch, font) };
            assert_eq!(result, expected, "{glyphs} by {rows}");
        }
    }
}

#[test]
fn a_row_that_cannot_be_obeyed_stops_the_run_with_its_line() {
    const GLYPHS: &str = "Ghe=0413 A=0041 B=0042 bar=0304 x.a x.b twin twin";
    for (rows, message) in [
        ("Ghe,9bad", "line 2: cannot rename Ghe to 9bad: that name is illegal"),
        ("Nothing,a-b", "line 2: cannot rename Nothing to a-b"),
        ("Ghe,A", "line 2: cannot rename Ghe to A: it would be a duplicate"),
        ("B,A", "line 2: cannot rename B to A: it would be a duplicate"),
        ("Ghe,bar", "line 2: cannot rename Ghe to bar: it would be a duplicate"),
        ("A,,,,*\nGhe,A", "line 3: cannot rename Ghe to A: it would be a duplicate"),
        ("Ghe,G\nA,G", "line 3: cannot rename A to G: it would be a duplicate"),
        ("Ghe,G\nGhe,H", "line 3: cannot rename Ghe to H: d.csv, line 2 renames it to G"),
        ("Ghe,.notdef", "glyph 0, and no other"),
        ("twin,t", "line 2: several glyphs are named twin"),
        ("x.a,x.b\nx.b,x.a", "nothing shows whether that has been done"),
        ("x.a,x.c\nx.c,x.d", "line 3: a second run would apply it to glyph #5"),
        ("Ghe,,,U+0041", "line 2: A has U+0041; give it new code points too"),
        ("Ghe,,,U+0414\nx.a,,,U+0414", "line 3: U+0414 is given to both"),
        ("Ghe,,,U+0414\nGhe,,,U+0415", "line 3: Ghe gets other code points from d.csv, line 2"),
        (".notdef,,,U+0414", "line 2: glyph 0"),
        ("Ghe,,,U+D800", "line 2: `new code points`: U+D800 is a surrogate"),
        ("Ghe,,,,opaque-nam", "line 2: `accept`: there is no rule `opaque-nam`; did you mean"),
        (",G", "line 2: expected an old name"),
    ] {
        let scratch = project(GLYPHS, rows);
        scratch.write("0.ttf", ttf("Delta=0394"));
        let before = scratch.snapshot();
        scratch.run("fix . --decisions d.csv --in-place --export-map undo.json").fails_with(message);
        assert!(scratch.snapshot() == before, "{rows}");
    }
    let scratch = project(GLYPHS, "Ghe,G");
    scratch.run("fix a.ttf --decisions d.csv --keep Ghe").fails_with("line 2: cannot rename Ghe to G: protected");
    scratch.write("d.csv", "");
    scratch.run("fix a.ttf --decisions d.csv").fails_with("d.csv: it has no decisions");
    scratch.write("d.csv", "old,new,acept\nGhe,,*");
    scratch.run("fix a.ttf --decisions d.csv").fails_with("line 1: there is no column `acept`; did you mean `accept`?");
}

#[test]
fn check_passes_over_what_is_decided_and_reports_what_is_still_to_do() {
    let rows = "Ghe,Gee\nDelta,,,,double-mapping\nze-cy,,,,opaque-name\ngravecomb,,,U+0300";
    let scratch = project("Ghe=0413 Delta=0394 ze-cy=0437 gravecomb=0301", rows);
    let findings = &scratch.json("check a.ttf --decisions d.csv")["fonts"][0]["findings"];
    assert_eq!(strings(findings, "name"), ["Ghe", "ze-cy", "gravecomb"]);
    assert_eq!(strings(findings, "suggestion"), ["Gee", "", ""]);
    assert_eq!([0, 1, 2].map(|at| findings[at]["fixable"] == true), [true, false, true]);

    scratch.write("glyphlint.toml", "decisions = 'd.csv'");
    scratch.run("fix a.ttf --in-place").says("Corrected the code points of 1 glyph.").exits(1);
    assert_eq!(scratch.rules("a.ttf"), ["invalid-character"]);
    assert_eq!(scratch.rules("a.ttf --no-decisions").len(), 4);
    scratch.write("d.csv", "old,new\nGee,Delta\nDelta,Delta");
    scratch.run("check a.ttf").says("`fix` would refuse the decisions: d.csv, line 2");
}

#[test]
fn a_finding_about_the_whole_font_or_a_missing_glyph_can_be_accepted() {
    let scratch = project("A B", ",,,,no-unicode-cmap");
    assert!(scratch.rules("a.ttf").contains(&"no-unicode-cmap".into()));
    assert!(!scratch.rules("a.ttf --decisions d.csv").contains(&"no-unicode-cmap".into()));
    scratch.ufo("a.ufo", "A=0041", "");
    scratch.write("a.ufo/features.fea", "feature liga { sub A by gone; sub lost by A; } liga;");
    scratch.write("d.csv", "old,accept\ngone,missing-glyph");
    let findings = &scratch.json("check a.ufo --decisions d.csv --select missing-glyph")["fonts"][0]["findings"];
    assert_eq!(strings(findings, "working_name"), ["lost"]);
}

#[test]
fn a_decision_keeps_to_its_family_file_and_face() {
    let font = |family: &str| styled(family, "Regular", "Delta=0394").truetype();
    let scratch = Scratch::with(&[
        ("one/a.ttf", &sfnt(&font("One"))),
        ("one/b.ttf", &sfnt(&font("One"))),
        ("two/a.ttf", &sfnt(&font("Two"))),
        ("two/b.ttf", &sfnt(&font("Two"))),
        (
            "d.csv",
            b"old,new,accept,only in family,only in file\nDelta,,*,One,\nDelta,Greek,,,b.ttf\nDelta,D,,,two/b.ttf",
        ),
    ]);
    scratch.run("fix one two --decisions d.csv --in-place").exits(0);
    assert_eq!(
        ["one/a.ttf", "one/b.ttf", "two/a.ttf", "two/b.ttf"].map(|font| encoded(&scratch, font).remove(0)),
        ["Delta=0394", "Greek=0394", "uni0394=0394", "D=0394"]
    );

    let face = Sketch::new("Delta=0394 Euro").truetype();
    scratch.write("c.ttc", collection(0x10000, &[face.clone(), face]));
    scratch.write("d.csv", "old,new code points,only in file\nEuro,U+20AC,c.ttc#1");
    assert_eq!(fixed(&scratch, "c.ttc"), "uni0394=0394 Euro | uni0394=0394 Euro=20AC");
}

#[test]
fn every_kind_of_source_takes_names_and_code_points_together_and_is_undone() {
    const GLYPHS: &str = "Delta=0394>Delta Rdotbelow=1E59>Rdotbelow mine=0413>mine A=0041 twin=0041>A.alt";
    let (scratch, sources) = Scratch::with_each_source(GLYPHS);
    scratch.write("d.csv", format!("{HEADER}Rdotbelow,,,U+1E5A\nmine,Gee,,U+0414\ntwin,,,none"));
    for source in sources {
        let before = encoded(&scratch, source);
        let fix = format!("fix {source} --decisions d.csv --in-place --export-map undo.json");
        scratch.run(&fix).exits(0);
        assert_eq!(fixed(&scratch, source), "uni0394=0394 Rdotbelow=1E5A Gee=0414 A=0041 A.alt", "{source}");
        assert_eq!(scratch.rules(&format!("{source} --decisions d.csv --ignore legacy-name")), [""; 0], "{source}");
        let undo = format!("rename {source} --map undo.json --reverse --in-place");
        scratch.run(&undo).exits(0).says("A.alt does not get U+0041 back");
        assert_eq!(encoded(&scratch, source), before, "{source}");
    }
}

#[test]
fn an_undo_restores_the_code_points_through_several_runs() {
    let scratch = project("Delta=0394 Rdotbelow=1E59 Euro", "Rdotbelow,,,U+1E5B");
    let before = encoded(&scratch, "a.ttf");
    for rows in ["Rdotbelow,,,U+1E5B,*", "Rdotbelow,,,U+1E5A\nEuro,,,U+20AC", "Euro,,,U+20AC"] {
        scratch.write("d.csv", format!("{HEADER}{rows}"));
        scratch.json("fix a.ttf --decisions d.csv --in-place --export-map undo.json");
    }
    assert_eq!(encoded(&scratch, "a.ttf"), ["uni0394=0394 Rdotbelow=1E5A Euro=20AC"]);
    for _ in 0..2 {
        scratch.run("rename a.ttf --map undo.json --reverse --in-place").exits(0);
        assert_eq!(encoded(&scratch, "a.ttf"), before);
    }
    scratch.run("fix a.ttf --decisions d.csv --export-map names.csv").warns("and not the new code points");
}

#[test]
fn glyphs_that_have_each_others_drawing_are_exchanged_once() {
    let scratch = project("", "logicaland,logicalor,U+2227,U+2228\nlogicalor,logicaland,U+2228,U+2227");
    scratch.write("a.ttf", fs::read(project_file("fixtures/Misdrawn-Regular.ttf")).unwrap());
    assert!(fixed(&scratch, "a.ttf").ends_with("logicalor=2228 logicaland=2227"));
    assert_eq!(scratch.rules("a.ttf --drawings --select swapped-glyphs"), [""; 0]);
}

#[test]
fn stored_tables_and_other_maps_open() {
    let font = |name: &str| fs::read(project_file(&format!("fixtures/family/{name}"))).unwrap();
    let stored = |name: &str| fs::read(project_file(&format!("fixtures/formats/{name}"))).unwrap();
    let [regular, bold_italic] = ["Demo-Regular.ttf", "Demo-BoldItalic.ttf"];
    let scratch = Scratch::with(&[(regular, &font(regular)), (bold_italic, &font(bold_italic))]);
    for (file, content, name, expected) in [
        ("d.csv", stored("decisions-1.csv"), bold_italic, "Delta=0394 afii10020=0413 gravecomb.case"),
        ("d.csv", stored("scoped-map-1.csv"), regular, "uni0394=0394 uni0413=0413 acutecomb=0301"),
        (
            "d.csv",
            "\u{FEFF}Decided\r\n\r\nOld;Accept;Why\r\nGhe;Opaque-Name;ours\r\n".into(),
            regular,
            "uni0394=0394 Ghe=0413 acutecomb=0301",
        ),
        ("d.csv", HEADER.into(), regular, "uni0394=0394 uni0413=0413 acutecomb=0301"),
        ("d.json", br#"{"Ghe": "Gee"}"#.into(), regular, "uni0394=0394 Gee=0413 acutecomb=0301"),
    ] {
        scratch.write(file, content);
        scratch.run(&format!("fix {name} --decisions {file} -o out.ttf")).exits(0);
        assert!(encoded(&scratch, "out.ttf")[0].ends_with(expected), "{:?}", encoded(&scratch, "out.ttf"));
    }
    scratch.write("d.csv", "old,new\nGhee,G");
    scratch.run("fix . --decisions d.csv").warns("d.csv, line 2: no glyph is named Ghee").exits(0);
    scratch.run("fix . --decisions d.json --export-map d.json --export-format json").exits(2);
}

const NAMES: [&str; 10] = ["mu", "micro", "Delta", "Delta.sc", "uni0394", "A", "B", "Ghe", "Ghe.alt", "uni00B5"];
const CODE_POINTS: [&str; 7] = ["03BC", "00B5", "0394", "2206", "0041", "0042", "0413"];

fn glyphs() -> impl Strategy<Value = Vec<(&'static str, Option<&'static str>)>> {
    let code_points = CODE_POINTS.map(Some).into_iter().chain([None; 3]).collect::<Vec<_>>();
    (proptest::sample::subsequence(NAMES.to_vec(), 3..8), Just(code_points).prop_shuffle())
        .prop_map(|(names, code_points)| names.into_iter().zip(code_points).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(29), failure_persistence: None, cases: 1500, ..ProptestConfig::default() })]

    #[test]
    fn any_table_is_refused_or_obeyed_for_good(
        glyphs in glyphs(),
        choices in proptest::collection::vec((0..8usize, 0..NAMES.len(), any::<bool>()), 8),
    ) {
        use glyphlint::{Decisions, ErrorKind, Font, Goal, Options};

        let (mut table, mut expected) = (String::from(HEADER), Vec::new());
        for (id, (&(name, code_point), &(choice, other, is_scoped))) in (1..).zip(glyphs.iter().zip(&choices)) {
            let at = if is_scoped { code_point.map_or("none".into(), |hex| format!("U+{hex}")) } else { String::new() };
            match choice {
                0 => expected.push((id, name, NAMES[other])),
                1 => expected.push((id, name, name)),
                _ => {}
            }
            table += &match choice {
                0 => format!("{name},{},{at}\n", NAMES[other]),
                1 => format!("{name},,{at},,*\n"),
                2 => format!("{name},,{at},{}\n", CODE_POINTS.get(other).unwrap_or(&"none")),
                _ => String::new(),
            };
        }
        let rows = glyphs.iter().map(|(name, hex)| hex.map_or(name.to_string(), |hex| format!("{name}={hex}")));
        let font = Font::from_bytes(ttf(&Vec::from_iter(rows).join(" "))).unwrap();
        let options = Options::default().decisions(&Decisions::parse("d.csv", table.as_bytes()).unwrap());
        match font.plan(Goal::Fix, &options) {
            Err(refusal) => prop_assert!(refusal.kind() == ErrorKind::Map && refusal.row().is_some(), "{refusal}"),
            Ok(plan) => {
                let is_taken_as_done = plan.warnings().any(|warning| warning.contains("swapped already"));
                for (id, old, new) in expected.into_iter().filter(|_| !is_taken_as_done) {
                    let given = plan.renames().find(|rename| rename.glyph_id == id).map_or(old.into(), |it| it.to);
                    prop_assert_eq!(given, new, "{}", table);
                }
                let again = Font::from_bytes(font.apply(&plan).unwrap()).unwrap().plan(Goal::Fix, &options).unwrap();
                prop_assert_eq!((again.renames().count(), again.new_code_points().count()), (0, 0), "{}", table);
            }
        }
    }
}
