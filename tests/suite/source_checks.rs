//! `check`, `list` and `diff` on sources, sound and malformed.

mod designspaces;
mod goadb;
mod settings;

use serde_json::Value;

use crate::support::sources::{designspace, feature, glyphs_file};
use crate::support::{Scratch, project_file, strings};

const FAULTY: &str = "A=0041,0391 be-cy=0431>uni0431 ge-cy=0433>gecyr";

fn glyphs(line: &str, more: &str) -> Scratch {
    Scratch::with(&[("a.glyphs", glyphs_file(3, line, more).as_bytes())])
}

fn remarks(scratch: &Scratch, arguments: &str) -> String {
    let document = scratch.json(&format!("check {arguments}"));
    let all = document["fonts"].as_array().unwrap().iter().flat_map(|font| font["remarks"].as_array().unwrap());
    all.map(|remark| remark.as_str().unwrap()).collect()
}

fn line_at(scratch: &Scratch, location: &Value) -> String {
    let text = scratch.text(location["path"].as_str().unwrap());
    text.lines().nth(location["line"].as_u64().unwrap() as usize - 1).unwrap().trim().into()
}

#[test]
fn every_format_has_the_same_finding_at_the_line_of_its_name() {
    let (scratch, sources) = Scratch::with_each_source(FAULTY);
    for source in sources {
        let listed = &scratch.json(&format!("list {source}"))["fonts"][0];
        assert_eq!(listed["name_source"], "source");
        assert_eq!(strings(&listed["glyphs"], "name"), [".notdef", "A", "uni0431", "gecyr"]);
        assert_eq!(listed["glyphs"][1]["cmap_code_points"], serde_json::json!(["U+0041", "U+0391"]));
        let finding = &scratch.json(&format!("check {source} --select opaque-name"))["fonts"][0]["findings"][0];
        assert_eq!([&finding["name"], &finding["working_name"], &finding["suggestion"]], ["gecyr", "ge-cy", "uni0433"]);
        assert!(line_at(&scratch, &finding["location"]).contains("gecyr"), "{source}");
    }
}

#[test]
fn glyphs_names_come_from_glyph_data_and_are_not_inherited() {
    let order = "customParameters = ({name = glyphOrder; value = (\"ge-cy.sc\", gone);});\n";
    let scratch = glyphs("ge-cy=0433>afii10068 ge-cy.sc -_part mine=0431 my-logo .notdef", order);
    assert_eq!(scratch.names("a.glyphs"), [".notdef uni0433.sc afii10068 uni0431 mylogo"]);
    scratch.write("data.xml", "<glyphData><glyph name=\"my-logo\" production=\"logo\"/></glyphData>");
    assert!(scratch.names("a.glyphs --glyph-data data.xml")[0].ends_with(" logo"));
    scratch.write("glyphlint.toml", "glyph-data = \"gone.xml\"");
    scratch.run("check a.glyphs").fails_with("line 1: `glyph-data` names");
}

#[test]
fn a_ufos_settings_for_production_names_decide_what_its_names_become() {
    let on = "<key>com.github.googlei18n.ufo2ft.useProductionNames</key><true/>";
    let off = "<key>com.schriftgestaltung.Don't use Production Names</key><true/>";
    let long = format!("a-b=0061>{} c>", "x".repeat(64));
    for (line, lib, flag, names) in [
        ("a-b=0061 a-b.sc", "", "", ".notdef a-b a-b.sc"),
        ("a-b=0061 a-b.sc c a-b_c a-b_a-b", on, "", ".notdef uni0061 uni0061.sc c uni0061_c uni00610061"),
        ("a-b=0061 ab c>ab", "", "", ".notdef ab ab.1 ab.2"),
        (&long, "", "", ".notdef ab c"),
        ("a-b=0061>a", off, "", ".notdef a-b"),
        ("a-b=0061>a", off, " --production-names", ".notdef a"),
        ("a-b=0061>a", on, " --no-production-names", ".notdef a-b"),
    ] {
        let scratch = Scratch::with(&[]);
        scratch.ufo("a.ufo", line, lib);
        assert_eq!(scratch.names(&format!("a.ufo{flag}")), [names]);
    }
}

#[test]
fn a_designspace_has_the_default_masters_names_and_its_own_skip_list() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("light.ufo", "a=0061 -b=0062 c=0063 x>uni0078.alt", "");
    scratch.ufo("bold.ufo", "a=0061 b=0064 c=0063 x>other", "");
    let lib = "<lib><dict><key>public.skipExportGlyphs</key><array><string>c</string></array></dict></lib>";
    scratch.write("a.designspace", designspace(&["light.ufo", "bold.ufo"], lib));
    assert_eq!(scratch.names("a.designspace"), [".notdef a b uni0078.alt"]);
    let findings = &scratch.json("check a.designspace --select masters-disagree")["fonts"][0]["findings"];
    assert_eq!(strings(findings, "working_name"), ["b", "x"]);
    assert_eq!(
        [&findings[0]["location"]["path"], &findings[1]["location"]["path"]],
        ["bold.ufo/glyphs/b.glif", "bold.ufo/lib.plist"]
    );
}

#[test]
fn each_place_on_a_discrete_axis_is_a_face() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("roman.ufo", "a=0061", "");
    scratch.ufo("italic.ufo", "a=0061 a.swash", "");
    let source = |name, value| {
        format!("<source filename='{name}.ufo'><location><dimension name='I' xvalue='{value}'/></location></source>")
    };
    let sources = source("roman", 0) + &source("italic", 1);
    scratch.write("a.designspace", format!("<designspace><axes><axis name='I' values='0 1' default='0'/></axes><sources>{sources}</sources></designspace>"));
    assert_eq!(scratch.names("a.designspace"), [".notdef a", ".notdef a a.swash"]);
}

#[test]
fn what_only_a_source_can_get_wrong_is_found() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "A=0041 A.alt=0041 Ef.alt>uni0424.alt ef.alt>uni0424.alt -old>uni0431 gone>x", "");
    scratch.edit("a.ufo/lib.plist", "<key>gone</key>", "<key>typo</key>");
    let findings = &scratch.json("check a.ufo")["fonts"][0]["findings"];
    assert_eq!(strings(findings, "rule"), ["map-key-without-glyph", "shared-code-point", "hidden-name-clash"]);
    assert_eq!(line_at(&scratch, &findings[2]["location"]), "<key>ef.alt</key>");
    scratch.write("glyphlint.toml", "[[ignores]]\nglyphs = [\"typo\", \"ef.alt\", \"A.alt\"]");
    assert_eq!(scratch.run("check a.ufo").exits(0).says("No findings").stderr, "");
}

#[test]
fn feature_code_shows_what_an_unencoded_glyph_stands_for() {
    let scratch = glyphs("f=0066 i=0069 fiLig shortf", &feature("calt", "sub f' f by shortf; sub f i by fiLig;"));
    assert_eq!(strings(&scratch.json("fix a.glyphs")["fonts"][0]["renames"], "to"), ["f_i", "f.calt"]);
}

#[test]
fn reports_show_both_names_and_the_line() {
    let scratch = glyphs(FAULTY, "");
    let line = 1 + scratch.text("a.glyphs").lines().position(|line| line.contains("gecyr")).unwrap();
    scratch.run("check a.glyphs").says("gecyr (ge-cy)").says(&format!("a.glyphs:{line}\n"));
    scratch
        .run("check a.glyphs --format github")
        .says(&format!("::warning file=a.glyphs,line={line},title=opaque-name::"));
    scratch.run("check a.glyphs --format sarif").says(&format!("\"startLine\": {line}")).says("gecyr (ge-cy)");
    scratch.run("list a.glyphs --format csv").says(&format!(",0,ge-cy,a.glyphs:{line}\n"));
}

#[test]
fn the_html_report_has_the_outlines_of_every_format() {
    let (scratch, sources) = Scratch::with_each_source(FAULTY);
    for source in sources {
        scratch.run(&format!("check {source} --format html")).says("\"m6 0h52l-26-90-26 90z\"");
    }
    scratch.edit(
        "a.ufo/glyphs/ge-cy.glif",
        "</outline>",
        "<component base=\"A\" xOffset=\"100\" yScale=\"0.5\"/></outline>",
    );
    scratch.run("check a.ufo --format html").says("zm13 0h51l-25-45-26 45z");
}

#[test]
fn patterns_match_either_name_and_baselines_apply() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", FAULTY, "");
    for name in ["gecyr", "ge-cy"] {
        assert_eq!(scratch.run(&format!("fix a.ufo --keep {name}")).says("Nothing to rename").stderr, "");
    }
    scratch.run("check a.ufo --write-baseline known.json").exits(0);
    scratch.edit("a.ufo/lib.plist", "<dict>", "<dict>\n\n");
    scratch.run("check a.ufo --baseline known.json --fail-on warning").exits(0).says("No new findings");
}

#[test]
fn a_folder_with_fonts_gives_its_sources_only_when_asked() {
    let (scratch, _) = Scratch::with_each_source(FAULTY);
    scratch.run("check .").exits(0).says("gecyr (ge-cy)");
    scratch.write("a.ttf", std::fs::read(project_file("fixtures/Demo-Regular.ttf")).unwrap());
    let paths = |arguments| strings(&scratch.json(arguments)["fonts"], "path").join(" ");
    assert_eq!(paths("check ."), "a.ttf");
    let all = "2.glyphs 2.glyphspackage 3.glyphs 3.glyphspackage a.designspace a.ttf a.ufo";
    assert_eq!(paths("check . --sources"), all);
    scratch.write("glyphlint.toml", "sources = true");
    assert_eq!([paths("check ."), paths("encode .")], [all; 2]);
    let changed = "check bold.ufo/lib.plist a.ufo/glyphs/A.glif a.ufo/lib.plist 3.glyphspackage/glyphs/A.glyph";
    assert_eq!(paths(changed), "3.glyphspackage a.designspace a.ufo");
    scratch.run("proof a.ufo").fails_with("a UFO, not a compiled font");
}

#[test]
fn sources_are_compared_by_their_production_names() {
    let scratch = glyphs("be-cy=0431 ge-cy=0433", "");
    scratch.ufo("a.ufo", "be=0431>uni0431 ge=0433>gecyr", "");
    scratch.run("diff a.glyphs a.ufo").exits(1).says("uni0433").says("gecyr");
    scratch.run("diff a.ufo a.ufo").exits(0);
}

#[test]
fn a_malformed_source_gets_its_file_line_and_cause_and_is_not_written() {
    let conflict = "<<<<<<< HEAD\n";
    let deep = format!("userData = {};\nfamilyName", "(".repeat(5000));
    for (source, file, old, new, message) in [
        ("3.glyphs", "3.glyphs", "familyName", &*format!("{conflict}familyName"), "3.glyphs: line 4: a merge conflict"),
        ("3.glyphs", "3.glyphs", "familyName", &deep, "line 4: past a limit: brackets are nested"),
        ("3.glyphs", "3.glyphs", "Demo;", "Demo", "line 4: expected `;`"),
        ("3.glyphs", "3.glyphs", "Version = 3", "Version = 4", "line 3: Glyphs format 4"),
        ("3.glyphs", "3.glyphs", "1073", "04A1", "`04A1` is no decimal code point"),
        ("3.glyphs", "3.glyphs", "\"be-cy\"", "A", "there are two glyphs named A"),
        (
            "3.glyphspackage",
            "3.glyphspackage/glyphs/A.glyph",
            "layers = (",
            "layers = ",
            "A.glyph, line 17: expected `;`",
        ),
        (
            "a.ufo",
            "a.ufo/lib.plist",
            "  <dict>\n",
            &format!("  <dict>\n{conflict}"),
            "lib.plist, line 4: a merge conflict",
        ),
        ("a.ufo", "a.ufo/lib.plist", "<?xml", "bplist00", "lib.plist: a binary property list"),
        (
            "a.ufo",
            "a.ufo/glyphs/contents.plist",
            "A.glif",
            "gone.glif",
            "contents.plist, line 4: gone.glif cannot be read",
        ),
        (
            "a.ufo",
            "a.ufo/glyphs/contents.plist",
            "A.glif",
            "../../A.glif",
            "line 4: `../../A.glif` is not the name of a file",
        ),
        ("a.ufo", "a.ufo/glyphs/A.glif", "</outline>", "", "A.glif, line 7: the XML is malformed"),
        (
            "a.ufo",
            "a.ufo/features.fea",
            "#",
            "\ninclude(gone.fea);",
            "features.fea, line 2: the included file gone.fea is missing",
        ),
        (
            "a.ufo",
            "a.ufo/features.fea",
            "#",
            "include(back.fea);",
            "back.fea, line 1: the includes go round in a cycle",
        ),
        ("a.designspace", "a.designspace", "bold.ufo", "gone.ufo", "line 4: there is no UFO at gone.ufo"),
        (
            "a.designspace",
            "bold.ufo/glyphs/A.glif",
            "0041",
            "U+41",
            "bold.ufo/glyphs/A.glif, line 4: `U+41` is no code point",
        ),
    ] {
        let (scratch, _) = Scratch::with_each_source(FAULTY);
        scratch.write("a.ufo/features.fea", "#");
        scratch.write("back.fea", "include(a.ufo/features.fea)");
        scratch.edit(file, old, new);
        let before = scratch.snapshot();
        let mut ran = scratch.run(&format!("fix {source} --in-place"));
        ran.stderr = ran.stderr.replace('\\', "/");
        ran.fails_with(message);
        assert_eq!(scratch.snapshot(), before);
        scratch.run(&format!("check {source} --format github")).exits(2).says(",line=");
    }
}
