//! Puts characters into a message: the character itself, beside its code point.
//!
//! A Latin letter always stands before and after what is shown, as in `U+0628 ب ARABIC LETTER BEH`. So right-to-left
//! text has no digit or punctuation to take along, and needs no control character to isolate it
//! ([UAX #9](https://www.unicode.org/reports/tr9), rules W7 and N2).

use crate::unicode::{self, CodePoint, CodePointType, Database, is_ignorable};

const DOTTED_CIRCLE: char = '\u{25CC}';

/// `U+0413 Г CYRILLIC CAPITAL LETTER GHE`, or for several characters `"fi" (U+0066 U+0069)`.
pub(super) fn describe(text: &[char], unicode: &Database) -> String {
    const MOST_LISTED: usize = 6;
    let (listed, rest) = text.split_at(text.len().min(MOST_LISTED));
    let can_be_set = listed.iter().all(|&c| is_visible(c) || is_ignorable(c));
    match (text, sample(listed).filter(|_| can_be_set)) {
        (_, None) => unicode.describe(text),
        (&[c], Some(sample)) => [&CodePoint::join(text), " ", &sample, " ", &unicode.name(c.into())].concat(),
        (_, Some(sample)) if rest.is_empty() => ["\"", &sample, "\" (", &CodePoint::join(listed), ")"].concat(),
        (_, Some(sample)) => format!("\"{sample}...\" ({} and {} more)", CodePoint::join(listed), rest.len()),
    }
}

/// The characters alone, or their code points if they cannot be shown: `Г`, or `U+0020`.
pub(super) fn show(text: &[char]) -> String {
    sample(text).filter(|_| text.iter().all(|&c| is_visible(c))).unwrap_or_else(|| CodePoint::join(text))
}

/// The visible characters, with a dotted circle for a first mark to sit on.
fn sample(text: &[char]) -> Option<String> {
    let mut visible = text.iter().copied().filter(|&c| is_visible(c)).peekable();
    let base = unicode::is_mark(*visible.peek()?).then_some(DOTTED_CIRCLE);
    Some(base.into_iter().chain(visible).collect())
}

/// By the built-in version of Unicode, as no font has a draft's characters. In a message, a backtick starts code.
fn is_visible(c: char) -> bool {
    let is_graphic = Database::default().kind(c.into()) == CodePointType::Graphic;
    is_graphic && !c.is_whitespace() && !is_ignorable(c) && c != '`'
}

#[cfg(test)]
mod tests {
    use super::*;

    fn described(text: &str) -> String {
        describe(&Vec::from_iter(text.chars()), &Database::default())
    }

    #[test]
    fn a_character_stands_between_its_code_point_and_its_name() {
        assert_eq!(described("Г"), "U+0413 Г CYRILLIC CAPITAL LETTER GHE");
        assert_eq!(described("\u{628}"), "U+0628 \u{628} ARABIC LETTER BEH");
        assert_eq!(described("\u{301}"), "U+0301 \u{25CC}\u{301} COMBINING ACUTE ACCENT");
    }

    #[test]
    fn a_sequence_is_set_as_one_text() {
        assert_eq!(described("fi"), "\"fi\" (U+0066 U+0069)");
        assert_eq!(described("\u{94D}\u{200D}\u{930}"), "\"\u{25CC}\u{94D}\u{930}\" (U+094D U+200D U+0930)");
        assert_eq!(described("abcdefgh"), "\"abcdef...\" (U+0061 U+0062 U+0063 U+0064 U+0065 U+0066 and 2 more)");
    }

    #[test]
    fn what_has_no_shape_or_could_steer_the_output_is_only_named() {
        for c in
            "\0\x1B\u{85} \u{A0}\u{3000}\u{2028}\u{AD}\u{202E}\u{600}\u{34F}\u{3164}\u{FE0F}\u{E000}\u{378}\u{FFFF}`"
                .chars()
        {
            assert_eq!(described(&c.to_string()), Database::default().describe(&[c]));
            assert!(c == ' ' || !described(&format!("a{c}")).contains(c), "{c:?}");
        }
    }
}
