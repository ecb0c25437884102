//! When two pieces of text count as the same (core specification, section 3.7).

use icu_properties::props::{Cased, GeneralCategory, GeneralCategoryGroup};
use icu_properties::{CodePointMapData, CodePointSetData};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, decompose_compatible};

use super::Text;

fn category(c: char) -> GeneralCategory {
    CodePointMapData::<GeneralCategory>::new().get(c)
}

/// Equal under NFKD.
pub fn equivalent(a: &[char], b: &[char]) -> bool {
    a.iter().copied().nfkd().eq(b.iter().copied().nfkd())
}

/// The text under NFC.
pub fn composed(text: &[char]) -> Text {
    text.iter().copied().nfc().collect()
}

/// The text under NFKD. The crate's iterator is slow, so it is used only where marks must be reordered.
pub(super) fn decomposed(text: &[char]) -> Text {
    let mut parts = Text::new();
    text.iter().for_each(|&c| decompose_compatible(c, |part| parts.push(part)));
    let is_out_of_order = |pair: &[char]| match canonical_combining_class(pair[1]) {
        0 => false,
        class => class < canonical_combining_class(pair[0]),
    };
    if parts.windows(2).any(is_out_of_order) { text.iter().copied().nfkd().collect() } else { parts }
}

/// The text under NFKD and without case.
pub fn folded(text: &[char]) -> Text {
    let decomposed = decomposed(text);
    if !decomposed.iter().any(|&c| CodePointSetData::new::<Cased>().contains(c)) {
        return decomposed;
    }
    // Going through upper case joins ß with ss, ς with σ and ı with i.
    let lower = decomposed.into_iter().flat_map(char::to_lowercase);
    lower.flat_map(char::to_uppercase).flat_map(char::to_lowercase).collect()
}

/// A character's full decomposition, and whether it is canonical rather than for compatibility.
pub fn decomposition(c: char) -> Option<(Text, bool)> {
    let (canonical, compatible): (Text, Text) = ([c].into_iter().nfd().collect(), [c].into_iter().nfkd().collect());
    [(canonical, true), (compatible, false)].into_iter().find(|(text, _)| text[..] != [c])
}

pub fn is_format(c: char) -> bool {
    category(c) == GeneralCategory::Format
}

pub fn is_variation_selector(c: char) -> bool {
    matches!(c, '\u{180B}'..='\u{180D}' | '\u{180F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}')
}

pub fn is_virama(c: char) -> bool {
    const VIRAMA_CLASS: u8 = 9;
    canonical_combining_class(c) == VIRAMA_CLASS
}

/// Format characters, variation selectors and viramas: they steer shaping, and names often leave them out.
pub fn is_ignorable(c: char) -> bool {
    is_format(c) || is_variation_selector(c) || is_virama(c)
}

/// A mark that sits above or below its letter; not a vowel sign or a point.
pub fn is_accent(c: char) -> bool {
    canonical_combining_class(c) >= 200
}

pub fn is_mark(c: char) -> bool {
    GeneralCategoryGroup::Mark.contains(category(c))
}

/// A mark that takes no room of its own.
pub fn is_nonspacing(c: char) -> bool {
    matches!(category(c), GeneralCategory::NonspacingMark | GeneralCategory::EnclosingMark)
}

/// Modifier letters are left out: most are spacing accents.
pub fn is_letter_or_digit(c: char) -> bool {
    use GeneralCategory::*;
    matches!(category(c), UppercaseLetter | LowercaseLetter | TitlecaseLetter | OtherLetter | DecimalNumber)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_gives_nfkd() {
        let characters = ['a', 'ﬁ', '한', '\u{1EAD}', '\u{0301}', '\u{0323}', '\u{0958}', '\u{094D}', '\u{0F73}'];
        for (first, second) in characters.iter().flat_map(|&first| characters.map(|second| (first, second))) {
            let text = [first, second, first];
            assert!(decomposed(&text).into_iter().eq(text.into_iter().nfkd()), "{text:?}");
        }
    }
}
