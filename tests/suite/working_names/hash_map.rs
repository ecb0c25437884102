//! AFDKO's hashes of outlines follow the names of components.

use super::with_ufo;
use crate::support::Scratch;

const MAP: &str = "a.ufo/data/com.adobe.type.processedHashMap";
const TRIANGLE: &str = "w500l500l4500l250700";

/// `b` is made of `a`, and `c` of `b`. Each draws a triangle first.
fn with_composites() -> Scratch {
    let scratch = with_ufo("a>a b c d");
    scratch.edit("a.ufo/glyphs/b.glif", "</outline>", "<component base=\"a\" xScale=\"0.123456\"/></outline>");
    for glyph in ["c", "d"] {
        scratch.edit(&format!("a.ufo/glyphs/{glyph}.glif"), "</outline>", "<component base=\"b\"/></outline>");
    }
    scratch
}

/// `scale` is how AFDKO rounds that of `a` in `b`.
fn map([a, b]: [&str; 2], scale: &str) -> String {
    let composite = format!("{TRIANGLE}base:{a}{scale}00100{TRIANGLE}");
    let nested = format!("{TRIANGLE}base:{b}100100{composite}");
    let entries = [(a, TRIANGLE), (b, &composite), ("c", &nested), ("d", "w500base:b100100stale")];
    let entries = entries.map(|(name, hash)| format!("'{name}': ['{hash}', ['checkOutlines', 'a']],\n"));
    format!("{{\n{}'hashMapVersion': (1, 0),\n}}\n", entries.concat())
}

#[test]
fn a_valid_hash_stays_valid_and_a_stale_one_stale() {
    for (scale, new) in [("0.1235", ["x", "b"]), ("0.1235", ["b", "a"]), ("0.123456", ["x", "y"])] {
        let scratch = with_composites();
        scratch.write(MAP, map(["a", "b"], scale));
        let (before, rename) = (scratch.text(MAP), format!("a.ufo --set a={} --set b={} --in-place", new[0], new[1]));
        assert!(!scratch.rename(&rename).exits(0).stdout.contains("may still mention"));
        assert_eq!(scratch.text(MAP), map(new, scale));
        scratch.rename(&format!("{rename} --reverse")).exits(0);
        assert_eq!(scratch.text(MAP), before);
    }
}

#[test]
fn a_text_that_grows_to_128_bytes_is_digested() {
    let (scratch, long) = (with_composites(), "n".repeat(50));
    scratch.write(MAP, map(["a", "b"], "0.1235"));
    scratch.rename(&format!("a.ufo --set a={long} --in-place")).exits(0);
    assert!(scratch.text(MAP).contains(&format!("base:{long}0.1235")));
    assert!(scratch.text(MAP).contains("'c': ['d2424d6b082bd646674355bb1bf4cd75"));
}

#[test]
fn components_in_a_circle_have_no_hash() {
    let scratch = with_composites();
    scratch.edit("a.ufo/glyphs/a.glif", "</outline>", &("<component base=\"c\"/>".repeat(50) + "</outline>"));
    scratch.write(MAP, "{'c': ['w500', []], 'cut short");
    scratch.rename("a.ufo --set a=x --in-place").exits(0);
    assert_eq!(scratch.text(MAP), "{'c': ['w500', []], 'cut short");
}
