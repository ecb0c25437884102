use super::*;
use crate::font::Face;
use crate::rename::tests::names_of;
use crate::rename::{Plan, Request, plan_faces};

type Outcome<T> = std::result::Result<T, String>;

const FONT: &str = "be-cy=0431 blank=0020 B=0041 A=0042 orn";
const RENAMED: &str = "uni0431 space A B orn";

fn planned(face: &Face, file: &str, content: &[u8], reverse: bool, respell: bool) -> Outcome<(Plan, MapOutcome)> {
    let mut map = NameMap::new(reverse, None);
    map.add_file(file.as_ref(), content, None)?;
    let request = Request { map: Some(map), respell, ..Request::default() };
    Ok(plan_faces(std::slice::from_ref(face), "a.ttf".as_ref(), &request).map_err(|error| error.to_string())?.remove(0))
}

fn mapped(file: &str, content: impl AsRef<[u8]>) -> Outcome<String> {
    planned(&Face::sketch(FONT), file, content.as_ref(), false, false).map(|(plan, _)| names_of(&plan))
}

#[test]
fn every_format_and_habit_gives_the_same_names() {
    let rows = "be-cy,uni0431\nblank,space\nB,A\nA,B\nve-cy,uni0432\n";
    let swapped = "uni0431,be-cy\nspace,blank\nA,B\nB,A\n";
    let entries: String =
        rows.lines().map(|row| format!("<key>{}</string>\n", row.replace(',', "</key><string>"))).collect();
    let files: [(&str, Vec<u8>); 16] = [
        ("m.csv", rows.into()),
        ("m.txt", rows.into()),
        ("m.txt", rows.replace(',', "\t").into()),
        ("m.CSV", format!("NEW NAME,Old name\n{swapped}").into()),
        ("m.csv", format!("Renames, version 2\n\nfrom,to\n{rows},\nChecked by the team\n").into()),
        ("m.csv", format!("Renames\n{rows}").into()),
        ("m.csv", format!("sep=;\n{}", rows.replace(',', " ; ").replace('\n', ";\r\n")).into()),
        ("m.csv", [b"Umbenennung f\xFCr v2;\n;\n", rows.replace(',', ";").as_bytes()].concat()),
        (
            "m.csv",
            format!(
                "id,production,source,note\n{}",
                swapped.lines().map(|row| format!("1,{row},\"a, b\"\n")).collect::<String>()
            )
            .into(),
        ),
        ("m.csv", rows.lines().map(|row| format!("\"{}\"\n", row.replace(',', "\", \""))).collect::<String>().into()),
        (
            "m.tsv",
            format!("\u{FEFF}old,new\r\n{rows}").replace(',', "\t").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ),
        ("GlyphOrderAndAliasDB", swapped.replace(',', "\t").into()),
        (
            "m.txt",
            format!(
                "# final source\n{}",
                swapped
                    .replace(",blank", " blank uni0020,uni00A0 # both")
                    .replace(",b", " b")
                    .replace(",A", " A")
                    .replace(",B", " B")
            )
            .replace('\n', "\r")
            .into(),
        ),
        ("m.json", format!("\u{FEFF}{{\"{}\"}}", rows.trim().replace(',', "\": \"").replace('\n', "\",\n\"")).into()),
        (
            "lib.plist",
            format!("<plist><dict><key>public.postscriptNames</key><dict>{entries}</dict></dict></plist>").into(),
        ),
        ("m.csv", format!("{rows}{rows}").into()),
    ];
    for (file, content) in files {
        assert_eq!(mapped(file, &content).as_deref(), Ok(RENAMED), "{file}: {}", String::from_utf8_lossy(&content));
    }
}

#[test]
fn refusals_name_the_line_and_the_cause() {
    let twice = "<plist><dict><key>public.postscriptNames</key><dict>\n<key>A</key><string>x1</string>\n<key>A</key><string>x2</string></dict></dict></plist>";
    for (file, content, expected) in [
        ("m.csv", &b"orn,orn1\n\nbe-cy,A\n"[..], "m.csv, line 3: cannot rename be-cy to A: it would be a duplicate"),
        ("m.csv", b"A,x1\nB,x1\n", "it would be a duplicate: m.csv, line"),
        ("m.csv", b"be-cy,1be\n", "m.csv, line 1: cannot rename be-cy to 1be: that name is illegal"),
        ("m.csv", b".notdef,missing\n", "must be .notdef"),
        ("m.csv", b"be-cy,x1\nbe-cy,x2\n", "m.csv, line 2: be-cy is renamed twice"),
        ("m.json", b"{\"A\": \"x1\",\n\"A\": \"x2\"}", "m.json, line 2: A is renamed twice"),
        ("lib.plist", twice.as_bytes(), "lib.plist, line 3: A is renamed twice"),
        ("m.csv", b"A,x1\nB,\n", "m.csv, line 2: expected an old and a new name"),
        ("m.csv", b"A,x1\nB x2\n", "m.csv, line 2: expected an old and a new name"),
        ("m.csv", b"A;x1\nB,x2\norn,x3\n", "m.csv, line 1: expected an old and a new name"),
        ("m.csv", b"1,A,x1\n", "m.csv, line 1: it is ambiguous"),
        ("m.txt", b"A\tx1\n", "m.txt: it is ambiguous which column"),
        ("m.csv", b"A,x1\n\xE9,x2\n", "m.csv, line 2: `é` to `x2` is in an unknown code page"),
        ("m.xlsx", b"PK\x03\x04", "save the sheet as CSV"),
        ("m.json", b"{\"schema_version\": 2}", "needs a newer glyphlint"),
        ("m.csv", b"old,new\n", "holds no names"),
    ] {
        let error = mapped(file, content).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn entries_for_other_glyphs_are_counted() {
    let (plan, outcome) =
        planned(&Face::sketch(FONT), "m.csv", b"uni0431,be-cy\nx1,x-2\norn,orn\n", false, false).unwrap();
    assert_eq!((plan.changes_font(), outcome.matched, outcome.unmatched, outcome.matched_in_reverse), (false, 0, 2, 1));
}

#[test]
fn the_map_wins_over_the_scheme_and_others_make_way() {
    let face = Face::sketch("foo foo.alt a=0061 a.sc");
    assert_eq!(names_of(&planned(&face, "m.csv", b"foo,a.sc\n", false, true).unwrap().0), "a.sc a.sc.alt a a.sc.1");
}

fn exported(face: &Face, format: MapFormat, existing: Option<&str>) -> (Plan, String) {
    let plan = plan_faces(std::slice::from_ref(face), "".as_ref(), &Request { respell: true, ..Request::default() })
        .unwrap()
        .remove(0)
        .0;
    let font = Exported { path: "a.ttf".into(), output: None, face: face.clone(), plan: plan.clone() };
    (plan, export(&[font], format, existing).unwrap().0)
}

#[test]
fn every_export_applies_and_reverses() {
    let face = Face::sketch(
        r##"\x3Dcmd|x=0041 @at -dash 'q \x20pad\x20 a,b;"c" #hash <x\x3E& \xD8\xA8=0628 \xFF1 \x5Cx41 from to"##,
    );
    for (format, file) in MapFormat::ALL.into_iter().zip(["goadb", "m.csv", "m.tsv", "m.json", "lib.plist", "m.json"]) {
        let (plan, text) = exported(&face, format, None);
        assert_eq!(planned(&face, file, text.as_bytes(), false, false).unwrap().0.after, plan.after, "{text}");
        assert_eq!(
            planned(&face.renamed(plan.after), file, text.as_bytes(), true, false).unwrap().0.after,
            plan.before,
            "{text}"
        );
        if format == MapFormat::Csv {
            assert!(text.split([',', '\n']).all(|cell| !cell.starts_with(['=', '@', '-', '+'])), "{text}");
        }
    }
}

#[test]
fn a_saved_plan_undoes_duplicates_and_checks_the_names() {
    let face = Face::sketch("a-b a-b - A=0042");
    let (plan, text) = exported(&face, MapFormat::Plan, None);
    let after =
        |face: &Face, reverse| planned(face, "plan.json", text.as_bytes(), reverse, false).map(|(plan, _)| plan.after);
    assert_eq!(after(&face.renamed(plan.after.clone()), true), Ok(plan.before.clone()));
    assert_eq!(after(&face, true), Ok(plan.before), "undoing twice does nothing");
    assert!(
        after(&Face::sketch("a-b a-b - C"), false).unwrap_err().contains("glyph #4 is `C`, and the plan expects `A`")
    );
}

#[test]
fn exporting_into_a_lib_keeps_the_rest_and_follows_source_names() {
    let lib = "<plist><dict><key>com.example</key><true/><key>public.postscriptNames</key><dict><key>delta-gr</key><string>Delta</string></dict></dict></plist>";
    let text =
        exported(&Face::sketch("Delta=0394"), MapFormat::Plist, Some(lib)).1.split_whitespace().collect::<String>();
    assert!(
        text.contains("<key>com.example</key><true/>")
            && text.contains("<dict><key>delta-gr</key><string>uni0394</string></dict>"),
        "{text}"
    );
}

#[test]
fn a_goadb_lists_every_glyph_with_the_code_points_that_its_name_does_not_imply() {
    let text = exported(&Face::sketch("blank=0020,00A0 A=0041 icon=E000 orn"), MapFormat::Goadb, None).1;
    assert_eq!(text, ".notdef\t.notdef\nspace\tblank\tuni0020,uni00A0\nA\tA\nicon\ticon\tuniE000\norn\torn\n");
}
