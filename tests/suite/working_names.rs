//! `rename --working-names`: pins, refusals, shared files and undo.

mod hash_map;
mod special_names;

use serde_json::json;

use crate::support::sources::{designspace, feature, glyphs_file, plist};
use crate::support::{Ran, Scratch, strings};

const GLYPHS: &str = "A=0041 afii10017=0410>uni0410 afii10017.sc>uni0410.sc acutecomb=0301 f_i -part";

impl Scratch {
    fn rename(&self, arguments: &str) -> Ran {
        self.run(&format!("rename --working-names {arguments}"))
    }

    fn working_names(&self, source: &str) -> String {
        strings(&self.json(&format!("list {source}"))["fonts"][0]["glyphs"], "working_name").join(" ")
    }

    /// Each as `+glyph key=value` or `-glyph key=value`.
    fn pins(&self, arguments: &str) -> Vec<String> {
        let plan = self.json(&format!("rename --working-names {arguments}"));
        let pins = plan["fonts"][0]["pins"].as_array().unwrap().iter().map(|pin| {
            let [glyph, key, value] = ["glyph", "key", "value"].map(|member| pin[member].as_str().unwrap());
            format!("{}{glyph} {key}={value}", if pin["removed"] == true { '-' } else { '+' })
        });
        pins.collect()
    }

    #[track_caller]
    fn refuses(&self, arguments: &str, message: &str) {
        let before = self.snapshot();
        self.rename(&format!("{arguments} --in-place")).fails_with(message);
        assert_eq!(self.snapshot(), before);
    }
}

fn with_ufo(line: &str) -> Scratch {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", line, "");
    scratch
}

fn with_glyphs(line: &str, more: &str) -> Scratch {
    Scratch::with(&[("a.glyphs", glyphs_file(3, line, more).as_bytes())])
}

#[test]
fn every_format_keeps_its_production_names_and_comes_back_whole() {
    let (scratch, sources) = Scratch::with_each_source("A=0041 B=0042>Bee acutecomb=0301 f_i part");
    let before = scratch.snapshot();
    for source in sources {
        let (names, map) = (scratch.names(source), "--set A=B --set B=A --set acutecomb=x-1 --set f_i=y --set part=z");
        scratch.rename(&format!("{source} {map}")).says("Would rename 5 glyphs").says("Nothing was written");
        scratch.rename(&format!("{source} {map} --diff")).says("+++ b/").warns("Would rename 5 glyphs");
        scratch.rename(&format!("{source} {map} --in-place")).exits(0).says("wrote ");
        assert_eq!((scratch.working_names(source), scratch.names(source)), (".notdef B A x-1 y z".into(), names));
        scratch.rename(&format!("{source} {map} --in-place --reverse")).exits(0);
    }
    // The package's `order.plist` quotes every name. Once a name has needed its quotes, that habit is lost.
    let unquoted = |files: std::collections::BTreeMap<String, Vec<u8>>| {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let each = |(path, bytes): (String, _)| {
            if path.ends_with("order.plist") { text(bytes).replace('"', "") } else { text(bytes) }
        };
        files.into_iter().map(each).collect::<Vec<_>>()
    };
    assert_eq!(unquoted(scratch.snapshot()), unquoted(before));
}

#[test]
fn a_glyphs_source_gets_the_pins_that_it_needs_and_no_others() {
    let scratch = with_glyphs(&format!("{GLYPHS} acutecomb.case blob"), "");
    for (rename, pins) in [
        ("afii10017=A-cy", &[][..]),
        ("afii10017.sc=A-cy.sc", &[]),
        ("acutecomb=own", &["+own production=acutecomb"]),
        ("acutecomb.case=x", &["+x category=Mark", "+x production=acutecomb.case", "+x subCategory=Nonspacing"]),
        (
            "blob=gravecomb",
            &["+gravecomb category=Other", "+gravecomb production=blob", "+gravecomb subCategory=Other"],
        ),
        ("part=x", &[]),
        ("A=x --no-pins", &[]),
    ] {
        assert_eq!(scratch.pins(&format!("a.glyphs --set {rename}")), pins, "{rename}");
    }
    scratch.rename("a.glyphs --set acutecomb.case=own --in-place").exits(0);
    assert!(scratch.text("a.glyphs").contains("{\ncategory = Mark;\nglyphname = own;\n"));
    assert!(scratch.text("a.glyphs").contains(");\nproduction = acutecomb.case;\nsubCategory = Nonspacing;\n}"));
    assert_eq!(
        scratch.pins("a.glyphs --set own=gravecomb.case"),
        ["-gravecomb.case category=Mark", "-gravecomb.case subCategory=Nonspacing"]
    );
}

#[test]
fn a_projects_own_glyph_data_is_what_is_pinned() {
    let scratch = with_glyphs("blob", "");
    scratch.write(
        "data.xml",
        r#"<glyphData><glyph name="blob" category="Mark" subCategory="Spacing Combining" production="b"/></glyphData>"#,
    );
    scratch.rename("a.glyphs --glyph-data data.xml --set blob=x --in-place").exits(0);
    assert!(scratch.text("a.glyphs").contains("production = b;\nsubCategory = \"Spacing Combining\";"));
}

#[test]
fn a_ufo_without_a_lib_gets_one_that_keeps_its_names_and_order() {
    let scratch = with_ufo("a b c d");
    std::fs::remove_file(scratch.path("a.ufo/lib.plist")).unwrap();
    assert_eq!(scratch.pins("a.ufo --set b=x --in-place"), ["+x production=b", "+a glyphOrder=", "+x glyphOrder="]);
    assert_eq!([&scratch.working_names("a.ufo"), &scratch.names("a.ufo")[0]], [".notdef a x c d", ".notdef a b c d"]);
    assert_eq!(scratch.pins("a.ufo --set d=a.alt --in-place"), ["+a.alt production=d", "+c glyphOrder="]);
    assert_eq!(scratch.names("a.ufo"), [".notdef a b c d"]);
}

#[test]
fn names_that_the_build_generates_are_pinned_only_if_they_would_change() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "a=0061 b=0062 a.sc", "<key>com.github.googlei18n.ufo2ft.useProductionNames</key><true/>");
    assert_eq!(scratch.pins("a.ufo --set b=x"), [""; 0]);
    scratch.rename("a.ufo --set a=x --in-place").exits(0);
    assert_eq!(scratch.names("a.ufo"), [".notdef uni0061 uni0062 uni0061.sc"]);
}

#[test]
fn production_names_that_no_pin_can_keep_change_only_when_asked() {
    let scratch = with_ufo("a be-cy");
    scratch.refuses("a.ufo --set a=x", "be-cy would become becy");
    scratch.refuses("a.ufo --set a=x --no-production-names", "production names are off");
    scratch.rename("a.ufo --set a=x --no-pins --in-place").exits(0);
    assert_eq!(scratch.names("a.ufo"), [".notdef x be-cy"]);
}

#[test]
fn a_goadb_gets_the_new_names_and_lines_for_glyphs_that_had_none() {
    let scratch = with_ufo("a be-cy m n o");
    scratch.write("GOADB", "# be-cy\r\nuni0431\tbe-cy\tuni0431\r\na\ta\r\nitalic\tother");
    scratch.write("a.ufo/features.fea", "@a = [be-cy uni0431];");
    scratch.write("GlyphOrderAndAliasDB", "uni0061 a\n");
    scratch.refuses("a.ufo --set m=x --no-pins", "add --goadb GlyphOrderAndAliasDB, and otherwise --no-goadb");
    scratch.rename("a.ufo --set m=x --no-pins --no-goadb").exits(0);
    let list = || scratch.names("a.ufo --goadb GOADB");
    let before = list();
    scratch.refuses("a.ufo --goadb GOADB --set a=other", "GOADB:4 has that name already");
    scratch.refuses("a.ufo --goadb GOADB --set a=uni0431", "features.fea:1 has that name already");
    scratch.rename("a.ufo --goadb GOADB --set be-cy=uni0431 --set n=b --in-place").exits(0);
    assert_eq!(
        scratch.text("GOADB"),
        "# be-cy\r\nuni0431\tuni0431\tuni0431\r\na\ta\r\nitalic\tother\r\nm\tm\r\nn\tb\r\n"
    );
    assert_eq!(list(), before);
}

#[test]
fn a_scheme_gives_what_it_can_and_says_what_it_keeps() {
    let (scratch, sources) = Scratch::with_each_source(&format!(
        "{} uni0431=0431 be-cy uni0432=0432 uni0433=0433",
        GLYPHS.replace("-part", "")
    ));
    for source in sources {
        let ran = scratch.rename(&format!("{source} --to nice --keep uni0432 --set uni0433=ge --in-place")).exits(0);
        ran.says("not be-cy, as it would be a duplicate").says("protected by --keep");
        assert_eq!(scratch.working_names(source), ".notdef A A-cy A-cy.sc acutecomb f_i uni0431 be-cy uni0432 ge");
    }
    scratch.rename("3.glyphs --to uni --in-place").exits(0);
    assert!(scratch.working_names("3.glyphs").starts_with(".notdef uni0041 uni0410 uni0410.sc uni0301"));
    scratch.run("rename 3.glyphs --to nice").fails_with("add --working-names");
}

#[test]
fn a_clash_or_a_name_that_cannot_be_spelled_is_refused_with_its_line() {
    let scratch = with_ufo("a b c>see");
    scratch.write("a.ufo/glyphs.old/contents.plist", plist("<key>sketch</key><string>s.glif</string>"));
    scratch.write("a.ufo/glyphs.old/s.glif", "<glyph name=\"sketch\"/>");
    scratch.write("a.ufo/groups.plist", plist("<key>g</key><array><string>gone</string></array>"));
    scratch.write("a.ufo/features.fea", "@a = [a];");
    for (rows, message) in [
        (
            "c,x\na,b",
            "line 3: cannot rename a to b: it would be a duplicate: a glyph has that name at a.ufo/glyphs/contents.plist:",
        ),
        ("a,sketch", "glyphs.old/contents.plist:4"),
        ("a,x\nb,x", "line 3: cannot rename b to x: it would be a duplicate: a gets that name"),
        ("a,gone", "groups.plist:4 has that name already"),
        ("a,2a", "line 2: cannot rename a to 2a: feature code cannot spell that name"),
        ("b,x y", "it has a space"),
        ("b,ä", "it has `ä`"),
        ("a,.notdef", "knows .notdef by its name"),
    ] {
        scratch.write("map.csv", format!("old,new\n{rows}\n"));
        scratch.refuses("a.ufo --map map.csv", message);
    }
    scratch.refuses("a.ufo --set ä=a --reverse", "cannot spell");
    scratch.rename("a.ufo --set ä=c --reverse --in-place").exits(0);
    scratch.rename("a.ufo --set b=gone --force --in-place").exits(0);
    assert_eq!(scratch.working_names("a.ufo"), ".notdef a gone ä");
}

#[test]
fn what_cannot_be_followed_is_refused_unless_forced() {
    let parameter = |value| format!("customParameters = ({{name = \"Remove Glyphs\"; value = (\"{value}\");}});\n");
    for (more, harmless, message) in [
        (
            feature("smcp", "sub a by $[name endswith '.sc'];"),
            "a.sc=b.sc",
            "a.glyphs:7: the predicate $[name endswith '.sc']",
        ),
        (feature("smcp", "sub $[case == upper] by a;"), "a=a", "the predicate"),
        (feature("smcp", "include(gone.fea);"), "a=a", "gone.fea is missing"),
        (feature("smcp", "swap a.sc;"), "a=b", "a.sc stands in this feature code"),
        (parameter("*.sc"), "a.sc=b.sc", "`*.sc` matches only one of a.sc and its new name x"),
    ] {
        let scratch = with_glyphs("a=0061 a.sc", &more);
        scratch.rename(&format!("a.glyphs --set {harmless}")).exits(0);
        scratch.refuses("a.glyphs --set a.sc=x", message);
        scratch.rename("a.glyphs --set a.sc=x --force --in-place").exits(0).says(message);
        assert!(scratch.text("a.glyphs").contains("glyphname = x;"));
    }
    let scratch = with_ufo("a b c");
    scratch.write("a.ufo/features.fea", "pos [a # first\n- c] 10;");
    scratch.refuses("a.ufo --set b=x", "features.fea:1: b stands in a broken range");
    let scratch = with_ufo("a b");
    scratch.write("a.ufo/data/com.github.fonttools.ttx/T_S_I__1.ttx", "<TSI1>\n<glyphProgram name=\"a\"/></TSI1>");
    scratch.refuses("a.ufo --set a=x", "T_S_I__1.ttx:2: a stands in a table or VTT program");
    scratch.rename("a.ufo --set b=x").exits(0);
}

#[test]
fn a_range_of_very_long_names_is_past_the_limit() {
    let (scratch, stem) = (with_ufo("a"), "n".repeat(200_000));
    scratch.write("a.ufo/features.fea", format!("pos [{stem}000 - {stem}999] 10;"));
    scratch.refuses("a.ufo --set a=x", "steps to spell out ranges");
}

#[test]
fn categories_that_a_ufo_leaves_to_its_names_are_not_changed_unawares() {
    let filter = "<key>com.github.googlei18n.ufo2ft.filters</key>\
                  <array><dict><key>name</key><string>propagateAnchors</string></dict></array>";
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "a acutecomb", filter);
    scratch.rename("a.ufo --set a=x --set acutecomb=uni0301").exits(0);
    scratch.refuses("a.ufo --set acutecomb=x", "tells marks and ligatures by name");
    let categories = "<key>public.openTypeCategories</key><dict><key>acutecomb</key><string>mark</string></dict>";
    scratch.ufo("a.ufo", "a acutecomb", &[filter, categories].concat());
    scratch.rename("a.ufo --set acutecomb=x").exits(0);
}

#[test]
fn what_glyphs_reads_in_a_name_is_not_lost_unawares() {
    let scratch = with_glyphs("a=0061 a.uv001 dollar -_corner.x", "");
    scratch.refuses("a.glyphs --set a=x", "the variation sequence of a.uv001 would change");
    scratch.rename("a.glyphs --set a=x --set a.uv001=x.uv001 --set _corner.x=_corner.y").exits(0);
    scratch.refuses("a.glyphs --set _corner.x=y", "by `_corner.`");
    let alternates = scratch.text("a.glyphs").replace("layerId = m01;", "attr = {axisRules = ({min = 5;});};");
    scratch.write("a.glyphs", alternates);
    scratch.rename("a.glyphs --set dollar=euro").exits(0);
    scratch.refuses("a.glyphs --set dollar=Euro", "would change places");
    scratch.write(
        "a.glyphs",
        scratch.text("a.glyphs").replace("attr = {axisRules = ({min = 5;});};", "name = \"Bold [5]\";"),
    );
    scratch.rename("a.glyphs --set dollar=Euro").exits(0);
    scratch.write("a.glyphs", scratch.text("a.glyphs").replace(".formatVersion = 3;", ""));
    scratch.refuses("a.glyphs --set dollar=Euro", "would change places");
}

#[test]
fn what_glyphs_may_do_later_gets_a_warning() {
    let scratch =
        with_glyphs("a a.sc b", &feature("smcp", "sub a by a.sc;").replace("code =", "automatic = 1;\ncode ="));
    scratch.package("a.glyphspackage", 3, "a b");
    let warnings =
        |arguments| scratch.json(&format!("rename --working-names {arguments}"))["fonts"][0]["warnings"].to_string();
    assert!(warnings("a.glyphs --set a.sc=x").contains("automatic features"));
    assert!(warnings("a.glyphspackage --set a=b --set b=x").contains("the file that is named for another"));
    assert_eq!([warnings("a.glyphs --set b=x"), warnings("a.glyphspackage --set a=x")], ["[]"; 2]);
}

#[test]
fn the_plan_counts_references_and_lists_leftovers() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "a a.sc b>bee", "<key>com.example.favourites</key>\n<array><string>a</string></array>\n");
    scratch.write("a.ufo/data/notes/todo.txt", "\nwiden a.sc.\n");
    scratch.write("a.ufo/data/image.png", b"\x89PNG\0 a ");
    scratch.write("a.ufo/features.fea", "# a word or two\n# sub a by a.sc;\n@a = [a a.sc b];");
    let plan = &scratch.json("rename a.ufo --working-names --set a=x --set a.sc=x.sc")["fonts"][0];
    let leftover = |path, line, names: &[&str], prose| json!({"location": {"path": path, "line": line}, "names": names, "prose": prose});
    let leftovers = [
        leftover("a.ufo/lib.plist", 5, &["a"], false),
        leftover("a.ufo/features.fea", 2, &["a", "a.sc"], true),
        leftover("a.ufo/data/notes/todo.txt", 2, &["a.sc"], false),
    ];
    assert_eq!(plan["leftovers"], json!(leftovers));
    assert_eq!(plan["references"][1], json!({"path": "a.ufo/features.fea", "counts": {"feature-code": 2}}));
    let ran = scratch.rename("a.ufo --set a=x --set a.sc=x.sc --set gone=y");
    ran.says("a.ufo/glyphs*")
        .says("glyphs 4 (in 3 files)")
        .says("a.ufo/lib.plist:5  a")
        .warns("no glyph is named gone");
}

fn two_designspaces() -> Scratch {
    let scratch = Scratch::with(&[]);
    for master in ["light", "bold", "wide"] {
        scratch.ufo(&format!("masters/{master}.ufo"), "a b", "");
        scratch.write(&format!("masters/{master}.ufo/features.fea"), "include(../shared.fea);");
    }
    scratch.write("shared.fea", "@a = [a a b];");
    scratch.write(
        "weight.designspace",
        designspace(&["masters/light.ufo", "masters/bold.ufo", "masters/../masters/bold.ufo"], ""),
    );
    scratch.write("more/width.designspace", designspace(&["../masters/light.ufo", "../masters/wide.ufo"], ""));
    scratch
}

#[test]
fn shared_files_are_swapped_once() {
    for paths in [".", "weight.designspace more/width.designspace masters/light.ufo"] {
        let scratch = two_designspaces();
        let ran = scratch.rename(&format!("{paths} --set a=b --set b=a --in-place")).exits(0);
        assert_eq!((ran.stderr, scratch.text("shared.fea")), (String::new(), "@a = [b b a];".into()));
        for master in ["masters/light.ufo", "masters/bold.ufo", "masters/wide.ufo"] {
            assert_eq!([&scratch.working_names(master), &scratch.names(master)[0]], [".notdef b a", ".notdef a b"]);
        }
    }
}

#[test]
fn a_neighbour_that_would_be_left_stale_is_named() {
    let scratch = two_designspaces();
    let ran =
        scratch.rename("weight.designspace --set a=x").exits(0).warns("more/width.designspace would be left stale");
    assert_eq!(ran.stderr.lines().count(), 1);
    scratch.rename("masters/bold.ufo --set a=x").warns("weight.designspace would be left stale");
    assert_eq!(scratch.rename("weight.designspace --set a=x --out-dir out").exits(0).stderr, "");
    assert_eq!([scratch.text("out/shared.fea"), scratch.text("shared.fea")], ["@a = [x x b];", "@a = [a a b];"]);
    assert_eq!(scratch.working_names("out/weight.designspace"), ".notdef x b");
}

#[test]
fn one_source_that_fails_stops_all() {
    let scratch = two_designspaces();
    scratch.write("z.glyphs", "{glyphs = (");
    scratch.refuses(". --set a=x", "z.glyphs: line 1");
    scratch.refuses("weight.designspace shared.fea --set a=x", "shared.fea");
}

#[test]
fn an_include_is_not_followed_out_of_the_project_to_write() {
    let (scratch, outside) = (with_ufo("a b"), Scratch::with(&[("far.fea", b"@a = [a];")]));
    scratch.write("a.ufo/features.fea", format!("include({});", outside.path("far.fea").display()));
    scratch.refuses("a.ufo --set a=x --force", "lies outside the project");
    scratch.rename("a.ufo --set b=x --in-place").exits(0);
    assert_eq!(outside.text("far.fea"), "@a = [a];");
}

#[test]
fn a_saved_map_undoes_several_runs() {
    for undo in ["undo.json", "undo.csv"] {
        let scratch = with_ufo(GLYPHS);
        let before = scratch.text("a.ufo/glyphs/contents.plist");
        scratch.rename(&format!("a.ufo --set A=x --export-map {undo} --dry-run")).warns("is not written");
        let chain = "--set A=f_i --set f_i=acutecomb --set acutecomb=x";
        for renames in [chain, &format!("{chain} --in-place"), "--to nice --set acutecomb=y --set part=z --in-place"] {
            scratch.rename(&format!("a.ufo {renames} --export-map {undo}")).exits(0);
        }
        assert_eq!(scratch.working_names("a.ufo"), ".notdef A A-cy A-cy.sc acutecomb y");
        scratch.refuses(&format!("a.ufo --map {undo} --reverse --export-map {undo}"), "is its own undo");
        scratch.rename(&format!("a.ufo --map {undo} --reverse --in-place")).exits(0);
        assert_eq!(scratch.text("a.ufo/glyphs/contents.plist"), before);
        scratch.refuses("a.ufo --set A=x --export-map a.ufo", "saved as .csv");
    }
}

#[test]
fn a_saved_swap_is_not_continued() {
    let scratch = with_ufo("a b");
    for destination in ["--quiet", "--in-place"] {
        scratch.rename(&format!("a.ufo --set a=b --set b=a --export-map undo.csv {destination}")).exits(0);
    }
    scratch.refuses("a.ufo --set a=x --export-map undo.csv", "undo.csv, line 2: it has a swap");
}

#[test]
fn hundreds_of_files_are_written_as_one() {
    let names: Vec<_> = (0..300).map(|at| format!("g{at}")).collect();
    let scratch = with_ufo(&names.join(" "));
    scratch.write("map.csv", names.iter().map(|name| format!("{name},new.{name}\n")).collect::<String>());
    let (before, last) = (scratch.snapshot(), scratch.path("a.ufo/glyphs/g99.glif"));
    let writable = last.metadata().unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    std::fs::set_permissions(&last, read_only).unwrap();
    scratch.refuses("a.ufo --map map.csv", "g99.glif: cannot be written: it is read-only");
    std::fs::set_permissions(&last, writable).unwrap();
    scratch.rename("a.ufo --map map.csv --in-place").says("Renamed 300 glyphs at 900 places");
    assert!(scratch.snapshot().keys().eq(before.keys()));
    scratch.rename("a.ufo --map map.csv --in-place --reverse").exits(0);
    assert_eq!(scratch.snapshot(), before);
}

#[test]
fn a_file_that_is_included_again_is_read_in_each_block() {
    let scratch = with_ufo("a a.alt");
    let in_names = "table name { include(rule.fea); } name;\n".repeat(2);
    let in_features = "feature salt { include(rule.fea); } salt;\n".repeat(3);
    scratch.write("a.ufo/features.fea", in_names + &in_features);
    scratch.write("rule.fea", "sub a by a.alt; # a.alt is wider\n");
    scratch.rename("a.ufo --set a.alt=x --in-place").exits(0).says("rule.fea:1  a.alt");
    assert_eq!(scratch.text("rule.fea"), "sub a by x; # a.alt is wider\n");
}

#[test]
fn a_file_that_is_included_thousands_of_times_is_refused() {
    let scratch = with_ufo("a a.alt");
    scratch.write("rule.fea", format!("#{}\n", " ".repeat(6000)));
    scratch.write("a.ufo/features.fea", "include(rule.fea);\n".repeat(500));
    scratch.rename("a.ufo --set a.alt=x").exits(0);
    scratch.write("a.ufo/features.fea", "include(rule.fea);\n".repeat(9000));
    scratch.rename("a.ufo --set a.alt=x").fails_with("past a limit: rule.fea is included so often");
}
