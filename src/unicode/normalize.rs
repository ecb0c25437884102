//! Normal forms ([UAX #15](https://www.unicode.org/reports/tr15/)), with shortcuts for text that is normal already.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, decompose_compatible};

use super::Text;
use super::properties::Property;

/// Whether every normal form leaves the marks where they are.
fn is_in_order(text: &[char]) -> bool {
    text.array_windows().all(|&[first, next]| {
        !(Property::Moves.is_of(next) && Property::Moves.is_of(first))
            || canonical_combining_class(first) <= canonical_combining_class(next)
    })
}

/// The text under NFC.
pub fn composed(text: &[char]) -> Text {
    let stays = !Property::Composes.is_in(text) && is_in_order(text);
    if stays { Text::from_slice(text) } else { text.iter().copied().nfc().collect() }
}

/// The text under NFKD. The crate's iterator is slow, so it is used only where marks must be reordered.
pub(super) fn decomposed(text: &[char]) -> Text {
    let mut parts = Text::new();
    for &c in text {
        if Property::Decomposes.is_of(c) { decompose_compatible(c, |part| parts.push(part)) } else { parts.push(c) }
    }
    if is_in_order(&parts) { parts } else { text.iter().copied().nfkd().collect() }
}

/// The text under NFKD and without case.
pub fn folded(text: &[char]) -> Text {
    let mut decomposed = decomposed(text);
    if decomposed.iter().all(char::is_ascii) {
        decomposed.iter_mut().for_each(char::make_ascii_lowercase);
    } else if Property::Cased.is_in(&decomposed) {
        // Going through upper case joins ß with ss, ς with σ and ı with i.
        let lower = decomposed.into_iter().flat_map(char::to_lowercase);
        return lower.flat_map(char::to_uppercase).flat_map(char::to_lowercase).collect();
    }
    decomposed
}

/// A character's full decomposition, and whether it is canonical rather than for compatibility.
pub fn decomposition(c: char) -> Option<(Text, bool)> {
    Property::Decomposes.is_of(c).then(|| {
        let canonical: Text = [c].into_iter().nfd().collect();
        if canonical[..] == [c] { (decomposed(&[c]), false) } else { (canonical, true) }
    })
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
