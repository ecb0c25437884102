//! What a run takes from a repository: folders, gftools configurations, and the files that a build reads.

use crate::support::font::ttf;
use crate::support::sources::{designspace, glyphs_file};
use crate::support::{Scratch, strings};

const OWN_DATA: &str = r#"<glyphData><glyph name="wasla-x" unicode="0671" production="uni0671"/></glyphData>"#;
const CONFIG: &str = "sources:\n  - A.glyphs\nglyphData:\n  - GlyphData.xml\n";

impl Scratch {
    fn checked_paths(&self, arguments: &str) -> String {
        strings(&self.json(&format!("check {arguments}"))["fonts"], "path").join(" ").replace('\\', "/")
    }

    fn with_own_glyph_data() -> Self {
        let source = glyphs_file(3, "wasla-x=0671 wasla-x.fina", "");
        Self::with(&[("in/A.glyphs", source.as_bytes()), ("in/GlyphData.xml", OWN_DATA.as_bytes())])
    }
}

#[test]
fn a_folder_gives_its_fonts_or_else_its_sources() {
    let scratch = Scratch::with(&[]);
    ["in/a.ufo", "in/b.ufo"].iter().for_each(|ufo| scratch.ufo(ufo, "Ghe=0413", ""));
    scratch.write("in/a.designspace", designspace(&["a.ufo"], ""));
    assert_eq!(scratch.checked_paths("."), "in/a.designspace in/b.ufo");
    assert_eq!(scratch.run("fix .").says("uni0413").stderr, "");
    scratch.run("proof .").fails_with("no font found in this folder; in/a.designspace is");

    scratch.write("out/a.ttf", ttf("A=0041"));
    assert_eq!(scratch.checked_paths("."), "out/a.ttf");
    for command in ["check", "check --format json", "fix .", "rename . --to uni", "diff . ."] {
        scratch.run(command).exits(0).warns("passed over 2 sources (in/a.designspace, in/b.ufo); add --sources");
    }
    assert_eq!(scratch.run("check --quiet").stderr, "");
    assert_eq!(scratch.run("check . in").stderr, "");
    assert_eq!(scratch.checked_paths("--sources"), "in/a.designspace in/b.ufo out/a.ttf");
    scratch.write("glyphlint.toml", "sources = false");
    assert_eq!(scratch.run("check").exits(0).stderr, "");
}

#[test]
fn sources_only_leaves_every_compiled_font() {
    let font = ttf("Ghe=0413");
    let scratch = Scratch::with(&[("hinting/a.ttf", &font)]);
    scratch.run("check --sources-only").fails_with("no source found in this folder");
    scratch.run("check hinting/a.ttf --sources-only").fails_with("a compiled font, and only sources are wanted");
    scratch.ufo("a.ufo", "Ghe=0413", "");
    scratch.run("fix . hinting/a.ttf --sources-only --in-place").exits(0);
    assert_eq!((scratch.read("hinting/a.ttf"), scratch.names("a.ufo")), (font, vec![".notdef uni0413".into()]));

    scratch.write("glyphlint.toml", "sources-only = true");
    assert_eq!(scratch.checked_paths("."), "a.ufo");
    assert_eq!(scratch.checked_paths("hinting/a.ttf"), "hinting/a.ttf");
    assert_eq!(scratch.checked_paths("--sources"), "a.ufo hinting/a.ttf");
}

#[test]
fn a_gftools_configuration_stands_for_its_sources() {
    let scratch =
        Scratch::with(&[("in/builder.yml", b"sources:\n  - ./Roman/a.ufo\n  - Italic/a.ufo/\n  - ../b.ufo\n")]);
    for ufo in ["in/Roman/a.ufo", "in/Italic/a.ufo", "b.ufo", "in/unlisted.ufo"] {
        scratch.ufo(ufo, "Ghe=0413", "");
    }
    assert_eq!(scratch.checked_paths("in/builder.yml"), "in/../b.ufo in/Italic/a.ufo in/Roman/a.ufo");
    assert_eq!(scratch.checked_paths("in/builder.yml --exclude in/Italic"), "in/../b.ufo in/Roman/a.ufo");
    assert_eq!(scratch.names("in/builder.yml"), [".notdef Ghe"; 3]);
    scratch.run("diff in/builder.yml in/builder.yml").exits(0).says("No differences in 3 fonts");
    scratch.run("fix in/builder.yml --out-dir out").exits(0);
    assert_eq!(scratch.listing("out"), ["Italic", "Roman", "b.ufo"]);
    scratch.run("rename in/builder.yml --working-names --set Ghe=Ge --in-place").exits(0);
    assert!(
        scratch.text("b.ufo/lib.plist").contains(">Ge<") && !scratch.text("in/unlisted.ufo/lib.plist").contains(">Ge<")
    );
    scratch.run("rename b.ufo --map in/builder.yml").fails_with("give one of its sources");
    scratch.run("check b.ufo -o in/builder.yml").fails_with("is not overwritten");
}

#[test]
fn a_configuration_with_a_fault_changes_none_of_its_sources() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("Ghe=0413"))]);
    scratch.ufo("a.ufo", "Ghe=0413", "");
    scratch.write("A.glyphs", glyphs_file(3, "Ghe=0413>Ghe", ""));
    for (config, message) in [
        ("sources:\n  - a.ufo\n  - gone.ufo\n", "config.yaml: line 3: gone.ufo: "),
        ("sources:\n  - a.ufo\n  - a.ttf\n", "config.yaml: line 3: a.ttf: not a source"),
        ("sources:\n  - a.ufo\n - b\n", "config.yaml: line 3: not valid YAML"),
        ("name: tests\n", "config.yaml: it is no gftools configuration"),
        (CONFIG, "config.yaml, line 4: `glyphData` names GlyphData.xml: "),
    ] {
        scratch.write("config.yaml", config);
        let before = scratch.snapshot();
        scratch.run("fix config.yaml --in-place").fails_with(message);
        scratch.run("rename config.yaml --working-names --set Ghe=Ge --in-place").fails_with(message);
        assert_eq!(scratch.snapshot(), before);
    }
    scratch.write("config.yaml", "\nsources: [gone.ufo]");
    scratch.run("check config.yaml --format github").says("file=config.yaml,line=2");
}

#[test]
fn a_configuration_that_lists_a_source_supplies_its_glyph_data() {
    let scratch = Scratch::with_own_glyph_data();
    let last_name = |arguments: &str| scratch.names(arguments)[0].rsplit(' ').next().unwrap().to_string();
    scratch.write("in/config-other.yaml", CONFIG.replace("A.glyphs", "B.glyphs"));
    scratch.write("in/unrelated.yaml", "[A.glyphs");
    assert_eq!(last_name("in/A.glyphs"), "waslax.fina");

    scratch.write("in/config-a.yaml", CONFIG);
    assert_eq!([last_name("in/A.glyphs"), last_name("in/config-a.yaml")], ["uni0671.fina"; 2]);
    assert_eq!(last_name("in/A.glyphs --no-glyph-data"), "waslax.fina");
    assert!(!scratch.run("check").exits(0).stdout.contains("GlyphData"));
    scratch.run("rename in/A.glyphs --working-names --set wasla-x.fina=w").says("production = uni0671.fina");

    scratch.write("in/later.xml", OWN_DATA.replace("uni0671", "later"));
    scratch.write("in/config-b.yaml", CONFIG.to_owned() + "  - later.xml\n");
    assert_eq!(last_name("in/config-b.yaml"), "later.fina");
    scratch.run("check in/A.glyphs").fails_with("config-b.yaml list it with different `glyphData`");
    scratch.write("in/config-b.yaml", CONFIG.to_owned() + " - x");
    scratch.run("check in/A.glyphs").fails_with("config-b.yaml, line 5: not valid YAML");
}

#[test]
fn a_configuration_is_read_however_it_was_saved() {
    let scratch = Scratch::with_own_glyph_data();
    let config = CONFIG.replace("A.glyphs", "in\\A.glyphs # Söhne").replace("GlyphData.xml", "in/GlyphData.xml");
    let utf16 = format!("\u{FEFF}{config}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let code_page = config.chars().map(|c| c as u8).collect();
    for bytes in [format!("\u{FEFF}{}", config.replace('\n', "\r\n")).into_bytes(), utf16, code_page] {
        scratch.write("config.yaml", bytes);
        for input in ["config.yaml", "in/A.glyphs"] {
            assert_eq!(scratch.names(input), [".notdef uni0671 uni0671.fina"]);
        }
    }
}

#[test]
fn glyph_data_that_is_not_in_use_stops_a_working_rename() {
    let scratch = Scratch::with_own_glyph_data();
    scratch.run("check in/A.glyphs").says("GlyphData.xml is not in use; if the build reads it, add --glyph-data in");
    let (before, rename) = (scratch.snapshot(), "rename in/A.glyphs --working-names --set wasla-x.fina=w");
    scratch.run(&format!("{rename} --in-place")).fails_with("and otherwise --no-glyph-data");
    assert_eq!(scratch.snapshot(), before);
    scratch.run(&format!("{rename} --glyph-data in/GlyphData.xml")).exits(0).says("production = uni0671.fina");
    scratch.run(&format!("{rename} --no-glyph-data")).exits(0).says("production = waslax.fina");
    scratch.write("glyphlint.toml", "glyph-data = []");
    assert!(!scratch.run("check in/A.glyphs").stdout.contains("GlyphData"));
}

#[test]
fn each_ufo_takes_its_nearest_goadb() {
    let scratch = Scratch::with(&[]);
    for (style, name) in [("Upright", "uni0431"), ("Italic", "afii10066")] {
        scratch.ufo(&format!("{style}/1/2/3/4/font.ufo"), "be", "");
        scratch.write(&format!("{style}/GlyphOrderAndAliasDB"), format!("{name} be\n"));
    }
    let [upright, italic] = ["Upright", "Italic"].map(|style| format!("--goadb {style}/GlyphOrderAndAliasDB"));
    assert_eq!(scratch.names(&format!("Italic/1/2/3/4/font.ufo {upright} {italic}")), [".notdef afii10066"]);
    scratch.run("check Italic").says("GlyphOrderAndAliasDB is not in use");

    let (before, rename) = (scratch.snapshot(), "rename . --working-names --set be=b --in-place");
    scratch.run(rename).fails_with("and otherwise --no-goadb");
    scratch.run(&format!("{rename} {upright}")).fails_with("it is nearer than Upright");
    assert_eq!(scratch.snapshot(), before);
    scratch.write("glyphlint.toml", "goadb = ['Upright/GlyphOrderAndAliasDB', 'Italic/GlyphOrderAndAliasDB']");
    scratch.run(rename).exits(0);
    let lines = ["Upright", "Italic"].map(|style| scratch.text(&format!("{style}/GlyphOrderAndAliasDB")));
    assert_eq!(lines, ["uni0431 b\n", "afii10066 b\n"]);

    scratch.ufo("Other/font.ufo", "b", "");
    scratch.write("names.txt", "a a\nuni0431 b# Cyrillic\n");
    scratch.run("list Other/font.ufo --goadb names.txt").exits(0).warns("names.txt:2: makeotf does not read this");
    scratch.run("check Other").fails_with("are equally near");
}

#[test]
fn diff_shows_where_two_sources_call_one_glyph_by_two_names() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("A=0041"))]);
    scratch.ufo("roman.ufo", "A=0041 be-cy=0431>uni0431 be-cy.sc>uni0431.sc logo>orn1 same>one.x", "");
    scratch.ufo("italic.ufo", "A=0041 be=0431>uni0431 be.sc>uni0431.sc mark>orn1 same>two.x", "");
    let changes = &scratch.json("diff roman.ufo italic.ufo --working-names")["fonts"][0];
    let pair = |pair: &serde_json::Value| format!("{}>{}", pair["old"]["name"], pair["new"]["name"]).replace('"', "");
    let renamed: Vec<_> = changes["renamed"].as_array().unwrap().iter().map(pair).collect();
    assert_eq!(renamed, ["be-cy>be", "be-cy.sc>be.sc", "logo>mark"]);
    assert_eq!((strings(&changes["added"], "name"), strings(&changes["removed"], "name")), (vec![], vec![]));
    scratch.run("diff roman.ufo italic.ufo --working-names").exits(1).says("be-cy -> be  U+0431");
    scratch.run("diff roman.ufo a.ttf --working-names").fails_with("a compiled font has no working names");
}

#[test]
fn list_names_each_pattern_that_matched_nothing() {
    let scratch = Scratch::with(&[("a.ttf", &ttf("A=0041 A.sc"))]);
    scratch.run("list a.ttf *.sc *.smcp B").exits(0).says("A.sc").warns("no glyph's name matches *.smcp or B\n");
    assert_eq!(scratch.run("list a.ttf *.sc A*").stderr, "");
}
