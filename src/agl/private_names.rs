//! The standard characters behind the AGL's private-use names: `Asmall` is `a.sc`.

use super::lists;
use crate::unicode::Text;

/// Names that no ending explains: name, text, suffix.
const IRREGULAR: [(&str, &str, &str); 28] = [
    ("Acute", "\u{B4}", ".cap"),
    ("Caron", "\u{2C7}", ".cap"),
    ("Dieresis", "\u{A8}", ".cap"),
    ("DieresisAcute", "\u{A8}\u{301}", ".cap"),
    ("DieresisGrave", "\u{A8}\u{300}", ".cap"),
    ("Grave", "`", ".cap"),
    ("Hungarumlaut", "\u{2DD}", ".cap"),
    ("LL", "LL", ""),
    ("Macron", "\u{AF}", ".cap"),
    ("afii10063", "\u{433}", ".srb"),
    ("afii10064", "\u{431}", ".srb"),
    ("afii10192", "\u{434}", ".srb"),
    ("afii10831", "\u{43F}", ".srb"),
    ("afii10832", "\u{442}", ".srb"),
    ("commaaccent", "\u{326}", ".spacing"),
    ("cyrBreve", "\u{2D8}", ".cyrcap"),
    ("cyrFlex", "\u{2C6}", ".cyrcap"),
    ("cyrbreve", "\u{2D8}", ".cyr"),
    ("cyrflex", "\u{2C6}", ".cyr"),
    ("dblGrave", "\u{30F}", ".cap"),
    ("dblgrave", "\u{30F}", ".spacing"),
    ("dieresisacute", "\u{A8}\u{301}", ""),
    ("dieresisgrave", "\u{A8}\u{300}", ""),
    ("dotlessj", "\u{237}", ""),
    ("ll", "ll", ""),
    ("rupiah", "Rp", ""),
    ("threequartersemdash", "\u{2014}", ".threequarters"),
    ("onefitted", "1", ".fitted"),
];

/// The ending of a name, what its stem lacks to be an AGL name, and the suffix that replaces the ending.
/// `registersans` is `register` + `ed` + `.sans`.
const ENDINGS: [(&str, &str, &str); 12] = [
    ("small", "", ".sc"),
    ("oldstyle", "", ".oldstyle"),
    ("superior", "", ".superior"),
    ("inferior", "", ".inferior"),
    ("sans", "", ".sans"),
    ("sans", "ed", ".sans"),
    ("serif", "", ".serif"),
    ("serif", "ed", ".serif"),
    ("lowleftthai", "thai", ".lowleft"),
    ("lowrightthai", "thai", ".lowright"),
    ("upperleftthai", "thai", ".upperleft"),
    ("leftthai", "thai", ".left"),
];

/// The text and suffix to use for a private-use name. `None` if it stands for no character, as `braceex`.
pub fn standard_reading(name: &[u8]) -> Option<(Text, &'static str)> {
    let name = str::from_utf8(name).ok()?;
    let irregular = IRREGULAR.iter().find(|(listed, ..)| *listed == name);
    irregular.map(|&(_, text, suffix)| (text.chars().collect(), suffix)).or_else(|| {
        ENDINGS.iter().find_map(|&(ending, completion, suffix)| {
            let stem = name.strip_suffix(ending)?.to_ascii_lowercase() + completion;
            Some((Text::from(lists::agl(stem.as_bytes())?.text), suffix))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn private_names_become_a_character_and_a_suffix() {
        for (name, text, suffix) in [
            ("Asmall", "a", ".sc"),
            ("AEsmall", "æ", ".sc"),
            ("Acutesmall", "´", ".sc"),
            ("zerooldstyle", "0", ".oldstyle"),
            ("centinferior", "¢", ".inferior"),
            ("registersans", "®", ".sans"),
            ("maieklowleftthai", "\u{E48}", ".lowleft"),
        ] {
            assert_eq!(standard_reading(name.as_bytes()), Some((text.chars().collect(), suffix)));
        }
    }
}
