//! Tells a font's format from its first bytes. For any other file, says what it seems to be and what to do instead.

use super::Packaging;
use crate::font::{Error, Result};

pub const SIGNATURE_BYTES: usize = 512;

pub fn looks_like_font(start: &[u8]) -> bool {
    identify(start).is_ok()
}

pub fn looks_like_glyphs(start: &[u8]) -> bool {
    let keys = [".appVersion", ".formatVersion", "familyName =", "fontMaster ="];
    begins(start, "{") && keys.iter().any(|key| contains(start, key))
}

pub fn looks_like_source(start: &[u8]) -> bool {
    describe_source(start).is_some()
}

/// `None` for Type 1, which has no tables.
pub fn identify(start: &[u8]) -> Result<Option<Packaging>> {
    // EOT comes first: it starts with its own size, which could equal any of the signatures.
    if start.get(34..36) == Some(b"LP") && matches!(start.get(8..12), Some([0..=2, 0, 1..=2, 0])) {
        let advice = "an Embedded OpenType (EOT) file, which is not read; use the .ttf it was made from";
        return Err(Error::Unsupported(advice.into()));
    }
    Ok(match start.first_chunk().unwrap_or(&[0; 4]) {
        b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf" => Some(Packaging::Sfnt),
        b"wOFF" => Some(Packaging::Woff),
        b"wOF2" => Some(Packaging::Woff2),
        [0x80, 1, ..] => None,
        _ if is_type1_text(start) => None,
        _ => return Err(Error::Unsupported(describe_other(start).into())),
    })
}

fn contains(bytes: &[u8], word: &str) -> bool {
    memchr::memmem::find(bytes, word.as_bytes()).is_some()
}

/// Ignores case, a byte-order mark and leading white space.
fn begins(start: &[u8], word: &str) -> bool {
    let text = start.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(start).trim_ascii_start();
    text.get(..word.len()).is_some_and(|first| first.eq_ignore_ascii_case(word.as_bytes()))
}

fn is_type1_text(start: &[u8]) -> bool {
    let headers = ["%!PS-AdobeFont", "%!FontType1", "%!PS-Adobe-3.0 Resource-Font"];
    headers.iter().any(|header| start.starts_with(header.as_bytes()))
        || start.starts_with(b"%!") && contains(start, "/FontInfo")
}

fn describe_other(start: &[u8]) -> &'static str {
    let begins = |word| begins(start, word);
    match start {
        [] => "the file is empty",
        [b'P', b'K', 3 | 5, 4 | 6, ..] => "a zip archive, not a font; unzip it and use the fonts inside",
        [0x1F, 0x8B, ..] => "a gzip file, not a font; unpack it first",
        [0, 0, 1, 0, ..] => {
            "a Macintosh resource font (dfont), which is not read; extract its fonts first, for example with fondu"
        }
        [0, 5, 0x16, 7, ..] => "a macOS AppleDouble file, not a font; use the file of the same name without `._`",
        [1, 0, 4, 1..=4, ..] => "a bare CFF font, which is not read; use the .otf that holds it",
        _ if begins("version https://git-lfs") => "a Git LFS pointer, not the font itself; run `git lfs pull`",
        _ if begins("%PDF") => "a PDF document, not a font",
        _ if begins("%!") => "PostScript, but not a Type 1 font with named glyphs",
        _ if begins("<!doctype html") || begins("<html") => "an HTML page, not a font; download the raw file instead",
        _ => describe_source(start)
            .unwrap_or("not a font: expected TrueType, OpenType, a collection, WOFF, WOFF2 or Type 1"),
    }
}

fn describe_source(start: &[u8]) -> Option<&'static str> {
    let is_xml_with = |words: &[&str]| begins(start, "<") && words.iter().any(|word| contains(start, word));
    let kinds = [
        (looks_like_glyphs(start), "a Glyphs source, not a compiled font"),
        (begins(start, "SplineFontDB"), "a FontForge source, which is not read; generate the fonts and use those"),
        (is_xml_with(&["<ttFont"]), "a TTX dump, which is not read; compile it with `ttx` first"),
        (is_xml_with(&["<designspace"]), "a designspace, not a compiled font"),
        (is_xml_with(&["<plist", "<glyph "]), "part of a UFO source; give the .ufo folder that it belongs to"),
        (start.starts_with(b"bplist"), "a binary property list, which is not read; save the source as text"),
        (
            start.starts_with(b"\x1AWLF10"),
            "a FontLab source, which is not read; export a UFO or the fonts and use those",
        ),
    ];
    kinds.into_iter().find(|&(applies, _)| applies).map(|(_, description)| description)
}
