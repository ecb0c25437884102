use super::*;
use crate::font::Face;
use crate::rename::tests::names_of;
use crate::rename::{Plan, RenameRequest, plan_faces};

type Outcome<T> = std::result::Result<T, String>;

const FONT: &str = "be-cy=0431 blank=0020 B=0041 A=0042 orn";
const RENAMED: &str = "uni0431 space A B orn";

pub(super) fn planned(
    face: &Face,
    file: &str,
    content: &[u8],
    reverse: bool,
    respell: bool,
) -> Outcome<(Plan, MapOutcome)> {
    let mut map = NameMap::new(MapOptions { reverse, max_length: None });
    map.add_file(file.as_ref(), content, None).map_err(|error| error.to_string())?;
    let path = "/fonts/Demo.ttf".as_ref();
    let planned = plan_faces(
        std::slice::from_ref(face),
        None,
        &RenameRequest { respell, ..RenameRequest::default() },
        Some(MapFor { map: &Map::ByName(map), path, full_path: path }),
    );
    Ok(planned.map_err(|error| error.to_string())?.remove(0))
}

fn mapped(file: &str, content: impl AsRef<[u8]>) -> Outcome<String> {
    planned(&Face::sketch(FONT), file, content.as_ref(), false, false).map(|(plan, _)| names_of(&plan))
}

#[test]
fn a_row_with_a_scope_is_for_those_glyphs_alone() {
    let mut face = Face::sketch("Delta=0394,2206 mu=03BC x x=0078 orn");
    face.set_identity(crate::font::Identity { family: "Demo Sans".into(), style: String::new() });
    let renamed = |rows: &str| {
        let table = format!("old,new,only at,Only in family,only_in_file\n{rows}");
        planned(&face, "m.csv", table.as_bytes(), false, false).map(|(plan, _)| names_of(&plan))
    };
    for (rows, names) in [
        ("Delta,a,U+0394\nmu,b,u+03bc", "Delta b x x orn"),
        ("Delta,a,U+2206 U+0394\nx,x.alt,none", "a mu x.alt x orn"),
        ("mu,a,,demo-sans\norn,b,,Demo", "Delta a x x orn"),
        ("mu,a,,,fonts/Demo.ttf\nmu,b,,,old/Demo.ttf\norn,c,,,emo.ttf\nDelta,d,,,Demo.ttf#1", "Delta a x x orn"),
        ("mu,a\nmu,b,U+03BC\norn,c\norn,d,U+0041", "Delta b x x c"),
    ] {
        assert_eq!(renamed(rows).as_deref(), Ok(names), "{rows}");
    }
    assert!(renamed("mu,a,U+03BC\nmu,b,,Demo Sans").unwrap_err().contains("line 2 renames it to a"));
    assert!(renamed("x,a,,Demo Sans").unwrap_err().contains("duplicate"));
    assert!(renamed("mu,a,956").unwrap_err().contains("line 2: `only at` takes code points"));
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
        ("m.csv", b"A,x1\n,x2\n", "m.csv, line 2: expected an old and a new name"),
        ("m.csv", b"A,x1\nB,,x2\n", "m.csv, line 2: expected an old and a new name"),
        (
            "m.txt",
            b"A x1\nB\n",
            "m.txt, line 2: expected a production name, a source name and perhaps code points such as uni0020; the file was taken for a GlyphOrderAndAliasDB",
        ),
        ("lib.plist", b"<plist>\n<dict></plist>", "lib.plist, line 2: the XML is malformed"),
        ("m.csv", b"A,x1\nB x2\n", "m.csv, line 2: expected an old and a new name"),
        ("m.csv", b"A;x1\nB,x2\norn,x3\n", "m.csv, line 1: expected an old and a new name"),
        ("m.csv", b"1,A,x1\n", "m.csv, line 1: it is ambiguous"),
        ("m.txt", b"A\tx1\n", "m.txt: it is ambiguous which column"),
        ("m.csv", b"A,x1\n\xE9,x2\n", "m.csv, line 2: `é` to `x2` is in an unknown code page"),
        ("m.xlsx", b"PK\x03\x04", "save the sheet as CSV"),
        ("m.json", b"[1]", "m.json, line 1: expected an object of old and new names"),
        ("m.csv", b"old,new\n", "has no names"),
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
fn the_map_wins_over_the_scheme_and_other_glyphs_are_numbered() {
    let face = Face::sketch("foo foo.alt a=0061 a.sc");
    assert_eq!(names_of(&planned(&face, "m.csv", b"foo,a.sc\n", false, true).unwrap().0), "a.sc a.sc.alt a a.sc.1");
}

#[test]
fn a_blank_new_name_leaves_the_glyph_even_to_a_scheme() {
    let face = Face::sketch("afii10017=0410 afii10018=0411 orn");
    for table in [
        "old,new\nafii10017,\ngone,\norn,x1\n",
        "afii10017;\norn;x1\n",
        "orn,x1\norn,\nafii10017\n",
        "old,new,note\nafii10017,,later\norn,x1,\n",
    ] {
        let (plan, outcome) = planned(&face, "m.csv", table.as_bytes(), false, true).unwrap();
        assert_eq!((names_of(&plan), outcome.unmatched), ("afii10017 uni0411 x1".into(), 0), "{table}");
    }
    let run_together = planned(&face, "m.csv", b"orn,x1\nafii10017uni0410\n```\n", false, false).unwrap().1;
    assert_eq!(run_together.unmatched, 1);
}

#[test]
fn a_goadb_may_spell_code_points_with_u() {
    assert_eq!(mapped("goadb", "x1 orn uFEFF,u1F600,uni200B\n").as_deref(), Ok("be-cy blank B A x1"));
}
