use std::sync::Arc;

use super::*;
use crate::unicode::{CodePointType, Database};

const LIST: &str = "; charset=UTF-8\n@@@\tA title\n@@@+\tA subtitle\n\tx not a cross reference here\n@+\t\tA notice\n\
@@\t0000\tControls and Latin (Basic Latin)\t007F\n@@+\n@\t\tA subheader\n\tx (euro sign - 20AC)\n;;A sidebar\n\
0000\t<control>\n\t= NULL\n\
0030\tDIGIT ZERO (zéro) *  \n\t% NOUGHT\n\t= null\n\t* é comment\n\tunmarked\n@+\t* a notice\n\t; ignored\n\n\
\tx (latin capital letter o - 004F)\n\tx 006F latin small letter o\n\tx (<control> - 0000)\n\tx 3007\n\
\t~ 0030 FE00 stroked (isolate)\n\t~ 0030 ALT1 dotted\n\t: 004F 0338\n\t# <font> 004F\n\
0031\t<reserved>\n\tx 0030\n@@\n@~\t!\n@@~\n@@@~\tMixed\n\
@@\t4E00\tCJK Unified Ideographs\t9FCC\n@@\tAC00\tHangul Syllables\tD7A3\n";

fn notes(list: &NamesList, value: u32) -> Vec<Note<'_>> {
    list.notes(list.character(CodePoint(value)).unwrap().point).collect()
}

fn database(text: &str) -> Database {
    Database::with_list(Arc::new(NamesList::parse(text.as_bytes()).unwrap()))
}

#[test]
fn reads_every_kind_of_line() {
    let list = NamesList::parse(LIST.as_bytes()).unwrap();
    assert_eq!(list.malformed(), []);
    let reference = |value| Note::CrossReference(CodePoint(value));
    let variation = |selector, label| Note::Variation { base: CodePoint(0x30), selector, label };
    let expected = [
        Note::FormalAlias("NOUGHT"),
        Note::Alias("null"),
        Note::Comment("é comment"),
        Note::Comment("unmarked"),
        Note::Notice("a notice"),
        reference(0x4F),
        reference(0x6F),
        reference(0),
        reference(0x3007),
        variation(Some(CodePoint(0xFE00)), "stroked (isolate)"),
        variation(None, "dotted"),
        Note::Decomposition("004F 0338"),
        Note::CompatibilityMapping("<font> 004F"),
    ];
    assert_eq!(notes(&list, 0x30), expected);
    assert!(list.defines_sequence('0', '\u{FE00}') && !list.defines_sequence('0', '\u{FE01}'));
    assert!(list.cross_references('O', '0') && !list.cross_references('O', 'o'));
}

#[test]
fn the_list_is_the_truth() {
    let database = database(LIST);
    assert_eq!(database.name(CodePoint(0x30)), "DIGIT ZERO");
    assert_eq!(database.block(CodePoint(0x30)), Some("Basic Latin"));
    assert_eq!(database.find("nought"), Some(CodePoint(0x30)));
    assert_eq!(database.name(CodePoint(0x9FCC)), "CJK UNIFIED IDEOGRAPH-9FCC");
    assert_eq!(database.name(CodePoint(0xAC01)), "HANGUL SYLLABLE GAG");
    assert_eq!(database.kind(CodePoint(0xE000)), CodePointType::PrivateUse);
    assert!(['1', 'A', '\u{9FCD}', '€'].iter().all(|&c| database.is_unassigned(c)));
    assert_eq!(database.find("euro sign"), None);
}

#[test]
fn a_draft_speaks_for_its_blocks_only() {
    let database = database("@@\t50000\tProposed\t5000F\n50000\tPROPOSED LETTER A\n");
    assert_eq!(database.name(CodePoint(0x50000)), "PROPOSED LETTER A");
    assert!(database.is_unassigned('\u{50001}') && !database.is_unassigned('A'));
}

#[test]
fn encodings_and_line_endings_make_no_difference() {
    let undeclared = LIST.replace("; charset=UTF-8\n", "");
    let latin1 = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<_>>();
    let clean = NamesList::parse(LIST.as_bytes()).unwrap();
    for bytes in [
        latin1(&undeclared),
        latin1(LIST),
        format!("\u{FEFF}{undeclared}").into(),
        format!("\u{FEFF}{undeclared}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        LIST.replace('\n', "\r").into(),
        LIST.replace('\n', "\r\n").into(),
        LIST.replace('\n', " \t\n\r").into(),
    ] {
        let list = NamesList::parse(&bytes).unwrap();
        assert_eq!((notes(&list, 0x30), list.malformed()), (notes(&clean, 0x30), &[][..]));
    }
}

#[test]
fn a_malformed_line_is_numbered_and_skipped_with_its_notes() {
    let text = "@@\t0000\tLatin\t007F\n0041\tA\n00g2\tB\n\t= bee\n0043\tC\n\tx nothing\n0100\tFAR\n@@@\tLate\n";
    for ending in ["\n", "\r\n", "\n\r", "\r"] {
        let list = NamesList::parse(text.replace('\n', ending).as_bytes()).unwrap();
        assert_eq!(list.malformed().iter().map(|bad| bad.line).collect::<Vec<_>>(), [3, 6, 7, 8]);
        assert_eq!(notes(&list, 0x41), []);
    }
}

#[test]
fn other_files_are_refused() {
    for text in ["", "0041;LATIN CAPITAL LETTER A;Lu;0;L;;;;;N;;;;0061;\n", "<html>"] {
        assert!(NamesList::parse(text.as_bytes()).unwrap_err().to_string().starts_with("not a Unicode names list"));
    }
}
