//! The fonts of a designspace, its rules and instances, and masters that disagree.

use super::remarks;
use crate::support::sources::designspace;
use crate::support::{Scratch, strings};

const AXES: &str = "<axis name='W' minimum='400' default='400' maximum='900'>\
    <map input='400' output='80'/><map input='700' output='130'/><map input='900' output='200'/>\
    <labels><label uservalue='700' name='Bold'/></labels></axis>\
    <axis name='I' minimum='0' default='0' maximum='1'/>";
const MASTERS: [(&str, u8, u8); 6] =
    [("R", 80, 0), ("B", 130, 0), ("H", 200, 0), ("RI", 80, 1), ("BI", 130, 1), ("HI", 200, 1)];
const ROMAN: &str = "<axis-subset name='W'/>";
const ITALIC: &str = "<axis-subset name='W'/><axis-subset name='I' uservalue='1'/>";
const WHOLE: &str = "<axis-subset name='W'/><axis-subset name='I'/>";

/// Six masters on two axes. `glyphs` gives those of a master.
fn family(glyphs: impl Fn(&str) -> String, variable_fonts: &[&str], more: &str) -> Scratch {
    let (scratch, mut sources) = (Scratch::with(&[]), String::new());
    for (name, weight, italic) in MASTERS {
        scratch.ufo(&format!("{name}.ufo"), &glyphs(name), "");
        let place = format!("<dimension name='W' xvalue='{weight}'/><dimension name='I' xvalue='{italic}'/>");
        sources += &format!("<source filename='{name}.ufo'><location>{place}</location></source>");
    }
    let font = |subsets| format!("<variable-font name='V'><axis-subsets>{subsets}</axis-subsets></variable-font>");
    let fonts: String = variable_fonts.iter().map(font).collect();
    let body = format!("<axes>{AXES}</axes><sources>{sources}</sources>\n<variable-fonts>{fonts}</variable-fonts>");
    scratch.write("a.designspace", format!("<designspace>{body}{more}</designspace>"));
    scratch
}

fn with_italic_ghe(master: &str) -> String {
    if master.ends_with('I') { "a=0061>a Ghe=0413".into() } else { "a=0061>a".into() }
}

fn disagreements(scratch: &Scratch, flags: &str) -> Vec<String> {
    let document = scratch.json(&format!("check a.designspace --select masters-disagree{flags}"));
    document["fonts"].as_array().unwrap().iter().flat_map(|font| strings(&font["findings"], "message")).collect()
}

#[test]
fn each_default_master_of_a_variable_font_is_a_face() {
    for (variable_fonts, defaults) in [
        (&[][..], "R"),
        (&[ROMAN, WHOLE], "R"),
        (&[ITALIC, ROMAN], "R RI"),
        (&["<axis-subset name='W' uservalue='700'/><axis-subset name='I'/>"], "R B"),
        (&["<axis-subset name='W' userdefault='900'/>", "<axis-subset name='W' uservalue='900'/>"], "R H"),
        (&["<axis-subset name='W' userminimum='700'/><axis-subset name='I' uservalue='1'/>"], "R BI"),
    ] {
        let faces = family(|master| master.into(), variable_fonts, "").names("a.designspace");
        assert_eq!(faces.join(" ").replace(".notdef ", ""), defaults, "{variable_fonts:?}");
    }
}

#[test]
fn a_variable_font_that_cannot_be_built_is_told() {
    let of = |subsets| family(with_italic_ghe, &[subsets], "");
    let between = of("<axis-subset name='W' uservalue='500'/>");
    assert!(remarks(&between, "a.designspace").contains("V (a.designspace:2) has no source at its default"));
    of("<axis-subset name='X'/>").run("check a.designspace").fails_with("line 2: there is no axis X");
    of("<axis-subset name='W' uservalue='x'/>").run("check a.designspace").fails_with("line 2: `x` is no number");
}

#[test]
fn masters_are_compared_only_if_they_are_built_together() {
    assert_eq!(family(with_italic_ghe, &[ROMAN, ITALIC], "").rules("a.designspace"), ["opaque-name"]);
    for (variable_fonts, masters) in [(&[][..], "in RI.ufo, BI.ufo and HI.ufo,"), (&[WHOLE, ITALIC], "in RI.ufo,")] {
        let found = disagreements(&family(with_italic_ghe, variable_fonts, ""), "");
        assert!(matches!(&found[..], [message] if message.contains(masters)), "{found:?}");
    }
}

#[test]
fn each_variable_font_keeps_its_names_through_a_rename() {
    for variable_fonts in [&[ROMAN, ITALIC][..], &[WHOLE, ROMAN, ITALIC]] {
        let scratch = family(with_italic_ghe, variable_fonts, "");
        scratch.run("rename a.designspace --working-names --set Ghe=ge --set a=x --in-place").exits(0);
        assert_eq!(scratch.names("a.designspace"), [".notdef a", ".notdef a Ghe"]);
        scratch.run("fix a.designspace --in-place").exits(0);
        let names = ["H.ufo", "RI.ufo", "HI.ufo"].map(|master| scratch.names(master).concat());
        assert_eq!(names, [".notdef a", ".notdef a uni0413", ".notdef a uni0413"]);
    }
}

#[test]
fn a_rule_shows_what_a_glyph_stands_for_in_the_fonts_that_it_reaches() {
    let rules = |attributes: &str, conditions: &str| {
        format!(
            "<rules{attributes}><rule>{conditions}<sub name='a' with='heavy'/><sub name='a' with='gone'/></rule></rules>"
        )
    };
    let new_names = |more: &str| {
        let plan = family(|_| "a=0061>a heavy".into(), &[ROMAN, ITALIC], more).json("fix a.designspace");
        let of_face = |face: &serde_json::Value| strings(&face["renames"], "to").concat();
        plan["fonts"].as_array().unwrap().iter().map(of_face).collect::<Vec<_>>()
    };
    let bold = "<conditionset><condition name='W' minimum='130'/></conditionset>";
    assert_eq!(new_names(&rules("", bold)), ["a.rvrn"; 2]);
    assert_eq!(new_names(&rules(" processing='last'", "<conditionset/>")), ["a.rclt"; 2]);
    assert_eq!(new_names(&rules("", "<condition name='I' minimum='0.5' maximum='1'/>")), ["", "a.rvrn"]);
    assert_eq!(new_names(&rules("", "")), [""; 2]);
    let key = "<key>com.github.fonttools.varLib.featureVarsFeatureTag</key><string>calt</string>";
    assert_eq!(new_names(&format!("{}<lib><dict>{key}</dict></lib>", rules("", bold))), ["a.calt"; 2]);

    let scratch = family(|_| "a=0061 b=0062 heavy swash".into(), &[], &rules("", bold));
    scratch.write("R.ufo/features.fea", "feature calt { sub b' a by swash; } calt;");
    assert_eq!(scratch.rules("a.designspace --select lost-text"), ["lost-text"; 2]);
    assert_eq!(strings(&scratch.json("fix a.designspace")["fonts"][0]["renames"], "to"), ["a.rvrn", "b.calt"]);
}

#[test]
fn an_instance_with_names_off_belongs_to_the_font_at_its_discrete_place() {
    let instance = |value: &str, more: &str| {
        let pair = format!("<array><string>Don't use Production Names</string>{value}</array>");
        let lib = format!("<key>com.schriftgestaltung.customParameters</key><array>{pair}</array>{more}");
        let label = "<label name='It'><location><dimension name='I' uservalue='1'/></location></label>";
        let instance = format!("<instance name='Slanted' location='It'><lib><dict>{lib}</dict></lib></instance>");
        let scratch =
            family(with_italic_ghe, &[], &format!("<labels>{label}</labels><instances>{instance}</instances>"));
        scratch.edit("a.designspace", "minimum='0' default='0' maximum='1'", "values='0 1' default='0'");
        scratch
    };
    let scratch = instance("<true/>", "");
    let fonts = &scratch.json("check a.designspace")["fonts"];
    assert_eq!([0, 1].map(|face| fonts[face]["remarks"].as_array().unwrap().len()), [0, 1]);
    assert!(remarks(&scratch, "a.designspace").contains("the instance Slanted (a.designspace:2)"));
    assert_eq!(remarks(&instance("<integer>0</integer>", ""), "a.designspace"), "");
    assert_eq!(remarks(&instance("<true/>", "<key>com.schriftgestaltung.export</key><false/>"), "a.designspace"), "");
}

fn two_masters(light: &str, bold: &str) -> Scratch {
    let scratch = Scratch::with(&[("a.designspace", designspace(&["m/Light.ufo", "m/Bold.ufo"], "").as_bytes())]);
    scratch.ufo("m/Light.ufo", light, "");
    scratch.ufo("m/Bold.ufo", bold, "");
    scratch
}

#[track_caller]
fn assert_told(found: &[String], told: &[&str]) {
    let is_told = |(message, start): (&String, &&str)| message.contains(start);
    assert!(found.len() == told.len() && found.iter().zip(told).all(is_told), "{found:?}");
}

#[test]
fn each_way_in_which_a_master_disagrees_is_one_finding_that_names_it() {
    for (bold, told) in [
        ("B=0042,0392 Euro=20AC alt", &[][..]),
        ("B Euro=20AC alt", &["B has no code point in Bold.ufo, but U+0042"]),
        ("B=0042 Euro=20AC alt", &["in Bold.ufo, but U+0042"]),
        ("B=0042,0392 euro=20AC alt", &["in Bold.ufo, but that is Euro in the default master"]),
        ("B=0042,0392 Euro alt=20AC", &["alt has U+20AC"]),
        ("B=0042,0392 Euro=20AC alt=20AC", &["in Bold.ufo, which Euro has too"]),
        ("B=0042,0392 Euro=20AC alt C=0043", &["in Bold.ufo, but is not in the default master"]),
        ("B Euro alt", &["2 glyphs (B and Euro) have code points in the default master, but none in Bold.ufo"]),
        // Sparse masters, and sketches.
        ("B", &[]),
        ("B Euro=20AC", &[]),
        ("B=0042,0392 Euro=20AC alt own -C=0043", &[]),
    ] {
        assert_told(&disagreements(&two_masters("B=0042,0392 Euro=20AC alt", bold), ""), told);
    }
}

#[test]
fn many_glyphs_that_differ_in_one_way_are_one_finding() {
    let letters = |prefix: &str, count: u32| (0..count).map(|n| format!(" {prefix}{n}={:04X}", 0x410 + n)).collect();
    let [ten, eleven, renamed]: [String; 3] = [letters("x", 10), letters("x", 11), letters("y", 11)];
    assert_eq!(disagreements(&two_masters("a=0061", &format!("a=0061{ten}")), "").len(), 10);
    let extra = disagreements(&two_masters("a=0061", &format!("a=0061{eleven}")), "");
    assert_told(&extra, &["11 glyphs (x0, x1, x10 and 8 more) are not in the default master"]);
    let unencoded_default = disagreements(&two_masters("a b", "a=0061 b=0062"), "");
    assert_told(&unencoded_default, &["2 glyphs (a and b) have no code point in the default master"]);
    assert_told(&disagreements(&two_masters(&eleven, &renamed), ""), &["have other names in the default master"]);
}

#[test]
fn masters_with_one_file_name_are_told_apart_by_their_folders() {
    let scratch = Scratch::with(&[("a.designspace", designspace(&["L/font.ufo", "B/font.ufo"], "").as_bytes())]);
    scratch.ufo("L/font.ufo", "a=0061", "");
    scratch.ufo("B/font.ufo", "a=0062", "");
    assert_told(&disagreements(&scratch, ""), &["in B/font.ufo"]);
}

#[test]
fn with_a_goadb_masters_can_differ_only_in_their_glyphs() {
    let scratch = two_masters("a=0061>x Euro=20AC be", "a=0062>y euro ge=0433 other=0434");
    scratch.write("G", "a a\nEuro Euro\nEuro euro\nuni0431 be\nuni0433 ge\n");
    assert_told(&disagreements(&scratch, " --goadb G"), &["ge has U+0433"]);
}
