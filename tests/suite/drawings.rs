//! A glyph's drawing settles its name against the cmap, and shows swapped glyphs.

use serde_json::Value;

use crate::support::font::{Sketch, styled, with_table};
use crate::support::sfnt::sfnt;
use crate::support::{Scratch, containers, gsub, outlines, strings};

/// These make a font a text face.
const SOUND: &str = "A=0041 E=0045 H=0048";

/// Takes rows such as `L=0054:T`, for a glyph `L` at U+0054 that is drawn like T. `_` is blank, and `?` a box.
fn style(name: &str, rows: &str) -> Sketch {
    let rows = Vec::from_iter(rows.split(' ').map(|row| row.split_once(':').unwrap()));
    let glyphs = Vec::from_iter(rows.iter().map(|(glyph, _)| *glyph)).join(" ");
    let mut sketch = styled("Demo", name, &format!("{glyphs} {SOUND}"));
    for (shape, (_, drawn)) in sketch.shapes[1..].iter_mut().zip(rows) {
        *shape = drawn.replace('_', " ").chars().next().unwrap();
    }
    sketch
}

fn with_font(rows: &str) -> Scratch {
    Scratch::with(&[("a.ttf", &sfnt(&style("Regular", rows).truetype()))])
}

/// For each font, the wrong side of each finding; `=` if there is none and `fix` renames the glyph anyway.
fn verdicts(scratch: &Scratch, paths: &str) -> Vec<String> {
    let verdict = |finding: &Value| match (finding["wrong_side"].as_str(), finding["fixable"] == true) {
        (Some(side), is_fixable) => {
            assert_eq!(is_fixable, side == "name", "{finding}");
            side.to_string()
        }
        (None, is_fixable) => if is_fixable { "=" } else { "?" }.into(),
    };
    let of_font = |font: &Value| Vec::from_iter(font["findings"].as_array().unwrap().iter().map(verdict)).join(" ");
    let document = scratch.json(&format!("check --select cmap-mismatch,encoded-variant,opaque-name {paths}"));
    document["fonts"].as_array().unwrap().iter().map(of_font).collect()
}

/// The commands in the message of the first finding.
fn commands(scratch: &Scratch, check: &str) -> Vec<String> {
    let messages = strings(&scratch.json(check)["fonts"][0]["findings"], "message");
    messages[0].split('`').skip(1).step_by(2).map(String::from).collect()
}

#[test]
fn the_drawing_tells_the_wrong_side() {
    for (rows, expected) in [
        ("L=0054:T", "name"),
        ("L=0054:L", "cmap"),
        ("L.1=0054:T", "name"),
        ("L.1=0054:L", "cmap"),
        // It is neither, or there is nothing to go by.
        ("L=0054:K", "?"),
        ("L=0054:?", "?"),
        ("L=0054:_", "?"),
        ("L=0054:⊤", "?"),
        ("uni65E5=0054:T", "?"),
        ("uniE131=0054:T", "name"),
        // A blank glyph fits only a blank character.
        ("L=0020:_", "name"),
        ("space=0054:_", "cmap"),
        ("space=0054:T", "name"),
        // Look-alikes.
        ("minus=00AD:−", "="),
        ("Tau=0054:T", "="),
        ("Tau=0054:K", "?"),
        ("endash=002D:−", "?"),
        // A small capital is not drawn like its base, and a font of capitals draws t like T.
        ("t.sc=0054:T", "?"),
        ("T=0074:T", "?"),
        ("t=0054:T", "?"),
        // A rightly named rival says that the name is wrong, and the drawing says that the cmap is.
        ("L=0054:L uni004C=004C:L", "?"),
    ] {
        assert_eq!(verdicts(&with_font(rows), "a.ttf"), [expected], "{rows}");
    }
}

#[test]
fn a_finding_says_what_the_glyph_is_drawn_like_and_fix_acts_on_it() {
    let scratch = with_font("L=0054:T K=2227:K");
    let ran = scratch.run("check a.ttf").says("rename to T; the name is wrong: it is drawn like T, not L");
    ran.says("run `encode --set K=U+004B`; the cmap is wrong: it is drawn like K, not ∧");
    scratch.run("fix a.ttf --in-place");
    assert_eq!(scratch.names("a.ttf"), [".notdef T K A E H"]);
}

#[test]
fn every_kind_of_font_is_drawn() {
    let sketch = style("Regular", "L=0054:T K=2227:K");
    let (truetype, cff) = (sketch.truetype(), sketch.cff());
    let woff = containers::woff(&truetype);
    let scratch = Scratch::with(&[("a.otf", &sfnt(&cff)), ("b.woff", &woff), ("c.woff2", &containers::woff2(&[cff]))]);
    assert_eq!(verdicts(&scratch, "."), ["name cmap"; 3]);
}

#[test]
fn a_drawing_that_only_leans_to_the_name_stops_a_sign_against_it() {
    // No drawing is clear in an icon font. The rightly named `uni004C` is the sign.
    for (rows, expected) in [("L=0054:L uni004C=004C:∨", "?"), ("L=0054:K uni004C=004C:∨", "name")] {
        let mut icons = style("Regular", rows);
        icons.shapes[2..].fill('∨');
        assert_eq!(verdicts(&Scratch::with(&[("a.ttf", &sfnt(&icons.truetype()))]), "a.ttf"), [expected], "{rows}");
    }
}

#[test]
fn there_is_no_verdict_in_an_icon_font_or_from_damaged_outlines() {
    let mut icons = style("Regular", "L=0054:L");
    icons.shapes[2..].fill('∨');
    let sound = style("Regular", "L=0054:T").truetype();
    let damaged = with_table(sound.clone(), b"glyf", Some(vec![0x7F; 400]));
    let coloured = with_table(style("Regular", "space=0054:_").truetype(), b"COLR", Some(vec![0; 14]));
    for tables in [icons.truetype(), damaged, with_table(sound, b"loca", None), coloured] {
        assert_eq!(verdicts(&Scratch::with(&[("a.ttf", &sfnt(&tables))]), "a.ttf"), ["?"]);
    }
}

#[test]
fn a_name_that_gsub_confirms_is_not_wrong() {
    let tables = style("Regular", "L=004C:L L.alt=0054:T").truetype();
    let tables = with_table(tables, b"GSUB", Some(gsub::table(&[b"salt"], &[gsub::single(1, 2)])));
    assert_eq!(verdicts(&Scratch::with(&[("a.ttf", &sfnt(&tables))]), "a.ttf"), ["?"]);
}

#[test]
fn look_alikes_are_not_followed_where_the_cmap_is_often_wrong() {
    let scratch = with_font("Tau=0054:T L=0031:L K=0032:K logicalor=0033:∨");
    assert_eq!(verdicts(&scratch, "a.ttf"), ["? cmap cmap cmap"]);
}

#[test]
fn the_drawing_picks_among_unrelated_code_points() {
    for (rows, name) in [
        ("ch1=004C,0054:T", "T"),
        ("ch1=004C,0054:L", "L"),
        ("ch1=004C,0054:?", "ch1"),
        ("ch1=0054,0074:?", "T"),
        ("K=004C,0054:T", "T"),
    ] {
        let scratch = with_font(rows);
        scratch.run("fix a.ttf --in-place");
        assert_eq!(scratch.names("a.ttf"), [format!(".notdef {name} A E H")], "{rows}");
    }
}

fn with_family(drawings: &str) -> Scratch {
    let scratch = Scratch::with(&[]);
    for (number, drawn) in drawings.chars().enumerate() {
        scratch.write(
            &format!("{number}.ttf"),
            sfnt(&style(&format!("S{number}"), &format!("L=0054:{drawn}")).truetype()),
        );
    }
    scratch
}

#[test]
fn an_unclear_style_follows_its_family_unless_the_styles_disagree() {
    assert_eq!(verdicts(&with_family("?T?_"), "."), ["name", "name", "name", "?"]);
    assert_eq!(verdicts(&with_family("L?"), "."), ["cmap", "cmap"]);
    assert_eq!(verdicts(&with_family("TL?T"), "."), ["name", "cmap", "?", "name"]);
}

#[test]
fn a_style_follows_one_that_is_fixed_before_it() {
    let scratch = with_family("T?");
    scratch.run("fix . --in-place -j1").exits(0);
    assert_eq!(["0.ttf", "1.ttf"].map(|font| scratch.names(font)), [[".notdef T A E H"]; 2]);
}

#[test]
fn another_family_is_not_followed() {
    let scratch = with_family("T");
    let stranger = Sketch { other_names: vec![(16, "Other".into())], ..style("Bold", "L=0054:?") };
    scratch.write("1.ttf", sfnt(&stranger.truetype()));
    assert_eq!(verdicts(&scratch, "."), ["name", "?"]);
}

#[test]
fn faces_that_share_their_names_are_not_renamed_on_the_word_of_one() {
    let faces = ["L=0054:T", "L=0054:L"].map(|rows| style("Regular", rows).truetype());
    let scratch = Scratch::with(&[("a.ttc", &containers::collection(0x1_0000, &faces))]);
    scratch.run("fix a.ttc --in-place");
    assert_eq!(scratch.names("a.ttc"), [".notdef L A E H"; 2]);
}

#[test]
fn the_command_in_a_finding_corrects_the_cmap() {
    for (rows, expected) in [
        ("L=0054,E000:L", "encode --set L=U+004C,U+E000"),
        ("L=0054:L T=004C:T", "encode --set L=U+004C --set T=U+0054"),
        ("L.alt=0054:L L=004C:L", "encode --set L.alt=none"),
    ] {
        let scratch = with_font(rows);
        assert_eq!(commands(&scratch, "check a.ttf"), [expected]);
        scratch.run(&format!("{expected} a.ttf --in-place")).exits(0);
        assert_eq!(scratch.rules("a.ttf"), [""; 0], "{rows}");
    }
}

const SWAPPED: &str = "logicaland=2227:∨ logicalor=2228:∧";

#[test]
fn swapped_glyphs_are_found_only_on_request() {
    let scratch = with_font(SWAPPED);
    assert_eq!(scratch.rules("a.ttf"), [""; 0]);
    assert_eq!(scratch.rules("a.ttf --drawings"), ["swapped-glyphs"; 2]);
    scratch.run("check a.ttf --select swapped-glyphs").warns("finds nothing without --drawings");
    scratch.write("glyphlint.toml", "drawings = true");
    scratch.run("check a.ttf").says("is drawn like U+2228 ∨ LOGICAL OR, and #2 logicalor like U+2227").exits(0);
    assert_eq!(scratch.rules("a.ttf --no-drawings"), [""; 0]);
    let before = scratch.read("a.ttf");
    scratch.run("fix a.ttf --in-place --select swapped-glyphs --trust-cmap");
    assert_eq!(scratch.read("a.ttf"), before);
}

#[test]
fn glyphs_of_two_blocks_are_a_pair_if_their_characters_are_unlike() {
    assert_eq!(with_font("L=004C:∨ logicalor=2228:L").rules("a.ttf --drawings"), ["swapped-glyphs"; 2]);
}

#[test]
fn one_misdrawn_glyph_is_no_pair_and_a_dispute_is_told_once() {
    assert_eq!(with_font("logicaland=2227:∨ logicalor=2228:∨").rules("a.ttf --drawings"), [""; 0]);
    assert_eq!(with_font("logicalor=2227:∨ logicaland=2228:∧").rules("a.ttf --drawings"), ["cmap-mismatch"; 2]);
}

#[test]
fn equal_fonts_with_other_drawings_do_not_share_swaps() {
    let scratch = with_font(SWAPPED);
    scratch.write("b.ttf", sfnt(&style("Bold", "logicaland=2227:∧ logicalor=2228:∨").truetype()));
    assert_eq!(scratch.rules(". --drawings"), ["swapped-glyphs"; 2]);
}

fn with_ufo(rows: &str, drawings: &[(&str, char)]) -> Scratch {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", &format!("{rows} {SOUND}"), "");
    for &(name, shape) in drawings.iter().chain(&[("A", 'A'), ("E", 'E'), ("H", 'H')]) {
        let point = |&(x, y): &(i16, i16)| format!("<point x=\"{x}\" y=\"{y}\" type=\"line\"/>");
        let contour =
            |points: &outlines::Contour| format!("<contour>{}</contour>", String::from_iter(points.iter().map(point)));
        draw(&scratch, name, &String::from_iter(outlines::contours(shape).iter().map(contour)));
    }
    scratch
}

fn draw(scratch: &Scratch, glyph: &str, outline: &str) {
    let path = format!("a.ufo/glyphs/{glyph}.glif");
    let text = scratch.text(&path);
    let start = text.split_once("<outline>").unwrap().0;
    scratch.write(&path, format!("{start}<outline>{outline}</outline>\n</glyph>\n"));
}

#[test]
fn a_source_is_drawn_with_its_components() {
    let scratch = with_ufo("L=0054 -part", &[("part", 'T')]);
    draw(&scratch, "L", "<component base=\"part\" xOffset=\"40\"/>");
    assert_eq!(verdicts(&scratch, "a.ufo"), ["name"]);
    for damaged in ["base=\"L\"", "base=\"H\" xScale=\"NaN\"", "base=\"H\" yScale=\"1e30\"", "base=\"gone\""] {
        draw(&scratch, "part", &format!("<component {damaged}/>"));
        assert_eq!(verdicts(&scratch, "a.ufo"), ["?"], "{damaged}");
    }
}

#[test]
fn the_two_commands_mend_swapped_glyphs() {
    let source = with_ufo("logicaland=2227 logicalor=2228", &[("logicaland", '∨'), ("logicalor", '∧')]);
    for (scratch, path) in [(with_font(SWAPPED), "a.ttf"), (source, "a.ufo")] {
        let commands = commands(&scratch, &format!("check {path} --drawings"));
        assert_eq!(commands.len(), 2);
        commands.iter().for_each(|command| drop(scratch.run(&format!("{command} {path} --in-place")).exits(0)));
        assert_eq!(scratch.rules(&format!("{path} --drawings")), [""; 0]);
    }
}
