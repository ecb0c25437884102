//! Equal faces share their results, and faces that differ in anything that matters do not.

use serde_json::{Value, json};

use crate::support::font::{Sketch, with_table, words};
use crate::support::sfnt::{Table, sfnt};
use crate::support::{Scratch, gsub};

const GLYPHS: &str = "A=0041 grave=0060 Agrave=00C0 f=0066 i=0069 glyph6 l.superior=1DDD lparen=0028 be-cy=0431";
const COMMANDS: [&str; 5] = ["check", "fix", "rename --to uni", "rename --set be-cy=x --to aglfn", "proof --text fi"];

/// With a ligature of f and i that passes over marks.
fn font(sketch: &Sketch) -> Vec<Table> {
    with_table(sketch.cff(), b"GSUB", Some(ligature([4, 5])))
}

fn ligature(inputs: [u16; 2]) -> Vec<u8> {
    const IGNORE_MARKS: u16 = 8;
    let mut table = gsub::table(&[b"liga"], &[gsub::ligature(inputs, 6)]);
    let lookup = table.windows(8).position(|header| header == words(&[4, 0, 1, 8])).unwrap();
    table[lookup + 2..][..2].copy_from_slice(&IGNORE_MARKS.to_be_bytes());
    table
}

fn with(tag: &[u8; 4], bytes: Vec<u8>) -> Vec<Table> {
    with_table(font(&Sketch::new(GLYPHS)), tag, Some(bytes))
}

/// Each differs from the plain font in one thing, which changes some command's result.
fn variants() -> Vec<(&'static str, Vec<Table>)> {
    let mut without_seac = Sketch::new(GLYPHS);
    without_seac.shapes[3] = 'A';
    let advances = (0..10).flat_map(|glyph| words(&[if glyph == 7 { 0 } else { 600 }, 0]));
    vec![
        ("name", font(&Sketch::new(&GLYPHS.replace("be-cy", "be-cz")))),
        ("cmap", font(&Sketch::new(&GLYPHS.replace("0431", "0432")))),
        ("seac", font(&without_seac)),
        ("lookup", with(b"GSUB", ligature([4, 4]))),
        ("advance", with(b"hmtx", advances.collect())),
        ("class", with(b"GDEF", words(&[1, 0, 12, 0, 0, 0, 1, 5, 1, 3]))),
        ("math", with(b"MATH", words(&[1, 0, 0, 0, 0]))),
        ("signature", with(b"DSIG", words(&[0, 1, 1, 0]))),
        ("volt", with(b"TSIV", b"DEF_GLYPH".into())),
    ]
}

/// What a command says of each font, without its path.
fn results(scratch: &Scratch, arguments: &str) -> Vec<Value> {
    let mut fonts = scratch.json(arguments)["fonts"].as_array().unwrap().clone();
    fonts.iter_mut().for_each(|font| font["path"] = Value::Null);
    fonts
}

#[test]
fn a_font_gets_the_same_beside_others_as_alone() {
    let plain = sfnt(&font(&Sketch::new(GLYPHS)));
    for (difference, tables) in variants() {
        let variant = sfnt(&tables);
        let scratch = Scratch::with(&[("1.otf", &plain), ("2.otf", &variant), ("3.otf", &plain), ("4.otf", &variant)]);
        let mut matters = false;
        for command in COMMANDS {
            let alone = ["1.otf", "2.otf"].map(|file| results(&scratch, &format!("{command} {file}")).remove(0));
            for jobs in [1, 3] {
                let together = results(&scratch, &format!("{command} . --jobs {jobs}"));
                assert_eq!(together, [alone.clone(), alone.clone()].concat(), "{difference}: {command}");
            }
            matters |= alone[0] != alone[1];
        }
        assert!(matters, "{difference}");
    }
}

#[test]
fn fonts_that_differ_only_in_their_size_variants_get_their_own_names() {
    let with_base = |base| {
        let variants = [0, 12, 0, 1, 0, 18, 1, 1, base, 0, 1, 2, 1500];
        let math = [words(&[1, 0, 0, 0, 10]), words(&variants)].concat();
        sfnt(&with_table(Sketch::new("bar=007C big slash=002F").cff(), b"MATH", Some(math)))
    };
    let scratch = Scratch::with(&[("1.otf", &with_base(1)), ("2.otf", &with_base(3))]);
    let names: Vec<_> =
        results(&scratch, "fix . --jobs 1").iter().map(|font| font["renames"][0]["to"].clone()).collect();
    assert_eq!(names, ["bar.size0", "slash.size0"]);
}

#[test]
fn ignores_and_baselines_stay_with_their_own_fonts() {
    let plain = sfnt(&font(&Sketch::new(GLYPHS)));
    let scratch = Scratch::with(&["1.otf", "2.otf", "3.otf", "4.otf"].map(|name| (name, &plain[..])));
    // A font without entries would get those of its family, so each has one.
    scratch.write(
        "known.json",
        json!({ "schema_version": 1, "baseline": {
            "1.otf": [{ "rule": "missing-name" }],
            "4.otf": [{ "rule": "missing-name" }],
        }})
        .to_string(),
    );
    scratch.run("check 3.otf --write-baseline known.json").exits(0);
    scratch.write("glyphlint.toml", "baseline = 'known.json'\n[[ignores]]\nfonts = ['2.otf']\nglyphs = ['be-cy']\n");
    for (command, list, expected) in [("check", "findings", [1, 0, 0, 1]), ("fix", "renames", [1, 0, 1, 1])] {
        let mentions = |font: Value| usize::from(font[list].to_string().contains("be-cy"));
        assert_eq!(Vec::from_iter(results(&scratch, &format!("{command} .")).into_iter().map(mentions)), expected);
    }
}

#[test]
fn a_map_row_or_saved_plan_for_one_file_leaves_its_equals() {
    let plain = sfnt(&font(&Sketch::new(GLYPHS)));
    let scratch = Scratch::with(&["1.otf", "2.otf", "3.otf"].map(|name| (name, &plain[..])));
    scratch.write("map.csv", "old,new,only in file\nbe-cy,x,2.otf\n");
    scratch.run("rename . --map map.csv --export-map plan.json").exits(0);
    for map in ["map.csv", "plan.json"] {
        let fonts = results(&scratch, &format!("rename . --map {map}"));
        assert_eq!(Vec::from_iter(fonts.iter().map(|font| font["renames"].as_array().unwrap().len())), [0, 1, 0]);
    }
}
