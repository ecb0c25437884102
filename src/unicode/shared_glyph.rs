//! Which character to take, where the cmap gives several to one glyph.

use super::{composed, is_letter_or_digit, is_mark, names, scripts};

/// The character that people type, among those of one glyph in ascending order: the lowest of the commonest kind.
pub fn most_typed(mut code_points: impl Iterator<Item = char>) -> Option<char> {
    let first = code_points.next()?;
    Some(code_points.fold(first, |best, c| if rarity(c) < rarity(best) { c } else { best }))
}

/// 0 for most characters, and more for those that only look like what people type.
fn rarity(c: char) -> u8 {
    match c {
        _ if c.is_ascii() => 0,
        _ if scripts::is_piece_of_ideograph(c) => 3,
        // Keyboards give normalised text: U+3008, and not U+2329.
        _ if composed(&[c])[..] != [c] => 2,
        // The soft hyphen, modifier letters that look like quotes, a typesetter's spaces, the figure dash and the
        // hyphenation point.
        '\u{AD}' | '\u{2BB}' | '\u{2BC}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{2012}' | '\u{2027}' => 1,
        // The common ideographs are in the main block, which comes after Extension A.
        '\u{4E00}'..='\u{9FFF}' => 0,
        _ => u8::from(names::is_unified_ideograph(c)),
    }
}

/// Whether XeTeX takes the character only when nothing else gives its glyph any text: the soft hyphen, radicals,
/// private use, compatibility ideographs, and the Latin, Armenian and Hebrew presentation forms.
pub fn is_second_rate_in_xetex(c: char) -> bool {
    scripts::is_radical(c)
        || matches!(c, '\u{AD}' | '\u{E000}'..='\u{FB4F}' | '\u{2F800}'..='\u{2FA1F}' | '\u{F0000}'..)
}

/// The character that a PDF from XeTeX gives a glyph with these code points: the highest, and a second-rate one only if
/// there is no other. A second-rate one also yields to GSUB and to the glyph's name.
pub fn taken_by_xetex(code_points: &[char]) -> Option<char> {
    code_points.iter().copied().max_by_key(|&c| (!is_second_rate_in_xetex(c), c))
}

/// Whether a sign is a rarer look-alike of a letter, a digit or everyday punctuation, as U+2206 INCREMENT is of Greek
/// delta. The ohm sign does not count as one for omega, as normalisation makes them equal.
pub fn is_rarer_sign(sign: char, typed: char) -> bool {
    let is_everyday =
        is_letter_or_digit(typed) || matches!(typed, '!'..='~' | '\u{A1}'..='\u{FF}' | '\u{2010}'..='\u{2027}');
    // Unicode classes some letterlike symbols as letters, such as U+2113 SCRIPT SMALL L.
    let is_sign = !is_letter_or_digit(sign) && !is_mark(sign) || matches!(sign, '\u{2100}'..='\u{214F}');
    is_everyday && is_sign && composed(&[sign]) != composed(&[typed])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn people_type_the_commonest_character_and_then_the_lowest() {
        for (mapped, typed) in [
            ("\u{2F47}\u{65E5}", '\u{65E5}'),
            ("\u{31D0}\u{4E00}", '\u{4E00}'),
            ("\u{2EA4}\u{FA49}", '\u{FA49}'),
            ("\u{3B35}\u{80F6}", '\u{80F6}'),
            ("\u{2003}\u{3000}", '\u{3000}'),
            ("\u{2329}\u{3008}", '\u{3008}'),
            ("\u{2BC}\u{2019}", '\u{2019}'),
            (" \u{A0}", ' '),
            ("\u{394}\u{2206}", '\u{394}'),
        ] {
            assert_eq!(most_typed(mapped.chars()), Some(typed), "{mapped}");
        }
    }

    #[test]
    fn xetex_takes_the_highest_that_is_not_second_rate() {
        for (mapped, taken) in [
            ("\u{394}\u{2206}", Some('\u{2206}')),
            ("-\u{AD}", Some('-')),
            ("\u{2F47}\u{65E5}\u{F900}", Some('\u{65E5}')),
            ("\u{E000}\u{FB01}", Some('\u{FB01}')),
            ("", None),
        ] {
            assert_eq!(taken_by_xetex(&Vec::from_iter(mapped.chars())), taken, "{mapped}");
        }
    }
}
