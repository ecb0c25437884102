//! Every container is read, and written back as what it was.

use skrifa::MetadataProvider;
use skrifa::instance::{LocationRef, Size};

use crate::support::containers::{
    METADATA, PRIVATE, SIGNATURE, changed_tables, collection, tables, unpacked, woff, woff2,
};
use crate::support::font::{Sketch, otf, with_table, words};
use crate::support::sfnt::{checksum, sfnt};
use crate::support::{Scratch, strings};

const FONT: &str = "A=0041 Delta=0394 Delta.sc";
const RENAMED: &str = ".notdef uni0041 uni0394 uni0394.sc";

fn contains(bytes: &[u8], needle: &[u8]) -> bool {
    bytes.windows(needle.len()).any(|window| window == needle)
}

#[test]
fn a_woff2_that_is_packed_fast_is_larger_and_has_the_same_tables() {
    let rows: String = (0x400..0x500).map(|point| format!("letter{}={point:04X} ", point * point % 9973)).collect();
    let scratch = Scratch::with(&[("a.woff2", &woff2(&[Sketch::new(&rows).truetype()]))]);
    for command in ["rename --to uni", "fix"] {
        scratch.run(&format!("{command} a.woff2 -o small.woff2")).exits(0);
        scratch.run(&format!("{command} a.woff2 -o fast.woff2 --fast-woff2")).exits(0);
        let [small, fast] = ["small.woff2", "fast.woff2"].map(|file| scratch.read(file));
        assert!(small.len() < fast.len() && unpacked(&small) == unpacked(&fast));
    }
}

#[test]
fn only_names_change_in_any_container() {
    let (truetype, cff) = (Sketch::new(FONT).truetype(), Sketch::new(FONT).cff());
    let apple = [b"true", &sfnt(&truetype)[4..]].concat();
    let both = [truetype.clone(), cff.clone()];
    let files = [
        (sfnt(&truetype), &["post"][..]),
        (apple, &["post"]),
        (sfnt(&cff), &["CFF "]),
        (woff(&truetype), &["post"]),
        (woff(&cff), &["CFF "]),
        (woff2(&both[..1]), &["post"]),
        (woff2(&both[1..]), &["CFF "]),
        (woff2(&both), &["CFF ", "post"]),
        (collection(1, &both), &["CFF ", "post"]),
        (collection(2, &both), &["CFF ", "post"]),
    ];
    for (before, changed) in files {
        let scratch = Scratch::with(&[("font.bin", &before)]);
        assert!(scratch.rules("font.bin").iter().all(|rule| rule == "double-mapping"));
        scratch.run("rename font.bin --to uni -o out").exits(0);
        let after = scratch.read("out");
        assert_eq!(
            (&after[..8], changed_tables(&before, &after)),
            (&before[..8], changed.iter().map(|tag| tag.to_string()).collect())
        );
        assert!(scratch.names("out").iter().all(|names| names == RENAMED));
        assert!(!contains(&unpacked(&after), b"Delta") && !contains(&after, SIGNATURE));
        assert_eq!([METADATA, PRIVATE].map(|block| contains(&after, block)), [before.starts_with(b"wOF"); 2]);
        if tables(&after).len() == 1 {
            assert_eq!(checksum(&unpacked(&after)), 0xB1B0_AFBA);
        }
        scratch.run("rename out --to uni -o again").exits(0);
        assert_eq!(scratch.read("again"), after);
    }
}

#[test]
fn shared_tables_stay_shared_while_the_faces_agree() {
    let face = |rows| {
        with_table(
            Sketch::new("one1=0041 two2=0042").truetype(),
            b"cmap",
            Some(Sketch::new(rows).truetype().swap_remove(1).1),
        )
    };
    let agreeing = collection(1, &[face("one1=0041 two2"), face("one1 two2=0042")]);
    let scratch = Scratch::with(&[
        ("agree.ttc", &agreeing),
        ("differ.ttc", &collection(1, &[face("one1=0041 two2"), face("one1=0042 two2")])),
    ]);
    scratch.run("fix agree.ttc -o out.ttc").exits(0);
    assert_eq!(scratch.names("out.ttc"), [".notdef A B"; 2]);
    assert!(scratch.read("out.ttc").len() < agreeing.len());
    scratch.run("rename differ.ttc --to aglfn -o out.ttc").exits(0);
    assert_eq!(scratch.names("out.ttc"), [".notdef A two2", ".notdef B two2"]);
    scratch.run("rename differ.ttc --to aglfn --face 1 -o out.ttc").exits(0);
    assert_eq!(scratch.names("out.ttc"), [".notdef one1 two2", ".notdef B two2"]);
    scratch.run("check differ.ttc --face 2").fails_with("there is no face 2");
}

#[test]
fn the_components_of_a_seac_glyph_keep_their_names() {
    let drawings = |bytes: &[u8]| {
        let outlines = skrifa::FontRef::new(bytes).unwrap().outline_glyphs();
        let draw = |(_, glyph): (_, skrifa::OutlineGlyph)| {
            let mut pen = skrifa::outline::pen::SvgPen::new();
            glyph.draw((Size::unscaled(), LocationRef::default()), &mut pen).unwrap();
            pen.to_string()
        };
        outlines.iter().map(draw).collect::<Vec<_>>()
    };
    let scratch = Scratch::with(&[("a.otf", &otf("A=0041 grave=0060 Agrave=00C0 B=0042"))]);
    assert_eq!(
        strings(&scratch.json("rename a.otf --to uni --set A=x1 -o b.otf")["fonts"][0]["kept"], "name"),
        ["A", "grave"]
    );
    assert_eq!(scratch.names("b.otf"), [".notdef A grave uni00C0 uni0042"]);
    let before = drawings(&scratch.read("a.otf"));
    assert!(before[3].len() > before[1].len());
    assert_eq!(drawings(&scratch.read("b.otf")), before);
}

#[test]
fn names_in_both_post_and_cff_are_renamed_and_restored() {
    let font = with_table(Sketch::new(FONT).cff(), b"post", Some(Sketch::new("A other Delta.sc").post()));
    let scratch = Scratch::with(&[("a.otf", &sfnt(&font))]);
    assert_eq!(scratch.rules("a.otf"), ["post-cff-disagree", "double-mapping"]);
    scratch.run("fix a.otf --in-place --export-map undo.json").exits(0);
    assert!(scratch.rules("a.otf").is_empty() && contains(&scratch.read("a.otf")[..], b"\x0Auni0394.sc"));
    scratch.run("rename a.otf --in-place --map undo.json --reverse").exits(0);
    scratch.run("check a.otf").says("#2 Delta is other in `post`");
}

#[test]
fn a_signature_is_emptied_and_source_tables_are_warned_of() {
    let font = with_table(
        with_table(Sketch::new(FONT).truetype(), b"DSIG", Some(SIGNATURE.into())),
        b"TSIV",
        Some(b"DEF_GLYPH".into()),
    );
    let scratch = Scratch::with(&[("a.ttf", &sfnt(&font))]);
    scratch.run("fix a.ttf -o b.ttf").exits(0).says("(DSIG) is no longer valid").says("VOLT or VTT");
    assert_eq!(tables(&scratch.read("b.ttf"))[0][0], (*b"DSIG", words(&[0, 1, 0, 0])));
    scratch.run("fix a.ttf --ignore double-mapping -o c.ttf").exits(0);
    assert_eq!(scratch.read("c.ttf"), scratch.read("a.ttf"));
}

#[test]
fn type_1_is_audited_and_never_written() {
    for binary in [false, true] {
        let scratch = Scratch::with(&[("a", &Sketch::new("be-cy A A").type1(binary))]);
        assert_eq!(scratch.names("a"), [".notdef A be-cy A"]);
        assert_eq!(scratch.rules("a"), ["no-unicode-cmap", "invalid-character", "duplicate-name"]);
        assert_eq!(scratch.json("check a")["summary"]["fixable"], 0);
        scratch.run("encode a").exits(0).says("U+0041");
        for command in ["rename a --to uni", "fix a", "encode a"] {
            scratch.run(&format!("{command} -o b")).fails_with("read only");
        }
    }
    let mut sketch = Sketch::new("A");
    sketch.names.remove(0);
    assert!(Scratch::with(&[("a", &sketch.type1(true))]).rules("a").contains(&"misplaced-notdef".into()));
}

#[test]
fn the_dingbats_list_is_for_that_font_alone() {
    for (postscript_name, text) in [("ZapfDingbats", "U+2701"), ("Other", "")] {
        let sketch = Sketch { postscript_name, ..Sketch::new("a1") };
        for font in [sfnt(&sketch.truetype()), sfnt(&sketch.cff()), sketch.type1(false)] {
            let listing = Scratch::with(&[("a", &font)]).json("list a");
            assert_eq!(listing["fonts"][0]["glyphs"][1]["name_code_points"][0].as_str().unwrap_or_default(), text);
        }
    }
}

#[test]
fn missing_tables_give_a_note_and_can_be_added() {
    for (tag, rule, command) in
        [(b"post", "no-glyph-names", "rename a --add-names"), (b"cmap", "no-unicode-cmap", "encode a")]
    {
        let tables = with_table(Sketch::new("A=0041").truetype(), tag, None);
        for font in [sfnt(&tables), woff(&tables), woff2(std::slice::from_ref(&tables))] {
            let scratch = Scratch::with(&[("a", &font)]);
            assert_eq!(scratch.rules("a"), [rule]);
            scratch.run(&format!("{command} -o b")).exits(0);
            assert!(
                scratch.rules("b").is_empty()
                    && changed_tables(&font, &scratch.read("b")).contains(&String::from_utf8_lossy(tag).into())
            );
        }
    }
}

#[test]
fn an_unsupported_file_is_identified_in_the_error() {
    let eot = [&[0; 8][..], &[1, 0, 2, 0], &[0; 22], b"LP"].concat();
    let files: [(&str, &[u8], &str); 8] = [
        ("a.eot", &eot, "EOT"),
        ("a.dfont", b"\0\0\x01\0\0\0", "dfont"),
        ("a.zip", b"PK\x03\x04", "unzip"),
        ("a.ttf", b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        ("a.sfd", b"SplineFontDB: 3.2", "FontForge source"),
        ("a.ufoz", b"PK\x03\x04", "zipped UFO"),
        ("a.vfb", b"\x1AWLF10", "FontLab source"),
        ("a.otf", b"", "empty"),
    ];
    for (name, bytes, expected) in files {
        Scratch::with(&[(name, bytes)]).run(&format!("check {name}")).fails_with(expected);
    }
}
