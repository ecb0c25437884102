//! When two pieces of text count as the same (core specification, section 3.7).

use icu_properties::props::GeneralCategory;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, decompose_compatible};

use super::Text;
use super::traits::{Trait, category};

/// Equal under NFKD.
pub fn equivalent(a: &[char], b: &[char]) -> bool {
    decomposed(a) == decomposed(b)
}

/// Whether every normal form leaves the marks where they are.
fn is_in_order(text: &[char]) -> bool {
    text.array_windows().all(|&[first, next]| {
        !(Trait::Moves.is_of(next) && Trait::Moves.is_of(first))
            || canonical_combining_class(first) <= canonical_combining_class(next)
    })
}

/// The text under NFC.
pub fn composed(text: &[char]) -> Text {
    let stays = !Trait::Composes.is_in(text) && is_in_order(text);
    if stays { Text::from(text) } else { text.iter().copied().nfc().collect() }
}

/// The text under NFKD. The crate's iterator is slow, so it is used only where marks must be reordered.
pub(super) fn decomposed(text: &[char]) -> Text {
    let mut parts = Text::new();
    for &c in text {
        if Trait::Decomposes.is_of(c) { decompose_compatible(c, |part| parts.push(part)) } else { parts.push(c) }
    }
    if is_in_order(&parts) { parts } else { text.iter().copied().nfkd().collect() }
}

/// The text under NFKD and without case.
pub fn folded(text: &[char]) -> Text {
    let mut decomposed = decomposed(text);
    if decomposed.iter().all(char::is_ascii) {
        decomposed.iter_mut().for_each(char::make_ascii_lowercase);
    } else if Trait::Cased.is_in(&decomposed) {
        // Going through upper case joins ß with ss, ς with σ and ı with i.
        let lower = decomposed.into_iter().flat_map(char::to_lowercase);
        return lower.flat_map(char::to_uppercase).flat_map(char::to_lowercase).collect();
    }
    decomposed
}

/// A character's full decomposition, and whether it is canonical rather than for compatibility.
pub fn decomposition(c: char) -> Option<(Text, bool)> {
    Trait::Decomposes.is_of(c).then(|| {
        let canonical: Text = [c].into_iter().nfd().collect();
        if canonical[..] == [c] { (decomposed(&[c]), false) } else { (canonical, true) }
    })
}

pub fn is_format(c: char) -> bool {
    Trait::Format.is_of(c)
}

pub fn is_variation_selector(c: char) -> bool {
    matches!(c, '\u{180B}'..='\u{180D}' | '\u{180F}' | '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}')
}

pub fn is_virama(c: char) -> bool {
    Trait::Virama.is_of(c)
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
    Trait::Mark.is_of(c)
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
    fn the_shortcuts_give_the_normal_forms() {
        let characters = "aAﬁ한\u{1100}\u{1161}\u{1EAD}\u{2126}\u{0301}\u{0323}\
            \u{0316}\u{0958}\u{093C}\u{094D}\u{0951}\u{0BC6}\u{0BBE}\u{0F73}";
        let pairs = characters.chars().flat_map(|first| characters.chars().map(move |second| [first, second, first]));
        let singles = ('\0'..='\u{2FFFF}').step_by(7).map(|c| ['a', c, '\u{0323}']);
        for text in pairs.chain(singles) {
            assert!(decomposed(&text).into_iter().eq(text.into_iter().nfkd()), "{text:?}");
            assert!(composed(&text[..2]).into_iter().eq(text[..2].iter().copied().nfc()), "{text:?}");
        }
    }
}
