//! The rule `missing-glyph`. `tests/peers/test_missing_glyphs.py` holds its levels to what the compilers do.

use glyphlint::{Build, Options, Source};

use crate::support::Scratch;
use crate::support::sources::{designspace, feature, glyphs_file, plist};

impl Scratch {
    /// Each as `severity name file:line`.
    fn missing(&self, arguments: &str) -> Vec<String> {
        let document = self.json(&format!("check {arguments}"));
        assert_eq!(document["failures"].to_string(), "[]");
        let findings =
            document["fonts"].as_array().unwrap().iter().flat_map(|font| font["findings"].as_array().unwrap());
        let shown = findings.filter(|found| found["rule"] == "missing-glyph").map(|found| {
            let (at, [severity, name]) = (&found["location"], ["severity", "working_name"].map(|key| &found[key]));
            format!("{severity} {name} {}:{}", at["path"], at["line"]).replace('"', "")
        });
        shown.collect()
    }

    fn add_components(&self, glif: &str, bases: &str) {
        let components: String = bases.split(' ').map(|base| format!("\n<component base=\"{base}\"/>")).collect();
        self.edit(glif, "</outline>", &format!("{components}</outline>"));
    }
}

fn with_ufo(line: &str, code: &str) -> Scratch {
    let scratch = Scratch::with(&[("a.ufo/features.fea", code.as_bytes())]);
    scratch.ufo("a.ufo", line, "");
    scratch
}

fn kerning(pairs: &str) -> String {
    let pair = |pair: &str| {
        let (first, second) = pair.split_once('/').unwrap();
        format!("<key>{first}</key><dict><key>{second}</key><integer>5</integer></dict>\n")
    };
    plist(&pairs.split(' ').map(pair).collect::<String>())
}

#[test]
fn feature_code_is_searched_wherever_it_names_glyphs() {
    let code = "@unused = [a q1];\nfeature kern { pos a hidden 5; pos [a-c] 5; } kern;\ninclude(more.fea);";
    let scratch = with_ufo("a c -hidden", code);
    scratch.write("more.fea", "\ntable GDEF { GlyphClassDef [q2 q1],,,; } GDEF;\nmarkClass q3 <anchor 1 2> @m;");
    let in_ufo = ["q1 a.ufo/features.fea:1", "hidden a.ufo/features.fea:2", "b a.ufo/features.fea:2"];
    let expected = in_ufo.into_iter().chain(["q2 more.fea:2", "q3 more.fea:3"]).map(|found| format!("warning {found}"));
    assert_eq!(scratch.missing("a.ufo"), expected.collect::<Vec<_>>());
    let ran = scratch.run("check a.ufo").exits(0).says("names hidden, which is not exported").says("first of 2 places");
    assert!(!ran.stdout.contains("will lack"));
}

#[test]
fn words_that_are_no_glyphs_are_not_reported() {
    let scratch = with_ufo("old b c", &super::CODE.replace(['«', '»'], "").replace("lookup old", "lookup label"));
    assert_eq!(scratch.missing("a.ufo"), [""; 0]);
    let code = r"feature ss01 { sub a by a.color0 sub a by .notdef; sub [\1-\9] by a; swap q; } ss01; # sub q";
    assert_eq!(with_ufo("a", code).missing("a.ufo"), [""; 0]);
    let cids = with_ufo("cid00001 cid00003", r"@a = [\1-\3];");
    assert_eq!(cids.missing("a.ufo"), ["warning cid00002 a.ufo/features.fea:1"]);
}

#[test]
fn makeotf_takes_production_names_even_from_a_goadb_that_is_not_given() {
    let scratch = with_ufo("be-cy", "@a = [uni0431];");
    assert_eq!(scratch.missing("a.ufo").len(), 1);
    scratch.write("GlyphOrderAndAliasDB", "uni0431 be-cy\n");
    assert_eq!([scratch.missing("a.ufo"), scratch.missing("a.ufo --goadb GlyphOrderAndAliasDB")], [[""; 0]; 2]);
    scratch.run("check a.ufo --no-goadb").says("if be-cy is meant");
}

#[test]
fn a_component_must_exist_in_every_glyph_that_the_build_uses() {
    let scratch = with_ufo("a b -part -unused", "");
    scratch.add_components("a.ufo/glyphs/a.glif", "b part q1");
    scratch.add_components("a.ufo/glyphs/part.glif", "part q2");
    scratch.add_components("a.ufo/glyphs/unused.glif", "q3");
    scratch.write("a.ufo/glyphs.back/contents.plist", "broken");
    assert_eq!(scratch.missing("a.ufo"), ["warning q1 a.ufo/glyphs/a.glif:7", "warning q2 a.ufo/glyphs/part.glif:6"]);
    scratch.run("check a.ufo").says("a component of part names q2");
}

#[test]
fn a_ufo_also_names_glyphs_in_contexts_and_variation_sequences() {
    let scratch = Scratch::with(&[]);
    let sequences = "<key>public.unicodeVariationSequences</key>\
                     <dict><key>FE00</key><dict><key>0061</key><string>q1</string></dict></dict>";
    scratch.ufo("a.ufo", "a=0061", sequences);
    let context = |id, name| format!("<key>{id}</key><dict><key>GPOS_Context</key><string>{name} *</string></dict>");
    let anchors = "<anchor name=\"*top\" identifier=\"one\"/><anchor name=\"top\" identifier=\"two\"/>";
    let libs = [context("one", "q2"), context("two", "q3")].concat();
    let end = format!("{anchors}<lib><dict><key>public.objectLibs</key><dict>{libs}</dict></dict></lib></glyph>");
    scratch.edit("a.ufo/glyphs/a.glif", "</glyph>", &end);
    assert_eq!(scratch.missing("a.ufo"), ["warning q2 a.ufo/glyphs/a.glif:6", "warning q1 a.ufo/lib.plist:4"]);
}

fn with_masters(more: &str) -> Scratch {
    let scratch = Scratch::with(&[("a.designspace", designspace(&["a.ufo", "b.ufo", "c.ufo"], more).as_bytes())]);
    for (master, line) in [("a.ufo", "a b x"), ("b.ufo", "a b x bold"), ("c.ufo", "b")] {
        scratch.ufo(master, line, "");
    }
    scratch
}

#[test]
fn kerning_and_groups_of_all_masters_get_one_note_for_a_name() {
    let scratch = with_masters("");
    scratch.write("a.ufo/groups.plist", plist("<key>public.kern1.a</key><array><string>q</string></array>"));
    for master in ["a.ufo", "b.ufo", "c.ufo"] {
        scratch.write(&format!("{master}/kerning.plist"), kerning("public.kern1.a/a a/q q/public.kern2.gone"));
    }
    let expected =
        ["note q a.ufo/groups.plist:4", "note q a.ufo/kerning.plist:5", "note public.kern2.gone a.ufo/kerning.plist:6"];
    assert_eq!(scratch.missing("a.designspace"), expected);
    scratch.run("check a.designspace -v").says("first of 6 places").says("a group that no glyph is in");
}

#[test]
fn another_master_may_use_its_own_glyphs_and_those_of_the_default_one() {
    let scratch = with_masters("");
    scratch.add_components("b.ufo/glyphs/a.glif", "bold q1");
    scratch.add_components("b.ufo/glyphs/x.glif", "b");
    scratch.add_components("c.ufo/glyphs/b.glif", "a");
    scratch.write("b.ufo/features.fea", "@a = [bold q2];");
    assert_eq!(
        scratch.missing("a.designspace"),
        ["warning q2 b.ufo/features.fea:1", "warning q1 b.ufo/glyphs/a.glif:6"]
    );
    scratch.add_components("a.ufo/glyphs/a.glif", "bold");
    scratch.run("check a.designspace").says("names bold, which the default master lacks");
}

#[test]
fn a_layer_is_searched_only_if_it_is_a_master() {
    let scratch = with_masters("");
    scratch.write(
        "a.ufo/layercontents.plist",
        "<plist><array><array><string>mid</string><string>glyphs.mid</string></array></array></plist>",
    );
    scratch.write("a.ufo/glyphs.mid/contents.plist", plist("<key>a</key><string>a.glif</string>"));
    scratch.write("a.ufo/glyphs.mid/a.glif", "<glyph name=\"a\"><outline></outline></glyph>");
    scratch.add_components("a.ufo/glyphs.mid/a.glif", "b q");
    assert_eq!(scratch.missing("a.designspace"), [""; 0]);
    let sparse = "<source filename=\"a.ufo\" layer=\"mid\">\
                  <location><dimension name=\"Weight\" xvalue=\"90\"/></location></source></sources>";
    scratch.edit("a.designspace", "</sources>", sparse);
    assert_eq!(scratch.missing("a.designspace"), ["warning q a.ufo/glyphs.mid/a.glif:3"]);
    scratch.write("a.ufo/glyphs.mid/a.glif", "<glyph><component");
    scratch.run("check a.designspace").exits(0).says("not all references");
}

#[test]
fn a_rule_needs_both_of_its_glyphs_to_be_exported() {
    let rule = |minimum, subs| {
        format!("<rule><conditionset><condition name=\"Weight\" minimum=\"{minimum}\"/></conditionset>{subs}</rule>\n")
    };
    let rules = [rule(80, "<sub name=\"a\" with=\"q\"/>"), rule(80, "<sub name=\"x\" with=\"b\"/>")].concat();
    let lib = "<lib><dict><key>public.skipExportGlyphs</key><array><string>x</string></array></dict></lib>";
    let scratch = with_masters(&format!("<rules>{rules}</rules>{lib}"));
    assert_eq!(scratch.missing("a.designspace"), ["warning q a.designspace:8", "warning x a.designspace:9"]);
}

#[test]
fn a_broken_file_that_only_the_search_reads_gets_a_remark() {
    let scratch = with_masters("");
    scratch.write("a.ufo/features.fea", "@a = [q];");
    scratch.write("a.ufo/kerning.plist", "<plist><dict><key>cut");
    scratch.write("b.ufo/features.fea", "include(gone.fea);");
    assert_eq!(scratch.missing("a.designspace"), ["warning q a.ufo/features.fea:1"]);
    let remarks = scratch.json("check a.designspace")["fonts"][0]["remarks"].to_string();
    assert!(remarks.contains("not all references") && remarks.contains("gone.fea is missing (and 1 more"), "{remarks}");
}

const GLYPHS: &str = r#"{
.formatVersion = 3;
classes = ({code = "a q1 $[name == 'no']"; name = one;}, {code = no; disabled = 1; name = two;});
featurePrefixes = ({code = "lookup x {
pos a ${part:width}; pos a ${q2:width};
} x;";});
features = ({code = "sub a by part;"; tag = ss01;}, {code = "include(no);sub no by a;"; disabled = 1; tag = ss02;});
fontMaster = ({id = m;});
glyphs = ({glyphname = a; kernRight = a; metricLeft = no; layers = (
{layerId = m; background = {shapes = ({ref = no;});}; shapes = ({ref = part;}, {ref = q3;});},
{associatedMasterId = m; layerId = backup; shapes = ({ref = no;});},
{associatedMasterId = gone; attr = {coordinates = (5);}; layerId = orphan; shapes = ({ref = no;});},
{associatedMasterId = m; attr = {coordinates = (5);}; layerId = brace; shapes = ({ref = q4;});}
);},
{export = 0; glyphname = part; layers = ({layerId = m; hints = ({name = _corner.q5; type = Corner;});});},
{export = 0; glyphname = unused; layers = ({layerId = m; shapes = ({ref = no;});});},
{glyphname = b; layers = ({layerId = m; anchors = ({name = "*top"; userData = {GPOS_Context = "q6 *";};});});}
);
instances = ({customParameters = ({name = "Remove Glyphs"; value = (no);});});
kerningLTR = {m = {"@MMK_L_a" = {q7 = 5; "@MMK_R_q8" = 5;};}; gone = {no = {no = 5;};};};
}"#;

#[test]
fn a_glyphs_file_is_searched_where_a_build_reads_it() {
    let scratch = Scratch::with(&[("a.glyphs", GLYPHS.as_bytes())]);
    let warnings = [("q1", 3), ("q2", 5), ("part", 7), ("q6", 17), ("q3", 10), ("q4", 13), ("_corner.q5", 15)];
    let warnings = warnings.map(|(name, line)| format!("warning {name} a.glyphs:{line}"));
    let notes = ["q7", "@MMK_R_q8"].map(|name| format!("note {name} a.glyphs:20"));
    assert_eq!(scratch.missing("a.glyphs"), [&warnings[..], &notes].concat());
    let import = "customParameters = ({name = \"Import Font\"; value = b.glyphs;}); fontMaster";
    scratch.edit("a.glyphs", "fontMaster", import);
    assert_eq!(scratch.missing("a.glyphs"), [""; 0]);
}

#[test]
fn a_package_in_format_2_is_searched_too() {
    let scratch = Scratch::with(&[]);
    scratch.package("a.glyphspackage", 2, "a");
    let more = "kerning = {m01 = {a = {q1 = 5;};};};\nfontMaster";
    scratch.edit("a.glyphspackage/fontinfo.plist", "fontMaster", more);
    let layer =
        |name, base| format!("{{associatedMasterId = m01; components = ({{name = {base};}}); name = \"{name}\";}},");
    let layers = ["layers = (", &layer("{100}", "q2"), &layer("Backup", "no")].concat();
    scratch.edit("a.glyphspackage/glyphs/a.glyph", "layers = (", &layers);
    let expected = ["warning q2 a.glyphspackage/glyphs/a.glyph:3", "note q1 a.glyphspackage/fontinfo.plist:4"];
    assert_eq!(scratch.missing("a.glyphspackage"), expected);
}

fn with_a_warning_and_a_note() -> Scratch {
    let more = feature("smcp", "sub a by a.smcp;") + "kerningLTR = {m01 = {a = {a.smcp = 5;};};};\n";
    Scratch::with(&[("a.glyphs", glyphs_file(3, "a=0061 a.sc", &more).as_bytes())])
}

#[test]
fn every_report_keeps_the_two_levels_apart() {
    let scratch = with_a_warning_and_a_note();
    let ran = scratch.run("check a.glyphs").exits(0).says("if a.sc is meant").says("1 warning").says("1 note");
    assert!(!ran.stdout.contains("kerning"));
    scratch.run("check a.glyphs --format github").says("::warning file=a.glyphs,line=7");
    let sarif: serde_json::Value = serde_json::from_str(&scratch.run("check a.glyphs --format sarif").stdout).unwrap();
    let results = sarif["runs"][0]["results"].as_array().unwrap().iter();
    let line = |result: &serde_json::Value| result["locations"][0]["physicalLocation"]["region"]["startLine"].clone();
    let results: Vec<_> = results.map(|result| format!("{} {}", result["level"], line(result))).collect();
    assert_eq!(results, ["\"warning\" 7", "\"note\" 11"]);
}

#[test]
fn levels_and_ignores_apply() {
    let scratch = with_a_warning_and_a_note();
    scratch.write("glyphlint.toml", "[levels]\nmissing-glyph = \"error\"");
    assert_eq!(scratch.missing("a.glyphs"), ["error a.smcp a.glyphs:7", "note a.smcp a.glyphs:11"]);
    scratch.write("glyphlint.toml", "[[ignores]]\nglyphs = [\"*.smcp\"]");
    assert_eq!(scratch.missing("a.glyphs"), [""; 0]);
    assert_eq!(["check", "fix"].map(|command| scratch.run(&format!("{command} a.glyphs")).stderr), [""; 2]);
}

#[test]
fn the_library_and_fix_agree_with_check() {
    let scratch = with_a_warning_and_a_note();
    let source = Source::from_files(scratch.snapshot(), "a.glyphs", &Build::default()).unwrap();
    let audits = serde_json::to_value(source.check(&Options::default()).unwrap()).unwrap();
    assert_eq!(audits[0]["findings"].as_array().unwrap().len(), 2);
    assert_eq!(audits, scratch.json("check a.glyphs")["fonts"]);
    scratch.run("fix a.glyphs").says("1 warning");
}

#[test]
fn a_note_in_a_baseline_excuses_no_warning() {
    let scratch = with_a_warning_and_a_note();
    scratch.edit("a.glyphs", "by a.smcp", "by a.sc");
    scratch.run("check a.glyphs --write-baseline b.json").exits(0);
    scratch.edit("a.glyphs", "by a.sc", "by a.smcp");
    assert_eq!(scratch.missing("a.glyphs --baseline b.json"), ["warning a.smcp a.glyphs:7"]);
    scratch.run("check a.glyphs --write-baseline b.json").exits(0);
    assert_eq!(scratch.missing("a.glyphs --baseline b.json"), [""; 0]);
}
