//! `fix` and `rename` on sources.

use crate::support::sources::{designspace, feature, glyphs_file};
use crate::support::{Scratch, strings};

const FAULTY: &str = "A=0041 Ghe=0413>Ghe Ghe.sc>Ghe.sc be-cy=0431>becyr";
const FIXED: &str = ".notdef A uni0413 uni0413.sc uni0431";

/// The lines of a diff that change.
fn changed(scratch: &Scratch, arguments: &str) -> Vec<String> {
    let diff = scratch.run(&format!("{arguments} --diff")).stdout;
    let lines = diff
        .lines()
        .filter(|line| line.starts_with(['+', '-']) && !line.starts_with("+++") && !line.starts_with("---"));
    lines.map(String::from).collect()
}

#[test]
fn every_format_is_fixed_once_and_only_when_asked() {
    let (scratch, sources) = Scratch::with_each_source(FAULTY);
    let before = scratch.snapshot();
    for source in sources {
        scratch.run(&format!("fix {source}")).says("Would rename 3 glyphs").says("becyr (be-cy)");
        scratch.run(&format!("fix {source} --diff")).says("+++ b/").warns("Would rename 3 glyphs");
    }
    assert_eq!(scratch.snapshot(), before);
    for source in sources {
        scratch.run(&format!("fix {source} --in-place")).exits(0);
        assert_eq!(scratch.names(source), [FIXED]);
        scratch.run(&format!("fix {source} --in-place")).says("Nothing to rename");
    }
    assert_eq!(scratch.names("bold.ufo"), [FIXED]);
    assert!(scratch.snapshot().keys().eq(before.keys()));
}

#[test]
fn a_new_production_stands_where_glyphs_puts_it() {
    for (format, expected) in
        [(2, "glyphname = \"be-cy\";\nproduction = be;\nlayers"), (3, ");\nproduction = be;\nunicode")]
    {
        let scratch = Scratch::with(&[("a.glyphs", glyphs_file(format, "be-cy=0431", "").as_bytes())]);
        assert_eq!(changed(&scratch, "rename a.glyphs --set uni0431=be"), ["+production = be;"]);
        scratch.run("rename a.glyphs --set uni0431=be --in-place").exits(0);
        assert!(scratch.text("a.glyphs").contains(expected));
    }
}

#[test]
fn a_map_finds_a_glyph_by_its_working_name_unless_that_is_a_production_name() {
    let scratch = Scratch::with(&[("a.glyphs", glyphs_file(3, "be-cy=0431 one>x two>one", "").as_bytes())]);
    assert_eq!(scratch.run("rename a.glyphs --set be-cy=be --set one=y --in-place").exits(0).stderr, "");
    assert_eq!(scratch.names("a.glyphs"), [".notdef be x y"]);
}

#[test]
fn a_file_stays_as_it_was_saved() {
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| text.replace('\n', "\n\t").into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for save in forms {
        let (clean, _) = Scratch::with_each_source("Ghe=0413>Ghe Ghe.sc be-cy=0431");
        let (scratch, _) = Scratch::with_each_source("Ghe=0413>Ghe Ghe.sc be-cy=0431");
        let files = ["3.glyphs", "a.ufo/lib.plist", "a.ufo/glyphs/Ghe.glif"];
        files.iter().for_each(|file| scratch.write(file, save(&clean.text(file))));
        [&clean, &scratch].iter().for_each(|scratch| drop(scratch.run("fix 3.glyphs a.ufo --in-place").exits(0)));
        files.iter().for_each(|file| assert_eq!(scratch.read(file), save(&clean.text(file)), "{file}"));
    }
}

#[test]
fn an_edit_that_would_change_how_the_file_is_decoded_is_refused() {
    let source = b"{glyphs = ({glyphname = \"\xC3\xA9\";}, {glyphname = a; production = \"x\x95\";});}";
    let scratch = Scratch::with(&[("a.glyphs", source)]);
    scratch.run("rename a.glyphs --set x=y --in-place").fails_with("did not read back as planned");
    assert_eq!(scratch.read("a.glyphs"), source);
}

#[test]
fn a_name_that_would_move_with_another_is_pinned() {
    let scratch = Scratch::with(&[]);
    let on = "<key>com.github.googlei18n.ufo2ft.useProductionNames</key><true/>\n";
    scratch.ufo("made-up.ufo", "a=0061 b=0062", on);
    scratch.run("rename made-up.ufo --set uni0061=a --in-place").exits(0);
    assert_eq!(scratch.names("made-up.ufo"), [".notdef a uni0062"]);
    scratch.ufo("numbered.ufo", "one>x two>x", "");
    scratch.run("rename numbered.ufo --set x=y --in-place").exits(0);
    assert_eq!(scratch.names("numbered.ufo"), [".notdef y x.1"]);
}

#[test]
fn a_first_production_name_is_refused_if_the_build_would_then_strip_a_kept_name() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "Ghe=0413 be-cy=0431", "");
    scratch.run("fix a.ufo --keep be-cy --in-place").fails_with("be-cy would become becy");
    std::fs::remove_file(scratch.path("a.ufo/lib.plist")).unwrap();
    scratch.run("fix a.ufo --diff").says("--- /dev/null\n");
    scratch.run("fix a.ufo --in-place").exits(0).says("lib.plist.\n");
    assert_eq!(scratch.names("a.ufo"), [".notdef uni0413 uni0431"]);
}

#[test]
fn a_fix_that_depends_on_skipped_feature_code_is_not_made() {
    let code = feature("smcp", "sub a by small1; sub [$[case == lower]] by small1; sub b by small2;");
    let scratch = Scratch::with(&[("a.glyphs", glyphs_file(3, "a=0061 b=0062 small1 small2", &code).as_bytes())]);
    scratch.run("check a.glyphs").says("feature code at a.glyphs:7 was not followed");
    let plan = &scratch.json("rename a.glyphs --to aglfn")["fonts"][0];
    assert_eq!([strings(&plan["renames"], "from"), strings(&plan["kept"], "name")], [["small2"], ["small1"]]);
    scratch.run("fix a.glyphs").says("Nothing to rename").says("was not followed");
    scratch.run("rename a.glyphs --set small1=a.sc").says("Would rename 1 glyph");
}

#[test]
fn a_master_that_cannot_be_written_stops_all() {
    let (scratch, _) = Scratch::with_each_source(FAULTY);
    let (before, path) = (scratch.snapshot(), scratch.path("bold.ufo/lib.plist"));
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(path, permissions).unwrap();
    scratch.run("fix a.designspace --in-place").fails_with("read-only; nothing was written");
    assert_eq!(scratch.snapshot(), before);
}

#[test]
fn sources_that_share_masters_swap_names_once() {
    let scratch = Scratch::with(&[]);
    ["a.ufo", "b.ufo", "c.ufo"].iter().for_each(|path| scratch.ufo(path, "one>x two>y", ""));
    scratch.write("1.designspace", designspace(&["a.ufo", "b.ufo", "./b.ufo"], ""));
    scratch.write("2.designspace", designspace(&["b.ufo", "c.ufo"], ""));
    let swap = "rename 1.designspace 2.designspace a.ufo --set x=y --set y=x";
    assert_eq!(changed(&scratch, swap).len(), 3 * 4);
    scratch.run(&format!("{swap} --in-place")).exits(0);
    assert_eq!(["a.ufo", "b.ufo", "c.ufo"].map(|ufo| scratch.names(ufo).concat()), [".notdef y x"; 3]);
}

#[test]
fn a_copy_has_all_its_files_and_is_written_over_nothing() {
    let (scratch, sources) = Scratch::with_each_source(FAULTY);
    scratch.write("light.ufo/features.fea", "include(shared/a.fea);");
    scratch.write("shared/a.fea", "");
    let before = scratch.snapshot();
    for source in sources {
        scratch.run(&format!("fix {source} --out-dir out")).exits(0);
        assert_eq!(scratch.names(&format!("out/{source}")), [FIXED]);
    }
    scratch.run("fix a.ufo -o b.ufo").exits(0);
    assert_eq!(scratch.names("b.ufo"), [FIXED]);
    scratch.run("fix a.ufo -o light.ufo").fails_with("is not overwritten");
    scratch.run("fix 3.glyphs -o 2.glyphs").fails_with("is not overwritten");
    scratch.run("fix a.designspace -o b.designspace").fails_with("is not overwritten");
    scratch.run("fix 3.glyphs -o a.ttf").fails_with("converts none");
    scratch.write("sub/up.designspace", designspace(&["../a.ufo"], ""));
    scratch.run("fix sub/up.designspace --out-dir other").fails_with("its copy would lie outside");
    let after = scratch.snapshot();
    assert!(before.iter().all(|(path, bytes)| after[path] == *bytes));
}

fn with_goadb(glyphs: &str, goadb: &str) -> Scratch {
    let scratch = Scratch::with(&[("GlyphOrderAndAliasDB", goadb.as_bytes())]);
    scratch.ufo("a.ufo", glyphs, "");
    scratch
}

#[test]
fn a_goadb_gives_order_names_and_code_points() {
    let scratch = with_goadb("A=0058 be ge Z", "# Mine\nafii10066 be\nGhe\tge\tuni0413\nA A\nonly.italic other\n");
    scratch.run("check a.ufo").says("add --goadb GlyphOrderAndAliasDB");
    let glyphs = &scratch.json("list a.ufo --goadb GlyphOrderAndAliasDB")["fonts"][0]["glyphs"];
    assert_eq!(strings(glyphs, "name"), [".notdef", "afii10066", "Ghe", "A", "Z"]);
    let first_code_points = [1, 2, 3, 4].map(|glyph| glyphs[glyph]["cmap_code_points"][0].as_str().unwrap());
    assert_eq!(first_code_points, ["U+0431", "U+0413", "U+0041", "U+005A"]);
    assert_eq!(glyphs[2]["location"], serde_json::json!({"path": "GlyphOrderAndAliasDB", "line": 3}));
}

#[test]
fn a_goadb_keeps_its_cmap_and_order_or_the_name_is_kept() {
    let scratch = with_goadb("fi alt used taken Y Z", "fi fi\r\nalt\talt\r\nfinal used\r\nt taken\r\nonly other\r\n");
    scratch.write("a.ufo/features.fea", "feature salt { sub fi by final; } salt;");
    scratch.write("glyphlint.toml", "goadb = \"GlyphOrderAndAliasDB\"");
    let plan =
        scratch.json("rename a.ufo --set fi=f_i --set alt=B --set final=x.alt --set t=only --set Z=zed --in-place");
    assert_eq!(strings(&plan["fonts"][0]["kept"], "name"), ["alt", "final", "t"]);
    let expected = "f_i fi uniFB01\r\nalt\talt\r\nfinal used\r\nt taken\r\nonly other\r\nY Y\r\nzed Z uni005A\r\n";
    assert_eq!(scratch.text("GlyphOrderAndAliasDB"), expected);
}

#[test]
fn the_styles_of_a_family_share_one_goadb() {
    let scratch = with_goadb("ge be", "Ghe ge uni0413\nBe be uni0411\nZhe zhe uni0416\n");
    scratch.ufo("b.ufo", "ge zhe", "");
    scratch.run("fix a.ufo b.ufo --goadb GlyphOrderAndAliasDB --in-place").exits(0);
    assert_eq!(scratch.text("GlyphOrderAndAliasDB"), "uni0413 ge uni0413\nuni0411 be uni0411\nuni0416 zhe uni0416\n");
}

#[test]
fn a_saved_plan_undoes_a_sources_renames() {
    let (scratch, _) = Scratch::with_each_source(FAULTY);
    let before = scratch.read("3.glyphs");
    scratch.run("fix 3.glyphs --in-place --export-map plan.json").exits(0);
    scratch.run("rename 3.glyphs --map plan.json --reverse --in-place").exits(0);
    assert_eq!(scratch.read("3.glyphs"), before);
    scratch.run("rename 3.glyphs --strip-names").fails_with("a source needs its glyph names");
}
