use super::tests::planned;
use super::*;
use crate::font::Face;
use crate::rename::Plan;
use crate::rename::tests::plan_with;

fn respelled(face: &Face) -> Plan {
    plan_with(face, Default::default())
}

/// The file's new text and the warnings, or why it is refused.
fn export(
    face: &Face,
    plan: &Plan,
    file: &str,
    format: MapFormat,
    existing: Option<&str>,
) -> std::result::Result<(String, String), String> {
    let mut export = MapExport::default();
    export.add("a.ttf".as_ref(), face, plan).map_err(|error| error.to_string())?;
    let written =
        export.write(file.as_ref(), format, existing.map(str::as_bytes)).map_err(|problem| problem.in_file(file))?;
    let warnings: Vec<_> = written.warnings.iter().map(|problem| problem.in_file(file)).collect();
    Ok((String::from_utf8(written.bytes).unwrap(), warnings.join("\n")))
}

/// Exports renames such as "a>b c>d" into a file, and then again, which must change nothing more.
#[track_caller]
fn update(rows: &str, renames: &str, file: &str, existing: &str) -> (String, String) {
    let (face, format) = (Face::sketch(rows), MapFormat::from_file_name(file.as_ref()).unwrap());
    let plan =
        planned(&face, "m.csv", renames.replace(' ', "\n").replace('>', ",").as_bytes(), false, false).unwrap().0;
    let (text, warnings) = export(&face, &plan, file, format, Some(existing)).unwrap();
    assert_eq!(export(&face, &plan, file, format, Some(&text)).unwrap().0, text, "the second export");
    (text, warnings)
}

#[test]
fn every_export_applies_and_reverses() {
    let face = Face::sketch(
        r##"\x3Dcmd|x=0041 @at -dash 'q \x20pad\x20 a,b;"c" #hash <x\x3E& \xD8\xA8=0628 \xFF1 \x5Cx41 from to"##,
    );
    let plan = respelled(&face);
    for (format, file) in MapFormat::ALL.into_iter().zip(["goadb", "m.csv", "m.tsv", "m.json", "lib.plist"]) {
        let (text, _) = export(&face, &plan, file, format, None).unwrap();
        let after = |face: &Face, reverse| planned(face, file, text.as_bytes(), reverse, false).unwrap().0.after;
        assert_eq!(after(&face, false), plan.after, "{text}");
        assert_eq!(after(&face.renamed(plan.after.clone()), true), plan.before, "{text}");
        assert_eq!(export(&face, &plan, file, format, Some(&text)), Ok((text.clone(), String::new())));
        if format == MapFormat::Csv {
            assert!(text.split([',', '\n']).all(|cell| !cell.starts_with(['=', '@', '-', '+'])), "{text}");
        }
    }
}

#[test]
fn a_new_goadb_lists_every_glyph_with_the_code_points_that_its_name_does_not_imply() {
    let face = Face::sketch("blank=0020,00A0 A=0041 icon=E000 orn");
    let (text, _) = export(&face, &respelled(&face), "goadb", MapFormat::Goadb, None).unwrap();
    assert_eq!(text, ".notdef\t.notdef\nspace\tblank\tuni0020,uni00A0\nA\tA\nicon\ticon\tuniE000\norn\torn\n");
}

#[test]
fn a_goadb_changes_only_in_its_production_names_and_keeps_its_encoding() {
    for (rows, renames, before, after) in [
        // A third column stays, and so does all around it.
        (
            "Delta=0394",
            "Delta>uni0394",
            "\u{FEFF}Delta\tD.gr  u0394 # é\r\n\r\nx\tx",
            "\u{FEFF}uni0394\tD.gr  u0394 # é\r\n\r\nx\tx",
        ),
        ("afii10017=0410", "afii10017>uni0410", "afii10017 A-cy\n", "uni0410 A-cy\n"),
        // The new name would give no code point, or another.
        ("fi=FB01", "fi>f_i", "fi\tfi # liga\n", "f_i\tfi\tuniFB01 # liga\n"),
        ("A=0041 B=0042", "A>B B>A", "A A\nB B\n", "B A uni0041\nA B uni0042\n"),
        (
            "mu=03BC uni00B5=00B5",
            "mu>uni03BC uni00B5>mu",
            "mu mu uni03BC\nuni00B5 micro\n",
            "uni03BC mu uni03BC\nmu micro uni00B5\n",
        ),
        // Another style's `uni` name would take the code point from a listed one.
        ("ch=00C6", "ch>AE", "uni00C6 AE.it\nch AE uni00C6\n", "uni00C6 AE.it\nAE AE uni00C6\n"),
        // That does not matter if the listed name goes too.
        (
            "G1=0122 Gcedilla",
            "G1>uni0122 Gcedilla>uni0122.1",
            "G1 one uni0122\nGcedilla two\n",
            "uni0122 one uni0122\nuni0122.1 two\n",
        ),
        ("a.x b.x", "a.x>b.x b.x>a.x", "a.x one\nb.x two\n", "b.x one\na.x two\n"),
        ("orn", "orn>orn1", "orn a\norn a.it\n", "orn1 a\norn1 a.it\n"),
        ("A=0041 be-cy.sc", "be-cy.sc>uni0431.sc", "A\tA\rx\tx", "A\tA\rx\tx\runi0431.sc\tbe-cy.sc\r"),
        ("orn", "orn>orn1", "# to come\n", "# to come\n.notdef\t.notdef\norn1\torn\n"),
    ] {
        assert_eq!(update(rows, renames, "goadb", before), (after.into(), String::new()));
    }
}

#[test]
fn a_goadb_line_is_kept_where_makeotf_would_build_something_else() {
    for (rows, renames, before, warning) in [
        (
            "g1",
            "g1>uni0915",
            "x x\ng1 ka\n",
            "goadb, line 2: g1 is not renamed to uni0915: makeotf would give the glyph U+0915",
        ),
        ("g1", "g1>afii10017", "g1 ka\n", "makeotf would give the glyph U+0410"),
        ("Delta=0394", "Delta>uni0394", "Delta Delta\n", "makeotf gives the line U+2206, and the font does not"),
        ("orn", "orn>x1", "orn a\nx1 italic\n", "line 2 has that production name already"),
        ("a1 a2", "a1>a2 a2>x1", "a1 a\na2 b\nx1 italic\n", "a1 is not renamed to a2: it goes with another rename"),
        (
            "inc=2206",
            "inc>uni2206",
            "inc inc uni2206\nDelta Delta.it\n",
            "would then encode Delta on line 2 differently",
        ),
        ("be-cy=0431", "be-cy>uni0431", "afii10066 be-cy\n", "it is a working name, which line 1 makes afii10066"),
        ("be-cy=0431", "be-cy>be", "uni0431 b-cy\n", "line 1 has its code point, U+0431"),
    ] {
        let (text, warnings) = update(rows, renames, "goadb", before);
        assert!(text == before && warnings.contains(warning), "{text}{warnings}");
    }
}

#[test]
fn a_lib_keeps_its_layout_and_follows_working_names() {
    let lib = |names: &str| {
        let members = "  <!-- ours -->\n  <key>com.example</key>\n  <real>1.50</real>\nNAMES  <key>z</key><true/>\n";
        format!("<?xml version='1.0'?>\n<plist>\n<dict>\n{members}</dict>\n</plist>")
            .replace("NAMES", names)
            .replace('\n', "\r\n")
    };
    let names = |pairs: &str| {
        let member = |(key, value)| format!("    <key>{key}</key>\n    <string>{value}</string>\n");
        let members: String = pairs.split(' ').filter_map(|pair| pair.split_once('>')).map(member).collect();
        lib(&format!("  <key>public.postscriptNames</key>\n  <dict>\n{members}  </dict>\n"))
    };
    let (rows, renames) = ("Delta=0394 uni2206=2206 e-x", "Delta>uni0394 uni2206>Delta e-x>ex");
    for (before, after) in [
        (names("Delta.gr>Delta increment>uni2206"), names("Delta.gr>uni0394 e-x>ex increment>Delta")),
        (names("z>z a>a"), names("z>z a>a Delta>uni0394 e-x>ex uni2206>Delta")),
        (lib("  <key>public.postscriptNames</key>\n  <dict/>\n"), names("Delta>uni0394 e-x>ex uni2206>Delta")),
        (lib(""), names("Delta>uni0394 e-x>ex uni2206>Delta")),
    ] {
        assert_eq!(update(rows, renames, "lib.plist", &before).0, after);
    }
}

#[test]
fn a_swap_goes_into_a_lib_once() {
    let lib = |first: &str, second: &str| {
        let order = "<key>public.glyphOrder</key><array><string>one</string><string>two</string></array>";
        let names = format!("<key>one</key><string>{first}</string><key>two</key><string>{second}</string>");
        format!("<plist><dict>{order}<key>public.postscriptNames</key><dict>{names}</dict></dict></plist>")
    };
    assert_eq!(update("a.x b.x", "a.x>b.x b.x>a.x", "lib.plist", &lib("a.x", "b.x")).0, lib("b.x", "a.x"));
}

#[test]
fn a_table_keeps_the_rows_of_other_fonts_and_of_earlier_runs() {
    let before = "old,new\nitalic,italic1\nDelta,uni0394\norn,orn1\ng1,g2\n";
    let (text, warnings) = update("uni0394=0394 orn g1", "orn>orn2", "m.csv", before);
    assert_eq!(text, "old,new\nitalic,italic1\nDelta,uni0394\norn,orn2\n");
    assert!(warnings.contains("orn to orn1 is dropped") && warnings.contains("g1 to g2 is dropped"));
}

#[test]
fn only_a_map_of_the_same_format_is_touched() {
    let face = Face::sketch("Delta=0394");
    let files = [
        ("Family.glyphs", "{\n.appVersion = \"3260\";\nfamilyName = Family;\n}\n"),
        ("Family.sfd", "SplineFontDB: 3.2\nFontName: Family\n"),
        ("features.fea", "languagesystem DFLT dflt;\ninclude(../kern.fea);\n"),
        ("notes.txt", "Do not delete this file\n"),
        ("todo.csv", "later\n"),
        ("prices.csv", "style,price\nBold,30\n"),
        ("annotated.csv", "old,new,note\nDelta,uni0394,asked for by the client\n"),
        ("package.json", "{\"name\": \"fonts\", \"version\": \"1.0.0\"}"),
        ("plan.json", "{\"schema_version\": 1, \"fonts\": []}"),
        ("fontinfo.plist", "<plist><dict><key>familyName</key><string>Family</string></dict></plist>"),
    ];
    let maps = [
        (MapFormat::Goadb, "uni0394\tDelta\n# c\n"),
        (MapFormat::Csv, "old,new\na,b\n"),
        (MapFormat::Tsv, "old\tnew\na\tb\n"),
    ];
    for format in MapFormat::ALL.into_iter().filter(|&format| format != MapFormat::Plan) {
        let other_maps = maps.iter().filter(|(own, _)| *own != format).map(|&(_, text)| ("map", text));
        for (file, text) in files.into_iter().chain(other_maps) {
            let outcome = export(&face, &respelled(&face), file, format, Some(text));
            assert!(
                outcome.as_ref().is_err_and(|error| error.contains("left as it is")),
                "{format:?} over {text}: {outcome:?}"
            );
        }
    }
}
