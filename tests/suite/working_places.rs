//! Each place where a working name stands, and each that only looks like one. In these texts `«old»` is a reference
//! and must become `new`, and every plain `old` must stay.

mod missing;

use crate::support::Scratch;
use crate::support::sources::{designspace, plist};

const RENAME: &str = "--working-names --no-pins --in-place";

fn assert_renamed(scratch: &Scratch, source: &str, files: &[(&str, &str)], [old, new]: [&str; 2]) {
    let with = |text: &str, name: &str| text.replace("old", old).replace(&format!("«{old}»"), name);
    files.iter().for_each(|(path, text)| scratch.write(path, with(text, old)));
    let before = scratch.snapshot();
    scratch.run(&format!("rename {source} --set {old}={} {RENAME}", new.trim_start_matches('\\'))).exits(0);
    files.iter().for_each(|(path, text)| assert_eq!(scratch.text(path), with(text, new), "{path}"));
    scratch.run(&format!("rename {source} --set {old}={} {RENAME} --reverse", new.trim_start_matches('\\'))).exits(0);
    assert_eq!(scratch.snapshot(), before);
}

const CODE: &str = r#"# old is in a comment
languagesystem DFLT dflt;
@old = [«old» b];
@one = «old»;
anchorDef 1 2 old;
valueRecordDef <1 2 3 4> old;
markClass [«old»] <anchor old> @marks;
lookup old { sub «old» by b; } old;
feature old {
    featureNames { name "old"; };
    script old; language old exclude_dflt;
    lookupflag UseMarkFilteringSet [«old»] IgnoreMarks;
    lookup old;
    sub b «old»' lookup old «old»;
    ignore sub «old» b', b' «old»;
    sub b from [«old» c];
    sub c by «old» «old»;
    sub «old» by NULL;
    rsub «old» b' by «old»;
} old;
feature aalt { feature old; } aalt;
feature kern {
    pos «old» <old>;
    pos b -10 «old» (wght=400:-5 old=900:-10);
    enum pos [«old» b] «old» 5;
    ignore pos «old»' b;
    pos cursive «old» <anchor old> <anchor NULL>;
    pos base «old» <anchor 1 2> mark @marks;
    pos ligature «old» <anchor 1 2> mark @marks ligComponent <anchor NULL>;
    pos mark «old» <anchor 1 2> mark @marks;
} kern;
table GDEF {
    GlyphClassDef [b], [«old»], , ;
    Attach «old» 1;
    LigatureCaretByPos «old» 100;
} GDEF;
table vmtx { VertOriginY «old» 800; } vmtx;
table BASE { HorizAxis.BaseTagList old; } BASE;
anon old { old } old;
"#;

#[test]
fn feature_code_has_names_only_where_a_compiler_expects_glyphs() {
    for names in [["zero", "new"], ["zero", r"\mark"], ["zero", r"\by"], ["zero", "b-c"]] {
        let scratch = Scratch::with(&[]);
        scratch.ufo("a.ufo", "zero b c", "");
        scratch.write("a.ufo/features.fea", "include(code.fea);");
        assert_renamed(&scratch, "a.ufo", &[("code.fea", CODE)], names);
    }
}

#[test]
fn a_keyword_is_a_glyph_where_one_is_expected() {
    let scratch = Scratch::with(&[]);
    scratch.ufo("a.ufo", "mark b", "");
    let code =
        "markClass mark <anchor 1 2> @m; feature mark { pos mark mark <anchor 1 2> mark @m; sub [mark] by b; } mark;";
    scratch.write("a.ufo/features.fea", code);
    scratch.run(&format!("rename a.ufo --set mark=x {RENAME}")).exits(0);
    let expected = "markClass x <anchor 1 2> @m; feature mark { pos mark x <anchor 1 2> mark @m; sub [x] by b; } mark;";
    assert_eq!(scratch.text("a.ufo/features.fea"), expected);
}

#[test]
fn a_range_is_spelled_out_if_it_is_touched_or_would_be_misread() {
    let code = r"@a = [a-c x]; @b = [\a - \c]; @c = [n.01 -n.03]; @d = [\1-\3];";
    for (rename, expected) in [
        ("b=sub", r"@a = [a \sub c x]; @b = [a \sub c]; @c = [n.01 -n.03]; @d = [\1-\3];"),
        ("x=a-c", r"@a = [a b c a-c]; @b = [\a - \c]; @c = [n.01 -n.03]; @d = [\1-\3];"),
        ("n.02=two", r"@a = [a-c x]; @b = [\a - \c]; @c = [n.01 two n.03]; @d = [\1-\3];"),
        ("cid00002=two", r"@a = [a-c x]; @b = [\a - \c]; @c = [n.01 -n.03]; @d = [cid00001 two cid00003];"),
    ] {
        let scratch = Scratch::with(&[]);
        scratch.ufo("a.ufo", "a b c x>x n.01 n.02 n.03 cid00001 cid00002 cid00003", "");
        scratch.write("a.ufo/features.fea", code);
        scratch.run(&format!("rename a.ufo --set {rename} --working-names --in-place")).exits(0);
        assert_eq!(scratch.text("a.ufo/features.fea"), expected);
    }
}

const LIB: &str = "
<key>com.github.googlei18n.ufo2ft.colorLayers</key><dict>
  <key>«old»</key><array><array><string>«old»</string><integer>0</integer></array></array>
  <key>b</key><dict><key>Glyph</key><string>«old»</string><key>Paint</key><dict><key>Extend</key><string>old</string></dict></dict>
</dict>
<key>com.github.googlei18n.ufo2ft.colrClipBoxes</key><array><array><array><string>«old»</string></array><array/></array></array>
<key>com.github.googlei18n.ufo2ft.filters</key><array><dict>
  <key>name</key><string>old</string><key>exclude</key><array><string>«old»</string></array>
</dict></array>
<key>com.nagwa.MATHPlugin.extendedShape</key><array><string>«old»</string></array>
<key>com.schriftgestaltung.Glyphs.glyphUserData.«old»</key><dict><key>old</key><string>old</string></dict>
<key>com.schriftgestaltung.customParameter.GSFont.DisplayStrings</key><array><string>old&amp;/«old» old</string></array>
<key>com.schriftgestaltung.customParameter.GSFont.Disable autohinting for glyphs</key><array><string>«old»</string></array>
<key>com.schriftgestaltung.customParameter.GSFontMaster.Keep Glyphs</key><array><string>«old»</string></array>
<key>com.schriftgestaltung.glyphOrder</key><array><string><![CDATA[«old»]]></string></array>
<key>public.glyphOrder</key><array><string>«old»</string><!-- old --><string>b</string></array>
<key>public.openTypeCategories</key><dict><key>«old»</key><string>old</string></dict>
<key>public.postscriptNames</key><dict><key>«old»</key><string>old</string></dict>
<key>public.skipExportGlyphs</key><array><string>«old»</string></array>
<key>public.unicodeVariationSequences</key><dict><key>FE00</key><dict><key>0061</key><string>«old»</string></dict></dict>
";

const GLIF: &str = r#"<glyph name="b" format="2">
<anchor x="0" y="0" name="old"/><guideline name="old"/><note>old</note>
<outline><component base='«old»' identifier="old"/><contour><point x="0" y="0" name="old"/></contour></outline>
<lib><dict>
<key>com.nagwa.MATHPlugin.variants</key><dict>
  <key>vVariants</key><array><string>«old»</string></array>
  <key>hAssembly</key><array><array><string>«old»</string><integer>0</integer></array></array>
</dict>
<key>com.schriftgestaltung.Glyphs.ComponentInfo</key><array><dict><key>name</key><string>«old»</string><key>anchor</key><string>old</string></dict></array>
<key>com.schriftgestaltung.Glyphs.layer.leftMetricsKey</key><string>=|«old»-10</string>
<key>com.schriftgestaltung.hints</key><array><dict><key>name</key><string>«old»</string></dict></array>
<key>public.objectLibs</key><dict><key>old</key><dict><key>GPOS_Context</key><string>lookupflag 0; «old»* [b «old»] &amp;«old»</string></dict></dict>
</dict></lib></glyph>"#;

const DESIGNSPACE: &str = r#"
<rules><rule name="old"><sub name="«old»" with="b"/><sub name="b" with="«old»"/></rule></rules>
<instances><instance name="old">
<glyphs><glyph name="«old»"><masters><master glyphname="«old»" source="old"/></masters></glyph></glyphs>
<lib><dict><key>com.schriftgestaltung.customParameters</key><array>
  <array><string>Instance Preview</string><array><string>«old»</string></array></array>
  <array><string>Rename Glyphs</string><array><string>b=«old»</string></array></array>
</array></dict></lib>
</instance></instances>
<lib><dict><key>public.skipExportGlyphs</key><array><string>«old»</string></array></dict></lib>
"#;

#[test]
fn every_place_of_a_designspace_and_its_masters_is_followed() {
    let scratch = Scratch::with(&[]);
    ["a.ufo", "sparse.ufo"].iter().for_each(|ufo| scratch.ufo(ufo, "zero b", ""));
    let sparse = "<source filename=\"sparse.ufo\" layer=\"old\"><glyph name=\"«old»\" mute=\"1\"/>\
                  <location><dimension name=\"Weight\" xvalue=\"90\"/></location></source></sources>";
    let document = designspace(&["a.ufo"], DESIGNSPACE).replacen("</sources>", sparse, 1);
    let contents = plist("<key>«old»</key><string>old.glif</string>");
    let glif = "<glyph name=\"«old»\" format=\"2\"/>";
    let files = [
        ("a.designspace", &*document),
        ("a.ufo/lib.plist", &plist(LIB)),
        ("a.ufo/glyphs/b.glif", GLIF),
        ("a.ufo/glyphs.back/contents.plist", &contents),
        ("a.ufo/glyphs.back/zero.glif", glif),
        ("sparse.ufo/glyphs/zero.glif", glif),
        ("a.ufo/groups.plist", &plist("<key>public.kern1.old</key><array><string>«old»</string></array>")),
        (
            "a.ufo/kerning.plist",
            &plist(
                "<key>«old»</key><dict><key>«old»</key><real>1</real><key>public.kern2.old</key><real>1</real></dict>",
            ),
        ),
        (
            "a.ufo/fontinfo.plist",
            &plist(
                "<key>postscriptDefaultCharacter</key><string>«old»</string><key>styleName</key><string>old</string>",
            ),
        ),
    ];
    assert_renamed(&scratch, "a.designspace", &files, ["zero", "new-cy"]);
}

const GLYPHS: &str = r##"{
.formatVersion = 3;
DisplayStrings = ("old/«old»/b old");
classes = ({code = "«old» b # old"; name = old;}, {code = «old»; name = one;});
customParameters = (
{name = glyphOrder; value = («old», b);},
{name = old; value = old;}
);
featurePrefixes = ({code = "lookup old {\012sub «old» by b;\012} old;"; name = old;});
features = (
{code = "# \"old\"\012pos «old» ${«old»:width}; pos b ${old} ; pos $[name == \"b\"] $old;"; tag = kern;},
{code = "include(gone.fea); sub «old» by b;"; disabled = 1; notes = old; tag = old;}
);
fontMaster = ({id = old; name = old; customParameters = ({name = Filter; value = "old;old;exclude:b, «old»";});});
glyphs = (
{glyphname = «old»; kernLeft = old; production = old; tags = (old);},
{
glyphname = b;
layers = ({
anchors = ({name = old; userData = {GPOS_Context = "«old» *";};});
background = {components = ({name = «old»;}); hints = ({name = «old»; type = Corner;}); shapes = ({ref = «old»;});};
hints = ({name = «old»; type = Corner;});
layerId = old;
metricWidth = "==«old»*2";
name = old;
shapes = ({anchor = old; piece = {old = 1;}; ref = «old»;});
userData = {com.nagwa.MATHPlugin.variants = {vAssembly = ((«old», 0, 0, 0));};};
});
leftMetricsKey = «old»;
metricRight = "=|«old»";
userData = {com.nagwa.MATHPlugin.variants = {hVariants = («old»);};};
}
);
instances = ({name = old; customParameters = (
{name = "Remove Glyphs"; value = («old», "*.sc", "script=old");},
{name = "Decompose Glyphs"; value = («old»);},
{name = "Disable autohinting for glyphs"; value = («old», b);},
{name = "Instance Preview"; value = (b, «old»);},
{name = "Export Glyphs"; value = («old»);},
{name = "Rename Glyphs"; value = ("«old»=b");},
{name = "Reencode Glyphs"; value = ("«old»=0030");},
{name = "Replace Feature"; value = "old; sub «old» by b;";},
{name = "Replace Class"; value = "old; b «old»";}
);});
kerningLTR = {old = {«old» = {"@MMK_R_old" = 1; «old» = 2;};};};
kerningRTL = {old = {b = {«old» = 2;};};};
kerningVertical = {old = {«old» = {b = 2;};};};
}
"##;

#[test]
fn every_place_of_a_glyphs_file_is_followed() {
    assert_renamed(&Scratch::with(&[]), "a.glyphs", &[("a.glyphs", GLYPHS)], ["zero", "new"]);
}

#[test]
fn a_package_has_its_order_and_tabs_apart() {
    let scratch = Scratch::with(&[]);
    scratch.package("a.glyphspackage", 3, "zero b");
    let files = [
        ("a.glyphspackage/order.plist", "(\n«old»,\nb\n)"),
        ("a.glyphspackage/UIState.plist", "{displayStrings = (\"/«old»\");}"),
        ("a.glyphspackage/glyphs/zero.glyph", "{glyphname = «old»;}"),
    ];
    assert_renamed(&scratch, "a.glyphspackage", &files, ["zero", "new"]);
}
